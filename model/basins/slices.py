"""The proofs as flat grids of labels, on the plane of the map."""

import numpy as np

from ..catalogue import Array
from .certificate import Certificate
from .conley import IndexPair
from .equilibria import equilibria
from .parameters import Basins
from .sampling import axes, on_plane

PIXELS = 256


def for_a_proof(given: Basins) -> Basins:
    """Without the start, unless the root box depends on it, so that a click costs no proof."""
    p = given.exact()
    everywhere = np.max([rest.state for rest in equilibria(p)], axis=0).all()
    unused = {"plane": "adults", "wanted": "survival", "years": 100}
    return p.changed(unused | ({"initial": [1] * len(p.initial)} if everywhere else {}))


def as_pixels(boxes: np.ndarray) -> np.ndarray:
    """A pixel is set if any box in it is, so that a thin set stays visible on a fine grid."""
    for axis, side in enumerate(boxes.shape):
        boxes = np.logical_or.reduceat(boxes, np.arange(PIXELS) * side // PIXELS, axis)
    return boxes.T


def certified_slice(p: Basins, certificate: Certificate) -> tuple[Array, Array, np.ndarray]:
    """The centres across and up, and rows of 0 where nothing is proved, or 1 + a basin's index."""
    x, y = (certificate.root_box[i] * (np.arange(PIXELS) + 0.5) / PIXELS for i in axes(p))
    states = on_plane(p, *(grid.ravel() for grid in np.meshgrid(x, y)))
    return x, y, certificate.label_at(states).reshape(PIXELS, PIXELS) + 1


def around_the_pair(pair: IndexPair) -> tuple[Array, Array, np.ndarray]:
    """The centres, and columns of 1 in the neighbourhood, 2 in the invariant set, 3 in exits."""
    x, y = ((edges[1:] + edges[:-1]) / 2 for edges in pair.edges)
    layers = np.select([pair.exits, pair.invariant, pair.neighbourhood], [3, 2, 1], 0)
    columns, rows = (slice(max(0, i.min() - 3), i.max() + 4) for i in np.nonzero(layers))
    return x[columns], y[rows], layers[columns, rows]
