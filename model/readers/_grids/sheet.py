"""A table's cells, with the places by which a message can name them."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import filterfalse, islice
from typing import TypeVar

from ...language import _, listed, number
from ...matrix.parameters import MAX_STAGES
from ...parameters import quoted
from ...refusal import InputError

MAX_BYTES, MAX_ROWS, MAX_COLUMNS, MAX_FILLED = 20_000_000, 500_000, 20_000, 2_500_000
MAX_CELLS = 250_000
"""In a file of matrices, which are slower to find than columns."""
MAX_TEXT = 300
"""The characters kept of a cell, which bounds all later work on it."""
Cell = str | float | datetime.date
_Item = TypeVar("_Item")


@dataclass(slots=True)
class Row:
    number: int
    """As the user's own program counts it, from 1."""
    cells: dict[int, Cell]
    """By column, from 0. Blank cells are left out."""
    width: int | None = None
    """How many cells were written, in a format where a short row means that one is missing."""


@dataclass
class Sheet:
    name: str
    rows: list[Row]
    """Without the empty ones."""
    notes: list[str] = field(default_factory=list)
    workbook: bool = False
    decimal: str | None = None
    """The decimal mark, where the format itself settles it."""
    separator: str | None = None
    """What stood between the cells of a text file."""
    is_hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    refusal: str = ""
    """Of a file among several, why it has no rows."""
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    """Those that a workbook pins to cells, by the row's number and the column."""
    file: str = ""
    """Its name without the ending, where that is known."""
    is_inp: bool = False
    """Whether it was written for program MARK."""

    def place(self, row: Row, column: int) -> str:
        if not self.workbook:
            return _("row {row}, column {column}", row=row.number, column=column + 1)
        letters, column = "", column + 1
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(65 + letter) + letters
        where = {"sheet": quoted(self.name), "cell": f"{letters}{row.number}", "row": row.number}
        return _("sheet {sheet}, cell {cell} (row {row})", **where)

    def fault(self, row: Row, column: int, wording: str) -> InputError:
        return fault(wording, self.place(row, column), row.cells.get(column))


def fault(wording: str, place: str, cell: Cell | None = None) -> InputError:
    """A refusal whose `wording` names the {place}, and may quote the {cell}."""
    return InputError(wording.format(place=place, cell=quoted(spelled(cell))))


def check_extent(rows: int, cells: int, columns: int = 0) -> None:
    if rows > MAX_ROWS or cells > MAX_FILLED or columns > MAX_COLUMNS:
        wording = _(
            "The table is too large: the limit is {} rows, {} columns and {} filled cells. Export "
            "fewer columns, or only the series that you need."
        )
        raise InputError(wording.format(*map(number, (MAX_ROWS, MAX_COLUMNS, MAX_FILLED))))


def too_many_cells() -> InputError:
    wording = _(
        "The table is too large: the limit is {stages} stages, and {cells} cells in a file."
    )
    return InputError(wording.format(stages=MAX_STAGES, cells=number(MAX_CELLS)))


def at_most(limit: int, items: Iterable[_Item]) -> list[_Item]:
    """The items, or a refusal as soon as there are too many."""
    taken = list(islice(items, limit + 1))
    if len(taken) > limit:
        raise too_many_cells()
    return taken


def tidy(text: str) -> str:
    """Without the marks that nobody sees, with single plain spaces, and no longer than MAX_TEXT."""
    if not text.isascii():
        text = re.sub("[\u200b\u200e\u200f\u2060\ufeff\xad]+", "", text)
    text = " ".join(text.split())
    if len(text) > MAX_TEXT:
        # No number or name is this long, and a note is known by its two ends.
        text = text[: MAX_TEXT - 50] + text[-50:]
    # Only now: normalising a run of accents takes time as the square of its length.
    return unicodedata.normalize("NFC", text)


def folded(text: object) -> str:
    """For comparing headings: lower case, no accents, words apart by one space."""
    bare = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", str(text))
    if not bare.isascii():
        bare = "".join(filterfalse(unicodedata.combining, unicodedata.normalize("NFKD", bare)))
    return " ".join(re.findall(r"[^\W_]+", bare.casefold()))


def spelled(cell: Cell | None) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell or "")


def some(names: Iterable[object], most: int = 12) -> str:
    """A list for a sentence, cut short after the `most`."""
    first = list(map(str, islice(names, most + 1)))
    return listed(first if len(first) <= most else [*first[:most], _("others")])


def quotes(names: Iterable[object], most: int = 6) -> str:
    """As `some`, for a user's own words, each of which is given once."""
    return some(map(quoted, dict.fromkeys(names)), most)
