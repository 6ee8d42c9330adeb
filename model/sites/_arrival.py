"""A population from the other pages, as one site with animals of both sexes."""

import math
from collections.abc import Mapping
from typing import Any, Literal

import numpy as np

from ..adults import females_per_unit
from ..language import significant
from ..life_history import EXAMPLE, OLDEST, LifeHistory
from ..matrix.counting import stable_ages
from ..matrix.demography import mature_growth, project
from ..matrix.life_cycle import life_cycle
from ..matrix.parameters import Matrix
from ..population import Population, last_found
from ._demography import stable_mix
from ._parameters import MAX_YEARS, Site, Sites
from ._size import MOST_ANIMALS, MOST_WORK_ON_A_PAGE, size_of, with_runs_within

StandIn = Literal["", "site", "room", "number", "large"]
"""That all live at one `site`; its `room` too; their `number` too; or all of it, since the
population is too `large` to follow."""
_FIRST_WORK, _FEWEST_RUNS = 20_000_000, 200
_UNKNOWN_ADULTS = 20
_LEAST_ROOM_ASSUMED = 300
"""Or twice the adults. She has set no limit, so one that is assumed should decide little."""


def facts_of(rates: Mapping[str, Any]) -> LifeHistory | None:
    """Facts with a stage matrix's growth, adult survival, mean age at maturity and daughters.

    The young survive alike in each year before maturity. None for a matrix that has no such.
    """
    given = {name: value for name, value in rates.items() if name in Matrix.model_fields}
    p = Matrix.parse({**given, "years": given.get("time_step", 1)})
    cycle, a_year = life_cycle(p), 1 / p.time_step
    mature, stable = cycle.mature, stable_ages(cycle)
    if stable is None or not (newborn := cycle.births @ stable).any():
        return None
    adults = stable * mature / stable[mature].sum()
    growth = mature_growth(cycle) ** a_year
    survival = min(1, float((cycle.survival @ adults)[mature].sum()) ** a_year, growth)
    steps = min(5000, math.ceil(OLDEST * a_year))
    maturing = project(cycle.survival * ~mature, newborn, steps)[:, mature].sum(axis=1)
    if not (0 < maturing.sum() < math.inf and 0 < growth < 1e3):
        return None
    age = float(np.average(np.arange(1, steps + 2), weights=maturing)) / a_year
    age = min(max(1, round(age)), OLDEST)
    recruits = growth ** (age - 1) * (growth - survival)
    if not 0 < recruits < 1e6:
        return None
    daughters = max(recruits, float((cycle.young @ adults).sum()) * a_year)
    each_year = significant((recruits / daughters) ** (1 / age), 4)
    return LifeHistory(
        first_breeding_age=age,
        first_year_survival=each_year,
        juvenile_survival=each_year if age > 1 else None,
        adult_survival=significant(survival, 4),
        young_per_female=min(1e9, significant(2 * daughters, 4)),
    )


def adults_per_unit(population: Population, facts: LifeHistory) -> float | None:
    """Of both sexes, that one of those counted stands for. None for an index."""
    if (females := females_per_unit(population)) is None:
        return None
    share = min(max(facts.female_share, 0.01), 0.99)
    if population.unit == "individuals":
        return 1 / (1 + share * float(stable_mix(facts)[0].sum()))
    if population.unit == "unstated":  # As on Extinction risk, where they are those of the rates.
        return 1 / share
    return 2 if population.unit == "pairs" else females / share


def start_of(population: Population, site: str) -> tuple[dict[str, Any], StandIn]:
    """The parameters for it, all at a `site` of that name; and the gravest thing assumed."""
    derived = population.rates is not None and facts_of(population.rates)
    facts = population.life_history or derived or LifeHistory.parse(EXAMPLE)
    last, each = last_found(population.counts), adults_per_unit(population, facts)
    present = last[1] if population.initial_adults is None and last else population.initial_adults
    adults = min(1e6, present * each) if present is not None and each else _UNKNOWN_ADULTS
    females = round(adults * (0.5 if population.unit == "pairs" else facts.female_share))
    room = (
        population.room * each if population.room and each else max(2 * adults, _LEAST_ROOM_ASSUMED)
    )
    numbers = {"females": females, "males": round(adults) - females, "room": min(1e6, round(room))}
    year = population.year or (last and math.floor(last[0]))
    values = {
        "life_history": facts.as_json(),
        "sites": [{"name": site, **numbers}],
        "start_year": year or None,
        "ranges": population.ranges,
        **population.goal,
    }
    if "goal_number" in values and each:
        values["goal_number"] = round(values["goal_number"] * each)
    if values.get("goal_year") is not None:
        values["goal_year"] = math.ceil(values["goal_year"])
        values["years"] = max(values["goal_year"], math.ceil(population.years or 50))
    assumed: StandIn = "site" if population.room else "room"
    p = Sites.parse({"years": min(math.ceil(population.years or 50), MAX_YEARS), **values})
    runs = with_runs_within(p, _FIRST_WORK, _FEWEST_RUNS).runs // 100 * 100
    if size_of(p).peak > MOST_ANIMALS or runs * size_of(p).work > MOST_WORK_ON_A_PAGE:
        few = Site(name=site, females=1, males=1, room=2)  # Which any facts can be run on.
        return values | {"sites": [few.as_json()]}, "large"
    return values | {"runs": runs}, assumed if present is not None and each else "number"
