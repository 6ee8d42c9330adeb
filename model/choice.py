"""The one ranking of options: for actions, for plans, and for the scenarios of a brief.

Each test in turn keeps the options that it cannot tell from the best one. See docs/advice.md.
"""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

Key = TypeVar("Key")
Test = Literal["budget", "gain", "chance", "fewest", "last", "cost", "actions"]
"""In the order in which they are applied."""

OUTCOMES: tuple[Test, ...] = ("chance", "fewest", "last")
_EFFORTS: tuple[Test, ...] = ("cost", "actions")

Aim = Literal["last", "reach", "reduce"]
"""Never to be lost; that, and to number at least so many; or to number at most so many."""

CHANCES_ALIKE = 0.02
NUMBERS_ALIKE = 0.05


@dataclass(frozen=True, kw_only=True)
class Prospect:
    """What an option costs, and what comes of it."""

    chance: float = 1
    """Of meeting the goal."""
    noise: float = 0
    """How far `chance` could lie below the best one's by the luck of the runs alone."""
    fewest: float = 0
    """The fewest breeders on the way: the expected minimum, where there are many futures."""
    last: float = 0
    """The breeders at the horizon."""
    cost: float | None = 0
    """None where it is not known."""
    actions: int = 0
    """How many things are done. At one cost, fewer is better."""
    gains: bool = True
    """False for one that does something, and leaves no more breeders than doing nothing."""
    aim: Aim = "last"
    """Where it is fewer animals, numbers rank nothing: after the chance, the cheapest wins."""
    goal: Hashable = None
    """The number and date of the aim, where options of different ones might be compared."""


@dataclass(frozen=True)
class Choice(Generic[Key]):
    best: tuple[Key, ...]
    """Several where they cannot be told apart, and none if nothing affordable is of use."""
    lost: Mapping[Key, Test]
    """The others, nearest first, each with the test that it failed."""

    @property
    def winner(self) -> Key | None:
        return self.best[0] if len(self.best) == 1 else None

    @property
    def decided_by(self) -> Test | None:
        """The test that the runner-up failed."""
        return next(iter(self.lost.values()), None)

    @property
    def alike(self) -> list[Key]:
        """The best, and then those that do as well but cost more or take more actions."""
        return [*self.best, *(key for key, test in self.lost.items() if test in _EFFORTS)]

    @property
    def order(self) -> list[Key]:
        return [*self.best, *self.lost]


def fits(cost: float, budget: float | None) -> bool:
    """None sets no limit. Costs of 0.1 and 0.2 fit a budget of 0.3, whatever the rounding."""
    return budget is None or cost <= budget * (1 + 1e-12)


def _passes(test: Test, left: list[Prospect], budget: float | None) -> Callable[[Prospect], bool]:
    match test:
        case "budget":
            return lambda own: fits(math.inf if own.cost is None else own.cost, budget)
        case "gain":
            return lambda own: own.gains or own.aim == "reduce"
        case "chance":
            surest = max(each.chance for each in left)
            return lambda own: surest - own.chance <= max(CHANCES_ALIKE, own.noise) + 1e-12
        case "fewest" | "last":
            most = max(getattr(each, test) for each in left)
            return lambda own: (
                own.aim == "reduce" or getattr(own, test) >= (1 - NUMBERS_ALIKE) * most
            )
    costs = [each.cost for each in left if each.cost is not None]
    if len(costs) < len(left):  # Without every cost, only doing nothing is surely the cheapest.
        can_abstain = any(each.cost == 0 and not each.actions for each in left)
        return lambda own: not (can_abstain and (own.actions or own.cost))
    if test == "cost":
        return lambda own: fits(own.cost or 0, min(costs))
    return lambda own: own.actions == min(each.actions for each in left)


def standing_of(own: Prospect) -> tuple[float, ...]:
    """To sort by outcome alone, with the best first."""
    return (-own.chance, own.last) if own.aim == "reduce" else (-own.chance, -own.fewest, -own.last)


def choose(options: Mapping[Key, Prospect], budget: float | None = None) -> Choice[Key]:
    """The best of `options` within `budget`, and why each of the others lost."""
    left = dict(sorted(options.items(), key=lambda each: standing_of(each[1])))
    lost: dict[Key, Test] = {}
    tests: tuple[Test, ...] = ("budget", "gain", *OUTCOMES, *_EFFORTS)
    for test in tests:
        if left:
            passes = _passes(test, list(left.values()), budget)
            lost = {key: test for key, own in left.items() if not passes(own)} | lost
            left = {key: own for key, own in left.items() if key not in lost}
    return Choice(tuple(left), lost)


def lead_of(first: Prospect, second: Prospect) -> Test | None:
    """The outcome by which `first` beats `second`, whatever they cost. None if it does not."""
    for test in OUTCOMES if first.gains else ():
        passes = _passes(test, [first, second], None)
        if passes(first) != passes(second):
            return test if passes(first) else None
    return None
