"""The same chart in fewer parts. Plotly's time goes with the number of traces and of markers."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from components.blocks import Chart, Trace

_MOST_MARKERS = 25


def with_whole_bands(traces: Sequence[Trace]) -> list[Trace]:
    """Each band that has no outline as one closed shape, in place of its two edges."""
    drawn: list[Trace] = []
    for trace in traces:
        if drawn and _is_bare_band(drawn[-1], trace):
            low = drawn.pop()
            around = {axis: np.concatenate([low[axis], trace[axis][::-1]]) for axis in "xy"}
            whole = {"name": trace["meta"]["label"], "fill": "toself", "hoveron": "points"}
            trace = trace | around | whole
        drawn.append(trace)
    return drawn


def _is_bare_band(low: Trace, high: Trace) -> bool:
    if high.get("fill") != "tonexty" or "label" not in high.get("meta", {}):
        return False
    edges = np.concatenate([low["y"], high["y"]])
    # A gap would cut the shape in two.
    return high["line"].get("width") == 0 and bool(np.isfinite(edges).all())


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
