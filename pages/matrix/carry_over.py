"""A population on its way to and from the other pages."""

from collections.abc import Mapping
from typing import Any

from components.page import AnyCase, Button
from model.language import N_, _
from model.life_history import EXAMPLE
from model.matrix import Matrix
from model.matrix.editing import fitting_years
from model.parameters import Change
from model.population import SHARED, Population
from model.risk.new_population import first_risk

FACTS_YEARS = 30


def afresh(values: Mapping[str, Any]) -> Change:
    """Every parameter for a population of which only `values` are known."""
    p = Matrix.parse({**values, "years": values.get("time_step", 1)})
    return Change(p.as_json() | {"years": fitting_years(FACTS_YEARS, p.time_step, p.size)})


def _without_the_horizons_range(p: Matrix) -> Matrix:
    """The horizon does not travel, so neither can its range."""
    return p.model_copy(update={"ranges": tuple(row for row in p.ranges if row[0] != "years")})


def gives(case: AnyCase) -> Population:
    p = case.parameters
    if p.life_history:
        return Population.of(p)
    given = _without_the_horizons_range(p).differences()
    rates = {name: v for name, v in given.items() if name not in (*SHARED, "years")}
    return Population.of(p, rates={"preset": p.preset} | rates, origin=case.origin.example_key)


def takes(population: Population) -> Change:
    """With neither facts nor rates, the example facts stand in."""
    values = population.shared_values()
    if population.life_history:
        return afresh(values)
    if population.rates is not None:
        rates = {name: v for name, v in population.rates.items() if name in Matrix.model_fields}
        return afresh(rates | values)
    note = _("Now describe your species: move each slider to what you know of it.")
    return Change(afresh(values | {"life_history": EXAMPLE}).values, (note,))


def _carry_over(case: AnyCase) -> Change:
    first = first_risk(_without_the_horizons_range(case.parameters).differences())
    return Change(first.values, first.notes, model="risk")


CARRY_OVER = Button(N_("Estimate its extinction risk"), _carry_over)
