"""“Describe your species”: the way in without a matrix. The risk page has it too."""

from components.vital_rates import age_group
from model.language import _
from model.life_history import LifeHistory
from model.matrix.fact_effects import YOUNG, in_effect
from model.matrix.protection import VitalRate
from pages.matrix.rates import Projection


def ranked_facts(case: Projection) -> list[VitalRate]:
    """By elasticity. The number of young stands for the two shares, which always tie with it."""
    rates = case.results.vital_rates or []
    own = [rate for rate in rates if rate.kind != "births" or rate.name == YOUNG]
    return sorted(own, key=lambda rate: -round(rate.elasticity, 9))


def _fact_in_words(facts: LifeHistory, path: str) -> str:
    if path == YOUNG:
        return _("the number of young")
    if path == "adult_survival":
        return _("adult survival")
    return _("the survival of {who}", who=age_group(facts, facts.survival_stages()[path]))


def costliest_facts(case: Projection) -> list[str]:
    """In words: the fact with the greatest elasticity, and any that tie."""
    (_acting, facts), ranked = in_effect(case.parameters), ranked_facts(case)
    tied = [rate for rate in ranked if rate.elasticity > ranked[0].elasticity * (1 - 1e-9)]
    return [_fact_in_words(facts, rate.name) for rate in tied]
