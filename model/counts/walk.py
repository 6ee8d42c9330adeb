"""A random walk with drift, seen through counting error (Dennis 1991; Humbert 2009).

The changes in log count are Δ ~ N(μ g, s² W), with W = (1 − w) diag(g) + w K. The `error_share` w
is the part of the scatter that is due to counting. One eigendecomposition makes W diagonal for
every w at once.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.linalg import eigh_tridiagonal
from scipy.optimize import minimize_scalar
from scipy.special import expit

from ..catalogue import Array
from ..population import Series
from ..remembered import remembered
from .mixture import Mixture

FEWEST_FOR_DOUBT = 5
"""With fewer counts, their scatter cannot be measured."""
SHARES = expit(np.arange(-14, 20, 0.2))
"""Even steps in log odds: a long series can put all its weight very near 0 or 1."""
NO_SCATTER = 1e-20


@dataclass(frozen=True)
class _Fits:
    """The generalised least-squares fit at each of several error shares."""

    share: Array
    precision: Array
    """The eigenvalues of W⁻¹, a row for each share."""
    information: Array
    drift: Array
    scatter: Array
    log_weight: Array


@dataclass(frozen=True)
class Bend:
    """The drift up to a `year`, that from it on, and the second less the first."""

    year: float
    before: Mixture
    after: Mixture
    difference: Mixture


class Walk:
    """The fit to two or more counts above zero, in order of time, averaged over the error share."""

    def __init__(self, found: Series, counting_error: bool) -> None:
        self.years, counts = np.array(found, dtype=float).T
        self.logs, self.gaps = np.log(counts), np.diff(self.years)
        self.freedom = max(1, len(self.gaps) - 1)
        self._counting_error = counting_error

        root = np.sqrt(self.gaps)
        self._spectrum, basis = eigh_tridiagonal(2 / self.gaps, -1 / (root[1:] * root[:-1]))
        basis = basis / root[:, None]
        self._basis = basis
        self._gaps, self._changes = self.gaps @ basis, np.diff(self.logs) @ basis
        self._count_loadings = -np.diff(basis, axis=0, prepend=0, append=0)

        shares = SHARES if counting_error else np.zeros(1)
        self._every_fit = self._fit(shares)
        weights = self._weights(self._every_fit.log_weight)
        kept = weights > 1e-9 * weights.max()
        self.weights: Array = weights[kept] / weights[kept].sum()
        self.fits = self._fit(shares[kept])

    def _weights(self, log_weight: Array) -> Array:
        """For every error share, summing to 1."""
        widths = SHARES * (1 - SHARES) if self._counting_error else 1
        weights = np.exp(log_weight - log_weight.max()) * widths
        return weights / weights.sum()

    def _fit(self, share: Array) -> _Fits:
        precision = 1 / (1 - share[:, None] + share[:, None] * np.maximum(self._spectrum, 1e-300))
        information = precision @ self._gaps**2
        drift = precision @ (self._gaps * self._changes) / information
        misses = self._changes - drift[:, None] * self._gaps
        scatter = np.maximum((precision * misses**2).sum(axis=1), NO_SCATTER)
        twice = np.log(precision).sum(axis=1) - np.log(information) - self.freedom * np.log(scatter)
        return _Fits(share, precision, information, drift, scatter, twice / 2)

    @property
    def has_doubt(self) -> bool:
        """Whether there are counts enough, and scatter enough, to measure the doubt by."""
        return len(self.years) >= FEWEST_FOR_DOUBT and bool(self.fits.scatter.max() > NO_SCATTER)

    def mixture(self, centres: Array, variances: Array) -> Mixture:
        """For a quantity that is normal at each error share, with `variances` in units of s²."""
        scales = np.sqrt(variances * self.fits.scatter / self.freedom)
        return Mixture(self.weights, centres, scales, self.freedom)

    def drift(self) -> Mixture:
        return self.mixture(self.fits.drift, 1 / self.fits.information)

    @remembered
    def variances(self) -> tuple[float, float]:
        """σ² and τ² at the error share of greatest weight: the REML estimates."""
        share = 0.0
        if self._counting_error:
            grid = np.concatenate([[0], SHARES, [1]])
            best = int(self._fit(grid).log_weight.argmax())
            share = minimize_scalar(
                lambda share: -self._fit(np.array([share])).log_weight[0],
                bounds=(grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)]),
                method="bounded",
                options={"xatol": 1e-12},
            ).x
            share = grid[best] if best in (0, len(grid) - 1) else share
        total = self._fit(np.array([share])).scatter[0] / self.freedom
        return float((1 - share) * total), float(share * total)

    def _between_counts(self, years: Array) -> tuple[Array, Array, Array, Array]:
        """For each year: its weights on the counts around it, the number of its gap, the share of
        that gap which has passed, and how far it lies after the last count or before the first."""
        inside = np.clip(years, self.years[0], self.years[-1])
        gap = np.minimum(np.searchsorted(self.years, inside, "right"), len(self.gaps)) - 1
        onward = (inside - self.years[gap]) / self.gaps[gap]
        blend, rows = np.zeros((len(years), len(self.years))), np.arange(len(years))
        blend[rows, gap], blend[rows, gap + 1] = 1 - onward, onward
        return blend, gap, onward, years - inside

    def true_logs(
        self, years: Array, *, less_the_last: bool = False, less_that_of: float | None = None
    ) -> tuple[Array, Array, Array]:
        """The true log numbers in any `years`, with a row for each error share.

        Gives their means, their variances in units of s² were the drift known, and how far they
        move with each unit of drift. `less_that_of` takes away the one of that year, and
        `less_the_last` the one at the last count.
        """
        blend, gap, onward, beyond = self._between_counts(years)
        # Between two counts the walk is a Brownian bridge; beyond them it is free.
        wander = onward * (1 - onward) * self.gaps[gap] + abs(beyond)
        if (base := self.years[-1] if less_the_last else less_that_of) is not None:
            its_blend, its_gap, its_onward, its_beyond = self._between_counts(np.array([base]))
            blend, beyond = blend - its_blend, beyond - its_beyond
            shared = (gap == its_gap) * np.minimum(onward, its_onward)
            shared *= 1 - np.maximum(onward, its_onward)
            bridges = (onward * (1 - onward) - 2 * shared) * self.gaps[gap]
            wander = bridges + its_onward * (1 - its_onward) * self.gaps[its_gap] + abs(beyond)

        fits, loadings = self.fits, blend @ self._count_loadings
        share, drift = fits.share[:, None], fits.drift[:, None]
        pull = beyond + share * ((fits.precision * self._gaps) @ loadings.T)
        smoothed = blend @ self.logs - share * ((fits.precision * self._changes) @ loadings.T)
        error = share * (blend**2).sum(axis=1) - share**2 * (fits.precision @ (loadings**2).T)
        return smoothed + drift * pull, np.maximum(error, 0) + (1 - share) * wander, pull

    def log_change(self, window: float, end: float | None = None) -> Mixture:
        """In true numbers, over so many years up to the `end`, or else to the last count."""
        end = self.years[-1] if end is None else end
        start = np.array([end - window])
        mean, variance, pull = (part[:, 0] for part in self.true_logs(start, less_that_of=end))
        return self.mixture(-mean, variance + pull**2 / self.fits.information)

    def log_number(self, year: float, *, as_counted: bool = False) -> Mixture:
        """The true log number in any year or, `as_counted`, what a further count would find."""
        mean, variance, pull = (part[:, 0] for part in self.true_logs(np.array([year])))
        error = self.fits.share * as_counted
        return self.mixture(mean, variance + pull**2 / self.fits.information + error)

    def _released(self, columns: Array) -> tuple[Array, Array, Array, Array]:
        """Fits one further term beside the drift, for each of the `columns` in turn.

        They are patterns of change, in the diagonal basis. With a row for each error share, gives
        the terms, their variances in units of s², the drift that each unit of a term takes over,
        and the scatter left.
        """
        fits = self._every_fit
        weighted, information = fits.precision * self._gaps, fits.information[:, None]
        overlap = weighted @ columns / information
        precision = np.maximum(fits.precision @ columns**2 - overlap**2 * information, 1e-300)
        misses = self._changes - fits.drift[:, None] * self._gaps
        term = (fits.precision * misses) @ columns / precision
        scatter = fits.scatter[:, None]
        # What is left of a perfect fit is rounding error.
        left = np.maximum(scatter - term**2 * precision, 1e-10 * scatter)
        return term, 1 / precision, overlap, left

    def _evidence(self, variance: Array, scatter: Array) -> Array:
        """The log weight of each error share, once a further term is fitted."""
        fits = self._every_fit
        gain = self.freedom * np.log(fits.scatter) - (self.freedom - 1) * np.log(scatter)
        return fits.log_weight + (gain + np.log(variance)) / 2

    def _refitted(self, weights: Array, centres: Array, variances: Array, left: Array) -> Mixture:
        freedom = self.freedom - 1
        return Mixture(weights, centres, np.sqrt(variances * left / freedom), freedom)

    def each_from_the_others(self) -> list[Mixture]:
        """For each of four or more counts, the log count that a fit to the others expects.

        Giving a count a term of its own is the same as leaving it out, so no fit is repeated.
        """
        terms, variances, _overlap, scatters = (a.T for a in self._released(self._count_loadings.T))
        return [
            self._refitted(self._weights(self._evidence(variance, left)), log - off, variance, left)
            for log, off, variance, left in zip(self.logs, terms, variances, scatters, strict=True)
        ]

    def best_bend(self, cuts: Sequence[int]) -> Bend:
        """The fit with two drifts, which meet at the likeliest of the counts numbered in `cuts`."""
        later = np.arange(len(self.gaps)) >= np.array(cuts)[:, None]
        fitted = [part.T for part in self._released(((later * self.gaps) @ self._basis).T)]
        evidence = self._evidence(fitted[1], fitted[3])
        best = int((evidence - np.log(fitted[1]) / 2).max(axis=1).argmax())
        term, variance, overlap, left = (part[best] for part in fitted)
        weights, fits = self._weights(evidence[best]), self._every_fit

        def drift(part: Array) -> Mixture:
            spread = 1 / fits.information + part**2 * variance
            return self._refitted(weights, fits.drift + part * term, spread, left)

        difference = self._refitted(weights, term, variance, left)
        return Bend(float(self.years[cuts[best]]), drift(-overlap), drift(1 - overlap), difference)


def found_in(counts: Series) -> Series:
    """The counts above zero, in order of time."""
    return tuple(sorted((year, count) for year, count in counts if count > 0))


def zeros_since_arrival(counts: Series) -> list[float]:
    """The years in which none were found, but for those before the first animal."""
    arrival = min((year for year, count in counts if count), default=-1)
    return sorted(year for year, count in counts if not count and year > arrival)


@lru_cache(maxsize=8)
def fit_walk(found: Series, counting_error: bool) -> Walk:
    """Kept, since no slider but the counts themselves changes it."""
    return Walk(found, counting_error)


def last_zeros(counts: Series) -> list[float]:
    """The years since the last count above zero in which none were found."""
    last = max((year for year, count in counts if count), default=-1)
    return sorted(year for year, count in counts if year > last and not count)
