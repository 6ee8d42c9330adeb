"""A kind of table whose columns are known by their headings.

A new kind needs only a `Form`, and a function from its columns to parameters.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from ...language import _, listed
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._cells.headings import is_headed
from .._cells.numbers import is_word
from .._grids.sheet import Row, Sheet, folded, spelled
from .._interview import ROLES, Interview
from .blocks import Block, Column
from .from_runs import table_of, tables_in
from .headed import possible_headers, run_under

_WIDEST = 300
"""The columns in which headings are looked for."""


def table_under(sheet: Sheet, header: Row | None) -> Block:
    return table_of(sheet, run_under(header, sheet.rows))


def table_headed(sheet: Sheet, heads: Callable[[Row], object]) -> Block | None:
    """Under the first row that `heads` takes for the headings."""
    header = next(filter(heads, possible_headers(sheet.rows)), None)
    return table if header and (table := table_under(sheet, header)).lines else None


@dataclass(frozen=True)
class Form:
    headings: Mapping[str, str]
    """For each role, a pattern to find in a `folded` heading. The first that fits wins."""
    layouts: Sequence[tuple[str, ...]]
    """The sets of roles that are enough, best first. The first serves without headings."""
    is_exact: bool = False
    """Whether a pattern must fit all of a heading but its unit."""

    def role_of(self, heading: str) -> str:
        check_time()
        for role, words in self.headings.items():
            if is_headed(words, heading) if self.is_exact else re.search(words, folded(heading)):
                return role
        return ""

    def layout_among(self, roles: Collection[str]) -> tuple[str, ...]:
        return next((each for each in self.layouts if all(role in roles for role in each)), ())

    def roles_in(self, table: Block) -> dict[str, list[Column]]:
        """By role, the columns to which the user gave it, or else those that are so headed."""
        found = defaultdict[str, list[Column]](list)
        for column in table.columns:
            found[column.role or self.role_of(column.heading)].append(column)
        return {role: table.given(role) or own for role, own in found.items() if role}

    def columns_of(self, table: Block) -> dict[str, list[Column]]:
        """As `roles_in`, for the best layout that the table has."""
        found = self.roles_in(table)
        return {role: found[role] for role in self.layout_among(found)}

    def fits(self, sheets: Sequence[Sheet]) -> bool:
        return any(map(self.columns_of, tables_in(sheets)))

    def heads(self, row: Row) -> bool:
        words = filter(is_word, islice(row.cells.values(), _WIDEST))
        return bool(self.layout_among({self.role_of(spelled(cell)) for cell in words}))

    def table_in(self, sheet: Sheet) -> Block | None:
        return table_headed(sheet, self.heads)

    def first_of_each(self, table: Block) -> dict[str, Column]:
        return {role: own[0] for role, own in self.roles_in(table).items()}

    def open(self, table: Block, interview: Interview) -> dict[str, Column]:
        """As `first_of_each`, once the user has had her say. It has the roles of a layout."""
        table.open(interview, *self.headings)
        if not self.layout_among(found := self.first_of_each(table)):
            raise no_column_for(role for role in self.layouts[0] if role not in found)
        return found


def no_column_for(roles: Iterable[str]) -> InputError:
    wording = _("No column is marked as {roles}. Choose it in the menus above the table.")
    return InputError(
        wording.format(roles=listed(quoted(_(ROLES.get(role, role))) for role in roles))
    )
