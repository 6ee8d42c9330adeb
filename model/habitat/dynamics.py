"""Females in a shrinking swamp, and their eggs on a shrinking beach."""

import math
from dataclasses import dataclass

from ..catalogue import Array
from ..fitting import Fit, fit
from ..solver import TOLERANCE, State, solve
from .parameters import Habitat

FLOOR = 1e-3
"""No area falls below this share of its first value."""
_MAX_LOG_DEATHS = 25.0  # A life of under a millisecond: beyond it nothing changes but stiffness.


@dataclass(frozen=True)
class Area:
    """A habitat that is cleared and then restored. Times are years from the start."""

    first: float
    loss_rate: float
    restoration_rate: float
    loss_end: float

    @property
    def gone_after(self) -> float | None:
        """When it reaches its floor, if it does."""
        if self.loss_rate * self.loss_end < self.first * (1 - FLOOR):
            return None
        return self.first * (1 - FLOOR) / self.loss_rate

    @property
    def final(self) -> float:
        """Its size once clearing and any restoration are over."""
        return self.first if self.restoration_rate else self.at(self.loss_end)

    @property
    def kinks(self) -> list[float]:
        lost = self.first - self.at(self.loss_end)
        whole = self.loss_end + lost / self.restoration_rate if self.restoration_rate else math.inf
        return [self.gone_after or math.inf, self.loss_end, whole]

    def at(self, time: float) -> float:
        if time <= self.loss_end:
            return max(self.first - self.loss_rate * time, self.first * FLOOR)
        least = max(self.first - self.loss_rate * self.loss_end, self.first * FLOOR)
        return min(least + self.restoration_rate * (time - self.loss_end), self.first)


def areas(p: Habitat) -> tuple[Area, Area]:
    """The swamp and the beach."""
    end = max(0.0, p.loss_end_year - p.start_year)
    return (
        Area(p.swamp_area, p.swamp_loss_rate, p.swamp_restoration_rate, end),
        Area(p.beach_area, p.beach_loss_rate, p.beach_restoration_rate, end),
    )


def raised_death_rate(p: Habitat) -> float:
    """The death rate while clearing is felt."""
    return p.death_rate * math.exp(min(p.response * p.swamp_loss_rate, _MAX_LOG_DEATHS))


def response_end(p: Habitat) -> float:
    """Years from the start until the death rate is back to normal."""
    cleared = areas(p)[0].gone_after or p.loss_end_year - p.start_year
    return cleared + p.response_delay


def project(p: Habitat, elapsed: Array, tolerance: float = TOLERANCE) -> Array:
    """Females and eggs by the low estimate, then by the high one: shape (4, len(elapsed))."""
    swamp, beach = areas(p)
    raised, normal, calm = raised_death_rate(p), p.death_rate, response_end(p)
    recruitment, clutch = p.recruitment, p.clutch
    swamp_low, swamp_high = p.swamp_density_low, p.swamp_density_high
    beach_low, beach_high = p.beach_density_low, p.beach_density_high

    def rates(time: float, now: State, then: State) -> State:
        few, few_eggs, many, many_eggs = now
        trees, sand = swamp.at(time), beach.at(time)
        deaths = raised if time < calm else normal
        return (
            recruitment * then[1] * (1 - few / (swamp_low * trees)) - deaths * few,
            clutch * few * (1 - few_eggs / (beach_low * sand)),
            recruitment * then[3] * (1 - many / (swamp_high * trees)) - deaths * many,
            clutch * many * (1 - many_eggs / (beach_high * sand)),
        )

    start = (p.females_low, p.eggs_low, p.females_high, p.eggs_high)
    kinks = [*swamp.kinks, *beach.kinks, calm]
    return solve(rates, start, elapsed, delay=p.delay, kinks=kinks, tolerance=tolerance).clip(0)


def predict(p: Habitat, years: Array) -> Array:
    """The low and high numbers of females in these calendar years."""
    return project(p, years - p.start_year)[::2].T


def best_fit(p: Habitat, name: str) -> Fit:
    return fit(predict, p, name)
