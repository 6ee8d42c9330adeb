"""A row for each sighting: a mark, and a date or a year."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ...language import _
from ...parameters import quoted
from ...refusal import InputError
from .._cells import headings
from .._cells.dates import is_dated
from .._cells.numbers import is_value
from .._grids.sheet import Row, Sheet, quotes, some, spelled
from .._interview import Interview
from .._tables.blocks import Block, Column
from .._tables.form import no_column_for, table_headed
from .._tables.years import year_column, years_in
from . import animals

_FORM = animals.form_of(("mark", "year"), also=("age", "fate", "group"))
_MOST_FATES, _MANY = 500, 20
_LONGEST_GAP = 5
"""In years, between the first or last sighting and any other."""
_LEAST_PAUSE = 0.2
"""Of a year. Fieldwork with no longer break goes on all year round."""


def _marks(table: Block) -> Column | None:
    """With no heading to go by, the column of words that has most different ones."""
    worded = (c for c in table.columns if not (c.role or c.holds_numbers or c.holds_years))
    return animals.mark_column(table) or max(worded, key=lambda c: len(c.tally), default=None)


def _fates(table: Block) -> Column | None:
    """By its heading, or else by any death in it."""
    telling = (c for c in table.columns if not c.role and len(c.tally) < _MOST_FATES)
    named = _FORM.first_of_each(table).get("fate")
    fatal = (
        c for c in telling if any(len(str(cell)) > 1 for cell in headings.saying_dead(c.tally))
    )
    return named or next((column for column in fatal if column is not _marks(table)), None)


def _is_of_words(row: Row) -> bool:
    return not any(is_value(cell) or is_dated(cell) for cell in row.cells.values())


def finds(sheet: Sheet, expected: bool) -> Block | None:
    """Counts at numbered sites have the same layout, but for a column of numbers."""
    table = _FORM.table_in(sheet) or (table_headed(sheet, _is_of_words) if expected else None)
    if not (table and (mark := _marks(table))):
        return None
    if not any(column.holds_years for column in table.columns):
        return None
    numbers = [c for c in table.columns if c is not mark and c.holds_numbers and not c.holds_years]
    if any(headings.COUNT.search(c.words) or headings.AMOUNT.fullmatch(c.words) for c in numbers):
        return table if expected and animals.is_mark(mark) else None
    is_named = animals.is_mark(mark) or headings.INDIVIDUAL.fullmatch(mark.words)
    is_plain = len(mark.tally) < len(mark.cells) and (is_named or not numbers)
    return table if is_plain or (expected and (is_named or len(mark.tally) > _MANY)) else None


def _is_marks(column: Column, interview: Interview) -> bool:
    """Under no heading that says so, a few names are as likely to be the observers'."""
    names = {"column": quoted(column.name), "examples": quotes(column.tally, 3)}
    text = _("Does {column} hold the animals' marks? It has {examples}.", **names)
    options = {"yes": _("Yes: each is one animal"), "no": _("No")}
    guess = "yes" if len(column.tally) > _MANY else None
    return interview.ask("are-marks", text, options, guess) == "yes"


def _but_stray_years(
    table: Block, dates: Column, when: Mapping[int, float], interview: Interview
) -> list[int]:
    """One mistyped year would stretch the study, and with it the life of that animal."""
    lines = sorted(table.lines, key=when.__getitem__)
    ends = (lines[:2], lines[-1:-3:-1]) if len(lines) > _MANY else ()
    stray = [end for end, beside in ends if abs(when[end] - when[beside]) > _LONGEST_GAP]
    rows = some(f"{line} {quoted(spelled(dates.cells[line]))}" for line in stray)
    text = _(
        "Years away from every other sighting, and so perhaps mistyped: row {rows}.", rows=rows
    )
    if not stray or interview.uses("wild", text):
        return table.lines
    reason = _("Left out as far from the rest: {years}.", years=_("row {rows}", rows=rows))
    return table.lines_but(interview, reason, stray)


