"""An uploaded table as it was read: what each part was taken to be, and menus to differ."""

from collections.abc import Iterable, Sequence
from itertools import islice, pairwise

from markupsafe import Markup

from components import colours
from components.screen.markup import joined, tag
from model.language import _, number
from model.readers import Interview, Part, Question, Row, Sheet, spelled

_MOST_SHEETS, _MOST_COLUMNS, _MOST_ROWS, _LONGEST_TEXT, _MOST_OPTIONS = 3, 14, 60, 40, 20_000
_ROWS_AT_EACH_END = 4
_FEW_OPTIONS = 20
"""A longer menu comes with a box to search it."""


def render_reading(sheets: Sequence[Sheet], interview: Interview) -> Markup:
    roles = list(dict.fromkeys(part.role for part in interview.parts if part.role != _("Headings")))
    shades = {
        role: f"background: {colours.faded(colours.SERIES[i % len(colours.SERIES)], 0.25)}"
        for i, role in enumerate(roles)
    }
    tables = (_table(sheet, interview, shades) for sheet in _sheets_shown(sheets, interview))
    key = [tag("span", role, style=shade) for role, shade in shades.items()]
    roles_named = tag("p", _("Taken as:"), *key, _("Grey cells were not used."), class_="roles")
    questions = tag("div", *map(_menu, interview.questions), class_="questions")
    return joined([questions, roles_named if key else None, *tables])


def _sheets_shown(sheets: Sequence[Sheet], interview: Interview) -> Iterable[Sheet]:
    """Of files that are alike, and so share their menus, only the first."""
    by_menu = {menu.name: place.sheet for place, menu in reversed(interview.role_menus)}
    read = [*reversed(by_menu.values())] or [part.sheet for part in interview.parts] or sheets
    return islice({id(sheet): sheet for sheet in read if sheet.rows}.values(), _MOST_SHEETS)


def _menu(question: Question) -> Markup:
    is_open = question.chosen is None
    options = [
        tag("option", label, value=key, selected=key == question.chosen)
        for key, label in islice(question.options.items(), _MOST_OPTIONS)
    ]
    blank = tag("option", _("Choose…"), value="", selected=True, disabled=True) if is_open else None
    menu = tag("select", blank, *options, name=question.name, aria_label=question.text)
    prompt, search = _("Search {count} choices", count=number(len(options), 9)), None
    if len(options) > _FEW_OPTIONS:
        search = tag("input", type="search", placeholder=prompt, aria_label=prompt)
    return tag(
        "label", tag("span", question.text), search, menu, class_="open" if is_open else None
    )


def _role_menu(question: Question, role: str) -> Markup:
    """It shows the `role` that the column was given, even one that the user could not choose."""
    shown = question.chosen or next((k for k, v in question.options.items() if v == role), None)
    options = [tag("option", v, value=k, selected=k == shown) for k, v in question.options.items()]
    other = None if shown else tag("option", role, value="", selected=True, disabled=True)
    return tag(
        "select", other, *options, name=question.name, aria_label=question.text, class_="role"
    )


def _table(sheet: Sheet, interview: Interview, shades: dict[str, str]) -> Markup:
    used, left = (
        [p for p in own if p.sheet is sheet] for own in (interview.parts, interview.left_out)
    )
    data = [part for part in used if part.role in shades]
    rows = _rows_shown(sheet, data)
    filled = sorted({column for row in rows for column in row.cells})
    first = [column for part in data for column in islice(part.columns, _MOST_COLUMNS // 2)]
    columns = sorted(list(dict.fromkeys([*first, *filled]))[:_MOST_COLUMNS])
    numbers = {row.number for row in rows}
    marked = [(part, numbers.intersection(part.rows)) for part in (*used[::-1], *left)]
    menus = [(place, menu) for place, menu in interview.role_menus if place.sheet is sheet]
    across = any(place.across for place, _menu in menus)
    menu_at = {min(place.rows if across else place.columns): menu for place, menu in menus}

    def role_of(at: int) -> Markup:
        own = (part.role for part in data if at in (part.rows if across else part.columns))
        role = next(own, _("Not used") if data else "…")
        return tag("td", _role_menu(menu_at[at], role) if at in menu_at else role, class_="role")

    def cell(row: Row, column: int) -> Markup:
        own = (part for part, its in marked if row.number in its and column in part.columns)
        said = part.role if (part := next(own, None)) else ""
        style = "headings" if said == _("Headings") else "used" if said in shades else None
        text = _shortened(spelled(row.cells.get(column)))
        return tag("td", text, style=shades.get(said), class_=style, title=said or None)

    more = tag("td", "…") if set(filled) - set(columns) else None
    gaps = _gaps(sheet, numbers)
    lines = [] if across or not menus else [tag("tr", tag("td"), *map(role_of, columns))]
    for row in rows:
        role = (role_of(row.number) if row.number in menu_at else tag("td")) if across else None
        head = tag("th", str(row.number), scope="row")
        lines.append(tag("tr", head, role, *(cell(row, column) for column in columns), more))
        if row.number in gaps:
            lines.append(tag("tr", tag("th", "⋮")))
    table = tag("table", tag("caption", sheet.name) if sheet.name else None, tag("tbody", *lines))
    label = _("The table as it was read")
    return tag("div", table, class_="scroller", tabindex=0, role="group", aria_label=label)


def _gaps(sheet: Sheet, shown: set[int]) -> set[int]:
    """The rows shown whose next is not."""
    pairs = pairwise(row.number for row in sheet.rows)
    return {number for number, following in pairs if number in shown and following not in shown}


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


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 1] + "…"
