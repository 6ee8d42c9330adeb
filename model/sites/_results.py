"""The results of the model, from its futures."""

from dataclasses import dataclass, field

import numpy as np

from ..catalogue import Output
from ..census import QUANTILES
from ..goals import wilson_interval
from ._cautions import cautions_on
from ._enough import Enough, Proposal
from ._limits import Relief
from ._parameters import Sites
from ._simulation import Futures, mean_of_known


@dataclass(frozen=True)
class SiteResults:
    name: str
    extinction_risk: float
    adults: float
    gene_diversity: float | None


@dataclass(frozen=True)
class Giver:
    """A site that gives animals: as planned, and with no moves between sites."""

    name: str
    extinction_risk: float
    risk_without_giving: float
    adults: float
    adults_without_giving: float
    runs: int


@dataclass(frozen=True, kw_only=True)
class Results:
    extinction_risk: float
    """The share of runs in which the whole lacks a sex at the horizon."""
    extinction_risk_interval: tuple[float, float]
    risk_ever_lost: float
    """Or at any earlier count after it was founded. Only releases make the two differ."""
    goal_chance: float
    adults: float
    """The mean at the horizon, over all runs."""
    gene_diversity: float | None
    """The mean over the runs that are not lost. None if all are."""
    inbreeding: float | None
    sites: list[SiteResults]
    cost: float
    runs: int
    futures: Futures = field(repr=False)

    goal_chance_without_moves: float | None = None
    goal_chance_without_giving: float | None = None
    """With her releases, but no moves between sites."""
    givers: list[Giver] = field(default_factory=list)
    limits: list[Relief] | None = None
    """None unless the goal is missed."""
    enough: Enough | None = None
    within_budget: Proposal | None = None
    """None unless the plan is over the budget."""


def site_results(p: Sites, futures: Futures) -> list[SiteResults]:
    risks, adults = futures.site_lost.mean(axis=0), futures.site_adults[:, -1].sum(axis=0)
    return [
        SiteResults(name, float(risk), float(count / futures.runs), mean_of_known(diversity))
        for name, risk, count, diversity in zip(
            p.names, risks, adults, futures.site_diversity.T, strict=True
        )
    ]


def site_series(name: str) -> str:
    """The name of the series of a site's mean adults."""
    return f"adults:{name}"


def quantiles_of(futures: Futures) -> dict[str, np.ndarray]:
    table = np.quantile(futures.adults, QUANTILES, axis=0, method="nearest").astype(float)
    return {f"quantile_{100 * q:02.0f}": row for q, row in zip(QUANTILES, table, strict=True)}


def output_of(p: Sites, futures: Futures) -> Output[Results]:
    left = (~futures.lost).sum(axis=0)
    divisor = np.where(left > 0, left, np.nan)
    by_site = futures.site_adults.sum(axis=0).T / futures.runs
    series = {
        "time": (p.start_year or 0) + np.arange(p.years + 1.0),
        "risk": futures.lost.mean(axis=0),
        "adults": futures.adults.mean(axis=0),
        "gene_diversity": np.nansum(futures.diversity, axis=0, dtype=float) / divisor,
        "inbreeding": np.nansum(futures.inbreeding, axis=0, dtype=float) / divisor,
        **quantiles_of(futures),
        **dict(zip(map(site_series, p.names), by_site, strict=True)),
    }
    risk = float(series["risk"][-1])
    low, high = wilson_interval(risk, futures.runs)
    results = Results(
        extinction_risk=risk,
        extinction_risk_interval=(float(low), float(high)),
        risk_ever_lost=futures.share_lost,
        goal_chance=1 - futures.share_missed,
        adults=float(series["adults"][-1]),
        gene_diversity=futures.last_diversity,
        inbreeding=mean_of_known(futures.inbreeding[:, -1]),
        sites=site_results(p, futures),
        cost=p.cost,
        runs=futures.runs,
        futures=futures,
    )
    return Output(results, series, tuple(cautions_on(p, futures)))
