"""Totals and their parts: nothing is counted twice, and a total that does not add up is named."""

import math
from collections.abc import Mapping, Sequence
from typing import TypeVar

import numpy as np

from ...language import _, number
from ...parameters import quoted
from .._cells import headings
from .._cells.headings import is_total
from .._cells.numbers import is_unsurveyed, size_of
from .._grids.sheet import Cell, quotes, some
from .._interview import Interview
from .._tables.blocks import Column
from .entries import Entry, Group
from .series import NOT_ALL, Survey

T = TypeVar("T")
_MOST_SEARCHED = 12


def leave_out_partial_totals(survey: Survey, total: Column, beside: Sequence[Column]) -> None:
    """A total of fewer sites would pass for a crash. The user can keep such years all the same.

    The parts are the other sites' rows, if a site called "Total" was chosen, or else among the
    columns `beside` it.
    """
    lines, interview, partial = survey.groups, survey.interview, set[int]()
    rows = (
        {n: own.get(survey.years[n], -1) for n in lines} for own in survey.parts_of_total.values()
    )
    parts = [_sizes({line: total.cells.get(other) for line, other in own.items()}) for own in rows]
    if not parts and (is_total(total.heading) or headings.COUNT.search(total.words)):
        for column in (c for c in beside if c is not total and not is_total(c.heading)):
            # A blank under "unknown" says that every animal was classified.
            blank = 0.0 if headings.UNCLASSIFIED.search(column.words) else None
            parts.append(_sizes({line: column.cells.get(line, blank) for line in lines}))
    totals = _sizes({line: total.cells.get(line) for line in lines})
    parts = [parts[place] for place in _adding_up(parts, totals, 0.5)]
    for line, size in totals.items() if parts else ():
        added, is_whole = sum(part.get(line, 0) for part in parts), all(line in p for p in parts)
        if is_whole and not math.isclose(added, size):
            _caution(interview, survey.years[line], size, added)
        elif not is_whole and size <= added * (1 + 1e-9):  # If above, an estimate fills the gap.
            partial.add(line)
    text = _("Some totals lack a part that was not counted. What should be done with them?")
    if partial and interview.uses("partial", text, "skip" if len(partial) < len(totals) else None):
        wording = _("These totals lack a part, so they may look like declines: {years}.")
        interview.note(wording, years=some(sorted({int(survey.years[line]) for line in partial})))
    else:
        survey.drop(partial, _(NOT_ALL))


def check_sums(survey: Survey, entries: Sequence[Entry], column: Column) -> None:
    """Holds the sums that we made against the table's own totals: a column, or rows of `column`."""
    lines = {survey.years[line]: line for line in survey.groups}
    made = {entry.year: entry.values[0] for entry in entries}
    places = [(each, lines) for each in survey.measures if is_total(each.heading)]
    for each, own in [*places, *((column, rows) for rows in survey.parts_of_total.values())]:
        totals = _sizes({year: each.cells.get(line) for year, line in own.items() if year in made})
        wrong = [year for year in totals if not math.isclose(totals[year], made[year])]
        for year in wrong if 2 * len(wrong) < len(totals) else ():
            _caution(survey.interview, year, totals[year], made[year])
        if own is lines and 2 * len(wrong) < len(totals):
            reason = _("{name} served only to check the sum.", name=quoted(each.name))
            survey.interview.leave_out(survey.block.part(reason, [each], survey.groups))


def addable(parts: dict[Group, list[Entry]], interview: Interview) -> dict[Group, list[Entry]]:
    """Without the parts that were never counted, or that are the sum of others."""
    kept = {group: entries for group, entries in parts.items() if entries} or parts
    if empty := [", ".join(group) for group in parts if group not in kept]:
        interview.note(_("Never counted, and so not in the sum: {names}."), names=quotes(empty))
    sizes = {group: {entry.year: entry.values[0] for entry in own} for group, own in kept.items()}
    for place, (group, own) in enumerate(sizes.items() if len(sizes) <= 100 else ()):
        others = [other for other in kept if other != group]
        if others and len(own) > 4 and len(set(own.values())) == 1 and min(own.values()) >= 20:
            said = quoted(", ".join(group)), number(min(own.values()), 9)
            interview.caution("constant", *said, grave=True)
        is_telling = len(set(own.values())) > 1 and sum(own.values()) >= 50  # And not by chance.
        if found := is_telling and _adding_up([sizes[each] for each in others], own, 0.75, place):
            wording = _("{name} equals the sum of {parts}, so adding it counts them twice.")
            named = quotes(", ".join(others[i]) for i in found)
            text = wording.format(name=quoted(", ".join(group)), parts=named)
            if not interview.uses("subtotal", text, "skip", group):
                del kept[group]
            interview.notes.append(text if group in kept else text + " " + _("It was left out."))
    return kept


def _caution(interview: Interview, year: float, total: float, added: float) -> None:
    said = f"{int(year)}", number(total, 9), number(added, 9)
    interview.caution("total", *said, grave=True, spans=[[year]])


def _sizes(cells: Mapping[T, Cell | None]) -> dict[T, float]:
    return {key: size_of(cell) for key, cell in cells.items() if not is_unsurveyed(cell)}


def _adding_up(
    parts: Sequence[Mapping[T, float]], totals: Mapping[T, float], share: float, place: int = 0
) -> Sequence[int]:
    """The places of the most parts, two or more, that make over a `share` of the totals.

    Among many, only runs are tried that reach an end of the list, or the total's own `place` in it.
    """
    size, sample = len(parts), list(totals)[:: 1 + len(totals) // 100]
    if size <= _MOST_SEARCHED:
        sets = (np.arange(2**size)[:, None] >> np.arange(size)) % 2
    else:
        ends = np.unique(np.linspace(0, size, 200, dtype=int))[:, None]
        sets = np.vstack(
            [(np.arange(size) < ends) ^ (np.arange(size) < i) for i in (0, place, size)]
        )
    table = np.reshape([part.get(key, 0) for part in parts for key in sample], (size, len(sample)))
    agree = np.isclose(sets @ table, [totals[key] for key in sample], rtol=1e-9).sum(axis=1)
    lengths = sets.sum(axis=1) * (agree > share * len(sample))
    return np.flatnonzero(sets[lengths.argmax()]).tolist() if lengths.max() > 1 else []
