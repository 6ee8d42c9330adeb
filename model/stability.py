"""Equilibria of differential equations, and whether a small disturbance of one fades."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .catalogue import Array

Flow = Callable[[Sequence[float]], Sequence[float]]
"""A state to its rates of change, with nothing depending on time."""


@dataclass(frozen=True)
class Equilibrium:
    state: Array
    eigenvalues: NDArray[np.complex128]
    """A year, with the largest real part first."""
    stable: bool


def jacobian(flow: Flow, state: ArrayLike) -> Array:
    """By one-sided differences of second order, since no flow is defined below zero."""
    centre = np.asarray(state, dtype=float)
    here = np.array(flow(centre.tolist()))
    columns = []
    for step in np.diag(1e-6 * np.maximum(centre, 0.1)):
        near, far = (np.array(flow((centre + k * step).tolist())) for k in (1, 2))
        columns.append((4 * near - far - 3 * here) / (2 * step.max()))
    return np.array(columns).T


def equilibrium_at(state: ArrayLike, slopes: ArrayLike) -> Equilibrium:
    """The equilibrium at `state`, where the Jacobian is `slopes`."""
    eigenvalues = np.sort_complex(np.linalg.eigvals(np.asarray(slopes)))[::-1]
    return Equilibrium(np.asarray(state, float), eigenvalues, bool(eigenvalues[0].real < -1e-10))
