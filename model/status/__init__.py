"""Which of many species need attention, from their counts. See docs/models/status.md."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..catalogue import Array, Model, Output
from ._classes import CLASSES, NEED_ATTENTION, STABLE, Class, SpeciesStatus, classed
from ._parameters import MAX_SPECIES, Species, Status

__all__ = [
    "CLASSES",
    "MAX_SPECIES",
    "MODEL",
    "NEED_ATTENTION",
    "STABLE",
    "Class",
    "Results",
    "Species",
    "SpeciesStatus",
    "Status",
    "run",
]
_EVERY_YEAR_FOR = 200


@dataclass(frozen=True)
class Results:
    species: tuple[SpeciesStatus, ...]
    """In the order of `CLASSES`, and within a class the steepest fall first."""
    last_year: float | None
    """Of any species' counts."""
    changes_since: float | None
    """The year of each one's `earlier_class`. None if nothing was counted after it."""


def run(p: Status) -> Output[Results]:
    years = sorted({math.floor(year) for each in p.species for year, _count in each.usable})
    now, since = classed(p.species, p.window), p.changes_since
    if since is None and len(years) > 1:
        since = years[-2]
    if since is not None and years and years[0] <= since < years[-1]:
        earlier = classed(p.species, p.window, until=since)
        now = [
            replace(own, earlier_class=then.class_) if then.last_year and not own.reason else own
            for own, then in zip(now, earlier, strict=True)
        ]
    else:
        since = None
    ranked = sorted(now, key=lambda own: (CLASSES.index(own.class_), own.steepness, own.name))
    results = Results(tuple(ranked), years[-1] if years else None, since)
    return Output(results, _counts_by_year(p, years))


def _counts_by_year(p: Status, years: list[int]) -> dict[str, Array]:
    """Under each species' name, its last count of each year. Not a number, where there is none."""
    recent = range(max(years[0], years[-1] - _EVERY_YEAR_FOR), years[-1]) if years else ()
    time = sorted({*years, *recent})
    series = {"time": np.array(time, dtype=float)}
    for each in p.species:
        own = {year // 1: count for year, count in each.usable}
        name = each.name + " " * (each.name == "time")
        series[name] = np.array([own.get(year, np.nan) for year in time])
    return series


MODEL = Model("status", Status, run)
