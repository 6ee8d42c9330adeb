"""The panel “Your own matrix”: upload, paste or edit one."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from components.blocks import Cell, Grid
from components.described_species import replaced_facts
from components.own_population import examples_left
from components.page import AnyCase, Button, Editor, Panel
from components.time_step import fitting_years, with_step
from components.vital_rates import per_hectare
from model.intake import RATES, YEARS, Elsewhere
from model.language import N_, _, significant
from model.matrix import Matrix, given_starts, starts
from model.matrix.assumed import start_is_unknown
from model.matrix.births import assumed_births
from model.matrix.cautions import looks_transposed
from model.matrix.life_cycle import adjusted, as_written, baseline, stage_names
from model.matrix.reader import read_rates
from model.matrix.species import IGUANA_RATES
from model.parameters import Change
from model.refusal import InputError, out_of_step
from model.tables import Sheet
from model.tables.interview import Interview
from model.tables.numbers import amount
from model.tables.sheet import MAX_STAGES

_LEADING = 2
"""Columns before the matrix: the stage's name and its number at the start."""


def fresh(p: Matrix) -> dict[str, Any]:
    """Defaults for whatever was set for the stages of the matrix that is being replaced."""
    rates = ("preset", "life_history", "environments", "adjusted", *IGUANA_RATES)
    protection = ("protected_stage", "deaths_averted", "release_stage")
    trawls = ("excluders", "trawl_share", "trawled_from_stage")
    names, fields = (*rates, *protection, *trawls, "start", *p.per_stage()), type(p).model_fields
    return {name: fields[name].default for name in names if name in fields}


def _start_shown(p: Matrix) -> np.ndarray:
    """As given. Facts give no numbers by age, so theirs are those that are projected."""
    if p.life_history is None or p.initial is not None:
        return given_starts(p)[0]
    return np.array([significant(x, 4) if x else 0.0 for x in starts(p, baseline(p))[0].tolist()])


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
        # The user's own figures stay as typed, though rounding is trimmed from what is projected.
        table = baseline(p) if p.matrix is None else as_written(p.matrix, p.births, stage_names(p))
        cycle = adjusted(table, p)
        tidied = (
            np.array([[significant(x, 14) if x else 0.0 for x in row] for row in part.tolist()])
            for part in (cycle.matrix, cycle.births)
        )
        return cls(p, list(cycle.stages), _start_shown(p), *tidied)

    @property
    def unmarked(self) -> bool:
        """Whether the births are still assumed."""
        return self.p.matrix is not None and self.p.births is None

    def assumed_births(self) -> np.ndarray:
        return assumed_births(self.matrix, tuple(self.stages))

    def change(self, *notes: str, marking: bool = False) -> Change:
        """Births and a start that the user has not touched stay assumed, and are said to be."""
        usual = self.unmarked and not marking and np.array_equal(self.births, self.assumed_births())
        start_assumed = start_is_unknown(self.p) and (self.start == 100).all()
        own = {
            "matrix": self.matrix.tolist(),
            "births": None if usual else self.births,
            "stages": self.stages,
            "initial": None if start_assumed else self.start,
        }
        if per_hectare(self.p):
            notes += (_("The start is still in females per hectare. Replace it with your counts."),)
        if self.p.life_history:
            if self.p.initial is None and np.array_equal(self.start, _start_shown(self.p)):
                own |= {"initial": None, "start": "stable"}
            if examples_left(self.p.life_history):
                notes += (_("Some of its entries come from example values: check them all."),)
            return Change(fresh(self.p) | own, (*replaced_facts(self.p), *notes))
        resized = fresh(self.p) if len(self.matrix) != self.p.size else {"adjusted": {}}
        return Change(resized | own, notes)


def _show(case: AnyCase) -> Grid:
    draft = _Draft.of(case)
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
    draft = _Draft.of(case)
    check_shape(rows, len(draft.stages), len(draft.stages) + _LEADING)
    cells = ([cell_number(x, i, j) for j, x in enumerate(r[1:], 1)] for i, r in enumerate(rows))
    numbers = np.array(list(cells))
    # A cell keeps its share of births; an empty one becomes births where the others lie.
    usual = np.outer(draft.births.any(axis=1), draft.births.any(axis=0))
    usual[0, 1:] = True
    shares = np.divide(draft.births, draft.matrix, out=usual.astype(float), where=draft.matrix > 0)
    draft.stages, draft.start = [str(row[0] or "") for row in rows], numbers[:, 0]
    draft.matrix, draft.births = numbers[:, 1:], numbers[:, 1:] * shares
    if draft.unmarked:
        draft.births = draft.assumed_births()
    return draft.change()


def _take(case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    kind, values = read_rates(sheets, interview, takes_years=True)
    if kind == YEARS:
        raise Elsewhere(YEARS)
    p = case.parameters
    values = with_step(p, values, interview)
    values["years"] = fitting_years(p.years, values["time_step"], len(values["matrix"]))
    cleared = _("The earlier numbers, stage names and actions were cleared.")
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
    draft, cell = _Draft.of(case), (row, column - _LEADING)
    if min(cell) < 0 or max(cell) >= len(draft.stages) or not draft.matrix[cell]:
        raise InputError(_("Choose a cell of the matrix that is not zero."))
    draft.births[cell] = 0 if draft.births[cell] else draft.matrix[cell]
    return draft.change(marking=True)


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
    turned: dict[str, Any] = {"matrix": _Draft.of(case).matrix.T, "births": None, "adjusted": {}}
    return Change(turned, (_("Rows and columns have changed places."),))


def editor_panel(*more: Button, **details: Any) -> Panel:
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
        editor=Editor(_show, _edit, template=_template, kinds=[RATES], take=_take),
        **details,
    )
