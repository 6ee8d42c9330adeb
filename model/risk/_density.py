"""What depends on how many there are: gradual crowding, and actions that reach a fixed number.

Numbers have a row for each run, and a column for each stage that is simulated.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..actions import Plan
from ..catalogue import Array
from ..census import weighed
from ..matrix.demography import time_in_stages
from ..matrix.spectrum import perron_root
from ._own_actions import multiplied, named_rates, usual_cycle
from .batch import Batch, ParameterSet
from .environment import Draw, RandomEnvironment
from .parameters import Risk


def crowding_strength(p: Risk, years: RandomEnvironment) -> float:
    """R0 − 1, by which births fall as the room fills. It is 0 where the ceiling serves."""
    if p.crowding != "gradual" or p.ceiling is None:
        return 0.0
    steps = time_in_stages(years.mean.survival)
    return 0.0 if steps is None else max(0.0, perron_root(years.mean.births @ steps) - 1)


def with_births(draw: Draw, factor: Array, batch: Batch) -> Draw:
    """`factor` has a row for each run, and one column or one for each stage that is simulated."""
    births = (
        np.ones((batch.runs, batch.shape.size), order="F")
        if draw.births is None
        else draw.births.copy("F")
    )
    births[:, batch.stages] *= factor
    return replace(draw, births=births)


class FixedNumber:
    """One of the user's actions that reaches so many a year, and so a share that changes."""

    def __init__(self, batch: Batch, name: str, acting: Sequence[Plan]) -> None:
        self._batch = batch
        sets = zip(batch.trials, acting, strict=True)
        each = [_at_full_reach(trial, name if name in plan else None) for trial, plan in sets]
        self._meets, self._survival, self._births = (
            batch.by_run([row[batch.stages] for row in part]) for part in zip(*each, strict=True)
        )

    def applied(self, draw: Draw, numbers: Array) -> Draw:
        reach = 1 / np.maximum(weighed(numbers, self._meets), 1)[:, None]
        if self._survival.any():
            boost = 1 + reach * self._survival
            draw = replace(draw, boost=boost if draw.boost is None else draw.boost * boost)
        return with_births(draw, 1 + reach * self._births, self._batch)


def _at_full_reach(trial: ParameterSet, name: str | None) -> tuple[Array, Array, Array]:
    """For each stage: how many times over one of its females uses up the action's number; and the
    share by which its survival, and its births, would rise if all were reached."""
    p, mean = trial.p, trial.years.mean
    own = next((each for each in p.own_actions if each.name == name and each.number), None)
    if own is None:
        return np.zeros(p.size), np.zeros(p.size), np.zeros(p.size)
    rates = named_rates(p, usual_cycle(p))
    rate = rates[own.rate]
    helped = multiplied(mean, [(rate, own.gain(rates))])
    survival, births = (
        np.divide(after, before, out=np.ones(p.size), where=before > 0) - 1
        for part in ("survival", "births")
        for before, after in [(getattr(each, part).sum(axis=0) for each in (mean, helped))]
    )
    eggs_each = 1 if rate.is_share else 1 / max(own.without(rates), 1e-300)
    return rate.meets * eggs_each / (own.number * p.time_step), survival, births
