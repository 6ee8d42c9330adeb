"""A short table of names and numbers whose columns are known beforehand, such as one of sites."""

import datetime
from collections.abc import Mapping, Sequence

from ...language import _, number
from ...parameters import quoted
from ...refusal import InputError
from .._account import accounted
from .._cells.headings import words_of
from .._cells.numbers import is_value, readings, size_of
from .._grids.sheet import Sheet
from .._interview import Interview
from .blocks import Block, Column
from .form import Form, table_under
from .headed import possible_headers
from .sums import lines_but_sums


def _head_in_order(table: Block, labels: list[str]) -> None:
    for column in table.columns:
        if (place := column.position - table.columns[0].position) >= len(labels):
            wording = _("At {place}, {cell} is in no column of the table.")
            raise table.fault(column, min(column.cells), wording)
        column.heading = labels[place]


def _as_percent(column: Column, interview: Interview) -> None:
    """A spreadsheet keeps 0.05 in a cell that shows 5%."""
    sizes = {cell: size_of(cell) for cell in column.tally if "%" not in str(cell)}
    largest = max(sizes.values(), default=0)
    if not 0 < largest <= 3 or (largest > 1 and all(size % 1 == 0 for size in sizes.values())):
        return
    text = _(
        "What does {value} under {column} mean?", value=number(largest), column=quoted(column.name)
    )
    options = {"share": f"{number(100 * largest)}%", "percent": f"{number(largest)}%"}
    if interview.ask_alike("percent", text, options) == "share":
        shares = {
            cell: float(f"{100 * size:.12g}") for cell, size in sizes.items() if readings(cell)
        }
        column.cells = {line: shares.get(cell, cell) for line, cell in column.cells.items()}


@accounted
def read_columns(
    sheets: list[Sheet],
    interview: Interview,
    patterns: Mapping[str, str],
    needed: Sequence[int],
    added: Sequence[int] = (),
) -> dict[int, list[str | float | None]]:
    """By number, rows in the order of `patterns`, which gives for each label its other headings.

    A table without headings must have that order. A row that lacks a `needed` cell is refused, and
    one that is a sum in the `added` columns is asked about.
    """
    by_name, text = {sheet.name: sheet for sheet in sheets}, _("Which table should be read?")
    sheet = by_name[interview.ask("sheet", text, {name: name for name in by_name})]
    labels, first = list(patterns), next(possible_headers(sheet.rows), sheet.rows[0])
    words = {label: f"({words_of(label)}|{own})( percent)?" for label, own in patterns.items()}
    form = Form(words, [tuple(labels[place] for place in needed)], is_exact=True)
    header = None if any(map(is_value, first.cells.values())) else first
    if not (table := form.table_in(sheet) or table_under(sheet, header)).lines:
        raise InputError(_("The table has headings, but no rows."))
    if not table.header:
        _head_in_order(table, labels)
    columns = form.open(table, interview)
    if counted := [columns[labels[place]] for place in added if labels[place] in columns]:
        table.lines = lines_but_sums(table, counted, interview)
    table.take_roles(interview, table.lines, columns)
    for label in (label for label in columns if "%" in label):
        _as_percent(columns[label], interview)
    rows = {}
    for line in table.lines:
        cells = [columns[label].cells.get(line) if label in columns else None for label in labels]
        if lacking := [labels[place] for place in needed if cells[place] is None]:
            wording = _("Row {row} has nothing under {column}.")
            raise InputError(wording.format(row=line, column=quoted(lacking[0])))
        rows[line] = [str(cell) if isinstance(cell, datetime.date) else cell for cell in cells]
    return rows
