"""Who hatches where: three nesting grounds, each warmer, each taking the overflow of the last."""

from typing import Any, Literal

import numpy as np

from .catalogue import Array, Outcome
from .falls import falls_gravely
from .language import N_
from .parameters import Slider, parameter
from .ranges import Ranged
from .search import break_even

GROUPS = ("females_cool", "females_mild", "males_mild", "males_warm", "males_cool")
ALL_SONS = 4.0
"""Degrees from the cool ground's all daughters to all sons."""
Form = Literal["simplified", "exact", "arctangent"]
FORMS = {
    "simplified": N_("Simplified"),
    "exact": N_("Exact"),
    "arctangent": N_("Sharp (arctangent)"),
}


class Nests(Ranged):
    """What the models with sexes share."""

    warming: float = parameter(
        0,
        N_("Nests warm by"),
        help=N_("The share of sons rises from none at 30 °C to all at 34 °C."),
        unit=N_("°C"),
        limits=(0, 20),
        slider=Slider(0, 4, 0.05),
        illustrative=True,
    )
    warming_years: float = parameter(
        50,
        N_("Time the warming takes"),
        unit=N_("years"),
        limits=(0, 2000),
        slider=Slider(0, 200, 1),
        illustrative=True,
    )
    nests: tuple[float, float, float] = parameter(
        (80, 14, 6),
        N_("Nest sites"),
        help=N_("Room for nests in the cool marsh, the mild marsh and the warm levee."),
        symbol="k₁, k₂, k₃",
        limits=(0.001, 1e7),
        slider=Slider(1, 200, 1),
    )
    form: Form = parameter(
        "simplified",
        N_("How nest sites fill"),
        help=N_("The paper's three ways to share out the nesting grounds."),
        symbol="S",
        choices=FORMS,
    )


def share(form: Form, females: Any, sites: float) -> Any:
    """S: the share of females that find room on a ground. Takes a number or an array."""
    if form == "arctangent":
        return np.arctan2(1, females - sites) / np.pi
    return sites / (sites + females)


def clutches(p: Nests, cool: Any, mild: Any) -> tuple[Any, Any, Any]:
    """Laid on each ground, by breeding females that hatched on the cool and the mild one."""
    k1, k2, k3 = p.nests
    first = share(p.form, cool, k1) * cool
    seeking = cool - first + mild
    if p.form == "simplified":
        both = cool + mild
        return first, seeking * k2 / (k2 + both), seeking * both / (k2 + both) * k3 / (k3 + both)
    second = share(p.form, seeking, k2) * seeking
    return first, second, share(p.form, seeking - second, k3) * (seeking - second)


def hatchlings(p: Nests, cool: Any, mild: Any, warming: Any) -> tuple[Any, ...]:
    """Clutches' worth of each of `GROUPS`."""
    first, second, third = clutches(p, cool, mild)
    least = np.minimum if isinstance(warming, np.ndarray) else min
    sons_cool, sons_mild = least(warming / ALL_SONS, 1), least(0.5 + warming / ALL_SONS, 1)
    daughters = ((1 - sons_cool) * first, (1 - sons_mild) * second)
    return (*daughters, sons_mild * second, third, sons_cool * first)


def balances(p: Nests, lifetime: float, warming: float) -> list[Array]:
    """Every equilibrium of the five groups, when a clutch leaves `lifetime` breeders (R).

    In order, as far as they exist: none; no females from the cool ground; all groups. The last
    is the one that the population goes to.
    """

    def renewed(cool: float, mild: float) -> Array:
        return lifetime * np.array(hatchlings(p, cool, mild, warming))

    tiny, most = 1e-12, (lifetime + 1) * (sum(p.nests) + 1) * 2
    found = [np.zeros(len(GROUPS))]
    if alone := break_even(lambda mild: renewed(0, mild)[1] / mild - 1, tiny, most):
        found.append(renewed(0, alone))
    if cool := break_even(lambda cool: renewed(cool, 0)[0] / cool - 1, tiny, most):
        mild = break_even(lambda mild: renewed(cool, mild)[1] - mild, 0, most)
        found.append(renewed(cool, mild or 0))
    return found


def founding_share(p: Nests) -> float:
    """The share of a vanishing population that nests on the cool ground."""
    return float(share(p.form, 0, p.nests[0]))


def reached(states: list[Array], *, cool: bool, mild: bool) -> Array:
    """Of the `balances`, the one that a start with or without each group of females goes to."""
    possible = [s for s in states if (cool or not s[0]) and (cool or mild or not s.any())]
    return possible[-1]


def critical_warming(p: Nests, lifetime: float, *, cool: bool = True) -> float | None:
    """The warming past which the population dies out; None if it does so without any.

    Without females from the `cool` ground none nest there, so the mild one gives all daughters.
    """
    nesting = founding_share(p) if cool else float(share(p.form, 0, p.nests[1]))
    daughters, young = (1 if cool else 0.5), lifetime * nesting
    return ALL_SONS * (daughters - 1 / young) if daughters * young > 1 else None


def male_share(groups: Array) -> Any:
    """Of the five groups along the first axis. Not a number where there are no animals."""
    total = groups.sum(axis=0)
    with np.errstate(invalid="ignore"):
        return groups[2:].sum(axis=0) / total


def outcome_for_females(time: Array, groups: Array, long_run: Array) -> Outcome:
    """For one draw from the ranges, given the five groups over `time` and in the `long_run`."""
    females, left = groups[:2].sum(axis=0), long_run[:2].sum()
    # The gravest comes first, since that is the one that sets the verdict's tone.
    findings = {
        N_("the population dies out"): not left,
        N_("females fall by 30% or more"): falls_gravely(females[0], females[-1], left),
        N_("the population lasts"): left,
    }
    gravest, *others = (finding for finding, holds in findings.items() if holds)
    return Outcome(float(females[-1]), gravest, time, females, also_true=tuple(others))


def group_series(time: Array, groups: Array) -> dict[str, Array]:
    named = dict(zip(GROUPS, groups, strict=True))
    return {"time": time, **named, "total": groups.sum(axis=0), "male_share": male_share(groups)}
