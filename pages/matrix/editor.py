"""The tab "Your own data": upload, paste or edit a matrix. The risk page has it too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from components.blocks import Cell, Grid
from components.page import Action, AnyCase, Editor, Panel, Upload
from model.language import N_, _, ngettext, significant
from model.matrix import Matrix, given_starts, read_matrix
from model.matrix.cautions import looks_transposed
from model.matrix.life_cycle import adjusted, baseline, from_table
from model.parameters import Change
from model.refusal import InputError
from model.tables.numbers import amount
from model.tables.sheet import MAX_STAGES

_LEADING = 2
"""Columns before the matrix: the stage's name and its number at the start."""


def fresh(p: Matrix) -> dict[str, Any]:
    """Defaults for whatever was set for the stages of the matrix that is being replaced."""
    names = (
        "adjusted",
        "protected_stage",
        "deaths_averted",
        "excluders",
        "start",
        "environments",
        "release_stage",
    )
    fields = type(p).model_fields
    return {
        name: fields[name].default for name in (*names, *p.per_stage(), "preset") if name in fields
    }


@dataclass
class _Draft:
    """The matrix on screen, with its sliders' values, as a table of the user's own."""

    p: Matrix
    stages: list[str]
    start: np.ndarray
    matrix: np.ndarray
    births: np.ndarray

    @classmethod
    def of(cls, case: AnyCase) -> "_Draft":
        p = case.parameters
        cycle = adjusted(baseline(p), p)
        tidied = (
            np.array([[significant(x, 14) if x else 0.0 for x in row] for row in part.tolist()])
            for part in (cycle.matrix, cycle.births)
        )
        return cls(p, list(cycle.stages), given_starts(p)[0], *tidied)

    def change(self, *notes: str) -> Change:
        matrix = self.matrix.tolist()
        usual = (
            np.array_equal(self.births, from_table(matrix, None).births)
            and self.p.matrix
            and not self.p.births
        )
        own = {
            "matrix": matrix,
            "births": None if usual else self.births,
            "stages": self.stages,
            "initial": self.start,
        }
        resized = fresh(self.p) if len(matrix) != self.p.size else {"adjusted": {}}
        return Change(resized | own, notes)


def _show(case: AnyCase) -> Grid:
    draft = _Draft.of(case)
    headings = [
        _("To stage ↓"),
        _("At the start"),
        *(_("From {stage}", stage=name) for name in draft.stages),
    ]
    rows = zip(draft.stages, draft.start.tolist(), draft.matrix.tolist(), strict=True)
    marked = frozenset(
        (row, column + _LEADING) for row, column in np.argwhere(draft.births).tolist()
    )
    return Grid(headings, [[name, start, *row] for name, start, row in rows], marked=marked)


def check_shape(rows: list[list[Cell]], height: int, width: int) -> None:
    if len(rows) != height or any(len(row) != width for row in rows):
        raise InputError(_("The page and the server are out of step. Reload the page."))


def cell_number(cell: Cell, row: int, column: int) -> float:
    """A cell of an edited table, where blank is zero. Rows and columns count from 0."""
    if isinstance(cell, float) and cell >= 0:
        return cell
    return amount(
        cell or 0.0, None, _("row {row}, column {column}", row=row + 1, column=column + 1)
    )


def _edit(case: AnyCase, rows: list[list[Cell]]) -> Change:
    draft = _Draft.of(case)
    check_shape(rows, len(draft.stages), len(draft.stages) + _LEADING)
    numbers = np.array(
        [
            [cell_number(cell, i, j) for j, cell in enumerate(row[1:], 1)]
            for i, row in enumerate(rows)
        ]
    )
    # A cell keeps its share of births; an empty one becomes births where the others lie.
    usual = np.outer(draft.births.any(axis=1), draft.births.any(axis=0))
    usual[0, 1:] = True
    shares = np.divide(draft.births, draft.matrix, out=usual.astype(float), where=draft.matrix > 0)
    draft.stages, draft.start = [str(row[0] or "") for row in rows], numbers[:, 0]
    draft.matrix, draft.births = numbers[:, 1:], numbers[:, 1:] * shares
    return draft.change()


def read(case: AnyCase, files: Sequence[Upload]) -> Change:
    found = read_matrix(files[0][1])
    done = ngettext(
        "Read a matrix of {count} stage.",
        "Read a matrix of {count} stages.",
        len(found.values["matrix"]),
    )
    change = Change(fresh(case.parameters) | dict(found.values), (done, *found.notes))
    if looks_transposed(Matrix.parse(found.values)):
        return Change(
            change.values, (*change.notes, _("It looks transposed. If it is, press “Transpose”."))
        )
    return change


def _template() -> list[list[Cell]]:
    names: list[Cell] = [_("Young"), _("Juveniles"), _("Adults")]
    rows = ([0.0, 0.5, 3.0], [0.3, 0.4, 0.0], [0.0, 0.25, 0.8])
    return [[_("Stage"), *names], *([name, *row] for name, row in zip(names, rows, strict=True))]


def _toggle_births(case: AnyCase, row: int, column: int) -> Change:
    draft, cell = _Draft.of(case), (row, column - _LEADING)
    if min(cell) < 0 or max(cell) >= len(draft.stages) or not draft.matrix[cell]:
        raise InputError(_("Choose a cell of the matrix that is not zero."))
    draft.births[cell] = 0 if draft.births[cell] else draft.matrix[cell]
    return draft.change()


def _add_stage(case: AnyCase) -> Change:
    draft = _Draft.of(case)
    if len(draft.stages) == MAX_STAGES:
        raise InputError(_("The limit is {limit} stages.", limit=MAX_STAGES))
    draft.stages.append(_("Stage {number}", number=len(draft.stages) + 1))
    draft.start, draft.matrix, draft.births = (
        np.pad(part, (0, 1)) for part in (draft.start, draft.matrix, draft.births)
    )
    return draft.change()


def _remove_stage(case: AnyCase, row: int, _column: int) -> Change:
    draft = _Draft.of(case)
    if len(draft.stages) == 1 or not 0 <= row < len(draft.stages):
        raise InputError(_("A matrix needs at least one stage."))
    kept, name = np.arange(len(draft.stages)) != row, draft.stages.pop(row)
    draft.start = draft.start[kept]
    draft.matrix = draft.matrix[kept][:, kept]
    draft.births = draft.births[kept][:, kept]
    return draft.change(_("Removed “{name}”.", name=name))


def _transpose(case: AnyCase) -> Change:
    turned = _Draft.of(case).matrix.T
    return Change(
        {"matrix": turned, "births": None, "adjusted": {}},
        (_("Rows and columns have changed places."),),
    )


def editor_panel(*more: Action, **details: Any) -> Panel:
    return Panel(
        "editor",
        N_("Your own matrix"),
        intro=N_(
            "Upload a spreadsheet, paste from R or MATLAB, or double-click a cell to edit it. "
            "Each column is a stage now, and each row what it becomes in one step. Births are in "
            "bold italics."
        ),
        controls=["time_step"],
        actions=[
            Action(N_("Mark or unmark as births"), _toggle_births, on_cell=True),
            Action(N_("Add a stage"), _add_stage),
            Action(N_("Remove the chosen stage"), _remove_stage, on_cell=True),
            Action(
                N_("Transpose"), _transpose, when=lambda case: case.parameters.matrix is not None
            ),
            *more,
        ],
        editor=Editor(_show, _edit, read, template=_template),
        **details,
    )
