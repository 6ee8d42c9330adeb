"""Which column of a table holds the years, and the year of each line."""

import re
from collections.abc import Callable, Iterator, Mapping
from itertools import pairwise
from typing import Any

from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._cells import dates, headings
from .._cells.dates import EARLIEST, LATEST
from .._cells.headings import is_summary, labels_totals
from .._cells.numbers import readings
from .._grids.sheet import Cell, spelled
from .._interview import Interview
from .blocks import Block, Column
from .choosing import choose_column, no_series


def likeliest_years(block: Block) -> list[Column]:
    """More than one if nothing tells them apart."""
    if block.across:
        return block.columns[:1]

    def merit(column: Column) -> tuple[bool, ...]:
        words, dated = column.words, column.share(dates.is_dated) >= 0.5
        serial = not dated and headings.names_time(words) and column.share(dates.serial_date) > 0
        year, date = headings.YEAR, headings.DATE
        named = year.fullmatch(words), year.search(words), date.search(words)
        return (dated or serial, *map(bool, named), not headings.COUNT.search(words))

    dated = block.given("year") or [c for c in block.columns if c.holds_years and not c.role]
    merits = {column: merit(column) for column in dated}
    if not (best := max(merits.values(), default=None)):
        raise no_series([])
    return [column for column in merits if merits[column] == best]


def year_column(block: Block, interview: Interview) -> Column:
    likely = likeliest_years(block)
    among = likely if block.across else [c for c in block.columns if c.holds_years or c in likely]
    return choose_column(interview, "year", _("Which column holds the years?"), among, likely)


def read_years(
    block: Block, interview: Interview, *, lenient: bool = False
) -> tuple[Column, dict[int, float]]:
    """The column, and the year of each line that is not a total or a note."""
    column = year_column(block, interview)
    return column, years_in(block, column, interview, dict(_dated_lines(block, column)), lenient)


def years_in(
    block: Block,
    column: Column,
    interview: Interview,
    written: Mapping[int, Cell | None] | None = None,
    lenient: bool = False,
) -> dict[int, float]:
    """By line, from what is `written` on some lines, or else from every cell of the column.

    If `lenient`, a line without a year goes among the block's `faults`, under one of its own.
    """
    written = {n: column.cells.get(n) for n in block.lines} if written is None else written
    years, known = {}, dict[Cell | None, float]()
    year_of = dating(list(dict.fromkeys(written.values())), interview, across=block.across)
    for line, cell in written.items():
        check_time()
        try:
            years[line] = known[cell] = known.get(cell) or year_of(cell, block.place(column, line))
        except InputError as error:
            years[line], block.faults[line] = -line, block.faults.get(line, error)
    # Years may be numbered from the start of a study, but not cut short or mistyped.
    if any(later - earlier >= 50 for earlier, later in pairwise([0, *sorted(known.values())])):
        for line in (n for n, year in years.items() if 0 <= year < EARLIEST or year > LATEST):
            block.faults[line] = dates.not_a_year(block.place(column, line), written[line])
    if block.faults and not lenient:
        raise block.faults[min(block.faults)]
    return years


def dating(
    cells: list[Any], interview: Interview, *, across: bool = False, typed: bool = False
) -> Callable[[Any, str], float]:
    """From a cell of this column, and its place, to a year. Of `typed` ones nothing is asked."""
    long = [cell for cell in cells if dates.span_of(cell) and not dates.season_of(cell)]
    are_spans = not all(map(dates.could_be_month, long))
    if typed:
        seasons, day_first = dates.are_seasons(cells) is not False, dates.day_comes_first(cells)
    else:
        seasons = not are_spans and _are_seasons(cells, interview)
        day_first = _day_comes_first(cells, interview)
    in_full = {} if typed else _with_full_years(cells, interview)
    # Among plain years, 20055 is a slip of the finger and not a spreadsheet's date.
    serials = not typed and not any(readings(cell) and dates.calendar_year(cell) for cell in cells)

    def year_of(cell: Cell | None, place: str) -> float:
        if cell is None:
            raise InputError(_("At {place} the year is missing.", place=place))
        if are_spans and (span := dates.span_of(cell)):
            interview.note(_("Each span of years counts as its middle."))
            return sum(span) / 2
        if (seasons or not dates.could_be_month(cell)) and (began := dates.season_of(cell)):
            interview.note(_("Each season counts as the year in which it began."))
            return float(began)
        if not readings(cell) and (named := dates.named_year(cell, loose=across)):
            return float(named)
        if not readings(date := in_full.get(cell) or (serials and dates.serial_date(cell)) or cell):
            interview.note(_("Dates were read as a year and the part of it that had passed."))
        return dates.year_of(date, day_first, place)

    return year_of


