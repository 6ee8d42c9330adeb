"""From the lines of a table to one series: the site, the numbers, and years counted twice."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import chain, groupby, islice

from ...language import N_, _, number
from ...named_counts import same_name
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._cells import headings
from .._cells.headings import METHOD, SITE, SPECIES, UNIT, VISIT, is_total, words_of
from .._cells.numbers import decimal_mark, figures_in, is_figure, is_unsurveyed, readings, says_none
from .._grids.sheet import Cell, quotes, some, spelled
from .._interview import Interview
from .._tables.blocks import Block, Column
from .._tables.years import read_years
from .doubts import check_rest_of_rows, check_spellings, check_years, unvisited
from .entries import SUM, Entry, Group, added_up, by_year, wild_among

ALL, EACH = "all", "each"
NOT_ALL = N_("Left out, because not all were counted: {years}.")
_TOPICS = {"species": SPECIES, "site": SITE, "unit": UNIT, "method": METHOD}
_WAYS = {
    "highest": N_("The highest of each year"),
    "mean": N_("The mean of each year"),
    SUM: N_("The sum of each year"),
    "each": N_("Each on its own"),
}


class SeveralSpecies(InputError):
    """The user has said that the series are of different species."""

    def __init__(self) -> None:
        super().__init__(_("This table holds several species, which are not added up."))


def is_label(column: Column) -> bool:
    """Text, or sites that go by numbers: those come up again, as counts seldom all do."""
    if column.role:
        return column.role == "group"
    if not column.holds_numbers:
        return not all(map(is_unsurveyed, column.tally))
    words = " ".join(w for w in column.words.split() if w not in ("id", "code", "no", "number"))
    repeated = 2 * len(column.tally) <= len(column.cells) and column.words not in ("", "number")
    named = not words or headings.SITE.fullmatch(words) or headings.SPECIES.fullmatch(words)
    return words in ("site", "sitio", "plot") or (repeated and bool(named))


def measures(block: Block, years: Column) -> list[Column]:
    """The columns of numbers beside the years."""
    others = [column for column in block.columns if column is not years]
    return [c for c in others if (c.holds_numbers or c.role) and (block.across or not is_label(c))]


class Survey:
    """A table being narrowed down to the lines and columns that make one series."""

    def __init__(self, block: Block, interview: Interview, *, fills_gaps: bool = False) -> None:
        self.block, self.interview, self.fills_gaps = block, interview, fills_gaps
        self.settled: list[Column] = []
        """The columns of words that there is no need to ask about."""
        self._dropped = defaultdict[int, set[int]](set)
        """By the position of a column, its lines that were left out while the others were kept."""
        self._visits = [column for column in block.columns if VISIT.match(column.words)]
        self.time, self.years = read_years(block, interview, lenient=True)
        self.groups: dict[int, Group] = dict.fromkeys(self.years, ())
        """The lines still in use."""
        self.names: list[str] = []
        self.parts_of_total: dict[str, dict[float, int]] = {}
        """If a site called "Total" was chosen, the line of each other site in each year."""
        self._mark: str | None = None
        self._none_is_zero = False
        self._unvisited = unvisited(block)
        self.measures = measures(block, self.time)
        self.kinds: list[str] = []
        """What the other columns say of all its lines, such as their unit."""
        self._roles = {self.time: _("Year")}
        for column in () if self.measures else block.columns[::-1]:
            for line in (n for n in column.cells if column is not self.time and n in self.years):
                if not is_unsurveyed(cell := column.cells[line]) and not is_figure(cell):
                    block.amount(column, line, None, cell)  # It refuses the word, by its place.
        if not self.measures:
            raise InputError(_("The table has years but no numbers beside them."))

    def choose_lines(self, *, can_add: bool, apart_from: Column | None = None) -> None:
        """Ask about each column that tells sites, species, methods or other groups apart."""
        block, asked = self.block, Counter[str]()
        of_line = {line: block.subheadings.get(line, "") for line in self.groups}
        if len(set(of_line.values())) > 1:  # Those with years in common are separate tables.
            text = _("The rows stand under several subheadings. Which site should be read?")
            self.names += self._keep(of_line, "site", text, can_add=False)
            asked["site"] += 1
        known = {self.time, apart_from, *self.measures, *self.settled}
        labels = [column for column in block.columns if column not in known]
        for column in sorted(filter(is_label, labels), key=_question, reverse=True)[:30]:
            self._choose_label(column, asked, can_add)
        for line, error in sorted(block.faults.items()):
            if line in self.groups:
                raise error
        self.interview.years = {line: self.years[line] for line in self.groups}
        for error in islice(block.faults.values(), 3):
            self.interview.note(_("Skipped, in another series: {why}"), why=error)

    def choose_among(self, lines: Collection[int], column: Column, whose: str) -> None:
        """Ask about a column that divides only these lines, which are of the series `whose`."""
        others = {line: group for line, group in self.groups.items() if line not in lines}
        self.groups = {line: group for line, group in self.groups.items() if line in lines}
        self._choose_label(column, Counter(), can_add=False, whose=f" ({whose})")
        self.groups = dict(sorted((self.groups | others).items()))

    def _choose_label(
        self, column: Column, asked: Counter[str], can_add: bool, whose: str = ""
    ) -> None:
        topic, name = topic_of(column), _question(column)
        if not topic and headings.ASIDE.search(column.words):
            return
        of_line = self.labels(column)
        names = list(dict.fromkeys(of_line.values()))
        plain = self._slots()
        split = {(self.years[line], self.groups[line], label) for line, label in of_line.items()}
        overlap = len(split) > len(plain)
        if name == "group" and len(names) == 1:
            self.kinds += names
        if not (topic or _are_groups(of_line, overlap)):
            return
        self._roles[column] = column.name if topic in ("unit", "method") else _("Site or group")
        if names[1:]:
            asked[name] += 1
            name += f"-{asked[name]}" * (asked[name] > 1)
            wording = _("Which entry under {heading} should be read?")
            if topic in ("unit", "method") and not overlap:
                wording = _("{heading} changes part-way. Which part should be read?")
            text = wording.format(heading=quoted(column.name) + whose)
            names = self._keep(of_line, name, text, can_add and overlap and topic != "unit")
        (self.kinds if topic in ("unit", "method") else self.names).extend(names)
        if not names and self._slots() == plain:  # All rows were taken as one series.
            self._caution_of_change(quoted(column.name) + whose, of_line)

    def _slots(self) -> set[tuple[float, Group]]:
        return {(self.years[line], group) for line, group in self.groups.items()}

    def _caution_of_change(self, heading: str, of_line: dict[int, str]) -> None:
        years = defaultdict[str, list[float]](list)
        for line in sorted(self.groups, key=self.years.__getitem__):
            years[quoted(of_line[line])].append(self.years[line])
        names, spans = list(years)[:2], list(years.values())[:2]
        self.interview.caution("change", heading, *names, grave=True, spans=spans)

    def labels(self, column: Column) -> dict[int, str]:
        """A name that is written once, as in merged cells, holds for the lines below it."""
        check_time()
        carried = len(column.tally) == len(column.cells) and next(iter(self.years)) in column.cells
        labels, name = {}, ""
        spellings: dict[str, str] = {}
        for line in self.years:
            name = spelled(column.cells.get(line)) or (name if carried else "")
            labels[line] = spellings.setdefault(same_name(name), name)
        return {line: labels[line] for line in self.groups}

    def ways_to_join(self, names: str = "") -> dict[str, str]:
        """A menu's own answers for series that run side by side, which may be of these `names`."""
        if self.fills_gaps:
            return {
                SUM: _("Add them up, as colonies or sites of one population"),
                EACH: _("Each on its own, as different species"),
            }
        summed = _("The sum of {names}, in years when all were counted", names=names)
        return {SUM: summed if names else _("Their sum, in years when all were counted")}

    def _keep(self, of_line: dict[int, str], question: str, text: str, can_add: bool) -> list[str]:
        """Asks which name is meant, and keeps its lines. Gives it, unless all or their sum is."""
        own = self.ways_to_join() if can_add else {}
        names, before = {name or "-": [name] for name in of_line.values()}, self.groups
        chosen = self.interview.pick(question, text, names, **own, all=_("All rows, as one series"))
        if chosen == EACH:
            raise SeveralSpecies
        if chosen == SUM:
            self.groups = {n: (*before[n], of_line[n]) for n in before if not is_total(of_line[n])}
        elif chosen != ALL:
            self.groups = {line: before[line] for line in before if [of_line[line]] == chosen}
        if chosen == SUM:
            check_spellings(of_line.values(), self.interview)
        others = [line for line in before if line not in self.groups]
        for line in others if chosen == SUM or is_total(chosen[0]) else ():
            self.parts_of_total.setdefault(of_line[line], {})[self.years[line]] = line
        if others:
            part = self.block.part("", self.block.columns, others)
            self.interview.pass_over((of_line[line] or "-" for line in others), [part])
        return [] if isinstance(chosen, str) else chosen

    def drop(self, lines: Collection[int], wording: str) -> None:
        """Leave out lines of the chosen series. The reason's `wording` may name their {years}."""
        reason = wording.format(years=some(sorted({int(self.years[line]) for line in lines})))
        if lines:
            self.interview.leave_out(self.block.part(reason, self.block.columns, lines))
        self.groups = {line: group for line, group in self.groups.items() if line not in lines}

    def set_aside(self, reason: str, lines: Collection[int], column: Column) -> None:
        """Leave out some cells of one column, and keep the rest of their lines."""
        self.interview.leave_out(self.block.part(reason, [column], lines))
        self._dropped[column.position].update(lines)

    def use(self, roles: Iterable[tuple[str, Sequence[Column]]], *, small: bool = False) -> None:
        """Show what the columns are taken for, and settle how their numbers are written.

        `small` numbers, such as ratios, do not run to thousands.
        """
        cells: list[Cell] = []
        for role, columns in roles:
            self._roles |= dict.fromkeys(columns, role)
            cells += [cell for column in columns for cell in column.tally]
        if none := next(filter(says_none, cells), None):
            options = {"zero": _("A count of zero"), "missing": _("That there was no survey")}
            text = _("What does {cell} mean?", cell=quoted(none))
            self._none_is_zero = self.interview.ask("none", text, options) == "zero"
        if rough := next((cell for cell in cells if len(figures_in(cell)) == 1), None):
            wording = _("Marked or approximate numbers, such as {cell}, were taken at face value.")
            self.interview.note(wording, cell=quoted(rough))
        self._settle_mark([each for c in cells for each in figures_in(c) or [c]], small)

    def _settle_mark(self, cells: list[Cell], small: bool) -> None:
        found = [readings(cell) for cell in cells]
        unclear = (cell for cell in cells if len(set(readings(cell).values())) > 1)
        self._mark = self.block.sheet.decimal or decimal_mark(cells)
        if self._mark or (cell := next(unclear, None)) is None:
            return
        decimal, thousands = sorted(readings(cell), key=readings(cell).__getitem__)
        hundreds = any(min(each.values()) >= 100 for each in found if len(set(each.values())) == 1)
        proved = decimal_mark(c for column in self.measures for c in column.tally)
        mark = decimal if small else thousands if hundreds else proved
        options = {"thousands": _("A separator of thousands"), "decimal": _("A decimal mark")}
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
        value = self.block.amount(column, line, self._mark, plain)
        return None if value == 0 and line in self._unvisited else value

    def numbers(self, column: Column, line: int) -> list[float]:
        """As `number`, but a cell may also hold a range, or a count and its range."""
        if line in self._dropped[column.position]:
            return []
        if len(figures := figures_in(column.cells.get(line))) > 1:
            return [self.block.amount(column, line, self._mark, each) for each in figures]
        return [] if (value := self.number(column, line)) is None else [value]

    def entries(
        self, column: Column, values: Callable[[int], tuple[float, ...] | None]
    ) -> dict[Group, list[Entry]]:
        """The `values` of each line that has them. Years across are all in the row of `column`."""
        found: dict[Group, list[Entry]] = {group: [] for group in self.groups.values()}
        visits = [each.cells for each in self._visits if each is not column]
        for line, group in self.groups.items():
            if (own := values(line)) is not None:
                row, year = column.position if self.block.across else line, self.years[line]
                visit = line if len(found) == 1 else (year, *(at.get(line) for at in visits))
                found[group].append(Entry(year, own, row, line, visit, column.position))
        return found

    def series(
        self, parts: dict[Group, list[Entry]], ways: Sequence[str], *, keeps_dates: bool
    ) -> list[Entry]:
        """In order of time, with the parts added up. `ways` can settle a year counted twice."""
        is_sum, yearly = len(parts) > 1, [by_year(entries) for entries in parts.values()]
        ways = [way for way in ways if way != "each" or not is_sum]
        if (way := self._way_with_repeats(yearly, ways, keeps_dates)) == "each":
            entries = list(chain(*parts.values()))
        else:
            entries = added_up(parts.values(), way)
        if is_sum and not entries:
            text = _("There is no year in which all were counted, so they have no sum. Choose one.")
            raise InputError(text)
        if not entries:
            raise InputError(_("The table has years but no numbers beside them."))
        counted = {entry.year // 1 for entry in entries}
        missed = {line for line in self.groups if self.years[line] // 1 not in counted}
        if is_sum:
            self.caution_of_gaps({year for part in yearly for year in part} - counted)
        self.drop(missed, _(NOT_ALL) if is_sum else _("Left out as not surveyed: {years}."))
        return sorted(entries, key=lambda entry: entry.year)

    def caution_of_gaps(self, years: Collection[float]) -> None:
        """So that a report, too, says which years a sum has lost."""
        if years:
            self.interview.caution("not-all", some(sorted(map(int, years)), 6))
            self.interview.notes.pop()  # The account of the rows says it already.

    def each_series(self, parts: dict[Group, list[Entry]]) -> dict[Group, list[Entry]]:
        """Each part in order of time, with one entry a year and with its own gaps."""
        yearly = list(map(by_year, parts.values()))
        way = self._way_with_repeats(yearly, ["highest", "mean", SUM], keeps_dates=False)
        return {group: added_up([entries], way) for group, entries in parts.items()}

    def finished(self, entries: list[Entry], unit: str = "") -> list[Entry]:
        """Asks about values that are far from their neighbours, and marks what was used."""
        return self.all_finished({"": entries}, unit)[""]

    def all_finished(
        self, series: Mapping[str, list[Entry]], unit: str = "", guess: str | None = None
    ) -> Mapping[str, list[Entry]]:
        """As `finished`, with one question for several series, which go by their names."""
        wild = {name: own for name, entries in series.items() if (own := [*wild_among(entries)])}
        if wild and self._leaves_out(wild, unit, guess):
            series = {
                name: [e for e in series[name] if e not in wild.get(name, ())] for name in series
            }
        if "" not in series:
            self.interview.names = {n: ", ".join(own) for n, own in self.groups.items() if own}
        check_years(self.time, {line: self.years[line] for line in self.groups}, self.interview)
        for column, role in self._roles.items():
            self.block.take(self.interview, role, [column], self._lines_of(column))
        return series

    def _lines_of(self, column: Column) -> list[int]:
        return [line for line in self.groups if line not in self._dropped[column.position]]

    def _leaves_out(self, wild: Mapping[str, list[Entry]], unit: str, guess: str | None) -> bool:
        entries = list(chain(*wild.values()))
        years = {entry.year for entry in entries}
        lines = {n for n in self.groups if {self.years[n], self.years[n] // 1} & years}
        lines = lines if "" in wild else {entry.line for entry in entries}
        remarks = (c.cells for c in self.block.columns if headings.REMARK.search(c.words))
        said = [cells[line] for cells in remarks for line in lines if line in cells]
        spelled_out = (
            f"{name and quoted(name)} {number(e.values[0], 3 if unit else 9)}{unit} ({int(e.year)})"
            for name, own in wild.items()
            for e in own
        )
        values = some(map(str.strip, spelled_out), 5)
        wording = _("Far from the years around it: {values}. A slip, a code or a real change?")
        text = wording.format(values=values)
        text += " " + _("Your table says {remark}.", remark=quotes(said, 3)) if said else ""
        if self.interview.uses("wild", text, guess):
            self.interview.notes += [text] if guess else []
            return False
        reason = self.interview.caution("dropped", values)
        if "" in wild:
            self.interview.notes.pop()
            self.drop(lines, _("Left out as far from the rest: {years}."))
        columns = {column.position: column for column in self.block.columns}
        for entry in () if "" in wild else entries:
            self.set_aside(reason, [entry.line], columns[entry.field])
        return True

    def check_subject(self, read: Sequence[Column], parts: Iterable[str] = ()) -> None:
        """Whether the columns that are `read` are of living animals, counted in one way."""
        self.kinds += check_rest_of_rows(read, self.interview)
        names = (*(c.heading for c in read), *self.names, *self.kinds, *parts, self.block.title)
        for name in islice((n for n in names if headings.NOT_LIVING.search(words_of(n))), 1):
            self.interview.caution("not-living", quoted(name), grave=True)

    def _way_with_repeats(
        self, yearly: list[dict[int, list[Entry]]], ways: Sequence[str], keeps_dates: bool
    ) -> str:
        repeats = [(year, own) for part in yearly for year, own in part.items() if len(own) > 1]
        if not repeats:
            return "mean"
        dated = all(len({entry.year for entry in own}) == len(own) for _year, own in repeats)
        options = {way: _(_WAYS[way]) for way in ways if way != "each" or dated or keeps_dates}
        guess = "each" if dated and keeps_dates and "each" in options else None
        text = _("There are several values for {year}. Which should be used?", year=repeats[0][0])
        return self.interview.ask("repeats", text, options, guess)


def topic_of(column: Column) -> str:
    """What a column of words tells apart, if its heading or the user says."""
    return next((name for name in _TOPICS if _TOPICS[name].search(column.words)), column.role)


def _question(column: Column) -> str:
    return topic if (topic := topic_of(column)) in ("species", "site") else "group"


def _are_groups(of_line: dict[int, str], overlap: bool) -> bool:
    """Under an unknown heading: names that share years, or that follow each other in runs."""
    names, runs = set(of_line.values()), sum(1 for _run in groupby(of_line.values()))
    if overlap:
        return len(names) <= max(12, len(of_line) / 2)  # More are the records' own codes.
    return "" not in names and 1 < len(names) == runs <= len(of_line) / 2
