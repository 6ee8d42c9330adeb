"""The hunting that a case is judged on, and its limit: one source for every sentence."""

import math
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Context

from components.quantities import Share
from model.hunting import thresholds
from model.hunting.dynamics import final_effort
from model.hunting.parameters import Hunting
from model.language import _, significant

_CLOSE = 0.25
"""Hunting within this share of its limit is a close call."""


class RoundedDown(Share):
    """A limit, spelled so that hunting at the figure shown can be borne."""

    def __str__(self) -> str:
        return str(Share(_rounded_down(self.value, self.digits), self.digits))


@dataclass(frozen=True, kw_only=True)
class Limit:
    at_nests: bool
    """Whether it is the hunting of breeding females, or else that of females all year."""
    hunted: float
    """In the long run."""
    bearable: float | None
    """None if there is no such level: as a rule, the females decline even without this hunting."""

    @property
    def quarry(self) -> str:
        return _("breeding females") if self.at_nests else _("females")

    @property
    def close(self) -> bool:
        if self.bearable is None:
            return False
        return abs(self.hunted - self.bearable) <= _CLOSE * self.bearable

    def figures(self, digits: int = 2) -> tuple[Share, Share]:
        """The hunting and its limit, or 0 for none, with the digits that keep them in order."""
        bearable = self.bearable or 0.0
        within = self.hunted <= bearable + thresholds.STEADY
        while digits < 6 and within != (
            significant(self.hunted, digits) <= _rounded_down(bearable, digits)
        ):
            digits += 1
        return Share(self.hunted, digits), RoundedDown(bearable, digits)


def _rounded_down(share: float, digits: int) -> float:
    # 0.35 − 0.12 is a hair under 0.23 in floats, and must not become 0.22.
    return float(Context(digits, ROUND_FLOOR).create_decimal(f"{share:.11f}"))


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
