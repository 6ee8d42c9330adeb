"""From loggers' files to one trace for each column of temperatures."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from ..beach.parameters import ASSUMED_EGGS, HOTTEST
from ..catalogue import Array
from ..language import _, listed, number
from ..parameters import quoted
from ..refusal import InputError, OutOfTime, check_time
from ..tables.interview import Interview, Unsettled
from ..tables.numbers import is_missing
from ..tables.sheet import Cell, Row, Sheet
from .columns import LIKE_A_NEST, Column, Layout, find_layout, reading_in, unit_in
from .stamps import (
    DAY,
    ORDERS,
    Stamp,
    Times,
    date_in,
    most_regular,
    seconds_of,
    stamp_of,
    times_by_order,
)
from .trace import MAX_LOGGERS, Trace

_USUAL_DAYS = (40, 90)


def read_loggers(sheets: Sequence[Sheet], interview: Interview) -> list[Trace]:
    """A trace in °C for each logger. What is doubtful, skipped or assumed goes in the notes."""
    reader, traces = _Reader(interview), list[Trace]()
    layouts = [find_layout(sheet) for sheet in sheets]
    if not any(layouts):
        raise InputError(
            _(
                "No logger's readings were found. They need a row for each reading, with its date, "
                "its time and a temperature. Means by nest, month or zone go in the table "
                "“Nests, months or zones”, on the beach's page."
            )
        )
    for sheet, layout in zip(sheets, layouts, strict=True):
        if layout is None:
            wording = _("{name} holds no dated readings, and was not used.")
            interview.notes.append(wording.format(name=quoted(sheet.name)))
            continue
        try:
            for trace in reader.traces(layout):
                traces.append(trace)
                _check_count(len(traces))
        except (Unsettled, OutOfTime):
            raise
        except InputError as error:
            if sheets[1:]:
                raise InputError(f"{quoted(sheet.name)}: {error}") from None
            raise
    interview.notes[:] = dict.fromkeys([*interview.notes, *_remarks(traces)])
    return traces


def as_nests(traces: Sequence[Trace]) -> dict[str, Any]:
    """The beach's `nests` and their names. A logger whose mean no nest could have is refused."""
    for trace in traces:
        if not 0 <= trace.temperature <= HOTTEST:
            wording = _(
                "The middle third of {name} averages {mean} °C, which no nest does. Check its unit "
                "and its dates, or leave it out."
            )
            mean = number(trace.temperature, 3)
            raise InputError(wording.format(name=quoted(trace.name), mean=mean))
    return {
        "nests": [[trace.temperature, ASSUMED_EGGS] for trace in traces],
        "nest_names": [trace.name for trace in traces],
    }


def _check_count(loggers: int) -> None:
    if loggers > MAX_LOGGERS:
        raise InputError(_("There are too many loggers; the limit is {limit}.", limit=MAX_LOGGERS))


def _remarks(traces: Sequence[Trace]) -> Iterator[str]:
    yield _(
        "Each logger is one nest of {eggs} eggs until you give the number, at its mean "
        "temperature in the middle third of its record.",
        eggs=ASSUMED_EGGS,
    )
    shortest, longest = _USUAL_DAYS
    if odd := [each for each in traces if not shortest <= each.end - each.start <= longest]:
        yield _(
            "A record should run from laying to hatching, but these last under {shortest} or over "
            "{longest} days: {names}.",
            shortest=shortest,
            longest=longest,
            names=listed([quoted(trace.name) for trace in odd]),
        )
    seen: dict[Hashable, Trace] = {}
    for trace in traces:
        yield from trace.cautions()
        if (twin := seen.setdefault((trace.start, trace.days), trace)) is not trace:
            wording = _("{name} repeats the readings of {other}. Both count as nests.")
            yield wording.format(name=quoted(trace.name), other=quoted(twin.name))


