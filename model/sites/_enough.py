"""The least that would be enough: founders to release, or newcomers to bring in regularly."""

import math
from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Literal

from ..choice import fits
from ..goals import is_sure_enough
from ._parameters import Move, Site, Sites
from ._simulation import Futures, Simulation
from ._size import as_a_trial

DIVERSITY_AIM = 0.9
"""The gene diversity that breeding programmes aim to keep."""
Purpose = Literal["goal", "diversity"]
"""To meet the goal; or that, and to keep the `DIVERSITY_AIM` too."""
Way = Literal["founders", "newcomers"]
Risks = Mapping[str, float]
"""By site, the greatest risk that a plan may leave it."""
_INTERVALS = (20, 15, 10, 7, 5)
"""In years, for one pair of newcomers. More pairs come at the last of these."""
_MOST_AT_ONCE = 500
_CLEAR = 3.5
"""Standard errors from its mark at which a trial needs no further runs."""


@dataclass(frozen=True)
class Proposal:
    """A plan other than the one set, and what comes of it."""

    moves: tuple[Move, ...]
    """The whole plan."""
    changed: tuple[Move, ...]
    """Those of them that were resized or added."""
    animals: int
    """In those, within the horizon."""
    goal_chance: float
    gene_diversity: float | None
    site_risks: list[float]
    runs: int


@dataclass(frozen=True)
class Enough(Proposal):
    way: Way
    purpose: Purpose
    is_enough: bool
    """If not, this is the most that was tried."""


def serves(p: Sites, purpose: Purpose, goal_chance: float, diversity: float | None) -> bool:
    keeps_diversity = purpose == "goal" or (diversity or 0) >= DIVERSITY_AIM
    return keeps_diversity and is_sure_enough(goal_chance, p.goal_certainty)


def _trial(p: Sites, purpose: Purpose, most_risks: Risks) -> bool:
    """Whether these values serve the purpose. It stops once the runs so far leave no doubt."""
    batches = []
    for batch in Simulation(p).batches():
        batches.append(batch)
        so_far, wanted = Futures.of(batches), p.goal_certainty
        error = math.sqrt(wanted * (1 - wanted) / so_far.runs) + 1e-12
        leads = [(1 - so_far.share_missed - wanted) / error]
        if purpose == "diversity":
            kept = so_far.diversity[~so_far.lost[:, -1], -1]
            error = kept.std() / math.sqrt(len(kept)) + 1e-12 if len(kept) > 20 else math.inf
            leads.append(((so_far.last_diversity or 0) - DIVERSITY_AIM) / error)
        if min(leads) < -_CLEAR or (min(leads) > _CLEAR and not most_risks):
            return bool(min(leads) > 0)
    risks = dict(zip(p.names, so_far.site_lost.mean(axis=0), strict=True))
    is_harmless = all(risks[name] <= most + 1e-9 for name, most in most_risks.items())
    return is_harmless and serves(p, purpose, 1 - so_far.share_missed, so_far.last_diversity)


def _proposal(p: Sites, trial: Sites) -> Proposal:
    futures = Simulation(trial).futures()
    changed = tuple(move for move in trial.plan if move not in p.moves)
    animals = sum(map(p.moved, changed))
    outcome = (
        1 - futures.share_missed,
        futures.last_diversity,
        futures.site_lost.mean(axis=0).tolist(),
    )
    return Proposal(trial.moves, changed, animals, *outcome, futures.runs)


def _least(
    p: Sites,
    way: Way,
    purpose: Purpose,
    plan_at: Callable[[int], list[Move]],
    steps: range,
    most_risks: Risks,
) -> Enough | None:
    """By bisection over plans that grow with the step. None if none can be simulated."""
    trial_at = cache(lambda step: as_a_trial(p.with_moves(plan_at(step))))
    steps = steps[: bisect_left(steps, True, key=lambda step: trial_at(step) is None)]
    holds = cache(lambda step: _trial(trial_at(step) or p, purpose, most_risks))
    if not steps:
        return None
    low, high = 0, 0
    while not holds(steps[high]) and high < len(steps) - 1:  # Small plans are the quick ones.
        low, high = high + 1, min(3 * high + 3, len(steps) - 1)
    least = bisect_left(steps, True, low, high, key=holds) if holds(steps[high]) else high
    for step in steps[least:]:  # All the runs may yet overturn a trial that stopped early.
        found = _proposal(p, trial_at(step) or p)
        if is_enough := serves(p, purpose, found.goal_chance, found.gene_diversity):
            break
    return Enough(**vars(found), way=way, purpose=purpose, is_enough=is_enough)


