"""What the clearing does: when a habitat is gone, how deaths rise, and what would be without it."""

import math

import numpy as np

from ..solver import ROUGH
from .balance import Conditions, settled_females
from .dynamics import areas, project, raised_death_rate, response_end
from .parameters import Habitat


def is_cleared(p: Habitat) -> bool:
    return p.loss_end_year > p.start_year and bool(p.swamp_loss_rate or p.beach_loss_rate)


def without_action(p: Habitat) -> Habitat:
    """With clearing up to the horizon, and so no restoration. It is `p` if that changes nothing."""
    end = p.start_year + p.years
    if p.loss_end_year >= end or not (p.swamp_loss_rate or p.beach_loss_rate):
        return p
    unrestored = {"swamp_restoration_rate": 0, "beach_restoration_rate": 0}
    return p.model_copy(update={"loss_end_year": end, **unrestored})


def no_young(p: Habitat) -> bool:
    return not p.recruitment * p.clutch


def death_multiple(p: Habitat) -> float:
    """How many times higher clearing makes the death rate; 1 if it does not in these years."""
    return raised_death_rate(p) / p.death_rate if p.death_rate and response_end(p) > 0 else 1.0


def intact(p: Habitat) -> float:
    """Where the females would settle with no clearing."""
    uncleared = p.model_copy(update={"swamp_loss_rate": 0, "beach_loss_rate": 0})
    return settled_females(uncleared) or 0.0


def first_gone(p: Habitat) -> tuple[float, str]:
    """The year, infinite if none goes or even past the horizon, and "swamp" or "beach"."""
    years = (p.start_year + (area.gone_after or math.inf) for area in areas(p))
    return min(zip(years, ("swamp", "beach"), strict=True), key=lambda gone: gone[0])


def females_at_the_end(p: Habitat) -> float:
    """Midway between the estimates, by a rough run."""
    return float(project(p, np.array([p.years]), ROUGH)[::2].mean())


def is_gone_by(p: Habitat, year: float) -> bool:
    """Whether a habitat would be gone, were the clearing to go on until that year."""
    until_then = areas(p.model_copy(update={"loss_end_year": year}))
    return any(area.gone_after is not None for area in until_then)


def balance_when_clearing_ends(p: Habitat) -> float | None:
    """The females, midway between the estimates. None unless it ends after the horizon."""
    end = areas(p)[0].loss_end
    if not is_cleared(p) or end <= p.years:
        return None
    return sum(Conditions.at(p, end * (1 - 1e-9), each).females for each in ("low", "high")) / 2
