"""A population from another page opens here with its adults and rates, and unhunted."""

import datetime
import math
from typing import Any

from components.arrival import note_on_missing_numbers, note_on_rates, usable
from components.examples import is_iguanas_name
from components.populations import animals
from model.adults import adult_rates, female_share, females_per_unit
from model.hunting.parameters import Hunting
from model.language import _
from model.parameters import Change
from model.population import Population, last_found


def take(population: Population) -> Change:
    if is_iguanas_name(population.name) and not population.life_history:
        return Change({}, (_("This page opens with its own figures for the iguana."),))
    year, count = last_found(population.counts) or (datetime.date.today().year, None)
    if population.initial_adults is not None:
        count = population.initial_adults
    rates = usable(Hunting, vars(adult_rates(population.life_history)))
    values: dict[str, Any] = {
        "effort": 0,
        "observations": [],
        "start_year": math.floor(year),
        "fit_parameter": "year_round_females",
        **rates,
    }
    start = note_on_missing_numbers(population)
    if count is not None and (each := females_per_unit(population)):
        share = female_share(population)
        adults = count * each / share
        numbers = {"adults_low": adults, "adults_high": adults, "sex_ratio": share / (1 - share)}
        if len(usable(Hunting, numbers)) == len(numbers):
            values |= numbers
            start = _(
                "It starts in {year} with {females} females and {males} males; the sex ratio is "
                "assumed. The trend of any counts is not used here.",
                year=values["start_year"],
                females=animals(adults * share),
                males=animals(adults * (1 - share)),
            )
    unhunted = _("No hunting is set yet. Add only what your death rate does not already include.")
    return Change(values, (start, note_on_rates(rates), unhunted))
