"""The growth that the rates give, against the trend of the counts, and what would close the gap."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..catalogue import Array
from ..counts.trend import estimate_trend
from ..population import Series
from ..search import break_even
from .demography import mature_growth, mature_part
from .harvest import adult_take
from .life_cycle import LifeCycle, Rate, adjusted, baseline
from .parameters import MAX_ENTRY, Matrix
from .protection import rate_elasticities

SAME_GROWTH = 5e-5
"""Yearly rates this close are taken as one: no figure on a page would tell them apart."""
_MOST_RATES, _MOST_OF_A_LARGE_MATRIX, _LARGE = 10, 4, 60


@dataclass(frozen=True)
class Rates:
    """What the population lived under while it was counted: its threats, but no action."""

    cycle: LifeCycle
    time_step: float = 1
    spared: Array | float = 1.0
    """The share of those arriving in each stage that threats leave in a step."""

    @property
    def threatened(self) -> LifeCycle:
        """A whole step, with the threats' toll."""
        cycle, spared = self.cycle, np.reshape(self.spared, (-1, 1))
        moves, young = spared * cycle.survival, spared * cycle.births
        mature = tuple(np.flatnonzero(cycle.mature).tolist())
        return LifeCycle(cycle.stages, moves, young, mature_stages=mature)

    @property
    def growth(self) -> float:
        """Of the mature animals, in a step."""
        return mature_growth(self.threatened)

    @property
    def yearly_log_growth(self) -> float:
        """−∞ where the life cycle never closes."""
        growth = self.growth
        return math.log(growth) / self.time_step if growth > 0 else -math.inf

    def step_growth(self, yearly_log_growth: float) -> float:
        return math.exp(np.clip(yearly_log_growth * self.time_step, -100, 100))


RatesOf = Callable[[Any], Rates]
"""From a `Matrix`, or from the parameters of a model that extends it."""


def before_actions(p: Matrix) -> Rates:
    """The stage matrix's rates, as the sliders have them."""
    return Rates(adjusted(baseline(p), p), p.time_step)


def disagrees(counts: Series, yearly_log_growth: float) -> bool:
    """Whether this growth lies outside the counts' 95% interval. False where they give none."""
    interval = estimate_trend(counts).interval
    if interval is None:
        return False
    return not interval[0] - SAME_GROWTH <= yearly_log_growth <= interval[1] + SAME_GROWTH


def _value_giving(target: float, growth_at: Callable[[float], float], most: float) -> float | None:
    """Where a growth that rises with a value meets `target`, between 0 and `most`."""
    # Widened step by step: at a far limit the eigenvalues lose their accuracy.
    reach = min(most, 1.0)
    while reach < most and growth_at(reach) < target:
        reach = min(most, 30 * reach)
    return break_even(lambda value: growth_at(value) - target, 0, reach)


def reconcilable_facts(p: Matrix) -> list[str]:
    """The paths, within the life history, of the facts that can take any value in a range."""
    assert p.life_history
    return [*p.life_history.survival_stages(), "young_per_female", "breeding_share"]


def reconciling_fact(
    p: Matrix, path: str, trend: float, rates_of: RatesOf = before_actions
) -> float | None:
    """The value of one fact that alone gives the yearly log growth `trend`, or None."""
    facts = p.life_history
    assert facts

    def growth_at(value: float) -> float:
        return rates_of(p.model_copy(update={"life_history": facts.changed({path: value})})).growth

    _least, most = facts.declaration(path).limits or (0, MAX_ENTRY)
    return _value_giving(rates_of(p).step_growth(trend), growth_at, most)


def weightiest_rates(cycle: LifeCycle) -> list[Rate]:
    """By falling elasticity; of a large matrix, only the first few."""
    rates, found = cycle.rates(), rate_elasticities(mature_part(cycle))
    if found is not None:
        rates.sort(key=lambda rate: -round(found.value(rate), 9))
    return rates[: _MOST_RATES if len(cycle.moves) < _LARGE else _MOST_OF_A_LARGE_MATRIX]


def reconciling_rate(rates: Rates, rate: Rate, trend: float) -> float | None:
    """The value of one rate that alone gives the yearly log growth `trend`, or None."""

    def growth_at(value: float) -> float:
        return replace(rates, cycle=rates.cycle.with_rates({rate: value})).growth

    most = min(rates.cycle.limit(rate), MAX_ENTRY)
    return _value_giving(rates.step_growth(trend), growth_at, most)


def extra_deaths(rates: Rates, trend: float) -> float:
    """The share of every stage that would have to be lost each year besides, to give `trend`.

    Negative where the counts do better than the rates: the share that would have to arrive.
    """
    return -math.expm1(min(trend - rates.yearly_log_growth, 700))


def extra_adult_deaths(rates: Rates, trend: float) -> float | None:
    """As `extra_deaths`, if they fell on mature animals alone. None where no share would do."""
    return adult_take(rates.threatened, rates.time_step, rates.step_growth(trend))
