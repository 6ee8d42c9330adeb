"""Records of marked animals. Each layout is one file, which `finds` its table and `reads` it."""

from typing import Any

from ...language import _
from ...refusal import InputError
from .._account import accounted
from .._grids.sheet import Sheet
from .._interview import Interview
from . import histories, known_fates, sightings, zeros_and_ones

_LAYOUTS = (known_fates, histories, zeros_and_ones, sightings)
_NO_RECORDS: dict[str, Any] = {"histories": [], "fates": [], "unsurveyed": []}


def holds_marks(sheets: list[Sheet], *, expected: bool) -> bool:
    """Where they are `expected`, less is needed to tell."""
    return any(layout.finds(sheet, expected) for sheet in sheets for layout in _LAYOUTS)


@accounted
def read_marks(sheets: list[Sheet], interview: Interview) -> dict[str, Any]:
    """The parameters of `records`."""
    found: dict[str, Any] = {}
    for sheet in sheets:
        tables = ((layout, layout.finds(sheet, True)) for layout in _LAYOUTS)
        found |= {sheet.name: own} if (own := next((t for t in tables if t[1]), None)) else {}
    if not found:
        raise InputError(
            _(
                "No marked animals were found. Give a row for each sighting, headed “ring” and "
                "“date”; a row for each animal with a 0 or 1 under each year; MARK's .inp; or the "
                "columns “year”, “at risk” and “survived”."
            )
        )
    text = _("Which sheet holds the marked animals?")
    layout, table = found[interview.ask("sheet", text, {name: name for name in found})]
    return _NO_RECORDS | layout.reads(table, interview)
