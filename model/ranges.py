"""A low and a high value for any number among a model's parameters. See docs/uncertainty.md."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, ClassVar, Literal, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import field_validator, model_validator
from scipy.special import betaincinv, expit, logit

from .language import N_, _, significant
from .parameters import Parameters, parameter, quoted
from .refusal import InputError, Shown, control_at

MAX_RANGES = 30
_Z = 1.6448536269514722
"""Nine in ten normal values lie within this many standard deviations."""
Scale = Literal["logit", "log", "plain"]
_THERE_AND_BACK: dict[Scale, tuple[Any, Any]] = {
    "logit": (logit, expit),
    "log": (np.log, np.exp),
    "plain": (np.positive, np.positive),
}


@dataclass(frozen=True, kw_only=True)
class Range:
    """Nine times in ten the truth lies from `low` to `high`, and `value` is its median."""

    path: str
    low: float
    value: float
    high: float
    limits: tuple[float, float]
    share: bool
    whole: bool

    @property
    def scale(self) -> Scale:
        """The one on which each side of the range is half a normal curve."""
        if self.low <= max(0, self.limits[0]) or self.high >= self.limits[1]:
            return "plain"
        return "logit" if self.share else "log"

    def values_at(self, scores: NDArray[np.float64]) -> NDArray[np.float64]:
        """The parameter's values for these standard normal scores."""
        there, back = _THERE_AND_BACK[self.scale]
        low, middle, high = there([self.low, self.value, self.high])
        reach = np.where(scores < 0, middle - low, high - middle) / _Z
        values = np.clip(back(middle + scores * reach), *self.limits)
        return np.round(values) if self.whole else values

    def moved_to(self, value: float) -> tuple[float, float]:
        """A range as wide as this one, with `value` in its middle as far as the limits allow."""
        least, most = self.limits
        there, back = _THERE_AND_BACK[self.scale if max(0, least) < value < most else "plain"]
        half = (there(self.high) - there(self.low)) / 2
        low, high = (significant(back(there(value) + side * half), 4) for side in (-1, 1))
        if self.whole:
            low, high = math.floor(low), math.ceil(high)
        return max(least, min(low, value)), min(most, max(high, value))


class _Rows(Parameters):
    """The ranges apart from the values, so that their form can be checked alone."""

    ranges: tuple[tuple[str, float, float], ...] = parameter(
        (),
        N_("Ranges"),
        help=N_(
            "Rows of a parameter's dotted path, a low and a high value. Nine times in ten the "
            "truth lies between them."
        ),
        max_length=MAX_RANGES,
    )

    @field_validator("ranges", mode="before")
    @classmethod
    def _rows_are_whole(cls, given: Any) -> Any:
        for number, row in enumerate(given if isinstance(given, list | tuple) else (), 1):
            if not (isinstance(row, list | tuple) and len(row) == 3 and isinstance(row[0], str)):
                wording = _("Ranges, row {row}: give a parameter's name, a low and a high value.")
                raise InputError(wording.format(row=number), "ranges")
            if not all(map(_is_number, row[1:])):
                wording = _("The range of {name} needs two numbers: a low and a high one.")
                control = control_at(row[0])
                name = quoted(control.label if control else row[0])
                raise InputError(wording.format(name=name), "ranges")
        return given


