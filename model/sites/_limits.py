"""What limits a population, found by switching each limit off in turn."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ..choice import CHANCES_ALIKE
from ..goals import chance_noise
from ._parameters import Sites
from ._simulation import Simulation
from ._size import as_a_trial

Limit = Literal["chance", "inbreeding", "mates", "room"]
_AMPLE_ROOM, _LEAST_MORE_ROOM = 300, 3
"""With no limit at all they could not be followed, so the room is only made ample."""


@dataclass(frozen=True)
class Relief:
    """The outcome without one limit."""

    limit: Limit
    goal_chance: float
    adults: float
    """The median at the horizon."""
    gene_diversity: float | None
    runs: int


def room_factor(p: Sites) -> int:
    """By which every site's room is multiplied, to switch that limit off."""
    wanted = max(_AMPLE_ROOM, 2 * (p.goal_number or 0) * (p.goal == "reach"))
    room = sum(site.room or 0 for site in p.sites)
    return max(_LEAST_MORE_ROOM, math.ceil(wanted / max(room, 1)))


def _without(p: Sites, limit: Limit) -> Sites:
    roomy = (
        site.model_copy(update={"room": site.room and site.room * room_factor(p)})
        for site in p.sites
    )
    changes: dict[Limit, dict[str, object]] = {
        "chance": {"variation": 0, "birth_variation": None, "catastrophe_odds": 0},
        "inbreeding": {"lethal_equivalents": 0},
        "mates": {},
        "room": {"sites": tuple(roomy)},
    }
    return p.model_copy(update=changes[limit])


def reliefs(p: Sites, is_crowded: bool) -> list[Relief]:
    """For each limit that can act, the greatest relief first. Room can if it `is_crowded`."""
    acting: dict[Limit, object] = {
        "chance": p.has_bad_years,
        "inbreeding": p.lethal_equivalents,
        "mates": True,
        "room": is_crowded,
    }
    found = []
    for limit in filter(acting.get, acting):
        if trial := as_a_trial(_without(p, limit)):
            own = Simulation(trial, needs_mates=limit != "mates").futures()
            adults = float(np.median(own.last_mature))
            found.append(Relief(limit, 1 - own.share_missed, adults, own.last_diversity, own.runs))
    return sorted(found, key=lambda each: -each.goal_chance)


def is_clearly_above(chance: float, other: float, runs: int) -> bool:
    """By more than two points, and than the luck of so many runs."""
    return chance - other > max(CHANCES_ALIKE, chance_noise((chance + other) / 2, runs))


def chief_limits(found: list[Relief], goal_chance: float) -> list[Relief]:
    """The one whose absence helps most, and any that cannot be told from it. None may help."""
    helpful = [own for own in found if is_clearly_above(own.goal_chance, goal_chance, own.runs)]
    return [
        own
        for own in helpful
        if not is_clearly_above(helpful[0].goal_chance, own.goal_chance, own.runs)
    ]
