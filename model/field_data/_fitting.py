"""One rate and the starting numbers, fitted together to surveys by least squares on logs."""

import math
from collections.abc import Sequence
from dataclasses import replace
from statistics import geometric_mean
from typing import Any, Generic

import numpy as np
from scipy.optimize import brentq, least_squares
from scipy.special import fdtri, stdtrit

from ..catalogue import Array
from ..fitting import Fit, fit, fit_warnings, no_effect, set_by
from ..language import _
from ..refusal import InputError, OutOfTime, check_time
from ._comparing import P, Surveyed, from_first_survey, logs_of, mismatch, rewound
from ._surveys import MOST_PER_MALE, Datum, Start

_FIRST_GUESS, _SLIGHT = 0.1, 0.05
_SEARCH: dict[str, Any] = {"method": "dogbox", "diff_step": 1e-4, "ftol": 1e-7, "max_nfev": 30}


class _Problem(Generic[P]):
    """Its unknowns are the rate and the `start`: logs of the females and of their ratio to males.

    A part of the start that no survey tells is not among them. Any second rate comes last.
    """

    def __init__(self, model: Surveyed[P], p: P, name: str) -> None:
        surveys = p.value_at("surveys")
        self.model, self.paths, data = model, set_by(p, name), model.data(surveys)
        if len({each.year for each in data}) < 2:
            raise InputError(_("A fit needs surveys from at least two years."), "surveys")
        if p.value_at("start_from") == "first_survey" or data[0].year < p.value_at("start_year"):
            p = rewound(model, p)
        self.p, self.data = p, [each for each in data if each.year >= p.value_at("start_year")]
        self.first = model.start_at(p.value_at("start_year"), surveys, p)
        kinds = {each.what for each in data} - {"index"}
        self.fits_ratio = name != "sex_ratio" and ("sex_ratio" in kinds or len(kinds) > 1)
        self.names_ratio = name == "sex_ratio"
        spans = [each.ends[1] / each.ends[0] for each in data if each.ends and each.ends[0]]
        self.spread = geometric_mean(spans) if spans else 1
        start = [sum(self.first.females) / 2] if self.first.females else []
        self.beside = getattr(p, "fitted_beside", {}).get(name) if self.fits_ratio else None
        start += [self.first.ratio or 1] * self.fits_ratio
        self.start = np.append(np.log(start), [math.sqrt(_FIRST_GUESS)] * bool(self.beside))
        declared = p.declaration(self.paths[0])
        assert declared.limits
        assert declared.slider
        self.limits, self.usual = declared.limits, (declared.slider.low, declared.slider.high)
        self.width = declared.slider.high - declared.slider.low

    def values(self, rate: float, start: Array) -> dict[str, Any]:
        sizes, females = np.exp(start.clip(-20, 27)).tolist(), None
        if self.first.females:
            low = 2 * sizes[0] / (1 + self.spread)
            females = low, low * self.spread
        ratio = min(sizes[bool(females)], MOST_PER_MALE) if self.fits_ratio else None
        rates = dict.fromkeys(self.paths, float(rate))
        if self.beside:  # Its root is what is searched, which keeps it from going below zero.
            rates[self.beside] = min(float(start[-1]) ** 2, self.limits[1])
        began = Start(self.first.year, females, rate if self.names_ratio else ratio)
        return {**self.model.started(self.p, began), **rates}

    def misfit(self, rate: float, start: Array) -> Array:
        check_time()
        trial = self.p.model_copy(update=self.values(rate, start))
        return np.subtract(*logs_of(self.model, trial, self.data))

    def least_error(self, rate: float, start: Array) -> float:
        """At this rate, with whichever start suits it best."""
        if len(start):
            shift = least_squares(
                lambda x: self.misfit(rate, start + x - 1), np.ones(len(start)), **_SEARCH
            )
            start = start + shift.x - 1
        return float(np.sum(self.misfit(rate, start) ** 2))

    def solved(self) -> tuple[float, Array] | None:
        """None if the rate makes no difference. A scan first, as the error has plateaus."""
        low, high = self.limits
        tried = {rate: self.misfit(rate, self.start) for rate in np.linspace(*self.usual, 7)}
        if np.ptp(list(tried.values()), axis=0).max() < 1e-6:
            return None
        guess = min(tried, key=lambda rate: np.var(tried[rate]))

        def unpacked(x: Array) -> tuple[float, Array]:
            """Shifted by 1, because the library's differences are relative."""
            return float(np.clip(low + (x[0] - 1) * self.width, low, high)), self.start + x[1:] - 1

        x = [1 + (guess - low) / self.width, *np.ones(len(self.start))]
        free = np.full(len(self.start), np.inf)
        bounds = [1, *-free], [1 + (high - low) / self.width, *free]
        found = least_squares(lambda x: self.misfit(*unpacked(x)), x, bounds=bounds, **_SEARCH)
        return unpacked(found.x)

    def interval(self, rate: float, start: Array, error: float) -> tuple[float, float] | None:
        """By profile: the rates whose least error is not significantly above the best one's."""
        freedom = len(self.data) - len(start) - 1 - any(d.what == "index" for d in self.data)
        if freedom < 1:
            return None
        allowed = np.sqrt(error / freedom) * stdtrit(freedom, 0.975) + 1e-7

        def excess(trial: float) -> float:
            return float(np.sqrt(max(self.least_error(trial, start) - error, 0)) - allowed)

        def end(limit: float) -> float:
            inside = rate
            for reach in self.width * 4.0 ** np.arange(-3, 8):
                outside = float(np.clip(limit, rate - reach, rate + reach))
                if outside == inside:
                    break
                if excess(outside) > 0:
                    return float(brentq(excess, inside, outside, xtol=1e-3 * reach))
                inside = outside
            return limit

        return end(self.limits[0]), end(self.limits[1])


