"""What the layouts share: the columns on an animal, and the making of its history."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import Any

from ...language import _
from ...parameters import quoted
from ...records import MAX_HISTORIES, MAX_YEARS
from ...refusal import InputError
from .._cells import headings
from .._cells.numbers import is_missing, is_serial, is_value
from .._grids.sheet import Cell, folded, quotes, some, spelled
from .._interview import Interview
from .._tables.blocks import Block, Column
from .._tables.form import Form

_NAMED = r"( (id|no|nr|num|number|code|numero|codigo))?"
MARK = (
    r"((colou?r|metal|leg|ear|flipper|pit|numero de|no|codigo) )?"
    rf"(ring|band|tag|mark|pit|collar|chip|microchip|transponder|anill[oa]|marca){_NAMED}"
)
HEADINGS = {
    "mark": rf"{MARK}|{headings.INDIVIDUAL.pattern}|(\w+ )?id|name|nombre|code|codigo|bird|ave",
    "age": r"(age|edad|stage|etapa)( (class|code|clase|at|al) ?\w*)?|(ringed|marked) as",
    "fate": r"fate|status|outcome|condition|event|destino|estado|condicion|evento",
    "count": r"freq\w*|frecuencia|n|count|number|numero|animals|animales",
    "group": rf"{headings.SPECIES.pattern}|sexo?",
    "year": rf".*({headings.YEAR.pattern}|{headings.DATE.pattern}).*",
}
_YOUNG = re.compile(rf"{headings.YOUNG.pattern}|^(j|hy|pull\w*|pichon\w*|joven\w*|0)$")
_ADULT = re.compile(rf"^({headings.ADULT.pattern}|(a|ad|ahy|asy|sy)$)")
_NO_DEATH = re.compile(
    r"\b(alive|live|surviv\w+|active|lost|censor\w*|fail\w*|drop\w*|shed|slipped|removed|missing|"
    r"unknown|ongoing|viv[oa]|perdid[oa]|censurad[oa]|bat+er[yi]a?|not dead|no muert[oa])\b"
)
_MOST_ASKED, _MOST_FATES = 8, 12


def form_of(*layouts: tuple[str, ...], also: Iterable[str] = (), **own: str) -> Form:
    """With its `own` headings, and the usual ones for its other roles."""
    roles = dict.fromkeys(chain(own, *layouts, also))
    return Form({role: own.get(role) or HEADINGS[role] for role in roles}, layouts, is_exact=True)


def is_mark(column: Column) -> bool:
    """Whether its heading says ring, tag or the like, which a site's name or code does not."""
    return headings.is_headed(MARK, column.heading)


def mark_column(table: Block) -> Column | None:
    """A column that only numbers the rows is the last resort."""
    named = [c for c in form_of(("mark",)).roles_in(table).get("mark", ()) if c.cells]
    return min(named, key=lambda c: (is_serial([*c.tally][:50]), not is_mark(c)), default=None)


def deaths_in(fate: Column, interview: Interview, *, of_all: bool) -> set[Cell]:
    """The cells that say the animal died. "Battery dead" and "dead pouch young" are asked about.

    So is any unknown word, where the column gives the fate `of_all`.
    """
    dead = headings.saying_dead(fate.tally)
    living = {cell for cell in fate.tally if _NO_DEATH.search(folded(cell))}
    if of_all:
        doubtful = fate.tally.keys() - dead - living
    else:  # A remark of several words may tell of another's death.
        doubtful = {cell for cell in dead if len(spelled(cell).split()) > 2}
    doubtful |= dead & living
    unclear = [cell for cell in fate.tally if cell in doubtful]
    if of_all and len(unclear) > _MOST_FATES:
        wording = _("{column} has too many kinds of fate. Write “dead”, “alive” or “lost”.")
        raise InputError(wording.format(column=quoted(fate.name)))
    options = {"dead": _("It died"), "alive": _("It was alive")}
    for i, cell in enumerate(unclear[:_MOST_FATES], 1):
        text = _("What does {remark} say of the marked animal?", remark=quoted(spelled(cell)))
        is_dead = interview.ask(f"{'fate' if of_all else 'remark'}-{i}", text, options) == "dead"
        dead = dead | {cell} if is_dead else dead - {cell}
    if dead:
        interview.note(_("Taken for deaths: {fates}."), fates=quotes(sorted(map(spelled, dead))))
    return dead


def _no_marks(column: Column, interview: Interview) -> set[Cell]:
    """The likes of "no tag", and perhaps a few words among marks that have digits."""
    blank = {c for c in column.tally if is_missing(c) or headings.UNMARKED.fullmatch(folded(c))}
    words = [c for c in column.tally if c not in blank and not re.search(r"\d", str(c))]
    text = _("Unlike the other marks, and so perhaps remarks: {words}.", words=quotes(words))
    is_doubtful = 0 < 10 * len(words) < len(column.tally)
    return blank | set(words) if is_doubtful and not interview.uses("odd-marks", text) else blank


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
    blank = _no_marks(column, interview)
    for line in table.lines:
        if (cell := column.cells.get(line)) is None or cell in blank:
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
    for column in form_of(("group",)).roles_in(table).get("group", ()):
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
        table.take_roles(interview, [*chain(*animals.values())], {"group": column})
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
