"""What the reader should know of the counts before relying on the figures."""

from ..language import _, listed, years_text
from ..population import Series
from .pace import PaceChange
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
