"""Rates from a user's file or pasted text: a matrix, several years of them, or a life table."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from ...language import _, listed
from ...matrix.births import stages_are_ages
from ...matrix.parameters import MAX_STAGES
from ...parameters import Change, quoted
from ...refusal import InputError, check_time
from .._account import accounted
from .._cells.ages import ask_step, class_width, step_stated
from .._cells.dates import is_dated
from .._cells.headings import DATE, YEAR, is_extra
from .._cells.numbers import is_missing, readings, whole
from .._cells.titles import may_be_years, names_results, names_workings, part_named
from .._grids.files import read_sheets
from .._grids.sheet import MAX_CELLS, Cell, Sheet, folded, spelled, too_many_cells
from .._interview import Interview
from .._tables.layouts import find_tables
from .._tables.squares import Shape, check_square, counts_up
from .entries import MAX_ENTRIES, ReadMatrix, matrix_in, title_of
from .flows import check_both_ends, find_flows, read_flows
from .life_columns import LifeTable, find_life_table, names_ages, names_rates
from .life_table import read_life_table
from .one_a_row import heading_of_entries, read_one_a_row
from .parts import joined, with_parts_joined
from .stage_fates import find_stage_fates, read_stage_fates

_TIME = re.compile(rf"{YEAR.pattern}|{DATE.pattern}|t|step|paso")
_RECORD = re.compile(rf"{_TIME.pattern}|id|sex|sexo|temp\w*( .*)?|counts?|conteo|.*\bratio|date .*")


def holds_rates(sheets: list[Sheet]) -> bool:
    """Whether the contents are matrices or a life table, not records that happen to be square."""
    return any(
        find_life_table(sheet)
        or find_flows(sheet)
        or find_stage_fates(sheet)
        or heading_of_entries(sheet)
        or any(map(_is_rates, find_tables(sheet)))
        for sheet in sheets
    )


@accounted
def read_rates(
    sheets: list[Sheet], interview: Interview, *, takes_years: bool
) -> tuple[str, dict[str, Any]]:
    """The kind ("matrix", "life_table" or "years"), and the parameter values that it gives.

    Several matrices are guessed to be observed years only where the caller `takes_years`.
    """
    found, tables = _matrices(sheets, interview)
    chosen = _chosen([*found, *tables], interview, takes_years)
    read = {id(p.rows) for each in (chosen if isinstance(chosen, list) else ()) for p in each.cells}
    others = [each for each in found if id(each.cells[0].rows) not in read]
    parts = (part for each in others for part in each.cells)
    interview.pass_over((each.title or _("Matrix") for each in others), parts)
    if isinstance(chosen, LifeTable):
        return "life_table", read_life_table(chosen, interview)
    first = chosen[0]
    interview.parts += [place for each in chosen for place in each.cells]
    years = [each.in_order_of(first) for each in chosen]
    own = [{"matrix": each.matrix, "births": each.births} for each in years]
    if own[1:]:
        interview.note(_("Read {count} matrices as observed years."), count=len(years))
    else:
        interview.note(_("Read a matrix of {count} stages."), count=len(first.matrix))
    interview.notes += [note for each in chosen for note in each.notes]
    for title in [each.title for each in chosen if names_results(each.title)][:1]:
        interview.caution("workings", quoted(title), grave=True)
    kind, values = ("years", {"environments": own}) if own[1:] else ("matrix", own[0])
    return kind, {**values, "stages": first.stages, **_step(first, interview)}


def read_matrices(data: bytes) -> list[ReadMatrix]:
    """Every matrix in the file: one or more on each sheet."""
    first, *others = _every_matrix(read_sheets(data), interview := Interview())
    return [replace(first, notes=(*first.notes, *interview.notes)), *others]


@accounted
def _every_matrix(sheets: list[Sheet], interview: Interview) -> list[ReadMatrix]:
    found, tables = _matrices(sheets, interview)
    interview.parts += [place for each in found for place in each.cells]
    for table in tables if not found else ():
        own = read_life_table(table, interview)
        found.append(ReadMatrix(table.sheet.name, own["matrix"], own["stages"], (), own["births"]))
    return found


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


def _is_rates(shape: Shape) -> bool:
    check_time()
    # A patch of NA among counts can be square, but NA names no stage.
    if not shape.is_matrix or any(map(is_missing, shape.row_names)):
        return False
    if shape.row_names and sorted(shape.row_names) == sorted(shape.column_names):
        return True
    header = shape.block.header.cells.values() if shape.block.header else ()
    keyed = shape.block.title and shape.block.header and not shape.block.above
    if any(_RECORD.fullmatch(folded(name)) for name in (shape.column_names if keyed else header)):
        return False
    top = [shape.rows[0].cells.get(column) for column in shape.columns]
    left = [row.cells.get(shape.columns[0]) for row in shape.rows]
    edges: list[Sequence[Cell | None]] = [top[1:], left, shape.row_names, shape.column_names]
    if any(len(edge) > 1 and all(map(is_dated, edge)) for edge in edges):
        return False
    # Below its first row a matrix is mostly chances.
    cells = (row.cells.get(column, 0.0) for row in shape.rows[1:] for column in shape.columns)
    sizes = [min(found.values()) for found in map(readings, cells) if found]
    return 2 * sum(0 <= size <= 1 for size in sizes) >= len(sizes)


def _matrices(
    sheets: list[Sheet], interview: Interview
) -> tuple[list[ReadMatrix], list[LifeTable]]:
    """And the life tables. Beside one of those, only a plain matrix is looked for."""
    if individuals := next(filter(None, map(find_stage_fates, sheets)), None):
        return read_stage_fates(individuals, interview), []
    filled = sum(len(row.cells) for sheet in sheets for row in sheet.rows)
    if filled > MAX_CELLS * min(len(sheets), 8):
        raise too_many_cells()
    lives = [table for table in map(find_life_table, sheets) if table]
    listed_rates, shapes = list[ReadMatrix](), list[Shape]()
    for sheet in sheets:
        if life := next((table for table in lives if table.sheet is sheet), None):
            read = {row.number for row in life.rows}
            own = [] if life.across else filter(_is_rates, find_tables(sheet))
            shapes += [s for s in own if s.named or read.isdisjoint(r.number for r in s.rows)]
        elif flows := find_flows(sheet):
            own_list = read_flows(flows, interview)
            listed_rates += [replace(each, title=each.title or sheet.name) for each in own_list]
        elif (header := heading_of_entries(sheet)) and (in_rows := read_one_a_row(sheet, header)):
            listed_rates += in_rows
        else:
            shapes += find_tables(sheet)
    if lives or listed_rates:
        shapes = [shape for shape in shapes if _is_rates(shape)]
        if not shapes:
            return listed_rates, lives
    if not shapes:
        raise _no_numbers(sheets)
    chosen = _meant(shapes)
    if sum(min(len(shape.rows), MAX_STAGES) ** 2 for shape in chosen) > MAX_ENTRIES:
        raise too_many_cells()
    for shape in chosen:
        _check_not_rates_by_stage(shape)
        check_both_ends(shape)
    return [*with_parts_joined([matrix_in(shape) for shape in chosen]), *listed_rates], lives


def _check_not_rates_by_stage(shape: Shape) -> None:
    """Refuse what is nearly a life table, which could pass for a matrix when it is square."""
    if not shape.named and names_rates(shape.column_names):
        raise InputError(
            _(
                "This table has columns of survival and births, but none of ages. For a life "
                "table, add a column headed “age”: 0, 1, 2, … For stages, give a matrix."
            )
        )
    header = shape.block.header.cells.values() if shape.block.header else ()
    if not shape.square and len(header) < 60 and names_ages(list(map(str, header))):
        raise InputError(
            _("A life table needs a row for each age, with survival (lx) and births (mx).")
        )
    if shape.is_matrix and len(shape.rows) > 2 and not (shape.row_names or shape.column_names):
        check_square(shape)
        ages, alive = ([whole(row.cells.get(c)) for row in shape.rows] for c in shape.columns[:2])
        if ages == list(range(len(ages))) and alive[0]:
            raise InputError(
                _(
                    "The first column counts up from 0, as ages do. If this is a life table, head "
                    "its columns age, lx and mx; if it is a matrix, give the stages names."
                )
            )


def _no_numbers(sheets: list[Sheet]) -> InputError:
    if len(sheets[0].rows) <= 2 and re.search("[,;\t]", _written(sheets[0])):
        return InputError(_("The table has only headings, with no rows of numbers under them."))
    return InputError(_("No table of numbers was found. Download the template for an example."))


def _written(sheet: Sheet) -> str:
    return "\t".join(map(str, max((row.cells for row in sheet.rows), key=len).values()))


def _meant(shapes: list[Shape]) -> list[Shape]:
    """The matrices among these tables. A damaged one is kept, so that it is refused by name."""
    largest = max(shapes, key=lambda shape: shape.block.size)
    squares = [shape for shape in shapes if shape.is_matrix]
    squares = [shape for shape in squares if not _is_workings(shape)] or squares
    if named := [shape for shape in squares if shape.named]:
        sizes = {len(shape.rows) for shape in named}
        squares = [s for s in squares if len(s.rows) in sizes or _is_alone(s, named)]
    if not squares:
        return [largest]
    # A square beside a larger table without a heading is more likely a piece of a damaged matrix.
    beside = any(shape.block.sheet is largest.block.sheet for shape in squares)
    beside &= not counts_up([next(iter(row.cells.values()), None) for row in largest.rows])
    if beside and not (largest.square or named or largest.block.above or squares[0].block.above):
        return [largest]
    names = set(squares[0].row_names)
    has_parts = any(part_named(title_of(shape))[0] in ("U", "F", "C") for shape in squares)
    damaged = [
        shape
        for shape in shapes
        if not shape.square
        and len(shape.rows) > 1
        and not _is_workings(shape)
        and (
            (has_parts and part_named(title_of(shape))[0] in ("U", "F", "C"))
            or (names and names == set(shape.column_names) and names & set(shape.row_names))
        )
    ]
    given = [shape for shape in squares if not _is_unknown_part(shape, squares)]
    return damaged[:1] or given or squares


def _is_alone(shape: Shape, named: list[Shape]) -> bool:
    return all(shape.block.sheet is not other.block.sheet for other in named[:100])


def _is_workings(shape: Shape) -> bool:
    """Sensitivities and the like, or a projection, which has a row for each year."""
    header = shape.block.header
    first = folded(next(iter(header.cells.values()))) if header and shape.block.above else ""
    titles = (shape.block.title, shape.block.corner)
    if shape.named and re.fullmatch("projection|proyeccion", folded(shape.block.title)):
        return False
    if shape.row_names and not shape.named and all(map(is_extra, shape.row_names)):
        return True
    return any(map(names_workings, titles)) or (bool(_TIME.fullmatch(first)) and not shape.named)


def _is_all_missing(shape: Shape) -> bool:
    return all(is_missing(row.cells.get(c)) for row in shape.rows for c in shape.columns)


def _is_unknown_part(shape: Shape, squares: list[Shape]) -> bool:
    """COMADRE fills a part that was not measured with NA. Only clones can be done without."""
    part = part_named(title_of(shape))[0]
    if not part or not _is_all_missing(shape):
        return False
    return part == "C" or (
        part != "A" and any(part_named(title_of(other))[0] == "A" for other in squares[:8])
    )


def _chosen(
    tables: list[ReadMatrix | LifeTable], interview: Interview, takes_years: bool
) -> list[ReadMatrix] | LifeTable:
    by_name: dict[str, list[ReadMatrix] | LifeTable] = {}
    for i, table in enumerate(tables, 1):
        name = _("Life table") if isinstance(table, LifeTable) else table.title
        name = (isinstance(table, LifeTable) and table.sheet.name) or name
        if not name or name in by_name or name in ("all", "sum"):
            name = f"{name} ({i})" if name or str(i) in by_name else str(i)
        by_name[name] = table if isinstance(table, LifeTable) else [table]
    options, guess = {name: name for name in by_name}, None
    text = _("Which matrix is meant?")
    found = [table for table in tables if isinstance(table, ReadMatrix)]
    if len(found) > 1 and len({len(each.matrix) for each in found}) == 1:
        options["all"], by_name["all"] = _("All, as observed years"), found
        births = [each for each in found if not np.any(each.matrix[1:])]
        if len(found) == 2 and len(births) == 1:
            survival = found[1] if births[0] is found[0] else found[0]
            options["sum"] = _("Their sum, as survival and births")
            by_name["sum"] = [joined({"U": survival, "F": births[0]})]
        elif takes_years and not births and may_be_years([each.title for each in found]):
            guess = "all"
    elif len(found) > 1 and takes_years:
        text += " " + _why_not_years(by_name)
    return by_name[interview.ask("matrix", text, options, guess)]


def _why_not_years(by_name: dict[str, list[ReadMatrix] | LifeTable]) -> str:
    """Names the first matrix of each size."""
    names: dict[int, str] = {}
    for name, table in by_name.items():
        if isinstance(table, list):
            names.setdefault(len(table[0].matrix), quoted(name))
    sizes = [_("{name} has {count} stages", name=name, count=size) for size, name in names.items()]
    wording = _("They cannot all be observed years, which need the same stages: {sizes}.")
    return wording.format(sizes=listed(sizes[:6]))


def _step(found: ReadMatrix, interview: Interview) -> dict[str, float]:
    """What a title says. Or, where all move up a class each step, the width of a class."""
    sheet, headings = found.cells[0].sheet, _("Headings")
    read = {n for part in interview.parts if part.role != headings for n in part.rows}
    others = (row for row in sheet.rows[:200] if row.number not in read)
    lines = (" ".join(map(spelled, islice(row.cells.values(), 5))) for row in others)
    if stated := step_stated([sheet.name, *lines]):
        return {"time_step": ask_step(interview, stated, stated=True)}
    width = class_width(found.labels)
    if width is None or width == 1 or not stages_are_ages(np.array(found.matrix), ("age 0",)):
        return {}
    return {"time_step": ask_step(interview, width)}
