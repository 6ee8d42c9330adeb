"""A life table as a matrix, whose growth rate solves the Euler–Lotka equation.

Females are counted just before breeding, in a class for each age from one step on, so a class's
births are its daughters times the survival of the newborn (Caswell 2001, Matrix Population Models).
"""

from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from ...language import N_, _, percent
from ...matrix.parameters import MAX_STAGES
from ...parameters import quoted
from ...refusal import InputError
from .._cells.ages import Age, age_in, ask_step, unit_in
from .._cells.numbers import amount, is_missing, size_of
from .._grids.sheet import Row, folded
from .._interview import Interview
from .._tables.headed import check_widths, chosen_lines
from .life_columns import BIRTHS, SURVIVAL, LifeTable, names_daughters

_COLUMNS = {
    "survival": (
        SURVIVAL,
        "unknown",
        N_("Which column gives survival?"),
        N_("This life table has no survival. Add a column with the number alive at each age."),
    ),
    "births": (
        BIRTHS,
        "young",
        N_("Which column gives births?"),
        N_("This life table has no births. Add a column with the young for each female."),
    ),
}
_CHOICES = {
    "survival-is": (
        N_("What does the column of survival give?"),
        {"from-birth": N_("Survival from birth (l)"), "each-step": N_("Survival to the next age")},
    ),
    "young": (
        N_("Which young does {column} count?"),
        {"daughters": N_("Daughters only"), "both-sexes": N_("Both sexes, so half are daughters")},
    ),
    "births-are": (
        N_("Does {column} count the young at birth, or only those alive at the next count?"),
        {"born": N_("All young born"), "surviving": N_("Only those that survive")},
    ),
    "first-age": (
        N_("The table gives no survival from birth to its first age. What is that age?"),
        {
            "newborn": N_("The newborn: its ages count from 1"),
            "recruits": N_("Recruits: the births count only young that reach it"),
        },
    ),
    "last-age": (
        N_("What happens after the last age?"),
        {"die": N_("None live longer"), "live-on": N_("They live on, at the same rates")},
    ),
}


def read_life_table(table: LifeTable, interview: Interview) -> dict[str, Any]:
    """The values of `matrix`, `births`, `stages` and `time_step`."""
    if not table.across:
        lines = chosen_lines(table.sheet, table.header, [r.number for r in table.rows], interview)
        table = replace(table, rows=[row for row in table.rows if row.number in lines])
    check_widths(table.header, table.rows)
    groups, text = table.groups(), _("Which life table is meant?")
    table = groups.pop(interview.ask("group", text, {name: name for name in groups}))
    interview.pass_over(groups, (other.part("", other.headings) for other in groups.values()))
    places = {column: table.part(quoted(text), [column]) for column, text in table.headings.items()}
    given = {
        column: interview.role_given(place, ("age", *_COLUMNS)) for column, place in places.items()
    }
    age = next((column for column in given if given[column] == "age"), table.age)
    table, ages, width = _by_age(replace(table, age=age))
    table, alive = _column(table, interview, "survival", given, {age})
    survival, to_first = _survival(table, alive, ages[0].start, interview)
    deaths = [c for c in table.columns(BIRTHS) if _is_death_rate(table, c, survival, width)]
    table, births_column = _column(table, interview, "births", given, {age, alive, *deaths})
    for role, column in ((_("Age"), age), (_("Survival"), alive), (_("Births"), births_column)):
        interview.parts.append(table.part(role, [column]))
    if table.header:
        interview.parts.append(table.part(_("Headings"), table.headings, [table.header.number]))
    last = len(survival) - 1
    young = [_number(table, row, births_column, blank=0) for row in table.rows[: last + 1]]

    role, heading = table.roles[births_column], table.headings[births_column]
    if _ask(interview, "young", _sex_of_young(heading), heading) == "both-sexes":
        young = [each / 2 for each in young]
        interview.notes.append(_("Half of the young were taken to be daughters."))
    unclear = role == "F" or (ages[0].start == 0 and young[0] > 0)
    births_are = _ask(interview, "births-are", None if unclear else "born", heading)
    survival[last] = _after_last_age(survival, ages[last], interview)
    starts = [age.start for age in ages[: last + 1]]
    if births_are == "born":
        before = _steps_before(starts[0], width, to_first, interview)
        newborn, *survival = [(to_first or 1) ** (1 / max(before, 1))] * before + survival
        at_birth, *young = [0.0] * before + young
        starts = [starts[0] + (k - before) * width for k in range(1, len(young) + 1)]
        if at_birth >= 1 or not young:
            raise InputError(
                _("In this life table only the newborn breed, or they replace themselves at birth.")
            )
        young = [each * newborn / (1 - at_birth) for each in young]
        interview.notes.append(
            _(
                "The life table became a matrix of females counted just before breeding, so its "
                "births include the survival of the newborn."
            )
        )
    unit = unit_in(table.headings[table.age]) or next((a.unit for a in ages if a.unit), 1.0)
    return _leslie(starts, survival, young) | {"time_step": ask_step(interview, width * unit)}


