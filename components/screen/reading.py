"""An uploaded table as it was read: what each part was taken to be, and menus to differ."""

from collections.abc import Sequence
from itertools import islice, pairwise

from markupsafe import Markup

from components import colours
from components.screen.markup import joined, tag
from model.language import _
from model.tables import Sheet
from model.tables.interview import Interview, Part, Question
from model.tables.sheet import Cell, Row

_MOST_SHEETS, _MOST_COLUMNS, _MOST_ROWS, _LONGEST_TEXT, _MOST_OPTIONS = 3, 14, 60, 40, 2000
_ROWS_AT_EACH_END = 4


def render_reading(sheets: Sequence[Sheet], interview: Interview) -> Markup:
    roles = list(dict.fromkeys(part.role for part in interview.parts))
    shades = {
        role: f"background: {colours.faded(colours.SERIES[i % len(colours.SERIES)], 0.25)}"
        for i, role in enumerate(roles)
    }
    read = {id(part.sheet): part.sheet for part in interview.parts}.values()
    tables = (
        _table(sheet, [part for part in interview.parts if part.sheet is sheet], shades)
        for sheet in islice(read or sheets, _MOST_SHEETS)
    )
    key = [tag("span", role, style=shade) for role, shade in shades.items()]
    roles_named = tag("p", _("Taken as:"), *key, _("Grey cells were not used."), class_="roles")
    questions = tag("div", *map(_menu, interview.questions), class_="questions")
    return joined([questions, roles_named if key else None, *tables])


def _menu(question: Question) -> Markup:
    is_open = question.chosen is None
    options = [
        tag("option", label, value=key, selected=key == question.chosen)
        for key, label in islice(question.options.items(), _MOST_OPTIONS)
    ]
    blank = tag("option", _("Choose…"), value="", selected=True, disabled=True) if is_open else None
    menu = tag("select", blank, *options, name=question.name)
    return tag("label", tag("span", question.text), menu, class_="open" if is_open else None)


def _table(sheet: Sheet, parts: Sequence[Part], shades: dict[str, str]) -> Markup:
    rows = _rows_shown(sheet, parts)
    filled = sorted({column for row in rows for column in row.cells})
    used = [column for part in parts for column in islice(part.columns, _MOST_COLUMNS // 2)]
    columns = sorted(list(dict.fromkeys([*used, *filled]))[:_MOST_COLUMNS])

    def cell(row: Row, column: int) -> Markup:
        own = (
            part.role for part in parts[::-1] if column in part.columns and row.number in part.rows
        )
        role = next(own, None)
        return tag("td", _spelled(row.cells.get(column)), style=shades.get(role or ""), title=role)

    more = tag("td", "…") if set(filled) - set(columns) else None
    places = {row.number: i for i, row in enumerate(sheet.rows)}
    gaps = {a.number for a, b in pairwise(rows) if places[b.number] > places[a.number] + 1}
    gaps |= {rows[-1].number} - {sheet.rows[-1].number}
    lines = []
    for row in rows:
        number = tag("th", str(row.number), scope="row")
        lines.append(tag("tr", number, *(cell(row, column) for column in columns), more))
        if row.number in gaps:
            lines.append(tag("tr", tag("th", "⋮")))
    table = tag("table", tag("caption", sheet.name) if sheet.name else None, tag("tbody", *lines))
    label = _("The table as it was read")
    return tag("div", table, class_="scroller", tabindex=0, role="group", aria_label=label)


def _rows_shown(sheet: Sheet, parts: Sequence[Part]) -> list[Row]:
    """All of a short table. Of a long one, each part's ends with the rows on either side."""
    if len(sheet.rows) <= _MOST_ROWS:
        return list(sheet.rows)
    wanted = list[int]()
    for part in parts[:_MOST_ROWS]:
        if numbers := sorted(part.rows):
            ends = [*numbers[:_ROWS_AT_EACH_END], *numbers[-_ROWS_AT_EACH_END:]]
            wanted += [numbers[0] - 1, *ends, numbers[-1] + 1]
    by_number = {row.number: row for row in sheet.rows}
    wanted += [row.number for row in sheet.rows[: 2 if wanted else 2 * _ROWS_AT_EACH_END]]
    chosen = [number for number in dict.fromkeys(wanted) if number in by_number][:_MOST_ROWS]
    return [by_number[number] for number in sorted(chosen)]


def _spelled(cell: Cell | None) -> str:
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell or "")
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"
