"""A population's way into the risk model, which is the same from every page, and its way out."""

from collections.abc import Mapping
from typing import Any

from ..counts.parameters import Counts
from ..language import _, years_text
from ..life_history import EXAMPLE
from ..matrix.species import IGUANA_RATES
from ..matrix.spectrum import perron_vector, spectrum
from ..parameters import Change
from ..population import Population
from .environment import environment_of
from .parameters import Risk
from .simulation import longest_horizon
from .start import has_head_count, has_real_structure

_START = ("stages", "initial", "initial_high", "start", "time_step")
_RATES = ("matrix", "births", "adjusted", *IGUANA_RATES)


def first_risk(values: Mapping[str, Any], *notes: str, years: float | None = None) -> Change:
    """Every risk parameter for a population of which only `values` are known.

    It looks `years` ahead, or the default horizon, unless its steps are too short for that.
    """
    p = Risk.parse({**values, "years": values.get("time_step", 1)})
    usual = years or values.get("years") or Risk().years
    p = p.changed({"years": min(usual, longest_horizon(p))})
    mean = environment_of(p).mean.matrix
    lacks_stages = not (has_head_count(p) and has_real_structure(p)) and not p.life_history
    if lacks_stages and perron_vector(mean, spectrum(mean)) is not None:
        # A number of adults is then all that the user has to add.
        p = p.changed({"start": "stable"})
    if not (p.is_hunted or p.catastrophe_odds or p.loses_habitat):
        # Its bad years may yet come from another page, so this does not say that it has none.
        notes += (_("No threats are set: add those of this population, and check its bad years."),)
    if p.years < usual:
        notes += (_("With steps this short, it looks {years} ahead.", years=years_text(p.years)),)
    return Change(p.as_json(), notes)


def first_risk_of(population: Population, *notes: str) -> Change:
    """As `first_risk`, for another model's population. Without rates it gets example facts."""
    values = {**(population.rates or {}), **population.shared_values()}
    if population.threshold is not None:
        values["threshold"] = population.threshold
    if not population.life_history and population.rates is None:
        values["life_history"] = EXAMPLE
    # Counts that came by way of the matrix are looked at as far ahead as in their own model.
    years = population.years or (Counts().years if population.counts else None)
    return first_risk(values, *notes, years=years)


def population_of(p: Risk, origin: str = "") -> Population:
    """Its counts, start and rates, for another model. Threats and actions stay behind.

    `origin` is the example that it is, which holds only while its own rates go with it.
    """
    if p.life_history:
        return Population.of(p)
    changed = p.differences()
    start = {name: changed[name] for name in _START if name in changed}
    if not p.environments:
        rates = {name: changed[name] for name in _RATES if name in changed}
        return Population.of(p, rates={"preset": p.preset} | start | rates, origin=origin)
    mean = environment_of(p).mean
    rates = {"matrix": mean.matrix.tolist(), "births": mean.births.tolist()}
    return Population.of(
        p, rates=start | rates, rates_note=_("The observed years were replaced by their mean.")
    )
