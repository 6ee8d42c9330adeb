"""Matrices written as a list of from, to and value, perhaps with a year or a kind of rate."""

from dataclasses import dataclass, replace

from ...language import _
from ...matrix.parameters import MAX_STAGES
from ...named_counts import same_name
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import everything
from .._cells.headings import ADULT, MATRIX_KEY, STAGE, keyed, saying_dead
from .._cells.numbers import amount, is_value, mark_of_rates, readings, whole
from .._cells.titles import part_named
from .._grids.sheet import Row, Sheet, some, spelled, too_many_cells
from .._interview import Interview, Part
from .._tables.form import Form, no_column_for
from .._tables.from_runs import table_of
from .._tables.headed import possible_headers, run_under
from .._tables.runs import Run
from .._tables.squares import Shape
from .entries import MAX_ENTRIES, ReadMatrix, are_names
from .parts import joined, with_parts_joined

_STAGE = rf"({STAGE.pattern}|state|age|estado|edad)"
_HEADINGS = {
    "to": rf"({_STAGE} )?(de )?(to|a|al|hacia|hasta|destino|destination|target|fate|next|final|"
    rf"siguiente|t ?1|row|fila|i)( {_STAGE})?",
    "from": rf"({_STAGE} )?(de )?(from|de|desde|origen|origin|source|current|actual|inicial|t ?0?|"
    rf"col|column|columna|j)( {_STAGE})?",
    "stage": _STAGE,
    "value": r"(transition )?(values?|valor(es)?|rates?|tasas?|prob\w*|entry|estimate|mean|a ?ij)",
    "key": rf"{MATRIX_KEY.pattern}|site|sitio|population|poblacion|plot|parcela|species|especie|"
    r"treatment|tratamiento",
    "individual": r"id|\w+ id|tag|ring|individu\w+|plant|planta|n|count|conteo",
}
_FORM = Form(_HEADINGS, [("from", "to"), ("stage", "to")], is_exact=True)


@dataclass(frozen=True)
class Flows:
    sheet: Sheet
    header: Row
    rows: list[Row]
    source: int
    target: int
    values: list[int]
    keys: list[int]
    """The columns that tell one matrix from another."""
    kind: int | None


def find_flows(sheet: Sheet) -> Flows | None:
    for header in filter(_FORM.heads, possible_headers(sheet.rows)):
        roles = {column: _FORM.role_of(spelled(cell)) for column, cell in header.cells.items()}
        first = {role: column for column, role in reversed(roles.items())}
        if "individual" in first or len(roles) > MAX_STAGES:
            continue
        rows = run_under(header, sheet.rows).rows
        source, target = first["from" if "from" in first else "stage"], first["to"]
        sources, targets = ({row.cells.get(c) for row in rows} for c in (source, target))
        if not sources & targets or any((whole(cell) or 0) >= 1800 for cell in sources):
            continue
        others = [c for c in roles if c not in (source, target)]
        kind = next((c for c in others[:10] if _holds_kinds(rows, c)), None)
        filled = {c for row in rows for c, cell in row.cells.items() if is_value(cell)}
        worded = {c for c, cell in rows[0].cells.items() if not is_value(cell)}
        numeric = [c for c in others if not roles[c] and c in filled and c not in worded]
        values = [c for c in others if roles[c] == "value" and c != kind] or numeric
        keys = [c for c in others if roles[c] == "key" and c != kind]
        if values:
            return Flows(sheet, header, rows, source, target, values, keys, kind)
    return None


def check_both_ends(shape: Shape) -> None:
    """Refuse a list of rates that lacks its column `from` or `to`, naming the one."""
    header = shape.block.header
    if shape.named or not header or len(header.cells) > 6:
        return
    roles = {_FORM.role_of(spelled(cell)) for cell in header.cells.values()}
    if "value" not in roles or "stage" in roles or len(roles & {"from", "to"}) != 1:
        return
    if "to" in roles:
        raise InputError(
            _("This list of rates needs a column headed “from”: the stage where each rate starts.")
        )
    raise InputError(
        _("This list of rates needs a column headed “to”: the stage where each rate ends.")
    )


def _holds_kinds(rows: list[Row], column: int) -> bool:
    written = {row.cells.get(column) for row in rows}
    return len(written) < 20 and all(part_named(spelled(cell))[0] for cell in written)


def read_flows(flows: Flows, interview: Interview) -> list[ReadMatrix]:
    """A matrix for each year, site or column of values. What is not listed is zero."""
    flows = _of_the_living(_as_she_says(flows, interview), interview)
    sheet, stages = flows.sheet, _stages(flows, interview)
    groups: dict[str, list[Row]] = {}
    latest: dict[int, str] = {}
    for row in flows.rows:
        latest |= {
            c: keyed(flows.header.cells[c], row.cells[c]) for c in flows.keys if c in row.cells
        }
        groups.setdefault(" ".join(latest.values()), []).append(row)
    if len(groups) * len(flows.values) * max(len(stages), 20) ** 2 > MAX_ENTRIES / 4:
        raise too_many_cells()
    cells = (row.cells.get(column) for row in flows.rows for column in flows.values)
    mark = mark_of_rates(sheet, cells)
    found = []
    for key, rows in groups.items():
        for column in flows.values:
            heading = spelled(flows.header.cells[column]) if flows.values[1:] else ""
            parts = _parts(flows, rows, column, stages, mark)
            title = f"{key} {heading}".strip()
            one = joined(parts, title) if len(parts) > 1 else next(iter(parts.values()))
            found.append(replace(one, title=title))
    return with_parts_joined(found) if flows.values[1:] else found


