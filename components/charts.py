"""The parts that charts are made of, as plain dicts: `go.Figure` is too slow for a drag.

Labels are plain text, escaped when drawn; a newline breaks a line. The legend is drawn as HTML
from the traces' names, and the table behind a chart from their points, so name what matters.
"""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components import colours
from components.blocks import Chart, Trace
from components.today import now
from model.language import _

Axis = dict[str, Any]
_MOST_POINTS = 501


@dataclass(frozen=True)
class Mark:
    """Something drawn over the data: a threshold, a shaded span, an arrow."""

    shapes: Sequence[dict[str, Any]] = ()
    annotations: Sequence[dict[str, Any]] = ()


def axis(title: str, *, log: bool = False, share: bool = False, **plotly: Any) -> Axis:
    """An axis that includes zero, unless it is `log`. `share` shows 0.2 as 20%."""
    scale = {"type": "log"} if log else {"type": "linear", "rangemode": "tozero"}
    formats = {"tickformat": ",.3~%", "hoverformat": ",.3~%"} if share else {"hoverformat": ",.4~g"}
    return {
        "title": {"text": title, "standoff": 8},
        "gridcolor": colours.GRID,
        "nticks": 8,
        "ticklabelstandoff": 4,
        "zerolinecolor": "#c5cbc8",
        "exponentformat": "power",
        "minexponent": 6,
        "separatethousands": True,
        **scale,
        **formats,
        **plotly,
    }


def year_axis(title: str | None = None, **plotly: Any) -> Axis:
    formats = {"tickformat": "~f", "hoverformat": ".1~f", "separatethousands": False}
    # A fixed angle spares Plotly the measuring of every label.
    level = axis(title or _("Year"), rangemode="normal", showgrid=False, tickangle=0)
    return level | formats | plotly


def years_ahead_axis() -> Axis:
    return year_axis(_("Years from now"))


def category_axis(title: str = "", **plotly: Any) -> Axis:
    return {"title": {"text": title}, "type": "category", "ticklabelstandoff": 6, **plotly}


def line(
    x: ArrayLike,
    y: ArrayLike,
    name: str,
    colour: str,
    dash: str = "solid",
    width: float = 2.5,
    **plotly: Any,
) -> Trace:
    style = {"color": colour, "dash": dash, "width": width}
    x, y = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    shown = np.linspace(0, len(x) - 1, min(len(x), _MOST_POINTS)).round().astype(int)
    trace = {"type": "scatter", "mode": "lines", "x": x[shown], "y": y[shown], "name": name}
    return trace | {"line": style} | plotly


def without_action(x: ArrayLike, y: ArrayLike, name: str) -> Trace:
    """The future if nothing is done, which looks the same on every page."""
    return line(x, y, name, colours.MUTED, "dot", 2.5)


def band(
    x: ArrayLike,
    low: ArrayLike,
    high: ArrayLike,
    name: str,
    colour: str,
    dash: str = "solid",
    opacity: float = 0.18,
    width: float = 1.5,
) -> list[Trace]:
    """Low and high estimates, with the space between them filled: one entry in the legend."""
    fill = {"fill": "tonexty", "fillcolor": colours.faded(colour, opacity), "meta": {"label": name}}
    lower, upper = _("{name}, low", name=name), _("{name}, high", name=name)
    return [
        line(x, low, lower, colour, dash, width, legendgroup=name, showlegend=False),
        line(x, high, upper, colour, dash, width, legendgroup=name) | fill,
    ]


def points(
    x: ArrayLike,
    y: ArrayLike,
    name: str,
    colour: str = colours.COUNTED,
    symbol: str = "circle",
    size: float = 10,
    **plotly: Any,
) -> Trace:
    outline = {"color": colour if symbol.endswith("-open") else "white", "width": 1.5}
    marker = {"color": colour, "symbol": symbol, "size": size, "line": outline}
    trace = {"type": "scatter", "mode": "markers", "x": x, "y": y, "name": name, "marker": marker}
    return trace | {"cliponaxis": False} | plotly


def count_points(years: ArrayLike, counts: ArrayLike, name: str) -> Trace:
    """A series of field counts. The dots have no outline, which would double their drawing time."""
    trace = points(years, counts, name, size=8 if np.size(years) < 50 else 4.5)
    trace["marker"]["line"]["width"] = 0
    return trace


def ranges(
    x: ArrayLike, low: ArrayLike, high: ArrayLike, name: str, colour: str = colours.COUNTED
) -> Trace:
    """Field counts given as ranges: a marker with whiskers."""
    half = (np.asarray(high, dtype=float) - np.asarray(low, dtype=float)) / 2
    whiskers = {"type": "data", "array": half, "color": colour, "thickness": 2, "width": 6}
    trace = points(x, np.asarray(low) + half, name, colour, "diamond", 8, error_y=whiskers)
    return trace | {"marker": trace["marker"] | {"line": {"color": colour, "width": 1}}}


def bars(
    labels: Sequence[str], values: ArrayLike, name: str, colour: str | Sequence[str], **plotly: Any
) -> Trace:
    """Horizontal bars, which leave room for long names. Use a `category_axis` for y."""
    wrapped = [textwrap.fill(label, 24, max_lines=2, placeholder="…") for label in labels]
    trace = {"type": "bar", "orientation": "h", "y": wrapped, "x": values, "name": name}
    return trace | {"marker": {"color": colour}} | plotly


