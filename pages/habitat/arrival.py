"""The user's counts become the start, whether they come from another page or from the table."""

import math
from collections.abc import Sequence
from typing import Any

from components import today
from components.arrival import note_on_missing_numbers, note_on_rates, usable
from components.examples import is_iguanas_name
from components.page import AnyCase
from components.populations import between
from model.adults import adult_rates, females_per_unit
from model.fitting import MAX_OBSERVATIONS
from model.habitat.balance import calibrated_densities
from model.habitat.parameters import Habitat
from model.language import _, sentences
from model.parameters import Change
from model.population import Population
from model.projection import LAST_YEAR
from model.refusal import InputError
from pages.habitat.own_census import THREATS, is_iguanas, own_counts, parameters_of

Row = tuple[float, float, float]
YEARS_AHEAD = 30


def take(population: Population) -> Change:
    if is_iguanas_name(population.name) and not population.life_history:
        return Change({}, (_("This page opens with its own figures for the iguana."),))
    rates, this_year = _rates(population), today.this_year()
    examples = adult_rates(population.life_history).examples
    each = females_per_unit(population) or 0
    counts = [(year, each * n, each * n) for year, n in sorted(population.counts) if each]
    counts = counts[-MAX_OBSERVATIONS:]
    present = each * (population.initial_adults or 0)
    values: dict[str, Any] = {"observations": [], **dict.fromkeys(THREATS, 0), **rates}
    # With no clearing the extra deaths, which the page fits at first, would have no effect.
    shown = {"fit_parameter": "death_rate", "example_facts": examples}
    found = [row for row in counts if row[2]]
    if not (found or present):
        values |= {"start_year": this_year, "loss_end_year": this_year + YEARS_AHEAD}
        start = note_on_missing_numbers(population)
    else:
        year, females, _same = found[-1] if found else (this_year, 0, 0)
        if present:
            year, females = population.year or year, present
        started = started_from(Habitat.parse(values), [(year, females, females)])
        values |= dict(started.values) | {"observations": counts}
        (start,) = started.notes
    return Change(values | shown, (sentences(start, note_on_rates(rates)),))


def _rates(population: Population) -> dict[str, float]:
    facts, rates = population.life_history, adult_rates(population.life_history)
    known = usable(Habitat, {"death_rate": rates.death_rate, "delay": rates.delay})
    if not facts or rates.birth_rate is None:
        return known
    reared = facts.daughters and rates.birth_rate / facts.daughters
    births = usable(Habitat, {"clutch": facts.daughters, "recruitment": reared})
    return known | births if len(births) == 2 else known


def has_counts(case: AnyCase) -> bool:
    """Whether there are counts of the user's own to start from."""
    p = parameters_of(case)
    return not is_iguanas(p, "observations") and any(row[2] for row in own_counts(p))


def starts_after_counts(case: AnyCase) -> bool:
    """As on arrival, when the start is the last count. The earlier ones cannot then be fitted."""
    p = parameters_of(case)
    return has_counts(case) and any(row[0] < p.start_year for row in p.observations)


def start_from_counts(case: AnyCase) -> Change:
    """Also clears the threats that are still the iguana's."""
    if not has_counts(case):
        raise InputError(_("There are no observations to fit to."))
    p = parameters_of(case)
    start = started_from(p, own_counts(p))
    threats: dict[str, Any] = {name: 0 for name in THREATS if is_iguanas(p, name)}
    if not threats:
        return Change(dict(start.values) | {"loss_end_year": p.loss_end_year}, start.notes)
    if case.display.fit_parameter == "response":  # With no clearing it would have no effect.
        threats["fit_parameter"] = "death_rate"
    cleared = _("The example's clearing and extra deaths were removed: set your own.")
    return Change(threats | dict(start.values), (*start.notes, cleared))


def started_from(p: Habitat, counts: Sequence[Row]) -> Change:
    """From the first count that found any, in a period that covers the later ones."""
    first, low, high = min(row for row in counts if row[2])
    kept = sorted(row for row in counts if row[0] >= first)
    start, last = math.floor(first), math.ceil(kept[-1][0])
    values: dict[str, Any] = {
        "observations": kept,
        "start_year": start,
        "years": last - start + YEARS_AHEAD,
        "loss_end_year": min(max(last + YEARS_AHEAD // 3, today.this_year() + 1), LAST_YEAR),
        "females_low": low,
        "females_high": high,
        "eggs_low": low * p.clutch,
        "eggs_high": high * p.clutch,
    }
    facts = {"year": start, "females": between(low, high)}
    try:
        densities = calibrated_densities(p.changed(values))
        wording = _(
            "It starts in {year} with {females} females, taken to be all that the habitat holds."
        )
    except InputError:
        densities = {
            f"beach_density_{end}": max(values[f"eggs_{end}"] / p.beach_area, 1e-3)
            for end in ("low", "high")
        }
        wording = _("It starts in {year} with {females} females, and more die than are replaced.")
    return Change(values | usable(Habitat, densities), (wording.format(**facts),))
