"""The habitat page's first screen."""

from dataclasses import replace

from components import colours
from components.arrival import example_facts_parameter
from components.blocks import Chart, KeyFigure
from components.charts import Mark, band, chart, line, ranges, span, upright, year_axis
from components.page import Case, Headline
from components.populations import Scaled, between, count_axis, females_at_the_end
from components.quantities import animals, calendar
from model.habitat import Results
from model.habitat.dynamics import areas, response_end
from model.habitat.parameters import FITTED, Fitted, Habitat
from model.language import N_, _, number, percent
from model.life_history import Fact
from model.parameters import parameter
from pages.habitat.own_census import own_counts, parameters_of
from pages.habitat.verdict import as_run, death_multiple


class Display(Scaled):
    fit_parameter: Fitted = parameter("response", N_("Parameter to fit"), choices=FITTED)
    living_habitat: str = parameter(
        "",
        N_("Where adults live"),
        help=N_("Your word for it, such as “forest”, with no article."),
        max_length=40,
    )
    breeding_habitat: str = parameter(
        "",
        N_("Where they breed"),
        help=N_("Your word for it, such as “cliffs”, with no article."),
        max_length=40,
    )
    example_facts: tuple[Fact, ...] = example_facts_parameter()


Swamp = Case[Habitat, Results, Display]
HEADLINE = Headline(
    label=lambda _case: _("Females at the end (mid estimate)"),
    spell=animals,
    follows=lambda _case: _("Females, midway between the estimates"),
)


def first_gone(results: Results) -> float | None:
    years = (results.swamp_gone_year, results.beach_gone_year)
    return min((year for year in years if year is not None), default=None)


def key_figures(case: Swamp) -> list[KeyFigure]:
    series, results = case.series, case.results
    year = calendar(series["time"][-1])
    females = females_at_the_end(series)
    if first_gone(results) is not None:
        females = replace(females, value=_("Habitat gone"))

    def left(label: str, name: str) -> KeyFigure:
        area = series[name][-1]
        return KeyFigure(
            label,
            percent(area / series[name][0]),
            _("{area} km² in {year}", area=number(area), year=year),
        )

    return [
        females,
        left(_("Swamp left"), "swamp_area"),
        left(_("Beach left"), "beach_area"),
        _death_rate(case),
    ]


def _death_rate(case: Swamp) -> KeyFigure:
    p, label = as_run(case), _("Death rate while clearing")
    if not p.swamp_loss_rate or response_end(p) <= 0:
        return KeyFigure(label, "–", _("no swamp is cleared"))
    note = _(
        "a year: {times} times the usual {rate}",
        times=number(death_multiple(p), 2),
        rate=number(p.death_rate),
    )
    if number(death_multiple(p), 2) == "1":
        note = _("a year, as usual")
    return KeyFigure(label, number(case.results.raised_death_rate, 2), note)


def idle(case: Swamp) -> dict[str, str]:
    """Why a control cannot act, by its path."""
    p, reasons = case.parameters, {}
    if not p.swamp_loss_rate and not p.beach_loss_rate:
        reasons["loss_end_year"] = _("Nothing is being cleared.")
    if not p.swamp_loss_rate:
        reasons["response"] = reasons["response_delay"] = _("No swamp is being cleared.")
    elif not p.response or not p.death_rate:
        reasons["response_delay"] = _("There are no extra deaths.")
    if not p.death_rate:
        reasons["response"] = _("It multiplies the natural death rate, which is 0.")
    if p.loss_end_year <= p.start_year:
        stopped = _("Clearing stops before it starts: choose a later year.")
        reasons["beach_loss_rate"] = stopped
        if response_end(p) <= 0:
            reasons["swamp_loss_rate"] = reasons["response"] = stopped
    for name, area in zip(("swamp", "beach"), areas(p), strict=True):
        if not area.loss_rate * area.loss_end:
            reasons[f"{name}_restoration_rate"] = _(
                "Nothing is lost, so there is nothing to restore."
            )
        elif area.loss_end >= p.years:
            reasons[f"{name}_restoration_rate"] = _("It would start after the last year shown.")
    return reasons


def time_marks(case: Swamp) -> list[Mark]:
    p, time = case.parameters, case.series["time"]
    if (gone := first_gone(case.results)) is not None:
        return [span(gone, time[-1], _("Habitat gone"))]
    stops = time[0] < p.loss_end_year < time[-1] and (p.swamp_loss_rate or p.beach_loss_rate)
    return [upright(p.loss_end_year, _("Clearing stops"))] if stops else []


def females_chart(case: Swamp) -> Chart:
    time, low, high = (case.series[name] for name in ("time", "females_low", "females_high"))
    traces = band(time, low, high, _("Adult females"), colours.FEMALES, width=2)
    if counts := [row for row in own_counts(parameters_of(case)) if time[0] <= row[0] <= time[-1]]:
        years, fewest, most = zip(*counts, strict=True)
        traces.append(ranges(years, fewest, most, _("Counted")))
    summary = _(
        "The band runs from the low to the high estimate. At their fewest there are {count} "
        "females.",
        count=between(low.min(), high.min()),
    )
    middle = line(
        time, (low + high) / 2, _("Females, midway between the estimates"), colours.FEMALES
    )
    x = year_axis(range=[time[0], time[-1]])
    y = count_axis(_("Adult females"), traces, case.display.scale)
    return chart(
        _("Adult females over time"), summary, traces, x, y, time_marks(case), headline=[middle]
    )