def _start_of_season(times: Iterable[float], interview: Interview) -> float:
    """The part of the year at which seasons are cut: New Year, unless fieldwork runs across it."""
    parts = np.unique([time % 1 for time in times])
    pauses = np.diff(parts, append=parts[0] + 1)
    if pauses.max() < _LEAST_PAUSE:
        interview.caution("all-year")
    if pauses.argmax() == len(pauses) - 1 or pauses.max() < _LEAST_PAUSE:
        return 0.0
    text = _("Your fieldwork seems to run across New Year. What counts as one year?")
    options = {
        "season": _("A season, under the year in which it began"),
        "calendar": _("January to December"),
    }
    if interview.ask("year-starts", text, options, "season") == "calendar":
        return 0.0
    interview.note(_("Each season counts as the year in which it began."))
    return float(parts[pauses.argmax()] + pauses.max() / 2)


def _are_known(seen: Mapping[str, set[int]], interview: Interview) -> bool:
    """Only if no animal was ever missed between two years can every fate be known."""
    if any(own and max(own) - min(own) >= len(own) for own in seen.values()):
        return False
    text = _("Is every animal's fate known in each year that it has a row, as with collars?")
    options = {
        "known": _("Yes: a row says whether it survived that year"),
        "sightings": _("No: they are sightings"),
    }
    return interview.ask("fates", text, options) == "known"


def _as_fates(seen: Mapping[str, set[int]], died: Mapping[str, int]) -> dict[str, Any]:
    at_risk = Counter(
        y for a, own in seen.items() for y in own | ({died[a]} if a in died else set())
    )
    dying = Counter(died.values())
    return {"fates": [[year, n, n - dying[year]] for year, n in sorted(at_risk.items())]}


def reads(table: Block, interview: Interview) -> dict[str, Any]:
    table.open(interview, *_FORM.headings)
    if not (mark := _marks(table)) or not (
        animals.mark_column(table) or _is_marks(mark, interview)
    ):
        raise no_column_for(["mark"])
    when = years_in(table, dates := year_column(table, interview), interview)
    table.lines = _but_stray_years(table, dates, when, interview)
    rows = animals.of_one_group(table, animals.animals_in(table, mark, interview), interview)
    age, fate = _FORM.first_of_each(table).get("age"), _fates(table)
    lines, young = [n for own in rows.values() for n in own], animals.young_ages(age, interview)
    if not lines:
        raise InputError(_("The table has no sighting of a marked animal."))
    start = _start_of_season({when[line] for line in lines}, interview)
    dead = animals.deaths_in(fate, interview, of_all=False) if fate else ()
    fatal = {line for line, cell in fate.cells.items() if cell in dead} if fate else set()
    found_dead = {name: fatal.intersection(own) for name, own in rows.items()}
    deaths = {name: min(map(when.__getitem__, own)) for name, own in found_dead.items() if own}
    roles = {"mark": mark, "year": dates, "age": age, "fate": fate if deaths else None}
    table.take_roles(interview, lines, roles)

    living = {name: [n for n in own if n not in fatal] for name, own in rows.items()}
    if ghosts := [a for a, died in deaths.items() if any(when[n] > died for n in living[a])]:
        interview.caution("after-death", quotes(ghosts, 4))
    alive = {a: [n for n in own if when[n] <= deaths.get(a, math.inf)] for a, own in living.items()}
    seen = {name: {math.floor(when[n] - start) for n in own} for name, own in alive.items()}
    if deaths and _are_known(seen, interview):
        return _as_fates(seen, {name: math.floor(died - start) for name, died in deaths.items()})
    if deaths:
        wording = _("Animals found dead: {count}. That counts as no sighting, and is not used.")
        interview.note(wording, count=len(deaths))
    every = set().union(*seen.values()) or {1}
    animals.check_span(first := min(every), last := max(every))
    each = (
        (
            f"{sum(1 << (last - year) for year in own):0{last - first + 1}b}",
            bool(age and own and age.cells.get(min(alive[name], key=when.__getitem__)) in young),
            1,
        )
        for name, own in seen.items()
    )
    return animals.as_histories(each, first, interview)
