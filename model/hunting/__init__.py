"""Sex-selective hunting (Ruaro 2019, chapter 4). See docs/models/hunting.md."""

from dataclasses import dataclass

import numpy as np

from ..adults import midway
from ..catalogue import Array, Model, Output
from ..field_data import MOST_PER_MALE, mismatch, ready_to_run
from ..fitting import Fit
from ..language import _, percent
from ..projection import overflow_warnings, swapped_estimates
from ..search import OutcomeMap, map_side, outcome_map
from ..solver import time_grid
from . import thresholds
from .dynamics import (
    effort_curve,
    females_left,
    females_per_male,
    final_effort,
    project,
)
from .parameters import Hunting
from .surveyed import FIELD_MODEL
from .uncertainty import DOUBT


@dataclass(frozen=True)
class Results:
    collapse_effort: float | None
    ratio_collapse_effort: float | None
    bearable_effort: float | None
    final_effort: float
    growth_rate: float
    """z at the final effort, a year."""
    eigenvalues: tuple[float, float] | None
    settled_sex_ratio: float | None
    smallest_cut: float | None
    fitted: float | None
    fit: Fit | None
    bearable_year_round: float | None = None
    fitted_interval: tuple[float, float] | None = None
    explains: bool | None = None
    """Whether its trend is that of the surveys. None without any."""
    saved: float = 0.0
    """The females that enforcement adds by the horizon, midway between the estimates."""


def _series(p: Hunting, elapsed: Array) -> dict[str, Array]:
    males, females, log_total = project(p, elapsed)
    series = {"time": p.start_year + elapsed}
    with np.errstate(over="ignore", divide="ignore"):
        for end, adults in (("low", p.adults_low), ("high", p.adults_high)):
            for sex, share in (("males", males), ("females", females)):
                series[f"{sex}_{end}"] = np.exp(np.log(adults * share) + log_total)
    series["sex_ratio"] = females_per_male(males, females)
    series["effort"] = np.array(list(map(effort_curve(p), elapsed.tolist())))[:, 0]
    unenforced = p.model_copy(update={"enforcement_year": None})
    without = series if p.enforcement_year is None else _series(unenforced, elapsed)
    return series | {"females_without_action": midway(without)}


def series_only(parameters: Hunting) -> Output[None]:
    """The numbers year by year, without the thresholds."""
    p, _fit = ready_to_run(FIELD_MODEL, parameters)
    return Output(None, _series(p, time_grid(p.years)))


def run(parameters: Hunting) -> Output[Results]:
    p, fit = ready_to_run(FIELD_MODEL, parameters, with_interval=True)
    elapsed = time_grid(p.years)
    series = _series(p, elapsed)
    effort = final_effort(p)
    rate = thresholds.growth_rate(p, effort)
    results = Results(
        *thresholds.collapse_efforts(p),
        bearable_effort=thresholds.bearable_effort(p),
        final_effort=effort,
        growth_rate=rate,
        eigenvalues=(rate, -p.deaths()[0]) if p.mating == "females" else None,
        settled_sex_ratio=thresholds.settled_ratio(p, effort),
        smallest_cut=thresholds.smallest_cut(p),
        fitted=fit.value if fit else None,
        fit=fit,
        bearable_year_round=thresholds.bearable_year_round(p, effort),
        fitted_interval=fit.interval if fit else None,
        explains=not mismatch(FIELD_MODEL, p) if p.surveys else None,
        saved=float(midway(series)[-1]) - float(series["females_without_action"][-1]),
    )
    warnings = [
        *(fit.warnings if fit else ()),
        *_cautions(p),
        *swapped_estimates(p, "adults"),
        *overflow_warnings(elapsed, np.maximum(series["males_high"], series["females_high"])),
    ]
    return Output(results, series, tuple(warnings))


def _cautions(p: Hunting) -> list[str]:
    cautions = []
    if p.mating in ("harmonic", "geometric"):
        cautions.append(
            _(
                "This rule for mating gives more matings than there are females once males "
                "outnumber them, so a hunted population looks safer than it is."
            )
        )
    if not p.surveys and any(ratio > MOST_PER_MALE for _year, ratio in p.observations):
        wording = _("Over {most} females per male is hardly a sex ratio. Is it a count?")
        cautions.append(wording.format(most=MOST_PER_MALE))
    if p.mating != "females":
        cautions.append(_("The paper's two thresholds hold only where females alone limit mating."))
    if (p.enforcement_cut or p.year_round_cut) and p.enforcement_year is None:
        cautions.append(_("The cut in hunting has no effect until an enforcement year is set."))
    elif (
        p.hunted_all_year
        and p.enforcement_cut != p.year_round_cut
        and (p.effort or not p.year_round_cut)
    ):
        cautions.append(
            _(
                "Year-round hunting is cut by {own} (year_round_cut), not by {cut}. On the page, "
                "moving “Cut in hunting” sets both.",
                own=percent(p.year_round_cut, 3),
                cut=percent(p.enforcement_cut, 3),
            )
        )
    return cautions


def enforcement_map(p: Hunting, first_year: float | None = None) -> OutcomeMap:
    """The share of females left at the horizon, by enforcement year and cut in all hunting.

    The years run from `first_year`, or else from the start, to the horizon.
    """
    side = map_side(p.years, p.delay)
    wait = 0 if first_year is None else first_year - p.start_year
    years = p.start_year + np.linspace(wait, p.years, side)
    cuts = np.linspace(0, 1, side)
    return outcome_map(
        lambda cell: females_left(cell.cut_by(cell.enforcement_cut)),
        p,
        ("enforcement_year", years),
        ("enforcement_cut", cuts),
    )


MODEL = Model("hunting", Hunting, run, DOUBT)
