"""The risk page's calendar. The model counts years from the start, and the page may date them."""

import math
from collections.abc import Mapping
from typing import Any

from components import today
from components.charts import Axis, year_axis, years_ahead_axis
from components.quantities import Span, When, Year, calendar
from model.language import _, years_text
from model.matrix.counted import start_year
from model.refusal import InputError
from model.risk.parameters import ACTIONS, Risk

ACTION_YEARS = [f"{action}_{part}" for action in ACTIONS for part in ("year", "until")]


def first_year(p: Risk) -> float:
    """The calendar year in which the futures start, or 0 where they have no date."""
    return p.start_year or start_year(p)


def time_axis(p: Risk) -> Axis:
    """For times to which `first_year` has been added."""
    return year_axis() if first_year(p) else years_ahead_axis()


def horizon(p: Risk) -> When:
    """“by 2067”, or “in 50 years”."""
    years = p.steps * p.time_step
    return When(Year(first_year(p) + years) if first_year(p) and years >= 1 else Span(years))


def is_past(p: Risk, years: float) -> bool:
    """Whether so long after the start is a calendar year that has ended."""
    return bool(first_year(p)) and first_year(p) + years < today.this_year()


def earliest_start(p: Risk) -> int:
    """Of an action decided on today, in years after the start: next year, or at once if undated."""
    return max(0, math.ceil(today.this_year() + 1 - first_year(p))) if first_year(p) else 0


def early_end(p: Risk, action: str) -> float | None:
    """When the action ends, if that is within the years shown."""
    until: float | None = getattr(p, f"{action}_until")
    return until if until is not None and until < p.years else None


def period(p: Risk, action: str) -> str:
    """“from 2027 until 2040”, or “from now on”."""
    start, until = getattr(p, f"{action}_year"), getattr(p, f"{action}_until")
    if first := first_year(p):
        if until is None:
            return _("from {year}", year=calendar(first + start))
        years = {"year": calendar(first + start), "end": calendar(first + until)}
        return _("from {year} until {end}", **years)
    begins = _("starting in {years}", years=years_text(start)) if start else _("starting now")
    if until is None:
        return begins
    return _("{starting}, for {years}", starting=begins, years=years_text(max(0, until - start)))


def starting_in_time(p: Risk, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The years that keep the actions which `changes` switch on from starting in the past."""
    years: dict[str, Any] = {}
    earliest = earliest_start(p)
    for action in ACTIONS:
        start, until = f"{action}_year", f"{action}_until"
        if (
            changes.get(action)
            and action not in p.possible_actions
            and getattr(p, start) < earliest
        ):
            years[start] = earliest
            if getattr(p, until) is not None and getattr(p, until) <= earliest:
                years[until] = None
    return years


def on_the_same_dates(before: Risk, after: Risk) -> dict[str, float]:
    """The years that keep each action on its dates when the start moves from one to another."""
    shift = first_year(after) - first_year(before)
    if not (shift and first_year(before) and first_year(after)):
        return {}
    years = {}
    for action in ACTIONS:
        start, until = getattr(before, f"{action}_year"), getattr(before, f"{action}_until")
        if start or action in before.possible_actions:
            years[f"{action}_year"] = max(0, start - shift)
        if until is not None:
            years[f"{action}_until"] = max(0, until - shift)
    return years


def check_dates(p: Risk, changes: Mapping[str, Any]) -> None:
    """Refuses a year before the start in the user's terms: the model would name a negative one."""
    for path in ("years", *ACTION_YEARS):
        years = changes.get(path)
        if first_year(p) and isinstance(years, int | float) and -math.inf < years < 0:
            wording = _(
                "The futures start in {first}, and {year} is before that. Type a later year."
            )
            first = first_year(p)
            raise InputError(
                wording.format(first=calendar(first), year=calendar(first + years)), path
            )
