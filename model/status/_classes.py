"""Each species' trends, and the class that they give it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

import numpy as np

from ..counts import Walks, in_batches
from ..counts.futures import from_logs
from ..counts.outliers import BY_CHANCE
from ..counts.walk import FEWEST_FOR_DOUBT, Walk, found_in
from ..falls import GRAVE_FALL
from ..population import Series, Unit
from ._parameters import Species

Class = Literal["sudden_drop", "falling", "uncertain", "too_few", "stable", "rising"]
CLASSES: tuple[Class, ...] = get_args(Class)
NEED_ATTENTION = CLASSES[:2]
STABLE = 0.05
"""A stable species' interval lies within this yearly change, as the users of TRIM define it."""


@dataclass(frozen=True, kw_only=True)
class SpeciesStatus:
    """Changes are yearly, in true numbers, and as shares: −0.05 is a fall of 5% a year."""

    name: str
    class_: Class = "too_few"
    earlier_class: Class | None = None
    unit: Unit = "unstated"
    counts: int = 0
    """How many found any animals."""
    last_year: float | None = None
    last_count: float | None = None
    drop: float | None = None
    """The share by which the last count is below the one before it."""
    year_before: float | None = None
    """That of the count before, or after a zero of the last that found any."""
    window_change: float | None = None
    window_interval: tuple[float, float] | None = None
    """95%. None with under five counts, or where they have no scatter."""
    window_years: tuple[float, float] | None = None
    overall_change: float | None = None
    overall_interval: tuple[float, float] | None = None
    overall_years: tuple[float, float] | None = None
    reason: str = ""
    """Why it could not be fitted at all."""

    @property
    def steepness(self) -> float:
        """Lower for a steeper fall: of the last count in a sudden drop, and else of the trend."""
        return -(self.drop or 0) if self.class_ == "sudden_drop" else self.window_change or 0

    @property
    def has_changed(self) -> bool:
        return self.earlier_class not in (None, self.class_)


def classed(
    species: Sequence[Species], window: float, until: float = math.inf
) -> list[SpeciesStatus]:
    """In the order given, from the counts up to the end of the year `until`."""
    counts = [tuple(row for row in each.usable if row[0] // 1 <= until) for each in species]
    found = list(map(found_in, counts))
    rows = list(map(_as_counted, species, counts))
    fitted = [place for place, own in enumerate(found) if len(own) > 1]
    for batch in in_batches([len(found[place]) for place in fitted]):
        places = [fitted[i] for i in batch]
        trends = _with_trends([rows[i] for i in places], [found[i] for i in places], window)
        for place, row in zip(places, trends, strict=True):
            rows[place] = row
    return [replace(row, class_=_class_of(row, own)) for row, own in zip(rows, counts, strict=True)]


def _as_counted(species: Species, counts: Series) -> SpeciesStatus:
    row = SpeciesStatus(name=species.name, unit=species.unit, reason=species.fault)
    if not counts:
        return row
    (year, last), found = counts[-1], found_in(counts)
    earlier = counts[:-1] if last else found
    since, before = earlier[-1] if earlier else (None, 0)
    row = replace(row, counts=len(found), last_year=year, last_count=last, year_before=since)
    return replace(row, drop=1 - last / before) if last < before else row


def _with_trends(
    rows: list[SpeciesStatus], found: list[Series], window: float
) -> list[SpeciesStatus]:
    walks, spans = Walks(found), np.array([own[-1][0] - own[0][0] for own in found])
    for name, years in (("window", np.minimum(spans, window)), ("overall", spans)):
        logs = walks.log_change(years).quantiles([0.5, 0.025, 0.975]) / years[:, None]
        for i, (median, low, high) in enumerate((from_logs(logs) - 1).tolist()):
            end = found[i][-1][0]
            trend = {
                "change": median if walks.has_doubt[i] else round(median, 6) + 0.0,
                "interval": (low, high) if walks.has_doubt[i] else None,
                "years": (end - float(years[i]), end),
            }
            rows[i] = replace(rows[i], **{f"{name}_{key}": v for key, v in trend.items()})
    return rows


def _has_dropped(row: SpeciesStatus, counts: Series) -> bool:
    if not row.drop or round(row.drop, 9) <= GRAVE_FALL:
        return False
    (year, last), earlier = counts[-1], found_in(counts[:-1])
    if not last or len(earlier) < FEWEST_FOR_DOUBT - 1:
        return not last
    expected = Walk(earlier, counting_error=True).log_number(year, as_counted=True)
    return expected.chance_below(math.log(last)) < BY_CHANCE


def _class_of(row: SpeciesStatus, counts: Series) -> Class:
    if _has_dropped(row, counts):
        return "sudden_drop"
    if row.counts < FEWEST_FOR_DOUBT or row.window_change is None:
        return "too_few"
    # Counts with no scatter, such as two pairs every year, go by their face value.
    low, high = row.window_interval or (row.window_change, row.window_change)
    if high < 0 or low > 0:
        return "falling" if high < 0 else "rising"
    return "stable" if max(-low, high) <= STABLE else "uncertain"
