"""How λ answers to each fact on a species. A fact is named by its path in the `LifeHistory`."""

from ..catalogue import Array
from ..life_history import FIRST_YEAR, LifeHistory
from ..refusal import check_time
from ..search import break_even
from .demography import mature_growth
from .life_cycle import Kind, life_cycle
from .parameters import Matrix
from .protection import Gain, VitalRate, best_first, best_stage, modestly_raised

YOUNG = "young_per_female"
_BIRTHS = (YOUNG, "breeding_share", "female_share")


def in_effect(p: Matrix) -> tuple[Matrix, LifeHistory]:
    """The same case with the deaths averted written into its facts; and those facts."""
    assert p.life_history
    facts = p.life_history.averting(p.protected_stage, p.deaths_averted)
    facts = facts if p.deaths_averted else p.life_history
    return p.model_copy(update={"life_history": facts, "deaths_averted": 0}), facts


def _with_fact(p: Matrix, path: str, value: float) -> Matrix:
    check_time()
    acting, facts = in_effect(p)
    return acting.model_copy(update={"life_history": facts.changed({path: value})})


def growth_with_fact(p: Matrix, path: str, value: float) -> float:
    """The adults' growth rate, with one fact set to `value` and any action on the others."""
    return mature_growth(life_cycle(_with_fact(p, path, value)))


def growth_protecting(p: Matrix, stage: int, share: float) -> float:
    """The adults' growth rate, with a further share of one stage's deaths averted."""
    _acting, facts = in_effect(p)
    path = facts.survival_path(stage)
    return growth_with_fact(p, path, facts.averting(stage, share).value_at(path))


def fact_kinds(facts: LifeHistory) -> dict[str, Kind]:
    """Every fact that is a rate, in order of age."""
    stages = facts.survival_stages()
    kinds: dict[str, Kind] = dict.fromkeys(sorted(stages, key=stages.__getitem__), "grow")
    kinds["adult_survival"] = "stay"
    for path in _BIRTHS:
        kinds[path] = "births"
    return kinds


def fact_rates(p: Matrix, growth_rate: float, sensitivity: Array) -> list[VitalRate]:
    """By the chain rule, from dλ/d(entry). Their elasticities do not add up to 1.

    The matrix is linear in each fact, so its derivative is its change as that goes from 0 to 1.
    """
    _acting, facts = in_effect(p)
    rates = []
    for path, kind in fact_kinds(facts).items():
        low, high = (life_cycle(_with_fact(p, path, end)).matrix for end in (0, 1))
        slope, value = float((sensitivity * (high - low)).sum()), facts.value_at(path)
        rates.append(VitalRate(path, kind, value, slope, value * slope / growth_rate))
    return rates


def stages_worth_trying(facts: LifeHistory) -> list[int]:
    """Those among which one has most to gain."""
    # Of the years before breeding, λ feels only their product, so the deadliest gains most. Those
    # in which most die gain alike, and the first two stand for that tie.
    ages = (age for age in facts.survival_stages().values() if 0 < age < facts.first_breeding_age)
    deadliest = sorted(ages, key=lambda age: max(0.5, facts.value_at(facts.survival_path(age))))
    return sorted({FIRST_YEAR, *deadliest[:2], facts.first_breeding_age})


def fact_gains(p: Matrix) -> list[Gain]:
    """As `protection.modest_gains`, among the facts."""
    (acting, facts), gains = in_effect(p), []
    for stage in stages_worth_trying(facts):
        path = facts.survival_path(stage)
        now, raised = facts.value_at(path), modestly_raised(facts.value_at(path))
        gains.append(Gain(stage, now, raised, growth_with_fact(p, path, raised)))
    return best_first(gains, mature_growth(life_cycle(acting)))


def stage_with_most_to_gain(p: Matrix) -> int | None:
    """As `protection.most_to_gain`, among the facts. It may be `FIRST_YEAR`, which is 0."""
    return best_stage(fact_gains(p))


def break_even_fact(p: Matrix, path: str) -> float | None:
    """The value of one fact at which λ is 1, or None if there is none within its limits."""
    most = 1.0
    if path == YOUNG:
        reaches = (10.0**power for power in range(10))
        most = next((value for value in reaches if growth_with_fact(p, path, value) >= 1), 0)
    return break_even(lambda value: growth_with_fact(p, path, value) - 1, 0, most)
