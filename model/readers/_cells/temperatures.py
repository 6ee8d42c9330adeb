"""Temperatures, and their unit: in the cell, beside it, in a heading, or by their size."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from statistics import median

from .._grids.sheet import Cell
from .numbers import readings

LIKE_A_NEST = {"C": (10, 45), "F": (59, 113)}
"""No number is in both spans, so a typical reading in one of them settles the unit."""
_DEGREE = "(?:Â?[°º˚\ufffd?*]|deg(?:rees?)?|grados)[ _.]?"
_READING = re.compile(rf"(.{{0,20}}\d) ?(?:(?:{_DEGREE})?([CF℃℉]))?")
_UNIT_ALONE = re.compile(rf"(?:{_DEGREE}|o)?([CF℃℉])")
_UNIT_IN_HEADING = re.compile(
    rf"(?:{_DEGREE}|[(\[]|(?-i:\bo(?=[CF]\b))|temp[a-z]{{0,9}}[ _.,]{{1,3}})([CF])(?![a-z])|([℃℉])"
    r"|\b(c)(?:elsius|ent[ií]grad)|\b(f)ahrenheit",
    re.IGNORECASE,
)


@lru_cache(maxsize=2**15)
def reading_in(cell: Cell | None) -> tuple[float, str | None] | None:
    """A number, and "C" or "F" if that follows it. No temperature has a thousands separator."""
    if isinstance(cell, float):
        return cell, None
    found = _READING.fullmatch(cell) if isinstance(cell, str) else None
    value = min(readings(found[1]).values(), key=abs, default=math.inf) if found else math.inf
    return (value, _letter(found[2])) if found and abs(value) < 1e6 else None


def unit_in(cell: Cell | None) -> str | None:
    """The unit, where it has a cell to itself."""
    found = _UNIT_ALONE.fullmatch(cell) if isinstance(cell, str) else None
    return _letter(found[1]) if found else None


def unit_in_heading(heading: str) -> str | None:
    """The unit, where a heading such as "Temp (°F)" states it."""
    stated = _UNIT_IN_HEADING.search(heading)
    return _letter(stated[stated.lastindex or 0]) if stated else None


def likely_unit(cells: Iterable[Cell | None]) -> str | None:
    """That in which their median could be a nest's."""
    values = [found[0] for found in map(reading_in, cells) if found]
    fits = (u for u, (low, high) in LIKE_A_NEST.items() if values and low <= median(values) <= high)
    return next(fits, None)


def _letter(unit: str | None) -> str | None:
    return None if unit is None else "C" if unit in "cC℃" else "F"
