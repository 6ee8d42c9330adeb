"""A population from the other pages, as one site with animals of both sexes."""

import math
from typing import Any, Literal

from ..adults import females_per_unit
from ..life_history import EXAMPLE, LifeHistory
from ..matrix import facts_of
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
