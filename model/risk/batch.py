"""Sets of parameters that go through one simulation side by side, each with its own runs."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..catalogue import Array
from ..matrix.spectrum import reached_from
from .parameters import Risk
from .threats import outliving_catastrophes, unhunted_shares, years_begun
from .units import released_females
from .years import Draw, Rates, Stages, Years, compact

Plan = tuple[str, ...]
"""The actions that are taken."""
InForce = tuple[Rates, Array, Array]
"""The rates; and for each stage, the share that hunters leave and the number released."""


@dataclass(frozen=True)
class Trial:
    """One set of parameters, ready to be simulated."""

    p: Risk
    years: Years
    start: Array

    @property
    def shape(self) -> Hashable:
        """What the trials of one batch must have in common."""
        p, mature = self.p, tuple(self.years.mature)
        switches = (p.unit, p.demographic, p.ceiling is None)
        return (p.runs, p.steps, p.time_step, mature, len(self.years.cycles), switches)

    def ever_occupied(self) -> NDArray[np.bool_]:
        """The stages that anyone can reach from the start or from a release."""
        rates = Rates(self.years, self.p)
        leads = sum([*rates.survival, *rates.births], self.years.mean.matrix)
        return reached_from(leads, (self.start > 0) | (released_females(self.p) > 0))


class Batch:
    """Trials of one shape. Its runs are those of the first trial, then the second's, and so on."""

    def __init__(self, trials: Sequence[Trial]) -> None:
        self.trials, first = trials, trials[0].p
        # An index's points are not animals that could each live or die.
        is_index = first.unit == "index"
        self.shape = first.model_copy(update={"demographic": False}) if is_index else first
        """To read what all the trials have in common."""
        self.runs = len(trials) * first.runs
        occupied = np.any([trial.ever_occupied() for trial in trials], axis=0)
        self._stages: Stages = compact(np.flatnonzero(occupied)) if occupied.any() else slice(None)
        self._has_catastrophes = any(trial.p.catastrophe_odds for trial in trials)
        self._in_force: dict[tuple[int, Plan], InForce] = {}

    def by_run(self, values: Sequence[Any]) -> Array:
        """Each trial's value in a row for each of its runs; or just once, where all are alike."""
        table = np.array(values, dtype=float)
        if len(table) == 1 or (table == table[0]).all():
            return np.asarray(table[0])
        return np.repeat(table.T, self.shape.runs, axis=-1).T

    def by_stage(self, of: Callable[[Trial], Array]) -> Array:
        """As `by_run`, for the stages that are simulated: those that anyone can reach."""
        return self.by_run([of(trial)[self._stages] for trial in self.trials])

    def under(self, acting: Sequence[Plan]) -> Iterator[InForce]:
        """For each trial, while its own entry of `acting` is in force."""
        for key, trial in zip(enumerate(acting), self.trials, strict=True):
            if key not in self._in_force:
                p = trial.p.with_only(*key[1])
                self._in_force[key] = (
                    Rates(trial.years, p, self._stages),
                    unhunted_shares(p, trial.years.mature)[self._stages],
                    released_females(p)[self._stages],
                )
            yield self._in_force[key]

    def outliving(self, step: int, random: np.random.Generator) -> Array | None:
        """For each run, the share that a step's catastrophes spare. None if none can strike."""
        if not (self._has_catastrophes and (begun := years_begun(step, self.shape.time_step))):
            return None
        each = [outliving_catastrophes(trial.p, begun, random) for trial in self.trials]
        return each[0] if len(each) == 1 else np.concatenate(each)

    def weather(self, random: np.random.Generator) -> Iterator[Draw]:
        """For each step, every trial's own good and bad years. `kinds` suit `RatesByTrial`."""
        runs, kinds = self.shape.runs, len(self.trials[0].years.cycles)
        first_kinds = np.repeat(np.arange(len(self.trials)) * kinds, runs)
        for own in zip(*(trial.years.draws(random, runs) for trial in self.trials), strict=True):
            observed = [draw.kinds for draw in own if draw.kinds is not None]
            yield Draw(
                first_kinds + np.concatenate(observed) if observed else first_kinds,
                _joined([draw.survival for draw in own]),
                _joined([draw.births for draw in own]),
            )


def _joined(parts: Sequence[Array | None]) -> Array | None:
    """Ones stand in for a trial whose rates do not vary, and leave them as they are."""
    varying = next((part for part in parts if part is not None), None)
    if varying is None:
        return None
    steady = np.ones_like(varying)
    return np.asfortranarray(np.concatenate([steady if part is None else part for part in parts]))


class RatesByTrial(Rates):
    """Several trials' rates as one: the first's kinds of year, then the second's, and so on."""

    def __init__(self, each: Sequence[Rates], runs: int) -> None:
        self.survival = np.concatenate([rates.survival for rates in each])
        self.births = np.concatenate([rates.births for rates in each])
        self._whole, self._stages = self.survival + self.births, each[0]._stages
        self._saved = np.repeat(np.transpose([rates._saved for rates in each]), runs, axis=1).T
        self._after = np.repeat(np.transpose([rates._after for rates in each]), runs, axis=1).T
        self._trials, self._kinds = len(each), len(each[0].survival)

    def _applied(self, matrices: Array, numbers: Array, draw: Draw) -> Array:
        by_trial, result = (
            numbers.reshape(self._trials, -1, numbers.shape[1]),
            np.empty_like(numbers),
        )
        assert draw.kinds is not None
        for kind in range(self._kinds):
            applied = by_trial @ matrices[kind :: self._kinds].swapaxes(1, 2)
            drawn = draw.kinds % self._kinds == kind
            np.copyto(result, applied.reshape(numbers.shape), where=drawn[:, None])
        return result
