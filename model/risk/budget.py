"""Every combination of the actions, and the best that a budget can buy. See docs/models/risk.md.

`every_plan` simulates, and needs no costs. The rest only reads its answer, and so is quick.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..actions import Plan
from ..census import Futures
from ..choice import Aim, Choice, Prospect, choose, fits, lead_of
from ..costs import cost_of
from ..goals import prospect_of
from .environment import environment_of
from .parameters import Risk
from .simulation import check_size, check_survival, simulate_each, under_each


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
    goal_chance: float | None = None
    """None stands for that of not being lost."""
    aim: Aim = field(default="last", repr=False)

    @property
    def prospect(self) -> Prospect:
        return Prospect(
            chance=1 - self.risk if self.goal_chance is None else self.goal_chance,
            aim=self.aim,
            noise=self.noise,
            fewest=self.expected_minimum,
            last=self.mature,
            cost=self.cost,
            actions=len(self.actions),
            gains=self.gains,
        )


def _outcome(plan: Plan, futures: Futures, own: Prospect) -> PlanOutcome:
    return PlanOutcome(
        actions=plan,
        expected_minimum=float(futures.expected_minimum[-1]),
        mature=own.last,
        risk=futures.share_lost,
        gains=own.gains,
        noise=own.noise,
        goal_chance=own.chance,
        aim=own.aim,
    )


def outcome_of(futures: Futures) -> PlanOutcome:
    """What comes of these futures, with no regard to the plan behind them or to any other."""
    return _outcome((), futures, prospect_of(futures))


def outcomes_of(
    futures: Mapping[Plan, Futures], others: Sequence[PlanOutcome] = ()
) -> list[PlanOutcome]:
    """The `others`, and those plans of `futures` that they lack, each with the plans that it beats.

    `futures` must hold those of no action.
    """
    plans = {plan.actions: plan for plan in others}
    for plan, own in futures.items():
        if plan not in plans:
            plans[plan] = _outcome(plan, own, prospect_of(own, futures[()], len(plan)))
    prospects = {key: plan.prospect for key, plan in plans.items()}

    def beaten_by(own: Prospect) -> frozenset[Plan]:
        return frozenset(key for key, rival in prospects.items() if lead_of(own, rival))

    return [replace(plan, beats=beaten_by(prospects[key])) for key, plan in plans.items()]


def simulated_plans(
    p: Risk, plans: Sequence[Plan], known: Mapping[Plan, Futures] | None = None
) -> list[PlanOutcome]:
    """These plans, among them no action, on the same random years and not yet `priced`.

    `known` are futures that have been simulated already. Too large a job is refused.
    """
    years, known = environment_of(p), known or {}
    check_survival(p, years)
    check_size(p, years, len(plans))
    futures = {**known, **under_each(p, (plan for plan in plans if plan not in known))}
    return outcomes_of({plan: futures[plan] for plan in plans})


def every_plan(p: Risk, known: Mapping[Plan, Futures] | None = None) -> list[PlanOutcome]:
    """The `simulated_plans` of each combination of `p.possible_actions`. No action comes first."""
    return simulated_plans(p, list(p.plans()), known)


def plan_taking(plans: Sequence[PlanOutcome], actions: Sequence[str]) -> PlanOutcome:
    return next(plan for plan in plans if plan.actions == tuple(actions))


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


def better_than_taken(p: Risk, plans: Sequence[PlanOutcome] | None) -> Plan | None:
    """The best plan within the budget. None without one, or if the plan taken is as good."""
    if p.budget is None or not plans:
        return None
    best = choice_of_plan(plans, p.budget).best
    return None if plan_taking(plans, p.actions) in best else best[0].actions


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
    later = p.with_only(*plan)
    for key, own in ((key, p.action(key)) for key in plan):
        until = None if own.until is None else own.until + years
        later = later.with_terms(key, year=own.year + years, until=until)
    return later


def now_and_later(p: Risk, plan: Sequence[str], years: float) -> tuple[PlanOutcome, PlanOutcome]:
    """A plan as set, and `postponed`, on the same random years and not yet priced.

    `beats` holds the plan itself in whichever of the two is clearly the better.
    """
    plan, weather = tuple(plan), environment_of(p)
    check_survival(p, weather)
    check_size(p, weather, 2)
    both = simulate_each([p.with_only(*plan), postponed(p, plan, years)], weather)
    now, later = map(prospect_of, both)
    first, second = (
        replace(
            _outcome(plan, futures, own), beats=frozenset([plan] if lead_of(own, other) else [])
        )
        for futures, own, other in ((both[0], now, later), (both[1], later, now))
    )
    return first, second
