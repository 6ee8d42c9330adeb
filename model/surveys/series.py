"""From the lines of a table to one series: the site, the numbers, and years counted twice."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from ..language import _
from ..parameters import quoted
from ..refusal import InputError, check_time
from ..tables.interview import Interview
from ..tables.numbers import amount, decimal_mark, readings
from ..tables.sheet import Cell
from . import headings
from .blocks import Block, Column, some
from .cells import figures_in, is_figure, is_unsurveyed, says_none, spelled
from .headings import words_of
from .years import read_years

SUM, ALL = "sum", "all"
Group = tuple[str, ...]
"""One of the parts that are to be added up, such as a site, by its labels."""


@dataclass(frozen=True)
class Entry:
    year: float
    values: tuple[float, ...]
    row: int


def is_label(column: Column) -> bool:
    """Text, or sites that go by numbers: those come up again, as counts seldom all do."""
    if not column.holds_numbers:
        return not all(map(is_unsurveyed, column.cells.values()))
    words = " ".join(w for w in column.words.split() if w not in ("id", "code", "no", "number"))
    named = headings.SITE.fullmatch(words) or headings.SPECIES.fullmatch(words)
    repeated = 2 * len(set(column.cells.values())) <= len(column.cells)
    return (
        bool(column.heading)
        and (
            repeated
            if not words
            else bool(named) and (repeated or words in ("site", "sitio", "plot"))
        )
        and column.words != "number"
    )


def measures(block: Block, years: Column) -> list[Column]:
    """The columns of numbers beside the years."""
    others = [column for column in block.columns if column is not years]
    return [c for c in others if c.holds_numbers and (block.across or not is_label(c))]


class Survey:
    """A table being narrowed down to the lines and columns that make one series."""

    def __init__(self, block: Block, interview: Interview) -> None:
        self.block, self.interview = block, interview
        self.time, self.years = read_years(block, interview)
        self.groups: dict[int, Group] = dict.fromkeys(self.years, ())
        """The lines still in use."""
        self.names: list[str] = []
        self.parts_of_total: dict[str, dict[float, int]] = {}
        """If a site called "Total" was chosen, the line of each other site in each year."""
        self._mark: str | None = None
        self._none_is_zero = False
        self._unvisited = _unvisited(block)
        self.measures = measures(block, self.time)
        block.take(interview, _("Year"), [self.time], self.years)
        if not self.measures:
            raise self._no_numbers()

    def _no_numbers(self) -> InputError:
        for column in self.block.columns[::-1]:
            for line, cell in column.cells.items():
                worded = not is_unsurveyed(cell) and not is_figure(cell)
                if column is not self.time and line in self.years and worded:
                    place = self.block.place(column, line)
                    wording = _("At {place}, {cell} is not a number.")
                    return InputError(wording.format(place=place, cell=quoted(cell)))
        return InputError(_("The table has years but no numbers beside them."))

    def choose_lines(self, *, can_add: bool, apart_from: Column | None = None) -> None:
        """Ask about each column that tells sites, species or other groups apart."""
        labels = [c for c in self.block.columns if c not in (self.time, apart_from) and is_label(c)]
        asked = ["site"] if self._choose_subheading() else []
        for column in [] if self.block.across else sorted(labels, key=_topic, reverse=True)[:30]:
            topic = _topic(column)
            if topic == "group" and headings.ASIDE.search(column.words):
                continue
            of_line = self._labels(column)
            names = list(dict.fromkeys(of_line.values()))
            plain = {(self.years[line], group) for line, group in self.groups.items()}
            split = {(self.years[line], self.groups[line], name) for line, name in of_line.items()}
            overlap = len(split) > len(plain)
            if len(names) == 1 and topic != "group":
                self.names += filter(None, names)
            elif overlap or (len(names) > 1 and topic != "group"):
                asked.append(topic)
                name = topic if asked.count(topic) == 1 else f"{topic}-{asked.count(topic)}"
                options = {each or "-": each or "-" for each in names}
                if overlap and can_add:
                    options[SUM] = _("Their sum, in years when all were counted")
                if not overlap or topic == "group":
                    options[ALL] = _("All rows, as one series")
                text = _("Which entry under {heading} should be read?", heading=quoted(column.name))
                self._keep(of_line, self.interview.ask(name, text, options))
                self.block.take(self.interview, _("Site or group"), [column], self.groups)

    def _choose_subheading(self) -> bool:
        """Whether there was a choice. Those with years in common are separate tables already."""
        of_line = {line: self.block.subheadings.get(line, "") for line in self.groups}
        options = {name: name for name in of_line.values()}
        if len(options) < 2:
            return False
        options[ALL] = _("All rows, as one series")
        text = _("The rows stand under several subheadings. Which site should be read?")
        self._keep(of_line, self.interview.ask("site", text, options))
        return True

    def _labels(self, column: Column) -> dict[int, str]:
        """A name that is written once, as in merged cells, holds for the lines below it."""
        check_time()
        once = len(set(column.cells.values())) == len(column.cells)
        carried = once and next(iter(self.years)) in column.cells
        labels, name = {}, ""
        spellings: dict[str, str] = {}
        for line in self.years:
            name = spelled(column.cells.get(line)) or (name if carried else "")
            labels[line] = spellings.setdefault(name.casefold(), name)
        return {line: labels[line] for line in self.groups}

    def _keep(self, of_line: dict[int, str], chosen: str) -> None:
        if chosen == SUM:
            parts = {line: name for line, name in of_line.items() if not is_total(name)}
            self.groups = {line: (*self.groups[line], name) for line, name in parts.items()}
        elif chosen != ALL:
            kept = (line for line, name in of_line.items() if (name or "-") == chosen)
            self.groups = {line: self.groups[line] for line in kept}
            self.names.append(chosen)
            for line, name in of_line.items() if is_total(chosen) else ():
                if not is_total(name):
                    self.parts_of_total.setdefault(name, {})[self.years[line]] = line

    def use(self, roles: Iterable[tuple[str, Sequence[Column]]], *, small: bool = False) -> None:
        """Show what the columns are taken for, and settle how their numbers are written.

        `small` numbers, such as ratios, do not run to thousands.
        """
        cells = []
        for role, columns in roles:
            self.block.take(self.interview, role, columns, self.groups)
            cells += [cell for column in columns for cell in column.cells.values()]
        if none := next(filter(says_none, cells), None):
            options = {"zero": _("A count of zero"), "missing": _("That there was no survey")}
            text = _("What does {cell} mean?", cell=quoted(none))
            self._none_is_zero = self.interview.ask("none", text, options) == "zero"
        if rough := next((cell for cell in cells if len(figures_in(cell)) == 1), None):
            wording = _("Marked or approximate numbers, such as {cell}, were taken at face value.")
            self.interview.notes.append(wording.format(cell=quoted(rough)))
        self._settle_mark([each for c in cells for each in figures_in(c) or [c]], small)

    def _settle_mark(self, cells: list[Cell], small: bool) -> None:
        found = [readings(cell) for cell in cells]
        unclear = (cell for cell in cells if len(set(readings(cell).values())) > 1)
        self._mark = self.block.sheet.decimal or decimal_mark(cells)
        if self._mark or (cell := next(unclear, None)) is None:
            return
        decimal, thousands = sorted(readings(cell), key=readings(cell).__getitem__)
        hundreds = any(min(each.values()) >= 100 for each in found if len(set(each.values())) == 1)
        proved = decimal_mark(c for column in self.measures for c in column.cells.values())
        mark = decimal if small else thousands if hundreds else proved
        options = {
            "thousands": _("A separator of thousands"),
            "decimal": _("A decimal mark"),
        }
        guess = mark and ("decimal" if mark == decimal else "thousands")
        text = _("What is the mark in {cell}?", cell=quoted(cell))
        chosen = self.interview.ask("mark", text, options, guess)
        self._mark = decimal if chosen == "decimal" else thousands

    def number(self, column: Column, line: int) -> float | None:
        """None where nothing was counted."""
        check_time()
        cell = column.cells.get(line)
        if says_none(cell):
            return 0.0 if self._none_is_zero else None
        if is_unsurveyed(cell):
            return None
        plain = figures[0] if len(figures := figures_in(cell)) == 1 else cell
        value = amount(plain, self._mark, self.block.place(column, line))
        return None if value == 0 and line in self._unvisited else value

    def numbers(self, column: Column, line: int) -> list[float]:
        """As `number`, but a cell may also hold a range, or a count and its range."""
        if len(figures := figures_in(column.cells.get(line))) > 1:
            return [amount(each, self._mark, self.block.place(column, line)) for each in figures]
        return [] if (value := self.number(column, line)) is None else [value]

    def entries(
        self, column: Column, values: Callable[[int], tuple[float, ...] | None]
    ) -> dict[Group, list[Entry]]:
        """The `values` of each line that has them. Years across are all in the row of `column`."""
        found: dict[Group, list[Entry]] = {group: [] for group in self.groups.values()}
        for line, group in self.groups.items():
            if (own := values(line)) is not None:
                row = column.position if self.block.across else line
                found[group].append(Entry(self.years[line], own, row))
        return found

    def series(
        self, parts: dict[Group, list[Entry]], ways: Sequence[str], *, keeps_dates: bool
    ) -> list[Entry]:
        """In order of time, with the parts added up. `ways` can settle a year counted twice."""
        if len(parts) > 1:
            ways = [way for way in ways if way != "each"]
        yearly = [_by_year(entries) for entries in parts.values()]
        way = self._way_with_repeats(yearly, ways, keeps_dates)
        if way == "each":
            entries = [entry for part in parts.values() for entry in part]
        else:
            shared = set(yearly[0]).intersection(*yearly) if yearly else set()
            entries = [_merged([_settled(p[year], way) for p in yearly], sum) for year in shared]
        if not entries:
            raise InputError(
                _("There is no year in which all were counted, so they have no sum. Choose one.")
                if len(parts) > 1
                else _("The table has years but no numbers beside them.")
            )
        listed = {math.floor(self.years[line]) for line in self.groups}
        if missed := sorted(listed - {math.floor(entry.year) for entry in entries}):
            wording = (
                _("Left out, because not all were counted: {years}.")
                if len(parts) > 1
                else _("Left out as not surveyed: {years}.")
            )
            self.interview.notes.append(wording.format(years=some(map(str, missed))))
        return sorted(entries, key=lambda entry: entry.year)

    def _way_with_repeats(
        self, yearly: list[dict[int, list[Entry]]], ways: Sequence[str], keeps_dates: bool
    ) -> str:
        repeats = [(year, own) for part in yearly for year, own in part.items() if len(own) > 1]
        if not repeats:
            return "mean"
        labels = {
            "highest": _("The highest of each year"),
            "mean": _("The mean of each year"),
            SUM: _("The sum of each year"),
            "each": _("Each on its own"),
        }
        dated = all(len({entry.year for entry in own}) == len(own) for _year, own in repeats)
        ways = [way for way in ways if way != "each" or dated or keeps_dates]
        guess = "each" if dated and keeps_dates and "each" in ways else None
        text = _("There are several values for {year}. Which should be used?", year=repeats[0][0])
        return self.interview.ask("repeats", text, {way: labels[way] for way in ways}, guess)


def _unvisited(block: Block) -> set[int]:
    """The lines that a remark calls unsurveyed: a zero there only fills the cell."""
    return {
        line
        for column in block.columns
        if not column.holds_numbers and not block.across
        for asks in [headings.SURVEYED.fullmatch(column.words)]
        for line, cell in column.cells.items()
        for words in [words_of(spelled(cell))]
        if (words in ("no", "n", "false") if asks else _is_remark(column, words))
    }


def _is_remark(column: Column, words: str) -> bool:
    return bool(headings.ASIDE.search(column.words) and headings.NO_SURVEY.match(words))


def is_total(name: str) -> bool:
    words = words_of(name)
    return bool(headings.TOTAL.match(words) or words.endswith("total")) and "saints" not in words


def _topic(column: Column) -> str:
    if headings.SPECIES.search(column.words):
        return "species"
    return "site" if headings.SITE.search(column.words) else "group"


def _by_year(entries: list[Entry]) -> dict[int, list[Entry]]:
    years: dict[int, list[Entry]] = {}
    for entry in entries:
        years.setdefault(math.floor(entry.year), []).append(entry)
    return years


def _settled(entries: list[Entry], way: str) -> Entry:
    if way == "highest":
        return max(entries, key=lambda entry: entry.values)
    return _merged(entries, sum if way == SUM else fmean)


def _merged(entries: list[Entry], combine: Callable[[Sequence[float]], float]) -> Entry:
    first = entries[0]
    if len(entries) == 1:
        return first
    values = tuple(map(combine, zip(*(entry.values for entry in entries), strict=True)))
    same_date = all(entry.year == first.year for entry in entries)
    return replace(first, year=first.year if same_date else float(int(first.year)), values=values)
