"""Ages as people write them ("3", "5-9", "10+", "6 months"), and the step that they imply."""

import datetime
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...language import _, number
from .._grids.sheet import Cell, folded
from .._interview import Interview
from .numbers import readings

_UNITS = {
    r"years?|yrs?|y|anos?": 1.0,
    r"months?|mo|mes(es)?": 1 / 12,
    r"weeks?|wks?|semanas?": 7 / 365.25,
    r"days?|dias?": 1 / 365.25,
    r"hours?|horas?": 1 / 8766,
}
_AGE = re.compile(
    r"(?:(?:ages?|edad)(?: class)?[ _:]*)?(?P<over>>=?|≥)? ?(?P<start>\d{1,5}(?:[.,]\d+)?)"
    r"(?: ?(?:-|–|to|a) ?(?P<end>\d{1,5}(?:[.,]\d+)?))? ?(?P<plus>\+)?[ -]?(?P<unit>[^\W\d]*)"
    r"(?P<more> ?\+| (?:and|or) (?:over|older|more)| [yo] m[aá]s)?(?:[ -]old)?",
    re.IGNORECASE,
)
_STEP = r"(?:step|interval|paso|transition|periodicity)"
_LENGTH = r"(?<![\d.])(?P<length>\d{1,3}(?:[.,]\d+)?)\b"
_STEPS = (
    re.compile(rf"{_STEP}\D{{0,25}}{_LENGTH}"),
    re.compile(rf"{_LENGTH}[ -]\w+ (?:time[ -]?|projection )?{_STEP}"),
)


@dataclass(frozen=True)
class Age:
    start: float
    is_range: bool
    is_open: bool
    """It gathers all who are older, as "10+" does."""
    unit: float | None
    """In years, where it is written."""


def unit_in(text: str) -> float | None:
    """The unit of time that a heading names, in years."""
    words = folded(text)
    named = (years for unit, years in _UNITS.items() if re.search(rf"\b({unit})\b", words))
    return next(named, None)


def age_in(cell: Cell | None) -> Age | None:
    if cell is None or isinstance(cell, datetime.date):
        return None
    values = readings(cell).values() if "%" not in str(cell) else ()
    found = _AGE.fullmatch(f"{min(values):.10g}" if values else str(cell))
    if not found or (found["unit"] and not unit_in(found["unit"])):
        return None
    is_open = bool(found["over"] or found["plus"] or found["more"])
    start = float(found["start"].replace(",", "."))
    return Age(start, bool(found["end"]), is_open, unit_in(found["unit"]))


def class_width(labels: Sequence[str]) -> float | None:
    """In years, if these are ages at even intervals."""
    ages = [age for age in map(age_in, labels) if age]
    if len(ages) != len(labels) or len(ages) < 2:
        return None
    # "> 14" follows "10-14" as "15+" does.
    spaced = ages[:-1] if ages[-1].is_open and len(ages) > 2 else ages
    widths = {round(after.start - before.start, 6) for before, after in pairwise(spaced)}
    units = {age.unit for age in ages if age.unit} or {1.0}
    if len(widths) > 1 or len(units) > 1 or not 0 <= ages[0].start <= min(widths) > 0:
        return None
    return widths.pop() * units.pop()


def step_stated(lines: Iterable[str]) -> float | None:
    """In years, the step that a title gives: "Time step: 2 years", or "5-year intervals"."""
    for line in (line.lower() for line in lines):
        if found := next(filter(None, (pattern.search(line) for pattern in _STEPS)), None):
            unit = unit_in(line[found.start() :]) or (1.0 if ":" in found[0] else 0)
            if years := unit * float(found["length"].replace(",", ".")):
                return years
    return None


def ask_step(interview: Interview, width: float, *, stated: bool = False) -> float:
    """The step in years, where the ages are `width` years apart, or the table has `stated` that."""
    steps = {f"{years:.4g}": years for years in (1.0, width)}
    wording = _("{years} years, as the table says")
    options = {
        key: _("One year") if years == 1 else wording.format(years=number(years))
        for key, years in steps.items()
    }
    step = steps[interview.ask("step", _("How long is a step?"), options, f"{width:.4g}")]
    if step != 1:
        wording = _("The ages are {years} years apart, so that is the length of a step.")
        wording = _("The table says that a step is {years} years.") if stated else wording
        interview.notes.append(wording.format(years=number(step)))
    return step
