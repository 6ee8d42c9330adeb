"""Every equilibrium: extinction, each species alone, coexistence, and Allee thresholds."""

import math
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np

from ..catalogue import Array
from ..search import break_even
from .dynamics import jacobian
from .parameters import Basins, Species

Outcome = Literal["extinction", "native", "invader", "coexistence", "undecided"]
OUTCOMES: tuple[Outcome, ...] = ("extinction", "native", "invader", "coexistence", "undecided")
_NEUTRAL = 1e-9


@dataclass(frozen=True)
class Equilibrium:
    state: Array
    eigenvalues: Any
    spectral_radius: float
    stable: bool
    outcome: Outcome
    """Who is present at it."""


def _bearable(p: Basins, species: Species, adults: Any) -> Any:
    """The crowding βa + γa′ at which this many adults just replace themselves."""
    surplus = species.fertility / species.least_fertility
    if species.allee:
        surplus = surplus * adults / (species.allee + adults)
    return surplus - 1 if p.monotone else np.log(np.maximum(surplus, 1e-300))


def _steady_adults(p: Basins, species: Species, rivals: float = 0.0) -> list[float]:
    """The numbers that hold steady beside these rivals: at most a threshold and a level."""

    def room(adults: float) -> float:
        crowd = species.crowding * adults + species.competition * rivals
        return float(_bearable(p, species, adults)) - crowd

    theta, beta = species.allee, species.crowding
    if not theta:
        return [room(0) / beta] if room(0) > _NEUTRAL else []
    surplus = species.fertility / species.least_fertility
    if p.monotone:
        peak = math.sqrt(surplus * theta / beta) - theta
    else:
        peak = 2 * theta / beta / (theta + math.sqrt(theta**2 + 4 * theta / beta))
    if peak <= 0 or room(peak) <= 0:
        return []
    # In logarithms, as a threshold may lie many powers of ten below the peak.
    spans = ((-740.0, math.log(peak)), (math.log(peak), math.log(peak + surplus / beta)))
    roots = (break_even(lambda x: room(math.exp(x)), *span) for span in spans)
    return [math.exp(root) for root in roots if root is not None]


def is_neutral_line(p: Basins) -> bool:
    """Whether the species are so evenly matched that a whole line of mixtures holds steady."""
    if len(p.species) < 2 or any(species.allee for species in p.species):
        return False
    native, invader = p.species
    ours = np.array([native.crowding, native.competition, _bearable(p, native, 1)])
    theirs = np.array([invader.competition, invader.crowding, _bearable(p, invader, 1)])
    return bool(min(*ours, *theirs) > 0 and np.ptp(ours / theirs) < 1e-9 * (ours / theirs).max())


def _together(p: Basins) -> list[tuple[float, float]]:
    native, invader = p.species
    alone = _steady_adults(p, native)
    if not alone or is_neutral_line(p):
        return []
    if native.competition < 1e-100:  # Too little to act, and dividing by it would overflow.
        return [(own, rivals) for own in alone for rivals in _steady_adults(p, invader, own)]

    def rivals(own: Any) -> Any:
        return np.maximum(_bearable(p, native, own) - native.crowding * own, 0) / native.competition

    def room(own: Any) -> Any:
        crowd = invader.crowding * rivals(own) + invader.competition * own
        return _bearable(p, invader, rivals(own)) - crowd

    # Along the native's line of balance, most closely near its ends, where thresholds lie.
    low, high = [0.0, *alone][-2:]
    ends = np.geomspace(1e-10, 1e-3, 60) if native.allee or invader.allee else np.array([1e-10])
    along = low + (high - low) * np.unique([*ends, *np.linspace(1e-3, 1 - 1e-3, 500), *(1 - ends)])
    crossings = np.flatnonzero(np.diff(room(along) > 0))
    roots = (break_even(room, along[i], along[i + 1]) for i in crossings)
    return [(own, float(rivals(own))) for own in roots if own]


def equilibria(p: Basins) -> list[Equilibrium]:
    adults = [(0.0, 0.0), *((own, 0.0) for own in _steady_adults(p, p.species[0]))]
    if len(p.species) == 2:
        adults += [*((0.0, own) for own in _steady_adults(p, p.species[1])), *_together(p)]
    found = []
    for pair in adults:
        counts = zip(pair, p.species, strict=False)
        state = np.ravel(
            [(count * species.juveniles_per_adult, count) for count, species in counts]
        )
        eigenvalues = np.linalg.eigvals(jacobian(p, state.tolist())).astype(complex)
        eigenvalues = eigenvalues[np.argsort(-np.abs(eigenvalues))]
        radius, outcome = float(abs(eigenvalues[0])), OUTCOMES[(pair[0] > 0) + 2 * (pair[1] > 0)]
        found.append(Equilibrium(state, eigenvalues, radius, radius < 1 - _NEUTRAL, outcome))
    return found


def extent(p: Basins, found: list[Equilibrium]) -> Array:
    """Each coordinate's largest value at an equilibrium; where that is zero, the start's."""
    largest = np.max([each.state for each in found], axis=0)
    return np.where(largest > 0, largest, np.where(np.array(p.initial) > 1e-9, p.initial, 1.0))


def root_box(p: Basins, found: list[Equilibrium]) -> Array:
    """The far corner of the box that maps and proofs cover. The near one is the origin."""
    return 1.5 * extent(p, found) if p.root_box is None else np.array(p.root_box)
