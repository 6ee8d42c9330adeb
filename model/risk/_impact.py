"""What removals do to a population, as regulators ask for it: against the same years without."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..catalogue import Array
from ..census import Futures
from ..refusal import InputError
from ..uncertainty import drawn
from ._removals import animals_per_female
from .actions import REMOVALS
from .environment import environment_of
from .parameter_draws import under_plans
from .parameters import Risk
from .simulation import check_size, first_numbers, simulate_each
from .start import follows_females
from .uncertainty import DOUBT

_TWENTIETH_PERCENTILE = 0.842


@dataclass(frozen=True, kw_only=True)
class Impact:
    removals: float
    size_ratio: float
    """Mean mature animals at the horizon with the removals, over those without."""
    growth_ratio: float
    """Its root for one year."""
    size_ratio_interval: tuple[float, float]
    growth_ratio_interval: tuple[float, float]
    """The central 95% of the ratios of single runs, each against its twin on the same years."""
    goal_chance: float
    size_ratio_uncrowded: float | None = None
    """With no room set. Crowding can hide an impact."""


def without_removals(p: Risk) -> Risk:
    return p.with_terms(REMOVALS.key, size=0)


def _yearly(p: Risk, ratio: float) -> float:
    return float(ratio ** (1 / (p.steps * p.time_step)))


def _size_ratio(own: Array, without: Array) -> float | None:
    return float(own.mean() / without.mean()) if without.any() else None


def impact_of(p: Risk, own: Futures, without: Futures) -> Impact | None:
    """None if no run has any mature animals left even without the removals."""
    if (ratio := _size_ratio(own.last_mature, without.last_mature)) is None:
        return None
    lasts = without.last_mature > 0
    ratios = own.last_mature[lasts] / without.last_mature[lasts]
    low, high = np.quantile(ratios, [0.025, 0.975]).tolist()
    return Impact(
        removals=p.removing.size,
        size_ratio=ratio,
        growth_ratio=_yearly(p, ratio),
        size_ratio_interval=(low, high),
        growth_ratio_interval=(_yearly(p, low), _yearly(p, high)),
        goal_chance=1 - own.share_missed,
        size_ratio_uncrowded=ratio if p.ceiling is None else None,
    )


def _at_levels(p: Risk, levels: Sequence[float]) -> list[Impact | None]:
    trials = [p.with_terms(REMOVALS.key, size=level) for level in (0, *levels)]
    without, *futures = simulate_each(trials, environment_of(p))
    return [impact_of(own, runs, without) for own, runs in zip(trials[1:], futures, strict=True)]


def with_uncrowded(p: Risk, impacts: Sequence[Impact]) -> list[Impact]:
    if p.ceiling is None or not impacts:
        return list(impacts)
    free = _at_levels(p.model_copy(update={"ceiling": None}), [own.removals for own in impacts])
    ratios = (each.size_ratio if each else None for each in free)
    return [replace(own, size_ratio_uncrowded=r) for own, r in zip(impacts, ratios, strict=True)]


def impacts_at(p: Risk, levels: Sequence[float]) -> list[Impact]:
    """For each of these numbers removed a year."""
    check_size(p, environment_of(p), (1 + len(levels)) * (1 + (p.ceiling is not None)))
    return with_uncrowded(p, [each for each in _at_levels(p, levels) if each])


def size_ratio_over_ranges(p: Risk) -> tuple[float, float] | None:
    """Its 5th and 95th percentile, over the draws from `p.ranges`."""
    draws, plan = [d for d in drawn(p, DOUBT.draws)[1] if isinstance(d, Risk)], tuple(p.actions)
    both = under_plans(draws, [plan]), under_plans(list(map(without_removals, draws)), [plan])
    ran = (pair for pair in zip(*both, strict=True) if not isinstance(pair[0], InputError))
    ratios = (_size_ratio(*(own[plan].last_mature for own in pair)) for pair in ran)  # type: ignore[index]
    if not (known := [ratio for ratio in ratios if ratio is not None]):
        return None
    low, high = np.quantile(known, [0.05, 0.95]).tolist()
    return low, high


def upkeep_of(p: Risk, futures: Futures) -> float | None:
    """Where the goal is fewer animals: the mean removals in the last year."""
    if p.goal != "reduce":
        return None
    steps = min(p.steps, max(1, round(1 / p.time_step)))
    return float(futures.removed[-steps:].sum() / (steps * p.time_step))


def potential_removal(p: Risk) -> float | None:
    """Potential biological removal: Wade (1998), Calculating limits to the allowable human-caused
    mortality of cetaceans and pinnipeds."""
    if p.max_growth is None:
        return None
    is_of_females = p.unit == "females" or (p.unit == "unstated" and follows_females(p))
    share = (p.life_history and p.life_history.female_share) or 0.5
    each = 1 / share if is_of_females else animals_per_female(p)
    animals = each * float(first_numbers(p, environment_of(p)).sum())
    fewest = animals * math.exp(-_TWENTIETH_PERCENTILE * math.sqrt(math.log1p(p.survey_cv**2)))
    return p.max_growth / 2 * p.recovery_factor * fewest
