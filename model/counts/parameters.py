"""The counts model's parameters. There are no counts until the user gives some."""

from typing import Self

from pydantic import model_validator

from ..language import N_, _
from ..life_history import LifeHistory
from ..parameters import Slider, parameter
from ..population import (
    Series,
    Unit,
    check_counts,
    counts_parameter,
    life_history_parameter,
    present_number_parameter,
    unit_parameter,
)
from ..projection import LAST_YEAR, horizon
from ..ranges import Ranged
from ..refusal import InputError
from ._colonies import MAX_COLONIES, Colony, check_colonies, summed

FURTHEST_AHEAD = 100
"""In years. The Red List looks no further."""


class Counts(Ranged):
    counts: Series = counts_parameter()
    unit: Unit = unit_parameter()
    counting_error: bool = parameter(
        True,
        N_("Allow for counting error"),
        help=N_(
            "Some of the ups and downs come from missing animals or counting them twice. Turn "
            "this off only if every count is exact."
        ),
    )
    threshold: float = parameter(
        1,
        N_("Lost below"),
        help=N_("In the unit that you count. Once below this, the population counts as lost."),
        limits=(0, 1e12),
        slider=Slider(1, 1e4, 0.01, log=True),
        choice=True,
    )
    years: float = horizon(50, 100, limit=500)
    generation_length: float | None = parameter(
        None,
        N_("Generation length"),
        help=N_(
            "The mean age of parents. The Red List measures a fall over three generations, or "
            "over 10 years if that is longer."
        ),
        unit=N_("years"),
        limits=(0.01, 1000),
        slider=Slider(1, 30, 0.5),
    )
    life_history: LifeHistory | None = life_history_parameter()
    initial_adults: float | None = present_number_parameter()
    colonies: tuple[Colony, ...] = parameter(
        (),
        N_("Colonies"),
        help=N_("The parts of one population, each with its counts. They replace a single series."),
        max_length=MAX_COLONIES,
    )
    assessment_year: float | None = parameter(
        None,
        N_("Year of the assessment"),
        help=N_(
            "The Red List's period ends here, or else at the last count. Later years are forecast."
        ),
        limits=(0, LAST_YEAR),
        calendar=True,
        choice=True,
    )

    @model_validator(mode="after")
    def _one_count_a_year(self) -> Self:
        check_counts(self.counts)
        check_colonies(self.colonies)
        return self

    @model_validator(mode="after")
    def _assessed_within_reach(self) -> Self:
        years = [year for year, count in self.rows if count]
        if self.assessment_year is None or not years:
            return self
        first, last = min(years) // 1, max(years) // 1 + FURTHEST_AHEAD
        if not first <= self.assessment_year <= last:
            wording = _(
                "Year of the assessment (assessment_year): with these counts it must be from "
                "{first} to {last}, not {year}."
            )
            figures = {"first": first, "last": last, "year": self.assessment_year}
            spelled = {name: f"{year:g}" for name, year in figures.items()}
            raise InputError(wording.format(**spelled), "assessment_year")
        return self

    @property
    def rows(self) -> Series:
        """Every count that is used, of whichever colony."""
        return tuple(row for colony in self.colonies for row in colony.counts) or self.counts

    @property
    def totals(self) -> Series:
        """The counts of the whole population: as given, or else its colonies' yearly totals."""
        if colonies := summed(self.colonies, self.counting_error):
            return colonies.totals
        return tuple(dict(self.rows).items()) if self.colonies else self.counts
