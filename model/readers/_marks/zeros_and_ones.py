"""A row for each animal, with a 0 or a 1 under each year."""

import re
from itertools import chain, islice, repeat
from typing import Any

from ...language import _
from ...matrix.parameters import MAX_STAGES
from ...refusal import InputError
from .._cells.dates import calendar_year
from .._cells.numbers import is_missing, whole
from .._grids.sheet import Cell, Sheet, quotes, spelled
from .._interview import ROLES, Interview
from .._tables.blocks import Block, Column
from .._tables.form import table_headed
from . import animals

_NUMBERED = re.compile(r"(?i)(?:[a-zñó]{1,9}[ _.]?)?(\d{1,2})")
_SEEN, _UNSEEN = {"x", "y", "yes", "si", "sí", "true"}, {"", "n", "no", "false"}
_FEWEST_ROWS = 6
_FORM = animals.form_of((), also=("mark", "count", "age", "group"))


def _year_of(heading: str) -> int | None:
    """A calendar year, or the number of an occasion: "2019", "y2019", "t3"."""
    heading = heading.partition(" (")[0]
    numbered = _NUMBERED.fullmatch(heading)
    year = calendar_year(heading, loose=True)
    return int(year) if year else int(numbered[1]) if numbered else None


def _digit(cell: Cell | None) -> str | None:
    """Any number of sightings is a 1."""
    text, number = spelled(cell).casefold(), whole(cell)
    if text in _UNSEEN or number == 0 or is_missing(cell):
        return "0"
    return "1" if text in _SEEN or (number or 0) > 0 else None


def _years(table: Block) -> list[Column]:
    return [c for c in table.columns if c.role in ("", "seen") and _year_of(c.heading) is not None]


def finds(sheet: Sheet, expected: bool) -> Block | None:
    """Counts of sites by year look the same, but for their larger numbers."""
    table = table_headed(
        sheet, lambda row: sum(bool(_year_of(spelled(c))) for c in row.cells.values()) > 2
    )
    if not table:
        return None
    stages = set(map(spelled, islice(table.columns[0].tally, MAX_STAGES)))
    if all(column.heading in stages for column in table.columns[1:4]) and not expected:
        return None  # A matrix, with stages such as J1, J2 and J3.
    is_marked, years = any(map(animals.is_mark, table.columns)), _years(table)
    cells = {cell for column in years for cell in column.tally}
    if is_marked and expected:
        return table
    is_tall = len(table.lines) >= max(_FEWEST_ROWS, len(years) + 1) or is_marked or expected
    odd = [cell for cell in cells if _digit(cell) is None or (whole(cell) or 0) > 1]
    is_slip = len(odd) == 1 and (is_marked or expected)
    return table if is_tall and (not odd or is_slip) and "1" in map(_digit, cells) else None


def _digits(table: Block, column: Column) -> list[str]:
    digits: dict[Cell | None, Any] = {cell: _digit(cell) for cell in (None, *column.tally)}
    for line, cell in column.cells.items() if None in digits.values() else ():
        if digits[cell] is None:
            raise table.fault(column, line, _("At {place}, {cell} is neither 0 nor 1."))
    return list(map(digits.__getitem__, map(column.cells.get, table.lines)))


def reads(table: Block, interview: Interview) -> dict[str, Any]:
    table.open(interview, "seen", *_FORM.headings)
    columns, mark = _years(table), animals.mark_column(table)
    by_year = {_year_of(column.heading) or 0: column for column in columns}
    if len(by_year) < max(2, len(columns)):
        raise InputError(_("Give one column for each year. Join the visits of a year first."))
    animals.check_span(first := min(by_year), last := max(by_year))
    digits = (
        _digits(table, by_year[y]) if y in by_year else repeat("0") for y in range(first, last + 1)
    )
    history = dict(zip(table.lines, map("".join, zip(*digits, strict=False)), strict=True))
    if any(is_missing(c) or (whole(c) or 0) > 1 for each in columns for c in each.tally):
        interview.note(_("A missing value counts as not seen, and any number above 1 as seen."))

    count, age = map(_FORM.first_of_each(table).get, ("count", "age"))
    rows: dict[Any, list[int]] = {line: [line] for line in table.lines}
    rows = animals.of_one_group(
        table, animals.animals_in(table, mark, interview) if mark else rows, interview
    )
    if repeated := [name for name, own in rows.items() if own[1:]]:
        interview.note(_("Several rows were joined for: {marks}."), marks=quotes(repeated))
    lines, young = [*chain(*rows.values())], animals.young_ages(age, interview)
    table.take_roles(interview, lines, {"mark": mark, "count": count, "age": age})
    table.take(interview, _(ROLES["seen"]), columns, lines)
    each = (
        (
            "".join(map(max, zip(*map(history.__getitem__, own), strict=True)))
            if own[1:]
            else history[own[0]],
            bool(age and age.cells.get(own[0]) in young),
            table.whole(count, own[0]) if count else 1,
        )
        for own in rows.values()
    )
    return animals.as_histories(each, first, interview)
