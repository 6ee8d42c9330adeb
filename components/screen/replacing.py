"""Rule 5 of advice: a table that replaces the user's data may be of another population."""

from collections.abc import Callable, Iterable
from typing import Any

from components.page import AnyCase
from components.screen.answers import with_changes
from components.screen.profiles import opened
from components.site import values_of
from model.catalogue import plain
from model.language import _
from model.parameters import Change
from model.profile import Profile
from model.readers import Interview


def _counts_in(series: Iterable[Any]) -> set[tuple[Any, ...]]:
    """Of colonies or species, each of which may gain years."""
    return {(each["name"], *row) for each in series for row in each["counts"]}


def replaces_her_data(case: AnyCase, change: Change) -> bool:
    """Whether it drops facts, or rows of a table, that are the user's. Adding rows does not."""
    old, new = case.parameters.as_json(), plain(dict(change.values))
    facts = case.parameters.value_at("life_history")

    def is_dropped(name: str) -> bool:
        if name == "life_history":
            return bool(facts and not facts.only_examples and not new[name])
        rows = old[name] if isinstance(old[name], list) and not case.inherits(name) else []
        if rows and isinstance(rows[0], dict) and "counts" in rows[0]:
            return not _counts_in(rows) <= _counts_in(new[name] or ())
        return any(isinstance(row, list | dict) and row not in (new[name] or ()) for row in rows)

    return not case.example_name and any(
        map(is_dropped, new.keys() & old.keys() - {"ranges", "caveats"})
    )


def is_another(case: AnyCase, change: Change, interview: Interview) -> bool:
    """Asks, unless she chose to add to her own, or the table shows that it is of another site."""
    if interview.adds or not replaces_her_data(case, change):
        return False
    if case.population and interview.passed_over(case.population):
        return True
    options = {
        "same": _("The same one: replace that, and keep the rest"),
        "another": _("Another one: start afresh"),
    }
    text = _("This table will take the place of what you gave. Is it of the same population?")
    return interview.ask_once("population", text, options) == "another"


def made_whole(case: AnyCase, change: Change) -> Change:
    """With every value that it leads to, so that it can be made on any other case."""
    new = with_changes(case, plain(dict(change.values)))
    return Change(new.parameters.as_json() | new.display.as_json(), change.notes)


def afresh(case: AnyCase, take: Callable[[AnyCase], Change]) -> tuple[Change, dict[str, Any]]:
    """To a population of which only the table is known; and the values of one with nothing."""
    blank = opened(Profile(), case.view).case
    change = take(blank)
    note = _("It starts a new population, which takes nothing over from the earlier one.")
    return made_whole(blank, Change(change.values, (*change.notes, note))), values_of(blank)
