"""A table as columns of cells, with what a reader needs to name, mark and convert them."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import NOT_READ
from .._cells import headings
from .._cells.dates import is_dated
from .._cells.headings import is_summary, names_time, words_of
from .._cells.numbers import (
    amount,
    decimal_mark,
    is_figure,
    is_missing,
    is_unsurveyed,
    readings,
    says_none,
)
from .._grids.sheet import Cell, Row, Sheet, fault, quotes, some, spelled
from .._interview import ROLES, UNUSED, Interview, Part
from .headed import check_widths, chosen_lines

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
    sequel: Row | None = None
    """As that of a `Run`."""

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

    def lines_but(self, interview: Interview, reason: str, left: Collection[int]) -> list[int]:
        """The other lines. Those that are `left` out are listed with the reason."""
        interview.leave_out(self.part(reason, self.columns, left))
        return [line for line in self.lines if line not in left]

    def take_roles(
        self, interview: Interview, lines: Collection[int], roles: Mapping[str, Column | None]
    ) -> None:
        """As `take`, for the column of each of these `ROLES` that has one."""
        for role, column in roles.items():
            if column:
                self.take(interview, _(ROLES.get(role, role)), [column], lines)

    def open(self, interview: Interview, *roles: str) -> None:
        """As `offer_roles`, for a table that is read whole, so that any overlong row is refused."""
        lines = set(chosen := chosen_lines(self.sheet, self.header, self.lines, interview))
        if len(chosen) < len(self.lines):
            own = ({n: cell for n, cell in c.cells.items() if n in lines} for c in self.columns)
            self.columns = [
                replace(c, cells=cells) for c, cells in zip(self.columns, own, strict=True)
            ]
            self.lines = chosen
        check_widths(self.header, (row for row in self.sheet.rows if row.number in lines))
        if self.sequel:
            interview.caution("unused", _("another table, from row {row}", row=self.sequel.number))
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


def note_skipped(rows: Collection[int], interview: Interview) -> None:
    interview.notes += [_(NOT_READ, rows=some(sorted(rows)))] if rows else []
