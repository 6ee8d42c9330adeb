"""The push that works for nine in ten of the values within the ranges."""

import math
from bisect import bisect_left

import numpy as np

from ..language import significant
from ..refusal import check_time
from ..uncertainty import drawn
from .fate import Landscape
from .parameters import Basins
from .pushes import is_wanted, pushed

CHANCE = 0.9
_DRAWS, _PATIENCE = 256, 5000


def safer_share(p: Basins, push: str, least: float, yardstick: float) -> float | None:
    """The least round share from `least` up, as for `Advice`. None if none that is tried will do.

    A cull takes that share of however many there are, while a release is a fixed number.
    """
    lands = [Landscape(each) for each in drawn(p, _DRAWS)[1] if isinstance(each, Basins)]
    spare = math.floor((1 - CHANCE) * len(lands))

    def is_enough(share: float) -> bool:
        failures = 0
        for land in lands:
            check_time()
            amount = share * (land.p.initial[3] if push == "cull_adults" else yardstick)
            failures += not is_wanted(land, pushed(land.p.initial, push, amount), _PATIENCE)
            if failures > spare:
                return False
        return True

    if push == "release_adults":
        shares = sorted({significant(each, 2) for each in least * np.geomspace(1, 1000, 150)})
    else:
        shares = [hundredths / 100 for hundredths in range(1, 101)]
    shares = [share for share in shares if share >= least]
    # Under Ricker more may not be better, but the search only ever returns a share that it tried.
    found = bisect_left(shares, True, key=is_enough)
    return shares[found] if found < len(shares) else None
