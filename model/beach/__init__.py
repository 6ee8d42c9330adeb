"""A sea-turtle beach: sons and daughters from nest temperatures. See docs/models/beach.md."""

from dataclasses import dataclass

import numpy as np

from ..catalogue import Array, Doubt, Model, Outcome, Output
from ..language import N_, ngettext
from .needs import cooling_needed, shade_needed
from .parameters import Beach
from .season import Hatchlings, hatchlings, nests_today

MALES_BREED_MORE_OFTEN = 2
"""Males come to breed about twice as often as females (Hays and others 2010)."""
FEW_DAUGHTERS = 0.25
"""Below this share of the live hatchlings, it is daughters that are short. Illustrative."""
DRAWS = 512
COLD = 25
"""In °C. Below about this, cold kills eggs, which the curve of hatching leaves out."""

TOO_FEW_SONS = N_("there are fewer sons than wanted")
TOO_FEW_DAUGHTERS = N_("there are few daughters")
ENOUGH_SONS = N_("the wanted share of sons is reached")


@dataclass(frozen=True, kw_only=True)
class Results:
    """Of one season, at the end of the warming."""

    female_share: float
    """Of the live hatchlings."""
    hatchlings: float
    male_hatchlings: float
    shade_needed: float | None
    """The least share to shade for the wanted share of sons. None if all is not enough."""
    cooling_needed: float
    """The least cooling of every nest for the same, in °C, from no shade at all."""
    male_share: float
    hatching_success: float
    """The share of all eggs that hatch."""
    breeding_females_per_male: float | None
    """In a breeding season, if these hatchlings grew up alike. None where no son hatches."""
    male_hatchlings_today: float
    """With neither warming nor shade."""


def conclusion(p: Beach, male_share: float) -> str:
    """Which sex is short, if either: one of the three clauses above."""
    if male_share < p.wanted_male_share:
        return TOO_FEW_SONS
    return TOO_FEW_DAUGHTERS if 1 - male_share < FEW_DAUGHTERS else ENOUGH_SONS


def last_season(p: Beach) -> Output[Results]:
    """All the results, without the series."""
    live = hatchlings(p, p.warming, p.shaded_share)
    sons, daughters = float(live.sons), float(live.daughters)
    _today, eggs = nests_today(p)
    breeding_males = MALES_BREED_MORE_OFTEN * sons
    results = Results(
        female_share=float(live.female_share),
        hatchlings=sons + daughters,
        male_hatchlings=sons,
        shade_needed=shade_needed(p),
        cooling_needed=cooling_needed(p),
        male_share=float(live.male_share),
        hatching_success=(sons + daughters) / float(eggs.sum()),
        breeding_females_per_male=daughters / breeding_males if sons > 1e-200 else None,
        male_hatchlings_today=float(hatchlings(p, 0, 0).sons),
    )
    return Output(results, {}, _cold_warnings(cold_rows(p)))


def cold_rows(p: Beach) -> int:
    """How many rows of nests have eggs below `COLD`, after the warming and any shade."""
    today, eggs = nests_today(p)
    coolest = today + p.warming - (p.shade_cooling if p.shaded_share else 0)
    return int((coolest[eggs > 0] < COLD).sum())


def _cold_warnings(cold: int) -> tuple[str, ...]:
    warning = ngettext(
        "{count} row of nests is below {cold} °C. Cold kills eggs too, which the model leaves "
        "out, so it may count too many sons.",
        "{count} rows of nests are below {cold} °C. Cold kills eggs too, which the model leaves "
        "out, so it may count too many sons.",
        cold,
        cold=COLD,
    )
    return (warning,) if cold else ()


def seasons(p: Beach, time: Array) -> Hatchlings:
    """The same nests at each of these years from now, as the warming is reached."""
    reached = np.minimum(1, time / p.warming_years) if p.warming_years else np.ones_like(time)
    return hatchlings(p, p.warming * reached, p.shaded_share)


def run(p: Beach) -> Output[Results]:
    time = np.append(np.arange(0.0, p.years), p.years)
    live, last = seasons(p, time), last_season(p)
    series = {
        "time": time,
        "female_share": live.female_share,
        "hatchlings": live.total,
        "male_hatchlings": live.sons,
    }
    return Output(last.results, series, last.warnings)


def outcome(p: Beach) -> Outcome:
    """For one draw from the ranges. Its future is the live sons, to the end of the warming."""
    time = np.linspace(0, max(1, p.warming_years), 11)
    live = seasons(p, time)
    clause = conclusion(p, float(live.male_share[-1]))
    also_true = (ENOUGH_SONS,) if clause == TOO_FEW_DAUGHTERS else ()
    return Outcome(float(live.female_share[-1]), clause, time, live.sons, also_true=also_true)


MODEL = Model("beach", Beach, run, Doubt("female_share", outcome, draws=DRAWS))
