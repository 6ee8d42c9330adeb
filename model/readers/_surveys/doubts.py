"""What the other cells of a table say against the numbers that are read from it."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches
from itertools import islice

from ...parameters import quoted
from .._account import quote_remark
from .._cells import headings
from .._cells.dates import remark_on_year
from .._cells.headings import words_of
from .._cells.numbers import is_word, whole
from .._grids.sheet import Cell, quotes, spelled
from .._interview import Interview
from .._tables.blocks import Block, Column


def unvisited(block: Block) -> set[int]:
    """The lines with no effort, or that a remark calls unsurveyed: a zero only fills the cell."""
    lines = set[int]()
    for column in block.columns:
        asks, cells = headings.SURVEYED.fullmatch(column.words), column.cells.items()
        if column.holds_numbers:
            is_effort = headings.SPENT.search(column.words) and headings.is_effort(column.words)
            lines |= {line for line, cell in cells if whole(cell) == 0} if is_effort else set()
        elif asks or headings.ASIDE.search(column.words):
            says = re.compile("(no?|false)$") if asks else headings.NO_SURVEY
            lines |= {line for line, cell in cells if says.match(words_of(spelled(cell)))}
    return lines


def check_years(time: Column, years: Mapping[int, float], interview: Interview) -> None:
    """Quotes what is written beside a year, and names one that alone is out of order."""
    for line in islice((n for n in years if remark_on_year(time.cells.get(n))), 3):
        quote_remark(remark_on_year(time.cells[line]), [line], interview)
    written = list(years.values())
    for i in range(1, len(written) - 1) if 4 < len(written) < 500 else ():
        others, (before, year, after) = written[:i] + written[i + 1 :], written[i - 1 : i + 2]
        has_gap = abs(after - before) > 1.5 and not min(before, after) <= year <= max(before, after)
        if has_gap and sorted(set(others)) in (others, others[::-1]):
            said = (str(int(each)) for each in (year, before, after))
            interview.caution("order", *said, spans=[[year]])
            return


def check_spellings(names: Iterable[str], interview: Interview) -> None:
    """Of the name on each row: one that comes once, and is spelt nearly as a frequent one."""
    times = Counter(names)
    frequent = [name for name, count in times.items() if count > 2][:500]
    for name in islice((n for n, count in times.items() if count == 1 and len(n) > 4), 5):
        for alike in get_close_matches(name, frequent, 1, 0.8):
            # "Pond A" and "Pond B" are two places, as are "Site 12" and "Site 13".
            differing = set(name.split()) ^ set(alike.split())
            if all(len(word) > 3 and word.isalpha() for word in differing):
                interview.caution("misspelt", quoted(name), quoted(alike), grave=True)


def check_rest_of_rows(read: Sequence[Column], interview: Interview) -> list[str]:
    """Where the years run across: quotes the rows' remarks, and gives their units and methods."""
    about, kinds = defaultdict[str, dict[Cell, None]](dict), list[str]()
    for heading, cell in (each for column in read for each in column.about.items()):
        about[heading] |= {cell: None} if is_word(cell) else {}
    for heading, said in about.items():
        if headings.UNIT.search(words := words_of(heading)) or headings.METHOD.search(words):
            kinds += map(str, said)
            if len(said) > 1:
                interview.caution("change", *map(quoted, [heading, *said][:3]), grave=True)
        for remark in islice(said, 3) if headings.REMARK.search(words) else ():
            quote_remark(str(remark), [], interview, quotes((c.name for c in read), 1))
    return kinds
