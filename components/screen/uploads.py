"""A file or a pasted table: read it, ask what is unclear, or offer it to the page that takes it."""

from typing import Any

from components.page import AnyCase, in_the_cases_words
from components.screen.links import write_query
from components.screen.proposals import editor_of, proposal
from components.screen.reading import render_reading
from components.screen.replacing import afresh, is_another, made_whole
from components.screen.request import Files, Outputs, required
from components.site import Site, make_case
from model.intake import HOMES, Elsewhere, kind_of, sheets_of
from model.language import _
from model.parameters import Change
from model.refusal import InputError, OutOfTime
from model.tables.interview import Interview, Unsettled


@in_the_cases_words
def read_files(site: Site, case: AnyCase, given: Files) -> Outputs:
    editor = editor_of(case, given.panel)
    if not (take := editor.take):
        return proposal(site, case, required(editor.read)(case, given.uploads()))
    case = case if given.before is None else make_case(case.view, given.before)
    sheets, interview = sheets_of(given.uploads()), Interview(given.answers)
    reply: dict[str, Any]
    try:
        if (kind := kind_of(sheets, interview, editor.kinds[0])) not in editor.kinds:
            raise Elsewhere(kind)
        change, another = take(case, sheets, interview), {}
        if is_another(case, change, interview):
            change, blank = afresh(case, lambda new: take(new, sheets, Interview(given.answers)))
            another = {"another": blank}
        elif given.before is not None:
            change = made_whole(case, change)
        notes = tuple(dict.fromkeys((*interview.notes, *change.notes)))
        reply = proposal(site, case, Change(change.values, notes))["reply"] | another
    except Unsettled:
        reply = {"notes": [_("Nothing has changed yet. Answer below, and the table is used.")]}
    except Elsewhere as error:
        reply = {"notes": [str(error)], "offer": _offer(site, case, error.kind)}
    except OutOfTime:
        raise
    except InputError as error:
        reply = {"error": str(error)}
    if "changes" in reply or interview.is_read:
        reply["words"] = interview.words_read()
    return {"reply": reply | {"reading": str(render_reading(sheets, interview))}}


def _offer(site: Site, case: AnyCase, kind: str) -> dict[str, str] | None:
    """The panel that takes this kind of table: on this page, or else on the kind's own."""
    for view in (case.view, site.view(HOMES[kind])):
        for tab, panel in ((own, panel) for own in view.tabs for panel in own.panels):
            if panel.editor and kind in panel.editor.kinds:
                page = site.page_of(view)
                place = _(panel.title if view is case.view else page.title)
                link = {"route": page.route, "query": write_query(page, view, view.opening, [])}
                spot = {"model": view.model.name, "tab": tab.name, "panel": panel.name}
                return {"label": _("Use it in “{place}”", place=place), **link, **spot}
    return None
