"""The risk page's runs, cached on what is simulated: a budget, a cost or a name repeats none."""

from dataclasses import replace

from components.cache import cached, is_cached
from model.catalogue import Output
from model.census import Futures
from model.goals import is_sure_enough
from model.refusal import InputError, OutOfTime
from model.risk import (
    Limit,
    Results,
    each_dropped,
    enough_of,
    explore,
    removal_limit,
    survey,
    with_costs,
    with_searches,
)
from model.risk.actions import REMOVALS
from model.risk.budget import PlanOutcome, priced
from model.risk.parameters import Risk
from model.risk.plan_search import can_simulate_all, searched_plans
from model.risk.start import has_head_count, has_only_examples
from pages.risk.names import RiskCase

_MOST_TOLD = 2


def simulated(p: Risk) -> Risk:
    return p.exact().as_simulated()


def surveyed(p: Risk) -> Output[Results]:
    return cached(survey, simulated(p))


def _explored(p: Risk) -> Output[Results]:
    return explore(p, surveyed(p))


def explored(p: Risk) -> Output[Results]:
    """Goes on from the chart of the release. Its costs are left out."""
    return cached(_explored, simulated(p))


def dropped(p: Risk) -> dict[str, Futures]:
    return each_dropped(p, explored(p))


def _searched(p: Risk) -> list[PlanOutcome]:
    known = explored(p).results.futures if is_cached(_explored, simulated(p)) else None
    return searched_plans(p, known)


def _plans(p: Risk) -> list[PlanOutcome]:
    """The same whichever is being tried. Only a search among too many depends on their costs."""
    every = p.exact().with_only(*p.possible_actions)
    return cached(_searched, every.as_simulated() if can_simulate_all(p) else every)


def at_rest(p: Risk) -> Output[Results]:
    """With the plans if there is a budget. The Red List's runs wait for their own tab."""
    output = explored(p)
    try:
        plans = None if p.budget is None else _plans(p)
    except OutOfTime:
        raise
    except InputError:  # Too many to simulate: the verdict and the plan's own panel say so.
        plans = None
    output = with_costs(p, output, plans)
    return (
        _with_searches(p, output)
        if p.has_goal and has_head_count(p) and not has_only_examples(p)
        else output
    )


def limit_of(p: Risk) -> Limit | None:
    return cached(removal_limit, simulated(p))


def enough(p: Risk, action: str, *, alone: bool = True) -> float | None:
    """Alone, it is cached apart from the other actions, on which it then does not depend."""
    if alone:
        return cached(enough_of, simulated(p).with_only(action), action)
    return cached(_enough_in_the_plan, simulated(p), action)


def _enough_in_the_plan(p: Risk, action: str) -> float | None:
    return enough_of(p, action, alone=False)


def _with_what_would_do(p: Risk, results: Results) -> Results:
    """For a plan that falls short: how much more of one action, or the upkeep of a larger cull."""
    if not results.enough or is_sure_enough(results.goal_chance or 0, p.goal_certainty):
        return results
    if len(p.actions) > 1:
        more = {action: enough(p, action, alone=False) for action in results.enough}
        return replace(results, enough_in_the_plan=more)
    if least := results.enough.get(REMOVALS.key):
        larger = surveyed(p.with_terms(REMOVALS.key, size=least))
        return replace(results, upkeep_of_enough=larger.results.upkeep)
    return results


def _with_searches(p: Risk, output: Output[Results]) -> Output[Results]:
    """Only those that the verdict speaks of. The others wait for their panels."""
    ranked = [each.action for each in output.results.actions or () if each.action in p.actions]
    leading = sorted(ranked, key=lambda action: action != REMOVALS.key)[:_MOST_TOLD]
    try:
        if p.goal == "last" and p.removing.size:
            return with_searches(output, limit_of(p), {})
        found = with_searches(output, None, {action: enough(p, action) for action in leading})
        return replace(found, results=_with_what_would_do(p, found.results))
    except OutOfTime:
        raise
    except InputError:  # Too large a job: the verdict and the panels say so.
        return output


def plans_of(case: RiskCase) -> list[PlanOutcome]:
    """The plans with their costs, cheapest first."""
    p = case.parameters
    if p.budget is not None and not case.draft and case.results.plans:
        return case.results.plans
    return priced(p, _plans(p))


def plans_at_hand(case: RiskCase) -> bool:
    """Whatever the costs and the budget, so that those can follow a slider."""
    every = case.parameters.exact().with_only(*case.parameters.possible_actions)
    return is_cached(_searched, every.as_simulated()) and can_simulate_all(case.parameters)


def answer_at_hand(case: RiskCase) -> bool:
    p = case.parameters
    return is_cached(_explored, simulated(p)) and (p.budget is None or plans_at_hand(case))
