"""A population's counts and facts, for the models that follow adults in continuous time."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import wrightomega

from .catalogue import Array
from .language import significant
from .life_history import Fact, LifeHistory
from .parameters import Parameters
from .population import Population


def female_share(population: Population) -> float:
    """Of adults: as at birth, or else a half. Neither sex is ever wholly absent."""
    facts = population.life_history
    return min(max(facts.female_share, 0.01), 0.99) if facts else 0.5


def females_per_unit(population: Population) -> float | None:
    """The adult females that one of those counted stands for. None for an index.

    A head count of no stated kind, or of all ages, is taken for adults of both sexes.
    """
    each = {"pairs": 1.0, "females": 1.0, "index": None}
    return each.get(population.unit, female_share(population))


@dataclass(frozen=True, kw_only=True)
class AdultRates:
    """Each is None if the facts that the user gave do not tell it."""

    death_rate: float | None = None
    delay: float | None = None
    birth_rate: float | None = None
    """Daughters that reach adulthood, for each adult female and year."""
    examples: tuple[Fact, ...] = ()
    """The facts that the `birth_rate` rests on, and that are still examples."""


def adult_rates(facts: LifeHistory | None) -> AdultRates:
    """The rates of f' = b f(t − τ) − μ f with the facts' survival s, age τ and growth λ.

    μ = −ln s, and b = (r + μ) e^(rτ) with r = ln λ, from the characteristic equation. Once the
    young per female are given, or the growth is matched to counts, examples stand in for the rest:
    the three rates only make sense together.
    """
    if facts is None:
        return AdultRates()
    age = facts.first_breeding_age
    examples = tuple(name for name in facts.examples if age > 1 or name != "juvenile_survival")
    breeding_known = "young_per_female" not in examples or facts.matched_to_counts
    unknown = () if breeding_known else examples
    deaths = births = None
    if facts.adult_survival and "adult_survival" not in unknown:
        deaths = abs(math.log(facts.adult_survival))
        growth = float(np.abs(np.linalg.eigvals(np.add(*facts.age_classes()))).max())
        # With an age at last breeding they may fall faster than any birth rate allows.
        if breeding_known and growth >= facts.adult_survival:
            births = max(0.0, math.log(growth) + deaths) * growth**age
    return AdultRates(
        death_rate=deaths,
        delay=None if "first_breeding_age" in unknown else age,
        birth_rate=births,
        examples=examples if breeding_known else (),
    )


def log_growth(birth_rate: float, death_rate: float, delay: float) -> float:
    """The r of f' = b f(t − τ) − μ f, which solves r + μ = b e^(−rτ). b must be above zero."""
    if not delay:
        return birth_rate - death_rate
    exponent = math.log(birth_rate * delay) + death_rate * delay
    return float(np.real(wrightomega(exponent))) / delay - death_rate


def usable(model: type[Parameters], rates: Mapping[str, float | None]) -> dict[str, float]:
    """Those that are known and within the model's limits, to six digits."""

    def fits(name: str, value: float) -> bool:
        low, high = model.declaration(name).limits or (value, value)
        return low <= value <= high

    known = {name: significant(rate, 6) for name, rate in rates.items() if rate is not None}
    return {name: rate for name, rate in known.items() if fits(name, rate)}


def examples_after(examples: Sequence[str], changes: Mapping[str, Any]) -> list[str]:
    """Those that still bear on a rate, once the user has set the rates among these `changes`."""
    own_rate = {"adult_survival": "death_rate", "first_breeding_age": "delay"}
    if not {"birth_rate", "recruitment"} & changes.keys():
        return list(examples)
    return [name for name in examples if name in own_rate and own_rate[name] not in changes]


def midway(series: Mapping[str, Array], sex: str = "females") -> Array:
    """Between the low and the high estimate."""
    return series[f"{sex}_low"] / 2 + series[f"{sex}_high"] / 2
