"""Counts that the others do not lead one to expect: slips, codes such as 999, and crashes."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ..falls import GRAVE_FALL
from ..population import Series
from .futures import from_logs
from .mixture import Mixture
from .walk import FEWEST_FOR_DOUBT, Walk

_SURPRISING = 0.0005
"""The chance in each tail, outside the 99.9% interval."""
_FAR = math.log(2)
_RECENT_YEARS = (1, 2, 3)
_LEAST_DROP = 0.05
BY_CHANCE = 0.01
"""A last count that is less likely than this, on the earlier trend, is no mere bad year."""


@dataclass(frozen=True)
class RecentDrop:
    """The last count, against the true number a few years before, as it was then known."""

    year: float
    number: float
    """The median true number in that year."""
    share: float
    """By which the last count is lower."""
    chance: float
    """Of so low a count, had the earlier trend gone on."""


@lru_cache(maxsize=8)
def _expected(walk: Walk) -> list[Mixture]:
    """Empty unless the others are enough for an interval."""
    enough = len(walk.years) > FEWEST_FOR_DOUBT and walk.has_doubt
    return walk.each_from_the_others() if enough else []


@lru_cache(maxsize=8)
def last_count_expected(walk: Walk) -> tuple[float, float] | None:
    """The 5th and 95th percentile of the last count, forecast from the ones before it."""
    if not (expected := _expected(walk)):
        return None
    low, high = (float(from_logs(expected[-1].quantile(share))) for share in (0.05, 0.95))
    return low, high


@lru_cache(maxsize=8)
def surprises(walk: Walk) -> tuple[float, ...]:
    """The years whose count is outside the 99.9% interval of the others, and off twofold."""
    return tuple(
        float(year)
        for year, log, expected in zip(walk.years, walk.logs, _expected(walk), strict=False)
        if not _SURPRISING < expected.chance_below(log) < 1 - _SURPRISING
        and abs(log - expected.quantile(0.5)) >= _FAR
    )


@lru_cache(maxsize=8)
def recent_drop(found: Series, counting_error: bool) -> RecentDrop | None:
    """The greatest within three years, if any. `found` are the counts above zero, in order.

    Each is measured from a fit that ends in the earlier year: the fit to all the counts would
    smooth a crash away as counting error.
    """
    (end, count), drops = found[-1], []
    for kept in {sum(year <= end - back for year, _count in found) for back in _RECENT_YEARS}:
        if kept >= FEWEST_FOR_DOUBT - 1:
            walk, year = Walk(found[:kept], counting_error), found[kept - 1][0]
            number = float(from_logs(walk.log_number(year).quantile(0.5)))
            chance = walk.log_number(end, as_counted=True).chance_below(math.log(count))
            drops.append(RecentDrop(year, number, 1 - count / number, chance))
    drop = max(drops, key=lambda drop: drop.share, default=None)
    return drop if drop and drop.share >= _LEAST_DROP else None


def crash(found: Series, counting_error: bool = True) -> RecentDrop | None:
    """The `recent_drop`, if it is grave and more than the earlier ups and downs."""
    drop = recent_drop(found, counting_error) if found else None
    return drop if drop and drop.share >= GRAVE_FALL and drop.chance < BY_CHANCE else None
