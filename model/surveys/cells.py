"""What a cell says, other than a number."""

from ..tables.numbers import is_missing, readings
from ..tables.sheet import Cell
from . import headings
from .headings import words_of


def is_unsurveyed(cell: Cell | None) -> bool:
    if not isinstance(cell, str) or readings(cell):
        return cell is None or readings(cell).get(".") in (-99, -999, -9999)
    return is_missing(cell) or bool(headings.UNSURVEYED.fullmatch(words_of(cell)))


def spelled(cell: Cell | None) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else str(cell or "")


def is_summary(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(headings.SUMMARY.search(words_of(cell)))
