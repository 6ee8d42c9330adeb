"""From the females that a matrix follows to the unit in which people count, and back."""

import numpy as np
from numpy.typing import ArrayLike

from ..catalogue import Array
from ..language import _
from ..population import last_found
from ..refusal import InputError
from .life_cycle import LifeCycle
from .parameters import Matrix
from .spectrum import perron_vector, spectrum

UNKNOWN_NUMBER = 100.0
"""The start for facts that come with no count, in the unit counted."""


def unit_weights(p: Matrix, mature: ArrayLike) -> Array:
    """What one animal of each stage adds to a count in `p.unit`. `mature` is 0 or 1 for each.

    A pair is one adult female. Males are taken to survive as females do.
    """
    counted = np.ones(p.size) if p.unit == "individuals" else np.asarray(mature, dtype=float)
    if p.unit not in ("adults", "individuals"):
        return counted
    return counted / ((p.life_history and p.life_history.female_share) or 0.5)


def present_number(p: Matrix) -> float | None:
    """In `p.unit`: as given or else, without numbers by stage, the last count that found any."""
    if p.initial_adults is not None:
        return p.initial_adults
    last = last_found(p.counts)
    return last[1] if last and p.initial is None else None


def stable_ages(cycle: LifeCycle) -> Array | None:
    """The mix of ages that facts settle into. None if there is none with adults in it."""
    stable = perron_vector(cycle.matrix, spectrum(cycle.matrix))
    return stable if stable is not None and stable[cycle.mature].sum() > 1e-12 else None


def scaled_to(number: float, starts: list[Array], weights: Array) -> list[Array]:
    """Every start times the factor that brings the first to `number`."""
    if not weights.any():
        raise InputError(_("This matrix has no births: mark them, or mark the mature stages."))
    if not (counted := starts[0] @ weights):
        message = _("Present number (initial_adults): the start has no mature animals to scale.")
        raise InputError(message, "initial_adults")
    return [start * number / counted for start in starts]
