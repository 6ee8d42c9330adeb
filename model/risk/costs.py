"""What actions cost within the horizon. Nothing is discounted."""

import math
from collections.abc import Iterable, Sequence

from ..choice import fits as fits
from .parameters import Risk


def years_running(p: Risk, action: str) -> float:
    """For how many years of the horizon it is in force."""
    start, end = (min(year, p.steps * p.time_step) for year in p.period_of(action))
    if action == "halt_loss":  # The room follows the years, and the other actions whole steps.
        return end - start
    first, last = (math.ceil((year - 1e-9) / p.time_step) for year in (start, end))
    return (last - first) * p.time_step


def cost_of(p: Risk, plan: Iterable[str]) -> float:
    """The one-off and yearly costs of the actions named. One with no cost given is free."""
    return math.fsum(
        getattr(p, f"{name}_cost") + getattr(p, f"{name}_yearly_cost") * years_running(p, name)
        for name in plan
    )


def has_cost(p: Risk, action: str) -> bool:
    return bool(getattr(p, f"{action}_cost") or getattr(p, f"{action}_yearly_cost"))


def known_cost(p: Risk, plan: Sequence[str]) -> float | None:
    """None unless each action has a cost. Under a budget, one with none counts as free."""
    is_known = p.budget is not None or all(has_cost(p, name) for name in plan)
    return cost_of(p, plan) if is_known else None
