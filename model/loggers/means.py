"""Nests from a table of mean temperatures: by nest, by month, by zone, or by two of these."""

import re
from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any

from ..beach.parameters import ASSUMED_EGGS, HOTTEST, MAX_NAME, MAX_NESTS
from ..language import _, listed
from ..parameters import quoted
from ..refusal import InputError, check_time
from ..tables.interview import Interview
from ..tables.numbers import amount, decimal_mark, is_missing, readings
from ..tables.sheet import Cell, Row, Sheet, folded
from .columns import HEAT, LIKE_A_NEST, OTHER_MEASURE, reading_in, unit_in_heading

_WIDEST = 40
_EGGS = re.compile(r"\b(eggs?|huevos?|clutch)\b")
_NAME = re.compile(r"(nest|nido|month|mes|zone|zona|site|sitio|year|ano|week|semana|id)( \w\w)?")
_NO_TEMPERATURE = re.compile(r"\b(nests|nidos|depth|profundidad|days|dias|sd|se|n|min|max)\b")
_SUMMARY = re.compile(r"total|mean|average|media|promedio")


def read_means(sheets: Sequence[Sheet], interview: Interview) -> dict[str, Any]:
    """The beach's `nests` and their names: one for each temperature in the table."""
    by_name = {sheet.name: sheet for sheet in sheets}
    options = {name: name for name in by_name}
    sheet = by_name[interview.ask("sheet", _("Which sheet holds the nests?"), options)]
    headings, rows = _headings_and_rows(sheet, interview)
    roles = _roles(sheet, headings, rows, interview)
    heat, eggs = roles["temperature"], roles["eggs"]
    if not heat:
        raise _no_temperatures()
    if len(eggs) not in (0, 1, len(heat)):
        raise InputError(_("Give one column of eggs, or one for each column of temperatures."))
    units = {j: _unit(headings.get(j, ""), _column(rows, j)) for j in heat}
    mark = sheet.decimal or decimal_mark(c for j in heat + eggs for c in _column(rows, j))
    nests, names, blank, assumed = [], [], [], False
    for row in rows:
        check_time()
        given = [j for j in heat if _is_given(row, j)]
        blank += [sheet.place(row, j) for j in heat if j not in given]
        for j in given:
            own = eggs[heat.index(j) % len(eggs)] if eggs else None
            if own is not None and _is_given(row, own):
                count = amount(row.cells[own], mark, sheet.place(row, own))
                count /= len(given) if len(eggs) == 1 else 1
            else:
                count, assumed = ASSUMED_EGGS, True
            nests.append([_celsius(sheet, row, j, units[j], interview), count])
            parts = [_spelled(row.cells.get(i, "")) for i in roles["name"]]
            parts += [headings.get(j, "")] if heat[1:] else []
            names.append(", ".join(filter(None, parts))[:MAX_NAME])
        if len(nests) > MAX_NESTS:
            raise InputError(_("There are too many nests; the limit is {limit}.", limit=MAX_NESTS))
    if blank:
        places = "; ".join(blank[:5] + ["…"] * (len(blank) > 5))
        interview.notes.append(_("No temperature, and so no nest, at: {places}.", places=places))
    if assumed:
        wording = _("Where no eggs are given, {eggs} are assumed. Type the true numbers.")
        interview.notes.append(wording.format(eggs=ASSUMED_EGGS))
    if len(eggs) == 1 and heat[1:]:
        interview.notes.append(_("Each row's eggs were split evenly among its temperatures."))
    return {"nests": nests, "nest_names": names if any(names) else []}


def _no_temperatures() -> InputError:
    return InputError(
        _(
            "No nest temperatures were found. Give rows of a name, a temperature and eggs, or a "
            "row for each month with a column for each zone."
        )
    )


def _is_given(row: Row, column: int) -> bool:
    return column in row.cells and not is_missing(row.cells[column])


def _column(rows: Sequence[Row], column: int) -> list[Cell]:
    return [row.cells[column] for row in rows if _is_given(row, column)]


def _spelled(cell: Cell) -> str:
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _is_number(cell: Cell) -> bool:
    return bool(reading_in(cell) or readings(cell))