def _with_full_years(cells: list[Cell], interview: Interview) -> dict[Cell, Cell | None]:
    """The dates such as 14/06/10, in which the year may come first or last."""
    short = (cell for cell in cells if dates.is_dated(cell) and not dates.calendar_year(cell))
    parts = {cell: own for cell in short if (own := dates.date_and_clock(cell)[0])}
    # One that no order fits is refused by its place, and has no say on the rest.
    parts = {cell: own for cell, own in parts.items() if dates.orders_for([own])}
    if not (options := parts and dates.orders_for(parts.values())):
        return {}
    text = _("Which day is {date}?", date=quoted(next(iter(parts))))
    # Spreadsheets write 14-Jun-19, and no program writes that with its year first.
    is_usual = "day-month-year" in options and all(own[1].isalpha() for own in parts.values())
    order = interview.ask_alike("dates", text, options, "day-month-year" if is_usual else None)
    return {cell: dates.date_in(order, own) for cell, own in parts.items()}


def _dated_lines(block: Block, column: Column) -> Iterator[tuple[int, Cell | None]]:
    """A year that is written once for several sites, as in merged cells, holds for those below."""
    above, last, first = None, max(column.cells, default=0), block.columns[0].cells
    is_once = len(column.tally) == len(column.cells)
    is_numbered = column.share(dates.is_dated) < 0.5
    labels = [c for c in block.columns if not c.holds_numbers and 2 * len(c.tally) <= len(c.cells)]
    for line in (line for line in block.lines if not is_summary(column.cells.get(line))):
        if not dates.is_dated(cell := column.cells.get(line)) and not readings(cell):
            beside = [other.cells.get(line) for other in block.columns]
            is_worded, is_begun = any(map(is_summary, beside)), re.match(r"\d{4}", spelled(cell))
            if cell is None and is_once and not is_worded and any(line in c.cells for c in labels):
                cell = above
            elif not any(map(readings, beside)) or ((is_worded or line > last) and not is_begun):
                continue
        elif not (is_numbered or dates.is_dated(cell)) and labels_totals(first.get(line)):
            continue  # A spreadsheet has added up, or counted, the years too.
        yield line, (above := cell)


def _are_seasons(cells: list[Cell], interview: Interview) -> bool:
    """Whether "2011-12" is a winter or a December."""
    doubtful = [cell for cell in cells if dates.could_be_month(cell) and dates.season_of(cell)]
    if not doubtful:
        return False
    sure = dates.are_seasons(cells)
    options = {"season": _("A season that spans two years"), "month": _("A year and a month")}
    guess = None if sure is None else "season" if sure else "month"
    text = _("What is {cell}?", cell=quoted(doubtful[0]))
    return interview.ask("season", text, options, guess) == "season"


def _day_comes_first(cells: list[Cell], interview: Interview) -> bool | None:
    proved, doubtful = dates.day_comes_first(cells), next(filter(dates.has_two_orders, cells), None)
    if proved is not None or doubtful is None:
        return proved
    options = {"day": _("The day"), "month": _("The month")}
    text = _("Which comes first in {cell}, the day or the month?", cell=quoted(doubtful))
    return interview.ask("first", text, options) == "day"
