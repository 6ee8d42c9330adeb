"""What the one ranking says of the actions and plans, as claims that verdict and panels share."""

from collections.abc import Sequence
from typing import Any

from components.finding import Claim, Kind
from components.money import priced
from components.quantities import Count, Name, Quantity, Share, Span
from model.choice import OUTCOMES, Aim, Choice, Prospect, Test, lead_of
from model.costs import plans_within_budget
from model.goals import prospect_of
from model.language import N_, _, number
from model.risk.budget import PlanOutcome, choice_of_plan, plan_taking
from model.risk.parameters import Risk
from model.risk.plan_search import coverage
from model.risk.ranking import TOGETHER, choice_of_action, earlier_leader, winning_measure
from model.risk.threats import room_runs_out_under
from pages.risk.names import RiskCase, named, risk_share

_MEASURES: dict[Test, str] = {
    "chance": N_("the risk"),
    "fewest": N_("the lowest number"),
    "last": N_("the final number"),
}


class Helps(Kind):
    MOST = N_("{action} helps most: alone, it takes {measure} from {before} to {after}.")
    SLIGHTLY = N_("The gain from {actions} is too small to show.")
    GAIN = N_("With {actions}, {measure} is {after}, against {before} without.")
    WITHOUT = N_("Without {actions}, the final number would be {left}.")
    EQUALLY = N_("{actions} help about equally.")
    FOR_LESS = N_("{action} helps as much as {other}, and costs less.")
    IF_LOSS_STOPS = N_("{action} helps most, but habitat loss must eventually stop too.")
    LATER = N_("{action} helps most, though {other} leads for the first {time}.")
    SOONER = N_("{action} helps most, though {other} leaves more at the end.")
    LITTLE = N_("{action} makes little difference.")
    NONE_ALONE = N_("No single action makes much difference.")
    ONLY_TOGETHER = N_("The actions help together, though none does much alone.")
    NONE_MEETS = N_("At these sizes, no single action makes the goal any likelier.")
    NONE_SAVES = N_("No single action saves the population.")
    NO_BREEDERS = N_("{action} keeps some individuals alive, but adds no breeders.")


class Budget(Kind):
    BUYS = N_("This plan's cost, {cost}, is over budget: {budget} buys {actions}.")
    BUYS_NOTHING = N_(
        "This plan's cost, {cost}, is over budget: {budget} buys nothing that clearly helps."
    )
    BROKEN = N_("This plan costs {cost}, which is over the budget of {budget}.")

    WELL_SPENT = N_("This plan costs {cost}, and no plan within the budget does clearly better.")
    BETTER = N_("The budget could buy {actions}, taking {measure} to {after}.")
    CHEAPER = N_("About as much is gained with {actions}, for {cost}.")
    SAVE_IT = N_("Doing nothing leaves about as many breeders as this plan, and costs nothing.")
    NO_LIKELIER = N_(
        "This plan makes the goal no likelier than doing nothing, which costs nothing."
    )
    TOO_SMALL = N_("The cheapest plan that clearly helps is {actions}, at {cost}.")
    NO_USE = N_("No combination of these actions makes much difference.")
    TOO_MANY = N_("To find the best plan for the budget, simulate fewer futures or fewer years.")

    SHORTLIST = N_("The best plan comes from a shortlist, so a better one could be missed.")
    NO_BETTER_FOUND = N_("This plan costs {cost}, and no clearly better one was found.")
    DEARER_HELPS = N_("A plan that clearly helps is {actions}, at {cost}.")
    NONE_FOUND = N_("None of the plans simulated makes much difference.")


def _measure_name(measure: Test, aim: Aim) -> str:
    return (
        _("the goal's chance") if measure == "chance" and aim != "last" else _(_MEASURES[measure])
    )


def measure_title(measure: Test, aim: Aim = "last") -> str:
    """For the axis of one of the `OUTCOMES`, on which higher is better."""
    if measure == "chance":
        return _("Chance of not being lost") if aim == "last" else _("Chance of the goal")
    return _("Lowest number, on average") if measure == "fewest" else _("Typical number at the end")


def how_decided(choice: Choice[Any], aim: Aim = "last") -> str:
    """A sentence on what set the best apart from the runner-up. Empty where nothing did."""
    if choice.best and choice.decided_by in OUTCOMES:
        return _(
            "The choice is decided by {measure}.", measure=_measure_name(choice.decided_by, aim)
        )
    return _("The choice is decided by the cost.") if choice.decided_by == "cost" else ""


def _figure(prospect: Prospect, measure: Test) -> Share | Count:
    if measure == "chance":
        return risk_share(
            round(1 - prospect.chance if prospect.aim == "last" else prospect.chance, 12)
        )
    return Count(getattr(prospect, measure))


def change(before: Prospect, after: Prospect, decided_by: Test | None) -> dict[str, Quantity]:
    """The figures `measure`, `before` and `after`. Empty where none shows a difference.

    The measure is the one that decided or, where that is lost in rounding, a later one that agrees.
    """
    if decided_by not in OUTCOMES:
        return {}
    rises = {name: getattr(after, name) > getattr(before, name) for name in OUTCOMES}
    for measure in OUTCOMES[OUTCOMES.index(decided_by) :]:
        old, new = _figure(before, measure), _figure(after, measure)
        if str(old) != str(new) and rises[measure] == rises[decided_by]:
            return {"measure": Name(_measure_name(measure, after.aim)), "before": old, "after": new}
    return {}


