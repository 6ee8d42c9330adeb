"""The skeleton of a model's page. Answers fill it in, so it depends on the view alone."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from components import explanation
from components.elements import button, file_picker, icon, native, tagged
from components.page import Editor, Page, Panel, View
from components.render import chart_frame
from model.language import _


def model_page(page: Page, view: View) -> list[Any]:
    title = html.Div([html.H1(_(page.question), tabIndex=-1), _toolbar()], className="title-row")
    columns = html.Div([_answer(), _sidebar(page, view), _details(view)], className="columns")
    return [title, columns, _presenter()]


def _toolbar() -> Component:
    exports = [
        button(_("Report (HTML)"), "export", style="quiet", kind="report"),
        button(_("Workbook (Excel)"), "export", style="quiet", kind="workbook"),
        button(_("Numbers (CSV)"), "export", style="quiet", kind="csv"),
        button(_("Scenario file"), "downloadScenario", style="quiet"),
    ]
    menu = [html.Summary([icon("download"), _("Export")], className="button"), html.Div(exports)]
    return html.Div(
        [
            button(_("Keep and compare"), "showKept", "keep"),
            button(_("Copy link"), "copyLink", "link"),
            html.Details(menu, className="menu"),
            button(_("Present"), "present", "present"),
        ],
        className="toolbar",
    )


def _answer() -> Component:
    first_screen = [
        html.Div([html.Strong(id="slide-name"), html.Span(id="slide-note")], className="slide"),
        html.P(id="verdict", className="verdict", role="status"),
        html.P(id="assumed", className="assumed"),
        html.Dl(id="key-figures", className="key-figures"),
        html.Div(
            [_progress(), chart_frame("main-chart", html.Div(id="chart-controls"))], id="main"
        ),
    ]
    return html.Section(
        [
            html.Div(first_screen, className="first-screen"),
            html.Div(id="remarks"),
            html.Div(id="comparison"),
        ],
        className="answer",
        **tagged(aria_label=_("Answer")),
    )


def _progress() -> Component:
    return html.Div(className="progress", role="progressbar", **tagged(aria_label=_("Working…")))


def _sidebar(page: Page, view: View) -> Component:
    switches = [
        html.A(
            _(other.title),
            href=f"?model={other.model.name}",
            **tagged(
                aria_current="page" if other is view else None, data_remember=other.model.name
            ),
        )
        for other in page.views
    ]
    options = [html.Option(_(preset.label), value=str(i)) for i, preset in enumerate(view.presets)]
    presets = [
        html.Label(_("Start from a preset"), htmlFor="preset"),
        button(_("Reset"), "reset", "reset", "quiet"),
        native(
            "select",
            [html.Option(_("Your own values"), value="", disabled=True), *options],
            id="preset",
            defaultValue="",
        ),
        html.P(id="preset-note", className="aside"),
    ]
    groups = [
        html.Details([html.Summary(_(group.title)), html.Div(id=f"group-{i}")], className="group")
        for i, group in enumerate(view.groups)
    ]
    return html.Section(
        [
            html.Nav(switches, className="views", **tagged(aria_label=_("Models on this page")))
            if len(switches) > 1
            else None,
            html.Div(presets, className="presets"),
            html.Div(id="main-controls"),
            *groups,
        ],
        className="sidebar",
        **tagged(aria_label=_("Controls")),
    )


def _details(view: View) -> Component:
    about = Panel(explanation.NAME, explanation.TITLE, wide=True)
    tabs = [(tab.name, tab.title, tab.panels) for tab in view.tabs]
    tabs.append((about.name, about.title, [about]))
    buttons = [
        html.Button(
            _(title),
            id=f"tab-{name}",
            role="tab",
            **tagged(aria_controls=f"sheet-{name}", data_command="tab", data_tab=name),
        )
        for name, title, _panels in tabs
    ]
    sheets = [
        html.Div(
            [_panel(panel) for panel in panels],
            id=f"sheet-{name}",
            className="sheet",
            role="tabpanel",
            **tagged(aria_labelledby=f"tab-{name}"),
        )
        for name, _title, panels in tabs
    ]
    tablist = html.Div(buttons, role="tablist", **tagged(aria_label=_("Details")))
    return html.Div([tablist, *sheets], className="details")


def _panel(panel: Panel) -> Component:
    actions = [
        button(_(action.label), "act", action=i, cell=action.on_cell)
        for i, action in enumerate(panel.actions)
    ]
    editor = panel.editor
    if editor and editor.open_ended:
        actions.append(button(_("Remove the chosen row"), "removeRow"))
    return html.Section(
        [
            _progress(),
            html.H2(_(panel.title)),
            html.P(_(panel.intro), className="intro") if panel.intro else None,
            _importer(editor) if editor else None,
            html.Div(id=f"{panel.name}-controls", className="panel-controls"),
            html.Div(id=f"{panel.name}-grid", className="grid") if editor else None,
            html.Div(actions, className="actions") if actions else None,
            html.Div(className="outcome", role="status"),
            html.Div(id=f"{panel.name}-body", className="body"),
        ],
        className="panel wide" if panel.wide or (editor and not editor.open_ended) else "panel",
        **tagged(
            data_panel=panel.name,
            data_clickable=bool(panel.on_click),
            data_open_ended=bool(editor and editor.open_ended),
        ),
    )


def _importer(editor: Editor) -> Component:
    tools: list[Any] = []
    if editor.read:
        label = _("Upload files") if editor.several_files else _("Upload a file")
        tools += [
            file_picker(label, "upload", several=editor.several_files),
            button(_("Paste a table"), "showPaste"),
        ]
    if editor.template:
        tools.append(button(_("Download a template"), "template", "download", "quiet"))
    paste = [
        html.Label([_("Paste cells from a spreadsheet, or text"), native("textarea", rows=5)]),
        button(_("Read the pasted table"), "paste", style="primary"),
    ]
    return html.Div(
        [html.Div(tools, className="actions"), html.Div(paste, className="paste", hidden=True)]
    )


def _presenter() -> Component:
    return html.Div(
        [
            button(_("Previous scenario"), "step", "previous", "bare", by=-1),
            html.Span(id="slide-count"),
            button(_("Next scenario"), "step", "next", "bare", by=1),
            button(_("Leave (Esc)"), "leave", "close"),
        ],
        className="presenter",
    )
