"""What the pages that follow adults say of a population that is taken to them."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

from model.language import N_, _, listed
from model.life_history import Fact, LifeHistory
from model.parameters import parameter
from model.population import Population


def example_facts_parameter() -> Any:
    """A display setting, so that the examples behind the rates stay named in links."""
    label = N_("Example facts that the rates rest on")
    return parameter((), label, max_length=len(get_args(Fact)))


def rests_on(examples: Sequence[str]) -> str:
    """A sentence to stand beside the verdict. Empty if no fact was an example."""
    names = [f"“{_(LifeHistory.declaration(name).label)}”" for name in examples]
    return _("The rates rest on an example value of {facts}.", facts=listed(names)) if names else ""


def note_on_rates(taken: Mapping[str, float]) -> str:
    """One short sentence: that the rates came from the facts, or which are left to set."""
    rates = {
        _("the death rate"): "death_rate" in taken,
        _("the time to mature"): "delay" in taken,
        _("the birth rate"): "birth_rate" in taken or "recruitment" in taken,
    }
    if left := [name for name, is_taken in rates.items() if not is_taken]:
        return _("Set {rates} here.", rates=listed(left))
    return _("The rates come from your facts.")


def note_on_missing_numbers(population: Population) -> str:
    """Why no number of adult females was taken."""
    if population.unit != "index" or not (population.counts or population.initial_adults):
        return _("It has no count or present number: set the starting numbers here.")
    return _("An index gives the trend, but no head count: set the starting numbers here.")
