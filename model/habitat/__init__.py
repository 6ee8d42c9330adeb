"""Habitat loss (Ruaro 2019, chapter 5). See docs/models/habitat.md."""

from dataclasses import dataclass

import numpy as np

from ..catalogue import Model, Output
from ..field_data import mismatch, ready_to_run
from ..fitting import Fit
from ..language import _, significant
from ..projection import swapped_estimates
from ..search import OutcomeMap, break_even, map_side, outcome_map
from ..solver import ROUGH, time_grid
from ..stability import Equilibrium
from .balance import Conditions
from .clearing import without_action
from .dynamics import areas, project, raised_death_rate
from .parameters import Habitat
from .surveyed import FIELD_MODEL
from .uncertainty import DOUBT, lasting_females


@dataclass(frozen=True)
class Results:
    swamp_gone_year: float | None
    beach_gone_year: float | None
    raised_death_rate: float
    equilibria_low: list[Equilibrium]
    """Of (females, eggs), in the habitat at the horizon."""
    equilibria_high: list[Equilibrium]
    swamp_limitation: float
    """At the horizon, by the low estimate. Above a half, the swamp limits more than the beach."""
    nest_density: tuple[float, float] | None
    """Nests per m² at the start, low and high."""
    fitted: float | None
    fit: Fit | None
    final_females: float = 0.0
    """At the horizon, midway between the estimates. 0 if a habitat is gone by then."""
    fitted_interval: tuple[float, float] | None = None
    explains: bool | None = None
    """Whether its trend is that of the surveys. None without any."""
    saved: float = 0.0
    """The females that stopping and restoring add by the horizon, midway between the estimates."""


def run(parameters: Habitat) -> Output[Results]:
    p, fit = ready_to_run(FIELD_MODEL, parameters, with_interval=True)
    elapsed = time_grid(p.years)
    names = ("females_low", "eggs_low", "females_high", "eggs_high")
    series = {"time": p.start_year + elapsed, **dict(zip(names, project(p, elapsed), strict=True))}
    gone = []
    for name, area in zip(("swamp_area", "beach_area"), areas(p), strict=True):
        series[name] = np.array([area.at(time) for time in elapsed.tolist()])
        after = area.gone_after
        gone.append(p.start_year + after if after is not None and after <= p.years else None)

    low, high = (Conditions.at(p, p.years, estimate) for estimate in ("low", "high"))
    sand = p.clutch * p.beach_area * 1e6
    females = np.array([series["females_low"], series["females_high"]])
    unstopped = without_action(p)
    without = (females if unstopped is p else project(unstopped, elapsed, ROUGH)[::2]).mean(axis=0)
    series["females_without_action"] = without
    results = Results(
        swamp_gone_year=gone[0],
        beach_gone_year=gone[1],
        raised_death_rate=raised_death_rate(p),
        equilibria_low=low.equilibria(),
        equilibria_high=high.equilibria(),
        swamp_limitation=low.swamp_limitation,
        nest_density=(p.eggs_low / sand, p.eggs_high / sand) if sand else None,
        fitted=fit.value if fit else None,
        fit=fit,
        final_females=float(lasting_females(p, elapsed, females)[-1]),
        fitted_interval=fit.interval if fit else None,
        explains=not mismatch(FIELD_MODEL, p) if p.surveys else None,
        saved=float(females[:, -1].mean() - without[-1]),
    )
    warnings = [
        *(fit.warnings if fit else ()),
        *swapped_estimates(p, "females", "eggs", "swamp_density", "beach_density"),
    ]
    if gone != [None, None]:
        warnings.append(
            _(
                "Once a habitat is gone the model keeps a thousandth of it, and cannot reach "
                "extinction. The animals that it shows from then on are not a forecast."
            )
        )
    return Output(results, series, tuple(warnings))


def paired_beach_rate(p: Habitat, swamp_rate: float) -> float:
    """Beach restored at the same share of its first area as the swamp."""
    return swamp_rate * p.beach_area / p.swamp_area


def _final_females(p: Habitat) -> tuple[float, bool]:
    paired = {"beach_restoration_rate": paired_beach_rate(p, p.swamp_restoration_rate)}
    females = project(p.model_copy(update=paired), np.array([p.years]), ROUGH)[::2].mean()
    return females, any(area.gone_after is not None for area in areas(p))


def restoration_map(p: Habitat, earliest: float | None = None) -> OutcomeMap:
    """Over the year clearing stops and the restoration rate, two values for each cell.

    They are the females at the horizon, midway between the estimates, and whether a habitat was
    gone on the way. The years run from `earliest`, or else from the start, to the horizon.
    """
    side = map_side(p.years, p.delay)
    first = 0 if earliest is None else earliest - p.start_year
    years = p.start_year + np.linspace(first, p.years, side)
    rates = np.linspace(0, significant(p.swamp_area / 22, 1), side // 2 + 1)
    return outcome_map(
        _final_females, p, ("loss_end_year", years), ("swamp_restoration_rate", rates)
    )


def latest_stop(p: Habitat, share: float) -> float | None:
    """The last year to stop clearing that leaves this share of the females, and some habitat."""
    wanted = share * (p.females_low + p.females_high)

    def surplus(elapsed: float) -> float:
        stopped = p.model_copy(update={"loss_end_year": p.start_year + elapsed})
        return float(project(stopped, np.array([p.years]))[::2].sum()) - wanted

    endless = areas(p.model_copy(update={"loss_end_year": p.start_year + p.years}))
    last = min(area.gone_after or p.years for area in endless)
    if surplus(0) < 0:
        return None
    return p.start_year + (last if surplus(last) >= 0 else break_even(surplus, 0, last, 1e-3) or 0)


MODEL = Model("habitat", Habitat, run, DOUBT)
