"""Conley indices, computed from an enclosure of the map and never from its eigenvalues."""

import re
import sys
import threading
from dataclasses import dataclass, field
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType

import numpy as np

from ..catalogue import Array
from . import enclosure
from .box_graph import Boxes, BoxGraph
from .dynamics import jacobian
from .equilibria import Equilibrium
from .fate import Landscape

_MODULUS = 5
_MAX_SIDE = 256
_MAX_PAIR = 6000
_loading = threading.Lock()


@dataclass(frozen=True)
class IndexPair:
    """Masks with the shape of the grid."""

    edges: list[Array]
    neighbourhood: Boxes
    """The invariant set with the boxes around it, and its exits."""
    invariant: Boxes
    exits: Boxes
    """With `invariant`, the index pair."""


@dataclass(frozen=True)
class ConleyIndex:
    state: Array
    isolated: bool
    polynomials: list[str] | None = None
    """For each degree of homology, the characteristic polynomial of the map on it, modulo 5."""
    lefschetz: int | None = None
    """Modulo 5. If it is not zero, the neighbourhood holds a fixed point."""
    pair: IndexPair | None = field(default=None, repr=False)


def index_pair(graph: BoxGraph, core: Boxes) -> IndexPair | None:
    """For the boxes on paths from `core` back to it.

    None unless they and their images keep clear of the grid's edge, where CMGDB answers falsely.
    """
    from scipy.ndimage import binary_dilation

    between = graph.after(core) & graph.before(core)
    invariant = between.reshape(graph.shape)
    inner = invariant[(slice(1, -1),) * invariant.ndim]
    if not 0 < inner.sum() == invariant.sum() or (between & graph.leaving).any():
        return None
    exits = graph.image(between).reshape(graph.shape) & ~invariant
    around = binary_dilation(invariant, np.ones((3,) * invariant.ndim, bool))
    return IndexPair(list(graph.edges), around | exits, invariant, exits)


def _cmgdb() -> ModuleType:
    """Its compiled core alone. The package imports Matplotlib, which needs a folder to write in."""
    name = "CMGDB._cmgdb"
    with _loading:
        if name not in sys.modules:
            package = find_spec("CMGDB")
            spec = package and PathFinder.find_spec(name, package.submodule_search_locations)
            if not (spec and spec.loader):
                raise ModuleNotFoundError(f"No module named {name!r}", name=name)
            core = module_from_spec(spec)
            spec.loader.exec_module(core)
            sys.modules[name] = core  # It cannot be loaded twice, so `import CMGDB` must find it.
        return sys.modules[name]


def _index(state: Array, graph: BoxGraph, core: Boxes) -> ConleyIndex:
    pair = index_pair(graph, core)
    if pair is None or (both := (pair.invariant | pair.exits).ravel()).sum() > _MAX_PAIR:
        return ConleyIndex(state, False)
    arrows, boxes = graph.arrows, np.flatnonzero(both).tolist()
    images = {box: arrows.indices[arrows.indptr[box] : arrows.indptr[box + 1]] for box in boxes}
    within = {box: image[both[image]].tolist() for box, image in images.items()}
    # Its boxes are numbered with the first axis fastest, which is our last.
    sizes, exits = graph.shape[::-1], np.flatnonzero(pair.exits).tolist()
    periodic = [False] * len(sizes)
    polynomials = _cmgdb().ComputeConleyIndex(boxes, exits, sizes, periodic, within, True)
    if not polynomials:
        return ConleyIndex(state, False)
    alternating = sum((-1) ** degree * trace(text) for degree, text in enumerate(polynomials))
    return ConleyIndex(state, True, polynomials, (alternating + 2) % _MODULUS - 2, pair)


def trace(factors: str) -> int:
    """Of a map with these monic invariant factors, which CMGDB runs together: "x-1x^2-1"."""
    total = degree = previous = 0
    for sign, size, letter, power in re.findall(r"([+-]?)(\d*)(x?)(?:\^(\d+))?", factors):
        exponent = int(power or 1) if letter else 0
        if sign:
            # Powers fall within a factor, so one that does not begins the next, after a constant.
            own = exponent if exponent < previous and size != "1" else 0
            total -= int(sign + (size or "1")) if own == degree - 1 else 0
            if own == exponent:
                previous = own
                continue
        degree = previous = exponent
    return total


def planar_index(land: Landscape, rest: Equilibrium) -> ConleyIndex:
    """For one species, on a window around the equilibrium with as many boxes as the root box has.

    The window reaches into negative numbers where it must, or the origin could not be isolated.
    """
    p, scale = land.p, 1.5 * land.extent
    gaps = [np.abs((other.state - rest.state) / scale).max() for other in land.equilibria]
    headroom = (rest.state[1] - enclosure.least_adults(p)) / scale[1]
    reach = scale * min(0.05, headroom, *(0.4 * gap for gap in gaps if gap))
    sides = (min(side, _MAX_SIDE) for side in grid_sides(p.proof_depth, 2))
    edges = [
        np.linspace(x - r, x + r, n + 1) for x, r, n in zip(rest.state, reach, sides, strict=True)
    ]
    graph = BoxGraph(edges, enclosure.one_species(p))
    return _index(rest.state, graph, graph.recurrent)


def local_index(land: Landscape, rest: Equilibrium) -> ConleyIndex:
    """For two species, on a tiny window along the eigenvectors.

    They only choose the axes. Along each, one box and a wide one on either side are enough, where
    an even grid would need hundreds; only a rotating pair of axes needs the even grid.
    """
    values, vectors = np.linalg.eig(jacobian(land.p, rest.state.tolist()))
    basis = np.where(values.imag < 0, vectors.imag, vectors.real)
    basis = 1e-8 * basis / np.abs(vectors / land.extent[:, None]).max(axis=0)
    reach = 2 + 2 * float(np.abs(values).max())
    edges = [
        np.linspace(-1, 1, 26) if value.imag else np.array([-reach, -1, 1, reach])
        for value in values
    ]
    try:
        enclose = enclosure.in_coordinates(land.p, rest.state, basis, reach)
    except (ZeroDivisionError, np.linalg.LinAlgError):
        return ConleyIndex(rest.state, False)
    graph = BoxGraph(edges, enclose)
    return _index(rest.state, graph, graph.touching(0 * rest.state))


def grid_sides(depth: int, axes: int) -> list[int]:
    """Boxes along each axis after `depth` bisections, taken in turn."""
    return [2 ** len(range(axis, depth, axes)) for axis in range(axes)]
