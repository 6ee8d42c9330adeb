"""The actions, ranked by the risk that each removes on the same random years."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from model.risk.parameters import Risk
from model.risk.simulation import Futures

_Z = 1.959964
TOGETHER = "all"


def wilson_interval(share: Any, runs: int) -> tuple[Any, Any]:
    """95%. Unlike the usual one, it has a width at 0 and at 1."""
    weight = _Z**2 / runs
    centre = (share + weight / 2) / (1 + weight)
    reach = np.sqrt(weight * share * (1 - share) + weight**2 / 4) / (1 + weight)
    return np.clip(centre - reach, 0, share), np.clip(centre + reach, share, 1)


@dataclass(frozen=True)
class Effect:
    action: str
    """One of `ACTIONS`, or `TOGETHER`."""
    risk: float
    risk_removed: float
    margin: float
    """Half the 95% interval of `risk_removed`."""
    median: float
    """Of the counted stages at the horizon."""
    cost: float | None
    risk_removed_per_cost: float | None
    tied_with_best: bool


def _margin(first: Futures, second: Futures) -> float:
    """From the runs' paired differences, with half a run added each way so it is never zero."""
    saved, harmed = (
        np.count_nonzero(a.lost & ~b.lost) + 0.5 for a, b in ((first, second), (second, first))
    )
    runs = len(first.lost) + 2
    return _Z * float(np.sqrt(saved + harmed - (saved - harmed) ** 2 / runs)) / runs


def rank(p: Risk, without: Futures, alone: dict[str, Futures], together: Futures) -> list[Effect]:
    """Best first; then, if there are several, all of them together."""
    order = sorted(alone, key=lambda name: (alone[name].risk[-1], -alone[name].mean[-1]))
    costs = {name: getattr(p, f"{name}_cost") or None for name in order}
    compared = {name: alone[name] for name in order}
    if len(order) > 1:
        costs[TOGETHER] = sum(filter(None, costs.values())) if all(costs.values()) else None
        compared[TOGETHER] = together
    effects = []
    for name, futures in compared.items():
        best, risk, cost = alone[order[0]], float(futures.risk[-1]), costs[name]
        removed = float(without.risk[-1]) - risk
        tied = name in order[1:] and risk - best.risk[-1] <= _margin(futures, best)
        margin, median = _margin(without, futures), float(futures.quantiles[-1, 2])
        effects.append(
            Effect(name, risk, removed, margin, median, cost, cost and removed / cost, bool(tied))
        )
    return effects
