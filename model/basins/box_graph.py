"""A map made finite: boxes on a grid, with an arrow to every box that an image might touch."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from ..catalogue import Array
from ..refusal import check_time
from ..remembered import remembered

Boxes = NDArray[np.bool_]
"""A set of boxes, as a flat mask over the grid."""
Bounds = Sequence[Array]
Enclosure = Callable[[Bounds, Bounds], tuple[Bounds, Bounds]]
"""The low and high corners of boxes, by coordinate, to those of boxes that hold their images."""


class BoxGraph:
    def __init__(self, edges: Sequence[Array], enclose: Enclosure) -> None:
        """`edges` are the grid lines along each axis. They need not be evenly spaced."""
        self.edges = edges
        self.shape = tuple(len(lines) - 1 for lines in edges)
        lows, highs = enclose(np.ix_(*(e[:-1] for e in edges)), np.ix_(*(e[1:] for e in edges)))
        self.size = int(np.prod(self.shape))
        self.leaving: Boxes = np.zeros(self.size, bool)
        """Boxes whose image is not within the grid."""
        firsts, spans = [], []
        for lines, low, high in zip(edges, lows, highs, strict=True):
            low, high = (np.broadcast_to(bound, self.shape).ravel() for bound in (low, high))
            self.leaving |= (low < lines[0]) | (high > lines[-1])
            # Boxes are closed, so an image that ends on a line touches both sides of it.
            firsts.append(np.searchsorted(lines[1:], low, "left").astype(np.int32))
            spans.append(np.searchsorted(lines[:-1], high, "right").astype(np.int32) - firsts[-1])

        targets, sources = np.zeros(self.size, np.int32), np.arange(self.size, dtype=np.int32)
        for count, first, span in zip(self.shape, firsts, spans, strict=True):
            repeats = span[sources]
            starts = (
                targets * count + first[sources] - (np.cumsum(repeats, dtype=np.int32) - repeats)
            )
            targets = np.repeat(starts, repeats) + np.arange(repeats.sum(), dtype=np.int32)
            sources = np.repeat(sources, repeats)
        pointers = np.append(0, np.cumsum(np.prod(spans, axis=0))).astype(np.int32)
        self.arrows = _graph(targets, pointers)
        self._looping = sources[sources == targets]

    @remembered
    def _reversed(self) -> csr_array:
        return self.arrows.T.tocsr()

    @remembered
    def recurrent(self) -> Boxes:
        """Boxes that a path can return to."""
        _count, labels = connected_components(self.arrows, connection="strong")
        found = np.bincount(labels)[labels] > 1
        found[self._looping] = True
        return found

    @remembered
    def invariant(self) -> Boxes:
        """The maximal invariant set: boxes on a path that is endless both ways."""
        return self.after(self.recurrent) & self.before(self.recurrent)

    def image(self, boxes: Boxes) -> Boxes:
        found = np.zeros(self.size, bool)
        found[self.arrows[np.flatnonzero(boxes)].indices] = True
        return found

    def after(self, boxes: Boxes) -> Boxes:
        """These boxes and all that they lead to."""
        return _reach(self.arrows, boxes)

    def before(self, boxes: Boxes) -> Boxes:
        """These boxes and all that could lead to them."""
        return _reach(self._reversed, boxes)

    def touching(self, point: Array) -> Boxes:
        found = np.zeros(self.shape, bool)
        pairs = zip(self.edges, point, strict=True)
        found[np.ix_(*((lines[:-1] <= x) & (x <= lines[1:]) for lines, x in pairs))] = True
        return found.ravel()

    def corners(self, boxes: Boxes) -> tuple[Array, Array]:
        """The low and the high corners, in columns."""
        places = list(zip(self.edges, np.nonzero(boxes.reshape(self.shape)), strict=True))
        return np.array([e[i] for e, i in places]), np.array([e[i + 1] for e, i in places])


def _graph(targets: NDArray[np.int32], pointers: NDArray[np.int32]) -> csr_array:
    # SciPy's searches want float weights but never read them, so one 1 stands for them all.
    weights = np.broadcast_to(1.0, len(targets))
    return csr_array((weights, targets, pointers), shape=(len(pointers) - 1,) * 2)


def _reach(arrows: csr_array, boxes: Boxes) -> Boxes:
    """One search, from an added box that points to all the given ones."""
    check_time()
    targets = np.concatenate([arrows.indices, np.flatnonzero(boxes).astype(np.int32)])
    joined = _graph(targets, np.append(arrows.indptr, len(targets)).astype(np.int32))
    found = np.zeros(len(boxes) + 1, bool)
    found[breadth_first_order(joined, len(boxes), return_predecessors=False)] = True
    return found[:-1]
