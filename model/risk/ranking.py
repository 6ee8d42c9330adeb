"""What `model.choice` ranks actions and plans by, from their runs on the same random years.

After the chance of lasting comes the expected minimum of McCarthy and Thompson (2001), Expected
minimum population size as a measure of threat. Unlike the risk, it does not stick at 0 or 100%.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from ..catalogue import Array
from ..choice import CHANCES_ALIKE, NUMBERS_ALIKE, Choice, Prospect, choose
from .census import Ends, Futures
from .costs import cost_of, known_cost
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
    """Whether it does as well as the first, whatever the two cost."""
    expected_minimum: float = 0
    mature: float = 0
    """The median number of mature animals at the horizon."""
    helps: bool = False
    """Whether it leaves more breeders than no action, by `adds_breeders`."""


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


def _noise(risk: float, runs: int) -> float:
    """Half the 95% interval of the difference between two risks of about this size."""
    return _Z * math.sqrt(2 * risk * (1 - risk) / runs)


def adds_breeders(own: Runs, without: Runs) -> bool:
    """Whether the runs show more than with no action. Putting off a sure loss adds none."""
    is_doomed = own.share_lost >= 1 - CHANCES_ALIKE and np.median(own.last_mature) < 1
    return not is_doomed and is_better(own, without)


def prospect_of(own: Runs, without: Runs | None = None, actions: int = 0) -> Prospect:
    """For `choose`, with no cost. `without` are the same years with none of its `actions`."""
    runs = len(own.last_mature)
    middle = round((runs - 1) / 2)  # As in the series `mature`.
    return Prospect(
        chance=1 - own.share_lost,
        noise=_noise(own.share_lost, runs),
        fewest=float(own.fewest_mature.mean()),
        last=float(np.partition(own.last_mature, middle)[middle]),
        actions=actions,
        gains=without is None or not actions or adds_breeders(own, without),
    )


def best_first(alone: Mapping[Key, Runs]) -> list[Key]:
    """The keys in the order of `choose`, whatever each costs."""
    return choose({key: prospect_of(runs) for key, runs in alone.items()}).order


def _prospect(p: Risk, effect: Effect) -> Prospect:
    return Prospect(
        chance=1 - effect.risk,
        noise=_noise(effect.risk, p.runs),
        fewest=effect.expected_minimum,
        last=effect.mature,
        cost=known_cost(p, [effect.action]),
        actions=1,
        gains=effect.helps,
    )


def choice_of_action(p: Risk, effects: Sequence[Effect]) -> Choice[str]:
    """Among the actions, each alone and at the cost that `p` gives, but with no budget."""
    return choose({each.action: _prospect(p, each) for each in effects if each.action != TOGETHER})


def rank(p: Risk, without: Futures, alone: dict[str, Futures], together: Futures) -> list[Effect]:
    """Best first; then, if there are several, all of them together."""
    compared = dict(alone)
    if len(alone) > 1:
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
                tied_with_best=False,
                expected_minimum=float(futures.expected_minimum[-1]),
                mature=float(futures.median_mature[-1]),
                helps=adds_breeders(futures, without),
            )
        )
    return priced_effects(p, effects)


def priced_effects(p: Risk, effects: Sequence[Effect]) -> list[Effect]:
    """With the costs that `p` gives, and in the order that follows from them.

    All together come last, and have a cost only if each action has.
    """
    costs = {name: cost_of(p, [name]) or None for name in p.actions}
    costs[TOGETHER] = cost_of(p, p.actions) if all(costs.values()) else None
    choice = choice_of_action(p, effects)
    order = [*choice.order, TOGETHER]
    tied = (choice.alike or choice.order)[1:]  # Where none helps, none is the better.
    return [
        replace(
            effect,
            cost=cost,
            risk_removed_per_cost=cost and effect.risk_removed / cost,
            tied_with_best=effect.action in tied,
        )
        for effect in sorted(effects, key=lambda effect: order.index(effect.action))
        for cost in [costs[effect.action]]
    ]


def earlier_leader(best: str, alone: dict[str, Futures]) -> tuple[str, int] | None:
    """An action that leads the `best` one at shorter horizons, and the last step at which it does.

    A lead counts from 5% of the expected minimum, which is well beyond the runs' noise.
    """
    lowest = alone[best].expected_minimum
    leads = [
        (int(step), name)
        for name, futures in alone.items()
        if (1 - NUMBERS_ALIKE) * futures.expected_minimum[-1] <= lowest[-1]
        for step in np.flatnonzero(futures.expected_minimum[:-1] > 1.05 * lowest[:-1] + 0.5)[-1:]
    ]
    return max(leads)[::-1] if leads else None
