"""The user's own table of species: an upload, next year's, or cells typed in."""

from collections.abc import Sequence
from typing import Any

from components.blocks import Cell, Grid
from components.named_counts import ANY_COLUMN, as_edited, as_grid, as_taken
from components.page import Editor, Panel
from model.counts import Counts
from model.language import N_, _
from model.named_counts import MAX_NAME, mostly_known, names_listed
from model.parameters import Change
from model.readers import SPECIES, Interview, Sheet, read_species
from model.refusal import InputError
from model.status import Species
from pages.status.reading import Survey


def invitation(case: Survey) -> str:
    is_hers = case.parameters.species and not case.origin.example
    return _("Add new counts") if is_hers else _("Use your own table")


def gathered(named: Sequence[tuple[str, Counts]]) -> dict[str, Any]:
    species = [{"name": name[-MAX_NAME:], "counts": p.totals, "unit": p.unit} for name, p in named]
    return {"species": species}


def _show(case: Survey) -> Grid:
    return as_grid(case.parameters.species)


def _edit(case: Survey, rows: list[list[Cell]]) -> Change:
    if rows and not case.parameters.species:
        raise InputError(_("Upload or paste a table first, so that the species have names."))
    return Change({"species": as_edited(case.parameters.species, rows, "species")})


def _take(case: Survey, sheets: list[Sheet], interview: Interview) -> Change:
    known, read = (
        () if case.origin.example else case.parameters.species,
        read_species(sheets, interview),
    )
    species = as_taken(known, read, interview)
    values: dict[str, Any] = {"species": species, "changes_since": None}
    notes = [_("Species in this file: {count}.", count=len(read))]
    if known and case.parameters.rows and (interview.adds or mostly_known(known, read)):
        before = max(case.parameters.rows)[0] // 1
        # With one year more, that is the year that changes are marked from in any case.
        later = {year // 1 for each in read for year, _n in each["counts"] if year // 1 > before}
        values["changes_since"] = before if len(later) > 1 else None
        notes += _what_changed(known, species, added=interview.adds)
    return Change(values, tuple(notes))


def _what_changed(known: Sequence[Species], species: Sequence[Any], *, added: bool) -> list[str]:
    had, has = [each.name for each in known], [each["name"] for each in species]
    new, gone = [name for name in has if name not in had], [name for name in had if name not in has]
    notes = (
        _("Your table keeps its earlier counts.")
        if added
        else _("It takes the place of your table."),
        _("New to it: {names}.", names=names_listed(new)) if new else "",
        _("No longer in it: {names}.", names=names_listed(gone)) if gone else "",
    )
    return list(filter(None, notes))


def _template() -> list[Sequence[Cell]]:
    return [
        [_("Year"), _("First species"), _("Second species")],
        [2023.0, 120.0, 14.0],
        [2024.0, 112.0, None],
        [2025.0, 98.0, 17.0],
    ]


PANEL = Panel(
    "species",
    N_("Your species"),
    intro=N_(
        "Upload or paste one table: a column or a row for each species, or columns of species, "
        "year and count. Next year, give the whole table again, or only the new counts. Leave a "
        "gap where there was no survey: a zero means that you looked and found none."
    ),
    editor=Editor(
        _show,
        _edit,
        template=_template,
        open_ended=True,
        kinds=[SPECIES],
        take=_take,
        optional=ANY_COLUMN,
    ),
    wide=True,
)
