"""The tab on colonies: a small chart for each, with its part in the whole change."""

from dataclasses import replace

import numpy as np

from components.blocks import Block, Gallery, Remarked, Sketch
from components.examples import as_shown
from components.finding import Estimate
from components.page import Panel, Tab
from components.quantities import SignedShare, animals
from components.wording import range_text
from model.counts import Colony, ColonyChange
from model.language import N_, _, percent, sentences
from model.population import unit_name
from pages.counts import reading
from pages.counts.assumed import filled_in
from pages.counts.reading import Census, way_of, year_of

_LONG_GAP = 4
"""In years. From so many before or after its counts, a colony's panel says so."""
_MANY_TIMES = 9
"""A colony that has grown by more was all but empty, and its percentage says nothing."""


def _change(colony: ColonyChange) -> list[str]:
    if colony.change is None or colony.change > _MANY_TIMES:
        return [_("Grew from few or none") if colony.gain > 0 else _("Empty at both ends")]
    if colony.change == -1:
        return [_("Now empty")]
    change = Estimate(SignedShare(colony.change), colony.change_interval)
    best = change.value if way_of(change) or not change.ends else _("Unclear").lower()
    return [_("Change: {change}", change=best), range_text(change)]


def _share(case: Census, colony: ColonyChange) -> str:
    """A share of a change that could be none at all would be no figure to trust."""
    whole, size = reading.whole_change(case), abs(colony.gain)
    if colony.share_of_change is None or (whole.interval and not way_of(whole)):
        wording = _("About {count} more") if colony.gain > 0 else _("About {count} fewer")
        return wording.format(count=animals(size, 2)) if size >= 1 else ""
    share, is_fall = percent(round(abs(colony.share_of_change), 3)), whole.value.value < 0
    if colony.share_of_change >= 0:
        wording = _("{share} of the whole fall") if is_fall else _("{share} of the whole rise")
    else:
        wording = _("Offsets {share} of the fall") if is_fall else _("Offsets {share} of the rise")
    return wording.format(share=share)


def _tile(
    case: Census, given: Colony, colony: ColonyChange, years: tuple[float, float]
) -> tuple[Remarked, Sketch, list[str]]:
    # One that follows the others has only their doubt, and a band would understate its own.
    low, high = (colony.numbers,) * 2 if colony.filled_in else (colony.low, colony.high)
    course = zip(np.arange(years[0], years[1] + 1), low, colony.numbers, high, strict=True)
    counts = sorted((year // 1, count) for year, count in given.counts)
    colony = replace(colony, name=as_shown(case, colony.name))
    described = _("The counts and likely numbers of {name}", name=colony.name)
    name = Remarked(colony.name, sign="≈" * colony.filled_in, tone="close")
    mark = _("Too few counts: filled in from the others") if colony.filled_in else ""
    first, last = counts[0][0], counts[-1][0]
    is_partial = (counts[0][1] and first - years[0] >= _LONG_GAP) or (
        counts[-1][1] and years[1] - last >= _LONG_GAP
    )
    wording = _("Counted from {first} to {last} only")
    span = wording.format(first=year_of(first), last=year_of(last)) if is_partial else ""
    lines = list(filter(None, (*_change(colony), _share(case, colony), mark or span)))
    return name, Sketch(described, years, counts, list(course)), lines


def _each_colony(case: Census) -> list[Block]:
    p, colonies = case.parameters, case.results.colonies
    if len(colonies) < 2:
        return [
            _(
                "If you count colony by colony, upload that table under “Your own data”, and "
                "choose their sum. Every count is used, however many gaps there are, and each "
                "colony gets a chart here."
            )
        ]
    years = (min(p.rows)[0] // 1, max(p.rows)[0] // 1)
    both = [pair for pair in zip(p.colonies, colonies, strict=True) if pair[0].counts]
    both.sort(key=lambda pair: -abs(pair[1].gain))
    first, last = map(year_of, reading.counted_years(case))
    summary = _(
        "Dots are counts of {who}, the line is the likely number, and the shading its range. Each "
        "chart has its own scale. Changes are from {first} to {last}; a colony's share is of the "
        "total's change, so those that go the other way let the rest add up to over 100%.",
        who=unit_name(p.unit),
        first=first,
        last=last,
    )
    tiles = [_tile(case, given, colony, years) for given, colony in both]
    return [Gallery(sentences(summary, filled_in(case)), tiles)]


_PANEL = Panel(
    "colonies",
    N_("Colony by colony"),
    _each_colony,
    wide=True,
    in_report=lambda case: len(case.results.colonies) > 1,
)
TAB = Tab("colonies", N_("Colonies"), [_PANEL])
