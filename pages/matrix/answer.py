"""The stage matrix page's key figures and main chart."""

import math

import numpy as np

from components import colours
from components.blocks import Chart, KeyFigure, Trace
from components.charts import band, chart, line, ranges, year_axis
from components.page import Control
from components.populations import between, count_axis, doubling
from components.quantities import animals, calendar
from model.language import _, fixed, number
from model.matrix.demography import mature_growth
from model.matrix.life_cycle import life_cycle, stage_names
from model.matrix.species import IGUANA_CENSUS, IGUANA_START_YEAR
from model.matrix.spectrum import STEADY
from pages.matrix.against_counts import count_marks, trend_figure
from pages.matrix.rates import Projection
from pages.matrix.times import each_step, time_text
from pages.matrix.units import (
    counted_name,
    in_own_unit,
    is_utila,
    is_whole,
    mature_name,
    per_hectare,
)
from pages.matrix.verdict import first_year, horizon_in_words, others_linger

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
        labels = (_("Growth rate λ (1 = steady)"), _("Young in a lifetime"), _("Generation time"))
        return [KeyFigure(label, "–", _("births are missing")) for label in labels]
    growth, lingering = mature_growth(cycle), others_linger(case, cycle)
    note = _("numbers multiply by this each year") if step == 1 else each_step(step)
    if lingering:
        note = _("{rate} for the breeding stages", rate=growth_text(growth))
    rate = KeyFigure(_("Growth rate λ (1 = steady)"), growth_text(results.growth_rate), note)
    doubles = _doubling(growth, step, lingering=lingering)
    generation = _generation(results.generation_time)
    if not in_own_unit(case.parameters):
        lifetime = number(results.net_reproductive_rate)
        young = KeyFigure(_("Young in a lifetime"), lifetime, _("for each one born (R₀)"))
        return [rate, doubles, young, generation]
    if counted := trend_figure(case.parameters):
        return [rate, counted, _counted_at_the_end(case), generation]
    return [rate, doubles, _counted_at_the_end(case), generation]


def _capitalised(name: str) -> str:
    return name[:1].upper() + name[1:]


def _first_and_last(case: Projection, series: str) -> dict[str, str]:
    first, last = case.series[series][[0, -1]]
    spelled = animals if is_whole(case.parameters, first) else number
    ends = {"first": first, "last": last}
    return {end: spelled(x) if math.isfinite(x) else animals(x) for end, x in ends.items()}


def _counted_at_the_end(case: Projection) -> KeyFigure:
    ends = _first_and_last(case, "counted")
    label = _("{who}, projected", who=_capitalised(counted_name(case.parameters)))
    note = _("{when}, from {first}", when=horizon_in_words(case), first=ends["first"])
    return KeyFigure(label, ends["last"], note)


def shown(case: Projection) -> str:
    p, chosen = case.parameters, case.display.show
    if in_own_unit(p) and life_cycle(p).mature.any():
        return chosen or "counted"
    return chosen if chosen in ("adults", "stages") else "adults" if is_utila(p) else "stages"


def show_control(case: Projection) -> Control:
    """“What you count” is offered only where the user has said."""
    offered = case.display.declaration("show").choices or {}
    own = in_own_unit(case.parameters)
    choices = {key: _(label) for key, label in offered.items() if own or key != "counted"}
    return Control("show", choices=choices, fallback=shown(case))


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
    if not mature:
        ends = _first_and_last(case, "total")
        return _("With no births, the total goes from {first} to {last}.", **ends)
    who, ends = mature_name(case.parameters), _first_and_last(case, "adults")
    return _("The number of {who} goes from {first} to {last}.", who=who, **ends)


def _counted_chart(case: Projection) -> Chart:
    """The projection in the user's unit, after their counts."""
    p, series, who = case.parameters, case.series, counted_name(case.parameters)
    marks = count_marks(p, years_ahead=series["time"][-1], highest=series["counted"].max())
    time, name = series["time"] + marks.start_year, _("Projected from the rates")
    projected = line(time, series["counted"], name, colours.TOTAL, width=3.5)
    traces = [*marks.traces, projected]
    if "counted_high" in series:
        traces[-1:] = band(time, series["counted"], series["counted_high"], name, colours.TOTAL)
    ends = _first_and_last(case, "counted")
    summary = _("The number of {who} goes from {first} to {last}.", who=who, **ends)
    if p.counts:
        summary = _(
            "The dots are your counts. From {year} on, the rates take the number of {who} from "
            "{first} to {last}.",
            year=calendar(marks.start_year),
            who=who,
            **ends,
        )
    span = [marks.first_year, max(time[-1], max(p.counts, default=(0, 0))[0])]
    x = year_axis(None if p.counts else _("Years from now"), range=span)
    y = count_axis(_capitalised(who), traces, case.display.scale)
    return chart(_("Numbers over time"), summary, traces, x, y, headline=[projected])


def projection_chart(case: Projection) -> Chart:
    if shown(case) == "counted":
        return _counted_chart(case)
    p, series = case.parameters, case.series
    utila, mature_stages = is_utila(p), int(life_cycle(p).mature.sum())
    time = series["time"] + first_year(p)
    who = _capitalised(mature_name(p))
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
            "Bands run from the low to the high estimate. The rates give {projected} adult "
            "females per hectare in 2017; {low} to {high} were counted.",
            projected=between(series["adults"][at], series["adults_high"][at]),
            low=number(fewest),
            high=number(most),
        )
    x = year_axis(None if utila or p.counts else _("Years from now"), range=[time[0], time[-1]])
    females = p.life_history or p.unit not in ("unstated", "index")
    unit = _("Females") if females else _("Individuals")
    if per_hectare(p):
        unit = _("Females per hectare")
    y = count_axis(unit, traces, case.display.scale)
    headline = mature if mature_stages else total
    return chart(_("Numbers over time"), summary, traces, x, y, headline=[headline])
