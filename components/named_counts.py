"""Colonies or species side by side: their editable table, and what an upload does to them."""

from collections.abc import Sequence
from typing import Any

from components.blocks import Cell, Grid
from components.own_population import check_not_to_come, without_slips
from model.language import _
from model.named_counts import NamedCounts, mostly_known, side_by_side, updated
from model.parameters import quoted
from model.projection import LAST_YEAR
from model.readers import YEAR, Interview, typed_records
from model.refusal import InputError

ANY_COLUMN = frozenset(range(1, 2001))
"""For `Editor.optional`: a year may lack any of the counts."""


def as_grid(series: Sequence[NamedCounts]) -> Grid:
    return Grid([_("Year"), *(each.name for each in series)], side_by_side(series))


def as_edited(series: Sequence[NamedCounts], rows: list[list[Cell]], path: str) -> list[Any]:
    """From the rows of its grid. A series whose counts are all deleted is dropped."""
    known = {year for each in series for year, _count in each.counts}
    years = [row[0] for row in typed_records([[row[0], 0.0] for row in rows], (YEAR, "count")).rows]
    for number, year in enumerate(years, 1):
        if year in years[: number - 1]:
            wording = _("Row {row}: the year {year} is given twice. Keep one row for it.")
            raise InputError(wording.format(row=number, year=f"{year:g}"), path)
        if year <= LAST_YEAR:  # The parameter's own limit refuses a later one.
            check_not_to_come(year, number, known, path)
    edited = []
    for column, each in enumerate(series, 1):
        counts = _typed_counts(each.name, years, [row[column] for row in rows], path)
        if counts or (rows and not each.counts):
            is_added_to = len(counts) > len(each.counts)
            mended = {"unread": ""} if is_added_to and each.value_at("unread") else {}
            edited.append(each.as_json() | {"counts": counts} | mended)
    return edited


def _typed_counts(name: str, years: list[float], cells: list[Cell], path: str) -> list[Any]:
    given = [cell not in (None, "") for cell in cells]
    # The gaps are read as zeros, so that a refusal has the number of its row.
    rows: list[list[Cell]] = [
        [t, c if own else 0.0] for t, c, own in zip(years, cells, given, strict=True)
    ]
    try:
        read = typed_records(rows, (YEAR, "count")).rows if rows else []
    except InputError as error:
        raise InputError(f"{quoted(name)}: {error}", path) from None
    return [list(row) for row, is_given in zip(read, given, strict=True) if is_given]


def as_taken(known: Sequence[NamedCounts], new: Sequence[Any], interview: Interview) -> list[Any]:
    """A table's series, with the user's `known` ones if it adds to those.

    One with only later years does so unasked. One that repeats most of her years is a whole
    table, and takes the place of hers: a count that she has deleted from it must not live on.
    """
    kept = {row[0] for row in without_slips([r for each in new for r in each["counts"]], interview)}
    new = [each | {"counts": [row for row in each["counts"] if row[0] in kept]} for each in new]
    had = {year // 1 for each in known for year, _count in each.counts}
    years, is_hers = {year // 1 for year in kept}, mostly_known(known, new)
    if not had or (is_hers and 2 * len(years & had) > len(had)):
        return new
    options = {
        "add": _("Add it to my table, and correct any count that I have"),
        "replace": _("Replace my table"),
    }
    text = _("This table lacks counts that you have. What should be done with it?")
    is_later = is_hers and min(years, default=0) > max(had)
    interview.adds = is_later or interview.ask_once("further-years", text, options) == "add"
    return updated(known, new) if interview.adds else new