def _headings_and_rows(sheet: Sheet, interview: Interview) -> tuple[dict[int, str], list[Row]]:
    """The rows start at the first with a number that could be a temperature, unlike a year."""
    for row in sheet.rows:
        check_time()
        found = filter(None, map(reading_in, row.cells.values()))
        if any(LIKE_A_NEST["C"][0] <= value <= LIKE_A_NEST["F"][1] for value, _mark in found):
            break
    else:
        raise _no_temperatures()
    start, width = sheet.rows.index(row), len(row.cells)
    above = [each for each in sheet.rows[:start] if len(each.cells) >= min(2, width)]
    heading_row = max(above[::-1], key=_filled, default=None)
    start = sheet.rows.index(heading_row) + 1 if heading_row else start
    rows, sums = list[Row](), list[Row]()
    for row in sheet.rows[start:]:
        check_time()
        (sums if _SUMMARY.fullmatch(folded(row.cells[min(row.cells)])) else rows).append(row)
    if sums:
        numbers = listed([str(row.number) for row in sums[:5]])
        interview.notes.append(_("Rows of totals or means were skipped: {rows}.", rows=numbers))
    cells = heading_row.cells if heading_row else {}
    return {j: _spelled(cell) for j, cell in cells.items()}, rows


def _filled(row: Row) -> int:
    return sum(not is_missing(cell) for cell in row.cells.values())


def _roles(
    sheet: Sheet, headings: Mapping[int, str], rows: Sequence[Row], interview: Interview
) -> dict[str, list[int]]:
    """The columns in each role. Every column of numbers has a menu, so the user can differ."""
    labels = {
        "name": _("Name"),
        "temperature": _("Temperature"),
        "eggs": _("Eggs"),
        "unused": _("Not used"),
    }
    roles: dict[str, list[int]] = {role: [] for role in labels}
    columns = sorted({j for row in rows for j in row.cells if _is_given(row, j)})
    if len(columns) > _WIDEST:
        raise InputError(_("There are too many columns; the limit is {limit}.", limit=_WIDEST))
    for j in columns:
        check_time()
        cells, heading = _column(rows, j), headings.get(j, "")
        if 2 * sum(map(_is_number, cells)) < len(cells) and not _EGGS.search(folded(heading)):
            roles["unused" if roles["temperature"] else "name"].append(j)
            continue
        guess = _likely_role(heading, cells, roles, is_first=j == columns[0] != columns[-1])
        title = quoted(heading) if heading else _("column {number}", number=j + 1)
        text = _("What does {column} hold?", column=title)
        roles[interview.ask(f"column-{j + 1}", text, labels, guess)].append(j)
    for role in ("name", "temperature", "eggs"):
        if roles[role]:
            interview.take(sheet, labels[role], {row.number for row in rows}, roles[role])
    return roles


def _likely_role(
    heading: str, cells: Sequence[Cell], so_far: Mapping[str, list[int]], *, is_first: bool
) -> str | None:
    """None where it cannot be told: whole numbers may be eggs, depths or degrees."""
    words, found = folded(heading), list(filter(None, map(reading_in, cells)))
    if OTHER_MEASURE.search(words) or (_NO_TEMPERATURE.search(words) and not _EGGS.search(words)):
        return "unused" if so_far["temperature"] else None
    if HEAT.search(words) or unit_in_heading(heading) or any(unit for _value, unit in found):
        return "temperature"
    if _EGGS.search(words):
        return None if "%" in heading or "hatch" in words else "eggs"
    unit = _likely_unit(cells)
    if unit and not all(value.is_integer() for value, _mark in found):
        return "temperature" if unit == "C" or not so_far["temperature"] else None
    if _NAME.fullmatch(words) or (is_first and not unit):
        return "name"
    if not heading and len(so_far["temperature"]) == 1 and unit != "C":
        return None if so_far["eggs"] else "eggs"
    return "temperature" if unit == "C" and not so_far["temperature"] else None


def _likely_unit(cells: Sequence[Cell]) -> str | None:
    values = [found[0] for found in map(reading_in, cells) if found]
    fits = (u for u, (low, high) in LIKE_A_NEST.items() if values and low <= median(values) <= high)
    return next(fits, None)


def _unit(heading: str, cells: Sequence[Cell]) -> str:
    return unit_in_heading(heading) or _likely_unit(cells) or "C"


def _celsius(sheet: Sheet, row: Row, column: int, unit: str, interview: Interview) -> float:
    cell = row.cells[column]
    if reading := reading_in(cell):
        degrees = reading[0]
        if (reading[1] or unit) == "F":
            degrees = round((degrees - 32) / 1.8, 4)
            if (note := _("Temperatures in °F were converted to °C.")) not in interview.notes:
                interview.notes.append(note)
        if 0 <= degrees <= HOTTEST:
            return degrees
    wording = _("At {place}, {cell} is not a nest's temperature.")
    raise InputError(wording.format(place=sheet.place(row, column), cell=quoted(cell)))
