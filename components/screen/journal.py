"""How edits on a page become part of a population's profile. See docs/populations.md.

The browser notes each edit beside the profile, and the server takes them in when next asked. Only
what an edit changed is taken, so a page never writes back what it assumed, or showed out of date.
"""

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from components.page import AnyCase
from components.screen.profiles import (
    Values,
    assumed_for,
    every_value,
    opened,
    ranges_in,
    shared_by,
)
from components.screen.range_edits import RANGE
from components.screen.request import Kept, Noted
from components.site import Site, make_case, values_of
from model.catalogue import plain
from model.language import _
from model.life_history import LifeHistory
from model.profile import MAX_NOTE, Profile, Source, Work, leaves_changed, merged
from model.refusal import InputError, check_time

_NOTHING: tuple[Any, ...] = (None, "", [], {})
_DATA = ("counts", "rows", "matrix", "environments", "life_history", "histories", "fates")
"""Giving one of these, or a name, is what makes a population of one's own."""


def own_data(case: AnyCase) -> str:
    """A digest of what makes it the user's own population. Empty if nothing does."""
    data = {} if case.origin.left else {name: case.parameters.value_at(name) for name in _DATA}
    if data.get("life_history") and data["life_history"].only_examples:
        del data["life_history"]
    given = list(filter(None, (case.display.population.strip(), *data.values())))
    if case.example_name or not given:
        return ""
    return hashlib.sha256(repr(given).encode(errors="replace")).hexdigest()[:12]


def caught_up(site: Site, kept: Kept) -> Profile:
    """The profile with every edit of its journal taken in."""
    profile = Profile.parse(kept.profile)
    for edit in kept.journal:
        check_time()
        profile = with_edit(site, profile, edit)
    return profile


def with_edit(site: Site, profile: Profile, edit: Noted) -> Profile:
    view = site.view(edit.model)
    before, after = (make_case(view, values) for values in (edit.before, edit.after))
    old, new, shared = every_value(before), every_value(after), shared_by(view)
    typed = {path.partition(".")[0] for path in edit.typed} & new.keys()
    touched = typed | {name for name in new if old[name] != new[name]}
    if edit.begins:
        profile = _begun(before, after).model_copy(update={"forecasts": profile.forecasts})
        screen, implied = new, frozenset[str]()
    else:
        shown = opened(profile, view)
        now, implied = every_value(shown.case), shown.implied
        screen = {name: merged(now[name], old[name], new[name], name) for name in new}

    values, defaults = dict(profile.values), every_value(make_case(view, {}))
    for name in (touched | implied) & shared.keys():
        # A value that merely went back to its default was cleared, and not given.
        cleared = screen[name] == defaults[name] and name not in typed
        values[name] = None if cleared else screen[name]
    if not edit.begins:
        were, are = (ranges_in(view, each, shared=True) for each in (old, new))
        values["ranges"] = merged(values.get("ranges", []), were, are, "ranges")
    values = {name: value for name, value in values.items() if value not in _NOTHING}

    is_left = before.example_name or touched & {"counts", "colonies"}
    example = {"origin": "", "example": ""} if is_left and not after.example_name else {}
    profile = profile.model_copy(update={"values": values, **example})
    pages = {name: work for name, work in profile.pages.items() if name != edit.model}
    pages[edit.model] = _work(profile, after, screen, touched)
    sources = dict(_sources(profile, edit, before, after))
    # A table may grow under its note, but a note on one number may no longer fit.
    moved = [key for key, source in sources.items() if key in profile.notes and not source.edited]
    outdated = tuple(dict.fromkeys([*profile.outdated_notes, *moved]))
    update = {"pages": pages, "sources": profile.sources | sources, "outdated_notes": outdated}
    return profile.model_copy(update=update)


