"""What the browser is told about a case: the first screen, a panel, the comparison."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, replace
from functools import cache
from typing import Any

from dash import html

from components import explanation
from components.blocks import Table
from components.comparison import Named, compared_chart, differences
from components.controls import regions, render_field
from components.elements import button
from components.links import write_query
from components.page import AnyCase, Case, Page, Panel, Run, View
from components.render import Sheet, figure_of, grid_props, render_table
from components.site import make_case, values_of
from model.language import _
from model.parameters import quoted
from model.refusal import InputError

Answer = dict[str, Any]


def first_screen(
    page: Page, case: AnyCase, others: Sequence[Named], known: Mapping[str, str], run: Run | None
) -> Answer:
    """All that follows a slider, from the model's own run unless given a shorter one.

    `known` holds the signatures of the controls already shown.
    """
    view, case = case.view, replace(case, shortcut=run)
    scenarios = [(_("On screen"), case)] + [
        (name, Case(view, other.parameters, case.display, run)) for name, other in others
    ]
    values = values_of(case)
    compare = [{"name": name, "values": other.parameters.differences()} for name, other in others]
    preset = _preset_shown(case)
    controls = regions(case)
    return {
        "values": values,
        "compare": compare,
        "query": write_query(page, view, values, compare),
        "draft": case.draft,
        "verdict": asdict(view.verdict(case)),
        "keyFigures": [asdict(figure) for figure in view.key_figures(case)],
        "figure": figure_of(compared_chart(scenarios)),
        "preset": "" if preset is None else preset,
        "presetNote": "" if preset is None else _(view.presets[preset].note),
        "shown": {path: value for own in controls.values() for path, value in own.values.items()},
        "idle": dict(view.idle(case)) if view.idle else {},
        "controls": {
            name: {
                "signature": region.signature,
                "children": [render_field(name, field) for field in region.fields],
            }
            for name, region in controls.items()
            if known.get(name) != region.signature
        },
        "children": {"remarks": _remarks(case, preset), "comparison": _comparison(scenarios)},
        "hidden": _hidden(case),
        "eager": [panel.name for panel in panels(view) if panel.live and panel.live(case)],
    }


@cache
def _preset_parameters(view: View) -> list[Any]:
    return [make_case(view, preset.values).parameters for preset in view.presets]


def _preset_shown(case: AnyCase) -> int | None:
    presets = _preset_parameters(case.view)
    return presets.index(case.parameters) if case.parameters in presets else None


def _remarks(case: AnyCase, preset: int | None) -> list[Any]:
    remarks: list[Any] = [html.P(text, className="note") for text in case.output.warnings]
    if preset is not None and case.view.presets[preset].printed:
        table = explanation.printed_figures([(case.view.presets[preset], case)])
        shown = render_table(Table(table.headings[1:], [row[1:] for row in table.rows]))
        remarks.append(html.Details([html.Summary(table.title), shown], className="printed"))
    return remarks


def _comparison(scenarios: Sequence[Named]) -> list[Any]:
    if len(scenarios) < 2:
        return []
    heading = [html.H2(_("Comparison")), button(_("Stop comparing"), "stopComparing", "close")]
    body = Sheet("comparison").render(differences(scenarios))
    return [html.Section([html.Div(heading, className="dialog-heading"), *body], className="panel")]


def _hidden(case: AnyCase) -> list[str]:
    """The panels, and the actions as `panel/index`, that do not apply to this case."""
    hidden = []
    for panel in panels(case.view):
        if panel.when and not panel.when(case):
            hidden.append(panel.name)
            continue
        actions = enumerate(panel.actions)
        hidden += [f"{panel.name}/{i}" for i, act in actions if act.when and not act.when(case)]
    return hidden


def panels(view: View) -> list[Panel]:
    return [panel for tab in view.tabs for panel in tab.panels]


def find_panel(case: AnyCase, name: str) -> Panel:
    for panel in panels(case.view):
        if panel.name == name and (panel.when is None or panel.when(case)):
            return panel
    raise InputError(_("This page has nothing called {name} at the moment.", name=quoted(name)))


def panel_contents(case: AnyCase, name: str) -> Answer:
    if name == explanation.NAME:
        return {"children": explanation.explanation(case.view), "figures": {}, "lasting": True}
    panel, sheet = find_panel(case, name), Sheet(name)
    return {
        "children": sheet.render(panel.build(case)) if panel.build else [],
        "figures": sheet.figures,
        "grid": grid_props(panel.editor.show(case)) if panel.editor else None,
    }
