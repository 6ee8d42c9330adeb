"""The status model's parameters. There are no species until the user gives some."""

from typing import Self

from pydantic import model_validator

from ..language import N_, _
from ..named_counts import NamedCounts, check_names, check_size
from ..parameters import Slider, parameter
from ..population import Series, Unit, check_counts, unit_name, unit_parameter
from ..projection import LAST_YEAR
from ..ranges import Ranged
from ..refusal import InputError

MAX_SPECIES, MAX_COUNTS = 2000, 100_000


class Species(NamedCounts):
    unit: Unit = unit_parameter()
    unread: str = parameter(
        "",
        N_("What could not be read of it"),
        help=N_("Set when a table is read, so that a bad cell or column holds up nothing else."),
        max_length=500,
    )

    @property
    def heading(self) -> str:
        return self.name if self.unit == "unstated" else f"{self.name} ({unit_name(self.unit)})"

    @property
    def fault(self) -> str:
        """Why its counts cannot be used. Empty if they can."""
        try:
            check_counts(self.counts)
        except InputError as error:
            return str(error)
        return "" if self.counts else self.unread

    @property
    def usable(self) -> Series:
        """In order of time."""
        return () if self.fault else tuple(sorted(self.counts))


class Status(Ranged):
    species: tuple[Species, ...] = parameter(
        (),
        N_("Species"),
        help=N_("Each with its own counts. They are never added up."),
        max_length=MAX_SPECIES,
    )
    window: float = parameter(
        10,
        N_("The short trend covers"),
        help=N_(
            "The years up to each species' last count, or all of its years if they are fewer. "
            "This trend decides its class."
        ),
        unit=N_("years"),
        limits=(1, 1000),
        slider=Slider(3, 30, 1),
        choice=True,
    )
    changes_since: float | None = parameter(
        None,
        N_("Mark changes since"),
        help=N_(
            "A species is marked if the counts up to this year gave it another class. Usually "
            "the year of the last survey but one."
        ),
        limits=(0, LAST_YEAR),
        calendar=True,
        choice=True,
    )

    @model_validator(mode="after")
    def _within_the_limit(self) -> Self:
        check_names(self.species, "species")
        too_many = _(
            "The species have {size} counts in all, and the limit is {limit}. Split the table, "
            "or use fewer years."
        )
        check_size(sum(len(each.counts) for each in self.species), MAX_COUNTS, too_many, "species")
        return self

    @property
    def rows(self) -> Series:
        """Every count, of whichever species."""
        return tuple(row for each in self.species for row in each.counts)
