"""What the layouts share: the columns on an animal, and the making of its history."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping
from itertools import takewhile
from typing import Any

from ...language import _
from ...parameters import quoted
from ...records import MAX_HISTORIES, MAX_YEARS
from ...refusal import InputError, check_time
from .._cells import headings
from .._cells.numbers import is_missing, is_serial, is_value, whole
from .._grids.sheet import Cell, Row, Sheet, fault, folded, quotes, some, spelled
from .._interview import ROLES, Interview
from .._tables.blocks import Block, Column, choose_column, table_under
from .._tables.years import dating, likeliest_years

_NAMED = r"( (id|no|nr|num|number|code|numero|codigo))?"
MARK = re.compile(
    r"((colou?r|metal|leg|ear|flipper|pit|numero de|no|codigo) )?"
    rf"(ring|band|tag|mark|pit|collar|chip|microchip|transponder|anill[oa]|marca){_NAMED}"
)
ANIMAL = re.compile(rf"{headings.INDIVIDUAL.pattern}|(\w+ )?id|name|nombre|code|codigo|bird|ave")
AGE = re.compile(r"(age|edad|stage|etapa)( (class|code|clase|at|al) ?\w*)?|(ringed|marked) as")
FATE = re.compile(r"fate|status|outcome|condition|event|destino|estado|condicion|evento")
NUMBER = re.compile(r"freq\w*|frecuencia|n|count|number|numero|animals|animales")
DEAD = re.compile(
    r"\b(dead|died|death|\w*kill(ed)?|shot|carcass|mortality|(de)?predat\w+|poach\w+|hunted|"
    r"harvested|drowned|starved|poisoned|muert[oae]|cadaver|atropellad[oa]|cazad[oa])\b|^d$"
)
_YOUNG = re.compile(rf"{headings.YOUNG.pattern}|^(j|hy|pull\w*|pichon\w*|joven\w*|0)$")
_ADULT = re.compile(rf"^({headings.ADULT.pattern}|(a|ad|ahy|asy|sy)$)")
_GROUP = re.compile(rf"{headings.SPECIES.pattern}|sexo?")
_TOP, _MOST_ASKED = 15, 8


def table_headed(sheet: Sheet, heads: Callable[[Row, list[str]], object]) -> Block | None:
    """Under the first row that `heads` takes, given its words, for the headings.

    A line of text by itself, or a total, is no record.
    """
    for i, row in enumerate(sheet.rows[:_TOP]):
        words = [headings.words_of(spelled(cell)) for cell in row.cells.values()]
        if len(words) > 1 and heads(row, words):
            rows = [own for own in sheet.rows[i + 1 :] if _is_record(own, row)]
            return table_under(sheet, row, rows) if rows else None
    return None


def _is_record(row: Row, header: Row) -> bool:
    first = next(iter(row.cells.values()))
    is_total = isinstance(first, str) and first.casefold().startswith(("total", "sum"))
    return len(row.cells) > 1 and not is_total and row.cells != header.cells


def titles_of(sheet: Sheet) -> str:
    alone = takewhile(lambda row: len(row.cells) == 1, sheet.rows[:_TOP])
    return " ".join(spelled(cell) for row in alone for cell in row.cells.values())


def column_for(table: Block, role: str, *patterns: re.Pattern[str]) -> Column | None:
    """That to which she gave the role, or else the first with such a heading."""
    headed = (
        c for each in patterns for c in table.columns if not c.role and each.fullmatch(c.words)
    )
    return next(iter(table.given(role)), None) or next(headed, None)


def mark_column(table: Block) -> Column | None:
    """A column that only numbers the rows is the last resort."""
    named = [c for own in (MARK, ANIMAL) for c in table.columns if own.fullmatch(c.words)]
    named.sort(key=lambda column: is_serial(list(column.cells.values())[:50]))
    return next(iter([*table.given("mark"), *(c for c in named if not c.role and c.cells)]), None)


def saying_dead(column: Column) -> set[Cell]:
    return {cell for cell in column.tally if DEAD.search(folded(spelled(cell)))}


def is_said_dead(interview: Interview, name: str, question: str) -> bool:
    options = {"dead": _("It died"), "alive": _("It was alive")}
    return interview.ask(name, question, options) == "dead"


def name_deaths(dead: Collection[Cell], interview: Interview) -> None:
    if dead:
        interview.note(_("Taken for deaths: {fates}."), fates=quotes(sorted(map(spelled, dead))))


def take(
    table: Block, interview: Interview, lines: Collection[int], **roles: Column | None
) -> None:
    for role, column in roles.items():
        if column:
            table.take(interview, _(ROLES[role]), [column], lines)


def count_in(table: Block, column: Column, line: int) -> int:
    """It may be negative."""
    if (count := whole(cell := column.cells.get(line))) is None:
        raise fault(_("At {place}, {cell} is not a whole number."), table.place(column, line), cell)
    return count


def times_of(table: Block, column: Column, interview: Interview) -> dict[int, float]:
    """By line, the year with the part of it that had passed. Each date is worked out once."""
    year_of, known = dating(list(column.tally), interview), dict[Cell | None, float]()
    for line in table.lines:
        if (cell := column.cells.get(line)) not in known:
            check_time()
            known[cell] = year_of(cell, table.place(column, line))
    return {line: known[column.cells.get(line)] for line in table.lines}


def times_in(table: Block, interview: Interview) -> tuple[Column, dict[int, float]]:
    """From the column of years or, failing that, of dates."""
    likely = likeliest_years(table)
    among = [column for column in table.columns if column.holds_years or column in likely]
    column = choose_column(interview, "year", _("Which column holds the years?"), among, likely)
    return column, times_of(table, column, interview)


def animals_in(table: Block, column: Column, interview: Interview) -> dict[str, list[int]]:
    """By mark, its lines. Marks that differ only by case or spaces are named, and asked about."""
    spellings = defaultdict[str, list[str]](list)
    for mark in map(spelled, column.tally):
        spellings[mark.replace(" ", "").casefold()].append(mark)
    usual = {mark: own[0] for own in spellings.values() for mark in own}
    if alike := [" / ".join(map(quoted, own[:3])) for own in spellings.values() if own[1:]]:
        text = _("Marks that differ only by case or spaces: {marks}.", marks=some(alike, 4))
        options = {"same": _("The same animal"), "different": _("Different animals")}
        if interview.ask("marks", text, options, "same") == "same":
            interview.caution("marks", some(alike, 2))
        else:
            usual = {}
    animals, unmarked = defaultdict[str, list[int]](list), []
    for line in table.lines:
        if (cell := column.cells.get(line)) is None or is_missing(cell):
            unmarked.append(line)
        else:
            mark = cell if isinstance(cell, str) else spelled(cell)
            animals[usual.get(mark, mark)].append(line)
    if unmarked:
        reason = _("Left out, as they have no mark: row {rows}.", rows=some(unmarked, 6))
        interview.leave_out(table.part(reason, table.columns, unmarked))
    return animals


def of_one_group(
    table: Block, animals: Mapping[Any, list[int]], interview: Interview
) -> dict[Any, list[int]]:
    """Those of the species that she chooses, and of one sex if she wishes."""
    for column in table.given("group") or [c for c in table.columns if _GROUP.fullmatch(c.words)]:
        if not 1 < len(column.tally) <= 200:
            continue
        groups = {spelled(cell): [cell] for cell in column.tally}
        is_species = headings.SPECIES.search(column.words)
        name, text = (
            "species" if is_species else "group",
            _("Which animals, by {column}?", column=quoted(column.name)),
        )
        chosen = interview.pick(
            name, text, groups, None if is_species else "all", all=_("All together")
        )
        if chosen != "all":
            kept = {a: own for a, own in animals.items() if [column.cells.get(own[-1])] == chosen}
            rest = [line for a, own in animals.items() if a not in kept for line in own]
            others = (name for name, cells in groups.items() if cells != chosen)
            interview.pass_over(others, [table.part("", table.columns, rest)])
            animals = kept
        take(table, interview, [line for own in animals.values() for line in own], group=column)
    return dict(animals)


def young_ages(column: Column | None, interview: Interview) -> set[Any]:
    """The cells of a column of ages that mean an animal in its first summer."""
    words = {c: folded(spelled(c)) for c in (column.tally if column else ()) if not is_missing(c)}
    young = {cell for cell, text in words.items() if _YOUNG.search(text)}
    unclear = [
        cell for cell, text in words.items() if cell not in young and not _ADULT.search(text)
    ]
    if len(unclear) > _MOST_ASKED or (young and all(map(is_value, words))):
        wording = _("Taken to be marked young: {ages}. All other ages count as adult.")
        interview.note(wording, ages=quotes(map(spelled, young)) or "–")
        return young
    options = {"adult": _("A year or more, or not known"), "young": _("Under a year")}
    for i, cell in enumerate(unclear, 1):
        text = _("How old is an animal that is marked at the age {age}?", age=quoted(spelled(cell)))
        guess = "adult" if words[cell] in ("u", "unk", "unknown", "desconocida") else None
        young |= {cell} if interview.ask(f"age-{i}", text, options, guess) == "young" else set()
    return young


def as_histories(
    animals: Iterable[tuple[str, bool, int]], first_year: int, interview: Interview
) -> dict[str, Any]:
    """From each history, whether it was marked young, and how many have it.

    A year with no sighting at all is taken to be one in which nobody looked.
    """
    tally, unseen = Counter[tuple[str, bool, bool]](), 0
    for history, is_young, count in animals:
        if "1" not in history:
            unseen += abs(count)
        elif count:
            tally[history, is_young, count < 0] += count
    if unseen:
        interview.note(_("Animals left out, as they were never seen alive: {count}."), count=unseen)
    if not tally:
        raise InputError(_("The table has no sighting of a marked animal."))
    if len(tally) > MAX_HISTORIES:
        wording = _("There are more than {limit} different histories.")
        raise InputError(wording.format(limit=MAX_HISTORIES))
    check_span(first_year, first_year + (length := len(next(iter(tally))[0])) - 1)
    seen = 0
    for history, _is_young, _is_removed in tally:
        seen |= int(history, 2)
    empty = [first_year + i for i, any_seen in enumerate(f"{seen:0{length}b}") if any_seen == "0"]
    text = _("No animal was seen in {years}. Did anybody look?", years=some(empty))
    options = {"no": _("No: nobody looked"), "yes": _("Yes, and found none")}
    if empty and interview.ask("looked", text, options, "no") == "no":
        interview.note(_("Nobody is taken to have looked in {years}."), years=some(empty))
    else:
        empty = []
    rows = [
        [own, count, *["young"] * young] for (own, young, _gone), count in sorted(tally.items())
    ]
    return {"histories": rows, "first_year": first_year, "unsurveyed": empty}


def check_span(first: int, last: int) -> None:
    if last - first >= MAX_YEARS:
        wording = _("The records run from {first} to {last}: over {limit} years. Is one mistyped?")
        raise InputError(wording.format(first=first, last=last, limit=MAX_YEARS))
