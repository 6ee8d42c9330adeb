"""The tab "How this works": equations, assumptions, sources and the papers' own figures."""

from collections.abc import Iterable
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component

from components.blocks import Table
from components.elements import tagged
from components.page import AnyCase, Preset, View
from components.render import render_list, render_table
from components.site import make_case
from model.language import N_, _

NAME = "how"
TITLE = N_("How this works")


def explanation(view: View) -> list[Component]:
    equations: list[Any] = []
    for words, tex in view.explanation.equations:
        formula = dcc.Markdown(f"$$\n{tex}\n$$", mathjax=True)
        frame = tagged(role="group", aria_label=_(words))
        equations += [
            html.P(_(words)),
            html.Div(formula, className="scroller", tabIndex=0, **frame),
        ]
    printed = printed_figures((preset, make_case(view, preset.values)) for preset in view.presets)
    return [
        html.P(_(view.explanation.summary), className="lead"),
        html.H3(_("Equations")),
        html.Div(equations, className="equations"),
        *background(view),
        *([render_table(printed)] if printed.rows else []),
    ]


def background(view: View) -> list[Component]:
    """Assumptions, sources and differences, which the report repeats."""
    about = view.explanation
    sections = {
        _("Assumptions"): [_(text) for text in about.assumptions],
        _("Sources"): [_(text) for text in about.sources],
        _("Where we differ from the paper"): [_(text) for text in about.differences],
    }
    return [
        part
        for title, items in sections.items()
        if items
        for part in (html.H3(title), render_list(items))
    ]


def printed_figures(presets: Iterable[tuple[Preset, AnyCase]]) -> Table:
    headings = [_("Preset"), _("Figure"), _("In the paper"), _("Here"), _("Why they differ")]
    rows = [
        [_(preset.label), _(item.quantity), item.printed(), item.ours(case), _(item.reason) or "–"]
        for preset, case in presets
        for item in preset.printed
    ]
    return Table(headings, rows, _("The paper's figures beside ours"))
