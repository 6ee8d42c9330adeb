"""Numbers as people write them. Where "3,000" could be two, the table decides, or we ask."""

import math
import re
from collections.abc import Iterable
from functools import lru_cache

from ..language import _
from ..parameters import quoted
from ..refusal import InputError
from .sheet import Cell, Sheet

_MISSING = re.compile(
    r"<?n[./]?a\.?>?|na_\w+|[+-]?(nan|inf|infinity)|null|none|n/?d|s/d|#[\w/¡¿]+[!?]?|[?.…–—-]+",
    re.IGNORECASE,
)
_SIGNS = str.maketrans("−–’'０１２３４５６７８９．", "--  0123456789.")
_SIDES = re.compile(r"(\d+(?:[.,]\d+)?) ?(?::|to|a) ?((?!0\d)\d+(?:[.,]\d+)?)", re.ASCII)
_READINGS = {
    mark: re.compile(
        rf"[+-]?(\d*|[1-9]\d{{0,2}}([ {group}])\d{{3}}(\2\d{{3}})*)([{mark}]\d*)?([eE][+-]?\d+)?",
        re.ASCII,
    )
    for mark, group in (".,", ",.")
}


@lru_cache(maxsize=4096)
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
    """The numbers of a ratio that is written as "1:2.3" or "25 to 100"."""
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
    found, details = readings(cell), {"place": place, "cell": quoted(cell)}
    values = {found[mark]} if mark in found else set(found.values())
    if cell is None:
        raise InputError(_("At {place} a number is missing.", place=place))
    if is_missing(cell):
        raise InputError(_("At {place} a value is missing: {cell}. Give a number.", **details))
    if not values or not math.isfinite(max(values)):
        raise InputError(_("At {place}, {cell} is not a number.", **details))
    if min(values) < 0:
        raise InputError(_("At {place}, {cell} is negative, which it cannot be.", **details))
    if len(values) > 1:
        wording = _(
            "At {place}, {cell} is ambiguous: it could be {large} or {small}. Write it without a "
            "thousands separator, or with more or fewer than three decimals."
        )
        raise InputError(
            wording.format(large=f"{max(values):g}", small=f"{min(values):g}", **details)
        )
    return values.pop() + 0.0
