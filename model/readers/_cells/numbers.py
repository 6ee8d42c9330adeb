"""Numbers as people write them. Where "3,000" could be two, the table decides, or we ask."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise

from ...language import _
from ...parameters import quoted
from ...refusal import InputError
from .._grids.sheet import Cell, Sheet, fault, folded

_MISSING = re.compile(
    r"<?n[./]?a\.?>?|na_\w+|[+-]?(nan|inf|infinity)|null|none|n/?d|s/d|#[\w/¡¿]+[!?]?|[?.…–—-]+",
    re.IGNORECASE,
)
_SIGNS = str.maketrans("−–’'０１２３４５６７８９．", "--  0123456789.")
_SIDES = re.compile(r"(\d+(?:[.,]\d+)?) ?(?::|to|a) ?((?!0\d)\d+(?:[.,]\d+)?)", re.ASCII)
_READINGS = {
    mark: re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}([ {group}])\d{{3}}(\2\d{{3}})*(?![eE]))"
        rf"([{mark}]\d*)?([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}
_NUMBER = r"(\d[\d., ]*?)"
_SPAN = rf"{_NUMBER} ?(?:[-–—]|to) ?{_NUMBER}"
_RANGE = re.compile(rf"{_SPAN}|{_NUMBER} ?[(\[]{_SPAN}[)\]]")
_ABOUT = re.compile(
    rf"(?:[~≈]|(?:ca?|circa|about|app?rox|est|unos|unas)\.?)? ?{_NUMBER} ?(?:[*†‡]+|\(?est\.?\)?)?",
    re.IGNORECASE,
)
_FIGURE = re.compile(r"=.*|(?:[<>≤≥]=?|min\.?|at least|al menos) ?\d.*|\d[\d., ]*[+±?(].*", re.I)
_BROKEN = re.compile(r"[+-]?inf(inity)?|#¡?¿?(ref|val|n[aou]m).*", re.IGNORECASE)
_NONE = re.compile(r"none|nil|(none|not) (seen|found)|absent|ningun[oa]|ausentes?")
UNSURVEYED = re.compile(
    r"(not|no|non|sin|un) ?(surve|count|data|dato|cens|conte|conta|muestr|visit|sampl|record|"
    r"avail|dispon|done|se |hay |hubo |info).*|n ?[scd]|s ?[dci]|missing|unknown|desconocido"
)


@lru_cache(maxsize=2**15)
def _readings(text: str) -> dict[str, float]:
    text = text.translate(_SIGNS).strip()
    scale, text = (100, text[:-1].strip()) if text.endswith("%") else (1, text)
    found = {}
    for mark, pattern in _READINGS.items():
        if pattern.fullmatch(text):
            try:
                found[mark] = float(re.sub(rf"[^\deE+{mark}-]", "", text).replace(",", ".")) / scale
            except ValueError:
                continue
    return found


def readings(cell: Cell | None) -> dict[str, float]:
    """The cell's value under each decimal mark that makes a number of it."""
    if isinstance(cell, float):
        return {".": cell, ",": cell}
    return _readings(cell) if isinstance(cell, str) and len(cell) < 80 else {}


def is_missing(cell: Cell | None) -> bool:
    """NA and its kin: the place of a number, without one."""
    return isinstance(cell, str) and _MISSING.fullmatch(cell) is not None


def is_value(cell: Cell | None) -> bool:
    return bool(readings(cell)) or is_missing(cell)


def whole(cell: Cell | None) -> int | None:
    values = set(readings(cell).values())
    return int(*values) if len(values) == 1 and min(values).is_integer() else None


def two_sides(cell: Cell | None) -> tuple[float, float] | None:
    """The numbers of a ratio that is written as "1:2.3", "25 to 100" or, in percent, "60/40"."""
    shares = re.fullmatch(r"(\d\d) ?/ ?(\d\d)", cell) if isinstance(cell, str) else None
    if shares and int(shares[1]) + int(shares[2]) == 100:
        return float(shares[1]), float(shares[2])
    found = _SIDES.fullmatch(cell) if isinstance(cell, str) and len(cell) < 40 else None
    if not found:
        return None
    return float(found[1].replace(",", ".")), float(found[2].replace(",", "."))


