"""Histories as strings of 0s and 1s, with counts for each group: MARK's .inp, or RMark's table."""

import re
from itertools import takewhile
from typing import Any

from ...language import _
from ...parameters import quoted
from ...refusal import InputError
from .._cells.numbers import whole
from .._grids.sheet import Sheet, quotes, spelled
from .._interview import ROLES, Interview
from .._tables.blocks import Block, Column
from .._tables.form import table_under
from . import animals

_FORM = animals.form_of(
    ("history",),
    also=("count", "age", "group"),
    history=r"ch|eh|((capture|encounter) )?history|historia( de capturas?)?",
)
_HISTORY = re.compile(r"[01.]{2,}")
_OTHER_KIND = re.compile(r"(?i)known.?fate|dead recover|multi.?stra|multi.?state|robust|ldld")


def _is_history(cell: object) -> bool:
    return isinstance(cell, str) and _HISTORY.fullmatch(cell) is not None


def finds(sheet: Sheet, expected: bool) -> Block | None:
    if (headed := _FORM.table_in(sheet)) or sheet.workbook:
        return headed
    rows = [row for row in sheet.rows if len(row.cells) > 1]
    firsts = [row.cells.get(0) for row in rows[:50]]
    if 2 * sum(map(_is_history, firsts)) <= len(firsts):
        return None
    is_plain = any(re.match(r"0[01]|[01]{5}", str(cell)) for cell in firsts)
    is_meant = is_plain or expected or sheet.is_inp
    return table_under(sheet, None) if is_meant else None


def _titles(sheet: Sheet) -> str:
    alone = takewhile(lambda row: len(row.cells) == 1, sheet.rows[:15])
    return " ".join(spelled(cell) for row in alone for cell in row.cells.values())


def _counting(table: Block, interview: Interview) -> list[Column]:
    """Of the columns after the history, those that count animals. Covariates follow them."""
    after, lines = table.columns[1:], table.lines
    most = next((i for i, c in enumerate(after) if None in map(whole, c.tally)), len(after))
    if not most:
        line = next(n for n, cell in after[0].cells.items() if whole(cell) is None)
        raise table.fault(after[0], line, _("At {place}, {cell} is not a whole number."))
    needed = max(
        next((i for i, c in enumerate(after[:most], 1) if whole(c.cells.get(n))), 1) for n in lines
    )
    # Where a row sums up many animals, it can have no covariate of one.
    is_summary = len(table.columns[0].tally) == len(lines)
    text = _("How many columns after the history count animals, one for each group?")
    options = {str(n): str(n) for n in range(1, most + 1)}
    return after[: int(interview.ask("groups", text, options, str(most if is_summary else needed)))]


def _chosen_groups(table: Block, interview: Interview) -> list[Column]:
    columns = _counting(table, interview)
    names = dict(re.findall(r"(?i)group ?(\d+) ?[=:] ?(\w+)", _titles(table.sheet)))
    groups = {names.get(str(i), str(i)): [column] for i, column in enumerate(columns, 1)}
    if len(columns) == 1:
        return columns
    chosen = interview.pick("group", _("Which group?"), groups, "all", all=_("All together"))
    if isinstance(chosen, str):
        interview.caution("pooled", quotes(groups))
        return columns
    others = {name: own[0] for name, own in groups.items() if own != chosen}
    interview.pass_over(others, [table.part("", others.values(), table.lines)])
    return chosen


def _check(table: Block, column: Column, lines: list[int]) -> None:
    texts = [spelled(column.cells.get(line)) for line in lines]
    dots = [i for i, sign in enumerate(texts[0]) if sign == "."]
    for line, text in zip(lines, texts, strict=True):
        if not _HISTORY.fullmatch(text):
            wording = _("At {place}, {cell} is not a history of 0s and 1s.")
        elif len(text) != len(texts[0]):
            wording = _(
                "At {place}, {cell} is not as long as the first history. A spreadsheet drops the "
                "0s at the start, unless the cells are text."
            )
        elif text.count(".") != len(dots) or any(text[i] != "." for i in dots):
            wording = _("At {place}, {cell} has a dot for a year in which others were looked for.")
        else:
            continue
        raise table.fault(column, line, wording)


def reads(table: Block, interview: Interview) -> dict[str, Any]:
    if other := _OTHER_KIND.search(_titles(table.sheet)):
        wording = _("This file says {kind}. Of MARK's files, only live recaptures can be read.")
        raise InputError(wording.format(kind=quoted(other[0])))
    column, age, lines = table.columns[0], None, table.lines
    if table.header:
        own = _FORM.open(table, interview)
        column, age = own["history"], own.get("age")
        counts = [own["count"]] if "count" in own else []
        lines = list(animals.of_one_group(table, {line: [line] for line in lines}, interview))
    else:
        counts = _chosen_groups(table, interview)
    _check(table, column, lines)
    table.take_roles(interview, lines, {"history": column, "age": age})
    table.take(interview, _(ROLES["count"]), counts, lines)
    young, rows = animals.young_ages(age, interview), []
    for line in lines:
        numbers = [table.whole(each, line) for each in counts] or [1]
        history = spelled(column.cells[line]).replace(".", "0")
        rows += [(history, bool(age and age.cells.get(line) in young), n) for n in numbers]
    interview.note(_("Each digit of a history is taken to be one year."))
    return animals.as_histories(rows, 1, interview)
