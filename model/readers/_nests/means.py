"""Nests from a table of mean temperatures: by nest, by month, by zone, or by two of these."""

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

from ...beach.parameters import ASSUMED_EGGS, HOTTEST, MAX_NAME, MAX_NESTS
from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import accounted
from .._cells import headings
from .._cells.dates import is_year
from .._cells.headings import EGGS, HEAT, OTHER_MEASURE, OUTSIDE_A_NEST, TOTAL, is_headed
from .._cells.numbers import is_missing, is_word, readings, size_of
from .._cells.temperatures import LIKE_A_NEST, likely_unit, reading_in, unit_in_heading
from .._grids.sheet import Sheet, folded, quotes, some, spelled
from .._interview import ROLES, UNUSED, Interview
from .._tables.blocks import Block, Column
from .._tables.form import table_under
from .._tables.headed import possible_headers
from .._tables.runs import is_units

_WIDEST = 40
_NAME = re.compile(r"(nest|nido|month|mes|zone|zona|site|sitio|year|ano|week|semana|id)( \w\w)?")
_NO_TEMPERATURE = re.compile(r"\b(nests|nidos|days|dias|sd|se|n|min|max)\b")
_NESTS = re.compile(r"((n|no|num|number|numero|total)( of| de)? )?(nests|nidos|clutches)")
_IN_EACH = re.compile(r"\b(per|por|each|mean|average|avg|media|promedio|clutch|size)\b")
Roles = dict[str, list[Column]]


def holds_means(sheets: Sequence[Sheet]) -> bool:
    """Whether a row heads temperatures, and also eggs, nests' names or the nests of each zone."""

    def heads_nests(words: list[str]) -> bool:
        is_counted = any(map(_NESTS.fullmatch, words)) and not any(map(headings.names_time, words))
        return is_counted or any(EGGS.search(w) or w in ("nest", "nido") for w in words)

    headers = (row.cells.values() for sheet in sheets for row in possible_headers(sheet.rows))
    rows = (list(map(folded, own)) for own in headers if all(is_word(c) or is_year(c) for c in own))
    return any(any(map(HEAT.search, words)) and heads_nests(words) for words in rows)


@accounted
def read_means(sheets: list[Sheet], interview: Interview) -> dict[str, Any]:
    """The beach's `nests` and their names: one for each temperature in the table."""
    by_name, text = {sheet.name: sheet for sheet in sheets}, _("Which sheet holds the nests?")
    table = _table(by_name[interview.ask("sheet", text, {name: name for name in by_name})])
    roles = _roles(table, interview)
    if not (heat := roles["temperature"]):
        raise _no_temperatures()
    if len(roles["eggs"]) not in (0, 1, len(heat)):
        raise InputError(_("Give one column of eggs, or one for each column of temperatures."))
    for column in [column for column in heat if headings.SAND.search(column.words)][:1]:
        interview.caution("sand", quoted(column.heading))
    lines = _lines_of_nests(table, roles, interview)
    for role in filter(roles.get, roles):
        table.take(interview, _(ROLES[role]), roles[role], lines)
    units = {c: unit_in_heading(c.heading) or likely_unit(c.cells.values()) or "C" for c in heat}
    eggs_at, nests, names, blank = _egg_counter(table, roles, interview), [], [], []
    for line in lines:
        check_time()
        blank += [table.place(column, line) for column in heat if not _is_given(column, line)]
        for column in (column for column in heat if _is_given(column, line)):
            degrees = _celsius(table, column, line, units[column], interview)
            nests.append([degrees, eggs_at(column, line)])
            parts = (_name(roles, line), column.heading if heat[1:] else "")
            names.append(", ".join(filter(None, parts))[:MAX_NAME])
        if len(nests) > MAX_NESTS:
            raise InputError(_("There are too many nests; the limit is {limit}.", limit=MAX_NESTS))
    if blank:
        interview.note(_("No temperature, and so no nest, at: {places}."), places=some(blank, 5))
    return {"nests": nests, "nest_names": names if any(names) else []}


def _name(roles: Roles, line: int) -> str:
    return ", ".join(spelled(c.cells[line]) for c in roles["name"] if line in c.cells)


def _lines_of_nests(table: Block, roles: Roles, interview: Interview) -> list[int]:
    """Asks about those that are named as something else, or that add up all the others."""
    amounts = [*roles["eggs"], *roles["nests"]] if len(table.lines) > 3 else []
    totals = {column: sum(map(size_of, column.cells.values())) for column in amounts}

    def is_doubtful(line: int) -> bool:
        words = folded(_name(roles, line))
        is_outside = OUTSIDE_A_NEST.search(words) and not headings.NEST.search(words)
        is_sum = any(0 < 2 * size_of(c.cells.get(line)) == total for c, total in totals.items())
        return bool(is_outside or is_sum or headings.SUMMARY.match(words))

    doubtful = list(filter(is_doubtful, table.lines))
    names = quotes(_name(roles, line) or line for line in doubtful)
    text = _("These rows may be totals, or measured outside the nests: {names}.", names=names)
    if not 0 < len(doubtful) < len(table.lines) or interview.uses("not-nests", text):
        return table.lines
    reason = _("Not taken for a nest's temperature: {names}.", names=names)
    return table.lines_but(interview, reason, doubtful)


