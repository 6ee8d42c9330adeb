"""How few the females get before a population that can bear its hunting recovers."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..adults import midway
from ..catalogue import Array
from ..solver import time_grid
from .dynamics import project, years_until_turned
from .parameters import Hunting


@dataclass(frozen=True, kw_only=True)
class LowPoint:
    year: float
    share: float
    """Of the females at the start."""
    gone_by: float | None
    """The first year with less than one female, even on the high estimate."""


def most_females(p: Hunting) -> float:
    """At the start, by the higher estimate."""
    return max(p.adults_low, p.adults_high) * p.sex_ratio / (1 + p.sex_ratio)


def has_females(p: Hunting) -> bool:
    return most_females(p) >= 1


def lasting_females(series: Mapping[str, Array]) -> Array:
    """Midway, and with no recovery once less than one is left even on the high estimate."""
    females, most = midway(series), np.maximum(series["females_low"], series["females_high"])
    lost = np.maximum.accumulate(most < 1 - 1e-9)
    return np.where(lost, np.minimum.accumulate(females), females)


def low_point_of(p: Hunting, series: Mapping[str, Array]) -> LowPoint:
    """From the `series` of a run that starts with females.

    It looks past the horizon if enforcement has yet to act by then.
    """
    if (turned := years_until_turned(p)) > p.years:
        elapsed = time_grid(turned)
        _males, females, log_total = project(p, elapsed, rough=True)
        shares = females / females[0] * np.exp(log_total.clip(max=600))
    else:
        females = np.maximum(series["females_low"], series["females_high"])
        elapsed, shares = series["time"] - p.start_year, females / females[0]
    years, gone = p.start_year + elapsed, shares < (1 - 1e-9) / most_females(p)
    return LowPoint(
        year=float(years[shares.argmin()]),
        share=float(shares.min()),
        gone_by=float(np.ceil(years[gone.argmax()])) if gone.any() else None,
    )
