"""The stage matrix page's verdict: where mature numbers go, and what would help or hurt most."""

from dataclasses import replace

import numpy as np

from components.advice import COLLAPSE, GRAVE_FALL, Breeders, judged
from components.blocks import Tone, Verdict
from components.populations import calendar
from model.language import _, percent
from model.matrix import Matrix, demography, protection, starts
from model.matrix.analysis import per_year
from model.matrix.assumed import assumptions, other_reading
from model.matrix.cautions import named, past_breeding_stages, survival_above_one
from model.matrix.life_cycle import LifeCycle, life_cycle
from model.matrix.species import IGUANA_START_YEAR
from model.matrix.spectrum import TIE
from pages.matrix.facts import facts_that_matter
from pages.matrix.rates import Projection, rate_in_words, stage_in_words
from pages.matrix.times import each_step, time_text

STEADY = 1e-7
"""A growth rate this near to 1 is neither growth nor decline."""
_CLOSE = 0.005
"""A yearly change under this is a close call."""


def per_hectare(p: Matrix) -> bool:
    """Whether the numbers are the iguana's densities, and no head count."""
    return p.species in ("iguana", "iguana-published")


def is_utila(p: Matrix) -> bool:
    """Whether this is the iguana from its start in 2000, so that the 2017 count applies."""
    return per_hectare(p) and not p.initial and p.start == "given" and p.time_step == 1


def mature_name(p: Matrix) -> str:
    """Who is followed, for the middle of a sentence."""
    if per_hectare(p):
        return _("adult females per hectare")
    if p.species == "killer-whale":
        return _("mature females")
    return _("mature individuals")


def births_missing(cycle: LifeCycle) -> str:
    """Why there is no trend. Empty where the matrix has births."""
    if cycle.mature.any():
        return ""
    return _(
        "Births are missing from this matrix, so it gives no trend. Add or mark them under “Your "
        "own data”."
    )


def others_linger(case: Projection, cycle: LifeCycle) -> bool:
    """Whether λ is set by stages that never lead to breeding."""
    return demography.mature_growth(cycle) < case.results.growth_rate * (1 - TIE)


def what_matters(case: Projection) -> str:
    """The stage with most to gain and the rate with most to lose, in one sentence."""
    if case.parameters.life_history:
        return facts_that_matter(case)
    p, cycle = case.parameters, life_cycle(case.parameters)
    if (over := survival_above_one(cycle)).any():
        return _(
            "Survival is above 100% for {stages}: correct it, or mark the births, before choosing "
            "what to protect.",
            stages=named(cycle, over),
        )
    if not demography.young_mature(cycle):
        return _("No young grow up to breed.")
    best = case.results.most_to_gain
    if (other := other_reading(p)) and protection.most_to_gain(life_cycle(other)) != best:
        return _(
            "What to protect depends on whether the top left entry is births: mark the births."
        )
    costliest = protection.costliest_rates(cycle)
    if not costliest:
        return ""
    rate = rate_in_words(p, cycle, costliest[0])
    if best is None:
        return _("A drop in {rate} costs most.", rate=rate) if len(costliest) == 1 else ""
    names = {"stage": stage_in_words(p, cycle, best - 1), "rate": rate}
    if len(costliest) > 1:
        return _(
            "Averting deaths gains most among {stage}; a drop costs most, and equally, in {count} "
            "rates, such as {rate}.",
            count=len(costliest),
            **names,
        )
    return _("Averting deaths gains most among {stage}; a drop in {rate} costs most.", **names)


def _breeders(case: Projection, cycle: LifeCycle, growth: float) -> Breeders:
    """The mature animals, whose numbers in the long run change by `growth` a step."""
    p, mature, years = case.parameters, case.series["adults"], case.series["time"][-1]
    long_run, lasting = None, case.results.asymptotic_population
    if growth < 1 - STEADY:
        long_run = 0.0
    elif abs(case.results.growth_rate - 1) <= STEADY and lasting is not None:
        long_run = float(lasting[cycle.mature].sum())
    return Breeders(
        name=mature_name(p),
        first=mature[0],
        last=mature[-1],
        when=(
            _("by {year}", year=calendar(IGUANA_START_YEAR + years))
            if is_utila(p)
            else _("in {time}", time=time_text(years))
        ),
        long_run=long_run,
        whole=not (per_hectare(p) or 0 < mature[0] < 1),
    )


