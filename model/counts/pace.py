"""Whether the counts keep one pace, as a model with a single trend and no crowding assumes."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import numpy as np

from .mixture import Mixture
from .walk import Bend, Walk

_SHORTEST_STRETCH = 3
"""In changes from one count to the next."""
_MOST_CUTS = 40
_BY_CHANCE = 0.004
"""Small, since the best of many cuts is tested: a steady drift then bends 1 series in 20."""
_LEVEL = 0.02
"""A slower yearly change is level, however sure it is."""


@dataclass(frozen=True)
class PaceChange:
    kind: Literal["levelled", "turned"]
    year: float
    before: float
    after: float
    """The drift up to that year, and from it on."""


def _direction(drift: Mixture, doubt: float = 0.025) -> int:
    """1 for a rise, −1 for a fall, and 0 where it could be either."""
    falling = drift.chance_below(0)
    return (falling < doubt) - (falling > 1 - doubt)


@lru_cache(maxsize=8)
def _clear_bend(walk: Walk) -> Bend | None:
    last = len(walk.gaps) - _SHORTEST_STRETCH
    if last < _SHORTEST_STRETCH or not walk.has_doubt:
        return None
    cuts = np.unique(np.linspace(_SHORTEST_STRETCH, last, _MOST_CUTS).round().astype(int))
    bend = walk.best_bend(cuts.tolist())
    return bend if _direction(bend.difference, _BY_CHANCE) else None


def present_drift(walk: Walk) -> Mixture:
    """That since the pace last changed clearly, or else that of all years."""
    bend = _clear_bend(walk)
    return bend.after if bend else walk.drift()


@lru_cache(maxsize=8)
def pace_change(walk: Walk) -> PaceChange | None:
    """A clear rise or fall, and then a stretch that goes the other way, or nowhere.

    The two drifts are fitted within the walk, so a run of good or bad years is no change of pace.
    """
    bend = _clear_bend(walk)
    if bend is None or not (way := _direction(bend.before)):
        return None
    before, after = bend.before.quantile(0.5), bend.after.quantile(0.5)
    since = _direction(bend.after) if abs(after) >= _LEVEL else 0
    if since == -way:
        return PaceChange("turned", bend.year, before, after)
    if not since and abs(after) < abs(before) / 3:
        return PaceChange("levelled", bend.year, before, after)
    return None
