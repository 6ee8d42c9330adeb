"""The sentences and tables in which the tab “A plan” gives the one ranking."""

from collections.abc import Sequence

from components.blocks import Table
from components.money import money
from components.quantities import animals
from components.wording import said, why_it_lost
from model.choice import lead_of
from model.language import _, listed, percent, sentences
from model.risk.budget import PlanOutcome, best_by_budget, best_within, choice_of_plan
from model.risk.parameters import Risk
from pages.risk.long_run import room_under
from pages.risk.names import Outlook, adults, plan_name, quoted_actions, risk_label
from pages.risk.what_helps import (
    change,
    gain_from,
    how_decided,
    plan_taking,
    why_nothing_is_bought,
)


def outcome_headings(p: Risk) -> list[str]:
    """In the order in which they decide."""
    lowest = _("Lowest number of {who}, on average", who=adults(p))
    return [risk_label(p), lowest, _("Typical number at the end")]


def outcome_cells(plan: PlanOutcome) -> list[str]:
    return [percent(plan.risk), animals(plan.expected_minimum), animals(plan.mature)]


def change_between(before: PlanOutcome, after: PlanOutcome) -> str:
    """As a clause, by the measure in which either beats the other. Empty if neither does."""
    old, new = before.prospect, after.prospect
    figures = change(old, new, lead_of(new, old) or lead_of(old, new))
    return _("{measure} is {after} instead of {before}", **figures) if figures else ""


def recommendation(case: Outlook, plans: Sequence[PlanOutcome]) -> str:
    """The best plan within the budget, or at any price, what it gives, and what decided."""
    p = case.parameters
    choice = choice_of_plan(plans, p.budget)
    best, *equals = choice.best
    if p.budget is None:
        limit = _("With no budget set")
    else:
        limit = _("With a budget of {budget}", budget=money(case, p.budget))
    if not best.actions:
        nothing = _("{limit}, it is best to spend nothing.", limit=limit)
        return sentences(nothing, said(why_nothing_is_bought(case, plans)))
    if equals:
        names = listed(f"“{plan_name(p, plan.actions)}”" for plan in choice.best)
        verdict = _("{limit}, {plans} do about equally well.", limit=limit, plans=names)
    else:
        names = quoted_actions(p, best.actions)
        verdict = _("{limit}, the best plan is {actions}.", limit=limit, actions=names)
    cost = _("The cost is {cost}.", cost=money(case, best.cost)) if best.cost else ""
    nothing_done = plan_taking(plans, ())
    if not equals and (gain := change_between(nothing_done, best)):
        gain = _("With it, {change} with no action.", change=gain)
    else:
        gain = said(gain_from(case, best.actions, best.prospect, nothing_done.prospect))
    room = room_under(p, best.actions)
    return sentences(verdict, cost, gain, how_decided(choice), said(room) if room else "")


def next_sum(case: Outlook, plans: Sequence[PlanOutcome]) -> str:
    """The least budget above this one that buys a clearly better plan."""
    p = case.parameters
    if p.budget is None or not (best := best_within(plans, p.budget)).actions:
        return ""
    for budget, plan in best_by_budget(plans).items():
        if plan.cost > p.budget and best.actions in plan.beats:
            facts = {"budget": money(case, budget), "actions": quoted_actions(p, plan.actions)}
            dropped = quoted_actions(p, [name for name in best.actions if name not in plan.actions])
            if gain := change_between(best, plan):
                wording = _("A budget of {budget} would pay for {actions}: then {change}.")
                if dropped:
                    wording = _(
                        "A budget of {budget} would pay for {actions}, giving up {dropped}: then "
                        "{change}."
                    )
                return wording.format(change=gain, dropped=dropped, **facts)
    if best is best_within(plans, None):
        return _("More money would buy nothing better among these actions.")
    return ""


def every_plan_table(case: Outlook, plans: Sequence[PlanOutcome]) -> Table:
    p = case.parameters
    choice = choice_of_plan(plans, p.budget)
    won = _("The best plan") if choice.winner else _("Equal best")
    rows = [
        [
            plan_name(p, plan.actions),
            why_it_lost(choice.lost.get(plan)) or won,
            money(case, plan.cost),
            *outcome_cells(plan),
        ]
        for plan in choice.order
    ]
    headings = [_("Plan"), _("Why it lost"), _("Cost"), *outcome_headings(p)]
    return Table(headings, rows, _("Every plan, best first"))


def further_sums(case: Outlook, plans: Sequence[PlanOutcome]) -> Table:
    p = case.parameters
    rows = [
        [
            plan_name(p, plan.actions),
            money(case, budget),
            money(case, plan.cost),
            *outcome_cells(plan),
        ]
        for budget, plan in best_by_budget(plans).items()
    ]
    headings = [_("Best plan"), _("From a budget of"), _("Cost"), *outcome_headings(p)]
    return Table(headings, rows, _("What each further sum buys"))
