"""Which rows under a row of headings are its records, and which are units, totals or notes."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, pairwise

from ...language import _
from ...refusal import InputError, check_time
from .._account import everything
from .._cells.dates import is_dated
from .._cells.headings import labels_totals
from .._cells.numbers import is_figure, is_missing, readings
from .._grids.sheet import Cell, Row, Sheet, folded, spelled
from .._interview import Interview
from .runs import Run, is_units

_LONGEST_PREAMBLE, _MOST_TRIED, _COMPARED = 400, 60, 200


def possible_headers(rows: Sequence[Row]) -> Iterator[Row]:
    """The first rows that are neither titles nor lines such as "Site:, North marsh"."""
    own = (row for row in rows[:_LONGEST_PREAMBLE] if len(row.cells) > 1 and not _is_labelled(row))
    for row in islice(own, _MOST_TRIED):
        check_time()
        yield row


def run_under(header: Row | None, rows: Sequence[Row]) -> Run:
    """From the `rows` of a sheet, down to any other table."""
    top = header or Row(0, {})
    below = [row for row in rows if row.number > top.number]
    run = Run(header, [], [row for row in rows if row.number < top.number])
    if header and below and _gives_units(below[0], below[1:_COMPARED]):
        units = below.pop(0)
        bare = {at: spelled(cell).strip("()[]") for at, cell in units.cells.items()}
        run.units.append(Row(units.number, {at: f"({unit})" for at, unit in bare.items()}))
    # A stage that is called "Average" is also named in another column, as where a move ends.
    named = {cell for row in below[:_COMPARED] for cell in islice(row.cells.values(), 1, 10)}
    for row, following in pairwise([*below, Row(0, {})]):
        check_time()
        is_text = len(row.cells) == 1 and not _lacks_the_rest(row, following, run)
        is_total = labels_totals(_first(row)) and _first(row) not in named
        is_note = _is_labelled(row) and not (_is_labelled(below[0]) and _shape(below[0]))
        if is_text or is_total or is_note or row.cells == top.cells:
            run.text.append(row)
        elif _heads_another(row, following, run):
            run.sequel = None if _is_strange(row, [top]) else row
            break
        else:
            run.rows.append(row)
    return run


def _first(row: Row) -> Cell:
    return next(iter(row.cells.values()))


def _is_labelled(row: Row) -> bool:
    """As "Source:, Park service" is, and the headings "Age:, Alive:" are not."""
    first, second, *_rest = (*islice(row.cells.values(), 2), "")
    return isinstance(first, str) and first[-1:] in ":=" and str(second)[-1:] != first[-1:]


def _lacks_the_rest(row: Row, following: Row, run: Run) -> bool:
    """A number by itself is a record, if the record beside it has one there and it is no sum."""
    ((column, cell),) = row.cells.items()
    beside = run.rows[-1] if run.rows else following if following.cells else row
    is_under_all = not following.cells and column > min(beside.cells)
    numbers = (is_figure(c) or spelled(c)[:1].isdigit() for c in (cell, beside.cells.get(column)))
    return all(numbers) and not is_under_all


def _shape(row: Row) -> dict[int, bool]:
    """For each of its numbers, whether it is a date."""
    return {at: is_dated(c) for at, c in row.cells.items() if is_figure(c) or is_dated(c)}


def _is_strange(row: Row, others: Iterable[Row]) -> bool:
    """Whether it has only words, and none that the others have."""
    words = set(map(folded, row.cells.values())) - {""}
    known = (folded(cell) for other in others for cell in other.cells.values())
    return not (_shape(row) or any(map(is_missing, words))) and words.isdisjoint(known)


def _gives_units(row: Row, records: Sequence[Row]) -> bool:
    over_numbers = any(row.cells.keys() & _shape(record) for record in records[:3])
    return is_units(row) or (over_numbers and _is_strange(row, records))


def _heads_another(row: Row, following: Row, run: Run) -> bool:
    """After a gap, with a heading of this table or over rows of another shape."""
    records = run.rows
    if not (run.header and records):
        return False
    spacing = records[0].number - (run.units or [run.header])[-1].number
    if row.number - records[-1].number <= min(spacing, 2):
        return False
    records = records[-_COMPARED:]
    if not _is_strange(row, records):
        return False
    is_unlike = not following.cells or _shape(following) not in map(_shape, records)
    return is_unlike or not _is_strange(row, [run.header])


def too_long(header: Row | None, row: Row) -> InputError | None:
    """The refusal of a row with a number beyond the last heading."""
    if not (header and header.width) or (row.width or 0) <= header.width:
        return None
    if not any(readings(cell) for at, cell in row.cells.items() if at >= header.width):
        return None
    wording = _("Row {row} has more cells than the headings. Is a comma splitting a number?")
    return InputError(wording.format(row=row.number))


def check_widths(header: Row | None, rows: Iterable[Row]) -> None:
    if error := next(filter(None, (too_long(header, row) for row in rows)), None):
        raise error


def _titled_parts(
    rows: Sequence[Row], header: Row | None, lines: Sequence[int]
) -> dict[str, range]:
    """By title, the rows of each table, where the headings come again after a gap or a title."""
    starts, end = dict[str, int](), max(lines, default=0) + 1
    for above, row in pairwise([Row(-1, {}), *rows]):
        if not (header and row.cells == header.cells and header.number <= row.number < end):
            continue
        is_titled = len(above.cells) == 1 and row.number - above.number < 3
        if is_titled or not starts or row.number > above.number + 1:
            name = spelled(_first(above))[:60] if is_titled else ""
            name = name if name and name not in starts else f"{name} #{row.number}".strip()
            starts[name] = above.number if is_titled else row.number
    spans = pairwise([*starts.values(), end])
    return {name: range(*span) for name, span in zip(starts, spans, strict=True)}


def chosen_lines(
    sheet: Sheet, header: Row | None, lines: list[int], interview: Interview
) -> list[int]:
    """Of tables one under another with the same headings, those of the one she means, or all."""
    parts = _titled_parts(sheet.rows, header, lines)
    if len(parts) < 2:
        return lines
    text = _("Which table should be read?")
    chosen = interview.pick("table", text, parts, all=_("All together"))
    others = {} if isinstance(chosen, str) else {n: p for n, p in parts.items() if p != chosen}
    interview.pass_over(others, (everything(sheet, "", span) for span in others.values()))
    return lines if isinstance(chosen, str) else [line for line in lines if line in chosen]
