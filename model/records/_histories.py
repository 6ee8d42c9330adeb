"""Apparent survival from capture histories: the models, their variation, and passers-by."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq
from scipy.special import ndtr

from ._fitting import UNKNOWN, Fit, Rate, Structure, aicc, fit, inverse
from ._likelihood import ADULT, DETECTION, MARKED_YOUNG, NEWLY_MARKED, SEEN_BEFORE, MArray
from ._parameters import Records
from ._results import (
    FEWEST_SEEN_AGAIN,
    FEWEST_YEARS_TO_VARY,
    Candidate,
    PassersBy,
    Results,
    is_quotable,
    ranked,
)

_YEARLY = ((), (ADULT,), (DETECTION,), (ADULT, DETECTION))


def _by_year(yearly: Fit, surveyed: NDArray[np.bool_]) -> list[Rate]:
    """Those on either side of a year with no survey are unknown. The young could part them, but
    only by having the same survival in every year."""
    is_watched = surveyed & np.append(True, surveyed[:-1])
    return [
        rate if own else UNKNOWN for rate, own in zip(yearly.rates[ADULT], is_watched, strict=True)
    ]


def _variation(
    structure: Structure, yearly: list[Rate], constant: Fit, data: MArray
) -> float | None:
    """The spread of the yearly estimates that their sampling errors do not explain.

    It is the variance at which their weighted sum of squares equals its degrees of freedom. The
    errors are those expected at the constant rates, which years at 0 or 1 have too.
    """
    known = [t for t, rate in enumerate(yearly) if rate.value is not None]
    if len(known) < FEWEST_YEARS_TO_VARY:
        return None
    usual = np.full(structure.size + 1, 0.5)
    for row, rates in enumerate(constant.rates):
        usual[structure.index[row]] = next((r.value for r in rates if r.value is not None), 0.5)
    information = structure.information(usual[:-1].clip(0.01, 0.99), data.released)
    errors = inverse(information)[0][np.ix_(known, known)]
    estimates = np.array([yearly[t].value for t in known])

    def excess(variance: float) -> float:
        weights = np.linalg.pinv(errors + variance * np.eye(len(known)))
        gaps = estimates - weights.sum(axis=0) @ estimates / weights.sum()
        return float(gaps @ weights @ gaps) - (len(known) - 1)

    mean = constant.rates[ADULT][0].value
    return math.sqrt(brentq(excess, 0, 1)) / mean if mean and excess(0) > 0 else 0.0


def _passers_by(data: MArray, structure: Structure) -> PassersBy | None:
    """Year by year, newly marked adults against the rest, joined by Mantel and Haenszel's test."""
    new, old = data.released[[NEWLY_MARKED, SEEN_BEFORE]]
    again = data.counts[[NEWLY_MARKED, SEEN_BEFORE], :, :-1].sum(axis=2)
    both = (new > 0) & (old > 0)
    new, old, again = new[both], old[both], again[:, both]
    every, seen = new + old, again.sum(axis=0)
    variance = float((new * old * seen * (every - seen) / (every**2 * (every - 1))).sum())
    if variance < 1:
        return None
    shortfall = float((again[0] - new * seen / every).sum()) / math.sqrt(variance)
    residents = MArray(data.counts * (np.arange(3) == SEEN_BEFORE)[:, None, None])
    rate, weights = fit(structure, residents).rates[ADULT][0], new * old / every
    of_new, of_old = np.average(again / np.stack([new, old]), axis=1, weights=weights).tolist()
    rate = rate if is_quotable(rate) else UNKNOWN
    return PassersBy(of_new, of_old, float(ndtr(shortfall)), rate.value, rate)


def _share_seen_again(data: MArray, surveyed: NDArray[np.bool_]) -> float | None:
    adults = data.counts[:MARKED_YOUNG].sum(axis=0)
    released = adults.sum(axis=1)[surveyed].sum()
    return float(np.trace(adults) / released) if released else None


def from_histories(p: Records) -> Results:
    data, surveyed = MArray.of(p.histories), ~np.isin(p.years[1:], p.unsurveyed)
    thin = Results(
        animals=p.animals,
        seen_again=round(data.seen_again),
        share_seen_again=_share_seen_again(data, surveyed),
    )
    if data.seen_again < FEWEST_SEEN_AGAIN:
        return thin
    structures = {own: Structure.of(surveyed, yearly=own) for own in _YEARLY}
    constant = fit(structures[()], data)
    adult, young, seeing = (
        next((r for r in row if r != UNKNOWN), UNKNOWN) for row in constant.rates
    )
    if not is_quotable(adult):
        return replace(thin, survival_limit=adult.limit)
    near = tuple(0.5 if rate.value is None else rate.value for rate in (adult, young, seeing))
    fits = {own: fit(each, data, near) if own else constant for own, each in structures.items()}
    models = {
        own: Candidate(
            ADULT in own,
            DETECTION in own,
            each.parameters,
            each.minus_two_log_likelihood,
            aicc(each.minus_two_log_likelihood, each.parameters, float(data.released.sum())),
            None if ADULT in own else each.rates[ADULT][0].value,
        )
        for own, each in fits.items()
    }
    # Uneven effort would pass for good and bad years, unless detection may vary too.
    best = ranked(list(models.values()))[0]
    varying = _YEARLY[3] if best.detection_by_year else _YEARLY[1]
    young, yearly = young if is_quotable(young) else UNKNOWN, _by_year(fits[ADULT,], surveyed)
    return replace(
        thin,
        survival=adult.value,
        survival_interval=adult.interval(),
        survival_limit=adult.limit,
        detection=seeing.value,
        detection_interval=seeing.interval(),
        first_year_survival=young.value,
        first_year_interval=young.interval(),
        minus_two_log_likelihood=constant.minus_two_log_likelihood,
        yearly_survival=[rate.value for rate in yearly],
        variation=_variation(
            structures[varying], _by_year(fits[varying], surveyed), constant, data
        ),
        models=ranked(list(models.values())),
        passers_by=_passers_by(data, structures[()]),
        adult=adult,
        young=young,
        yearly=yearly,
    )
