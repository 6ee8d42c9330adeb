"""A population's sheet: all that is known of it, where each value came from, and what is assumed.

`assets/scripts/sheet.js` shows it in a dialog, and sends back what is typed.
"""

from collections.abc import Sequence
from itertools import groupby
from typing import Any

from markupsafe import Markup

from components.screen.answers import with_changes
from components.screen.controls import refusing_as_on_screen
from components.screen.journal import caught_up, with_edit
from components.screen.markup import button, heading_with, icon, tag
from components.screen.profiles import opened, shared_by
from components.screen.request import Noted, Outputs, SheetEdit, SheetRequest
from components.screen.sources import NAMES, Row, name_of, rows_of, source_text
from components.site import Site, values_of
from components.view import LONGEST_NAME, Titled
from model.inventory import RANGE, Entry
from model.language import _, ngettext, number
from model.profile import MAX_NOTE, Profile, Source

_LONGEST_SUMMARY = 60


def _edited(site: Site, profile: Profile, edit: SheetEdit) -> Profile:
    if edit.note is not None:
        notes = {
            key: text for key, text in (profile.notes | {edit.path: edit.note}).items() if text
        }
        outdated = tuple(key for key in profile.outdated_notes if key != edit.path)
        return profile.model_copy(update={"notes": notes, "outdated_notes": outdated})
    if edit.path in NAMES:
        text = Titled.parse({"population": edit.value}).population.strip()
        values = {name: v for name, v in (profile.values | {edit.path: text}).items() if v != ""}
        sources = profile.sources | {edit.path: Source()}
        return profile.model_copy(update={"values": values, "sources": sources})
    before, changes = opened(profile, site.view(edit.model)).case, {edit.path: edit.value}
    with refusing_as_on_screen(before):
        after = with_changes(before, changes, typed=True)
    noted = Noted(model=edit.model, before=values_of(before), after=values_of(after), typed=changes)
    # Here she sees the note beside the value.
    return with_edit(site, profile, noted).model_copy(
        update={"outdated_notes": profile.outdated_notes}
    )


def answer_sheet(site: Site, request: SheetRequest) -> Outputs:
    """The sheet, and the profile as it stands after any edit."""
    if request.population is None:
        nothing = _(
            "Once you enter counts, facts or a matrix of your own, they are kept here, and every "
            "page opens on them."
        )
        return {"reply": {"html": str(_frame(request, tag("p", nothing)))}}
    profile = caught_up(site, request.population)
    if request.edit:
        profile = _edited(site, profile, request.edit)
    sections = (
        tag("section", tag("h3", heading), *(_row(site, profile, row) for row in rows))
        for heading, rows in groupby(rows_of(site, profile), lambda row: row.heading)
    )
    html = _frame(request, tag("div", *sections, class_="parts"))
    return {"reply": {"html": str(html), "profile": profile.model_dump(mode="json")}}


def _frame(request: SheetRequest, body: Markup) -> Markup:
    options = [
        tag("option", name, value=id, selected=id == request.current)
        for id, name in request.listed.items()
    ]
    none = tag("option", _("None: show the examples"), value="", selected=not request.current)
    menu = tag("select", *options, none, id="sheet-switch", aria_label=_("Work on"))
    chooser = tag("input", type="file", id="sheet-file", accept=".json", class_="unseen")
    keep = button(_("Keep what is on screen"), "keepPopulation", "keep", "primary")
    own = [
        button(_("Copy"), "copyPopulation"),
        button(_("Delete"), "deletePopulation"),
        button(_("Save to a file"), "savePopulation", "download"),
    ]
    actions = [
        menu if options else None,
        keep if request.may_keep else None,
        button(_("New population"), "newPopulation"),
        *(own if request.population else ()),
        tag("label", icon("upload"), _("Open a file"), chooser, class_="button"),
    ]
    caution = _(
        "Populations stay in this browser only, and it may erase them. Save to a file what you "
        "want next year, or on another computer."
    )
    close = button(_("Close"), "closeSheet", "close", "bare quiet")
    return tag(
        "div",
        heading_with(_("Your population"), close, "sheet-title"),
        tag("div", *actions, class_="actions"),
        tag("div", class_="outcome", role="status"),
        body,
        tag("p", caution, class_="aside"),
        class_="frame",
    )


