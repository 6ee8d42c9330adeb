"""The tab “A plan”: what a budget buys, what waiting costs, and how firm the choice is."""

import math
from collections.abc import Sequence
from typing import Any

from components import colours
from components.blocks import Block, Chart, Note, Table, Trace
from components.cache import cached
from components.charts import axis, chart, line, points, upright
from components.money import currency_of, money
from components.page import Button, Control, Panel, Tab
from components.uncertainty import has_doubt
from components.wording import said, why_it_lost
from model.actions import as_a_choice
from model.choice import lead_of
from model.costs import cost_of, has_prices
from model.goals import is_sure_enough
from model.language import N_, _, listed, percent, rounded_up, sentences
from model.parameters import Change, Slider
from model.risk import budget, frontier
from model.risk.budget import PlanOutcome, best_by_budget, best_within, choice_of_plan, plan_taking
from model.risk.parameters import Risk
from model.risk.plan_search import coverage
from model.risk.rivals import against_rivals, nearest_rivals
from pages.risk import names, what_helps
from pages.risk.evidence import lack_of_room
from pages.risk.names import RiskCase, outcome_cells, outcome_headings, plan_name, quoted_actions
from pages.risk.runs import plans_at_hand, plans_of, simulated
from pages.risk.verdict import no_risk
from pages.risk.what_helps import change, gain_from, how_decided, how_searched, measure_title

_WAIT = 5
"""Years. The titles and sentences spell it out."""


def _has_plans(case: RiskCase) -> bool:
    return bool(case.parameters.possible_actions) and not no_risk(case.parameters)


def _has_money(case: RiskCase) -> bool:
    return has_prices(case.parameters) and _has_plans(case)


def _best(case: RiskCase) -> PlanOutcome:
    return best_within(plans_of(case), case.parameters.budget)


def _budget_control(case: RiskCase) -> Control:
    """Its slider reaches the cost of every action together, in a hundred round steps or more."""
    p, unit = case.parameters, currency_of(case)
    total = cost_of(p, p.possible_actions)
    if total < 1e-6:
        return Control("budget", unit=unit)
    step, most = 10.0 ** math.floor(math.log10(total / 100)), rounded_up(total, 3)
    return Control("budget", unit=unit, slider=Slider(0, most, step), fallback=most)


def _menu_of_plans(p: Risk) -> Control:
    keys = {plan: as_a_choice(p.left_out_of(plan)) for plan in p.plans()}
    alone = {key: names.action_name(p, key) for key in p.possible_actions}
    return Control(
        "set_aside",
        _("Plan shown on this page"),
        _("The actions that it leaves out keep their settings."),
        choices={keys[plan]: " + ".join(alone[k] for k in plan) or _("No action") for plan in keys},
        fallback=keys[tuple(p.actions)],
    )


def _controls(case: RiskCase) -> list[str | Control]:
    p = case.parameters
    return [_budget_control(case), "currency", _menu_of_plans(p)] if _has_plans(case) else []


def _trying(p: Risk, plan: Sequence[str]) -> Change:
    note = _("The page now shows this plan: {plan}.", plan=plan_name(p, plan))
    return Change({"set_aside": p.left_out_of(plan)}, (note,))


def _try_nearest(case: RiskCase, cost: float, outcome: float) -> Change:
    return _trying(case.parameters, frontier.nearest_plan(plans_of(case), cost, outcome).actions)


def _cost_against_outcome(case: RiskCase, plans: Sequence[PlanOutcome]) -> Chart:
    p, currency, measure = case.parameters, currency_of(case), frontier.telling_measure(plans)

    def marks(some: Sequence[PlanOutcome], name: str, colour: str, *style: Any) -> Trace:
        costs = [plan.cost for plan in some]
        heights = [getattr(plan.prospect, measure) for plan in some]
        labels = [plan_name(p, plan.actions).replace(" + ", "\n+ ") for plan in some]
        return points(costs, heights, name, colour, *style, text=labels, hoverinfo="text+x+y")

    best = list(best_by_budget(plans).values())
    others = [plan for plan in plans if plan not in best]
    shown = [plan for plan in plans if plan.actions == tuple(p.actions)]
    leading = marks(best, _("Best for the money"), colours.TOTAL, "circle", 12)
    joined = line(leading["x"], leading["y"], "", colours.TOTAL, showlegend=False, hoverinfo="skip")
    traces = [
        joined,
        *([marks(others, _("Other plans"), colours.MUTED, "circle", 9)] if others else []),
        leading,
        marks([best_within(plans, p.budget)], _("The best plan"), colours.EGGS, "star", 18),
        marks(shown, _("Plan shown on this page"), colours.INK, "circle-open", 24),
    ]
    total, cost = plans[-1].cost, _("Cost over all the years") + f" ({currency})" * bool(currency)
    # A budget far above every cost would squeeze the plans into a corner.
    marked = [] if p.budget is None or p.budget > 2 * total else [p.budget]
    return chart(
        _("What each plan costs, and what it achieves"),
        _(
            "Each point is one combination of actions, tried on the same random years. Higher is "
            "better, and further left is cheaper."
        ),
        traces,
        axis(cost, tickvals=None if total else [0]),
        axis(measure_title(measure, p.goal), share=measure == "chance"),
        [upright(sum_, _("Budget"), height=0.12, left=sum_ > total / 2) for sum_ in marked],
        hint=_("Click a point to try that plan."),
        hovermode="closest",
    )


