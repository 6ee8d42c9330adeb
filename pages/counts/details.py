"""The counts page's tabs: the Red List, the risk year by year, and how sure the trend is."""

import math

from components import colours
from components.blocks import Block, Note, Table
from components.charts import axis, chart, line, year_axis
from components.page import Button, Control, Panel, Tab
from components.quantities import animals, calendar, signed_percent
from components.wording import said
from model.counts import red_list
from model.counts.outliers import surprises
from model.counts.outlook import has_changed_pace
from model.counts.trend import estimate_trend
from model.counts.walk import fit_walk, found_in, last_zeros
from model.language import N_, _, listed, ngettext, number, percent, sentences, years_text
from model.parameters import Change
from model.population import unit_name
from pages.counts.assumed import generation_assumed
from pages.counts.examples import own_counts_panel
from pages.counts.finding import surprise, wait
from pages.counts.reading import Census, chance, year_of

_CATEGORIES = {
    "CR": N_("Critically Endangered"),
    "EN": N_("Endangered"),
    "VU": N_("Vulnerable"),
    "none": N_("No category"),
}


def _has_trend(case: Census) -> bool:
    return len(found_in(case.parameters.counts)) >= 2


def _has_interval(case: Census) -> bool:
    p = case.parameters
    return estimate_trend(p.counts, p.counting_error).interval is not None


def _past_change(case: Census) -> str:
    results = case.results
    assert results.reduction is not None
    change = _(
        "Over the {years} to {year}, the likely change in true numbers is {change}.",
        years=years_text(results.window),
        year=year_of(found_in(case.parameters.counts)[-1][0]),
        change=signed_percent(-results.reduction),
    )
    if results.reduction_interval:
        high, low = (signed_percent(-end) for end in results.reduction_interval)
        doubt = _("It is 95% sure to lie between {low} and {high}.", low=low, high=high)
    else:
        met = red_list.category_by_fall(results.reduction)
        doubt = (
            _("Taken at face value, that meets A2 for “{category}”.", category=_(_CATEGORIES[met]))
            if met
            else _("Taken at face value, that meets no category of A2.")
        )
    outside = _(
        "The first {years} of that come before the counts, and are assumed to follow the "
        "same trend.",
        years=years_text(results.extrapolated_years),
    )
    return sentences(change, doubt, outside if results.extrapolated_years else "")


def _mature_animals(case: Census) -> str:
    p, mature = case.parameters, case.results.mature_animals
    if mature is None:
        return _(
            "Criteria C1 and D need mature animals: set “What you count” to pairs, adult females "
            "or adults, if that is what you counted."
        )
    if p.initial_adults is None:
        source = _("The counts suggest about {count} mature animals.", count=animals(mature))
    else:
        source = _("Your present number gives {count} mature animals.", count=animals(mature))
    times = red_list.mature_per_unit(p)
    scaled = _(
        "That is {times} times the number of {who}.", times=number(times), who=unit_name(p.unit)
    )
    return sentences(source, scaled if times != 1 else "")


def _cell(case: Census, chances: red_list.Chances | None, category: str) -> str:
    """Without an interval, a head count is taken at face value, and has no chance to give."""
    if chances is None:
        return "–"
    if _has_interval(case):
        return str(chance(chances[category]))
    return _("Yes, as counted") if chances[category] else _("No")


