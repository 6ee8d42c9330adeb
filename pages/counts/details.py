"""The counts page's tabs: the risk year by year, how sure the trend is, and odd counts."""

import math

from components import colours
from components.blocks import Block, Note, Table
from components.charts import axis, chart, line, year_axis
from components.page import Button, Panel, Tab
from components.quantities import calendar
from components.wording import said
from model.caveats import MAX_QUOTE, Caveat, most_pressing
from model.counts.outliers import surprises
from model.counts.trend import estimate_trend
from model.counts.walk import fit_walk, found_in
from model.language import N_, _, listed, number, percent
from model.parameters import Change
from model.readers import COUNTS
from pages.counts import colonies, red_list
from pages.counts.finding import surprise, wait
from pages.counts.own_counts import own_counts_panel
from pages.counts.reading import Census, chance, counted_years, what_is_lacking


def _has_trend(case: Census) -> bool:
    return len(found_in(case.parameters.totals)) >= 2


def _has_interval(case: Census) -> bool:
    p = case.parameters
    return estimate_trend(p.totals, p.counting_error).interval is not None


def _risk_by_year(case: Census) -> list[Block]:
    p, series = case.parameters, case.series
    ahead = series["time"] >= counted_years(case)[1]
    time, risk = series["time"][ahead], series["risk"][ahead]
    title = _("Risk of falling below {threshold}", threshold=number(p.threshold))
    summary = _(
        "A population that dips below the threshold counts as lost, even if it rises "
        "again (quasi-extinction). By {year} the risk is {risk}.",
        year=calendar(time[-1]),
        risk=chance(risk[-1]),
    )
    traces = [line(time, risk, _("Risk"), colours.BAD)]
    return [
        chart(title, summary, traces, year_axis(), axis(_("Risk"), share=True, range=[0, 1.02]))
    ]


def _scatter(case: Census) -> list[Block]:
    if not _has_interval(case):
        return [what_is_lacking(case.parameters)]
    results = case.results
    sources = {
        _("Real good and bad years (process variation)"): results.process_variance or 0,
        _("Counting error (observation error)"): results.counting_variance or 0,
    }
    rows = [
        [source, f"± {percent(round(math.sqrt(variance), 4))}", number(round(variance, 8))]
        for source, variance in sources.items()
    ]
    table = Table([_("Source"), _("Typical size"), _("Variance of the logarithm")], rows)
    best_guess = _(
        "A short series can hardly tell the two apart. This is the likeliest split; the intervals "
        "and the risk allow for all the others."
    )
    more = wait(results)
    settling = said(more) if more else _("The counts already tell a rise from a fall.")
    split = best_guess if case.parameters.counting_error else _("The counts are taken as exact.")
    return [settling, table, split]


def _surprising(case: Census) -> tuple[float, ...]:
    p, found = case.parameters, found_in(case.parameters.totals)
    return surprises(fit_walk(found, p.counting_error)) if _has_trend(case) else ()


def _surprises(case: Census) -> list[Block]:
    counts, claim = dict(case.parameters.totals), surprise(case)
    rows = [[f"{year:g}", number(counts[year], 9)] for year in _surprising(case)]
    advice = _("Leave out only a count that is wrong: a real crash belongs in the answer.")
    return [said(claim), Table([_("Year"), _("Count")], rows), Note(advice)] if claim else []


def _leave_out(case: Census) -> Change:
    counts, years = case.parameters.totals, _surprising(case)
    gone = listed(f"{year:g} ({number(count, 9)})" for year, count in counts if year in years)
    note = _("Left out: {counts}. The other counts are kept.", counts=gone)
    kept = [list(row) for row in counts if row[0] not in years]
    said = Caveat(topic="dropped", quotes=(gone[:MAX_QUOTE],), table=COUNTS)
    caveats = [each.model_dump(mode="json") for each in most_pressing([said, *case.caveats])]
    return Change({"counts": kept, "caveats": caveats}, (note,)) if years else Change({})


_SURPRISES = Panel(
    "surprises",
    N_("Counts far from the others"),
    _surprises,
    actions=[
        Button(
            N_("Leave these counts out"), _leave_out, when=lambda case: not case.parameters.colonies
        )
    ],
    when=lambda case: bool(_surprising(case)),
    wide=True,
    in_report=True,
)
_RISK = Panel(
    "risk",
    N_("The risk, year by year"),
    _risk_by_year,
    when=lambda case: _has_interval(case) and case.parameters.unit != "index",
    live=lambda _case: True,
)
_SCATTER = Panel("scatter", N_("Why do the counts go up and down?"), _scatter, in_report=True)
TABS = [
    red_list.TAB,
    colonies.TAB,
    Tab("doubt", N_("Risk and doubt"), [_RISK, _SCATTER], specialist=True),
    Tab("data", N_("Your own data"), [_SURPRISES, own_counts_panel()]),
]
