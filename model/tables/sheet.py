"""A table's cells, with the places by which a message can name them."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import islice
from typing import TypeVar

from ..language import _, number
from ..parameters import quoted
from ..refusal import InputError

MAX_BYTES = 5 * 1024 * 1024
MAX_STAGES = 200
MAX_CELLS = 250_000
MAX_TEXT = 300
"""The characters kept of a cell, which bounds all later work on it."""
Cell = str | float | datetime.date
_Item = TypeVar("_Item")


@dataclass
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

    def place(self, row: Row, column: int) -> str:
        if not self.workbook:
            return _("row {row}, column {column}", row=row.number, column=column + 1)
        letters, column = "", column + 1
        while column:
            column, letter = divmod(column - 1, 26)
            letters = chr(65 + letter) + letters
        wording = _("sheet {sheet}, cell {cell} (row {row})")
        return wording.format(
            sheet=quoted(self.name), cell=f"{letters}{row.number}", row=row.number
        )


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
    split = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", str(text))
    bare = "".join(c for c in unicodedata.normalize("NFKD", split) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", bare.casefold()))
