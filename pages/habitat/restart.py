"""Which years have passed, and starting again: from the user's counts, or from the latest."""

import math
from dataclasses import replace
from typing import Any

from components import today
from components.adult_females import RESTART_LABEL
from components.blocks import Block
from components.page import Button, Control, Panel, Preset, Tab
from components.populations import between
from components.quantities import calendar
from components.surveys import Surveys
from model.habitat import restart
from model.habitat.clearing import is_cleared, is_gone_by
from model.habitat.parameters import CENSUS, Habitat
from model.habitat.restart import Row, Start
from model.habitat.surveyed import FIELD_MODEL, fit_to_surveys, mismatch_of, other_rate
from model.language import N_, _, number
from model.parameters import Change
from model.population import Population
from model.readers import COUNTS
from model.refusal import InputError
from pages.habitat.population import (
    IN_2000,
    PAPER,
    RECOUNTED,
    SURVEYED_RANGES,
    Swamp,
    habitats,
    has_guessed_beach,
    is_iguana,
    named_controls,
    observed,
    with_own_counts,
    without_inherited_threats,
)

_CLEARED = N_("The example's clearing and extra deaths were removed: set your own.")


def first_year_to_stop(p: Habitat) -> float:
    """Clearing stops at the start of a year, so the first that can be advised is the next."""
    return max(today.this_year() + 1, p.start_year)


def has_passed(year: float) -> bool:
    """By the year as it is shown."""
    return year + 0.5 < today.this_year()


def why_too_late(p: Habitat) -> str:
    """Why no year to come can be advised for stopping. Empty if one can."""
    first, end = first_year_to_stop(p), p.start_year + p.years
    if end <= first:
        wording = _("This forecast ends in {year}, so it leaves no year in which to act.")
        return wording.format(year=math.floor(end + 0.5))
    if not is_gone_by(p, first):
        return ""
    return _(
        "At these rates of loss a habitat is gone before {year}, the first year in which "
        "clearing could still be stopped, so this forecast cannot say when to stop.",
        year=math.ceil(first),
    )


def _latest_count(case: Swamp) -> Row | None:
    """The last that found any females."""
    return max((row for row in with_own_counts(case).observations if row[2]), default=None)


def can_restart(case: Swamp) -> bool:
    """Whether starting from the latest count would bring the projection nearer to today."""
    p = case.parameters
    if not (count := _latest_count(case)):
        return False
    year, *females = count
    started = [p.start_year, p.females_low, p.females_high] == [math.floor(year), *females]
    return not started or p.start_year + p.years <= first_year_to_stop(p)


def way_on(case: Swamp) -> str:
    if can_restart(case):
        return _("To plan ahead, press “Start from the latest count”, under “From today”.")
    return _("To plan ahead, add a recent count under “Field data”, and check the rates of loss.")


def _said(start: Start) -> str:
    wording = (
        _("It starts in {year} with {females} females, taken to be all that the habitat holds.")
        if start.in_balance
        else _("It starts in {year} with {females} females, and more die than are replaced.")
    )
    females = between(start.values["females_low"], start.values["females_high"])
    return wording.format(year=start.values["start_year"], females=females)


def arrival(population: Population) -> tuple[dict[str, Any], str]:
    start = restart.start_of(population, today.this_year())
    return start.values, _said(start) if "females_low" in start.values else ""


def _fitting_deaths(case: Swamp) -> dict[str, Any]:
    """With no clearing the extra deaths, which the page fits at first, would have no effect."""
    return {"fit_parameter": "death_rate"} if case.display.fit_parameter == "response" else {}


def _begin(case: Swamp, p: Habitat) -> Change:
    """Her population inherits none of an example's clearing."""
    if not (is_iguana(case) or (case.inherits("females_low") and not case.parameters.surveys)):
        return Change({})
    values = without_inherited_threats(case) | _fitting_deaths(case)
    full = _("That count is taken to be all that the habitat holds.")
    return Change(values | {"loss_end_year": p.start_year + p.years}, (full, _(_CLEARED)))


FIELD_DATA = Surveys(
    model=FIELD_MODEL,
    best_fit=fit_to_surveys,
    rate_that_explains=other_rate,
    mismatch=mismatch_of,
    columns=("females", "adults", "low", "high"),
    kinds=(COUNTS,),
    intro=N_(
        "Upload, paste or type a row for each year. Fill in only what was counted: adult females "
        "or pairs, all adults (half are taken to be females), or a low and a high estimate."
    ),
    observed=observed,
    begin=_begin,
    wound_back=restart.AREAS,
)


def has_counts(case: Swamp) -> bool:
    """Whether a link or a file has brought `observations` of her own to start from."""
    p = case.parameters
    return not p.surveys and p.observations != (CENSUS,) and _latest_count(case) is not None


def start_from_counts(case: Swamp) -> Change:
    """From the first. It also clears the threats that are still the iguana's."""
    if not has_counts(case):
        raise InputError(_("There are no observations to fit to."))
    p = with_own_counts(case)
    start = restart.start_at_first_count(p, p.observations, today.this_year())
    recounted = is_iguana(case) and start.values["start_year"] == CENSUS[0]
    values = start.values | ({"origin": RECOUNTED.key} if recounted else {})
    if threats := without_inherited_threats(case):
        return Change(values | threats | _fitting_deaths(case), (_said(start), _(_CLEARED)))
    return Change(values | {"loss_end_year": p.loss_end_year}, (_said(start),))