@dataclass
class _Reader:
    interview: Interview
    answers: dict[str, dict[Hashable, str]] = field(default_factory=dict)
    """By question, the answer for each group of files that are alike."""

    def traces(self, layout: Layout) -> Iterator[Trace]:
        columns = self._temperatures(layout)
        _check_count(len(columns))
        layout = replace(layout, rows=_with_decimals_joined(layout, columns))
        self._show(layout, columns)
        for label, rows in _by_logger(layout).items():
            stamps: dict[int, dict[int, Stamp | None]] = {}
            for column in columns:
                if column.date not in stamps:
                    stamps[column.date] = {row.number: _stamp(layout, row, column) for row in rows}
                parts = (layout.title(), label, layout.label(column) if columns[1:] else "")
                name = " ".join(filter(None, parts)) or layout.label(column)
                yield self._trace(name, replace(layout, rows=rows), column, stamps[column.date])

    def _ask(
        self, name: str, alike: Hashable, text: str, options: Mapping[str, str], guess: str | None
    ) -> str:
        known, group = self.answers.setdefault(name, {}), (alike, *options, guess)
        if group not in known:
            numbered = f"{name}-{len(known) + 1}" if known else name
            known[group] = self.interview.ask(numbered, text, options, guess)
        return known[group]

    def _temperatures(self, layout: Layout) -> list[Column]:
        columns, names = layout.columns(), layout.logger_column()
        columns = [column for column in columns if column.index != names]
        if not columns:
            raise InputError(_("There are dates, but no column of temperatures beside them."))
        if sure := [column for column in columns if column.is_temperature]:
            return sure
        by_label = {layout.label(column): [column] for column in columns}
        options = {label: label for label in by_label} | {"all": _("Every column")}
        text = _("No heading says temperature. Which column holds it?")
        return by_label.get(self._ask("temperature", None, text, options, None), columns)

    def _show(self, layout: Layout, columns: Sequence[Column]) -> None:
        rows = range(layout.rows[0].number, layout.rows[-1].number + 1)
        timed = {i for column in columns for i in (column.date, column.clock) if i is not None}
        self.interview.take(layout.sheet, _("Date and time"), rows, timed)
        self.interview.take(layout.sheet, _("Temperature"), rows, [c.index for c in columns])

    def _trace(
        self, name: str, layout: Layout, column: Column, stamps: Mapping[int, Stamp | None]
    ) -> Trace:
        rows, dated, values, units, skipped = [], [], [], [], []
        for row in layout.rows:
            check_time()
            cell, stamp = row.cells.get(column.index), stamps[row.number]
            reading = reading_in(cell)
            if stamp and reading:
                rows.append(row)
                dated.append(stamp)
                values.append(reading[0])
                beside = None if column.units is None else unit_in(row.cells.get(column.units))
                units.append(reading[1] or beside or column.unit)
            elif cell is not None:  # An event, such as a coupler attached, has no temperature.
                _refuse_if_damaged(layout.sheet, row, column, is_dated=stamp is not None)
                skipped.append(row.number)
        if skipped:
            wording = _("In {name}, rows without a dated temperature were skipped: {rows}.")
            shown = [*map(str, skipped[:5]), *["…"] * (len(skipped) > 5)]
            self.interview.notes.append(wording.format(name=quoted(name), rows=listed(shown)))
        if len(rows) < 3:
            raise InputError(_("{name} has fewer than three readings.", name=quoted(name)))
        times = self._times(name, layout.sheet, rows, column, dated)
        _refuse_if_several(layout.sheet, rows, column, times, dated)
        order = np.argsort(times, kind="stable")
        return Trace.of(name, times[order], self._celsius(name, np.array(values), units)[order])

    def _times(
        self, name: str, sheet: Sheet, rows: list[Row], column: Column, stamps: list[Stamp]
    ) -> Times:
        times = times_by_order(stamps)
        if not times:
            fits = [
                [date_in(order, stamp.date) is not None for stamp in stamps] for order in ORDERS
            ]
            raise _no_date(sheet, rows[max(fits, key=sum).index(False)], column)
        if len(times) == 1:
            return next(iter(times.values()))
        written = rows[0].cells[column.date]
        text = _("Which day is {date} in {name}?", date=quoted(written), name=quoted(name))
        options = {order: str(date_in(order, stamps[0].date)) for order in times}
        labels = {
            "day-month-year": _("day, month, year"),
            "month-day-year": _("month, day, year"),
            "year-month-day": _("year, month, day"),
        }
        options = {order: f"{date}: {labels[order]}" for order, date in options.items()}
        alike = (column.date, column.units, next((c for c in str(written) if c in "/.-"), ""))
        return times[self._ask("dates", alike, text, options, most_regular(times))]

    def _celsius(self, name: str, values: Array, units: list[str | None]) -> Array:
        stated = set(filter(None, units))
        usual = next(iter(stated)) if len(stated) == 1 else None
        if usual is None and None in units:
            typical = np.median(values)
            fits = (unit for unit, (low, high) in LIKE_A_NEST.items() if low <= typical <= high)
            text = _("In what unit are the temperatures of {name}?", name=quoted(name))
            usual = self._ask("unit", None, text, {"C": "°C", "F": "°F"}, next(fits, None))
            wording = _("Temperatures without a unit were read as °{unit}.")
            self.interview.notes.append(wording.format(unit=usual))
        in_fahrenheit = [(unit or usual) == "F" for unit in units]
        if any(in_fahrenheit):
            self.interview.notes.append(_("Temperatures in °F were converted to °C."))
        return np.where(in_fahrenheit, (values - 32) / 1.8, values)