class Ranged(_Rows):
    """The parameters of a model. Any number among them may have a range."""

    heeds_ranges: ClassVar[bool] = True
    """False for a model that only passes a population's ranges on."""

    def is_share(self, path: str) -> bool:
        return self.declaration(path).limits == (0, 1)

    def is_survival(self, path: str) -> bool:
        """Told by its name, since every model names its survivals so."""
        return self.is_share(path) and any(word in path for word in ("surviv", "hatching", "move"))

    def limits_at(self, path: str) -> tuple[float, float]:
        return self.declaration(path).limits or (-math.inf, math.inf)

    def range_at(self, path: str, low: float, high: float) -> Range:
        value = self.value_at(path)
        return Range(
            path=path,
            low=low,
            value=value,
            high=high,
            limits=self.limits_at(path),
            share=self.is_share(path),
            whole=isinstance(value, int),
        )

    def doubts(self) -> list[Range]:
        """The ranges that have a width."""
        rows = self.ranges if self.heeds_ranges else ()
        return [self.range_at(path, low, high) for path, low, high in rows if low < high]

    def exact(self) -> Self:
        """The same values, with no ranges."""
        return self.model_copy(update={"ranges": ()}) if self.ranges else self

    def as_simulated(self) -> Self:
        """Without values that no run depends on, such as a cost, so that they miss no cache."""
        return self

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """A range follows a value that leaves it, and goes with a value that is taken away."""
        if not self.ranges and "ranges" not in changes:
            return super().changed(changes)
        rest = {path: value for path, value in changes.items() if path != "ranges"}
        new = self.exact().changed(rest) if rest else self
        if "ranges" in changes:
            rows = self.rows_of_ranges(changes["ranges"])
        else:
            rows = tuple(self.ranges_following(new))
        # The values have been checked, and a second check would slow every slider.
        new = new.model_copy(update={"ranges": rows})
        new._check_ranges()
        return new

    @staticmethod
    def rows_of_ranges(given: Any) -> tuple[tuple[str, float, float], ...]:
        """Checks their form, but not that they suit any values."""
        return _Rows.parse({"ranges": given}).ranges

    def ranges_following(self, new: "Ranged") -> list[tuple[str, float, float]]:
        """These ranges, as they must be to go with the `new` values."""
        rows = []
        for path, low, high in self.ranges:
            if _is_number(value := new.value_at(path)):
                if not low <= value <= high:
                    low, high = self.range_at(path, low, high).moved_to(value)
                rows.append((path, float(low), float(high)))
        return rows

    @model_validator(mode="after")
    def _ranges_fit(self) -> Self:
        self._check_ranges()
        return self

    def _check_ranges(self) -> None:
        paths = [path for path, _low, _high in self.ranges]
        for path, low, high in self.ranges:
            if problem := self._problem_with(path, low, high, paths):
                raise InputError(problem, "ranges")

    def _problem_with(self, path: str, low: float, high: float, paths: list[str]) -> str:
        try:
            declared, value = self.declaration(path), self.value_at(path)
        except (LookupError, ValueError):
            return _("Ranges: there is no parameter called {name}.", name=quoted(path))
        least, most = self.limits_at(path)
        if not _is_number(value) or path.startswith("ranges"):
            wording = _("{name} is not a number here, so it cannot have a range.")
        elif paths.count(path) > 1:
            wording = _("{name} has two ranges. Keep one of them.")
        elif low > high:
            wording = _("The range of {name} is upside down: {low} is above {high}.")
        elif low < least or high > most:
            wording = _("The range of {name} must lie within its limits, {least} to {most}.")
        elif not low <= value <= high:
            wording = _("The range of {name}, {low} to {high}, must hold its value, {value}.")
        else:
            return ""
        numbers = {"low": low, "high": high, "least": least, "most": most, "value": value}
        control = control_at(path) or Shown(_(declared.label), declared.show)
        shown = {
            key: control.spell(each) for key, each in numbers.items() if f"{{{key}}}" in wording
        }
        return wording.format(name=f"“{control.label}” ({path})", **shown)


def _is_number(value: Any) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300


def share_of_marked(survivors: Any, marked: Any) -> tuple[float, float, float]:
    """The low value, the share and the high value for "17 of 20": Jeffreys's 90% interval."""
    if not all(_is_number(n) and n >= 0 and n % 1 == 0 for n in (survivors, marked)) or not marked:
        raise InputError(_("Give two whole numbers of animals, such as 17 of 20."))
    if survivors > marked:
        wording = _("{survivors} of {marked} is more than all of them.")
        raise InputError(wording.format(survivors=int(survivors), marked=int(marked)))
    share = significant(survivors / marked, 6)
    low, high = betaincinv(survivors + 0.5, marked - survivors + 0.5, [0.05, 0.95])
    return min(significant(low, 3), share), share, max(significant(high, 3), share)
