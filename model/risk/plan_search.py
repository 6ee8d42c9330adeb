"""The best plan for a budget, where there are too many plans to simulate them all in full.

Plans over the budget are dropped first, and the best of the rest is then the true best. If those
are still too many, each gets a few runs on shared years, and only a shortlist gets every run: the
two stages of a screening and selection procedure. A better plan can then be missed.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Literal

from ..actions import Plan
from ..census import Futures
from ..choice import choose, standing_of
from ..costs import plans_within_budget
from ..goals import prospect_of
from .budget import PlanOutcome, every_plan, simulated_plans
from .environment import environment_of
from .parameter_draws import side_by_side
from .parameters import Risk
from .simulation import check_survival, simulations_allowed

Coverage = Literal["all", "affordable", "shortlist"]
"""Which plans were simulated in full: every one, every one within the budget, or fewer."""
_SCREENING_SHARE = 1 / 3
"""Of the time that a job may take."""
_FEWEST_SCREENING_RUNS, _SHORTEST_LIST, _LONGEST_LIST = 20, 3, 16
_MOST_SCREENED = 1_000_000
"""Plans × runs × stages, which bounds the memory."""


def can_simulate_all(p: Risk) -> bool:
    """Whether `searched_plans` is `every_plan`, on which neither costs nor the budget bear."""
    return 2 ** len(p.possible_actions) <= simulations_allowed(p, environment_of(p))


def searched_plans(p: Risk, known: Mapping[Plan, Futures] | None = None) -> list[PlanOutcome]:
    """As `every_plan`, or where that is too large a job, the plans that could be the best.

    No action, each action alone and all together are always among them.
    """
    if can_simulate_all(p):
        return every_plan(p, known)
    years, every = environment_of(p), tuple(p.possible_actions)
    always = list(dict.fromkeys([(), *((key,) for key in every), every]))
    costs, allowed = plans_within_budget(p), simulations_allowed(p, years)
    others = [plan for plan in costs if plan not in always]
    if others and len(always) + len(others) > allowed:
        screening = max(1, int(allowed * _SCREENING_SHARE))
        places = min(allowed - screening - len(always), _LONGEST_LIST)
        runs = min(screening * p.runs, _MOST_SCREENED // p.size) // len(costs)
        if places >= _SHORTEST_LIST and runs >= _FEWEST_SCREENING_RUNS:
            check_survival(p, years)
            others = [plan for plan in _most_promising(p, costs, runs) if plan not in always]
            del others[places:]
    return simulated_plans(p, always + others, known)


def _most_promising(p: Risk, costs: Mapping[Plan, float], runs: int) -> list[Plan]:
    """In turn, the next that `choose` would take and the next by outcome alone.

    The first kind hold the cheapest of those that do alike, and the second the ones to match.
    """
    tried = side_by_side(p, list(costs), runs)
    # With the noise of so few runs, nearly every plan would tie and the cheapest be taken.
    left = {
        plan: replace(prospect_of(own), noise=0, cost=costs[plan], actions=len(plan))
        for plan, own in tried.items()
    }
    by_outcome = sorted(left, key=lambda key: standing_of(left[key]))
    by_choice: list[Plan] = []
    while left and len(by_choice) < _LONGEST_LIST + len(p.kinds) + 2:
        by_choice.append(best := choose(left).order[0])
        del left[best]
    return list(dict.fromkeys(chain(*zip(by_choice, by_outcome, strict=False))))


def coverage(p: Risk, plans: Sequence[PlanOutcome]) -> Coverage:
    """How far `plans` go towards all that `p` allows."""
    if len(plans) == 2 ** len(p.possible_actions):
        return "all"
    missing = plans_within_budget(p).keys() - {plan.actions for plan in plans}
    return "shortlist" if missing else "affordable"
