"""A life cycle as vital rates, and the matrix that they make."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..catalogue import Array
from ..language import _
from ..life_history import FIRST_YEAR
from .births import ROUNDED_SURVIVAL, assumed_births
from .parameters import MAX_ENTRY, RATE_KEY, STAGE_KEY, Matrix, Table
from .species import IGUANA_RATES, SPECIES

EXCLUDER_SAVES = 0.97
OVER_ONE = 1 + 1e-9
Kind = Literal["stay", "grow", "births"]


@dataclass(frozen=True)
class Rate:
    """One flow between stages, which count from 0. A move to any other stage counts as growth."""

    kind: Kind
    source: int
    target: int

    @property
    def key(self) -> str:
        word = "births" if self.kind == "births" else "move"
        return f"{word}-{self.source + 1}-{self.target + 1}"

    @classmethod
    def move(cls, source: int, target: int) -> "Rate":
        return cls("stay" if source == target else "grow", source, target)

    @classmethod
    def named(cls, key: str) -> "Rate":
        found = RATE_KEY.fullmatch(key)
        assert found, key
        source, target = int(found[2]) - 1, int(found[3]) - 1
        return cls("births", source, target) if found[1] == "births" else cls.move(source, target)


@dataclass(frozen=True)
class LifeCycle:
    stages: tuple[str, ...]
    moves: Array
    """Survival through one season, from the column's stage to the row's."""
    young: Array
    two_seasons: bool = False
    """The iguana's year: a season with eggs, then one without."""
    mature_stages: tuple[int, ...] | None = None
    """A species' own list, from 0, which no change of rates alters."""

    @property
    def survival(self) -> Array:
        """U, for a whole step."""
        return self.moves @ self.moves if self.two_seasons else self.moves

    @property
    def births(self) -> Array:
        """F, for a whole step."""
        return self.moves @ self.young if self.two_seasons else self.young

    @property
    def matrix(self) -> Array:
        return self.survival + self.births

    @property
    def breeders(self) -> Array:
        """1 for each stage with births, else 0."""
        return self.young.any(axis=0).astype(float)

    @property
    def mature(self) -> NDArray[np.bool_]:
        """True for each stage of mature animals: the species' own list, or those with births."""
        if self.mature_stages is None:
            return self.breeders > 0
        mature = np.zeros(len(self.moves), dtype=bool)
        mature[list(self.mature_stages)] = True
        return mature

    def rates(self) -> list[Rate]:
        """Those that are not zero: survival stage by stage, then births."""
        moves, young = (np.argwhere(part.T).tolist() for part in (self.moves, self.young))
        return [Rate.move(*ends) for ends in moves] + [Rate("births", *ends) for ends in young]

    def value(self, rate: Rate) -> float:
        part = self.young if rate.kind == "births" else self.moves
        return float(part[rate.target, rate.source])

    def limit(self, rate: Rate) -> float:
        """The most that a rate can be: a stage's survival cannot pass 1."""
        if rate.kind == "births":
            return MAX_ENTRY
        return self.value(rate) + max(0.0, 1 - float(self.moves[:, rate.source].sum()))

    def with_rates(self, values: dict[Rate, float]) -> "LifeCycle":
        moves, young = self.moves.copy(), self.young.copy()
        for rate, value in values.items():
            (young if rate.kind == "births" else moves)[rate.target, rate.source] = value
        return replace(self, moves=moves, young=young)

    def share_of(self, word: str, stage: int) -> float:
        """Its whole "survival", or the share of its survivors that "matures" into another stage."""
        surviving = float(self.moves[:, stage].sum())
        if word == "survival" or not surviving:
            return surviving
        return 1 - float(self.moves[stage, stage]) / surviving

    def with_share(self, word: str, stage: int, share: float) -> "LifeCycle":
        """With one of those two changed, and the other as it was."""
        moves, surviving = self.moves.copy(), self.share_of("survival", stage)
        if word == "survival" and surviving:
            moves[:, stage] *= share / surviving
        elif word == "matures" and (leaving := self.share_of(word, stage)) > 1e-12:
            moves[:, stage] *= share / leaving
            moves[stage, stage] = surviving * (1 - share)
        return replace(self, moves=moves)

    def averting(self, shares: ArrayLike) -> "LifeCycle":
        """With this share of each stage's deaths averted. Survivors keep their proportions."""
        surviving = self.moves.sum(axis=0)
        saved = np.asarray(shares) * np.maximum(0, 1 - surviving)
        scale = 1 + np.divide(saved, surviving, out=np.zeros_like(saved), where=surviving > 1e-300)
        return replace(self, moves=self.moves * scale)

    def rate_sensitivities(self, sensitivity: Array) -> "LifeCycle":
        """dλ/d(rate) in the place of each rate, given dλ/d(entry) for the whole step."""
        if not self.two_seasons:
            return replace(self, moves=sensitivity, young=sensitivity)
        first_season = self.moves.T @ sensitivity
        second_season = sensitivity @ (self.moves + self.young).T
        return replace(self, moves=first_season + second_season, young=first_season)


