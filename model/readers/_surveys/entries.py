"""The values of a series, year by year: adding its parts, and finding those that are wild."""

import math
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from .._grids.sheet import spelled

SUM = "sum"
Group = tuple[str, ...]
"""One of the parts that are to be added up, such as a site, by its labels."""


@dataclass(frozen=True)
class Entry:
    year: float
    values: tuple[float, ...]
    row: int
    line: int = 0
    visit: Hashable = None
    """The same for the parts that were counted together."""
    field: int = 0
    """The position of its column."""


def by_year(entries: list[Entry]) -> dict[int, list[Entry]]:
    years = defaultdict[int, list[Entry]](list)
    for entry in entries:
        years[math.floor(entry.year)].append(entry)
    return years


def of_the_year(parts: list[list[Entry]], way: str) -> Entry:
    """Animals move, so parts that were counted together are added before a visit is chosen."""
    visits = [{entry.visit: entry for entry in part} for part in parts]
    together = [key for key in visits[0] if all(key in own for own in visits)]
    if together and way != SUM and list(map(len, visits)) == list(map(len, parts)):
        return _merged([_merged([own[key] for own in visits], SUM) for key in together], way)
    return _merged([_merged(part, way) for part in parts], SUM)


def added_up(parts: Iterable[list[Entry]], way: str) -> list[Entry]:
    """In order of time, for the years in which every part was counted."""
    yearly = list(map(by_year, parts))
    shared = set(yearly[0]).intersection(*yearly) if yearly else set()
    return [of_the_year([part[year] for part in yearly], way) for year in sorted(shared)]


def _merged(entries: list[Entry], way: str) -> Entry:
    if way == "highest" or len(entries) == 1:
        return max(entries, key=lambda entry: entry.values)
    columns, year = zip(*(entry.values for entry in entries), strict=True), entries[0].year
    values = tuple(sum(own) if way == SUM else fmean(own) for own in columns)
    is_one_date = all(entry.year == year for entry in entries)
    return replace(entries[0], year=year if is_one_date else year // 1, values=values)


def wild_counts(counts: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """As `wild_among`, for rows of a year and a count, in order of time."""
    entries = [Entry(year, (count,), 0) for year, count in counts]
    return [(entry.year, entry.values[0]) for entry in wild_among(entries)]


def wild_among(entries: list[Entry]) -> Iterator[Entry]:
    """Those five times above or below their neighbours, in a series that is otherwise steadier."""
    found = [entry for entry in entries if entry.values[0] > 0]
    if len(found) < 5:
        return
    logs = np.log([entry.values[0] for entry in found])
    step, typical = np.median(np.abs(np.diff(logs))), np.median(logs)
    gaps = np.maximum(np.diff([entry.year for entry in found]), 1e-3)
    # A handful of animals can do this by chance.
    few = math.log(30) if all(entry.values[0].is_integer() for entry in found) else -math.inf
    for i, entry in enumerate(found):
        # An end has two on one side, so that it is not blamed for a slip beside it.
        around = logs[[1, 2] if i == 0 else [-2, -3] if i == len(logs) - 1 else [i - 1, i + 1]]
        off = max(logs[i] - max(around), min(around) - logs[i])
        if re.fullmatch(r"9{3,}", spelled(entry.values[0])):  # A code may come twice running.
            off = logs[i] - typical
        # Numbers wander further over a long gap.
        nearest = max(1, gaps[max(i - 1, 0) : i + 1].min() / np.median(gaps))
        if off >= max(math.log(5), 6 * step * math.sqrt(nearest)) and max(logs[i], *around) >= few:
            yield entry
