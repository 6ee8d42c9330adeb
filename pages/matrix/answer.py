"""The stage matrix page's first screen."""

import numpy as np

from components import colours
from components.blocks import Chart, KeyFigure, Trace, Verdict
from components.charts import band, chart, line, ranges, year_axis
from components.populations import animals, between, count_axis, doubling, duration
from model.language import _, fixed, number, percent, sentences
from model.matrix import Matrix
from model.matrix.analysis import per_year
from model.matrix.life_cycle import baseline
from model.matrix.species import IGUANA_CENSUS, IGUANA_START_YEAR
from pages.matrix.rates import Projection, stage_in_words

_MOST_LINES = 8


def is_utila(p: Matrix) -> bool:
    """Whether this is the iguana from its start in 2000, so that the 2017 count applies."""
    return (
        p.preset.startswith("iguana")
        and not (p.matrix or p.initial)
        and p.start == "given"
        and p.time_step == 1
    )


def survival_weights(case: Projection) -> np.ndarray | None:
    """The elasticity to each stage's survival; for the iguana, through the two seasons."""
    results = case.results
    if results.vital_rates and case.parameters.two_seasons:
        return np.array([rate.elasticity for rate in results.vital_rates if rate.kind != "births"])
    return results.survival_elasticity


def what_matters(case: Projection) -> str:
    weights, p = survival_weights(case), case.parameters
    if weights is None or weights.max() < 1e-9:
        return ""
    cycle, top = baseline(p), int(weights.round(9).argmax())
    counted = np.flatnonzero(weights > 1e-9)
    other = counted[0] if counted[0] != top else counted[weights[counted].argmin()]
    names = {"top": stage_in_words(p, cycle, top), "other": stage_in_words(p, cycle, other)}
    if len(counted) == 1:
        return _("Survival of {top} matters most.", **names)
    if (equals := int((weights > weights[top] * (1 - 1e-6)).sum())) > 1:
        wording = _("Survival matters most, and equally, in {count} stages, beginning with {top}.")
        return wording.format(count=equals, **names)
    if weights[top] < 1.05 * weights[other]:
        return _("Survival of {top} matters most, but hardly more than that of {other}.", **names)
    times = number(weights[top] / weights[other], 2)
    return _(
        "Survival of {top} matters most: {times} times as much as that of {other}.",
        times=times,
        **names,
    )


def verdict(case: Projection) -> Verdict:
    results = case.results
    if not case.series["total"][0]:
        return Verdict(
            _("There are no animals at the start. Set some under “Your own data”."), "neutral"
        )
    if not results.growth_rate or not (
        baseline(case.parameters).breeders.any() or results.growth_rate >= 1
    ):
        return Verdict(
            _(
                "The life cycle never closes: no young grow up to breed, so the population dies "
                "out."
            ),
            "bad",
        )
    if results.breeding_growth_rate is not None:
        yearly = per_year(results.breeding_growth_rate, case.parameters.time_step)
        if yearly < 1:
            return Verdict(
                _(
                    "The breeding stages shrink by {rate} a year. Animals past breeding linger, "
                    "and hide that in λ.",
                    rate=percent(1 - yearly),
                ),
                "bad",
            )
    change = results.yearly_growth_rate - 1
    if abs(change) < 1e-7:
        text = _("In the long run the population holds steady.")
    elif change > 0:
        text = _("In the long run the population grows by {rate} a year.", rate=percent(change))
    else:
        text = _("In the long run the population shrinks by {rate} a year.", rate=percent(-change))
    lasting = results.asymptotic_population
    if lasting is not None and not lasting.any():
        return Verdict(
            sentences(text, _("But this start has no animals that lead to that growth.")), "close"
        )
    if abs(change) < 0.005:
        return Verdict(sentences(text, _("The call is close."), what_matters(case)), "close")
    return Verdict(sentences(text, what_matters(case)), "good" if change > 0 else "bad")


def growth_text(growth_rate: float) -> str:
    return fixed(growth_rate, 4) if growth_rate < 1e4 else number(growth_rate, 5)


def key_figures(case: Projection) -> list[KeyFigure]:
    results, step = case.results, case.parameters.time_step
    per_step = (
        _("a year; above 1 is growth")
        if step == 1
        else _("every {years} years", years=number(step))
    )
    return [
        KeyFigure(_("Growth rate λ"), growth_text(results.growth_rate), per_step),
        doubling(results.intrinsic_rate and results.intrinsic_rate / step),
        KeyFigure(_("Young in a lifetime"), number(results.net_reproductive_rate), "R₀"),
        KeyFigure(
            _("Generation time"), duration(results.generation_time), _("the mean age of parents")
        ),
    ]


def shown(case: Projection) -> str:
    return case.display.show or ("adults" if is_utila(case.parameters) else "stages")


def _stage_lines(case: Projection, time: np.ndarray) -> list[Trace]:
    """Stages that are always empty are left out, and many are drawn in groups."""
    names = case.results.stages
    filled = [i for i in range(len(names)) if case.series[f"stage_{i + 1}"].any()]
    traces = []
    groups = np.array_split(filled, min(_MOST_LINES, len(filled))) if filled else ()
    for group, colour, dash in zip(groups, colours.SERIES, 2 * colours.DASHES, strict=False):
        name = names[group[0]] if len(group) == 1 else f"{names[group[0]]} – {names[group[-1]]}"
        numbers = sum(case.series[f"stage_{i + 1}"] for i in group)
        traces.append(line(time, numbers, name, colour, dash, 2))
    return traces


def projection_chart(case: Projection) -> Chart:
    series, utila = case.series, is_utila(case.parameters)
    time = series["time"] + IGUANA_START_YEAR * utila
    total = line(time, series["total"], _("Total"), colours.TOTAL, width=3.5)
    summary = _(
        "The total goes from {first} to {last}.",
        first=animals(series["total"][0]),
        last=animals(series["total"][-1]),
    )
    if shown(case) == "stages":
        traces = [total, *_stage_lines(case, time)]
    elif "total_high" in series:
        traces = [
            *band(time, series["total"], series["total_high"], _("Total"), colours.TOTAL),
            *band(
                time, series["adults"], series["adults_high"], _("Adults"), colours.FEMALES, "dash"
            ),
        ]
    else:
        traces = [total, line(time, series["adults"], _("Adults"), colours.FEMALES, "dash")]
    year, fewest, most = IGUANA_CENSUS
    if utila and shown(case) == "adults" and time[-1] >= year:
        traces.append(ranges([year], [fewest], [most], _("Adults counted in 2017")))
        at = year - IGUANA_START_YEAR
        summary = _(
            "Bands run from the low to the high estimate. For 2017 this projects {projected} "
            "adult females per hectare; {low} to {high} were counted.",
            projected=between(series["adults"][at], series["adults_high"][at]),
            low=number(fewest),
            high=number(most),
        )
    x = year_axis(None if utila else _("Years from now"), range=[time[0], time[-1]])
    y = count_axis(
        _("Females per hectare") if utila else _("Individuals"), traces, case.display.scale
    )
    adults = line(time, series["adults"], _("Adults"), colours.FEMALES)
    headline = adults if shown(case) == "adults" else total
    return chart(_("Numbers over time"), summary, traces, x, y, headline=[headline])
