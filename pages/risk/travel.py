"""The population that the risk page hands to other pages, and how it opens one of theirs."""

from components.examples import origin_by_preset
from model.counts.parameters import Counts
from model.language import _
from model.life_history import EXAMPLE
from model.matrix.species import IGUANA_RATES
from model.parameters import Change
from model.population import Population
from model.risk.first import first_risk
from model.risk.years import Years
from pages.risk.names import Outlook

_START = ("stages", "initial", "initial_high", "start", "time_step")
_RATES = ("matrix", "births", "adjusted", *IGUANA_RATES)


def gives(case: Outlook) -> Population:
    p = case.parameters
    if p.life_history:
        return Population.of(p)
    changed = p.differences()
    start = {name: changed[name] for name in _START if name in changed}
    if not p.environments:
        rates = {name: changed[name] for name in _RATES if name in changed}
        rates = {"preset": p.preset} | start | rates
        return Population.of(p, rates=rates, origin=origin_by_preset(case))
    mean = Years(p).mean
    rates = {"matrix": mean.matrix.tolist(), "births": mean.births.tolist()}
    return Population.of(
        p, rates=start | rates, rates_note=_("The observed years were replaced by their mean.")
    )


def takes(population: Population) -> Change:
    values = {**(population.rates or {}), **population.shared_values()}
    notes = _against_the_forecast(population)
    if population.threshold is not None:
        values["threshold"] = population.threshold
    if not population.life_history and population.rates is None:
        values["life_history"] = EXAMPLE
        notes.insert(0, _("The facts on the species are examples: set those of yours."))
    # Counts that came by way of the matrix page are looked at as far ahead as on their own page.
    years = population.years or (Counts().years if population.counts else None)
    return first_risk(values, *notes, years=years)


def _against_the_forecast(population: Population) -> list[str]:
    """Why the risk here will not be that of the counts. Empty unless it comes from there."""
    if population.years is None:
        return []
    methods = _(
        "The years ahead and the threshold came along, but the method differs, and so may the "
        "risk: that page extends the trend of the counts, and this one simulates births and deaths."
    )
    if population.unit != "unstated":
        return [methods]
    return [methods, _("Until you set “What you count”, the threshold counts the young too.")]
