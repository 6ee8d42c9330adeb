"""The hunting page's key figures and main chart."""

import math

from components import colours
from components.blocks import Chart, KeyFigure
from components.charts import band, chart, line, ranges, upright, year_axis
from components.page import UncertaintyLabels
from components.populations import count_axis
from components.quantities import Amount, SignedShare, animals, calendar
from components.wording import key_figure
from model.language import _
from pages.hunting.display import Hunt
from pages.hunting.finding import females_of, limit_estimate
from pages.hunting.limits import RoundedDown, limit_of, long_run_trend
from pages.hunting.low_point import has_females, lasting_females, low_point, midway
from pages.hunting.utila import counts_of_females, parameters_of

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Hunting it can bear"),
    spell=lambda share, digits: str(RoundedDown(share, digits)),
    follows=lambda _case: _("Adult females"),
)


def key_figures(case: Hunt) -> list[KeyFigure]:
    """Females come first, so that a comparison speaks of them."""
    p, series, females = case.parameters, case.series, females_of(case)
    year, trend = calendar(series["time"][-1]), long_run_trend(p)
    label, limit = UNCERTAINTY.label(case), limit_estimate(case)
    quarry = _("of {who} a year", who=limit_of(p).quarry)
    lost = not has_females(p) or (trend >= 0 and low_point(p).gone_by is not None)
    ratio = float(series["sex_ratio"][-1])
    males_left = max(series["males_low"][-1], series["males_high"][-1]) >= 1
    return [
        KeyFigure(
            _("Females at the end"),
            animals(females.last),
            _("in {year}, from {count}", year=year, count=animals(females.first)),
        ),
        key_figure(label, limit, quarry) if limit else KeyFigure(label, "–", quarry),
        KeyFigure(
            _("Long-run trend"),
            "–" if lost else str(SignedShare(math.expm1(trend))),
            _("no females are left") if lost else _("in females, a year"),
        ),
        KeyFigure(
            _("Females per male"),
            str(Amount(round(ratio, 4), 2)) if males_left and math.isfinite(ratio) else "–",
            _("in {year}", year=year),
        ),
    ]


def population_chart(case: Hunt) -> Chart:
    p, series = case.parameters, case.series
    time, estimates = series["time"], (series["females_low"], series["females_high"])
    females = line(time, lasting_females(series), _("Adult females"), colours.FEMALES, width=4)
    traces = [
        *band(time, *estimates, _("From a low to a high start"), colours.FEMALES, width=0),
        females,
        line(time, midway(series, "males"), _("Males"), colours.MALES, "dash", 1.5),
    ]
    if counts := [row for row in counts_of_females(parameters_of(case)) if row[0] <= time[-1]]:
        years, fewest, most = zip(*counts, strict=True)
        traces.append(ranges(years, fewest, most, _("Females counted in 2017")))
    enforced = p.enforcement_year is not None and time[0] <= p.enforcement_year <= time[-1]
    marks = [upright(p.enforcement_year or 0, _("Enforcement"))] if enforced else []
    summary = _("The bold line runs midway between the low and the high estimate of females.")
    x, y = year_axis(range=[time[0], time[-1]]), count_axis(_("Adults"), traces, case.display.scale)
    return chart(_("Adults over time"), summary, traces, x, y, marks, headline=[females])
