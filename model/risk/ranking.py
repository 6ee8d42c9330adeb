"""The actions, ranked on the same random years by the fewest mature animals that each leaves.

That is the expected minimum of McCarthy and Thompson (2001), Expected minimum population size as a
measure of threat. Unlike the risk, it does not stick at 0 or 100%.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ..catalogue import Array
from .census import Ends, Futures
from .costs import cost_of
from .parameters import Risk

_Z = 1.959964
_NEGLIGIBLE = 0.001
"""A smaller relative difference counts as none, even where no chance blurs it."""
TOGETHER = "all"
Key = TypeVar("Key")
Runs = Futures | Ends


def wilson_interval(share: Any, runs: int) -> tuple[Any, Any]:
    """95%. Unlike the usual one, it has a width at 0 and at 1."""
    weight = _Z**2 / runs
    centre = (share + weight / 2) / (1 + weight)
    reach = np.sqrt(weight * share * (1 - share) + weight**2 / 4) / (1 + weight)
    return np.clip(centre - reach, 0, share), np.clip(centre + reach, share, 1)


@dataclass(frozen=True)
class Effect:
    action: str
    """One of `ACTIONS`, or `TOGETHER`."""
    risk: float
    risk_removed: float
    margin: float
    """Half the 95% interval of `risk_removed`."""
    median: float
    """Of the counted stages at the horizon."""
    cost: float | None
    risk_removed_per_cost: float | None
    tied_with_best: bool
    expected_minimum: float = 0
    mature: float = 0
    """The median number of mature animals at the horizon."""
    helps: bool = False
    """Whether the runs show it to be better than no action, in the minimum or at the end."""


def _margin(first: Futures, second: Futures) -> float:
    """From the runs' paired differences, with half a run added each way so it is never zero."""
    saved, harmed = (
        np.count_nonzero(a.lost & ~b.lost) + 0.5 for a, b in ((first, second), (second, first))
    )
    runs = len(first.lost) + 2
    return _Z * float(np.sqrt(saved + harmed - (saved - harmed) ** 2 / runs)) / runs


def _clearly_positive(differences: Array, least: float) -> bool:
    return bool(differences.mean() > max(least, _Z * differences.std() / len(differences) ** 0.5))


def higher_minimum(first: Runs, second: Runs) -> bool:
    """Whether the 95% interval of the paired difference in the minimum lies above zero."""
    scale = max(first.fewest_mature.mean(), second.fewest_mature.mean(), 1e-300)
    return _clearly_positive((first.fewest_mature - second.fewest_mature) / scale, _NEGLIGIBLE)


def more_at_the_end(first: Runs, second: Runs) -> bool:
    """Likewise for the last number, in logarithms so that a few huge runs do not decide."""
    gain = np.log1p(first.last_mature) - np.log1p(second.last_mature)
    return _clearly_positive(gain, _NEGLIGIBLE)


def is_better(first: Runs, second: Runs) -> bool:
    """By the expected minimum; where that cannot tell them apart, by the number at the end."""
    if higher_minimum(second, first):
        return False
    return higher_minimum(first, second) or more_at_the_end(first, second)


def best_first(alone: Mapping[Key, Runs]) -> list[Key]:
    """The keys, in the order of `is_better`."""
    left = sorted(alone, key=lambda name: -alone[name].fewest_mature.mean())
    order = []
    while left:
        best = left[0]
        for rival in left[1:]:
            if is_better(alone[rival], alone[best]):
                best = rival
        left.remove(best)
        order.append(best)
    return order


def rank(p: Risk, without: Futures, alone: dict[str, Futures], together: Futures) -> list[Effect]:
    """Best first; then, if there are several, all of them together."""
    order = best_first(alone)
    compared = {name: alone[name] for name in order}
    if len(order) > 1:
        compared[TOGETHER] = together
    effects = []
    for name, futures in compared.items():
        risk = float(futures.risk[-1])
        removed = float(without.risk[-1]) - risk
        effects.append(
            Effect(
                action=name,
                risk=risk,
                risk_removed=removed,
                margin=_margin(without, futures),
                median=float(futures.quantiles[-1, 2]),
                cost=None,
                risk_removed_per_cost=None,
                tied_with_best=name in order[1:] and not is_better(alone[order[0]], futures),
                expected_minimum=float(futures.expected_minimum[-1]),
                mature=float(futures.median_mature[-1]),
                helps=is_better(futures, without),
            )
        )
    return priced_effects(p, effects)


def priced_effects(p: Risk, effects: Sequence[Effect]) -> list[Effect]:
    """With the costs that `p` gives. All together have one only if each action has."""
    costs = {name: cost_of(p, [name]) or None for name in p.actions}
    costs[TOGETHER] = cost_of(p, p.actions) if all(costs.values()) else None
    return [
        replace(effect, cost=cost, risk_removed_per_cost=cost and effect.risk_removed / cost)
        for effect in effects
        for cost in [costs[effect.action]]
    ]


def earlier_leader(best: str, alone: dict[str, Futures]) -> tuple[str, int] | None:
    """An action that leads the `best` one at shorter horizons, and the last step at which it does.

    A lead counts from 5% of the expected minimum, which is well beyond the runs' noise.
    """
    leads = [
        (int(step), name)
        for name, futures in alone.items()
        for step in np.flatnonzero(
            futures.expected_minimum[:-1] > 1.05 * alone[best].expected_minimum[:-1] + 0.5
        )[-1:]
    ]
    return max(leads)[::-1] if leads else None
