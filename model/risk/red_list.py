"""Red List criteria A3, D and E, as an indication and never as an assessment."""

import math
from dataclasses import dataclass

import numpy as np

from ..catalogue import Array
from ..census import Futures
from ..counts.red_list import D_LIMITS, generation_of
from ..language import _
from ..matrix.counting import present_number
from ..matrix.demography import breeders_generation_steps
from ..matrix.species import IGUANA_RATES
from ..refusal import InputError
from .environment import RandomEnvironment, environment_of
from .parameters import Risk
from .simulation import check_size, check_survival, first_numbers, simulate
from .start import follows_females, has_head_count, has_real_structure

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
    median_fall: float | None = None
    """Over the period of A3, in the typical future. A few lucky runs can hold the mean up."""
    mature_animals: float | None = None
    """At the start, of both sexes. None without a count of them."""
    d: str | None = None


def generation_length(p: Risk) -> float:
    """Years, before any harm: as given, or that of the rates before any slider moved them."""
    if p.generation_length:
        return p.generation_length
    published = {name: Risk.model_fields[name].default for name in (*IGUANA_RATES, "adjusted")}
    if p.life_history:
        steps = generation_of(p.life_history)
    else:
        steps = breeders_generation_steps(RandomEnvironment(p.model_copy(update=published)).mean)
    if steps is None:
        raise InputError(_("Without a generation time, the Red List's periods cannot be set."))
    return steps * p.time_step


def mature_animals(p: Risk) -> float | None:
    """At the start, of both sexes: pairs are doubled, and females are divided by their share."""
    are_counted = present_number(p) is not None and p.unit != "individuals"
    if not (has_head_count(p) and (are_counted or has_real_structure(p))):
        return None
    years = environment_of(p)
    mature = float(first_numbers(p, years) @ years.mature)
    if p.unit == "unstated" and not follows_females(p):
        return round(mature, 6)
    share = p.life_history.female_share if p.life_history and p.unit != "pairs" else None
    return round(mature / (share or 0.5), 6)


def _own_runs(p: Risk) -> tuple[Futures | None, bool, list[str]]:
    """The criteria's own runs, whether they have the luck of small numbers, and notes on them."""
    if p.unit == "index":
        return None, False, [_("The criteria need a head count, and an index is not one.")]
    if not has_head_count(p):
        return None, False, [_("The criteria need a real count of mature animals at the start.")]
    if not has_real_structure(p):
        return None, False, [_("Criteria A3 and E need a start that is given by stage, or stable.")]
    notes = [_("Releases are left out, as the Red List asks.")] if p.releasing else []
    own = {"years": LONGEST, "threshold": 1.0, "demographic": True}
    unaided = p.with_only(*(key for key in p.actions if key not in p.releasing))
    century, years = unaided.model_copy(update=own | {"counted": (1,) * p.size}), environment_of(p)
    try:
        check_survival(century, years)
    except InputError:
        notes.append(
            _("Criterion E needs the luck of small numbers, which a survival above 1 rules out.")
        )
        century = century.model_copy(update={"demographic": False})
    try:
        check_size(century, years, 1)
    except InputError:
        return (
            None,
            False,
            [_("Criteria A3 and E need 100 years: too many for these runs and steps.")],
        )
    futures = simulate(century, years, only_mature=True)
    if not futures.mean_mature[0]:
        notes.append(_("Criterion A3 needs some mature animals at the start."))
    return futures, century.demographic, notes


def _fall(numbers: Array, steps: float) -> float | None:
    last = np.interp(steps, np.arange(len(numbers)), numbers)
    return 1 - float(last / numbers[0]) if numbers[0] > 0 else None


def red_list(p: Risk) -> RedList:
    """Under the threats and actions as set, but for releases, with its own horizons."""
    generation = generation_length(p)
    short, middle = (min(LONGEST, max(least, n * generation)) for least, n in ((10, 3), (20, 5)))
    futures, with_luck, notes = _own_runs(p)

    fall = _fall(futures.mean_mature, short / p.time_step) if futures else None
    tests = [
        Test("A3", category, short, least, fall, fall is not None and fall >= least)
        for category, least in zip(CATEGORIES, (0.8, 0.5, 0.3), strict=True)
    ]
    for category, period, least in zip(
        CATEGORIES, (short, middle, LONGEST), (0.5, 0.2, 0.1), strict=True
    ):
        step = math.floor(period / p.time_step + 1e-9)
        risk = float(futures.risk[step]) if futures and with_luck else None
        tests.append(Test("E", category, period, least, risk, risk is not None and risk >= least))
    a3, e = (
        next((t.category for t in tests if t.criterion == c and t.met), None) for c in ("A3", "E")
    )
    median_fall = _fall(futures.median_mature, short / p.time_step) if futures else None
    mature = mature_animals(p)
    limits = zip(CATEGORIES, D_LIMITS, strict=True)
    d = next((name for name, limit in limits if mature is not None and mature < limit), None)
    return RedList(generation, tests, a3, e, notes, median_fall, mature, d)
