"""The user's own counts on this page: one series, or a column for each colony."""

from dataclasses import replace

from components.blocks import Cell, Grid
from components.named_counts import ANY_COLUMN, as_edited, as_grid, as_taken
from components.own_population import counts_panel, counts_taken, named_by
from components.page import Panel
from model.language import N_, _, number
from model.parameters import Change
from model.readers import SPECIES, Elsewhere, Interview, SeveralSpecies, Sheet, read_counts
from pages.counts.examples import saying_what_is_cleared
from pages.counts.reading import Census

_ONE_SERIES = counts_panel(in_report=True)
_INTRO = N_(
    "Upload or paste a table of years and counts, with a column for each colony if there are "
    "several; or double-click a cell to type. Leave a gap where there was no survey: a zero means "
    "that you looked and found none."
)


def _take(case: Census, sheets: list[Sheet], interview: Interview) -> Change:
    try:
        table = read_counts(sheets, interview, colonies=True)
    except SeveralSpecies:
        raise Elsewhere(SPECIES) from None
    if not table.colonies:
        change = counts_taken(case, table, interview)
        cleared = {"colonies": ()} if case.parameters.colonies else {}
        return Change({**change.values, **cleared}, change.notes)
    known = () if case.origin.example else case.parameters.colonies
    values = table.as_parameters() | named_by(table, case, interview)
    values |= {"counts": [], "colonies": as_taken(known, table.colonies, interview)}
    count = number(sum(len(colony["counts"]) for colony in table.colonies), 9)
    wording = _("{count} counts of {colonies} colonies were read.")
    read = wording.format(count=count, colonies=len(table.colonies))
    return Change(values, (read, *[_("Your table keeps its earlier counts.")] * interview.adds))


def own_counts_panel() -> Panel:
    single = _ONE_SERIES.editor
    assert single

    def show(case: Census) -> Grid:
        return as_grid(case.parameters.colonies) if case.parameters.colonies else single.show(case)

    def apply(case: Census, rows: list[list[Cell]]) -> Change:
        if not (colonies := case.parameters.colonies):
            return single.apply(case, rows)
        return Change({"counts": [], "colonies": as_edited(colonies, rows, "colonies")})

    edit, take = saying_what_is_cleared(apply), saying_what_is_cleared(_take)
    editor = replace(single, show=show, apply=edit, take=take, optional=ANY_COLUMN)
    return replace(_ONE_SERIES, intro=_INTRO, editor=editor)
