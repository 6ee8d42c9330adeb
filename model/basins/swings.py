"""An invader whose numbers swing for ever, as Ricker's crowding allows, can still win."""

import math

import numpy as np

from .dynamics import orbit, stepper
from .equilibria import Equilibrium
from .parameters import Basins
from .traps import Trap

VANISHED = 1e-9
"""The share of its usual numbers below which a species that keeps falling has died out."""
_SETTLING_YEARS, _MEASURED_YEARS = 300, 900
_TRACE = 1e-60


def swinging_invader(p: Basins, found: list[Equilibrium]) -> list[Trap]:
    """A box around the lone invader's cycle or chaos, if a rare native keeps falling beside it.

    `found` are the equilibria. The box holds only vanished natives. It is sampled, not proved,
    and belongs to the unstable equilibrium that the invader swings around.
    """
    alone = [rest for rest in found if rest.outcome == "invader"]
    if p.monotone or not alone or alone[-1].stable:
        return []
    path = orbit(p, (1.01 * alone[-1].state).tolist(), _SETTLING_YEARS + _MEASURED_YEARS)
    swings = path[_SETTLING_YEARS:]
    if swings[:, 3].min() <= 0 or swings[-100:, 3].max() < VANISHED * alone[-1].state[3]:
        return []
    if _rare_native_growth(p, swings) >= 0:
        return []
    low, high = 0.99 * swings.min(axis=0), 1.01 * swings.max(axis=0)
    usual = [rest.state[:2] for rest in found if rest.state[1] > 0]
    high[:2] = VANISHED * np.min(usual or [np.ones(2)], axis=0)
    return [Trap(alone[-1], low, high)]


def _rare_native_growth(p: Basins, swings: np.ndarray) -> float:
    """The invasion exponent: a trace of natives' mean yearly log growth along the given states."""
    step, juveniles, adults, growth = stepper(p), 0.5, 0.5, 0.0
    for invaders in swings[:, 2:].tolist():
        juveniles, adults = step((_TRACE * juveniles, _TRACE * adults, *invaders))[:2]
        total = juveniles + adults
        if not total:
            return -math.inf
        growth += math.log(total / _TRACE)
        juveniles, adults = juveniles / total, adults / total
    return growth / len(swings)
