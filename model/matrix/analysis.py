"""Everything that a stage matrix says of the long run, with a reason for what does not exist."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..catalogue import Array
from ..language import _
from . import cautions, demography
from .life_cycle import LifeCycle, Rate
from .protection import Gain, VitalRate, best_stage, modest_gains, vital_rates
from .spectrum import (
    TIE,
    Spectrum,
    perron_root,
    perron_vectors,
    sensitivity_of,
    spectrum,
)


@dataclass(frozen=True)
class Results:
    stages: tuple[str, ...]
    projection_matrix: Array
    growth_rate: float
    yearly_growth_rate: float
    eigenvalues: Any
    intrinsic_rate: float | None = None
    damping_ratio: float | None = None
    breeding_growth_rate: float | None = None
    """Given only where a stage that never breeds again sets λ."""
    stable_distribution: Array | None = None
    reproductive_value: Array | None = None
    sensitivity: Array | None = None
    elasticity: Array | None = None
    elasticity_by_kind: dict[str, float] | None = None
    survival_elasticity: Array | None = None
    """To each stage's survival as a whole."""
    vital_rates: list[VitalRate] | None = None
    asymptotic_population: Array | None = None
    net_reproductive_rate: float | None = None
    generation_time: float | None = None
    replacement_time: float | None = None
    """ln R0 / ln λ, in years."""
    life_expectancy: Array | None = None
    reactivity: float | None = None
    max_amplification: float | None = None
    inertia: float | None = None
    most_to_gain: int | None = None
    """The stage, from 1, where a modest gain in survival raises growth most.

    With facts on the species it is an age, and 0 is the first year.
    """
    harvest_share: float | None = None
    """Of the adults, taken each year, at which λ is 1. None without growth."""
    harvest_number: float | None = None
    """The yearly take that then holds the adults at their starting number, in the unit counted."""
    modest_gains: list[Gain] | None = None
    """Best first."""


def per_year(growth_rate: float, time_step: float) -> float:
    return growth_rate and math.exp(min(math.log(growth_rate) / time_step, 700))


def analyse(
    cycle: LifeCycle, names: dict[Rate, str], start: Array, time_step: float
) -> tuple[Results, list[str]]:
    matrix, reasons = cycle.matrix, list[str]()
    found = spectrum(matrix)
    rate = found.growth_rate
    values: dict[str, Any] = {}
    if rate > 0:
        values |= _long_run(cycle, found, names, start, reasons)
    else:
        reasons.append(
            _(
                "λ is 0: no stage ever leads back to itself, so the population is gone after a few "
                "steps. It has no stable structure, reproductive values or sensitivities."
            )
        )
    generation = demography.generation_steps(cycle.births, rate, values.get("sensitivity"))
    values["generation_time"] = generation and generation * time_step
    gains = modest_gains(cycle)
    values |= {"modest_gains": gains, "most_to_gain": best_stage(gains)}

    steps = demography.time_in_stages(cycle.survival)
    if steps is None:
        loops = spectrum(cycle.survival).loops
        lasting = np.any([own & (kept > 1 - TIE) for own, kept in loops], axis=0)
        wording = _(
            "Animals in {stages} never die (immortal), so there is no R₀ or life expectancy."
        )
        reasons.append(wording.format(stages=cautions.named(cycle, lasting)))
    else:
        with np.errstate(over="ignore"):
            offspring = perron_root((cycle.births @ steps).clip(max=1e300))
        values |= {
            "net_reproductive_rate": offspring,
            "life_expectancy": steps.sum(axis=0) * time_step,
        }
        if offspring > 0 and generation:
            # At λ = 1 the ratio is 0/0, and its limit is the mean age of parents.
            ratio = generation if abs(rate - 1) < 1e-7 else math.log(offspring) / math.log(rate)
            values["replacement_time"] = ratio * time_step
    yearly = per_year(rate, time_step)
    return Results(cycle.stages, matrix, rate, yearly, found.eigenvalues, **values), reasons


def _long_run(
    cycle: LifeCycle, found: Spectrum, names: dict[Rate, str], start: Array, reasons: list[str]
) -> dict[str, Any]:
    matrix, rate = cycle.matrix, found.growth_rate
    right, left = perron_vectors(matrix, found)
    second = float(abs(found.eigenvalues[1])) if len(matrix) > 1 else 0.0
    damping = max(1.0, rate / second) if second > 1e-12 * rate else None
    values = {
        "intrinsic_rate": math.log(rate),
        "damping_ratio": damping,
        "stable_distribution": right,
        "reproductive_value": left,
        "reactivity": float(matrix.sum(axis=0).max()) / rate,
    }
    if damping is None:
        reasons.append(_("There is no damping ratio: every other eigenvalue is zero."))
    leading = np.any(found.leading, axis=0)
    if cycle.births.any() and not cycle.births[leading][:, leading].any():
        breeding = perron_root(demography.breeding_part(cycle)[0])
        if breeding < rate * (1 - TIE):
            values["breeding_growth_rate"] = breeding
            reasons.append(cautions.past_breeding(cycle, leading, breeding))
        else:
            reasons.append(
                _("No births lead back to the stages that set λ, so there is no generation time.")
            )

    sensitivity = sensitivity_of(right, left) if len(found.leading) == 1 else None
    if sensitivity is None or right is None or left is None:
        reasons.append(
            _(
                "Separate groups of stages share the same λ, so the long run depends on the start. "
                "Sensitivities, inertia and generation time do not exist, and a stable structure "
                "may not."
            )
        )
        return values
    if damping is not None and damping < 1 + TIE:
        reasons.append(
            _(
                "The life cycle is periodic: numbers cycle for ever. The stable structure is their "
                "average, and is never settled into."
            )
        )
    if cycle.births[leading][:, leading].any() and not demography.generation_steps(
        cycle.births, rate, sensitivity
    ):
        reasons.append(_("Births add almost nothing to λ, so there is no generation time."))
    weights = sensitivity / rate
    staying = float(np.trace(weights * cycle.survival))
    surviving = (weights * cycle.survival).sum(axis=0)
    inertia = float(left.max() / (left @ right))
    settling = 2 * len(matrix) + 25 / max(math.log(damping or math.inf), 0.005)
    booms = demography.amplification(matrix, rate, math.ceil(settling))
    return values | {
        "sensitivity": sensitivity,
        "elasticity": weights * matrix,
        "elasticity_by_kind": {
            "stay": staying,
            "grow": float(surviving.sum()) - staying,
            "births": float((weights * cycle.births).sum()),
        },
        "survival_elasticity": surviving,
        "vital_rates": vital_rates(cycle, names, rate, sensitivity),
        "asymptotic_population": (left @ start) / (left @ right) * right,
        "inertia": inertia,
        "max_amplification": max(
            inertia, float(np.nan_to_num(booms, nan=np.inf, posinf=np.inf).max())
        ),
    }
