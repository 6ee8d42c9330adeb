"""HTML for words and tables, on the page and in reports. Text is escaped unless it is `Markup`."""

from collections.abc import Iterable
from typing import Any

from markupsafe import Markup, escape

from model.language import _

_VOID_ELEMENTS = ("input", "meta")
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
    "up": "m5 15 7-7 7 7",
    "down": "m5 9 7 7 7-7",
    "leaf": "M5 19C3 9 10 4 20 4c0 10-4 17-15 15m-1 1L14 10",
}


def joined(parts: Iterable[Any]) -> Markup:
    """One after another. None is left out."""
    return Markup("").join(part for part in parts if part is not None)


def tag(element: str, /, *children: Any, **attributes: Any) -> Markup:
    """An element. `class_` and `aria_label` give `class` and `aria-label`; None gives nothing."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape("" if value is True else value)}"'
        for name, value in attributes.items()
        if value is not None and value is not False
    )
    closing = "" if element in _VOID_ELEMENTS else f"</{element}>"
    return Markup(f"<{element}{written}>{joined(children)}{closing}")


def icon(name: str) -> Markup:
    path = tag("path", d=_ICONS[name])
    return tag("svg", path, class_="icon", viewBox="0 0 24 24", aria_hidden="true")


def button(label: str, command: str, picture: str = "", style: str = "", **data: Any) -> Markup:
    """A button that runs one of `refugia.commands`. With the style `bare`, only its icon shows."""
    bare = "bare" in style
    return tag(
        "button",
        icon(picture) if picture else None,
        None if bare else label,
        type="button",
        class_=f"button {style}".strip(),
        aria_label=label if bare else None,
        title=label if bare else None,
        data_command=command,
        **{f"data_{name}": value for name, value in data.items()},
    )


def heading_with(title: str, closer: Markup, id: str | None = None) -> Markup:
    """Of a dialog or a section, with the button that closes it."""
    return tag("div", tag("h2", title, id=id), closer, class_="dialog-heading")


def progress_bar() -> Markup:
    """It shows while the element that holds it is `aria-busy`."""
    return tag("div", class_="progress", role="progressbar", aria_label=_("Working…"))
