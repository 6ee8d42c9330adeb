"""Males and females over time, when hunters take females on their way to nest."""

import math
from collections.abc import Callable

import numpy as np

from ..catalogue import Array
from ..fitting import Fit, fit
from ..solver import ROUGH, State, solve
from .parameters import Hunting

_YEARS_TO_TURN = 20
"""Followed past enforcement and its delay: scarce males keep females falling for a while."""
MATINGS: dict[str, Callable[[float, float], float]] = {
    "females": lambda males, females: females,
    "harmonic": lambda males, females: males and 2 * males * females / (males + females),
    "geometric": lambda males, females: math.sqrt(males * females),
    "minimum": min,
}


def unchecked_effort(p: Hunting, elapsed: float) -> float:
    """The logistic rise of hunting, without enforcement."""
    fading = math.exp(-p.effort_growth * elapsed)
    return p.effort and p.effort / (p.effort + (1 - p.effort) * fading)


def enforced_after(p: Hunting) -> float:
    """Years from the start to enforcement; infinite without it."""
    return math.inf if p.enforcement_year is None else max(0, p.enforcement_year - p.start_year)


def years_until_turned(p: Hunting) -> float:
    """From the start until enforcement has had its effect; 0 without it."""
    return 0.0 if p.enforcement_year is None else enforced_after(p) + p.delay + _YEARS_TO_TURN


def effort_curve(p: Hunting) -> Callable[[float], tuple[float, float]]:
    """The shares hunted and spared. Near total hunting, 1 − h would be mere rounding noise."""
    begins, held, first, growth = enforced_after(p), final_effort(p), p.effort, p.effort_growth

    def shares(elapsed: float) -> tuple[float, float]:
        if elapsed >= begins:
            return held, 1 - held
        if not (first and growth):
            return first, 1 - first
        spared = (1 - first) * math.exp(-growth * elapsed)
        return first / (first + spared), spared / (first + spared)

    return shares


def final_effort(p: Hunting) -> float:
    """The effort that holds in the long run."""
    if p.enforcement_year is not None:
        return (1 - p.enforcement_cut) * unchecked_effort(p, enforced_after(p))
    return 1.0 if p.effort_growth and p.effort else p.effort


def project(p: Hunting, elapsed: Array, *, rough: bool = False) -> tuple[Array, Array, Array]:
    """The shares of males and of females, and the log of the total over its first value.

    Doubling both sexes doubles every rate. So one run serves every starting number, and in shares
    neither runaway growth nor a long decline leaves the range of a float.
    """
    effort, matings, birth_rate = effort_curve(p), MATINGS[p.mating], p.birth_rate
    begins, deaths_before, deaths_after = enforced_after(p), p.deaths(enforced=False), p.deaths()

    def rates(time: float, now: State, then: State) -> State:
        males, females, log_total = now
        hunted, spared = effort(time)
        male_deaths, female_deaths = deaths_after if time >= begins else deaths_before
        pairs = matings(max(then[0], 0.0), max(then[1], 0.0))
        recruits = birth_rate * spared * pairs * math.exp(min(then[2] - log_total, 600))
        male_change = recruits - male_deaths * males
        female_change = recruits - (female_deaths + hunted) * females
        growth = (male_change + female_change) / (males + females)
        return male_change - growth * males, female_change - growth * females, growth

    # The log starts at 1, where a relative tolerance means something.
    start = (1 / (1 + p.sex_ratio), p.sex_ratio / (1 + p.sex_ratio), 1.0)
    kinks = [begins]
    accuracy = {"tolerance": ROUGH, "floor": 1e-14} if rough else {"floor": 1e-100}
    males, females, log_total = solve(rates, start, elapsed, delay=p.delay, kinks=kinks, **accuracy)
    return males.clip(0), females.clip(0), log_total - 1


def females_per_male(males: Array, females: Array) -> Array:
    """Not a number once males are too few a share to divide by."""
    return np.divide(females, males, out=np.full_like(males, np.nan), where=males > 1e-90)


def predict(p: Hunting, years: Array) -> Array:
    """What a survey would find in these calendar years."""
    males, females, _log_total = project(p, years - p.start_year)
    return females_per_male(males, females)[:, None]


def females_left(p: Hunting) -> float:
    """Females at the horizon, as a share of those at the start."""
    _males, females, log_total = project(p, np.array([0, p.years]), rough=True)
    return float(females[0] and females[1] / females[0] * math.exp(min(log_total[1], 600)))


def best_fit(p: Hunting, name: str) -> Fit:
    return fit(predict, p, name)
