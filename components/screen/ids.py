"""The ids of a page's components. Each begins with its model's name, as callbacks need."""

from components.page import Panel, View

REQUESTS = ("wish", "press", "click", "read", "template", "export", "keep")
"""A page's stores that are each the input of one callback. The browser's lanes fill them."""


def part(view: View, name: str) -> str:
    """`hunting-scenario`, for instance, is the store of the values on the hunting page."""
    return f"{view.model.name}-{name}"


def panel_part(view: View, panel: Panel, name: str) -> str:
    return part(view, f"panel-{panel.name}-{name}")


def grid(view: View, panel: Panel) -> dict[str, str]:
    return {"grid": panel_part(view, panel, "grid")}
