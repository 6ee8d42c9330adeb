"""A short table of names and numbers whose columns are known beforehand, such as one of sites."""

import re
from collections.abc import Mapping, Sequence

from ...language import _, listed
from ...parameters import quoted
from ...refusal import InputError
from .._cells.headings import is_total
from .._cells.numbers import is_value
from .._grids.sheet import Row, Sheet, folded, quotes, spelled


def _places(sheet: Sheet, heading: Row, columns: Mapping[str, str]) -> dict[int, int]:
    """By the sheet's column, the place of the one that its heading names."""
    places = dict[int, int]()
    for column, cell in heading.cells.items():
        text = folded(spelled(cell))
        named = [i for i, label in enumerate(columns) if folded(label) == text]
        named += [i for i, pattern in enumerate(columns.values()) if re.fullmatch(pattern, text)]
        if not named or named[0] in places.values():
            wording = _(
                "At {place}, {cell} is not one of this table's columns, or is there twice. Rename "
                "or remove it. The columns are {columns}."
            )
            facts = {"place": sheet.place(heading, column), "cell": quoted(spelled(cell))}
            raise InputError(wording.format(**facts, columns=listed(map(quoted, columns))))
        places[column] = named[0]
    return places


def read_columns(
    sheets: Sequence[Sheet], columns: Mapping[str, str], needed: Sequence[int]
) -> list[list[str | float | None]]:
    """Rows in the order of `columns`, which gives by label a pattern for other headings.

    A table without headings must have that order. Nothing is left out: what has no place is
    refused, and so is a row without a cell in one of the `needed` places.
    """
    sheet, *others = sheets
    if others:
        wording = _("There are several sheets: {names}. Paste the one table, or upload it alone.")
        raise InputError(wording.format(names=quotes(each.name for each in sheets)))
    rows, left = sheet.rows, min(min(row.cells) for row in sheet.rows)
    places = {left + i: i for i in range(len(columns))}
    if not any(map(is_value, rows[0].cells.values())):
        places, rows = _places(sheet, rows[0], columns), rows[1:]
    if not rows:
        raise InputError(_("The table has headings, but no rows."))
    table = []
    for row in rows:
        if stray := row.cells.keys() - places.keys():
            raise sheet.fault(
                row, min(stray), _("At {place}, {cell} is in no column of the table.")
            )
        if row.number in sheet.hidden_rows or is_total(spelled(row.cells[min(row.cells)])):
            wording = _(
                "The row at {place} is hidden, or a total. Remove it, or show or rename it."
            )
            raise sheet.fault(row, min(row.cells), wording)
        cells = {places[j]: c if isinstance(c, float) else str(c) for j, c in row.cells.items()}
        if lacking := [label for i, label in enumerate(columns) if i in needed and i not in cells]:
            wording = _("Row {row} has nothing under {column}.")
            raise InputError(wording.format(row=row.number, column=quoted(lacking[0])))
        table.append([cells.get(i) for i in range(len(columns))])
    return table
