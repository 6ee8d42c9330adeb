"""Facts on a species that stand in for its stage matrix, on the pages that take only facts."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..language import significant
from ..life_history import OLDEST, LifeHistory
from .counting import stable_ages
from .demography import mature_growth, project
from .life_cycle import life_cycle
from .parameters import Matrix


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