def _red_list(case: Census) -> list[Block]:
    results = case.results
    too_few = _("Enter at least two counts above zero under “Your own data”.")
    if not (_has_trend(case) or results.d):
        return [too_few]
    criteria = {
        _("A2: the past fall"): results.a2,
        _("C1: small and falling"): results.c1,
        _("D: very small"): results.d,
    }
    rows = [
        [criterion, *(_cell(case, chances, name) for name in _CATEGORIES)]
        for criterion, chances in criteria.items()
    ]
    headings = [_("Criterion"), *map(_, _CATEGORIES.values())]
    past = sentences(_past_change(case), *generation_assumed(case)) if _has_trend(case) else too_few
    blocks: list[Block] = [past, Table(headings, rows, _("The chance of each category"))]
    if results.c1 and has_changed_pace(case.parameters, results):
        blocks.append(
            _("C1 goes by the latest pace and A2 by the whole period, so they may differ.")
        )
    if not _has_interval(case):
        blocks.append(
            _("Chances for A2 and C1 need at least five counts, with some ups and downs.")
        )
    blocks.append(_mature_animals(case))
    if last_zeros(case.parameters.counts):
        blocks.append(Note(_("This leaves out the latest surveys, which found none.")))
    caution = _(
        "An indication, not an assessment. The criteria apply to a whole species, and have "
        "further conditions that counts cannot show."
    )
    return [*blocks, Note(caution)]


def _present_number(case: Census) -> list[Control]:
    if case.parameters.unit not in red_list.MATURE_PER_UNIT:
        return []
    help = _("For C1 and D, in the unit that you count. Leave it empty to go by the counts.")
    return [Control("initial_adults", _("Present number, if the counts cover only a part"), help)]


def _thresholds(_case: Census) -> list[Block]:
    small = [
        ngettext(
            "under {limit}, and falling by {fall} in {years} years or {count} generation",
            "under {limit}, and falling by {fall} in {years} years or {count} generations",
            generations,
            limit=number(count),
            fall=percent(fall),
            years=years,
        )
        for count, fall, years, generations in red_list.C1_LIMITS
    ]
    rows = [
        [_("A2: the past fall"), *map(percent, red_list.A2_FALLS)],
        [_("C1: small and falling"), *small],
        [_("D: very small"), *(_("under {count}", count=number(n)) for n in red_list.D_LIMITS)],
    ]
    return [Table([_("Criterion"), *(_(_CATEGORIES[name]) for name in red_list.CATEGORIES)], rows)]


def _risk_by_year(case: Census) -> list[Block]:
    p, series = case.parameters, case.series
    ahead = series["time"] >= found_in(p.counts)[-1][0]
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
        return [_("This needs at least five counts, with some ups and downs.")]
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
    p, found = case.parameters, found_in(case.parameters.counts)
    return surprises(fit_walk(found, p.counting_error)) if _has_trend(case) else ()


def _surprises(case: Census) -> list[Block]:
    counts, claim = dict(case.parameters.counts), surprise(case)
    rows = [[f"{year:g}", number(counts[year], 9)] for year in _surprising(case)]
    advice = _("Leave out only a count that is wrong: a real crash belongs in the answer.")
    return [said(claim), Table([_("Year"), _("Count")], rows), Note(advice)] if claim else []


def _leave_out(case: Census) -> Change:
    counts, years = case.parameters.counts, _surprising(case)
    gone = listed(f"{year:g} ({number(count, 9)})" for year, count in counts if year in years)
    note = _("Left out: {counts}. The other counts are kept.", counts=gone)
    kept = [list(row) for row in counts if row[0] not in years]
    return Change({"counts": kept}, (note,) if years else ())


_SURPRISES = Panel(
    "surprises",
    N_("Counts far from the others"),
    _surprises,
    actions=[Button(N_("Leave these counts out"), _leave_out)],
    when=lambda case: bool(_surprising(case)),
    wide=True,
    in_report=True,
)
_CATEGORY = Panel(
    "categories",
    N_("Which category do the counts point to?"),
    _red_list,
    controls=_present_number,
    live=lambda _case: True,
    wide=True,
    in_report=True,
)
_THRESHOLDS = Panel(
    "thresholds", N_("The Red List's thresholds"), _thresholds, wide=True, in_report=True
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
    Tab("red-list", N_("Red List"), [_CATEGORY, _THRESHOLDS]),
    Tab("doubt", N_("Risk and doubt"), [_RISK, _SCATTER], specialist=True),
    Tab("data", N_("Your own data"), [_SURPRISES, own_counts_panel()]),
]
