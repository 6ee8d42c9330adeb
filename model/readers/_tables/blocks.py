"""The tables that a file holds, each turned so that its years run down."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import NOT_READ
from .._cells import headings
from .._cells.dates import is_dated
from .._cells.headings import is_remark, is_summary, names_time, words_of
from .._cells.numbers import (
    amount,
    decimal_mark,
    is_figure,
    is_missing,
    is_unsurveyed,
    readings,
    says_none,
)
from .._grids.delimited import are_numbered
from .._grids.sheet import Cell, Row, Sheet, fault, quotes, some, spelled
from .._interview import ROLES, UNUSED, Interview, Part
from .headed import check_widths, too_long
from .runs import Run, is_data, names_years, runs_in, years_across

_SAMPLE = 2000


@dataclass(eq=False)
class Column:
    """A row of the sheet, where the years run across."""

    position: int
    heading: str
    cells: dict[int, Cell]
    """By line: a row's number or, where the years run across, a column's."""
    name: str = ""
    """The heading, made unique."""
    role: str = ""
    """One of the `ROLES`, if the user has given it one."""
    about: Mapping[str, Cell] = field(default_factory=dict)
    """Where the years run across, what else its row has, by heading."""

    @cached_property
    def tally(self) -> Counter[Cell]:
        """A long column has few different cells, and each need be looked at only once."""
        check_time()
        return Counter(self.cells.values())

    def share(self, test: Callable[[Cell], object], *apart: Callable[[Cell], bool]) -> float:
        """Of its cells, those that pass the `test`, `apart` from some. With none left, -1."""
        given = {c: n for c, n in self.tally.most_common(_SAMPLE) if not any(f(c) for f in apart)}
        return sum(n for c, n in given.items() if test(c)) / sum(given.values()) if given else -1

    @cached_property
    def words(self) -> str:
        return words_of(self.heading)

    @cached_property
    def holds_numbers(self) -> bool:
        """One word among the numbers is a slip to point out, and does not make a column of text."""
        return self.share(is_figure, is_unsurveyed, says_none) >= 0.5

    @cached_property
    def holds_years(self) -> bool:
        dated = self.share(is_dated, is_summary, is_missing)
        numbered = self.share(lambda cell: spelled(cell)[0].isdigit(), is_summary, is_missing)
        if headings.YEAR.fullmatch(self.words) and numbered == 1:
            return True
        return (dated >= 0.5 or self.holds_numbers) if names_time(self.words) else dated > 0.7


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
    faults: dict[int, InputError] = field(default_factory=dict)
    """By line, why it cannot be read. That matters only if the line is wanted."""
    naming: Sequence[int] = ()
    """Where the years run across, the columns of the sheet that name the rows."""

    def __post_init__(self) -> None:
        times = Counter(column.heading for column in self.columns)
        for column in self.columns:
            place = column.position if self.across else column.position + 1
            plain = column.heading and times[column.heading] == 1
            column.name = column.heading if plain else f"{column.heading} #{place}".strip()

    def place(self, column: Column, line: int) -> str:
        row, across = (column.position, line) if self.across else (line, column.position)
        return self.sheet.place(Row(row, {}), across)

    def amount(self, column: Column, line: int, mark: str | None, cell: Cell | None) -> float:
        try:
            return amount(cell, mark, "")
        except InputError:  # Wording a place for every cell would take longer than reading.
            return amount(cell, mark, self.place(column, line))

    def whole(self, column: Column, line: int) -> int:
        """It may be negative. Of the two readings of "1,200", only one is whole."""
        cell = column.cells.get(line)
        values = {value for value in readings(cell).values() if value.is_integer()}
        if len(values) > 1 or cell is None:
            self.amount(column, line, None, cell)  # It refuses the cell as ambiguous, or missing.
        if not values:
            raise self.fault(column, line, _("At {place}, {cell} is not a whole number."))
        return int(*values)

    def fault(self, column: Column, line: int, wording: str) -> InputError:
        return fault(wording, self.place(column, line), column.cells.get(line))

    def mark_of(self, columns: Iterable[Column]) -> str | None:
        """Their decimal mark, if the format or their cells prove one."""
        return self.sheet.decimal or decimal_mark(c for column in columns for c in column.tally)

    def part(self, role: str, columns: Iterable[Column], lines: Iterable[int]) -> Part:
        fields = {column.position for column in columns}
        return Part.along(self.sheet, role, dict.fromkeys(lines).keys(), fields, self.across)

    def take(
        self, interview: Interview, role: str, columns: Iterable[Column], lines: Collection[int]
    ) -> None:
        interview.parts.append(self.part(role, columns, lines))

    def take_roles(
        self, interview: Interview, lines: Collection[int], roles: Mapping[str, Column | None]
    ) -> None:
        """As `take`, for the column of each of these `ROLES` that has one."""
        for role, column in roles.items():
            if column:
                self.take(interview, _(ROLES.get(role, role)), [column], lines)

    def open(self, interview: Interview, *roles: str) -> None:
        """As `offer_roles`, for a table that is read whole, so that any overlong row is refused."""
        lines = set(self.lines)
        check_widths(self.header, (row for row in self.sheet.rows if row.number in lines))
        self.offer_roles(interview, *roles)

    def offer_roles(self, interview: Interview, *roles: str) -> None:
        """Marks the headings, and lets the user give any column one of these `ROLES`."""
        heads, top = (self.header.cells, self.header.number) if self.header else ({}, 0)
        if self.across:
            rows = range(top, self.columns[-1].position + 1)
            interview.parts.append(Part(self.sheet, _("Headings"), rows, self.naming, True))
            if rest := sorted(heads.keys() - {*self.naming, *self.lines}):
                reason = _("Not used: {name}.", name=quotes(heads[at] for at in rest))
                interview.leave_out(Part(self.sheet, reason, rows, rest, True))
        elif heads:
            interview.take(self.sheet, _("Headings"), [top], heads.keys())
        for column in self.columns[self.across :]:
            place = self.part(quoted(column.name), [column], self.lines[:1])
            column.role = interview.role_given(place, roles)
        self.columns = [column for column in self.columns if column.role != UNUSED]

    def given(self, role: str) -> list[Column]:
        return [column for column in self.columns if column.role == role]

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
    sure = (key for key, block in options.items() if len(suitable) == 1 and block is suitable[0])
    block = options[
        interview.ask("table", _("Which table should be read?"), labels, next(sure, None))
    ]
    if ragged := dict(_ragged_rows(block)):
        if block.across:
            raise next(iter(ragged.values()))
        block.faults |= ragged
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
    interview.notes += [_(NOT_READ, rows=some(sorted(rows)))] if rows else []


def find_blocks(sheets: list[Sheet]) -> list[Block]:
    """The tables that have years."""
    return [block for block in tables_in(sheets) if block.is_series]


def tables_in(sheets: Sequence[Sheet]) -> Iterator[Block]:
    runs = ((sheet, run) for sheet in sheets for run in runs_in(sheet))
    return (_across(sheet, run) if run.across else table_of(sheet, run) for sheet, run in runs)


def _title(run: Run) -> str:
    start = run.rows[0].number if run.rows else 0
    titles = [row for row in run.text if len(row.cells) == 1 and row.number < start]
    return spelled(*titles[-1].cells.values()) if titles else ""


def table_of(sheet: Sheet, run: Run) -> Block:
    """Of a run with a record in each row."""
    cells: dict[int, dict[int, Cell]] = {}
    for row in run.rows:
        for column, cell in row.cells.items():
            cells.setdefault(column, {})[row.number] = cell
    header = run.header and _rejoined(run.header, run.rows)
    cells |= {at: {} for at in header.cells if at not in cells} if header else {}
    above = [header, *run.units] if header else []
    columns = [
        Column(at, " ".join(spelled(row.cells[at]) for row in above if at in row.cells), cells[at])
        for at in sorted(cells)
    ]
    if len(columns) > 2 and header and not columns[0].heading and are_numbered(run.rows):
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


def _rejoined(header: Row, rows: list[Row]) -> Row:
    """Spaces split "females per male" as they split the columns."""
    if (header.width or 0) < 3 or {row.width for row in rows} != {2} or 0 not in header.cells:
        return header
    rest = " ".join(spelled(cell) for column, cell in header.cells.items() if column)
    return Row(header.number, {0: header.cells[0], 1: rest}, 2)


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
        about = {
            spelled(run.header.cells.get(at)): c for at, c in row.cells.items() if at not in years
        }
        if cells := {at: cell for at, cell in row.cells.items() if at in years}:
            columns.append(Column(row.number, name, cells, about=about))
    skipped = [row.number for row in run.text]
    return Block(
        sheet, _title(run), columns, list(years), run.header, True, skipped, naming=telling
    )


def _ragged_rows(block: Block) -> Iterator[tuple[int, InputError]]:
    width = (block.header and block.header.width) or 0
    own = {column.position for column in block.columns[1:]} if block.across else set(block.lines)
    numeric = [column.position for column in block.columns if column.holds_numbers]
    last = max(block.lines if block.across else numeric, default=0)
    for row in block.sheet.rows if width else ():
        if row.width == width or row.number not in own or any(map(is_summary, row.cells.values())):
            continue
        if error := too_long(block.header, row):
            yield row.number, error
        elif (
            row.width
            and row.width <= last
            and sum(map(bool, map(readings, row.cells.values()))) > 1
        ):
            wording = _(
                "Row {row} has fewer cells than the headings. Write NA for a missing number."
            )
            yield row.number, InputError(wording.format(row=row.number))


def choose_column(
    interview: Interview, name: str, text: str, among: Sequence[Column], likely: Sequence[Column]
) -> Column:
    """That to which the user gave the role `name`, or her answer, or the only `likely` one."""
    columns = {c.name: c for c in [c for c in among if c.role == name] or among}
    guess = likely[0].name if len(likely) == 1 and likely[0].name in columns else None
    if not columns:
        raise InputError(_("The table has years but no numbers beside them."))
    return columns[interview.ask(name, text, {key: key for key in columns}, guess)]
