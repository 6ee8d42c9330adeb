"""What the user gives: a species' curve or local values, and a table of nests."""

from collections.abc import Mapping
from typing import Any

from components.blocks import Cell, Grid
from components.page import Control, Editor, Panel
from model.beach.curves import CURVES, UNCORRECTED, curve_with
from model.beach.parameters import Beach
from model.language import N_, _
from model.parameters import Change
from model.readers import NEST_MEANS, Interview, Sheet, amount, decimal_mark, read_means
from model.refusal import out_of_step
from pages.tsd.beach.display import BeachCase

_LOCAL = "local"


def corrected_curve(p: Beach) -> str:
    """The name of the curve that replaces this one, if it is an uncorrected one."""
    key = UNCORRECTED.get((p.pivotal_temperature, p.transitional_range))
    return _(CURVES[key].label) if key else ""


def species_of(p: Beach) -> str:
    """The name of the published curve in use. Empty for local values."""
    if species := corrected_curve(p):
        return _("{species} (uncorrected)", species=species)
    key = curve_with(p.pivotal_temperature, p.transitional_range)
    return _(CURVES[key].label) if key else ""


def controls(case: BeachCase) -> list[str | Control]:
    p = case.parameters
    key = curve_with(p.pivotal_temperature, p.transitional_range)
    choices = {name: _(curve.label) for name, curve in CURVES.items()}
    if key is None:
        choices[_LOCAL] = species_of(p) or _("Local values")
    menu = Control("curve", choices=choices, fallback=key or _LOCAL)
    return [menu, "warming", "shaded_share", "shade_cooling", "wanted_male_share"]


def amend(case: BeachCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """A species brings its two values, with their ranges about them. Other nests shed the names."""
    p, implied = case.parameters, dict[str, Any]()
    if curve := CURVES.get(str(changes.get("curve"))):
        implied = {
            "pivotal_temperature": curve.pivotal_temperature,
            "transitional_range": curve.transitional_range,
        }
    if curve and len(changes) == 1:  # Ranges set here would not follow other changed values.
        implied["ranges"] = [
            [path, *p.range_at(path, low, high).moved_to(implied[path])]
            if path in implied
            else [path, low, high]
            for path, low, high in p.ranges
        ]
    if isinstance(nests := changes.get("nests"), list) and len(nests) != len(p.nests):
        implied["nest_names"] = []
    return implied


def idle(case: BeachCase) -> dict[str, str]:
    if case.parameters.warming:
        return {}
    return {"warming_years": _("There is no warming to spread over these years.")}


def _show(case: BeachCase) -> Grid:
    p = case.parameters
    rows: list[list[Cell]] = [[name, *nest] for name, nest in zip(p.names, p.nests, strict=True)]
    return Grid([_("Name (optional)"), _("Temperature (°C)"), _("Eggs")], rows)


def _name(cell: Cell) -> str:
    """A nest's number arrives as a float."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell or "").strip()


def _edit(case: BeachCase, rows: list[list[Cell]]) -> Change:
    if any(len(row) != 3 for row in rows):
        raise out_of_step()
    mark = decimal_mark(cell for row in rows for cell in row[1:])
    place = _("row {row}, column {column}")
    nests = [
        [amount(row[j], mark, place.format(row=i, column=j + 1)) for j in (1, 2)]
        for i, row in enumerate(rows, 1)
    ]
    names = [_name(row[0]) for row in rows]
    p = case.parameters
    left = p.is_example and 0 < sum(tuple(nest) in p.nests for nest in nests) < len(nests)
    note = _("The nests now count as your own. Remove any of the example's rows that are left.")
    return Change({"nests": nests, "nest_names": names if any(names) else []}, (note,) * left)


def _take(_case: BeachCase, sheets: list[Sheet], interview: Interview) -> Change:
    values = read_means(sheets, interview) | {"traces": [], "trace_shown": ""}
    return Change(values, (_("These rows replace the nests that were in the table."),))


def _template() -> list[list[Cell]]:
    headings: list[Cell] = [_("Name"), _("Temperature (°C)"), _("Eggs")]
    return [headings, ["A", 29.4, 110], ["B", 30.5, 95], ["C", 31.2, 120]]


NESTS = Panel(
    "nests",
    N_("Nests, months or zones"),
    intro=N_(
        "Type, paste or upload a row for each nest, month or zone: its mean temperature in the "
        "middle third of incubation, when sex is settled, and its eggs. One mean for the whole "
        "beach hides the nests that give the rarer sex. Temperatures of bare sand need “Heat from "
        "the eggs”: about 0.5 °C."
    ),
    controls=["total_nests", "metabolic_heat", "logger_error"],
    editor=Editor(
        _show,
        _edit,
        template=_template,
        open_ended=True,
        kinds=[NEST_MEANS],
        take=_take,
        optional=frozenset({0}),
    ),
)