def _ask(interview: Interview, name: str, guess: str | None, heading: str = "") -> str:
    text, options = _CHOICES[name]
    labels = {key: _(label) for key, label in options.items()}
    return interview.ask(name, _(text).format(column=quoted(heading)), labels, guess)


def _by_age(table: LifeTable) -> tuple[LifeTable, list[Age], float]:
    """The table in order of age, its ages, and how far apart they are."""
    aged = []
    for row in table.rows:
        if not (age := age_in(row.cells.get(table.age))):
            raise table.fault(row, table.age, _("At {place}, {cell} is not an age."))
        aged.append((age, row))
    if len(aged) < 2:
        raise InputError(
            _("A life table needs a row for each age, with survival (lx) and births (mx).")
        )
    aged.sort(key=lambda pair: pair[0].start)
    width = aged[1][0].start - aged[0][0].start
    for (before, _row), (age, row) in pairwise(aged):
        if not width or abs(age.start - before.start - width) > 0.02 * width:
            wording = _(
                "At {place} an age is repeated or skipped. A life table needs one row for each "
                "age, at even intervals."
            )
            raise table.fault(row, table.age, wording)
    if aged[-1][0].start / width > MAX_STAGES or len(aged) > MAX_STAGES + 1:
        wording = _("The life table has too many ages: the limit is {limit}.")
        raise InputError(wording.format(limit=MAX_STAGES))
    return replace(table, rows=[row for _age, row in aged]), [age for age, _row in aged], width


def _column(
    table: LifeTable, interview: Interview, name: str, given: Mapping[int, str], taken: set[int]
) -> tuple[LifeTable, int]:
    """That of "survival" or "births", and the table with a role for it. `given` are the user's."""
    roles, unknown, text, lacking = _COLUMNS[name]
    free = {column for column in table.headings if not given[column] and column not in taken}
    filled = (c for c in table.columns(roles) if any(c in row.cells for row in table.rows))
    known = [c for c in given if given[c] == name] or [c for c in filled if c in free]
    if name == "births" and not known and (deaths := taken.intersection(table.columns(roles))):
        wording = _("{name} is a death rate, not births. Add a column of young for each female.")
        raise InputError(wording.format(name=quoted(table.headings[min(deaths)])))
    columns: dict[str, int] = {}
    for column in known or [c for c in table.numeric_columns() if c in free]:
        heading = table.headings[column]
        columns[f"{heading} ({column + 1})" if heading in columns else heading] = column
    # Two of a kind, such as lx of females and of males, leave it open.
    best, *others = [*columns, ""]
    rivals = [
        k for k in others[:-1] if table.roles.get(columns[k]) == table.roles.get(columns[best])
    ]
    sure = known and all(best[0] == "l" and key in ("Lx", "L(x)", "L_x", "L") for key in rivals)
    own = {} if known else {"none": _("None of these")}
    chosen = interview.pick(name, _(text), columns, known[0] if sure else None, **own)
    if isinstance(chosen, str):
        raise InputError(_(lacking))
    role = table.roles[chosen] if table.roles.get(chosen) in roles else unknown
    return replace(table, roles=table.roles | {chosen: role}), chosen


def _is_death_rate(table: LifeTable, column: int, survival: list[float], width: float) -> bool:
    """Tables of people have mx for the deaths a year among those alive, which survival implies."""
    given = (size_of(row.cells.get(column)) * width for row in table.rows)
    ratios = [m * (1 + p) / (2 - 2 * p) for m, p in zip(given, survival, strict=False) if 0 < p < 1]
    return len(ratios) > 1 and sum(abs(ratio - 1) <= 0.15 for ratio in ratios) > 0.7 * len(ratios)


