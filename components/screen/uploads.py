"""A file or a pasted table: read it, ask what is unclear, or offer it to the page that takes it."""

from functools import partial
from typing import Any

from components.page import AnyCase, Editor, in_the_cases_words
from components.screen.links import write_query
from components.screen.proposals import editor_of, proposal
from components.screen.reading import render_reading
from components.screen.replacing import afresh, is_another, made_whole
from components.screen.request import Files, Outputs, required
from components.site import Site, make_case
from model.caveats import most_pressing
from model.language import _
from model.parameters import Change, quoted
from model.readers import (
    HOMES,
    KINDS,
    Elsewhere,
    Interview,
    Sheet,
    Unsettled,
    accounted,
    kind_of,
    sheets_of,
)
from model.refusal import InputError, OutOfTime


@in_the_cases_words
def read_files(site: Site, case: AnyCase, given: Files) -> Outputs:
    try:
        return _read(site, case, given)
    except OutOfTime:
        wording = _(
            "Reading this took too long for the page. Upload fewer files or rows at a time."
        )
        raise OutOfTime(wording) from None


def _read(site: Site, case: AnyCase, given: Files) -> Outputs:
    editor = editor_of(case, given.panel)
    if not editor.take:
        return proposal(site, case, required(editor.read)(case, given.uploads()))
    case = case if given.before is None else make_case(case.view, given.before)
    sheets, interview = sheets_of(given.uploads()), Interview(given.answers)
    reply: dict[str, Any]
    try:
        is_known = editor.kinds[0] in HOMES
        if is_known and (kind := kind_of(sheets, interview, editor.kinds[0])) not in editor.kinds:
            raise Elsewhere(kind)
        change, another = _taken(editor, case, sheets, interview), {}
        if is_known and is_another(case, change, interview):
            change, blank = afresh(
                case, lambda new: _taken(editor, new, sheets, Interview(given.answers))
            )
            another = {"another": blank}
        elif given.before is not None:
            change = made_whole(case, change)
        pressing = map(str, most_pressing(interview.caveats))
        notes = tuple(dict.fromkeys((*change.notes, *pressing, *interview.notes)))
        reply = proposal(site, case, Change(change.values, notes))["reply"] | another
    except Unsettled:
        reply = {"notes": [_("Nothing has changed yet. Answer below, and the table is used.")]}
    except Elsewhere as error:
        is_here = error.kind in case.view.kinds_of_table
        wording = _("This table holds {kind}, which another box on this page takes.")
        note = wording.format(kind=_(KINDS[error.kind])) if is_here else str(error)
        reply = {"notes": [note], "offer": _offer(site, case, error.kind)}
    except OutOfTime:
        raise
    except InputError as error:
        reply = {"error": str(error)}
    if "changes" in reply or interview.is_read:
        reply["words"] = interview.words_read()
    return {"reply": reply | {"reading": str(render_reading(sheets, interview))}}


def _taken(editor: Editor, case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    """With the table's caveats, in place of those of the data that it replaces."""
    change = accounted(partial(required(editor.take), case))(sheets, interview)
    kind, earlier = editor.kinds[0], case.display.caveats
    home = HOMES.get(kind, kind)
    kept = [each for each in earlier if interview.adds or HOMES.get(each.table, each.table) != home]
    read = {quoted(name) for sheet in sheets for name in (sheet.name, sheet.file)}
    kept = [each for each in kept if not (each.topic == "unread" and each.quotes[0] in read)]
    new = [each.model_copy(update={"table": kind}) for each in interview.caveats]
    caveats = [each.model_dump(mode="json") for each in most_pressing([*new, *kept])]
    values = {**change.values, "caveats": caveats} if caveats or earlier else change.values
    return Change(values, change.notes)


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
