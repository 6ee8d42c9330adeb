"""Tables of records, such as field counts: a row for each, and columns known by their headings."""

import datetime
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from ..language import _, listed
from ..parameters import quoted
from ..refusal import InputError, check_time
from . import read_sheets
from .dates import are_seasons, day_comes_first, season_of, year_of
from .numbers import amount, decimal_mark, is_value, readings
from .sheet import Cell, Row, Sheet, folded, tidy

YEAR = "year"
YEAR_HEADINGS = r"\b(years?|yr|anos?|anios?|dates?|fechas?|time|tiempo)\b"


@dataclass(frozen=True)
class Form:
    """A kind of table."""

    headings: Mapping[str, str]
    """For each column, a pattern to find in its `folded` heading. The first that fits wins."""
    layouts: Sequence[tuple[str, ...]]
    """The sets of columns that are enough, best first. The first serves without headings."""


@dataclass(frozen=True)
class Records:
    layout: tuple[str, ...]
    rows: list[tuple[float, ...]]
    numbers: list[int]
    """Each row's number in the file."""
    notes: tuple[str, ...]


def read_records(data: bytes, form: Form) -> Records:
    sheets = read_sheets(data)
    headed = [(sheet, found) for sheet in sheets if (found := _header(sheet, form))]
    if len(headed) > 1:
        wording = _("Several sheets hold such a table: {sheets}. Keep one of them, or paste it.")
        raise InputError(
            wording.format(sheets=listed(quoted(sheet.name) for sheet, _found in headed[:6]))
        )
    if headed:
        sheet, (header, columns) = headed[0]
        below = [
            row for row in sheet.rows if row.number > header.number and row.cells != header.cells
        ]
        for row in below:
            if header.width and max(row.cells) >= header.width and len(row.cells) > 1:
                wording = _(
                    "Row {row} has more cells than the headings. Is a comma splitting a number?"
                )
                raise InputError(wording.format(row=row.number))
        _check_one_series(header, below, columns)
        return _records(sheet, below, columns, [])
    if len(sheets) > 1:
        raise _no_headings(form)
    rows, columns = _unheaded(sheets[0], form)
    order = listed(f"{name} ({column + 1})" for name, column in columns.items())
    note = _("The table has no headings, so its columns were taken as: {order}.", order=order)
    return _records(sheets[0], rows, columns, [note])


def typed_records(rows: Sequence[Sequence[object]], layout: tuple[str, ...]) -> Records:
    """The rows of a table edited on the page, checked as those of a file are."""
    lines = [Row(number, dict(_typed_cells(row))) for number, row in enumerate(rows, 1)]
    return _converted(Sheet("", lines), lines, {name: i for i, name in enumerate(layout)}, [])


def _typed_cells(row: Sequence[object]) -> Iterator[tuple[int, Cell]]:
    for column, cell in enumerate(row):
        if cell not in (None, ""):
            yield column, cell if isinstance(cell, float) else tidy(str(cell))


def _header(sheet: Sheet, form: Form) -> tuple[Row, dict[str, int]] | None:
    for row, following in zip(sheet.rows[:200], sheet.rows[1:], strict=False):
        if any(readings(cell) for cell in row.cells.values()):
            continue
        # R's write.table gives the column of row names no heading.
        shift = int(
            row.width is not None and following.width == row.width + 1 and _row_names(sheet, row)
        )
        found: dict[str, list[int]] = {}
        for column, cell in row.cells.items():
            check_time()
            heading = folded(cell)
            names = (name for name, pattern in form.headings.items() if re.search(pattern, heading))
            found.setdefault(next(names, ""), []).append(column)
        for layout in form.layouts:
            if set(layout) <= found.keys():
                columns = {name: _only(sheet, row, name, found[name]) + shift for name in layout}
                return Row(row.number, row.cells, row.width and row.width + shift), columns
    return None


def _check_one_series(header: Row, rows: list[Row], columns: dict[str, int]) -> None:
    """A year that comes again under another name is another site's, or another species'."""
    seen: dict[Cell | None, Row] = {}
    for row in rows if YEAR in columns else []:
        year = row.cells.get(columns[YEAR])
        earlier = seen.setdefault(year, row)
        for column, cell in row.cells.items():
            other = earlier.cells.get(column, cell)
            if year and other != cell and column in header.cells and not is_value(cell):
                wording = _("The table holds several series, such as {names}. Keep one of them.")
                raise InputError(wording.format(names=listed(map(quoted, (other, cell)))))


