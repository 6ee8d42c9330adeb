"""The risk page's tabs: risk by year, the actions, and the Red List criteria."""

from components import colours
from components.against_counts import rates_against_counts
from components.blocks import Block, KeyFigure, Note, Table
from components.cache import cached
from components.charts import axis, band, chart, line
from components.page import Panel, Tab
from components.populations import duration
from components.quantities import animals, calendar, signed_percent
from model.counts.red_list import D_LIMITS
from model.language import N_, _, number, percent
from model.risk.red_list import CATEGORIES, RedList, red_list
from model.risk.start import has_only_examples
from model.risk.today import rates_today
from model.risk.usual import can_compare_survivals
from pages.risk.actions import TRY_USUAL, over_time, ranking, survivals
from pages.risk.dates import first_year, is_past, time_axis
from pages.risk.names import Outlook, risk_label
from pages.risk.verdict import no_risk

_CATEGORIES = {
    "CR": N_("Critically Endangered"),
    "EN": N_("Endangered"),
    "VU": N_("Vulnerable"),
    None: N_("No threshold is met"),
}


def risk_by_year(case: Outlook) -> list[Block]:
    if reason := no_risk(case.parameters):
        return [reason]
    p, series = case.parameters, case.series
    time = series["time"] + first_year(p)
    traces = [
        *band(
            time,
            series["risk_low"],
            series["risk_high"],
            _("Margin of error"),
            colours.TOTAL,
            width=0,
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
        "The band shows only the error that comes of simulating a limited number of futures (a 95% "
        "interval). The doubt about survival and births is larger."
    )
    return [
        chart(
            _("How the risk builds up over the years"),
            summary,
            traces,
            time_axis(p),
            axis(risk_label(p), share=True, autorangeoptions={"include": 0.05}),
        )
    ]


def _fall(share: float | None) -> str:
    return percent(share) if share is None or share >= 0 else _("A rise")


def _generation_source(case: Outlook) -> str:
    p = case.parameters
    from_facts = p.life_history and not p.generation_length
    return _("from the facts on the species") if from_facts else _("before any harm")


def _counted_from(case: Outlook) -> list[str]:
    if not is_past(case.parameters, 0):
        return []
    wording = _("These periods run from {year}. An assessment would count them from today.")
    return [wording.format(year=calendar(first_year(case.parameters)))]


def _yes_or_no(met: bool | None) -> str:
    return "–" if met is None else _("yes") if met else _("no")


def _small_population(found: RedList) -> tuple[KeyFigure, list[list[str]]]:
    """Criterion D, and its rows of the table."""
    label, mature = _("D: very few mature animals"), found.mature_animals
    if mature is None:
        return KeyFigure(label, "–"), []
    here = animals(mature, 9)
    rows = [
        ["D", _(_CATEGORIES[name]), "–", f"< {number(limit)}", here, _yes_or_no(mature < limit)]
        for name, limit in zip(CATEGORIES, D_LIMITS, strict=True)
    ]
    note = _("{count} at the start, of both sexes", count=here)
    return KeyFigure(label, _(_CATEGORIES[found.d]), note), rows


def criteria(case: Outlook) -> list[Block]:
    if has_only_examples(case.parameters):
        return [no_risk(case.parameters)]
    found = cached(
        red_list,
        case.parameters.exact()
        .as_simulated()
        .changed({"years": 100, "threshold": 1, "counted": None}),
    )
    rows = [
        [
            test.criterion,
            _(_CATEGORIES[test.category]),
            number(test.years),
            percent(test.threshold),
            _fall(test.value),
            _yes_or_no(None if test.value is None else test.met),
        ]
        for test in found.tests
    ]
    small, small_rows = _small_population(found)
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
        small,
        KeyFigure(
            _("E: chance of true extinction"), _(_CATEGORIES[found.e]) if "E" in known else "–"
        ),
        KeyFigure(
            _("Generation length"), duration(found.generation_time), _generation_source(case)
        ),
        *map(Note, [*found.notes, *_counted_from(case)]),
        Table(
            [
                _("Criterion"),
                _("Category"),
                _("Period in years"),
                _("Threshold"),
                _("Here"),
                _("Met"),
            ],
            sorted([*rows, *small_rows], key=lambda row: row[0]),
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
                in_report=lambda case: bool(case.parameters.actions),
            ),
            rates_against_counts(rates_today),
            Panel(
                "survivals",
                N_("At what age does protection help most?"),
                survivals,
                N_(
                    "Each row raises one survival modestly, with no other action: a tenth fewer "
                    "deaths or, where most die, a tenth more survivors. Costs are left out."
                ),
                when=lambda case: (
                    can_compare_survivals(case.parameters) and not no_risk(case.parameters)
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
                    "always counts true extinction, not a fall below a threshold "
                    "(quasi-extinction), and includes the luck of small numbers (demographic "
                    "stochasticity), whatever is set above."
                ),
                controls=["generation_length"],
                wide=True,
                in_report=True,
            )
        ],
        specialist=True,
    ),
]
