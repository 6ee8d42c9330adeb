"""How likely is extinction, and which action helps most?"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from components import today
from components.described_species import inherited_rates, species_examples, species_name
from components.own_population import examples_without_ranges
from components.page import YOUR_POPULATION, Explanation, Page, Preset, Printed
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
from model.language import N_, _, fixed
from model.life_history import EXAMPLE
from model.matrix.editing import implied_by_description
from model.matrix.species import SPECIES
from model.risk import MODEL, sketch
from model.risk.edits import implied_by
from model.risk.new_population import population_of
from model.risk.parameters import Risk
from pages.risk import actions, controls, data, names, plan, red_list, runs, verdict
from pages.risk.figures import expected_numbers, fan_chart, key_figures
from pages.risk.finding import why_no_risk
from pages.risk.names import PATROLS, STOPPING_THE_CLEARING, RiskCase

_THREATENED_IGUANA: dict[str, Any] = {
    "years": 50,
    "start": "stable",
    "initial_adults": 1500,
    "counted": [0, 0, 0, 0, 0, 1, 1],
    "threshold": 100,
    "variation": 0.08,
    "catastrophe_odds": 0.05,
    "catastrophe_kill": 0.3,
    "adult_hunting": 0.077,
    "ceiling": 1500,
    "habitat_loss": 0.018,
}
_RANGES = [
    ["adult_survival", 0.95, 0.97],
    ["hatchling_survival", 0.15, 0.19],
    ["adult_hunting", 0.067, 0.087],
    ["catastrophe_odds", 0.03, 0.08],
]
_IGUANA = _THREATENED_IGUANA | {
    "hunting_cut": 0.25,
    "halt_loss": True,
    "halt_loss_year": 5,
    "protected_stage": 2,
    "deaths_averted": 0.02,
    "hunting_cut_yearly_cost": 6000,
    "halt_loss_cost": 400_000,
    "deaths_averted_yearly_cost": 3000,
    "ranges": _RANGES,
}
_LAST_COUNT = 2017


def _from_the_last_count() -> dict[str, Any]:
    next_year = max(0, today.this_year() + 1 - _LAST_COUNT)
    return _THREATENED_IGUANA | {
        "start_year": _LAST_COUNT,
        "hunting_cut_name": PATROLS,
        "hunting_cut_year": next_year,
        "hunting_cut_yearly_cost": 15_000,
        "halt_loss_name": STOPPING_THE_CLEARING,
        "halt_loss_year": next_year,
        "halt_loss_cost": 400_000,
        "ranges": _RANGES,
    }


_LOGGERHEAD: dict[str, Any] = {
    "preset": "loggerhead",
    "years": 100,
    "start": "stable",
    "initial_adults": 500,
    "counted": [0, 0, 0, 0, 1, 1, 1],
    "threshold": 20,
    "variation": 0.1,
}
_EXAMPLES = species_examples(
    {"iguana": _THREATENED_IGUANA["initial_adults"], "loggerhead": _LOGGERHEAD["initial_adults"]},
    "environments",
)

PRESETS = [
    Preset(
        N_("Utila iguana, with some action"),
        _IGUANA,
        N_(
            "From 2017's low count, 1,500 females. An illustrative plan cuts hunting, halts "
            "clearing and protects hatchlings."
        ),
    ),
    Preset(
        N_("Utila iguana, with no action"),
        _THREATENED_IGUANA,
        N_("From 2017's low count, 1,500 females. Everything else is illustrative."),
    ),
    Preset(
        N_("Utila iguana, from the last count"),
        today.Dated(_from_the_last_count),
        N_("From 2017's low count, 1,500 females. Threats, costs and ranges are illustrative."),
    ),
    Preset(
        N_("Loggerhead, without excluders"),
        _LOGGERHEAD,
        N_("The 500 adults and the variation are illustrative."),
    ),
    Preset(
        N_("Loggerhead, with turtle excluders"),
        _LOGGERHEAD | {"excluders": 1},
        N_("The 500 adults and the variation are illustrative."),
    ),
    Preset(
        SPECIES["hudsonia"].name,
        {
            "preset": "hudsonia",
            "years": 50,
            "demographic": False,
            "threshold": 10,
            "counted": [0, 1, 1, 1, 1, 1],
        },
        N_("Each year is drawn from four that were observed. Seeds are not counted."),
        [
            Printed(
                N_("Stochastic growth rate, against popbio's"),
                lambda: fixed(-0.0366, 4),
                lambda case: "…" if case.draft else fixed(case.results.stochastic_growth_rate, 4),
                N_("Both are estimates from random runs."),
            )
        ],
    ),
    Preset(
        N_("Describe your species"),
        {"life_history": EXAMPLE, "years": 50},
        N_("The facts are examples, of no real species. Set yours, and the present number."),
    ),
]


def _amend(case: RiskCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    p, calendar = case.parameters, names.calendar_of(case.parameters)
    implied = horizon_for_step(case, changes) | implied_by_description(p, changes)
    implied |= implied_by(p, changes)
    if (usual := case.display.usual_actions) and changes.keys() & usual:
        implied["usual_actions"] = [key for key in usual if key not in changes]
    if changes.keys() & {"start_year", "counts"}:
        after = changed(case, {**implied, **changes}).parameters
        return implied | calendar.on_the_same_dates(p, names.first_year(after))
    calendar.check(p, changes)
    return implied | calendar.starting_in_time(p, changes)


def _risk_label(case: RiskCase) -> str:
    p = case.parameters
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
        "hunting, any catastrophe, releases and the limit on room. A future is tested for loss "
        "before the releases, and again at the end of the year."
    ),
    [
        (
            N_("Each animal moves or dies by chance, and has a chance number of young:"),
            r"n(t+1)\sim\sum_j \mathrm{Multinomial}\big(n_j,\,U_{\cdot "
            r"j}\big)+\mathrm{Poisson}\big(F\,n\big)",
        ),
        (N_("The room for mature animals falls with habitat:"), r"K(t)=K_0\,\max(0,\,1-L\,t)"),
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
            "There is no inbreeding and no shortage of mates. A threshold well above 1 is the "
            "usual way to allow for both."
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
        tabs=[actions.TAB, plan.TAB, red_list.TAB, data.TAB],
        explanation=EXPLANATION,
        display=names.Display,
        opening=_IGUANA,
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
            examples=_EXAMPLES,
            named=species_name,
            gives=lambda case: population_of(case.parameters, case.origin.example_key),
            takes=data.takes,
            inherited=inherited_rates,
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
    blurb=N_("Threats and bad luck together, as a probability. Find the action that helps most."),
    order=7,
    group=YOUR_POPULATION,
    views=[view_of(Risk)],
)
