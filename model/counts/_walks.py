"""The model of `walk`, fitted to many series at once.

W is tridiagonal, so its LDLᵀ factors come from one pass over the changes, which serves every
series and every error share together. Time and memory are linear in the counts.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from scipy.optimize.elementwise import find_root
from scipy.special import stdtr, stdtrit

from ..catalogue import Array
from ..population import Series
from ..refusal import check_time
from .walk import FEWEST_FOR_DOUBT, NO_SCATTER, SHARES

_BATCH = 2000
"""Counts that are fitted together, which is as many as a processor's cache holds."""
_NEGLIGIBLE = 1e-7


@dataclass(frozen=True)
class Mixtures:
    """A `Mixture` for each series: a row for each, and a column for each error share."""

    weights: Array
    centres: Array
    scales: Array
    freedom: NDArray[np.int_]
    """An entry for each series."""

    def quantiles(self, shares: Sequence[float]) -> Array:
        """A row for each series, and a column for each of the `shares`."""
        rows, share = np.broadcast_arrays(np.arange(len(self.weights))[:, None], shares)
        scores = stdtrit(self.freedom[rows], share)[..., None]
        own = self.centres[rows] + self.scales[rows] * scores
        counts = self.weights[rows] > _NEGLIGIBLE
        low = own.min(axis=-1, where=counts, initial=np.inf) - 1e-6
        high = own.max(axis=-1, where=counts, initial=-np.inf) + 1e-6
        found = find_root(self._excess, (low, high), args=(rows, share), tolerances={"xatol": 1e-7})
        return np.where(found.success, found.x, (low + high) / 2)

    def _excess(self, at: Array, rows: NDArray[np.int_], share: Array) -> Array:
        weights = self.weights[rows]
        standard = (at[..., None] - self.centres[rows]) / np.maximum(self.scales[rows], 1e-15)
        freedom = np.broadcast_to(self.freedom[rows][..., None], standard.shape)
        below, counts = np.zeros_like(standard), weights > _NEGLIGIBLE
        below[counts] = stdtr(freedom[counts], standard[counts])
        return (weights * below).sum(axis=-1) - share


class Walks:
    """The fits to series of counts above zero, each in order of time.

    Arrays run over changes, series and error shares, in that order. The series are aligned at
    their last count, and the shorter ones begin with gaps of zero, which add nothing.
    """

    def __init__(self, found: Sequence[Series], counting_error: bool = True) -> None:
        lengths = np.array([len(series) for series in found])
        rows = np.empty((max(2, lengths.max()), len(found), 2))
        for column, series in enumerate(found):
            rows[:, column], rows[-len(series) :, column] = series[0], series
        self._ago = rows[-1, :, 0] - rows[..., 0]
        self._gaps = np.diff(rows[..., 0], axis=0)
        # Every second one gives the same answers to four digits, in half the time.
        self.shares = share = SHARES[::2] if counting_error else np.zeros(1)
        self.freedom = np.maximum(1, lengths - 2)

        self._pivots = np.full((len(self._gaps) + 1, len(found), len(share)), np.inf)
        for step, gap in enumerate(self._gaps[..., None]):
            pivot = (1 - share) * gap + 2 * share - share**2 / self._pivots[step]
            self._pivots[step + 1] = np.where(gap > 0, pivot, np.inf)
        self._white_gaps = self._whitened(self._gaps)
        changes = self._whitened(np.diff(np.log(rows[..., 1]), axis=0))
        self.information = np.maximum(_dot(self._white_gaps, self._white_gaps), 1e-300)
        self.drift = _dot(self._white_gaps, changes) / self.information
        self._misses = changes - self.drift * self._white_gaps
        self.scatter = np.maximum(_dot(self._misses, self._misses), NO_SCATTER)

        twice = np.log(self._pivots).sum(axis=0, where=self._pivots < np.inf)
        twice += np.log(self.information) + self.freedom[:, None] * np.log(self.scatter)
        weights = np.exp((twice.min(axis=1, keepdims=True) - twice) / 2)
        weights *= share * (1 - share) if counting_error else 1
        self.weights: Array = weights / weights.sum(axis=1, keepdims=True)
        has_scatter = self.scatter.max(axis=1, where=self.weights > 1e-9, initial=0) > NO_SCATTER
        self.has_doubt = (lengths >= FEWEST_FOR_DOUBT) & has_scatter

    def _whitened(self, changes: Array) -> Array:
        """D^(−½) L⁻¹ v, so that uᵀW⁻¹v is a plain sum of products."""
        solved, carried = np.empty_like(self._pivots[1:]), np.zeros_like(self._pivots[0])
        for step, change in enumerate(changes[..., None]):
            solved[step] = carried = change + self.shares * carried / self._pivots[step]
        return solved / np.sqrt(self._pivots[1:])

    def log_change(self, windows: Array) -> Mixtures:
        """In true numbers, over each series' window, which lies within it and ends with it."""
        within = np.clip(windows - self._ago[1:], 0, self._gaps)
        white, real, years = self._whitened(within), 1 - self.shares, windows[:, None]
        mean = self.drift * years + real * _dot(white, self._misses)
        pull = years - real * _dot(white, self._white_gaps)
        variance = np.maximum(real * years - real**2 * _dot(white, white), 0)
        variance = (variance + pull**2 / self.information) * self.scatter / self.freedom[:, None]
        return Mixtures(self.weights, mean, np.sqrt(variance), self.freedom)


def _dot(one: Array, other: Array) -> Array:
    return np.einsum("csw,csw->sw", one, other)


def in_batches(sizes: Sequence[int], most: int = _BATCH) -> Iterator[list[int]]:
    """The places of series of these `sizes`, with those of like size together."""
    batch = list[int]()
    for place in sorted(range(len(sizes)), key=sizes.__getitem__):
        if batch and (len(batch) + 1) * sizes[place] > most:
            check_time()
            yield batch
            batch = []
        batch.append(place)
    if batch:
        yield batch
