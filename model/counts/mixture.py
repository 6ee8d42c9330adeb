"""What is known of one quantity: a weighted mixture of Student's t distributions."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.optimize import brentq
from scipy.special import stdtr, stdtrit

from ..catalogue import Array

_SEED = 2009


@dataclass(frozen=True)
class Mixture:
    weights: Array
    centres: Array
    scales: Array
    freedom: int
    """Degrees of freedom, the same in every part."""

    def chance_below(self, value: float) -> float:
        standard = (value - self.centres) / np.maximum(self.scales, 1e-15)
        return min(1.0, float(self.weights @ stdtr(self.freedom, standard)))

    def quantile(self, share: float) -> float:
        """It lies between the least and the greatest of the parts' own quantiles."""
        own = self.centres + self.scales * stdtrit(self.freedom, share)
        low, high = float(own.min()), float(own.max())
        guess, excess = float(self.weights @ own), cache(lambda at: self.chance_below(at) - share)
        if high - low < 1e-12:
            return guess
        end = low if excess(guess) > 0 else high
        return float(brentq(excess, guess, end)) if excess(guess) * excess(end) < 0 else guess

    def interval(self) -> tuple[float, float]:
        """The central 95%."""
        return self.quantile(0.025), self.quantile(0.975)

    @property
    def centre(self) -> float:
        """Close to the median, and far quicker."""
        return float(self.weights @ self.centres)

    def draws(self, count: int) -> Array:
        """Seeded, so that like mixtures give like draws."""
        random = np.random.default_rng(_SEED)
        part = np.searchsorted(self.weights.cumsum()[:-1], random.random(count))
        return self.centres[part] + self.scales[part] * random.standard_t(self.freedom, count)
