"""Boxes that are certain to hold the image of a box, with rounding pushed outwards."""

import math
from dataclasses import dataclass

import numpy as np

from ..catalogue import Array
from .box_graph import Bounds, Enclosure
from .dynamics import SLACK, TINY, fertility, jacobian, stepper
from .parameters import Basins


def least_adults(p: Basins) -> float:
    """How far below zero one species' map can be trusted: half way to its nearest pole."""
    (species,) = p.species
    return -0.5 * min(1 / species.crowding, species.allee or math.inf)


def one_species(p: Basins) -> Enclosure:
    """Tight for every form, and for adults down to `least_adults`.

    The map is linear in juveniles, and births depend on adults alone. So their extremes lie at a
    box's edges, or at the turning points of births: Allee's at zero, and Ricker's peak.
    """
    (species,) = p.species
    theta, beta = species.allee, species.crowding
    turns = [0.0] if theta else []
    if not p.monotone:
        half = (1 / beta - theta) / 2
        root = math.sqrt(half**2 + 2 * theta / beta)
        turns.append(half + root if half > 0 else 2 * theta / beta / (root - half))

    def outwards(first: Array, second: Array, side: int) -> Array:
        return first + second + side * (SLACK * (np.abs(first) + np.abs(second)) + TINY)

    def enclose(low: Bounds, high: Bounds) -> tuple[Bounds, Bounds]:
        adults = np.array([low[1], high[1], *(np.clip(turn, low[1], high[1]) for turn in turns)])
        births = adults * fertility(p, species, adults)
        lower, upper = (
            [
                outwards(species.staying * j, born, side),
                outwards(species.maturing * j, species.adult_survival * a, side),
            ]
            for (j, a), born, side in ((low, births.min(axis=0), -1), (high, births.max(axis=0), 1))
        )
        return lower, upper

    return enclose


def without_negatives(enclose: Enclosure) -> Enclosure:
    """For boxes of real populations, which can never become negative."""

    def clipped(low: Bounds, high: Bounds) -> tuple[Bounds, Bounds]:
        lower, upper = enclose(low, high)
        return [np.maximum(bound, 0) for bound in lower], upper

    return clipped


@dataclass(frozen=True)
class Interval:
    """Just the arithmetic that `jacobian` needs."""

    low: float
    high: float

    @staticmethod
    def of(value: "Interval | float") -> "Interval":
        return value if isinstance(value, Interval) else Interval.around([value])

    @staticmethod
    def around(values: list[float]) -> "Interval":
        return Interval(
            math.nextafter(min(values), -math.inf), math.nextafter(max(values), math.inf)
        )

    def __add__(self, other: "Interval | float") -> "Interval":
        term = Interval.of(other)
        return Interval.around([self.low + term.low, self.high + term.high])

    def __mul__(self, other: "Interval | float") -> "Interval":
        factor = Interval.of(other)
        return Interval.around(
            [a * b for a in (self.low, self.high) for b in (factor.low, factor.high)]
        )

    def __sub__(self, other: "Interval") -> "Interval":
        return self + Interval(-other.high, -other.low)

    def __rtruediv__(self, other: "Interval | float") -> "Interval":
        if self.low <= 0:
            raise ZeroDivisionError("the interval reaches a pole")
        return Interval.around([1 / self.low, 1 / self.high]) * other

    def __truediv__(self, other: "Interval") -> "Interval":
        return other.__rtruediv__(self)

    __radd__, __rmul__ = __add__, __mul__


def in_coordinates(p: Basins, centre: Array, basis: Array, reach: float) -> Enclosure:
    """The Beverton–Holt map for y, where the state is `centre + basis @ y` and |y| ≤ `reach`.

    By the mean value theorem, with the Jacobian enclosed over that whole window.
    """
    spread = np.abs(basis).sum(axis=1) * reach * (1 + SLACK)
    window = [Interval.around([x - r, x + r]) for x, r in zip(centre, spread, strict=True)]
    entries = [[Interval.of(entry) for entry in row] for row in jacobian(p, window)]
    least, most = (
        np.array([[getattr(e, end) for e in row] for row in entries]) for end in ("low", "high")
    )
    inverse = np.linalg.inv(basis)
    # Covers the rounding of these products and of the inverse, which grows with its condition.
    rounding = 1e-13 * float((np.abs(inverse) @ np.abs(basis)).sum(axis=1).max())
    slope = inverse @ ((least + most) / 2) @ basis
    doubt = np.abs(inverse) @ (most - least + rounding * np.abs(most)) @ np.abs(basis)
    residual = np.abs(np.array(stepper(p)(tuple(centre))) - centre) + 1e-14 * centre
    drift = 2 * np.abs(inverse) @ residual + TINY

    def enclose(low: Bounds, high: Bounds) -> tuple[Bounds, Bounds]:
        lower, upper = (np.stack(np.broadcast_arrays(*bounds), axis=-1) for bounds in (low, high))
        middle, half = (lower + upper) / 2, (upper - lower) / 2
        radius = half @ np.abs(slope).T + (np.abs(middle) + half) @ doubt.T + drift
        image = middle @ slope.T
        return list(np.moveaxis(image - radius, -1, 0)), list(np.moveaxis(image + radius, -1, 0))

    return enclose
