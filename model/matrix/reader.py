"""A stage matrix from a user's file or pasted text."""

import re
from dataclasses import dataclass, replace
from typing import Any

from ..language import _, listed, ngettext
from ..parameters import Change, quoted
from ..refusal import InputError, check_time
from ..tables import read_sheets
from ..tables.interview import Interview
from ..tables.numbers import amount, decimal_mark
from ..tables.sheet import MAX_STAGES, MAX_TEXT, Sheet, folded, too_many_cells
from ..tables.squares import Shape, check_square, find_shapes

MAX_STAGE_NAME = MAX_TEXT
_MAX_ENTRIES = 50 * MAX_STAGES**2
"""In all of a file's matrices, with the blanks, which cost the file next to nothing."""
_NOT_A_NAME = re.compile(r"\[,?\d+,?\]|(V|X|Var|Column ?|Unnamed: )?\d+|…:|")


@dataclass(frozen=True)
class ReadMatrix:
    title: str
    matrix: list[list[float]]
    stages: list[str] | None
    notes: tuple[str, ...]
    births: list[list[float]] | None = None


def read_matrices(data: bytes) -> list[ReadMatrix]:
    """Every matrix in the file: one or more on each sheet."""
    return _matrices(read_sheets(data))


def holds_rates(sheets: list[Sheet]) -> bool:
    """Whether the contents look like one or more matrices."""
    shapes = [shape for sheet in sheets for shape in find_shapes(sheet)]
    return any(shape.square and len(shape.rows) > 1 for shape in shapes)


def read_rates(
    sheets: list[Sheet], interview: Interview, *, takes_years: bool
) -> tuple[str, dict[str, Any]]:
    """The kind of table, and the parameter values that it gives."""
    found = _matrices(sheets)
    options = {(name := each.title or str(i)): name for i, each in enumerate(found, 1)}
    if len(found) > 1:
        options["all"] = _("All, as observed years")
    guess = "all" if takes_years else None
    chosen = interview.ask("matrix", _("Which matrix is meant?"), options, guess)
    if chosen == "all":
        years = [{"matrix": each.matrix, "births": each.births} for each in found]
        return "years", {"environments": years, "stages": found[0].stages}
    one = found[list(options).index(chosen)]
    interview.notes += [_("Read a matrix of {count} stages.", count=len(one.matrix)), *one.notes]
    return "matrix", {"matrix": one.matrix, "births": one.births, "stages": one.stages}


def _matrices(sheets: list[Sheet]) -> list[ReadMatrix]:
    shapes = [shape for sheet in sheets for shape in find_shapes(sheet)]
    if not shapes:
        raise InputError(_("No table of numbers was found. Download the template for an example."))
    largest = max(shapes, key=lambda shape: shape.block.size)
    squares = [shape for shape in shapes if shape.square and len(shape.rows) > 1]
    # A square beside a larger table on its sheet is more likely a piece of a damaged matrix.
    beside = [shape for shape in squares if shape.block.sheet is largest.block.sheet]
    chosen = [largest] if not squares or (beside and not largest.square) else squares
    if sum(min(len(shape.rows), MAX_STAGES) ** 2 for shape in chosen) > _MAX_ENTRIES:
        raise too_many_cells()
    notes, taken = list[str](), set(map(id, chosen))
    for shape in shapes:
        if len(notes) < 5 and id(shape) not in taken and shape.block.size > 3:
            place = shape.block.sheet.place(shape.rows[0], min(shape.rows[0].cells, default=0))
            notes.append(_("The table at {place} is not square, and was not read.", place=place))
    found = _with_births_joined([_converted(shape) for shape in chosen])
    return [replace(found[0], notes=(*found[0].notes, *notes)), *found[1:]]


def read_matrix(data: bytes) -> Change:
    """The parameters that put the file's one matrix in place of any other."""
    first, *others = found = read_matrices(data)
    if others:
        wording = _(
            "The file holds {count} matrices ({names}), and it is not clear which is meant. Keep "
            "or paste one. For good and bad years, upload them on the extinction risk page."
        )
        names = [quoted(each.title or i) for i, each in enumerate(found[:6], 1)]
        raise InputError(wording.format(count=len(found), names=listed(names)))
    own = {"matrix": first.matrix, "stages": first.stages, "births": first.births}
    return Change(own, first.notes)


def _converted(shape: Shape) -> ReadMatrix:
    check_square(shape)
    sheet, notes = shape.block.sheet, list(shape.notes)
    cells = [row.cells.get(column) for row in shape.rows for column in shape.columns]
    mark = sheet.decimal or decimal_mark(cells)
    matrix = []
    for i, row in enumerate(shape.rows):
        check_time()
        written = [row.cells.get(column, 0.0) for column in shape.columns]
        try:
            matrix.append([amount(cell, mark, "") for cell in written])
        except InputError:
            # Again, with places: wording one for every cell would take longer than reading.
            for j, (cell, column) in enumerate(zip(written, shape.columns, strict=True)):
                amount(cell, mark, sheet.place(row, column) + _flow(shape, i, j))
    if blanks := cells.count(None):
        notes.append(
            ngettext(
                "{count} blank cell was read as zero.",
                "{count} blank cells were read as zero.",
                blanks,
            )
        )

    rows, columns = ([folded(n) for n in names] for names in (shape.row_names, shape.column_names))
    names = next(filter(_are_names, (shape.row_names, shape.column_names)), None)
    if rows != columns and sorted(rows) == sorted(columns) and len(set(rows)) == len(rows):
        matrix = [[row[columns.index(name)] for name in rows] for row in matrix]
        notes.append(_("The columns were put in the order of the rows, by their names."))
    elif rows != columns and _are_names(shape.row_names) and _are_names(shape.column_names):
        notes.append(_("Rows and columns have different names. Those of the rows were used."))
    stages = names and [name[:MAX_STAGE_NAME] for name in names]
    return ReadMatrix(shape.block.title, matrix, stages, (*sheet.notes, *notes))


def _are_names(labels: list[str]) -> bool:
    return not all(_NOT_A_NAME.fullmatch(label) for label in labels)


def _flow(shape: Shape, row: int, column: int) -> str:
    if not _are_names(shape.row_names):
        return ""
    ends = {"source": quoted(shape.row_names[column]), "target": quoted(shape.row_names[row])}
    return " " + _("(from {source} to {target})", **ends)


def _with_births_joined(found: list[ReadMatrix]) -> list[ReadMatrix]:
    """COMADRE gives one matrix as matA, with its parts matU, matF and matC."""
    parts = {re.sub(r"^mat ?", "", folded(each.title)): each for each in found}
    if len(parts) < len(found) or not {"a", "f"} <= parts.keys() <= set("aufc"):
        return found
    note = _("The matrix is the table named A, and its births are the one named F.")
    return [replace(parts["a"], births=parts["f"].matrix, notes=(*parts["a"].notes, note))]
