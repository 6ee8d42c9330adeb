"""The panels on a goal: its chance against the number removed, what is enough, and the impact."""

import numpy as np

from components import colours
from components.blocks import Block, Cell, Note, Table
from components.cache import cached
from components.charts import axis, chart, level, line, points, upright
from components.finding import Claim
from components.money import money
from components.page import Panel
from components.uncertainty import has_doubt
from components.wording import said
from model.costs import cost_of, has_cost
from model.language import N_, _, fixed, number, percent, sentences, significant, years_text
from model.risk import UNLIMITED, Impact, chance_by_removals, impacts_at, size_ratio_over_ranges
from model.risk.actions import REMOVALS
from model.risk.budget import outcome_of
from model.risk.parameters import Risk
from pages.risk import names, runs
from pages.risk.goal_claims import Means, size_of
from pages.risk.names import RiskCase, action_name, question_of
from pages.risk.verdict import no_risk

_POINTS = 11
_LEVELS = (0.25, 0.5, 1, 1.5, 2)
"""Of the removals as set: those that an impact assessment is given."""


def _is_answered(case: RiskCase) -> bool:
    return not no_risk(case.parameters)


def _has_removals(case: RiskCase) -> bool:
    p = case.parameters
    is_asked = p.removing.size or question_of(case) in ("impact", "quota", "reduce")
    return bool(is_asked) and _is_answered(case)


def chance_against_removals(case: RiskCase) -> list[Block]:
    """A cull is tried alone, as its least size is. Other removals meet the plan as it is set."""
    p, now = runs.simulated(case.parameters), case.parameters.removing.size
    if p.goal == "reduce":
        p = p.with_only(REMOVALS.key)
        edge, label = runs.enough(p, REMOVALS.key), _("Enough: {count}")
    else:
        limit = runs.limit_of(p)
        edge, label = limit.removals if limit else None, _("Limit: {count}")
    edge = None if edge == UNLIMITED else edge
    most = max(10, 1.2 * now, 1.6 * (edge or 0))
    near = (edge - (p.goal == "reduce"), edge + (p.goal != "reduce")) if edge else ()
    levels = sorted({*np.linspace(0, most, _POINTS).round().tolist(), now, *near})
    chances = cached(chance_by_removals, p, levels)
    traces = [
        line(levels, chances, _("Chance of the goal"), colours.TOTAL, width=3),
        points([now], [chances[levels.index(now)]], _("As set"), colours.INK),
    ]
    marks = [
        level(
            p.goal_certainty,
            _("{share} is asked for", share=percent(p.goal_certainty, 3)),
            below=True,
            left=p.goal == "reduce",
        )
    ]
    if edge is not None:
        marks.append(
            upright(
                edge,
                label.format(count=number(edge, 10)),
                colours.BAD,
                height=0.15,
                left=edge > most / 2,
            )
        )
    summary = _("Every number is tried on the same good and bad years.")
    alone = _("No other action is taken.") if p.goal == "reduce" else ""
    if p.goal == "last" and p.threshold <= 1 and edge:
        alone = said(Claim(Means.NO_FLOOR))
    x, y = axis(_("Removed a year")), axis(_("Chance of the goal"), share=True, range=[0, 1.04])
    return [chart(names.goal_sentence(p), sentences(summary, alone), traces, x, y, marks)]


def _enough_in_words(p: Risk, action: str, *, alone: bool) -> str:
    if (least := runs.enough(p, action, alone=alone)) is None:
        return _("Not enough, even at its fullest")
    return str(size_of(p, action, least)) if least else _("Not needed")


def what_is_enough(case: RiskCase) -> list[Block]:
    p = case.parameters
    ways = {True: _("The least that is enough")}
    if len(p.actions) > 1 and p.has_goal:
        ways[False] = _("Or, with the others as set")
    rows = [
        [
            action_name(p, key),
            str(size_of(p, key, p.action(key).size)),
            *(_enough_in_words(p, key, alone=alone) for alone in ways),
        ]
        for key in p.possible_actions
    ]
    lead = _(
        "{goal}. Each action is tried alone, in its own years, for the least that meets this in "
        "{share} of the futures.",
        goal=names.goal_sentence(p),
        share=percent(p.goal_certainty, 3),
    )
    unranged = (
        _("This is at the values set, and leaves out their ranges.") if has_doubt(case) else ""
    )
    return [
        sentences(lead, unranged),
        Table([_("Action"), _("As set"), *ways.values()], rows),
    ]


def _impacts(case: RiskCase) -> list[Impact]:
    p = runs.simulated(case.parameters)
    if not p.removing.size or p.goal == "reduce" or no_risk(p):
        return []
    levels = sorted({min(significant(share * p.removing.size, 9), UNLIMITED) for share in _LEVELS})
    return cached(impacts_at, p, levels)


def _across_the_ranges(case: RiskCase) -> str:
    if not (
        has_doubt(case) and (ends := cached(size_ratio_over_ranges, case.parameters.as_simulated()))
    ):
        return _("They take your rates as exact.")
    wording = _(
        "Across your ranges, the size ratio at {count} a year is very likely {low} to {high}."
    )
    low, high = (fixed(end, 3) for end in ends)
    return wording.format(count=number(case.parameters.removing.size, 9), low=low, high=high)


