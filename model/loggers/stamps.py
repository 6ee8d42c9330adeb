"""When each reading was taken. Times are seconds on the logger's own clock, from 1 January of 1."""

import datetime
import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..refusal import check_time
from ..tables.dates import month_named
from ..tables.sheet import Cell

DAY = 86_400
ORDERS = {"day-month-year": (2, 1, 0), "month-day-year": (2, 0, 1), "year-month-day": (0, 1, 2)}
"""Where the year, the month and the day stand."""
Times = NDArray[np.int64]

_PART = r"(\d{1,4}|[^\W\d_]{3,10})"
_DATE = re.compile(
    rf"(?:[^\W\d]{{2,10}}\.?,? )??{_PART}(?:\.?[ /-]|\.){_PART}(?:[.,]?[ /-]|\.)(\d{{1,4}})"
    r"(?:\.?,?[ T_](\d\d?[:h.].+))?"
)
_CLOCK = re.compile(
    r"(\d\d?)[:h.](\d\d)(?:(?::|min|m|\.)(\d\d)(?:[.,]\d+)?s?)? ?(?:([ap])\.? ?m\.?)?"
    r" ?(?:z|[a-z]{3,4})? ?(?:[+-]\d\d?:?(?:\d\d)?)?",
    re.IGNORECASE,
)
_SPREADSHEET_EPOCH = datetime.date(1899, 12, 30)


class Stamp(NamedTuple):
    date: tuple[str, ...]
    """Its three parts, in the order written."""
    seconds: int | None
    """Since midnight, where the cell gives a time of day."""


def stamp_of(cell: Cell | None, *, serial: bool = False) -> Stamp | None:
    """The date in a cell. With `serial`, a number may be a spreadsheet's count of days."""
    if serial and re.fullmatch(r"[3-5]\d{4}([.,]\d+)?", str(cell)):
        days, seconds = divmod(round(float(str(cell).replace(",", ".")) * DAY), DAY)
        date = _SPREADSHEET_EPOCH + datetime.timedelta(days)
        return Stamp(tuple(date.isoformat().split("-")), seconds)
    found = _DATE.fullmatch(text) if len(text := str(cell)) < 60 else None
    if not found or not (found[1].isdigit() or found[2].isdigit()):
        return None
    clock = seconds_of(found[4]) if found[4] else None
    return None if found[4] and clock is None else Stamp(found.groups()[:3], clock)


@lru_cache(maxsize=4096)
def seconds_of(cell: Cell | None) -> int | None:
    """Since midnight, at a time such as "21:00", "09:00:00 PM" or "21h00"."""
    found = _CLOCK.fullmatch(cell) if isinstance(cell, str) else None
    if not found:
        return None
    hour, minute, second = (int(part or 0) for part in found.groups()[:3])
    if found[4] and hour <= 12:
        hour = hour % 12 + (12 if found[4] in "pP" else 0)
    seconds = 3600 * hour + 60 * minute + second
    return seconds if seconds <= DAY and max(minute, second) < 60 else None


def date_in(order: str, parts: tuple[str, ...]) -> datetime.date | None:
    """The date that these parts make in one of the `ORDERS`, if they make one."""
    year, month, day = (parts[place] for place in ORDERS[order])
    with suppress(ValueError):
        full_year = int(year) + (len(year) == 2) * (2000 if int(year) < 70 else 1900)
        if 1970 <= full_year < 2200 and len(day) <= 2:
            number = int(month) if month.isdigit() else month_named(month)
            return datetime.date(full_year, number, int(day))
    return None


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
