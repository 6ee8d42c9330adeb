"""What the reader should know of the counts before relying on the figures."""

from collections.abc import Iterator

from ..language import _, listed, percent, years_text
from ..named_counts import names_listed, side_by_side
from ..population import Series
from ._colonies import share_filled_in, summed
from .pace import PaceChange
from .parameters import Counts
from .walk import FEWEST_FOR_DOUBT, Walk, zeros_since_arrival


def years_listed(years: list[float]) -> str:
    """The years themselves, or their number and span where there are many."""
    named = [f"{year:g}" for year in sorted(years)]
    if len(named) <= 3:
        return listed(named)
    return _(
        "{count} surveys from {first} to {last}", count=len(named), first=named[0], last=named[-1]
    )


def zeros_left_out(counts: Series) -> str:
    zeros = zeros_since_arrival(counts)
    if not zeros:
        return ""
    return _(
        "A zero means that none were found. The figures leave out the zeros of {years}, and so "
        "may be too hopeful.",
        years=years_listed(zeros),
    )


def doubt_unknown(walk: Walk) -> str:
    if walk.has_doubt:
        return ""
    if len(walk.years) >= FEWEST_FOR_DOUBT:
        return _(
            "These counts have none of the ups and downs that real surveys always have, so "
            "they cannot tell how sure the trend is, or give a risk. Check that they were not"
            " copied or calculated."
        )
    return too_few()


def too_few() -> str:
    return _("An interval and a risk need at least five counts above zero.")


def extrapolated(years: float, window: float) -> str:
    if years <= 0:
        return ""
    return _(
        "The Red List's window of {window} starts {years} before the first count. That part of "
        "the change is extrapolated from the trend.",
        window=years_text(window),
        years=years_text(years),
    )


def forecast(years: float, window: float) -> str:
    if years <= 0:
        return ""
    return _(
        "The Red List's window of {window} ends after the last count. Its last {years} are "
        "forecast from the trend.",
        window=years_text(window),
        years=years_text(years),
    )


def too_few_totals() -> str:
    return _("Looking ahead needs five years in which at least half of the total was counted.")


def on_colonies(p: Counts) -> Iterator[str]:
    """What was filled in, and what was not used."""
    if not p.colonies:
        return
    counted = [colony for colony in p.colonies if colony.counts]
    # A table gives both: the colonies, and their sums in the years when all were counted.
    whole = {row[0]: row[1:] for row in side_by_side(counted) if None not in row}
    if any(abs(sum(filter(None, whole.get(t, ()))) - n) > 1e-9 * n for t, n in p.counts):
        yield _("The colonies' counts are used, and the single series of counts is not.")
    if never := [colony.name for colony in p.colonies if not colony.counts]:
        yield _("Never counted, and so not in the sum: {names}.", names=names_listed(never))
    if not (colonies := summed(p.colonies, p.counting_error)):
        return
    if followers := [each.name for each in colonies.colonies if each.filled_in]:
        yield _(
            "Taken to follow the other colonies, having too few counts: {names}. That is up to "
            "{share} of the total, and the ranges leave out the doubt about it.",
            names=names_listed(followers),
            share=percent(share_filled_in(colonies.colonies)),
        )
    for end in dict.fromkeys((0, len(colonies.years) - 1)):
        if (share := float(colonies.counted_share[end])) < 0.5:
            yield _(
                "Only {share} of the total for {year} was counted. The rest is estimated from "
                "other years.",
                share=percent(share),
                year=f"{colonies.years[end]:g}",
            )


def uneven_pace(change: PaceChange | None) -> str:
    if change is None:
        return ""
    if change.kind == "turned":
        wording = _(
            "The counts change direction around {year}. The model has one trend for all years, "
            "so its futures may mislead: try the counts from that year on."
        )
    else:
        wording = _(
            "The counts level off from about {year}. The model has no crowding and carries the "
            "overall trend on, so its futures may mislead: try the counts from that year on."
        )
    return wording.format(year=f"{change.year:g}")
