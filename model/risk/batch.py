"""Sets of parameters that go through one simulation side by side, each with its own runs."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..actions import Plan
from ..catalogue import Array
from ..matrix.spectrum import reached_from
from .environment import Draw, RandomEnvironment
from .parameters import Risk
from .threats import outliving_catastrophes, unhunted_shares, years_begun
from .units import released_females
from .vital_rates import Stages, VitalRates, compact

InForce = tuple[VitalRates, Array, Array]
"""The rates; and for each stage, the share that hunters leave and the number released."""


@dataclass(frozen=True)
class ParameterSet:
    """Parameters with their environment and their numbers by stage, ready to be simulated."""

    p: Risk
    years: RandomEnvironment
    start: Array

    @property
    def shape(self) -> Hashable:
        """What the sets of one batch must have in common."""
        p, mature = self.p, tuple(self.years.mature)
        switches = (p.unit, p.demographic, p.ceiling is None)
        return (p.runs, p.steps, p.time_step, mature, len(self.years.cycles), switches)

    def ever_occupied(self) -> NDArray[np.bool_]:
        """The stages that anyone can reach from the start or from a release."""
        rates = VitalRates(self.years, self.p)
        leads = sum([*rates.survival, *rates.births], self.years.mean.matrix)
        return reached_from(leads, (self.start > 0) | (released_females(self.p) > 0))


class Batch:
    """Parameter sets of one shape. Its runs are the first set's, then the second's, and so on."""

    def __init__(self, trials: Sequence[ParameterSet]) -> None:
        self.trials, first = trials, trials[0].p
        # An index's points are not animals that could each live or die.
        is_index = first.unit == "index"
        self.shape = first.model_copy(update={"demographic": False}) if is_index else first
        """Parameters that give the runs, steps and switches of every set."""
        self.runs = len(trials) * first.runs
        occupied = np.any([trial.ever_occupied() for trial in trials], axis=0)
        self.stages: Stages = compact(np.flatnonzero(occupied)) if occupied.any() else slice(None)
        self._has_catastrophes = any(trial.p.catastrophe_odds for trial in trials)
        self._in_force: dict[tuple[int, Plan], InForce] = {}

    def by_run(self, values: Sequence[Any] | Array) -> Array:
        """Each set's value in a row for each of its runs; or just once, where all are alike."""
        table = np.array(values, dtype=float)
        if len(table) == 1 or (table == table[0]).all():
            return np.asarray(table[0])
        return np.repeat(table.T, self.shape.runs, axis=-1).T

    def by_stage(self, of: Callable[[ParameterSet], Array]) -> Array:
        """As `by_run`, for the stages that are simulated: those that anyone can reach."""
        return self.by_run([of(trial)[self.stages] for trial in self.trials])

    def under(self, acting: Sequence[Plan]) -> Iterator[InForce]:
        """For each set, while its own entry of `acting` is in force."""
        for key, trial in zip(enumerate(acting), self.trials, strict=True):
            if key not in self._in_force:
                p = trial.p.with_only(*key[1])
                self._in_force[key] = (
                    VitalRates(trial.years, p, self.stages),
                    unhunted_shares(p, trial.years.mature)[self.stages],
                    released_females(p)[self.stages],
                )
            yield self._in_force[key]

    def outliving(self, step: int, random: np.random.Generator) -> Array | None:
        """For each run, the share that a step's catastrophes spare. None if none can strike."""
        if not (self._has_catastrophes and (begun := years_begun(step, self.shape.time_step))):
            return None
        each = [outliving_catastrophes(trial.p, begun, random) for trial in self.trials]
        return each[0] if len(each) == 1 else np.concatenate(each)

    def weather(self, random: np.random.Generator) -> Iterator[Draw]:
        """For each step, every set's own good and bad years. `kinds` suit `RatesBySet`."""
        each = (own.years.draws(random, self.shape.runs) for own in self.trials)
        return map(self._as_one, zip(*each, strict=True))

    def _as_one(self, draws: Sequence[Draw]) -> Draw:
        kinds = np.repeat(np.arange(len(draws)) * len(self.trials[0].years.cycles), self.shape.runs)
        observed = [draw.kinds for draw in draws if draw.kinds is not None]
        return Draw(
            kinds + np.concatenate(observed) if observed else kinds,
            _joined([draw.survival for draw in draws]),
            _joined([draw.births for draw in draws]),
        )


class SameYears(Batch):
    """Sets that differ only in their actions, and all meet the first one's years."""

    def outliving(self, step: int, random: np.random.Generator) -> Array | None:
        if not (self._has_catastrophes and (begun := years_begun(step, self.shape.time_step))):
            return None
        return np.tile(outliving_catastrophes(self.shape, begun, random), len(self.trials))

    def weather(self, random: np.random.Generator) -> Iterator[Draw]:
        draws = self.trials[0].years.draws(random, self.shape.runs)
        return (self._as_one([draw] * len(self.trials)) for draw in draws)


def _joined(parts: Sequence[Array | None]) -> Array | None:
    """Ones stand in for a set whose rates do not vary, and leave them as they are."""
    varying = next((part for part in parts if part is not None), None)
    if varying is None:
        return None
    steady = np.ones_like(varying)
    return np.asfortranarray(np.concatenate([steady if part is None else part for part in parts]))
