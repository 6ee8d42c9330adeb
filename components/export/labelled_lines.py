"""Compared scenarios with each name at the end of its line, which reads without colour."""

import textwrap
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np

from components.blocks import Chart, Trace
from components.screen.comparison import compared_chart
from components.screen.options import Named
from model.language import _

_GAP = 0.13
"""Between two labels, as a share of the axis."""
_MARGIN = 150
_TWO_ROWS = 360
"""Pixels: all that a brief can spare for two rows of tiles."""


def labelled_chart(named: Sequence[Named]) -> Chart:
    """One scenario keeps its own chart, and maps stay side by side under their names."""
    chart = replace(compared_chart(named), height=None)
    if chart.layout.get("meta", {}).get("tiles", 0) > 2:
        return replace(chart, height=_TWO_ROWS)
    lines = [t for t in chart.data if t.get("mode") == "lines" and t.get("showlegend")]
    if len(named) == 1 or "meta" in chart.layout or not lines:
        return chart
    y_axis = dict(chart.layout["yaxis"])
    values = _on_axis(np.concatenate([np.ravel(t["y"]) for t in chart.data]), y_axis)
    values = values[np.isfinite(values)]
    foot = values.min() if y_axis["type"] == "log" else min(0, values.min())
    y_axis["range"] = y_axis.get("range") or [foot, values.max() + 0.06 * (values.max() - foot)]
    x_values = np.concatenate([np.ravel(trace["x"]) for trace in chart.data]).astype(float)
    layout = dict(chart.layout) | {
        "xaxis": {"range": [x_values.min(), x_values.max()], **chart.layout["xaxis"]},
        "yaxis": y_axis,
        "annotations": [*chart.layout["annotations"], *_labels(lines, y_axis)],
        "margin": {"r": _MARGIN},
    }
    unlisted = [t | {"showlegend": False} if t.get("mode") == "lines" else t for t in chart.data]
    return replace(chart, data=unlisted, layout=layout, summary=_overlaps(lines))


def _overlaps(lines: Sequence[Trace]) -> str:
    """One line can hide another, and a reader would look for it."""
    top = max(np.nanmax(np.abs(trace["y"])) for trace in lines)
    hidden = (
        _("The lines of “{one}” and “{other}” lie together.", one=a["name"], other=b["name"])
        for a, b in combinations(lines, 2)
        if np.array_equal(a["x"], b["x"]) and np.allclose(a["y"], b["y"], 0, 0.015 * top)
    )
    return next(hidden, "")


def _on_axis(values: Any, y_axis: dict[str, Any]) -> Any:
    """As Plotly takes ranges and annotations: in logarithms on a log axis."""
    values = np.asarray(values, dtype=float)
    return np.log10(np.where(values > 0, values, np.nan)) if y_axis["type"] == "log" else values


def _labels(lines: Sequence[Trace], y_axis: dict[str, Any]) -> list[dict[str, Any]]:
    foot, top = y_axis["range"]
    ends = _on_axis([trace["y"][-1] for trace in lines], y_axis)
    ends = np.nan_to_num(ends, nan=foot).clip(foot, top)
    return [
        {
            **{"xref": "x", "x": float(trace["x"][-1]), "yref": "y", "y": float(end)},
            **{"ax": 16, "ayref": "y", "ay": foot + height * (top - foot), "xanchor": "left"},
            "text": textwrap.fill(trace["name"], 19, max_lines=2, placeholder="…"),
            "font": {"color": trace["line"]["color"], "weight": 700},
            "align": "left",
            "arrowcolor": trace["line"]["color"],
            "arrowwidth": 1,
            "arrowhead": 0,
        }
        for trace, end, height in zip(
            lines, ends, _apart((ends - foot) / (top - foot)), strict=True
        )
    ]


def _apart(heights: Any) -> list[float]:
    """In the same order from the foot up, but at least `_GAP` apart and within the axis."""
    order, placed = np.argsort(heights, kind="stable"), [0.0] * len(heights)
    lowest = 0.03
    for rank, i in enumerate(order):
        highest = 0.97 - _GAP * (len(heights) - 1 - rank)
        placed[i] = min(max(float(heights[i]), lowest), highest)
        lowest = placed[i] + _GAP
    return placed