def _resized(move: Move, factor: float) -> Move:
    """In whole animals, with the sexes in the same ratio as nearly as can be."""
    animals = math.floor(move.animals * factor + 1e-9)
    females = math.floor(animals * move.females / max(1, move.animals) + 0.5)
    if animals > 1 and move.females and move.males:
        females = min(max(females, 1), animals - 1)
    return move.model_copy(update={"females": females, "males": animals - females})


def _most_at_once(site: Site) -> int:
    return _MOST_AT_ONCE if site.room is None else min(site.room, _MOST_AT_ONCE)


def _a_pair(p: Sites, year: int) -> Move:
    """To the site that can raise most young, on the terms of her dearest and least sure move."""
    site = max(p.sites, key=lambda site: (_most_at_once(site) * site.quality, site.females))
    survival = min((move.survival for move in p.moves), default=1.0)
    paid = [move for move in p.moves if move.cost]
    cost = max((m.cost for m in [m for m in paid if m.source is None] or paid), default=0.0)
    return Move(site=site.name, females=1, males=1, year=year, survival=survival, cost=cost)


def least_founders(
    p: Sites, purpose: Purpose, earliest: int = 0, most_risks: Risks | None = None
) -> Enough | None:
    """Her releases from that year on, all resized alike; or one release, to sites that are empty.

    None where there is no such release.
    """
    moves = list(p.moves)
    if p.starts_empty and not p.releases and earliest < p.years:
        moves.append(_a_pair(p, earliest))
    own = [m for m in p.with_moves(moves).releases if m.year >= earliest]
    if not own:
        return None
    largest = max(own, key=lambda move: move.animals)
    most = max(largest.animals, _most_at_once(p.sites[p.names.index(largest.site)]))
    others = p.with_moves([move for move in p.moves if move not in own])

    def plan_at(animals: int) -> list[Move]:
        return [_resized(m, animals / largest.animals) if m in own else m for m in moves]

    return _least(
        others, "founders", purpose, plan_at, range(min(2, most), most + 1), most_risks or {}
    )


def least_newcomers(p: Sites, purpose: Purpose, earliest: int = 0) -> Enough | None:
    """Unrelated pairs besides her own plan, up to the horizon: first more often, then more of them.

    They begin an interval after any founding releases. None where that leaves no time.
    """
    pair = _a_pair(p, earliest)
    most = max(1, _most_at_once(p.sites[p.names.index(pair.site)]) // 2)

    def plan_at(step: int) -> list[Move]:
        every, pairs = (
            _INTERVALS[min(step, len(_INTERVALS) - 1)],
            max(1, step - len(_INTERVALS) + 2),
        )
        year = max(earliest, p.founded and p.founded + every - 1)
        terms = {"females": pairs, "males": pairs, "year": year, "every": every}
        return [*p.moves, pair.model_copy(update=terms | {"until": max(p.years, year + 1)})]

    steps = range(len(_INTERVALS) + most - 1)
    first = next((step for step in steps if plan_at(step)[-1].year < p.years), None)
    if first is None or (p.starts_empty and not p.releases):
        return None
    return _least(p, "newcomers", purpose, plan_at, steps[first:], {})


def within_budget(p: Sites) -> Proposal | None:
    """Her plan with fewer animals, alike in each move that has a cost. None if too large to try."""
    largest = max((move.animals for move in p.plan if move.cost), default=1)

    def with_only(animals: int) -> Sites:
        return p.with_moves([_resized(m, animals / largest) if m.cost else m for m in p.moves])

    too_many = bisect_left(
        range(largest), True, key=lambda n: not fits(with_only(n).cost, p.budget)
    )
    trial = as_a_trial(with_only(max(0, too_many - 1)))
    return _proposal(p.with_moves([m for m in p.moves if not m.cost]), trial) if trial else None
