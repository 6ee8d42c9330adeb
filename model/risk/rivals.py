"""How often the best plan beats its nearest rivals, over the draws from the ranges."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..actions import Plan
from ..choice import lead_of
from ..goals import prospect_of
from ..language import _
from ..refusal import InputError
from ..uncertainty import drawn
from .budget import PlanOutcome, affordable
from .parameter_draws import under_plans
from .parameters import Risk
from .uncertainty import DOUBT

_MOST_RIVALS = 3


@dataclass(frozen=True, kw_only=True)
class Contest:
    """In how many draws a plan does better than a rival, and worse."""

    rival: Plan
    won: int
    lost: int
    draws: int
    """Those that could be run."""

    @property
    def tied(self) -> int:
        return self.draws - self.won - self.lost


def nearest_rivals(plans: Sequence[PlanOutcome], budget: float | None) -> list[Plan]:
    """The affordable plans that do best, besides the one that is chosen."""
    return [plan.actions for plan in affordable(plans, budget)[1 : 1 + _MOST_RIVALS]]


def against_rivals(p: Risk, plan: Sequence[str], rivals: Sequence[Sequence[str]]) -> list[Contest]:
    """One for each rival. All plans meet the same draws from `p.ranges`, and the same years."""
    best, others = tuple(plan), [tuple(rival) for rival in rivals]
    _scores, draws = drawn(p, DOUBT.draws)
    answers = under_plans([draw for draw in draws if isinstance(draw, Risk)], [best, *others])
    if not (ran := [tried for tried in answers if isinstance(tried, dict)]):
        wording = _("No draw from the ranges could be run. The first was refused so: {reason}")
        raise InputError(wording.format(reason=(answers or draws)[0]), "ranges")
    prospects = [{name: prospect_of(runs) for name, runs in tried.items()} for tried in ran]
    return [
        Contest(
            rival=rival,
            won=sum(bool(lead_of(draw[best], draw[rival])) for draw in prospects),
            lost=sum(bool(lead_of(draw[rival], draw[best])) for draw in prospects),
            draws=len(ran),
        )
        for rival in others
    ]
