"""Finding a square table of numbers on a sheet, among titles, names, notes and empty rows."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

from ...language import _
from ...matrix.parameters import MAX_STAGES
from ...refusal import InputError, check_time
from .._cells.dates import is_year
from .._cells.headings import is_extra
from .._cells.numbers import is_missing, is_value, is_word, readings, whole
from .._grids.sheet import Cell, Row, Sheet, folded, spelled


@dataclass
class Block:
    """Rows of numbers that follow one another, and the words above them."""

    sheet: Sheet
    title: str
    header: Row | None
    rows: list[Row] = field(default_factory=list)
    above: list[Row] = field(default_factory=list)
    corner: str = ""

    @property
    def size(self) -> int:
        return sum(len(_value_columns(row)) for row in self.rows)


@dataclass(frozen=True)
class Shape:
    """A block with its labels set apart. It may or may not be square."""

    block: Block
    rows: list[Row]
    columns: list[int]
    row_names: list[str]
    column_names: list[str]
    notes: tuple[str, ...] = ()
    label_column: int | None = None
    pieces: tuple["Shape", ...] = ()
    """The narrow tables that a wide one was printed as."""

    @property
    def square(self) -> bool:
        return len(self.rows) == len(self.columns) > 0

    @property
    def is_matrix(self) -> bool:
        return self.square and len(self.rows) > 1

    @property
    def named(self) -> bool:
        """Whether the same stages are named across and down."""
        return bool(self.row_names) and self.row_names == self.column_names


def find_shapes(sheet: Sheet, rows: list[Row] | None = None) -> list[Shape]:
    """Every table of numbers on the sheet, or in some of its `rows`."""
    shapes = []
    for block in _blocks(sheet, sheet.rows if rows is None else rows):
        check_time()
        if (
            len(block.rows) > 50 * MAX_STAGES
            or max(len(row.cells) for row in block.rows) > 4 * MAX_STAGES
        ):
            shapes.append(Shape(block, block.rows, sorted(block.rows[-1].cells), [], []))
            continue
        whole_block = _best_shape(block)
        parts = [] if whole_block.square else [_best_shape(part) for part in split_at_gaps(block)]
        several = len(parts) > 1 and all(part.is_matrix for part in parts)
        shapes += parts if several else [whole_block]
    return _unwrapped(shapes)


def _value_columns(row: Row) -> list[int]:
    return [column for column, cell in row.cells.items() if is_value(cell)]


def _blocks(sheet: Sheet, rows: list[Row]) -> list[Block]:
    blocks: list[Block] = []
    words: list[Row] = []
    names: set[str] = set()
    for row, following in pairwise([*rows, Row(0, {})]):
        check_time()
        is_data = _is_data(row) and not is_year_title(row, following)
        if not (is_data or _is_named_in(row, _names_in(words[-1]) if words else names)):
            words.append(row)
            continue
        if words or not blocks:
            blocks.append(_block_under(sheet, words))
            words, names = [], _names_in(blocks[-1].header)
        blocks[-1].rows.append(row)
    alone = sheet.name and len(blocks) == 1 and rows == sheet.rows
    return [replace(blocks[0], title=sheet.name)] if alone else blocks


def _is_data(row: Row) -> bool:
    cells = list(row.cells.values())
    numbers = sum(bool(readings(cell)) for cell in cells)
    words = sum(map(is_word, cells))
    if words > 2 and words >= numbers and all(whole(c) is not None for c in cells if readings(c)):
        return False  # "Stage 1 Stage 2 Stage 3", split at its spaces.
    return numbers > 0 or (words < 2 and len(cells) > 1 and any(map(is_missing, cells)))


def _names_in(header: Row | None) -> set[str]:
    cells = header.cells.values() if header and len(header.cells) > 1 else ()
    return set(map(folded, cells)) - {""}


def _is_named_in(row: Row, names: set[str]) -> bool:
    """A stage's name alone: its row is all blanks."""
    return len(row.cells) == 1 and folded(*row.cells.values()) in names


def _block_under(sheet: Sheet, words: list[Row]) -> Block:
    years = [row for row in words if len(row.cells) == 2 and readings(row.cells[max(row.cells)])]
    headers = [row for row in words[-3:] if len(row.cells) > 1 and row not in years[-3:]]
    # Stages' names differ from one another, and the units under them seldom do.
    header = max(
        reversed(headers),
        key=lambda row: (len(row.cells), len(set(row.cells.values()))),
        default=None,
    )
    titles = [row for row in words if len(row.cells) == 1] or years
    title = spelled(titles[-1].cells[max(titles[-1].cells)]) if titles else sheet.name
    corner = spelled(header.cells.get(0)) if header else ""
    return Block(sheet, title, header, above=words[-3:], corner=corner)


