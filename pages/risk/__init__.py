"""How likely is extinction, and which action helps most?"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from components.own_population import examples_without_ranges
from components.page import YOUR_POPULATION, Explanation, Page
from components.site import changed
from components.time_step import horizon_for_step
from components.view import (
    Briefing,
    Caveats,
    Inputs,
    RivalActions,
    Spending,
    Stages,
    Subject,
    UncertaintyLabels,
    View,
)
from model import references
from model.costs import known_cost
from model.language import N_, _
from model.matrix.editing import implied_by_description
from model.matrix.species import SPECIES
from model.risk import MODEL, sketch
from model.risk.edits import implied_by
from model.risk.new_population import population_of
from model.risk.parameters import Risk
from pages.risk import (
    actions,
    controls,
    data,
    goal,
    goal_panels,
    names,
    own_actions,
    plan,
    red_list,
    runs,
    verdict,
)
from pages.risk.figures import expected_numbers, fan_chart, key_figures
from pages.risk.finding import why_no_risk
from pages.risk.names import RiskCase
from pages.risk.presets import EXAMPLES, OPENING, PRESETS, example_name, inherited


def _amend(case: RiskCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    p, calendar = case.parameters, names.calendar_of(case.parameters)
    implied = horizon_for_step(case, changes) | implied_by_description(p, changes)
    implied |= implied_by(p, changes) | goal.implied_by_the_goal(case, changes)
    implied |= goal.implied_by_the_ages(case, {**implied, **changes})
    if (usual := case.display.usual_actions) and changes.keys() & usual:
        implied["usual_actions"] = [key for key in usual if key not in changes]
    if changes.keys() & {"start_year", "counts"}:
        after = changed(case, {**implied, **changes}).parameters
        return implied | calendar.on_the_same_dates(p, names.first_year(after))
    calendar.check(p, changes)
    return implied | calendar.starting_in_time(p, {**implied, **changes})


def _risk_label(case: RiskCase) -> str:
    p = case.parameters
    if p.has_goal:
        return _("Chance of the goal")
    return _("Risk from stand-in numbers") if why_no_risk(p) else names.risk_label(p)


UNCERTAINTY = UncertaintyLabels(
    label=_risk_label,
    spell=lambda risk, digits: str(names.risk_share(risk, digits)),
    follows=lambda case: _("Number of {who}", who=names.adults(case.parameters)),
    first_year=lambda case: names.first_year(case.parameters),
    caveats=Caveats(uncounted=lambda case: examples_without_ranges(case.parameters)),
    actions=RivalActions(
        name=lambda case, action: names.action_name(case.parameters, action),
        are_compared=lambda case: len(case.parameters.actions) > 1,
    ),
)
EXPLANATION = Explanation(
    N_(
        "The stage matrix is run thousands of times, each with its own luck. The risk is the "
        "share of those futures that are lost. Within a year come survival and births, then "
        "hunting, any catastrophe, removals, releases and the limit on room. A future is tested "
        "for loss before the releases, and again at the end of the year."
    ),
    [
        (
            N_("Each animal moves or dies by chance, and has a chance number of young:"),
            r"n(t+1)\sim\sum_j \mathrm{Multinomial}\big(n_j,\,U_{\cdot "
            r"j}\big)+\mathrm{Poisson}\big(F\,n\big)",
        ),
        (N_("The room for mature animals falls with habitat:"), r"K(t)=K_0\,\max(0,\,1-L\,t)"),
        (
            N_("With gradual crowding, births are divided by:"),
            r"1+(R_0-1)\,N/K",
        ),
        (
            N_("One of your own actions multiplies its rate by:"),
            r"1+s\,(x_1/x_0-1)",
        ),
        (
            N_("The trend over good and bad years:"),
            r"\log\lambda_s=\lim_{t\to\infty}\frac1t\,\log\lVert A_t\cdots A_1\,n\rVert",
        ),
    ],
    [
        N_(
            "The threats, the variation and the actions in the presets are illustrative. Trust "
            "the ranking more than the exact risk, and neither more than your rates."
        ),
        N_(
            "Each year and each rate has its own luck, unless “Bad years come in runs” or “Bad "
            "years hit all rates together” is set under “Chance”. In the wild both are common, "
            "and they can double the risk. Observed years and catastrophes never come in runs."
        ),
        N_(
            "Good and bad years keep the mean of each rate: survival varies as a beta, and births "
            "as a lognormal."
        ),
        N_(
            "With facts on the species, ages start in the mix that they settle into, unless you "
            "set another start. A pair is one adult female."
        ),
        N_(
            "Rates measured in the field already include the threats of that time. Add only "
            "hunting or catastrophes that they leave out."
        ),
        N_(
            "There is no inbreeding and no shortage of mates. Set a threshold well above 1 to "
            "allow for both, or use the page “Sites”."
        ),
    ],
    [SPECIES[name].source for name in ("iguana", "loggerhead", "hudsonia")],
)


def view_of(parameters: type[Risk]) -> View:
    """With the controls, words and plans of whichever actions these parameters declare."""
    return View(
        model=replace(MODEL, parameters=parameters, run=runs.at_rest),
        title=N_("Extinction risk"),
        presets=PRESETS,
        controls=controls.main_controls,
        verdict=verdict.verdict,
        key_figures=key_figures,
        chart=fan_chart,
        tabs=[actions.TAB, own_actions.TAB, plan.TAB, red_list.TAB, data.TAB],
        explanation=EXPLANATION,
        display=names.Display,
        opening=OPENING,
        uncertainty=UNCERTAINTY,
        inputs=Inputs(
            groups=controls.groups(parameters),
            chart_controls=["scale"],
            amend=_amend,
            idle=controls.idle,
            control_for=controls.control_for,
        ),
        stages=Stages(quick=sketch, for_chart=runs.surveyed, at_hand=runs.answer_at_hand),
        subject=Subject(
            examples=EXAMPLES,
            named=example_name,
            gives=lambda case: population_of(case.parameters, case.origin.example_key),
            takes=data.takes,
            inherited=inherited,
            band=expected_numbers,
        ),
        spending=Spending(
            cost=lambda case: known_cost(case.parameters, case.parameters.actions),
            budget=lambda case: case.parameters.budget,
        ),
        brief=Briefing(
            what_is_done=verdict.what_is_done,
            grounds=verdict.grounds,
            sources=verdict.sources,
            tables={N_("Impact"): goal_panels.impact_sheet},
            options=goal_panels.options_table,
            question=names.asked,
            methods=lambda case: [
                *references.of_a_matrix(case.parameters),
                references.VIABILITY,
                references.RED_LIST,
            ],
        ),
    )


PAGE = Page(
    route="/risk",
    title=N_("Extinction risk"),
    question=N_("How likely is extinction, and which action helps most?"),
    blurb=N_("Your goal's chance, bad luck included: a quota, a cull, a target, or just lasting."),
    order=8,
    group=YOUR_POPULATION,
    views=[view_of(Risk)],
)
