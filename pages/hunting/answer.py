"""The hunting page's first screen."""

import math
from dataclasses import replace

import numpy as np

from components import colours, today
from components.advice import judged
from components.arrival import example_facts_parameter, rests_on
from components.blocks import Chart, KeyFigure
from components.charts import band, chart, line, ranges, upright, year_axis
from components.doubt import has_doubt
from components.finding import COLLAPSE, Breeders, Tone
from components.page import Case, Headline
from components.populations import Scaled, between, count_axis, females_at_the_end
from components.quantities import calendar, signed_percent
from components.verdict import Verdict
from model.catalogue import Array
from model.falls import GRAVE_FALL
from model.habitat.parameters import CENSUS
from model.hunting import Results
from model.hunting.parameters import FITTED, Fitted, Hunting
from model.language import N_, _, number, percent, sentences
from model.life_history import Fact
from model.parameters import parameter
from pages.hunting.from_today import assumed_at_the_census, run_out, what_if
from pages.hunting.limits import (
    Limit,
    can_bear,
    declines_unhunted,
    limit_of,
    long_run_trend,
    spelled_limit,
    year_the_limit_is_passed,
)
from pages.hunting.low_point import LowPoint, low_point, without_females
from pages.hunting.utila import inherited, is_another_species, parameters_of


class Display(Scaled):
    fit_parameter: Fitted = parameter("effort", N_("Parameter to fit"), choices=FITTED)
    example_facts: tuple[Fact, ...] = example_facts_parameter()


Hunt = Case[Hunting, Results, Display]


def verdict(case: Hunt) -> Verdict:
    """Whether the hunting can be borne, and how far the females fall."""
    p, females = case.parameters, _females(case)
    tone, finding, *further = _finding(case, females)
    assumed = [
        what_if(p),
        assumed_at_the_census(parameters_of(case)),
        inherited(parameters_of(case)),
        rests_on(case.display.example_facts),
    ]
    if is_another_species(case) and not p.hunted:
        assumed.append(_("No hunting is set: add only what the death rate does not include."))
    if p.year_round_males and p.mating == "females":
        assumed.append(_("Every female is taken to find a mate, however few males are left."))
    return judged(finding, run_out(case, p), *further, tone=tone, breeders=females, assumed=assumed)


def _midway(case: Hunt) -> Array:
    return case.series["females_low"] / 2 + case.series["females_high"] / 2


def _females(case: Hunt) -> Breeders:
    p, females = case.parameters, _midway(case)
    return Breeders(
        name=_("females") if p.adults_low == p.adults_high else _("females (mid estimate)"),
        first=females[0],
        last=females[-1],
        when=_("by {year}", year=calendar(case.series["time"][-1])),
        long_run=0 if long_run_trend(p) < 0 else None,
    )


def _finding(case: Hunt, females: Breeders) -> tuple[Tone, str, *tuple[str, ...]]:
    """The tone, the answer, and any further sentences in order of weight."""
    p, limit = case.parameters, limit_of(case.parameters)
    if barren := without_females(p):
        return "bad", barren
    borne = can_bear(p)
    if not p.birth_rate and not borne:
        return "bad", _("No young are born, so the females die out.")
    if declines_unhunted(p):
        if is_another_species(case) and "birth_rate" not in p.differences():
            return "bad", _(
                "Deaths outrun births even with no hunting, but the birth rate is still the "
                "example's: set your own under “Births and deaths”."
            )
        return "bad", _("Even with no hunting, deaths outrun births and the population dies out.")
    if not borne and not p.effort and (limit.bearable is None or not p.year_round_females):
        return "bad", _("So many males are hunted that too few young are born.")
    if not borne and limit.bearable is None:
        return "bad", _("Year-round hunting alone is more than this population can bear.")
    if p.enforcement_year is None and case.results.final_effort > p.effort:
        return "bad", _rising(p, limit)

    is_close = limit.close and not has_doubt(case)  # With ranges, their draws say how close.
    close = _("It is a close call: slightly different births or deaths would change the answer.")
    finding = _against_the_limit(p, limit, borne=borne)
    both = (
        _("That limit allows for the year-round hunting.") if p.effort and p.hunted_all_year else ""
    )
    if not borne:
        return ("close", finding, close, both) if is_close else ("bad", finding, both)
    lowest = low_point(p)
    if lowest.gone_by is not None:
        return "bad", _too_late(p, lowest.gone_by)
    if not p.birth_rate:
        return "close", _("No young are born: the females last only because none dies naturally.")
    dip = _dip(p, lowest)
    if p.enforcement_year is not None and lowest.share <= 1 - COLLAPSE:
        finding = _(
            "With enforcement from {year} the decline ends, but only after most females are lost.",
            year=calendar(max(p.enforcement_year, p.start_year)),
        )
    tone: Tone = "bad" if females.fall >= COLLAPSE else "close" if is_close or dip else "good"
    return tone, finding, dip, close if is_close else "", both


