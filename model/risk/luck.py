"""The luck of small numbers: whole animals that each live, move and breed by chance."""

import numpy as np

from model.catalogue import Array
from model.risk.years import Draw, Rates

_CROWD = 1e12
"""Above this many, chance is a millionth of the number, and the mean stands in for a draw."""


def whole_animals(numbers: Array, random: np.random.Generator) -> Array:
    """Rounded up or down by chance, so that every mean is kept and each run's total nearly so."""
    whole = np.floor(numbers)
    parts = np.floor(np.cumsum(numbers - whole, axis=1) + random.random((len(numbers), 1)))
    parts[:, 1:] -= parts[:, :-1].copy()
    return whole + parts


class Fates:
    """Draws each stage's multinomial as binomials in turn, over only the moves that exist."""

    def __init__(self, rates: Rates) -> None:
        self._rates = rates
        possible = rates.survival.sum(axis=0) > 0
        turn = np.cumsum(possible, axis=0) * possible
        self._turns = []
        for number in range(1, turn.max() + 1):
            sources, targets = np.nonzero(number == turn.T)
            arrivals = np.eye(len(possible))[targets]
            self._turns.append((sources, targets, rates.survival[:, targets, sources], arrivals))
        self._born_into = np.flatnonzero(rates.births.any(axis=(0, 2)))

    def step(self, numbers: Array, draw: Draw, spared: Array, random: np.random.Generator) -> Array:
        """`spared` is, for each run and stage, the chance to outlive hunting and catastrophe."""
        factor, crowded = self._rates.survival_factor(draw), numbers.max() > _CROWD
        following = np.zeros_like(numbers)
        young = (self._rates.newborn(numbers, draw) * spared)[:, self._born_into]
        born = random.poisson(np.minimum(young, _CROWD))
        following[:, self._born_into] = np.where(young > _CROWD, young, born)

        undecided, chance_left = numbers.copy(), np.ones_like(numbers)
        for sources, targets, chances, arrivals in self._turns:
            chance = (chances[0] if draw.kinds is None else chances[draw.kinds]) * spared[
                :, targets
            ]
            if factor is not None:
                chance = chance * factor[:, sources]
            animals, left = undecided[:, sources], chance_left[:, sources]
            given = np.minimum(chance / np.maximum(left, 1e-300), 1)
            moved = random.binomial(np.minimum(animals, _CROWD).astype(np.int64), given).astype(
                float
            )
            if crowded:
                moved = np.where(animals > _CROWD, np.floor(animals * given), moved)
            undecided[:, sources], chance_left[:, sources] = animals - moved, left - chance
            following += moved @ arrivals
        return following
