"""Parameter uncertainty: what the ranges do to the risk, and to the choice of action."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..actions import Plan
from ..catalogue import Doubt, Outcome
from ..choice import choose
from ..goals import NEVER_LOST, is_sure_enough, prospect_of
from ..language import N_
from ..refusal import InputError
from ..sampling_noise import without_noise
from .environment import environment_of
from .parameter_draws import RUNS_A_DRAW, Tried, under_plans
from .parameters import Risk
from .simulation import check_size, check_survival, simulate
from .start import has_head_count, has_only_examples


def _headline(p: Risk, missed: float) -> float:
    return 1 - missed if p.has_goal else missed


def _conclusion(p: Risk, risk: float) -> str:
    """From the share of runs that miss the goal."""
    if not has_head_count(p) or has_only_examples(p):
        return ""
    if p.has_goal:
        is_met = is_sure_enough(1 - risk, p.goal_certainty)
        return N_("the goal is met") if is_met else N_("the goal is missed")
    return N_("the risk is below 5%") if NEVER_LOST.is_met(risk) else N_("the risk is 5% or more")


def _as_set(p: Risk) -> Outcome:
    """From the very runs that give `extinction_risk`."""
    years = environment_of(p)
    check_survival(p, years)
    check_size(p, years, 1)
    futures = simulate(p, years)
    risk, time = futures.share_missed, np.round(np.arange(p.steps + 1) * p.time_step, 9)
    return Outcome(_headline(p, risk), _conclusion(p, risk), time, futures.median_mature)


def _best_action(p: Risk, tried: Mapping[Plan, Tried]) -> str:
    """Whatever it costs. Empty where none beats both no action and all the others."""
    alone = {name: prospect_of(tried[name,], tried[()], 1) for name in p.actions}
    return choose({"": prospect_of(tried[()])} | alone).winner or ""


def _risks(ran: Sequence[tuple[Risk, Mapping[Plan, Tried]]], plan: Plan) -> list[float]:
    noisy = np.array([tried[plan].share_missed for _p, tried in ran])
    return list(map(float, without_noise(noisy, [p for p, _tried in ran], RUNS_A_DRAW)))


def _outcomes(draws: Sequence[Risk]) -> list[Outcome | InputError]:
    keys = [*draws[0].kinds, *(each.name for each in draws[0].own_actions)] if draws else []
    every = tuple(key for key in keys if any(key in p.actions for p in draws))
    answers = under_plans(draws, [every, (), *((name,) for name in every)])
    ran = [(p, own) for p, own in zip(draws, answers, strict=True) if isinstance(own, dict)]
    if not ran:
        return [refusal for refusal in answers if isinstance(refusal, InputError)]
    risks = {plan: _risks(ran, plan) for plan in {every, ()}}
    outcomes = (
        Outcome(
            _headline(p, risk),
            _conclusion(p, risk),
            own[every].time,
            own[every].paths,
            _best_action(p, own),
            without_actions=_headline(p, unaided),
        )
        for (p, own), risk, unaided in zip(ran, risks[every], risks[()], strict=True)
    )
    return [own if isinstance(own, InputError) else next(outcomes) for own in answers]


_OF_THE_RISK = Doubt("extinction_risk", _as_set, outcomes=_outcomes)
_OF_THE_GOAL = replace(_OF_THE_RISK, headline="goal_chance")
DOUBT = replace(_OF_THE_RISK, suited_to=lambda p: _OF_THE_GOAL if p.has_goal else _OF_THE_RISK)
