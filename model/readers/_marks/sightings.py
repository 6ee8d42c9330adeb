"""A row for each sighting: a mark, and a date or a year."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ...language import _
from ...refusal import InputError
from .._cells import headings
from .._grids.sheet import Sheet, folded, quotes, spelled
from .._interview import Interview
from .._tables.blocks import Block, Column
from . import animals

_LEAST_PAUSE = 0.2
"""Of a year. Fieldwork with no longer break goes on all year round."""


def finds(sheet: Sheet, expected: bool) -> Block | None:
    """Counts at numbered sites have the same layout, but for a column of numbers."""

    def heads(_row: object, words: list[str]) -> bool:
        is_marked = any(animals.MARK.fullmatch(w) or animals.ANIMAL.fullmatch(w) for w in words)
        return is_marked and any(map(headings.names_time, words))

    if not ((table := animals.table_headed(sheet, heads)) and (mark := animals.mark_column(table))):
        return None
    numbers = [c for c in table.columns if c is not mark and c.holds_numbers and not c.holds_years]
    if any(headings.COUNT.search(c.words) or headings.AMOUNT.fullmatch(c.words) for c in numbers):
        return table if expected and animals.MARK.fullmatch(mark.words) else None
    is_named = animals.MARK.fullmatch(mark.words) or headings.INDIVIDUAL.fullmatch(mark.words)
    is_plain = len(mark.tally) < len(mark.cells) and (is_named or not numbers)
    return table if is_plain or expected else None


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


def _deaths(
    rows: Mapping[str, list[int]], fate: Column | None, when: Mapping[int, float]
) -> dict[str, float]:
    """By mark, when it was first found dead."""
    if not fate:
        return {}
    dead = {cell for cell in fate.tally if animals.DEAD.search(folded(spelled(cell)))}
    found = ((a, [when[n] for n in own if fate.cells.get(n) in dead]) for a, own in rows.items())
    return {mark: min(times) for mark, times in found if times}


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
    table.offer_roles(interview, "mark", "year", "age", "fate", "group")
    if not (mark := animals.mark_column(table)):
        raise InputError(_("Choose the column that holds the marks, in the menu above it."))
    dates, when = animals.times_in(table, interview)
    rows = animals.of_one_group(table, animals.animals_in(table, mark, interview), interview)
    age, fate = (
        animals.column_for(table, r, p) for r, p in (("age", animals.AGE), ("fate", animals.FATE))
    )
    lines, young = [n for own in rows.values() for n in own], animals.young_ages(age, interview)
    if not lines:
        raise InputError(_("The table has no sighting of a marked animal."))
    start = _start_of_season({when[line] for line in lines}, interview)
    deaths = _deaths(rows, fate, when)
    animals.take(
        table, interview, lines, mark=mark, year=dates, age=age, fate=fate if deaths else None
    )

    if ghosts := [a for a, died in deaths.items() if any(when[n] > died for n in rows[a])]:
        interview.caution("after-death", quotes(ghosts, 4))
    alive = {a: [n for n in own if when[n] < deaths.get(a, math.inf)] for a, own in rows.items()}
    for name, died in deaths.items():  # Where only years are given, it may be seen and die in one.
        alive[name] += [n for n in rows[name] if when[n] == died][1:]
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
