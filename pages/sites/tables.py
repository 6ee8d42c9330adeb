"""The user's sites, corridors and moves, as tables to type in, paste or upload."""

import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from components.blocks import Block, Cell, Grid
from components.money import currency_of, money
from components.page import Editor, Panel, Tab
from model.language import N_, _, capitalised, listed, separators, significant
from model.parameters import Change, quoted
from model.readers import Interview, Sheet, amount, read_columns, spelled
from model.refusal import InputError
from model.sites import Move, Sites
from pages.sites import names
from pages.sites.names import SitesCase

Rows = list[list[Cell]]
Numbered = Mapping[int, Sequence[Cell]]
"""Rows by their numbers, which in a file are the file's."""
Columns = Callable[[Sites], dict[str, str]]
"""Gives, by each column's heading, a pattern for the others that a pasted table may have."""
_FEMALES = r"(adult )?(females?|f)|hembras?( adultas)?"
_MALES = r"(adult )?(males?|m)|machos?( adultos)?"
_SITE = (
    r"(site )?name|sites?|reserve|place|fragment|island|location|population"
    r"|nombre|sitios?|reserva|lugar|isla|zona|poblacion"
)
_FROM, _TO = r"from|source|de|desde|origen", r"to|site|a|hacia|destino"


def _percent(share: float) -> float:
    return significant(100 * share, 9)


class _Row:
    """The cells of a row by their place, refused under their headings."""

    def __init__(self, number: int, cells: Sequence[Cell], columns: Mapping[str, str]) -> None:
        self._number, self._cells, self._headings = number, cells, list(columns)

    def _place(self, column: int) -> str:
        heading = quoted(self._headings[column])
        return _("row {row}, column {column}", row=self._number, column=heading)

    def refusal(self, column: int, wording: str) -> InputError:
        return InputError(wording.format(place=self._place(column), cell=quoted(self.text(column))))

    def text(self, column: int) -> str:
        return " ".join(spelled(self._cells[column]).split())

    def site(self, column: int, p: Sites) -> str:
        """As the table of sites spells it, whatever the case."""
        spellings = {" ".join(name.casefold().split()): name for name in p.names}
        return spellings.get(self.text(column).casefold(), self.text(column))

    def number(self, column: int) -> float | None:
        """Animals, years and money have no three decimals, so thousands are read as on the page."""
        cell = self._cells[column]
        if isinstance(cell, str):
            cell = "".join(sign for sign in cell if unicodedata.category(sign) != "Sc").strip()
        mark = separators()[0] if separators()[1] in str(cell) else None
        return amount(cell, mark, self._place(column)) if self.text(column) else None

    def whole(self, column: int) -> int | None:
        if (value := self.number(column)) is not None and value % 1:
            raise self.refusal(column, _("At {place}, {cell} is not a whole number."))
        return None if value is None else int(value)

    def share(self, column: int, usual: float = 1, most: float = 100) -> float:
        """From a percentage, with or without its sign."""
        text = self.text(column).removesuffix("%").strip()
        cell = text if "%" in self.text(column) else self._cells[column]
        if (value := amount(cell, None, self._place(column)) if text else 100 * usual) > most:
            raise self.refusal(column, _("At {place}, {cell} is too large for this percentage."))
        if 0 < value < 1 and usual and "%" not in self.text(column):
            raise self.refusal(column, _("At {place}, {cell} is under 1%. Type 70 for 70%."))
        return value / 100


def _numbered(p: Sites, rows: Numbered, columns: Columns) -> list[_Row]:
    return [_Row(i, cells, columns(p)) for i, cells in rows.items()]


def _with_rows(p: Sites, **tables: list[Any]) -> dict[str, Any]:
    """A range goes by its row's place, and so cannot outlast a change in the number of rows."""
    resized = tuple(
        f"{name}." for name, rows in tables.items() if len(rows) != len(p.value_at(name))
    )
    lost = [row for row in p.ranges if row[0].startswith(resized)]
    return tables | ({"ranges": [row for row in p.ranges if row not in lost]} if lost else {})


def _site_columns(_p: Sites) -> dict[str, str]:
    return {
        _("Site"): _SITE,
        _("Adult females"): _FEMALES,
        _("Adult males"): _MALES,
        _("Room for adults"): r"room|k|(carrying )?capacity|capacidad( de carga)?",
        _("Births (% of usual)"): r"births",
    }


