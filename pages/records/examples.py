"""Simulated records, for the presets."""

import random
from collections import Counter
from collections.abc import Sequence
from typing import Any

from components.page import Preset
from model.language import N_
from model.provenance import Example

_FIRST_YEAR = 2016
_GOOD_AND_BAD = (0.78, 0.72, 0.8, 0.58, 0.76, 0.83, 0.7, 0.79)


def simulated(
    survival: Sequence[float], detection: float, adults: int, young: int = 0, *, seed: int = 1
) -> list[list[Any]]:
    """Histories of so many marked in each year but the last. The young survive half as well."""
    # Unlike NumPy's, this generator's stream is promised never to change.
    luck, tally = random.Random(seed).random, Counter[tuple[str, bool]]()
    for marked in range(len(survival)):
        for is_young in [False] * adults + [True] * young:
            history, is_alive = "0" * marked + "1", True
            for year in range(marked, len(survival)):
                is_alive &= luck() < survival[year] / (2 if is_young and year == marked else 1)
                history += "01"[is_alive and luck() < detection]
            tally[history, is_young] += 1
    return [[own, count, *["young"] * young] for (own, young), count in sorted(tally.items())]


def _collars() -> list[list[int]]:
    luck = random.Random(2).random
    years = enumerate(_GOOD_AND_BAD, _FIRST_YEAR)
    return [
        [year, 30, sum(luck() < survival + 0.06 for _ in range(30))] for year, survival in years
    ]


_RINGED = {"histories": simulated(_GOOD_AND_BAD, 0.6, 40), "first_year": _FIRST_YEAR}
_CHICKS = {"histories": simulated(_GOOD_AND_BAD, 0.6, 25, 60, seed=2), "first_year": _FIRST_YEAR}
_FEW = {"histories": simulated(_GOOD_AND_BAD[:3], 0.25, 6), "first_year": _FIRST_YEAR}
_CENSUS = ("histories", "fates")
EXAMPLES = [
    Example("ringed", N_("Ringed birds (simulated)"), _CENSUS, _RINGED),
    Example("chicks", N_("Birds and their chicks (simulated)"), _CENSUS, _CHICKS),
    Example("collars", N_("Collared deer (simulated)"), _CENSUS, {"fates": _collars()}),
    Example("few", N_("A young study (simulated)"), _CENSUS, _FEW),
]
_LABELS = (N_("Ringed adults"), N_("Some ringed as chicks"), N_("Collars"), N_("Too few so far"))
PRESETS = [
    Preset(label, example.values, N_("These records are simulated, and of no real population."))
    for label, example in zip(_LABELS, EXAMPLES, strict=True)
]
