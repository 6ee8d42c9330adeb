"""The risk page's tabs: risk by year, the actions, and the Red List criteria."""

from components import colours
from components.blocks import Block, KeyFigure, Note, Table
from components.cache import cached
from components.charts import axis, band, chart, line, years_ahead_axis
from components.page import Panel, Tab
from components.populations import duration, signed_percent
from model.language import N_, _, number, percent
from model.risk.red_list import red_list
from model.risk.today import rates_today
from model.risk.usual import can_compare_survivals
from pages.matrix.against_counts import only_examples, rates_against_counts
from pages.risk.actions import TRY_USUAL, over_time, ranking, survivals
from pages.risk.advice import Outlook, why_no_risk

_CATEGORIES = {
    "CR": N_("Critically Endangered"),
    "EN": N_("Endangered"),
    "VU": N_("Vulnerable"),
    None: N_("No threshold is met"),
}


def risk_by_year(case: Outlook) -> list[Block]:
    if reason := why_no_risk(case.parameters):
        return [reason]
    series, time = case.series, case.series["time"]
    traces = [
        *band(
            time, series["risk_low"], series["risk_high"], _("95% interval"), colours.TOTAL, width=0
        ),
        line(time, series["risk"], _("Risk"), colours.TOTAL),
    ]
    if "risk_without_actions" in series:
        traces.append(
            line(
                time, series["risk_without_actions"], _("Risk without action"), colours.BAD, "dash"
            )
        )
    summary = _(
        "The interval shows only the error from a limited number of runs. Doubt about the rates "
        "themselves is larger."
    )
    return [
        chart(
            _("Futures lost by each year"),
            summary,
            traces,
            years_ahead_axis(),
            axis(_("Risk"), share=True, autorangeoptions={"include": 0.05}),
        )
    ]


def _fall(share: float | None) -> str:
    return percent(share) if share is None or share >= 0 else _("A rise")


def _generation_source(case: Outlook) -> str:
    p = case.parameters
    from_facts = p.life_history and not p.generation_length
    return _("from the facts on the species") if from_facts else _("before any harm")


def criteria(case: Outlook) -> list[Block]:
    if only_examples(case.parameters):
        return [why_no_risk(case.parameters)]
    found = cached(
        red_list, case.parameters.exact().changed({"years": 100, "threshold": 1, "counted": None})
    )
    rows = [
        [
            test.criterion,
            _(_CATEGORIES[test.category]),
            number(test.years),
            percent(test.threshold),
            _fall(test.value),
            "–" if test.value is None else _("yes") if test.met else _("no"),
        ]
        for test in found.tests
    ]
    known = {test.criterion for test in found.tests if test.value is not None}
    falls = _(
        "change in the mean: {mean}; in the typical future: {median}",
        mean=signed_percent(-(found.tests[0].value or 0)),
        median=signed_percent(-(found.median_fall or 0)),
    )
    return [
        Note(_("An indication only, never an assessment. It uses the threats and actions as set.")),
        KeyFigure(
            _("A3: projected fall in mature animals"),
            _(_CATEGORIES[found.a3]) if "A3" in known else "–",
            falls if "A3" in known else "",
        ),
        KeyFigure(
            _("E: chance of true extinction"), _(_CATEGORIES[found.e]) if "E" in known else "–"
        ),
        KeyFigure(
            _("Generation length"), duration(found.generation_time), _generation_source(case)
        ),
        *map(Note, found.notes),
        Table(
            [
                _("Criterion"),
                _("Category"),
                _("Period in years"),
                _("Threshold"),
                _("Here"),
                _("Met"),
            ],
            rows,
        ),
    ]


TABS = [
    Tab(
        "actions",
        N_("Risk and actions"),
        [
            Panel("by-year", N_("When is the danger?"), risk_by_year, in_report=True),
            Panel(
                "ranking",
                N_("Which action helps most?"),
                ranking,
                actions=[TRY_USUAL],
                in_report=True,
            ),
            rates_against_counts(rates_today),
            Panel(
                "survivals",
                N_("Which survival is best protected?"),
                survivals,
                N_(
                    "Each row averts a tenth of the deaths at one time of life, with no other "
                    "action and on the same random years. It says nothing of the cost."
                ),
                when=lambda case: (
                    can_compare_survivals(case.parameters) and not why_no_risk(case.parameters)
                ),
                wide=True,
                in_report=True,
            ),
            Panel(
                "over-time",
                N_("What does each action do over time?"),
                over_time,
                when=lambda case: len(case.parameters.actions) > 1,
                wide=True,
            ),
        ],
    ),
    Tab(
        "red-list",
        N_("Red List"),
        [
            Panel(
                "criteria",
                N_("How would the Red List read this?"),
                criteria,
                N_(
                    "Periods are three or five generations, and 100 years at most. Criterion E "
                    "always counts true extinction, with the luck of small numbers, whatever is "
                    "set above."
                ),
                controls=["generation_length"],
                wide=True,
                in_report=True,
            )
        ],
    ),
]
