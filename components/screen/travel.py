"""Taking the population on screen to another page."""

from contextlib import suppress
from dataclasses import replace

from components.page import AnyCase, View
from components.screen.links import link_of
from components.screen.opening import linked_case
from components.screen.request import Outputs, Travel, required
from components.site import Site, adopted, changed, coming_from, make_case
from components.view import LONGEST_NAME
from model.catalogue import plain
from model.language import _
from model.links import read_query
from model.population import SHARED, Population, is_fact
from model.refusal import InputError


def destinations(site: Site, view: View) -> list[View]:
    """The other views that take the population which this one gives."""
    if not view.subject.gives:
        return []
    others = [other for other in site.views.values() if other.subject.takes and other is not view]
    return sorted(others, key=lambda other: other.subject.gives is None)


def travel(site: Site, case: AnyCase, request: Travel) -> Outputs:
    """A link to the other page. Work left there on the same population is kept."""
    view, population = site.view(request.to), _population(case)
    change = required(view.subject.takes)(population)
    arrived, notes = adopted(make_case(view, plain(change.values))), change.notes
    replaced = _holds_work(site, view, request.there)
    if earlier := _earlier_work(view, request.there, population):
        fresh = arrived.parameters.as_json()
        updates = {name: fresh[name] for name in SHARED if getattr(population, name) is not None}
        with suppress(InputError):  # The new facts do not fit its stages, so it starts afresh.
            kept = changed(earlier, updates | {"initial_adults": fresh["initial_adults"]})
            arrived = _with_ranges_on_facts(kept, population)
            notes = (_("What you had set on this page for this population was kept."),)
            replaced = False
    if replaced:
        notes += (_("This replaces what you had set on this page."),)
    if "origin" not in change.values:
        arrived = coming_from(arrived, population.origin)
    if population.rates_note and "matrix" in view.model.parameters.model_fields:
        notes += (population.rates_note,)
    name = population.name
    if case.renamed_example and not arrived.origin.example:  # Only its name can say so there.
        whose = f" ({case.renamed_example})"
        name = name[: LONGEST_NAME - len(whose)] + whose
    if name != arrived.population:
        arrived = changed(arrived, {"population": name})
    return {"reply": {"link": link_of(site, arrived), "notes": notes, "replaced": replaced}}


def _holds_work(site: Site, view: View, query: str) -> bool:
    return bool(query) and query != link_of(site, make_case(view, view.opening))["query"]


def _with_ranges_on_facts(case: AnyCase, population: Population) -> AnyCase:
    """Facts that arrive bring their own ranges, or none."""
    if population.life_history is None:
        return case
    others = [row for row in case.parameters.ranges if not is_fact(row[0])]
    return changed(case, {"ranges": [*others, *population.ranges]})


def _population(case: AnyCase) -> Population:
    return replace(required(case.view.subject.gives)(case), name=case.population)


def _earlier_work(view: View, query: str, population: Population) -> AnyCase | None:
    """Not where a matrix travels too, since stages set for another would not fit it."""
    if not (view.subject.gives and query) or population.rates is not None:
        return None
    earlier = linked_case(view, read_query(query), [])
    return earlier if _population(earlier).is_same_as(population) else None
