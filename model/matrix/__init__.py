"""Stage matrices: n(t + 1) = A n(t). See docs/models/matrix.md."""

from dataclasses import replace

import numpy as np

from ..catalogue import Array, Model, Output
from ..parts import ACTIONS, FACTS, MATRIX, NUMBERS
from ..projection import overflow_warnings
from ._facts import facts_of as facts_of
from .analysis import Results, analyse
from .cautions import survival_cautions
from .counting import unit_weights
from .demography import project
from .fact_effects import fact_gains, fact_rates
from .harvest import harvest
from .life_cycle import LifeCycle, baseline, life_cycle, rate_paths
from .parameters import Matrix
from .protection import best_stage
from .species import SPECIES
from .start import given_starts, starts
from .uncertainty import DOUBT

__all__ = [
    "MODEL",
    "SPECIES",
    "Matrix",
    "Results",
    "given_starts",
    "run",
    "series_only",
    "starts",
]


def _series(p: Matrix, cycle: LifeCycle, estimates: list[Array]) -> dict[str, Array]:
    series = {"time": np.round(np.arange(p.steps + 1) * p.time_step, 9)}
    weights = unit_weights(p, cycle.mature)
    for suffix, start in zip(("", "_high"), estimates, strict=False):
        numbers = project(cycle.matrix, start, p.steps)
        series[f"total{suffix}"] = numbers.sum(axis=1)
        series[f"adults{suffix}"] = numbers[:, cycle.mature].sum(axis=1)
        series[f"counted{suffix}"] = numbers[:, weights > 0] @ weights[weights > 0]
        if not suffix:
            series |= {f"stage_{i}": stage for i, stage in enumerate(numbers.T, 1)}
    return series


def series_only(p: Matrix) -> Output[None]:
    """The numbers step by step, without the long run."""
    cycle = life_cycle(p)
    return Output(None, _series(p, cycle, starts(p, cycle)))


def run(p: Matrix) -> Output[Results]:
    cycle = life_cycle(p)
    estimates = starts(p, cycle)
    names = {rate: path.removeprefix("adjusted.") for rate, path in rate_paths(baseline(p)).items()}
    results, reasons = analyse(cycle, names, estimates[0], p.time_step)
    if p.life_history:
        slopes = results.sensitivity
        rates = None if slopes is None else fact_rates(p, results.growth_rate, slopes)
        gains = fact_gains(p)
        results = replace(
            results, vital_rates=rates, modest_gains=gains, most_to_gain=best_stage(gains)
        )
    share, taken = harvest(p, cycle, estimates[0])
    results = replace(results, harvest_share=share, harvest_number=taken)
    series = _series(p, cycle, estimates)
    overflow = overflow_warnings(series["time"], series["total"])
    return Output(results, series, (*survival_cautions(p, cycle), *reasons, *overflow))


MODEL = Model("matrix", Matrix, run, DOUBT, takes=(NUMBERS, FACTS, MATRIX, ACTIONS))
