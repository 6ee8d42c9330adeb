"""What the pages that follow adults say of a population that is taken to them."""

from collections.abc import Mapping, Sequence
from typing import Any, get_args

from model.language import N_, _, listed, significant
from model.life_history import Fact, LifeHistory
from model.parameters import Parameters, parameter
from model.population import Population


def usable(model: type[Parameters], rates: Mapping[str, float | None]) -> dict[str, float]:
    """Those that are known and within the model's limits, to six digits."""

    def fits(name: str, value: float) -> bool:
        low, high = model.declaration(name).limits or (value, value)
        return low <= value <= high

    known = {name: significant(rate, 6) for name, rate in rates.items() if rate is not None}
    return {name: rate for name, rate in known.items() if fits(name, rate)}


def example_facts_parameter() -> Any:
    """A display setting, so that the examples behind the rates stay named in links."""
    label = N_("Example facts that the rates rest on")
    return parameter((), label, max_length=len(get_args(Fact)))


def rests_on(examples: Sequence[str]) -> str:
    """A sentence to stand beside the verdict. Empty if no fact was an example."""
    names = [f"“{_(LifeHistory.declaration(name).label)}”" for name in examples]
    return _("The rates rest on an example value of {facts}.", facts=listed(names)) if names else ""


def examples_after(examples: Sequence[str], changes: Mapping[str, Any]) -> list[str]:
    """Those that still bear on a rate, once the user has set the rates among these `changes`."""
    own_rate = {"adult_survival": "death_rate", "first_breeding_age": "delay"}
    if not {"birth_rate", "recruitment"} & changes.keys():
        return list(examples)
    return [name for name in examples if name in own_rate and own_rate[name] not in changes]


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
    if population.unit in ("pairs", "females", "adults") or not (
        population.counts or population.initial_adults
    ):
        return _("No number of animals came with it: set the starting numbers here.")
    return _("Your numbers were not taken, as they are not of pairs, adult females or adults.")