def as_written(matrix: Table, births: Table | None, stages: tuple[str, ...] = ()) -> LifeCycle:
    """A table split into survival and births, which are assumed if None. A is left as it is."""
    whole = np.array(matrix, dtype=float)
    young = assumed_births(whole, stages) if births is None else np.minimum(births, whole)
    return LifeCycle(stages, whole - young, young)


def rounded_up(cycle: LifeCycle) -> NDArray[np.bool_]:
    """The stages whose survival passes 1 by no more than rounding would."""
    surviving = cycle.moves.sum(axis=0)
    return (surviving > OVER_ONE) & (surviving <= ROUNDED_SURVIVAL + 1e-12)


def from_table(matrix: Table, births: Table | None, stages: tuple[str, ...] = ()) -> LifeCycle:
    """As `as_written`, with survival that was rounded up past 1 trimmed to 1."""
    cycle = as_written(matrix, births, stages)
    excess = np.where(rounded_up(cycle), cycle.moves.sum(axis=0), 1)
    return replace(cycle, moves=cycle.moves / excess)


def stage_names(p: Matrix) -> tuple[str, ...]:
    usual: Iterable[str] = map(_, SPECIES[p.species].stages) if p.species else [""] * p.size
    if p.life_history:
        usual = p.life_history.stages
    given = enumerate(p.stages or usual, 1)
    return tuple(name.strip() or _("Stage {number}", number=i) for i, name in given)


def baseline(p: Matrix) -> LifeCycle:
    """The species, the user's facts or the user's matrix, before any `adjusted` rate or action."""
    if facts := p.life_history:
        adults = tuple(range(facts.first_breeding_age - 1, facts.size))
        return LifeCycle(stage_names(p), *facts.age_classes(), mature_stages=adults)
    if p.matrix is not None:
        return from_table(p.matrix, p.births, stage_names(p))
    species = SPECIES[p.preset]
    return LifeCycle(
        stages=stage_names(p),
        moves=species.survival,
        young=species.births,
        two_seasons=p.two_seasons,
        mature_stages=species.mature or tuple(np.flatnonzero(species.births.any(axis=0)).tolist()),
    )


def rate_paths(cycle: LifeCycle) -> dict[Rate, str]:
    """For each rate of a baseline, the path of the parameter that sets it."""
    if cycle.two_seasons:
        return dict(zip(cycle.rates(), IGUANA_RATES, strict=True))
    return {rate: f"adjusted.{rate.key}" for rate in cycle.rates()}


def adjusted(cycle: LifeCycle, p: Matrix) -> LifeCycle:
    """A baseline with the sliders' rates."""
    paths = rate_paths(cycle) if cycle.two_seasons else {}
    named = {rate: getattr(p, name) for rate, name in paths.items()}
    single = {Rate.named(key): value for key, value in p.adjusted.items() if RATE_KEY.match(key)}
    cycle = cycle.with_rates(named | single)
    for found in filter(None, map(STAGE_KEY.fullmatch, sorted(p.adjusted))):
        cycle = cycle.with_share(found[1], int(found[2]) - 1, p.adjusted[found[0]])
    return cycle


def averted_shares(p: Matrix) -> Array:
    stage = np.arange(1, p.size + 1)
    chosen = stage == p.protected_stage
    if facts := p.life_history:  # One fact may be the survival of several ages.
        chosen = np.array(
            [facts.survival_path(age) for age in stage.tolist()]
        ) == facts.survival_path(p.protected_stage)
    averted = p.deaths_averted * chosen
    excluded = EXCLUDER_SAVES * p.trawl_share * p.excluders * (stage >= p.trawled_from_stage)
    return 1 - (1 - averted) * (1 - excluded)


def protected(cycle: LifeCycle, p: Matrix) -> LifeCycle:
    """With the deaths that the actions avert. The first year's survival is part of the births."""
    cycle, facts = cycle.averting(averted_shares(p)), p.life_history
    if not (facts and p.deaths_averted):
        return cycle
    if p.protected_stage != FIRST_YEAR:
        if facts.value_at(facts.survival_path(p.protected_stage)):
            return cycle
        # No survivors show where those saved go, but their age does.
        helped = facts.averting(p.protected_stage, p.deaths_averted)
        return replace(cycle, moves=cycle.moves + helped.age_classes()[0] - facts.age_classes()[0])
    young = cycle.young.copy()
    saved = p.deaths_averted * (1 - facts.first_year_survival)
    young[0, facts.first_breeding_age - 1 :] += facts.daughters * saved
    return replace(cycle, young=young)


def life_cycle(p: Matrix) -> LifeCycle:
    """What is projected: the baseline, with the sliders' rates and then the actions."""
    before = baseline(p)
    cycle = adjusted(before, p)
    if cycle.mature_stages is None:
        # A slider that stops a stage's births leaves its animals mature.
        mature = np.flatnonzero(before.mature | cycle.mature)
        cycle = replace(cycle, mature_stages=tuple(mature.tolist()))
    return protected(cycle, p)
