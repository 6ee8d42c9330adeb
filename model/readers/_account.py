"""Nothing is passed over in silence: every cell that a reader leaves is listed."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import wraps
from itertools import islice
from textwrap import shorten
from typing import Concatenate, ParamSpec, TypeVar

from ..language import N_, _
from ..parameters import quoted
from ..refusal import check_time
from ._cells.headings import CHANGE, CREDIT, DOUBTFUL, HOW_COUNTED, REMARK, SAME, SUMMARY, words_of
from ._cells.numbers import is_missing, is_serial, is_value
from ._grids.sheet import MAX_COLUMNS, Cell, Row, Sheet, quotes, some, spelled
from ._interview import Interview, Part

A = ParamSpec("A")
R = TypeVar("R")
NOT_READ = N_("Taken for titles, units, totals, notes or another table, and not read: row {rows}.")
_MOST_REMARKS, _LONGEST_REMARK = 6, 72
_MARKS = "*†‡"


def accounted(
    read: Callable[Concatenate[list[Sheet], Interview, A], R],
) -> Callable[Concatenate[Sequence[Sheet], Interview, A], R]:
    """Asks about what is hidden before the reading, and accounts for every unused cell after it."""

    @wraps(read)
    def reading(
        sheets: Sequence[Sheet], interview: Interview, *more: A.args, **named: A.kwargs
    ) -> R:
        if interview.is_accounting:  # One reader has called another.
            return read(list(sheets), interview, *more, **named)
        interview.is_accounting = True
        shown, whole = _visible(sheets, interview), [sheet.rows for sheet in sheets]
        try:
            _drop_hidden_rows(shown, interview)
            found = read(shown, interview, *more, **named)
        finally:
            interview.is_accounting = False
            for sheet, rows in zip(sheets, whole, strict=True):
                sheet.rows = rows
        _account_for(sheets, interview)
        interview.notes[:] = dict.fromkeys(interview.notes)
        return found

    return reading


def everything(sheet: Sheet, reason: str, rows: Collection[int] | None = None) -> Part:
    """The whole of a sheet, or of some of its rows."""
    numbers = range(sheet.rows[-1].number + 1 if sheet.rows else 0) if rows is None else rows
    return Part(sheet, reason, numbers, range(MAX_COLUMNS + 1))


def skip_unreadable(sheet: Sheet, why: str, interview: Interview) -> None:
    interview.parts[:] = [part for part in interview.parts if part.sheet is not sheet]
    interview.leave_out(everything(sheet, f"{quoted(sheet.name)}: {why}"))
    interview.caution("unread", quoted(sheet.name))


def _visible(sheets: Sequence[Sheet], interview: Interview) -> list[Sheet]:
    for sheet in (sheet for sheet in sheets if sheet.refusal):
        skip_unreadable(sheet, sheet.refusal, interview)
    readable = [sheet for sheet in sheets if sheet.rows]
    if 0 < len(hidden := [sheet for sheet in readable if sheet.is_hidden]) < len(readable):
        names = some(quoted(sheet.name) for sheet in hidden)
        if not interview.uses("hidden-sheets", _("Hidden sheets: {names}.", names=names), "skip"):
            reason = _("Left out as hidden: sheet {names}.", names=names)
            interview.leave_out(*(everything(sheet, reason) for sheet in hidden))
            return [sheet for sheet in readable if not sheet.is_hidden]
    return readable


def _drop_hidden_rows(sheets: list[Sheet], interview: Interview) -> None:
    own = [sheet for sheet in sheets if 0 < len(sheet.hidden_rows) < len(sheet.rows)]
    rows = some(number for sheet in own for number in sorted(sheet.hidden_rows))
    text = _("Your workbook hides row {rows}.", rows=rows)
    if own and not interview.uses("hidden-rows", text, "keep"):
        reason = _("Left out as hidden: row {rows}.", rows=rows)
        for sheet in own:
            interview.leave_out(everything(sheet, reason, sheet.hidden_rows))
            sheet.rows = [row for row in sheet.rows if row.number not in sheet.hidden_rows]


def _covered(parts: Iterable[Part]) -> dict[int, int]:
    """By row, a bit for each column that one of the parts has."""
    covered = defaultdict[int, int](int)
    for part in parts:
        check_time()
        columns = part.columns
        bits = -1 if len(columns) > MAX_COLUMNS else sum(1 << column for column in set(columns))
        for number in part.rows:
            covered[number] |= bits
    return covered


def _account_for(sheets: Sequence[Sheet], interview: Interview) -> None:
    unread, unused = list[Sheet](), list[str]()
    for sheet in sheets:
        used = [part for part in interview.parts if part.sheet is sheet]
        covered = _covered([*used, *(part for part in interview.left_out if part.sheet is sheet)])
        rows = (row for row in sheet.rows if covered[row.number] != -1)
        loose = ((row, c) for row in rows for c in row.cells if not covered[row.number] >> c & 1)
        if used:
            interview.notes += sheet.notes
            unused += _account_within(used, loose, interview)
        elif next(loose, None):
            if sheet.name and sheet.separator:  # A whole file, among several.
                skip_unreadable(sheet, _("It holds no table of this kind."), interview)
            else:
                unread.append(sheet)
    wording = _("Not read, as it holds no such table or another was chosen: sheet {names}.")
    reason = wording.format(names=some(quoted(sheet.name) for sheet in unread))
    interview.leave_out(*(everything(sheet, reason) for sheet in unread))
    if names := list(dict.fromkeys(unused)):
        interview.caution("unused", some(names, 3))
        interview.notes += [_("Not used: {name}.", name=some(names[3:]))] if names[3:] else []


def _account_within(
    used: list[Part], loose: Iterable[tuple[Row, int]], interview: Interview
) -> list[str]:
    """Lists the `loose` cells of a sheet that was read. Gives the unused headings that matter."""
    sheet, across, lines, headed = used[0].sheet, used[0].across, set[int](), set[int]()
    for part in used:
        (headed if part.role == _("Headings") else lines).update(part.lines)
    if hidden := sorted({n for part in used for n in sheet.hidden_rows.intersection(part.rows)}):
        interview.caution("hidden", some(hidden, 6))
    top, apart = min(min(part.rows, default=0) for part in used), defaultdict[int, list[str]](list)
    beside = defaultdict[int, dict[int, Cell]](dict)
    for row, column in loose:
        line, field = (column, row.number) if across else (row.number, column)
        if line in lines and row.number >= top:
            beside[field][line] = row.cells[column]
        else:
            apart[row.number].append(spelled(row.cells[column]))
    if rows := some((f"{n} {quoted(', '.join(cells))}" for n, cells in apart.items()), 5):
        interview.leave_out(everything(sheet, _(NOT_READ, rows=rows), apart.keys()))
    _quote_notes(used, {number: ", ".join(cells) for number, cells in apart.items()}, interview)
    by_number, above = {row.number: row.cells for row in sheet.rows}, sorted(headed)[-3:]
    above = [n for n in above if across or len(by_number.get(n, ())) > 1]  # Not a title.
    unused = list[str]()
    for field, cells in beside.items():
        check_time()
        heads = [by_number[field].get(n) if across else by_number[n].get(field) for n in above]
        heading = " ".join(filter(None, map(spelled, heads)))
        name = quoted(heading) if heading else place_of(field, across)
        part = Part.along(sheet, _("Not used: {name}.", name=name), cells.keys(), [field], across)
        if _quote_remarks(heading, cells, len(lines), interview):
            interview.left_out.append(part)
        elif _says_nothing(cells.values()):
            wording = _("Not used, as it only numbers the rows or never changes: {name}.")
            interview.leave_out(replace(part, role=wording.format(name=name)))
        else:
            interview.left_out.append(part)
            unused.append(name)
    return unused


def _says_nothing(cells: Collection[Cell]) -> bool:
    return len(set(cells)) == 1 or is_serial(cells) or all(map(is_missing, cells))


def _quote_notes(used: list[Part], apart: dict[int, str], interview: Interview) -> None:
    """A workbook's comments on cells that were used, and the sentences on rows `apart`."""
    sheet, across = used[0].sheet, used[0].across

    def lines_of(cells: Iterable[tuple[int, int]]) -> list[int]:
        return [c if across else n for n, c in cells if any(p.covers(n, c) for p in used)]

    comments = ((text, lines_of([place])) for place, text in sheet.comments.items())
    for text, lines in islice((each for each in comments if each[1]), _MOST_REMARKS):
        quote_remark(text, lines, interview)
    first = min(min(part.rows, default=0) for part in used)
    notes = (text for n, text in apart.items() if _is_note(text, is_above=n < first))
    for text in islice(notes, _MOST_REMARKS):
        mark, said = text[: -len(text.lstrip(_MARKS)) or None], text.lstrip(_MARKS + " ")
        cells = ((row.number, c, cell) for row in sheet.rows for c, cell in row.cells.items())
        marked = ((n, c) for n, c, cell in cells if _mark_on(cell) == mark) if mark else ()
        lines = lines_of(islice(marked, 100))
        if lines:
            quote_remark(said, lines, interview)
        elif not mark:
            interview.caution("note", _in_quotes(said), grave=_is_doubt(said))


