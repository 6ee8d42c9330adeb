"""Known fates: those at risk and the survivors of each year, or a row for each collar."""

import math
import re
from collections import Counter, defaultdict
from typing import Any

from ...language import _
from ...parameters import quoted
from ...refusal import InputError
from .._cells import headings
from .._cells.dates import is_dated
from .._grids.sheet import Cell, Sheet, fault, folded, some, spelled
from .._interview import Interview
from .._tables.blocks import Block, Column
from . import animals, sightings

_NUMBER = r"((n|no|number|numero|animals) (of |de )?)?"
_AT_RISK = re.compile(
    rf"{_NUMBER}(at ?risk|collared|followed|monitored|tracked|en riesgo|seguidos)"
)
_SURVIVED = re.compile(rf"{_NUMBER}(survived|survivors|surviving|alive|sobrevi\w+|vivos)")
_DIED = re.compile(rf"{_NUMBER}(died|deaths|dead|mortalities|muertes|muertos|murieron)")
_START = re.compile(
    r"(date )?(start|entry|collared|deployed|capture|from|inicio|desde)( date)?|fecha de inicio"
)
_END = re.compile(r"(date )?(end|exit|last|last seen|fate date|to|fin|hasta)( date)?|fecha de fin")
_NO_DEATH = re.compile(
    r"\b(alive|live|surviv\w+|active|lost|censor\w*|fail\w*|drop\w*|shed|slipped|removed|missing|"
    r"unknown|ongoing|viv[oa]|perdid[oa]|censurad[oa])\b"
)
_MOST_ASKED = 12


def _has(words: list[str], *patterns: re.Pattern[str]) -> bool:
    return any(pattern.fullmatch(word) for pattern in patterns for word in words)


def finds(sheet: Sheet, _expected: bool) -> Block | None:
    def has_fates(_row: object, words: list[str]) -> bool:
        return _has(words, animals.FATE) and _has(words, animals.MARK, animals.ANIMAL)

    def heads(row: object, words: list[str]) -> bool:
        is_yearly = any(map(headings.names_time, words)) and _has(words, _SURVIVED, _DIED)
        of_collars = has_fates(row, words) and _has(words, _START) and _has(words, _END)
        return of_collars or (is_yearly and _has(words, _AT_RISK))

    if table := animals.table_headed(sheet, heads):
        return table
    table = animals.table_headed(sheet, has_fates)
    return table if table and len(_dates(table)) == 2 else None


def _dates(table: Block) -> list[Column]:
    return [column for column in table.columns if all(map(is_dated, column.tally)) and column.cells]


def _watch(table: Block, interview: Interview) -> list[Column] | None:
    """The columns of the start and the end. Rings that were found have the same two dates."""
    start, end = (animals.column_for(table, *own) for own in (("start", _START), ("end", _END)))
    if start and end:
        return [start, end]
    if len(dates := _dates(table)) != 2:
        raise InputError(_("Choose the columns of the start, the end and the fate, in the menus."))
    dates.sort(key=lambda column: sum(animals.times_of(table, column, interview).values()))
    text = _(
        "Was each animal followed all the time from {start} to {end}?",
        start=quoted(dates[0].name),
        end=quoted(dates[1].name),
    )
    options = {
        "followed": _("Yes, as with collars: any death would have been found"),
        "sightings": _("No: they are sightings"),
    }
    return dates if interview.ask("followed", text, options) == "followed" else None


def _by_year(
    table: Block, at_risk: Column, interview: Interview
) -> tuple[Counter[int], Counter[int]]:
    survived, died = (
        animals.column_for(table, *own) for own in (("survived", _SURVIVED), ("died", _DIED))
    )
    if not (told := survived or died):
        raise InputError(_("Choose the column of those that survived, in the menu above it."))
    years, when = animals.times_in(table, interview)
    risked, living = Counter[int](), Counter[int]()
    for line in table.lines:
        total, count = (animals.count_in(table, column, line) for column in (at_risk, told))
        if not 0 <= count <= total:
            wording = _("At {place}, {cell} is negative, or more than were at risk.")
            raise fault(wording, table.place(told, line), told.cells[line])
        if survived and died and count + animals.count_in(table, died, line) != total:
            wording = _(
                "At {place}, the survivors and the dead do not add up to those at risk. Take "
                "animals whose fate is not known out of those at risk."
            )
            raise fault(wording, table.place(died, line))
        risked[math.floor(when[line])] += total
        living[math.floor(when[line])] += count if survived else total - count
    if len(risked) < len(table.lines):
        interview.note(_("The rows of one year were added up."))
    roles = {"year": years, "at_risk": at_risk, "survived": survived, "died": died}
    animals.take(table, interview, table.lines, **roles)
    return risked, living


