"""A page as it opens on a population's profile. See docs/populations.md.

What the profile lacks, the view's `takes` assumes afresh each time, so a visit changes nothing.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from components.page import AnyCase, View
from components.screen.request import required
from components.site import Site, adopted, changed, coming_from, make_case
from components.view import LONGEST_NAME
from model.catalogue import plain
from model.forecast import later_counts
from model.language import _
from model.parameters import without_code_names
from model.parts import Part, names_in
from model.population import Population
from model.profile import Profile, Work, leaves_changed
from model.refusal import InputError, OutOfTime

Values = dict[str, Any]
_WORKED_OUT = ("origin", "forecast")
"""Display settings that follow from the rest."""
_RATES = {"matrix", "environments"}


@dataclass(frozen=True)
class Opening:
    case: AnyCase
    notes: tuple[str, ...]
    """What the page still needs, until she has worked on it."""
    problems: tuple[str, ...]
    """Why a value of the profile is not in use here."""
    implied: frozenset[str]
    """The names that had to follow a change made on another page."""


def destinations(site: Site, view: View) -> list[View]:
    """The other views that work out their values from the population which this one gives."""
    if not view.subject.gives:
        return []
    others = [other for other in site.views.values() if other.subject.takes and other is not view]
    return sorted(others, key=lambda other: other.subject.gives is None)


@cache
def shared_by(view: View) -> dict[str, Part]:
    """By name, the part of each of its values that belongs to the population and not the page."""
    known = view.model.parameters.model_fields | view.display.model_fields
    names = names_in(view.model.takes, view.model.parameters)
    return {name: part for name, part in names.items() if name in known}


def every_value(case: AnyCase) -> Values:
    values = case.parameters.as_json() | case.display.as_json()
    return {name: value for name, value in values.items() if name not in _WORKED_OUT}


def ranges_in(view: View, values: Mapping[str, Any], *, shared: bool) -> list[Any]:
    """Those on the population's values, or else those on the page's own."""
    rows = values.get("ranges", ())
    return [row for row in rows if (row[0].partition(".")[0] in shared_by(view)) == shared]


def assumed_for(profile: Profile, view: View) -> tuple[AnyCase, tuple[str, ...]]:
    """What the page makes of the population by itself, and what it says of that."""
    if view.overview:
        return make_case(view, {}), ()
    if not view.subject.takes:
        lacking = _(
            "This page cannot use your counts or facts. Set its values for your population."
        )
        return adopted(make_case(view, view.opening)), (lacking,)
    population = profile.population()
    try:
        case, notes = _taken(view, population)
    except OutOfTime:
        raise
    except InputError as refusal:  # One page's limits must not shut the population out of all.
        return _taken(view, Population())[0], (str(refusal),)
    if population.is_summed and (case.value_at("counts") or case.value_at("surveys")):
        notes += (_("The counts here are your colonies' yearly totals, with gaps filled in."),)
    takes_their_mean = population.rates_note and shared_by(view).keys() & _RATES == {"matrix"}
    return case, (*notes, population.rates_note) if takes_their_mean else notes


def _taken(view: View, population: Population) -> tuple[AnyCase, tuple[str, ...]]:
    change = required(view.subject.takes)(population)
    case = adopted(make_case(view, plain(dict(change.values))))
    return case if "origin" in change.values else coming_from(case, population.origin), change.notes


def opened(profile: Profile, view: View, *, running: bool = False) -> Opening:
    """Her values first, then what she set on this page, and last what the page assumes.

    With `running`, a value that the model refuses to run gives way, as one that does not fit does.
    """
    assumed, notes = assumed_for(profile, view)
    given, work = profile.given(shared_by(view)), profile.pages.get(view.model.name)
    stand_ins = every_value(assumed) | {"population": profile.name}
    values, implied, origin = stand_ins, dict[str, Any](), assumed.origin
    if work:
        last = make_case(view, work.values)
        values = values | {name: v for name, v in every_value(last).items() if name in work.own}
    rows = [*ranges_in(view, values, shared=False), *given.pop("ranges", ())]
    values = values | given | {"ranges": rows}
    if work:
        implied = _implied_by_news(last, values, given, work)
        # The order of the ranges decides which draws each gets.
        if sorted(rows) == sorted(as_last := every_value(last)["ranges"]):
            values["ranges"] = as_last
    case, refused = _usable(view, values | implied, stand_ins, running)
    if work:
        origin, notes = last.origin.after_edit(last.parameters, case.parameters), ()
    by_stage = refused.keys() & getattr(case.parameters, "per_stage", tuple)()
    case = _with_its_forecast(profile, _named(profile, case.with_origin(origin)))
    return Opening(case, notes, tuple(refused.values()), frozenset(implied.keys() | by_stage))


def _implied_by_news(last: AnyCase, values: Values, given: Values, work: Work) -> Values:
    """What the page would have changed besides, had the newer values been typed on it."""
    seen, news = every_value(last), dict[str, Any]()
    for name in shared_by(last.view):
        if name == "life_history" and seen[name] and values[name]:
            facts = leaves_changed(name, seen[name], values[name])
            news |= {path: values[name].get(path.partition(".")[2]) for path in facts}
        elif seen[name] != values[name]:
            news[name] = values[name]
    with suppress(InputError):
        if news and last.view.inputs.amend:
            implied = plain(dict(last.view.inputs.amend(last, news)))
            hers = {*given, *work.own} - {*news, "ranges"}
            return {name: v for name, v in implied.items() if name in hers and v != values[name]}
    return {}


def _usable(
    view: View, values: Values, stand_ins: Values, running: bool
) -> tuple[AnyCase, dict[str, str]]:
    """The case, and by name why any of the values gave way to its stand-in."""
    refused = dict[str, str]()
    while True:
        try:
            case = make_case(view, values)
            if running:
                replace(case, shortcut=view.stages.quick).output  # noqa: B018
            return case, refused
        except InputError as error:
            if isinstance(error, OutOfTime) or values == stand_ins:
                raise
            name = error.parameter.partition(".")[0]
            refused[name] = without_code_names(str(error), view.model.parameters())
            is_hers = values.get(name) != stand_ins.get(name)
            values = values | {name: stand_ins[name]} if is_hers else stand_ins


def _named(profile: Profile, case: AnyCase) -> AnyCase:
    """On a page that does not know the example, only the name can say which it is."""
    if not profile.origin or case.origin.example:
        return case
    name, whose = profile.example, f" ({profile.example})"
    if profile.name not in ("", name):
        name = profile.name[: LONGEST_NAME - len(whose)] + whose
    return changed(case, {"population": name[:LONGEST_NAME]})


def _with_its_forecast(profile: Profile, case: AnyCase) -> AnyCase:
    """The latest that was made before her last count."""
    for forecast in reversed(profile.forecasts.get(case.view.model.name, ())):
        if case.view.subject.band and later_counts(forecast, case.parameters.counts):
            return replace(case, display=case.display.model_copy(update={"forecast": forecast}))
    return case
