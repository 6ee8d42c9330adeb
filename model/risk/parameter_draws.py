"""A few runs each of many parameter sets, side by side: draws from the ranges, or rival plans."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ..actions import Plan
from ..catalogue import Array
from ..census import Ends
from ..refusal import InputError, check_time
from .batch import Batch, ParameterSet, SameYears
from .environment import RandomEnvironment, environment_of
from .parameters import Risk
from .simulation import check_survival, first_numbers, in_step

RUNS_A_DRAW = 50
_PATHS_KEPT, _MOST_TIMES = 10, 200
_MOST_ENTRIES = 500_000
"""In the matrices of one batch, which bounds its memory."""


@dataclass(frozen=True)
class Tried(Ends):
    """The runs of one draw under one plan."""

    risk: float
    """The share of them that are lost. `without_noise` makes it fit for an interval."""
    time: Array
    paths: Array
    """The mature animals at each `time`, in a row for each of a few runs."""
    missed: float | None = None
    """The share that miss the goal. None stands for the `risk`."""

    @property
    def share_lost(self) -> float:
        return self.risk

    @property
    def share_missed(self) -> float:
        return self.risk if self.missed is None else self.missed

    @property
    def expected_minimum(self) -> float:
        return float(self.fewest_mature.mean())

    @property
    def last_number(self) -> float:
        """The median number of mature animals at the horizon."""
        return float(np.median(self.last_mature))


def under_plans(
    draws: Sequence[Risk], plans: Sequence[Plan], *, runs: int = RUNS_A_DRAW
) -> list[dict[Plan, Tried] | InputError]:
    """For each draw, what comes of each plan, or else why the draw cannot be run.

    A plan names the actions that are kept, each at the size and in the years that the draw gives
    it. Every draw has random years of its own, and meets the same ones under every plan.
    """
    answers: dict[int, dict[Plan, Tried] | InputError] = {}
    groups: dict[Hashable, dict[int, ParameterSet]] = defaultdict(dict)
    for place, p in enumerate(draws):
        check_time()
        try:
            years = RandomEnvironment(p)
            check_survival(p, years)
            own = ParameterSet(p.model_copy(update={"runs": runs}), years, first_numbers(p, years))
        except InputError as refusal:
            answers[place] = refusal
        else:
            groups[own.shape][place] = own
    for group in groups.values():
        for places in _in_batches(group):
            batch = Batch([group[place] for place in places])
            tried = _tried(batch, plans, seed=[batch.shape.seed, 2, places[0]])
            answers.update(zip(places, tried, strict=True))
    return [answers[place] for place in range(len(draws))]


def side_by_side(p: Risk, plans: Sequence[Plan], runs: int) -> dict[Plan, Tried]:
    """What comes of each of many plans in so many runs, all on the same random years."""
    years, few, every = environment_of(p), p.model_copy(update={"runs": runs}), p.possible_actions
    start = first_numbers(p, years)
    sets = {i: ParameterSet(few.with_only(*plan), years, start) for i, plan in enumerate(plans)}
    tried = {}
    for places in _in_batches(sets):
        batch = SameYears([sets[place] for place in places])
        for place, own in zip(places, _tried(batch, [tuple(every)], [p.seed, 3]), strict=True):
            tried[plans[place]] = own[tuple(every)]
    return tried


def _in_batches(group: dict[int, ParameterSet]) -> Iterator[list[int]]:
    first, places = next(iter(group.values())), iter(group)
    most = max(1, _MOST_ENTRIES // (len(first.years.cycles) * first.p.size**2))
    while some := list(islice(places, most)):
        yield some


def _tried(batch: Batch, plans: Sequence[Plan], seed: list[int]) -> list[dict[Plan, Tried]]:
    """For each set of the batch, its own runs under each plan."""
    plans, steps = list(dict.fromkeys(plans)), batch.shape.steps
    by_set = len(batch.trials), batch.shape.runs
    kept = {*range(0, steps, math.ceil(steps / _MOST_TIMES) or 1), steps}
    paths: dict[Plan, list[Array]] = {plan: [] for plan in plans}
    for step, censuses in enumerate(in_step(batch, plans, seed)):
        for plan, census in zip(plans, censuses, strict=True) if step in kept else ():
            paths[plan].append(census.mature.reshape(by_set)[:, :_PATHS_KEPT].copy())

    time = np.round(np.array(sorted(kept)) * batch.shape.time_step, 9)
    tried: list[dict[Plan, Tried]] = [{} for _set in batch.trials]
    for plan, census in zip(plans, censuses, strict=True):
        futures, own_paths = census.futures(), np.dstack(paths[plan])
        fewest = futures.fewest_mature.reshape(by_set)
        last = futures.last_mature.reshape(by_set)
        missed = futures.missed.reshape(by_set).mean(axis=1).tolist()
        for i, risk in enumerate(futures.lost.reshape(by_set).mean(axis=1).tolist()):
            tried[i][plan] = Tried(
                fewest[i], last[i], risk, time, own_paths[i], missed[i], aim=futures.aim
            )
    return tried
