"""What the user's counts show, and where they contradict the futures that the rates give."""

import math

import numpy as np

from components.finding import Claim, Kind
from components.own_population import crash_in
from components.quantities import Count, SignedShare, Year
from model.counts.trend import estimate_trend
from model.falls import GRAVE_FALL
from model.language import N_
from model.matrix.reconcile import SAME_GROWTH, disagrees
from model.risk.parameters import Risk
from model.risk.start import has_head_count
from model.risk.today import rates_today
from pages.risk.dates import first_year
from pages.risk.names import Outlook

_LIKELY_FALL = 0.9
"""From this chance that the counts' trend is downward, growing rates are in doubt."""
_NEAR = 0.8
"""A count and a simulated number agree while the smaller is this share of the larger, or more."""


class Counts(Kind):
    NONE_FOUND = N_("The last count, in {year}, found none.")
    OFF_THE_LINE = N_("The count of {year} found {count}, but the simulation has {expected}.")
    OTHER_TREND = N_("The counts change by {counts} a year, but the average rates give {rates}.")
    LATE_FALL = N_("The count of {year} fell to {count}, which these rates do not explain.")
    STUCK = N_("The counts never change, so they cannot confirm these rates.")

    TREND = N_("From {start} to {end}, the counts changed by {trend} a year.")
    TREND_AND_RANGE = N_(
        "From {start} to {end}, the counts changed by {trend} a year; it could be {low} to {high}."
    )


def _yearly(log_growth: float) -> SignedShare:
    return SignedShare(math.expm1(min(log_growth, 700)))


def counted_trend(p: Risk) -> Claim | None:
    """None unless two counts found any animals."""
    trend = estimate_trend(p.counts)
    if trend.median is None:
        return None
    start, *_between, end = sorted(math.floor(year) for year, count in p.counts if count)
    figures = {"start": Year(start), "end": Year(end)}
    if trend.interval is None:
        return Claim(Counts.TREND, trend=_yearly(trend.median), **figures)
    low, high = map(_yearly, trend.interval)
    return Claim(Counts.TREND_AND_RANGE, trend=_yearly(trend.median), low=low, high=high, **figures)


def none_found(p: Risk) -> Claim | None:
    if not p.counts or max(p.counts)[1]:
        return None
    return Claim(Counts.NONE_FOUND, year=Year(math.floor(max(p.counts)[0])))


def _off_the_line(case: Outlook) -> Claim | None:
    """The last count, if it is no older than the start and far from the futures for its year."""
    p, series = case.parameters, case.series
    year, count = max(p.counts)
    elapsed = year - first_year(p)
    if not (has_head_count(p) and 0 <= elapsed <= series["time"][-1]):
        return None
    expected, low, middle, high = (
        float(np.interp(elapsed, series["time"], series[name]))
        for name in ("mature", "quantile_05", "quantile_50", "quantile_95")
    )
    scale = expected / middle if middle else 1  # The fan may count other stages than the unit.
    if _NEAR * low * scale - 1 <= count <= high * scale / _NEAR + 1:
        return None
    figures = {"count": Count(count, 9), "expected": Count(expected)}
    return Claim(Counts.OFF_THE_LINE, year=Year(math.floor(year)), **figures)


def _other_trend(p: Risk, growth: float) -> Claim | None:
    trend = estimate_trend(p.counts)
    if trend.median is None:
        return None
    chance = trend.decline_probability
    falling = trend.median < -SAME_GROWTH and (chance is None or chance >= _LIKELY_FALL)
    if disagrees(p.counts, growth) or (falling and growth > 0):
        return Claim(Counts.OTHER_TREND, counts=_yearly(trend.median), rates=_yearly(growth))
    is_stuck = trend.interval is None and len({count for _year, count in p.counts}) == 1
    return Claim(Counts.STUCK) if is_stuck else None


def _late_fall(p: Risk, growth: float) -> Claim | None:
    """The last count, if it lies gravely below each of the three before, less any fall due."""
    *earlier, (year, count) = sorted(p.counts)[-4:]
    due = [then * math.exp(min(growth, 0) * (year - when)) for when, then in earlier]
    if not due or count >= (1 - GRAVE_FALL) * min(due):
        return None
    return Claim(Counts.LATE_FALL, year=Year(math.floor(year)), count=Count(count, 9))


def against(case: Outlook) -> Claim | None:
    """The gravest thing in the counts that the futures do not account for."""
    p = case.parameters
    if not p.counts:
        return None
    growth = rates_today(p).yearly_log_growth
    latest = none_found(p) or _off_the_line(case) or crash_in(p.counts)
    return latest or _other_trend(p, growth) or _late_fall(p, growth)