def _stamp(layout: Layout, row: Row, column: Column) -> Stamp | None:
    check_time()
    stamp = stamp_of(row.cells.get(column.date), serial=layout.serial)
    if stamp is None or column.clock is None:
        return stamp
    seconds = seconds_of(row.cells.get(column.clock))
    return None if seconds is None else Stamp(stamp.date, seconds)


def _by_logger(layout: Layout) -> Mapping[str, Sequence[Row]]:
    index = layout.logger_column()
    if index is None:
        return {"": layout.rows}
    groups: dict[str, list[Row]] = {}
    name: Cell = ""
    for row in layout.rows:
        name = row.cells.get(index, name)  # It may be written only at its first reading.
        groups.setdefault(str(name).removesuffix(".0"), []).append(row)
    return groups


def _with_decimals_joined(layout: Layout, columns: Sequence[Column]) -> Sequence[Row]:
    """Some software writes 29,5 between commas, which makes two cells of it."""
    first, width = columns[0], max((row.width or 0 for row in layout.headings), default=0)
    index, between_commas = first.index, layout.sheet.separator == "," and width > 0
    # An iButton's value is its last column, even once a spreadsheet has padded the headings.
    is_last = first.units is not None and not layout.heading(index + 1)
    rows = list(layout.rows)
    for place, row in enumerate(rows):
        extra = (row.width or 0) - width if between_commas else 0
        if extra <= 0 and not is_last:
            continue
        whole, decimals = (str(row.cells.get(i)).removesuffix(".0") for i in (index, index + 1))
        if whole.lstrip("-").isdigit() and decimals[0].isdigit():
            if not is_last and (extra > 1 or len(columns) > 1):
                wording = _(
                    "Row {row} has more cells than headings: commas may part both its columns and "
                    "its decimals. Export it with decimal points, or with semicolons."
                )
                raise InputError(wording.format(row=row.number))
            rows[place] = replace(row, cells=row.cells | {index: f"{whole},{decimals}"})
    return rows


def _no_date(sheet: Sheet, row: Row, column: Column) -> InputError:
    wording = _("At {place}, {cell} is not a date and time. Write it as 2025-06-03 21:00.")
    cells = (row.cells.get(index, "") for index in (column.date, column.clock) if index is not None)
    written = " ".join(map(str, cells))
    return InputError(wording.format(place=sheet.place(row, column.date), cell=quoted(written)))


def _refuse_if_damaged(sheet: Sheet, row: Row, column: Column, *, is_dated: bool) -> None:
    """Totals, notes and marks for a missing value may be skipped, but not a mistyped reading."""
    cell = row.cells[column.index]
    if is_dated and not is_missing(cell):
        wording = _("At {place}, {cell} is not a temperature.")
        raise InputError(wording.format(place=sheet.place(row, column.index), cell=quoted(cell)))
    if not is_dated and reading_in(cell) and str(row.cells.get(column.date))[0].isdigit():
        raise _no_date(sheet, row, column)


def _refuse_if_several(
    sheet: Sheet, rows: list[Row], column: Column, times: Times, stamps: list[Stamp]
) -> None:
    """Loggers pasted one under another would pass for one nest, at a mean that is nobody's."""
    steps = np.diff(times)
    back = np.flatnonzero(steps * np.sign(np.median(steps)) < -DAY)
    again = np.setdiff1d(np.arange(len(times)), np.unique(times, return_index=True)[1])
    if stamps[0].seconds is not None and len(again) > 2 + len(times) / 20:
        row = rows[again[0]]
    elif 0 < len(back) < len(times) / 20:
        row = rows[back[0] + 1]
    else:
        return
    wording = _(
        "At {place} the times go back or repeat. Check that date; if these are several loggers, "
        "give each its own file or column, or name them in a column headed “nest”."
    )
    raise InputError(wording.format(place=sheet.place(row, column.date)))
