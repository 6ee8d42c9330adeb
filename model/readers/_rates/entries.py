"""From the cells of a square table to a matrix with named stages."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ...language import _, ngettext
from ...matrix.parameters import MAX_STAGE_NAME, MAX_STAGES
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._cells.headings import ADULT
from .._cells.numbers import amount, mark_of_rates
from .._cells.titles import part_named
from .._grids.sheet import folded, spelled
from .._interview import Part
from .._tables.squares import Shape, check_square, counts_up

MAX_ENTRIES = 50 * MAX_STAGES**2
"""In all of a file's matrices, with the blanks, which cost the file next to nothing."""
_NOT_A_NAME = re.compile(r"\[,?\d+,?\]|(V|X|Var|Column ?|Unnamed: )?\d+|…:|")


@dataclass(frozen=True)
class ReadMatrix:
    title: str
    matrix: list[list[float]]
    stages: list[str] | None
    notes: tuple[str, ...]
    births: list[list[float]] | None = None
    cells: tuple[Part, ...] = field(default=(), compare=False, repr=False)
    """Where it stands in the file."""
    labels: tuple[str, ...] = field(default=(), compare=False, repr=False)
    """The stages as they were written, even if only as numbers."""

    def in_order_of(self, other: "ReadMatrix") -> "ReadMatrix":
        """With its stages in the other's order, if the two have the same ones."""
        own, wanted = self.stages or [], other.stages or []
        if own == wanted or sorted(own) != sorted(wanted) or len(set(own)) < len(own):
            return self
        order = [own.index(name) for name in wanted]
        matrix, births = (
            table and [[table[i][j] for j in order] for i in order]
            for table in (self.matrix, self.births)
        )
        return replace(self, matrix=matrix or [], births=births, stages=wanted)


def title_of(shape: Shape) -> str:
    """Its title, unless only its corner or its headings (U1, U2, …) say which part it is."""
    title = shape.block.title.removeprefix("…:")
    if part_named(title)[0]:
        return title
    corner = shape.block.corner
    hint = _part_in_headings(shape) or (corner if part_named(corner)[0] else "")
    own = "" if title == shape.block.sheet.name and hint else title
    return f"{own} {hint}".strip()


def _part_in_headings(shape: Shape) -> str:
    names = shape.column_names
    found = re.fullmatch(r"((?:mat)?[AUFC][._]?)1", names[0]) if names else None
    numbered = found and names == [f"{found[1]}{i + 1}" for i in range(len(names))]
    return found[1] if found and numbered and names != shape.row_names else ""


def matrix_in(shape: Shape) -> ReadMatrix:
    """The shape's numbers and names, or a refusal that names the first bad cell."""
    check_square(shape)
    sheet, notes = shape.block.sheet, list(shape.notes)
    cells = [row.cells.get(column) for row in shape.rows for column in shape.columns]
    mark = mark_of_rates(sheet, cells)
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

    headings = [] if _part_in_headings(shape) else shape.column_names
    rows, columns = ([folded(name) for name in names] for names in (shape.row_names, headings))
    names = next(filter(are_names, (shape.row_names, headings)), None)
    if rows != columns and sorted(rows) == sorted(columns) and len(set(rows)) == len(rows):
        if ADULT.search(rows[0]) and not ADULT.search(columns[0]):  # The young come first.
            matrix, names = [matrix[rows.index(name)] for name in columns], headings
            notes.append(_("The rows were put in the order of the columns, by their names."))
        else:
            matrix = [[row[columns.index(name)] for name in rows] for row in matrix]
            notes.append(_("The columns were put in the order of the rows, by their names."))
    elif rows != columns and are_names(shape.row_names) and are_names(headings):
        notes.append(_("Rows and columns have different names. Those of the rows were used."))
    return ReadMatrix(
        title_of(shape),
        matrix,
        names and [name[:MAX_STAGE_NAME] for name in names],
        tuple(notes),
        cells=tuple(part for piece in shape.pieces or [shape] for part in _places(piece)),
        labels=tuple(names or shape.row_names or headings),
    )


def are_names(labels: list[str]) -> bool:
    return not all(_NOT_A_NAME.fullmatch(label) for label in labels)


def _places(shape: Shape) -> Iterator[Part]:
    """The entries first, then the names."""
    sheet, header, rows = shape.block.sheet, shape.block.header, [r.number for r in shape.rows]
    yield Part(sheet, _("Matrix"), rows, shape.columns)
    labels = [] if shape.label_column is None else range(shape.label_column + 1)
    named = [
        c
        for c in labels
        if spelled(shape.rows[0].cells.get(c)) in (*shape.row_names, shape.block.title)
    ]
    if named := [*named, *labels[-1:]] if shape.row_names else named:
        yield Part(sheet, _("Stage names"), rows, named)
    top = shape.block.rows[0]
    if header := top if top.number < rows[0] and counts_up([*top.cells.values()]) else header:
        yield Part(sheet, _("Headings"), [header.number], header.cells.keys())


def _flow(shape: Shape, row: int, column: int) -> str:
    if not are_names(shape.row_names):
        return ""
    ends = {"source": quoted(shape.row_names[column]), "target": quoted(shape.row_names[row])}
    return " " + _("(from {source} to {target})", **ends)