def _too_late(p: Hunting, gone_by: float) -> str:
    if p.enforcement_year is None:
        return _("By {year} not one female is left.", year=calendar(gone_by))
    return _("Help comes too late: by {year} not one female is left.", year=calendar(gone_by))


def _dip(p: Hunting, lowest: LowPoint) -> str:
    """A grave fall that the horizon hides, as it comes before or after it."""
    if lowest.share > 1 - GRAVE_FALL or calendar(lowest.year) == calendar(p.start_year + p.years):
        return ""
    return _(
        "Around {year} females are down to {share} of their number at the start.",
        year=calendar(lowest.year),
        share=percent(lowest.share),
    )


def _against_the_limit(p: Hunting, limit: Limit, *, borne: bool) -> str:
    if borne and p.year_round_males and not (p.effort or p.year_round_females):
        return _("Only males are hunted, and this population can bear it.")
    if limit.bearable is None:
        return _("With males that never die, this model can give no limit for hunting.")
    effort, bearable = limit.spelled()
    facts = {"effort": effort, "bearable": bearable, "who": limit.quarry}
    if p.enforcement_year is None or not p.hunted:
        if borne:
            return _(
                "Hunting {effort} of {who} a year is within the {bearable} this population "
                "can bear.",
                **facts,
            )
        return _(
            "Hunting {effort} of {who} a year is more than the {bearable} this population "
            "can bear.",
            **facts,
        )
    facts["year"] = calendar(max(p.enforcement_year, p.start_year))
    if borne:
        return _(
            "With enforcement from {year}, hunters take {effort} of {who} a year, within the "
            "{bearable} this population can bear.",
            **facts,
        )
    return _(
        "With enforcement from {year}, hunters take {effort} of {who} a year, still more than the "
        "{bearable} this population can bear.",
        **facts,
    )


def _rising(p: Hunting, limit: Limit) -> str:
    effort, bearable = replace(limit, hunted=p.effort).spelled()
    passed = year_the_limit_is_passed(p)
    facts = {"effort": effort, "bearable": bearable, "who": limit.quarry}
    if passed is None:
        return _(
            "Hunting starts at {effort} of {who} a year, already more than the {bearable} this "
            "population can bear, and keeps rising until the females die out.",
            **facts,
        )
    if passed < today.this_year():
        return _(
            "In {year} rising hunting passed the {bearable} of {who} a year that this population "
            "can bear, and if nothing stops it the females die out.",
            year=math.floor(passed),
            **facts,
        )
    return _(
        "In {year} rising hunting will pass the {bearable} of {who} a year that this population "
        "can bear, and if nothing stops it the females die out.",
        year=math.floor(passed),
        **facts,
    )


def key_figures(case: Hunt) -> list[KeyFigure]:
    """Females come first, so that a comparison speaks of them."""
    p, series, limit = case.parameters, case.series, limit_of(case.parameters)
    trend = long_run_trend(p)
    trend_figure = KeyFigure(
        _("Long-run trend"), signed_percent(math.expm1(trend)), _("change in females each year")
    )
    if without_females(p) or (trend >= 0 and low_point(p).gone_by is not None):
        trend_figure = KeyFigure(_("Long-run trend"), "–", _("no females are left"))
    males = max(series["males_low"][-1], series["males_high"][-1])
    return [
        females_at_the_end(series),
        KeyFigure(
            _("Hunting it can bear"), limit.spelled()[1], _("of {who} a year", who=limit.quarry)
        ),
        trend_figure,
        KeyFigure(
            _("Females per male"),
            number(round(series["sex_ratio"][-1], 4), 2) if males >= 1 else "–",
            _("in {year}", year=calendar(series["time"][-1])),
        ),
    ]


HEADLINE = Headline(
    label=lambda _case: _("Hunting it can bear"),
    spell=spelled_limit,
    figure=1,
    follows=lambda _case: _("Females, midway between the estimates"),
)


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
        "Each band runs from the low to the high estimate. By {year}, females number {females} "
        "and males {males}.",
        year=calendar(time[-1]),
        females=between(females[0][-1], females[1][-1]),
        males=between(males[0][-1], males[1][-1]),
    )
    year, fewest, most = CENSUS
    own = parameters_of(case)
    if (own.is_utila or own.starts_at_census) and time[-1] >= year:
        traces.append(ranges([year], [fewest], [most], _("Females counted in 2017")))
        if own.is_utila and females[0][time.searchsorted(year)] > 2 * most:
            summary = sentences(
                summary,
                _(
                    "The count of 2017 lies far below the curve: this hunting alone does not "
                    "explain it."
                ),
            )
    middle = line(time, _midway(case), _("Females, midway between the estimates"), colours.FEMALES)
    x = year_axis(range=[time[0], time[-1]])
    return chart(_("Adults over time"), summary, traces, x, y, marks, headline=[middle])
