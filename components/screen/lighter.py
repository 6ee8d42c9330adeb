"""The same chart in fewer parts. Plotly's time goes with its traces, markers and annotations."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from components.blocks import Chart, Trace
from components.charts import Axis, points
from components.colours import HALO

_MOST_MARKERS = 25


def with_whole_bands(traces: Sequence[Trace], y_axis: Axis) -> list[Trace]:
    """Each `charts.band` as one trace: out along its low edge, and back along its high one."""
    if "range" not in y_axis and y_axis.get("rangemode") != "tozero":
        return list(traces)  # The fill below would stretch this axis to zero.
    drawn: list[Trace] = []
    for trace in traces:
        is_band = trace.get("fill") == "tonexty" and "label" in trace.get("meta", {})
        if is_band and drawn and "yaxis" not in trace:
            trace = _whole_band(drawn.pop(), trace)
        drawn.append(trace)
    return drawn


def _whole_band(low: Trace, high: Trace) -> Trace:
    named = high | {"name": high["meta"]["label"]}
    if np.array_equal(low["y"], high["y"]):  # Two dashed edges on one line would look solid.
        return named | {"fill": "none"}
    # The gap leaves the far end open. A fill to zero crosses gaps, and here closes on itself.
    around = {axis: np.concatenate([low[axis], [np.nan], high[axis][::-1]]) for axis in "xy"}
    return named | around | {"fill": "tozeroy"}


def with_labelled_lines(layout: dict[str, Any]) -> dict[str, Any]:
    """Each annotation at an end of the line of its `name`, as that line's own label."""
    shapes, loose = list(layout.get("shapes", ())), []
    for note in layout.get("annotations", ()):
        for i, shape in enumerate(shapes):
            if end := _end_named_by(note, shape):
                place = {key: note[key] for key in ("text", "xanchor", "yanchor")}
                font = note["font"] | {"shadow": HALO}
                label = place | {"font": font, "textposition": end, "textangle": 0}
                shapes[i] = shape | {"label": label}
                break
        else:
            loose.append(note)
    return layout | {"shapes": shapes, "annotations": loose}


def _end_named_by(note: dict[str, Any], shape: dict[str, Any]) -> str | None:
    if not note.get("name") or "label" in shape:
        return None
    if any(note[key] != shape.get(key) for key in ("name", "xref", "yref")):
        return None
    along = "x" if note["xref"].endswith("domain") else "y"
    return {shape[f"{along}0"]: "start", shape[f"{along}1"]: "end"}.get(note[along])


def for_a_drag(chart: Chart) -> Chart:
    """A long series of dots as a thin line through them. The same chart, if it has none."""
    if not any(map(_is_long_series, chart.data)):
        return chart
    return replace(chart, data=[_joined(t) if _is_long_series(t) else t for t in chart.data])


def _is_long_series(trace: Trace) -> bool:
    if trace.get("mode") != "markers" or len(trace["x"]) <= _MOST_MARKERS or "error_y" in trace:
        return False
    x = np.asarray(trace["x"])
    in_order = x.dtype.kind in "fi" and bool((np.diff(x) > 0).all())
    return in_order and isinstance(trace["marker"]["color"], str)


def _joined(dots: Trace) -> Trace:
    rest = {key: value for key, value in dots.items() if key not in ("marker", "cliponaxis")}
    return rest | {"mode": "lines", "line": {"color": dots["marker"]["color"], "width": 1}}


def with_merged_marks(figure: dict[str, Any]) -> dict[str, Any]:
    """Neighbouring marks as one trace. They lose their names, which a saved picture would need."""
    drawn: list[Trace] = []
    for is_mark, neighbours in groupby(figure["data"], _is_mark):
        run = list(neighbours)
        drawn += [_merged(run)] if is_mark and len(run) > 1 else run
    return figure | {"data": drawn}


def _is_mark(trace: Trace) -> bool:
    """Plain `charts.points` that say nothing under the pointer."""
    plain = points([], [], "", hoverinfo="skip")
    if trace.keys() != plain.keys() or trace["marker"].keys() != plain["marker"].keys():
        return False
    return trace["hoverinfo"] == "skip" and isinstance(trace["marker"]["color"], str)


def _merged(marks: Sequence[Trace]) -> Trace:
    styles = [mark["marker"] for mark in marks for _each in mark["x"]]
    marker = {key: [style[key] for style in styles] for key in ("color", "symbol", "size")}
    outline = {key: [style["line"][key] for style in styles] for key in ("color", "width")}
    places = {axis: [at for mark in marks for at in mark[axis]] for axis in "xy"}
    # Plotly takes a list of sizes for bubbles, and would make them translucent.
    return marks[0] | places | {"name": "", "marker": marker | {"line": outline, "opacity": 1}}
