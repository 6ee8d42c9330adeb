"""A population's sheet: all that is known of it, where each value came from, and what is assumed.

`assets/scripts/sheet.js` shows it in a dialog, and sends back what is typed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from markupsafe import Markup

from components.page import AnyCase, View
from components.screen.answers import with_changes
from components.screen.controls import refusing_as_on_screen
from components.screen.inventory import in_the_pages_words
from components.screen.journal import caught_up, source_key, with_edit
from components.screen.markup import button, heading_with, icon, tag
from components.screen.profiles import opened, shared_by
from components.screen.request import Noted, Outputs, SheetEdit, SheetRequest
from components.site import Site, values_of
from components.view import LONGEST_NAME, Titled
from model.inventory import RANGE, Entry, entries
from model.language import N_, _, ngettext, number
from model.parameters import Declaration
from model.parts import IDENTITY, PARTS
from model.population import last_found
from model.profile import MAX_NOTE, Profile, Source

_IDENTITY = {"population": N_("Name"), "species_name": N_("Species")}
_BOOKKEEPING = ("life_history.examples", "life_history.matched_to_counts")
_LONGEST_SUMMARY = 60


@dataclass(frozen=True)
class Row:
    heading: str
    case: AnyCase
    """Of the page whose checks an edit must pass."""
    entry: Entry
    key: str
    """In `Profile.sources` and `Profile.notes`."""
    source: Source | None
    """None while it is assumed, or missing."""


def rows_of(site: Site, profile: Profile) -> list[Row]:
    """The parts in their order, and then what was set on single pages."""
    fullest = max(site.views.values(), key=lambda view: len(view.model.takes))
    case, shared = opened(profile, fullest).case, shared_by(fullest)
    rows = []
    for name, label in _IDENTITY.items():
        entry = Entry(name, _(label), Declaration(label), profile.values.get(name, ""))
        source = profile.sources.get(name, Source()) if entry.value else None
        rows.append(Row(_(IDENTITY.title), case, entry, name, source))
    parts = [(shared.get(_name_of(entry)), entry) for entry in _entries(case)]
    for part, entry in sorted(
        ((p, e) for p, e in parts if p), key=lambda each: PARTS.index(each[0])
    ):
        source = _source_of(profile, case, entry)
        if source or (_name_of(entry) in part.asked and _is_worth_asking(case, entry)):
            rows.append(Row(_(part.title), case, entry, entry.path, source))
    for view in (view for name, view in site.views.items() if name in profile.pages):
        case = opened(profile, view).case
        for entry in _entries(case):
            key = source_key(case, entry.path)
            if key != entry.path and key in profile.sources and entry.value not in (None, ()):
                rows.append(Row(_(view.title), case, entry, key, profile.sources[key]))
    return rows


def _name_of(entry: Entry) -> str:
    return entry.path.removeprefix(RANGE).partition(".")[0]


def _entries(case: AnyCase) -> Iterator[Entry]:
    """Under the page's own labels. A list of nested sets, such as observed years, is one entry."""
    p = case.parameters
    for entry in entries(p):
        if entry.path.startswith("life_history."):
            entry = replace(entry, label=_(entry.declaration.label))
        if entry.path == "environments.0.odds":
            declared = p.declaration("environments")
            yield Entry("environments", _(declared.label), declared, ((),) * len(p.environments))
        elif isinstance(entry.value, dict):
            yield from (in_the_pages_words(case, part) for part in entry.parts())
        elif entry.path not in _BOOKKEEPING and not entry.path.startswith("environments."):
            yield in_the_pages_words(case, entry)


def _source_of(profile: Profile, case: AnyCase, entry: Entry) -> Source | None:
    name, facts = _name_of(entry), case.parameters.life_history
    is_example = facts and entry.path.removeprefix("life_history.") in facts.examples
    is_replaced = name == "preset" and not case.parameters.species
    is_given = name in profile.values or entry.path.startswith(RANGE)
    if is_example or is_replaced or not is_given or entry.value in (None, ()):
        return None
    return profile.sources.get(entry.path) or profile.sources.get(entry.path.rpartition(".")[0])


def _is_worth_asking(case: AnyCase, entry: Entry) -> bool:
    """Not facts that play no part."""
    facts = case.parameters.life_history
    if entry.path == "life_history.juvenile_survival":
        return bool(facts.first_breeding_age > 1)
    return _name_of(entry) != "life_history" or entry.value is not None


def source_text(row: Row, profile: Profile) -> str:
    source = row.source
    if source is None and row.key == "initial_adults" and last_found(row.case.parameters.counts):
        return _("the last count is used")
    if source is None:
        is_missing = row.entry.value in (None, (), "", "unstated")
        return _("not given") if is_missing else _("assumed")
    wordings = {
        "typed": _("typed"),
        "pasted": _("pasted"),
        "file": _("the file “{name}”"),
        "link": _("a link or scenario"),
        "preset": _("the example “{name}”"),
        "button": _("set by “{name}”"),
        "marked": _("{name} marked animals"),
    }
    text = wordings[source.kind].format(name=source.name)
    if row.key in profile.outdated_notes:
        return _("{source}, after the note was written", source=text)
    return _("{source}, then edited", source=text) if source.edited else text


def sources_in_words(site: Site, profile: Profile, view: View) -> dict[str, str]:
    """By label, where each input of that page came from, with any note of the user's."""
    found = {}
    for row in rows_of(site, profile):
        model, colon, _path = row.key.partition(":")
        is_used = model == view.model.name if colon else _name_of(row.entry) in shared_by(view)
        if row.key == "species_name" and row.entry.value:
            found[row.entry.label] = row.entry.value
        elif is_used and row.key != "population":
            note = profile.notes.get(row.key)
            found[row.entry.label] = source_text(row, profile) + (f": {note}" if note else "")
    return found


def _edited(site: Site, profile: Profile, edit: SheetEdit) -> Profile:
    if edit.note is not None:
        notes = {
            key: text for key, text in (profile.notes | {edit.path: edit.note}).items() if text
        }
        outdated = tuple(key for key in profile.outdated_notes if key != edit.path)
        return profile.model_copy(update={"notes": notes, "outdated_notes": outdated})
    if edit.path in _IDENTITY:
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
    name = _name_of(row.entry)
    sharing = (view for view in site.views.values() if name in shared_by(view))
    view = row.case.view if ":" in row.key else next(sharing)
    tab = next((tab.name for tab in view.tabs if any(panel.editor for panel in tab.panels)), "")
    place = {"route": site.page_of(view).route, "model": view.model.name, "tab": tab}
    return button(_("Edit"), "editPart", style="quiet", **place)
