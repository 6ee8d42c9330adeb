"""Each nest with its temperature, its daughters and its hatching."""

from itertools import islice

from components.blocks import Block, Cell, Table
from components.page import Panel
from components.quantities import animals
from model.beach.parameters import MAX_NESTS, Beach
from model.beach.season import by_nest
from model.language import N_, _, fixed, number
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.finding import share

TITLE = N_("Nest by nest")


def nest_rows(case: BeachCase) -> list[list[Cell]]:
    """Under their headings, as numbers for a spreadsheet."""
    p = case.parameters
    values = zip(_names(p), *(column.tolist() for column in by_nest(p)), strict=True)
    return [[*_headings()], *map(list, values)]


def spelled_rows(p: Beach, most: int = MAX_NESTS) -> list[list[str]]:
    """The same, for a reader."""
    rows = [_headings()]
    for name, *values in islice(zip(_names(p), *by_nest(p), strict=True), most):
        degrees, eggs, daughters, hatching, sons = values
        shares = (str(share(each)) for each in (daughters, hatching))
        rows.append([name, fixed(degrees, 2), number(eggs, 6), *shares, animals(sons)])
    return rows + [["…"] * len(rows[0])] * (len(p.nests) > most)


def _headings() -> list[str]:
    return [
        *(_("Nest"), _("Temperature (°C)"), _("Eggs")),
        *(_("Daughters"), _("Eggs that hatch"), _("Live sons")),
    ]


def _names(p: Beach) -> list[str]:
    return [name or str(row) for row, name in enumerate(p.names, 1)]


def _table(case: BeachCase) -> list[Block]:
    p, (headings, *rows) = case.parameters, spelled_rows(case.parameters)
    said = [_("Daughters are a share of each nest's live hatchlings.")]
    if p.warming or p.metabolic_heat or p.logger_error or p.shaded_share:
        said.append(_("Temperatures include the warming, heat and shade that are set."))
    if 0 < p.shaded_share < 1:
        said.append(_("Each row is taken to be shaded in part, as the beach is."))
    return [" ".join(said), Table(headings, rows)]


PANEL = Panel("nest-table", TITLE, _table, wide=True, in_report=True)
