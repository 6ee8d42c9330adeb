"""Where a logger's file keeps its times and its temperatures."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from zlib import crc32

from ...language import _
from ...refusal import check_time
from .._cells.dates import seconds_of, stamp_of
from .._cells.headings import AMOUNT, COUNT, EGGS, HEAT, MOMENT
from .._cells.numbers import readings
from .._cells.temperatures import likely_unit, reading_in, unit_in, unit_in_heading
from .._grids.sheet import Cell, Row, Sheet, folded, spelled

_LONGEST_PREAMBLE, _MOST_HEADING_ROWS, _SAMPLED, _WIDEST = 400, 6, 100, 40
_MAKE = re.compile(r"^Plot Title:|\(LGR S/N|^1-Wire/iButton|^Date/Time\tUnit|^Property\t+Temp")
"""HOBO, iButton and Tinytag, by a row whose cells are joined with tabs."""
_UNNAMED = re.compile(r"(Sheet|Hoja|Feuil|Tabelle) ?1|Data|Datos")
_LOGGER = re.compile(r"((nest|nido|logger|sensor|serial|site|sitio) ?(id|no|number|name)?|id)")


@dataclass(frozen=True)
class Column:
    """A column of numbers, with the columns that say when each was read and in what unit."""

    index: int
    heading: str
    date: int
    clock: int | None
    units: int | None
    unit: str | None
    """As its heading gives it."""
    is_temperature: bool


@dataclass(frozen=True)
class Layout:
    sheet: Sheet
    above: Sequence[Row]
    """Titles, preamble and headings."""
    headings: Sequence[Row]
    rows: Sequence[Row]
    serial: bool
    """Whether dates are a spreadsheet's counts of days."""

    def heading(self, column: int) -> str:
        return " ".join(str(row.cells[column]) for row in self.headings if column in row.cells)

    @cached_property
    def cells(self) -> dict[int, list[Cell]]:
        """By column, without the blanks."""
        found = defaultdict[int, list[Cell]](list)
        for row in self.rows:
            for index, cell in row.cells.items():
                found[index].append(cell)
        return dict(sorted(found.items()))

    @cached_property
    def fingerprint(self) -> str:
        """The same whenever this table is read, whatever its file is called."""
        sample = self.sheet.rows[:: 1 + len(self.sheet.rows) // _SAMPLED]
        return f"{crc32(repr([row.cells for row in sample]).encode(errors='replace')):08x}"

    def undated(self) -> list[int]:
        """The numbers of the rows between the headings and the first date."""
        return [row.number for row in self.sheet.rows[len(self.above) : -len(self.rows)]]

    def sample(self, column: int) -> list[Cell]:
        return (cells := self.cells.get(column, []))[:: 1 + len(cells) // _SAMPLED]

    def columns(self) -> list[Column]:
        """Those of numbers. Each is timed by the nearest dates to its left."""
        found, date, clock, units = [], None, None, None
        first_date = min(_dated(self.rows[0], self.serial))
        for index in self.cells:
            check_time()
            cells, heading = self.sample(index), self.heading(index)
            is_serial = self.serial and (date is None or bool(MOMENT.search(folded(heading))))
            if _mostly([stamp_of(cell, serial=is_serial) for cell in cells]):
                date, clock = index, None
            elif _mostly([seconds_of(cell) if not readings(cell) else None for cell in cells]):
                clock = index
            elif _mostly([unit_in(cell) for cell in cells]):
                units = index
            elif numbers := [each for cell in cells if (each := reading_in(cell))]:
                unit, own_units = self._unit_above(index), units if units == index - 1 else None
                marked = own_units is not None or unit or any(unit for _value, unit in numbers)
                heat = bool(marked or HEAT.search(folded(heading)))
                if heat or date is not None:
                    timed_by = first_date if date is None else date
                    found.append(Column(index, heading, timed_by, clock, own_units, unit, heat))
        return found

    def _unit_above(self, column: int) -> str | None:
        if stated := unit_in_heading(self.heading(column)):
            return stated
        # A row of units may follow the headings. A lone "F" as the heading is a nest's name.
        return unit_in(self.headings[-1].cells.get(column)) if self.headings[1:] else None

    def logger_column(self) -> int | None:
        """In a table that lists several loggers one under another, the one that names them."""
        named = (i for i in self.rows[0].cells if _LOGGER.fullmatch(folded(self.heading(i))))
        return next((i for i in named if 1 < len(set(self.cells[i])) <= len(self.rows) / 10), None)

    def title(self) -> str:
        """What the file, or else the device, calls itself."""
        texts = (str(cell) for row in self.above for cell in row.cells.values())
        found = (re.search(r"(?:Plot Title|Registration Number): (.+)", text) for text in texts)
        name = "" if _UNNAMED.fullmatch(self.sheet.name) else self.sheet.name
        return name or next((each[1].strip('" ') for each in found if each), "")

    def label(self, column: Column) -> str:
        """What tells a column from its neighbours."""
        by_row = {folded(row.cells.get(0)): row.cells.get(column.index) for row in self.headings}
        given = re.search(r"(?:LBL|SEN S/N): ([^,)]+)\)", column.heading)
        name = by_row.get("description") or by_row.get("s n") or (given and given[1])
        return str(name or column.heading or _("column {number}", number=column.index + 1))


def _mostly(found: Sequence[object]) -> bool:
    return 2 * sum(each is not None for each in found) > len(found)


def _dated(row: Row, serial: bool) -> set[int]:
    cells = list(row.cells.items())[:_WIDEST]
    return {index for index, cell in cells if stamp_of(cell, serial=serial)}


def _is_undated_reading(row: Row, date: int, like: Row) -> bool:
    """As a logger writes before its clock is set."""
    measured = [c for at, c in row.cells.items() if at > date and reading_in(like.cells.get(at))]
    has_decimals = any(re.search(r"\d[.,]\d", spelled(cell)) for cell in measured)
    is_timed = has_decimals or re.search(r"\d", str(row.cells.get(date, "")))
    return bool(is_timed and measured and all(map(reading_in, measured)))


def find_layout(sheet: Sheet) -> Layout | None:
    """The readings start at the first row with a date and a number, and more dates below it."""
    rows = sheet.rows
    for serial in (False, True):
        for start, row in enumerate(rows[:_LONGEST_PREAMBLE]):
            check_time()
            dated = _dated(row, serial)
            if not dated or not any(map(reading_in, row.cells.values())):
                continue
            if not any(dated & _dated(below, serial) for below in rows[start + 1 : start + 4]):
                continue
            first = start
            while first and dated & _dated(rows[first - 1], serial):
                first -= 1  # The first reading may be an event, or mistyped.
            above = rows[:first]
            while above and _is_undated_reading(above[-1], min(dated), row):
                above = above[:-1]
            has_units = bool(above) and max(above[-1].cells) > min(dated)  # Perhaps only one.
            rest = reversed(above[: len(above) - has_units])
            headings = above[-1:] * has_units + list(takewhile(lambda r: len(r.cells) > 1, rest))
            if headings[1:] and len(headings[-1].cells) > len(headings[-2].cells) + 2:
                headings.pop()  # A line about the device.
            layout = Layout(sheet, above, headings[:_MOST_HEADING_ROWS][::-1], rows[first:], serial)
            if not serial or MOMENT.search(folded(layout.heading(min(dated)))):
                return layout
    return None


def holds_readings(sheets: Sequence[Sheet], *, expected: bool = False) -> bool:
    """Whether any has a logger's temperatures. If that is `expected`, daily ones will do."""
    top = (row for sheet in sheets for row in sheet.rows[:_LONGEST_PREAMBLE])
    if any(_MAKE.search("\t".join(map(str, row.cells.values()))) for row in top):
        return True
    return any(_is_a_loggers(layout, expected) for layout in map(find_layout, sheets) if layout)


def _is_a_loggers(layout: Layout, expected: bool) -> bool:
    columns, words = layout.columns(), [folded(layout.heading(index)) for index in layout.cells]
    top = " ".join(str(cell) for row in layout.rows[:5] for cell in row.cells.values())
    has_clock, size = re.search(r"\d[:h]\d\d", top), len(layout.rows)
    timed = {index for column in columns for index in (column.date, column.clock)}
    texts = (own for i, own in layout.cells.items() if i not in timed and not reading_in(own[0]))
    # A list of nests has dates and temperatures too, but eggs or another name on every row.
    signs = any(map(EGGS.search, words)) + any(len(set(own)) == size for own in texts)
    if signs > bool(has_clock and size > 36):
        return False
    of_animals = any(COUNT.search(w) or (AMOUNT.fullmatch(w) and w[-1] == "s") for w in words)
    is_timed = layout.serial or has_clock
    if not expected and (of_animals or not is_timed):
        return False
    is_likely = expected or not layout.headings or HEAT.search(folded(top))
    is_dense = is_timed and is_likely and len(layout.rows) > 36
    return any(
        c.is_temperature or (is_dense and likely_unit(layout.sample(c.index))) for c in columns
    )