def _change_between(before: PlanOutcome, after: PlanOutcome) -> str:
    """As a clause, by the measure in which either beats the other. Empty if neither does."""
    old, new = before.prospect, after.prospect
    figures = change(old, new, lead_of(new, old) or lead_of(old, new))
    return _("{measure} is {after} instead of {before}", **figures) if figures else ""


def _recommendation(case: RiskCase, plans: Sequence[PlanOutcome]) -> str:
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
        return sentences(nothing, said(what_helps.why_nothing_is_bought(case, plans)))
    if equals:
        best_ones = listed(f"“{plan_name(p, plan.actions)}”" for plan in choice.best)
        verdict = _("{limit}, {plans} do about equally well.", limit=limit, plans=best_ones)
    else:
        actions = quoted_actions(p, best.actions)
        verdict = _("{limit}, the best plan is {actions}.", limit=limit, actions=actions)
    cost = _("The cost is {cost}.", cost=money(case, best.cost)) if best.cost else ""
    nothing_done = plan_taking(plans, ())
    if not equals and (gain := _change_between(nothing_done, best)):
        gain = _("With it, {change} with no action.", change=gain)
    else:
        gain = said(gain_from(case, best.actions, best.prospect, nothing_done.prospect))
    room = lack_of_room(p, best.actions)
    is_short = p.has_goal and not is_sure_enough(best.prospect.chance, p.goal_certainty)
    short = _("At these sizes it still misses the goal.") if is_short else ""
    decided = how_decided(choice, p.goal)
    return sentences(verdict, short, cost, gain, decided, said(room) if room else "")


def _next_sum(case: RiskCase, plans: Sequence[PlanOutcome]) -> str:
    """The least budget above this one that buys a clearly better plan."""
    p = case.parameters
    if p.budget is None or not (best := best_within(plans, p.budget)).actions:
        return ""
    for least, plan in frontier.dearer_and_better(plans, best, p.budget):
        if gain := _change_between(best, plan):
            wording = _("A budget of {budget} would pay for {actions}: then {change}.")
            if dropped := quoted_actions(p, [k for k in best.actions if k not in plan.actions]):
                wording = _(
                    "A budget of {budget} would pay for {actions}, giving up {dropped}: then "
                    "{change}."
                )
            sum_, actions = money(case, least), quoted_actions(p, plan.actions)
            return wording.format(budget=sum_, actions=actions, dropped=dropped, change=gain)
    if best is best_within(plans, None) and coverage(p, plans) == "all":
        return _("More money would buy nothing better among these actions.")
    return ""


def _tables(case: RiskCase, plans: Sequence[PlanOutcome]) -> list[Table]:
    """The plans, best first; and the best for each further sum."""
    p = case.parameters

    def table(title: str, first: str, second: str, notes: list[tuple[PlanOutcome, str]]) -> Table:
        rows = [
            [plan_name(p, plan.actions), note, money(case, plan.cost), *outcome_cells(plan)]
            for plan, note in notes
        ]
        return Table([first, second, _("Cost"), *outcome_headings(p)], rows, title)

    choice, has_all = choice_of_plan(plans, p.budget), coverage(p, plans) == "all"
    won = _("The best plan") if choice.winner else _("Equal best")
    reasons = [(plan, why_it_lost(choice.lost.get(plan), p.goal) or won) for plan in choice.order]
    title = _("Every plan, best first") if has_all else _("The plans simulated, best first")
    sums = [(plan, money(case, least)) for least, plan in best_by_budget(plans).items()]
    return [
        table(title, _("Plan"), _("Why it lost"), reasons),
        table(_("What each further sum buys"), _("Best plan"), _("From a budget of"), sums),
    ]