def _number(table: LifeTable, row: Row, column: int, blank: float | None = None) -> float:
    cell = row.cells.get(column)
    if blank is not None and cell in (None, "-", "–", "—"):
        return blank
    return amount(cell, table.mark, table.place(row, column))


def _survival(
    table: LifeTable, column: int, first_age: float, interview: Interview
) -> tuple[list[float], float | None]:
    """From each age that any reach to the next, NaN if not given; and from birth to the first."""
    rows, role = table.rows, table.roles[column]
    end = rows[-1].cells.get(column)
    open_ended = role not in ("l", "alive") and (end is None or is_missing(end))
    values = [_number(table, row, column) for row in rows[: len(rows) - open_ended]]
    heading = table.headings[column]
    if max(values) > 1 and (out_of := 100 if "%" in heading else 1000 * ("1000" in heading)):
        values = [value / out_of for value in values]
    if role in ("survival", "unknown"):
        falls = all(after <= before for before, after in pairwise(values)) and not open_ended
        guess = "from-birth" if values[0] >= 1 else "each-step" if first_age == 0 else None
        guess = None if role == "unknown" and values[0] != 1 else guess
        guess = guess if falls else "each-step"
        role = "l" if _ask(interview, "survival-is", guess) == "from-birth" else "p"
    to_first = None
    if role in ("l", "alive"):
        if role == "l" and first_age > 0 and values[0] < 1:
            to_first = values[0]
        if not values[0]:
            raise table.fault(rows[0], column, _("At {place} nobody is alive."))
        wording = _("At {place} more are alive than at the age before, which cannot be.")
        for row, (before, after) in zip(rows[1:], pairwise(values), strict=False):
            if after > before:
                raise table.fault(row, column, wording)
        steps = [after / before for before, after in pairwise(values) if before]
    else:
        wording = _("At {place} a chance of surviving or dying is above 1. Give it as 0 to 1.")
        for row, value in zip(rows, values, strict=False):
            if value > 1:
                raise table.fault(row, column, wording)
        steps = [1 - value for value in values] if role == "q" else values
    steps = [*steps, np.nan][: len(rows)]
    return steps[: steps.index(0) + 1] if 0 in steps else steps, to_first


def _sex_of_young(heading: str) -> str | None:
    """Only what the heading says: to count sons as daughters can turn a decline into growth."""
    if any(words in folded(heading) for words in ("both", "ambos")):
        return "both-sexes"
    return "daughters" if names_daughters(heading) else None


def _after_last_age(survival: list[float], age: Age, interview: Interview) -> float:
    """The share of the last class that stays in it."""
    given, guess = not np.isnan(survival[-1]), "live-on" if age.is_open else "die"
    if survival[-1] == 0 or _ask(interview, "last-age", guess) == "die":
        if given and survival[-1]:
            interview.caution("last-age", percent(survival[-1]))
        return 0.0
    if not given:
        interview.notes.append(_("The last age was given the survival of the one before it."))
    return survival[-1 if given else -2]


def _steps_before(start: float, width: float, to_first: float | None, interview: Interview) -> int:
    """From birth to the table's first age."""
    steps = start / width
    if start and to_first is None and _ask(interview, "first-age", None) == "newborn":
        return 0
    if abs(steps - round(steps)) > 0.02:
        raise InputError(_("The ages of a life table must be whole steps from birth: 0, 1, 2, …"))
    if round(steps) > 1:
        interview.notes.append(_("Survival up to the first age given was spread evenly."))
    return round(steps)


def _leslie(ages: list[float], survival: list[float], young: list[float]) -> dict[str, Any]:
    births = np.zeros((len(ages), len(ages)))
    births[0] = young
    matrix = births + np.diag(survival[:-1], -1)
    matrix[-1, -1] += survival[-1]
    stages = [_("Age {age}").format(age=f"{age:g}") for age in ages]
    stages[-1] += "+" if survival[-1] else ""
    return {"matrix": matrix.tolist(), "births": births.tolist(), "stages": stages}
