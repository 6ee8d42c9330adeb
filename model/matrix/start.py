"""The numbers by stage that a projection starts from."""

import numpy as np

from ..catalogue import Array
from ..language import _
from ..refusal import InputError
from .counting import UNKNOWN_NUMBER, present_number, scaled_to, stable_ages, unit_weights
from .life_cycle import LifeCycle, adjusted, baseline
from .parameters import Matrix
from .species import SPECIES
from .spectrum import perron_vector, spectrum


def given_starts(p: Matrix) -> list[Array]:
    """The numbers by stage as given: one set, or a low and a high one."""
    low, high = p.initial, p.initial_high
    if low is None and p.species:
        species = SPECIES[p.preset]
        low, high = species.initial, high or species.initial_high
    return [np.array(start, dtype=float) for start in (low or [100] * p.size, high) if start]


def starts(p: Matrix, cycle: LifeCycle, mature: Array | None = None) -> list[Array]:
    """The given numbers, arranged as `start` asks and scaled to the present number, if any.

    `mature` is 0 or 1 for each stage, where that differs from the cycle's own.
    """
    arranged, number = _arranged(p, cycle), present_number(p)
    weights = unit_weights(p, cycle.mature if mature is None else mature)
    if mature is None and not weights.any():  # Without births, no stage stands out as counted.
        weights = np.ones(p.size)
    if number is None and p.life_history and p.initial is None and p.start != "even":
        number = UNKNOWN_NUMBER if arranged[0] @ weights else None
    return arranged if number is None else scaled_to(number, arranged, weights)


def ages_at_the_start(p: Matrix) -> Array | None:
    """For facts: their settled mix before any action, whose young have yet to grow up."""
    return stable_ages(adjusted(baseline(p), p))


def _arranged(p: Matrix, cycle: LifeCycle) -> list[Array]:
    given = given_starts(p)
    if p.life_history and p.initial is None and p.start in ("given", "stable"):
        # Facts come with no numbers by age. Where no young mature, only adults are there.
        stable = ages_at_the_start(p)
        return [cycle.mature.astype(float) if stable is None else stable]
    match p.start:
        case "reversed":
            return [start[::-1] for start in given]
        case "even":
            return [np.full(p.size, 100.0)]
        case "stable":
            stable = perron_vector(cycle.matrix, spectrum(cycle.matrix))
            if stable is None:
                message = _(
                    "This matrix has no stable structure to start from. Choose another start."
                )
                raise InputError(message, "start")
            return [start.sum() * stable for start in given]
    return given
