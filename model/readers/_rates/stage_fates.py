"""A matrix from a row for each individual: its stage, its stage a year later, and its young."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...language import _
from ...matrix.parameters import MAX_STAGES
from ...named_counts import same_name
from ...parameters import quoted
from ...refusal import InputError
from ...risk.parameters import MAX_ENVIRONMENTS
from .._cells.headings import DEAD, STAGE, YEAR, saying_dead
from .._cells.numbers import is_missing
from .._grids.sheet import Sheet, folded, quotes, some, spelled
from .._interview import ROLES, Interview
from .._tables.blocks import Block, Column
from .._tables.form import Form
from .entries import ReadMatrix

_FORM = Form(
    {
        "from": rf"(size )?{STAGE.pattern}( (t|now|actual))?",
        "fate": r"fate|destino|next (stage|year)|(stage|etapa) (next|t 1|siguiente)( year)?",
        "births": r"offspring|young|recruits|seedlings|babies|crias|reclutas|plantulas|"
        r"descendientes",
        "year": YEAR.pattern,
    },
    [("from", "fate")],
    is_exact=True,
)
_FEW = 5


def find_stage_fates(sheet: Sheet) -> Block | None:
    """A list of rates has the same two columns, but no death among its fates."""
    table = _FORM.table_in(sheet)
    return table if table and saying_dead(_FORM.first_of_each(table)["fate"].tally) else None


def _stages(
    names: dict[str, str], moves: Sequence[tuple[str, str]], interview: Interview
) -> list[str]:
    """In the file's order, but for the one that the young enter."""
    entered = {fate for stage, fate in moves if fate != stage}
    likely = next((key for key in names if key not in entered), next(iter(names)))
    options = {name: name for name in names.values()}
    first = interview.ask(
        "first-stage", _("Which stage do the young enter?"), options, names[likely]
    )
    if closed := [name for key, name in names.items() if key not in entered and name != first]:
        interview.caution("closed-stage", quotes(closed, 3), grave=True)
    return sorted(names, key=lambda key: names[key] != first)


def _young(
    table: Block, column: Column | None, lines: list[int], interview: Interview
) -> list[float]:
    if column is None:
        interview.note(_("No column of young was found, so the matrix has no births."))
        return [0.0] * len(lines)
    mark = table.mark_of([column])
    if any(line not in column.cells for line in lines):
        interview.note(_("Where no young are given, there were none."))
    return [table.amount(column, line, mark, column.cells.get(line, 0.0)) for line in lines]


def read_stage_fates(table: Block, interview: Interview) -> list[ReadMatrix]:
    """One for each year, if there is a column of them."""
    columns = _FORM.open(table, interview)
    stage, fate = columns["from"], columns["fate"]
    births, year = columns.get("births"), columns.get("year")
    needed = [column for column in (stage, fate, year) if column]
    unknown = {n for n in table.lines for c in needed if is_missing(c.cells.get(n, "NA"))}
    reason = _(
        "Left out, as the stage, the fate or the year is not known: row {rows}.",
        rows=some(sorted(unknown), 6),
    )
    interview.leave_out(*[table.part(reason, table.columns, unknown)] * bool(unknown))
    lines = [line for line in table.lines if line not in unknown]
    moves = [(same_name(spelled(stage.cells[n])), same_name(spelled(fate.cells[n]))) for n in lines]
    names = {key: spelled(stage.cells[n]) for n, (key, _fate) in zip(lines, moves, strict=True)}
    for line, (_own, to) in zip(lines, moves, strict=True):
        if to not in names and not DEAD.search(folded(to)):
            wording = _(
                "At {place}, the fate {cell} is neither “dead” nor a stage that any row starts "
                "in. Leave it blank if it is not known."
            )
            raise table.fault(fate, line, wording)
    if not 0 < len(names) <= MAX_STAGES:
        raise InputError(_("Give from 1 to {limit} stages.", limit=MAX_STAGES))
    order, young = _stages(names, moves, interview), _young(table, births, lines, interview)
    place, size = {key: i for i, key in enumerate(order)}, len(order)
    # For each year: the moves, and under them a row of the young and one of the individuals.
    tallies = defaultdict[str, np.ndarray](lambda: np.zeros((size + 2, size)))
    for line, (own, to), born in zip(lines, moves, young, strict=True):
        tally = tallies[spelled(year.cells[line]) if year else ""]
        tally[size:, place[own]] += (born, 1)
        tally[place.get(to, 0), place[own]] += to in place
        if len(tallies) > MAX_ENVIRONMENTS:
            raise InputError(_("There are more than {limit} years.", limit=MAX_ENVIRONMENTS))
    pooled = np.sum(list(tallies.values()), axis=0)
    if few := [names[key] for key, count in zip(order, pooled[-1], strict=True) if count < _FEW]:
        interview.note(
            _("Fewer than {count} individuals give the rates of {stages}."),
            count=_FEW,
            stages=quotes(few),
        )
    parts = tuple(table.part(_(ROLES[role]), [c], lines) for role, c in columns.items())
    found = []
    for title, tally in sorted(tallies.items()):
        if not tally[-1].all():
            wording = _("In {year} a stage had no individuals, and takes its rates from all years.")
            interview.note(wording, year=quoted(title))
        rates = np.where(tally[-1] > 0, tally, pooled)
        young_born = np.outer(np.eye(size)[0], rates[size] / rates[-1])
        matrix = rates[:size] / rates[-1] + young_born
        stages = [names[key] for key in order]
        found.append(ReadMatrix(title, matrix.tolist(), stages, (), young_born.tolist(), parts))
    return found