def _egg_counter(
    table: Block, roles: Roles, interview: Interview
) -> Callable[[Column, int], float]:
    """From a column of temperatures and a line, to the eggs at that temperature."""
    heat, eggs, nests = roles["temperature"], roles["eggs"], roles["nests"][:1]
    mark = table.mark_of(heat + eggs)
    are_of_each = not eggs
    if eggs and nests:
        options = {"each": _("Those of one nest"), "all": _("Those of all the row's nests")}
        guess = "each" if _IN_EACH.search(eggs[0].words) else None
        guess = "all" if not guess and TOTAL.search(eggs[0].words) else guess
        text = _("Which eggs does {column} count?", column=quoted(eggs[0].name))
        are_of_each = interview.ask("eggs-of", text, options, guess) == "each"
    if heat[1:] and not eggs[1:] and (eggs or nests):
        interview.note(_("Each row's eggs were split evenly among its temperatures."))

    def eggs_at(column: Column, line: int) -> float:
        own, sharing = eggs[heat.index(column) % len(eggs)] if eggs else None, 1
        is_given = own and _is_given(own, line)
        if own and is_given:
            count = table.amount(own, line, mark, own.cells[line])
        else:
            wording = _("Where no eggs are given, {eggs} are assumed. Type the true numbers.")
            interview.note(wording, eggs=(count := ASSUMED_EGGS))
        if nests and (are_of_each or not is_given):
            count *= table.amount(nests[0], line, mark, nests[0].cells.get(line))
        if (is_given or nests) and not eggs[1:]:
            sharing = sum(_is_given(each, line) for each in heat)
        return count / sharing

    return eggs_at


def _no_temperatures() -> InputError:
    return InputError(
        _(
            "No nest temperatures were found. Give rows of a name, a temperature and eggs, or a "
            "row for each month with a column for each zone."
        )
    )


def _is_given(column: Column, line: int) -> bool:
    return line in column.cells and not is_missing(column.cells[line])


def _table(sheet: Sheet) -> Block:
    """The rows start at the first with a number that could be a temperature, unlike a year."""
    rows, coldest, hottest = sheet.rows, LIKE_A_NEST["C"][0], LIKE_A_NEST["F"][1]
    values = (
        (i, found) for i, row in enumerate(rows) for found in map(reading_in, row.cells.values())
    )
    if (start := next((i for i, v in values if v and coldest <= v[0] <= hottest), None)) is None:
        raise _no_temperatures()
    above = [row for row in rows[:start] if len(row.cells) >= min(2, len(rows[start].cells))]
    above = [row for row in above if not is_units(row)]
    header = max(above[::-1], key=lambda r: sum(map(is_word, r.cells.values())), default=None)
    return table_under(sheet, header)


def _roles(table: Block, interview: Interview) -> Roles:
    if len(table.columns) > _WIDEST:
        raise InputError(_("There are too many columns; the limit is {limit}.", limit=_WIDEST))
    roles: Roles = {"name": [], "temperature": [], "eggs": [], "nests": []}
    table.open(interview, *roles)
    for column in table.columns:
        if not (role := column.role or _likely_role(column, roles, table)):
            options = {role: _(ROLES[role]) for role in (*roles, UNUSED)}
            text = _("What does {column} hold?", column=quoted(column.name))
            role = interview.ask(f"column-{column.position + 1}", text, options)
        roles.get(role, []).append(column)
    return roles


def _likely_role(column: Column, so_far: Roles, table: Block) -> str | None:
    """None where it cannot be told: numbers may be eggs, depths, prices or degrees."""
    heading, words, heat = column.heading, folded(column.heading), so_far["temperature"]
    found, unit = list(filter(None, map(reading_in, column.tally))), likely_unit(column.tally)
    says_heat, first = HEAT.search(words) or unit_in_heading(heading), table.columns[0]
    if headings.DATE.search(words) and (heat or so_far["name"]):
        return UNUSED
    if EGGS.search(words) and not says_heat:
        return None if "%" in heading or "hatch" in words else "eggs"
    if column.share(lambda cell: reading_in(cell) or readings(cell), is_missing) < 0.5:
        is_aside = (
            (heat and (so_far["name"] or not _NAME.fullmatch(words)))
            or not column.cells
            or (so_far["name"] and column.holds_years)
        )
        return UNUSED if is_aside else "name"
    if is_headed(_NESTS, heading) and column is not first:
        return "nests"
    is_other = any(each.search(words) for each in (OTHER_MEASURE, OUTSIDE_A_NEST, _NO_TEMPERATURE))
    if is_other and not _NAME.fullmatch(words):
        return UNUSED if heat else None
    if says_heat or any(unit for _value, unit in found):
        return "temperature"
    # Any other heading may name a zone, but only beside months or the like: not beside "Item".
    by_place = not heading or _NAME.fullmatch(folded(first.heading or "month"))
    if unit and by_place and not all(value.is_integer() for value, _mark in found):
        return "temperature" if unit == "C" or not heat else None
    if _NAME.fullmatch(words) or (column is first is not table.columns[-1] and not unit):
        return "name"
    if not heading and len(heat) == 1 and unit != "C":
        return None if so_far["eggs"] else "eggs"
    return "temperature" if unit == "C" and len(table.columns) == 1 and not heading else None


def _celsius(table: Block, column: Column, line: int, unit: str, interview: Interview) -> float:
    degrees, own_unit = reading_in(column.cells[line]) or (math.nan, None)
    if (own_unit or unit) == "F":
        degrees = round((degrees - 32) / 1.8, 4)
        interview.notes.append(_("Temperatures in °F were converted to °C."))
    if not 0 <= degrees <= HOTTEST:
        raise table.fault(column, line, _("At {place}, {cell} is not a nest's temperature."))
    return degrees
