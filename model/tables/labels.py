"""The words in and around a table of numbers."""

import re
from itertools import pairwise

from .numbers import is_value, whole
from .sheet import Cell, Row, folded

_EXTRA = re.compile(
    r"(col(umn)? |row )?(totals?|totales|sums?|sumas?)( .*)?|not[ae]s?|comments?|source|fuente|"
    r"lambda|λ|n0|n 0|n ?t( 1)?|initial|inicial|start|count|year|ano|[wv]|ssd|r0|survival|"
    r"supervivencia|.*(eigen|vector|stable (st|age|dis)|\bestable\b|reproductive value|"
    r"valor reproductivo|growth rate|tasa de crecimiento|abundanc).*"
)
_TIMES = r"year|yr|\bani?o|period|season|temporada"


def is_extra(label: Cell | None) -> bool:
    """Whether this heads one of the rows and columns that people put beside a matrix."""
    return label is not None and _EXTRA.fullmatch(folded(label)) is not None


def is_word(cell: Cell | None) -> bool:
    return cell is not None and not is_value(cell)


def is_year(cell: Cell | None) -> bool:
    return 1800 <= (whole(cell) or 0) <= 2200


def spelled(cell: Cell | None) -> str:
    return "" if cell is None else f"{cell:g}" if isinstance(cell, float) else str(cell)


def keyed(heading: Cell | None, cell: Cell) -> str:
    """The name that a cell gives its table: "2019" or "North", but "site 2"."""
    bare = whole(cell) is not None and not re.search(_TIMES, folded(heading or "year"))
    return f"{spelled(heading)} {spelled(cell)}" if bare else spelled(cell)


def is_year_title(row: Row, following: Row) -> bool:
    """Whether the row only says of which year each table under it is."""
    cells = row.cells
    if len(following.cells) < 2 or min(cells) > min(following.cells):
        return False
    if len(cells) == 2 and folded(cells[min(cells)]) in ("year", "ano"):
        cells = {max(cells): cells[max(cells)]}
    apart = all(after > before + 1 for before, after in pairwise(cells))
    return apart and all(map(is_year, cells.values()))
