"""How many more years of counting would tell a rise from a fall."""

from functools import lru_cache

import numpy as np
from scipy.special import stdtr

from .walk import Walk

LONGEST_WAIT = 50


@lru_cache(maxsize=8)
def years_to_settle(walk: Walk) -> int | None:
    """Yearly counts until the 95% interval leaves out zero, if the trend and the scatter hold.

    None if `LONGEST_WAIT` would not do. W is tridiagonal, so each further count adds one term to
    the information gᵀW⁻¹g, by a step of its LDLᵀ factorisation.
    """
    share, trend = walk.fits.share, abs(walk.drift().quantile(0.5))
    variance = walk.fits.scatter / walk.freedom
    pivot, carried, information = np.full_like(share, np.inf), 0 * share, 0 * share
    for more, gap in enumerate([*walk.gaps, *[1] * LONGEST_WAIT], 1 - len(walk.gaps)):
        carried = gap + share * carried / pivot
        pivot = (1 - share) * gap + 2 * share - share**2 / pivot
        information = information + carried**2 / pivot
        if more > 0:
            sure = stdtr(walk.freedom + more, trend * np.sqrt(information / variance))
            if walk.weights @ sure >= 0.975:
                return more
    return None
