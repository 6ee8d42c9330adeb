"""A population that is counted colony by colony, with gaps (Winker, Pacoureau and Sherley 2020).

Each colony is fitted alone, its true numbers are drawn for every year of the table, and the draws
are added. Arrays of draws have a row for each year.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..language import N_, _, significant
from ..named_counts import NamedCounts, check_names, check_size
from ..parameters import quoted
from ..population import Series, check_counts
from ..refusal import InputError, check_time
from ._walks import Walks, in_batches
from .walk import FEWEST_FOR_DOUBT, found_in

MAX_COLONIES, MAX_YEARS, MAX_CELLS = 500, 300, 25_000
DRAWS = 4000
_SEED = 2020
_BATCH = 160
"""Colonies × years that are drawn together."""
_UNKNOWN = 1e12
"""The variance of a log number before its first count, in units of s²."""
_MOST_LOG = 80.0
"""No draw goes further, so that sums stay finite however wild the counts."""


class Colony(NamedCounts):
    """One part of a population."""


@dataclass(frozen=True, kw_only=True)
class ColonyChange:
    """From the first year of the table to the last."""

    name: str
    change: float | None
    """The median, as a share. None if it was empty at first."""
    change_interval: tuple[float, float] | None
    gain: float
    """The median change in its numbers. A loss is negative."""
    share_of_change: float | None = None
    """Its `gain` over that of all. They sum to 1, and one that goes the other way is negative."""
    filled_in: bool = False
    """Whether it has too few counts of its own, and so follows the others."""
    numbers: tuple[float, ...] = field(default=(), repr=False)
    """The median in each year of the table."""
    low: tuple[float, ...] = field(default=(), repr=False)
    high: tuple[float, ...] = field(default=(), repr=False)
    """The 5th and 95th percentile."""


@dataclass(frozen=True, eq=False)
class Summed:
    years: Array
    """Every whole year of the table."""
    draws: Array
    """Of the total."""
    has_doubt: bool
    colonies: tuple[ColonyChange, ...]
    counted_share: Array
    """For each year, the share of the total that was counted, and not filled in."""
    totals: Series
    """The counts with medians in the gaps, in the years when at least half was counted."""


def check_colonies(colonies: Sequence[Colony]) -> None:
    check_names(colonies, "colonies")
    for colony in colonies:
        try:
            check_counts(colony.counts if len(colonies) == 1 else _by_year(colony))
        except InputError as error:
            raise InputError(f"{quoted(colony.name)}: {error}", "colonies") from None
    years = [year for colony in colonies for year, _n in colony.counts]
    span = int(max(years) // 1 - min(years) // 1) + 1 if years and colonies[1:] else 0
    too_long = N_(
        "The colonies' counts span {size} years, and the limit is {limit}. Is one a slip?"
    )
    check_size(span, MAX_YEARS, _(too_long), "colonies")
    too_many = N_(
        "Colonies times years come to {size}, and the limit is {limit}. Add neighbouring colonies "
        "together, or use fewer years."
    )
    check_size(span * len(colonies), MAX_CELLS, _(too_many), "colonies")


def _by_year(colony: Colony) -> Series:
    """Colonies are added up by calendar year."""
    return tuple((year // 1, count) for year, count in colony.counts)


def _occupied(counts: Array) -> NDArray[np.bool_]:
    """A colony is empty from a zero until its next count above zero, and before a first zero."""
    is_counted = ~np.isnan(counts)
    latest = np.maximum.accumulate(np.where(is_counted, np.arange(len(counts))[:, None], -1))
    latest = np.where(latest < 0, is_counted.argmax(axis=0), latest)
    return np.take_along_axis(counts, latest, axis=0) > 0


def _drawn_logs(walks: Walks, counts: Array, random: np.random.Generator) -> Array:
    """True log numbers by year, colony and draw: filtered forwards, and sampled backwards.

    `counts` are by year and colony. A colony with too few for a doubt gets no scatter.
    """
    shape, colony = (counts.shape[1], DRAWS), np.arange(counts.shape[1])[:, None]
    part = np.array([random.choice(len(own), DRAWS, p=own) for own in walks.weights])
    variance = walks.scatter[colony, part] / random.chisquare(walks.freedom[:, None], shape)
    scale = np.sqrt(variance) * walks.has_doubt[:, None]
    off_trend = scale * random.standard_normal(shape) / np.sqrt(walks.information[colony, part])
    drift, error = walks.drift[colony, part] + off_trend, walks.shares[part]

    means, spreads = np.empty((2, len(counts), *shape))
    mean, spread = np.zeros(shape), np.full(shape, _UNKNOWN)
    for year, row in enumerate(counts[..., None]):
        mean, spread = mean + drift, spread + (1 - error)
        gain = (row > 0) * spread / (spread + error)
        mean += gain * (np.log(np.where(row > 0, row, 1)) - mean)
        spread = np.where(row > 0, gain * error, spread)
        means[year], spreads[year] = mean, spread

    later = means[-1] = mean + scale * np.sqrt(spread) * random.standard_normal(shape)
    for year in reversed(range(len(counts) - 1)):
        gain = spreads[year] / (spreads[year] + (1 - error))
        luck = scale * np.sqrt(gain * (1 - error)) * random.standard_normal(shape)
        later = means[year] = means[year] + gain * (later - drift - means[year]) + luck
    return means


def _following(guide: Array, counts: Array) -> Array:
    """Log numbers that pass through the `counts`, and between and beyond them follow the guide."""
    years, own = np.arange(len(counts)), np.flatnonzero(counts > 0)
    if not own.size:
        return guide
    blend = np.column_stack([np.interp(years, own, row) for row in np.eye(len(own))])
    return guide + blend @ (np.log(counts[own, None]) - guide[own])


def _each_drawn(
    counts: Array, leads: NDArray[np.bool_], counting_error: bool
) -> Iterator[tuple[int, Array, bool]]:
    """Each colony's place, the draws of its numbers, and whether they have any doubt."""
    random, occupied = np.random.default_rng(_SEED), _occupied(counts)[..., None]
    total, unbroken = np.zeros((2, len(counts), DRAWS))
    leaders = np.flatnonzero(leads)
    for batch in in_batches([len(counts)] * len(leaders), _BATCH):
        own = counts[:, leaders[batch]]
        walks = Walks([found_in(tuple(enumerate(column))) for column in own.T], counting_error)
        logs = _drawn_logs(walks, own, random)
        for i, place in enumerate(leaders[batch]):
            numbers = np.exp(logs[:, i].clip(-_MOST_LOG, _MOST_LOG))
            unbroken += numbers
            total += (numbers := numbers * occupied[:, place])
            yield place, numbers, bool(walks.has_doubt[i])
    # Where the others are all empty there is nothing to follow, but for the course they were on.
    guide = np.log(total if total.all() else unbroken)
    for place in np.flatnonzero(~leads):
        check_time()
        logs = _following(guide, counts[:, place]).clip(-_MOST_LOG, _MOST_LOG)
        yield int(place), np.exp(logs) * occupied[:, place], False


