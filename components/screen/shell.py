"""What surrounds every page: the menu, the footer, and the stores that all pages share."""

from typing import Any

import dash
from babel import Locale
from dash import ALL, ClientsideFunction, Dash, Input, Output, State, dcc, html
from dash.development.base_component import Component

from components.page import THREATS
from components.screen import kept
from components.screen.locale import in_the_language_of
from components.screen.markup import button, icon, tag
from components.screen.routing import NOT_FOUND
from components.screen.widgets import Population, Prose, Unmounted, box, link
from model import __version__
from model.language import LANGUAGES, _, current_language

_SHEET = ("sheet", "save-population", "open-population")
"""The stores that are each the input of a callback on populations."""


def shell() -> list[Component]:
    return [
        box(element=html.Header, id="masthead", className="masthead"),
        box(dash.page_container, element=html.Main),
        box(element=html.Footer, id="footer"),
        box(element=html.Dialog, id="kept", aria_labelledby="kept-title"),
        dcc.Location("address", refresh=False),
        Unmounted(*map(dcc.Store, ("visit", "revisit", "arrived", *kept.REQUESTS, *_SHEET))),
        dcc.Clipboard(id="clipboard", copied_children="✓", style={"display": "none"}),
    ]


def register_shell(app: Dash) -> None:
    @app.callback(
        Output("masthead", "children"),
        Output("footer", "children"),
        Output("kept", "children"),
        Input("visit", "data"),
        State("address", "pathname"),
    )
    def draw_shell(visit: Any, pathname: Any) -> tuple[Any, ...]:
        with in_the_language_of(visit):
            footer = _(
                "Refugia {version}. Models simplify: read their assumptions before you decide.",
                version=__version__,
            )
            return _masthead(str(pathname).rstrip("/")), footer, kept.dialog()

    def in_the_browser(name: str, *dependencies: Any, **options: Any) -> None:
        app.clientside_callback(ClientsideFunction("refugia", name), *dependencies, **options)

    in_the_browser(
        "describeVisit", Output("visit", "data"), Input("address", "href"), Input("revisit", "data")
    )
    # Dash calls back on a new page's store only if there is an output outside that page.
    in_the_browser("arrive", Output("arrived", "data"), Input("arrival", "data"))
    later = {"prevent_initial_call": True}
    in_the_browser("clickChart", Input({"chart": ALL}, "clickData"), **later)
    in_the_browser("receiveFiles", Input({"upload": ALL}, "contents"), **later)


def _masthead(path: str) -> list[Any]:
    listed = [
        entry
        for entry in dash.page_registry.values()
        if entry["path"] != "/" and entry["module"] != NOT_FOUND and not entry["path_template"]
    ]
    groups = dict[str, list[Any]]()
    for entry in listed:
        title = entry.get("group", THREATS)
        heading = [box(_(title), element=html.Span, className="kicker")]
        is_here = entry["relative_path"] == path
        groups.setdefault(title, heading).append(
            link(_(entry["name"]), entry["relative_path"], current=is_here)
        )
    links = [box(own, role="group", aria_label=_(title)) for title, own in groups.items()]
    languages = [
        tag(
            "option",
            str(Locale(code).display_name).capitalize(),
            value=code,
            lang=code,
            selected=code == current_language(),
        )
        for code in LANGUAGES
    ]
    return [
        Prose(button(_("Skip to the content"), "skip", style="skip")),
        dcc.Link(Prose(icon("leaf"), "Refugia"), dash.get_relative_path("/"), className="brand"),
        box(links, element=html.Nav, aria_label=_("Pages")),
        Population(part="name"),
        Prose(tag("select", *languages, id="language", aria_label=_("Language"))),
    ]
