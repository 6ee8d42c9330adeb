"""Actions of an illustrative size, for a manager who does not yet know which to try."""

from typing import Any

from ..census import Futures
from ..goals import best_first
from ..language import significant
from ..matrix.counting import unit_weights
from ..matrix.life_cycle import protected
from ..matrix.protection import modest_share
from ..matrix.spectrum import perron_root
from ..refusal import check_time
from .actions import FEWER_BIRTHS, HALTING_LOSS, LESS_HUNTING, PROTECTION, RELEASES, REMOVALS
from .environment import RandomEnvironment, environment_of
from .parameters import Risk
from .simulation import check_size, first_numbers, simulate_each
from .threats import ceiling_at

A_TENTH = 0.1
_RELEASED_SHARE, _CULLED_SHARE = 0.02, 0.2
_MOST_COMPARED = 5
_NEARLY_FULL = 0.9


def _protectable(p: Risk) -> list[int]:
    """A value of `protected_stage` for each survival."""
    facts = p.life_history
    return list(facts.survival_stages().values() if facts else range(1, p.size + 1))


def modest_size(p: Risk, stage: int) -> float:
    """The share of a stage's deaths to avert: a tenth or, where most die, a tenth more survive."""
    if facts := p.life_history:
        survival = facts.value_at(facts.survival_path(stage))
    else:
        survival = environment_of(p).mean.moves[:, stage - 1].sum()
    return significant(float(modest_share(survival)), 3)


def _protecting(p: Risk, stage: int, from_year: float = 0) -> Risk:
    action = {"protected_stage": stage, PROTECTION.key: modest_size(p, stage)}
    years = {PROTECTION.paths.year: from_year, PROTECTION.paths.until: None}
    return p.with_only().model_copy(update=action | years)


def can_compare_survivals(p: Risk) -> bool:
    """Whether they are facts, and few enough to simulate each."""
    return p.life_history is not None and len(_protectable(p)) <= _MOST_COMPARED


def each_survival_protected(p: Risk, from_year: float = 0) -> dict[int, Futures]:
    """By stage, best first: the futures with a modest gain in its survival, and no other action."""
    years, stages = environment_of(p), _protectable(p)
    check_size(p, years, len(stages))
    futures = simulate_each([_protecting(p, stage, from_year) for stage in stages], years)
    by_stage = dict(zip(stages, futures, strict=True))
    return {stage: by_stage[stage] for stage in best_first(by_stage)}


def is_hidden_by_lost_habitat(p: Risk, without: Futures) -> bool:
    """Whether, with no action, the animals nearly fill a room that has shrunk by the horizon."""
    if not (p.ceiling and p.habitat_loss):
        return False
    room = ceiling_at(p.with_only(), p.years)
    return bool(room < p.ceiling and without.median_mature[-1] >= _NEARLY_FULL * room)


def _best_to_protect(p: Risk, years: RandomEnvironment, from_year: float) -> int:
    if can_compare_survivals(p):
        return next(iter(each_survival_protected(p, from_year)))

    def growth(stage: int) -> float:
        check_time()
        return perron_root(protected(years.mean, _protecting(p, stage)).matrix)

    return max(_protectable(p), key=growth)


def share_of_those_present(p: Risk, share: float) -> float:
    """As a round number of animals, in the unit counted, and at least one."""
    years = environment_of(p)
    present = float(first_numbers(p, years) @ unit_weights(p, years.mature))
    return min(max(1, round(significant(share * present, 2))), 1e9)


def _usual_sizes(p: Risk, stage: int) -> dict[str, Any]:
    releases = share_of_those_present(p, _RELEASED_SHARE)
    sizes: dict[str, Any] = {PROTECTION.key: modest_size(p, stage), RELEASES.key: releases}
    if p.is_hunted:
        sizes[LESS_HUNTING.key] = A_TENTH
    if p.loses_habitat:
        sizes[HALTING_LOSS.key] = True
    return sizes


def usual_actions(p: Risk, from_year: float = 0) -> dict[str, Any]:
    """Parameters that switch on those which can act on this case, from that year of the run.

    They raise survival modestly where that helps most, release one young animal a year for
    every fifty present, cut any hunting by a tenth, and halt any loss of habitat. Where the
    goal is fewer animals, they cull one in five of those present, and prevent half the births.
    """
    years = environment_of(p)
    if p.goal == "reduce":
        fewer = {REMOVALS: share_of_those_present(p, _CULLED_SHARE), FEWER_BIRTHS: 0.5}
        return {kind.key: fewer[kind] for kind in fewer} | {k.paths.year: from_year for k in fewer}
    stage = _best_to_protect(p, years, from_year)
    sizes = _usual_sizes(p, stage)
    # A matrix's first stage may be eggs or seeds, so its releases are of the last immature stage.
    released = 1 if p.life_history else max(1, int(years.mature.argmax()))
    stages = {"protected_stage": stage, "release_stage": released}
    return sizes | stages | {p.kinds[key].paths.year: from_year for key in sizes}


def has_usual_actions(p: Risk) -> bool:
    """Whether the actions still have the sizes that `usual_actions` gave them."""
    if not (p.deaths_averted and p.action(RELEASES.key).size):
        return False
    sizes = _usual_sizes(p, p.protected_stage)
    return all(p.action(key).size == size for key, size in sizes.items())
