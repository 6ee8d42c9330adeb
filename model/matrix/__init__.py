"""Stage matrices: n(t + 1) = A n(t). See docs/models/matrix.md."""

from dataclasses import replace

import numpy as np

from ..catalogue import Array, Model, Output
from ..language import _
from ..projection import overflow_warnings
from ..refusal import InputError
from .analysis import Results, analyse
from .cautions import survival_cautions
from .counting import UNKNOWN_NUMBER, present_number, scaled_to, stable_ages, unit_weights
from .demography import project
from .fact_effects import fact_rates, stage_with_most_to_gain
from .harvest import harvest
from .life_cycle import LifeCycle, baseline, life_cycle, rate_paths
from .parameters import Matrix
from .reader import read_matrices, read_matrix
from .species import SPECIES
from .spectrum import perron_vector, spectrum

__all__ = [
    "MODEL",
    "Matrix",
    "Results",
    "given_starts",
    "read_matrices",
    "read_matrix",
    "run",
    "series_only",
    "starts",
]


def given_starts(p: Matrix) -> list[Array]:
    """The numbers by stage as given: one set, or a low and a high one."""
    low, high = p.initial, p.initial_high
    if low is None and p.species:
        species = SPECIES[p.preset]
        low, high = species.initial, high or species.initial_high
    return [np.array(start, dtype=float) for start in (low or [100] * p.size, high) if start]


def starts(p: Matrix, cycle: LifeCycle, mature: Array | None = None) -> list[Array]:
    """The given numbers, arranged as `start` asks and scaled to the present number, if any.

    `mature` is 0 or 1 for each stage, where that differs from the cycle's own.
    """
    arranged, number = _arranged(p, cycle), present_number(p)
    weights = unit_weights(p, cycle.mature if mature is None else mature)
    if mature is None and not weights.any():  # Without births, no stage stands out as counted.
        weights = np.ones(p.size)
    if number is None and p.life_history and p.initial is None and p.start != "even":
        number = UNKNOWN_NUMBER if arranged[0] @ weights else None
    return arranged if number is None else scaled_to(number, arranged, weights)


def _arranged(p: Matrix, cycle: LifeCycle) -> list[Array]:
    given = given_starts(p)
    if p.life_history and p.initial is None and p.start in ("given", "stable"):
        # Facts come with no numbers by age. Where no young mature, only adults are there.
        stable = stable_ages(cycle)
        return [cycle.mature.astype(float) if stable is None else stable]
    match p.start:
        case "reversed":
            return [start[::-1] for start in given]
        case "even":
            return [np.full(p.size, 100.0)]
        case "stable":
            stable = perron_vector(cycle.matrix, spectrum(cycle.matrix))
            if stable is None:
                message = _(
                    "This matrix has no stable structure to start from. Choose another start."
                )
                raise InputError(message, "start")
            return [start.sum() * stable for start in given]
    return given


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
        results = replace(results, vital_rates=rates, most_to_gain=stage_with_most_to_gain(p))
    share, taken = harvest(p, cycle, estimates[0])
    results = replace(results, harvest_share=share, harvest_number=taken)
    series = _series(p, cycle, estimates)
    overflow = overflow_warnings(series["time"], series["total"])
    return Output(results, series, (*survival_cautions(p, cycle), *reasons, *overflow))


MODEL = Model("matrix", Matrix, run)