def _change(growth: float, step: float) -> str:
    """Without its sign: "2.9% a year", or for each step where that is shorter."""
    if step >= 1:
        growth, step = per_year(growth, step), 1
    return f"{percent(abs(growth - 1))} {each_step(step)}"


def _trend(growth: float, step: float, *, close: bool) -> str:
    if abs(growth - 1) <= STEADY:
        return _("In the long run the population holds steady.")
    rate = _change(growth, step)
    if close and growth > 1:
        return _("The call is close: in the long run the population grows by {rate}.", rate=rate)
    if close:
        return _("The call is close: in the long run the population shrinks by {rate}.", rate=rate)
    if growth > 1:
        return _("In the long run the population grows by {rate}.", rate=rate)
    return _("In the long run the population shrinks by {rate}.", rate=rate)


def _hidden_decline(case: Projection, cycle: LifeCycle, growth: float) -> tuple[str, str]:
    """A finding and its reason, where λ is not the breeders' rate."""
    finding = _(
        "The breeding stages shrink by {rate}.", rate=_change(growth, case.parameters.time_step)
    )
    if past_breeding_stages(cycle).any():
        return finding, _("Those past breeding linger, and hide that in λ.")
    return finding, _("Stages that never breed linger, and hide that in λ.")


def _judgement(case: Projection, cycle: LifeCycle) -> Verdict:
    p, growth = case.parameters, demography.mature_growth(cycle)
    from_start = demography.mature_growth(cycle, starts(p, cycle)[0])
    breeders = _breeders(case, cycle, from_start)
    impossible, lingering = survival_above_one(cycle), others_linger(case, cycle)
    if lingering and np.any(impossible):
        finding = _(
            "Survival is above 100% for {stages}, so the trend is unclear: correct it, or mark "
            "the births.",
            stages=named(cycle, impossible),
        )
        return judged(finding, tone="close", breeders=breeders)
    if not growth:
        finding = _(
            "The life cycle never closes: no young grow up to breed, so the population dies out."
        )
        return judged(finding, tone="bad", breeders=breeders)
    if lingering and growth < 1 - STEADY:
        return judged(*_hidden_decline(case, cycle, growth), tone="bad", breeders=breeders)

    collapses = breeders.fall_to(breeders.last) >= COLLAPSE
    close = abs(per_year(growth, p.time_step) - 1) < _CLOSE or abs(growth - 1) <= STEADY
    tone: Tone = "bad" if collapses else "close" if close else "good" if growth > 1 else "bad"
    further = what_matters(case)
    if elsewhere := from_start < growth * (1 - TIE):
        further = _("But this start has no animals in the stages that set that rate.")
    if tone == "good" and (elsewhere or impossible.any()):
        tone = "close"
    finding = _trend(growth, p.time_step, close=close and not collapses)
    if growth > 1 + STEADY and not elsewhere and breeders.fall >= GRAVE_FALL:
        finding = _(
            "The population grows by {rate} in the long run, but only after a fall.",
            rate=_change(growth, p.time_step),
        )
    return judged(finding, further, tone=tone, breeders=breeders)


def verdict(case: Projection) -> Verdict:
    cycle = life_cycle(case.parameters)
    if not case.series["total"][0]:
        finding = _("There are no animals at the start. Set some under “Your own data”.")
        return judged(finding, tone="neutral", breeders=None)
    if missing := births_missing(cycle):
        found = judged(missing, tone="neutral", breeders=None)
    else:
        found = _judgement(case, cycle)
    return replace(found, assumed=tuple(assumptions(case.parameters)))
