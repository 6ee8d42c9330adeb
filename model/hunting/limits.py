"""The hunting that a scenario is judged on, and how much of it can be borne."""

import math
from dataclasses import dataclass

from ..language import rounded_down, significant
from . import thresholds
from .dynamics import final_effort
from .parameters import Hunting

_CLOSE = 0.25
"""Hunting within this share of its limit is a close call."""


@dataclass(frozen=True, kw_only=True)
class Limit:
    at_nests: bool
    """Whether it is the hunting of breeding females, or else that of females all year."""
    hunted: float
    """In the long run."""
    bearable: float | None
    """None if there is no such level: as a rule, the females decline even without this hunting."""

    @property
    def close(self) -> bool:
        if self.bearable is None:
            return False
        return abs(self.hunted - self.bearable) <= _CLOSE * self.bearable

    def digits_needed(self, digits: int) -> int:
        """At least `digits`, and enough to keep the hunting and its limit in order once rounded."""
        bearable = self.bearable or 0.0
        within = self.hunted <= bearable + thresholds.STEADY
        while digits < 6 and within != (
            significant(self.hunted, digits) <= rounded_down(bearable, digits)
        ):
            digits += 1
        return digits


def limit_of(p: Hunting) -> Limit:
    """Of hunting at the nests, if there is any or this is the iguana; else of that all year."""
    if p.judged_at_nests:
        return Limit(at_nests=True, hunted=final_effort(p), bearable=thresholds.bearable_effort(p))
    bearable = thresholds.bearable_year_round(p, 0)
    if bearable is not None:
        bearable = max(0.0, bearable) if bearable > -thresholds.STEADY else None
    return Limit(at_nests=False, hunted=p.year_round()[1], bearable=bearable)


def long_run_trend(p: Hunting) -> float:
    """The yearly rate of change of females, under the hunting that holds in the end."""
    return thresholds.female_trend(p, final_effort(p))


def can_bear(p: Hunting) -> bool:
    """Whether breeding keeps up with deaths in the end. Females that never die are no proof."""
    return thresholds.growth_rate(p, final_effort(p)) > -thresholds.STEADY


def declines_unhunted(p: Hunting) -> bool:
    return thresholds.smallest_cut(p) is None


def year_the_limit_is_passed(p: Hunting) -> float | None:
    """When rising hunting, left alone, passes what can be borne. None if it starts past it."""
    bearable = thresholds.bearable_effort(p)
    if bearable is None or p.effort > bearable:
        return None
    odds = math.log(bearable / (1 - bearable)) - math.log(p.effort / (1 - p.effort))
    return p.start_year + min(odds / p.effort_growth, 1e9)


def trend_under(p: Hunting, hunted: float, *, at_nests: bool) -> float:
    """The yearly rate of change of females, were this the constant hunting of that kind."""
    if at_nests:
        return thresholds.female_trend(p, hunted)
    rates = {"year_round_males": p.year_round()[0], "year_round_females": hunted}
    return thresholds.female_trend(p.model_copy(update=rates | {"year_round_cut": 0}), 0)


def with_rates_scaled(p: Hunting, births: float, deaths: float) -> Hunting:
    """With its birth and death rates multiplied by these factors."""
    rates = {"birth_rate": births * p.birth_rate, "death_rate": deaths * p.death_rate}
    return p.model_copy(update=rates)
