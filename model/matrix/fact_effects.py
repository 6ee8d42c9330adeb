"""How λ answers to each fact on a species. A fact is named by its path in the `LifeHistory`."""

from ..catalogue import Array
from ..life_history import FIRST_YEAR, LifeHistory
from ..refusal import check_time
from ..search import break_even
from .demography import mature_growth
from .life_cycle import Kind, life_cycle
from .parameters import Matrix
from .protection import TRIAL_SHARE, VitalRate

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
    # Of the years before breeding, λ feels only their product, so the deadliest gains most.
    deadliest = min(
        range(1, facts.first_breeding_age),
        key=lambda age: facts.value_at(facts.survival_path(age)),
        default=FIRST_YEAR,
    )
    return sorted({FIRST_YEAR, deadliest, facts.first_breeding_age})


def stage_with_most_to_gain(p: Matrix) -> int | None:
    """As `protection.most_to_gain`, among the facts. It may be `FIRST_YEAR`, which is 0."""
    acting, facts = in_effect(p)
    stages = stages_worth_trying(facts)
    trials = {stage: growth_protecting(p, stage, TRIAL_SHARE) for stage in stages}
    best = max(trials.values())
    if best <= mature_growth(life_cycle(acting)) * (1 + 1e-12):
        return None
    return next(stage for stage in stages if trials[stage] >= best * (1 - 1e-13))


def break_even_fact(p: Matrix, path: str) -> float | None:
    """The value of one fact at which λ is 1, or None if there is none within its limits."""
    most = 1.0
    if path == YOUNG:
        reaches = (10.0**power for power in range(10))
        most = next((value for value in reaches if growth_with_fact(p, path, value) >= 1), 0)
    return break_even(lambda value: growth_with_fact(p, path, value) - 1, 0, most)
