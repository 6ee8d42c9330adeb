"""What the range boxes beside a slider send, as a change to the parameter `ranges`."""

from collections.abc import Mapping
from typing import Any

from components.page import AnyCase
from model.language import _
from model.ranges import share_of_marked
from model.refusal import InputError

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
            raise InputError(_("The page and the server are out of step. Reload the page."))
        ranges[path] = given
    return values, ranges


def with_ranges(case: AnyCase, ranges: Mapping[str, Any]) -> list[Any]:
    """The case's rows of ranges, with these in place of any earlier ones."""
    rows = {path: ends for path, *ends in case.parameters.ranges} | dict(ranges)
    return [[path, *ends] for path, ends in rows.items() if ends is not None]
