"""Priced plans as points of cost against outcome, and those that are the best for their money."""

import math
from collections.abc import Iterator, Sequence

from ..choice import Test, lead_of
from .budget import PlanOutcome, best_by_budget, best_within, plan_taking


def telling_measure(plans: Sequence[PlanOutcome]) -> Test:
    """The first outcome by which the best at any price beats doing nothing, or else the minimum."""
    return lead_of(best_within(plans, None).prospect, plan_taking(plans, ()).prospect) or "fewest"


def nearest_plan(plans: Sequence[PlanOutcome], cost: float, outcome: float) -> PlanOutcome:
    """To a cost and a value of the `telling_measure`, each as a share of its greatest.

    Of plans that share a point, one that is the best for its money is taken.
    """
    measure, best = telling_measure(plans), best_by_budget(plans).values()
    width = max(plan.cost for plan in plans) or 1
    height = max(getattr(plan.prospect, measure) for plan in plans) or 1

    def distance(plan: PlanOutcome) -> tuple[float, bool]:
        up = (getattr(plan.prospect, measure) - outcome) / height
        return math.hypot((plan.cost - cost) / width, up), plan not in best

    return min(plans, key=distance)


def dearer_and_better(
    plans: Sequence[PlanOutcome], than: PlanOutcome, budget: float
) -> Iterator[tuple[float, PlanOutcome]]:
    """Each larger budget, least first, whose best plan clearly beats this one, with that plan."""
    for larger, plan in best_by_budget(plans).items():
        if plan.cost > budget and than.actions in plan.beats:
            yield larger, plan
