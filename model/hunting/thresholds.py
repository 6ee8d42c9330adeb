"""The long run under a constant effort: growth, the sex ratio, and how much can be borne."""

import math

import numpy as np
from scipy.special import wrightomega

from ..search import break_even
from .dynamics import MATINGS, enforced_after, predict, unchecked_effort
from .parameters import Hunting

STEADY = 1e-9
"""A yearly rate nearer to zero than this is rounding."""


def _replacement(p: Hunting, effort: float, rate: float) -> float:
    """The recruits that each recruit leaves, discounted at a growth `rate`, less one."""
    males, females = (1 / max(rate + deaths, 1e-14) for deaths in p.deaths(effort))
    discount = math.exp(min(-rate * p.delay, 600))
    return p.birth_rate * (1 - effort) * discount * MATINGS[p.mating](males, females) - 1


def growth_rate(p: Hunting, effort: float) -> float:
    """z, the rate at which the breeding population grows in the end."""
    male_deaths, female_deaths = p.deaths(effort)
    births = p.birth_rate * (1 - effort)
    if births == 0:
        return -female_deaths
    if p.mating == "females":
        if p.delay < 1e-12:
            return births - female_deaths
        # Lambert's W of an exponential, which this computes without overflow.
        logarithm = math.log(births) + math.log(p.delay) + female_deaths * p.delay
        return float(wrightomega(logarithm).real) / p.delay - female_deaths
    slowest = -min(male_deaths, female_deaths)
    balanced = break_even(lambda rate: _replacement(p, effort, rate), slowest, births + 1)
    if balanced is not None:
        return balanced
    # No steady sex ratio: the sex that dies faster becomes ever scarcer, and limits mating.
    each = births * (2 if p.mating == "harmonic" else 1)
    fastest = max(male_deaths, female_deaths)
    scarce = break_even(
        lambda rate: each * math.exp(min(-rate * p.delay, 600)) - fastest - rate, -fastest, each
    )
    return slowest if scarce is None else min(scarce, slowest)


def female_trend(p: Hunting, effort: float) -> float:
    """The yearly rate of females in the end. Short of males, they fall no faster than they die."""
    rate = max(growth_rate(p, effort), -p.deaths(effort)[1])
    return 0.0 if abs(rate) < STEADY else rate


def settled_ratio(p: Hunting, effort: float) -> float | None:
    """Females per male in the end; None where males vanish relative to females."""
    if not p.sex_ratio:
        return 0.0
    male_deaths, female_deaths = p.deaths(effort)
    rate = growth_rate(p, effort)
    if rate + female_deaths > 1e-12 and rate + male_deaths > 1e-12:
        return (rate + male_deaths) / (rate + female_deaths)
    if male_deaths == female_deaths:
        if p.enforcement_year is None or not enforced_after(p):
            return p.sex_ratio
        # Nothing is born, so the ratio stays where enforcement found it.
        ratio = float(predict(p, np.array([p.start_year, p.enforcement_year]))[-1, 0])
        return ratio if math.isfinite(ratio) else None
    return 0.0 if female_deaths > male_deaths else None


def bearable_effort(p: Hunting) -> float | None:
    """The most hunting that allows no decline, for any mating; None if it declines unhunted."""
    limit = break_even(lambda effort: _replacement(p, effort, 0), 0, 1)
    return 0.0 if limit is None and growth_rate(p, 0) > -STEADY else limit


def bearable_year_round(p: Hunting, effort: float) -> float | None:
    """The year-round hunting of females at which they hold steady, beside this nesting `effort`.

    The hunting of males stays as it is in the end. Negative if females decline even without it.
    None where no rate balances: for want of males, or because males that never die pile up.
    """
    births, male_deaths = p.birth_rate * (1 - effort), p.deaths()[0]
    # The female death rate d at which births × Λ(1 / male_deaths, 1 / d) = 1.
    if p.mating == "females" or not births:
        balance = births
    elif p.mating == "harmonic" and male_deaths <= 2 * births:
        balance = 2 * births - male_deaths
    elif p.mating == "geometric" and male_deaths:
        balance = births**2 / male_deaths
    elif p.mating == "minimum" and male_deaths <= births + STEADY:
        balance = births
    else:
        return None
    return balance - p.death_rate - effort


def collapse_efforts(p: Hunting) -> tuple[float | None, float | None]:
    """The efforts past which the population dies out, and females vanish relative to males."""
    if p.mating != "females":
        return None, None
    male_deaths, female_deaths = p.deaths()
    births = p.birth_rate * math.exp(male_deaths * p.delay)
    return (
        (p.birth_rate - female_deaths) / (p.birth_rate + 1),
        (births + male_deaths - female_deaths) / (births + 1),
    )


def smallest_cut(p: Hunting) -> float | None:
    """The least cut in every kind of hunting that ends the decline; None if none does.

    It starts in the enforcement year, or else in the first.
    """
    if p.enforcement_year is None:
        p = p.model_copy(update={"enforcement_year": p.start_year})
    reached = unchecked_effort(p, enforced_after(p))
    if growth_rate(p.cut_by(0), reached) > -STEADY:
        return 0.0
    if growth_rate(p.cut_by(1), 0) <= -STEADY:
        return None
    cut = break_even(lambda cut: _replacement(p.cut_by(cut), (1 - cut) * reached, 0), 0, 1)
    return 1.0 if cut is None else cut
