"""Which column of a table holds the years, and the year of each line."""

import re

from ..language import _
from ..parameters import quoted
from ..refusal import InputError, check_time
from ..tables import dates
from ..tables.interview import Interview
from ..tables.numbers import readings
from ..tables.sheet import Cell
from . import headings
from .blocks import Block, Column, note_skipped
from .cells import is_summary, spelled


def likeliest_years(block: Block) -> list[Column]:
    """More than one if nothing tells them apart."""
    if block.across:
        return block.columns[:1]

    def merit(column: Column) -> tuple[bool, ...]:
        cells, words = column.cells.values(), column.words
        dated = 2 * sum(map(dates.is_dated, cells)) >= len(cells)
        serial = headings.names_time(words) and any(map(dates.serial_date, cells))
        year, date = headings.YEAR, headings.DATE
        named = year.fullmatch(words), year.search(words), date.search(words)
        return (dated or serial, *map(bool, named), not headings.COUNT.search(words))

    merits = {column: merit(column) for column in block.columns if column.holds_years}
    best = max(merits.values())
    return [column for column in merits if merits[column] == best]


def read_years(block: Block, interview: Interview) -> tuple[Column, dict[int, float]]:
    """The column, and the year of each line that is not a total or a note."""
    likely = likeliest_years(block)
    options = {c.name: c for c in (likely if block.across else block.columns) if c.holds_years}
    guess = likely[0].name if len(likely) == 1 else None
    text = _("Which column holds the years?")
    column = options[interview.ask("year", text, {name: name for name in options}, guess)]
    lines = _dated_lines(block, column, interview)
    cells = [column.cells[line] for line in lines]
    seasons, day_first = _are_seasons(cells, interview), _day_comes_first(cells, interview)
    # Among plain years, 20055 is a slip of the finger and not a spreadsheet's date.
    serials = not any(readings(cell) and dates.calendar_year(cell) for cell in cells)
    years, kinds = {}, set()
    for line, cell in zip(lines, cells, strict=True):
        check_time()
        plain = None if readings(cell) else dates.named_year(cell, loose=block.across)
        season = dates.season_of(cell) if seasons or not dates.could_be_month(cell) else None
        date = (serials and dates.serial_date(cell)) or cell
        year = season or plain or dates.year_of(date, day_first, block.place(column, line))
        years[line] = float(year)
        kinds.add("season" if season else "year" if plain or readings(date) else "date")
    if "season" in kinds:
        interview.notes.append(_("Each season counts as the year in which it began."))
    if "date" in kinds:
        interview.notes.append(_("Dates were read as a year and the part of it that had passed."))
    _check_calendar(block, column, years)
    return column, years


def _dated_lines(block: Block, column: Column, interview: Interview) -> list[int]:
    undated = {line for line in block.lines if not dates.is_dated(column.cells.get(line))}
    worded, counted = set[int](), set[int]()
    for other in block.columns:
        for line, beside in other.cells.items():
            if line in undated:
                worded |= {line} if is_summary(beside) else set()
                counted |= {line} if readings(beside) else set()
    kept, skipped, last = [], list(block.skipped), max(column.cells)
    for line in block.lines:
        cell = column.cells.get(line)
        starts_as_year = re.match(r"\d{4}", spelled(cell))
        if is_summary(cell):
            skipped.append(line)
        elif dates.is_dated(cell) or readings(cell) or (line in counted and starts_as_year):
            kept.append(line)
        elif line in worded or line not in counted or line > last:
            skipped.append(line)
        elif cell is None:
            raise InputError(_("At {place} the year is missing.", place=block.place(column, line)))
        else:
            kept.append(line)
    note_skipped(skipped, interview)
    return kept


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
    text = _("Which comes first in {cell}?", cell=quoted(doubtful))
    return interview.ask("first", text, options) == "day"


def _check_calendar(block: Block, column: Column, years: dict[int, float]) -> None:
    """Years may be numbered from the start of a study, but not cut short or mistyped."""
    odd = [line for line, year in years.items() if not dates.EARLIEST <= year <= dates.LATEST]
    values = sorted(years.values())
    numbered = len(odd) == len(years) and all(
        later - earlier < 50 for earlier, later in zip([0, *values], values, strict=False)
    )
    if odd and not numbered:
        wording = _("At {place}, {cell} is not a year or a date. Write 2006, or 2006-03-15.")
        cell = quoted(spelled(column.cells[odd[0]]))
        raise InputError(wording.format(place=block.place(column, odd[0]), cell=cell))
