"""From the females that a matrix follows to the unit in which people count, and back."""

import numpy as np
from numpy.typing import ArrayLike

from ..catalogue import Array
from ..language import _
from ..population import last_found
from ..refusal import InputError
from .parameters import Matrix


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


def scaled_to(number: float, starts: list[Array], weights: Array) -> list[Array]:
    """Every start times the factor that brings the first to `number`."""
    if not weights.any():
        raise InputError(_("This matrix has no births: mark them, or mark the mature stages."))
    if not (counted := starts[0] @ weights):
        message = _("Present number (initial_adults): the start has no mature animals to scale.")
        raise InputError(message, "initial_adults")
    return [start * number / counted for start in starts]
