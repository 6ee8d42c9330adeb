"""How few the females get before a population that can bear its hunting recovers."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from components.cache import cached
from components.finding import Claim, Kind
from model import hunting
from model.catalogue import Array
from model.hunting.dynamics import project, years_until_turned
from model.hunting.parameters import Hunting
from model.language import N_
from model.solver import time_grid


class Start(Kind):
    NO_FEMALES = N_("There are no females at the start, so nothing can breed.")


NO_FEMALES = Claim(Start.NO_FEMALES)


@dataclass(frozen=True, kw_only=True)
class LowPoint:
    year: float
    share: float
    """Of the females at the start."""
    gone_by: float | None
    """The first year with less than one female, even on the high estimate."""


def _most_females(p: Hunting) -> float:
    return max(p.adults_low, p.adults_high) * p.sex_ratio / (1 + p.sex_ratio)


def has_females(p: Hunting) -> bool:
    return _most_females(p) >= 1


def midway(series: Mapping[str, Array], sex: str = "females") -> Array:
    """Between the low and the high estimate."""
    return series[f"{sex}_low"] / 2 + series[f"{sex}_high"] / 2


def lasting_females(series: Mapping[str, Array]) -> Array:
    """Midway, and with no recovery once less than one is left even on the high estimate."""
    females, most = midway(series), np.maximum(series["females_low"], series["females_high"])
    lost = np.maximum.accumulate(most < 1 - 1e-9)
    return np.where(lost, np.minimum.accumulate(females), females)


def low_point(p: Hunting) -> LowPoint:
    """For a start with females. It looks past the horizon if enforcement has yet to act by then."""
    p, turned = p.exact(), years_until_turned(p)
    if turned > p.years:
        elapsed = time_grid(turned)
        _males, females, log_total = cached(_followed, p, turned)
        shares = females / females[0] * np.exp(log_total.clip(max=600))
    else:
        series = cached(hunting.run, p).series
        females = np.maximum(series["females_low"], series["females_high"])
        elapsed, shares = series["time"] - p.start_year, females / females[0]
    years, gone = p.start_year + elapsed, shares < (1 - 1e-9) / _most_females(p)
    return LowPoint(
        year=float(years[shares.argmin()]),
        share=float(shares.min()),
        gone_by=float(np.ceil(years[gone.argmax()])) if gone.any() else None,
    )


def _followed(p: Hunting, years: float) -> tuple[Array, Array, Array]:
    return project(p, time_grid(years), rough=True)
