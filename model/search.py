"""How much is enough: the break-even value of one parameter, and a map over two."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from .catalogue import Array
from .parameters import Parameters
from .refusal import check_time

P = TypeVar("P", bound=Parameters)


def break_even(
    surplus: Callable[[float], float], low: float, high: float, within: float = 1e-14
) -> float | None:
    """Where a monotone `surplus` crosses zero, or None if it does not between these values."""

    def timed(value: float) -> float:
        check_time()
        return surplus(value)

    if np.sign(timed(low)) * np.sign(timed(high)) > 0:
        return None
    return float(brentq(timed, low, high, xtol=within, rtol=1e-12, maxiter=500))


@dataclass(frozen=True)
class OutcomeMap:
    x: Array
    y: Array
    values: Array
    """`values[row, column]` belongs to `y[row]` and `x[column]`."""


def outcome_map(
    outcome: Callable[[P], ArrayLike],
    parameters: P,
    x: tuple[str, ArrayLike],
    y: tuple[str, ArrayLike],
) -> OutcomeMap:
    """One run for each pair of values of two parameters, each given as (name, values)."""
    across, up = np.asarray(x[1], dtype=float), np.asarray(y[1], dtype=float)

    def cell(column: float, row: float) -> ArrayLike:
        check_time()
        return outcome(parameters.model_copy(update={x[0]: column, y[0]: row}))

    values = [[cell(column, row) for column in across.tolist()] for row in up.tolist()]
    return OutcomeMap(across, up, np.array(values, dtype=float))


def map_side(years: float, delay: float) -> int:
    """Cells along a map's side: fewer where a short delay makes each run restart often."""
    restarts = min(years / delay, 600) if delay else 0
    return 11 if restarts <= 25 else 7 if restarts <= 100 else 5