def best_fit(model: Surveyed[P], p: P, name: str, *, with_interval: bool = True) -> Fit:
    """To the `surveys` or, without any, to the `observations` and from the start that is given."""
    if not p.value_at("surveys"):
        return fit(model.predict, p, name)
    problem = _Problem(model, p, name)
    if not (solved := problem.solved()):
        raise no_effect(p, name)
    rate, start = solved
    residuals = problem.misfit(rate, start)
    error = float(residuals @ residuals)
    interval = problem.interval(rate, start, error) if with_interval else None
    at_limit, warnings = fit_warnings(p, name, rate, len(residuals) - len(start))
    if not at_limit and _has_a_pattern(problem.data, residuals):
        wording = _("The fit misses your counts in a pattern, so the model lacks something.")
        warnings = (*warnings, wording)
    moved = {key: value for key, value in problem.p if value != getattr(p, key)}
    values = moved | problem.values(rate, start)
    begun = {key: value for key, value in values.items() if key not in problem.paths}
    return Fit(name, rate, residuals, error, None, interval, at_limit, warnings, begun)


def _has_a_pattern(data: Sequence[Datum], residuals: Array) -> bool:
    """Whether, for anything counted, a curve through the misses beats a level line at 1%."""
    for what in {each.what for each in data}:
        own = np.array([each.what == what for each in data])
        years, misses = np.array([each.year for each in data])[own], residuals[own]
        if len(set(years)) > 5 and np.abs(misses).max() > _SLIGHT:
            left = np.sum((misses - np.polynomial.Polynomial.fit(years, misses, 2)(years)) ** 2)
            gained, freedom = np.sum((misses - misses.mean()) ** 2) - left, len(years) - 3
            if gained / 2 > fdtri(2, freedom, 0.99) * left / freedom:
                return True
    return False


def fitted_values(p: P, found: Fit) -> dict[str, Any]:
    """The changes that put a fit to use."""
    return {**found.start, **dict.fromkeys(set_by(p, found.parameter), found.value), "fit": None}


def rate_that_explains(model: Surveyed[P], p: P, tried: str) -> Fit | None:
    """The first of its other rates that can, where the one `tried` cannot."""
    for name in (name for name in model.other_rates if name != tried):
        try:
            found = best_fit(model, p, name, with_interval=False)
        except OutOfTime:
            raise
        except InputError:
            continue
        if not mismatch(model, p.model_copy(update=fitted_values(p, found))):
            return found
    return None


def ready_to_run(model: Surveyed[P], p: P, *, with_interval: bool = False) -> tuple[P, Fit | None]:
    """With the start that its surveys give, and the value that `fit` asks for."""
    if name := p.value_at("fit"):
        found = best_fit(model, p, name, with_interval=with_interval)
        ready = p.changed(fitted_values(p, found))
        if with_interval and mismatch(model, ready):
            found = replace(found, warnings=(*found.warnings, _cannot_explain(model, p, name)))
        return ready, found
    if p.value_at("surveys") and p.value_at("start_from") == "first_survey":
        return p.changed(from_first_survey(model, p)), None
    return p, None


def _cannot_explain(model: Surveyed[P], p: P, name: str) -> str:
    labels = p.declaration("fit").choices
    if not (other := rate_that_explains(model, p, name)):
        return _("No value of “{name}” explains the surveys.", name=_(labels[name]))
    wording = _("No value of “{name}” explains the surveys, but fitting “{other}” would.")
    return wording.format(name=_(labels[name]), other=_(labels[other.parameter]))
