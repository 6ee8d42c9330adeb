"""The most that may be removed, and the least of an action that is enough, by bisection.

Every trial meets the same good and bad years. Only the luck of small numbers can differ, so a
search starts from the size that is set: its answer then agrees with the chance at that size.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.optimize import isotonic_regression

from ..census import Futures
from ..goals import is_sure_enough
from .actions import REMOVALS
from .environment import environment_of
from .parameters import Risk
from .simulation import check_size, simulate, simulate_each

UNLIMITED = 10**9
"""The most animals a year that a parameter takes. As a limit, it means that there is none."""
_TRIALS, _STRIDE = 16, 4


@dataclass(frozen=True)
class Limit:
    removals: int
    mature: float
    """The median number at the horizon, with so many removed each year."""


def _least(holds: Callable[[int], bool], guess: int, most: int) -> int | None:
    """The least whole number up to `most` for which it holds, if it holds for all above that."""
    if holds(0):
        return 0
    low, high = 0, min(max(1, guess), most)
    if not (holds(high) or holds(most)):
        return None
    while not holds(high):
        low, high = high, min(_STRIDE * high, most)
    return bisect_left(range(high), True, low + 1, key=holds)


def _trials(p: Risk, action: str) -> Callable[[float], Futures]:
    years = environment_of(p)
    check_size(p, years, _TRIALS)
    return cache(lambda size: simulate(p.with_terms(action, size=size), years))


def is_met(p: Risk, futures: Futures) -> bool:
    return is_sure_enough(1 - futures.share_missed, p.goal_certainty)


def removal_limit(p: Risk) -> Limit | None:
    """With the actions taken. None if the goal is missed without any, or is fewer animals."""
    if p.goal == "reduce":
        return None
    futures = _trials(p, REMOVALS.key)
    too_many = _least(lambda count: not is_met(p, futures(count)), int(p.removing.size), UNLIMITED)
    if too_many == 0:
        return None
    most = UNLIMITED if too_many is None else too_many - 1
    return Limit(most, float(futures(most).median_mature[-1]))


def enough_of(p: Risk, action: str, *, alone: bool = True) -> float | None:
    """The least size at which that action alone meets the goal: whole animals, or a share to 0.01.

    None if even the most does not. A switch gives 0 or 1. If not `alone`, the others are as set.
    """
    plan = [action] if alone else dict.fromkeys([*p.actions, action])
    size, futures = p.action(action).size, _trials(p.with_only(*plan), action)
    if p.size_declared(action).percent:
        hundredths = _least(lambda n: is_met(p, futures(n / 100)), round(100 * size), 100)
        return None if hundredths is None else hundredths / 100
    most = 1 if isinstance(size, bool) else UNLIMITED
    return _least(lambda count: is_met(p, futures(count)), int(size), most)


def chance_by_removals(p: Risk, levels: Sequence[float]) -> list[float]:
    """The goal's chance at each of these rising `levels`, with the runs' noise evened out."""
    years = environment_of(p)
    check_size(p, years, len(levels))
    trials = [p.with_terms(REMOVALS.key, size=level) for level in levels]
    chances = np.array([1 - own.share_missed for own in simulate_each(trials, years)])
    return list(map(float, isotonic_regression(chances, increasing=p.goal == "reduce").x))
