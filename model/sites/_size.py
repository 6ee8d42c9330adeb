"""How large a job is, told before it starts, and how large it may be."""

import math
from dataclasses import dataclass

import numpy as np

from ..language import _, number
from ..refusal import InputError, is_time_limited
from ._demography import growth_rate, stable_mix, survival_by_age
from ._parameters import Sites

MOST_ANIMALS = 10_000
"""Young and adult, at once in one future."""
MOST_WORK, MOST_WORK_ON_A_PAGE = 500_000_000, 100_000_000
"""Animals × years × runs."""
TRIAL_WORK, FEWEST_TRIAL_RUNS = 12_000_000, 100
"""For each of the further simulations behind the advice."""
_LEAST_WORK_A_YEAR = 30
"""What a year of one run costs anyway, in animals."""
_WORK_OF_A_MOVE = 0.25
"""Against that of a whole year."""


@dataclass(frozen=True)
class Size:
    """Of one future, on average, if nothing but the room held them back."""

    peak: float
    """The most animals at once."""
    work: float
    """Animals × years."""


def size_of(p: Sites) -> Size:
    """From all the sites as one, each as good as the best: chance and inbreeding only lower it."""
    facts, survival = p.life_history, survival_by_age(p.life_history)
    room = sum(math.inf if site.room is None else site.room for site in p.sites)
    births = facts.young_per_female * facts.breeding_share * facts.first_year_survival
    births *= max(site.quality for site in p.sites)
    sexes = np.array([facts.female_share, 1 - facts.female_share])
    adults = np.sum([(site.females, site.males) for site in p.sites], axis=0, dtype=float)
    young = (stable_mix(facts)[0] * adults[0] * p.young_at_start).tolist()
    released = np.zeros((p.years, 2))
    for move in p.releases:
        released[move.years_within(p.years)] += (move.females, move.males)
    staying = facts.adult_survival
    if facts.last_breeding_age and growth_rate(facts):
        staying *= 1 - stable_mix(facts)[1][-1]
    numbers, juveniles = [], survival[:-1].tolist()
    for newcomers in released:
        adults = adults + newcomers
        numbers.append(adults.sum() + sum(young))
        *young, recruits = [births * adults[0], *map(float.__mul__, juveniles, young)]
        adults = staying * adults + recruits * sexes
        numbers[-1] = max(numbers[-1], (total := adults.sum()) + sum(young))
        if not numbers[-1] <= 100 * MOST_ANIMALS:
            return Size(math.inf, math.inf)
        adults *= room / total if total > room else 1
    overhead = _LEAST_WORK_A_YEAR + len(p.sites) * (facts.first_breeding_age + 2)
    moves_a_year = sum(len(move.years_within(p.years)) for move in p.moves) / p.years
    work = sum(numbers) * (1 + _WORK_OF_A_MOVE * moves_a_year) + p.years * overhead
    return Size(float(max(numbers)), float(work))


def too_many_animals() -> InputError:
    wording = _(
        "This job is too large: over {most} animals, young and adult, cannot be followed one by "
        "one. Use fewer animals or less room, or Extinction risk (/risk), which takes any number."
    )
    return InputError(wording.format(most=number(MOST_ANIMALS)), "sites")


def check_size(p: Sites) -> None:
    """Refuse a job before it starts, and say what would do."""
    size = size_of(p)
    if size.peak > MOST_ANIMALS:
        raise too_many_animals()
    most_runs = int((MOST_WORK_ON_A_PAGE if is_time_limited() else MOST_WORK) / size.work)
    if p.runs > most_runs:
        wording = _(
            "This job is too large: so many animals and years allow {most} simulated futures at "
            "most. Use fewer futures or years, or Extinction risk (/risk), which takes any number."
        )
        blamed = "runs" if most_runs >= FEWEST_TRIAL_RUNS else "years"
        raise InputError(wording.format(most=number(most_runs, 9)), blamed)


def with_runs_within(p: Sites, work: float, fewest: int) -> Sites:
    """With as many of its runs as that much work allows, but not under the `fewest`."""
    return p.model_copy(update={"runs": min(p.runs, max(fewest, int(work / size_of(p).work)))})


def as_a_trial(p: Sites) -> Sites | None:
    """With the runs that a further simulation may have. None if too few would be of no use."""
    size = size_of(p)
    if size.peak > MOST_ANIMALS or size.work * min(p.runs, FEWEST_TRIAL_RUNS) > TRIAL_WORK:
        return None
    return with_runs_within(p, TRIAL_WORK, 1)
