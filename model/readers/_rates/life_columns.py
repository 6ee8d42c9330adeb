"""Finding a life table on a sheet, and which of its columns holds what."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from ...matrix.parameters import MAX_STAGES
from ...refusal import InputError
from .._cells.ages import age_in
from .._cells.headings import is_extra
from .._cells.numbers import is_word, mark_of_rates, readings
from .._grids.sheet import Cell, Row, Sheet, fault, folded, spelled
from .._interview import Part
from .._tables.headed import possible_headers, run_under

_SYMBOLS = {
    "x": "age",
    **dict.fromkeys(("l", "lx"), "l"),
    **dict.fromkeys(("n", "nx", "ax"), "alive"),
    **dict.fromkeys(("p", "px", "gx"), "p"),
    **dict.fromkeys(("s", "sx"), "survival"),
    **dict.fromkeys(("q", "qx"), "q"),
    **dict.fromkeys(("m", "mx", "b", "bx"), "m"),
    **dict.fromkeys(("f", "fx"), "F"),
}
_WORDS = {
    # "Age 0" is a stage, and no column of ages.
    "age": r"^(ages?|edad(es)?|(clase|grupo|intervalo) de edad)(?!( class)? \d)( (?!specific)|$)",
    "m": r"daughter|hijas|crias hembras?|"
    r"female (offspring|young|births|eggs|calves|pups|lambs|kids|fawns|cubs|chicks)",
    "fecundity": r"fecund|fertil|maternity|maternidad",
    "young": r"offspring|young|eggs|births|litter|clutch|calves|pups|cubs|chicks|fledg|seeds|lambs|"
    r"crias|huevos|nacimientos|camada|nidada|semillas|hijos|descend|natalidad|pollos",
    "l": r"survivorship|cumulative surv|surviv\w+ (to age|from birth)|supervivencia acumulada",
    "p": r"(annual|yearly|specific) surv|survival (rate|prob)|(super|sobre)vivencia anual|"
    r"(tasa|probabilidad) de (super|sobre)vivencia",
    "alive": r"survivors|alive|living|^number( surviving| of \w+)?$|vivientes|\bviv[oa]s|^numero",
    "survival": r"surviv|^surv$|vivencia",
    "q": r"mortalit|mortalidad",
}
_STEPS = re.compile(
    r"(class|clase|intervalo?|time|tiempo|t|(year|day|week|month|ano|dia|semana)s?|mes)( .*)?"
)
_TAG = re.compile(r"(\w+ )?id|tag|ring|individu\w+")
SURVIVAL = ("l", "alive", "p", "survival", "q")
BIRTHS = ("m", "fecundity", "young", "F")
"""Each in the order of preference."""


@dataclass(frozen=True)
class LifeTable:
    sheet: Sheet
    headings: dict[int, str]
    """With their units."""
    roles: dict[int, str]
    age: int
    rows: list[Row]
    across: bool = False
    """The ages run across the sheet, so the rows here are its columns."""
    header: Row | None = None

    @cached_property
    def mark(self) -> str | None:
        """The decimal mark."""
        return mark_of_rates(self.sheet, (r.cells.get(c) for r in self.rows for c in self.roles))

    def columns(self, roles: tuple[str, ...]) -> list[int]:
        """The likeliest first. Lx, with a capital, is often the mean of two lx."""
        found = (column for column, role in self.roles.items() if role in roles)
        return sorted(found, key=lambda c: (roles.index(self.roles[c]), self.headings[c][0] == "L"))

    def numeric_columns(self) -> list[int]:
        """All but the ages, beginning with those whose heading is not known."""
        found = (
            column
            for column in self.headings
            if column != self.age and any(readings(row.cells.get(column)) for row in self.rows)
        )
        return sorted(found, key=lambda column: column in self.roles)

    def place(self, row: Row, column: int) -> str:
        if self.across:
            return self.sheet.place(Row(column, {}), row.number)
        return self.sheet.place(row, column)

    def fault(self, row: Row, column: int, wording: str) -> InputError:
        return fault(wording, self.place(row, column), row.cells.get(column))

    def part(self, role: str, columns: Collection[int], rows: Iterable[int] = ()) -> Part:
        lines = list(rows) or [row.number for row in self.rows]
        return Part.along(self.sheet, role, lines, columns, self.across)

    def groups(self) -> dict[str, "LifeTable"]:
        """One table for each site, sex or year, where the ages start again for each."""
        if len({row.cells.get(self.age) for row in self.rows}) < len(self.rows):
            for column in [c for c in self.headings if c not in self.roles][:5]:
                groups: dict[str, list[Row]] = {}
                name = ""
                for row in self.rows:
                    name = spelled(row.cells.get(column)) or name
                    groups.setdefault(name, []).append(row)
                ages = [[row.cells.get(self.age) for row in rows] for rows in groups.values()]
                if all(1 < len(set(each)) == len(each) for each in ages):
                    return {name: replace(self, rows=rows) for name, rows in groups.items()}
        return {"": self}


def find_life_table(sheet: Sheet) -> LifeTable | None:
    found = _under_headings(sheet, sheet.rows)
    if found or len(sheet.rows) > 30:
        return found
    columns: dict[int, dict[int, Cell]] = {}
    for row in sheet.rows:
        for column, cell in row.cells.items():
            columns.setdefault(column, {})[row.number] = cell
    found = _under_headings(sheet, [Row(*column) for column in sorted(columns.items())])
    return found and replace(found, across=True)


def names_rates(headings: list[str]) -> bool:
    """Whether these head a column of survival and one of births, and so are not stages."""
    roles = {_role(heading) for heading in headings if len(heading) > 1}
    return bool(roles & {"l", "p", "q", "survival"} and roles & {"m", "fecundity", "F"})


def names_ages(headings: list[str]) -> bool:
    """Whether these head a column of ages and one of rates."""
    roles = set(map(_role, headings))
    return "age" in roles and bool(roles & {*SURVIVAL, "m", "fecundity"})


def names_daughters(heading: str) -> bool:
    """Whether a heading of births says that they are daughters alone, as mx does by convention."""
    words = folded(heading)
    if re.search(r"\b(males?|sons?|machos?|hijos)\b", words):
        return False
    return bool(re.search(rf"^m$|\bm ?x\b|{_WORDS['m']}", words))


def _role(heading: str) -> str:
    words = re.sub(r"\b([a-z]) x\b", r"\1x", folded(heading).removeprefix("1000"))
    symbols = [word for word in words.split() if word in _SYMBOLS and len(word) == 2]
    if len(symbols) > 1 or re.search(r"lx ?[mb]x|^x [lm]x", words):
        return ""  # A product, such as lx·mx.
    bare = re.sub(r"\b([a-z]) x\b", r"\1x", folded(re.sub(r"[(\[](?!x\)).*", "", heading)))
    if role := _SYMBOLS.get(symbols[0] if symbols else bare):
        return role
    return next((role for role, pattern in _WORDS.items() if re.search(pattern, words)), "")


def _under_headings(sheet: Sheet, rows: list[Row]) -> LifeTable | None:
    for header in possible_headers(rows):
        cells = header.cells.values()
        if len(cells) > 60 or sum(map(is_word, cells)) < 2:
            continue
        headings = {column: spelled(cell) for column, cell in header.cells.items()}
        roles = {column: role for column, text in headings.items() if (role := _role(text))}
        age = next((column for column, role in roles.items() if role == "age"), None)
        kinds = set(roles.values())
        clear = kinds & {"l", "p", "q"} or (kinds & set(SURVIVAL) and kinds & set(BIRTHS))
        first = min(headings)
        implied = age is None and kinds & {"l", "m"} and _STEPS.fullmatch(folded(headings[first]))
        if implied and kinds & {"l", "alive"}:
            age, roles = first, roles | {first: "age"}
        tagged = not kinds & {"l", "m"} and _TAG.fullmatch(folded(headings[first]))
        if age is None or tagged or not (clear or age == first):
            continue
        run = run_under(header, rows[: 50 * MAX_STAGES])
        for units in run.units:
            headings |= {
                c: f"{h} {units.cells[c]}" for c, h in headings.items() if c in units.cells
            }
        body = _body(run.rows, age, [c for c in (roles if clear else headings) if c != age])
        ages = [each.start for row in body if (each := age_in(row.cells.get(age)))]
        if implied and min(ages, default=0) > MAX_STAGES:
            continue  # Calendar years.
        rising = sum(after > before for before, after in pairwise(ages))
        falling = all(after < before for before, after in pairwise(ages))
        # Records of individuals have ages too, but not in order, or not once each.
        once = len(set(ages)) == len(ages) and "l" in kinds
        table = LifeTable(sheet, headings, roles, age, body, header=header)
        if not clear and not _may_hold_rates(table, ages):
            continue
        if len(ages) > 1 and (once or falling or rising >= 0.6 * (len(ages) - 1)):
            return table
        if len(ages) > 1 and kinds & {"l", "m"} and len(table.groups()) > 1:
            return table
    return None


def _may_hold_rates(table: LifeTable, ages: list[float]) -> bool:
    """Under unknown headings: a row for each age, and a column that could be survival.

    A square may be a matrix with numbered stages, so it is left to be read as one.
    """
    columns = table.numeric_columns()
    named = all(is_word(table.headings[c]) and table.roles.get(c) != "age" for c in columns)
    if not (named and 2 <= len(columns) != len(ages) == len(set(ages)) > 2):
        return False
    for column in columns:
        found = (readings(row.cells.get(column)) for row in table.rows)
        values = [min(each.values()) for each in found if each]
        if max(values) <= 1 or values == sorted(values, reverse=True):
            return True
    return bool(table.columns(SURVIVAL))


def _body(rows: list[Row], age: int, rates: list[int]) -> list[Row]:
    """Down to the sums or the notes. A row with rates and a bad age is kept, to be refused."""
    body: list[Row] = []
    spacing = rows[1].number - rows[0].number if len(rows) > 1 else 1
    for row, following in pairwise([*rows, Row(0, {})]):
        cell = row.cells.get(age)
        if not age_in(cell):
            filled = sum(bool(readings(row.cells.get(column))) for column in rates)
            is_note = cell is None or filled < min(2, len(rates)) or is_extra(cell)
            apart = body and row.number - body[-1].number > spacing
            if apart or (is_note and not age_in(following.cells.get(age))):
                break
        body.append(row)
    return body
