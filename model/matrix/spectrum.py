"""Eigenvalues and Perron vectors of any non-negative matrix, reducible and periodic ones too.

Each set of stages that lead to one another is solved apart. A solver given the whole matrix blurs
repeated roots, and finds small positive ones in a matrix whose roots are all zero.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ..catalogue import Array

Stages = NDArray[np.bool_]
TIE = 1e-9
STEADY = 1e-7
"""A growth rate this near to 1 is neither growth nor decline."""


@dataclass(frozen=True)
class Spectrum:
    eigenvalues: NDArray[np.complex128]
    """By falling modulus, with the Perron root first."""
    growth_rate: float
    loops: list[tuple[Stages, float]]
    """Each set of stages that lead to one another, with its own growth rate."""

    @property
    def leading(self) -> list[Stages]:
        return [stages for stages, rate in self.loops if rate >= self.growth_rate * (1 - TIE)]


@lru_cache(maxsize=32)
def _paths(flows: bytes, size: int) -> tuple[Stages, Stages]:
    """Which stage leads to which, and a row for each set of stages that lead to one another.

    Remembered, since a slider changes the rates but seldom which of them are zero.
    """
    leads = np.frombuffer(flows, dtype=bool).reshape(size, size)
    count, labels = connected_components(csr_array(leads), connection="strong")
    leads = leads | np.eye(size, dtype=bool)
    for _doubling in range(size.bit_length()):
        leads = leads.astype(np.float32) @ leads.astype(np.float32) > 0
    return leads, labels == np.arange(count)[:, None]


def _roots_by_loop(matrix: Array) -> Iterator[tuple[Stages, NDArray[Any]]]:
    for stages in _paths((matrix > 0).tobytes(), len(matrix))[1]:
        block = matrix[stages][:, stages]
        yield stages.copy(), np.linalg.eigvals(block) if len(block) > 1 else block[0]


def spectrum(matrix: Array) -> Spectrum:
    found = list(_roots_by_loop(matrix))
    loops = [(stages, float(own.real.max())) for stages, own in found]
    values = np.concatenate([own for _stages, own in found]).astype(complex)
    growth_rate = max(rate for _stages, rate in loops)
    order = np.lexsort((-values.real, -np.round(np.abs(values) / (growth_rate or 1), 10)))
    return Spectrum(values[order], growth_rate, loops)


def perron_root(matrix: Array) -> float:
    return max(float(own.real.max()) for _stages, own in _roots_by_loop(matrix))


def perron_roots(matrices: Array) -> Array:
    """Of a stack of matrices that have their zeros in the same places."""
    loops = _paths((matrices[0] > 0).tobytes(), matrices.shape[1])[1]
    blocks = (matrices[:, stages][:, :, stages] for stages in loops)
    return np.max([np.linalg.eigvals(block).real.max(axis=1) for block in blocks], axis=0)


def reached_from(matrix: Array, stages: Stages) -> Stages:
    """These stages, and all that they lead to."""
    return _paths((matrix != 0).tobytes(), len(matrix))[0] @ stages


def perron_vector(matrix: Array, found: Spectrum) -> Array | None:
    """The non-negative right eigenvector, summing to 1; None if there are several, or λ is 0."""
    leading = found.leading
    if found.growth_rate <= 0:
        return None
    others = np.any(leading, axis=0)
    ends = [(own, reached_from(matrix, own) & ~own) for own in leading]
    ends = [(own, fed) for own, fed in ends if not (fed & others).any()]
    if len(ends) != 1:
        return None
    ((own, fed),) = ends
    values, vectors = np.linalg.eig(matrix[own][:, own])
    vector = np.zeros(len(matrix))
    vector[own] = np.abs(vectors[:, values.real.argmax()])
    if fed.any():
        held_back = found.growth_rate * np.eye(fed.sum()) - matrix[fed][:, fed]
        vector[fed] = np.abs(np.linalg.solve(held_back, matrix[fed] @ vector))
    return vector / vector.sum() if np.isfinite(vector.sum()) else None


def perron_vectors(matrix: Array, found: Spectrum) -> tuple[Array | None, Array | None]:
    """The stable structure w, and the reproductive value v with its first non-zero entry 1."""
    with np.errstate(all="ignore"):
        right, left = perron_vector(matrix, found), perron_vector(matrix.T, found)
        return right, None if left is None else left / left[left > 1e-290][0]


def sensitivity_of(right: Array | None, left: Array | None) -> Array | None:
    """dλ/dA. None where λ has no derivative, because two loops share it."""
    if right is None or left is None or not left @ right > 1e-290:
        return None
    return np.outer(left / (left @ right), right)
