"""The least shade, and the least cooling, that give the wanted share of sons."""

import math

import numpy as np

from ..refusal import check_time
from ..search import break_even
from .parameters import Beach
from .season import hatching, hatchlings, nests_today, sex_steepness, sons_share

_PARTS = 8
_FINEST = 1e-4
"""In °C. A window of cooling narrower than this may be passed over."""


def shade_needed(p: Beach) -> float | None:
    """The least share of the eggs to shade, at the final warming. None if all is not enough.

    The sons in excess of the wanted share are linear in the share shaded, so this is exact.
    """
    ends = hatchlings(p, p.warming, [0, 1])
    in_sun, in_shade = (ends.sons - p.wanted_male_share * ends.total).tolist()
    if in_sun >= 0:
        return 0.0
    return in_sun / (in_sun - in_shade) if in_shade >= 0 else None


def cooling_needed(p: Beach) -> float:
    """The least cooling of every nest, in °C, from no shade at all and at the final warming.

    The share of sons can fall as a beach cools, when hot nests of daughters begin to survive. So
    stretches of cooling are searched in order, and one is passed over only where a bound shows
    that it holds no answer: in each nest, both hatching and the share of sons rise with cooling.
    """
    today, eggs = nests_today(p)
    warmed, wanted = today + p.warming, p.wanted_male_share

    def excess_sons(cooling: float) -> float:
        cooled = warmed - cooling
        return float(hatching(p, cooled) * (sons_share(p, cooled) - wanted) @ eggs)

    def first_between(least: float, most: float) -> float | None:
        check_time()
        edges = np.linspace(least, most, _PARTS + 1)
        cooled = warmed - edges[:, None]
        live, excess = eggs * hatching(p, cooled), sons_share(p, cooled) - wanted
        bounds = (np.where(excess[1:] > 0, live[1:], live[:-1]) * excess[1:]).sum(axis=1)
        for part in np.flatnonzero(bounds >= 0):
            low, high = edges[part : part + 2].tolist()
            if high - low > _FINEST:
                found = first_between(low, high)
            else:
                found = break_even(excess_sons, low, high, within=1e-10)
            if found is not None:
                return found
        return None

    if excess_sons(0) >= 0:
        return 0.0
    just_enough = p.pivotal_temperature + math.log((1 - wanted) / wanted) / sex_steepness(p)
    for_every_nest = max(0.0, float(warmed.max()) - just_enough)
    found = first_between(0, for_every_nest + _FINEST)
    return for_every_nest if found is None else found
