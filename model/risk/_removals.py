"""Animals that are killed or taken: a fixed number a year, or one that follows the numbers."""

from collections.abc import Sequence

import numpy as np

from ..catalogue import Array
from ..census import weighed
from ..matrix.counting import unit_weights
from .batch import Batch
from .demographic_stochasticity import whole_animals
from .parameters import Risk
from .units import per_female


def animals_per_female(p: Risk) -> float:
    """Removals are of both sexes, unless the unit counts females alone or is not stated."""
    return 2 if p.unit == "pairs" else per_female(p)


def removed_stages(p: Risk, mature: Array) -> Array:
    """1 for each stage that they are taken from, else 0."""
    given = p.value_at("removed_stages")
    return mature if given is None else np.array(given, dtype=float)


def _fewest_kept(p: Risk) -> float:
    """In the unit: a cull stops at the goal, or at the last whole animal within it."""
    if p.goal != "reduce" or not p.goal_number:
        return 0
    whole = per_female(p) * np.floor(p.goal_number / per_female(p) + 1e-9)
    return float(whole) if p.demographic and p.unit != "index" else p.goal_number


class Removals:
    """Those of a batch under one plan. Arrays have a row for each run, or one for all."""

    def __init__(self, batch: Batch, planned: Sequence[Risk], random: np.random.Generator) -> None:
        self._batch, self._random = batch, random
        self._hit = batch.by_stage(lambda each: removed_stages(each.p, each.years.mature))
        self._in_unit = batch.by_stage(lambda each: unit_weights(each.p, each.years.mature))
        self._animals = batch.by_run([animals_per_female(p) for p in planned])
        self._kept = batch.by_run([_fewest_kept(p) for p in planned])
        self._at_first = np.maximum(
            (batch.by_stage(lambda own: own.start) * self._hit).sum(-1), 1e-300
        )
        self._follows = batch.shape.value_at("removals_follow")
        self._a_step = np.zeros((batch.shape.steps, len(planned)))
        for column, p in enumerate(planned):
            females = p.removing.size * p.time_step / animals_per_female(p)
            self._a_step[p.removing.steps_in_force(*p.timeline), column] = females

    def take(self, numbers: Array, at_its_start: Array, step: int) -> float:
        """Removes them from `numbers`, in place. Gives the mean number of animals taken."""
        if not self._a_step[step].any():
            return 0.0
        wanted, there = self._batch.by_run(self._a_step[step]), weighed(numbers, self._hit)
        if self._follows:
            wanted = wanted * weighed(at_its_start, self._hit) / self._at_first
        share = np.minimum(wanted, there) / np.maximum(there, 1e-300)
        if np.any(self._kept):
            spare = np.maximum(0, weighed(numbers, self._in_unit) - self._kept)
            at_stake = weighed(numbers, self._in_unit * self._hit)
            most = np.divide(
                np.minimum(spare, at_stake), at_stake, out=np.ones_like(spare), where=at_stake > 0
            )
            share = np.minimum(share, most)
        numbers *= 1 - share[:, None] * self._hit
        if self._batch.shape.demographic:
            # Apart, so that those which the goal counts keep their total.
            is_counted = np.atleast_2d(self._in_unit)[0] > 0
            for stages in filter(np.any, (is_counted, ~is_counted)):
                numbers[:, stages] = whole_animals(numbers[:, stages], self._random)
        return float(np.mean(share * there * self._animals))
