"""A logger's record, day by day: enough to draw it and to trim its ends."""

import datetime
from collections.abc import Hashable, Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray
from pydantic import model_validator

from ..catalogue import Array
from ..language import N_, _, listed, number
from ..parameters import Parameters, parameter, quoted
from ..refusal import InputError
from .parameters import MAX_NAME, Beach

DAY = 86_400
Times = NDArray[np.int64]
"""Seconds on the logger's own clock, from 1 January of the year 1."""
COLDEST, HOTTEST, WIDEST_SWING = 18, 38, 6
"""In °C, what a buried nest stays within, and the most that it changes in a day. They are ours."""
MAX_LOGGERS, MAX_DAYS = 200, 400
_NEAR_AN_END = 7
"""Days that a logger may lie indoors, looking like a nest, between one journey and the next."""
_MOST_SPELLS_NAMED = 6


class Trace(Parameters):
    name: str = parameter("", N_("Logger"), max_length=MAX_NAME)
    start: float = parameter(..., N_("First reading"), limits=(700_000, 810_000))
    """In days, as `datetime.date.toordinal` counts them, with the time of day as a fraction."""
    end: float = parameter(..., N_("Last reading"), limits=(700_000, 810_000))
    untrimmed: float = parameter(..., N_("Mean of the middle third"))
    days: tuple[tuple[float, float, float] | None, ...] = parameter(
        ..., N_("Lowest, mean and highest of each day"), limits=(-1e6, 1e6), max_length=MAX_DAYS
    )
    """By calendar day. None for one without readings."""
    cut_start: int = parameter(0, N_("Days cut from the start"), limits=(0, MAX_DAYS))
    cut_end: int = parameter(0, N_("Days cut from the end"), limits=(0, MAX_DAYS))
    source: str = parameter("", N_("Logger"), max_length=8)
    """A fingerprint of its table, by which a second reading of that is known."""

    @model_validator(mode="after")
    def _leaves_a_middle_third(self) -> Self:
        if self.cut_start + self.cut_end >= len(self.days):
            wording = _("{name} has only {days} days of readings. Cut fewer than that in all.")
            raise InputError(wording.format(name=quoted(self.name), days=len(self.days)))
        if self.is_trimmed and not self._hours_in_middle_third().any():
            raise _empty_middle(self.name)
        return self

    @classmethod
    def of(cls, name: str, times: Times, celsius: Array) -> Self:
        """From readings in order of time. Those on the middle third's two bounds count in it.

        Means are over time, and not over readings.
        """
        elapsed, day = times - times[0], times // DAY - times[0] // DAY
        if day[-1] >= MAX_DAYS:
            wording = _(
                "The readings of {name} span {days} days, and the limit is {limit}. Check the "
                "dates, and keep those of one incubation."
            )
            raise InputError(wording.format(name=quoted(name), days=day[-1] + 1, limit=MAX_DAYS))
        middle, weights = (
            (3 * elapsed >= elapsed[-1]) & (3 * elapsed <= 2 * elapsed[-1]),
            _spans(times),
        )
        if not middle.any():
            raise _empty_middle(name)
        midnights = np.searchsorted(day, np.arange(1, day[-1] + 1))
        days = [
            (round(own.min(), 1), round(own @ spans / spans.sum(), 2), round(own.max(), 1))
            if own.size
            else None
            for own, spans in zip(
                *(np.split(a, midnights) for a in (celsius, weights)), strict=True
            )
        ]
        ends = {"start": times[0] / DAY, "end": times[-1] / DAY}
        mean = round(float(np.average(celsius[middle], weights=weights[middle])), 10)
        return cls.parse({"name": name[:MAX_NAME], "untrimmed": mean, "days": days} | ends)

    @property
    def record(self) -> Hashable:
        """The same for the same readings, whatever their name or trimming."""
        return self.start, self.days

    @property
    def is_trimmed(self) -> bool:
        return bool(self.cut_start or self.cut_end)

    @property
    def kept(self) -> tuple[float, float]:
        """From when to when, in the unit of `start`."""
        start = int(self.start) + self.cut_start if self.cut_start else self.start
        end = int(self.start) + len(self.days) - self.cut_end if self.cut_end else self.end
        return start, end

    @property
    def kept_days(self) -> range:
        return range(self.cut_start, len(self.days) - self.cut_end)

    @property
    def middle_third(self) -> tuple[float, float]:
        start, end = self.kept
        return start + (end - start) / 3, end - (end - start) / 3

    @property
    def temperature(self) -> float:
        """The middle third's mean: of every reading or, once trimmed, of the days' means."""
        if not self.is_trimmed:
            return self.untrimmed
        means = [day[1] if day else 0 for day in self.days]
        return round(float(np.average(means, weights=self._hours_in_middle_third())), 4)

    def _hours_in_middle_third(self) -> Array:
        midnights = np.clip(int(self.start) + np.arange(len(self.days) + 1), *self.middle_third)
        return np.array(24 * np.diff(midnights) * [day is not None for day in self.days])

    def date(self, day: int) -> datetime.date:
        return datetime.date.fromordinal(int(self.start) + day)

    def suspect_days(self) -> list[int]:
        """Those kept that are too cold, too hot or too changeable for a nest."""
        return [
            index
            for index in self.kept_days
            if (day := self.days[index])
            and (day[0] < COLDEST or day[2] > HOTTEST or day[2] - day[0] > WIDEST_SWING)
        ]

    def trimmed(self, cut_start: object, cut_end: object) -> Self:
        return self.changed({"cut_start": cut_start, "cut_end": cut_end})

    def suspect_ends(self) -> tuple[int, int]:
        """The days to cut from each end, to be rid of the suspect ones that lie near it."""
        suspect, last = self.suspect_days(), len(self.days) - 1
        cuts = [self.cut_start, self.cut_end]
        for end, distances in enumerate((suspect, [last - day for day in reversed(suspect)])):
            for distance in distances:
                if distance < cuts[end] + _NEAR_AN_END:
                    cuts[end] = distance + 1
        # Where the two cuts meet, the fault is not in the ends.
        return (cuts[0], cuts[1]) if sum(cuts) <= last else (self.cut_start, self.cut_end)

    def cautions(self) -> list[str]:
        """The suspect days and the days without readings, with their dates."""
        found, name = [], quoted(self.name)
        if suspect := self.suspect_days():
            extremes = [value for index in suspect for value in self.days[index] or ()]
            wording = _(
                "{name} has readings unlike a nest's, from {low} to {high} °C, on {dates}. The "
                "logger may have been in the sun, in a car or out of the sand. They count until "
                "they are trimmed."
            )
            low, high = number(min(extremes), 3), number(max(extremes), 3)
            found.append(wording.format(name=name, low=low, high=high, dates=self._spells(suspect)))
        if empty := [index for index in self.kept_days if self.days[index] is None]:
            wording = _("{name} has no readings on {dates}. Its mean is of the other days.")
            found.append(wording.format(name=name, dates=self._spells(empty)))
        return found

    def _spells(self, days: Sequence[int]) -> str:
        runs = np.split(np.array(days), np.flatnonzero(np.diff(days) > 1) + 1)
        spells = [
            " – ".join(str(self.date(day)) for day in sorted({int(run[0]), int(run[-1])}))
            for run in runs
        ]
        if len(spells) > _MOST_SPELLS_NAMED:
            spells[_MOST_SPELLS_NAMED - 1 : -1] = ["…"]
        return listed(spells)


