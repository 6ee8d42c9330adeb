"""The risk page's runs, cached on what is simulated: a budget, a cost or a name repeats none."""

from components.cache import cached, is_cached
from model.catalogue import Output
from model.census import Futures
from model.refusal import InputError, OutOfTime
from model.risk import Results, each_dropped, explore, survey, with_costs
from model.risk.budget import PlanOutcome, priced
from model.risk.parameters import Risk
from model.risk.plan_search import can_simulate_all, searched_plans
from pages.risk.names import RiskCase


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
    return with_costs(p, output, plans)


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
