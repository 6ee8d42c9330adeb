"""What draws from the ranges say of the hunting: how much can be borne, and whether this is."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ..catalogue import Array, Doubt, Outcome
from ..field_data import ready_to_run
from ..language import N_
from ..refusal import InputError, OutOfTime, check_time
from ..solver import time_grid
from . import thresholds
from .dynamics import final_effort, project, unchecked_effort, years_until_turned
from .low_point import most_females
from .parameters import Hunting
from .surveyed import FIELD_MODEL

_FUTURES = 128
"""The limit is a closed form, but a future must be solved: only the first draws get one."""
_UNDER_HUNTING = {
    True: N_("the population can bear this hunting"),
    False: N_("the population cannot bear this hunting"),
}
_UNHUNTED = {
    True: N_("the population lasts without hunting"),
    False: N_("the population declines even without hunting"),
}


def _females(p: Hunting, elapsed: Array) -> Array:
    """For each adult at the start."""
    _males, females, log_total = project(p, elapsed, rough=True)
    return females * np.exp(log_total.clip(max=600))


def _most_adults(p: Hunting) -> float:
    return max(p.adults_low, p.adults_high)


def _last_female_is_lost(p: Hunting) -> bool:
    """Before rates that can be borne take effect, or while males are scarce."""
    if p.enforcement_year is None and p.mating == "females":
        return False
    years = max(p.years, years_until_turned(p))
    worst_deaths = p.deaths(unchecked_effort(p, years), enforced=False)[1]
    if most_females(p) * math.exp(-worst_deaths * years) >= 1:  # Even with no births.
        return False
    return bool(_most_adults(p) * _females(p, time_grid(years)).min() < 1 - 1e-6)


def _outcome(
    parameters: Hunting, *, at_nests: bool, hunted: bool, with_future: bool = True
) -> Outcome:
    p, _fit = ready_to_run(FIELD_MODEL, parameters)
    effort, elapsed = final_effort(p), time_grid(p.years, 50)
    keeps_up = thresholds.growth_rate(p, effort) > -thresholds.STEADY
    limit = thresholds.bearable_effort(p) if at_nests else thresholds.bearable_year_round(p, effort)
    # With no limit and no decline, males that never die pile up: there is no figure to give.
    headline = None if limit is None and keeps_up else max(0.0, limit or 0.0)
    conclusion = ""
    if most_females(p) >= 1:
        borne = keeps_up and not _last_female_is_lost(p)
        conclusion = (_UNDER_HUNTING if hunted else _UNHUNTED)[borne]
    future = np.empty((0, len(elapsed)))
    if with_future:
        future = (p.adults_low + p.adults_high) / 2 * _females(p, elapsed)
    return Outcome(headline, conclusion, p.start_year + elapsed, future)


def _doubt(*, at_nests: bool, hunted: bool) -> Doubt[Hunting]:
    outcome = partial(_outcome, at_nests=at_nests, hunted=hunted)

    def outcomes(trials: Sequence[Hunting]) -> list[Outcome | InputError]:
        found: list[Outcome | InputError] = []
        for number, trial in enumerate(trials):
            check_time()
            try:
                found.append(outcome(trial, with_future=number < _FUTURES))
            except OutOfTime:
                raise
            except InputError as refusal:
                found.append(refusal)
        return found

    headline = "bearable_effort" if at_nests else "bearable_year_round"
    return Doubt(headline, outcome, draws=512, outcomes=outcomes)


def _suited_to(p: Hunting) -> Doubt[Hunting]:
    """Every draw is asked about the kind of hunting that the values set are judged on."""
    return _doubt(at_nests=p.judged_at_nests, hunted=p.hunted)


DOUBT = replace(_doubt(at_nests=True, hunted=True), suited_to=_suited_to)
