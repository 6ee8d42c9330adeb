"""The least one-off action that changes where a population ends up."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from model.basins.dynamics import State
from model.basins.fate import Landscape

MARGIN = 0.2
"""Advice adds this share to the least push, which only just reaches the boundary."""


@dataclass(frozen=True)
class Pushes:
    """Each is 0 if the outcome is the wanted one already, and None if no amount is enough."""

    cull_adults: float | None = None
    cull_share: float | None = None
    release_adults: float | None = None
    tipping_loss: float | None = None
    """For a safe population: the least share of all natives whose loss ends that."""
    tipping_invaders: float | None = None
    """For a safe population: the fewest invader adults whose arrival ends that."""


def pushed(start: State, push: str, amount: float) -> State:
    """The start after one of the `Pushes`."""
    j, a, k, b = (*start, 0.0, 0.0)[:4]
    states = {
        "cull_adults": (j, a, k, max(b - amount, 0)),
        "cull_share": (j, a, k * max(1 - amount, 0), b * max(1 - amount, 0)),
        "release_adults": (j, a + amount, k, b),
        "tipping_loss": (j * (1 - amount), a * (1 - amount), k, b),
        "tipping_invaders": (j, a, k, b + amount),
    }
    return states[push][: len(start)]


def is_wanted(land: Landscape, start: State, patience: int = 200_000) -> bool | None:
    """None where the outcome is undecided."""
    outcome = land.destination(start, patience)[0]
    wanted = ("native", "coexistence") if land.p.wanted == "survival" else ("native",)
    return None if outcome == "undecided" else outcome in wanted


def smallest_pushes(land: Landscape, tolerance: float, patience: int) -> Pushes:
    start, two = land.p.initial, len(land.p.species) == 2
    safe = is_wanted(land, start)
    # Ricker's outcomes can alternate as the amount grows, so the first success is looked for.
    shares = np.array([0.25, 0.9, 1]) if land.p.monotone else np.linspace(0, 1, 33)[1:]
    multiples = np.geomspace(1e-3, 1e9, 97) if not land.p.monotone else np.array([0.3, 1, 30, 1e9])

    def least(push: str, ladder: np.ndarray) -> float | None:
        def works(amount: float) -> bool:
            return is_wanted(land, pushed(start, push, amount), patience) is (not safe)

        return _least(works, ladder.tolist(), tolerance)

    if safe:
        invaders = least("tipping_invaders", land.extent[3] * multiples) if two else None
        return Pushes(0.0, 0.0, 0.0, least("tipping_loss", shares), invaders)
    return Pushes(
        least("cull_adults", start[3] * shares) if two else None,
        least("cull_share", shares) if two else None,
        least("release_adults", land.extent[1] * multiples),
    )


def _least(works: Callable[[float], bool], ladder: list[float], tolerance: float) -> float | None:
    """An amount that works, within `tolerance` of one that does not."""
    for low, high in zip([0.0, *ladder], ladder, strict=False):
        if works(high):
            floor = high * 1e-9
            while high - low > tolerance * high and high > floor:
                middle = (low * high) ** 0.5 if high > 4 * low > 0 else (low + high) / 2
                low, high = (low, middle) if works(middle) else (middle, high)
            return high
    return None
