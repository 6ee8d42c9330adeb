"""A set of parameters as a list of labelled values, for comparisons, reports and workbooks."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Literal, get_args, get_origin

from .language import _, number
from .named_counts import NamedCounts, side_by_side
from .parameters import Declaration, Parameters

RANGE = "ranges."


@dataclass(frozen=True)
class Entry:
    """One parameter, or one part of a list or table."""

    path: str
    label: str
    declaration: Declaration
    value: Any
    offset: float = 0
    """The calendar year from which the value counts."""
    headings: tuple[str, ...] = ()
    """Of a table's columns, where they are known."""

    @property
    def unit(self) -> str:
        return _(self.declaration.unit)

    @property
    def text(self) -> str:
        return self.spelled(self.value)

    @property
    def is_table(self) -> bool:
        return isinstance(self.value, tuple) and any(isinstance(row, tuple) for row in self.value)

    def spelled(self, value: Any) -> str:
        match value:
            case None | () | "":
                return "–"
            case bool():
                return _("yes") if value else _("no")
            case str():
                return _(self.declaration.choices.get(value, "")) or value
            case tuple():
                joint = " – " if self.path.startswith(RANGE) else "; "
                return joint.join(map(self.spelled, value))
            case dict():
                return "; ".join(f"{k}: {self.spelled(v)}" for k, v in value.items()) or "–"
        if not self.declaration.limits:
            return number(value, 9) if self.headings else json.dumps(value)
        return self.declaration.show(value + self.offset)

    def parts(self) -> Iterator["Entry"]:
        """The single values in this one."""
        places: dict[str, tuple[str, Any]]
        if self.is_table:
            wording = _("row {row}, column {column}")
            places = {
                f"{i}.{j}": (wording.format(row=i + 1, column=j + 1), cell)
                for i, row in enumerate(self.value)
                for j, cell in enumerate(row)
            }
        elif isinstance(self.value, tuple) and not self.path.startswith(RANGE):
            places = {
                str(i): (_("entry {entry}", entry=i + 1), cell) for i, cell in enumerate(self.value)
            }
        elif isinstance(self.value, dict):
            places = {key: (key, cell) for key, cell in self.value.items()}
        else:
            yield self
            return
        for key, (words, cell) in places.items():
            yield Entry(f"{self.path}.{key}", f"{self.label}, {words}", self.declaration, cell)


@cache
def _with_choices(holder: type[Parameters], name: str) -> Declaration:
    """A parameter whose values are the names of others gets their labels as its choices."""
    declared, kind = holder.declaration(name), holder.model_fields[name].annotation
    if declared.choices or Literal not in map(get_origin, (kind, *get_args(kind))):
        return declared
    labels = {other: holder.declaration(other).label for other in holder.model_fields}
    return replace(declared, choices=labels)


def entries(parameters: Parameters, path: str = "", prefix: str = "") -> Iterator[Entry]:
    """Every parameter, with those of nested sets, such as each species, in their place."""
    for name in type(parameters).model_fields:
        declaration, value = _with_choices(type(parameters), name), parameters.value_at(name)
        label = prefix + _(declaration.label)
        if name == "ranges":
            yield from _ranges(parameters, value)
        elif isinstance(value, Parameters):
            yield from entries(value, f"{path}{name}.", f"{label}: ")
        elif isinstance(value, tuple) and value and isinstance(value[0], NamedCounts):
            headings = (_("Year"), *(each.heading for each in value))
            yield Entry(path + name, label, declaration, side_by_side(value), headings=headings)
        elif isinstance(value, tuple) and value and isinstance(value[0], Parameters):
            for i, item in enumerate(value):
                yield from entries(item, f"{path}{name}.{i}.", f"{label} {i + 1}: ")
        else:
            yield Entry(path + name, label, declaration, value)


def is_replaced(parameters: Parameters, path: str) -> bool:
    """Whether it names an example species, in place of which the user has put her own rates."""
    return path == "preset" and getattr(parameters, "species", "") is None


def _ranges(parameters: Parameters, rows: Any) -> Iterator[Entry]:
    for path, low, high in rows:
        declared = parameters.declaration(path)
        yield Entry(RANGE + path, range_of(_(declared.label)), declared, (low, high))


def range_of(label: str) -> str:
    return _("Range of “{name}”", name=label)


def flattened(value: Any, place: str = "") -> Iterator[tuple[str, list[Any]]]:
    """A nested value as rows of single values, each with its dotted place."""
    if isinstance(value, dict):
        for key, entry in value.items():
            yield from flattened(entry, f"{place}.{key}")
    elif not isinstance(value, list):
        yield place, [value]
    elif any(isinstance(entry, list | dict) for entry in value):
        yield from flattened(dict(enumerate(value)), place)
    else:
        yield place, value
