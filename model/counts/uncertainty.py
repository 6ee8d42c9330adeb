"""What ranges on the settings do to the answer from counts. See docs/uncertainty.md.

The counts' own doubt is in every draw already: in its risk, and in its fan of futures.
"""

import numpy as np

from ..catalogue import Doubt, Outcome
from ..language import N_
from . import red_list
from ._course import course_of, numbers_over_time, walk_of, years_ahead
from .futures import QUANTILES, risk_by_year
from .parameters import Counts

LOW_RISK = 0.05
_CONCLUSIONS = {
    (True, True): N_("the past fall is 30% or more and the risk 5% or more"),
    (True, False): N_("the past fall is 30% or more but the risk below 5%"),
    (True, None): N_("the past fall is 30% or more"),
    (False, True): N_("no past fall of 30% is seen but the risk is 5% or more"),
    (False, False): N_("no past fall of 30% is seen and the risk is below 5%"),
    (False, None): N_("no past fall of 30% is seen"),
}
"""By whether the fall meets the Red List's mildest threshold, and whether any risk is not low."""


def outcome(p: Counts) -> Outcome:
    """The median `reduction`. Counts that are too few for an interval give no conclusion."""
    if not (course := course_of(p)):
        return Outcome(None, "", np.zeros(1), np.zeros(1))
    window, year = (
        red_list.window_of(red_list.generation_length(p)),
        red_list.assessed_in(p, course),
    )
    fall, series = (
        red_list.median_reduction(course, window, year),
        numbers_over_time(course, p.years),
    )
    if not course.has_doubt:
        return Outcome(fall, "", series["time"], series["quantile_50"])
    walk, at_risk = walk_of(course), None
    if p.unit != "index" and max(p.totals)[1] and walk.has_doubt:
        risk = risk_by_year(walk, p.threshold, years_ahead(course, p.years))
        at_risk = bool(risk[-1] >= LOW_RISK)
    conclusion = _CONCLUSIONS[round(fall, 9) >= min(red_list.A2_FALLS), at_risk]
    # Pooled over the draws, the outer and the middle rows come back as the fan's edges and centre.
    fan = np.array([series[f"quantile_{q:02}"] for q in QUANTILES])
    return Outcome(fall, conclusion, series["time"], fan)


DOUBT = Doubt("reduction", outcome)
