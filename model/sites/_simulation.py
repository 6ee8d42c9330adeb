"""Runs in batches, which bound the memory, and what is counted in them."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..census import Ends, Target
from ..random_streams import Stream
from ..refusal import check_time
from ._animals import MOST_PLACES, Animals
from ._environment import Environment
from ._genes import LOCI, Indices, kinship, matching
from ._parameters import Sites
from ._size import size_of

_ANIMALS_A_BATCH = 20_000
"""Enough to spread NumPy's cost for each call, and few enough to stay in the processor's cache."""
_RATES_A_BATCH = 1_000_000
_PAIRS_A_YEAR, _PAIRS_AT_THE_END = 4000, 16_000
"""Of animals that are compared, in all runs together."""
_MOST_PAIRS = 256
"""In one run."""


@dataclass(frozen=True)
class Futures(Ends):
    """Each array has a row for each run. Those by year have a column for each count from 0."""

    adults: NDArray[np.int32]
    lost: NDArray[np.bool_]
    """By year, whether the whole lacks a sex."""
    ever_lost: NDArray[np.bool_]
    """From `Sites.founded` on."""
    missed: NDArray[np.bool_]
    """Whether the run misses the goal."""
    diversity: NDArray[np.float32]
    """By year. NaN where it was not measured, or the run is lost."""
    inbreeding: NDArray[np.float32]
    site_lost: NDArray[np.bool_]
    """By site, at the horizon."""
    site_diversity: Array
    site_adults: Indices
    """Years × sites, summed over the runs of a batch, with a row for each batch."""
    moved: Indices
    """Likewise for each move: the animals that were there for it."""
    crowded_out: Indices
    """Likewise: the adults that found no room."""

    @property
    def runs(self) -> int:
        return len(self.missed)

    @property
    def share_lost(self) -> float:
        return float(self.ever_lost.mean())

    @property
    def share_missed(self) -> float:
        return float(self.missed.mean())

    @property
    def last_diversity(self) -> float | None:
        return mean_of_known(self.diversity[:, -1])

    @classmethod
    def of(cls, batches: list[Self]) -> Self:
        names = (field.name for field in fields(cls) if field.name != "aim")
        joined = {name: np.concatenate([getattr(own, name) for own in batches]) for name in names}
        return cls(**joined, aim=batches[0].aim)


def mean_of_known(values: NDArray[np.floating]) -> float | None:
    known = values[~np.isnan(values)]
    return float(known.mean(dtype=float)) if len(known) else None


def _diversity(
    animals: Animals,
    counts: Indices,
    is_lost: NDArray[np.bool_],
    pairs: int,
    random: np.random.Generator,
) -> tuple[Array, Array]:
    """1 − the mean kinship, and the mean inbreeding, of successive groups of these `counts`.

    Of n² pairs, n are of an animal with itself, whose kinship is (1 + F)/2. For the rest, the
    share of matching loci is averaged over a sample of so many `pairs`.
    """
    diversity, inbreeding = np.full((2, len(counts)), np.nan)
    kept = np.flatnonzero(~is_lost)
    first, size = (counts.cumsum() - counts)[kept, None], counts[kept, None]
    one = (random.random((len(kept), pairs)) * size).astype(np.intp)
    other = (one + 1 + (random.random(one.shape) * (size - 1)).astype(np.intp)) % size
    ours, theirs = (animals.pool.at(animals.herd.row[first + i].ravel()) for i in (one, other))
    between = kinship(ours, theirs).reshape(one.shape).mean(axis=1)
    homozygous = matching(*ours) + matching(*theirs)
    inbreeding[kept] = homozygous.reshape(one.shape).mean(axis=1) / (2 * LOCI)
    own_part = 1 / counts[kept]
    diversity[kept] = 1 - own_part * (1 + inbreeding[kept]) / 2 - (1 - own_part) * between
    return diversity, inbreeding


class Simulation:
    """Its batches come in a fixed order, from the seed's streams."""

    def __init__(
        self,
        p: Sites,
        *,
        needs_mates: bool = True,
        measures_genes: Literal["yearly", "at the end", "never"] = "at the end",
    ) -> None:
        """Measuring the genes changes no run."""
        self._p, self._needs_mates, self._measures_genes = p, needs_mates, measures_genes
        self._environment = Environment(p)
        self._random, self._sampling = Stream.DEMOGRAPHY.of(p.seed), Stream.KINSHIP.of(p.seed)
        self._last_sampling = Stream.KINSHIP.of([p.seed, p.years])

    def batches(self) -> Iterator[Futures]:
        p = self._p
        rates = p.years * (len(p.sites) + 1) * (p.life_history.first_breeding_age + 2)
        most = min(_ANIMALS_A_BATCH / (size_of(p).peak + 1), _RATES_A_BATCH / rates)
        most = max(1, min(int(most), MOST_PLACES // len(p.sites)))
        return (self._batch(len(own)) for own in np.array_split(range(p.runs), -(-p.runs // most)))

    def futures(self) -> Futures:
        return Futures.of(list(self.batches()))

    def _lacks_a_sex(self, sexes: Indices) -> NDArray[np.bool_]:
        """From females and males along the last axis."""
        return np.asarray((sexes[..., 0] == 0) | ((sexes[..., 1] == 0) & self._needs_mates))

    def _genes_at(self, year: int, animals: Animals, sexes: Indices) -> tuple[Array, Array]:
        """Of groups with these numbers of females and males. NaN where they are not measured."""
        is_last = year == self._p.years
        if self._measures_genes not in ("yearly", "at the end" if is_last else "yearly"):
            return np.full(len(sexes), np.nan), np.full(len(sexes), np.nan)
        pairs = (_PAIRS_AT_THE_END if is_last else _PAIRS_A_YEAR) // self._p.runs
        random = self._last_sampling if is_last else self._sampling
        counts, is_lost = sexes.sum(axis=1), self._lacks_a_sex(sexes)
        return _diversity(animals, counts, is_lost, min(max(4, pairs), _MOST_PAIRS), random)

    def _batch(self, runs: int) -> Futures:
        p, shape = self._p, (runs, self._p.years + 1)
        animals = Animals(p, runs, self._random, needs_mates=self._needs_mates)
        conditions = self._environment.years(runs)
        adults, lost = np.zeros(shape, np.int32), np.zeros(shape, bool)
        diversity, inbreeding = np.zeros((2, *shape), np.float32)
        site_adults = np.zeros((1, p.years + 1, len(p.sites)), np.intp)
        moved = np.zeros((1, len(p.moves)), np.intp)
        for year in range(p.years + 1):
            check_time()
            grown, sexes = animals.counted()
            whole = sexes.sum(axis=1)
            adults[:, year], site_adults[0, year] = grown.sum(axis=1), grown.sum(axis=0)
            lost[:, year] = self._lacks_a_sex(whole)
            diversity[:, year], inbreeding[:, year] = self._genes_at(year, animals, whole)
            if year == p.goal_step:
                on_target = Target(p.goal, p.goal_number or 0).is_on(
                    adults[:, year].astype(float), whole
                )
            if year < p.years:
                for i, move in enumerate(p.moves):
                    moved[0, i] += animals.make(move) if year in move.years_within(p.years) else 0
                animals.live_through(next(conditions))

        by_site = diversity[:, -1].astype(float)
        if len(p.sites) > 1:
            by_site = self._genes_at(p.years, animals, sexes.reshape(-1, 2))[0]
        ever_lost = np.asarray(lost[:, p.founded :].any(axis=1))
        missed = {"last": ever_lost, "reach": ever_lost | ~on_target, "reduce": ~on_target}
        return Futures(
            fewest_mature=adults[:, p.founded :].min(axis=1).astype(float),
            last_mature=adults[:, -1].astype(float),
            aim=p.goal,
            adults=adults,
            lost=lost,
            ever_lost=ever_lost,
            missed=missed[p.goal],
            diversity=diversity,
            inbreeding=inbreeding,
            site_lost=self._lacks_a_sex(sexes),
            site_diversity=by_site.reshape(runs, -1),
            site_adults=site_adults,
            moved=moved,
            crowded_out=np.array([animals.crowded_out]),
        )
