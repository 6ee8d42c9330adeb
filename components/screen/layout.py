"""The Dash layout of a model's page, with its first answer in place. `callbacks` keeps it live."""

from itertools import groupby
from typing import Any

from dash import dcc, html
from dash.development.base_component import Component
from markupsafe import Markup

from components.page import Page, View
from components.screen import ids
from components.screen.details import details, panel_beside
from components.screen.frames import MAIN_CHART, Drawing, chart_frame
from components.screen.links import write_query
from components.screen.markup import button, heading_with, icon, progress_bar, tag
from components.screen.panels import panels
from components.screen.profiles import destinations
from components.screen.request import MAX_PARAGRAPH, Outputs
from components.screen.widgets import Controls, Population, Prose, Unmounted, box, link
from components.site import Site
from model.language import _
from model.scenario import MAX_NAME


def model_page(site: Site, view: View, first: Outputs, tab: str) -> list[Component]:
    """`first` holds a value for every output of the view's `follow_controls` callback."""
    page = site.page_of(view)
    title = tag("h1", _(view.question or page.question), tabindex=-1)
    columns = [_answer(view, first), _sidebar(page, view, first), details(view, first, tab)]
    naming = [_controls(view, "name-controls", first), Population(part="way-back")]
    return [
        box([*naming, _onward(site, view)], className="name-row"),
        Prose(tag("div", title, _toolbar(), class_="title-row"), _presenter(), _brief_form()),
        box(columns, className="columns"),
        Unmounted(
            dcc.Store(ids.part(view, "scenario"), data=first["scenario"]),
            *(dcc.Store(ids.part(view, request)) for request in ids.REQUESTS),
            *(dcc.Store(ids.panel_part(view, panel, "request")) for panel in panels(view)),
        ),
    ]


def _onward(site: Site, view: View) -> Prose | None:
    buttons = [
        button(_(page.title), "travel", style="quiet", to=other.model.name, route=page.route)
        for other in destinations(site, view)
        for page in [site.page_of(other)]
    ]
    words = tag("span", _("Take it to:"))
    return Prose(tag("div", words, *buttons, class_="onward")) if buttons else None


def _toolbar() -> Markup:
    exports = {
        "report": _("Report (HTML)"),
        "workbook": _("Workbook (Excel)"),
        "csv": _("Numbers (CSV)"),
        "scenario": _("Scenario file"),
    }
    choices = (button(label, "export", style="quiet", kind=kind) for kind, label in exports.items())
    brief = button(_("Brief (one page)"), "showBrief", style="quiet")
    summary = tag("summary", icon("download"), _("Export"), class_="button")
    return tag(
        "div",
        button(_("Keep and compare"), "showKept", "keep"),
        button(_("Copy link"), "copyLink", "link"),
        tag("details", summary, tag("div", brief, *choices), class_="menu"),
        button(_("Present"), "present", "present"),
        class_="toolbar",
    )


def _brief_form() -> Markup:
    close = button(_("Close"), "closeBrief", "close", "bare quiet")
    about = _(
        "One page on what is on screen, with any scenarios ticked under “Keep and compare”: up to "
        "four in all. Open the file, and print it or save it as a PDF."
    )
    name = tag("input", type="text", name="name", maxlength=MAX_NAME)
    paragraph = tag("textarea", name="paragraph", rows=4, maxlength=MAX_PARAGRAPH)
    form = tag(
        "form",
        tag("label", _("A name for the scenario on screen, such as “Our request”"), name),
        tag("label", _("Author"), tag("input", type="text", name="author", maxlength=MAX_NAME)),
        tag(
            "label", _("Date, if not today's"), tag("input", type="text", name="date", maxlength=60)
        ),
        tag("label", _("A paragraph in your own words"), paragraph),
        tag("button", icon("download"), _("Download the brief"), class_="button primary"),
        id="brief-form",
    )
    heading = heading_with(_("Brief (one page)"), close)
    about_it = tag("p", about, class_="aside")
    return tag("dialog", heading, about_it, form, id="brief", aria_label=_("Brief (one page)"))


def _presenter() -> Markup:
    return tag(
        "div",
        button(_("Previous scenario"), "step", "previous", "bare", by=-1),
        tag("span", id="slide-count"),
        button(_("Next scenario"), "step", "next", "bare", by=1),
        button(_("Leave (Esc)"), "leave", "close"),
        class_="presenter",
    )


def _controls(view: View, region: str, first: Outputs, title: str | None = None) -> Controls:
    return Controls(id=ids.part(view, region), region=region, fields=first[region], title=title)


def _answer(view: View, first: Outputs) -> Component:
    def prose(name: str, **options: Any) -> Prose:
        return Prose(Markup(first[name]), id=ids.part(view, name), **options)

    words = {name: Markup(first[name]) for name in ("title", "legend", "caption")}
    chart = chart_frame(
        Drawing(figure=first["figure"], size=first["size"], **words),
        frame=MAIN_CHART,
        name=ids.part(view, "chart"),
        controls=_controls(view, "chart-controls", first),
    )
    slide = tag("div", tag("strong", id="slide-name"), tag("span", id="slide-note"), class_="slide")
    main = box([Prose(progress_bar()), chart], id="main")
    beside = [panel_beside(view, panel) for panel in view.beside]
    first_screen = [
        Prose(slide),
        prose("verdict", role="status"),
        prose("key_figures"),
        *([prose("overview")] if view.overview else []),
        box([main, *beside], className="side-by-side") if beside else main,
    ]
    return box(
        [box(first_screen, className="first-screen"), prose("remarks")],
        element=html.Section,
        className="answer",
        aria_label=_("Answer"),
    )


def _presets(view: View) -> Markup:
    options = []
    for group, presets in groupby(enumerate(view.presets), lambda entry: entry[1].group):
        listed = [tag("option", _(preset.label), value=i) for i, preset in presets]
        options += [tag("optgroup", *listed, label=_(group))] if group else listed
    own = tag("option", _("Your own values"), value="", disabled=True, selected=True)
    return tag(
        "div",
        tag("label", _("Start from a preset"), for_="preset"),
        button(_("Reset"), "reset", "reset", "quiet"),
        tag("select", own, *options, id="preset"),
        tag("p", id="preset-note", class_="aside"),
        class_="presets",
    )


def _switch_to(page: Page, view: View) -> str:
    """The opening values go in the fragment, which gives way to any work left on that view."""
    return f"?model={view.model.name}#{write_query(page, view, view.opening, [])}"


def _sidebar(page: Page, view: View, first: Outputs) -> Component:
    switches = [
        link(_(other.title), _switch_to(page, other), current=other is view) for other in page.views
    ]
    models = box(switches, element=html.Nav, className="views", aria_label=_("Models on this page"))
    groups = enumerate(view.inputs.groups)
    parts = [
        models if len(switches) > 1 else None,
        Prose(_presets(view)),
        _controls(view, "main-controls", first),
        *(_controls(view, f"group-{i}", first, _(group.title)) for i, group in groups),
    ]
    return box(parts, element=html.Section, className="sidebar", aria_label=_("Controls"))
