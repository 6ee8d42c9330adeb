"""Nests from a table of mean temperatures: by nest, by month, by zone, or by two of these."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...beach.parameters import ASSUMED_EGGS, HOTTEST, MAX_NAME, MAX_NESTS
from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import accounted
from .._cells import headings
from .._cells.headings import TOTAL
from .._cells.numbers import decimal_mark, is_missing, readings
from .._grids.sheet import Sheet, fault, folded, some, spelled
from .._interview import ROLES, UNUSED, Interview
from .._tables.blocks import Block, Column, table_under
from .columns import (
    EGGS,
    HEAT,
    LIKE_A_NEST,
    OTHER_MEASURE,
    likely_unit,
    reading_in,
    unit_in_heading,
)
from .probes import ELSEWHERE

_WIDEST = 40
_NAME = re.compile(r"(nest|nido|month|mes|zone|zona|site|sitio|year|ano|week|semana|id)( \w\w)?")
_NO_TEMPERATURE = re.compile(r"\b(nests|nidos|days|dias|sd|se|n|min|max)\b")


def holds_means(sheets: Sequence[Sheet]) -> bool:
    """Whether a row heads both temperatures and eggs, or nests' names."""
    rows = (list(map(folded, row.cells.values())) for sheet in sheets for row in sheet.rows[:10])
    return any(
        any(map(HEAT.search, words)) and any(EGGS.search(w) or w in ("nest", "nido") for w in words)
        for words in rows
    )


@accounted
def read_means(sheets: list[Sheet], interview: Interview) -> dict[str, Any]:
    """The beach's `nests` and their names: one for each temperature in the table."""
    by_name = {sheet.name: sheet for sheet in sheets}
    sheet = by_name[
        interview.ask("sheet", _("Which sheet holds the nests?"), {n: n for n in by_name})
    ]
    table = _table(sheet)
    named, heat, eggs = _roles(table, interview)
    if not heat:
        raise _no_temperatures()
    if len(eggs) not in (0, 1, len(heat)):
        raise InputError(_("Give one column of eggs, or one for each column of temperatures."))
    units = {c: unit_in_heading(c.heading) or likely_unit(c.cells.values()) or "C" for c in heat}
    mark = sheet.decimal or decimal_mark(cell for column in heat + eggs for cell in column.tally)
    nests, names, blank, notes = [], [], [], interview.notes
    for line in table.lines:
        check_time()
        given = [column for column in heat if _is_given(column, line)]
        blank += [table.place(column, line) for column in heat if column not in given]
        for column in given:
            own, count = eggs[heat.index(column) % len(eggs)] if eggs else None, float(ASSUMED_EGGS)
            if own and _is_given(own, line):
                count = table.amount(own, line, mark, own.cells[line]) / (
                    1 if eggs[1:] else len(given)
                )
            else:
                notes.append(
                    _(
                        "Where no eggs are given, {eggs} are assumed. Type the true numbers.",
                        eggs=ASSUMED_EGGS,
                    )
                )
            nests.append([_celsius(table, column, line, units[column], interview), count])
            parts = [
                *(spelled(c.cells.get(line)) for c in named),
                column.heading if heat[1:] else "",
            ]
            names.append(", ".join(filter(None, parts))[:MAX_NAME])
        if len(nests) > MAX_NESTS:
            raise InputError(_("There are too many nests; the limit is {limit}.", limit=MAX_NESTS))
    if blank:
        notes.append(_("No temperature, and so no nest, at: {places}.", places=some(blank, 5)))
    if len(eggs) == 1 and heat[1:]:
        notes.append(_("Each row's eggs were split evenly among its temperatures."))
    return {"nests": nests, "nest_names": names if any(names) else []}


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
    header = max(
        above[::-1],
        key=lambda r: -sum(map(is_missing, r.cells.values())) + len(r.cells),
        default=None,
    )
    below = rows[rows.index(header) + 1 if header else start :]
    kept = [row for row in below if not TOTAL.fullmatch(folded(row.cells[min(row.cells)]))]
    kept = [row for row in kept if len(row.cells) > 1 or any(map(reading_in, row.cells.values()))]
    return table_under(sheet, header, kept or below)


def _roles(table: Block, interview: Interview) -> Iterable[list[Column]]:
    """The columns of names, of temperatures and of eggs."""
    if len(table.columns) > _WIDEST:
        raise InputError(_("There are too many columns; the limit is {limit}.", limit=_WIDEST))
    roles: dict[str, list[Column]] = {"name": [], "temperature": [], "eggs": []}
    table.offer_roles(interview, *roles)
    for column in table.columns:
        if not (role := column.role or _likely_role(column, roles, table)):
            options = {role: _(ROLES[role]) for role in (*roles, UNUSED)}
            text = _("What does {column} hold?", column=quoted(column.name))
            role = interview.ask(f"column-{column.position + 1}", text, options)
        roles.get(role, []).append(column)
    for role in filter(roles.get, roles):
        table.take(interview, _(ROLES[role]), roles[role], table.lines)
    return roles.values()


def _likely_role(column: Column, so_far: Mapping[str, list[Column]], table: Block) -> str | None:
    """None where it cannot be told: numbers may be eggs, depths, prices or degrees."""
    heading, words, heat = column.heading, folded(column.heading), so_far["temperature"]
    found, unit = list(filter(None, map(reading_in, column.tally))), likely_unit(column.tally)
    says_heat, first = HEAT.search(words) or unit_in_heading(heading), table.columns[0]
    if headings.DATE.search(words) and (heat or so_far["name"]):
        return UNUSED
    if EGGS.search(words) and not says_heat:
        return None if "%" in heading or "hatch" in words else "eggs"
    if column.share(lambda cell: reading_in(cell) or readings(cell), is_missing) < 0.5:
        return (
            UNUSED
            if heat or not column.cells or (so_far["name"] and column.holds_years)
            else "name"
        )
    is_other = any(each.search(words) for each in (OTHER_MEASURE, ELSEWHERE, _NO_TEMPERATURE))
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
    degrees, own_unit = reading_in(cell := column.cells[line]) or (math.nan, None)
    if (own_unit or unit) == "F":
        degrees = round((degrees - 32) / 1.8, 4)
        interview.notes.append(_("Temperatures in °F were converted to °C."))
    if not 0 <= degrees <= HOTTEST:
        raise fault(
            _("At {place}, {cell} is not a nest's temperature."), table.place(column, line), cell
        )
    return degrees
