"""Which survival has most to gain, and which rate most to lose."""

from dataclasses import replace
from itertools import compress

from components.blocks import Block
from components.finding import Claim, Kind
from components.quantities import Name, Several, Share
from components.vital_rates import age_group, stage_in_words
from components.wording import said
from model.language import N_, _, sentences
from model.life_history import FIRST_YEAR, LifeHistory
from model.matrix import Matrix, demography, protection
from model.matrix.assumed import other_reading
from model.matrix.cautions import survival_above_one
from model.matrix.fact_effects import YOUNG, in_effect
from model.matrix.life_cycle import LifeCycle, life_cycle
from model.matrix.protection import VitalRate
from pages.matrix.course import change_of, period_of
from pages.matrix.rates import Projection, rate_in_words

_ALIKE = 0.95
"""A stage that gains this share of what the best one does cannot be told from it."""


class Helps(Kind):
    RAISE = N_(
        "Raising survival among {stage} from {before} to {after} helps most (trend: {rate} {per})."
    )
    ALIKE = N_("Better survival helps about equally among {stages}.")
    NO_DAUGHTERS = N_("No daughters are born, so no adult is ever replaced.")
    NO_RECRUITS = N_("No young grow up to breed.")
    MARK_BIRTHS = N_(
        "What to protect depends on whether the top left entry is births: mark the births."
    )
    IMPOSSIBLE = N_("Survival is above {whole} for {stages}: correct it, or mark the births.")


def stage_name(p: Matrix, cycle: LifeCycle, stage: int) -> Name:
    """By its number in `most_to_gain`."""
    if facts := p.life_history:
        between = FIRST_YEAR < stage < facts.first_breeding_age
        alike = between and not isinstance(facts.juvenile_survival, tuple)
        return Name(_("older immature animals") if alike else age_group(facts, stage))
    if p.own_matrix is None and not p.stages:
        return Name(stage_in_words(p, cycle, stage - 1))
    return Name(cycle.stages[stage - 1], quoted=True)


def impossible_survival(cycle: LifeCycle) -> Claim | None:
    over = list(compress(cycle.stages, survival_above_one(cycle)))
    if not over:
        return None
    names = Several(tuple(Name(name, quoted=True) for name in over), most=1)
    return Claim(Helps.IMPOSSIBLE, stages=names, whole=Share(1))


def _raising(p: Matrix, cycle: LifeCycle, gain: protection.Gain, now: float) -> Claim:
    """With digits enough to tell each figure from what it was."""
    pairs = (
        [Share(survival, digits, least=1e-6) for survival in (gain.survival, gain.raised_survival)]
        for digits in range(3, 8)
    )
    before, after = next(
        (pair for pair in pairs if str(pair[0]) != str(pair[1])), [Share(gain.survival)] * 2
    )
    rate = change_of(gain.growth_rate, p.time_step)
    if str(rate) == str(change_of(now, p.time_step)):
        rate = replace(rate, digits=4)
    stage, per = stage_name(p, cycle, gain.stage), period_of(p.time_step)
    return Claim(Helps.RAISE, stage=stage, before=before, after=after, rate=rate, per=per)


def best_gain(case: Projection, cycle: LifeCycle) -> Claim | None:
    """The modest gain in survival that helps most, or why none can be named."""
    p, gains = case.parameters, case.results.modest_gains
    if impossible := impossible_survival(cycle):
        return impossible
    if p.life_history and not p.life_history.daughters:
        return Claim(Helps.NO_DAUGHTERS)
    if not demography.young_mature(cycle):
        return Claim(Helps.NO_RECRUITS)
    other = other_reading(p)
    if other and protection.most_to_gain(life_cycle(other)) != case.results.most_to_gain:
        return Claim(Helps.MARK_BIRTHS)
    if not gains:
        return None
    now = demography.mature_growth(cycle)
    least = now + _ALIKE * (gains[0].growth_rate - now)
    alike = [stage_name(p, cycle, gain.stage) for gain in gains if gain.growth_rate >= least]
    if len(alike) < 2:
        return _raising(p, cycle, gains[0], now)
    short = sum(len(str(name).split()) for name in alike[:3]) <= 12
    return Claim(Helps.ALIKE, stages=Several(tuple(alike), most=2 + short))


def _most_to_lose(case: Projection, cycle: LifeCycle) -> str:
    p = case.parameters
    if p.life_history:
        rates = costliest_facts(case)
    else:
        rates = [rate_in_words(p, cycle, rate) for rate in protection.costliest_rates(cycle)]
    if len(rates) > 1:
        wording = _("{count} rates, such as {rate}, tie for doing most harm if they drop.")
        return wording.format(count=len(rates), rate=rates[0])
    return _("A drop in {rate} would do most harm.", rate=rates[0]) if rates else ""


def what_matters(case: Projection) -> list[Block]:
    """A paragraph, if any: the verdict's own claim on the gain, and the rate with most to lose."""
    cycle = life_cycle(case.parameters)
    gain = best_gain(case, cycle)
    if gain and gain.kind not in (Helps.RAISE, Helps.ALIKE):
        return [said(gain)]
    text = sentences(said(gain) if gain else "", _most_to_lose(case, cycle))
    return [text] if text else []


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