def _what_the_ratios_are(case: RiskCase) -> str:
    meaning = _(
        "The size ratio is the mean number of {who} {when} with the removals, over that without, "
        "on the same years. The growth ratio is its root for one year. The intervals hold 95% of "
        "the simulated futures.",
        who=names.adults(case.parameters),
        when=names.horizon(case.parameters),
    )
    luck = _("Single births and deaths fall differently in the two, so an interval can pass 1.")
    return sentences(meaning, luck if case.parameters.demographic else "", _across_the_ranges(case))


def impact_table(case: RiskCase) -> list[Block]:
    if not (impacts := _impacts(case)):
        return [_("There is no ratio to give, as none are left even without the removals.")]

    def ratio(value: float, ends: tuple[float, float], decimals: int) -> str:
        low, high = (fixed(end, decimals) for end in ends)
        return fixed(value, decimals) + f" ({low} – {high})" * (low != high)

    is_crowded = case.parameters.ceiling is not None
    rows = [
        [
            number(each.removals, 9),
            ratio(each.size_ratio, each.size_ratio_interval, 3),
            ratio(each.growth_ratio, each.growth_ratio_interval, 4),
            *["–" if (free := each.size_ratio_uncrowded) is None else fixed(free, 3)] * is_crowded,
        ]
        for each in impacts
    ]
    headings = [_("Removed a year"), _("Size ratio"), _("Growth ratio")]
    headings += [_("Size ratio with unlimited room")] * is_crowded
    return [Table(headings, rows), _what_the_ratios_are(case)]


def impact_sheet(case: RiskCase) -> list[list[Cell]]:
    """For the workbook. Empty where nothing is removed as a threat."""
    if not (impacts := _impacts(case)):
        return []
    ends = _("low (95%)"), _("high (95%)")
    headings: list[Cell] = [_("Removed a year")]
    for ratio in (_("Size ratio"), _("Growth ratio")):
        headings += [ratio, *(f"{ratio}: {end}" for end in ends)]
    headings += [_("Size ratio with unlimited room"), _("Chance of the goal")]
    rows: list[list[Cell]] = [
        [
            *(each.removals, each.size_ratio, *each.size_ratio_interval),
            *(each.growth_ratio, *each.growth_ratio_interval),
            *(each.size_ratio_uncrowded, each.goal_chance),
        ]
        for each in impacts
    ]
    return [headings, *rows, [_what_the_ratios_are(case)]]


def potential_removal(case: RiskCase) -> list[Block]:
    if case.results.pbr is None:
        return [_("Give the greatest growth rate to see it.")]
    figure = _(
        "The potential biological removal is {count} animals a year.",
        count=number(case.results.pbr),
    )
    caution = _(
        "It is Wade's (1998) rule of thumb for all deaths that people cause, of all ages. It uses "
        "only the present number, and none of your rates."
    )
    return [figure, Note(caution)]


def options_table(case: RiskCase) -> Table | None:
    """For a brief on a goal, or on the user's own actions: each alone, in her words."""
    p = case.parameters
    if not (p.own_actions or (p.has_goal and p.possible_actions[1:])) or no_risk(p):
        return None
    futures = runs.explored(p.with_only(*p.possible_actions)).results.futures

    def row(plan: tuple[str, ...]) -> list[str]:
        chance, _fewest, last = names.outcome_cells(outcome_of(futures[plan]))
        if not plan:
            return [_("No action"), "–", chance, last]
        cost = money(case, cost_of(p, plan)) if has_cost(p, plan[0]) else _("not given")
        return [names.described(p, plan[0]), cost, chance, last]

    chance, _fewest, last = names.outcome_headings(p)
    in_all = _("Cost over {years}", years=years_text(p.years))
    rows = [row(plan) for plan in ((), *((key,) for key in p.possible_actions))]
    return Table([_("Each option alone"), in_all, chance, last], rows)


BY_REMOVALS = Panel(
    "removals", N_("How many a year?"), chance_against_removals, when=_has_removals, in_report=True
)
IMPACT = Panel(
    "impact",
    N_("The impact of the removals"),
    impact_table,
    when=lambda case: (
        _has_removals(case)
        and case.parameters.goal != "reduce"
        and bool(case.parameters.removing.size)
    ),
    wide=True,
    in_report=True,
)
ENOUGH = Panel(
    "enough",
    N_("What would be enough?"),
    what_is_enough,
    when=lambda case: bool(case.parameters.possible_actions) and _is_answered(case),
    in_report=lambda case: case.parameters.has_goal,
)
PBR = Panel(
    "pbr",
    N_("Potential biological removal (PBR)"),
    potential_removal,
    controls=["max_growth", "recovery_factor", "survey_cv"],
    when=lambda case: question_of(case) in ("impact", "quota") and _is_answered(case),
    in_report=lambda case: case.parameters.max_growth is not None,
)
