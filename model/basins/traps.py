"""Boxes around stable equilibria that, once entered, lead nowhere else."""

from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..refusal import check_time
from .dynamics import jacobian, order_signs, swarm_stepper
from .equilibria import Equilibrium, extent
from .parameters import Basins


@dataclass(frozen=True)
class Trap:
    equilibrium: Equilibrium
    low: Array
    high: Array

    def holds(self, states: Array) -> NDArray[np.bool_]:
        """For states in columns."""
        return np.logical_and.reduce((states >= self.low[:, None]) & (states <= self.high[:, None]))


def corners(p: Basins, low: Array, high: Array) -> tuple[Array, Array]:
    """The corners of boxes (in columns) that are worst and best for the native.

    Applied to those two, it gives the low and the high corner back.
    """
    native = order_signs(p)[:, None] > 0
    return np.where(native, low, high), np.where(native, high, low)


def traps(p: Basins, found: list[Equilibrium]) -> list[Trap]:
    """The largest, up to a point, around each stable equilibrium.

    For Beverton–Holt each is proved to map into itself. For Ricker its corners are only tried.
    """
    scale, kept = extent(p, found), []
    for rest in (each for each in found if each.stable):
        others = np.reshape([each.state for each in found if each is not rest], (-1, len(scale))).T
        shape, size = scale, 0.02
        if p.monotone:
            # The linear map shrinks a box of this shape on every side.
            slopes = np.abs(jacobian(p, rest.state.tolist()))
            shape, size = np.abs(np.linalg.solve(np.eye(len(scale)) - slopes, scale)), 0.1
        for halvings in range(50):
            reach = size / 2**halvings * shape / (shape / scale).max()
            trap = Trap(rest, np.maximum(rest.state - reach, 0), rest.state + reach)
            if not trap.holds(others).any() and (_is_closed if p.monotone else _draws_in)(p, trap):
                kept.append(trap)
                break
    return kept


def funnels(p: Basins, found: list[Equilibrium], kept: list[Trap]) -> list[Trap]:
    """For Beverton–Holt: all that lies on one side of a saddle, where one attractor is there.

    The order is kept, so such a state never comes back past the saddle. That decides a start near
    a boundary centuries before it enters a trap. The saddle is not enclosed, so no proof uses this.
    """
    signs, states = order_signs(p), np.array([each.state for each in found]).T
    breeding = np.repeat([species.fertility > 0 for species in p.species], 2)
    boxes = []
    for saddle in found if p.monotone else ():
        if saddle.spectral_radius > 1 + 1e-6 and saddle.state[breeding].all():
            for more in ((signs > 0) & breeding, (signs < 0) & breeding):
                low = np.where(more, saddle.state * (1 + 1e-9), 0)
                high = np.where(more, np.inf, saddle.state * (1 - 1e-9))
                inside = [found[i] for i in np.flatnonzero(Trap(saddle, low, high).holds(states))]
                if len(inside) == 1 and any(trap.equilibrium is inside[0] for trap in kept):
                    boxes.append(Trap(inside[0], low, high))
    return boxes


def _is_closed(p: Basins, trap: Trap) -> bool:
    worst, best = corners(p, trap.low[:, None], trap.high[:, None])
    images = np.hstack([swarm_stepper(p, -1)(worst), swarm_stepper(p, 1)(best)])
    return bool(trap.holds(images).all())


def _draws_in(p: Basins, trap: Trap) -> bool:
    states = np.array(list(product(*zip(trap.low, trap.high, strict=True)))).T
    step = swarm_stepper(p)
    check_time()
    for _year in range(min(3000, 20 + int(4 / (1 - trap.equilibrium.spectral_radius)))):
        states = step(states)
    return bool(trap.holds(states).all())


def shrinks(p: Basins, trap: Trap) -> bool:
    """Whether a closed trap provably contracts to a millionth of its width."""
    worst, best = corners(p, trap.low[:, None], trap.high[:, None])
    down, up = swarm_stepper(p, -1), swarm_stepper(p, 1)
    for _round in range(500):
        check_time()
        for _year in range(50):
            worst, best = down(worst), up(best)
        if (np.abs(best - worst).ravel() <= 1e-6 * (trap.high - trap.low)).all():
            return True
    return False
