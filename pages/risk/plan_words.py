"""The sentences about plans and budgets, which the verdict and the tab “A plan” share."""

from collections.abc import Sequence

from components.money import money
from components.quantities import animals
from model.language import _, listed, percent
from model.risk.budget import PlanOutcome, best_by_budget, best_within
from model.risk.costs import cost_of, fits
from model.risk.parameters import Risk
from pages.risk.advice import Outlook, action_name, adults
from pages.risk.plan_runs import plans_of

_NOTICEABLE_RISK = 0.02


def plan_name(p: Risk, plan: Sequence[str]) -> str:
    """For a table, a chart or a menu."""
    return " + ".join(action_name(p, action) for action in plan) or _("No action")


def quoted_actions(p: Risk, plan: Sequence[str]) -> str:
    return listed(f"“{action_name(p, action)}”" for action in plan)


def change_between(p: Risk, before: PlanOutcome, after: PlanOutcome) -> str:
    """As a clause, by the first measure in which the better plan's lead shows. Empty if none."""
    better, worse = (before, after) if after.actions in before.beats else (after, before)
    if worse.risk - better.risk > _NOTICEABLE_RISK:
        wording = _("the risk is {after} instead of {before}")
        return wording.format(before=percent(before.risk), after=percent(after.risk))
    for measure, wording in (
        ("mature", _("the number of {who} at the end is {after} instead of {before}")),
        ("expected_minimum", _("the lowest number of {who} is {after} instead of {before}")),
    ):
        old, new = (animals(getattr(plan, measure)) for plan in (before, after))
        if old != new and getattr(better, measure) > getattr(worse, measure):
            return wording.format(who=adults(p), before=old, after=new)
    return ""


def best_plan_sentence(case: Outlook, plans: Sequence[PlanOutcome]) -> str:
    """The best plan within the budget, or at any price, and what it does against no action."""
    p = case.parameters
    best = best_within(plans, p.budget)
    if not best.actions:
        return _why_no_plan(case, plans)
    facts = {"actions": quoted_actions(p, best.actions), "cost": money(case, best.cost)}
    if p.budget is None:
        choice = _("With no limit on spending, the best plan is {actions}", **facts)
    else:
        wording = _("With a budget of {budget}, the best plan is {actions}")
        choice = wording.format(budget=money(case, p.budget), **facts)
    if best.cost:
        choice = _("{choice}, which costs {cost}", choice=choice, **facts)
    nothing = next(plan for plan in plans if not plan.actions)
    if best.risk == 1 and best.mature < 1:
        return _("{choice}, but even that does not save the population.", choice=choice)
    if change := change_between(p, nothing, best):
        return _("{choice}: with it, {change} with no action.", choice=choice, change=change)
    return _("{choice}, but the gain is too small to show.", choice=choice)


def _why_no_plan(case: Outlook, plans: Sequence[PlanOutcome]) -> str:
    p = case.parameters
    helpful = [budget for budget, plan in best_by_budget(plans).items() if plan.actions]
    if p.budget is None or not helpful:
        return _("No combination of these actions makes a difference that these runs can detect.")
    return _(
        "A budget of {budget} buys nothing that clearly helps: that takes at least {least}.",
        budget=money(case, p.budget),
        least=money(case, helpful[0]),
    )


def budget_sentence(case: Outlook) -> str:
    """For the verdict. Empty without a budget or an action, and while the answer is a draft.

    Once the user has chosen a plan, the verdict is about that one, and names no other.
    """
    p = case.parameters
    if p.budget is None or not p.possible_actions or case.draft:
        return ""
    if not case.results.plans:
        return _("To find the best plan for the budget, simulate fewer futures or fewer years.")
    plans = plans_of(case)
    if p.actions == p.possible_actions:
        return best_plan_sentence(case, plans)
    best = best_within(plans, p.budget)
    if not p.actions or best.actions != tuple(p.actions):
        return ""
    wording = _("This plan costs {cost}, and is the best for a budget of {budget}.")
    return wording.format(cost=money(case, best.cost), budget=money(case, p.budget))


def counted_as_free(p: Risk) -> str:
    """Empty where every action has a cost."""
    free = [name for name in p.possible_actions if not has_cost(p, name)]
    wording = _("Counted as free, because no cost is given: {actions}.")
    return wording.format(actions=quoted_actions(p, free)) if free else ""


def has_cost(p: Risk, action: str) -> bool:
    return bool(getattr(p, f"{action}_cost") or getattr(p, f"{action}_yearly_cost"))


def plan_on_screen(case: Outlook) -> list[str]:
    """What stands beside the verdict: actions that are set aside, and a budget that is broken."""
    p, notes = case.parameters, []
    if aside := [name for name in p.possible_actions if name in p.set_aside]:
        notes.append(_("Left out of the plan shown: {actions}.", actions=quoted_actions(p, aside)))
    if not fits(cost := cost_of(p, p.actions), p.budget):
        wording = _(
            "The other figures and the chart are for a plan that costs {cost}, which is over "
            "the budget."
        )
        notes.append(wording.format(cost=money(case, cost)))
    return notes
