"""The counts model's parameters. There are no counts until the user gives some."""

from typing import Self

from pydantic import model_validator

from ..language import N_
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
from ..projection import horizon
from ..ranges import Ranged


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

    @model_validator(mode="after")
    def _one_count_a_year(self) -> Self:
        check_counts(self.counts)
        return self
