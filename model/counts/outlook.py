"""Whether the trend of all the counts is a guide to the years ahead."""

from . import Results, outliers
from .outliers import RecentDrop
from .parameters import Counts
from .walk import found_in, last_zeros


def latest_drop(p: Counts) -> RecentDrop | None:
    return outliers.recent_drop(found_in(p.totals), p.counting_error)


def crash(p: Counts) -> RecentDrop | None:
    return outliers.crash(found_in(p.totals), p.counting_error)


def has_changed_pace(p: Counts, results: Results) -> bool:
    """Whether the latest counts break with the trend of all years."""
    return bool(results.pace_change or crash(p) or last_zeros(p.totals))


def has_forecast(p: Counts, results: Results) -> bool:
    """Whether one typical future can be given: the drift is settled, and nothing belies it."""
    (low, high), drop = results.trend_interval or (0, 0), latest_drop(p)
    belied = low > 0 and drop is not None and drop.chance < outliers.BY_CHANCE
    return (low > 0 or high < 0) and not (belied or has_changed_pace(p, results))
