"""Every combination of the actions, and the best that a budget can buy. See docs/models/risk.md.

`every_plan` simulates, and needs no costs. The rest only reads its answer, and so is quick.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations

from ..choice import Choice, Prospect, choose, fits, lead_of
from .batch import Plan
from .census import Futures
from .costs import cost_of
from .parameters import Risk
from .ranking import prospect_of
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
    """The plans that do clearly worse, whatever they cost."""
    gains: bool = True
    """False where it takes an action, and leaves no more breeders than doing nothing."""
    noise: float = field(default=0, repr=False)
    """How far its risk could differ from another's by the luck of the runs alone."""

    @property
    def prospect(self) -> Prospect:
        return Prospect(
            chance=1 - self.risk,
            noise=self.noise,
            fewest=self.expected_minimum,
            last=self.mature,
            cost=self.cost,
            actions=len(self.actions),
            gains=self.gains,
        )


def _outcome(
    plan: Plan, own: Prospect, futures: Futures, rivals: Mapping[Plan, Prospect]
) -> PlanOutcome:
    return PlanOutcome(
        actions=plan,
        expected_minimum=float(futures.expected_minimum[-1]),
        mature=own.last,
        risk=futures.share_lost,
        beats=frozenset(name for name, rival in rivals.items() if lead_of(own, rival)),
        gains=own.gains,
        noise=own.noise,
    )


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
    prospects = {plan: prospect_of(futures[plan], futures[()], len(plan)) for plan in plans}
    return [_outcome(plan, own, futures[plan], prospects) for plan, own in prospects.items()]


def priced(p: Risk, plans: Sequence[PlanOutcome]) -> list[PlanOutcome]:
    """With the costs that `p` gives, cheapest first."""
    with_costs = (replace(plan, cost=cost_of(p, plan.actions)) for plan in plans)
    return sorted(with_costs, key=lambda plan: (plan.cost, -plan.expected_minimum))


def choice_of_plan(plans: Sequence[PlanOutcome], budget: float | None) -> Choice[PlanOutcome]:
    """The best, and why each of the others lost. A budget of None sets no limit."""
    return choose({plan: plan.prospect for plan in plans}, budget)


def affordable(plans: Sequence[PlanOutcome], budget: float | None) -> list[PlanOutcome]:
    """Best first."""
    return [plan for plan in choice_of_plan(plans, budget).order if fits(plan.cost, budget)]


def best_within(plans: Sequence[PlanOutcome], budget: float | None) -> PlanOutcome:
    """The first of `choice_of_plan`, which may have equals. None sets no limit."""
    return affordable(plans, budget)[0]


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
    now, later = map(prospect_of, both)
    return _outcome(plan, now, both[0], {plan: later}), _outcome(plan, later, both[1], {plan: now})
