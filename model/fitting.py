"""Least squares for one parameter, and how well the observations pin it down."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np
from scipy.optimize import least_squares
from scipy.special import stdtrit

from .catalogue import Array
from .falls import GRAVE_FALL
from .language import _, ngettext, number
from .parameters import Parameters
from .refusal import InputError

P = TypeVar("P", bound=Parameters)
Rows = Sequence[Sequence[float]]
MAX_OBSERVATIONS = 1000


@dataclass(frozen=True)
class Fit:
    parameter: str
    value: float
    residuals: Array
    """Observed less modelled, a row for each observation."""
    squared_error: float
    standard_error: float | None
    interval: tuple[float, float] | None
    """95%, from the curvature at the fit. None with fewer than two informative observations."""
    at_limit: bool
    warnings: tuple[str, ...]
    start: Mapping[str, Any] = field(default_factory=dict)
    """With surveys, the starting values and any second rate that were fitted along with it."""


def set_by(parameters: Parameters, name: str) -> tuple[str, ...]:
    """The parameters that take a fitted value: mostly just the one of that name."""
    return tuple(getattr(parameters, "fitted_together", {}).get(name, [name]))


def no_effect(parameters: Parameters, name: str) -> InputError:
    wording = _("{name} has no effect on the model in the observed years, so it cannot be fitted.")
    label = parameters.declaration(set_by(parameters, name)[0]).label
    return InputError(wording.format(name=_(label)), "fit")


def check_period(rows: Rows, start_year: float, years: float, numbers: Sequence[int] = ()) -> None:
    """Refuse the first observation that the model's years do not cover, by its row's number."""
    for row, (year, *_values) in zip(numbers or range(1, len(rows) + 1), rows, strict=True):
        if not start_year <= year <= start_year + years:
            wording = _(
                "Observations, row {row}: the year {year} is outside the modelled period, {first} "
                "to {last}. Correct the row, or change the first year or the years ahead."
            )
            period = {"first": f"{start_year:g}", "last": f"{start_year + years:g}"}
            raise InputError(wording.format(row=row, year=f"{year:g}", **period), "observations")


def fit(predict: Callable[[P, Array], Array], parameters: P, name: str) -> Fit:
    """Fit `name` to `parameters.observations`, which are rows of a year and its values.

    `predict` takes parameters and calendar years, and gives the same rows without the year.
    """
    given: Any = parameters
    if not given.observations:
        raise InputError(_("There are no observations to fit to."), "observations")
    check_period(given.observations, given.start_year, given.years)
    table = np.array(given.observations)
    paths = set_by(parameters, name)
    declared = parameters.declaration(paths[0])
    assert declared.limits
    assert declared.slider
    low, high = declared.limits
    usual = declared.slider.high - declared.slider.low

    def misfit(value: float) -> Array:
        trial = parameters.model_copy(update=dict.fromkeys(paths, float(value)))
        return table[:, 1:] - np.nan_to_num(predict(trial, table[:, 0]), nan=1e30).clip(max=1e30)

    def error(value: float) -> float:
        return float(np.sum(misfit(value) ** 2))

    # A scan first: from a poor start the search would stop on a plateau.
    starts = [*np.linspace(declared.slider.low, declared.slider.high, 9), given.value_at(paths[0])]
    start = min(starts, key=error)
    size = max(float(np.abs(table[:, 1:]).max()), 1e-9)
    # Shifted by 1, because the library's differences are relative and vanish near zero.
    found = least_squares(
        lambda x: misfit(np.clip(low + (x[0] - 1) * usual, low, high)).ravel() / size,
        [1 + (start - low) / usual],
        bounds=(1, 1 + (high - low) / usual),
        method="dogbox",
        jac="3-point",
        diff_step=1e-5,
        gtol=1e-14,
        max_nfev=40,
    )
    value = float(np.clip(low + (found.x[0] - 1) * usual, low, high))
    slopes = found.jac.reshape(len(table), -1) * size / usual
    informative = int((np.abs(slopes).max(axis=1) > 1e-7 * size / usual).sum())
    if not informative and np.ptp([error(start) for start in starts]) <= 1e-9 * size**2:
        raise no_effect(parameters, name)
    return _judged(parameters, name, value, misfit(value), slopes, informative)


def _judged(
    parameters: Parameters, name: str, value: float, residuals: Array, slopes: Array, points: int
) -> Fit:
    low, high = parameters.declaration(set_by(parameters, name)[0]).limits or (value, value)
    squared_error, spread, interval = float(np.sum(residuals**2)), None, None
    if points > 1:
        # A row's low and high are one count, so rows, not values, give the degrees of freedom.
        spread = float(np.sqrt(squared_error / (points - 1) / np.sum(slopes**2)))
        reach = float(stdtrit(points - 1, 0.975)) * spread
        interval = (max(low, value - reach), min(high, value + reach))
    at_limit, warnings = fit_warnings(parameters, name, value, points)
    return Fit(name, value, residuals, squared_error, spread, interval, at_limit, warnings)


def fit_warnings(
    parameters: Parameters, name: str, value: float, points: int
) -> tuple[bool, tuple[str, ...]]:
    """Whether the value is at a limit, and what to say of that and of too few `points`."""
    declared, warnings = parameters.declaration(set_by(parameters, name)[0]), []
    low, high = declared.limits or (value, value)
    if points < 3:
        warnings.append(
            ngettext(
                "Too few points: only {count} observation bears on this fit, so it is a rough "
                "guide.",
                "Too few points: only {count} observations bear on this fit, so it is a rough "
                "guide.",
                points,
            )
        )
    at_limit = min(value - low, high - value) <= 1e-6 * (high - low)
    if at_limit:
        wording = _(
            "The fit landed on a limit of {name} ({value}): this parameter alone cannot explain "
            "the observations."
        )
        warnings.append(wording.format(name=_(declared.label), value=number(round(value, 6))))
    return at_limit, tuple(warnings)


def apply_fit(predict: Callable[[P, Array], Array], parameters: P) -> tuple[P, Fit | None]:
    """The parameters with the one that `parameters.fit` names set to its fitted value."""
    name = parameters.value_at("fit")
    if name is None:
        return parameters, None
    found = fit(predict, parameters, name)
    values = dict.fromkeys(set_by(parameters, name), found.value)
    return parameters.changed({**values, "fit": None}), found


def grave_misses(
    time: Array, band: Sequence[Array], counts: Iterable[Sequence[float]], least: float
) -> Iterator[dict[str, float]]:
    """The counts, of rows (year, low, high), that lie a grave fall or more outside two estimates.

    Each gives its `year`, the `factor` between the nearest ends, and the `counted` and `modelled`
    midpoints. Values under `least` are taken to be that.
    """
    for year, fewest, most in (row for row in counts if time[0] <= row[0] <= time[-1]):
        low, high = sorted(float(np.interp(year, time, estimate)) for estimate in band)
        factor = max(low / max(most, least), fewest / max(high, least))
        if factor >= 1 / (1 - GRAVE_FALL):
            middles = {"counted": (fewest + most) / 2, "modelled": (low + high) / 2}
            yield {"year": year, "factor": factor, **middles}
