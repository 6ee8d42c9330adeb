"""The risk page's runs, cached on what is simulated: a budget, a cost or a name repeats none."""

from components.cache import cached, is_cached
from model.catalogue import Output
from model.refusal import InputError, OutOfTime
from model.risk import Results, explore, survey, with_costs
from model.risk.budget import PlanOutcome, every_plan, priced
from model.risk.parameters import Risk
from pages.risk.names import Outlook


def _simulated(p: Risk) -> Risk:
    return p.exact().as_simulated()


def _for_plans(p: Risk) -> Risk:
    """The plans are the same whichever of them is being tried."""
    return _simulated(p).with_only(*p.possible_actions)


def surveyed(p: Risk) -> Output[Results]:
    return cached(survey, _simulated(p))


def _explored(p: Risk) -> Output[Results]:
    return explore(p, surveyed(p))


def explored(p: Risk) -> Output[Results]:
    """Goes on from the chart of the release. Its costs are left out."""
    return cached(_explored, _simulated(p))


def _every_plan(p: Risk) -> list[PlanOutcome]:
    return every_plan(p, explored(p).results.futures if is_cached(_explored, p) else None)


def at_rest(p: Risk) -> Output[Results]:
    """With the plans if there is a budget. The Red List's runs wait for their own tab."""
    output = explored(p)
    try:
        plans = None if p.budget is None else cached(_every_plan, _for_plans(p))
    except OutOfTime:
        raise
    except InputError:  # Too many to simulate: the verdict and the plan's own panel say so.
        plans = None
    return with_costs(p, output, plans)


def plans_of(case: Outlook) -> list[PlanOutcome]:
    """Every plan with its cost, cheapest first."""
    p = case.parameters
    if p.budget is not None and not case.draft and case.results.plans:
        return case.results.plans
    return priced(p, cached(_every_plan, _for_plans(p)))


def plans_at_hand(case: Outlook) -> bool:
    return is_cached(_every_plan, _for_plans(case.parameters))


def answer_at_hand(case: Outlook) -> bool:
    p = case.parameters
    return is_cached(_explored, _simulated(p)) and (p.budget is None or plans_at_hand(case))