def _show_sites(case: SitesCase) -> Grid:
    p = case.parameters
    rows: Rows = [[s.name, s.females, s.males, s.room, _percent(s.quality)] for s in p.sites]
    return Grid(list(_site_columns(p)), rows, texts=frozenset({0}))


def _edit_sites(case: SitesCase, rows: Numbered) -> Change:
    """Corridors and moves follow a site that is renamed. Hers are never dropped unasked."""
    p = case.parameters
    sites = [
        {
            "name": row.text(0),
            "females": row.whole(1),
            "males": row.whole(2),
            "room": row.whole(3),
            "quality": row.share(4, most=1000),
        }
        for row in _numbered(p, rows, _site_columns)
    ]
    now = Sites.parse({"sites": sites}).names
    renamed = {old: new for old, new in zip(p.names, now, strict=False) if new not in p.names}
    follows = {name: name for name in p.names if name in now}
    if len(p.names) in (1, len(now)) and len(renamed) == 1:
        follows = renamed | follows
    used = [
        *(name for link in p.links for name in link[:2]),
        *(n for m in p.moves for n in (m.site, m.source)),
    ]
    gone = listed(quoted(name) for name in p.names if name in used and name not in follows)
    if gone and not (case.inherits("links") and case.inherits("moves")):
        wording = _("Corridors or moves still lead to {sites}. Remove or change those rows first.")
        raise InputError(wording.format(sites=gone), "sites")
    links = [[follows[a], follows[b], share] for a, b, share in p.links if {a, b} <= follows.keys()]
    moves = [
        move.as_json() | {"site": follows[move.site], "source": follows.get(move.source or "")}
        for move in p.moves
        if {move.site, move.source or move.site} <= follows.keys()
    ]
    cleared = _("The example's corridors and moves at {sites} were cleared.", sites=gone)
    return Change(_with_rows(p, sites=sites, links=links, moves=moves), (cleared,) * bool(gone))


def _link_columns(_p: Sites) -> dict[str, str]:
    return {
        _("Between"): rf"{_FROM}|site [1a]",
        _("And"): rf"{_TO}|site [2b]",
        _("Young that go each way (%)"): r"percent|porcentaje",
    }


def _show_links(case: SitesCase) -> Grid:
    p = case.parameters
    rows: Rows = [[first, second, _percent(share)] for first, second, share in p.links]
    return Grid(list(_link_columns(p)), rows, menus={0: p.names, 1: p.names})


def _edit_links(case: SitesCase, rows: Numbered) -> Change:
    p = case.parameters
    links = [[r.site(0, p), r.site(1, p), r.share(2, 0)] for r in _numbered(p, rows, _link_columns)]
    return Change(_with_rows(p, links=links))


def _move_columns(p: Sites) -> dict[str, str]:
    first, last = _("First year"), _("Last year")
    if not p.start_year:
        first, last = _("First year (0 is now)"), _("Last year, if repeated")
    return {
        _("From"): _FROM,
        _("To"): _TO,
        _("Females"): _FEMALES,
        _("Males"): _MALES,
        first: r"(first )?year|start|(primer )?ano",
        last: r"(last|final) year|(ultimo ano|ano final)",
        _("Every (years)"): r"every|cada",
        _("Survive it (%)"): r"survival|supervivencia",
        _("Cost of each"): r"cost( each| (for each|per) animal)?|cost[oe]( por animal)?",
        _("Name"): r"name|nombre",
    }


def _outside() -> str:
    return _("(outside)")


def _move_row(p: Sites, move: Move) -> list[Cell]:
    start, is_repeated = p.start_year or 0, move.until is not None
    years = start + move.year, start + move.until - 1 if move.until else None
    ends = move.source or _outside(), move.site, move.females, move.males
    terms = move.every if is_repeated else None, _percent(move.survival), move.cost or None
    return [*ends, *years, *terms, move.name]


def _show_moves(case: SitesCase) -> Grid:
    p, headings = case.parameters, list(_move_columns(case.parameters))
    headings[8] += f" ({currency_of(case)})" * bool(currency_of(case))
    menus = {0: [_outside(), *p.names], 1: p.names}
    return Grid(headings, [_move_row(p, m) for m in p.moves], menus=menus, texts=frozenset({9}))


