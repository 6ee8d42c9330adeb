"""The long run under a constant effort: growth, the sex ratio, and how much can be borne."""

import math

from scipy.special import wrightomega

from model.hunting.dynamics import MATINGS, enforced_after, unchecked_effort
from model.hunting.parameters import Hunting
from model.search import break_even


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


def settled_ratio(p: Hunting, effort: float) -> float | None:
    """Females per male in the end; None where males vanish relative to females."""
    male_deaths, female_deaths = p.deaths(effort)
    rate = growth_rate(p, effort)
    if rate + female_deaths > 1e-12 and rate + male_deaths > 1e-12:
        return (rate + male_deaths) / (rate + female_deaths)
    if male_deaths == female_deaths:
        return p.sex_ratio
    return 0.0 if female_deaths > male_deaths else None


def bearable_effort(p: Hunting) -> float | None:
    """The most hunting that allows no decline, for any mating; None if it declines unhunted."""
    return break_even(lambda effort: _replacement(p, effort, 0), 0, 1)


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
    """The least cut, in the enforcement year or else at the start, that ends the decline."""
    bearable = bearable_effort(p)
    if bearable is None:
        return None
    reached = unchecked_effort(p, 0 if p.enforcement_year is None else enforced_after(p))
    return 1 - bearable / reached if reached > bearable else 0.0
