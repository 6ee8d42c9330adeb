"""What the pages that follow adults say of a population that is taken to them."""

from collections.abc import Mapping

from model.language import _, listed, significant
from model.parameters import Parameters
from model.population import Population


def usable(model: type[Parameters], rates: Mapping[str, float | None]) -> dict[str, float]:
    """Those that are known and within the model's limits, to six digits."""

    def fits(name: str, value: float) -> bool:
        low, high = model.declaration(name).limits or (value, value)
        return low <= value <= high

    known = {name: significant(rate, 6) for name, rate in rates.items() if rate is not None}
    return {name: rate for name, rate in known.items() if fits(name, rate)}


def note_on_rates(taken: Mapping[str, float]) -> str:
    """Says which of the rates came from the facts, and which did not."""
    rates = {
        _("the death rate"): "death_rate" in taken,
        _("the time to mature"): "delay" in taken,
        _("the birth rate"): "birth_rate" in taken or "recruitment" in taken,
    }
    given, left = ([name for name in rates if rates[name] is wanted] for wanted in (True, False))
    if not given:
        return _("No rates were taken, as no facts on the species give them. Set them here.")
    if not left:
        return _("Taken from your facts: {given}.", given=listed(given))
    wording = _("Taken from your facts: {given}. They do not give {left}: set that here.")
    return wording.format(given=listed(given), left=listed(left))


def note_on_missing_numbers(population: Population) -> str:
    """Why no number of adult females was taken."""
    if population.unit in ("pairs", "females", "adults") or not (
        population.counts or population.initial_adults
    ):
        return _("There was no number of animals to take. Set the starting numbers here.")
    return _(
        "Your numbers were not taken: this page needs “What you count” to be pairs, adult "
        "females or adults. Set the starting numbers here."
    )
