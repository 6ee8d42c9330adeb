"""The tab “A plan”: what a budget buys, what waiting costs, and how firm the choice is."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from components import colours
from components.blocks import Block, Chart, Note, Table, Trace
from components.cache import cached
from components.charts import axis, chart, line, points, upright
from components.doubt import has_doubt
from components.money import currency_of, money
from components.page import Button, Control, Panel, Tab
from model.choice import Test, lead_of
from model.language import N_, _, percent, sentences, significant
from model.parameters import Change, Slider
from model.risk.budget import PlanOutcome, best_by_budget, best_within, now_and_later, postponed
from model.risk.costs import cost_of, has_cost
from model.risk.parameters import NONE_ASIDE, Risk
from model.risk.rivals import against_rivals, nearest_rivals
from pages.risk.names import Outlook, counted_as_free, plan_name
from pages.risk.plan_runs import plans_at_hand, plans_of
from pages.risk.plan_words import (
    change_between,
    every_plan_table,
    further_sums,
    next_sum,
    outcome_cells,
    outcome_headings,
    recommendation,
)
from pages.risk.verdict import no_risk
from pages.risk.what_helps import measure_title, plan_taking

_WAIT = 5
"""Years. The titles and sentences spell it out."""


def _has_plans(case: Outlook) -> bool:
    return bool(case.parameters.possible_actions) and not no_risk(case.parameters)


def _has_money(case: Outlook) -> bool:
    p = case.parameters
    given = p.budget is not None or any(has_cost(p, name) for name in p.possible_actions)
    return given and _has_plans(case)


def _best(case: Outlook) -> PlanOutcome:
    return best_within(plans_of(case), case.parameters.budget)


def _left_out(p: Risk, plan: Sequence[str]) -> list[str]:
    return [name for name in p.possible_actions if name not in plan]


def _budget_control(case: Outlook) -> Control:
    """Its slider reaches the cost of every action together, in a hundred round steps or more."""
    p, unit = case.parameters, currency_of(case)
    total = cost_of(p, p.possible_actions)
    if total < 1e-6:
        return Control("budget", unit=unit)
    step = 10.0 ** math.floor(math.log10(total / 100))
    most = significant(math.ceil(total / step - 1e-9) * step, 6)
    return Control("budget", unit=unit, slider=Slider(0, most, step), fallback=most)


def _menu_of_plans(p: Risk) -> Control:
    def key(plan: Sequence[str]) -> str:
        return ",".join(_left_out(p, plan)) or NONE_ASIDE

    names = p.possible_actions
    plans = (plan for size in range(len(names) + 1) for plan in combinations(names, size))
    return Control(
        "set_aside",
        _("Plan shown on this page"),
        _("The actions that it leaves out keep their settings."),
        choices={key(plan): plan_name(p, plan) for plan in plans},
        fallback=key(p.actions),
    )


def _controls(case: Outlook) -> list[str | Control]:
    p = case.parameters
    return [_budget_control(case), "currency", _menu_of_plans(p)] if _has_plans(case) else []


def _trying(p: Risk, plan: Sequence[str]) -> Change:
    note = _("The page now shows this plan: {plan}.", plan=plan_name(p, plan))
    return Change({"set_aside": _left_out(p, plan)}, (note,))


def _measure(plans: Sequence[PlanOutcome]) -> Test:
    """For the chart's height: the first by which the best at any price beats doing nothing."""
    return lead_of(best_within(plans, None).prospect, plan_taking(plans, ()).prospect) or "fewest"


def _try_nearest(case: Outlook, cost: float, outcome: float) -> Change:
    """Of plans that share a point, one of the best is taken."""
    plans = plans_of(case)
    measure = _measure(plans)
    best = best_by_budget(plans).values()
    width = max(plan.cost for plan in plans) or 1
    height = max(getattr(plan.prospect, measure) for plan in plans) or 1

    def distance(plan: PlanOutcome) -> tuple[float, bool]:
        up = (getattr(plan.prospect, measure) - outcome) / height
        return math.hypot((plan.cost - cost) / width, up), plan not in best

    return _trying(case.parameters, min(plans, key=distance).actions)


def _cost_against_outcome(case: Outlook, plans: Sequence[PlanOutcome]) -> Chart:
    p, currency, measure = case.parameters, currency_of(case), _measure(plans)

    def marks(some: Sequence[PlanOutcome], name: str, colour: str, *style: Any) -> Trace:
        costs = [plan.cost for plan in some]
        heights = [getattr(plan.prospect, measure) for plan in some]
        names = [plan_name(p, plan.actions).replace(" + ", "\n+ ") for plan in some]
        return points(costs, heights, name, colour, *style, text=names, hoverinfo="text+x+y")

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
    total = plans[-1].cost
    # A budget far above every cost would squeeze the plans into a corner.
    budget = [] if p.budget is None or p.budget > 2 * total else [p.budget]
    return chart(
        _("What each plan costs, and what it achieves"),
        _(
            "Each point is one combination of actions, tried on the same random years. Higher is "
            "better, and further left is cheaper."
        ),
        traces,
        axis(
            _("Cost over all the years") + (f" ({currency})" if currency else ""),
            tickvals=None if total else [0],
        ),
        axis(measure_title(measure), share=measure == "chance"),
        [upright(sum_, _("Budget"), height=0.12, left=sum_ > total / 2) for sum_ in budget],
        hint=_("Click a point to try that plan."),
        hovermode="closest",
    )


def what_money_buys(case: Outlook) -> list[Block]:
    p = case.parameters
    if not _has_plans(case):
        none_on = _("No action is switched on. Set some among the controls, each with its cost.")
        return [no_risk(p) or none_on]
    plans, notes = plans_of(case), []
    if free := counted_as_free(p):
        notes.append(Note(sentences(free, _("Each action's cost is set among its controls."))))
    if (best := _best(case).actions) != tuple(p.actions):
        wording = _("The main chart and the key figures are for “{shown}”, and not for “{best}”.")
        notes.append(Note(wording.format(shown=plan_name(p, p.actions), best=plan_name(p, best))))
    return [
        sentences(recommendation(case, plans), next_sum(case, plans)),
        *notes,
        _cost_against_outcome(case, plans),
        every_plan_table(case, plans),
        further_sums(case, plans),
    ]


def cost_of_waiting(case: Outlook) -> list[Block]:
    p, plan = case.parameters, _best(case).actions
    if not plan:
        return [_("The best plan takes no action, so there is nothing to put off.")]
    now, later = cached(now_and_later, p.exact().as_simulated().with_only(*plan), plan, _WAIT)
    if change := change_between(now, later):
        finding = _("If the best plan starts five years later, {change}.", change=change)
    else:
        finding = _("Starting the best plan five years later makes little difference.")
    rows = [
        [_("As planned"), money(case, cost_of(p, plan)), *outcome_cells(now)],
        [
            _("Five years later"),
            money(case, cost_of(postponed(p, plan, _WAIT), plan)),
            *outcome_cells(later),
        ],
    ]
    headings = [_("Start"), _("Cost"), *outcome_headings(p)]
    return [finding, Table(headings, rows, plan_name(p, plan))]


def how_firm(case: Outlook) -> list[Block]:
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
    headings = [
        _("Rival plan"),
        _("Cost"),
        _("The best plan does better"),
        _("Too close to tell"),
        _("The rival does better"),
    ]
    return [finding, Table(headings, rows)]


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
