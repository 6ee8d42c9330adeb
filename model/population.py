"""One population as its staff know it, which the counts, matrix and risk models share."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from .language import N_, _
from .life_history import LifeHistory
from .parameters import Parameters, parameter
from .projection import LAST_YEAR
from .refusal import InputError

MAX_COUNTS = 1000
Series = tuple[tuple[float, float], ...]
"""Rows of a year and a count, in any order and with any gaps. A zero means "none found"."""
Unit = Literal["unstated", "pairs", "females", "adults", "individuals", "index"]
SHARED = ("counts", "unit", "life_history", "initial_adults")
"""The parameters that describe the population in every one of those models."""
GOAL_NAMES = ("goal", "goal_number", "goal_year", "goal_certainty")

_UNITS = {
    "unstated": N_("Not stated"),
    "pairs": N_("Breeding pairs"),
    "females": N_("Adult females"),
    "adults": N_("Adults of both sexes"),
    "individuals": N_("Animals of all ages"),
    "index": N_("An index, not a head count"),
}
_IN_A_SENTENCE = {
    "unstated": N_("animals counted"),
    "pairs": N_("pairs"),
    "females": N_("adult females"),
    "adults": N_("adults"),
    "individuals": N_("animals of all ages"),
    "index": N_("index points"),
}


def counts_parameter() -> Any:
    help = N_("Rows of a year and a count, with any gaps. A zero means that none were found.")
    return parameter((), N_("Counts"), help=help, limits=(0, 1e12), max_length=MAX_COUNTS)


def unit_parameter() -> Any:
    help = N_("Counts, the present number and thresholds are given and shown in this unit.")
    return parameter("unstated", N_("What you count"), help=help, choices=_UNITS)


def life_history_parameter() -> Any:
    help = N_("Facts on the species, which take the place of a matrix.")
    return parameter(None, N_("Your species"), help=help)


def present_number_parameter() -> Any:
    help = N_(
        "In the unit that you count. With none stated, the mature animals that the matrix "
        "follows, which is usually females only."
    )
    return parameter(None, N_("Present number"), help=help, limits=(0, 1e12))


def unit_name(unit: Unit) -> str:
    """For the middle of a sentence: "pairs"."""
    return _(_IN_A_SENTENCE[unit])


def check_counts(counts: Series) -> None:
    """Refuse a year that is none, or that has two counts."""
    seen = set[float]()
    for row, (year, _count) in enumerate(counts, 1):
        if year > LAST_YEAR:
            wording = _("Counts, row {row}: {year} is not a year. The year comes first.")
        elif round(year, 4) in seen:
            wording = _(
                "Counts, row {row}: the year {year} is given twice. Keep one count for it, such "
                "as the highest or the mean."
            )
        else:
            seen.add(round(year, 4))
            continue
        raise InputError(wording.format(row=row, year=f"{year:g}"), "counts")


def last_found(counts: Series) -> tuple[float, float] | None:
    """The year and the count of the latest survey that found any."""
    return max((row for row in counts if row[1] > 0), default=None)


def is_fact(path: str) -> bool:
    return path.startswith("life_history.")


@dataclass(frozen=True, kw_only=True)
class Population:
    """What travels from one page to another."""

    name: str = ""
    counts: Series = ()
    unit: Unit = "unstated"
    life_history: LifeHistory | None = None
    initial_adults: float | None = None
    rates: Mapping[str, Any] | None = None
    """Without a `life_history`: the parameters of `matrix` that give a species or a matrix."""
    rates_note: str = ""
    """What a page that takes the `rates` should say of how they came about."""
    ranges: tuple[tuple[str, float, float], ...] = ()
    """Those on the facts of the `life_history`."""
    years: float | None = None
    """How far ahead the counts were forecast, where it comes from such a forecast."""
    threshold: float | None = None
    """The number, in its `unit`, below which that forecast took it to be lost."""
    year: float | None = None
    """The one that `initial_adults` stands for, where the user gave it."""
    adult_hunting: float = 0
    """The share of adults that the user said is taken each year."""
    origin: str = ""
    """The key of the example that it is, such as "iguana". Empty for the user's own."""
    is_summed: bool = False
    """Whether its `counts` are the yearly totals of colonies, with their gaps filled in."""
    room: float | None = None
    """The most mature animals, in its `unit`, that its habitat holds."""
    goal: Mapping[str, Any] = field(default_factory=dict)
    """Those of the `GOAL_NAMES` that she has set. The number is in its `unit`."""

    @classmethod
    def of(cls, parameters: Parameters, **more: Any) -> "Population":
        ranges = tuple(row for row in getattr(parameters, "ranges", ()) if is_fact(row[0]))
        shared: dict[str, Any] = {name: getattr(parameters, name) for name in SHARED}
        shared |= {"ranges": ranges, "year": getattr(parameters, "start_year", None)}
        shared["adult_hunting"] = getattr(parameters, "adult_hunting", 0)
        return cls(**shared | more)

    def shared_values(self) -> dict[str, Any]:
        """Those of the `SHARED` parameters that are known, and the ranges on the facts."""
        values = {name: getattr(self, name) for name in (*SHARED, "ranges")}
        values["life_history"] = self.life_history and self.life_history.as_json()
        return {name: v for name, v in values.items() if v not in (None, (), "unstated")}

    def is_same_as(self, other: "Population") -> bool:
        """By the name where both have one, and else by the counts or the facts."""
        if self.name and other.name:
            return self.name == other.name
        facts = self.life_history
        return bool(self.counts and self.counts == other.counts) or bool(
            facts and facts == other.life_history
        )
