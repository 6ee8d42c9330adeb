"""The sampled map: a grid of starts, each with its outcome and how long it takes."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from model.basins.equilibria import OUTCOMES
from model.basins.fate import NOWHERE, Landscape
from model.basins.parameters import PLANES, Basins
from model.catalogue import Array

UNDECIDED = OUTCOMES.index("undecided")
_CELL = 4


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


def sample_map(land: Landscape, far: Array, size: int, patience: int = 6000) -> SampledMap:
    """`size` × `size` starts, at the centres of the cells of a slice that reaches to `far`."""
    p = land.p
    x, y = (far[axis] * (np.arange(size) + 0.5) / size for axis in axes(p))
    own = land.around(on_plane(p, x[:1], y[:1])[:, 0].tolist())

    def follow(rows: NDArray[np.intp], columns: NDArray[np.intp]) -> tuple[NDArray[np.int8], Array]:
        starts = on_plane(p, x[columns.ravel()], y[rows.ravel()])
        entered, years = own.follow(starts, own.traps, patience, budget=1e4 * patience)
        return entered.reshape(rows.shape), years.reshape(rows.shape)

    # In a monotone map, whatever lies between two starts with one end has that end too. So only
    # cells whose corners disagree are followed in full; elsewhere just the years are interpolated.
    every = np.arange(size)
    knots = np.union1d(every[:: _CELL if p.monotone else 1], [size - 1])
    entered, years = follow(*np.meshgrid(knots, knots, indexing="ij"))
    if p.monotone:
        first = entered[:-1, :-1]
        agreed = (
            (first == entered[1:, 1:]) & (first == entered[1:, :-1]) & (first == entered[:-1, 1:])
        )
        cell = np.minimum(every // _CELL, len(knots) - 2)
        weights = np.array([np.interp(every, knots, unit) for unit in np.eye(len(knots))])
        entered, years = first[cell][:, cell], weights.T @ years @ weights
        doubtful = np.nonzero(~agreed[cell][:, cell])
        entered[doubtful], years[doubtful] = follow(*doubtful)
    codes = np.array(
        [*(OUTCOMES.index(t.equilibrium.outcome) for t in own.traps), UNDECIDED], np.int8
    )
    return SampledMap(
        x, y, codes[entered], np.where(entered == NOWHERE, 0, years).astype(np.float32)
    )


def shares_along(p: Basins, path: str, values: list[float]) -> dict[float, dict[str, float]]:
    """Each outcome's share of one and the same window, as one parameter changes.

    Values are added where the shares jump, since two basins may coexist only briefly.
    """
    far, found = Landscape(p).root_box, dict[float, dict[str, float]]()
    for _refinement in range(5):
        for value in values:
            found[value] = sample_map(Landscape(p.changed({path: value})), far, 32, 1500).shares
        found = dict(sorted(found.items()))
        jumps = {
            (before + after) / 2: max(abs(found[after][o] - found[before][o]) for o in OUTCOMES)
            for before, after in pairwise(found)
        }
        values = [x for x in sorted(jumps, key=jumps.__getitem__)[-4:] if jumps[x] > 0.1]
    return found
