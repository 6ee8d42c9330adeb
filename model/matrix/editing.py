"""A matrix as it is edited by hand, and what else must change with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..language import significant
from ..life_history import FIRST_YEAR, implied_by_edits
from . import Matrix, given_starts, starts
from .assumed import start_is_unknown
from .births import assumed_births
from .counting import present_number
from .life_cycle import adjusted, as_written, baseline, stage_names
from .parameters import horizon_within
from .species import IGUANA_RATES

_FEWEST_STEPS = 5


def fitting_years(years: float, step: float, size: int) -> float:
    if years < _FEWEST_STEPS * step:
        return min(significant(30 * step, 1), 5000)
    return horizon_within(years, step, size)


_FACT = "life_history."


def implied_by_facts(p: Matrix, changes: Mapping[str, Any]) -> dict[str, Any]:
    """As `implied_by_edits`; and what was set by stage goes when the ages change."""
    implied = implied_by_edits(p.life_history, changes)
    if implied and changes.keys() & {_FACT + "first_breeding_age", _FACT + "last_breeding_age"}:
        implied |= dict.fromkeys(p.per_stage()) | {"adjusted": {}}
    return implied


def implied_by_description(p: Matrix, changes: Mapping[str, Any]) -> dict[str, Any]:
    """As `implied_by_facts`; and a new age at first breeding leaves the same animals protected."""
    facts, implied = p.life_history, implied_by_facts(p, changes)
    age = changes.get("life_history.first_breeding_age")
    if not (facts and implied and isinstance(age, int | float) and age >= 1):
        return implied
    if p.protected_stage >= facts.first_breeding_age:
        return implied | {"protected_stage": age}
    if p.protected_stage < age:
        return implied
    if age > 1 and not isinstance(facts.juvenile_survival, tuple):
        return implied | {"protected_stage": 1}
    return implied | {"protected_stage": FIRST_YEAR, "deaths_averted": 0}  # That age is gone.


def fresh(p: Matrix) -> dict[str, Any]:
    """Defaults for whatever was set for the stages of the matrix that is being replaced."""
    rates = ("preset", "life_history", "environments", "adjusted", *IGUANA_RATES)
    protection = ("protected_stage", "deaths_averted", "release_stage")
    trawls = ("excluders", "trawl_share", "trawled_from_stage")
    names, fields = (*rates, *protection, *trawls, "start", *p.per_stage()), type(p).model_fields
    return {name: fields[name].default for name in names if name in fields}


def _start_shown(p: Matrix) -> np.ndarray:
    """As given. Where only facts or a present number are, the numbers that are projected."""
    if not start_is_unknown(p) or (p.life_history is None and present_number(p) is None):
        return given_starts(p)[0]
    return np.array([significant(x, 4) if x else 0.0 for x in starts(p, baseline(p))[0].tolist()])


@dataclass
class Draft:
    """The matrix on screen, with its sliders' values, as a table of the user's own."""

    p: Matrix
    stages: list[str]
    start: np.ndarray
    matrix: np.ndarray
    births: np.ndarray
    is_start_typed: bool = False

    @classmethod
    def of(cls, p: Matrix) -> "Draft":
        # The user's own figures stay as typed, though rounding is trimmed from what is projected.
        table = baseline(p) if p.matrix is None else as_written(p.matrix, p.births, stage_names(p))
        cycle = adjusted(table, p)
        matrix, births = (
            np.array([[significant(x, 14) if x else 0.0 for x in row] for row in part.tolist()])
            for part in (cycle.matrix, cycle.births)
        )
        return cls(p, list(cycle.stages), _start_shown(p), matrix, births)

    @property
    def unmarked(self) -> bool:
        """Whether the births are still assumed."""
        return self.p.matrix is not None and self.p.births is None

    def assumed_births(self) -> np.ndarray:
        return assumed_births(self.matrix, tuple(self.stages))

    def as_parameters(self, *, marking: bool = False) -> dict[str, Any]:
        """Untouched, the births and the start stay assumed, unless the user is `marking` births."""
        p = self.p
        usual = self.unmarked and not marking and np.array_equal(self.births, self.assumed_births())
        start_assumed = start_is_unknown(p) and not self.is_start_typed
        own = {
            "matrix": self.matrix.tolist(),
            "births": None if usual else self.births,
            "stages": self.stages,
            "initial": None if start_assumed else self.start,
        }
        if not self.is_start_typed and (p.start == "stable" or (p.life_history and start_assumed)):
            own["start"] = "stable"
        replaced = p.life_history or len(self.matrix) != p.size
        return (fresh(p) if replaced else {"adjusted": {}}) | own

    def restart(self, start: np.ndarray) -> None:
        """With the numbers by stage that the table now holds, which may be those it showed."""
        self.start, self.is_start_typed = start, not np.array_equal(start, self.start)

    def retype(self, matrix: np.ndarray) -> None:
        """A cell keeps its share of births; an empty one becomes births where the others lie."""
        usual = np.outer(self.births.any(axis=1), self.births.any(axis=0))
        usual[0, 1:] = True
        shares = np.divide(self.births, self.matrix, out=usual.astype(float), where=self.matrix > 0)
        self.matrix = matrix
        self.births = self.assumed_births() if self.unmarked else matrix * shares

    def add_stage(self, name: str) -> None:
        self.stages.append(name)
        self.start, self.matrix, self.births = (
            np.pad(part, (0, 1)) for part in (self.start, self.matrix, self.births)
        )

    def remove_stage(self, index: int) -> str:
        """Gives its name."""
        kept = np.arange(len(self.stages)) != index
        self.start = self.start[kept]
        self.matrix, self.births = self.matrix[kept][:, kept], self.births[kept][:, kept]
        return self.stages.pop(index)
