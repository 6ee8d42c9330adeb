"""A short table of names and numbers whose columns are known beforehand, such as one of sites."""

import datetime
from collections.abc import Mapping, Sequence

from ...language import _, listed
from ...parameters import quoted
from ...refusal import InputError
from .._account import accounted
from .._cells.numbers import is_value
from .._grids.sheet import Sheet, folded, quotes
from .._interview import Interview
from .blocks import Block, Column
from .form import Form, table_under
from .headed import possible_headers


def _in_order(table: Block, labels: list[str]) -> dict[str, Column]:
    places = {column.position - table.columns[0].position: column for column in table.columns}
    for column in (column for place, column in places.items() if place >= len(labels)):
        wording = _("At {place}, {cell} is in no column of the table.")
        raise table.fault(column, min(column.cells), wording)
    return {labels[place]: column for place, column in places.items()}


def _by_heading(table: Block, form: Form) -> dict[str, Column]:
    """The page has no menus for these, so a column of numbers that has no place is refused."""
    found = form.first_of_each(table)
    for column in table.columns:
        if column not in found.values() and any(map(is_value, column.tally)):
            wording = _(
                "{name} is not one of this table's columns, or is there twice. Rename or remove "
                "it. The columns are {columns}."
            )
            labels = listed(map(quoted, form.headings))
            raise InputError(wording.format(name=quoted(column.name), columns=labels))
    return found


@accounted
def read_columns(
    sheets: list[Sheet], interview: Interview, patterns: Mapping[str, str], needed: Sequence[int]
) -> list[list[str | float | None]]:
    """Rows in the order of `patterns`, which gives for each label its other headings.

    A table without headings must have that order. A row that lacks a `needed` cell is refused.
    """
    sheet, *others = sheets
    if others:
        wording = _("There are several sheets: {names}. Paste the one table, or upload it alone.")
        raise InputError(wording.format(names=quotes(each.name for each in sheets)))
    labels, first = list(patterns), next(possible_headers(sheet.rows), sheet.rows[0])
    exact = {label: f"^({folded(label)}|{words})$" for label, words in patterns.items()}
    form = Form(exact, [tuple(labels[place] for place in needed)])
    header = None if any(map(is_value, first.cells.values())) else first
    table = form.table_in(sheet) or table_under(sheet, header)
    if not table.lines:
        raise InputError(_("The table has headings, but no rows."))
    table.open(interview)
    columns = _by_heading(table, form) if table.header else _in_order(table, labels)
    table.take_roles(interview, table.lines, columns)
    rows = []
    for line in table.lines:
        cells = [columns[label].cells.get(line) if label in columns else None for label in labels]
        if lacking := [labels[place] for place in needed if cells[place] is None]:
            wording = _("Row {row} has nothing under {column}.")
            raise InputError(wording.format(row=line, column=quoted(lacking[0])))
        rows.append([str(cell) if isinstance(cell, datetime.date) else cell for cell in cells])
    return rows
