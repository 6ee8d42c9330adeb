"""What draws from the ranges do to a stage matrix. See docs/uncertainty.md."""

import math
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..catalogue import Array, Doubt, Outcome
from ..language import N_, _
from ..life_history import FIRST_YEAR
from ..refusal import InputError, check_time
from .cautions import named, survival_above_one
from .counting import unit_weights
from .demography import mature_part
from .fact_effects import stages_worth_trying
from .life_cycle import LifeCycle, baseline, life_cycle
from .parameters import Matrix
from .protection import modestly_raised, with_modest_gains
from .spectrum import STEADY, TIE, perron_roots
from .start import starts

MOST_COMPARED = 20
"""The stages of a larger matrix are not compared in every draw: each costs an eigenvalue."""
_MOST_TIMES = 100
_BATCH = 32
_TRENDS = (
    N_("the population shrinks"),
    N_("the population holds steady"),
    N_("the population grows"),
)
_TRENDS_BESIDE_COUNTS = (
    N_("the rates give a fall"),
    N_("the rates give no change"),
    N_("the rates give growth"),
)


def _most_draws(p: Matrix) -> float:
    """An eigenvalue's cost rises with the cube of the size."""
    return math.inf if p.size <= 40 else 128 if p.size <= 100 else 64


def _roots(matrices: Sequence[Array]) -> list[float]:
    """Each one's Perron root. Those with their zeros in the same places are solved together."""
    keys = [matrix.tobytes() for matrix in matrices]
    alike: dict[bytes, dict[bytes, Array]] = defaultdict(dict)
    for key, matrix in dict(zip(keys, matrices, strict=True)).items():
        alike[(matrix > 0).tobytes()][key] = matrix
    found: dict[bytes, float] = {}
    for group in alike.values():
        check_time()
        found |= zip(group, perron_roots(np.array(list(group.values()))).tolist(), strict=True)
    return [found[key] for key in keys]


def _protecting_each(p: Matrix, part: LifeCycle) -> dict[int, Array]:
    """By stage, numbered as in `most_to_gain`: the matrix with a modest gain in its survival."""
    if p.size > MOST_COMPARED or not part.mature.any() or survival_above_one(part).any():
        return {}
    if facts := p.life_history:
        if p.deaths_averted:
            facts = facts.averting(p.protected_stage, p.deaths_averted)
        classes = np.array([facts.survival_path(age) for age in range(1, p.size + 1)])
        tried = {}
        for stage in stages_worth_trying(facts):
            path = facts.survival_path(stage)
            now = facts.value_at(path)
            scale = modestly_raised(now) / now if now else 1
            if stage == FIRST_YEAR:
                tried[stage] = part.moves + scale * part.young
            else:
                tried[stage] = part.moves * np.where(classes == path, scale, 1) + part.young
        return tried
    alone = np.eye(p.size, dtype=bool)[:, None, :]
    moves = np.where(alone, with_modest_gains(part).moves, part.moves)
    matrices = moves @ (moves + part.young) if part.two_seasons else moves + part.young
    return dict(enumerate(matrices, 1))


def _best(growths: dict[int, float], now: float) -> str:
    """The first of any stages that tie. Empty if none gains."""
    most = max(growths.values(), default=0)
    if most <= now * (1 + 1e-12):
        return ""
    return str(min(stage for stage, growth in growths.items() if growth >= most * (1 - 1e-13)))


def _conclusion(p: Matrix, cycle: LifeCycle, rate: float, growth: float) -> str:
    """Of the breeders, whose `growth` is below the `rate` λ where other stages linger."""
    unclear = growth < rate * (1 - TIE) and survival_above_one(cycle).any()
    if unclear or not cycle.mature.any() or (p.life_history and p.life_history.only_examples):
        return ""
    trends = _TRENDS_BESIDE_COUNTS if p.counts else _TRENDS
    return trends[(growth >= 1 - STEADY) + (growth > 1 + STEADY)]


def _breeders(p: Matrix, cycle: LifeCycle, matrix: Array, start: Array) -> tuple[Array, Array]:
    """Times, and the mature animals in `p.unit`. A long horizon is taken several steps at once."""
    stride = math.ceil(p.steps / _MOST_TIMES)
    steps, numbers = np.arange(0, p.steps + 1, stride), start[:, None]
    with np.errstate(all="ignore"):
        leap = np.linalg.matrix_power(matrix, stride)
        while numbers.shape[1] < len(steps):
            numbers, leap = np.concatenate([numbers, leap @ numbers], axis=1), leap @ leap
        weights = unit_weights(p, cycle.mature) * cycle.mature
        return np.asarray(steps * p.time_step, float), weights @ numbers[:, : len(steps)]


def _check_survival(p: Matrix, cycle: LifeCycle) -> None:
    """Staying and growing are drawn apart, so together they may pass 100%."""
    if p.adjusted and (over := survival_above_one(cycle) & ~survival_above_one(baseline(p))).any():
        wording = _("Survival would be above 100% for {stages}.")
        raise InputError(wording.format(stages=named(cycle, over)), "ranges")


def _batch(trials: Sequence[Matrix]) -> list[Outcome | InputError]:
    cycles = [life_cycle(p) for p in trials]
    parts = [mature_part(cycle) for cycle in cycles]
    tried = [_protecting_each(p, part) for p, part in zip(trials, parts, strict=True)]
    matrices = [cycle.matrix for cycle in cycles]
    roots = _roots([*matrices, *(part.matrix for part in parts)])
    protected = iter(_roots([matrix for own in tried for matrix in own.values()]))
    found: list[Outcome | InputError] = []
    for i, (p, cycle) in enumerate(zip(trials, cycles, strict=True)):
        check_time()
        rate, growth = roots[i], roots[len(trials) + i]
        best = _best({stage: next(protected) for stage in tried[i]}, growth)
        try:
            _check_survival(p, cycle)
            start = starts(p, cycle)[0]
        except InputError as refusal:
            found.append(refusal)
            continue
        conclusion = _conclusion(p, cycle, rate, growth) if start.any() else ""
        time, future = _breeders(p, cycle, matrices[i], start)
        found.append(Outcome(rate, conclusion, time, future, best if conclusion else ""))
    return found


def outcomes(trials: Sequence[Matrix]) -> list[Outcome | InputError]:
    """λ, the breeders' trend and future, and the stage with most to gain, for each trial."""
    batches = (trials[first : first + _BATCH] for first in range(0, len(trials), _BATCH))
    return [each for batch in batches for each in _batch(batch)]


def outcome(p: Matrix) -> Outcome:
    (found,) = _batch([p])
    if isinstance(found, InputError):
        raise found
    return found


DOUBT = Doubt("growth_rate", outcome, 512, outcomes, most_draws=_most_draws)
