"""What the ranges do to a case, for a page to put in its finding. See docs/uncertainty.md."""

from typing import Any

from components.cache import cached
from components.finding import CLOSE, Estimate
from components.page import AnyCase
from components.quantities import Measured
from components.view import UncertaintyLabels
from model.catalogue import find_model
from model.language import _
from model.uncertainty import Uncertainty, uncertainty


def _uncertainty(parameters: Any, model: str) -> Uncertainty:
    return uncertainty(find_model(model), parameters)


def has_doubt(case: AnyCase) -> bool:
    """Whether any input has a range of some width."""
    p = case.parameters
    return p.heeds_ranges and any(low < high for _path, low, high in p.ranges)


def uncertainty_of(case: AnyCase) -> Uncertainty:
    """Slow the first time: it runs the model on a hundred draws or more."""
    return case.doubt or cached(_uncertainty, case.parameters.as_simulated(), case.view.model.name)


def agreement_of(case: AnyCase, conclusion: str = "") -> float:
    """For `Finding.agreement`: how often one of the model's conclusions holds within the ranges.

    By default it is the conclusion at the values set.
    """
    if not (case.doubt and case.doubt.conclusion):
        return 1.0
    return case.doubt.conclusions.get(conclusion, 0.0) if conclusion else case.doubt.agreement


def estimate_of(case: AnyCase, value: Measured) -> Estimate:
    """The result that the model's `Doubt` names, with its interval once the ranges are tried."""
    interval = case.doubt and case.doubt.conclusion and case.doubt.interval
    return Estimate(value, interval[::2] if interval else None)


def spread_of(case: AnyCase) -> tuple[float, float] | None:
    """For `Breeders.spread`, where they are the animals that an `Outcome.future` follows."""
    if case.doubt is None or len(case.doubt.time) < 2:
        return None
    low, _middle, high = case.doubt.futures[:, -1].tolist()
    return low, high


def headline_of(case: AnyCase) -> UncertaintyLabels:
    return case.view.uncertainty


def in_ten(share: float) -> str:
    """A share of the draws, for the middle of a sentence: "8 in 10"."""
    if 0.95 <= share < 1:
        return _("more than 9 in 10")
    return _("fewer than 1 in 10") if 0 < share < 0.05 else _("{n} in 10", n=int(10 * share + 0.5))


def firmness(doubt: Uncertainty, *, decisive: bool = True) -> str:
    """How often the conclusion holds, in a sentence. Empty where the model draws none."""
    if not doubt.conclusion:
        return ""
    facts = {"conclusion": _(doubt.conclusion), "often": in_ten(doubt.agreement)}
    if doubt.agreement == 1:
        return _("Everywhere that was tried within the ranges, {conclusion}.", **facts)
    if doubt.agreement < CLOSE and decisive:
        return _("The call is close: the chance that {conclusion} is {often}.", **facts)
    return _("Given the uncertain inputs, the chance that {conclusion} is {often}.", **facts)


def interval_text(case: AnyCase, doubt: Uncertainty) -> str:
    """The headline's 5th and 95th percentile, to no more digits than tell them apart."""
    return spelled_interval(case, doubt.interval) if doubt.interval else "–"


def spelled_interval(case: AnyCase, interval: tuple[float, float, float]) -> str:
    spell, ends = case.view.uncertainty.spell, interval[::2]
    for digits in range(2, 6):
        low, high = (spell(end, digits) for end in ends)
        if low != high:
            return _("{low} to {high}", low=low, high=high)
    return spell(ends[0], 3)
