"""What is kept of one draw from the ranges: who wins from its start. It needs no map or proof."""

import math

import numpy as np

from ..catalogue import Doubt, Outcome
from ..language import N_
from . import equilibria
from .dynamics import orbit
from .fate import Landscape
from .parameters import Basins

_OF_TWO = {
    "extinction": N_("both species die out"),
    "native": N_("only the native is left"),
    "invader": N_("the invader wins"),
    "coexistence": N_("both species last"),
    "undecided": N_("no stable balance is reached"),
}
_OF_ONE = _OF_TWO | {
    "extinction": N_("the population dies out"),
    "native": N_("the population lasts"),
}
NATIVE_LASTS, NATIVE_LOST = N_("the native lasts"), N_("the native dies out")
"""Whatever becomes of the invader."""
_NATIVES_FATE = {
    "extinction": (NATIVE_LOST,),
    "invader": (NATIVE_LOST,),
    "native": (NATIVE_LASTS,),
    "coexistence": (NATIVE_LASTS,),
}


def native_adults_left(
    ending: equilibria.Outcome, rest: equilibria.Equilibrium | None
) -> float | None:
    """In the long run, for what `Landscape.destination` gives. None where that is undecided."""
    if ending == "undecided":
        return None
    return float(rest.state[1]) if rest else 0.0


def outcome(p: Basins) -> Outcome:
    ending, rest = Landscape(p).destination(p.initial)
    adults = orbit(p, p.initial, math.ceil(p.years))[:, 1]
    return Outcome(
        headline=native_adults_left(ending, rest),
        conclusion=(_OF_ONE if len(p.species) == 1 else _OF_TWO)[ending],
        time=np.arange(float(len(adults))),
        future=adults,
        also_true=_NATIVES_FATE.get(ending, ()),
    )


# The headline jumps from one basin to the next, so 128 draws would rank its inputs poorly.
DOUBT = Doubt("native_adults_left", outcome, draws=512)
