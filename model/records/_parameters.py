"""Records of marked animals: capture histories, or known fates."""

import re
from typing import Any, ClassVar, Literal, Self

from pydantic import field_validator, model_validator

from ..language import N_, _
from ..life_history import LifeHistory
from ..parameters import parameter, quoted
from ..population import life_history_parameter
from ..ranges import Ranged
from ..refusal import InputError

MAX_YEARS, MAX_HISTORIES, MAX_ANIMALS = 80, 50_000, 10**7
History = tuple[str, int] | tuple[str, int, Literal["young"]]
_HISTORY = re.compile("[01]+")


class Records(Ranged):
    heeds_ranges: ClassVar[bool] = False

    histories: tuple[History, ...] = parameter(
        (),
        N_("Histories"),
        help=N_(
            "Rows of a 1 or 0 for each year, the number of animals, and “young” if they were "
            "marked in their first summer. A negative number were not released at the last 1."
        ),
        max_length=MAX_HISTORIES,
    )
    first_year: int = parameter(
        1,
        N_("First year of the records"),
        help=N_("With 1, the years are only numbered."),
        limits=(0, 9999),
        calendar=True,
        choice=True,
    )
    unsurveyed: tuple[int, ...] = parameter(
        (),
        N_("Years in which nobody looked"),
        limits=(0, 9999),
        calendar=True,
        max_length=MAX_YEARS,
    )
    fates: tuple[tuple[int, int, int], ...] = parameter(
        (),
        N_("Known fates"),
        help=N_("In place of histories: rows of a year, the animals at risk, and the survivors."),
        limits=(0, MAX_ANIMALS),
        calendar=True,
        max_length=MAX_YEARS,
    )
    life_history: LifeHistory | None = life_history_parameter()
    """The population's, into which the estimate is carried. The fit uses neither this nor:"""
    variation: float = parameter(0, N_("Good and bad years"), limits=(0, 5), percent=True)

    @property
    def years(self) -> list[int]:
        """Of each column of the histories, or each row of the fates."""
        if self.fates:
            return sorted(year for year, _at_risk, _survived in self.fates)
        return [
            self.first_year + i for i in range(len(self.histories[0][0]) if self.histories else 0)
        ]

    @property
    def animals(self) -> int:
        """Those marked or, for known fates, the years at risk of all animals together."""
        return sum(abs(row[1]) for row in self.fates or self.histories)

    @field_validator("histories", mode="before")
    @classmethod
    def _rows_are_whole(cls, given: Any) -> Any:
        for number, row in enumerate(given if isinstance(given, list | tuple) else (), 1):
            is_row = (
                isinstance(row, list | tuple) and len(row) > 1 and [*row[2:]] in ([], ["young"])
            )
            if (
                not is_row
                or not (isinstance(row[1], int | float) and abs(row[1]) <= MAX_ANIMALS)
                or row[1] % 1
            ):
                wording = _(
                    "Histories, row {row}: give a history, a whole number and maybe “young”."
                )
            elif not (isinstance(row[0], str) and _HISTORY.fullmatch(row[0])):
                wording = _("Histories, row {row}: {history} must be text of only 0s and 1s.")
            elif len(row[0]) != len(given[0][0]):
                wording = _("Histories, row {row}: {history} is not as long as the first.")
            elif "1" not in row[0]:
                wording = _("Histories, row {row}: {history} has no year in which it was seen.")
            else:
                continue
            history = quoted(row[0]) if is_row else ""
            raise InputError(wording.format(row=number, history=history), "histories")
        return given

    @model_validator(mode="after")
    def _all_fits_together(self) -> Self:
        if self.histories and self.fates:
            raise InputError(_("Give histories or known fates (fates), but not both."), "fates")
        if len(self.years) > MAX_YEARS:
            wording = _("The records span {count} years, and the limit is {limit}.")
            raise InputError(wording.format(count=len(self.years), limit=MAX_YEARS), "histories")
        for year in self.unsurveyed if self.histories else ():
            if year not in self.years:
                wording = _(
                    "Nobody is said to have looked in {year}, which the records do not span."
                )
            elif any(row[0][year - self.first_year] == "1" and row[1] for row in self.histories):
                wording = _("Nobody is said to have looked in {year}, but animals were seen then.")
            else:
                continue
            raise InputError(wording.format(year=year), "unsurveyed")
        for number, (year, at_risk, survived) in enumerate(self.fates, 1):
            if survived > at_risk:
                wording = _("Known fates, row {row}: more survived in {year} than were at risk.")
            elif year in (row[0] for row in self.fates[: number - 1]):
                wording = _("Known fates, row {row}: the year {year} is given twice.")
            elif year > 9999:
                wording = _("Known fates, row {row}: {year} is not a year. The year comes first.")
            else:
                continue
            raise InputError(wording.format(row=number, year=year), "fates")
        return self
