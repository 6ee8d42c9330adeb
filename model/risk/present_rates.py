"""The rates that the population lives under today, to set against its counts."""

import math
from dataclasses import replace

from ..matrix.counting import present_number
from ..matrix.reconcile import Rates, disagrees
from ..matrix.spectrum import perron_root
from .environment import RandomEnvironment, environment_of
from .parameters import Risk
from .threats import spared_by_threats

_FULL = 0.9
"""From this share of the room on, it is the room that explains steady counts."""


def _threatened(p: Risk, years: RandomEnvironment) -> Rates:
    cycle = replace(years.mean, mature_stages=tuple(years.mature.nonzero()[0].tolist()))
    return Rates(cycle, p.time_step, spared_by_threats(p.with_only(), years.mature))


def yearly_trend(p: Risk, stochastic_growth: float) -> float:
    """The mature animals' change in a year, as a share, where there is room and no action.

    It has hunting and catastrophes, and the cost of bad years that `stochastic_growth` shows.
    """
    years = environment_of(p)
    bad_years = (stochastic_growth - math.log(perron_root(years.mean.matrix))) / p.time_step
    return math.expm1(min(_threatened(p, years).yearly_log_growth + bad_years, 700))


def rates_today(p: Risk) -> Rates:
    """The mean rates, with hunting and catastrophes but with no action."""
    rates = _threatened(p, environment_of(p))
    full = p.ceiling and (present_number(p) or 0) >= _FULL * p.ceiling
    if full and rates.growth > 1 and not disagrees(p.counts, 0):
        return replace(rates, spared=rates.spared / rates.growth)
    return rates
