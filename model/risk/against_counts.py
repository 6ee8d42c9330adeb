"""Where the user's counts contradict the futures that the rates give.

`growth` is the yearly log growth of the present rates.
"""

import math
from collections.abc import Mapping

import numpy as np

from ..catalogue import Array
from ..counts.trend import estimate_trend
from ..falls import GRAVE_FALL
from ..matrix.counted import LIKELY_FALL
from ..matrix.reconcile import SAME_GROWTH, disagrees
from .parameters import Risk
from .start import has_head_count

_NEAR = 0.8
"""A count and a simulated number agree while the smaller is this share of the larger, or more."""


def expected_instead(p: Risk, series: Mapping[str, Array], first_year: float) -> float | None:
    """The typical future's number in the year of the last count, if that count is far from it.

    None where it is near 9 in 10 futures, or was made outside the years simulated.
    """
    year, count = max(p.counts)
    elapsed = year - first_year
    if not (has_head_count(p) and 0 <= elapsed <= series["time"][-1]):
        return None
    expected, low, middle, high = (
        float(np.interp(elapsed, series["time"], series[name]))
        for name in ("mature", "quantile_05", "quantile_50", "quantile_95")
    )
    scale = expected / middle if middle else 1  # The fan may count other stages than the unit.
    return None if _NEAR * low * scale - 1 <= count <= high * scale / _NEAR + 1 else expected


def contrary_trend(p: Risk, growth: float) -> float | None:
    """The counts' yearly log growth, if it rules out `growth`, or likely falls as that rises."""
    trend = estimate_trend(p.counts)
    if trend.median is None:
        return None
    chance = trend.decline_probability
    falling = trend.median < -SAME_GROWTH and (chance is None or chance >= LIKELY_FALL)
    return trend.median if disagrees(p.counts, growth) or (falling and growth > 0) else None


def never_change(p: Risk) -> bool:
    """Whether they are all one number, and so give a trend but no interval."""
    trend, numbers = estimate_trend(p.counts), {count for _year, count in p.counts}
    return trend.median is not None and trend.interval is None and len(numbers) == 1


def fell_late(p: Risk, growth: float) -> bool:
    """Whether the last count lies gravely below each of the three before, less any fall due."""
    *earlier, (year, count) = sorted(p.counts)[-4:]
    due = [then * math.exp(min(growth, 0) * (year - when)) for when, then in earlier]
    return bool(due) and count < (1 - GRAVE_FALL) * min(due)


def rests_on_rates_alone(p: Risk) -> bool:
    """Whether there are counts, and yet none of the rates was set to match them."""
    return bool(p.counts) and not (p.life_history and p.life_history.matched_to_counts)
