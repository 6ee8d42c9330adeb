"""What the average rates give without chance: growth, and the mix of ages."""

import math

import numpy as np
from scipy.optimize import brentq

from ..catalogue import Array
from ..life_history import LifeHistory
from ._parameters import Sites


def survival_by_age(facts: LifeHistory) -> Array:
    """Through a year, from each age from 1 to that of first breeding."""
    ages = range(1, facts.first_breeding_age + 1)
    return np.array([facts.value_at(facts.survival_path(age)) for age in ages], dtype=float)


def growth_rate(facts: LifeHistory, births: float = 1, survival: float = 1) -> float:
    """λ, from Euler and Lotka's equation, with births and every survival times these factors."""
    adult, first = facts.adult_survival, facts.first_breeding_age
    reaching = facts.first_year_survival * survival_by_age(facts)[:-1].prod()
    recruits = facts.daughters * births * reaching
    if recruits < 1e-100:
        return 0 if facts.last_breeding_age else adult * survival
    seasons = np.arange((facts.last_breeding_age or first + 3000) - first + 1)
    log_young = math.log(recruits) + seasons * math.log(max(adult, 1e-300))

    def log_sum(log_growth: float) -> float:
        return float(np.logaddexp.reduce(log_young - (first + seasons) * log_growth))

    return survival * math.exp(brentq(log_sum, -250, 50))


def best_growth(p: Sites, inbreeding: float = 0) -> float:
    """At the best site, with the average toll of catastrophes, and young that are so inbred."""
    births = max(site.quality for site in p.sites) * math.exp(
        -inbreeding * p.lethal_equivalents / 2
    )
    return growth_rate(p.life_history, births, 1 - p.catastrophe_odds * p.catastrophe_kill)


def stable_mix(facts: LifeHistory) -> tuple[Array, Array]:
    """The young of both sexes at each age from 1, for each adult female; and the adults' shares
    at each age from that of first breeding. Without a last breeding age those are one class."""
    growth, young_ages = growth_rate(facts), facts.first_breeding_age - 1
    if not growth:
        return np.zeros(young_ages), np.ones(1)
    yearlings = facts.young_per_female * facts.breeding_share * facts.first_year_survival
    young = np.cumprod(np.append(yearlings, survival_by_age(facts))[:young_ages] / growth)
    adults = (facts.adult_survival / growth) ** np.arange(facts.size - young_ages)
    return young, adults / adults.sum()
