"""Extinction risk: population viability analysis on any stage matrix. See docs/models/risk.md."""

from dataclasses import dataclass, replace

import numpy as np

from model.catalogue import Model, Output
from model.language import _
from model.matrix.cautions import OVER_ONE, named
from model.matrix.demography import breeders_generation_steps
from model.refusal import InputError
from model.risk.growth import stochastic_growth_rate
from model.risk.parameters import Risk
from model.risk.ranking import Effect, rank, wilson_interval
from model.risk.red_list import RedList, red_list
from model.risk.simulation import LARGEST, QUANTILES, check_size, check_survival, simulate
from model.risk.years import Years

SKETCH_RUNS = 60


@dataclass(frozen=True)
class Results:
    extinction_risk: float
    """At the horizon, with every action that is on."""
    extinction_risk_interval: tuple[float, float]
    runs: int
    risk_without_actions: float | None = None
    stochastic_growth_rate: float | None = None
    generation_time: float | None = None
    actions: list[Effect] | None = None
    red_list: RedList | None = None


def _explore(p: Risk, *, full: bool) -> Output[Results]:
    years, actions = Years(p), p.actions
    check_survival(p, years)
    check_size(p, years, 1 + len(actions) + (len(actions) > 1))
    if not full:
        p = p.model_copy(update={"runs": min(p.runs, SKETCH_RUNS)})
    futures = simulate(p, years)
    low, high = wilson_interval(futures.risk, p.runs)
    series = {
        "time": np.round(np.arange(p.steps + 1) * p.time_step, 9),
        "risk": futures.risk,
        "risk_low": low,
        "risk_high": high,
        "mean": futures.mean,
        **{f"quantile_{100 * q:02.0f}": futures.quantiles[:, i] for i, q in enumerate(QUANTILES)},
    }
    results = Results(float(futures.risk[-1]), (float(low[-1]), float(high[-1])), p.runs)
    warnings = _cautions(p, years)
    if futures.quantiles.max() >= LARGEST / 1e6:
        warnings.append(
            _("Growth is so fast that numbers were held at 10²⁰⁰. Set a limit on room.")
        )
    if not full:
        return Output(results, series, tuple(warnings))

    without = simulate(p.with_only(), years) if actions else futures
    alone = {
        name: simulate(p.with_only(name), years) if actions[1:] else futures for name in actions
    }
    if actions:
        series |= {
            "risk_without_actions": without.risk,
            "median_without_actions": without.quantiles[:, 2],
        }
    generation = breeders_generation_steps(years.mean)
    results = replace(
        results,
        risk_without_actions=float(without.risk[-1]),
        stochastic_growth_rate=stochastic_growth_rate(p, years),
        generation_time=generation and generation * p.time_step,
        actions=rank(p, without, alone, futures),
    )
    if results.stochastic_growth_rate is None:
        warnings.append(_("There is no stochastic growth rate: some runs of years leave nobody."))
    return Output(results, series, tuple(warnings))


def _cautions(p: Risk, years: Years) -> list[str]:
    cautions = []
    tables = p.environments or ([p] if p.matrix else [])
    if any(table.births is None for table in tables):
        cautions.append(_("Births were taken to be the first row, right of the diagonal."))
    over = np.any([cycle.survival.sum(axis=0) > OVER_ONE for cycle in years.cycles], axis=0)
    if over.any():
        wording = _("Survival is above 1 for {stages}. Is the matrix transposed?")
        cautions.append(wording.format(stages=named(years.mean, over)))
    if years.capped.any():
        wording = _(
            "Survival of {stages} is too near 1 to vary that much, so it varies as much as it can."
        )
        cautions.append(wording.format(stages=named(years.mean, years.capped)))
    if p.variation != years.variation:
        cautions.append(_("With observed years, the setting for good and bad years is not used."))
    if p.habitat_loss and p.ceiling is None:
        cautions.append(_("Habitat loss has no effect until the room for mature animals is set."))
    if not (p.demographic or years.variation or years.cycles[1:] or p.catastrophe_odds):
        cautions.append(_("No kind of chance is switched on, so every future is the same."))
    return cautions


def sketch(p: Risk) -> Output[Results]:
    """A few runs and no ranking, quick enough to follow a slider."""
    return _explore(p, full=False)


def explore(p: Risk) -> Output[Results]:
    """Everything but the Red List criteria, which need runs of their own."""
    return _explore(p, full=True)


def run(p: Risk) -> Output[Results]:
    output = explore(p)
    try:
        return replace(output, results=replace(output.results, red_list=red_list(p)))
    except InputError as reason:
        return replace(output, warnings=(*output.warnings, _("Red List") + f": {reason}"))


MODEL = Model("risk", Risk, run)
