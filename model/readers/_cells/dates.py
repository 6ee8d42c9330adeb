"""Years, seasons, spans of years, dates and times of day, for every kind of table."""

import datetime
import re
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...beach.trace import DAY, Times
from ...language import N_, _
from ...refusal import InputError, check_time
from .._grids.sheet import Cell, fault, folded
from .numbers import amount, readings, whole

EARLIEST, LATEST = 1500, 2200
"""Numbers between these may be calendar years."""
ORDERS = {"day-month-year": (2, 1, 0), "month-day-year": (2, 0, 1), "year-month-day": (0, 1, 2)}
"""Where the year, the month and the day stand."""
_ORDER_NAMES = (N_("day, month, year"), N_("month, day, year"), N_("year, month, day"))
_MONTHS = "jan|ene feb mar apr|abr may jun jul aug|ago sep|set oct nov dec|dic"
_MONTH = re.compile(
    r"\b(jan(uary)?|feb(ruary|rero)?|mar(ch|zo)?|a[pb]r(il)?|mayo?|jun(e|io)?|jul(y|io)?|aug(ust)?|"
    r"sept?(i?emb(er|re))?|oct(ober|ubre)?|nov(ember|iembre)?|dec(ember)?|ene(ro)?|ago(sto)?|"
    r"dic(iembre)?)\b"
)
_SPAN = re.compile(r"(?:[^\W\d]++\.? ?){0,2}(\d{4}) ?(?:[-/–—_]|to|a) ?(\d{4}|\d{1,2})\*?")
# R puts an X before a heading that is a number, and a footnote may follow a year.
_MARKED_YEAR = re.compile(r"(?i)(?:x|y|yr|fy|year|a[nñ]o)?[ _.]?(\d{4}) ?(?:[*†‡]+|\(\w\)|[a-d])?")
_REMARKED_YEAR = re.compile(r"(\d{4}) ?\(([^()\d]{2,30})\)")
_YEAR_IN_HEADING = re.compile(r"[^\d]{0,20}(\d{4})[^\d]{0,20}")
_PART = r"(\d{1,4}|[^\W\d_]{3,10})"
_DATE = re.compile(
    rf"(?:[^\W\d]{{2,10}}\.?,? )??(?=\d|\w+\W\W?\d)"
    rf"{_PART}(?:\.?[ /-]|\.){_PART}(?:[.,]?[ /-]|\.)(\d{{1,4}})"
    r"(?:\.?,?[ T_](.+)|Z)?"
)
_LIKE_A_DATE = re.compile(r"\d{1,4}([-/.])(\d\d?|[^\W\d_]{3})\1\d{2,4}([T ].*)?")
_IN_PROSE = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b| del?(?= )")
_RUN_IN = re.compile(r"(?<=\d)([^\W\d]{3})(?=\d)")
"""With the last, what makes "14th June", "14 de junio" and "14Jun2010" differ from the usual."""
_WORD = r"((?:[^\W\d]{1,6}\.? ?){1,2})?"
_CLOCK = re.compile(
    rf"{_WORD}(\d\d?)[:h.](\d\d)(?:(?::|min|m|\.)(\d\d)(?:[.,]\d+)?s?)? ?{_WORD}"
    r"(?:[A-Z]{3,4} ?)?(?:[+-]\d\d?:?(?:\d\d)?)?"
)
_cached = lru_cache(maxsize=2**15)


class Stamp(NamedTuple):
    date: tuple[str, ...]
    """Its three parts, in the order written."""
    seconds: int | None
    """Since midnight, where the cell gives a time of day."""


def span_of(cell: Cell | None) -> tuple[int, int] | None:
    """The first and last year of "1976-1978", "2011-12" or "winter 2011/2012"."""
    text = cell if isinstance(cell, str) and len(cell) < 40 else ""
    if (short := re.fullmatch(r"(\d\d)[/-](\d\d)", text)) and _follows(*short.groups()):
        text = f"{_in_full(short[1])}/{short[2]}"
    if not (found := _SPAN.fullmatch(text)):
        return None
    first = int(found[1])
    last = next((y for y in range(first + 1, first + 20) if str(y).endswith(found[2])), None)
    return (first, last) if last else None


def _follows(first: str, second: str) -> bool:
    """As the years of "98/99" do. A share such as "49/50" is no season."""
    return (int(first) + 1) % 100 == int(second) and not 40 <= int(first) < 70


def _in_full(year: str) -> int:
    return int(year) + (len(year) == 2) * (2000 if int(year) < 50 else 1900)


def season_of(cell: Cell | None) -> int | None:
    """The year in which a season such as "2011-12" began."""
    return span[0] if (span := span_of(cell)) and span[1] == span[0] + 1 else None


