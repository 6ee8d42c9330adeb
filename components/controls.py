"""Inputs, derived from the parameters' declarations. `assets/controls.js` brings them to life."""

import hashlib
import json
from dataclasses import asdict, dataclass
from typing import Any

from dash import html
from dash.development.base_component import Component

from components.elements import icon, native, tagged
from components.page import AnyCase, Control, Controls
from model.language import _
from model.parameters import Slider


@dataclass(frozen=True)
class Field:
    """A control with everything filled in and translated."""

    path: str
    kind: str
    label: str
    help: str
    unit: str
    slider: Slider | None
    choices: dict[str, str]
    percent: bool
    calendar: bool
    illustrative: bool


@dataclass(frozen=True)
class Region:
    """The controls in one place on the page, and the value that each shows."""

    fields: list[Field]
    values: dict[str, Any]

    @property
    def signature(self) -> str:
        """Changes when the markup must; a drag changes only the values."""
        return hashlib.sha256(repr(self.fields).encode()).hexdigest()[:12]


def regions(case: AnyCase) -> dict[str, Region]:
    """Every region of the case's page, by the id of the element that holds it."""
    view = case.view
    declared = {"main-controls": view.controls, "chart-controls": view.chart_controls}
    declared |= {f"group-{i}": group.controls for i, group in enumerate(view.groups)}
    for panel in (panel for tab in view.tabs for panel in tab.panels if panel.controls):
        shown = panel.when is None or panel.when(case)
        declared[f"{panel.name}-controls"] = panel.controls if shown else ()
    return {name: _region(case, controls) for name, controls in declared.items()}


def _region(case: AnyCase, controls: Controls) -> Region:
    fields, values = [], {}
    for given in controls(case) if callable(controls) else controls:
        control = Control(given) if isinstance(given, str) else given
        value = case.value_at(control.path)
        outdated = control.choices and control.fallback and str(value) not in control.choices
        values[control.path] = value = control.fallback if value is None or outdated else value
        fields.append(_field(case, control, value))
    return Region(fields, values)


def _field(case: AnyCase, control: Control, value: Any) -> Field:
    declared = case.holder(control.path).declaration(control.path)

    def own(name: str, otherwise: Any) -> Any:
        return otherwise if getattr(control, name) is None else getattr(control, name)

    choices = dict(own("choices", {key: _(label) for key, label in declared.choices.items()}))
    if choices:
        kind = "choice"
    elif isinstance(value, bool):
        kind = "switch"
    else:
        kind = "number" if declared.limits or control.slider else "text"
    symbol = _("In the equations: {symbol}.", symbol=declared.symbol) if declared.symbol else ""
    return Field(
        control.path,
        kind,
        own("label", _(declared.label)),
        own("help", f"{_(declared.help)} {symbol}".strip()),
        own("unit", _(declared.unit)),
        own("slider", declared.slider),
        choices,
        own("percent", declared.percent),
        declared.calendar,
        own("illustrative", declared.illustrative),
    )


def render_field(region: str, field: Field) -> Component:
    name = f"{region}-{field.path}"
    described = {"aria_describedby": f"{name}-help"} if field.help else {}
    label: list[Any] = [html.Label(field.label, htmlFor=name)]
    if field.illustrative:
        label += [" ", html.Span(_("illustrative"), className="badge")]
    if field.help:
        about = tagged(aria_label=_("About: {name}", name=field.label), **described)
        label += [
            html.Button(icon("help"), type="button", className="hint", **about),
            html.Span(field.help, id=f"{name}-help", className="tooltip", role="tooltip"),
        ]
    parts: list[Any] = [html.Div(label, className="name")]

    if field.kind == "choice":
        options = [html.Option(text, value=key) for key, text in field.choices.items()]
        parts.append(native("select", options, id=name, **described))
    elif field.kind == "switch":
        parts.insert(0, native("input", type="checkbox", id=name, **described))
    elif field.kind == "text":
        parts.append(native("input", type="text", id=name, **described))
    else:
        parts.append(html.Div(_number_inputs(name, field, described), className="inputs"))

    parts.append(html.P(className="idle"))
    slider = field.slider and asdict(field.slider)
    details: dict[str, Any] = {
        "percent": field.percent,
        "calendar": field.calendar,
        "slider": slider,
    }
    singular = {_("years"): _("year"), _("years from now"): _("year from now")}
    if field.kind == "number" and field.unit in singular:
        details["units"] = (singular[field.unit], field.unit)
    return html.Div(
        parts,
        id=f"{name}-{field.kind}",
        className=f"control {field.kind}",
        **tagged(data_path=field.path, data_details=json.dumps(details)),
    )


def _number_inputs(name: str, field: Field, described: dict[str, str]) -> list[Any]:
    unit = f"% {field.unit}".strip() if field.percent else field.unit
    box = {"type": "text", "inputMode": "decimal", "autoComplete": "off", "placeholder": "–"}
    if field.slider is None:
        inputs = [native("input", **box, id=name, **described)]
    else:
        typed = _("{name}: type a value", name=field.label)
        inputs = [
            native("input", type="range", role="slider", id=name, **described),
            native("input", **box, aria_label=typed),
        ]
    return [*inputs, html.Span(unit, className="unit")]
