"""Every combination of the actions, and the best that a budget can buy. See docs/models/risk.md.

`every_plan` simulates, and needs no costs. The rest only reads its answer, and so is quick.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from .batch import Plan
from .census import Futures
from .costs import cost_of, fits
from .parameters import Risk
from .ranking import is_better
from .simulation import check_size, check_survival, simulate_each
from .years import Years


@dataclass(frozen=True, kw_only=True)
class PlanOutcome:
    """What one combination of actions costs, and what comes of it by the horizon."""

    actions: Plan
    cost: float = 0
    expected_minimum: float
    mature: float
    """The median number of mature animals at the horizon."""
    risk: float
    beats: frozenset[Plan] = field(default=frozenset(), repr=False)
    """The plans that the runs show to be worse, by `ranking.is_better`."""


def _compared(futures: Mapping[Plan, Futures]) -> list[PlanOutcome]:
    return [
        PlanOutcome(
            actions=plan,
            expected_minimum=float(own.expected_minimum[-1]),
            mature=float(own.median_mature[-1]),
            risk=float(own.risk[-1]),
            beats=frozenset(rival for rival in futures if is_better(own, futures[rival])),
        )
        for plan, own in futures.items()
    ]


def every_plan(p: Risk, known: Mapping[Plan, Futures] | None = None) -> list[PlanOutcome]:
    """Each combination of `p.possible_actions` on the same random years, not yet `priced`.

    `known` are futures that have been simulated already. No action comes first.
    """
    names, years, known = p.possible_actions, Years(p), known or {}
    plans = [plan for size in range(len(names) + 1) for plan in combinations(names, size)]
    check_survival(p, years)
    check_size(p, years, len(plans))
    new = [plan for plan in plans if plan not in known]
    simulated = simulate_each([p.with_only(*plan) for plan in new], years)
    futures = {**known, **dict(zip(new, simulated, strict=True))}
    return _compared({plan: futures[plan] for plan in plans})


def priced(p: Risk, plans: Sequence[PlanOutcome]) -> list[PlanOutcome]:
    """With the costs that `p` gives, cheapest first."""
    with_costs = (replace(plan, cost=cost_of(p, plan.actions)) for plan in plans)
    return sorted(with_costs, key=lambda plan: (plan.cost, -plan.expected_minimum))


def affordable(plans: Sequence[PlanOutcome], budget: float | None) -> list[PlanOutcome]:
    """Highest expected minimum first."""
    within = (plan for plan in plans if fits(plan.cost, budget))
    return sorted(within, key=lambda plan: (-plan.expected_minimum, -plan.mature))


def best_within(plans: Sequence[PlanOutcome], budget: float | None) -> PlanOutcome:
    """The cheapest affordable plan that the leading one does not beat. None sets no limit."""
    leader, *rivals = within = affordable(plans, budget)
    for rival in rivals:
        if leader.actions in rival.beats:  # As low a minimum, but more animals at the end.
            leader = rival
    alike = (plan for plan in within if plan.actions not in leader.beats)
    return min(alike, key=lambda plan: (plan.cost, len(plan.actions)))


def best_by_budget(plans: Sequence[PlanOutcome]) -> dict[float, PlanOutcome]:
    """Each budget, from 0 upwards, at which the best plan changes, and the plan from there on."""
    steps: dict[float, PlanOutcome] = {}
    last = None
    for budget in sorted({plan.cost for plan in plans}):
        if (best := best_within(plans, budget)) is not last:
            steps[budget] = last = best
    return steps


def postponed(p: Risk, plan: Plan, years: float) -> Risk:
    """The plan alone, with each of its actions starting and ending that much later."""
    moments = (f"{name}_{end}" for name in plan for end in ("year", "until"))
    later = {key: getattr(p, key) + years for key in moments if getattr(p, key) is not None}
    return p.with_only(*plan).model_copy(update=later)


def now_and_later(p: Risk, plan: Sequence[str], years: float) -> tuple[PlanOutcome, PlanOutcome]:
    """A plan as set, and `postponed`, on the same random years and not yet priced.

    `beats` holds the plan itself in whichever of the two is clearly the better.
    """
    plan, weather = tuple(plan), Years(p)
    check_survival(p, weather)
    check_size(p, weather, 2)
    both = simulate_each([p.with_only(*plan), postponed(p, plan, years)], weather)
    now, later = (
        replace(_compared({plan: own})[0], beats=frozenset([plan] if is_better(own, other) else []))
        for own, other in (both, both[::-1])
    )
    return now, later
