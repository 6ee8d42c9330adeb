"""What surrounds every page: the menu, the kept scenarios, the home page, the browser's words."""

from typing import Any

from babel import Locale
from dash import html
from dash.development.base_component import Component

from components.comparison import MAX_COMPARED
from components.elements import button, file_picker, icon, native, tagged
from components.page import Page
from components.render import Sheet
from components.site import Site
from model import __version__
from model.language import LANGUAGES, _, current_language
from model.scenario import MAX_NAME, MAX_NOTE


def shell(site: Site, base: str, current: Page | None, content: list[Any]) -> Component:
    """`base` is the path that the app is served under, without its last slash."""
    links = [
        html.A(
            _(page.title),
            href=base + page.route,
            **tagged(aria_current="page" if page is current else None, data_remember=page.route),
        )
        for page in site.pages
    ]
    languages = [
        html.Option(str(Locale(code).display_name).capitalize(), value=code, lang=code)
        for code in LANGUAGES
    ]
    header = [
        html.A([icon("leaf"), "Refugia"], href=f"{base}/", className="brand"),
        html.Nav(links, **tagged(aria_label=_("Pages"))),
        native(
            "select",
            languages,
            id="language",
            defaultValue=current_language(),
            aria_label=_("Language"),
        ),
    ]
    footer = _(
        "Refugia {version}. Models simplify: read their assumptions before you decide.",
        version=__version__,
    )
    return html.Div(
        [
            button(_("Skip to the content"), "skip", style="skip"),
            html.Header(header, className="masthead"),
            html.Main(content),
            html.Footer(footer),
            _kept_dialog(),
        ]
    )


def home_page(site: Site, base: str, sheet: Sheet) -> list[Any]:
    home = site.home
    cards = [
        html.A(
            [
                html.Span(_(page.title), className="kicker"),
                html.H3(_(page.question)),
                html.P(_(page.blurb)),
            ],
            href=base + page.route,
            className="card",
        )
        for page in site.pages
    ]
    findings = [part for title, text in home.findings() for part in (html.H2(title), html.P(text))]
    content = [
        html.H1(_(home.title), tabIndex=-1),
        html.P(_(home.introduction), className="lead"),
        html.Div([*sheet.render([home.chart()]), html.Div(findings)], className="story"),
        html.H2(_("Start with a question")),
        html.Div(cards, className="cards"),
    ]
    return [html.Div(content, className="home")]


def _text_fields() -> list[Component]:
    return [
        html.Label([_("Name"), native("input", type="text", name="name", maxLength=MAX_NAME)]),
        html.Label(
            [_("Presenter's note"), native("textarea", name="note", rows=1, maxLength=MAX_NOTE)]
        ),
    ]


def _kept_dialog() -> Component:
    """The list is filled in by `assets/kept.js`, from copies of the hidden row."""
    row = html.Li(
        [
            html.Span(className="kicker"),
            *_text_fields(),
            html.Div(
                [
                    html.Label([native("input", type="checkbox", name="compare"), _("Compare")]),
                    button(_("Open"), "openKept"),
                    button(_("Download"), "downloadKept", style="quiet"),
                    button(_("Remove"), "removeKept", style="quiet"),
                ],
                className="actions",
            ),
        ]
    )
    keep = html.Button([icon("keep"), _("Keep this scenario")], className="button primary")
    explanation = _(
        "Scenarios stay in this browser only; download those that matter. Compare up to {count} "
        "with the one on screen. A presentation steps through them in this order.",
        count=MAX_COMPARED,
    )
    return html.Dialog(
        [
            html.Div(
                [
                    html.H2(_("Kept scenarios"), id="kept-title"),
                    button(_("Close"), "closeKept", "close", "bare quiet"),
                ],
                className="dialog-heading",
            ),
            html.P(explanation, className="aside"),
            html.Form([*_text_fields(), keep], id="keep-form"),
            html.Div(id="kept-outcome", className="outcome", role="status"),
            html.Ol(id="kept-list"),
            html.Ol(row, id="kept-row", hidden=True),
            html.Div(
                [
                    file_picker(_("Open scenario files"), "importKept", several=True),
                    button(_("Report on all of them"), "reportKept", "download"),
                ],
                className="actions",
            ),
        ],
        id="kept",
        **tagged(aria_labelledby="kept-title"),
    )


def words() -> dict[str, str]:
    """What the browser must be able to say by itself, even with the server gone."""
    return {
        "close": _("Close"),
        "undo": _("Undo"),
        "lost": _("The connection to Refugia is lost. Your inputs are safe; trying again…"),
        "refused": _("The server refused this request as too large or malformed."),
        "tooLarge": _("{name} is larger than the limit of 5 MB."),
        "tooMuch": _("These files are too large together; the limit is 8 MB and 50 files."),
        "working": _("Working…"),
        "seconds": _("Working… {seconds} s"),
        "copied": _("Link copied. It restores everything on screen."),
        "copyByHand": _("The browser did not allow copying. Copy the link from here:"),
        "linkTooLong": _("This scenario is too large for a link. Share it as a file instead."),
        "scenarioFile": _("Download the scenario file"),
        "scenario": _("Scenario"),
        "kept": _("Kept “{name}”."),
        "removed": _("Removed “{name}”."),
        "noneKept": _("Nothing is kept yet."),
        "unreadable": _("Damaged, or from a newer Refugia"),
        "storeFull": _(
            "The browser's store is full or switched off, so this was not saved. What you kept "
            "before is safe. Download this scenario, or remove some others."
        ),
        "tooManyCompared": _("Up to {count} scenarios can be compared. Untick one first."),
        "otherModel": _("Only scenarios of the model on screen can be compared with it."),
        "slide": _("{number} of {count}"),
        "chooseCell": _("Click a cell in the table first."),
        "unfinished": _(
            "Row {row} is not finished. Fill it in or remove it, and the table is used."
        ),
        "series": _("Series"),
        "range": _("± (half the range)"),
        "thinned": _("The table shows evenly spaced points of the chart, not all of them."),
    }
