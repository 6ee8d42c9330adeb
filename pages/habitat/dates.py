"""Which of a projection's years have passed, so that advice concerns those still to come."""

import math

from components import today
from components.page import AnyCase
from model.habitat.dynamics import areas
from model.habitat.parameters import Habitat
from model.language import _
from pages.habitat.own_census import latest_count, parameters_of


def first_year_to_stop(p: Habitat) -> float:
    """Clearing stops at the start of a year, so the first that can be advised is the next."""
    return max(today.this_year() + 1, p.start_year)


def has_passed(year: float) -> bool:
    """By the year as it is shown."""
    return year + 0.5 < today.this_year()


def has_ended(p: Habitat) -> bool:
    return has_passed(p.start_year + p.years)


def is_what_if(p: Habitat) -> bool:
    """Whether the clearing is made to stop in a year that has passed."""
    return has_passed(p.loss_end_year) and bool(p.swamp_loss_rate or p.beach_loss_rate)


def why_too_late(p: Habitat) -> str:
    """Why no year to come can be advised for stopping. Empty if one can."""
    first, end = first_year_to_stop(p), p.start_year + p.years
    if end <= first:
        wording = _("This forecast ends in {year}, so it leaves no year in which to act.")
        return wording.format(year=math.floor(end + 0.5))
    until_then = areas(p.model_copy(update={"loss_end_year": first}))
    if all(area.gone_after is None for area in until_then):
        return ""
    return _(
        "At these rates of loss a habitat is gone before {year}, the first year in which "
        "clearing could still be stopped, so this forecast cannot say when to stop.",
        year=math.ceil(first),
    )


def can_restart(case: AnyCase) -> bool:
    """Whether starting from the latest count would bring the projection nearer to today."""
    p = parameters_of(case)
    if not (count := latest_count(p)):
        return False
    year, *females = count
    started = [p.start_year, p.females_low, p.females_high] == [math.floor(year), *females]
    return not started or p.start_year + p.years <= first_year_to_stop(p)


def way_on(case: AnyCase) -> str:
    if can_restart(case):
        return _("To plan ahead, press “Start from the latest count”, under “From today”.")
    return _("To plan ahead, add a recent count under “Field data”, and check the rates of loss.")
