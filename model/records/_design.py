"""How narrow a study's interval would be, from its expected information, and what would do."""

import math
from bisect import bisect_left
from dataclasses import dataclass, replace

import numpy as np

from ._fates import binomial_rate
from ._fitting import Rate, Structure, inverse
from ._likelihood import NEWLY_MARKED


@dataclass(frozen=True, kw_only=True)
class Design:
    marked: int
    """Adults newly marked each year; or, with known fates, those followed in each."""
    years: int
    """Those with fieldwork, the first included."""
    survival: float
    detection: float | None
    """None for known fates."""

    def rate(self) -> Rate:
        """The estimate that it would give on average. Good and bad years are left out."""
        if self.detection is None:
            return binomial_rate(self.survival * self.marked * self.years, self.marked * self.years)
        intervals = self.years - 1
        alive = np.cumsum(self.survival ** np.arange(intervals)) - 1
        released = np.zeros((3, intervals))
        released[NEWLY_MARKED] = self.marked * (1 + self.detection * alive)
        values = np.array([self.survival, 0.5, min(self.detection, 0.999)])
        information = Structure.of(np.ones(intervals, bool)).information(values, released)
        covariance, is_separable, _rank = inverse(information)
        return Rate(self.survival, math.sqrt(covariance[0, 0]) if is_separable[0] else None)

    def enough(self, margin: float) -> "Design":
        """With the fewest animals a year for a 95% interval of no more than twice that width."""
        error_of_one = replace(self, marked=1).rate().error or math.inf

        def is_narrow(marked: int) -> bool:
            interval = Rate(self.survival, error_of_one / math.sqrt(marked)).interval()
            return interval is not None and interval[1] - interval[0] <= 2 * margin

        return replace(self, marked=bisect_left(range(10**7), True, 1, key=is_narrow))