def could_be_month(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(re.fullmatch(r"\d{4}[-/](0?[1-9]|1[0-2])", cell))


def are_seasons(cells: Iterable[Cell | None]) -> bool | None:
    """Whether the likes of "2011-12" are seasons and not months; None if the rest leave doubt."""
    votes = [bool(season_of(c)) for c in cells if season_of(c) or could_be_month(c)]
    return True if all(votes) else False if 2 * sum(votes) <= len(votes) else None


def named_year(cell: Cell | None, *, loose: bool = False) -> int | None:
    """The year in "X2005" or "2005*"; if `loose`, in any short heading such as "pairs 2005"."""
    pattern = _YEAR_IN_HEADING if loose else _MARKED_YEAR
    pattern = _REMARKED_YEAR if remark_on_year(cell) else pattern
    found = pattern.fullmatch(cell) if isinstance(cell, str) else None
    return int(found[1]) if found and EARLIEST <= int(found[1]) <= LATEST else None


def remark_on_year(cell: Cell | None) -> str:
    """That of "2024 (partial)". A month alone makes a date of it."""
    found = _REMARKED_YEAR.fullmatch(cell) if isinstance(cell, str) else None
    return found[2] if found and not _MONTH.fullmatch(folded(found[2])) else ""


@_cached
def calendar_year(cell: Cell | None, *, loose: bool = False) -> float | None:
    """Roughly the year of a cell that looks like a year, a span of years or a date."""
    if values := readings(cell).values():
        found = max(values)
    elif cell is None or len(text := str(cell)) > 40 or not re.search(r"\d{4}|^\d\d\W\d\d$", text):
        return None
    else:
        dated = [date.year for date in dates_in(cell).values()]
        found = (span_of(cell) or dated or [named_year(cell, loose=loose) or 0])[0]
    return found if EARLIEST <= found <= LATEST else None


def is_year(cell: Cell | None) -> bool:
    return 1800 <= (whole(cell) or 0) <= LATEST


@_cached
def is_dated(cell: Cell | None) -> bool:
    """Whether it is a year or is written as a date is, even one that no calendar has."""
    return bool(calendar_year(cell) or (isinstance(cell, str) and _LIKE_A_DATE.fullmatch(cell)))


def _serial_moment(cell: Cell | None) -> datetime.datetime | None:
    """A spreadsheet's count of days, Unix time in seconds or thousandths, or 20060315(2130)."""
    found = readings(cell)
    value = found.get(".", 0) if "." in str(cell) else max(found.values(), default=0)
    digits = f"{value:.0f}"
    if len(digits) in (8, 12, 14) and EARLIEST <= int(digits[:4]) <= LATEST:
        with suppress(ValueError):
            return datetime.datetime.strptime(digits.ljust(14, "0"), "%Y%m%d%H%M%S")
    if 10_000 <= value <= 60_000:
        return datetime.datetime(1899, 12, 30) + datetime.timedelta(seconds=round(value * DAY))
    if seconds := next((value / unit for unit in (1, 1000) if 6e8 <= value / unit <= 3e9), None):
        return datetime.datetime(1970, 1, 1) + datetime.timedelta(seconds=round(seconds))
    return None


def serial_date(cell: Cell | None) -> datetime.date | None:
    """The date that a plain number stands for, if it can be one."""
    return moment.date() if (moment := _serial_moment(cell)) else None


@_cached
def clock_in(cell: Cell | None) -> tuple[int, str] | None:
    """The seconds since midnight at "21:00", "9:00 PM" or "21h00"; and any word not understood."""
    if not (found := _CLOCK.fullmatch(cell) if isinstance(cell, str) else None):
        return None
    hour, minute, second = (int(part or 0) for part in found.groups()[1:4])
    word = re.sub(r"\W", "", found[1] or found[5] or "").lower()
    if word[:2] in ("am", "pm") and hour <= 12:
        hour, word = hour % 12 + 12 * (word[0] == "p"), ""
    seconds = 3600 * hour + 60 * minute + second
    return (seconds, word) if seconds <= DAY and max(minute, second) < 60 else None


def seconds_of(cell: Cell | None) -> int | None:
    return clock[0] if (clock := clock_in(cell)) else None


def date_and_clock(cell: Cell | None, *, serial: bool = False) -> tuple[tuple[str, ...], str]:
    """The three parts of a date, and what follows them. With `serial`, a number may be a date."""
    text = str((serial and _serial_moment(cell)) or cell)
    if not 5 < len(text) < 60:
        return (), ""
    found = _DATE.fullmatch(text) or _DATE.fullmatch(_RUN_IN.sub(r" \1 ", _IN_PROSE.sub("", text)))
    return (found.groups()[:3], found[4] or "") if found else ((), "")


def stamp_of(cell: Cell | None, *, serial: bool = False) -> Stamp | None:
    date, clock = date_and_clock(cell, serial=serial)
    seconds = seconds_of(clock)
    return Stamp(date, seconds) if date and (seconds is not None or not clock) else None


def date_in(order: str, parts: tuple[str, ...]) -> datetime.date | None:
    """The date that these parts make in one of the `ORDERS`, if they make one."""
    year, month, day = (parts[place] for place in ORDERS[order])
    with suppress(ValueError):
        if EARLIEST <= _in_full(year) <= LATEST and len(day) <= 2:
            number = int(month) if month.isdigit() else month_named(month)
            return datetime.date(_in_full(year), number, int(day))
    return None


@_cached
def dates_in(cell: Cell | None) -> dict[str, datetime.date]:
    """By order, what it could be, if its year is written in full. A month is its first day."""
    text, parts = str(cell), date_and_clock(cell)[0]
    if month := re.fullmatch(r"(\d{4})[/.-](\d\d?)|(\d\d?)[/-](\d{4})", text):
        parts = (month[1] or month[4], month[2] or month[3], "1")
    elif re.search(r"[^\W\d]{3}", text) and (month := _MONTH.search(words := folded(text))):
        years = re.findall(r"\b\d{4}\b", words)
        days = re.findall(r"\b(\d\d?)(?:st|nd|rd|th)?\b", words)
        if len(years) == 1 and len(words.split()) <= 5:
            parts = (years[0], month[0], [*days, "1"][0])
    full = (order for order, places in ORDERS.items() if parts and len(parts[places[0]]) == 4)
    return {order: date for order in full if (date := date_in(order, parts))}


def orders_for(dates: Collection[tuple[str, ...]]) -> dict[str, str]:
    """As options to choose from, the `ORDERS` that make a date of each, with the first's."""
    fitting = (order for order in ORDERS if all(date_in(order, parts) for parts in dates))
    first, names = next(iter(dates)), dict(zip(ORDERS, _ORDER_NAMES, strict=True))
    return {order: f"{date_in(order, first)}: {_(names[order])}" for order in fitting}


def has_two_orders(cell: Cell | None) -> bool:
    """Whether day/month and month/day make two different dates of it."""
    return len(set(dates_in(cell).values())) > 1


def day_comes_first(cells: Iterable[Cell | None]) -> bool | None:
    """Whether these dates prove day/month or month/day; None if neither, or both."""
    proved = {order for found in map(dates_in, cells) if len(found) == 1 for order in found}
    day_first, month_first = (order in proved for order in list(ORDERS)[:2])
    return day_first if day_first != month_first else None


def year_of(cell: Cell | None, day_first: bool | None, place: str) -> float:
    """A date counts as its year plus the part of it that has passed."""
    if cell is None or readings(cell):
        # Nobody counted animals in the year 2.006.
        return amount(max(readings(cell).values(), default=cell), None, place)
    if not (found := list(dates_in(cell).values())):
        raise not_a_year(place, cell)
    if day_first is None and has_two_orders(cell):
        wording = _(
            "At {place}, {cell} is ambiguous: the day or the month could come first. Write it "
            "as year-month-day, or give the year alone."
        )
        raise fault(wording, place, cell)
    date = found[0 if day_first else -1]
    days, length = (day.timetuple().tm_yday for day in (date, date.replace(month=12, day=31)))
    return round(date.year + (days - 1) / length, 3)


def not_a_year(place: str, cell: Cell | None) -> InputError:
    wording = _("At {place}, {cell} is not a year or a date. Write 2006, or 2006-03-15.")
    return fault(wording, place, cell)


def month_named(text: str) -> int:
    """From 1, the one month that it names in English or Spanish. Otherwise a `ValueError`."""
    months = enumerate(_MONTHS.split(), 1)
    (month,) = (number for number, names in months if re.search(rf"\b({names})", folded(text)))
    return month


def times_by_order(stamps: Sequence[Stamp]) -> dict[str, Times]:
    """The times under each order that makes a date of every stamp."""
    dates, found = {stamp.date for stamp in stamps}, {}
    clock = np.array([stamp.seconds or 0 for stamp in stamps])
    for order in ORDERS:
        check_time()
        days = {parts: date.toordinal() for parts in dates if (date := date_in(order, parts))}
        if len(days) == len(dates):
            found[order] = DAY * np.array([days[stamp.date] for stamp in stamps]) + clock
    return found


def most_regular(times: dict[str, Times]) -> str | None:
    """The one order with the fewest leaps: a wrong one leaps a month or a year each midnight."""
    leaps = {order: int(np.sum(np.diff(np.sort(own)) > 20 * DAY)) for order, own in times.items()}
    best = [order for order in leaps if leaps[order] == min(leaps.values())]
    return best[0] if len(best) == 1 else None
