"""What to protect: how λ answers to each vital rate, and what an action has changed."""

from dataclasses import dataclass, replace

import numpy as np

from model.catalogue import Array
from model.matrix.life_cycle import Kind, LifeCycle, Rate
from model.matrix.spectrum import perron_root, perron_vectors, sensitivity_of, spectrum
from model.refusal import check_time
from model.search import break_even


@dataclass(frozen=True)
class VitalRate:
    name: str
    kind: Kind
    value: float
    sensitivity: float
    elasticity: float
    """Over two seasons these add up to 2, since every yearly flow is a product of two rates."""


def vital_rates(
    cycle: LifeCycle, names: dict[Rate, str], growth_rate: float, sensitivity: Array
) -> list[VitalRate]:
    slopes = cycle.rate_sensitivities(sensitivity)
    measured = ((name, r.kind, cycle.value(r), slopes.value(r)) for r, name in names.items())
    return [VitalRate(*rate, rate[2] * rate[3] / growth_rate) for rate in measured]


def rate_elasticities(cycle: LifeCycle) -> LifeCycle | None:
    """Each rate's elasticity, in its place."""
    found = spectrum(cycle.matrix)
    sensitivity = sensitivity_of(*perron_vectors(cycle.matrix, found))
    if sensitivity is None:
        return None
    slopes = cycle.rate_sensitivities(sensitivity / found.growth_rate)
    return replace(cycle, moves=slopes.moves * cycle.moves, young=slopes.young * cycle.young)


def growth_with(cycle: LifeCycle, rate: Rate, value: float) -> float:
    check_time()
    return perron_root(cycle.with_rates({rate: value}).matrix)


def break_even_value(cycle: LifeCycle, rate: Rate) -> float | None:
    """The value of one rate at which λ is 1, or None if there is none within its limit."""
    most = cycle.limit(rate)
    if rate.kind == "births":
        # Widened step by step: at the far limit the eigenvalues lose their accuracy.
        reaches = (max(cycle.value(rate), 1) * 10.0**power for power in range(9))
        most = next((value for value in reaches if growth_with(cycle, rate, value) >= 1), 0)
    return break_even(lambda value: growth_with(cycle, rate, value) - 1, 0, most)


def break_even_share(cycle: LifeCycle, stage: int) -> float | None:
    """The share of one stage's deaths to avert for λ to be 1; None if there is none."""
    only = np.arange(len(cycle.stages)) == stage
    return break_even(lambda share: perron_root(cycle.averting(share * only).matrix) - 1, 0, 1)


def contributions(before: LifeCycle, after: LifeCycle) -> dict[Rate, float] | None:
    """The change in λ, split by rate. None where λ has no derivative on the way.

    Each rate's change is weighted by its mean sensitivity along the straight path between the two,
    so the parts add up to the whole, which a midpoint's sensitivity only nears.
    """
    change = replace(before, moves=after.moves - before.moves, young=after.young - before.young)
    parts = dict.fromkeys(change.rates(), 0.0)
    nodes, weights = np.polynomial.legendre.leggauss(12)
    for along, weight in zip((nodes + 1) / 2, weights / 2, strict=True):
        check_time()
        between = replace(
            before,
            moves=before.moves + along * change.moves,
            young=before.young + along * change.young,
        )
        sensitivity = sensitivity_of(*perron_vectors(between.matrix, spectrum(between.matrix)))
        if sensitivity is None:
            return None
        slopes = between.rate_sensitivities(sensitivity)
        for rate in parts:
            parts[rate] += weight * slopes.value(rate) * change.value(rate)
    return parts
