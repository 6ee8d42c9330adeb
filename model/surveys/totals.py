"""A table's own totals, which fall short in years when a part of the population was not counted."""

import math
from collections.abc import Mapping, Sequence

from ..language import _
from ..refusal import check_time
from ..tables.numbers import readings
from ..tables.sheet import Cell
from . import headings
from .blocks import Column, some
from .cells import figures_in, is_unsurveyed
from .series import Survey, is_total

_Part = Mapping[int, Cell | None]
"""What one site or class adds to the total on each line."""
_MOST_SEARCHED = 12


def leave_out_partial_totals(survey: Survey, total: Column, beside: Sequence[Column]) -> None:
    """A total of fewer sites would pass for a crash. The user can keep such years all the same.

    The parts are the other sites' rows, if a site called "Total" was chosen, or else among the
    columns `beside` it.
    """
    parts: list[_Part] = [
        {line: total.cells.get(lines.get(survey.years[line], -1)) for line in survey.groups}
        for lines in survey.parts_of_total.values()
    ]
    optional: list[_Part] = []
    if not parts and (is_total(total.heading) or headings.COUNT.search(total.words)):
        parts = [c.cells for c in beside if c is not total and not is_total(c.heading)]
        # A blank under "unknown" says that every animal was classified.
        optional = [c.cells for c in beside if headings.UNCLASSIFIED.search(c.words)]
    given = (line for line in survey.groups if not is_unsurveyed(total.cells.get(line)))
    totals = {line: _size(total.cells[line]) for line in given}
    parts = _adding_up(parts, totals)
    needed = [part for part in parts if not any(part is each for each in optional)]
    partial = {
        line
        for line, size in totals.items()
        if any(is_unsurveyed(part.get(line)) for part in needed)
        # A total above its known parts has had the gap filled with an estimate.
        and size <= _sum(parts, line) * (1 + 1e-9)
    }
    if not partial:
        return
    text = _("Some totals lack a part that was not counted. What should be done with them?")
    options = {"skip": _("Leave them out"), "keep": _("Use them as they are")}
    guess = "skip" if len(partial) < len(totals) else None
    if survey.interview.ask("partial", text, options, guess) == "skip":
        survey.groups = {
            line: group for line, group in survey.groups.items() if line not in partial
        }
        wording = _("Left out, because not all were counted: {years}.")
    else:
        wording = _("These totals lack a part, so they may look like declines: {years}.")
    years = sorted({math.floor(survey.years[line]) for line in partial})
    survey.interview.notes.append(wording.format(years=some(map(str, years))))


def _adding_up(parts: list[_Part], totals: Mapping[int, float]) -> list[_Part]:
    """The longest run of neighbouring parts whose sum is the total on most lines."""
    shortest = 2 if len(parts) <= _MOST_SEARCHED else len(parts) - 2
    for length in range(len(parts), shortest - 1, -1):
        for start in range(len(parts) - length + 1):
            run = parts[start : start + length]
            agree = sum(math.isclose(_sum(run, line), size) for line, size in totals.items())
            if 2 * agree > len(totals):
                return run
    return []


def _sum(parts: Sequence[_Part], line: int) -> float:
    check_time()
    return sum(_size(part.get(line)) for part in parts)


def _size(cell: Cell | None) -> float:
    """Lenient, since a slip in a column that is not read should not refuse the table."""
    if is_unsurveyed(cell):
        return 0
    return max(readings(next(iter(figures_in(cell)), cell)).values(), default=0)
