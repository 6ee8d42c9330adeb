"""When each of a logger's readings was taken."""

from itertools import pairwise

import numpy as np

from ...beach.trace import DAY, Times
from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._cells.dates import (
    ORDERS,
    Stamp,
    clock_in,
    date_and_clock,
    date_in,
    most_regular,
    orders_for,
    times_by_order,
)
from .._grids.sheet import Row, fault, spelled
from .._interview import Interview
from .probes import Probe

_NOON = DAY // 2


def stamps_of(probe: Probe, interview: Interview) -> list[Stamp | None]:
    """One for each of its rows, and None where a row has no date and time."""
    column, stamps, words = probe.column, list[Stamp | None](), list[str]()
    for row in probe.rows:
        check_time()
        date, clock = date_and_clock(row.cells.get(column.date), serial=probe.layout.serial)
        clock = clock if column.clock is None else str(row.cells.get(column.clock))
        seconds, word = clock_in(clock) or (None, "")
        stamps.append(Stamp(date, seconds) if date and (seconds is not None or not clock) else None)
        words.append(word)
    worded = [(stamp, word) for stamp, word in zip(stamps, words, strict=True) if stamp and word]
    halves = {word: word for word in sorted({word for _stamp, word in worded})}
    if len(halves) != 2 or not all(3600 <= (s.seconds or 0) < 13 * 3600 for s, _word in worded):
        return stamps
    # A 12-hour clock in another language. Its word for AM is the one with which a new day begins.
    midnights = (pair for pair in pairwise(worded) if pair[0][0].date != pair[1][0].date)
    first = min(next(midnights, ()), key=lambda each: (each[0].seconds or 0) % _NOON, default=None)
    text = _("Which word marks the morning (AM) on this clock?")
    morning = interview.ask_alike("morning", text, halves, first and first[1])
    return [
        stamp and Stamp(stamp.date, (stamp.seconds or 0) % _NOON + _NOON * (word != morning))
        for stamp, word in zip(stamps, words, strict=True)
    ]


def times_of(probe: Probe, rows: list[Row], stamps: list[Stamp], interview: Interview) -> Times:
    """Asks for the order of day and month, unless only one makes the steps regular."""
    column, times = probe.column, times_by_order(stamps)
    if not times:
        fits = [[date_in(order, stamp.date) is not None for stamp in stamps] for order in ORDERS]
        raise no_date(probe, rows[max(fits, key=sum).index(False)])
    written, options = rows[0].cells[column.date], orders_for(dict.fromkeys(s.date for s in stamps))
    text = _("Which day is {date} in {name}?", date=quoted(written), name=quoted(probe.name))
    alike = (column.date, column.units, next((c for c in str(written) if c in "/.-"), ""))
    return times[interview.ask_alike("dates", text, options, most_regular(times), alike)]


def no_date(probe: Probe, row: Row) -> InputError:
    wording = _("At {place}, {cell} is not a date and time. Write it as 2025-06-03 21:00.")
    at = [index for index in (probe.column.date, probe.column.clock) if index is not None]
    written = " ".join(spelled(row.cells.get(index)) for index in at)
    return fault(wording, probe.layout.sheet.place(row, at[0]), written)


def refuse_if_several(probe: Probe, rows: list[Row], times: Times) -> None:
    """Loggers pasted one under another would pass for one nest, at a mean that is nobody's."""
    steps = np.diff(times)
    back = np.flatnonzero(steps * np.sign(np.median(steps)) < -DAY) + 1
    again = np.setdiff1d(np.arange(len(times)), np.unique(times, return_index=True)[1])
    is_repeated = np.any(times % DAY) and len(again) > 2 + len(times) / 20
    if is_repeated or 0 < len(back) < len(times) / 20:
        wording = _(
            "At {place} the times go back or repeat. Check that date; if these are several "
            "loggers, give each its own file or column, or name them in a column headed “nest”."
        )
        row = rows[(again if is_repeated else back)[0]]
        raise probe.layout.sheet.fault(row, probe.column.date, wording)
