"""The status model's results, in the words and figures that the verdict and the table share."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from components import today
from components.examples import as_shown
from components.finding import Tone
from components.page import Case
from components.view import Titled
from model.falls import GRAVE_FALL
from model.language import N_
from model.readers import wild_counts
from model.status import NEED_ATTENTION, Class, Results, Species, SpeciesStatus, Status

Survey = Case[Status, Results, Titled]
CLASSES: dict[Class, tuple[str, str, Tone]] = {
    "sudden_drop": (N_("Sudden drop"), "!", "bad"),
    "falling": (N_("Falling"), "↓", "bad"),
    "uncertain": (N_("Uncertain"), "?", "neutral"),
    "too_few": (N_("Too few counts"), "–", "neutral"),
    "stable": (N_("Stable"), "=", "good"),
    "rising": (N_("Rising"), "↑", "good"),
}
"""Each one's word, sign and tone."""
_LATELY = 3
"""In years: a species with no count in so many has not been counted lately."""


def ranked(case: Survey) -> Sequence[SpeciesStatus]:
    """In the table's order, under the names that it shows."""
    every = case.results.species
    return (
        [replace(e, name=as_shown(case, e.name)) for e in every] if case.origin.example else every
    )


def by_name(case: Survey) -> dict[str, Species]:
    return {as_shown(case, each.name): each for each in case.parameters.species}


def of_class(case: Survey, classes: Iterable[Class]) -> list[SpeciesStatus]:
    return [each for each in ranked(case) if each.class_ in classes]


def is_overdue(case: Survey, species: SpeciesStatus) -> bool:
    """Whether it was last counted well before the others, or long ago."""
    if species.last_year is None:
        return False
    latest = max(case.results.last_year or 0, today.this_year() - 1)
    return latest - species.last_year // 1 >= _LATELY


def long_fall(species: SpeciesStatus) -> float | None:
    """The share lost over all its years, if that is grave, sure, and not told by its class."""
    if not (species.overall_interval and species.overall_years and species.overall_change):
        return None
    first, last = species.overall_years
    fall = 1 - (1 + min(species.overall_change, 0)) ** (last - first)
    is_untold = species.class_ not in NEED_ATTENTION and species.overall_interval[1] < 0
    return fall if is_untold and fall >= GRAVE_FALL else None


@lru_cache(maxsize=4096)
def odd_counts(species: Species) -> list[tuple[float, float]]:
    """Those that may be slips, and hide a trend. A last one that is low has a class of its own."""
    counts = species.usable
    wild = wild_counts(counts)
    return [row for row in wild if row != counts[-1] or row[1] > counts[-2][1]]


def has_low_count(species: SpeciesStatus) -> bool:
    """Whether its last count is gravely down, though that could be chance."""
    return species.class_ not in NEED_ATTENTION and round(species.drop or 0, 9) >= GRAVE_FALL
