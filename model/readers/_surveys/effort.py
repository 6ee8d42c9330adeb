"""Counts that were made with more or less effort."""

from collections.abc import Mapping
from dataclasses import replace

from ...language import _
from ...parameters import quoted
from .._cells.headings import PER_EFFORT, is_effort
from .._cells.numbers import size_of
from .._grids.sheet import quotes
from .._tables.blocks import Column
from .entries import Entry
from .series import Survey

_SLIGHT = 1.2
"""Effort that varies by less than this factor is said, but not asked about."""


def effort_of(survey: Survey, counts: list[Column]) -> dict[int, float]:
    """By line, the effort to divide by, if the user wants that. Lines without any are dropped."""
    interview, hers, spreads = survey.interview, survey.block.given("effort"), dict[Column, float]()
    is_divided = any(PER_EFFORT.search(column.words) for column in counts)
    for column in () if hers or is_divided else survey.measures:
        if is_effort(column.words) and column not in counts:
            sizes = {size_of(column.cells.get(line)) for line in survey.groups} - {0}
            spreads |= {column: max(sizes) / min(sizes)} if len(sizes) > 1 else {}
    if not (varied := {column.name: column for column in hers or spreads}):
        return {}
    names, is_slight = quotes(varied, 3), not hers and max(spreads.values()) < _SLIGHT
    text = _("The effort varies: {names}. By what should the counts be divided?", names=names)
    guess, none = hers[0] if hers else is_slight and "none", _("By nothing: use them as they are")
    if isinstance(chosen := interview.pick("effort", text, varied, guess, none=none), str):
        reason = interview.caution("effort", names, grave=not is_slight)
        interview.leave_out(survey.block.part(reason, varied.values(), survey.groups))
        return {}
    survey.use([(_("Effort"), [chosen])])
    efforts = {line: effort for line in survey.groups if (effort := survey.number(chosen, line))}
    survey.drop(survey.groups.keys() - efforts, _("Left out, as no effort is given: {years}."))
    interview.caution("index", quoted(chosen.name))
    return efforts


def with_effort(entries: list[Entry], efforts: Mapping[int, float], columns: int) -> list[Entry]:
    """As a last value, to be added and averaged as the counts of so many `columns` are."""
    return [replace(e, values=(*e.values, efforts[e.line] / columns)) for e in entries]


def per_effort(entry: Entry) -> Entry:
    return replace(entry, values=tuple(value / entry.values[-1] for value in entry.values[:-1]))
