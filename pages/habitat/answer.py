"""The habitat page's key figures, main chart and idle controls."""

from components.adult_females import females_chart, saved_figure, since_the_start
from components.blocks import Chart, KeyFigure
from components.charts import Mark, span, upright
from components.quantities import Amount, Share, animals, calendar
from components.surveys import evidence_figures, surveys_chart
from components.view import UncertaintyLabels
from components.wording import key_figure
from model.adults import midway
from model.habitat.clearing import death_multiple, first_gone
from model.habitat.dynamics import FLOOR, areas, response_end
from model.language import _, capitalised
from pages.habitat.assumptions import as_run
from pages.habitat.finding import Found, fate, if_clearing_goes_on
from pages.habitat.population import Swamp, habitats, with_own_counts
from pages.habitat.restart import FIELD_DATA

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Females at the end"),
    spell=animals,
    follows=lambda _case: _("Adult females"),
)


def key_figures(case: Swamp) -> list[KeyFigure]:
    if off := FIELD_DATA.unexplained(case):
        return evidence_figures(FIELD_DATA, case, off)
    found, label, year = fate(case), UNCERTAINTY.label(case), calendar(case.series["time"][-1])
    start = since_the_start(case, midway(case.series)[0])
    none = _("Habitat gone") if found.claim.kind is Found.GONE else animals(0)

    def left(habitat: str, name: str) -> KeyFigure:
        area, label = case.series[f"{habitat}_area"], capitalised(_("{habitat} left", habitat=name))
        if area[-1] <= 1.001 * FLOOR * area[0]:
            return KeyFigure(label, str(Share(0)), _("in {year}", year=year))
        return KeyFigure(
            label,
            str(Share(area[-1] / area[0])),
            _("{area} km² in {year}", area=Amount(area[-1]), year=year),
        )

    end = (
        key_figure(label, found.estimate, start)
        if found.estimate
        else KeyFigure(label, none, start)
    )
    first, last = [end, *(_saved(case) if found.estimate else ())], _extra_deaths(case)
    areas_left = [left(*each) for each in habitats(case).items()]
    return [*first, *areas_left[: 4 - len(first) - len(last)], *last]


def _saved(case: Swamp) -> list[KeyFigure]:
    """Once a habitat is gone, the females that the model keeps are no forecast."""
    if (without := if_clearing_goes_on(case)) is None:
        return []
    time = case.series["time"]
    left = without[-1] if len(without) == len(time) else 0
    label = _(
        "Saved by stopping in {year}", year=calendar(max(case.parameters.loss_end_year, time[0]))
    )
    return [saved_figure(label, midway(case.series)[-1], left)]


def _extra_deaths(case: Swamp) -> list[KeyFigure]:
    p = as_run(case)
    if (times := str(Amount(death_multiple(p), 2))) == "1":
        return []
    note = _("the usual rate")
    return [KeyFigure(_("Deaths while clearing"), _("{count} times", count=times), note)]


def idle(case: Swamp) -> dict[str, str]:
    """Why a control cannot act, by its path."""
    p, reasons = case.parameters, {}
    if not p.swamp_loss_rate and not p.beach_loss_rate:
        reasons["loss_end_year"] = _("Nothing is being cleared.")
    if not p.swamp_loss_rate:
        uncleared = _("No {habitat} is being cleared.", habitat=habitats(case)["swamp"])
        reasons["response"] = reasons["response_delay"] = uncleared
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
    if (gone := first_gone(as_run(case))[0]) <= time[-1]:
        return [span(gone, time[-1], _("Habitat gone"))]
    stops = time[0] < p.loss_end_year < time[-1] and (p.swamp_loss_rate or p.beach_loss_rate)
    return [upright(p.loss_end_year, _("Clearing stops"))] if stops else []


def population_chart(case: Swamp) -> Chart:
    if off := FIELD_DATA.unexplained(case):
        return surveys_chart(FIELD_DATA, case, off.what)
    without = if_clearing_goes_on(case)
    return females_chart(
        case,
        midway(case.series)[case.series["time"] <= first_gone(as_run(case))[0]],
        title=_("Adult females over time"),
        who=_("Adult females"),
        counts=(_("Counted"), with_own_counts(case).observations),
        marks=time_marks(case),
        without=None if without is None else (_("If clearing goes on"), without),
    )