def _label(text: str, colour: str, **place: Any) -> dict[str, Any]:
    style = {"font": {"color": colour}, "bgcolor": "rgba(255,255,255,0.8)", "showarrow": False}
    return {"text": text, **style, **place}


def _labelled_line(shape: dict[str, Any], label: dict[str, Any], colour: str) -> Mark:
    """Their shared `name` lets the two be drawn as one."""
    style, name = {"color": colour, "dash": "dash", "width": 1.5}, {"name": label["text"]}
    return Mark([shape | {"line": style} | name], [label | name])


def level(
    y: float,
    label: str,
    colour: str = colours.THRESHOLD,
    *,
    below: bool = False,
    left: bool = False,
) -> Mark:
    """A labelled horizontal line."""
    shape = {"type": "line", "xref": "x domain", "x0": 0, "x1": 1, "yref": "y", "y0": y, "y1": y}
    place = {"xref": "x domain", "x": 0 if left else 1, "xanchor": "left" if left else "right"}
    text = _label(label, colour, **place, yref="y", y=y, yanchor="top" if below else "bottom")
    return _labelled_line(shape, text, colour)


def upright(
    x: float, label: str, colour: str = colours.THRESHOLD, *, height: float = 1, left: bool = False
) -> Mark:
    """A labelled vertical line. The label is at `height` (0 to 1), to its right unless `left`."""
    shape = {"type": "line", "xref": "x", "x0": x, "x1": x, "yref": "y domain", "y0": 0, "y1": 1}
    place = {"xref": "x", "x": x, "xanchor": "right" if left else "left"}
    text = _label(label, colour, **place, yref="y domain", y=height, yanchor="top")
    return _labelled_line(shape, text, colour)


def span(start: float, end: float, label: str, colour: str = colours.EXTINCTION) -> Mark:
    """A shaded stretch of the x axis."""
    shape = {"type": "rect", "xref": "x", "x0": start, "x1": end, "yref": "y domain"}
    fill = {"y0": 0, "y1": 1, "fillcolor": colours.faded(colour, 0.16), "line": {"width": 0}}
    place = {"xref": "x", "x": (start + end) / 2, "yref": "y domain", "y": 1, "yanchor": "top"}
    return Mark([shape | fill], [_label(label, colours.INK, **place)] if label else [])


def caption(x: float, y: float, text: str, colour: str = colours.INK, **plotly: Any) -> Mark:
    """Words at a point, such as the name of a region on a map."""
    return Mark(annotations=[_label(text, colour, xref="x", x=x, yref="y", y=y) | plotly])


def arrow(
    start: tuple[float, float],
    end: tuple[float, float],
    colour: str = colours.INK,
    width: float = 2.5,
    **plotly: Any,
) -> Mark:
    tail = {"axref": "x", "ax": start[0], "ayref": "y", "ay": start[1]}
    head = {"xref": "x", "x": end[0], "yref": "y", "y": end[1], "arrowhead": 2}
    style = {"text": "", "showarrow": True, "arrowcolor": colour, "arrowwidth": width}
    return Mark(annotations=[tail | head | style | plotly])


def _today(traces: Sequence[Trace], x: Axis, others: Sequence[Mark]) -> list[Mark]:
    """A mark for a chart whose calendar years include this one. Its label is under others'."""
    if x.get("title", {}).get("text") != _("Year"):
        return []
    drawn = [np.asarray(trace["x"], dtype=float) for trace in traces if len(trace["x"])]
    years = x.get("range") or [end for own in drawn for end in (own.min(), own.max())]
    if not (len(years) and min(years) <= now() <= max(years)):
        return []
    width = max(years) - min(years)
    lines = (shape["x0"] for mark in others for shape in mark.shapes if shape.get("xref") == "x")
    is_crossed = now() > min(years) + width / 12 and any(
        0 < at - now() < width / 12 for at in lines
    )
    late = now() > min(years) + width / 2
    mark = upright(now(), _("Today"), colours.INK, height=0.9, left=late or is_crossed)
    line = {"color": colours.INK, "dash": "dot", "width": 1}
    return [Mark([mark.shapes[0] | {"line": line, "y1": 0.9}], mark.annotations)]


def chart(
    title: str,
    summary: str,
    traces: Sequence[Trace],
    x: Axis,
    y: Axis,
    marks: Sequence[Mark] = (),
    *,
    headline: Sequence[Trace] = (),
    key: Sequence[tuple[str, str]] = (),
    height: int | None = None,
    hint: str = "",
    **plotly: Any,
) -> Chart:
    """Put a chart together. Marks are given in data units, on a log axis too.

    One in calendar years marks today by itself.
    """
    marks = [*marks, *_today(traces, x, marks)]
    annotations = [dict(note) for mark in marks for note in mark.annotations]
    for letter, scale in (("x", x), ("y", y)):
        # Plotly places shapes by value on a log axis, but annotations by their logarithm.
        for note in annotations if scale.get("type") == "log" else ():
            for coordinate in (letter, f"a{letter}"):
                if note.get(f"{coordinate}ref") == letter:
                    note[coordinate] = float(np.log10(max(note[coordinate], 1e-300)))
    layout = {
        "xaxis": x,
        "yaxis": y,
        "shapes": [shape for mark in marks for shape in mark.shapes],
        "annotations": annotations,
        **plotly,
    }
    return Chart(title, summary, traces, layout, headline, key, height, hint)
