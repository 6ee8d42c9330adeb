"""A set of parameters in words, for comparisons, reports and workbooks."""

import json
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from components.blocks import Table
from components.page import AnyCase
from components.screen.controls import regions
from model.language import _, separators
from model.parameters import Declaration, Parameters

_RANGE = "ranges."


@dataclass(frozen=True)
class Entry:
    """One parameter, or one part of a list or table."""

    path: str
    label: str
    declaration: Declaration
    value: Any
    offset: float = 0
    """The calendar year from which the value counts."""

    @property
    def unit(self) -> str:
        return _(self.declaration.unit)

    @property
    def text(self) -> str:
        return self._spelled(self.value)

    @property
    def is_table(self) -> bool:
        return isinstance(self.value, tuple) and any(isinstance(row, tuple) for row in self.value)

    def _spelled(self, value: Any) -> str:
        match value:
            case None | () | "":
                return "–"
            case bool():
                return _("yes") if value else _("no")
            case str():
                return _(self.declaration.choices.get(value, "")) or value
            case tuple():
                joint = " – " if self.path.startswith(_RANGE) else "; "
                return joint.join(map(self._spelled, value))
            case dict():
                return "; ".join(f"{k}: {self._spelled(v)}" for k, v in value.items()) or "–"
        if not self.declaration.limits:
            return json.dumps(value)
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
        elif isinstance(self.value, tuple) and not self.path.startswith(_RANGE):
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

    def as_table(self) -> Table:
        width = max(map(len, self.value))
        # Without thousands separators, since a column may hold years.
        cells = ([self._spelled(x).replace(separators()[1], "") for x in row] for row in self.value)
        rows = [[str(i), *row] for i, row in enumerate(cells, 1)]
        title = f"{self.label}. {_(self.declaration.help)}"
        return Table([_("Row"), *map(str, range(1, width + 1))], rows, title)


@cache
def _with_choices(holder: type[Parameters], name: str) -> Declaration:
    """A parameter whose values are the names of others gets their labels as its choices."""
    declared, kind = holder.declaration(name), holder.model_fields[name].annotation
    if declared.choices or "Literal" not in str(kind):
        return declared
    labels = {other: holder.declaration(other).label for other in holder.model_fields}
    return replace(declared, choices=labels)


def entries(parameters: Parameters, path: str = "", prefix: str = "") -> Iterator[Entry]:
    """Every parameter, with those of nested sets, such as each species, in their place."""
    for name in type(parameters).model_fields:
        declaration, value = _with_choices(type(parameters), name), getattr(parameters, name)
        label = prefix + _(declaration.label)
        if name == "ranges":
            yield from _ranges(parameters, value)
        elif isinstance(value, Parameters):
            yield from entries(value, f"{path}{name}.", f"{label}: ")
        elif isinstance(value, tuple) and value and isinstance(value[0], Parameters):
            for i, item in enumerate(value):
                yield from entries(item, f"{path}{name}.{i}.", f"{label} {i + 1}: ")
        else:
            yield Entry(path + name, label, declaration, value)


def _ranges(parameters: Parameters, rows: Any) -> Iterator[Entry]:
    for path, low, high in rows:
        declared = parameters.declaration(path)
        yield Entry(_RANGE + path, _range_of(_(declared.label)), declared, (low, high))


def _range_of(label: str) -> str:
    return _("Range of “{name}”", name=label)


def _parts_at(case: AnyCase, paths: Collection[str]) -> dict[str, Entry]:
    """By path, single values under the label of their control, where that is theirs alone."""
    fields = {field.path: field for own in regions(case).values() for field in own}
    labels, names = Counter(each.label for each in fields.values()), {_head(p) for p in paths}
    listed = (entry for entry in entries(case.parameters) if _head(entry.path) in names)
    found = {}
    for part in (part for entry in listed for part in entry.parts() if part.path in paths):
        named, field = in_the_pages_words(case, part), fields.get(part.path)
        unique = field and labels[field.label] == 1
        found[part.path] = replace(named, label=field.label) if field and unique else named
    return found


def _head(path: str) -> str:
    return path.partition(".")[0]


def ranged_parts(case: AnyCase) -> dict[str, Entry]:
    """By path, each value that has a range, in the page's words."""
    return _parts_at(case, [path for path, _low, _high in case.parameters.ranges])


def in_the_pages_words(case: AnyCase, part: Entry) -> Entry:
    """A part that only its page can name, such as one rate of a matrix, with this case's value."""
    if part.path.startswith(_RANGE):
        path = part.path.removeprefix(_RANGE)
        if own := _parts_at(case, [path]).get(path):
            return replace(own, path=part.path, label=_range_of(own.label), value=part.value)
        return part
    control = case.view.inputs.control_for and case.view.inputs.control_for(case, part.path)
    if not control:
        return part
    value = None if control.choices else case.value_at(part.path)
    declared = replace(part.declaration, percent=bool(control.percent))
    if control.unit is not None:
        declared = replace(declared, unit=control.unit)
    if choices := control.choices:
        chosen = part.value if isinstance(part.value, tuple) else (part.value,)
        usual = choices.get(str(control.fallback), "")
        value = tuple(choices.get(str(each), usual) for each in chosen if each is not None)
    return Entry(
        part.path,
        control.label or part.label,
        replace(declared, unit="", calendar=True) if control.offset else declared,
        control.fallback if value is None else value,
        control.offset,
    )
