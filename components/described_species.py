"""“Describe your species”: the way into a page with stages, for those who have no matrix."""

from collections.abc import Callable, Mapping
from typing import Any

from components.blocks import Block
from components.examples import IGUANA_COUNTS, IGUANA_KEY
from components.own_population import assumed_facts, fact_controls, further_fact_controls
from components.page import AnyCase, Button, Control, Panel
from model.language import N_, _
from model.life_history import EXAMPLE
from model.matrix import Matrix
from model.matrix.editing import fresh
from model.matrix.species import SPECIES
from model.parameters import Change
from model.provenance import Example

_PLAIN_NAMES = {"iguana-published": "iguana", "loggerhead-crouse1987": "loggerhead"}


def species_name(case: AnyCase) -> str:
    """For `Subject.named`: a preset's species, without its edition. Empty for the user's own."""
    species = case.parameters.species
    return _(SPECIES[_PLAIN_NAMES.get(species, species)].name) if species else ""


def inherited_rates(case: AnyCase) -> str:
    """For `Subject.inherited`: whose rates they are, where the name no longer says it."""
    species = species_name(case)
    if case.origin.example or species in ("", case.population):
        return ""
    return _("Survival and births are still based on the example “{example}”.", example=species)


def species_examples(adults: Mapping[str, float], *more_census: str) -> list[Example]:
    """For `Subject.examples`: every species, with the number of `adults` that its presets give."""

    def example(key: str) -> Example:
        def looks_like(p: Matrix) -> bool:
            counted = not p.counts or (key, p.counts) == (IGUANA_KEY, IGUANA_COUNTS)
            numbered = p.initial_adults in (None, adults.get(key))
            return _PLAIN_NAMES.get(p.species or "", p.species) == key and counted and numbered

        census = ("preset", "matrix", "life_history", "counts", "initial_adults", *more_census)
        values = {"preset": key, "initial_adults": adults.get(key)}
        return Example(key, SPECIES[key].name, census, values, looks_like=looks_like)

    return [example(key) for key in SPECIES if key not in _PLAIN_NAMES]


def replaced_facts(p: Matrix) -> tuple[str, ...]:
    """The note for a matrix that takes the place of facts, if there were any."""
    return (_("The matrix now replaces the facts on your species."),) if p.life_history else ()


def own_numbers(case: AnyCase) -> dict[str, Any]:
    """What outlasts new rates: all that is not tied to the stages, but for what an example set."""
    p, given = case.parameters, case.parameters.differences()
    if p.species:
        names = {"unit"} if case.origin.example else {"counts", "unit", "initial_adults"}
        return {name: given[name] for name in names & given.keys() if not case.inherits(name)}
    of_the_stages = {*fresh(p), "matrix", "births", "time_step", "releases"}
    kept = {name: value for name, value in given.items() if name not in of_the_stages}
    return kept | {"ranges": [row for row in given.get("ranges", ()) if row[0] in kept]}


def _state(case: AnyCase) -> list[Block]:
    facts = case.parameters.life_history
    if facts is None:
        return [_("You start from example values, and replace those that you know.")]
    return [assumed_facts(facts) or _("All of these facts are your own.")]


def _all_facts(case: AnyCase) -> list[Control]:
    facts = case.parameters.life_history
    return [*fact_controls(facts), *further_fact_controls(facts)] if facts else []


def describe_panel(start: Callable[[Mapping[str, Any]], Change]) -> Panel:
    """`start` takes what is known of a population, and gives all of the page's values afresh."""

    def describe(case: AnyCase) -> Change:
        change = start({"life_history": EXAMPLE, **own_numbers(case)})
        cleared = _("The earlier stages were cleared, with the numbers and actions set for them.")
        return Change(change.values, (cleared, *change.notes))

    return Panel(
        "describe",
        N_("Describe your species"),
        _state,
        N_(
            "No matrix is needed. Say at what age they first breed, how many survive a year and "
            "how many young they raise, and one is built for you."
        ),
        controls=_all_facts,
        actions=[
            Button(
                N_("Start describing"), describe, when=lambda case: not case.parameters.life_history
            )
        ],
    )


def idle_facts(p: Matrix) -> dict[str, str]:
    """For `Inputs.idle`: the controls that cannot act on these facts, and why."""
    facts = p.life_history
    if facts is None:
        return {}
    reasons = {"time_step": _("Facts on a species are yearly.")}
    protected = facts.survival_path(p.protected_stage)
    if facts.value_at(protected) == 1:
        reasons["deaths_averted"] = _("Nobody dies in this stage.")
    if facts.last_breeding_age == facts.first_breeding_age:
        once = _("They breed only once, so the survival of adults changes nothing.")
        reasons["life_history.adult_survival"] = once
        if protected == "adult_survival":
            reasons["deaths_averted"] = once
    return reasons