def start_from_latest_count(case: Swamp) -> Change:
    """The count is taken to be in balance with the habitat of its year. The notes say so."""
    if not (count := _latest_count(case)):
        raise InputError(_("There is no count to start from: add one under “Field data”."))
    p, notes, values = with_own_counts(case), [], dict[str, Any]()
    if len(p.surveys) > 2 and not is_iguana(case) and not FIELD_DATA.mismatch_in(case):
        values = restart.carried_on(p, count, today.this_year())
        wording = _(
            "It starts in {year} with {females} females, and the same rates and room per km²."
        )
        start_is = wording.format(year=values["start_year"], females=between(*count[1:]))
        return Change(values, (start_is, *_assumed(case, p.changed(values))))
    if not is_iguana(case):
        if values := without_inherited_threats(case):
            notes.append(_(_CLEARED))
    elif case.origin.example is IN_2000:
        values = restart.as_surveyed([name for name in restart.LOSSES if case.inherits(name)])
        notes.append(
            _(
                "The 2017 survey replaces the paper's forecast of the habitat, but for any rate "
                "of loss that you set. Extra deaths are set to 0: the count already reflects them."
            )
        )
    start = restart.start_at_later_count(
        p.changed(values | _still_clearing(case, count)), count, today.this_year()
    )
    values |= start.values | {
        "observations": (case.parameters if p.surveys else p).observations,
        "fit": None,
    }
    after = p.changed(values)
    if is_iguana(case):
        values |= {"origin": RECOUNTED.key} | _surveyed_ranges(case, after)
    return Change(values | _fitting_deaths(case), (_said(start), *_assumed(case, after), *notes))


def _still_clearing(case: Swamp, count: Row) -> dict[str, float]:
    """A stop that has passed moves to next year, unless the user set it before that count."""
    stop, from_the_paper = case.parameters.loss_end_year, case.origin.example is IN_2000
    goes_on = stop > math.floor(count[0]) or case.inherits("loss_end_year") or from_the_paper
    return {"loss_end_year": today.this_year() + 1} if goes_on and has_passed(stop) else {}


def _surveyed_ranges(case: Swamp, after: Habitat) -> dict[str, Any]:
    """The example's ranges go with its rates. Those that the user has altered stay."""
    untouched = [list(row) for row in case.parameters.ranges] == PAPER["ranges"]
    inside = all(low <= after.value_at(path) <= high for path, low, high in SURVEYED_RANGES)
    return {"ranges": SURVEYED_RANGES} if untouched and inside else {}


def _assumed(case: Swamp, p: Habitat) -> list[str]:
    """What a restart that gives `p` has taken for granted."""
    living, breeding = habitats(case).values()
    notes = [
        _(
            "In {year} there are taken to be {swamp} km² of {living} and {beach} km² of "
            "{breeding}: correct them if you know better.",
            year=calendar(p.start_year),
            swamp=number(p.swamp_area),
            beach=number(p.beach_area),
            living=living,
            breeding=breeding,
        )
    ]
    if is_cleared(p):
        notes.append(_("Clearing is taken to go on until {year}.", year=calendar(p.loss_end_year)))
    return notes


def _from_the_census() -> dict[str, Any]:
    """The iguana from its 2017 count, with clearing that stops next year."""
    surveyed = restart.as_surveyed(restart.LOSSES) | {"loss_end_year": today.this_year() + 1}
    start = restart.start_at_later_count(Habitat.parse(surveyed), CENSUS, today.this_year())
    return surveyed | start.values | {"ranges": SURVEYED_RANGES, "fit_parameter": "death_rate"}


_STOPPED = today.Dated(_from_the_census)
OPENING = _STOPPED | {"loss_end_year": 2050}
_SOURCE = N_("From the example's 2017 count. Its breeding area and ranges are illustrative.")
_GROUP = N_("From today")
PRESETS = [
    Preset(N_("Clearing stops next year"), _STOPPED, _SOURCE, group=_GROUP),
    Preset(N_("Clearing goes on until 2050"), OPENING, _SOURCE, group=_GROUP),
    Preset(
        N_("Stop next year, and restore"),
        _STOPPED | {"swamp_restoration_rate": 0.1, "beach_restoration_rate": 0.01},
        N_("From the 2017 count. The pace of restoration is illustrative."),
        group=_GROUP,
    ),
]


def _where_it_starts(case: Swamp) -> list[Block]:
    p = case.parameters
    if not (count := _latest_count(case)):
        return [way_on(case)]
    if not can_restart(case):
        wording = _("The forecast starts from the latest count, of {year}.")
    else:
        wording = _(
            "The forecast runs from {start} to {end}, and the latest count is of {year}. Start "
            "from that count to see what can still be done in the years ahead."
        )
    start, end = calendar(p.start_year), calendar(p.start_year + p.years)
    return [wording.format(year=math.floor(count[0]), start=start, end=end)]


def _area_controls(case: Swamp) -> list[str | Control]:
    swamp, beach = named_controls(*restart.AREAS)(case)
    return [swamp, replace(beach, illustrative=has_guessed_beach(case))]


RESTART = Button(RESTART_LABEL, start_from_latest_count, when=can_restart)
_START = Panel("restart", N_("Where does the forecast start?"), _where_it_starts, actions=[RESTART])
_AREAS = Panel(
    "present",
    N_("How much habitat was there at that count?"),
    intro=N_("Give the areas in the year of the count."),
    controls=_area_controls,
    when=lambda case: bool(_latest_count(case)) and not can_restart(case),
)
TAB = Tab("today", N_("From today"), [_START, _AREAS])
