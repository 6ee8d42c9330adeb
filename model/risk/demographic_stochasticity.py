"""Demographic stochasticity: whole animals that each live, move and breed by chance.

Numbers have a row for each run and a column for each stage. The order of the draws is part of what
a seed means, and must stay as it is.
"""

from functools import lru_cache

import numpy as np

from ..catalogue import Array
from ..threads import stepping_aside
from .environment import Draw
from .vital_rates import VitalRates, compact

CROWD = 1e12
"""Above this many, chance is a millionth of the number, and the mean stands in for a draw."""
_running_totals = lru_cache(maxsize=8)(np.tri)


def whole_animals(numbers: Array, random: np.random.Generator) -> Array:
    """Rounded by systematic sampling: every mean is kept, and each run's total nearly so."""
    whole = np.floor(numbers)
    parts = (numbers - whole).T
    split = compact(np.flatnonzero(parts.max(axis=1)))
    parts = parts[split]
    gained = _running_totals(len(parts)) @ parts
    gained += random.random(len(numbers))
    np.floor(gained, out=gained)
    gained[1:] -= gained[:-1].copy()
    whole.T[split] += gained
    return whole


class Fates:
    """Draws each stage's multinomial as binomials in turn, over only the moves that exist."""

    def __init__(self, rates: VitalRates) -> None:
        self._rates = rates
        possible = rates.survival.sum(axis=0) > 0
        turn = np.cumsum(possible, axis=0) * possible
        self._turns = []
        for number in range(1, turn.max() + 1):
            sources, targets = np.nonzero(number == turn.T)
            chances, arrivals = rates.survival[:, targets, sources], np.eye(len(turn))[:, targets]
            self._turns.append((compact(sources), targets, chances, arrivals))
        self._born_into = compact(np.flatnonzero(rates.births.any(axis=(0, 2))))

    def step(self, numbers: Array, draw: Draw, spared: Array, random: np.random.Generator) -> Array:
        """The numbers a step later: multinomial survivors, and Poisson young.

        `spared` is, for each run and stage, the chance to outlive hunting and catastrophe.
        """
        factor, following = self._rates.survival_factor(draw), np.zeros_like(numbers)
        young = self._rates.newborn(numbers, draw)[:, self._born_into] * spared[:, self._born_into]
        following[:, self._born_into] = _poisson(young, random)

        undecided, chance_left = numbers, None
        for sources, targets, chances, arrivals in self._turns:
            chance = (chances if draw.kinds is None else chances[draw.kinds]) * spared[:, targets]
            if factor is not None:
                chance = chance * factor[:, sources]
            given = chance if chance_left is None else chance / chance_left[:, sources].clip(1e-300)
            moved = _binomial(undecided[:, sources], given, random)
            following += (arrivals @ moved.T).T
            if len(self._turns) > 1:
                if chance_left is None:
                    undecided, chance_left = numbers.copy("K"), np.ones_like(numbers)
                undecided[:, sources] -= moved
                chance_left[:, sources] -= chance
        return following


def _poisson(mean: Array, random: np.random.Generator) -> Array:
    if mean.max(initial=0) > CROWD:
        return np.where(mean > CROWD, mean, _poisson(np.minimum(mean, CROWD), random))
    return np.asarray(random.poisson(mean))


def _binomial(animals: Array, chance: Array, random: np.random.Generator) -> Array:
    """A `chance` that rounding took above 1 counts as 1."""
    if animals.max() > CROWD:
        drawn = _binomial(np.minimum(animals, CROWD), chance, random)
        return np.where(animals > CROWD, np.floor(animals * np.minimum(chance, 1)), drawn)
    whole, chance = animals.astype(np.int64, order="C"), np.minimum(chance, 1, order="C")
    with stepping_aside():
        moved = random.binomial(whole, chance)
    return moved.astype(float, order="F")
