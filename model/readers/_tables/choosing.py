"""Which table and which column the user means, or why there is none to choose."""

import re
from collections.abc import Iterator, Sequence

from ...language import _
from ...refusal import InputError
from .._cells.dates import is_dated
from .._cells.headings import is_summary, names_time, words_of
from .._cells.numbers import (
    readings,
)
from .._grids.sheet import Row, Sheet, spelled
from .._interview import Interview
from .blocks import Block, Column
from .headed import too_long
from .runs import is_data, names_years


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
