"""Calendar years for a model that counts its years, and those of its actions, from the start."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .actions import Managed
from .language import _
from .refusal import InputError


@dataclass(frozen=True)
class Calendar:
    """Where a method gives values by name, they are changes that the parameters then need."""

    first_year: float
    """That in which the run starts, or 0 where it has no date."""
    this_year: int

    def is_past(self, years: float) -> bool:
        """Whether so long after the start is a calendar year that has ended."""
        return bool(self.first_year) and self.first_year + years < self.this_year

    @property
    def earliest_start(self) -> int:
        """Of an action decided on today, in years after the start: next year, or 0 if undated."""
        return max(0, math.ceil(self.this_year + 1 - self.first_year)) if self.first_year else 0

    def starting_in_time(self, p: Managed, changes: Mapping[str, Any]) -> dict[str, Any]:
        """Keeps the actions that `changes` switch on from starting in the past."""
        years: dict[str, Any] = {}
        for action in map(p.action, p.kinds):
            switched_on = changes.get(action.kind.key) and not action.size
            if switched_on and action.year < self.earliest_start:
                years[action.kind.paths.year] = self.earliest_start
                if action.until is not None and action.until <= self.earliest_start:
                    years[action.kind.paths.until] = None
        return years

    def on_the_same_dates(self, p: Managed, first_year: float) -> dict[str, Any]:
        """The years that keep each action on its dates when the start moves to `first_year`."""
        shift, years = first_year - self.first_year, dict[str, Any]()
        if not (shift and first_year and self.first_year):
            return years
        for i, own in enumerate(p.own_actions):
            dated = {term: own.value_at(term) for term in ("year", "until")}
            years |= {
                f"actions.{i}.{t}": max(0, y - shift) for t, y in dated.items() if y is not None
            }
        if goal_year := p.value_at("goal_year"):
            years["goal_year"] = (
                goal_year - shift if 0 < goal_year - shift <= p.value_at("years") else None
            )
        for action in map(p.action, p.kinds):
            if action.year or action.size:
                years[action.kind.paths.year] = max(0, action.year - shift)
            if action.until is not None:
                years[action.kind.paths.until] = max(0, action.until - shift)
        return years

    def check(self, p: Managed, changes: Mapping[str, Any]) -> None:
        """Refuses a year before the start by its date: its limits would name a negative one."""
        of_actions = (
            path for kind in p.kinds.values() for path in (kind.paths.year, kind.paths.until)
        )
        for path in ("years", "goal_year", *of_actions) if self.first_year else ():
            years = changes.get(path)
            if isinstance(years, int | float) and -math.inf < years < 0:
                wording = _(
                    "The futures start in {first}, and {year} is before that. Type a later year."
                )
                first, year = (math.floor(self.first_year + after + 0.5) for after in (0, years))
                raise InputError(wording.format(first=first, year=year), path)
