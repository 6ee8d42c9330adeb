"""Where a logger's file keeps its times and its temperatures."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import takewhile

from ..language import _
from ..refusal import check_time
from ..tables.numbers import readings
from ..tables.sheet import Cell, Row, Sheet, folded
from .stamps import seconds_of, stamp_of

_LONGEST_PREAMBLE, _MOST_HEADING_ROWS, _SAMPLED, _WIDEST = 100, 6, 100, 40
LIKE_A_NEST = {"C": (10, 45), "F": (59, 113)}
"""No number is in both spans, so a typical reading in one of them settles the unit."""
_DEGREE = "(?:Â?[°º˚\ufffd?*]|deg(?:rees?)?|grados)[ _.]?"
_NUMBER = r"[+−-]?\d{1,6}(?:[.,]\d+)?(?:[eE][+-]?0?[0-2])?"
_READING = re.compile(rf"({_NUMBER}) ?(?:(?:{_DEGREE})?([CF℃℉]))?")
_UNIT_ALONE = re.compile(rf"(?:{_DEGREE})?([CF℃℉])")
_UNIT_IN_HEADING = re.compile(
    rf"(?:{_DEGREE}|[(\[]|temp[a-z]{{0,9}}[ _.,]{{1,3}})([CF])(?![a-z])|([℃℉])"
    r"|\b(c)(?:elsius|ent[ií]grad)|\b(f)ahrenheit",
    re.IGNORECASE,
)
_MAKE = re.compile(r"^Plot Title:|\(LGR S/N|^1-Wire/iButton|^Date/Time\tUnit|^Property\t+Temp")
"""HOBO, iButton and Tinytag, by a row whose cells are joined with tabs."""
HEAT = re.compile(r"\btemp(?!o\b|orada)")
_TIME = re.compile(r"\b(date|time|datetime|timestamp|fecha|hora)\b")
OTHER_MEASURE = re.compile(
    r"\b(dew|dewpt|rocio|alarm|rh|hr|humidity|humedad|lux|intensity|batt|battery|volts?|std)\b"
)
_EXTREME = re.compile(r"\b(max|min)(im(um|[oa]))?\b")
_LOGGER = re.compile(r"((nest|nido|logger|sensor|serial|site|sitio) ?(id|no|number|name)?|id)")


def reading_in(cell: Cell | None) -> tuple[float, str | None] | None:
    """A number, and "C" or "F" if that follows it. No temperature has a thousands separator."""
    if isinstance(cell, float):
        return cell, None
    found = _READING.fullmatch(cell) if isinstance(cell, str) else None
    if not found:
        return None
    return float(found[1].replace(",", ".").replace("−", "-")), _letter(found[2])


def unit_in(cell: Cell | None) -> str | None:
    """The unit, where it has a cell to itself."""
    found = _UNIT_ALONE.fullmatch(cell) if isinstance(cell, str) else None
    return _letter(found[1]) if found else None


def unit_in_heading(heading: str) -> str | None:
    """The unit, where a heading such as "Temp (°F)" states it."""
    stated = _UNIT_IN_HEADING.search(heading)
    return _letter(stated[stated.lastindex or 0]) if stated else None


def _letter(unit: str | None) -> str | None:
    return None if unit is None else "C" if unit in "cC℃" else "F"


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

    def columns(self) -> list[Column]:
        """Those that could hold temperatures. Each is timed by the nearest dates to its left."""
        whole = defaultdict[int, list[Cell]](list)
        for row in self.rows:
            for index, cell in row.cells.items():
                whole[index].append(cell)
        sample = {index: cells[:: 1 + len(cells) // _SAMPLED] for index, cells in whole.items()}
        found, date, clock, units = [], None, None, None
        first_date = min(_dated(self.rows[0], self.serial))
        for index, cells in sorted(sample.items()):
            check_time()
            if _mostly([stamp_of(cell, serial=self.serial) for cell in cells]):
                date, clock = index, None
            elif _mostly([seconds_of(cell) if not readings(cell) else None for cell in cells]):
                clock = index
            elif _mostly([unit_in(cell) for cell in cells]):
                units = index
            elif numbers := [each for cell in cells if (each := reading_in(cell))]:
                heading = self.heading(index)
                measure = folded(f"{heading} {sample.get(index - 1, [''])[0]}")
                unit = self._unit_above(index)
                marked = units == index - 1 or unit or any(unit for _value, unit in numbers)
                heat = bool(marked or HEAT.search(folded(heading)))
                if (heat or date is not None) and not OTHER_MEASURE.search(measure):
                    timed_by = first_date if date is None else date
                    own_units = units if units == index - 1 else None
                    found.append(Column(index, heading, timed_by, clock, own_units, unit, heat))
        plain = [c for c in found if not _EXTREME.search(folded(c.heading))]
        return plain if any(column.is_temperature for column in plain) else found

    def _unit_above(self, column: int) -> str | None:
        if stated := unit_in_heading(self.heading(column)):
            return stated
        # A row of units may follow the headings. A lone "F" as the heading is a nest's name.
        return unit_in(self.headings[-1].cells.get(column)) if self.headings[1:] else None

    def logger_column(self) -> int | None:
        """In a table that lists several loggers one under another, the one that names them."""
        named = (i for i in self.rows[0].cells if _LOGGER.fullmatch(folded(self.heading(i))))
        for index in named:
            check_time()
            if 1 < len({row.cells.get(index) for row in self.rows}) <= len(self.rows) / 10:
                return index
        return None

    def title(self) -> str:
        """What the file, or else the device, calls itself."""
        texts = (str(cell) for row in self.above for cell in row.cells.values())
        found = (re.search(r"(?:Plot Title|Registration Number): (.+)", text) for text in texts)
        return self.sheet.name or next((each[1].strip('" ') for each in found if each), "")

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
            headings = list(takewhile(lambda each: len(each.cells) > 1, reversed(above)))
            layout = Layout(sheet, above, headings[:_MOST_HEADING_ROWS][::-1], rows[first:], serial)
            if not serial or _TIME.search(folded(layout.heading(min(dated)))):
                return layout
    return None


def holds_readings(sheets: Sequence[Sheet], *, expected: bool = False) -> bool:
    """Whether a logger's software wrote one of these. If that is `expected`, any table of dated
    temperatures will do."""
    top = (row for sheet in sheets for row in sheet.rows[:_LONGEST_PREAMBLE])
    if any(_MAKE.search("\t".join(map(str, row.cells.values()))) for row in top):
        return True
    layouts = filter(None, map(find_layout, sheets if expected else ()))
    return any(column.is_temperature for layout in layouts for column in layout.columns())
