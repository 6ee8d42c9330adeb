"""A population from another page opens here with its adults and rates, and unhunted."""

import math
from typing import Any

from components import today
from components.arrival import note_on_missing_numbers, note_on_rates, usable
from components.examples import is_iguanas_name
from components.quantities import animals
from model.adults import adult_rates, female_share, females_per_unit
from model.hunting.parameters import Hunting
from model.language import _, sentences
from model.parameters import Change
from model.population import Population, last_found


def take(population: Population) -> Change:
    if is_iguanas_name(population.name) and not population.life_history:
        return Change({}, (_("This page opens with its own figures for the iguana."),))
    year, count = last_found(population.counts) or (today.this_year(), None)
    if population.initial_adults is not None:
        year, count = population.year or year, population.initial_adults
    known = adult_rates(population.life_history)
    rates = usable(
        Hunting,
        {"birth_rate": known.birth_rate, "death_rate": known.death_rate, "delay": known.delay},
    )
    values: dict[str, Any] = {
        "effort": 0,
        "observations": [],
        "start_year": math.floor(year),
        "fit_parameter": "year_round_females",
        "example_facts": known.examples,
        **rates,
        **_hunting(population),
    }
    start = note_on_missing_numbers(population)
    if count is not None and (each := females_per_unit(population)):
        share = female_share(population)
        adults = count * each / share
        numbers = {"adults_low": adults, "adults_high": adults, "sex_ratio": share / (1 - share)}
        if len(usable(Hunting, numbers)) == len(numbers):
            values |= numbers
            start = _(
                "It starts in {year} with {females} females and, by assumption, {males} males.",
                year=values["start_year"],
                females=animals(adults * share),
                males=animals(adults * (1 - share)),
            )
    return Change(values, (sentences(start, note_on_rates(rates)),))


def _hunting(population: Population) -> dict[str, float]:
    """A share taken a year, as the rate at which both sexes are taken all year."""
    if not 0 < population.adult_hunting < 1:
        return {}
    rate = -math.log1p(-population.adult_hunting)
    return usable(Hunting, {"year_round_females": rate, "year_round_males": rate})
