"""One year's change, for one state or many. A state is (j, a) or (j, a, j′, a′)."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..catalogue import Array
from .parameters import Basins, Species

State = tuple[float, ...]
SLACK = 1e-12
"""Relative. A step is a dozen sums and products of positive numbers, each good to 1e-16."""
TINY = 1e-300
"""Absolute, for what underflows."""


def fertility(p: Basins, species: Species, adults: Any, rivals: Any = 0.0) -> Any:
    """F. Takes numbers, arrays or, for Beverton–Holt, intervals."""
    crowd = species.crowding * adults + species.competition * rivals
    births = species.fertility / (1 + crowd) if p.monotone else species.fertility * np.exp(-crowd)
    return births * adults / (species.allee + adults) if species.allee else births


def jacobian(p: Basins, state: Sequence[Any]) -> list[list[Any]]:
    """Takes numbers or, for Beverton–Holt, intervals."""
    size = len(state)
    slopes: list[list[Any]] = [[0.0] * size for _row in range(size)]
    for j, species in zip((0, 2), p.species, strict=False):
        adults, rivals = state[j + 1], state[3 - j] if size == 4 else 0.0
        births = fertility(p, species, adults, rivals)
        crowd = species.crowding * adults + species.competition * rivals
        lost = births * adults / (1 + crowd) if p.monotone else births * adults
        mating = species.allee / (species.allee + adults) if species.allee else 0.0
        slopes[j][j : j + 2] = species.staying, births * (1 + mating) - species.crowding * lost
        slopes[j + 1][j : j + 2] = species.maturing, species.adult_survival
        if size == 4:
            slopes[j][3 - j] = -species.competition * lost
    return slopes


def stepper(p: Basins) -> Callable[[State], State]:
    """For one state, in plain floats: ten times faster than NumPy at this size."""
    first, second = p.species[0], p.species[-1]
    (u, g, s, a, b, c, t), (u2, g2, s2, a2, b2, c2, t2) = (
        (k.staying, k.maturing, k.adult_survival, k.fertility, k.crowding, k.competition, k.allee)
        for k in (first, second)
    )
    levels, exp = p.monotone, math.exp

    def pair(state: State) -> State:
        j, x, k, y = state
        z, z2 = b * x + c * y, b2 * y + c2 * x
        born, born2 = (
            (a * x / (1 + z), a2 * y / (1 + z2)) if levels else (a * x * exp(-z), a2 * y * exp(-z2))
        )
        return (
            u * j + (born * x / (t + x) if t else born),
            g * j + s * x,
            u2 * k + (born2 * y / (t2 + y) if t2 else born2),
            g2 * k + s2 * y,
        )

    return pair if len(p.species) == 2 else lambda state: pair((*state, 0.0, 0.0))[:2]


def swarm_stepper(p: Basins, lean: int = 0) -> Callable[[Array], Array]:
    """For states in columns. `lean` rounds in the native's favour (1) or against it (−1)."""
    count = len(p.species)
    size = 2 * count
    # One product gives the survivors, then the uncrowded births, own crowding and competition.
    terms = np.zeros((5 * count, size))
    for i, kind in enumerate(p.species):
        j, a = 2 * i, 2 * i + 1
        terms[j, j], terms[a, j], terms[a, a] = kind.staying, kind.maturing, kind.adult_survival
        terms[size + i, a], terms[size + count + i, a] = kind.fertility, kind.crowding
        if count == 2:
            terms[size + 2 * count + i, 3 - j] = kind.competition
    mating, levels = [(i, kind.allee) for i, kind in enumerate(p.species) if kind.allee], p.monotone
    direction = lean * order_signs(p)[:, None]
    terms[:size] *= 1 + SLACK * direction
    terms[size : size + count] *= 1 + SLACK * direction[::2]

    def step(states: Array) -> Array:
        parts = terms @ states
        following = parts[:size]
        born = parts[size : size + count]
        crowd = parts[size + count : -count]
        crowd += parts[-count:]
        if levels:
            crowd += 1
            born /= crowd
        else:
            born *= np.exp(-crowd)
        for i, allee in mating:
            adults, young = states[2 * i + 1], born[i]
            young *= adults / (allee + adults)
        following[::2] += born
        if lean:
            following += TINY * direction
            np.maximum(following, 0, out=following)
        return following

    return step


def order_signs(p: Basins) -> Array:
    """The competitive order: a state is higher with more natives and fewer invaders."""
    return np.array([1.0, 1.0, -1.0, -1.0][: 2 * len(p.species)])


def orbit(p: Basins, start: Sequence[float], years: int) -> Array:
    """Shape (years + 1, coordinates)."""
    step, states = stepper(p), [tuple(start)]
    for _year in range(years):
        states.append(step(states[-1]))
    return np.array(states, dtype=float)
