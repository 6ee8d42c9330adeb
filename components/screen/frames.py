"""Charts in their frames, and blocks as the children of a Dash container."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component
from markupsafe import Markup

from components.blocks import Block, Chart
from components.screen.chart_tables import chart_tables
from components.screen.figures import CONFIG, figure_of, least_height
from components.screen.legend import legend
from components.screen.markup import button, joined, tag
from components.screen.render import render_table, rendered
from components.screen.request import Viewport
from components.screen.widgets import Prose, box
from model.language import _

MAIN_CHART = "main-chart"


@dataclass(frozen=True)
class Drawing:
    """The parts of a chart's frame that follow the numbers."""

    title: Markup
    legend: Markup
    figure: dict[str, Any]
    size: dict[str, Any]
    caption: Markup


def drawing(chart: Chart, frame: str, viewport: Viewport) -> Drawing:
    """`frame` is the id of the element that will hold it."""
    tables = map(render_table, chart_tables(chart)) if frame in viewport.tables else ()
    summary = f"{chart.summary} {chart.hint}".strip()
    height = least_height(chart, viewport)
    return Drawing(
        title=tag("p", chart.title, class_="chart-title", id=f"{frame}-title"),
        legend=legend(chart),
        figure=figure_of(chart, viewport, main=frame == MAIN_CHART),
        size={"minHeight": height} if height else {},
        caption=tag("div", *tables, class_="chart-table")
        + tag("p", summary, class_="chart-summary", id=f"{frame}-summary"),
    )


def chart_frame(parts: Drawing, *, frame: str, name: str, controls: Any = None) -> Component:
    """`name` begins the ids of its parts, which callbacks can then replace one by one."""
    tools = tag(
        "div",
        button(_("Table"), "chartTable", style="quiet"),
        button("PNG", "chartImage", style="quiet", format="png"),
        button("SVG", "chartImage", style="quiet", format="svg"),
        class_="chart-tools",
    )
    heading = [Prose(parts.title, id=f"{name}-title"), controls, Prose(tools)]
    # The main chart's room changes with the verdict's length. `screen.js` fits it with no delay.
    options: Any = {"config": CONFIG, "responsive": "auto" if frame == MAIN_CHART else True}
    graph = dcc.Graph({"chart": name}, figure=parts.figure, style={"height": "100%"}, **options)
    described = {"aria_labelledby": f"{frame}-title {frame}-summary", "role": "img"}
    children = [
        box(heading, className="chart-heading"),
        Prose(parts.legend, id=f"{name}-legend"),
        box(graph, id=f"{name}-plot", className="plot", style=parts.size, **described),
        Prose(parts.caption, id=f"{name}-caption"),
    ]
    return box(children, element=html.Figure, id=frame, className="chart")


def as_children(blocks: Iterable[Block], name: str, viewport: Viewport) -> list[Component]:
    """Each run of words and tables becomes one component. `name` begins the charts' ids."""
    children: list[Component] = []
    for is_prose, run in groupby(rendered(blocks), lambda part: isinstance(part, Markup)):
        for part in [Prose(joined(run))] if is_prose else run:
            if isinstance(part, Chart):
                frame = f"{name}-chart-{len(children)}"
                part = chart_frame(drawing(part, frame, viewport), frame=frame, name=f"{frame}-its")
            children.append(part)
    return children
