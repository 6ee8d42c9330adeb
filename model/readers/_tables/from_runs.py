"""The tables that a file holds, each turned so that its records run down."""

from collections.abc import Iterator, Sequence

from ...language import _
from ...refusal import check_time
from .._cells.headings import is_remark
from .._cells.numbers import (
    readings,
)
from .._grids.delimited import are_numbered
from .._grids.sheet import Cell, Row, Sheet, spelled
from .blocks import Block, Column
from .runs import Run, runs_in, years_across


def find_blocks(sheets: list[Sheet]) -> list[Block]:
    """The tables that have years."""
    return [block for block in tables_in(sheets) if block.is_series]


def tables_in(sheets: Sequence[Sheet]) -> Iterator[Block]:
    runs = ((sheet, run) for sheet in sheets for run in runs_in(sheet))
    return (_across(sheet, run) if run.across else table_of(sheet, run) for sheet, run in runs)


def table_of(sheet: Sheet, run: Run) -> Block:
    """Of a run with a record in each row."""
    cells: dict[int, dict[int, Cell]] = {}
    for row in run.rows:
        for column, cell in row.cells.items():
            cells.setdefault(column, {})[row.number] = cell
    header = run.header and _rejoined(run.header, run.rows)
    cells |= {at: {} for at in header.cells if at not in cells} if header else {}
    above = [header, *run.units] if header else []
    columns = [
        Column(at, " ".join(spelled(row.cells[at]) for row in above if at in row.cells), cells[at])
        for at in sorted(cells)
    ]
    if len(columns) > 2 and header and not columns[0].heading and are_numbered(run.rows):
        del columns[0]
    lines, skipped = [row.number for row in run.rows], [row.number for row in run.text]
    table = Block(sheet, _title(run), columns, lines, header, False, skipped, _subheadings(run))
    table.sequel = run.sequel
    return table


def _title(run: Run) -> str:
    start = run.rows[0].number if run.rows else 0
    titles = [row for row in run.text if len(row.cells) == 1 and row.number < start]
    return spelled(*titles[-1].cells.values()) if titles else ""


def _subheadings(run: Run) -> dict[int, str]:
    """Empty unless the first rows have one too: a lone line of text among the rows is a note."""
    alone = {row.number: spelled(*row.cells.values()) for row in run.text if len(row.cells) == 1}
    alone = {number: name for number, name in alone.items() if not is_remark(name)}
    lines = {row.number for row in run.rows}
    found, above = {}, 0
    for number in sorted(alone.keys() | lines):
        if number in alone:
            above = number
        elif above:
            found[number] = above
        else:
            return {}
    names = {line: alone[number] for line, number in found.items()}
    # Above the headings stands the table's title, unless it and the rest are as short as names.
    titled = run.header and min(found.values(), default=0) < run.header.number
    return {} if titled and any(len(name.split()) > 3 for name in names.values()) else names


def _rejoined(header: Row, rows: list[Row]) -> Row:
    """Spaces split "females per male" as they split the columns."""
    if (header.width or 0) < 3 or {row.width for row in rows} != {2} or 0 not in header.cells:
        return header
    rest = " ".join(spelled(cell) for column, cell in header.cells.items() if column)
    return Row(header.number, {0: header.cells[0], 1: rest}, 2)


def _across(sheet: Sheet, run: Run) -> Block:
    assert run.header
    years = years_across(run.header)
    first = min(years)
    labels: dict[int, list[str]] = {}
    for row in run.rows:
        for column, cell in row.cells.items():
            if column < first:
                labels.setdefault(column, []).append(spelled(cell))
    # Rows are named by the columns that tell them apart, and by numbers only if words do not.
    worded = [at for at in sorted(labels) if not all(map(readings, labels[at]))]
    telling = [at for at in worded if len(set(labels[at])) > 1][:3] or (worded or list(labels))[:2]
    columns = [Column(run.header.number, _("Year"), years)]
    for row in run.rows:
        check_time()
        name = " ".join(spelled(row.cells[at]) for at in telling if at in row.cells)
        about = {
            spelled(run.header.cells.get(at)): c for at, c in row.cells.items() if at not in years
        }
        if cells := {at: cell for at, cell in row.cells.items() if at in years}:
            columns.append(Column(row.number, name, cells, about=about))
    skipped = [row.number for row in run.text]
    return Block(
        sheet, _title(run), columns, list(years), run.header, True, skipped, naming=telling
    )
