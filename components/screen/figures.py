"""A `Chart` as the figure that Plotly draws, for the reader's window."""

import math
from typing import Any

from components import colours
from components.blocks import Chart
from components.screen.lighter import with_labelled_lines, with_whole_bands
from components.screen.request import Viewport
from model.language import separators

CONFIG = {"displayModeBar": False, "showSendToCloud": False, "doubleClick": False}
# No zooming, so that a finger scrolls the page; and no measuring of every label for overflow.
_AXIS = {"fixedrange": True, "ticklabeloverflow": "allow"}
_ESCAPES = str.maketrans({"&": "&#38;", "<": "&#60;", ">": "&#62;", "\n": "<br>"})
_NARROW = 900
"""Pixels. Up to this width the controls stand under the answer; see `phone.css`."""
_SIDEBAR, _GUTTERS, _TILE_WIDTH, _TILE_HEIGHT = 358, 56, 250, 300


def escaped(value: Any, key: str = "") -> Any:
    """Plotly reads tags in every text, and a user's names are in many of them."""
    if isinstance(value, str):
        return value if key == "hovertemplate" else value.translate(_ESCAPES)
    if isinstance(value, dict):
        return {name: escaped(entry, name) for name, entry in value.items()}
    if isinstance(value, list | tuple) and key != "z":
        return [escaped(entry) for entry in value]
    return value


def _font_size(viewport: Viewport, *, main: bool) -> float:
    if viewport.presenting:
        return min(max(12, 0.013 * viewport.width), 26)
    return 11 if viewport.width <= _NARROW else 14 if main else 13


def _tile_count(chart: Chart) -> int:
    return chart.layout.get("meta", {}).get("tiles", 0)


def _plot_width(viewport: Viewport) -> int:
    beside = viewport.width > _NARROW and not viewport.presenting
    return max(_TILE_WIDTH, viewport.width - _GUTTERS - _SIDEBAR * beside)


def _tile_grid(chart: Chart, viewport: Viewport) -> tuple[int, int]:
    """Columns and rows."""
    count = _tile_count(chart)
    across = min(2 if count == 4 else 3, count, _plot_width(viewport) // _TILE_WIDTH)
    return across, math.ceil(count / across)


def least_height(chart: Chart, viewport: Viewport) -> int | None:
    """In pixels, for a chart that does not have the usual height."""
    if chart.height or not _tile_count(chart):
        return chart.height
    return _TILE_HEIGHT * _tile_grid(chart, viewport)[1]


def _place_tiles(layout: dict[str, Any], chart: Chart, viewport: Viewport, em: float) -> None:
    """Set compared maps side by side, in as many rows as the width needs."""
    (across, down), margin = _tile_grid(chart, viewport), layout["margin"]
    gap_x = margin["l"] / max(_plot_width(viewport) - margin["l"] - margin["r"], 2 * margin["l"])
    height = chart.height or _TILE_HEIGHT * down
    gap_y = (margin["b"] + 2 * em) / (height - margin["t"] - margin["b"])
    wide, high = (1 + gap_x) / across, (1 + gap_y) / down
    for i in range(_tile_count(chart)):
        x, y = (layout[f"{letter}axis{i + 1 if i else ''}"] for letter in "xy")
        left, top = i % across * wide, 1 - i // across * high
        x["domain"] = [left, min(1, left + wide - gap_x)]
        y["domain"] = [max(0, top - high + gap_y), top]
        if i % across and y["title"].get("text") == layout["yaxis"]["title"].get("text"):
            y["title"]["text"] = ""


def figure_of(chart: Chart, viewport: Viewport, *, main: bool = False) -> dict[str, Any]:
    """A plain dict for `dcc.Graph`.

    The `main` chart has fixed margins: automatic ones make Plotly lay it out twice, which a drag
    feels. `layout.meta` holds what a saved picture needs besides.
    """
    em, tiled = _font_size(viewport, main=main), bool(_tile_count(chart))
    meta = {"title": chart.title, "key": chart.key}
    layout = escaped(with_labelled_lines(dict(chart.layout)) | {"meta": meta})
    margin = {"l": (6 if main or tiled else 3) * em, "t": (1.8 if tiled else 0.8) * em}
    layout["margin"] = margin | {"r": 1.5 * em, "b": 3.5 * em} | layout.get("margin", {})
    for name in [name for name in layout if name[1:5] == "axis"]:
        title = layout[name].get("title", {}) | {"font": {"size": em}}
        layout[name] = {"automargin": not main, **_AXIS, **layout[name], "title": title}
    if main and viewport.presenting and not tiled:
        # Large type on a low chart would run off both ends of the axis.
        layout["yaxis"]["title"]["font"] = {"size": 0.75 * em}
    if tiled:
        _place_tiles(layout, chart, viewport, em)
    family = 'system-ui, -apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif'
    theme = {
        "font": {"color": colours.INK, "size": em, "family": family},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "separators": "".join(separators()),
        "autosize": True,
        "showlegend": False,
        "dragmode": False,
        "hoverlabel": {"namelength": -1},
    }
    return {
        "data": escaped(with_whole_bands(chart.data, chart.layout.get("yaxis", {}))),
        "layout": theme | layout,
    }
