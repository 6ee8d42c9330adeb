"""Certified basins: boxes of starts, every one of which is proved to end at one attractor."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from . import enclosure
from .box_graph import Boxes, BoxGraph
from .conley import grid_sides
from .equilibria import Equilibrium, Outcome
from .fate import NOWHERE, Landscape
from .traps import corners

_WORK = 1.5e8
"""Years stepped through, summed over corners: about three seconds."""


@dataclass(frozen=True)
class CertifiedBasin:
    outcome: Outcome
    state: Array
    share: float
    converges: bool
    """If False, what is proved is only that starts reach the attracting neighbourhood and stay."""


@dataclass(frozen=True)
class Certificate:
    root_box: Array
    depth: int
    """Less than was asked for, if the work allowed ran out."""
    basins: list[CertifiedBasin]
    labels: NDArray[np.int8] = field(repr=False)
    """For each box of the grid, an index of `basins`, or `NOWHERE`."""
    attracting: Boxes | None = field(default=None, repr=False)
    invariant: Boxes | None = field(default=None, repr=False)

    @property
    def share(self) -> float:
        return float((self.labels != NOWHERE).mean())

    def label_at(self, states: Array) -> NDArray[np.int8]:
        """For states in columns; `NOWHERE` outside the root box."""
        sides = np.array(self.labels.shape)[:, None]
        along = states / self.root_box[:, None]
        places = np.minimum(along * sides, sides - 1).astype(int)
        inside = (along <= 1).all(axis=0)
        return np.where(inside, self.labels[tuple(places)], NOWHERE).astype(np.int8)


def certify(land: Landscape) -> Certificate | None:
    """None for two species under Ricker's crowding, where neither method applies."""
    if len(land.p.species) == 1:
        return on_grid(land)
    return by_subdivision(land) if land.p.monotone else None


def _edges(land: Landscape) -> list[Array]:
    sides = grid_sides(land.p.proof_depth, len(land.root_box))
    return [np.linspace(0, far, side + 1) for far, side in zip(land.root_box, sides, strict=True)]


def on_grid(land: Landscape) -> Certificate:
    """Pfeiffer's method: the basin is every box all of whose paths enter an attracting set."""
    p, found = land.p, land.equilibria
    graph = BoxGraph(_edges(land), enclosure.without_negatives(enclosure.one_species(p)))
    low, high = graph.corners(graph.recurrent)
    gaps = [
        np.hypot(*((low + high).T / 2 / land.root_box - e.state / land.root_box).T) for e in found
    ]
    nearest = np.full(graph.size, NOWHERE)
    nearest[graph.recurrent] = np.argmin(gaps, axis=0)

    labels, attracting = np.full(graph.size, NOWHERE, np.int8), np.zeros(graph.size, bool)
    basins: list[CertifiedBasin] = []
    for i, rest in enumerate(found):
        # Ricker's upper equilibrium may be unstable, with a cycle or chaos attracting around it.
        if not (rest.stable or (rest is found[-1] and i and not p.monotone)):
            continue
        others = [graph.touching(other.state) for other in found if other is not rest]
        doubtful = graph.before(np.any([graph.leaving, attracting, *others], axis=0))
        own = graph.touching(rest.state)
        if not own.any() or (own & doubtful).any():
            continue
        # Boxes near an attractor map onto themselves, and would otherwise block the way to it.
        neighbourhood = graph.after(own | ((nearest == i) & ~doubtful))
        basin = ~graph.before(graph.leaving | (graph.recurrent & ~neighbourhood))
        labels[basin], attracting = len(basins), attracting | neighbourhood
        converges = _converge(land, *graph.corners(neighbourhood), rest)
        basins.append(CertifiedBasin(rest.outcome, rest.state, float(basin.mean()), converges))
    masks = (mask.reshape(graph.shape) for mask in (attracting, graph.invariant))
    return Certificate(land.root_box, p.proof_depth, basins, labels.reshape(graph.shape), *masks)


def _converge(land: Landscape, low: Array, high: Array, rest: Equilibrium) -> bool:
    """Whether these boxes provably go on to the equilibrium itself."""
    own = [trap for trap in land.proved_traps if trap.equilibrium is rest]
    ends = zip(corners(land.p, low, high), (-1, 1), strict=True)
    return all(
        (land.follow(end, own, 5000, lean=lean, budget=2e7)[0] == 0).all() for end, lean in ends
    )


def by_subdivision(land: Landscape) -> Certificate:
    """A box is proved when its worst and best corners, rounded outwards, enter the same trap.

    The map keeps the order of states, so the rest of the box is carried between the two. Only
    unproved boxes are split.
    """
    edges, traps, unknown = _edges(land), land.proved_traps, -2
    finest = np.array([len(lines) - 1 for lines in edges])
    fates = {lean: np.full(tuple(finest + 1), unknown, np.int8) for lean in (-1, 1)}
    labels, allowed, reached = np.full((1,) * 4, NOWHERE, np.int8), land.work + _WORK, 0
    needed = np.array([all(trap.low[adults] for trap in traps) for adults in (1, 3)])

    def fate(places: NDArray[np.intp], lean: int) -> NDArray[np.int8]:
        known = fates[lean]
        new = places[:, known[tuple(places)] == unknown]
        # A corner without a species that every trap holds would be followed in vain.
        hopeless = ((new[::2] + new[1::2] == 0) & needed[:, None]).any(axis=0)
        known[tuple(new[:, hopeless])], new = NOWHERE, new[:, ~hopeless]
        starts = np.array([lines[i] for lines, i in zip(edges, new, strict=True)])
        # An orbit that enters a proved box needs no more following.
        proved, budget = Certificate(land.root_box, 0, [], labels).label_at, allowed - land.work
        ends, _years = land.follow(starts, traps, 20_000, lean=lean, budget=budget, known=proved)
        known[tuple(new)] = ends
        return known[tuple(places)]

    for depth in range(1, land.p.proof_depth + 1):
        labels = labels.repeat(2, axis=(depth - 1) % 4)
        if land.work < allowed:
            boxes, size = np.array(np.nonzero(labels == NOWHERE)), (finest // labels.shape)[:, None]
            worst, best = corners(land.p, boxes * size, (boxes + 1) * size)
            lower, upper = fate(worst.astype(np.intp), -1), fate(best.astype(np.intp), 1)
            labels[tuple(boxes)], reached = np.where(lower == upper, lower, NOWHERE), depth
    basins = [
        CertifiedBasin(
            trap.equilibrium.outcome, trap.equilibrium.state, float((labels == i).mean()), True
        )
        for i, trap in enumerate(traps)
    ]
    return Certificate(land.root_box, reached, basins, labels)