def _begun(before: AnyCase, case: AnyCase) -> Profile:
    """From a page that showed no profile. What the edit left alone is a preset's, or a link's."""
    view, stated = case.view, values_of(case)
    values = {name: value for name, value in stated.items() if name in shared_by(view)}
    values["ranges"] = ranges_in(view, stated, shared=True)
    if view.subject.gives:
        population = view.subject.gives(case)
        more = {"threshold": population.threshold, **(population.rates or {})}
        more = plain(population.shared_values() | more)
        # A species is its `preset` even where that is the default.
        values = {
            n: v for n, v in more.items() if n == "preset" or n not in shared_by(view)
        } | values
    left = before.origin.left
    preset = before.example_name or (left and _(left.name))
    source = Source(kind="preset", name=preset) if preset else Source(kind="link")
    defaults = every_value(make_case(view, {})) | {"preset": None}
    given = every_value(case) | values
    paths = (path for name in given for path in _leaves(name, defaults.get(name), given[name]))
    return Profile(
        values={name: value for name, value in values.items() if value not in _NOTHING},
        sources={source_key(case, path): source for path in paths},
        origin=case.origin.example_key,
        example=case.example_name[:MAX_NOTE],
    )


def _leaves(name: str, before: Any, after: Any) -> list[str]:
    """Facts that have a default are not given by being there."""
    if name == "life_history" and after and not before:
        fields = LifeHistory.model_fields.items()
        before = {fact: field.default for fact, field in fields if not field.is_required()}
    return leaves_changed(name, before, after)


def _work(profile: Profile, after: AnyCase, screen: Values, touched: set[str]) -> Work:
    """The page's own are the values that she set on it, and any that it would now assume anew."""
    view, shared = after.view, shared_by(after.view)
    case = after
    with suppress(InputError):  # The edits of two tabs may not fit together.
        case = make_case(view, screen).with_origin(after.origin)
    screen, assumed = every_value(case), every_value(assumed_for(profile, view)[0])
    for values in (screen, assumed):
        values["ranges"] = ranges_in(view, values, shared=False)
    earlier = profile.pages.get(view.model.name)
    set_here = {*touched, *(earlier.own if earlier else ())} - {*shared, "ranges"}
    own = [
        name
        for name in screen
        if not (name in shared and name in profile.values)
        if name in set_here or screen[name] != assumed[name]
    ]
    stated = {name: value for name, value in values_of(case).items() if name != "forecast"}
    return Work(values=stated, own=tuple(own))


def source_key(case: AnyCase, path: str) -> str:
    """Where `Profile.sources` and `Profile.notes` hold that value of this page."""
    name = path.removeprefix("ranges.").partition(".")[0]
    is_own = name in type(case.holder(name)).model_fields and name not in shared_by(case.view)
    return f"{case.view.model.name}:{path}" if is_own else path


def _sources(
    profile: Profile, edit: Noted, before: AnyCase, after: AnyCase
) -> Iterator[tuple[str, Source]]:
    old, new = every_value(before), every_value(after)
    for name in new:
        for path in _leaves(name, old[name], new[name]):
            key = source_key(after, path)
            yield key, _after(profile.sources.get(key), edit.source, old[name], new[name])
    for path, value in edit.typed.items():
        paths, source = [path.replace(RANGE, "ranges.")], edit.source
        if path.startswith(RANGE) and isinstance(value, dict):
            counted = f"{value.get('survivors')}/{value.get('marked')}"[:MAX_NOTE]
            paths.append(path.removeprefix(RANGE))
            source = Source(kind="marked", name=counted)
        yield from ((source_key(after, each), source) for each in paths)


def _after(earlier: Source | None, source: Source, old: Any, new: Any) -> Source:
    """A table that is typed in or added to keeps its source. So does a range that is moved."""
    if earlier is None or earlier.kind == "typed" or not (old and isinstance(old, list)):
        return source
    has_grown = isinstance(new, list) and all(row in new for row in old)
    if source.kind == "typed" or (has_grown and source.kind == "pasted"):
        return earlier.model_copy(update={"edited": True})
    if has_grown and source.kind == earlier.kind == "file" and source.name not in earlier.name:
        return earlier.model_copy(update={"name": f"{earlier.name}, {source.name}"[-MAX_NOTE:]})
    return source
