"""A year, or a date in its place."""

import datetime
import re
from collections.abc import Iterable
from contextlib import suppress

from ..language import _
from ..parameters import quoted
from ..refusal import InputError
from .numbers import amount, readings
from .sheet import Cell, folded

_MONTHS = "jan|ene feb mar apr|abr may jun jul aug|ago sep|set oct nov dec|dic"
_NUMERIC = re.compile(r"(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})\b.*")
_SEASON = re.compile(r"(?:[^\W\d]+\.? ?){0,2}(\d{4}) ?[-/–—_] ?(\d{4}|\d{1,2})\*?")
_YEAR_AND_MONTH = re.compile(r"\d{4}[-/](0?[1-9]|1[0-2])")
_DATE = re.compile(
    r"(\d{4}[/.-]\d\d?([/.-]\d\d?)?|(\d\d?[/.-]){2}\d\d(\d\d)?|\d\d?[/-]\d{4})([T ].*|Z)?"
)
_MONTH = re.compile(
    r"\b(jan(uary)?|feb(ruary|rero)?|mar(ch|zo)?|a[pb]r(il)?|mayo?|jun(e|io)?|jul(y|io)?|aug(ust)?|"
    r"sept?(i?emb(er|re))?|oct(ober|ubre)?|nov(ember|iembre)?|dec(ember)?|ene(ro)?|ago(sto)?|"
    r"dic(iembre)?)\b"
)
# R puts an X before a heading that is a number, and a footnote may follow a year.
_MARKED_YEAR = re.compile(
    r"(?:x|y|yr|fy|year|a[nñ]o)?[ _.]?(\d{4}) ?(?:[*†‡]+|\(\w\)|[a-d])?", re.I
)
_YEAR_IN_HEADING = re.compile(r"[^\d]{0,20}(\d{4})[^\d]{0,20}")
EARLIEST, LATEST = 1500, 2200
"""Numbers between these may be calendar years."""


def season_of(cell: Cell | None) -> int | None:
    """The year in which a season such as "2011-12" or "winter 2011/2012" began."""
    found = _SEASON.fullmatch(cell) if isinstance(cell, str) and len(cell) < 40 else None
    return int(found[1]) if found and str(int(found[1]) + 1).endswith(found[2]) else None


def could_be_month(cell: Cell | None) -> bool:
    return isinstance(cell, str) and _YEAR_AND_MONTH.fullmatch(cell) is not None


def are_seasons(cells: Iterable[Cell | None]) -> bool | None:
    """Whether the likes of "2011-12" are seasons and not months; None if the rest leave doubt."""
    votes = [bool(season_of(c)) for c in cells if season_of(c) or could_be_month(c)]
    return True if all(votes) else False if 2 * sum(votes) <= len(votes) else None


def named_year(cell: Cell | None, *, loose: bool = False) -> int | None:
    """The year in "X2005" or "2005*"; if `loose`, in any short heading such as "pairs 2005"."""
    pattern = _YEAR_IN_HEADING if loose else _MARKED_YEAR
    found = pattern.fullmatch(cell) if isinstance(cell, str) else None
    return int(found[1]) if found and EARLIEST <= int(found[1]) <= LATEST else None


def calendar_year(cell: Cell | None, *, loose: bool = False) -> float | None:
    """Roughly the year of a cell that looks like a year, a season or a date."""
    if isinstance(cell, datetime.date):
        return cell.year
    if values := readings(cell).values():
        return max(values) if EARLIEST <= max(values) <= LATEST else None
    if not isinstance(cell, str) or len(cell) > 40 or not (digits := re.search(r"\d{4}", cell)):
        return None
    # Folding is slow, and only a name of three letters or more can be a month's.
    words = folded(cell) if re.search(r"[^\W\d]{3}", cell) else ""
    dated = _DATE.fullmatch(cell) or (_MONTH.search(words) and len(words.split()) <= 5)
    found = season_of(cell) or named_year(cell, loose=loose) or (int(digits[0]) if dated else 0)
    return found if EARLIEST <= found <= LATEST else None


def is_dated(cell: Cell | None) -> bool:
    return bool(calendar_year(cell) or (isinstance(cell, str) and _DATE.fullmatch(cell)))


def serial_date(cell: Cell | None) -> datetime.date | None:
    """A date as a spreadsheet's count of days, from 1927 to 2064, or written as 20060315."""
    value = max(readings(cell).values(), default=0)
    if 10_000 <= value <= 60_000:
        return datetime.date(1899, 12, 30) + datetime.timedelta(int(value))
    if EARLIEST <= value / 10_000 <= LATEST:
        with suppress(ValueError):
            return datetime.date.fromisoformat(str(int(value)))
    return None


def has_two_orders(cell: Cell | None) -> bool:
    """Whether day/month and month/day make two different dates of it."""
    found = _NUMERIC.fullmatch(str(cell))
    return bool(
        found and int(found[1]) != int(found[2]) and max(int(found[1]), int(found[2])) <= 12
    )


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
        if day_first is None and has_two_orders(text):
            wording = _(
                "At {place}, {cell} is ambiguous: the day or the month could come first. Write it "
                "as year-month-day, or give the year alone."
            )
            raise InputError(wording.format(place=place, cell=quoted(text)))
        if month > 12 or day_first is False:
            day, month = month, day
        return datetime.date(year, month, day)
    words = folded(text)
    (named_year,) = re.findall(r"\b\d{4}\b", words)
    days = re.findall(r"\b(\d{1,2})(?:st|nd|rd|th)?\b", words)
    return datetime.date(int(named_year), month_named(text), int(days[0]) if days else 1)


def month_named(text: str) -> int:
    """From 1, the one month that it names in English or Spanish. Otherwise a `ValueError`."""
    words = folded(text)
    (month,) = (
        i for i, names in enumerate(_MONTHS.split(), 1) if re.search(rf"\b({names})", words)
    )
    return month
