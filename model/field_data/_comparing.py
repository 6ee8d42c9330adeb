"""A model's own figure for each thing that was counted, and whether their trends agree."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from scipy.special import stdtrit

from ..catalogue import Array
from ..parameters import Parameters
from ._surveys import COUNTED, Datum, Start, Survey, as_females, data_in

P = TypeVar("P", bound=Parameters)
_LEEWAY = 0.01
"""A year, by which a model's trend may lie outside the interval of the surveys' own."""


@dataclass(frozen=True, kw_only=True)
class Surveyed(Generic[P]):
    """What a model with `surveys`, `start_from`, `observations` and `fit` says of itself."""

    adults: Callable[[P, Array], tuple[Array, Array]]
    """Its females and its males in these calendar years, each with a low and a high row."""
    has_males: bool
    started: Callable[[P, Start], Mapping[str, Any]]
    """The changes that start it from these adults, with its threats as they then were."""
    unthreatened: Mapping[str, float]
    """The changes that take its threat away."""
    other_rates: Sequence[str]
    """Those to try, in this order, where the one fitted cannot explain the surveys."""
    predict: Callable[[P, Array], Array]
    """Its figures for `observations`, as `fitting.fit` takes them."""

    @property
    def usually(self) -> str:
        """What its low and high estimates are of."""
        return "adults" if self.has_males else "females"

    def usable(self, surveys: Sequence[Survey]) -> Sequence[Survey]:
        return surveys if self.has_males else as_females(surveys)

    def data(self, surveys: Sequence[Survey]) -> list[Datum]:
        return data_in(self.usable(surveys), self.usually)

    def start_at(self, year: float, surveys: Sequence[Survey], p: P) -> Start:
        return Start.at(year, self.usable(surveys), p.value_at("sex_ratio") or 1, self.usually)


def from_first_survey(model: Surveyed[P], p: P) -> dict[str, Any]:
    """The changes that start it there. A file's threats are those of that year already."""
    surveys = p.value_at("surveys")
    if not (data := model.data(surveys)):
        return {"start_from": "given"}
    year = next((each.year for each in data if each.value), data[0].year)
    if p.value_at("start_from") == "first_survey":
        p = p.model_copy(update={"start_year": year})
    return {**model.started(p, model.start_at(year, surveys, p)), "start_from": "given"}


def rewound(model: Surveyed[P], p: P) -> P:
    """Started at its first survey, for comparing and fitting: the values are not validated."""
    return p.model_copy(update=from_first_survey(model, p))


def figures_at(model: Surveyed[P], p: P, years: Array) -> dict[str, Array]:
    """By what could be counted, a low and a high row. An index goes as the adults do."""
    females, males = (np.nan_to_num(own, nan=1e30).clip(0, 1e30) for own in model.adults(p, years))
    ratio = females / males.clip(1e-30)
    counts = {"females": females, "males": males, "adults": females + males}
    return counts | {"sex_ratio": ratio, "index": counts["adults"]}


def logs_of(model: Surveyed[P], p: P, data: Sequence[Datum]) -> tuple[Array, Array]:
    """Of each datum, and of the model's figure for it. A zero counts as half the least above it."""
    figures = figures_at(model, p, np.array([each.year for each in data]))
    kinds, counted = np.array([each.what for each in data]), np.array([d.value for d in data])
    low, high = np.transpose([figures[each.what][:, i] for i, each in enumerate(data)])
    modelled = np.where([each.is_between for each in data], np.sqrt(low * high), (low + high) / 2)
    floor = np.ones(len(data))
    for own in (kinds == what for what in set(kinds)):
        floor[own] = counted[own & (counted > 0)].min(initial=1) / 2
    # Below the floor the model agrees with a zero, but stays far from any other count.
    least = np.where(counted > 0, 1e-30, floor)
    logs = np.log(np.maximum(counted, floor)), np.log(np.maximum(modelled, least))
    if (is_index := kinds == "index").any():
        logs[1][is_index] += np.mean(logs[0][is_index] - logs[1][is_index])
    return logs


@dataclass(frozen=True, kw_only=True)
class Mismatch:
    """Between the trend of something that was counted and the model's, as shares a year."""

    what: str
    """One of `COUNTED`."""
    counted: float
    interval: tuple[float, float]
    modelled: float

    @property
    def size(self) -> float:
        return max(self.interval[0] - self.modelled, self.modelled - self.interval[1])


def mismatch(model: Surveyed[P], p: P) -> Mismatch | None:
    """That of females, or else the greatest. It takes three surveys to give a trend an interval.

    Where the run starts after the first survey, its threat may be new, and so any trend will do
    between that with the threat and that without.
    """
    if not (data := model.data(p.value_at("surveys"))):
        return None
    runs = [p]
    if data[0].year < p.value_at("start_year"):
        earlier = rewound(model, p)
        runs = [earlier, earlier.model_copy(update=model.unthreatened)]
    data = [each for each in data if each.year >= runs[0].value_at("start_year")]
    logs, years = [logs_of(model, run, data) for run in runs], np.array([d.year for d in data])
    found = []
    for what in COUNTED:
        own = np.array([each.what == what for each in data])
        if own.sum() > 2 and np.ptp(years[own]):
            slope, reach = _trend(years[own], logs[0][0][own])
            slopes = [_trend(years[own], modelled[own])[0] for _counted, modelled in logs]
            nearest = np.clip(slope, min(slopes), max(slopes))
            counted, low, high, modelled = np.expm1(
                np.clip([slope, slope - reach, slope + reach, nearest], -50, 50)
            ).tolist()
            found += [Mismatch(what=what, counted=counted, interval=(low, high), modelled=modelled)]
    missed = (each for each in found if each.size > _LEEWAY)
    return max(missed, key=lambda each: (each.what == "females", each.size), default=None)


def _trend(years: Array, logs: Array) -> tuple[float, float]:
    """The slope by least squares, and half the width of its 95% interval."""
    time, rise = years - years.mean(), logs - logs.mean()
    slope, freedom = time @ rise / (time @ time), len(years) - 2
    variance = np.sum((rise - slope * time) ** 2) / freedom / (time @ time)
    return float(slope), float(stdtrit(freedom, 0.975) * np.sqrt(variance))
