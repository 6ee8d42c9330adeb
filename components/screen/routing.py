"""Puts each `Page`, and the home page, in Dash's page registry."""

import inspect
from collections.abc import Callable
from functools import partial
from typing import Any

import dash
import flask
from dash import Input, dcc, html
from dash.development.base_component import Component

from components.page import Page
from components.screen.answers import as_outputs
from components.screen.frames import as_children
from components.screen.journal import caught_up
from components.screen.layout import model_page
from components.screen.locale import in_the_language_of
from components.screen.markup import joined, tag
from components.screen.opening import open_link
from components.screen.request import Visit, checked
from components.screen.widgets import Prose, Unmounted, box
from components.site import Site
from model.language import N_, _, current_locale, separators
from model.refusal import InputError

ROUTING_INPUTS = {"visit_": Input("visit", "data")}
"""Dash hands this to every `layout`: what a link's query does not say. See `navigation.js`."""
NOT_FOUND = "not_found_404"
"""The name under which Dash looks for the page to show at an unknown route."""


def register_pages(site: Site) -> None:
    """Call this once the app exists, and so has imported the pages that register themselves."""
    for entry in dash.page_registry.values():
        if callable(entry["layout"]) and not entry.get("refugia"):
            entry["layout"] = _without_the_visit(entry["layout"])
    home = {"title": "Refugia", "description": _translated(site.home.introduction), "refugia": True}
    dash.register_page("pages.home", path="/", order=0, layout=partial(_home, site, ""), **home)
    lost = N_("There is no page at that address, so this is the home page.")
    dash.register_page(NOT_FOUND, path="/not-found", layout=partial(_home, site, lost), **home)
    for page in site.pages:
        dash.register_page(
            f"pages.{page.route.strip('/')}",
            path=page.route,
            name=page.title,
            order=page.order,
            group=page.group,
            title=_translated(page.title, "{} · Refugia"),
            description=_translated(page.question),
            layout=partial(_model_page, site, page),
            refugia=True,
        )


def _without_the_visit(layout: Callable[..., Any]) -> Callable[..., Any]:
    """An ordinary page's `layout` is given only the keys that it asks for."""
    accepted = inspect.signature(layout).parameters
    takes_any = any(each.kind is each.VAR_KEYWORD for each in accepted.values())

    def called(visit_: Any = None, **query: Any) -> Any:
        with in_the_language_of(visit_):
            return layout(**{key: query[key] for key in query if takes_any or key in accepted})

    return called


def _translated(message: str, pattern: str = "{}") -> Callable[[], str]:
    """Dash calls this for a link's preview, and in its router for the window's title."""

    def text() -> str:
        asked: Any = None
        if flask.has_request_context():
            previewing = flask.request.method == "GET"
            asked = flask.request.args.to_dict() if previewing else dash.ctx.inputs["visit.data"]
        with in_the_language_of(asked):
            return pattern.format(_(message))

    return text


def _read_visit(body: Any) -> tuple[Visit, list[str]]:
    try:
        return checked(Visit, body or {}), []
    except InputError as error:
        return Visit(), [str(error)]


def _arriving(content: list[Component], body: Any, **facts: Any) -> Component:
    """The `arrival` store tells the browser which page is now on screen."""
    facts |= {
        "ticket": body.get("ticket") if isinstance(body, dict) else None,
        "locale": current_locale().replace("_", "-"),
        "separators": separators(),
    }
    # Not in the shell: Dash runs every callback of a new page that has an output outside it.
    outputs = [Unmounted(dcc.Store("reply")), dcc.Download("download")]
    return dash.remount(
        box([*content, *outputs, dcc.Store("arrival", data=facts)], className="page")
    )


def _model_page(site: Site, page: Page, /, visit_: Any = None, **query: Any) -> Component:
    with in_the_language_of(visit_):
        visit, problems = _read_visit(visit_)
        last = {
            key: given[-1] if isinstance(given, list) else given for key, given in query.items()
        }
        own = partial(caught_up, site, visit.population) if visit.population else None
        opened = open_link(page, last, visit.query, own)
        first = as_outputs(opened.answer, visit.viewport, {})
        return _arriving(
            model_page(site, opened.view, first, opened.entries.get("tab", "")),
            visit_,
            route=page.route,
            model=opened.view.model.name,
            clickable=opened.view.inputs.on_click is not None,
            scenario=first["scenario"],
            slide={"name": opened.entries.get("slide"), "note": opened.entries.get("note")},
            panel=opened.entries.get("panel"),
            problems=problems + opened.problems,
            profile=opened.profile and opened.profile.model_dump(mode="json"),
            notes=opened.notes,
        )


def _home(site: Site, problem: str, /, visit_: Any = None, **_query: Any) -> Component:
    with in_the_language_of(visit_):
        home, (visit, _problems) = site.home, _read_visit(visit_)
        findings = joined(tag("h2", title) + tag("p", text) for title, text in home.findings())
        story = [*as_children([home.chart()], "home", visit.viewport), Prose(tag("div", findings))]
        title, lead = tag("h1", _(home.title), tabindex=-1), _(home.introduction)
        ways_in = [_way_in(*way, first=not i) for i, way in enumerate(home.ways_in)]
        content = [
            Prose(title, tag("p", lead, class_="lead")),
            box(ways_in, className="ways-in"),
            box(story, className="story"),
            *([html.H2(_("Have you a decision to make?"))] if home.decisions else []),
            box([_way_in(*way, first=False) for way in home.decisions], className="ways-in"),
            html.H2(_("Start with a question")),
            box([_card(page) for page in site.pages], className="cards"),
        ]
        problems = [_(problem)] if problem else []
        return _arriving([box(content, className="home")], visit_, route="/", problems=problems)


def _way_in(label: str, link: str, *, first: bool) -> dcc.Link:
    style = "button primary" if first else "button"
    return dcc.Link(_(label), dash.get_relative_path(link), className=style)


def _card(page: Page) -> dcc.Link:
    kicker = tag("span", _(page.title), class_="kicker")
    words = Prose(kicker, tag("h3", _(page.question)), tag("p", _(page.blurb)))
    return dcc.Link(words, dash.get_relative_path(page.route), className="card")
