"""Matrices that share a sheet: among other workings, side by side, or one year under another."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from ...matrix.parameters import MAX_STAGES
from ...refusal import check_time
from .._cells.dates import is_year
from .._cells.headings import MATRIX_KEY, REMARK, is_extra, keyed
from .._cells.numbers import is_missing, is_word, readings
from .._grids.sheet import Row, Sheet, folded, spelled
from .squares import Block, Shape, find_shapes, is_year_title, split_at_gaps

_MOST_PANELS = 100
_KEY_HEADING = re.compile(rf"{MATRIX_KEY.pattern}|mat|kind|type|tipo|parte?")
_PARTS = {prefix + letter for prefix in ("", "mat") for letter in "aufc"}


def find_tables(sheet: Sheet) -> list[Shape]:
    """Every table of numbers on the sheet, from the top down, with each matrix set apart."""
    named = list(_named_squares(sheet))
    used: dict[int, set[int]] = {}
    for shape in named:
        for row in (*shape.rows, *shape.block.above):
            used.setdefault(row.number, set()).update(shape.columns, [shape.label_column or 0])
    rest = [
        replace(row, cells={c: v for c, v in row.cells.items() if c not in used[row.number]})
        if row.number in used
        else row
        for row in sheet.rows
    ]
    others = find_shapes(sheet, [row for row in rest if row.cells])
    pieces = [piece for shape in others for piece in _taken_apart(shape)]
    found = sorted([*named, *pieces], key=lambda shape: shape.rows[0].number)
    if sheet.name and len(named) == 1 and sum(shape.is_matrix for shape in found) == 1:
        named[0].block.title = sheet.name
    return found


def _name(row: Row, column: int) -> str:
    return spelled(row.cells.get(column)).casefold()


def _named_squares(sheet: Sheet) -> Iterator[Shape]:
    """Where the same names run across and down there is a matrix, whatever lies around it."""
    rows = sheet.rows
    budget = 4 * sum(len(row.cells) for row in rows)
    for i, header in enumerate(rows[:-2]):
        check_time()
        units = len(rows[i + 1].cells) > 1 and not any(map(readings, rows[i + 1].cells.values()))
        for start in (i + 1, i + 2)[: 1 + units]:
            for column in rows[start].cells:
                corner, first = header.cells.get(column), header.cells.get(column + 1)
                if first is None or (readings(corner) and not (is_year(corner) and is_word(first))):
                    continue
                size = 0
                while start + size < len(rows) and (name := _name(header, column + 1 + size)):
                    if name != _name(rows[start + size], column):
                        break
                    size += 1
                if size > 1 and (budget := budget - size**2) < 0:
                    return
                if size > 1 and _stands_alone(header, rows[start : start + size + 1], column, size):
                    above, body = rows[max(0, i - 2) : start], rows[start : start + size]
                    yield from _squares_under(sheet, above, header, body, column)


def _stands_alone(header: Row, rows: list[Row], label: int, size: int) -> bool:
    """Whether this square is all of its table, and not what is left of a damaged one."""
    body, columns = rows[:size], range(label + 1, label + 1 + size)
    names = [_name(header, column) for column in columns]
    numbers = [min(readings(name).values()) for name in names if readings(name)]
    if len(numbers) == size and (size < 3 or any(a >= b for a, b in pairwise(numbers))):
        return False
    if all(map(is_missing, names)):
        return False
    if is_extra(names[-1]) or all(is_word(row.cells.get(label + 1, "x")) for row in body):
        return False
    beyond = [row.cells.get(columns.stop) for row in body]
    heading = _name(header, columns.stop)
    apart = is_extra(heading) or heading == names[0] or any(map(is_word, beyond))
    if not apart and (heading or any(map(readings, beyond))):
        return False
    for after in rows[size:]:
        name = _name(after, label)
        close = after.number - body[-1].number <= body[1].number - body[0].number
        is_heading = [_name(after, column) for column in columns] == names
        if name and not is_heading and any(readings(after.cells.get(c)) for c in columns):
            return name not in names and (is_extra(name) or not close)
    return True


def _squares_under(
    sheet: Sheet, above: list[Row], header: Row, body: list[Row], label: int
) -> Iterator[Shape]:
    """The square beside the names, and any more to its right that share them."""
    size, names = len(body), [spelled(row.cells[label]) for row in body]
    titles = [row for row in above if row.number < header.number and _is_title(row, label, size)]
    left, first = label, label + 1
    while True:
        columns = list(range(first, first + size))
        words = [_first_in(row, range(left, first + size)) for row in titles[::-1]]
        keys = [_first_in(body[0], [label - 1]) if label - 1 in header.cells else ""]
        corner = _first_in(header, [first - 1] if first - 1 >= left else [])
        years = [corner] * is_year(corner) + [
            spelled(row.cells[max(row.cells)])
            for row in above
            if row.number == header.number - 1
            and len(row.cells) == 2
            and is_year_title(row, header)
        ]
        title = next(filter(None, [*words, *years, *keys[: label == 1]]), "")
        block = Block(sheet, title, header, body, [*titles, header], corner)
        yield Shape(block, body, columns, names, names, (), label)
        left = first + size
        first = left if _name(header, left) == names[0].casefold() else left + 1
        if [spelled(header.cells.get(first + k)) for k in range(size)] != names:
            return
        if is_word(body[0].cells.get(first - 1)):
            return  # It has names of its own, and is found by them.


def _is_title(row: Row, label: int, size: int) -> bool:
    return sum(label + k in row.cells for k in range(size + 1)) <= 1


def _first_in(row: Row, columns: Sequence[int]) -> str:
    return next((spelled(row.cells[column]) for column in columns if column in row.cells), "")


def _taken_apart(shape: Shape) -> list[Shape]:
    """The matrices in a table that is not itself one, or else the table."""
    block = shape.block
    if max(len(row.cells) for row in block.rows) > 4 * MAX_STAGES:
        return [shape]
    if shape.square:
        # With its columns of years and names, a stack of matrices can be square by chance.
        words = (c for c, cell in shape.rows[0].cells.items() if is_word(cell))
        return (any(c != shape.label_column for c in words) and _stacked(block)) or [shape]
    for split in (_stacked, _side_by_side, _above_others):
        check_time()
        pieces = split(block)
        if any(piece.is_matrix for piece in pieces):
            return pieces
    return [shape]


def _stacked(block: Block) -> list[Shape]:
    """One matrix under another, with its year or its kind in a column to one side."""
    rows, header = block.rows, block.header or Row(0, {})
    filled = sorted({column for row in (header, *rows) for column in row.cells})
    filled = [c for c in filled if not _holds_remarks(header, rows, c)] or filled
    if _KEY_HEADING.fullmatch(folded(_name(header, filled[-1]))):
        filled.insert(0, filled.pop())
    rows, filled = _by_stage_names(header, rows, filled)
    for lead in range(1, 5):
        columns, size = filled[lead:], len(filled) - lead
        if size < 2 or len(rows) % size or len(rows) == size:
            continue
        groups = [rows[i : i + size] for i in range(0, len(rows), size)]
        headings = [spelled(header.cells.get(column)) for column in columns]
        keys = [c for c in filled[:lead] if all(_is_key(group, c) for group in groups)]
        label = filled[lead - 1]
        names = [spelled(row.cells.get(label)) for row in groups[0]]
        if label in keys:
            names, sure = [], any(_KEY_HEADING.fullmatch(folded(_name(header, c))) for c in keys)
        else:
            same = all(
                _name(row, label) == _name(rows[i % size], label) for i, row in enumerate(rows)
            )
            generic = all(re.fullmatch(r"[A-Za-z]?\d*", heading) for heading in headings)
            alike = sorted(map(folded, names)) == sorted(map(folded, headings))
            # Parts are told by their letters, so their rows need not be named as the columns are.
            parts = any({_name(g[0], c) for g in groups} <= _PARTS for c in keys)
            worded = all(map(is_word, names))
            sure = same and (generic or alike or (parts and worded))
        if sure:
            return [
                Shape(
                    Block(block.sheet, _key(header, group[0], keys), block.header, group),
                    group,
                    columns,
                    names,
                    headings if all(headings) else [],
                    label_column=label if names else None,
                )
                for group in groups
            ]
    return []


def _holds_remarks(header: Row, rows: list[Row], column: int) -> bool:
    """By its heading, unless it holds only numbers, as a stage of that name would."""
    if not REMARK.fullmatch(folded(_name(header, column))):
        return False
    return not all(readings(row.cells.get(column)) for row in rows)


def _by_stage_names(header: Row, rows: list[Row], filled: list[int]) -> tuple[list[Row], list[int]]:
    """Where a column repeats the headings: the rows, and the columns as keys, names and entries.

    Units above, totals below and columns of remarks are left out.
    """
    headings = {_name(header, column) for column in filled} - {""}
    body = rows[: len(rows) - is_extra(next(iter(rows[-1].cells.values())))]
    for label in [c for c in filled if body and _name(body[-1], c) in headings][:3]:
        units = (
            not any(map(readings, body[0].cells.values())) and _name(body[0], label) not in headings
        )
        own = body[units:]
        names = {_name(row, label) for row in own}
        if len(names) > 1 and names <= headings:
            entries = [c for c in filled if c != label and _name(header, c) in names]
            others = [c for c in filled if c != label and c not in entries][:8]
            groups = [own[i : i + len(names)] for i in range(0, len(own), len(names))]
            keys = [
                c
                for c in others
                if all(_is_key(group, c) for group in groups)
                and len({_name(g[0], c) for g in groups}) > 1
            ]
            if len(entries) == len(names):
                return own, [*keys[:3], label, *entries]
    return rows, filled


def _is_key(group: list[Row], column: int) -> bool:
    """The same all down the group, or written once at its top."""
    first = _name(group[0], column)
    return bool(first) and all(_name(row, column) in (first, "") for row in group)


def _key(header: Row, row: Row, columns: list[int]) -> str:
    return " ".join(keyed(header.cells.get(column), row.cells[column]) for column in columns)


def _side_by_side(block: Block) -> list[Shape]:
    rows = [*block.above, *block.rows]
    filled = sorted({column for row in (*block.above[-1:], *block.rows) for column in row.cells})
    worded = {c for c, cell in block.rows[0].cells.items() if is_word(cell)}
    starts = {b for a, b in pairwise(filled) if b > a + 1 or (b in worded and a not in worded)}
    numbers, size = [column for column in filled if column not in worded], len(block.rows)
    if not starts and size > 1 and len(numbers) % size == 0:
        cuts = numbers[size::size]
        if any(_begins_anew(row, numbers[0], cuts) for row in block.above):
            starts = set(cuts)
    if not 0 < len(starts) < _MOST_PANELS:
        return []
    edges = [filled[0], *sorted(starts), filled[-1] + 1]
    panels = [_within(rows, range(start, stop)) for start, stop in pairwise(edges)]
    pieces = [shape for panel in panels for shape in find_shapes(block.sheet, panel)]
    # Without a word to tell them apart, a blank column may be one of zeros in a damaged matrix.
    return pieces if block.above or worded or all(piece.is_matrix for piece in pieces) else []


def _begins_anew(row: Row, first: int, cuts: list[int]) -> bool:
    """Whether a title stands over each cut, or the headings start again there: U1, U2, F1, F2."""
    if not cuts or any(cut not in row.cells for cut in cuts):
        return False
    ends = {re.sub(r"^(mat)?[aufct][ ._]?", "", _name(row, column)) for column in (first, *cuts)}
    return len(ends) == 1 or len(row.cells) == len(cuts) + 1


def _within(rows: list[Row], columns: Collection[int]) -> list[Row]:
    check_time()
    kept = (Row(r.number, {c: v for c, v in r.cells.items() if c in columns}) for r in rows)
    return [row for row in kept if row.cells]


def _above_others(block: Block) -> list[Shape]:
    """A matrix, an empty row, and then workings without a heading."""
    first, *others = split_at_gaps(block) or [block]
    if not others:
        return []
    top = find_shapes(block.sheet, [*block.above, *first.rows])
    if not any(shape.is_matrix for shape in top):
        return []
    return top + [shape for part in others for shape in find_shapes(block.sheet, part.rows)]
