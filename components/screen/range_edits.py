"""How a slider, and the range boxes beside it, change the parameter `ranges`."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from components.page import AnyCase
from components.screen.request import Ends, Moved
from model.ranges import share_of_marked
from model.refusal import out_of_step

RANGE = "range:"
"""Before a path. Its value is [low, high], {"survivors": 17, "marked": 20}, or None to remove."""


def split_ranges(changes: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The changes of values, and by path the new ranges. Marked animals give both."""
    values = {path: value for path, value in changes.items() if not path.startswith(RANGE)}
    ranges = {}
    for key in changes.keys() - values.keys():
        path, given = key.removeprefix(RANGE), changes[key]
        if isinstance(given, dict):
            low, values[path], high = share_of_marked(given.get("survivors"), given.get("marked"))
            given = [low, high]
        if not (given is None or isinstance(given, list)):
            raise out_of_step()
        ranges[path] = given
    return values, ranges


def with_ranges(case: AnyCase, ranges: Mapping[str, Any]) -> list[Any]:
    """The case's rows of ranges, with these in place of any earlier ones."""
    rows = _ends(case) | dict(ranges)
    return [[path, *ends] for path, ends in rows.items() if ends is not None]


def with_ranges_as_given(
    case: AnyCase, changes: Mapping[str, Any], moved: Mapping[str, Moved]
) -> AnyCase:
    """Ready for `changes`: a range moves from where it was given, not from where it last stood.

    Otherwise a visit to a limit, where there is no room for its width, would narrow it for good.
    """
    rows = tuple(
        (path, *(_as_given(path, ends, moved) if path in changes else ends))
        for path, ends in _ends(case).items()
    )
    if rows == case.parameters.ranges:
        return case
    return replace(case, parameters=case.parameters.model_copy(update={"ranges": rows}))


def ranges_moved(
    before: AnyCase, after: AnyCase, changes: Mapping[str, Any], moved: Mapping[str, Moved]
) -> dict[str, dict[str, Ends]]:
    """What to remember as `moved`, once `changes` have made `after` of `before`."""
    earlier, found = _ends(before), {}
    for path, now in _ends(after).items():
        followed = path in changes and not changes.keys() & {"ranges", RANGE + path}
        if path in earlier and (followed or now == earlier[path]):
            found[path] = {"given": _as_given(path, earlier[path], moved), "now": now}
    return {path: own for path, own in found.items() if own["given"] != own["now"]}


def _ends(case: AnyCase) -> dict[str, Ends]:
    return {path: (low, high) for path, low, high in case.parameters.ranges}


def _as_given(path: str, ends: Ends, moved: Mapping[str, Moved]) -> Ends:
    return moved[path].given if path in moved and moved[path].now == ends else ends
