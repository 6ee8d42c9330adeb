"""The tables that a file holds, each turned so that its years run down."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ..language import _, listed
from ..refusal import InputError, check_time
from ..tables.dates import is_dated
from ..tables.interview import Interview
from ..tables.numbers import is_missing, readings
from ..tables.sheet import Cell, Row, Sheet
from .cells import is_figure, is_remark, is_summary, is_unsurveyed, says_none, spelled
from .headings import YEAR, names_time, words_of
from .runs import Run, is_data, names_years, runs_in, years_across


@dataclass(eq=False)
class Column:
    """A row of the sheet, where the years run across."""

    position: int
    heading: str
    cells: dict[int, Cell]
    """By line: a row's number or, where the years run across, a column's."""
    name: str = ""
    """The heading, made unique."""

    @cached_property
    def words(self) -> str:
        return words_of(self.heading)

    @cached_property
    def holds_numbers(self) -> bool:
        """One word among the numbers is a slip to point out, and does not make a column of text."""
        check_time()
        given = [c for c in self.cells.values() if not is_unsurveyed(c) and not says_none(c)]
        return 2 * sum(map(is_figure, given)) >= len(given) > 0

    @cached_property
    def holds_years(self) -> bool:
        check_time()
        given = [c for c in self.cells.values() if not is_summary(c) and not is_missing(c)]
        dated = sum(map(is_dated, given))
        if YEAR.fullmatch(self.words) and given and all(spelled(c)[0].isdigit() for c in given):
            return True
        if names_time(self.words):
            return 2 * dated >= len(given) > 0 or self.holds_numbers
        return dated > 0.7 * len(given)


@dataclass
class Block:
    sheet: Sheet
    title: str
    columns: list[Column]
    lines: list[int]
    header: Row | None
    across: bool = False
    skipped: list[int] = field(default_factory=list)
    """Rows of text among or above the numbers."""
    subheadings: dict[int, str] = field(default_factory=dict)
    """By line, the name that stands above it on a row of its own, as a site's may."""

    def __post_init__(self) -> None:
        times = Counter(column.heading for column in self.columns)
        for column in self.columns:
            place = column.position if self.across else column.position + 1
            plain = column.heading and times[column.heading] == 1
            column.name = column.heading if plain else f"{column.heading} #{place}".strip()

    def place(self, column: Column, line: int) -> str:
        row, across = (column.position, line) if self.across else (line, column.position)
        return self.sheet.place(Row(row, {}), across)

    def take(
        self, interview: Interview, role: str, columns: Iterable[Column], lines: Collection[int]
    ) -> None:
        positions = dict.fromkeys(column.position for column in columns).keys()
        lines = dict.fromkeys(lines).keys()
        interview.take(
            self.sheet, role, *((positions, lines) if self.across else (lines, positions))
        )

    @property
    def is_series(self) -> bool:
        years = [column for column in self.columns if column.holds_years]
        others = [column for column in self.columns if column not in years[:1]]
        if self.header and years and (self.across or names_time(years[0].words)):
            return bool(others)
        return bool(years) and any(column.holds_numbers for column in others)


def choose_block(blocks: list[Block], suitable: list[Block], interview: Interview) -> Block:
    """The guess is the only one that is `suitable`."""
    options = {}
    for block in blocks:
        first = block.header.number if block.header and block.across else block.lines[0]
        name = " ".join(filter(None, (block.sheet.name, block.title[:60])))
        key = name if name and name not in options else f"{name} #{first}".strip()
        options[key] = block
    labels = {
        key: f"{key}: {', '.join(name[:30] for name in _contents(block)[:4])}"
        for key, block in options.items()
    }
    sure = [key for key, block in options.items() if suitable and block is suitable[0]]
    guess = sure[0] if len(suitable) == 1 else None
    block = options[interview.ask("table", _("Which table should be read?"), labels, guess)]
    interview.notes += block.sheet.notes
    _check_widths(block)
    return block


def _contents(block: Block) -> list[str]:
    sites = list(dict.fromkeys(block.subheadings.values()))
    return sites if len(sites) > 1 else [column.name for column in block.columns]


def no_series(sheets: list[Sheet]) -> InputError:
    if above_bare_years(sheets):
        return InputError(_("The table has years but no numbers beside them."))
    if bare_headings(sheets):
        return InputError(_("The table has headings but no rows of numbers."))
    return InputError(
        _(
            "No years with numbers beside them were found. Give a column headed “year”, or a row "
            "of years with the numbers below it."
        )
    )


def bare_headings(sheets: list[Sheet]) -> list[str]:
    """The words of a table that has nothing below its headings."""
    for sheet in sheets:
        for row in sheet.rows[-3:]:
            below = (other for other in sheet.rows[-3:] if other.number > row.number)
            # Without numbers, nothing showed what separates the columns.
            cells = [part for c in row.cells.values() for part in re.split("[,;|]", spelled(c))]
            if names_years(Row(0, dict(enumerate(cells)))) and not any(map(is_data, below)):
                return list(map(words_of, cells))
    return []


def above_bare_years(sheets: list[Sheet]) -> list[str]:
    """The words that head a table with nothing but its years filled in."""
    for rows in (sheet.rows for sheet in sheets if len(sheet.rows) > 1):
        words = [words_of(spelled(cell)) for cell in rows[0].cells.values()]
        lines = (" ".join(map(spelled, row.cells.values())).rstrip(",;|") for row in rows[1:])
        alone = (" " not in line and is_dated(line) for line in lines)
        if any(map(names_time, words)) and all(alone):
            return words
    return []


