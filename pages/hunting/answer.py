"""The hunting page's first screen."""

import math

import numpy as np

from components import colours
from components.blocks import Chart, KeyFigure, Verdict
from components.charts import band, chart, line, ranges, upright, year_axis
from components.page import Case
from components.populations import (
    Scaled,
    between,
    calendar,
    count_axis,
    females_at_the_end,
    signed_percent,
)
from model.hunting import Results
from model.hunting.parameters import CENSUS, FITTED, Fitted, Hunting
from model.language import N_, _, number, percent, sentences
from model.parameters import parameter

_CLOSE = 0.25


class Display(Scaled):
    fit_parameter: Fitted = parameter("effort", N_("Parameter to fit"), choices=FITTED)


Hunt = Case[Hunting, Results, Display]


def verdict(case: Hunt) -> Verdict:
    p, bearable, effort = case.parameters, case.results.bearable_effort, case.results.final_effort
    if not (p.sex_ratio and max(p.adults_low, p.adults_high)):
        return Verdict(_("There are no females at the start, so nothing can breed."), "bad")
    if bearable is None:
        return Verdict(
            _(
                "Even if no nesting female is hunted, deaths outrun births and the population "
                "dies out."
            ),
            "bad",
        )
    digits = 4 if percent(effort) == percent(bearable) else 2
    shares = {"effort": percent(effort, digits), "bearable": percent(bearable, digits)}
    if p.enforcement_year is None and effort > p.effort:
        return Verdict(_rising(p, bearable), "bad")

    borne = effort <= bearable
    females = np.maximum(case.series["females_low"], case.series["females_high"])
    if borne and females[0] >= 1 > females.min():
        year = calendar(case.series["time"][np.argmax(females < 1)])
        return Verdict(
            _("Help comes too late: by {year} not one female is left.", year=year), "bad"
        )
    if p.enforcement_year is not None:
        shares["year"] = calendar(max(p.enforcement_year, p.start_year))
        text = (
            _(
                "From {year}, enforcement holds hunting at {effort} of nesting females a year, "
                "within the {bearable} this population can bear.",
                **shares,
            )
            if borne
            else _(
                "From {year}, enforcement holds hunting at {effort} of nesting females a year, "
                "still more than the {bearable} this population can bear.",
                **shares,
            )
        )
    elif borne:
        text = _(
            "Hunting {effort} of nesting females a year is within the {bearable} this population "
            "can bear.",
            **shares,
        )
    else:
        text = _(
            "Hunting {effort} of nesting females a year is more than the {bearable} this "
            "population can bear.",
            **shares,
        )
    if abs(effort - bearable) <= _CLOSE * bearable:
        return Verdict(
            sentences(text, _("The call is close: a small error in the rates would reverse it.")),
            "close",
        )
    return Verdict(text, "good" if borne else "bad")


def _rising(p: Hunting, bearable: float) -> str:
    shares = {"effort": percent(p.effort), "bearable": percent(bearable)}
    if p.effort >= bearable:
        return _(
            "Hunting starts at {effort} of nesting females a year, already more than the "
            "{bearable} this population can bear, and keeps rising. The population dies out.",
            **shares,
        )
    odds = math.log(bearable / (1 - bearable)) - math.log(p.effort / (1 - p.effort))
    return _(
        "Hunting starts at {effort} of nesting females a year and keeps rising. In {year} it "
        "passes the {bearable} this population can bear, and in the end the population dies out.",
        year=calendar(p.start_year + min(odds / p.effort_growth, 1e9)),
        **shares,
    )


def key_figures(case: Hunt) -> list[KeyFigure]:
    series, results = case.series, case.results
    year = calendar(series["time"][-1])
    return [
        females_at_the_end(series),
        KeyFigure(
            _("Hunting it can bear"),
            percent(results.bearable_effort or 0),
            _("of nesting females a year"),
        ),
        KeyFigure(
            _("Long-run trend"),
            signed_percent(math.expm1(results.growth_rate)),
            _("in females, a year"),
        ),
        KeyFigure(
            _("Females per male"),
            number(round(series["sex_ratio"][-1], 4), 2),
            _("in {year}", year=year),
        ),
    ]


def is_utila(p: Hunting) -> bool:
    """Whether the start is the island's, so that its census belongs on the chart."""
    return not p.differences().keys() & {"adults_low", "adults_high", "start_year"}


def population_chart(case: Hunt) -> Chart:
    p, series = case.parameters, case.series
    time = series["time"]
    males, females = (
        [series[f"{sex}_{end}"] for end in ("low", "high")] for sex in ("males", "females")
    )
    with np.errstate(over="ignore"):
        total = np.add(males, females)
    traces = [
        *band(time, total[0], total[1], _("All adults"), colours.TOTAL, opacity=0.1),
        *band(time, males[0], males[1], _("Males"), colours.MALES, "dash"),
        *band(time, females[0], females[1], _("Females"), colours.FEMALES, "dot"),
    ]
    y = count_axis(_("Adults"), traces, case.display.scale)
    enforced = p.enforcement_year is not None and time[0] <= p.enforcement_year <= time[-1]
    marks = [upright(p.enforcement_year or 0, _("Enforcement"))] if enforced else []
    summary = _(
        "Each band runs from the low to the high estimate. By {year} there are {adults} adults.",
        year=calendar(time[-1]),
        adults=between(total[0][-1], total[1][-1]),
    )
    if is_utila(p) and time[-1] >= CENSUS[0]:
        traces.append(ranges([CENSUS[0]], [CENSUS[1]], [CENSUS[2]], _("Adults counted in 2017")))
        if total[0][time.searchsorted(CENSUS[0])] > 2 * CENSUS[2]:
            summary += " " + _(
                "Far fewer were counted in 2017: this hunting alone does not explain it."
            )
    middle = line(
        time,
        total[0] / 2 + total[1] / 2,
        _("All adults, midway between the estimates"),
        colours.TOTAL,
    )
    x = year_axis(range=[time[0], time[-1]])
    return chart(_("Adults over time"), summary, traces, x, y, marks, headline=[middle])
