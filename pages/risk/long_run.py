"""What becomes of the population after the years shown, and why."""

import math
from collections.abc import Sequence

from components.finding import Claim, Kind
from components.quantities import Count, Span, When, Year
from model.language import N_
from model.risk.long_run import long_run_mature
from model.risk.parameters import Risk
from model.risk.threats import ceiling_at, room_runs_out
from model.risk.years import Years
from pages.risk.dates import first_year, is_past
from pages.risk.names import Outlook, named

_FURTHER_FALL = 0.9
"""Below this share of the number at the horizon, the long run is worth telling."""


class Room(Kind):
    RUNS_OUT = N_("Unless habitat loss is halted in time, too little is left {by}.")
    RESUMES = N_("Habitat loss resumes when {action} ends, and too little is left {by}.")
    UNDER_PLAN = N_("With {actions}, too little habitat is left {by}.")
    RAN_OUT = N_("On these figures too little habitat was left {by}: check its loss.")


class Later(Kind):
    LOWER = N_("After the years shown, numbers fall further, to about {later}.")
    ACTION_ENDS = N_("In the long run the population dies out, because {action} ends.")
    HUNTING = N_("In the long run the population dies out, because hunting goes on.")
    CATASTROPHES = N_("In the long run the population dies out, because catastrophes recur.")
    TOO_FEW_BIRTHS = N_("In the long run the population dies out, because deaths outrun births.")


def lack_of_room(p: Risk, year: float | None) -> Claim | None:
    """That too little habitat is left in the `year` that `room_runs_out` gave, if it gave one."""
    if year is None:
        return None
    years = max(1, math.ceil(year - 1e-9))
    by = When(Year(first_year(p) + years) if first_year(p) else Span(years))
    if is_past(p, years):
        return Claim(Room.RAN_OUT, by=by)
    if "halt_loss" in p.actions and p.period_of("halt_loss")[1] <= year:
        return Claim(Room.RESUMES, action=named(p, ["halt_loss"]), by=by)
    return Claim(Room.RUNS_OUT, by=by)


def room_under(p: Risk, plan: Sequence[str]) -> Claim | None:
    """As `lack_of_room`, for any plan. It names the plan's actions, if it has any."""
    planned = p.with_only(*plan)
    room = lack_of_room(planned, room_runs_out(planned, Years(p).mature))
    if not (room and plan):
        return room
    return Claim(Room.UNDER_PLAN, actions=named(p, plan), by=room.figures["by"])


def later_fall(case: Outlook) -> Claim | None:
    """A fall after the horizon that is not for lack of room. Its cause is found by removing it."""
    p, later = case.parameters.exact(), case.results.long_run_mature
    last = case.series["mature"][-1]
    if later is None or last < 1 or later > _FURTHER_FALL * last:
        return None
    if p.ceiling is not None and not ceiling_at(p, math.inf):
        return None
    if later:
        return Claim(Later.LOWER, later=Count(later, 2))
    years = Years(p)

    def lasts(**changes: object) -> bool:
        changed = p.model_copy(update=changes)
        return long_run_mature(changed, years, case.results.stochastic_growth_rate) != 0

    for name in p.actions:
        if p.period_of(name)[1] < math.inf and lasts(**{f"{name}_until": None}):
            return Claim(Later.ACTION_ENDS, action=named(p, [name]))
    if lasts(adult_hunting=0, hunting=None):
        return Claim(Later.HUNTING)
    return Claim(Later.CATASTROPHES if lasts(catastrophe_odds=0) else Later.TOO_FEW_BIRTHS)
