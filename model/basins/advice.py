"""Pushes as shares that can be carried out: rounded up, and then run as rounded."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ..language import significant
from .fate import Landscape
from .pushes import (
    MARGIN,
    REMEDIES,
    THREATS,
    Pushes,
    cannot_be_tipped,
    is_wanted,
    largest_tried,
    pushed,
)

_SLIGHT = 1e-7
"""The search stops near a billionth of its range, so a share below this is no threshold."""
_FEW_ADULTS = 0.01
"""Of what the habitat holds. Fewer adults than this are no yardstick for a share."""


@dataclass(frozen=True, kw_only=True)
class Advice:
    """What can be said of one of the `Pushes`."""

    finding: Literal["tips", "undecided", "impossible", "not_found"]
    """`undecided` is for a threat after which the end is unknown. `impossible` is proved."""
    share: float | None = None
    """Of `yardstick`. It is 0 where the slightest amount does it."""
    yardstick: float = 1.0
    """What turns a share into the push's own amount: a density of adults, or 1."""
    with_margin: float | None = None
    """A larger share, rounded, that was seen to work too."""


def has_few_adults(land: Landscape) -> bool:
    """Whether releases and arrivals are measured by the adults that the habitat can hold."""
    return bool(land.p.initial[1] < _FEW_ADULTS * land.extent[1])


def advise(land: Landscape, pushes: Pushes, patience: int) -> dict[str, Advice]:
    """By name: the threats to a safe start, or else the remedies. Runs last `patience` years."""
    names = THREATS if pushes.release_adults == 0 else REMEDIES
    if len(land.p.species) == 1:
        names = tuple(name for name in names if name in ("tipping_loss", "release_adults"))
    return {name: _advice(land, name, getattr(pushes, name), patience) for name in names}


def _advice(land: Landscape, push: str, amount: float | None, patience: int) -> Advice:
    start, threat = land.p.initial, push in THREATS

    def wanted_after(size: float) -> bool | None:
        return is_wanted(land, pushed(start, push, size), patience)

    if threat and (amount is None or (push == "tipping_loss" and amount == 1)):
        by_order = amount is None and land.p.monotone
        return Advice(
            finding="impossible" if by_order or cannot_be_tipped(land, push) else "not_found"
        )
    if amount is None:
        # Where order is kept, the largest push speaks for every smaller one.
        proved = land.p.monotone and wanted_after(largest_tried(land, push)) is False
        return Advice(finding="impossible" if proved else "not_found")

    adding = push in ("release_adults", "tipping_invaders")
    natives = float(land.extent[1]) if has_few_adults(land) else start[1]
    yardstick = natives if adding else start[3] if push == "cull_adults" else 1.0
    least, most = amount / yardstick, math.inf if adding else 1.0
    if least < _SLIGHT:
        unknown = threat and wanted_after(1e-3 * yardstick) is None
        return Advice(finding="undecided" if unknown else "tips", share=0.0, yardstick=yardstick)

    undecided = None
    for share in _rounded_upwards(least, most, digits=3):
        wanted = wanted_after(share * yardstick)
        if wanted is (not threat):
            roomy = next(_rounded_upwards(min((1 + MARGIN) * least, most), most, digits=2))
            holds = not threat and roomy > share and wanted_after(roomy * yardstick)
            margin = roomy if holds else None
            return Advice(finding="tips", share=share, yardstick=yardstick, with_margin=margin)
        if undecided:
            break
        if threat and wanted is None:
            # A round share may lie exactly on the boundary, so the next one is tried too.
            undecided = share
    if threat:
        share = undecided or next(_rounded_upwards(least, most, digits=3))
        return Advice(finding="undecided", share=share, yardstick=yardstick)
    return Advice(finding="not_found")


def _rounded_upwards(least: float, most: float, *, digits: int) -> Iterator[float]:
    """Round shares from `least` up, ever further apart: under Ricker the next may not work."""
    while digits < 6 and least < most <= least + 10.0**-digits:
        digits += 1
    step = 10.0 ** (math.floor(math.log10(least)) + 1 - digits)
    first = math.ceil(least / step - 1e-9)
    for further in (0, 1, 2, 4, 8, 16, 32):
        yield min(significant((first + further) * step, digits), most)
