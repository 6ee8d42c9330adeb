"""Inputs, derived from the parameters' declarations, as the `Controls` component takes them."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from components.page import AnyCase, Control, Controls, View
from model.language import _, number
from model.parameters import Slider, without_code_names
from model.refusal import InputError, Shown, speaking_of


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
    value: Any
    idle: str
    """Why it cannot act on this case, if it cannot."""
    may_range: bool = False
    range: tuple[float, float] | None = None
    survival: bool = False
    """Whether so many of so many marked animals can give its range."""
    offset: float = 0

    def spelled(self, value: float) -> str:
        """As the user would type it here, with the unit."""
        if self.calendar:
            return f"{value + self.offset:g}"
        if self.percent:
            return f"{number(100 * value, 9)}%"
        return f"{number(value, 9)} {self.unit}".strip()

    def as_props(self) -> dict[str, Any]:
        singular = {_("years"): _("year"), _("years from now"): _("year from now")}
        unit = f"% {self.unit}".strip() if self.percent else self.unit
        return vars(self) | {
            "slider": self.slider and vars(self.slider),
            "choices": list(self.choices.items()),
            "units": (singular.get(unit, unit), unit),
        }


def _name(_case: AnyCase) -> list[Control]:
    return [Control("population", help="")]


def declared_regions(view: View) -> dict[str, Controls]:
    """Each place on the page that holds controls, by the id of its element."""
    panels = (panel for tab in view.tabs for panel in tab.panels if panel.controls)
    return {
        "name-controls": _name,
        "main-controls": view.controls,
        "chart-controls": view.inputs.chart_controls,
        **{f"group-{i}": group.controls for i, group in enumerate(view.inputs.groups)},
        **{f"{panel.name}-controls": panel.controls for panel in panels},
    }


def regions(case: AnyCase, hidden_panels: tuple[str, ...] = ()) -> dict[str, list[Field]]:
    """The fields in each region. Those of a hidden panel may make no sense, and are left out."""
    idle = case.view.inputs.idle(case) if case.view.inputs.idle else {}
    found = {}
    for region, controls in declared_regions(case.view).items():
        if region.removesuffix("-controls") in hidden_panels:
            controls = ()
        given = controls(case) if callable(controls) else controls
        each = (Control(control) if isinstance(control, str) else control for control in given)
        found[region] = [_field(case, control, idle.get(control.path, "")) for control in each]
    return found


@contextmanager
def refusing_as_on_screen(case: AnyCase) -> Iterator[None]:
    """Within this block, a refusal speaks in the controls' labels and units, with no code names."""

    def control_at(path: str) -> Shown | None:
        fields = (field for own in regions(case).values() for field in own if field.path == path)
        return next((Shown(field.label, field.spelled) for field in fields), None)

    try:
        with speaking_of(control_at):
            yield
    except InputError as refusal:
        refusal.args = (without_code_names(str(refusal), case.parameters, case.display),)
        raise


def _value_shown(case: AnyCase, control: Control) -> Any:
    value = case.population if control.path == "population" else case.value_at(control.path)
    outdated = control.choices and control.fallback and str(value) not in control.choices
    return control.fallback if value is None or outdated else value


def _field(case: AnyCase, control: Control, idle: str) -> Field:
    declared = case.holder(control.path).declaration(control.path)
    value = _value_shown(case, control)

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
    ranges = {path: (low, high) for path, low, high in case.parameters.ranges}
    is_input = case.holder(control.path) is case.parameters
    # A released link may give a choice a range, and its user must be able to take that off.
    is_natures = not (declared.choice or declared.calendar) or control.path in ranges
    may_range = kind == "number" and is_input and is_natures and value is not None
    return Field(
        path=control.path,
        kind=kind,
        label=own("label", _(declared.label)),
        help=own("help", f"{_(declared.help)} {symbol}".strip()),
        unit=own("unit", _(declared.unit)),
        slider=own("slider", declared.slider),
        choices=choices,
        percent=own("percent", declared.percent),
        calendar=declared.calendar or bool(control.offset),
        illustrative=own("illustrative", declared.illustrative),
        value=value,
        idle=idle,
        may_range=may_range,
        range=ranges.get(control.path),
        survival=may_range and case.parameters.is_survival(control.path),
        offset=control.offset,
    )
