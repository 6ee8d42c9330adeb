"""The random environment of a stage matrix: which rates each run meets in each step."""

import weakref
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice, repeat

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..environmental_variation import YearlyVariation, steps_at_once
from ..language import current_locale
from ..matrix.life_cycle import LifeCycle, adjusted, baseline, from_table, stage_names
from ..matrix.species import SPECIES
from ..random_streams import Stream
from ..remembered import remembered
from .parameters import Risk

_MOST_REMEMBERED = 1_500_000
"""Runs × steps × stages: 24 MB of draws."""


@dataclass(frozen=True)
class Draw:
    """One step's environment. Arrays have a row for each run, and a column for each stage."""

    kinds: NDArray[np.intp] | None = None
    """Which observed year."""
    survival: Array | None = None
    """Each stage's survival, before any action."""
    births: Array | None = None
    """A factor on each stage's births."""
    boost: Array | None = None
    """A factor on each stage's survival, after the actions. It takes none above 1."""


class RandomEnvironment:
    """The life cycle of each kind of year, with its odds, or else one whose rates vary.

    No threat or action bears on it. Functions take it as `years`.
    """

    def __init__(self, p: Risk) -> None:
        tables = [
            from_table(year.matrix, year.births, stage_names(p)) for year in p.environments or ()
        ]
        if p.species:
            observed = SPECIES[p.preset].years
            tables = [replace(baseline(p), moves=moves, young=young) for moves, young in observed]
        self.cycles = [adjusted(cycle, p) for cycle in tables or [baseline(p)]]
        odds = np.array([year.odds for year in p.environments or ()] or [1.0] * len(self.cycles))
        self.odds = odds / odds.sum()
        of_survival, of_births = (0.0, 0.0) if tables else (p.variation, p.variation_of_births)
        self.variation = max(of_survival, of_births)
        """Of the rates that vary most. Observed years take its place, and leave it zero."""
        self.surviving = self.cycles[0].survival.sum(axis=0)
        self.spread = YearlyVariation.about(
            self.surviving,
            np.flatnonzero(self.cycles[0].breeders).tolist(),
            survival_variation=of_survival,
            birth_variation=of_births,
            correlation=p.correlation,
            persistence=p.persistence,
            time_step=p.time_step,
        )
        self.varies, self.capped = np.zeros((2, len(self.surviving)), bool)
        self.varies[list(self.spread.varying)] = self.capped[list(self.spread.capped)] = True
        self._marked_mature = p.mature

    @remembered
    def mature(self) -> Array:
        """1 for each mature stage, else 0."""
        return np.array(self._marked_mature or self.mean.mature, dtype=float)

    @remembered
    def mean(self) -> LifeCycle:
        """The kinds of year, averaged by their odds."""
        moves, young = (
            np.tensordot(self.odds, [getattr(cycle, part) for cycle in self.cycles], 1)
            for part in ("moves", "young")
        )
        return replace(self.cycles[0], moves=moves, young=young)

    def draws(self, random: np.random.Generator, runs: int) -> Iterator[Draw]:
        """One for each step, without end."""
        if self.variation:
            yield from _varying_draws(self.spread, random, runs)
        while len(self.cycles) > 1:
            lots = random.random((steps_at_once(runs, len(self.surviving)), runs))
            yield from map(Draw, np.searchsorted(np.cumsum(self.odds)[:-1], lots, "right"))
        yield from repeat(Draw())

    def weather(self, seed: int, runs: int, steps: int) -> Iterable[Draw]:
        """The seed's draws, one for each step, which every action meets."""
        if self.variation and runs * steps * len(self.surviving) <= _MOST_REMEMBERED:
            return _remembered(self.spread, seed, runs, steps)
        return islice(self.draws(Stream.ENVIRONMENT.of(seed), runs), steps)


_built: dict[tuple[int, str], RandomEnvironment] = {}


def environment_of(p: Risk) -> RandomEnvironment:
    """Built once for these very parameters, and kept for as long as they are."""
    key = id(p), current_locale()  # Its stages are named in the reader's language.
    if key not in _built:
        _built[key] = RandomEnvironment(p)
        weakref.finalize(p, _built.pop, key, None)
    return _built[key]


def has_bad_years(p: Risk) -> bool:
    """Whether any year differs from another, by its rates or by a catastrophe."""
    years = environment_of(p)
    return bool(p.catastrophe_odds or years.variation or len(years.cycles) > 1)


def _varying_draws(
    spread: YearlyVariation, random: np.random.Generator, runs: int
) -> Iterator[Draw]:
    return (Draw(None, survival, births) for survival, births in spread.draws(random, runs))


@lru_cache(maxsize=3)
def _remembered(spread: YearlyVariation, seed: int, runs: int, steps: int) -> tuple[Draw, ...]:
    """Drawing them is half of a simulation, and no threat or action changes them."""
    return tuple(islice(_varying_draws(spread, Stream.ENVIRONMENT.of(seed), runs), steps))
