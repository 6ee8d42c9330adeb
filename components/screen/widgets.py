"""Refugia's own Dash components. Their React halves are in `assets/scripts/`.

Every mounted component is told of every request, so a slider's step costs more with each one (see
docs/performance.md). These each stand for many, and keep a page below a hundred.
"""

from collections.abc import Iterable
from itertools import groupby
from typing import Any, ClassVar

from dash import dcc, html
from dash.development.base_component import Component
from markupsafe import Markup

from components.screen.markup import icon, joined, tag


class _Widget(Component):
    """The attributes that Dash's component generator would write."""

    _namespace = "refugia_components"
    _children_props: ClassVar[list[str]] = []  # type: ignore[misc]
    _base_nodes: ClassVar[list[str]] = ["children"]  # type: ignore[misc]
    _valid_wildcard_attributes: ClassVar[list[str]] = []  # type: ignore[misc]
    available_wildcard_properties: ClassVar[list[str]] = []  # type: ignore[misc]

    def __init__(self, **props: Any) -> None:
        self._type, self._prop_names = type(self).__name__, ["id", "children", *props]
        self.available_properties = self._prop_names
        super().__init__(**{name: value for name, value in props.items() if value is not None})


class Prose(_Widget):
    """A block of words, tables or plain buttons. Strings among the `parts` stay text."""

    def __init__(
        self, *parts: Markup | str | None, id: str | None = None, role: str | None = None
    ) -> None:
        super().__init__(id=id, html=str(joined(parts)), role=role)


class Controls(_Widget):
    """The sliders, boxes and menus of one `region`. With a `title` they fold away under it."""

    def __init__(
        self, *, id: str, region: str, fields: list[Any], title: str | None = None
    ) -> None:
        super().__init__(id=id, region=region, fields=fields, title=title)


class Tabs(_Widget):
    """One child for each of the `tabs`. A child is mounted when its tab is first chosen."""

    def __init__(self, children: list[Any], *, tabs: list[Any], value: str, label: str) -> None:
        super().__init__(children=children, tabs=tabs, value=value, label=label)


class Population(_Widget):
    """The `part` "name" opens the sheet of the population in use. "way-back" leads to her own."""

    def __init__(self, *, part: str) -> None:
        super().__init__(part=part)


class Unmounted(_Widget):
    """Stores that callbacks use as any others. Like those of a closed tab, they cost no drawing."""

    def __init__(self, *stores: dcc.Store) -> None:
        super().__init__(children=list(stores))


def fewest(parts: Iterable[Any]) -> list[Any]:
    """Without any None, and with neighbouring blocks of prose as one, unless they have an id."""

    def is_fixed_prose(part: Any) -> bool:
        return isinstance(part, Prose) and part.to_plotly_json()["props"].keys() == {"html"}

    merged: list[Any] = []
    for is_prose, run in groupby((part for part in parts if part is not None), is_fixed_prose):
        neighbours = list(run)
        merged += [Prose(*(Markup(part.html) for part in neighbours))] if is_prose else neighbours
    return merged


def box(children: Any = None, *, element: Any = html.Div, **props: Any) -> Any:
    """A `dash.html` container that does not report its clicks. `aria_label` is `aria-label`."""
    named = {name.replace("_", "-"): value for name, value in props.items() if value is not None}
    return element(children, disable_n_clicks=True, **named)


def upload_button(label: str, *, name: str, several: bool) -> dcc.Upload:
    """`assets/scripts/sharing.js` checks the size of its files, and sends them on."""
    face = tag("button", icon("upload"), label, type="button", class_="button")
    return dcc.Upload(Prose(face), id={"upload": name}, multiple=several, className="upload")


def link(label: str, href: str, *, current: bool) -> dcc.Link:
    """`dcc.Link` takes no `aria-current`, so the current page's label carries it."""
    return dcc.Link(box(label, element=html.Span, aria_current="page") if current else label, href)
