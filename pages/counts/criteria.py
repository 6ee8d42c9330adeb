"""What the counts say under each of the Red List's criteria, for its table and its paragraph."""

from dataclasses import dataclass

from components.finding import Estimate
from model.counts import red_list
from model.counts.outlook import has_changed_pace, has_forecast
from model.counts.red_list import CATEGORIES, Chances, Reduction
from model.language import N_
from pages.counts import reading
from pages.counts.reading import Census, way_of

CATEGORY_NAMES = {
    "CR": N_("Critically Endangered"),
    "EN": N_("Endangered"),
    "VU": N_("Vulnerable"),
    "none": N_("No category"),
}
CRITERION_NAMES = {
    "A2": N_("A2: the past fall"),
    "A3": N_("A3: the fall to come"),
    "A4": N_("A4: past and future"),
    "C1": N_("C1: small and falling"),
    "D": N_("D: very small"),
}


@dataclass(frozen=True)
class Criterion:
    code: str
    chances: Chances | None = None
    category: str | None = None
    """That of the best estimate. None if it meets none, or is not `relied_on`."""
    relied_on: bool = False
    change: Estimate | None = None
    years: tuple[float, float] | None = None
    """The last two are those of a fall."""


def _of_a_fall(code: str, fall: Reduction | None, *, relied_on: bool) -> Criterion:
    if fall is None:
        return Criterion(code)
    category = red_list.category_by_fall(fall.median) if relied_on else None
    return Criterion(code, fall.chances, category, relied_on, reading.as_change(fall), fall.years)


def _of_a_size(code: str, chances: Chances | None) -> Criterion:
    return Criterion(code, chances, red_list.likeliest(chances) if chances else None, bool(chances))


def criteria(case: Census) -> list[Criterion]:
    """A forecast decides nothing unless it can tell a fall from a rise, and the pace has held."""
    p, results, past = case.parameters, case.results, None
    if results.reduction is not None and (year := results.assessment_year) is not None:
        years = (year - results.window, year)
        past = Reduction(results.reduction, results.reduction_interval, results.a2, years)
    holds = not has_changed_pace(p, results)

    def is_clear(fall: Reduction | None) -> bool:
        return bool(fall and holds and way_of(reading.as_change(fall)))

    is_counted = reading.is_mostly_counted(results)
    ahead, steepest = results.future_reduction, results.steepest_reduction
    return [
        _of_a_fall("A2", past, relied_on=is_counted or is_clear(past)),
        _of_a_fall("A3", ahead, relied_on=is_clear(ahead) and has_forecast(p, results)),
        _of_a_fall("A4", steepest, relied_on=is_clear(steepest)),
        _of_a_size("C1", results.c1),
        _of_a_size("D", results.d),
    ]


def gravest(found: list[Criterion]) -> tuple[str, str] | None:
    """The category and its code, as the Red List writes it: ("EN", "A2b+4b; C1")."""
    category = next((name for name in CATEGORIES if any(c.category == name for c in found)), None)
    if category is None:
        return None
    met = [each.code for each in found if each.category == category]
    falls = "+".join(f"{code[1]}b" for code in met if code.startswith("A"))
    sizes = ["D1" if (code, category) == ("D", "VU") else code for code in met if code[0] != "A"]
    return category, "; ".join([f"A{falls}"] * bool(falls) + sizes)
