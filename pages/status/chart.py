"""The short trends side by side, each with its range."""

import numpy as np

from components import colours
from components.blocks import Chart
from components.charts import Axis, axis, caption, chart, points, upright
from model.language import _, number, sentences
from pages.status.reading import CLASSES, Survey, ranked

_MOST = 40
_FURTHEST = 0.5
"""A yearly change at which the axis ends, so that one wild range does not flatten the rest."""
_COLOURS = {"bad": colours.BAD, "neutral": colours.MUTED, "good": colours.ACCENT}
_SYMBOLS = {"sudden_drop": "x", "falling": "triangle-down", "rising": "triangle-up"}


def trends_chart(case: Survey) -> Chart:
    """A species lies at the number of its row in the table, so that a click tells which it is."""
    shown, traces, reach = ranked(case)[:_MOST], [], [0.06]
    for name, (word, _sign, tone) in CLASSES.items():
        own = [(row, e) for row, e in enumerate(shown) if e.class_ == name and e.window_interval]
        if not own:
            continue
        changes = np.array([each.window_change for _row, each in own])
        low, high = np.array([each.window_interval for _row, each in own]).T
        whiskers = {"type": "data", "array": high - changes, "arrayminus": changes - low}
        whiskers |= {"color": _COLOURS[tone], "width": 0}
        symbol = _SYMBOLS.get(name, "circle" if tone == "good" else "circle-open")
        rows = [row for row, _each in own]
        traces.append(
            points(
                changes,
                rows,
                _(word),
                _COLOURS[tone],
                symbol,
                error_x=whiskers,
                hovertemplate="%{x:.1%}<extra></extra>",
            )
        )
        reach += [*abs(changes), *np.minimum(np.maximum(-low, high), _FURTHEST)]
    marks = [upright(0, "")]
    if not traces:
        traces = [points([0], [0], "", "rgba(0,0,0,0)", showlegend=False, hoverinfo="skip")]
        marks = [caption(0.5, 0.5, _("A trend needs five counts"), xref="paper", yref="paper")]
    names = [each.name[:21] + "…" if each.name[22:] else each.name for each in shown]
    y: Axis = {"title": {"text": ""}, "tickvals": list(range(len(names))), "ticktext": names}
    y |= {"range": [len(names) - 0.4, -0.6], "zeroline": False, "gridcolor": colours.GRID}
    x = axis(
        _("Change each year"), share=True, range=[-1.08 * max(reach), 1.08 * max(reach)], nticks=6
    )
    cut = _(
        "The first {shown} of {count} are shown.",
        shown=_MOST,
        count=number(len(ranked(case)), 9),
    )
    summary = _(
        "Each bar is the range of a species' short trend. One that crosses the dashed line could "
        "be rising or falling."
    )
    return chart(
        _("The short trends, with their ranges"),
        sentences(summary, cut if ranked(case)[_MOST:] else ""),
        traces,
        x,
        y,
        marks,
        height=max(200, 80 + 24 * len(shown)),
        margin={"l": 150},
    )
