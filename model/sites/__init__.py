"""Small populations at several sites, followed animal by animal. See docs/models/sites.md."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..catalogue import Model, Output
from ..choice import fits
from ..goals import chance_noise
from ..parts import BUDGET, FACTS, NUMBERS, THREATS, THRESHOLD
from ._arrival import StandIn as StandIn
from ._arrival import start_of as start_of
from ._cautions import goes_on_to_the_end as goes_on_to_the_end
from ._cautions import made_in_part as made_in_part
from ._cautions import move_name as move_name
from ._demography import best_growth as best_growth
from ._enough import DIVERSITY_AIM as DIVERSITY_AIM
from ._enough import Enough as Enough
from ._enough import Proposal as Proposal
from ._enough import Purpose as Purpose
from ._enough import least_founders as least_founders
from ._enough import least_newcomers as least_newcomers
from ._enough import serves as serves
from ._enough import within_budget
from ._limits import Limit as Limit
from ._limits import Relief as Relief
from ._limits import chief_limits as chief_limits
from ._limits import is_clearly_above as is_clearly_above
from ._limits import reliefs
from ._limits import room_factor as room_factor
from ._parameters import Move as Move
from ._parameters import Site as Site
from ._parameters import Sites as Sites
from ._results import Giver as Giver
from ._results import Results as Results
from ._results import output_of, quantiles_of, site_results
from ._results import site_series as site_series
from ._simulation import Futures as Futures
from ._simulation import Simulation
from ._size import MOST_ANIMALS as MOST_ANIMALS
from ._size import as_a_trial, with_runs_within
from ._size import check_size as check_size
from ._uncertainty import DOUBT

SKETCH_RUNS = 120
_SKETCH_WORK, _FEWEST_SKETCHED = 600_000, 5
Call = Callable[..., Any]
"""Takes a function and its arguments, and gives its result. A page passes its cache."""


def _directly(function: Call, *arguments: Any) -> Any:
    return function(*arguments)


def simulate(p: Sites) -> Futures:
    """Every run, with its genes measured each year."""
    return Simulation(p, measures_genes="yearly").futures()


def _simulated(p: Sites, call: Call) -> Futures:
    futures: Futures = call(simulate, p.exact().as_simulated())
    return futures


def _baseline(p: Sites, moves: list[Move], call: Call) -> Futures | None:
    trial = as_a_trial(p.with_moves(moves))
    return _simulated(trial, call) if trial else None


def sketch(p: Sites) -> Output[Results]:
    """From a few runs, quick enough to follow a slider."""
    check_size(p)
    few = p.model_copy(update={"runs": min(p.runs, SKETCH_RUNS)})
    return output_of(p, simulate(with_runs_within(few, _SKETCH_WORK, _FEWEST_SKETCHED)))


def survey(p: Sites, call: Call = _directly) -> Output[Results]:
    """From every run of the plan as set, with no advice."""
    check_size(p)
    return output_of(p, _simulated(p, call))


def limits_on(p: Sites, results: Results, call: Call = _directly) -> list[Relief]:
    """The outcome without each limit that acts on these `results`, the greatest relief first."""
    is_crowded = bool(results.futures.crowded_out.any())
    found: list[Relief] = call(reliefs, p.exact().as_simulated(), is_crowded)
    return found


def _with_givers(p: Sites, results: Results, call: Call) -> Results:
    sources = {move.source for move in p.plan} - {None}
    if not (sources and (without := _baseline(p, p.releases, call))):
        return results
    givers = [
        Giver(
            own.name, own.extinction_risk, its.extinction_risk, own.adults, its.adults, without.runs
        )
        for own, its in zip(results.sites, site_results(p, without), strict=True)
        if own.name in sources
    ]
    return replace(results, givers=givers, goal_chance_without_giving=1 - without.share_missed)


def founders_for(
    p: Sites, results: Results, purpose: Purpose, earliest: int, call: Call = _directly
) -> Enough | None:
    """Where her releases serve already, fewer are not advised at the cost of a site that gives."""
    most_risks = {
        own.name: max(
            1 - p.goal_certainty, own.extinction_risk + chance_noise(own.extinction_risk, own.runs)
        )
        for own in results.givers
        if serves(p, purpose, results.goal_chance, results.gene_diversity)
    }
    found: Enough | None = call(least_founders, p.exact(), purpose, earliest, most_risks)
    return found


def enough_for(p: Sites, results: Results, earliest: int, call: Call = _directly) -> Enough | None:
    """For the goal or, where that is met, for gene diversity too. Nothing starts before `earliest`.

    Her releases are resized, and where that cannot do it, newcomers are added.
    """
    facts, p = (results.goal_chance, results.gene_diversity), p.exact()
    purpose: Purpose = "diversity" if serves(p, "goal", *facts) else "goal"
    if p.goal == "reduce":
        return None
    founders = founders_for(p, results, purpose, earliest, call)
    if serves(p, purpose, *facts) or (founders and founders.is_enough):
        return founders
    newcomers: Enough | None = call(least_newcomers, p, purpose, earliest)
    return newcomers if newcomers and (newcomers.is_enough or not founders) else founders


def explore(p: Sites, earliest: int = 0, call: Call = _directly) -> Output[Results]:
    """With what the moves do, what limits the population, and what would be enough."""
    output = survey(p, call)
    results, series = output.results, dict(output.series)
    if p.plan and not p.starts_empty and (unaided := _baseline(p, [], call)):
        results = replace(results, goal_chance_without_moves=1 - unaided.share_missed)
        series["median_without_moves"] = quantiles_of(unaided)["quantile_50"]
    results = _with_givers(p, results, call)
    if not fits(p.cost, p.budget):
        results = replace(results, within_budget=call(within_budget, p.exact()))
    if p.life_history.only_examples:
        return Output(results, series, output.warnings)
    is_missed = not serves(p, "goal", results.goal_chance, None)
    if is_missed and p.goal != "reduce" and (p.releases or not p.starts_empty):
        results = replace(results, limits=limits_on(p, results, call))
    results = replace(results, enough=enough_for(p, results, earliest, call))
    return Output(results, series, output.warnings)


def run(p: Sites) -> Output[Results]:
    return explore(p)


MODEL = Model("sites", Sites, run, DOUBT, takes=(NUMBERS, FACTS, THREATS, THRESHOLD, BUDGET))
