"""One cut that acts on all hunting, and the least of it that stops the decline."""

import math
from collections.abc import Sequence
from typing import Any

from ..projection import LAST_YEAR
from . import thresholds
from .dynamics import females_left
from .parameters import Hunting


def one_cut(p: Hunting, cut: float) -> dict[str, Any]:
    """The changes that put this cut on whatever hunting is on."""
    return {"enforcement_cut": cut} | ({"year_round_cut": cut} if p.hunted_all_year else {})


def unenforced(p: Hunting) -> Hunting:
    return p.exact().cut_by(0).model_copy(update={"enforcement_year": None})


def least_cut(p: Hunting, earliest: float) -> dict[str, Any]:
    """The changes that apply it, rounded up: in the year set, unless that is before `earliest`."""
    when = {"enforcement_year": max(earliest, p.enforcement_year or 0)}
    cut = thresholds.smallest_cut(p.model_copy(update=when)) or 0
    return when | one_cut(p, math.ceil(1000 * cut - 1e-9) / 1000)


def least_cuts(p: Hunting, years: Sequence[float]) -> list[float]:
    """For enforcement that starts in each of these years. 0 where none is needed, or helps."""
    starts = (p.changed({"enforcement_year": min(year, LAST_YEAR)}) for year in years)
    return [thresholds.smallest_cut(start) or 0 for start in starts]


def females_left_by_a_ban(p: Hunting, year: float) -> float:
    """At the horizon, as a share of those at the start, if all hunting stops in that year."""
    return females_left(p.cut_by(1).changed({"enforcement_year": min(year, LAST_YEAR)}))