def what_money_buys(case: RiskCase) -> list[Block]:
    p = case.parameters
    if not _has_plans(case):
        none_on = _("No action is switched on. Set some among the controls, each with its cost.")
        return [no_risk(p) or none_on]
    plans, notes = plans_of(case), []
    if searched := how_searched(p, plans):
        notes.append(Note(sentences(searched, _("Other budgets may buy plans not shown here."))))
    if free := names.counted_as_free(p):
        notes.append(Note(sentences(free, _("Each action's cost is set among its controls."))))
    if (best := _best(case).actions) != tuple(p.actions):
        wording = _("The main chart and the key figures are for “{shown}”, and not for “{best}”.")
        notes.append(Note(wording.format(shown=plan_name(p, p.actions), best=plan_name(p, best))))
    return [
        sentences(_recommendation(case, plans), _next_sum(case, plans)),
        *notes,
        _cost_against_outcome(case, plans),
        *_tables(case, plans),
    ]


def cost_of_waiting(case: RiskCase) -> list[Block]:
    p, plan = case.parameters, _best(case).actions
    if not plan:
        return [_("The best plan takes no action, so there is nothing to put off.")]
    now, later = cached(budget.now_and_later, simulated(p).with_only(*plan), plan, _WAIT)
    put_off = budget.postponed(p, plan, _WAIT)
    if differs := _change_between(now, later):
        finding = _("If the best plan starts five years later, {change}.", change=differs)
    else:
        finding = _("Starting the best plan five years later makes little difference.")
    rows = [
        [_("As planned"), money(case, cost_of(p, plan)), *outcome_cells(now)],
        [_("Five years later"), money(case, cost_of(put_off, plan)), *outcome_cells(later)],
    ]
    headings = [_("Start"), _("Cost"), *outcome_headings(p)]
    return [finding, Table(headings, rows, plan_name(p, plan))]


def how_firm(case: RiskCase) -> list[Block]:
    p, best = case.parameters, _best(case).actions
    if not (rivals := nearest_rivals(plans_of(case), p.budget)):
        return [_("The budget allows no other plan to compare with.")]
    drawn_from = p.as_simulated().model_copy(update={"set_aside": ()})
    contests = cached(against_rivals, drawn_from, best, rivals)
    closest = min(contests, key=lambda contest: contest.won - contest.lost)
    finding = _(
        "Given the uncertain inputs, the best plan beats “{rival}”, its closest rival, in {won} "
        "of cases, and loses in {lost}.",
        rival=plan_name(p, closest.rival),
        won=percent(closest.won / closest.draws),
        lost=percent(closest.lost / closest.draws),
    )
    rows = [
        [
            plan_name(p, each.rival),
            money(case, cost_of(p, each.rival)),
            *(percent(n / each.draws) for n in (each.won, each.tied, each.lost)),
        ]
        for each in contests
    ]
    results = [_("The best plan does better"), _("Too close to tell"), _("The rival does better")]
    return [finding, Table([_("Rival plan"), _("Cost"), *results], rows)]


TAB = Tab(
    "plan",
    N_("A plan"),
    [
        Panel(
            "budget",
            N_("What is the best plan for the money?"),
            what_money_buys,
            controls=_controls,
            actions=[
                Button(
                    N_("Try the best plan"),
                    lambda case: _trying(case.parameters, _best(case).actions),
                    when=_has_plans,
                ),
                Button(
                    N_("Remove the budget"),
                    lambda _case: Change({"budget": None}),
                    when=lambda case: case.parameters.budget is not None,
                ),
            ],
            on_click=_try_nearest,
            live=plans_at_hand,
            wide=True,
            in_report=_has_money,
        ),
        Panel(
            "waiting",
            N_("What would waiting five years cost?"),
            cost_of_waiting,
            N_("Every action of the best plan starts five years later, and ends five years later."),
            when=_has_plans,
            wide=True,
            in_report=_has_money,
        ),
        Panel(
            "rivals",
            N_("Would another plan do better, if the values were different?"),
            how_firm,
            N_(
                "The best plan meets the next best that the budget allows, on the same values "
                "from within the ranges. Costs stay as you set them."
            ),
            when=lambda case: _has_plans(case) and has_doubt(case),
            wide=True,
            in_report=_has_money,
        ),
    ],
)