def _year(p: Sites, row: _Row, column: int) -> int | None:
    """After the start."""
    if (year := row.whole(column)) is None:
        return None
    if p.start_year and year < p.start_year:
        raise row.refusal(
            column, _("At {place}, {cell} is before the start. Type a later calendar year.")
        )
    if not p.start_year and year > 1000:
        wording = _(
            "At {place}, {cell} is a calendar year. Count the years from now, or first set "
            "“Year of the start” above."
        )
        raise row.refusal(column, wording)
    return year - (p.start_year or 0)


def _move(p: Sites, row: _Row) -> dict[str, Any]:
    source, first, last, every = row.site(0, p), _year(p, row, 4), _year(p, row, 5), row.whole(6)
    is_outside = source not in p.names and source.casefold().strip("()") in (
        "",
        "outside",
        _outside().strip("()"),
    )
    if last is None and every:  # Repeated, then, for as long as is shown.
        last = max(p.years - 1, first or 0)
    return {
        "name": row.text(9),
        "site": row.site(1, p),
        "source": None if is_outside else source,
        "females": row.whole(2) or 0,
        "males": row.whole(3) or 0,
        "year": names.earliest_year(p) if first is None else first,
        "until": None if last is None else last + 1,
        "every": 1 if every is None else every,
        "survival": row.share(7),
        "cost": row.number(8) or 0,
    }


def _edit_moves(case: SitesCase, rows: Numbered) -> Change:
    p = case.parameters
    return Change(_with_rows(p, moves=[_move(p, r) for r in _numbered(p, rows, _move_columns)]))


def _plan_in_words(case: SitesCase) -> list[Block]:
    p = case.parameters
    cost = [_("In all it costs {cost}.", cost=money(case, p.cost))] * bool(p.cost)
    return [*(f"{capitalised(names.described(p, move))}." for move in p.plan), *cost]


def _editor(
    kind: str,
    show: Callable[[SitesCase], Grid],
    edit: Callable[[SitesCase, Numbered], Change],
    columns: Columns,
    needed: Sequence[int],
    added: Sequence[int] = (),
) -> Editor:
    def take(case: SitesCase, sheets: list[Sheet], interview: Interview) -> Change:
        rows = read_columns(sheets, interview, columns(case.parameters), needed, added)
        change = edit(case, rows)
        read = _("The table was read, and takes the place of the one before.")
        return Change(change.values, (read, *change.notes))

    def typed(case: SitesCase, rows: Rows) -> Change:
        return edit(case, dict(enumerate(rows, 1)))

    optional = frozenset(range(len(columns(Sites())))) - set(needed)
    return Editor(show, typed, open_ended=True, kinds=[kind], take=take, optional=optional)


TAB = Tab(
    "data",
    N_("Your sites and moves"),
    [
        Panel(
            "sites",
            N_("Sites"),
            intro=N_(
                "Double-click a cell to type. Room is the most adults, of both sexes, that a site "
                "can hold. A site for a reintroduction starts with 0 females and 0 males."
            ),
            editor=_editor("sites", _show_sites, _edit_sites, _site_columns, (0, 1, 2), (1, 2, 3)),
            live=lambda _case: True,
            wide=True,
        ),
        Panel(
            "moves",
            N_("Releases and moves"),
            _plan_in_words,
            N_(
                "Adults brought to a site: from another one, or, with “From” empty, unrelated ones "
                "from outside. The numbers are for each time. For one time only, leave “Last year” "
                "and “Every” empty."
            ),
            controls=["start_year"],
            editor=_editor("moves", _show_moves, _edit_moves, _move_columns, (1, 2, 3)),
            live=lambda _case: True,
            wide=True,
        ),
        Panel(
            "corridors",
            N_("Corridors"),
            intro=N_(
                "The share of the young that cross by themselves at age 1. A row serves both ways."
            ),
            editor=_editor("links", _show_links, _edit_links, _link_columns, (0, 1, 2)),
            when=lambda case: len(case.parameters.sites) > 1,
            live=lambda _case: True,
            wide=True,
        ),
    ],
)
