"""What actions cost within the horizon, in any model that has them. Nothing is discounted."""

import math
from collections.abc import Iterable, Sequence

from .actions import Managed, Plan
from .choice import fits as fits


def years_running(p: Managed, action: str) -> float:
    """For how many years of the horizon it is in force."""
    own, (steps, time_step) = p.action(action), p.timeline
    if own.kind.is_continuous:
        start, end = (min(year, steps * time_step) for year in own.period)
        return end - start
    return len(own.steps_in_force(steps, time_step)) * time_step


def cost_of(p: Managed, plan: Iterable[str]) -> float:
    """The one-off and yearly costs of the actions named. One with no cost given is free."""
    own = {key: p.action(key) for key in plan}
    return math.fsum(a.cost + a.yearly_cost * years_running(p, key) for key, a in own.items())


def has_cost(p: Managed, action: str) -> bool:
    own = p.action(action)
    return bool(own.cost or own.yearly_cost)


def has_prices(p: Managed) -> bool:
    """Whether there is a budget, or any action that is on has a cost."""
    return p.budget is not None or any(has_cost(p, key) for key in p.possible_actions)


def known_cost(p: Managed, plan: Sequence[str]) -> float | None:
    """None unless each action has a cost. Under a budget, one with none counts as free."""
    is_known = p.budget is not None or all(has_cost(p, name) for name in plan)
    return cost_of(p, plan) if is_known else None


def plans_within_budget(p: Managed) -> dict[Plan, float]:
    """Each combination of the actions that the budget pays for, with its cost."""
    each = {key: cost_of(p, [key]) for key in p.possible_actions}
    costs = {plan: math.fsum(each[key] for key in plan) for plan in p.plans()}
    return {plan: cost for plan, cost in costs.items() if fits(cost, p.budget)}