def split_at_gaps(block: Block) -> list[Block]:
    parts = [replace(block, rows=block.rows[:1])]
    for before, row in pairwise(block.rows):
        if row.number > before.number + 1:
            parts.append(replace(block, header=None, rows=[], above=[], corner=""))
        parts[-1].rows.append(row)
    return parts if len(parts) <= 50 else []


def _best_shape(block: Block) -> Shape:
    """The whole block if it is square, or else what is left without the notes at its ends."""
    rows = block.rows
    first = _shape(block, rows)
    above, below = (_notes_at_start(end, first) for end in (rows, rows[::-1]))
    trims = sorted(product(range(above + 1), range(below + 1)), key=sum, reverse=True)
    for top, bottom in trims:
        kept = rows[top : len(rows) - bottom]
        if (top or bottom) and len(kept) > 1 and (shape := _shape(block, kept)).square:
            return shape
    return first


def _notes_at_start(rows: list[Row], shape: Shape) -> int:
    """How many of the first rows could be a title or a note that happens to hold a number."""
    count = 0
    for row, following in list(pairwise(rows))[:4]:
        cells, values = list(row.cells.values()), _value_columns(row)
        label = str(cells[0]) if is_word(cells[0]) else ""
        apart = abs(following.number - row.number) > 1
        year = any(map(is_year, cells))
        in_numbers = any(is_word(row.cells.get(column)) for column in shape.columns)
        few = len(values) <= 1 or len(values) < len(shape.columns) - 1
        named = is_extra(label) or label.endswith((":", "=")) or label[:1] == "#"
        stray = few and (year or (label and (apart or in_numbers or not shape.row_names)))
        if not (named or stray) or (any(map(is_missing, cells)) and not named):
            break
        count += 1
    return count


def counts_up(cells: list[Cell | None]) -> bool:
    """Stage numbers or ages: 1, 2, 3 or 0, 5, 10."""
    numbers = [number for number in map(whole, cells) if number is not None]
    steps = {after - before for before, after in pairwise(numbers)}
    return (
        len(numbers) == len(cells) > 1
        and len(steps) == 1
        and numbers[0] in (0, 1, *steps)
        and min(steps) > 0
    )


def _shape(block: Block, rows: list[Row]) -> Shape:
    check_time()
    header, notes = block.header, []
    filled = sorted({column for row in rows for column in _value_columns(row)})
    top = [rows[0].cells[column] for column in _value_columns(rows[0])]
    numbered_top = counts_up(list(top)) and len(top) == len(rows) - 1 >= len(filled) - 1
    if numbered_top:
        header, rows = rows[0], rows[1:]
        filled = sorted({column for row in rows for column in _value_columns(row)})
    if not filled:
        return Shape(block, rows, [], [], [])

    # The last column of words that has no numbers to its left, except for an index.
    labels, first = [], filled[0]
    for column in sorted({column for row in rows for column in row.cells})[:4]:
        cells = [row.cells.get(column) for row in rows]
        right = [other for other in filled if other > column]
        headings = len(header.cells) if header else 0
        if right and 2 * sum(map(is_word, cells)) > len(rows):
            labels, first = [spelled(cell) for cell in cells], column + 1
        elif right and counts_up(cells) and (len(right) >= len(rows) or headings > len(right) > 1):
            if len(right) == len(rows) - 1 and not numbered_top and headings <= len(rows):
                break
            numbers = [spelled(cell) for cell in cells]
            repeated = len(set(labels)) == 1
            labels = [f"{labels[0]} {n}" for n in numbers] if repeated else labels or numbers
            first = column + 1
            notes.append(_("The first column counts up, so it was taken for the stages' numbers."))
        elif column in filled:
            break
    if numbered_top:
        notes.append(_("The first row counts up, so it was taken for the stages' numbers."))
    columns = _columns(
        rows, header, first, [column for column in filled if column >= first], bool(labels)
    )
    names = [spelled(cell) for cell in header.cells.values()] if header else []
    if header and all(column in header.cells for column in columns):
        names = [spelled(header.cells[column]) for column in columns]
    elif header and columns and max(header.cells) > columns[-1] + 1:
        names = []  # They head something else, to the right.
    if not labels and len(names) == len(rows) <= MAX_STAGES:
        wanted = sorted(map(folded, names))
        for column in sorted(rows[0].cells.keys() - set(columns)):
            check_time()
            words = [spelled(row.cells.get(column)) for row in rows]
            if sorted(map(folded, words)) == wanted:
                labels = words  # The rows' names stand to the right of their numbers.
    names = names if len(names) == len(columns) else []
    shape = Shape(block, rows, columns, labels, names, tuple(notes), first - 1 if first else None)
    return shape if shape.square or labels else _with_blank_rows(shape)