@lru_cache(maxsize=4)
def summed(colonies: tuple[Colony, ...], counting_error: bool) -> Summed | None:
    """None unless there are several colonies, and animals were found in some."""
    rows = [_by_year(colony) for colony in colonies]
    if len(colonies) < 2 or not any(count for own in rows for _year, count in own):
        return None
    first, last = (int(end(year for own in rows for year, _n in own)) for end in (min, max))
    years, counts = np.arange(first, last + 1.0), np.full((last + 1 - first, len(rows)), np.nan)
    for place, own in enumerate(rows):
        counts[[int(year) - first for year, _n in own], place] = [count for _year, count in own]
    start, end = np.flatnonzero(_occupied(counts).any(axis=1))[[0, -1]]
    found = (counts > 0).sum(axis=0)
    # If no colony has five counts, those with the most stand in, and give no doubt.
    leads = found >= min(FEWEST_FOR_DOUBT, found.max())

    total, drawn = np.zeros((len(years), DRAWS)), {}
    for place, numbers, has_doubt in _each_drawn(counts, leads, counting_error):
        total += numbers
        own_change = _change_of(colonies[place].name, numbers, (start, end), has_doubt)
        drawn[place] = replace(own_change, filled_in=bool(found[place] and not leads[place]))
    changes = [drawn[place] for place in range(len(colonies))]
    if abs(whole := sum(each.gain for each in changes)) > 1e-9:
        changes = [replace(each, share_of_change=each.gain / whole) for each in changes]
    medians = np.column_stack([each.numbers for each in changes])
    share, totals = _yearly_totals(years, counts, medians, (start, end))
    has_doubt = bool(
        np.ptp(np.log(total[start] / total[end])) > 1e-6 and found.max() >= FEWEST_FOR_DOUBT
    )
    return Summed(years, total, has_doubt, tuple(changes), share, totals)


def share_filled_in(colonies: Sequence[ColonyChange]) -> float:
    """The most that those which follow the others make of the total, in any year."""
    if not (own := [each.numbers for each in colonies if each.filled_in]):
        return 0.0
    total = np.sum([each.numbers for each in colonies], axis=0)
    return float(np.max(np.sum(own, axis=0) / np.maximum(total, 1e-300)))


def percentiles(draws: Array, levels: Sequence[int]) -> Array:
    """A row for each level, and a column for each year."""
    return np.sort(draws, axis=1)[:, [DRAWS * level // 100 for level in levels]].T


def _change_of(name: str, numbers: Array, ends: tuple[int, int], has_doubt: bool) -> ColonyChange:
    first, last = numbers[list(ends)]
    low, middle, high = (tuple(row) for row in percentiles(numbers, (5, 50, 95)).tolist())
    change = np.quantile(last / first - 1, [0.5, 0.025, 0.975]).tolist() if first.all() else None
    return ColonyChange(
        name=name,
        change=change and change[0],
        change_interval=(change[1], change[2]) if change and has_doubt else None,
        gain=float(np.median(last - first)),
        numbers=middle,
        low=low,
        high=high,
    )


def _yearly_totals(
    years: Array, counts: Array, medians: Array, ends: tuple[int, int]
) -> tuple[Array, Series]:
    """The share of each year's total that was counted, and the totals that can show a trend.

    If under two were half counted, the first and last stand in: they give a trend, but no doubt.
    """
    is_gap = np.isnan(counts)
    totals, counted = np.where(is_gap, medians, counts).sum(axis=1), np.nansum(counts, axis=1)
    share = np.where(totals > 0, counted / np.maximum(totals, 1e-300), ~is_gap.all(axis=1))
    is_used = share >= 0.5
    if np.count_nonzero(totals[is_used]) < 2:
        is_used[list(ends)] = True
    rounded = np.where(totals == counted, totals, [significant(each, 4) for each in totals])
    return share, tuple(zip(years[is_used].tolist(), rounded[is_used].tolist(), strict=True))
