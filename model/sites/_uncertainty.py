"""Parameter uncertainty: what the ranges do to the risk, or to the goal's chance."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..catalogue import Doubt, Outcome
from ..goals import is_sure_enough
from ..language import N_
from ..refusal import InputError, OutOfTime
from ..sampling_noise import without_noise
from ._parameters import Sites
from ._simulation import Futures, Simulation
from ._size import check_size, size_of, with_runs_within

_RUNS_A_DRAW, _FEWEST_RUNS, _WORK_A_DRAW = 40, 6, 250_000
_DRAWS, _MOST_PATHS = 128, 20


def _outcome(p: Sites, missed: float, futures: Futures) -> Outcome:
    is_met = is_sure_enough(1 - missed, p.goal_certainty)
    conclusion = N_("the goal is met") if is_met else N_("the goal is missed")
    return Outcome(
        missed if p.goal == "last" else 1 - missed,
        "" if p.life_history.only_examples else conclusion,
        np.arange(p.years + 1.0),
        futures.adults[:_MOST_PATHS].astype(float),
    )


def _as_set(p: Sites) -> Outcome:
    check_size(p)
    futures = Simulation(p).futures()
    return _outcome(p, futures.share_missed, futures)


def _few_runs(p: Sites, seed: int, runs: int) -> Futures | InputError:
    try:
        check_size(few := p.model_copy(update={"runs": runs, "seed": seed}))
        return Simulation(few, measures_genes="never").futures()
    except OutOfTime:
        raise
    except InputError as refusal:
        return refusal


def _outcomes(draws: Sequence[Sites]) -> list[Outcome | InputError]:
    """Each draw has its own luck, and as many runs as the others."""
    sample = (p.model_copy(update={"runs": _RUNS_A_DRAW}) for p in draws[:9])
    each = [with_runs_within(p, _WORK_A_DRAW, _FEWEST_RUNS).runs for p in sample]
    runs = int(np.median(each)) if each else 0
    answers = [_few_runs(p, p.seed + 1 + i, runs) for i, p in enumerate(draws)]
    ran = [(p, own) for p, own in zip(draws, answers, strict=True) if isinstance(own, Futures)]
    noisy = np.array([own.share_missed for _p, own in ran])
    risks = without_noise(noisy, [p for p, _own in ran], runs).tolist() if ran else []
    outcomes = (_outcome(p, risk, own) for (p, own), risk in zip(ran, risks, strict=True))
    return [own if isinstance(own, InputError) else next(outcomes) for own in answers]


def _most_draws(p: Sites) -> float:
    """Fewer for a population so large that a handful of runs take long."""
    return _DRAWS if size_of(p).work * _FEWEST_RUNS <= 3 * _WORK_A_DRAW else _DRAWS / 4


def _suited_to(p: Sites) -> Doubt[Sites]:
    if p.goal != "last":
        return replace(DOUBT, headline="goal_chance")
    can_return = any(move.years_within(p.years)[-1] >= max(1, p.founded) for move in p.releases)
    return replace(DOUBT, headline="risk_ever_lost") if can_return else DOUBT


DOUBT = Doubt("extinction_risk", _as_set, _DRAWS, _outcomes, _most_draws, _suited_to)
