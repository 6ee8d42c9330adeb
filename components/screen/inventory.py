"""Parameters under the names, and in the units, that their page gives them."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

from components.page import AnyCase
from components.screen.controls import regions
from model.inventory import RANGE, Entry, entries, range_of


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
    if part.path.startswith(RANGE):
        path = part.path.removeprefix(RANGE)
        if own := _parts_at(case, [path]).get(path):
            return replace(own, path=part.path, label=range_of(own.label), value=part.value)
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
