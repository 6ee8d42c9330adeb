"""What a page foretold on one day, kept so that later counts can be held against it."""

import datetime
import math
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from .population import Series, Unit

_YEARS_AHEAD, _MOST_YEARS = 5, 40
Text = Annotated[str, Field(max_length=1000)]
Number = Annotated[float, Field(ge=0)]


class Band(BaseModel):
    """Where nine in ten futures lie."""

    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)

    rows: tuple[tuple[float, Number, Number], ...] = Field(default=(), max_length=_MOST_YEARS + 1)
    """A calendar year, the 5th percentile and the 95th, in order of time."""
    as_counted: bool = False
    """Whether it allows for errors in counting."""


class Forecast(Band):
    date: datetime.date
    version: Text
    last_count: float
    """The year of the latest count that it knew."""
    unit: Unit
    headline: Text
    answer: Text
    """The headline's tone and kind, which are the same in any language."""
    figures: dict[Text, Text] = Field(default={}, max_length=10)
    inputs: dict[Text, Text] = Field(default={}, max_length=500)
    """By name, a digest of each parameter that was not at its default."""


@dataclass(frozen=True)
class Recount:
    """A later count, and the band for its date."""

    year: float
    count: float
    low: float
    high: float

    @property
    def side(self) -> int:
        """−1 below the band, 1 above it, and 0 within."""
        return (self.count > self.high) - (self.count < self.low)


def years_covered(start: float, this_year: int) -> list[float]:
    """Those for which a band is kept: whole years from the start, to some after this one."""
    ahead = min(math.ceil(max(this_year - start, 0)) + _YEARS_AHEAD, _MOST_YEARS)
    return [float(start + after) for after in range(ahead + 1)]


def later_counts(forecast: Forecast, counts: Series) -> Series:
    return tuple(sorted(row for row in counts if row[0] > forecast.last_count))


def recounts(forecast: Forecast, counts: Series, unit: Unit) -> list[Recount]:
    """The later counts that the band reaches. None does if the unit has changed since.

    The band's ends are whole animals, rounded outwards, so that the figures shown decide.
    """
    if not forecast.rows or forecast.unit not in (unit, "unstated"):
        return []
    years, lows, highs = np.array(forecast.rows).T
    found = []
    for year, count in later_counts(forecast, counts):
        if years[0] <= year <= years[-1]:
            low, high = (float(np.interp(year, years, ends)) for ends in (lows, highs))
            if unit != "index":
                low, high = math.floor(low), math.ceil(high)
            found.append(Recount(year, count, low, high))
    return found
