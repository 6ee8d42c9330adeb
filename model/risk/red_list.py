"""Red List criteria A3 and E, as an indication and never as an assessment."""

import math
from dataclasses import dataclass

import numpy as np

from model.language import _
from model.matrix.demography import breeders_generation_steps
from model.refusal import InputError
from model.risk.parameters import Risk
from model.risk.simulation import check_size, check_survival, simulate
from model.risk.years import Years

CATEGORIES = ("CR", "EN", "VU")
LONGEST = 100.0


@dataclass(frozen=True)
class Test:
    criterion: str
    category: str
    years: float
    threshold: float
    value: float | None
    """A3: the fall in the mean number of mature animals. E: the chance that none at all is left."""
    met: bool


@dataclass(frozen=True)
class RedList:
    generation_time: float
    tests: list[Test]
    a3: str | None
    """The gravest category met, or None."""
    e: str | None
    notes: list[str]


def red_list(p: Risk) -> RedList:
    """Under the threats and actions as set, with its own horizons and true extinction."""
    years = Years(p)
    steps = breeders_generation_steps(years.mean)
    if steps is None:
        raise InputError(_("Without a generation time, the Red List's periods cannot be set."))
    generation, notes = steps * p.time_step, []
    short, middle = (min(LONGEST, max(least, n * generation)) for least, n in ((10, 3), (20, 5)))
    own = {"years": LONGEST, "threshold": 1.0, "counted": None, "demographic": True}
    trial = p.model_copy(update=own)
    try:
        check_survival(trial, years)
    except InputError:
        notes.append(
            _("Criterion E needs the luck of small numbers, which a survival above 1 rules out.")
        )
        trial = trial.model_copy(update={"demographic": False})
    check_size(trial, years, 1)
    futures, time = simulate(trial, years), np.arange(trial.steps + 1) * p.time_step

    first, fall = futures.mean_mature[0], None
    if first > 0:
        fall = 1 - float(np.interp(short, time, futures.mean_mature) / first)
    else:
        notes.append(_("Criterion A3 needs some mature animals at the start."))
    tests = [
        Test("A3", category, short, least, fall, fall is not None and fall >= least)
        for category, least in zip(CATEGORIES, (0.8, 0.5, 0.3), strict=True)
    ]
    for category, period, least in zip(
        CATEGORIES, (short, middle, LONGEST), (0.5, 0.2, 0.1), strict=True
    ):
        risk = (
            float(futures.risk[math.floor(period / p.time_step + 1e-9)])
            if trial.demographic
            else None
        )
        tests.append(Test("E", category, period, least, risk, risk is not None and risk >= least))
    a3, e = (
        next((t.category for t in tests if t.criterion == c and t.met), None) for c in ("A3", "E")
    )
    return RedList(generation, tests, a3, e, notes)