def decimal_mark(cells: Iterable[Cell | None]) -> str | None:
    """The mark that these cells prove, if they agree on one."""
    proved = {next(iter(found)) for found in map(readings, cells) if len(found) == 1}
    return proved.pop() if len(proved) == 1 else None


def mark_of_rates(sheet: Sheet, cells: Iterable[Cell | None]) -> str | None:
    """Their decimal mark. Between commas, a rate of 1.045 is not a thousand and forty-five."""
    written = set(cells)
    no_commas = not any("," in cell for cell in written if isinstance(cell, str) and readings(cell))
    likely = "." if sheet.separator == "," and no_commas else None
    return sheet.decimal or decimal_mark(written) or likely


def amount(cell: Cell | None, mark: str | None, place: str) -> float:
    """A cell that must hold a number of zero or more."""
    found = readings(cell)
    values = {found[mark]} if mark in found else set(found.values())
    if len(values) == 1 and 0 <= min(values) < math.inf:
        return values.pop() + 0.0
    if cell is None:
        wording = _("At {place} a number is missing.")
    elif is_missing(cell):
        wording = _("At {place} a value is missing: {cell}. Give a number.")
    elif str(cell).startswith("="):
        wording = _("At {place} the formula {cell} has no result. Calculate it, and save again.")
    elif not values or not math.isfinite(max(values)):
        wording = _("At {place}, {cell} is not a number.")
    elif min(values) < 0:
        wording = _("At {place}, {cell} is negative, which it cannot be.")
    else:
        wording = _(
            "At {place}, {cell} is ambiguous: it could be {large} or {small}. Write it without a "
            "thousands separator, or with more or fewer than three decimals."
        )
        large, small = f"{max(values):g}", f"{min(values):g}"
        raise InputError(wording.format(place=place, cell=quoted(cell), large=large, small=small))
    raise fault(wording, place, cell)


def size_of(cell: Cell | None) -> float:
    """Its value at a glance, and 0 if it has none: for a column that is only looked at."""
    figure = None if is_unsurveyed(cell) else next(iter(figures_in(cell)), cell)
    return max(readings(figure).values(), default=0)


def is_serial(cells: Iterable[Cell | None]) -> bool:
    """Whether they number the rows: three or more, each one above the last."""
    numbers = list(map(whole, cells))
    return len(numbers) > 2 and all(a is not None and b == a + 1 for a, b in pairwise(numbers))


def is_word(cell: Cell | None) -> bool:
    return cell is not None and not is_value(cell)


@lru_cache(maxsize=2**15)
def figures_in(cell: Cell | None) -> tuple[str, ...]:
    """The number in "c. 120", the two in "120-150" or the three in "130 (120-150)"."""
    if not isinstance(cell, str) or len(cell) > 40 or readings(cell):
        return ()
    found = _ABOUT.fullmatch(cell) or _RANGE.fullmatch(cell)
    figures = tuple(filter(None, found.groups())) if found else ()
    return figures if all(map(readings, figures)) else ()


@lru_cache(maxsize=2**15)
def is_figure(cell: Cell | None) -> bool:
    """Meant as a number, even one that cannot be used, such as ">200"."""
    if readings(cell) or two_sides(cell) or figures_in(cell):
        return True
    return isinstance(cell, str) and len(cell) < 40 and _FIGURE.fullmatch(cell) is not None


def says_none(cell: Cell | None) -> bool:
    """None were seen, or else there is no count."""
    return isinstance(cell, str) and _NONE.fullmatch(cell.lower()) is not None


@lru_cache(maxsize=2**15)
def is_unsurveyed(cell: Cell | None) -> bool:
    if not isinstance(cell, str) or readings(cell):
        return cell is None or readings(cell).get(".") in (-99, -999, -9999)
    if _BROKEN.fullmatch(cell):
        return False
    return is_missing(cell) or bool(UNSURVEYED.fullmatch(folded(cell)))
