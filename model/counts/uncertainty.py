"""What ranges on the settings do to the answer from counts. See docs/uncertainty.md.

The counts' own doubt is in every draw already: in its risk, and in its fan of futures.
"""

import numpy as np

from ..catalogue import Doubt, Outcome
from ..language import N_
from . import red_list
from .futures import QUANTILES, risk_by_year, trend_line, true_numbers
from .parameters import Counts
from .walk import fit_walk, found_in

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
    found = found_in(p.counts)
    if len(found) < 2:
        return Outcome(None, "", np.zeros(1), np.zeros(1))
    walk = fit_walk(found, p.counting_error)
    fall = red_list.median_reduction(walk, red_list.window_of(red_list.generation_length(p)))
    if not walk.has_doubt:
        line = trend_line(walk)
        return Outcome(fall, "", line["time"], line["quantile_50"])
    at_risk = None
    if p.unit != "index" and max(p.counts)[1]:
        at_risk = bool(risk_by_year(walk, p.threshold, p.years)[-1] >= LOW_RISK)
    conclusion = _CONCLUSIONS[round(fall, 9) >= min(red_list.A2_FALLS), at_risk]
    # Pooled over the draws, the outer and the middle rows come back as the fan's edges and centre.
    series = true_numbers(walk, p.years)
    fan = np.array([series[f"quantile_{q:02}"] for q in QUANTILES])
    return Outcome(fall, conclusion, series["time"], fan)


DOUBT = Doubt("reduction", outcome)
