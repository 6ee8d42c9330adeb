"""The rates that the population lives under today, to set against its counts."""

from dataclasses import replace

from ..matrix.counting import present_number
from ..matrix.reconcile import Rates, disagrees
from .parameters import Risk
from .threats import spared_by_threats
from .years import Years

_FULL = 0.9
"""From this share of the room on, it is the room that explains steady counts."""


def rates_today(p: Risk) -> Rates:
    """The mean rates, with hunting and catastrophes but with no action."""
    years = Years(p)
    cycle = replace(years.mean, mature_stages=tuple(years.mature.nonzero()[0].tolist()))
    rates = Rates(cycle, p.time_step, spared_by_threats(p.with_only(), years.mature))
    full = p.ceiling and (present_number(p) or 0) >= _FULL * p.ceiling
    if full and rates.growth > 1 and not disagrees(p.counts, 0):
        return replace(rates, spared=rates.spared / rates.growth)
    return rates