def _row(site: Site, profile: Profile, row: Row) -> Markup:
    label, source = row.entry.label, source_text(row, profile)
    note = tag(
        "input",
        type="text",
        name=f"note {row.key}",
        value=profile.notes.get(row.key),
        maxlength=MAX_NOTE,
        placeholder=_("Your source"),
        aria_label=_("Your note on the source of “{name}”", name=label),
        data_note=row.key,
    )
    return tag(
        "div",
        tag("span", label),
        tag("span", *_value(site, row), class_="value"),
        tag("span", source, title=source, class_="source" if row.source else "source open"),
        note,
        class_="row",
        data_key=row.key,
        data_model=row.case.view.model.name,
    )


def _value(site: Site, row: Row) -> Sequence[Markup | str]:
    entry, declared = row.entry, row.entry.declaration
    named: dict[str, Any] = {"name": row.key, "aria_label": entry.label, "data_path": entry.path}
    if isinstance(entry.value, bool):
        return [tag("input", type="checkbox", checked=entry.value, **named)]
    if isinstance(entry.value, str) and declared.choices and entry.path != "preset":
        choices = declared.choices.items()
        options = (
            tag("option", _(text), value=k, selected=k == entry.value) for k, text in choices
        )
        return [tag("select", *options, **named)]
    if isinstance(entry.value, str) and not declared.choices:
        return [tag("input", type="text", value=entry.value, maxlength=LONGEST_NAME, **named)]
    unit = f"% {entry.unit}" if declared.percent else entry.unit
    if entry.path.startswith(RANGE):
        named["data_path"] = entry.path.replace(RANGE, "range:", 1)
        ends = zip((_("Low"), _("High")), entry.value, strict=True)
        boxes = [
            _box(
                entry,
                end,
                named | {"name": f"{side} {row.key}", "aria_label": f"{entry.label}: {side}"},
            )
            for side, end in ends
        ]
        return [*boxes, tag("small", unit)]
    if declared.limits and not isinstance(entry.value, tuple) and not declared.max_length:
        return [_box(entry, entry.value, named), tag("small", unit)]
    return [tag("span", _summary(entry)), _way_to_edit(site, row)]


def _box(entry: Entry, value: float | None, named: dict[str, Any]) -> Markup:
    percent, text = entry.declaration.percent, ""
    if value is not None and entry.declaration.calendar:
        text = f"{value + entry.offset:g}"
    elif value is not None:
        text = number(100 * value if percent else value, 6)
    scale = {"data_percent": percent, "data_offset": entry.offset}
    return tag("input", type="text", inputmode="decimal", value=text, **scale, **named)


def _summary(entry: Entry) -> str:
    if entry.path == "counts" and entry.value:
        first, last = (int(row[0]) for row in (min(entry.value), max(entry.value)))
        years = f"{first}–{last}" if first < last else str(last)
        return ngettext(
            "{count} count, {years}", "{count} counts, {years}", len(entry.value), years=years
        )
    if entry.is_table:
        return ngettext("{count} row", "{count} rows", len(entry.value))
    return (
        entry.text if len(entry.text) <= _LONGEST_SUMMARY else entry.text[:_LONGEST_SUMMARY] + "…"
    )


def _way_to_edit(site: Site, row: Row) -> Markup:
    """To the first page that holds it, at its tables."""
    name = name_of(row.entry)
    sharing = (view for view in site.views.values() if name in shared_by(view))
    view = row.case.view if ":" in row.key else next(sharing)
    tab = next((tab.name for tab in view.tabs if any(panel.editor for panel in tab.panels)), "")
    place = {"route": site.page_of(view).route, "model": view.model.name, "tab": tab}
    return button(_("Edit"), "editPart", style="quiet", **place)
