"""The stage matrix page's key figures and main chart."""

import math

import numpy as np

from components import colours
from components.against_counts import count_marks
from components.blocks import Chart, KeyFigure, Trace
from components.charts import band, chart, line, ranges, year_axis
from components.finding import Breeders, Estimate
from components.page import Control
from components.populations import count_axis, doubling
from components.quantities import Amount, animals, time_text
from components.wording import key_figure
from model.catalogue import Array
from model.language import _, capitalised, fixed, number
from model.matrix.counted import (
    breeders_growth,
    first_year,
    in_own_unit,
    in_unit,
    is_utila,
    is_whole,
    per_hectare,
)
from model.matrix.demography import mature_growth
from model.matrix.life_cycle import LifeCycle, life_cycle, stage_names
from model.matrix.species import IGUANA_CENSUS
from model.matrix.spectrum import STEADY
from pages.matrix import course
from pages.matrix.course import adults_name, counted_name, mature_name
from pages.matrix.evidence import counts_estimate, counts_overrule
from pages.matrix.rates import Projection

_BOLD, _THIN = 3.5, 1.5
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


def _rates_figure(case: Projection, growth: float) -> KeyFigure:
    wording = _("{per}; growth rate λ = {rate}")
    if not course.follows_lambda(case, growth):
        wording = _("{per}, for the breeders; λ = {rate}")
    per, rate = course.period_of(case.parameters.time_step), growth_text(case.results.growth_rate)
    estimate = course.rates_estimate(case, growth)
    return key_figure(_("Trend by the rates"), estimate, wording.format(per=per, rate=rate))


def _breeders_figure(breeders: Breeders, *, low_start: bool) -> KeyFigure:
    wording = _("{when}, from a low start of {first}") if low_start else _("{when}, from {first}")
    note = wording.format(when=breeders.when, first=breeders.counted(breeders.first))
    at_the_end = Estimate(breeders.counted(breeders.last), breeders.spread)
    return key_figure(capitalised(breeders.name), at_the_end, note)


def key_figures(case: Projection) -> list[KeyFigure]:
    p, cycle = case.parameters, life_cycle(case.parameters)
    if not cycle.mature.any():
        labels = (_("Trend by the rates"), _("Doubles in"), _("Generation time"))
        return [KeyFigure(label, "–", _("births are missing")) for label in labels]
    growth = breeders_growth(p, cycle) if case.series["total"][0] else mature_growth(cycle)
    second = _doubling(growth, p.time_step, lingering=course.others_linger(case, cycle))
    if counted := counts_estimate(p):
        note = _("a year") if counted.interval else _("a year; cannot tell how sure")
        second = key_figure(_("Trend in the counts"), counted, note)
    breeders, generation = course.breeders(case, cycle, growth), case.results.generation_time
    at_the_end = _breeders_figure(breeders, low_start="total_high" in case.series)
    return [_rates_figure(case, growth), second, at_the_end, _generation(generation)]


def shown(case: Projection) -> str:
    """The breeders alone, unless the user asks for more or the matrix has none."""
    chosen = case.display.show or "counted"
    return chosen if chosen != "counted" or life_cycle(case.parameters).mature.any() else "stages"


def show_control(case: Projection) -> Control:
    offered = case.display.declaration("show").choices or {}
    choices = {key: _(label) for key, label in offered.items()}
    if not life_cycle(case.parameters).mature.any():
        del choices["counted"]
    elif not in_own_unit(case.parameters):
        choices["counted"] = _("Breeders")
    return Control("show", choices=choices, fallback=shown(case))


def _stage_lines(case: Projection, cycle: LifeCycle, time: Array) -> list[Trace]:
    """Stages that are always empty are left out, and many are drawn in groups."""
    names = stage_names(case.parameters)
    filled = [i for i in range(len(names)) if case.series[f"stage_{i + 1}"].any()]
    if cycle.mature.sum() == 1:  # That stage is the breeders' own line.
        filled = [i for i in filled if not cycle.mature[i]]
    traces = []
    groups = np.array_split(filled, min(_MOST_LINES, len(filled))) if filled else ()
    for group, colour, dash in zip(groups, colours.SERIES, 2 * colours.DASHES, strict=False):
        name = names[group[0]] if len(group) == 1 else f"{names[group[0]]} – {names[group[-1]]}"
        numbers = sum(case.series[f"stage_{i + 1}"] for i in group)
        traces.append(line(time, numbers, name, colour, dash, _THIN))
    return traces


def _summary(case: Projection, who: str, numbers: Array) -> str:
    spelled = animals if is_whole(case.parameters, numbers[0]) else lambda x: str(Amount(x))
    ends = {"first": spelled(numbers[0]), "last": spelled(numbers[-1])}
    if "total_high" in case.series:
        return _("The bold band is the {who}, from the low start to the high.", who=who)
    return _("The bold line is the {who}, going from {first} to {last}.", who=who, **ends)


def _estimates(
    case: Projection, time: Array, series: str, name: str, *, bold: bool, times: float = 1
) -> list[Trace]:
    """A line or, with a second start, a band. Only the breeders are `bold`."""
    low, high = case.series[series], case.series.get(f"{series}_high")
    colour, width = (colours.FEMALES, _BOLD) if bold else (colours.TOTAL, _THIN)
    if high is None:
        return [line(time, times * low, name, colour, width=width)]
    return band(time, times * low, times * high, name, colour, width=width)


def projection_chart(case: Projection) -> Chart:
    """Rule 1: the boldest line is the breeders', or the counts' where the headline is theirs."""
    p, series, cycle = case.parameters, case.series, life_cycle(case.parameters)
    time, view = series["time"] + first_year(p), shown(case)
    who, times, span = mature_name(p), 1.0, [time[0], time[-1]]
    title = (
        _("Females") if p.life_history or p.unit not in ("unstated", "index") else _("Individuals")
    )
    title = _("Females per hectare") if per_hectare(p) else title
    if view == "counted":
        who, times, title = adults_name(p), in_unit(p, cycle), capitalised(counted_name(p))
        marks = count_marks(p, years_ahead=series["time"][-1], highest=series["counted"].max())
        others = list(marks.traces)
        if p.counts:
            span = [marks.first_year, max(time[-1], max(p.counts)[0])]
        if p.unit == "individuals":
            others += _estimates(case, time, "counted", title, bold=False)
    else:
        others = _estimates(case, time, "total", _("Total"), bold=False)
        others += _stage_lines(case, cycle, time) if view == "stages" else []
    name, numbers = capitalised(who), times * series["adults"]
    if cycle.mature.any():
        lone = view == "stages" and cycle.mature.sum() == 1
        label = stage_names(p)[cycle.mature.argmax()] if lone else name
        traces = [*others, *_estimates(case, time, "adults", label, bold=True, times=times)]
        summary, main = _summary(case, who, numbers), line(time, numbers, name, colours.FEMALES)
    else:
        traces, summary = others, _("With no births, there are no breeders to follow.")
        main = line(time, series["total"], _("Total"), colours.TOTAL)
    if view == "counted" and counts_overrule(p):
        traces[0] = traces[0] | {"line": traces[0]["line"] | {"width": _BOLD + 1}}
        summary = _("The dots are your counts, and the boldest line is their trend.")
    year, fewest, most = IGUANA_CENSUS
    if is_utila(p) and time[-1] >= year:
        traces.append(ranges([year], [fewest], [most], _("Females counted in 2017")))
    x = year_axis(None if first_year(p) else _("Years from now"), range=span)
    y = count_axis(title, traces, case.display.scale)
    return chart(_("Numbers over time"), summary, traces, x, y, headline=[main])
