"""Counts over time (Dennis and others 1991; Humbert and others 2009). See docs/models/counts.md."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

import numpy as np

from ..catalogue import Model, Output
from ..language import _
from ..parts import FACTS, NUMBERS, THRESHOLD
from . import cautions, outliers, red_list
from ._colonies import MAX_COLONIES, Colony, ColonyChange, share_filled_in, summed
from ._course import Course, course_of, numbers_over_time, walk_of, years_ahead
from ._walks import Walks, in_batches
from .futures import from_logs, risk_by_year
from .pace import PaceChange, pace_change
from .parameters import Counts
from .red_list import Chances, Reduction
from .settling import years_to_settle
from .trend import estimate_trend
from .uncertainty import DOUBT
from .walk import found_in

__all__ = [
    "MAX_COLONIES",
    "MODEL",
    "Colony",
    "ColonyChange",
    "Counts",
    "Results",
    "Walks",
    "course_of",
    "in_batches",
    "run",
    "share_filled_in",
]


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
    """The median share lost in the `window` up to the `assessment_year`. A rise is negative."""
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
    counted_years: tuple[float, float] | None = None
    """The first and the last in which animals were found: those of the `change`."""
    colonies: tuple[ColonyChange, ...] = ()
    assessment_year: float | None = None
    """As given, or else that of the last count."""
    forecast_years: float = 0
    """Of the window, after the last count."""
    future_reduction: Reduction | None = None
    steepest_reduction: Reduction | None = None
    """Those of criteria A3 and A4."""
    a3: Chances | None = None
    a4: Chances | None = None


def run(p: Counts) -> Output[Results]:
    counts, generation = p.totals, red_list.generation_length(p)
    known = Results(generation_length=generation, window=red_list.window_of(generation))
    if course := course_of(p):
        output, zeros = _from_course(p, course, known), cautions.zeros_left_out(counts)
    else:
        time, found = np.array(found_in(counts), dtype=float).reshape(-1, 2).T
        known = _with_head_count(p, known, float(found[0]) if found.size else None)
        known = replace(known, present_number=float(found[0]) if found.size else None)
        too_few, zeros = cautions.too_few() if counts else "", ""
        output = Output(known, {"time": time, "quantile_50": found}, (too_few,))
    warnings = tuple(filter(None, (zeros, *output.warnings, *cautions.on_colonies(p))))
    if not p.colonies:
        return replace(output, warnings=warnings)
    results = replace(output.results, colonies=_colonies_of(p, output))
    return Output(results, {**output.series, "total": output.series["quantile_50"]}, warnings)


def _colonies_of(p: Counts, output: Output[Results]) -> tuple[ColonyChange, ...]:
    if several := summed(p.colonies, p.counting_error):
        return several.colonies
    results = output.results
    if results.change is None or results.present_number is None:
        return ()
    alone = ColonyChange(
        name=p.colonies[0].name,
        change=results.change,
        change_interval=results.change_interval,
        gain=results.present_number - float(output.series["quantile_50"][0]),
        share_of_change=1.0,
    )
    return (alone,)


def _with_head_count(p: Counts, results: Results, number: float | None) -> Results:
    """Criterion D needs no more than a number, however few the counts."""
    mature = red_list.mature_animals(p, number)
    if mature is None:
        return results
    return replace(results, mature_animals=mature, d=results.d or red_list.very_small(mature))


@lru_cache(maxsize=8)
def _change(course: Course) -> dict[str, Any]:
    """The results that say whether it has fallen."""
    first, last = course.years[[0, -1]].tolist()
    logs = course.log_change(last - first)
    change = {"change": float(from_logs(logs.quantile(0.5))) - 1, "counted_years": (first, last)}
    if course.has_doubt:
        change["change_interval"] = tuple(float(from_logs(end)) - 1 for end in logs.interval())
        change["fallen_probability"] = logs.chance_below(0)
    return change


def _assessed(p: Counts, course: Course, results: Results) -> Results:
    """With the Red List's criteria, in the year of the assessment."""
    year, window = red_list.assessed_in(p, course), results.window
    first, last = course.years[[0, -1]].tolist()
    fall, (c1, d) = red_list.reduction(course, window, year), red_list.small_population(p, course)
    results = replace(
        results,
        assessment_year=year,
        reduction=fall.median,
        reduction_interval=fall.interval,
        extrapolated_years=max(0.0, round(first - (year - window), 6)),
        forecast_years=min(window, max(0.0, round(year - last, 6))),
        a2=fall.chances,
        c1=c1,
        d=d,
    )
    if walk_of(course).has_doubt:
        ahead = red_list.future_reduction(course, window, year)
        steepest = red_list.steepest_reduction(course, window, year)
        results = replace(results, future_reduction=ahead, a3=ahead.chances)
        results = replace(results, steepest_reduction=steepest, a4=steepest.chances)
    number = results.present_number
    if year != last:
        number = float(from_logs(course.log_number(year).quantile(0.5)))
    return _with_head_count(p, results, number)


def _from_course(p: Counts, course: Course, known: Results) -> Output[Results]:
    walk, trend = walk_of(course), estimate_trend(p.totals, p.counting_error)
    series = numbers_over_time(course, p.years)
    last = int(np.searchsorted(series["time"], course.years[-1]))
    results = replace(
        known,
        trend=trend.median,
        trend_interval=trend.interval,
        decline_probability=trend.decline_probability,
        present_number=float(series["quantile_50"][last]),
        pace_change=pace_change(walk),
        last_count_expected=outliers.last_count_expected(walk),
        surprises=outliers.surprises(walk),
        **_change(course),
    )
    results = _assessed(p, course, results)
    warnings = [
        cautions.too_few_totals()
        if course.has_doubt > walk.has_doubt
        else cautions.doubt_unknown(walk),
        cautions.uneven_pace(results.pace_change),
        cautions.extrapolated(results.extrapolated_years, known.window),
        cautions.forecast(results.forecast_years, known.window),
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
        risk = risk_by_year(walk, p.threshold, years_ahead(course, p.years))
        series["risk"] = np.concatenate([np.zeros(len(series["time"]) - len(risk)), risk])
        results = replace(results, extinction_risk=float(risk[-1]))
    return Output(results, series, tuple(warnings))


MODEL = Model("counts", Counts, run, DOUBT, takes=(NUMBERS, FACTS, THRESHOLD))