def _row_names(sheet: Sheet, header: Row) -> bool:
    below = (row for row in sheet.rows if row.number > header.number)
    return all(row.cells.get(0) == str(i) for i, row in enumerate(below, 1))


def _only(sheet: Sheet, header: Row, name: str, columns: list[int]) -> int:
    plain_years = [c for c in columns if folded(header.cells[c]) in ("year", "ano")]
    if name == YEAR and len(plain_years) == 1:
        return plain_years[0]
    if len(columns) > 1:
        wording = _("The columns {names} could each be meant. Remove or rename all but one.")
        raise InputError(wording.format(names=listed(quoted(header.cells[c]) for c in columns[:6])))
    return columns[0]


def _is_date(cell: Cell | None) -> bool:
    return isinstance(cell, datetime.date) or bool(
        re.search(r"\b\d{4}\b", str(cell)) and len(str(cell)) < 30
    )


def _unheaded(sheet: Sheet, form: Form) -> tuple[list[Row], dict[str, int]]:
    layout = form.layouts[0]
    rows = [
        row for row in sheet.rows if any(map(readings, row.cells.values())) and len(row.cells) > 1
    ]
    columns = sorted({column for row in rows for column in row.cells})
    headings = [
        r for r in sheet.rows if rows and r.number < rows[0].number and len(r.cells) >= len(layout)
    ]
    if headings or len(columns) != len(layout):
        raise _no_headings(form)
    if YEAR in layout:
        dated = [c for c in columns if all(_could_be_year(row.cells.get(c)) for row in rows)]
        if len(dated) == 1:
            columns.sort(key=lambda column: column != dated[0])
    return rows, dict(zip(layout, columns, strict=True))


def _could_be_year(cell: Cell | None) -> bool:
    values = readings(cell).values()
    return 1800 <= max(values) <= 2200 if values else _is_date(cell)


def _no_headings(form: Form) -> InputError:
    wording = _("The columns could not be told apart. Head them {names}, as in the template.")
    return InputError(wording.format(names=listed(map(quoted, form.layouts[0]))))


def _records(sheet: Sheet, rows: list[Row], columns: dict[str, int], notes: list[str]) -> Records:
    kept, skipped = list[Row](), list[Row]()
    for row in rows:
        check_time()
        first, *others = (row.cells.get(column) for column in columns.values())
        summary = re.match(
            r"total|sum|mean|average|media|promedio|source|fuente|not[ae]|$", folded(first or "")
        )
        worded = not is_value(first) and not any(map(is_value, others))
        dated = _is_date(first) and (len(row.cells) > 1 or len(str(first)) < 11)
        is_note = (worded and not dated) or (summary and first and not is_value(first))
        (skipped if is_note else kept).append(row)
    if not kept:
        raise InputError(_("The table has headings but no rows of numbers."))
    if skipped:
        wording = _("Taken for titles, totals or notes, and not read: row {rows}.")
        notes.append(wording.format(rows=listed(str(row.number) for row in skipped[:20])))
    return _converted(sheet, kept, columns, [*sheet.notes, *notes])


def _converted(sheet: Sheet, rows: list[Row], columns: dict[str, int], notes: list[str]) -> Records:
    years = [row.cells.get(columns[YEAR]) for row in rows] if YEAR in columns else []
    amounts = [row.cells.get(c) for row in rows for name, c in columns.items() if name != YEAR]
    mark, day_first = sheet.decimal or decimal_mark(amounts), day_comes_first(years)
    seasons = are_seasons(years) is not False and any(map(season_of, years))

    def value(row: Row, name: str, column: int) -> float:
        check_time()
        cell, place = row.cells.get(column), sheet.place(row, column)
        if name == YEAR and seasons and (began := season_of(cell)):
            return float(began)
        return year_of(cell, day_first, place) if name == YEAR else amount(cell, mark, place)

    values = [tuple(value(row, name, column) for name, column in columns.items()) for row in rows]
    if seasons:
        notes.append(_("Each season counts as the year in which it began."))
    elif not all(map(readings, years)):
        notes.append(_("Dates were read as a year and the part of it that had passed."))
    return Records(tuple(columns), values, [row.number for row in rows], tuple(notes))
