"""Tables of plain numbers that fit a `Form`, from a file or typed on a page."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain

from ...language import _, listed
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import accounted
from .._cells import headings
from .._cells.headings import is_summary
from .._grids.files import read_sheets
from .._grids.sheet import Sheet, some, tidy
from .._interview import Interview
from .blocks import Block, Column
from .choosing import choose_block, choose_column, no_series
from .form import Form
from .from_runs import tables_in
from .years import dating, read_years

YEAR = "year"
YEAR_HEADINGS = f"{headings.YEAR.pattern}|{headings.DATE.pattern}"


@dataclass(frozen=True)
class Records:
    layout: tuple[str, ...]
    rows: list[tuple[float, ...]]
    numbers: list[int]
    """Each row's number in the file."""
    notes: tuple[str, ...]


@accounted
def records_in(sheets: list[Sheet], interview: Interview, form: Form) -> Records:
    """The numbers under the form's headings. Its notes go to the `interview`."""
    if not (blocks := list(tables_in(sheets))):
        raise InputError(_("The table has headings but no rows of numbers."))
    block = choose_block(blocks, list(filter(form.columns_of, blocks)), interview)
    block.offer_roles(interview, *dict.fromkeys(chain(*form.layouts)))
    columns = {}
    for name, own in (form.columns_of(block) or _unheaded(block, form, interview)).items():
        likely = [column for column in own if column.words == name == YEAR]
        text = _(
            "The columns {names} could each be meant.", names=some((quoted(c.name) for c in own), 3)
        )
        columns[name] = choose_column(interview, name, text, own, likely)
    if YEAR in columns:
        columns[YEAR].role = YEAR
    years = read_years(block, interview)[1] if YEAR in columns else {}
    lines = list(years) or [n for n in block.lines if not is_summary(block.columns[0].cells.get(n))]
    if block.faults or not lines:
        raise next(iter(block.faults.values()), no_series(sheets))
    for label in (column for column in block.columns if years and not column.holds_numbers):
        if len({(years[n], label.cells.get(n)) for n in lines}) > len(set(years.values())):
            wording = _("The table holds several series, such as {names}. Keep one of them.")
            raise InputError(wording.format(names=some(map(quoted, label.tally), 2)))
    block.take_roles(interview, lines, columns)
    return _converted(block, columns, lines, years)


def read_records(data: bytes, form: Form) -> Records:
    found = records_in(read_sheets(data), interview := Interview(), form)
    return replace(found, notes=tuple(interview.notes))


def typed_records(rows: Sequence[Sequence[object]], layout: tuple[str, ...]) -> Records:
    """The rows of a table edited on the page, checked as those of a file are."""
    lines, interview = list(range(1, len(rows) + 1)), Interview()
    columns = {name: Column(i, name, {}) for i, name in enumerate(layout)}
    for line, row in zip(lines, rows, strict=True):
        for column, cell in zip(columns.values(), row, strict=False):
            if cell not in (None, ""):
                column.cells[line] = cell if isinstance(cell, float) else tidy(str(cell))
    block, years = Block(Sheet("", []), "", list(columns.values()), lines, None), {}
    if dated := columns.get(YEAR):
        year_of = dating(list(dated.tally), interview, typed=True)
        years = {line: year_of(dated.cells.get(line), block.place(dated, line)) for line in lines}
    return replace(_converted(block, columns, lines, years), notes=tuple(interview.notes))


def _unheaded(block: Block, form: Form, interview: Interview) -> dict[str, list[Column]]:
    layout, columns = form.layouts[0], block.columns
    if block.header or len(columns) != len(layout):
        wording = _("The columns could not be told apart. Head them {names}, as in the template.")
        raise InputError(wording.format(names=listed(map(quoted, layout))))
    columns = sorted(columns, key=lambda column: not (YEAR in layout and column.holds_years))
    order = listed(f"{name} ({c.position + 1})" for name, c in zip(layout, columns, strict=True))
    interview.notes.append(
        _("The table has no headings, so its columns were taken as: {order}.", order=order)
    )
    return {name: [column] for name, column in zip(layout, columns, strict=True)}


def _converted(
    block: Block, columns: dict[str, Column], lines: list[int], years: dict[int, float]
) -> Records:
    mark, rows = block.mark_of(c for name, c in columns.items() if name != YEAR), []
    for n in lines:
        check_time()
        rows.append(
            tuple(
                years[n] if name == YEAR else block.amount(c, n, mark, c.cells.get(n))
                for name, c in columns.items()
            )
        )
    return Records(tuple(columns), rows, lines, ())
