"""A population's inputs in a list, each with where it came from, for its sheet and for reports."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from components.page import AnyCase, View
from components.screen.inventory import in_the_pages_words
from components.screen.journal import source_key
from components.screen.profiles import opened, shared_by
from components.site import Site
from model.inventory import RANGE, Entry, entries, is_replaced
from model.language import N_, _, number
from model.parameters import Declaration
from model.parts import IDENTITY, PARTS
from model.population import last_found
from model.profile import Profile, Source

NAMES = {"population": N_("Name"), "species_name": N_("Species")}
_LISTS = {"environments": "environments.0.odds", "actions": "actions.0.rate"}
"""By name, the entry at which each list of nested sets is shown."""
_BOOKKEEPING = ("life_history.examples", "life_history.matched_to_counts", "life_history.marked")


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
    for name, label in NAMES.items():
        entry = Entry(name, _(label), Declaration(label), profile.values.get(name, ""))
        source = profile.sources.get(name, Source()) if entry.value else None
        rows.append(Row(_(IDENTITY.title), case, entry, name, source))
    of_the_parts = [entry for entry in _entries(case) if name_of(entry) in shared]
    for entry in sorted(of_the_parts, key=lambda entry: PARTS.index(shared[name_of(entry)])):
        part, source = shared[name_of(entry)], _source_of(profile, case, entry)
        if source or (name_of(entry) in part.asked and _is_worth_asking(case, entry)):
            rows.append(Row(_(part.title), case, entry, entry.path, source))
    for view in (view for name, view in site.views.items() if name in profile.pages):
        case = opened(profile, view).case
        for entry in _entries(case):
            key = source_key(case, entry.path)
            if key != entry.path and key in profile.sources and entry.value not in (None, ()):
                rows.append(Row(_(view.title), case, entry, key, profile.sources[key]))
    return rows


def name_of(entry: Entry) -> str:
    return entry.path.removeprefix(RANGE).partition(".")[0]


def _is_within_a_list(path: str) -> bool:
    name, dot, _rest = path.partition(".")
    return bool(dot) and name in _LISTS


def _entries(case: AnyCase) -> Iterator[Entry]:
    """Under the page's own labels. A list of nested sets, such as observed years, is one entry."""
    p = case.parameters
    for entry in entries(p):
        if entry.path.startswith("life_history."):
            entry = replace(entry, label=_(entry.declaration.label))
        if entry.path in _LISTS.values():
            name, declared = name_of(entry), p.declaration(name_of(entry))
            yield Entry(name, _(declared.label), declared, ((),) * len(p.value_at(name)))
        elif isinstance(entry.value, dict):
            yield from (in_the_pages_words(case, part) for part in entry.parts())
        elif not entry.path.startswith(_BOOKKEEPING) and not _is_within_a_list(entry.path):
            yield in_the_pages_words(case, entry)


def _source_of(profile: Profile, case: AnyCase, entry: Entry) -> Source | None:
    name, facts = name_of(entry), case.parameters.life_history
    is_example = facts and entry.path.removeprefix("life_history.") in facts.examples
    is_given = name in profile.values or entry.path.startswith(RANGE)
    if (
        is_example
        or is_replaced(case.parameters, name)
        or not is_given
        or entry.value in (None, ())
    ):
        return None
    return profile.sources.get(entry.path) or profile.sources.get(entry.path.rpartition(".")[0])


def _is_worth_asking(case: AnyCase, entry: Entry) -> bool:
    """Not facts that play no part."""
    facts = case.parameters.life_history
    if entry.path == "life_history.juvenile_survival":
        return bool(facts.first_breeding_age > 1)
    return name_of(entry) != "life_history" or entry.value is not None


def source_text(row: Row, profile: Profile) -> str:
    source = row.source
    if source is None and row.key == "initial_adults" and last_found(row.case.parameters.counts):
        return _("the last count is used")
    if source is None and row.key == "counts" and profile.population().is_summed:
        return _("your colonies' yearly totals")
    facts = row.case.parameters.value_at("life_history")
    fact = row.key.rpartition("life_history.")[2]
    if facts and facts.marked and fact in facts.marked.facts:
        wording = _("apparent, from {name} marked animals") if facts.apparent else _("known fates")
        return wording.format(name=number(facts.marked.animals, 9))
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
        is_used = model == view.model.name if colon else name_of(row.entry) in shared_by(view)
        if row.key == "species_name" and row.entry.value:
            found[row.entry.label] = row.entry.value
        elif is_used and row.key != "population":
            note = profile.notes.get(row.key)
            found[row.entry.label] = source_text(row, profile) + (f": {note}" if note else "")
    return found
