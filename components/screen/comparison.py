"""Scenarios of one model together: one chart, which does best, and what differs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components import colours
from components.blocks import Block, Chart, Table, Trace
from components.money import money
from components.page import AnyCase
from components.screen.inventory import in_the_pages_words
from components.screen.options import Comparison, Named
from components.screen.since import with_earlier_band
from model.inventory import Entry, entries
from model.language import _, ngettext
from model.refusal import check_time

MAX_COMPARED = 4
_MAX_ROWS_OF_A_LIST = 6
_STYLES = (
    (colours.ACCENT, "solid"),
    (colours.SERIES[5], "dash"),
    (colours.SERIES[0], "dot"),
    (colours.SERIES[3], "dashdot"),
    (colours.SERIES[7], "longdash"),
)


def compared_chart(scenarios: Sequence[Named]) -> Chart:
    """The first scenario's chart, with the others over it or, for maps, beside it."""
    chart, name = _combined(scenarios), scenarios[0][1].population
    if name and all(case.population == name for _name, case in scenarios):
        return replace(chart, title=f"{name} · {chart.title}")
    return chart


def _combined(scenarios: Sequence[Named]) -> Chart:
    charts = [(name, case.view.chart(case)) for name, case in scenarios]
    if len(charts) == 1:
        return with_earlier_band(charts[0][1], scenarios[0][1])
    # Calendar years cannot share an axis with years from now, nor adults with totals.
    kinds = {
        (chart.layout["xaxis"]["title"]["text"], chart.headline and chart.headline[0]["name"])
        for _name, chart in charts
    }
    return _overlaid(charts) if len(kinds) == 1 and charts[0][1].headline else _tiled(charts)


def _overlaid(charts: Sequence[tuple[str, Chart]]) -> Chart:
    first = charts[0][1]
    lines = []
    for (name, chart), (colour, dash) in zip(charts, _STYLES, strict=False):
        for i, trace in enumerate(chart.headline):
            style = {"color": colour, "dash": dash, "width": 3}
            own = {"name": name, "line": style, "showlegend": i == 0, "legendgroup": name}
            lines.append({key: trace[key] for key in ("type", "mode", "x", "y")} | own)
    counts = [trace for trace in first.data if trace.get("mode") == "markers"]
    layout = dict(first.layout)
    for axis in ("xaxis", "yaxis"):
        spans = [chart.layout[axis].get("range") for _name, chart in charts]
        layout[axis] = {key: value for key, value in layout[axis].items() if key != "range"}
        # A log axis gives its range in powers of ten.
        is_one_scale = len({chart.layout[axis].get("type") for _name, chart in charts}) == 1
        if is_one_scale and all(span is not None and None not in list(span) for span in spans):
            layout[axis]["range"] = [np.min(spans), np.max(spans)]
    summary = _("One line for each scenario.")
    if counts or layout.get("shapes"):
        summary = _("One line for each scenario. Any marks are those of the first.")
    title = first.headline[0]["name"]
    return replace(first, title=title, data=[*lines, *counts], layout=layout, summary=summary)


def _tiled(charts: Sequence[tuple[str, Chart]]) -> Chart:
    """One figure with a tile for each chart, so that export and presenting need nothing more."""
    data: list[Trace] = []
    layout: dict[str, Any] = {"shapes": [], "annotations": [], "meta": {"tiles": len(charts)}}
    for i, (name, chart) in enumerate(charts):
        suffix = str(i + 1) if i else ""
        tile = {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}
        for trace in chart.data:
            scale = {"showscale": False} if i and trace["type"] == "heatmap" else {}
            data.append(trace | tile | scale)
        for axis, other in (("xaxis", "y"), ("yaxis", "x")):
            own = _moved(chart.layout[axis], suffix)
            layout[axis + suffix] = own | {"anchor": other + suffix, "automargin": False}
        for kind in ("shapes", "annotations"):
            layout[kind] += [_moved(mark, suffix) for mark in chart.layout.get(kind, ())]
        place = {"xref": "x domain", "x": 0, "xanchor": "left", "yref": "y domain", "y": 1}
        title = {"text": name, "showarrow": False, "yanchor": "bottom", "font": {"weight": 600}}
        layout["annotations"].append(_moved(place | title, suffix))
    key = list(dict.fromkeys(entry for _name, chart in charts for entry in chart.key))
    summary = _("One chart for each scenario, each on its own scale.")
    return Chart(charts[0][1].title, summary, data, layout, key=key)


