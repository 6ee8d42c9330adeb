"""The least one-off action that changes where a population ends up."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from .dynamics import State
from .fate import Landscape

MARGIN = 0.2
"""Advice adds this share to the least push, which only just reaches the boundary."""
REMEDIES: tuple[str, ...] = ("cull_adults", "cull_share", "release_adults")
THREATS: tuple[str, ...] = ("tipping_loss", "tipping_invaders")


@dataclass(frozen=True)
class Pushes:
    """Each is 0 if the outcome is the wanted one already, and None if no amount was found.

    An undecided outcome never counts as the wanted one.
    """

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


def _wanted_outcomes(land: Landscape) -> tuple[str, ...]:
    return ("native", "coexistence") if land.p.wanted == "survival" else ("native",)


def is_wanted(land: Landscape, start: State, patience: int = 200_000) -> bool | None:
    """None where the outcome is undecided."""
    outcome = land.destination(start, patience)[0]
    return None if outcome == "undecided" else outcome in _wanted_outcomes(land)


def cannot_be_tipped(land: Landscape, threat: str) -> bool:
    """Whether a safe start provably outlasts one of the `THREATS`, short of a total loss.

    Where the competitive order is kept, a start can only be lost to an equilibrium that attracts.
    """
    own = land.around(land.p.initial) if threat == "tipping_loss" else land
    unwanted = (rest for rest in own.equilibria if rest.outcome not in _wanted_outcomes(land))
    return land.p.monotone and all(rest.spectral_radius > 1 + 1e-6 for rest in unwanted)


def _ladder(land: Landscape, push: str) -> list[float]:
    """The amounts to try in turn. Ricker's outcomes can alternate, so its rungs are close."""
    monotone = land.p.monotone
    if push in ("release_adults", "tipping_invaders"):
        rungs = np.array([0.3, 1, 30, 1e9]) if monotone else np.geomspace(1e-3, 1e9, 97)
        unit = land.extent[1 if push == "release_adults" else 3]
    else:
        rungs = np.array([0.25, 0.9, 1]) if monotone else np.linspace(0, 1, 33)[1:]
        unit = land.p.initial[3] if push == "cull_adults" else 1
    return [float(unit * rung) for rung in rungs]


def largest_tried(land: Landscape, push: str) -> float:
    """The amount at which the search for this push gives up."""
    return _ladder(land, push)[-1]


def smallest_pushes(land: Landscape, tolerance: float, patience: int) -> Pushes:
    """Each to a relative `tolerance`, following every start tried for up to `patience` years."""
    start, two = land.p.initial, len(land.p.species) == 2
    safe = bool(is_wanted(land, start))

    def least(push: str) -> float | None:
        def works(amount: float) -> bool:
            return bool(is_wanted(land, pushed(start, push, amount), patience)) != safe

        if safe and cannot_be_tipped(land, push):
            return 1.0 if push == "tipping_loss" else None
        return _least(works, _ladder(land, push), tolerance)

    if safe:
        return Pushes(
            cull_adults=0.0,
            cull_share=0.0,
            release_adults=0.0,
            tipping_loss=least("tipping_loss"),
            tipping_invaders=least("tipping_invaders") if two else None,
        )
    return Pushes(
        cull_adults=least("cull_adults") if two else None,
        cull_share=least("cull_share") if two else None,
        release_adults=least("release_adults"),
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
