"""Matrices written one to a row, under headings that name their entries: a11, a12, a21, a22."""

import math
import re

from ...language import _
from ...refusal import check_time
from .._cells.headings import keyed
from .._cells.numbers import amount, mark_of_rates, readings
from .._grids.sheet import MAX_CELLS, Row, Sheet, spelled, too_many_cells
from .._interview import Part
from .._tables.headed import check_widths, possible_headers, run_under
from .entries import ReadMatrix

_ENTRY = re.compile(r"[aAmM][ _.(\[]?(?:(\d)(\d)|(\d{1,2})[,_. ] ?(\d{1,2}))[)\]]?")
_MOST_ROWS = 1000


def heading_of_entries(sheet: Sheet) -> Row | None:
    return next((row for row in possible_headers(sheet.rows) if _entry_columns(row)), None)


def _entry_columns(header: Row) -> list[list[int]]:
    """The sheet's column for each entry, if every entry of a square has just one."""
    check_time()
    named = []
    for column, cell in header.cells.items():
        if found := _ENTRY.fullmatch(spelled(cell)):
            named.append((tuple(int(index) for index in found.groups() if index), column))
    columns, stages = dict(named), range(1, math.isqrt(len(named)) + 1)
    square = [(i, j) for i in stages for j in stages]
    if len(stages) < 2 or sorted(entry for entry, _column in named) != square:
        return []
    return [[columns[i, j] for j in stages] for i in stages]


def read_one_a_row(sheet: Sheet, header: Row) -> list[ReadMatrix]:
    """Each is titled by the cells to the left of its entries, such as its year."""
    run, layout = run_under(header, sheet.rows), _entry_columns(header)
    columns = {column for line in layout for column in line}
    keys = [column for column in range(min(*columns, 5)) if column in header.cells]
    rows = [r for r in run.rows if any(readings(r.cells[c]) for c in r.cells.keys() & columns)]
    check_widths(header, rows)
    if len(rows) > _MOST_ROWS or len(rows) * len(columns) > MAX_CELLS:
        raise too_many_cells()
    mark = mark_of_rates(sheet, (row.cells.get(column) for row in rows for column in columns))
    notes = (_("Each row was read as a matrix, with a12 in its row 1, column 2."),)
    above = Part(sheet, _("Headings"), [header.number], header.cells.keys())
    found = []
    for row in rows:
        check_time()
        title = " ".join(keyed(header.cells[c], row.cells[c]) for c in keys if c in row.cells)
        matrix = [
            [amount(row.cells.get(column), mark, sheet.place(row, column)) for column in line]
            for line in layout
        ]
        own = [
            Part(sheet, role, [row.number], at)
            for role, at in ((_("Matrix"), columns), (_("Name"), keys))
        ]
        found.append(ReadMatrix(title, matrix, None, notes, cells=(*own, above)))
    return found
