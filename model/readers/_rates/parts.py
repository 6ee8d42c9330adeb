"""One matrix from its parts: A = U + F + C, for survival, births and clones, as in COMADRE."""

import re
from dataclasses import replace

import numpy as np

from ...catalogue import Array
from ...language import N_, _, listed
from ...matrix.births import assumed_births
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._cells.titles import part_named
from .entries import ReadMatrix

_ROLES = {"A": N_("Matrix"), "U": N_("Survival"), "F": N_("Births"), "C": N_("Clones")}
_ROUNDING = 0.0151
"""Three parts, each printed to two decimals, can miss their sum by this much."""


def with_parts_joined(found: list[ReadMatrix]) -> list[ReadMatrix]:
    """The same tables, with those that are titled as the parts of one matrix made into it."""
    if any(re.fullmatch(r"(?i)(matri[xz] )?b", each.title) for each in found):
        return found  # A, B and C are three matrices.
    named = [part_named(each.title) for each in found]
    kinds = [part for part, _rest in named if part]
    several = len(set(kinds)) < len(kinds)
    groups: list[dict[str, ReadMatrix]] = []
    latest: dict[str, dict[str, ReadMatrix]] = {}
    for each, (part, rest) in zip(found, named, strict=True):
        key = rest if several else " ".join(re.findall(r"\d{4}", rest))
        if not part:
            groups.append({"": each})
            continue
        if key not in latest or part in latest[key]:
            latest[key] = {}
            groups.append(latest[key])
        latest[key][part] = each
    return [joined(group) if len(group) > 1 else _alone(group) for group in groups]


def _alone(group: dict[str, ReadMatrix]) -> ReadMatrix:
    ((part, table),) = group.items()
    if part in ("U", "F", "C") and re.fullmatch(r"(?i)\W*(mat)?[ufc]", table.title):
        wording = _("{name} names only a part of a matrix, but it was read as the whole.")
        return replace(table, notes=(*table.notes, wording.format(name=quoted(table.title))))
    return table


def joined(parts: dict[str, ReadMatrix], title: str | None = None) -> ReadMatrix:
    """The matrix that these parts make, by their letters. Clones count as births."""
    check_time()
    names = listed(quoted(each.title or letter) for letter, each in parts.items())
    main = parts.get("A") or parts.get("U")
    if main is None:
        wording = _("The tables {names} hold only births. Add survival (U), or the whole matrix.")
        raise InputError(wording.format(names=names))
    if len({len(each.matrix) for each in parts.values()}) > 1:
        wording = _("The tables {names} are parts of one matrix, but differ in size.")
        raise InputError(wording.format(names=names))
    tables = {letter: np.array(each.in_order_of(main).matrix) for letter, each in parts.items()}
    notes = [note for each in parts.values() for note in each.notes]
    notes.append(_("The tables {names} were read as the parts of one matrix.", names=names))
    if "C" in tables and tables["C"].any():
        notes.append(_("Clones were counted as births, not as survival."))
    births = tables.get("F", 0 * tables["A" if "A" in tables else "U"]) + tables.get("C", 0)
    if "A" in tables:
        matrix, births = tables["A"], _births_within(tables, births, names)
    else:
        matrix = tables["U"] + births
    if tables.keys() == set("AUFC") and not _close(tables["U"] + tables["F"] + tables["C"], matrix):
        notes.append(_("The parts do not add up to the whole matrix (A), which was used."))
    cells = [
        replace(place, role=_(_ROLES[letter])) if i == 0 else place
        for letter, each in parts.items()
        for i, place in enumerate(each.cells)
    ]
    return replace(
        main,
        title=title if title is not None else part_named(main.title)[1] or _sheet_of(main),
        matrix=matrix.tolist(),
        births=births.tolist(),
        stages=main.stages or next((each.stages for each in parts.values() if each.stages), None),
        notes=tuple(dict.fromkeys(notes)),
        cells=tuple(cells),
    )


def _sheet_of(table: ReadMatrix) -> str:
    name = table.cells[0].sheet.name if table.cells else ""
    return "" if part_named(name)[0] else name


def _close(first: Array, second: Array) -> bool:
    return bool(np.allclose(first, second, rtol=0.01, atol=_ROUNDING))


def _births_within(tables: dict[str, Array], given: Array, names: str) -> Array:
    """What of the whole matrix, A, is not survival."""
    whole = tables["A"]
    for part in tables.values():
        if not _close(np.minimum(part, whole), part):
            row, column = np.unravel_index(np.argmax(part - whole), whole.shape)
            wording = _(
                "The tables {names} do not fit: in row {row}, column {column} of the matrix, a "
                "part is larger than the whole (A)."
            )
            raise InputError(wording.format(names=names, row=row + 1, column=column + 1))
    rest = np.maximum(whole - given - tables.get("U", 0), 0)
    if "U" in tables and not {"F", "C"} <= tables.keys():
        given = given + np.where(rest > (_ROUNDING if "F" in tables else 1e-12), rest, 0)
    elif "F" not in tables:
        given = given + assumed_births(rest)
    return np.minimum(given, whole)
