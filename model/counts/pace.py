"""Whether the counts keep one pace, as a model with a single trend and no crowding assumes."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from ..catalogue import Array
from .walk import Walk

_SHORTEST_STRETCH = 4
_CLEAR = 3
"""Standard errors. More than the usual two, since one year's numbers depend on the last's."""


@dataclass(frozen=True)
class PaceChange:
    kind: Literal["levelled", "turned"]
    year: float
    before: float
    after: float
    """The slopes of the log counts up to that year, and from it on."""


def _slope(years: Array, logs: Array) -> tuple[float, float]:
    """By least squares, with its standard error."""
    years, logs = years - years.mean(), logs - logs.mean()
    slope = years @ logs / (years @ years)
    misses = logs - slope * years
    return float(slope), float(np.sqrt(misses @ misses / (len(years) - 2) / (years @ years)))


@lru_cache(maxsize=8)
def pace_change(walk: Walk) -> PaceChange | None:
    """A clear rise or fall, and then a stretch under a third as steep, or going the other way.

    The series is cut at a third, a half, two thirds and four fifths; the clearest change is kept.
    """
    count, clearest, found = len(walk.years), float(_CLEAR), None
    for cut in (count // 3, count // 2, 2 * count // 3, 4 * count // 5):
        if min(cut + 1, count - cut) < _SHORTEST_STRETCH:
            continue
        before, doubt_before = _slope(walk.years[: cut + 1], walk.logs[: cut + 1])
        after, doubt_after = _slope(walk.years[cut:], walk.logs[cut:])
        if abs(before) <= _CLEAR * doubt_before + 1e-9 or after / before > 1 / 3:
            continue
        clarity = abs(before - after) / (float(np.hypot(doubt_before, doubt_after)) + 1e-9)
        if clarity > clearest:
            turned = after / before < -1 / 3 and abs(after) > 2 * doubt_after
            year, clearest = float(walk.years[cut]), clarity
            found = PaceChange("turned" if turned else "levelled", year, before, after)
    return found
