"""The panel “Your own matrix”: upload, paste or edit one."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from components.blocks import Cell, Grid
from components.described_species import replaced_facts
from components.own_population import examples_left
from components.page import AnyCase, Button, Editor, Panel
from components.time_step import with_step
from model.language import N_, _
from model.matrix import Matrix
from model.matrix.cautions import looks_transposed
from model.matrix.counted import per_hectare
from model.matrix.editing import Draft, fitting_years, fresh
from model.matrix.parameters import MAX_STAGES
from model.parameters import Change
from model.readers import RATES, YEARS, Elsewhere, Interview, Sheet, amount, read_rates
from model.refusal import InputError, out_of_step

_LEADING = 2
"""Columns before the matrix: the stage's name and its number at the start."""


def _change(draft: Draft, *notes: str, marking: bool = False) -> Change:
    p = draft.p
    if per_hectare(p):
        notes += (_("The start is still in females per hectare. Replace it with your counts."),)
    if examples_left(p.life_history):
        notes += (_("Some of its entries come from example values: check them all."),)
    return Change(draft.as_parameters(marking=marking), (*replaced_facts(p), *notes))


def _show(case: AnyCase) -> Grid:
    draft = Draft.of(case.parameters)
    sources = (_("From {stage}", stage=name) for name in draft.stages)
    rows = zip(draft.stages, draft.start.tolist(), draft.matrix.tolist(), strict=True)
    births = frozenset((i, j + _LEADING) for i, j in np.argwhere(draft.births).tolist())
    headings = [_("To stage ↓"), _("At the start"), *sources]
    return Grid(headings, [[name, start, *row] for name, start, row in rows], marked=births)


def check_shape(rows: list[list[Cell]], height: int, width: int) -> None:
    if len(rows) != height or any(len(row) != width for row in rows):
        raise out_of_step()


def cell_number(cell: Cell, row: int, column: int) -> float:
    """A cell of an edited table, where blank is zero. Rows and columns count from 0."""
    if isinstance(cell, float) and cell >= 0:
        return cell
    return amount(
        cell or 0.0, None, _("row {row}, column {column}", row=row + 1, column=column + 1)
    )


def _edit(case: AnyCase, rows: list[list[Cell]]) -> Change:
    draft = Draft.of(case.parameters)
    check_shape(rows, len(draft.stages), len(draft.stages) + _LEADING)
    cells = ([cell_number(x, i, j) for j, x in enumerate(r[1:], 1)] for i, r in enumerate(rows))
    numbers = np.array(list(cells))
    draft.stages = [str(row[0] or "") for row in rows]
    draft.restart(numbers[:, 0])
    draft.retype(numbers[:, 1:])
    return _change(draft)


def _take(case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    kind, values = read_rates(sheets, interview, takes_years=True)
    if kind == YEARS:
        raise Elsewhere(YEARS)
    p = case.parameters
    values = with_step(p, values, interview)
    values["years"] = fitting_years(p.years, values["time_step"], len(values["matrix"]))
    cleared = _("The earlier stages were cleared, with their numbers and any protection of them.")
    return Change(fresh(p) | values, (*replaced_facts(p), cleared, *cautions(values)))


def cautions(values: Mapping[str, Any]) -> list[str]:
    """On a matrix that has just been read."""
    turned = "matrix" in values and looks_transposed(Matrix.parse(values))
    return [_("It looks transposed. If it is, press “Transpose”.")] if turned else []


def _template() -> list[list[Cell]]:
    names: list[Cell] = [_("Young"), _("Juveniles"), _("Adults")]
    rows = ([0.0, 0.5, 3.0], [0.3, 0.4, 0.0], [0.0, 0.25, 0.8])
    return [[_("Stage"), *names], *([name, *row] for name, row in zip(names, rows, strict=True))]


def _toggle_births(case: AnyCase, row: int, column: int) -> Change:
    draft, cell = Draft.of(case.parameters), (row, column - _LEADING)
    if min(cell) < 0 or max(cell) >= len(draft.stages) or not draft.matrix[cell]:
        raise InputError(_("Choose a cell of the matrix that is not zero."))
    draft.births[cell] = 0 if draft.births[cell] else draft.matrix[cell]
    return _change(draft, marking=True)


def _add_stage(case: AnyCase) -> Change:
    draft = Draft.of(case.parameters)
    if len(draft.stages) == MAX_STAGES:
        raise InputError(_("The limit is {limit} stages.", limit=MAX_STAGES))
    draft.add_stage(_("Stage {number}", number=len(draft.stages) + 1))
    return _change(draft)


def _remove_stage(case: AnyCase, row: int, _column: int) -> Change:
    draft = Draft.of(case.parameters)
    if len(draft.stages) == 1 or not 0 <= row < len(draft.stages):
        raise InputError(_("A matrix needs at least one stage."))
    return _change(draft, _("Removed “{name}”.", name=draft.remove_stage(row)))


def _transpose(case: AnyCase) -> Change:
    turned: dict[str, Any] = {
        "matrix": Draft.of(case.parameters).matrix.T,
        "births": None,
        "adjusted": {},
    }
    return Change(turned, (_("Rows and columns have changed places."),))


def editor_panel(*more: Button, take: Callable[..., Change] = _take, **details: Any) -> Panel:
    return Panel(
        "editor",
        N_("Your own matrix"),
        intro=N_(
            "Upload a matrix or a life table, paste from R or MATLAB, or double-click a cell to "
            "edit it. Each column is a stage now, and each row what it becomes in one step. Births "
            "are in bold italics."
        ),
        controls=["time_step"],
        actions=[
            Button(N_("Mark or unmark as births"), _toggle_births, on_cell=True),
            Button(N_("Add a stage"), _add_stage),
            Button(N_("Remove the chosen stage"), _remove_stage, on_cell=True),
            Button(
                N_("Transpose"), _transpose, when=lambda case: case.parameters.matrix is not None
            ),
            *more,
        ],
        editor=Editor(_show, _edit, template=_template, kinds=[RATES], take=take),
        **details,
    )
