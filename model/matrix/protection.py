"""What to protect: how λ answers to each vital rate, and what an action has changed."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from ..catalogue import Array
from ..refusal import check_time
from ..search import break_even
from .demography import mature_growth, mature_part
from .life_cycle import Kind, LifeCycle, Rate, baseline
from .parameters import Matrix
from .spectrum import perron_roots, perron_vectors, sensitivity_of, spectrum

TRIAL_SHARE = 0.1
"""The size of a modest gain: of the deaths or, where most die, of the survivors."""
_MOST_TRIED = 30
_SHORTLIST = 4


@dataclass(frozen=True)
class VitalRate:
    name: str
    kind: Kind
    value: float
    sensitivity: float
    elasticity: float
    """Over two seasons these add up to 2, since every yearly flow is a product of two rates."""


@dataclass(frozen=True)
class Gain:
    """A modest gain in one stage's survival, and the mature animals' growth in a step with it."""

    stage: int
    """From 1. With facts on the species it is an age, and 0 is the first year."""
    survival: float
    raised_survival: float
    growth_rate: float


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
    """The mature animals' growth rate, with one rate set to `value`."""
    check_time()
    return mature_growth(cycle.with_rates({rate: value}))


def growth_averting(cycle: LifeCycle, stage: int, share: float) -> float:
    """The mature animals' growth rate, with a share of the deaths averted in one stage, from 0."""
    check_time()
    return mature_growth(cycle.averting(share * (np.arange(len(cycle.moves)) == stage)))


def modest_share(survival: ArrayLike) -> Array:
    """The share of the deaths to avert, for a survival s to become s + min(s, 1 − s)/10.

    A tenth fewer deaths alone would triple a hatchling's survival, and so always favour it.
    """
    survival = np.asarray(survival, dtype=float)
    return TRIAL_SHARE * survival / np.maximum(survival, 1 - survival)


def modestly_raised(survival: float) -> float:
    return survival + float(modest_share(survival)) * max(0.0, 1 - survival)


def with_modest_gains(cycle: LifeCycle) -> LifeCycle:
    """In every stage at once."""
    return cycle.averting(modest_share(cycle.moves.sum(axis=0)))


def best_first(gains: Iterable[Gain], growth_now: float) -> list[Gain]:
    """Those that raise the growth rate, by how much. Of any that tie, the youngest comes first."""
    ranked = sorted(gains, key=lambda gain: -gain.growth_rate)
    ranked = [gain for gain in ranked if gain.growth_rate > growth_now * (1 + 1e-12)]
    tied = [gain for gain in ranked if gain.growth_rate >= ranked[0].growth_rate * (1 - 1e-13)]
    return [*sorted(tied, key=lambda gain: gain.stage), *ranked[len(tied) :]]


def modest_gains(cycle: LifeCycle) -> list[Gain]:
    """Each stage's, best first. Empty if no stage gains, or if the matrix has no births."""
    if not cycle.mature.any():
        return []
    stages, part = _promising(cycle), mature_part(cycle)
    raised, survival = with_modest_gains(part).moves, part.moves.sum(axis=0).tolist()
    columns = np.arange(len(raised))
    tried = [replace(part, moves=np.where(columns == i, raised, part.moves)) for i in stages]
    check_time()
    now, *growths = perron_roots(np.array([each.matrix for each in (part, *tried)])).tolist()
    gains = (
        Gain(i + 1, survival[i], modestly_raised(survival[i]), growth)
        for i, growth in zip(stages, growths, strict=True)
    )
    return best_first(gains, now)


def best_stage(gains: list[Gain]) -> int | None:
    return gains[0].stage if gains else None


def most_to_gain(cycle: LifeCycle) -> int | None:
    """The stage, from 1, where a modest gain in survival raises growth most."""
    return best_stage(modest_gains(cycle))


def _promising(cycle: LifeCycle) -> list[int]:
    """Every stage or, to keep a large matrix quick, the best by two estimates of their gain."""
    size = len(cycle.moves)
    found = rate_elasticities(mature_part(cycle)) if size > _MOST_TRIED else None
    if found is None:
        return list(range(size))
    before, after = (each.moves.sum(axis=0) for each in (cycle, with_modest_gains(cycle)))
    rise = np.divide(after - before, before, out=np.zeros(size), where=before > 0)
    estimates = found.moves.sum(axis=0) * np.array([rise, np.log1p(rise)])
    return sorted(set(np.argsort(-estimates, kind="stable")[:, :_SHORTLIST].ravel().tolist()))


def costliest_rates(cycle: LifeCycle) -> list[Rate]:
    """The rate with the greatest elasticity, and any that tie. Empty without elasticities."""
    found = rate_elasticities(mature_part(cycle))
    if found is None:
        return []
    most = max(found.moves.max(), found.young.max())
    return [rate for rate in cycle.rates() if found.value(rate) > most * (1 - 1e-9)]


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
    return break_even(lambda share: growth_averting(cycle, stage, share) - 1, 0, 1)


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


def rates_by_elasticity(p: Matrix) -> list[Rate]:
    """The rates before any change or action, from the one that moves λ most to the least."""
    found = rate_elasticities(cycle := baseline(p))
    return sorted(cycle.rates(), key=lambda rate: -round(found.value(rate), 9) if found else 0)
