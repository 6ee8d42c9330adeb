"""Survival where every animal's fate is known, as with collars."""

import math

import numpy as np
from scipy.optimize import minimize
from scipy.special import betaln, digamma, expit, logit, xlogy

from ..catalogue import Array
from ._fitting import UNKNOWN, Rate, aicc
from ._parameters import Records
from ._results import (
    FEWEST_SEEN_AGAIN,
    FEWEST_YEARS_TO_VARY,
    Candidate,
    Results,
    is_quotable,
    ranked,
)


def binomial_rate(survived: float, at_risk: float) -> Rate:
    if not at_risk:
        return UNKNOWN
    if (share := survived / at_risk) in (0, 1):
        return Rate(share, None, "edge")
    return Rate(share, math.sqrt(share * (1 - share) / at_risk))


def _deviance(survived: Array, died: Array) -> float:
    """Minus twice the log likelihood, with a survival of its own for each entry."""
    total = survived + died
    return -2 * float((xlogy(survived, survived / total) + xlogy(died, died / total)).sum()) + 0.0


def _variation(survived: Array, died: Array) -> float | None:
    """The coefficient of variation of the beta, in a beta-binomial fitted by maximum likelihood."""
    mean, total = survived.sum() / (survived + died).sum(), survived + died
    if len(total) < FEWEST_YEARS_TO_VARY or mean in (0, 1):
        return None

    def deviance(point: Array) -> tuple[float, Array]:
        share, size = expit(point[0]), math.exp(point[1])
        a, b = share * size, (1 - share) * size
        both = digamma(size) - digamma(total + size)
        by_a = (digamma(survived + a) - digamma(a) + both).sum()
        by_b = (digamma(died + b) - digamma(b) + both).sum()
        value = (betaln(survived + a, died + b) - betaln(a, b)).sum()
        return -value, -np.array([(by_a - by_b) * a * (1 - share), a * by_a + b * by_b])

    bounds, options = [(-15, 15), (-5, 14)], {"ftol": 1e-14}
    found = minimize(deviance, [logit(mean), 2], jac=True, bounds=bounds, options=options)
    if 2 * found.fun > _deviance(survived.sum(keepdims=True), died.sum(keepdims=True)) - 1e-4:
        return 0.0
    share = expit(found.x[0])
    return math.sqrt((1 - share) / (share * (math.exp(found.x[1]) + 1)))


def from_fates(p: Records) -> Results:
    _years, at_risk, survived = np.array(sorted(p.fates), dtype=float).T
    rate = binomial_rate(float(survived.sum()), float(at_risk.sum()))
    if p.animals < FEWEST_SEEN_AGAIN or not is_quotable(rate):
        return Results(animals=p.animals)
    yearly = list(map(binomial_rate, survived.tolist(), at_risk.tolist()))
    survived, died = survived[at_risk > 0], (at_risk - survived)[at_risk > 0]
    constant = _deviance(survived.sum(keepdims=True), died.sum(keepdims=True))
    by_year = _deviance(survived, died)
    models = [
        Candidate(False, False, 1, constant, aicc(constant, 1, p.animals), rate.value),
        Candidate(True, False, len(died), by_year, aicc(by_year, len(died), p.animals)),
    ]
    return Results(
        survival=rate.value,
        survival_interval=rate.interval(),
        survival_limit=rate.limit,
        detection=1.0,
        minus_two_log_likelihood=constant,
        yearly_survival=[each.value for each in yearly],
        variation=_variation(survived, died),
        animals=p.animals,
        models=ranked(models),
        adult=rate,
        yearly=yearly,
    )
