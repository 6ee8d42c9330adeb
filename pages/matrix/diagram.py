"""The life cycle as a diagram, with arrows as thick as their effect on growth."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np

from components.blocks import Block, Trace
from components.charts import Axis, Mark, arrow, chart, points
from components.vital_rates import rate_name, rate_value
from model.language import _, number
from model.matrix.life_cycle import Rate, life_cycle
from model.matrix.protection import rate_elasticities
from pages.matrix.effects import KINDS
from pages.matrix.rates import Projection

_MOST_ARROWS = 60
_MOST_NAMED = 10


def _arc(rate: Rate, count: int, width: float) -> list[Mark]:
    """Births arch over the stages, other moves pass between or under them, and staying loops."""
    start, end, colour = rate.source, rate.target, KINDS[rate.kind][1]
    gap = abs(end - start) / max(count - 1, 1)
    flare = 0.5 * max(1, count / 8) * min(1, count / 6) if start == end else 0
    if start == end:
        height = 0.6 if rate.kind == "births" else -0.6
    elif rate.kind == "births":
        height = 0.35 + 0.95 * gap
    else:
        height = 0 if end == start + 1 else -0.35 - 0.5 * gap
    curve = np.array(
        [(start, 0), (start - flare, height), (end + flare, height), (end, 0)], dtype=float
    )
    path = "M{},{} C{},{} {},{} {},{}".format(*curve.ravel())
    shape = {"type": "path", "path": path, "xref": "x", "yref": "y", "layer": "below"}
    middle, nudge = (start + end) / 2, 0.09 * max(1, count / 8) * (1 if end >= start else -1)
    head = arrow(
        (middle, 0.75 * height), (middle + nudge, 0.75 * height), colour, max(2, 0.55 * width + 1)
    )
    return [Mark([shape | {"line": {"color": colour, "width": width}}]), head]


def _stages(names: Sequence[str]) -> tuple[Trace, Axis]:
    """A row of dots, and the axis that names them: all of a few, and about six of many."""
    count, named = len(names), len(names) <= _MOST_NAMED
    dots = points(np.arange(count), np.zeros(count), _("Stage"), size=30 if named else 7)
    dots |= {"hovertext": names, "hoverinfo": "text", "showlegend": False}
    ticks = list(range(0, count, 1 if named else count // 6))
    if named:
        numbers = [str(i + 1) for i in ticks]
        dots |= {"mode": "markers+text", "text": numbers, "textfont": {"color": "white"}}
    labels = [textwrap.fill(textwrap.shorten(names[i], 40), 13) for i in ticks]
    bare = {"showgrid": False, "zeroline": False, "automargin": True}
    return dots, {"tickvals": ticks, "ticktext": labels, "range": [-0.6, count - 0.4], **bare}


def diagram(case: Projection) -> list[Block]:
    p, cycle = case.parameters, life_cycle(case.parameters)
    found, count = rate_elasticities(cycle), len(cycle.stages)
    weights = {rate: found.value(rate) if found else 0 for rate in cycle.rates()}
    drawn = sorted(weights, key=lambda rate: -weights[rate])[:_MOST_ARROWS]
    most = max([*weights.values(), 1e-9])
    marks = [mark for rate in drawn for mark in _arc(rate, count, 1 + 8 * weights[rate] / most)]
    summary = _("The thicker an arrow, the more growth depends on it.")
    if p.life_history:
        summary += " " + _("Births here are the daughters that live to their first birthday.")
    if len(drawn) < len(weights):
        summary += " " + _("Only the {count} that matter most are drawn.", count=len(drawn))
    table = [[_("Rate"), _("Value"), _("Elasticity")]]
    for rate in drawn:
        elasticity = number(weights[rate] if found else None)
        table.append([rate_name(p, cycle, rate), rate_value(rate, cycle.value(rate)), elasticity])
    key = [(_(name), colour) for name, colour in KINDS.values()]
    (stages, x), y = _stages(cycle.stages), {"visible": False, "range": [-0.75, 1.1]}
    layout: dict[str, Any] = {"meta": {"table": table}, "margin": {"l": 8, "r": 8}}
    return [chart(_("Life cycle"), summary, [stages], x, y, marks, key=key, **layout)]
