"""A short table of names and numbers whose columns are known beforehand, such as one of sites."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile

from ...language import _, listed
from ...parameters import quoted
from ...refusal import InputError
from .._cells.headings import is_total
from .._cells.numbers import is_value
from .._grids.sheet import Row, Sheet, folded, quotes, spelled


def _places(sheet: Sheet, rows: Sequence[Row], columns: Mapping[str, str]) -> dict[int, int | None]:
    """By the sheet's column, the place that its heading names. None for one of other words."""
    places, (heading, *body) = dict[int, int | None](), rows
    for column, cell in heading.cells.items():
        text = folded(spelled(cell))
        named = [i for i, label in enumerate(columns) if folded(label) == text]
        named += [i for i, pattern in enumerate(columns.values()) if re.fullmatch(pattern, text)]
        has_numbers = any(is_value(row.cells[column]) for row in body if column in row.cells)
        if named[0] in places.values() if named else has_numbers:
            wording = _(
                "At {place}, {cell} is not one of this table's columns, or is there twice. Rename "
                "or remove it. The columns are {columns}."
            )
            facts = {"place": sheet.place(heading, column), "cell": quoted(spelled(cell))}
            raise InputError(wording.format(**facts, columns=listed(map(quoted, columns))))
        places[column] = named[0] if named else None
    return places


def _check_row(sheet: Sheet, row: Row, places: Mapping[int, int | None]) -> None:
    if stray := row.cells.keys() - places.keys():
        raise sheet.fault(row, min(stray), _("At {place}, {cell} is in no column of the table."))
    if row.number in sheet.hidden_rows or is_total(spelled(row.cells[min(row.cells)])):
        wording = _("The row at {place} is hidden, or a total. Remove it, or show or rename it.")
        raise sheet.fault(row, min(row.cells), wording)


def read_columns(
    sheets: Sequence[Sheet], columns: Mapping[str, str], needed: Sequence[int]
) -> tuple[list[list[str | float | None]], list[str]]:
    """Rows in the order of `columns`, which gives by label a pattern for other headings; and notes.

    A table without headings must have that order. Titles and columns of remarks are left out, and
    named. A number that has no place is refused, and so is a row that lacks a `needed` cell.
    """
    sheet, *others = sheets
    if others:
        wording = _("There are several sheets: {names}. Paste the one table, or upload it alone.")
        raise InputError(wording.format(names=quotes(each.name for each in sheets)))
    titles = list(takewhile(lambda row: len(row.cells) == 1, sheet.rows[:-1]))
    rows, unused = sheet.rows[len(titles) :], [spelled(*row.cells.values()) for row in titles]
    left = min(min(row.cells) for row in rows)
    places: dict[int, int | None] = {left + i: i for i in range(len(columns))}
    if not any(map(is_value, rows[0].cells.values())):
        if not rows[1:]:
            raise InputError(_("The table has headings, but no rows."))
        places = _places(sheet, rows, columns)
        unused += [spelled(rows[0].cells[j]) for j, place in places.items() if place is None]
        rows = rows[1:]
    table = []
    for row in rows:
        _check_row(sheet, row, places)
        cells = {places[j]: c if isinstance(c, float) else str(c) for j, c in row.cells.items()}
        if lacking := [label for i, label in enumerate(columns) if i in needed and i not in cells]:
            wording = _("Row {row} has nothing under {column}.")
            raise InputError(wording.format(row=row.number, column=quoted(lacking[0])))
        table.append([cells.get(i) for i in range(len(columns))])
    left_out = [_("Not used: {names}.", names=quotes(unused))] if unused else []
    return table, [*left_out, *sheet.notes]
