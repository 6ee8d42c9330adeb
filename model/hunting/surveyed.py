"""How the hunting model meets surveys."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..catalogue import Array
from ..field_data import Mismatch, Start, Surveyed, best_fit, mismatch, rate_that_explains
from ..fitting import Fit
from .dynamics import predict, project, unchecked_effort
from .parameters import Hunting


def _adults(p: Hunting, years: Array) -> tuple[Array, Array]:
    males, females, log_total = project(p, years - p.start_year)
    totals = np.outer([p.adults_low, p.adults_high], np.exp(log_total.clip(max=60)))
    return females * totals, males * totals


def _started(p: Hunting, start: Start) -> dict[str, Any]:
    values: dict[str, Any] = {"start_year": start.year}
    if start.year < p.start_year and p.effort_growth:
        values["effort"] = unchecked_effort(p, max(start.year - p.start_year, -100))
    if start.ratio is not None:
        values["sex_ratio"] = start.ratio
    if start.females:
        ratio = values.get("sex_ratio", p.sex_ratio) or 1
        low, high = (min(round(each * (1 + 1 / ratio), 9), 1e12) for each in start.females)
        values |= {"adults_low": low, "adults_high": high}
    return values


FIELD_MODEL = Surveyed(
    adults=_adults,
    has_males=True,
    started=_started,
    unthreatened={"effort": 0, "year_round_males": 0, "year_round_females": 0},
    other_rates=("year_round", "effort", "each_sex", "death_rate", "birth_rate"),
    predict=predict,
)


def fit_to_surveys(p: Hunting, name: str) -> Fit:
    """For the page, whose one cut acts on all hunting."""
    one_cut = replace(
        FIELD_MODEL,
        adults=lambda trial, years: _adults(trial.cut_by(trial.enforcement_cut), years),
        predict=lambda trial, years: predict(trial.cut_by(trial.enforcement_cut), years),
    )
    return best_fit(one_cut if name == "enforcement_cut" else FIELD_MODEL, p, name)


def other_rate(p: Hunting, tried: str) -> Fit | None:
    return rate_that_explains(FIELD_MODEL, p, tried)


def mismatch_of(p: Hunting) -> Mismatch | None:
    return mismatch(FIELD_MODEL, p)
