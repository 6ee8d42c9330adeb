"""A fresh start for the forecast, from counts that are taken to be all that the habitat holds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..adults import adult_rates, females_per_unit, usable
from ..field_data import surveys_of_counts
from ..language import significant
from ..population import Population
from ..projection import LAST_YEAR
from ..refusal import InputError
from .balance import calibrated_densities
from .dynamics import areas, project
from .parameters import CENSUS, SURVEYED, Habitat

Row = tuple[float, float, float]
"""A year, and the least and most adult females counted in it."""
AREAS = ("swamp_area", "beach_area")
LOSSES = ("swamp_loss_rate", "beach_loss_rate")
THREATS = (*LOSSES, "response")
_YEARS_AHEAD = 30


@dataclass(frozen=True)
class Start:
    values: dict[str, Any]
    """The parameters to change."""
    in_balance: bool
    """False where more die than are replaced, so that no room would hold them steady."""


def start_at_first_count(p: Habitat, counts: Sequence[Row], this_year: float) -> Start:
    """From the first count that found any, in a period that covers the later ones."""
    first, low, high = min(row for row in counts if row[2])
    kept = sorted(row for row in counts if row[0] >= first)
    start, last = math.floor(first), math.ceil(kept[-1][0])
    values: dict[str, Any] = {
        "observations": kept,
        "start_year": start,
        "years": last - start + _YEARS_AHEAD,
        "loss_end_year": min(max(last + _YEARS_AHEAD // 3, this_year + 1), LAST_YEAR),
        "females_low": low,
        "females_high": high,
        "eggs_low": low * p.clutch,
        "eggs_high": high * p.clutch,
    }
    try:
        return Start(values | usable(Habitat, calibrated_densities(p.changed(values))), True)
    except InputError:
        room_for_young = {
            f"beach_density_{end}": max(values[f"eggs_{end}"] / p.beach_area, 1e-3)
            for end in ("low", "high")
        }
        return Start(values | usable(Habitat, room_for_young), False)


def start_at_later_count(p: Habitat, count: Row, this_year: float) -> Start:
    """In the habitat that the rates leave by then. When clearing stops is left as it is."""
    year = math.floor(count[0])
    elapsed = max(year - p.start_year, 0)
    left: dict[str, Any] = {}
    for name, area in zip(AREAS, areas(p), strict=True):
        # Animals were counted, so a habitat that the rates would have used up is still there.
        gone = (area.gone_after or math.inf) <= elapsed
        left[name] = area.first if gone else max(significant(area.at(elapsed), 4), 1e-3)
    start = start_at_first_count(p.changed(left), [count], this_year)
    end = min(max(this_year, year) + _YEARS_AHEAD, LAST_YEAR)
    period = {"years": max(end - year, 1), "loss_end_year": p.loss_end_year}
    return replace(start, values=left | start.values | period)


def carried_on(p: Habitat, count: Row, this_year: float) -> dict[str, Any]:
    """As `start_at_later_count`, for a model that matches the counts: its room and young go on."""
    values = start_at_later_count(p, count, this_year).values
    del values["observations"]
    young = project(p, np.array([max(values["start_year"] - p.start_year, 0)]))[1::2, 0]
    values["eggs_low"], values["eggs_high"] = (significant(each, 6) for each in young)
    return values | {name: p.value_at(name) for name in Habitat.model_fields if "density" in name}


def starts_at_a_recount(p: Habitat) -> bool:
    """Whether it has the iguana's count of 2017, and starts from that or from a later one."""
    later = (row for row in p.observations if row[0] >= CENSUS[0])
    start = (p.females_low, p.females_high)
    return CENSUS in p.observations and any(row[1:] == start for row in later)


def as_surveyed(losses: Sequence[str]) -> dict[str, Any]:
    """The iguana's habitat in 2017, with those of its rates of loss and no extra deaths."""
    surveyed = {name: SURVEYED[name] for name in (*AREAS, *losses)}
    return surveyed | {"start_year": CENSUS[0], "response": 0}


def start_of(population: Population, this_year: float) -> Start:
    """With its rates and its counts, from its latest number, and with no clearing."""
    each = females_per_unit(population) or 0
    counts = [(year, each * n, each * n) for year, n in sorted(population.counts) if each]
    values: dict[str, Any] = {"observations": [], **dict.fromkeys(THREATS, 0), **_rates(population)}
    if population.counts:
        surveys = surveys_of_counts(population.counts, population.unit)
        if each not in (0, 0.5, 1):  # Her facts give the share of females.
            surveys = [survey | {"sex_ratio": each / (1 - each)} for survey in surveys]
        values |= {"surveys": surveys, "start_from": "given"}
    year, females, _same = max((row for row in counts if row[2]), default=(this_year, 0, 0))
    if present := each * (population.initial_adults or 0):
        year, females = population.year or year, present
    if not females:
        period = {"start_year": this_year, "loss_end_year": this_year + _YEARS_AHEAD}
        return Start(values | period, False)
    start = start_at_first_count(Habitat.parse(values), [(year, females, females)], this_year)
    return replace(start, values=values | start.values | {"observations": []})


def _rates(population: Population) -> dict[str, float]:
    facts, rates = population.life_history, adult_rates(population.life_history)
    known = usable(Habitat, {"death_rate": rates.death_rate, "delay": rates.delay})
    if not facts or rates.birth_rate is None:
        return known
    reared = facts.daughters and rates.birth_rate / facts.daughters
    births = usable(Habitat, {"clutch": facts.daughters, "recruitment": reared})
    return known | births if len(births) == 2 else known


def same_room(before: Habitat, after: Habitat) -> dict[str, float]:
    """The densities that keep calibrated room as it was, when an area is corrected."""
    if not math.isclose(
        before.beach_density_low * before.beach_area, before.eggs_low, rel_tol=1e-4
    ):
        return {}
    densities = {}
    for habitat in ("swamp", "beach"):
        shrunk = getattr(before, f"{habitat}_area") / getattr(after, f"{habitat}_area")
        for name in (f"{habitat}_density_low", f"{habitat}_density_high"):
            if shrunk != 1 and name in before.differences():
                densities[name] = getattr(before, name) * shrunk
    return usable(Habitat, densities)