def _moved(item: dict[str, Any], suffix: str) -> dict[str, Any]:
    """An axis or mark, with its references turned to the axes of another tile."""
    references = ("xref", "yref", "axref", "ayref", "scaleanchor")
    return item | {
        key: item[key][0] + suffix + item[key][1:]
        for key in references
        if item.get(key) in ("x", "y", "x domain", "y domain")
    }


def differences(compared: Comparison) -> list[Block]:
    """Which does best and why the others do not; then the figures and the inputs that differ."""
    options, names = compared.options, [option.name for option in compared.options]
    inputs = list(_differing_inputs([option.case for option in options]))
    by_label = [{each.label: each.value for each in option.key_figures} for option in options]
    labels = dict.fromkeys(label for own in by_label for label in own)
    outcomes = [[_("Answer"), *(option.verdict.headline for option in options)]]
    if compared.choice and inputs:
        outcomes.append([_("Ranking"), *map(compared.standing, range(len(options)))])
    outcomes += [[label, *(own.get(label, "–") for own in by_label)] for label in labels]
    if any(option.cost for option in options):
        costs = ("–" if o.cost is None else money(o.case, o.cost) for o in options)
        outcomes.append([_("Cost"), *costs])
    results = Table([_("Key figure"), *names], outcomes, _("Results"))
    if not inputs:
        same = _("“{name}” and “{base}” are the same scenario.", name=names[-1], base=names[0])
        return [same, results]
    changes = Table([_("Input"), *names], inputs, _("Inputs that differ"))
    return [compared.verdict.headline, results, changes]


def changes_from_first(cases: Sequence[AnyCase]) -> list[str]:
    """For each case, in a few words, the inputs in which it differs from the first."""
    inputs, texts = list(_differing_inputs(cases)), ["–"]
    for i in range(2, len(cases) + 1):
        own = [f"{row[0]}: {row[i]}" for row in inputs if row[i] != row[1]]
        texts.append("; ".join([*own[:3], *["…"] * bool(own[3:])]) or "–")
    return texts


def _differing_inputs(cases: Sequence[AnyCase]) -> Iterator[list[str]]:
    for together in _aligned([list(entries(case.parameters)) for case in cases]):
        check_time()
        parts = list(_aligned([list(entry.parts()) if entry else [] for entry in together]))
        # A value that some scenarios lack says all that its own row of dashes would.
        parts = [row for row in parts if any(part and part.value is not None for part in row)]
        for row in parts[:_MAX_ROWS_OF_A_LIST]:
            some = next(filter(None, row))
            shown = [
                in_the_pages_words(case, part or replace(some, value=None))
                for case, part in zip(cases, row, strict=True)
            ]
            named = shown[row.index(some)]
            label = f"{named.label} ({named.unit})" if named.unit else named.label
            yield [label, *(part.text for part in shown)]
        if (more := len(parts) - _MAX_ROWS_OF_A_LIST) > 0:
            label = next(filter(None, together)).label
            rest = ngettext(
                "{name}: {count} more value", "{name}: {count} more values", more, name=label
            )
            yield [rest, *["…"] * len(cases)]


def _aligned(inventories: Sequence[Sequence[Entry]]) -> Iterator[list[Entry | None]]:
    """For each path whose value is not the same in all, its entry in each inventory."""
    by_path = [{entry.path: entry for entry in own} for own in inventories]
    for path in dict.fromkeys(path for own in by_path for path in own):
        row = [own.get(path) for own in by_path]
        values = [entry.value if entry else None for entry in row]
        if any(value != values[0] for value in values):
            yield row
