"""Counts over time (Dennis and others 1991; Humbert and others 2009). See docs/models/counts.md."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ..catalogue import Model, Output
from ..language import _
from ..parts import FACTS, NUMBERS, THRESHOLD
from . import cautions, outliers, red_list
from .futures import from_logs, risk_by_year, trend_line, true_numbers
from .pace import PaceChange, pace_change
from .parameters import Counts
from .red_list import Chances
from .settling import years_to_settle
from .trend import estimate_trend
from .uncertainty import DOUBT
from .walk import Walk, fit_walk, found_in


@dataclass(frozen=True, kw_only=True)
class Results:
    """What the counts are too few to give is None."""

    trend: float | None = None
    """The median of the yearly log growth."""
    trend_interval: tuple[float, float] | None = None
    decline_probability: float | None = None
    process_variance: float | None = None
    counting_variance: float | None = None
    extinction_risk: float | None = None
    reduction: float | None = None
    """The median share lost over the `window` that ends at the last count. A rise is negative."""
    reduction_interval: tuple[float, float] | None = None
    generation_length: float | None
    window: float
    extrapolated_years: float = 0
    """Of the window, before the first count."""
    present_number: float | None = None
    """The likely true number at the last count above zero."""
    mature_animals: float | None = None
    a2: Chances | None = None
    c1: Chances | None = None
    d: Chances | None = None
    years_to_settle: int | None = None
    """Of yearly counts. 0 if the direction is known, and None if 50 would not tell it."""
    pace_change: PaceChange | None = None
    change: float | None = None
    """The median change in true numbers from the first count to the last. A fall is negative."""
    change_interval: tuple[float, float] | None = None
    fallen_probability: float | None = None
    """That the `change` is a fall. `decline_probability` is of the drift, and far less sure."""
    last_count_expected: tuple[float, float] | None = None
    """The 5th and 95th percentile of the last count, forecast from the ones before it."""
    surprises: tuple[float, ...] = ()
    """The years whose count is far from what the others give it."""


def run(p: Counts) -> Output[Results]:
    found, generation = found_in(p.counts), red_list.generation_length(p)
    known = Results(generation_length=generation, window=red_list.window_of(generation))
    if len(found) >= 2:
        output = _from_walk(p, fit_walk(found, p.counting_error), known)
    else:
        time, counts = np.array(found, dtype=float).reshape(-1, 2).T
        too_few = cautions.too_few() if p.counts else ""
        known = replace(known, present_number=found[0][1] if found else None)
        output = Output(known, {"time": time, "quantile_50": counts}, (too_few,))
    zeros = cautions.zeros_left_out(p.counts) if len(found) >= 2 else ""
    warnings = tuple(filter(None, (zeros, *output.warnings)))
    return Output(_with_head_count(p, output.results), output.series, warnings)


def _with_head_count(p: Counts, results: Results) -> Results:
    """Criterion D needs no more, however few the counts."""
    mature = red_list.mature_animals(p, results.present_number)
    if mature is None:
        return results
    return replace(results, mature_animals=mature, d=results.d or red_list.very_small(mature))


@lru_cache(maxsize=8)
def _change(walk: Walk) -> dict[str, Any]:
    """The results that say whether it has fallen."""
    logs = walk.log_change(float(walk.gaps.sum()))
    change: dict[str, Any] = {"change": float(from_logs(logs.quantile(0.5))) - 1}
    if walk.has_doubt:
        change["change_interval"] = tuple(float(from_logs(end)) - 1 for end in logs.interval())
        change["fallen_probability"] = logs.chance_below(0)
    return change


def _from_walk(p: Counts, walk: Walk, known: Results) -> Output[Results]:
    trend, fall = estimate_trend(p.counts, p.counting_error), red_list.reduction(walk, known.window)
    series = true_numbers(walk, p.years) if walk.has_doubt else trend_line(walk)
    last = int(np.searchsorted(series["time"], walk.years[-1]))
    present = float(series["quantile_50"][last])
    c1, d = red_list.small_population(p, walk)
    results = replace(
        known,
        trend=trend.median,
        trend_interval=trend.interval,
        decline_probability=trend.decline_probability,
        reduction=fall.median,
        reduction_interval=fall.interval,
        extrapolated_years=max(0.0, round(known.window - float(walk.gaps.sum()), 6)),
        present_number=present,
        a2=fall.chances,
        c1=c1,
        d=d,
        pace_change=pace_change(walk),
        last_count_expected=outliers.last_count_expected(walk),
        surprises=outliers.surprises(walk),
        **_change(walk),
    )
    warnings = [
        cautions.doubt_unknown(walk),
        cautions.uneven_pace(results.pace_change),
        cautions.extrapolated(results.extrapolated_years, known.window),
    ]
    if walk.has_doubt:
        process, counting = walk.variances
        wait = 0 if trend.is_settled else years_to_settle(walk)
        results = replace(
            results, process_variance=process, counting_variance=counting, years_to_settle=wait
        )
    if p.unit == "index":
        warnings.append(_("An index gives a trend and a fall, but no risk: it is no head count."))
    elif walk.has_doubt:
        series["risk"] = np.concatenate([np.zeros(last), risk_by_year(walk, p.threshold, p.years)])
        results = replace(results, extinction_risk=float(series["risk"][-1]))
    return Output(results, series, tuple(warnings))


MODEL = Model("counts", Counts, run, DOUBT, takes=(NUMBERS, FACTS, THRESHOLD))
