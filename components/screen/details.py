"""The layout of the tabs under the main chart. A panel is filled once it comes into view."""

from dash import html
from dash.development.base_component import Component
from dash_ag_grid import AgGrid
from markupsafe import Markup

from components.page import Editor, Panel, View
from components.screen import ids
from components.screen.markup import button, progress_bar, tag
from components.screen.panels import tabs
from components.screen.request import Outputs
from components.screen.widgets import Controls, Prose, Tabs, box, fewest, upload_button
from model.language import _

_GRID_OPTIONS = {
    "rowHeight": 34,
    "headerHeight": 58,
    "stopEditingWhenCellsLoseFocus": True,
    "enterNavigatesVerticallyAfterEdit": True,
    "suppressMovableColumns": True,
    "suppressNoRowsOverlay": True,
    "loading": False,
    "animateRows": False,
    "ensureDomOrder": True,
}
_COLUMN = {
    "sortable": False,
    "cellDataType": False,
    "wrapHeaderText": True,
    "cellEditorParams": {"useFormatter": True, "maxLength": 300},
}


def details(view: View, first: Outputs, chosen: str) -> Component:
    """The first tab is shown if there is none called `chosen`."""
    names = [tab.name for tab in tabs(view)]
    sheets = [
        box(
            [_panel(view, panel, first) for panel in tab.panels],
            id=f"sheet-{tab.name}",
            className="sheet",
            role="tabpanel",
            aria_labelledby=f"tab-{tab.name}",
        )
        for tab in tabs(view)
    ]
    return Tabs(
        sheets,
        tabs=[
            {"name": tab.name, "title": _(tab.title), "mark": _("specialist") * tab.specialist}
            for tab in tabs(view)
        ],
        value=chosen if chosen in names else names[0],
        label=_("Details"),
    )


def panel_beside(view: View, panel: Panel) -> Component:
    """One of `View.beside`. Its chart has the title."""
    outcome = Prose(progress_bar(), tag("div", class_="outcome", role="status"))
    return box(
        [outcome, box(id=ids.panel_part(view, panel, "body"), className="body")],
        element=html.Section,
        className="panel beside",
        data_panel=panel.name,
        aria_label=_(panel.title),
    )


def _panel(view: View, panel: Panel, first: Outputs) -> Component:
    editor, region = panel.editor, f"{panel.name}-controls"
    intro = tag("p", _(panel.intro), class_="intro") if panel.intro else None
    name = ids.part(view, region)
    # What became of an upload stands by its button, and not under a long table.
    imports = editor and (editor.read or editor.take)
    outcome = Prose(tag("div", class_="outcome", role="status"), tag("div", class_="reading"))
    parts = [
        Prose(progress_bar(), tag("h2", _(panel.title)), intro),
        *(_importer(view, panel, editor) if editor else ()),
        outcome if imports else None,
        Controls(id=name, region=region, fields=first[region]) if panel.controls else None,
        _grid(view, panel) if editor else None,
        Prose(_actions(panel)),
        None if imports else outcome,
        panel.layout() if panel.layout else None,
        box(id=ids.panel_part(view, panel, "body"), className="body"),
    ]
    wide = panel.wide or (editor and not editor.open_ended)
    return box(
        fewest(parts),
        element=html.Section,
        className="panel wide" if wide else "panel",
        data_panel=panel.name,
        data_clickable=bool(panel.on_click),
    )


def _grid(view: View, panel: Panel) -> Component:
    return AgGrid(
        id=ids.grid(view, panel),
        className="grid",
        rowData=[],
        columnDefs=[],
        defaultColDef=_COLUMN,
        dashGridOptions=_GRID_OPTIONS,
        # With ids, new rows leave a cell that is being edited as it is.
        getRowId="params.data.id",
        style={"height": 200},
    )


def _actions(panel: Panel) -> Markup | None:
    buttons = [
        button(_(action.label), "press", action=i, cell="true" if action.on_cell else None)
        for i, action in enumerate(panel.actions)
    ]
    if panel.editor and panel.editor.open_ended:
        buttons.append(button(_("Add a row"), "addRow"))
        buttons.append(button(_("Remove the chosen row"), "removeRow"))
        buttons.append(button(_("Empty the table"), "emptyTable"))
    return tag("div", *buttons, class_="actions") if buttons else None


def _importer(view: View, panel: Panel, editor: Editor) -> list[Component]:
    template = button(_("Download a template"), "template", "download", "quiet")
    if not (editor.read or editor.take):
        return [Prose(tag("div", template, class_="actions"))] if editor.template else []
    label = _("Upload files") if editor.several_files else _("Upload a file")
    tools = [
        upload_button(
            label, name=ids.panel_part(view, panel, "upload"), several=editor.several_files
        ),
        Prose(button(_("Paste a table"), "showPaste"), template if editor.template else None),
    ]
    paste = tag(
        "div",
        tag("label", _("Paste cells from a spreadsheet, or text"), tag("textarea", rows=5)),
        button(_("Read the pasted table"), "paste", style="primary"),
        class_="paste",
        hidden=True,
    )
    return [box(tools, className="actions"), Prose(paste)]
