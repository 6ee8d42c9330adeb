"""A year, or a date in its place."""

import datetime
import re
from collections.abc import Iterable

from ..language import _
from ..parameters import quoted
from ..refusal import InputError
from .numbers import amount, readings
from .sheet import Cell, folded

_MONTHS = "jan|ene feb mar apr|abr may jun jul aug|ago sep|set oct nov dec|dic"
_NUMERIC = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})\b.*")


def day_comes_first(cells: Iterable[Cell | None]) -> bool | None:
    """Whether these dates prove day/month or month/day; None if neither, or both."""
    dates = [found for cell in cells if (found := _NUMERIC.fullmatch(str(cell)))]
    day_first, month_first = (any(int(date[part]) > 12 for date in dates) for part in (1, 2))
    return day_first if day_first != month_first else None


def year_of(cell: Cell | None, day_first: bool | None, place: str) -> float:
    """A date counts as its year plus the part of it that has passed."""
    if cell is None or readings(cell):
        # Nobody counted animals in the year 2.006.
        return amount(max(readings(cell).values(), default=cell), None, place)
    try:
        date = cell if isinstance(cell, datetime.date) else _date(str(cell), day_first, place)
        first, last = date.replace(month=1, day=1), date.replace(month=12, day=31)
    except InputError:
        raise
    except ValueError:
        wording = _("At {place}, {cell} is not a year or a date. Write 2006, or 2006-03-15.")
        raise InputError(wording.format(place=place, cell=quoted(cell))) from None
    return round(date.year + (date - first).days / ((last - first).days + 1), 3)


def _date(text: str, day_first: bool | None, place: str) -> datetime.date:
    if found := re.fullmatch(r"(\d{4})[/.-](\d{1,2})(?:[/.-](\d{1,2}))?(?:[T ].*|Z)?", text):
        return datetime.date(int(found[1]), int(found[2]), int(found[3] or 1))
    if found := re.fullmatch(r"(\d{1,2})[/-](\d{4})", text):
        return datetime.date(int(found[2]), int(found[1]), 1)
    if found := _NUMERIC.fullmatch(text):
        day, month, year = map(int, found.groups())
        if day_first is None and day != month and max(day, month) <= 12:
            wording = _(
                "At {place}, {cell} is ambiguous: the day or the month could come first. Write it "
                "as year-month-day, or give the year alone."
            )
            raise InputError(wording.format(place=place, cell=quoted(text)))
        if month > 12 or day_first is False:
            day, month = month, day
        return datetime.date(year, month, day)
    words = folded(text)
    months = [i for i, names in enumerate(_MONTHS.split(), 1) if re.search(rf"\b({names})", words)]
    ((named_month,), (named_year,)) = months, re.findall(r"\b\d{4}\b", words)
    days = re.findall(r"\b(\d{1,2})(?:st|nd|rd|th)?\b", words)
    return datetime.date(int(named_year), named_month, int(days[0]) if days else 1)
