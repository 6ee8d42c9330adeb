"""Actions of an illustrative size, for a manager who does not yet know which to try."""

from typing import Any

from ..language import significant
from ..matrix.counting import unit_weights
from ..matrix.life_cycle import protected
from ..matrix.protection import modest_share
from ..matrix.spectrum import perron_root
from ..refusal import check_time
from .census import Futures
from .parameters import Risk
from .ranking import best_first
from .simulation import check_size, first_numbers, simulate_each
from .years import Years

A_TENTH = 0.1
_RELEASED_SHARE = 0.02
_MOST_COMPARED = 5


def _protectable(p: Risk) -> list[int]:
    """A value of `protected_stage` for each survival."""
    facts = p.life_history
    return list(facts.survival_stages().values() if facts else range(1, p.size + 1))


def modest_size(p: Risk, stage: int) -> float:
    """The share of a stage's deaths to avert: a tenth or, where most die, a tenth more survive."""
    if facts := p.life_history:
        survival = facts.value_at(facts.survival_path(stage))
    else:
        survival = Years(p).mean.moves[:, stage - 1].sum()
    return significant(float(modest_share(survival)), 3)


def _protecting(p: Risk, stage: int, from_year: float = 0) -> Risk:
    action = {"protected_stage": stage, "deaths_averted": modest_size(p, stage)}
    years = {"deaths_averted_year": from_year, "deaths_averted_until": None}
    return p.with_only().model_copy(update=action | years)


def can_compare_survivals(p: Risk) -> bool:
    """Whether they are facts, and few enough to simulate each."""
    return p.life_history is not None and len(_protectable(p)) <= _MOST_COMPARED


def each_survival_protected(p: Risk, from_year: float = 0) -> dict[int, Futures]:
    """By stage, best first: the futures with a modest gain in its survival, and no other action."""
    years, stages = Years(p), _protectable(p)
    check_size(p, years, len(stages))
    futures = simulate_each([_protecting(p, stage, from_year) for stage in stages], years)
    by_stage = dict(zip(stages, futures, strict=True))
    return {stage: by_stage[stage] for stage in best_first(by_stage)}


def _best_to_protect(p: Risk, years: Years, from_year: float) -> int:
    if can_compare_survivals(p):
        return next(iter(each_survival_protected(p, from_year)))

    def growth(stage: int) -> float:
        check_time()
        return perron_root(protected(years.mean, _protecting(p, stage)).matrix)

    return max(_protectable(p), key=growth)


def _usual_sizes(p: Risk, years: Years, stage: int) -> dict[str, Any]:
    present = float(first_numbers(p, years) @ unit_weights(p, years.mature))
    releases = min(max(1, round(significant(_RELEASED_SHARE * present, 2))), 1e9)
    sizes: dict[str, Any] = {"deaths_averted": modest_size(p, stage), "releases": releases}
    if p.adult_hunting or any(p.hunting or ()):
        sizes["hunting_cut"] = A_TENTH
    if p.ceiling is not None and p.habitat_loss:
        sizes["halt_loss"] = True
    return sizes


def usual_actions(p: Risk, from_year: float = 0) -> dict[str, Any]:
    """Parameters that switch on those which can act on this case, from that year of the run.

    They raise survival modestly where that helps most, release one young animal a year for
    every fifty present, cut any hunting by a tenth, and halt any loss of habitat.
    """
    years = Years(p)
    stage = _best_to_protect(p, years, from_year)
    sizes = _usual_sizes(p, years, stage)
    # A matrix's first stage may be eggs or seeds, so its releases are of the last immature stage.
    released = 1 if p.life_history else max(1, int(years.mature.argmax()))
    stages = {"protected_stage": stage, "release_stage": released}
    return sizes | stages | {f"{action}_year": from_year for action in sizes}


def has_usual_actions(p: Risk) -> bool:
    """Whether the actions still have the sizes that `usual_actions` gave them."""
    if not (p.deaths_averted and p.releases):
        return False
    sizes = _usual_sizes(p, Years(p), p.protected_stage)
    return all(getattr(p, name) == size for name, size in sizes.items())
