"""The table that leads a view of several populations."""

from dataclasses import replace

from markupsafe import Markup

from components.page import AnyCase
from components.screen.markup import button, tag
from components.screen.render import render_table
from model.language import _


def render_overview(case: AnyCase) -> Markup:
    if not (overview := case.view.overview):
        return Markup()
    table = overview.table(case)
    panels = ((tab, panel) for tab in case.view.tabs for panel in tab.panels if panel.editor)
    place = next({"tab": tab.name, "target": panel.name} for tab, panel in panels)
    upload = button(overview.upload(case), "showPanel", "upload", **place)
    hint = tag("span", _("Click a name to open it."), class_="aside") if table.rows else None
    heading = tag(
        "div",
        tag("p", table.title, " ", hint, class_="chart-title"),
        upload,
        class_="chart-heading",
    )
    rows = render_table(replace(table, title=""), opening=True) if table.rows else None
    return tag("div", heading, rows, id="overview")