def note_skipped(rows: Collection[int], interview: Interview) -> None:
    if rows:
        wording = _("Taken for titles, units, totals or notes, and not read: row {rows}.")
        interview.notes.append(wording.format(rows=some(map(str, sorted(rows)))))


def some(names: Iterable[str]) -> str:
    every = list(names)
    return listed(every) if len(every) <= 12 else ", ".join(every[:12]) + "…"


def find_blocks(sheets: list[Sheet]) -> list[Block]:
    runs = ((sheet, run) for sheet in sheets for run in runs_in(sheet))
    blocks = (_across(sheet, run) if run.across else _down(sheet, run) for sheet, run in runs)
    return [block for block in blocks if block.is_series]


def _title(run: Run) -> str:
    start = run.rows[0].number if run.rows else 0
    titles = [row for row in run.text if len(row.cells) == 1 and row.number < start]
    return spelled(*titles[-1].cells.values()) if titles else ""


def _down(sheet: Sheet, run: Run) -> Block:
    cells: dict[int, dict[int, Cell]] = {}
    for row in run.rows:
        for column, cell in row.cells.items():
            cells.setdefault(column, {})[row.number] = cell
    header = run.header and _aligned(run.header, run.rows)
    above = [header, *run.units] if header else []
    columns = [
        Column(at, " ".join(spelled(row.cells[at]) for row in above if at in row.cells), cells[at])
        for at in sorted(cells)
    ]
    if len(columns) > 2 and not columns[0].heading and _has_row_names(run.rows):
        del columns[0]
    lines, skipped = [row.number for row in run.rows], [row.number for row in run.text]
    return Block(sheet, _title(run), columns, lines, header, False, skipped, _subheadings(run))


def _subheadings(run: Run) -> dict[int, str]:
    """Empty unless the first rows have one too: a lone line of text among the rows is a note."""
    alone = {row.number: spelled(*row.cells.values()) for row in run.text if len(row.cells) == 1}
    alone = {number: name for number, name in alone.items() if not is_remark(name)}
    lines = {row.number for row in run.rows}
    found, above = {}, 0
    for number in sorted(alone.keys() | lines):
        if number in alone:
            above = number
        elif above:
            found[number] = above
        else:
            return {}
    names = {line: alone[number] for line, number in found.items()}
    # Above the headings stands the table's title, unless it and the rest are as short as names.
    titled = run.header and min(found.values(), default=0) < run.header.number
    return {} if titled and any(len(name.split()) > 3 for name in names.values()) else names


def _has_row_names(rows: list[Row]) -> bool:
    """R and pandas number the rows."""
    labels = [spelled(row.cells.get(0)) for row in rows]
    if not all(label.isdecimal() and len(label) < 6 for label in labels) or is_dated(labels[0]):
        return False
    return all(int(b) == int(a) + 1 for a, b in pairwise(labels)) and (
        len(rows) > 2 or labels[0] in ("0", "1")
    )


def _aligned(header: Row, rows: list[Row]) -> Row:
    widths = {row.width for row in rows}
    if header.width and widths == {header.width + 1} and _has_row_names(rows):
        # R gives the column of row names no heading.
        shifted = {column + 1: cell for column, cell in header.cells.items()}
        return Row(header.number, shifted, header.width + 1)
    if header.width and header.width > 2 and widths == {2} and 0 in header.cells:
        # Spaces split "females per male" as they split the columns.
        rest = " ".join(spelled(cell) for column, cell in header.cells.items() if column)
        return Row(header.number, {0: header.cells[0], 1: rest}, 2)
    return header


def _across(sheet: Sheet, run: Run) -> Block:
    assert run.header
    years = years_across(run.header)
    first = min(years)
    labels: dict[int, list[str]] = {}
    for row in run.rows:
        for column, cell in row.cells.items():
            if column < first:
                labels.setdefault(column, []).append(spelled(cell))
    # Rows are named by the columns that tell them apart, and by numbers only if words do not.
    worded = [at for at in sorted(labels) if not all(map(readings, labels[at]))]
    telling = [at for at in worded if len(set(labels[at])) > 1][:3] or (worded or list(labels))[:2]
    columns = [Column(run.header.number, _("Year"), years)]
    for row in run.rows:
        check_time()
        name = " ".join(spelled(row.cells[at]) for at in telling if at in row.cells)
        if cells := {at: cell for at, cell in row.cells.items() if at in years}:
            columns.append(Column(row.number, name, cells))
    skipped = [row.number for row in run.text]
    return Block(sheet, _title(run), columns, list(years), run.header, True, skipped)


def _check_widths(block: Block) -> None:
    width = block.header.width if block.header else None
    if not width:
        return
    own = {column.position for column in block.columns[1:]} if block.across else set(block.lines)
    numeric = [column.position for column in block.columns if column.holds_numbers]
    last = max(block.lines if block.across else numeric, default=0)
    for row in (row for row in block.sheet.rows if row.number in own):
        if any(map(is_summary, row.cells.values())):
            continue
        if any(column >= width and readings(cell) for column, cell in row.cells.items()):
            wording = _(
                "Row {row} has more cells than the headings. Is a comma splitting a number?"
            )
            raise InputError(wording.format(row=row.number))
        if (
            row.width
            and row.width <= last
            and sum(map(bool, map(readings, row.cells.values()))) > 1
        ):
            wording = _(
                "Row {row} has fewer cells than the headings. Write NA for a missing number."
            )
            raise InputError(wording.format(row=row.number))
