"""The risk page's tabs: risk by year, the actions ranked, and the Red List criteria."""

from components import colours
from components.blocks import Block, KeyFigure, Note, Table
from components.cache import cached
from components.charts import axis, band, bars, category_axis, chart, line, years_ahead_axis
from components.page import Panel, Tab
from components.populations import animals, duration
from model.language import N_, _, number, percent
from model.risk.ranking import TOGETHER
from model.risk.red_list import red_list
from pages.risk.answer import Outlook, action_name, best_action

_CATEGORIES = {
    "CR": N_("Critically Endangered"),
    "EN": N_("Endangered"),
    "VU": N_("Vulnerable"),
    None: N_("No threshold is met"),
}


def risk_by_year(case: Outlook) -> list[Block]:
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
            axis(_("Risk"), share=True),
        )
    ]


def ranking(case: Outlook) -> list[Block]:
    effects = case.results.actions
    if not effects:
        return [_("No action is switched on. Choose some among the controls to rank them.")]
    names = [action_name(e.action) for e in effects]
    removed = [100 * e.risk_removed for e in effects]
    shades = [colours.MUTED if effect.action == TOGETHER else colours.TOTAL for effect in effects]
    margins = {
        "type": "data",
        "array": [100 * effect.margin for effect in effects],
        "color": colours.INK,
    }
    label = _("Risk removed (percentage points)")
    summary = _("Each action alone, on the same random years. The whiskers are 95% intervals.")
    picture = chart(
        _("The actions ranked"),
        summary,
        [bars(names, removed, label, shades, error_x=margins, showlegend=False)],
        axis(label),
        category_axis(autorange="reversed"),
        height=90 + 38 * len(effects),
    )
    headings = [_("Action"), _("Risk"), _("Points removed"), _("Typical number at the end")]
    rows = [
        [name, percent(e.risk), number(points), animals(e.median)]
        for name, e, points in zip(names, effects, removed, strict=True)
    ]
    advice = [best_action(case.results)]
    if priced := [e for e in effects if e.cost and e.action != TOGETHER]:
        headings += [_("Cost"), _("Points for each unit of cost")]
        for row, e in zip(rows, effects, strict=True):
            row += [number(e.cost), number(e.cost and 100 * e.risk_removed / e.cost)]
        thrifty = max(priced, key=lambda e: e.risk_removed_per_cost or 0)
        if len(priced) > 1 and thrifty.risk_removed > thrifty.margin:
            advice.append(
                _("For its cost, “{action}” removes the most.", action=action_name(thrifty.action))
            )
    return [*filter(None, [" ".join(advice).strip()]), picture, Table(headings, rows)]


def criteria(case: Outlook) -> list[Block]:
    found = cached(
        red_list, case.parameters.changed({"years": 100, "threshold": 1, "counted": None})
    )
    rows = [
        [
            test.criterion,
            _(_CATEGORIES[test.category]),
            number(test.years),
            percent(test.threshold),
            percent(test.value) if test.value is None or test.value >= 0 else _("A rise"),
            "–" if test.value is None else _("yes") if test.met else _("no"),
        ]
        for test in found.tests
    ]
    known = {test.criterion for test in found.tests if test.value is not None}
    return [
        Note(_("An indication only, never an assessment. It uses the threats and actions as set.")),
        KeyFigure(
            _("A3: projected fall in mature animals"),
            _(_CATEGORIES[found.a3]) if "A3" in known else "–",
        ),
        KeyFigure(
            _("E: chance of true extinction"), _(_CATEGORIES[found.e]) if "E" in known else "–"
        ),
        KeyFigure(_("Generation time"), duration(found.generation_time)),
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
            Panel("ranking", N_("Which action helps most?"), ranking, in_report=True),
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
                wide=True,
                in_report=True,
            )
        ],
    ),
]
