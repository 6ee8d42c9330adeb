"""The dialog of kept scenarios. They live in the browser, so `kept.js` lists them."""

from dash.development.base_component import Component
from markupsafe import Markup

from components.screen.comparison import MAX_COMPARED
from components.screen.markup import button, heading_with, icon, tag
from components.screen.widgets import Prose, box, upload_button
from model.language import _
from model.scenario import MAX_NAME, MAX_NOTE

REQUESTS = ("open-kept", "import-kept", "report-kept")
"""The shell's stores that are each the input of one callback."""


def _text_fields() -> Markup:
    name = tag("input", type="text", name="name", maxlength=MAX_NAME)
    note = tag("textarea", name="note", rows=1, maxlength=MAX_NOTE)
    return tag("label", _("Name"), name) + tag("label", _("Presenter's note"), note)


def _row() -> Markup:
    actions = tag(
        "div",
        tag("label", tag("input", type="checkbox", name="compare"), _("Compare")),
        button(_("Open"), "openKept"),
        button(_("Download"), "downloadKept", style="quiet"),
        button(_("Remove"), "removeKept", style="quiet"),
        button(_("Move up"), "moveKept", "up", "bare quiet", by=-1),
        button(_("Move down"), "moveKept", "down", "bare quiet", by=1),
        class_="actions",
    )
    return tag("li", tag("span", class_="kicker"), _text_fields(), actions)


def dialog() -> list[Component]:
    close = button(_("Close"), "closeKept", "close", "bare quiet")
    explanation = _(
        "Compare up to {count} with the one on screen. A presentation steps through them in this "
        "order, each with the comparison and the tab that it was kept with.",
        count=MAX_COMPARED,
    )
    caution = _(
        "Scenarios stay in this browser only, and it may erase them: Safari does after seven days "
        "without a visit. Save them all as one file; “Open scenario files” restores it."
    )
    keep = tag("button", icon("keep"), _("Keep this scenario"), class_="button primary")
    actions = [
        upload_button(_("Open scenario files"), name="kept", several=True),
        Prose(button(_("Save all as one file"), "saveAllKept", "download")),
        Prose(button(_("Report on all of them"), "reportKept", "download")),
    ]
    return [
        Prose(
            heading_with(_("Kept scenarios"), close, "kept-title"),
            tag("p", explanation, class_="aside"),
            tag("form", _text_fields(), keep, id="keep-form"),
            tag("div", id="kept-outcome", class_="outcome", role="status"),
            tag("ol", id="kept-list"),
            tag("p", _("Nothing is kept yet."), id="none-kept", class_="aside"),
            tag("p", caution, class_="aside"),
            tag("template", _row(), id="kept-row"),
        ),
        box(actions, className="actions"),
    ]
