"""The population that the risk page hands to other pages, and how it opens one of theirs."""

from model.language import _
from model.life_history import EXAMPLE
from model.matrix.species import IGUANA_RATES
from model.parameters import Change
from model.population import Population
from model.risk.first import first_risk
from model.risk.years import Years
from pages.risk.advice import Outlook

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
        return Population.of(p, rates={"preset": p.preset} | start | rates)
    mean = Years(p).mean
    rates = {"matrix": mean.matrix.tolist(), "births": mean.births.tolist()}
    return Population.of(
        p, rates=start | rates, rates_note=_("The observed years were replaced by their mean.")
    )


def takes(population: Population) -> Change:
    values = {**(population.rates or {}), **population.shared_values()}
    if population.life_history or population.rates is not None:
        return first_risk(values)
    ask = _("The facts on the species are examples: set those of yours.")
    return first_risk(values | {"life_history": EXAMPLE}, ask)