def _spans(times: Times) -> Array:
    """The seconds for which each reading stands: halfway to each neighbour (the trapezoid rule).

    Nothing is known of a gap, so it counts for no more than half a day or the intervals beside it.
    """
    distinct, which, repeats = np.unique(times, return_inverse=True, return_counts=True)
    steps = np.pad(np.diff(distinct) if len(distinct) > 1 else [DAY], 2, mode="edge")
    steps = np.minimum(steps[1:-1], np.maximum(DAY / 2, np.maximum(steps[:-2], steps[2:])))
    return np.array((steps[:-1] + steps[1:])[which] / 2 / repeats[which])


def _empty_middle(name: str) -> InputError:
    wording = _("{name} has no readings in the middle third of its time.")
    return InputError(wording.format(name=quoted(name)))


def rows_of(traces: Sequence[Trace], beach: Beach) -> dict[int, int]:
    """For each trace that still has a nest, by its index, the row of that nest.

    A nest is known by its temperature, so rows may move, go, be renamed or change their eggs.
    Among nests of one temperature, the name decides.
    """
    found: dict[int, int] = {}
    free, names = dict(enumerate(beach.nests)), beach.names
    for by_name in (True, False):
        for index, trace in enumerate(traces):
            temperature = trace.temperature
            alike = (row for row, nest in free.items() if nest[0] == temperature)
            row = next((row for row in alike if names[row] == trace.name or not by_name), None)
            if index not in found and row is not None:
                found[index] = row
                del free[row]
    return dict(sorted(found.items()))
