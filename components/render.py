"""Blocks as Dash components, for the page and the report alike."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Any

from dash import html
from dash.development.base_component import Component

from components import colours
from components.blocks import Block, Chart, Grid, KeyFigure, Note, Table, Verdict
from components.elements import button, own_component, tagged
from model.language import _, separators


def figure_of(chart: Chart) -> dict[str, Any]:
    """What `assets/charts.js` draws."""
    theme = {
        "font": {"color": colours.INK},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "separators": "".join(separators()),
        "showlegend": False,
        "dragmode": False,
    }
    return {
        "title": chart.title,
        "summary": chart.summary,
        "hint": chart.hint,
        "key": chart.key,
        "height": chart.height,
        "data": chart.data,
        "layout": theme | dict(chart.layout),
    }


def chart_frame(name: str, controls: Any = None, *, tools: bool = True) -> Component:
    """The empty frame that the browser fills from a figure."""
    buttons = [
        button(_("Table"), "chartTable", style="quiet"),
        button("PNG", "chartImage", style="quiet", format="png"),
        button("SVG", "chartImage", style="quiet", format="svg"),
    ]
    heading = [
        html.P(className="chart-title"),
        controls,
        html.Div(buttons, className="chart-tools") if tools else None,
    ]
    return html.Figure(
        [
            html.Div(heading, className="chart-heading"),
            html.Ul(className="legend"),
            html.Div(className="plot", role="img"),
            html.Div(className="chart-table scroller", hidden=True, tabIndex=0, role="group"),
            html.Figcaption(className="chart-summary"),
        ],
        id=name,
        className="chart",
    )


@dataclass
class Sheet:
    """Renders blocks, and gathers the figures to draw into their frames."""

    name: str
    tools: bool = True
    figures: dict[str, dict[str, Any]] = field(default_factory=dict)

    def render(self, blocks: Iterable[Block]) -> list[Component]:
        parts: list[Component] = []
        for together, run in groupby(blocks, lambda block: isinstance(block, KeyFigure)):
            rendered = [self._block(block) for block in run]
            parts += [html.Dl(rendered, className="key-figures")] if together else rendered
        return parts

    def _block(self, block: Block) -> Component:
        match block:
            case Chart():
                name = f"{self.name}-chart-{len(self.figures)}"
                self.figures[name] = figure_of(block if self.tools else replace(block, hint=""))
                return chart_frame(name, tools=self.tools)
            case Table():
                return render_table(block)
            case KeyFigure():
                note = html.Dd(block.note, className="aside")
                return html.Div([html.Dt(block.label), html.Dd(block.value), note])
            case Note():
                return html.P(block.text, className="note")
        return html.P(block)


def render_verdict(verdict: Verdict) -> Component:
    words = html.P(verdict.text, className=f"verdict {verdict.tone}")
    return html.Div([words, html.P(" ".join(verdict.assumed), className="assumed")])


def render_list(items: Iterable[str]) -> Component:
    return html.Ul([html.Li(item) for item in items])


def render_table(table: Table) -> Component:
    """One element with the cells as data: a component for each cell would slow every redraw."""
    columns = list(zip(*table.rows, strict=False))
    props = {
        "title": table.title,
        "headings": list(table.headings),
        "rows": [list(row) for row in table.rows],
        "numeric": [i > 0 and _numeric(column) for i, column in enumerate(columns)],
    }
    return html.Div(
        own_component("Table", **props),
        className="scroller",
        tabIndex=0,
        role="group",
        **tagged(aria_label=table.title or _("Table")),
    )


def _numeric(column: Sequence[str]) -> bool:
    return not any(len(cell) > 20 or re.search(r"[^\W\d]{4}", cell) for cell in column)


def grid_props(grid: Grid) -> dict[str, Any]:
    """What `assets/editors.js` hands to the grid."""
    return {
        "headings": list(grid.headings),
        "rows": [list(row) for row in grid.rows],
        "locked": sorted(grid.locked),
        "marked": sorted(grid.marked),
    }
