"""The stage matrix page's key figures and main chart."""

import math

import numpy as np

from components import colours
from components.blocks import Chart, KeyFigure, Trace
from components.charts import band, chart, line, ranges, year_axis
from components.populations import animals, between, count_axis, doubling
from model.language import _, fixed, number
from model.matrix.demography import mature_growth
from model.matrix.life_cycle import life_cycle, stage_names
from model.matrix.species import IGUANA_CENSUS, IGUANA_START_YEAR
from pages.matrix.rates import Projection
from pages.matrix.times import each_step, time_text
from pages.matrix.verdict import STEADY, is_utila, mature_name, others_linger, per_hectare

_MOST_LINES = 8
_LONGEST_LIFE = 5000
"""In years. A longer generation comes from the matrix's gaps, and not from any species."""


def growth_text(growth_rate: float) -> str:
    return fixed(growth_rate, 4) if growth_rate < 1e4 else number(growth_rate, 5)


def _doubling(growth: float, step: float, *, lingering: bool) -> KeyFigure:
    if not growth or abs(growth - 1) <= STEADY:
        return doubling(None)
    yearly_rate = math.log(growth) / step
    figure = doubling(yearly_rate)
    note = _("for the breeding stages") if lingering else figure.note
    return KeyFigure(figure.label, time_text(math.log(2) / abs(yearly_rate)), note)


def _generation(years: float | None) -> KeyFigure:
    if years is not None and years > _LONGEST_LIFE:
        return KeyFigure(_("Generation time"), "–", _("too long to be believed"))
    return KeyFigure(_("Generation time"), time_text(years), _("the mean age of parents"))


def key_figures(case: Projection) -> list[KeyFigure]:
    results, step, cycle = case.results, case.parameters.time_step, life_cycle(case.parameters)
    if not cycle.mature.any():
        labels = (_("Growth rate λ"), _("Young in a lifetime"), _("Generation time"))
        return [KeyFigure(label, "–", _("births are missing")) for label in labels]
    growth, lingering = mature_growth(cycle), others_linger(case, cycle)
    note = _("a year; above 1 is growth") if step == 1 else each_step(step)
    if lingering:
        note = _("{rate} for the breeding stages", rate=growth_text(growth))
    return [
        KeyFigure(_("Growth rate λ"), growth_text(results.growth_rate), note),
        _doubling(growth, step, lingering=lingering),
        KeyFigure(_("Young in a lifetime"), number(results.net_reproductive_rate), "R₀"),
        _generation(results.generation_time),
    ]


def shown(case: Projection) -> str:
    return case.display.show or ("adults" if is_utila(case.parameters) else "stages")


def _stage_lines(case: Projection, time: np.ndarray) -> list[Trace]:
    """Stages that are always empty are left out, and many are drawn in groups."""
    names = stage_names(case.parameters)
    filled = [i for i in range(len(names)) if case.series[f"stage_{i + 1}"].any()]
    traces = []
    groups = np.array_split(filled, min(_MOST_LINES, len(filled))) if filled else ()
    for group, colour, dash in zip(groups, colours.SERIES, 2 * colours.DASHES, strict=False):
        name = names[group[0]] if len(group) == 1 else f"{names[group[0]]} – {names[group[-1]]}"
        numbers = sum(case.series[f"stage_{i + 1}"] for i in group)
        traces.append(line(time, numbers, name, colour, dash, 2))
    return traces


def _summary(case: Projection, *, mature: bool) -> str:
    numbers = case.series["adults" if mature else "total"]
    spelled = number if per_hectare(case.parameters) or 0 < numbers[0] < 1 else animals
    first, last = (spelled(x) if math.isfinite(x) else animals(x) for x in numbers[[0, -1]])
    if not mature:
        return _("With no births, the total goes from {first} to {last}.", first=first, last=last)
    who = mature_name(case.parameters)
    return _("The number of {who} goes from {first} to {last}.", who=who, first=first, last=last)


def projection_chart(case: Projection) -> Chart:
    p, series = case.parameters, case.series
    utila, mature_stages = is_utila(p), int(life_cycle(p).mature.sum())
    time = series["time"] + IGUANA_START_YEAR * utila
    who = mature_name(p)[:1].upper() + mature_name(p)[1:]
    total = line(time, series["total"], _("Total"), colours.TOTAL, width=3.5)
    mature = line(time, series["adults"], who, colours.FEMALES, "dash", 3.5)
    summary = _summary(case, mature=mature_stages > 0)
    if shown(case) == "stages":
        # A single mature stage already has its line.
        traces = [total, *[mature] * (mature_stages > 1), *_stage_lines(case, time)]
    elif "total_high" in series:
        traces = [
            *band(time, series["total"], series["total_high"], _("Total"), colours.TOTAL),
            *band(time, series["adults"], series["adults_high"], who, colours.FEMALES, "dash"),
        ]
    else:
        traces = [total, mature]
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
    unit = _("Females per hectare") if per_hectare(p) else _("Individuals")
    y = count_axis(unit, traces, case.display.scale)
    headline = mature if mature_stages else total
    return chart(_("Numbers over time"), summary, traces, x, y, headline=[headline])