def _columns(
    rows: list[Row], header: Row | None, first: int, filled: list[int], labelled: bool
) -> list[int]:
    """The columns of the matrix: those with numbers, and such blank ones as its form shows."""
    headings = header.cells if header else {}
    aligned = filled[-1] in headings
    kept = [c for c in filled if not (aligned and is_extra(headings.get(c)))] or filled
    headed = [c for c, name in headings.items() if c >= first and not is_extra(name)]
    between = range(first if labelled else kept[0], kept[-1] + 1)
    options: list[Sequence[int]] = [kept, between, sorted({*kept, *headed})]
    if not labelled and len(headings) == len(rows) and set(kept) <= set(headings):
        options.append(sorted(headings))
    widths = {row.width for row in rows}
    if len(widths) == 1 and (width := widths.pop()):
        options.append(range(first if labelled else 0, width))
    elif not labelled:
        options.append(range(kept[-1] + 1))
    if aligned and len(headed) > len(kept) and set(kept) < set(headed) and labelled:
        worded = {c for row in rows for c, cell in row.cells.items() if is_word(cell)}
        options.insert(0, [c for c in headed if c <= kept[-1] or c not in worded])
        options.remove(kept)
    fitting = (option for option in options if len(option) == len(rows))
    return list(next(fitting, kept if len(kept) >= len(between) else between))


def _with_blank_rows(shape: Shape) -> Shape:
    """A row of zeros left blank looks like a gap. Put it back if that makes the matrix square."""
    first, last = shape.rows[0].number, shape.rows[-1].number
    if last - first + 1 != len(shape.columns) or len(shape.rows) < len(shape.columns) / 2 + 0.5:
        return shape
    if all(len(row.cells) >= len(shape.columns) for row in shape.rows):
        return shape  # Its zeros are written out, so a gap is not one of them.
    known = {row.number: row for row in shape.rows}
    return replace(shape, rows=[known.get(n, Row(n, {})) for n in range(first, last + 1)])


def _unwrapped(shapes: list[Shape]) -> list[Shape]:
    """R, MATLAB and pandas print a wide matrix as several narrow ones, one under another."""
    parts = [shape for shape in shapes if len(shape.rows) > 2]
    if len(parts) < 2 or any(part.row_names != parts[0].row_names for part in parts):
        return shapes
    height = len(parts[0].rows)
    width = sum(len(part.columns) for part in parts)
    if {len(part.rows) for part in parts} != {height} or not width == height <= 4 * MAX_STAGES:
        return shapes
    rows = []
    for i, leading in enumerate(parts[0].rows):
        cells = [part.rows[i].cells.get(column, "NA") for part in parts for column in part.columns]
        rows.append(Row(leading.number, dict(enumerate(cells, parts[0].columns[0]))))
    names = [name for part in parts for name in part.column_names]
    columns = list(rows[0].cells)
    return [replace(parts[0], rows=rows, columns=columns, column_names=names, pieces=(*parts,))]


def check_square(shape: Shape) -> None:
    """Refuse a table that is too large, ragged or not square, naming its shape."""
    rows, columns = shape.rows, shape.columns
    size = {"rows": len(rows), "columns": len(columns)}
    if max(size.values()) > MAX_STAGES:
        wording = _("The table has {rows} rows and {columns} columns; the limit is {limit} stages.")
        raise InputError(wording.format(limit=MAX_STAGES, **size))
    short = [row for row in rows if columns and row.width is not None and row.width <= columns[-1]]
    if short:
        longest = max(rows, key=lambda row: row.width or 0)
        wording = _(
            "The table is not square: row {row} has {count} cells, but row {other} has {most}. "
            "Give every row the same number of cells."
        )
        widths = {"count": short[0].width, "most": longest.width}
        raise InputError(wording.format(row=short[0].number, other=longest.number, **widths))
    edges = (
        [rows[0].cells.get(c) for c in columns],
        [row.cells.get(min(columns, default=0)) for row in rows],
    )
    if len(rows) > 2 and not shape.row_names and counts_up(edges[0]) and edges[0] == edges[1]:
        raise InputError(
            _(
                "The first row and column could be stage numbers or entries of the matrix. If they "
                "are numbers of stages, clear the corner cell; if not, give the stages names."
            )
        )
    advice = _("A stage matrix has one row and one column for each stage.")
    if len(columns) > 1 and len(rows) % len(columns) == 0:
        advice = _(
            "If these are matrices one under another, give each its year or part "
            "(U, F) in the first column, and name its rows exactly as the columns are headed."
        )
    if not shape.square:
        wording = _(
            "The table is not square: it has {rows} × {columns} numbers (rows × columns), from row "
            "{first} on."
        )
        raise InputError(f"{wording.format(first=rows[0].number, **size)} {advice}")


def is_year_title(row: Row, following: Row) -> bool:
    """Whether the row only says of which year each table under it is."""
    cells = row.cells
    if len(following.cells) < 2 or min(cells) > min(following.cells):
        return False
    if len(cells) == 2 and folded(cells[min(cells)]) in ("year", "ano"):
        cells = {max(cells): cells[max(cells)]}
    apart = all(after > before + 1 for before, after in pairwise(cells))
    return apart and all(map(is_year, cells.values()))
