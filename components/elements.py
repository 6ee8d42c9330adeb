"""Small pieces of markup that Dash lacks: native form fields, icons and command buttons."""

from typing import Any

from dash import html
from dash.development.base_component import Component

_ICONS = {
    "keep": "M6 3h12v18l-6-4.5L6 21z",
    "link": "M10 14a4 4 0 0 0 5.7 0l3.6-3.6a4 4 0 0 0-5.7-5.7L12 6.3M14 10a4 4 0 0 0-5.7 0l-3.6 "
    "3.6a4 4 0 0 0 5.7 5.7l1.6-1.6",
    "download": "M12 4v11m-5-4 5 5 5-5M5 20h14",
    "upload": "M12 16V5M7 9l5-5 5 5M5 20h14",
    "present": "M3 4h18v12H3zm9 12v4m-4 0h8",
    "reset": "M4 5v5h5M4.5 10A8 8 0 1 1 5 15.5",
    "close": "M6 6l12 12M18 6 6 18",
    "previous": "m15 5-7 7 7 7",
    "next": "m9 5 7 7-7 7",
    "help": "M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18m0 8v6m0-9.5v.1",
    "leaf": "M5 19C3 9 10 4 20 4c0 10-4 17-15 15m-1 1L14 10",
}


def own_component(kind: str, **props: Any) -> Any:
    """One of those in `assets/native.js`."""
    return {"namespace": "refugia_components", "type": kind, "props": props}


def native(tag: str, children: Any = None, **attributes: Any) -> Any:
    """A plain element that `dash.html` lacks, or has with other attributes."""
    return own_component("Native", tag=tag, attributes=_hyphenated(attributes), children=children)


def _hyphenated(attributes: dict[str, Any]) -> dict[str, Any]:
    return {name.replace("_", "-"): value for name, value in attributes.items()}


def tagged(**attributes: Any) -> dict[str, Any]:
    """`aria_label=…` and `data_path=…` under the names that Dash expects."""
    return {name: value for name, value in _hyphenated(attributes).items() if value is not None}


def icon(name: str) -> Any:
    return own_component("Icon", path=_ICONS[name])


def button(label: str, command: str, picture: str = "", style: str = "", **data: Any) -> Component:
    """A button that runs one of `refugia.commands`. With the style `bare`, only its icon shows."""
    bare = "bare" in style
    return html.Button(
        [*([icon(picture)] if picture else []), *([] if bare else [label])],
        type="button",
        className=f"button {style}".strip(),
        **tagged(
            aria_label=label if bare else None,
            title=label if bare else None,
            data_command=command,
            **{f"data_{name}": value for name, value in data.items()},
        ),
    )


def file_picker(label: str, command: str, *, several: bool) -> Component:
    field = native("input", type="file", multiple=several, className="unseen", data_files=command)
    return html.Label([icon("upload"), label, field], className="button")
