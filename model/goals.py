"""A goal for a population that chance acts on, and how simulated futures are compared for it.

After the chance of lasting comes the expected minimum of McCarthy and Thompson (2001), Expected
minimum population size as a measure of threat. Unlike the risk, it does not stick at 0 or 100%.
Runs that are compared are paired: each met the same years under both plans.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from .catalogue import Array
from .census import Ends, Futures
from .choice import CHANCES_ALIKE, Prospect, choose

LOW_RISK = 0.05
"""Only below this can a verdict be good. The conclusions spell it out."""
_Z = 1.959964
_NEGLIGIBLE = 0.001
"""A smaller relative difference counts as none, even where no chance blurs it."""
Key = TypeVar("Key")
Runs = Futures | Ends


@dataclass(frozen=True, kw_only=True)
class Goal:
    """How sure a goal must be. A risk is the share of futures in which it fails."""

    tolerated_risk: float = LOW_RISK
    grave_risk: float = 0.2

    def is_met(self, risk: float) -> bool:
        return risk < self.tolerated_risk

    def is_far_off(self, risk: float) -> bool:
        return risk >= self.grave_risk


NEVER_LOST = Goal()
"""That the population stays above its threshold up to the horizon."""


def is_sure_enough(chance: float, certainty: float) -> bool:
    return chance >= certainty - 1e-12


def wilson_interval(share: Any, runs: int) -> tuple[Any, Any]:
    """95%. Unlike the usual one, it has a width at 0 and at 1."""
    weight = _Z**2 / runs
    centre = (share + weight / 2) / (1 + weight)
    reach = np.sqrt(weight * share * (1 - share) + weight**2 / 4) / (1 + weight)
    return np.clip(centre - reach, 0, share), np.clip(centre + reach, share, 1)


def paired_margin(first: Futures, second: Futures) -> float:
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


def chance_noise(risk: float, runs: int) -> float:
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
        chance=1 - own.share_missed,
        noise=chance_noise(own.share_missed, runs),
        aim=own.aim,
        fewest=float(own.fewest_mature.mean()),
        last=float(np.partition(own.last_mature, middle)[middle]),
        actions=actions,
        gains=without is None or not actions or own.aim == "reduce" or adds_breeders(own, without),
    )


def best_first(alone: Mapping[Key, Runs]) -> list[Key]:
    """The keys in the order of `choose`, whatever each costs."""
    return choose({key: prospect_of(runs) for key, runs in alone.items()}).order