def _as_she_says(flows: Flows, interview: Interview) -> Flows:
    """With the roles that the user has changed. One end that she names takes the other's place."""
    table = table_of(flows.sheet, Run(flows.header, [], [], rows=flows.rows))
    table.open(interview, "from", "to", "value", "group")
    free = {column.position for column in table.columns if not column.role}
    source, target, values, keys = (
        [c.position for c in table.given(role) if c.heading]
        for role in ("from", "to", "value", "group")
    )
    source = source or [c for c in (flows.source, flows.target) if c in free]
    target = target or [c for c in (flows.target, flows.source) if c in free and [c] != source[:1]]
    values = values or [c for c in flows.values if c in free]
    keys += [c for c in flows.keys if c in free]
    if lacking := [
        r for r, own in (("from", source), ("to", target), ("value", values)) if not own
    ]:
        raise no_column_for(lacking)
    lines = set(table.lines)
    rows = [row for row in flows.rows if row.number in lines]
    return replace(flows, rows=rows, source=source[0], target=target[0], values=values, keys=keys)


def _of_the_living(flows: Flows, interview: Interview) -> Flows:
    """The dead are no stage, or they would be counted among the living."""
    moves = {r.number: (r.cells.get(flows.source), r.cells.get(flows.target)) for r in flows.rows}
    left = {source for source, target in moves.values() if source != target}
    dead = saying_dead({to for _from, to in moves.values() if len(spelled(to)) > 1 and to} - left)
    lines = dict.fromkeys(line for line, (_from, target) in moves.items() if target in dead)
    if not 0 < len(lines) < len(moves):
        return flows
    reason = _("Left out, as deaths are what the other rates leave: row {rows}.", rows=some(lines))
    interview.leave_out(everything(flows.sheet, reason, lines))
    return replace(flows, rows=[row for row in flows.rows if row.number not in lines])


def _stages(flows: Flows, interview: Interview) -> dict[str, str]:
    """Their names, by their lower case, with the youngest first."""
    stages: dict[str, str] = {}
    for column in (flows.source, flows.target):
        for row in flows.rows:
            if column not in row.cells:
                wording = _("At {place} the name of a stage is missing.")
                raise flows.sheet.fault(row, column, wording)
            stages.setdefault(_stage(row, column), spelled(row.cells[column]))
    if len(stages) > MAX_STAGES:
        raise too_many_cells()
    _check_connected(flows, stages, interview)
    if all(whole(name) is not None for name in stages):
        return dict(sorted(stages.items(), key=lambda item: whole(item[0]) or 0))
    born = {_stage(row, flows.target) for row in flows.rows if _is_birth(flows, row)}
    guess = next((key for key in stages if key in born), next(iter(stages)))
    sure = born or not ADULT.search(guess)
    options = {name: name for name in stages.values()}
    text = _("Which stage are the young born into?")
    first = interview.ask("first-stage", text, options, stages[guess] if sure else None)
    return {same_name(first): first} | stages


def _check_connected(flows: Flows, stages: dict[str, str], interview: Interview) -> None:
    """A name spelled in two ways makes two stages: one with no way in, and one with no way out."""
    left, entered = ({_stage(row, c) for row in flows.rows} for c in (flows.source, flows.target))
    for key, name in stages.items():
        if key not in entered:
            wording = _("No rate leads to the stage {name}. Check its spelling, or add one.")
            raise InputError(wording.format(name=quoted(name)))
        if key not in left:
            wording = _(
                "No rate leads from the stage {name}, so all in it die. Check its spelling."
            )
            interview.notes.append(wording.format(name=quoted(name)))


def _stage(row: Row, column: int) -> str:
    return same_name(spelled(row.cells[column]))


def _is_birth(flows: Flows, row: Row) -> bool:
    if flows.kind is not None:
        return part_named(spelled(row.cells[flows.kind]))[0] == "F"
    return min(readings(row.cells.get(flows.values[0])).values(), default=0) > 1


def _parts(
    flows: Flows, rows: list[Row], column: int, stages: dict[str, str], mark: str | None
) -> dict[str, ReadMatrix]:
    sheet, index = flows.sheet, {key: i for i, key in enumerate(stages)}
    tables: dict[str, list[list[float]]] = {}
    used: dict[str, list[int]] = {}
    seen: dict[tuple[str, str, str], int] = {}
    for row in rows:
        check_time()
        source, target = _stage(row, flows.source), _stage(row, flows.target)
        kind = "" if flows.kind is None else spelled(row.cells[flows.kind])
        if (earlier := seen.setdefault((source, target, kind), row.number)) != row.number:
            wording = _(
                "Rows {first} and {second} both give the rate from {source} to {target}. Keep "
                "one, or add a column for the year or the kind of rate (survival, births)."
            )
            ends = {"source": quoted(stages[source]), "target": quoted(stages[target])}
            raise InputError(wording.format(first=earlier, second=row.number, **ends))
        part = part_named(kind)[0]
        if part not in tables:
            tables[part] = [[0.0] * len(stages) for _stage in stages]
        cell = row.cells.get(column, 0.0 if flows.values[1:] else None)
        tables[part][index[target]][index[source]] += amount(cell, mark, sheet.place(row, column))
        used.setdefault(part, []).append(row.number)
    names = list(stages.values())
    notes = (_("Read a list of rates. Those that it leaves out are zero."),)
    roles = {column: _("Rate"), flows.source: _("From stage"), flows.target: _("To stage")}
    roles |= {key: _("Site or group") for key in (*flows.keys, flows.kind) if key is not None}
    return {
        part: ReadMatrix(
            part,
            table,
            names if are_names(names) else None,
            notes,
            cells=tuple(Part(sheet, role, used[part], [c]) for c, role in roles.items()),
            labels=tuple(names),
        )
        for part, table in tables.items()
    }
