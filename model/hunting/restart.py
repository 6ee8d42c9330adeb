"""A fresh start for the forecast: from a later survey, or from another population's numbers."""

import math
from typing import Any

import numpy as np

from ..adults import adult_rates, female_share, females_per_unit, usable
from ..field_data import LEAST_OUTLOOK, MOST_PER_MALE, Start, Survey, surveys_of_counts
from ..language import _, significant
from ..population import Population, last_found
from ..refusal import InputError
from .dynamics import final_effort, project, unchecked_effort
from .parameters import Hunting


def years_to_cover(start_year: float, years: float, this_year: float) -> float:
    """The horizon, lengthened if it would not reach well past this year."""
    longest = Hunting.declaration("years").limits or (1, years)
    return min(longest[1], max(years, this_year + LEAST_OUTLOOK - start_year))


def start_at_survey(p: Hunting, year: float) -> dict[str, Any]:
    """The starting values for that year. What its surveys do not give is the forecast's."""
    ratios = [Survey(year=y, sex_ratio=min(seen, MOST_PER_MALE)) for y, seen in p.observations]
    surveys = [each for each in p.surveys or ratios if each.year == year]
    males, females, log_total = project(p, np.array([0, max(year - p.start_year, 0)]))
    modelled = min(float(females[-1] / max(males[-1], 1e-9)), MOST_PER_MALE)
    start = Start.at(year, surveys, modelled, "adults")
    ratio, growth = start.ratio or significant(modelled, 4), math.exp(min(log_total[-1], 600))
    low, high = (round(adults * growth) for adults in (p.adults_low, p.adults_high))
    if start.females:
        low, high = (round(each * (1 + 1 / (start.ratio or modelled))) for each in start.females)
    if not 1 <= max(low, high) <= 1e12:
        raise InputError(
            _(
                "The forecast gives no usable number of adults for {year}. Enter your own count "
                "and its year under “The start”.",
                year=math.floor(year),
            )
        )
    return {"start_year": year, "adults_low": low, "adults_high": high, "sex_ratio": ratio}


def hunting_reached(p: Hunting, year: float) -> dict[str, Any]:
    """The values that carry the hunting on from that year. An earlier cut is worked into them."""
    if p.enforcement_year is None or p.enforcement_year > year:
        return {"effort": significant(unchecked_effort(p, year - p.start_year), 6)}
    males, females = p.year_round()
    return {
        "effort": significant(final_effort(p), 6),
        "effort_growth": 0,
        "year_round_males": males,
        "year_round_females": females,
        "enforcement_year": None,
        "enforcement_cut": 0,
        "year_round_cut": 0,
    }


def start_of(population: Population, this_year: float) -> dict[str, Any]:
    """The values that it tells: its rates, its latest number of adults, and any hunting."""
    year, count = last_found(population.counts) or (this_year, None)
    if population.initial_adults is not None:
        year, count = population.year or year, population.initial_adults
    known = adult_rates(population.life_history)
    rates = {"birth_rate": known.birth_rate, "death_rate": known.death_rate, "delay": known.delay}
    if 0 < population.adult_hunting < 1:  # A share taken a year, as a rate on both sexes.
        rate = -math.log1p(-population.adult_hunting)
        rates |= {"year_round_females": rate, "year_round_males": rate}
    values: dict[str, Any] = {"effort": 0, "observations": [], "start_year": math.floor(year)}
    if population.counts:
        surveys = surveys_of_counts(population.counts, population.unit)
        values |= {"surveys": surveys, "start_from": "given"}
    if count is not None and (each := females_per_unit(population)):
        share = female_share(population)
        adults = count * each / share
        numbers = {"adults_low": adults, "adults_high": adults, "sex_ratio": share / (1 - share)}
        if len(usable(Hunting, numbers)) == len(numbers):
            values |= numbers
    return values | usable(Hunting, rates)
