"""The numbers behind a chart, for those who cannot see it or want the figures."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from components.blocks import Chart, Table, Trace
from model.language import _, number, percent, separators

_MOST_ROWS, _MOST_COLUMNS = 210, 16
Axis = Mapping[str, Any]


def chart_tables(chart: Chart) -> list[Table]:
    """One for each map, and one for each set of traces that share their positions."""
    if own := chart.layout.get("meta", {}).get("table"):
        return [Table(own[0], own[1:])]
    together: dict[object, list[Trace]] = {}
    for i, trace in enumerate(chart.data):
        if trace.get("name") and len(trace["x"]):
            positions = tuple(trace["y" if trace.get("orientation") == "h" else "x"])
            key = i if trace["type"] == "heatmap" else (trace.get("xaxis"), positions)
            together.setdefault(key, []).append(trace)
    across, up = chart.layout["xaxis"], chart.layout["yaxis"]
    return [
        (_map_table if traces[0]["type"] == "heatmap" else _series_table)(traces, across, up)
        for traces in together.values()
    ]


def _thinned(values: Sequence[Any], most: int) -> list[int]:
    """Evenly spaced indices."""
    return np.linspace(0, len(values) - 1, min(len(values), most)).round().astype(int).tolist()


def _spelled(value: Any, axis: Axis) -> str:
    if value is None or isinstance(value, str):
        return value or "–"
    if "ticktext" in axis and value in (ticks := list(axis["tickvals"])):
        return axis["ticktext"][ticks.index(value)]
    if (axis.get("tickformat") or "").endswith("%"):
        return percent(value, 4)
    is_year = axis.get("separatethousands") is False
    return number(value, 7).replace(separators()[1], "") if is_year else number(value, 4)


def _title(axis: Axis) -> str:
    return axis.get("title", {}).get("text", "")


def _caption(title: str, *, thinned: bool) -> str:
    note = _("The table shows evenly spaced points of the chart, not all of them.")
    return ". ".join(filter(None, (title, note if thinned else "")))


def _map_table(traces: Sequence[Trace], across: Axis, up: Axis) -> Table:
    (trace,) = traces
    x, y, meta = trace["x"], trace["y"], trace.get("meta", {})

    def cell(value: float | None) -> str:
        if value is None or math.isnan(value):
            return "–"
        if "kinds" in meta:
            return meta["kinds"][int(value // meta.get("shades", 1))]
        scale = {"tickformat": trace.get("colorbar", {}).get("tickformat")}
        return _spelled(10.0**value if meta.get("log") else value, scale)

    columns = _thinned(x, _MOST_COLUMNS)
    return Table(
        [f"{_title(up)} ↓ {_title(across)} →", *(_spelled(x[j], across) for j in columns)],
        [
            [_spelled(y[i], up), *(cell(trace["z"][i][j]) for j in columns)]
            for i in _thinned(y, _MOST_COLUMNS)
        ],
        _caption(trace["name"], thinned=max(len(x), len(y)) > _MOST_COLUMNS),
    )


def _series_table(traces: Sequence[Trace], across: Axis, up: Axis) -> Table:
    turned = traces[0].get("orientation") == "h"
    along, value, keys, values = ("y", "x", up, across) if turned else ("x", "y", across, up)
    positions, columns = traces[0][along], []
    for trace in traces:
        columns.append((trace["name"], trace[value]))
        if whiskers := trace.get(f"error_{value}"):
            columns.append((_("± (half the range)"), whiskers["array"]))
    rows = [
        [_spelled(positions[i], keys), *(_spelled(cells[i], values) for _name, cells in columns)]
        for i in _thinned(positions, _MOST_ROWS)
    ]
    headings = [_title(keys) or _("Series"), *(name for name, _cells in columns)]
    return Table(headings, rows, _caption(_title(values), thinned=len(positions) > _MOST_ROWS))
