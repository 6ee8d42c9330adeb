"""The sampled map: a grid of starts, each with its outcome and how long it takes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from .equilibria import OUTCOMES
from .fate import NOWHERE, Landscape
from .parameters import PLANES, Basins
from .traps import Trap

UNDECIDED = OUTCOMES.index("undecided")
_CELL = 6


@dataclass(frozen=True)
class SampledMap:
    x: Array
    y: Array
    outcomes: NDArray[np.int8]
    """Indices of `OUTCOMES`; rows belong to `y`."""
    years: NDArray[np.float32]
    """Until a trap is entered."""

    @property
    def shares(self) -> dict[str, float]:
        counts = np.bincount(self.outcomes.ravel(), minlength=len(OUTCOMES))
        return dict(zip(OUTCOMES, (counts / counts.sum()).tolist(), strict=True))


def axes(p: Basins) -> tuple[int, int]:
    return PLANES[p.plane] if len(p.species) == 2 else (0, 1)


def on_plane(p: Basins, x: Array, y: Array) -> Array:
    """The full states, in columns, of these points of the map."""
    states = np.repeat(np.array(p.initial)[:, None], len(x), axis=1)
    states[list(axes(p))] = x, y
    if p.plane == "ratio" and len(p.species) == 2:
        states[::2] = states[1::2] * [[species.juveniles_per_adult] for species in p.species]
    return states


def sample_map(land: Landscape, far: Array, size: int, *, rough: bool = False) -> SampledMap:
    """`size` × `size` starts, at the centres of the cells of a slice that reaches to `far`.

    A `rough` map gives up sooner, and counts the years only until a start's end is clear.
    """
    p, patience = land.p, 900 if rough else 6000
    x, y = (far[axis] * (np.arange(size) + 0.5) / size for axis in axes(p))
    own = land.around(on_plane(p, x[:1], y[:1])[:, 0].tolist())

    def follow(
        rows: NDArray[np.intp], columns: NDArray[np.intp], targets: list[Trap]
    ) -> tuple[NDArray[np.int8], Array]:
        starts = on_plane(p, x[columns.ravel()], y[rows.ravel()])
        entered, years = own.follow(starts, targets, patience, budget=1e4 * patience)
        codes = np.array([*(OUTCOMES.index(t.equilibrium.outcome) for t in targets), UNDECIDED])
        years[entered == NOWHERE] = years.max(initial=0)
        return codes.astype(np.int8)[entered].reshape(rows.shape), years.reshape(rows.shape)

    # In a monotone map, whatever lies between two starts with one end has that end too. So only
    # cells whose corners disagree are followed in full, and the years are interpolated.
    every, side = np.arange(size), _CELL if p.monotone else 1
    knots = np.union1d(every[::side], [size - 1])
    rows, columns = np.meshgrid(knots, knots, indexing="ij")
    outcomes, years = follow(rows, columns, own.traps + own.swings + own.funnels * rough)
    if p.monotone:
        first = outcomes[:-1, :-1]
        agreed = (first == outcomes[1:, 1:]) & (first == outcomes[1:, :-1])
        agreed &= (first == outcomes[:-1, 1:]) & (first != UNDECIDED)
        cell = np.minimum(every // side, len(knots) - 2)
        weights = np.array([np.interp(every, knots, unit) for unit in np.eye(len(knots))])
        outcomes, years = first[cell][:, cell], weights.T @ years @ weights
        up, across = np.nonzero(~agreed[cell][:, cell])
        outcomes[up, across] = follow(up, across, own.traps + own.funnels)[0]
    return SampledMap(x, y, outcomes, years.astype(np.float32))


def shares_along(p: Basins, path: str, values: list[float]) -> dict[float, dict[str, float]]:
    """Each outcome's share of one and the same window, as one parameter changes.

    Values are added where the shares jump, since two basins may coexist only briefly.
    """
    far, found = Landscape(p).root_box, dict[float, dict[str, float]]()
    for _refinement in range(5):
        for value in values:
            land = Landscape(p.changed({path: value}))
            found[value] = sample_map(land, far, 32, rough=True).shares
        found = dict(sorted(found.items()))
        jumps = {
            (before + after) / 2: max(abs(found[after][o] - found[before][o]) for o in OUTCOMES)
            for before, after in pairwise(found)
        }
        values = [x for x in sorted(jumps, key=jumps.__getitem__)[-4:] if jumps[x] > 0.1]
    return found
