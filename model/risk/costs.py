"""What actions cost within the horizon. Nothing is discounted."""

import math
from collections.abc import Iterable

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


def fits(cost: float, budget: float | None) -> bool:
    """None sets no limit. Costs of 0.1 and 0.2 fit a budget of 0.3, whatever the rounding."""
    return budget is None or cost <= budget * (1 + 1e-12)
