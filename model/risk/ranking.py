"""Each action alone against no action, on the same random years, in the order of `model.choice`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from ..actions import TOGETHER as TOGETHER
from ..actions import Plan
from ..census import Futures
from ..choice import NUMBERS_ALIKE, OUTCOMES, Choice, Prospect, Test, choose, lead_of
from ..costs import cost_of, known_cost
from ..goals import adds_breeders, chance_noise, is_better, paired_margin, prospect_of
from .parameters import Risk


@dataclass(frozen=True)
class Effect:
    action: str
    """An action's key, or `TOGETHER`."""
    risk: float
    risk_removed: float
    margin: float
    """Half the 95% interval of `risk_removed`."""
    median: float
    """Of the counted stages at the horizon."""
    cost: float | None
    risk_removed_per_cost: float | None
    tied_with_best: bool
    """Whether it does as well as the first, whatever the two cost."""
    expected_minimum: float = 0
    mature: float = 0
    """The median number of mature animals at the horizon."""
    helps: bool = False
    """Whether it leaves more breeders than no action, or fewer where that is the goal."""
    goal_chance: float | None = None
    """None stands for that of not being lost."""


def _prospect(p: Risk, effect: Effect) -> Prospect:
    chance = 1 - effect.risk if effect.goal_chance is None else effect.goal_chance
    return Prospect(
        chance=chance,
        aim=p.goal,
        noise=chance_noise(1 - chance, p.runs),
        fewest=effect.expected_minimum,
        last=effect.mature,
        cost=known_cost(p, [effect.action]),
        actions=1,
        gains=effect.helps,
    )


def prospect_of_plan(p: Risk, futures: Mapping[Plan, Futures]) -> Prospect:
    """That of the actions taken, as it is among the plans. `futures` are those of `survey`."""
    own = prospect_of(futures[tuple(p.actions)], futures[()], len(p.actions))
    goal = None if p.goal == "last" else (p.goal_number, p.goal_step)
    return replace(own, cost=known_cost(p, p.actions), goal=goal)


def choice_of_action(p: Risk, effects: Sequence[Effect]) -> Choice[str]:
    """Among the actions, each alone and at the cost that `p` gives, but with no budget."""
    return choose({each.action: _prospect(p, each) for each in effects if each.action != TOGETHER})


def winning_measure(choice: Choice[str], winner: Prospect, nothing: Prospect) -> Test | None:
    """That which decided, if the winner beats doing nothing by it too; or else one that it does."""
    decided = choice.decided_by
    if decided in OUTCOMES and getattr(winner, decided) > getattr(nothing, decided):
        return decided
    return lead_of(winner, nothing)


def rank(p: Risk, without: Futures, alone: dict[str, Futures], together: Futures) -> list[Effect]:
    """Best first; then, if there are several, all of them together."""
    compared = dict(alone)
    if len(alone) > 1:
        compared[TOGETHER] = together
    effects = []
    for name, futures in compared.items():
        risk = float(futures.risk[-1])
        removed = float(without.risk[-1]) - risk
        effects.append(
            Effect(
                action=name,
                risk=risk,
                risk_removed=removed,
                margin=paired_margin(without, futures),
                median=float(futures.quantiles[-1, 2]),
                cost=None,
                risk_removed_per_cost=None,
                tied_with_best=False,
                expected_minimum=float(futures.expected_minimum[-1]),
                mature=float(futures.median_mature[-1]),
                helps=is_better(without, futures)
                if p.goal == "reduce"
                else adds_breeders(futures, without),
                goal_chance=1 - futures.share_missed,
            )
        )
    return priced_effects(p, effects)


def priced_effects(p: Risk, effects: Sequence[Effect]) -> list[Effect]:
    """With the costs that `p` gives, and in the order that follows from them.

    All together come last, and have a cost only if each action has.
    """
    costs = {name: cost_of(p, [name]) or None for name in p.actions}
    costs[TOGETHER] = cost_of(p, p.actions) if all(costs.values()) else None
    choice = choice_of_action(p, effects)
    order = [*choice.order, TOGETHER]
    tied = (choice.alike or choice.order)[1:]  # Where none helps, none is the better.
    return [
        replace(
            effect,
            cost=cost,
            risk_removed_per_cost=cost and effect.risk_removed / cost,
            tied_with_best=effect.action in tied,
        )
        for effect in sorted(effects, key=lambda effect: order.index(effect.action))
        for cost in [costs[effect.action]]
    ]


def earlier_leader(best: str, alone: dict[str, Futures]) -> tuple[str, int] | None:
    """An action that leads the `best` one at shorter horizons, and the last step at which it does.

    A lead counts from 5% of the expected minimum, which is well beyond the runs' noise.
    """
    lowest = alone[best].expected_minimum
    leads = [
        (int(step), name)
        for name, futures in alone.items()
        if (1 - NUMBERS_ALIKE) * futures.expected_minimum[-1] <= lowest[-1]
        for step in np.flatnonzero(futures.expected_minimum[:-1] > 1.05 * lowest[:-1] + 0.5)[-1:]
    ]
    return max(leads)[::-1] if leads else None
