"""Extinction risk: population viability analysis on any stage matrix. See docs/models/risk.md."""

from dataclasses import dataclass, field, replace

import numpy as np

from ..actions import Plan
from ..catalogue import Model, Output
from ..costs import cost_of as cost_of
from ..goals import wilson_interval
from ..language import _
from ..matrix.demography import breeders_generation_steps
from ..parts import PARTS
from ..refusal import InputError, OutOfTime
from ._cautions import cautions_on
from ._density import crowding_strength as crowding_strength
from ._impact import Impact as Impact
from ._impact import impact_of, potential_removal, upkeep_of, with_uncrowded, without_removals
from ._impact import impacts_at as impacts_at
from ._impact import size_ratio_over_ranges as size_ratio_over_ranges
from ._own_actions import NamedRate as NamedRate
from ._own_actions import RateAction as RateAction
from ._own_actions import named_rates as named_rates
from ._own_actions import usual_cycle as usual_cycle
from ._removals import animals_per_female as animals_per_female
from ._removals import removed_stages as removed_stages
from ._searches import UNLIMITED as UNLIMITED
from ._searches import Limit as Limit
from ._searches import chance_by_removals as chance_by_removals
from ._searches import enough_of as enough_of
from ._searches import removal_limit as removal_limit
from .actions import REMOVALS
from .budget import PlanOutcome, best_within, every_plan, outcomes_of, priced
from .environment import RandomEnvironment, environment_of
from .long_run import long_run_mature
from .parameters import Risk
from .plan_search import Coverage, coverage, searched_plans
from .ranking import Effect, priced_effects, rank
from .red_list import RedList, red_list
from .simulation import (
    LARGEST,
    QUANTILES,
    Futures,
    check_size,
    check_survival,
    simulate,
    under_each,
)
from .stochastic_growth import stochastic_growth_rate
from .threats import room_runs_out
from .uncertainty import DOUBT

SKETCH_RUNS = 60


@dataclass(frozen=True)
class Dropped:
    """The outcome of the whole plan without one of its actions."""

    risk: float
    expected_minimum: float


@dataclass(frozen=True)
class Results:
    extinction_risk: float
    """At the horizon, with every action that is on."""
    extinction_risk_interval: tuple[float, float]
    runs: int
    risk_without_actions: float | None = None
    stochastic_growth_rate: float | None = None
    generation_time: float | None = None
    actions: list[Effect] | None = None
    red_list: RedList | None = None
    futures: dict[Plan, Futures] = field(default_factory=dict, repr=False, compare=False)
    """Those simulated so far, so that a later stage need not repeat them."""
    expected_minimum: float | None = None
    """The mean over runs of the fewest mature animals in the run."""
    long_run_mature: float | None = None
    room_runs_out: float | None = None
    """The year in which habitat loss leaves too little room, under the actions as set."""
    dropped: dict[str, Dropped] | None = None
    best_plan: list[str] | None = None
    """The actions of the best plan within the budget, by `model.choice`. None without a budget."""
    plans: list[PlanOutcome] | None = None
    """Combinations of the actions that are on or set aside, cheapest first."""
    plans_covered: Coverage | None = None
    """Whether those are all of them, all that are affordable, or a shortlist."""
    goal_chance: float | None = None
    """The share of runs that meet the goal, with every action that is on."""
    goal_chance_without_actions: float | None = None
    removal_limit: int | None = None
    """The most animals a year with which the goal is met. None if it is missed without any."""
    mature_at_the_limit: float | None = None
    enough: dict[str, float | None] | None = None
    """By action, the least size at which it alone meets the goal. None until it is searched for."""
    upkeep: float | None = None
    """Where the goal is fewer animals: the mean removals in the last year."""
    impact: Impact | None = None
    pbr: float | None = None
    """Potential biological removal, in animals a year."""
    enough_in_the_plan: dict[str, float | None] | None = None
    """As `enough`, with the other actions as set. The page finds it for a plan that falls short."""
    upkeep_of_enough: float | None = None
    """The upkeep after the least cull that is enough. The page finds it for one that is not."""


def _checked_years(p: Risk) -> RandomEnvironment:
    years = environment_of(p)
    check_survival(p, years)
    check_size(p, years, 1 + len(p.actions) + (len(p.actions) > 1) + 3 * bool(p.removing.size))
    return years


def _summary(
    p: Risk, years: RandomEnvironment, futures: Futures, without: Futures | None
) -> Output[Results]:
    low, high = wilson_interval(futures.risk, p.runs)
    series = {
        "time": np.round(np.arange(p.steps + 1) * p.time_step, 9),
        "risk": futures.risk,
        "risk_low": low,
        "risk_high": high,
        "mean": futures.mean,
        "mature": futures.median_mature,
        **{f"quantile_{100 * q:02.0f}": futures.quantiles[:, i] for i, q in enumerate(QUANTILES)},
    }
    if without and p.actions:
        series |= {
            "risk_without_actions": without.risk,
            "median_without_actions": without.quantiles[:, 2],
            "mature_without_actions": without.median_mature,
        }
    interval = (float(low[-1]), float(high[-1]))
    baseline = float(without.risk[-1]) if without else None
    warnings = cautions_on(p, years)
    if futures.quantiles.max() >= LARGEST / 1e6:
        warnings.append(
            _("Growth is so fast that numbers were held at 10²⁰⁰. Set a limit on room.")
        )
    results = Results(
        extinction_risk=float(futures.risk[-1]),
        extinction_risk_interval=interval,
        runs=p.runs,
        risk_without_actions=baseline,
        expected_minimum=float(futures.expected_minimum[-1]),
        long_run_mature=long_run_mature(p, years),
        room_runs_out=room_runs_out(p, years.mature),
        goal_chance=1 - futures.share_missed,
        goal_chance_without_actions=1 - without.share_missed if without else None,
        upkeep=upkeep_of(p, futures),
        pbr=potential_removal(p),
    )
    return Output(results, series, tuple(warnings))


