"""The yearly trend in a series of counts, and how sure it is."""

from dataclasses import dataclass
from functools import lru_cache

from ..population import Series
from .walk import fit_walk, found_in


@dataclass(frozen=True)
class Trend:
    """In yearly log growth: −0.05 is a fall of about 5% a year."""

    median: float | None = None
    """None with under two counts above zero."""
    interval: tuple[float, float] | None = None
    """95%. None with under five, or where they have no scatter at all to measure the doubt by."""
    decline_probability: float | None = None

    @property
    def is_settled(self) -> bool:
        """Whether the interval tells a rise from a fall."""
        return self.interval is not None and not self.interval[0] <= 0 <= self.interval[1]


def estimate_trend(counts: Series, counting_error: bool = True) -> Trend:
    """From rows of a year and a count, each year once. Zeros stay out of the fit."""
    return _trend(found_in(counts), counting_error)


@lru_cache(maxsize=64)
def _trend(found: Series, counting_error: bool) -> Trend:
    if len(found) < 2:
        return Trend()
    walk = fit_walk(found, counting_error)
    drift = walk.drift()
    if not walk.has_doubt:
        return Trend(drift.quantile(0.5))
    return Trend(drift.quantile(0.5), drift.interval(), drift.chance_below(0))