def _is_note(text: str, *, is_above: bool) -> bool:
    """A footnote or a sentence, but no credit. Above a table, only one that tells of a change."""
    words = words_of(text)
    if is_above:
        return bool(CHANGE.search(words) or REMARK.match(words))
    # A row of units has many words too, but few in any one cell.
    longest = max(len(cell.split()) for cell in text.split(", "))
    is_long = sum(map(str.isalpha, words.split())) > 2 and (longest > 2 or _is_doubt(text))
    is_sentence = is_long and not (SUMMARY.match(words) or CREDIT.match(words))
    return text[0] in _MARKS or bool(REMARK.match(words)) or is_sentence


def _mark_on(cell: Cell) -> str:
    return cell[len(cell.rstrip(_MARKS)) :] if isinstance(cell, str) else ""


def _quote_remarks(
    heading: str, cells: dict[int, Cell], records: int, interview: Interview
) -> bool:
    """Quotes the words in an unused column of remarks, and doubts in any. Tells if that was all."""
    lines = defaultdict[str, list[int]](list)
    for line, cell in cells.items():
        if isinstance(cell, str) and not is_value(cell):
            lines[cell].append(line)
    is_of_remarks = not heading or REMARK.search(words_of(heading)) or 2 * len(cells) <= records
    doubts = list(filter(_is_doubt, islice(lines, 5000)))
    longest = sorted(lines, key=len, reverse=True)  # Since "sunny" matters least.
    remarks = dict.fromkeys([*doubts, *longest] if is_of_remarks else doubts)
    for text in islice(remarks, _MOST_REMARKS):
        quote_remark(text, lines[text], interview)
    return remarks.keys() >= set(cells.values()) and len(remarks) <= _MOST_REMARKS


def _is_doubt(remark: str) -> bool:
    words = words_of(remark)
    return bool(DOUBTFUL.search(words) or (HOW_COUNTED.search(words) and not SAME.search(words)))


def quote_remark(text: str, lines: Sequence[int], interview: Interview, of: str = "") -> None:
    """Beside the answer, as said `of` something, or else of these lines."""
    years = [interview.years[line] for line in lines if line in interview.years]
    of = of or some(dict.fromkeys(map(int, years)), 3) or _("row {rows}", rows=some(lines, 3))
    if names := [interview.names[line] for line in lines if line in interview.names]:
        of = f"{quotes(names, 2)} ({of})"
    spans = [years] * bool(lines)
    interview.caution("remark", of, _in_quotes(text), grave=_is_doubt(text), spans=spans)


def _in_quotes(text: str) -> str:
    return f"“{shorten(text, _LONGEST_REMARK, placeholder='…').rstrip('.')}”"


def place_of(field: int, across: bool = False) -> str:
    """The name of a column that has no heading."""
    return _("row {rows}", rows=field) if across else _("column {number}", number=field + 1)