def _deaths(fate: Column, interview: Interview) -> set[Cell]:
    """The fates that are deaths. A word that could be either is asked about."""
    dead = animals.saying_dead(fate)
    unclear = [c for c in fate.tally if c not in dead and not _NO_DEATH.search(folded(spelled(c)))]
    if len(unclear) > _MOST_ASKED:
        wording = _("{column} has too many kinds of fate. Write “dead”, “alive” or “lost”.")
        raise InputError(wording.format(column=quoted(fate.name)))
    for i, cell in enumerate(unclear, 1):
        text = _(
            "What does the fate {fate} say of the animal at its end date?",
            fate=quoted(spelled(cell)),
        )
        if animals.is_said_dead(interview, f"fate-{i}", text):
            dead.add(cell)
    return dead


def _by_collar(
    table: Block, start: Column, end: Column, interview: Interview
) -> tuple[Counter[int], Counter[int]]:
    """For each calendar year, the whole animals that would give its deaths at its death rate.

    That rate is deaths over time watched, so a collar that fails counts for as long as it worked.
    """
    if not (fate := animals.column_for(table, "fate", animals.FATE)):
        raise InputError(_("Choose the columns of the start, the end and the fate, in the menus."))
    began, ended = (animals.times_of(table, column, interview) for column in (start, end))
    lines = list(animals.of_one_group(table, {line: [line] for line in table.lines}, interview))
    animals.check_span(math.floor(min(began.values())), math.floor(max(ended.values())))
    dead, watched, dying = _deaths(fate, interview), defaultdict[int, float](float), Counter[int]()
    for line in lines:
        if ended[line] < began[line]:
            wording = _("At {place}, {cell} is before the start.")
            raise fault(wording, table.place(end, line), end.cells[line])
        for year in range(math.floor(began[line]), math.floor(ended[line]) + 1):
            watched[year] += min(ended[line], year + 1) - max(began[line], year)
        dying[math.floor(ended[line])] += fate.cells.get(line) in dead
    risked, living = Counter[int](), Counter[int]()
    for year, time in watched.items():
        count = dying[year] / -math.expm1(-dying[year] / max(time, 1e-9)) if dying[year] else time
        if round(count):
            risked[year], living[year] = round(count), round(count) - dying[year]
    interview.note(
        _(
            "Each animal counts for the time that it was watched, and one that died for about "
            "the rest of that year too."
        )
    )
    if blank := [line for line in lines if line not in fate.cells]:
        wording = _("With no fate, and so taken to be alive at the end date: row {rows}.")
        interview.note(wording, rows=some(blank, 6))
    animals.name_deaths(dead, interview)
    animals.take(
        table, interview, lines, mark=animals.mark_column(table), start=start, end=end, fate=fate
    )
    return risked, living


def reads(table: Block, interview: Interview) -> dict[str, Any]:
    if _has([column.words for column in table.columns], animals.FATE):
        table.offer_roles(interview, "mark", "start", "end", "fate", "group")
        if not (watch := _watch(table, interview)):
            return sightings.reads(table, interview)
        risked, living = _by_collar(table, watch[0], watch[1], interview)
    else:
        table.offer_roles(interview, "year", "at_risk", "survived", "died")
        if not (at_risk := animals.column_for(table, "at_risk", _AT_RISK)):
            raise InputError(_("Choose the column of those at risk, in the menu above it."))
        risked, living = _by_year(table, at_risk, interview)
    if not risked:
        raise InputError(_("The animals were followed for too short a time."))
    return {"fates": [[year, risked[year], living[year]] for year in sorted(risked)]}