def sketch(p: Risk) -> Output[Results]:
    """A few runs and no ranking, quick enough to follow a slider."""
    years, few = _checked_years(p), p.model_copy(update={"runs": min(p.runs, SKETCH_RUNS)})
    return _summary(few, years, simulate(few, years), None)


def survey(p: Risk) -> Output[Results]:
    """Every run, with the actions and without, but no ranking or growth rate."""
    years, every = _checked_years(p), tuple(p.actions)
    futures = under_each(p, [every, ()])
    output = _summary(p, years, futures[every], futures[()])
    results, series = replace(output.results, futures=futures), dict(output.series)
    if p.removing.size and REMOVALS.key not in p.set_aside:
        spared = simulate(without_removals(p), years)
        results = replace(results, impact=impact_of(p, futures[every], spared))
        series["mature_without_removals"] = spared.median_mature
    return Output(results, series, output.warnings)


def explore(p: Risk, surveyed: Output[Results] | None = None) -> Output[Results]:
    """Everything but the Red List criteria, which need runs of their own.

    `surveyed` is `survey(p)`, if that is at hand.
    """
    output, years, every = surveyed or survey(p), environment_of(p), tuple(p.actions)
    futures = output.results.futures
    if len(every) > 1:
        futures = futures | under_each(p, [(name,) for name in every])
    generation, growth = breeders_generation_steps(years.mean), stochastic_growth_rate(p, years)
    results = replace(
        output.results,
        futures=futures,
        stochastic_growth_rate=growth,
        long_run_mature=long_run_mature(p, years, growth),
        generation_time=generation and generation * p.time_step,
        actions=rank(p, futures[()], {name: futures[name,] for name in every}, futures[every]),
    )
    if results.impact:
        results = replace(results, impact=with_uncrowded(p, [results.impact])[0])
    warnings = list(output.warnings)
    if results.stochastic_growth_rate is None:
        warnings.append(_("There is no stochastic growth rate: some runs of years leave nobody."))
    return Output(results, output.series, tuple(warnings))


def _without(p: Risk, action: str) -> Plan:
    return tuple(other for other in p.actions if other != action)


def each_dropped(p: Risk, explored: Output[Results]) -> dict[str, Futures]:
    """For each action, the futures under all the others. `explored` is `explore(p)`."""
    known = explored.results.futures
    rest = {name: _without(p, name) for name in p.actions}
    known = known | under_each(p, [plan for plan in rest.values() if plan not in known])
    return {name: known[plan] for name, plan in rest.items()}


def with_costs(
    p: Risk, explored: Output[Results], plans: list[PlanOutcome] | None
) -> Output[Results]:
    """Adds all that depends on costs and the budget, and simulates nothing.

    `explored` and `plans` are from `explore` and from `every_plan` or `searched_plans`.
    """
    if plans and len(plans) < 2 ** len(p.possible_actions):  # The plan taken may be missing.
        plans = outcomes_of({k: explored.results.futures[k] for k in ((), tuple(p.actions))}, plans)
    plans = plans and priced(p, plans)
    best = list(best_within(plans, p.budget).actions) if plans and p.budget is not None else None
    actions = priced_effects(p, explored.results.actions or ())
    results = replace(
        explored.results,
        actions=actions,
        plans=plans,
        best_plan=best,
        plans_covered=coverage(p, plans) if plans else None,
    )
    return replace(explored, results=results)


def with_searches(
    output: Output[Results], limit: Limit | None, enough: dict[str, float | None]
) -> Output[Results]:
    found = {"removal_limit": limit.removals, "mature_at_the_limit": limit.mature} if limit else {}
    return replace(output, results=replace(output.results, enough=enough, **found))  # type: ignore[arg-type]


def _searched(p: Risk, output: Output[Results]) -> Output[Results]:
    try:
        enough = {name: enough_of(p, name) for name in p.possible_actions}
        return with_searches(output, removal_limit(p), enough)
    except OutOfTime:
        raise
    except InputError as reason:
        too_large = _("The limit, and what is enough, were not searched for.") + f" {reason}"
        return replace(output, warnings=(*output.warnings, too_large))


def run(p: Risk) -> Output[Results]:
    output = explore(p)
    known = output.results.futures
    rest = each_dropped(p, output)
    dropped = {
        name: Dropped(float(futures.risk[-1]), float(futures.expected_minimum[-1]))
        for name, futures in rest.items()
    }
    output = replace(output, results=replace(output.results, dropped=dropped))
    find_plans = every_plan if p.budget is None else searched_plans
    try:
        plans = find_plans(p, known | {_without(p, name): rest[name] for name in rest})
    except InputError:
        if p.budget is not None:
            raise
        plans = None  # Too many to simulate, and nobody asked for the best.
    output = _searched(p, with_costs(p, output, plans))
    try:
        found = red_list(p)
    except InputError as reason:
        return replace(output, warnings=(*output.warnings, _("Red List") + f": {reason}"))
    return replace(output, results=replace(output.results, red_list=found))


MODEL = Model("risk", Risk, run, DOUBT, takes=PARTS)
