"""Known fates: those at risk and the survivors of each year, or a row for each collar."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import Any

from ...language import _
from ...parameters import quoted
from ...refusal import InputError
from .._cells.dates import is_dated
from .._grids.sheet import Sheet, some
from .._interview import Interview
from .._tables.blocks import Block, Column
from .._tables.form import no_column_for
from .._tables.sums import lines_but_sums
from .._tables.years import year_column, years_in
from . import animals, sightings

_NUMBER = r"((n|no|number|numero|animals) (of |de )?)?"
_YEARLY = animals.form_of(
    ("year", "at_risk", "survived"),
    ("year", "at_risk", "died"),
    at_risk=rf"{_NUMBER}(at ?risk|collared|followed|monitored|tracked|en riesgo|seguidos)",
    survived=rf"{_NUMBER}(survived|survivors|surviving|alive|sobrevi\w+|vivos)",
    died=rf"{_NUMBER}(died|deaths|dead|mortalities|muertes|muertos|murieron)",
)
_COLLARS = animals.form_of(
    ("mark", "fate"),
    also=("group",),
    start=r"(date )?(start|entry|collared|deployed|capture|from|inicio|desde)( date)?|"
    r"fecha de inicio",
    end=r"(date )?(end|exit|last|last seen|fate date|to|fin|hasta)( date)?|fecha de fin",
)


def finds(sheet: Sheet, _expected: bool) -> Block | None:
    table = _COLLARS.table_in(sheet)
    if table and ({"start", "end"} <= _COLLARS.roles_in(table).keys() or len(_dates(table)) == 2):
        return table
    return _YEARLY.table_in(sheet)


def _dates(table: Block) -> list[Column]:
    return [column for column in table.columns if all(map(is_dated, column.tally)) and column.cells]


def _watch(table: Block, own: Mapping[str, Column], interview: Interview) -> list[Column] | None:
    """The columns of the start and the end. Rings that were found have the same two dates."""
    if not (lacking := [role for role in ("start", "end") if role not in own]):
        return [own["start"], own["end"]]
    if len(dates := _dates(table)) != 2:
        raise no_column_for(lacking)
    dates.sort(key=lambda column: sum(years_in(table, column, interview).values()))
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


def _by_year(table: Block, interview: Interview) -> tuple[Counter[int], Counter[int]]:
    own = _YEARLY.open(table, interview) | {"year": year_column(table, interview)}
    counted = [column for role, column in own.items() if role != "year"]
    table.lines = lines_but_sums(table, counted, interview)
    told, when = own.get("survived") or own["died"], years_in(table, own["year"], interview)
    risked, living = Counter[int](), Counter[int]()
    for line in table.lines:
        total, count = (table.whole(column, line) for column in (own["at_risk"], told))
        if not 0 <= count <= total:
            wording = _("At {place}, {cell} is negative, or more than were at risk.")
            raise table.fault(told, line, wording)
        if (died := own.get("died", told)) is not told and count + table.whole(died, line) != total:
            wording = _(
                "At {place}, the survivors and the dead do not add up to those at risk. Take "
                "animals whose fate is not known out of those at risk."
            )
            raise table.fault(died, line, wording)
        risked[math.floor(when[line])] += total
        living[math.floor(when[line])] += count if "survived" in own else total - count
    if len(risked) < len(table.lines):
        interview.note(_("The rows of one year were added up."))
    table.take_roles(interview, table.lines, own)
    return risked, living


def _by_collar(
    table: Block, start: Column, end: Column, fate: Column, interview: Interview
) -> tuple[Counter[int], Counter[int]]:
    """For each calendar year, the whole animals that would give its deaths at its death rate.

    That rate is deaths over time watched, so a collar that fails counts for as long as it worked.
    """
    began, ended = (years_in(table, column, interview) for column in (start, end))
    lines = list(animals.of_one_group(table, {line: [line] for line in table.lines}, interview))
    animals.check_span(math.floor(min(began.values())), math.floor(max(ended.values())))
    dead = animals.deaths_in(fate, interview, of_all=True)
    watched, dying = defaultdict[int, float](float), Counter[int]()
    for line in lines:
        if ended[line] < began[line]:
            raise table.fault(end, line, _("At {place}, {cell} is before the start."))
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
    roles = {"mark": animals.mark_column(table), "start": start, "end": end, "fate": fate}
    table.take_roles(interview, lines, roles)
    return risked, living


def reads(table: Block, interview: Interview) -> dict[str, Any]:
    if _YEARLY.columns_of(table):
        risked, living = _by_year(table, interview)
    elif watch := _watch(table, own := _COLLARS.open(table, interview), interview):
        risked, living = _by_collar(table, watch[0], watch[1], own["fate"], interview)
    else:
        return sightings.reads(table, interview)
    if not risked:
        raise InputError(_("The animals were followed for too short a time."))
    return {"fates": [[year, risked[year], living[year]] for year in sorted(risked)]}
