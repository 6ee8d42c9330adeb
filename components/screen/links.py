"""A link is a route and the values that differ from the defaults: `/hunting?effort=0.12`."""

from collections.abc import Mapping, Sequence
from typing import Any

from components.page import AnyCase, Page, View
from components.site import Site, values_of
from model.links import encode_value

RESERVED = (
    *("model", "compare", "tab", "panel", "lang", "present", "slide", "note"),
    *("pending", "edits"),  # See `assets/scripts/edits.js`.
)
"""Keys that describe the screen, which no parameter may take as its name."""


def write_query(page: Page, view: View, values: Mapping[str, Any], compare: Sequence[Any]) -> str:
    entries = view.display.lasting(values)
    # A bare route shows the opening preset, so the defaults themselves need some key.
    if view is not page.views[0] or (view.opening and not entries):
        entries = {"model": view.model.name} | entries
    if compare:
        entries["compare"] = compare
    return "&".join(f"{key}={encode_value(value)}" for key, value in entries.items())


def link_of(site: Site, case: AnyCase, compare: Sequence[Any] = ()) -> dict[str, str]:
    """The route and the query that open this case."""
    page = site.page_of(case.view)
    return {"route": page.route, "query": write_query(page, case.view, values_of(case), compare)}