def gain_from(case: RiskCase, plan: Sequence[str], own: Prospect, nothing: Prospect) -> Claim:
    """What a plan gives against doing nothing."""
    slight: Test = "last" if own.last > nothing.last or own.aim == "reduce" else "fewest"
    gain = change(nothing, own, lead_of(own, nothing) or slight)
    kind = Helps.GAIN if gain else Helps.SLIGHTLY
    return Claim(kind, actions=named(case.parameters, plan), **gain)


def best_action(case: RiskCase) -> Claim | None:
    """Of those that are taken, each alone. None until they have been ranked."""
    p, futures = case.parameters, case.results.futures
    if not case.results.actions:
        return None
    nothing, choice = prospect_of(futures[()]), choice_of_action(p, case.results.actions)
    alone = {name: prospect_of(futures[name,], futures[()], 1) for name in choice.order}
    if not any(lead_of(alone[name], nothing) for name in choice.alike):
        return _why_none_helps(case, nothing, alone)
    if (best := choice.winner) is None:
        return Claim(Helps.EQUALLY, actions=named(p, choice.best))
    if len(alone) == 1:
        return gain_from(case, [best], alone[best], nothing)
    action = named(p, [best])
    if dearer := choice.alike[1:2]:
        return Claim(Helps.FOR_LESS, action=action, other=named(p, dearer))
    if caveat := _caveat(case, best, alone):
        return caveat
    if gain := change(nothing, alone[best], winning_measure(choice, alone[best], nothing)):
        return Claim(Helps.MOST, action=action, **gain)
    return Claim(Helps.SLIGHTLY, actions=action)


def _why_none_helps(case: RiskCase, nothing: Prospect, alone: dict[str, Prospect]) -> Claim:
    p, futures = case.parameters, case.results.futures
    if p.goal == "reduce":
        return Claim(Helps.NONE_MEETS)
    for name, own in alone.items():
        if not own.gains and lead_of(prospect_of(futures[name,]), nothing) == "chance":
            return Claim(Helps.NO_BREEDERS, action=named(p, [name]))
    if len(alone) == 1:
        return Claim(Helps.LITTLE, action=named(p, list(alone)))
    together = next(each for each in case.results.actions or () if each.action == TOGETHER)
    if together.helps and lead_of(prospect_of(futures[tuple(p.actions)]), nothing):
        return Claim(Helps.ONLY_TOGETHER)
    is_doomed = all(own.last < 1 and not own.chance for own in alone.values())
    return Claim(Helps.NONE_SAVES if is_doomed else Helps.NONE_ALONE)


def _caveat(case: RiskCase, best: str, alone: dict[str, Prospect]) -> Claim | None:
    """That the winner is of no use once the room is gone, or loses at another horizon."""
    p, action = case.parameters, named(case.parameters, [best])
    if p.goal == "reduce":
        return None
    if best not in p.halting and room_runs_out_under(p, ()) is not None:
        return Claim(Helps.IF_LOSS_STOPS, action=action)
    most = max(alone, key=lambda name: alone[name].last)
    if lead_of(Prospect(last=alone[most].last), Prospect(last=alone[best].last + 1)):
        return Claim(Helps.SOONER, action=action, other=named(p, [most]))
    if earlier := earlier_leader(best, {name: case.results.futures[name,] for name in alone}):
        time = Span(float(case.series["time"][earlier[1]]))
        return Claim(Helps.LATER, action=action, other=named(p, earlier[:1]), time=time)
    return None


def how_searched(p: Risk, plans: Sequence[PlanOutcome] | None) -> str:
    """Empty unless some plans were not simulated in full."""
    if not plans or (covered := coverage(p, plans)) == "all":
        return ""
    if covered == "affordable":
        return _("Every plan within the budget was simulated, but only a few of the dearer ones.")
    return _(
        "There are too many plans to simulate in full. All {count} that could be chosen were "
        "tried on fewer futures, and only the most promising on all {runs}.",
        count=number(len(plans_within_budget(p)), 9),
        runs=number(p.runs, 9),
    )


def why_nothing_is_bought(case: RiskCase, plans: Sequence[PlanOutcome]) -> Claim:
    """Where the best plan takes no action. `plans` are cheapest first."""
    p, has_all = case.parameters, coverage(case.parameters, plans) == "all"
    for plan in plans:
        if () in plan.beats and p.budget is not None and plan.cost > p.budget:
            kind = Budget.TOO_SMALL if has_all else Budget.DEARER_HELPS
            return Claim(kind, actions=named(p, plan.actions), cost=priced(case, plan.cost))
    return Claim(Budget.NO_USE if has_all else Budget.NONE_FOUND)


def best_buy(case: RiskCase, plans: Sequence[PlanOutcome]) -> Claim:
    """The plan on screen, which fits the budget, against the best that does."""
    p = case.parameters
    choice, shown = choice_of_plan(plans, p.budget), plan_taking(plans, p.actions)
    best = shown if shown in choice.best else choice.best[0]
    if not best.actions:
        save_it = Budget.NO_LIKELIER if p.goal == "reduce" else Budget.SAVE_IT
        return Claim(save_it) if shown.actions else why_nothing_is_bought(case, plans)
    actions, test = named(p, best.actions), choice.lost.get(shown)
    if test == "gain":
        test = "last" if best.mature > shown.mature else "fewest"
    if gain := change(shown.prospect, best.prospect, test):
        return Claim(Budget.BETTER, actions=actions, **gain)
    if best.cost < shown.cost:
        return Claim(Budget.CHEAPER, actions=actions, cost=priced(case, best.cost))
    if not shown.actions:
        return Claim(Helps.SLIGHTLY, actions=actions)
    kind = Budget.NO_BETTER_FOUND if coverage(p, plans) == "shortlist" else Budget.WELL_SPENT
    return Claim(kind, cost=priced(case, shown.cost))
