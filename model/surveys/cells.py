"""What a cell says, other than a plain number."""

import re

from ..tables.numbers import is_missing, readings, two_sides
from ..tables.sheet import Cell
from . import headings
from .headings import words_of

_NUMBER = r"(\d[\d., ]*?)"
_SPAN = rf"{_NUMBER} ?(?:[-–—]|to) ?{_NUMBER}"
_RANGE = re.compile(rf"{_SPAN}|{_NUMBER} ?[(\[]{_SPAN}[)\]]")
_ABOUT = re.compile(
    rf"(?:[~≈]|(?:ca?|circa|about|app?rox|est|unos|unas)\.?)? ?{_NUMBER} ?(?:[*†‡]+|\(?est\.?\)?)?",
    re.IGNORECASE,
)
_FIGURE = re.compile(r"(?:[<>≤≥]=?|min\.?|at least|al menos) ?\d.*|\d[\d., ]*[+±?(].*", re.I)
_BROKEN = re.compile(r"[+-]?inf(inity)?|#¡?¿?(ref|val|n[aou]m).*", re.IGNORECASE)
_NONE = re.compile(r"none|nil|(none|not) (seen|found)|absent|ningun[oa]|ausentes?")


def figures_in(cell: Cell | None) -> tuple[str, ...]:
    """The number in "c. 120", the two in "120-150" or the three in "130 (120-150)"."""
    if not isinstance(cell, str) or len(cell) > 40 or readings(cell):
        return ()
    found = _ABOUT.fullmatch(cell) or _RANGE.fullmatch(cell)
    figures = tuple(filter(None, found.groups())) if found else ()
    return figures if all(map(readings, figures)) else ()


def is_figure(cell: Cell | None) -> bool:
    """Meant as a number, even one that cannot be used, such as ">200"."""
    if readings(cell) or two_sides(cell) or figures_in(cell):
        return True
    return isinstance(cell, str) and len(cell) < 40 and _FIGURE.fullmatch(cell) is not None


def says_none(cell: Cell | None) -> bool:
    """None were seen, or else there is no count."""
    return isinstance(cell, str) and _NONE.fullmatch(cell.lower()) is not None


def is_unsurveyed(cell: Cell | None) -> bool:
    if not isinstance(cell, str) or readings(cell):
        return cell is None or readings(cell).get(".") in (-99, -999, -9999)
    if _BROKEN.fullmatch(cell):
        return False
    return is_missing(cell) or bool(headings.UNSURVEYED.fullmatch(words_of(cell)))


def spelled(cell: Cell | None) -> str:
    return f"{cell:.12g}" if isinstance(cell, float) else str(cell or "")


def is_summary(cell: Cell | None) -> bool:
    return isinstance(cell, str) and bool(headings.SUMMARY.search(words_of(cell)))


def is_remark(text: str) -> bool:
    """A line such as "Note: fog" or "(adults)", which names no site."""
    return text.startswith(("(", "*", "#")) or bool(headings.ASIDE.match(words_of(text)))
