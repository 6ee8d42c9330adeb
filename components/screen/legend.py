"""A chart's legend, as HTML: it wraps on a phone, and Plotly's own is slow to measure."""

from functools import lru_cache

from markupsafe import Markup

from components.blocks import Chart, Trace
from components.screen.markup import tag

_DASHES = {"dash": "6 4", "dot": "2 3", "dashdot": "7 3 2 3", "longdash": "11 4"}
_CIRCLE = "M8 7a5 5 0 1 0 10 0A5 5 0 1 0 8 7"
_SHAPES = {
    "diamond": "m13 1 6 6-6 6-6-6z",
    "square": "M8 2h10v10H8z",
    "triangle-up": "m13 1 6 11H7z",
    "triangle-down": "m13 13 6-11H7z",
    "x": "m10 1 3 3 3-3 3 3-3 3 3 3-3 3-3-3-3 3-3-3 3-3-3-3z",
    "cross": "M11 1h4v4h4v4h-4v4h-4V9H7V5h4z",
    "line-ns": "M8 1h10M13 1v12M8 13h10",
    "star": "m13 0 1.7 5H20l-4.3 3.2 1.6 5L13 10l-4.3 3.2 1.6-5L6 5h5.3z",
}


def _patch(colour: object) -> Markup:
    return tag("path", d="M1 1h24v12H1z", fill=colour)


def _swatch(trace: Trace) -> Markup:
    """The SVG paths that stand for a trace."""
    if trace["type"] == "bar":
        return _patch(trace["marker"]["color"])
    if trace.get("mode") == "markers":
        symbol, colour = trace["marker"]["symbol"], trace["marker"]["color"]
        shape, hollow = _SHAPES.get(symbol.removesuffix("-open"), _CIRCLE), symbol.endswith("-open")
        outline = trace["marker"]["line"]["color"].replace("white", colour)
        fill = "white" if hollow else colour
        return tag("path", d=shape, fill=fill, stroke=outline, stroke_width=1 + hollow)
    line = trace["line"]
    stroke = tag(
        "path",
        d="M1 7h24",
        stroke=line["color"],
        stroke_width=min(line.get("width", 2), 4),
        stroke_dasharray=_DASHES.get(line.get("dash")),
    )
    return _patch(trace["fillcolor"]) + stroke if "fillcolor" in trace else stroke


@lru_cache(maxsize=512)
def _entry(label: str, swatch: Markup) -> Markup:
    return tag("li", tag("svg", swatch, viewBox="0 0 26 14", aria_hidden="true"), label)


def legend(chart: Chart) -> Markup:
    regions = [_entry(label, _patch(colour)) for label, colour in chart.key]
    traces = [
        _entry(trace.get("meta", {}).get("label", trace["name"]), _swatch(trace))
        for trace in chart.data
        if trace.get("name") and trace.get("showlegend", True) and trace["type"] != "heatmap"
    ]
    return tag("ul", *dict.fromkeys([*regions, *traces]), class_="legend")
