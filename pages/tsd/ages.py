"""What the two views with ages share: densities by age, and the editable schedules."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from components import colours
from components.blocks import Block, Cell, Grid
from components.charts import axis, bars, chart, line, years_ahead_axis
from components.maps import heatmap
from components.page import AnyCase, Control, Editor, Panel, Tab
from components.populations import Scaled, count_axis
from components.quantities import animals
from model.age import schedules
from model.language import N_, _, number, significant, years_text
from model.parameters import Change, Slider, parameter
from model.readers import typed_records
from pages.tsd.ranges import with_own_schedule

_CURVES = {
    "fertility": schedules.fertility,
    "mortality": schedules.mortality,
    "starting_ages": schedules.starting_density,
}


class Display(Scaled):
    pyramid_year: float | None = parameter(
        None, N_("Year shown"), unit=N_("years from now"), limits=(0, 1000)
    )
    cohort_year: float = parameter(
        0,
        N_("Cohort born in year"),
        limits=(-300, 1000),
        help=N_(
            "A cohort is all the animals born in one year. Year 0 is today, so −5 means "
            "born five years ago."
        ),
    )


def _year(case: AnyCase) -> float:
    chosen = case.display.pyramid_year
    return case.parameters.years if chosen is None else min(chosen, case.parameters.years)


def _everyone(case: AnyCase, times: np.ndarray | float, ages: np.ndarray | float) -> np.ndarray:
    with np.errstate(over="ignore", invalid="ignore"):
        return case.results.cohorts.density(times, ages).sum(axis=0)


def age_by_time(case: AnyCase) -> list[Block]:
    p = case.parameters
    times, ages = np.linspace(0, p.years, 101), (np.arange(70) + 0.5) * p.max_age / 70
    density = _everyone(case, times[None], ages[:, None])
    trace = heatmap(times, ages, density, _("Animals per year of age"))
    summary = _(
        "Animals born in the same year form a diagonal band, which rises as they grow "
        "older and fades as they die."
    )
    x, y = years_ahead_axis(), axis(_("Age"))
    return [chart(_("Animals of each age, year by year"), summary, [trace], x, y)]


def pyramid(case: AnyCase) -> list[Block]:
    p, year = case.parameters, _year(case)
    width = max(1, round(p.max_age / 14))
    ages = (np.arange(p.max_age * 8) + 0.5) / 8
    with np.errstate(over="ignore", invalid="ignore"):
        density = case.results.cohorts.density(year, ages) / 8
        groups = np.add.reduceat(density, np.arange(0, len(ages), 8 * width), axis=1)
    if not np.isfinite(groups).all():
        return [_("The numbers of that year are too large to hold.")]
    starts = range(0, p.max_age, width)
    labels = [f"{age}–{min(age + width, p.max_age)}" for age in starts]
    x = axis(_("Animals"))
    traces = [bars(labels, groups[0], _("Animals"), colours.TOTAL)]
    if len(groups) > 1:
        females, males = groups[:2].sum(axis=0), groups[2:].sum(axis=0)
        traces = [
            bars(labels, males, _("Males"), colours.MALES, base=-males),
            bars(labels, females, _("Females"), colours.FEMALES),
        ]
        reach = significant(max(females.max(), males.max(), 1e-9), 1)
        ticks = reach * np.linspace(-1, 1, 5)
        x = axis(
            _("Males ← | → Females"), tickvals=ticks, ticktext=[number(abs(tick)) for tick in ticks]
        )
    summary = _(
        "The population after {time}: {count} animals in all.",
        count=animals(groups.sum()),
        time=years_text(year),
    )
    y = {"title": {"text": _("Age")}, "type": "category"}
    return [chart(_("Age pyramid"), summary, traces, x, y, barmode="overlay", bargap=0.12)]


def fixed_ages(case: AnyCase) -> list[Block]:
    time = case.series["time"]
    ages = sorted(
        {round(case.parameters.max_age * share) for share in (1 / 70, 1 / 7, 2 / 7, 4 / 7)}
    )
    styled = zip(ages, colours.SERIES, colours.DASHES, strict=False)
    traces = [
        line(time, _everyone(case, time, float(age)), _("Age {age}", age=age), colour, dash)
        for age, colour, dash in styled
    ]
    summary = _(
        "A change in births reaches each age in turn. The step is where those born after the "
        "start arrive."
    )
    y = count_axis(_("Animals per year of age"), traces)
    return [chart(_("At fixed ages"), summary, traces, years_ahead_axis(), y)]


def cohort(case: AnyCase) -> list[Block]:
    p = case.parameters
    born = float(np.clip(case.display.cohort_year, 0.5 - p.max_age, p.years - 0.5)) + 1e-6
    ages = np.linspace(max(0, -born), min(p.max_age, p.years - born), 141)
    alive = _everyone(case, born + ages, ages)
    traces = [
        line(ages, alive, _("Born in year {year}", year=number(round(born, 2))), colours.TOTAL)
    ]
    summary = _(
        "Of the animals born in that year (a cohort), {first} are alive at age {young} "
        "and {last} at age {old}.",
        first=number(alive[0]),
        last=number(alive[-1]),
        young=number(round(ages[0], 1)),
        old=number(round(ages[-1], 1)),
    )
    x, y = axis(_("Age")), count_axis(_("Animals per year of age"), traces)
    return [chart(_("Along a cohort"), summary, traces, x, y)]


def _schedule_panel(name: str, title: str, heading: str, intro: str) -> Panel:
    curve = _CURVES[name]

    def rows(case: AnyCase) -> Sequence[Sequence[float]]:
        p = case.parameters
        ages = [*range(7), *range(8, 21, 2), 25, 30, 40, 50, *sorted({70, max(70, p.max_age)})]
        return getattr(p, name) or [(age, round(float(curve(p, age)), 3)) for age in ages]

    def apply(case: AnyCase, edited: list[list[Cell]]) -> Change:
        return with_own_schedule(case, name, sorted(typed_records(edited, ("age", "value")).rows))

    def picture(case: AnyCase) -> list[Block]:
        p = case.parameters
        ages = np.linspace(0, p.max_age, 421)
        values = curve(p, ages)
        top = {"value": number(values.max()), "age": number(ages[values.argmax()], 2)}
        summary = _("The highest value is {value}, at age {age}.", **top)
        trace = line(ages, values, _(heading), colours.TOTAL, showlegend=False)
        return [chart(_(title), summary, [trace], axis(_("Age")), axis(_(heading)), height=240)]

    editor = Editor(lambda case: Grid([_("Age"), _(heading)], rows(case)), apply, open_ended=True)
    return Panel(name.replace("_", "-"), title, picture, intro, editor=editor)


def _pyramid_controls(case: AnyCase) -> list[Control]:
    years = case.parameters.years
    return [Control("pyramid_year", slider=Slider(0, years, 1), fallback=years)]


def _cohort_controls(case: AnyCase) -> list[Control]:
    p = case.parameters
    return [Control("cohort_year", slider=Slider(1 - p.max_age, p.years - 1, 1))]


_STEPPED = N_(
    "Each rate holds from its age until the next row's. The chart shows these "
    "rates after the slider has raised or lowered them."
)
HEATMAP = Panel("ages", N_("How do the ages shift?"), age_by_time)
_following = partial(Panel, live=lambda _case: True)
PYRAMID = _following(
    "pyramid", N_("How old are they?"), pyramid, controls=_pyramid_controls, in_report=True
)
_COHORTS = [
    Panel("fixed-ages", N_("How many reach each age?"), fixed_ages),
    _following(
        "cohort", N_("What becomes of one year's young?"), cohort, controls=_cohort_controls
    ),
]
COHORTS = Tab("cohorts", N_("Cohorts"), _COHORTS, specialist=True)
SCHEDULES = Tab(
    "schedules",
    N_("Rates by age"),
    [
        _schedule_panel("fertility", N_("Fertility by age"), N_("Rate a year"), _STEPPED),
        _schedule_panel("mortality", N_("Mortality by age"), N_("Rate a year"), _STEPPED),
        _schedule_panel(
            "starting_ages",
            N_("Starting ages"),
            N_("Animals per year of age"),
            N_("Once you edit a row, straight lines between the rows replace the paper's curve."),
        ),
    ],
)
