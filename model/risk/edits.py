"""The tables that a user may edit, and the new values by name that an edit leads to."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..language import significant
from ..life_history import OLDEST
from ..matrix.species import IGUANA_RATES
from ..matrix.spectrum import perron_root
from .environment import environment_of
from .parameters import Risk
from .simulation import first_numbers
from .start import numbers_by_stage
from .units import counted_weights


def implied_by(p: Risk, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The further changes that these need, but for those of the calendar."""
    implied: dict[str, Any] = {}
    if changes.get("counts") and p.species and not p.counts and "initial_adults" not in changes:
        # The example's number gives way to the last count.
        implied |= {"initial_adults": None, "start_year": None}
    if p.two_seasons and changes.get("matrix") and "ranges" not in changes:
        implied["ranges"] = [row for row in p.ranges if row[0] not in IGUANA_RATES]  # Now unused.
    return implied | _released_age(p, changes) | p.taken_up(changes)


def _released_age(p: Risk, changes: Mapping[str, Any]) -> dict[str, int]:
    """After a change of the breeding ages, released adults are still adults, and young young."""
    facts, stage = p.life_history, p.value_at("release_stage")
    if not facts or "release_stage" in changes:
        return {}
    age = changes.get("life_history.first_breeding_age", facts.first_breeding_age)
    changed = any(path.endswith("_breeding_age") for path in changes)
    if not (changed and isinstance(age, int | float) and 1 <= age <= OLDEST):
        return {}
    grown = stage >= facts.first_breeding_age > 1
    return {"release_stage": int(age if grown else min(stage, max(1, age - 1)))}


class StageTable(NamedTuple):
    """Each has an entry for each stage."""

    start: list[float]
    """As it is simulated, and not as it was given: it may have been rearranged or scaled."""
    counted: list[bool]
    hunted_percent: list[float]
    mature: list[bool]


def stage_table(p: Risk) -> StageTable:
    years = environment_of(p)
    return StageTable(
        [significant(count, 6) for count in first_numbers(p, years)],
        (counted_weights(p, years.mature) > 0).tolist(),
        [round(100.0 * share, 9) for share in p.hunting or [0] * p.size],
        (years.mature > 0).tolist(),
    )


def with_stage_table(p: Risk, edited: StageTable) -> dict[str, Any]:
    """A column that is as it was goes on following the unit, the rates or the present number."""
    was = stage_table(p)
    values: dict[str, Any] = {"hunting": [round(each / 100, 12) for each in edited.hunted_percent]}
    if p.unit == "unstated" or edited.counted != was.counted:
        values["counted"] = list(map(int, edited.counted))
    if edited.mature != was.mature:
        values["mature"] = list(map(int, edited.mature))
    if edited.start != was.start:
        values |= {"initial": edited.start, "start": "given", "initial_adults": None}
    return values


def _as_own_rates(p: Risk) -> dict[str, Any]:
    stages = environment_of(p).mean.stages
    return {"stages": stages, "initial": numbers_by_stage(p), "adjusted": {}}


def kinds_of_year(p: Risk) -> list[tuple[float, float]]:
    """The growth rate λ of each, and its odds as they were given."""
    cycles = environment_of(p).cycles
    odds = [year.odds for year in p.environments or ()] or [1.0] * len(cycles)
    return [(perron_root(cycle.matrix), own) for cycle, own in zip(cycles, odds, strict=True)]


def with_odds(p: Risk, odds: Sequence[float]) -> dict[str, Any]:
    """The kinds of year as they are now, as the user's own observed years with these odds."""
    years = zip(environment_of(p).cycles, odds, strict=True)
    own = [{"matrix": year.matrix, "births": year.births, "odds": each} for year, each in years]
    return {"environments": own} | _as_own_rates(p)


def with_mean_year(p: Risk) -> dict[str, Any]:
    """One matrix in place of the observed years."""
    mean = environment_of(p).mean
    return {"matrix": mean.matrix, "births": mean.births, "environments": None} | _as_own_rates(p)
