"""The stage matrix page's verdict: where mature numbers go, and what would help or hurt most."""

from dataclasses import replace

import numpy as np

from components.advice import judged
from components.doubt import has_doubt
from components.elapsed import is_long_past, years_gone
from components.finding import COLLAPSE, Breeders, Tone
from components.own_population import assumed_facts, matched_fact
from components.quantities import calendar
from components.verdict import Verdict
from model.catalogue import Array
from model.falls import GRAVE_FALL
from model.language import _, percent
from model.matrix import Matrix, demography, protection, starts
from model.matrix.analysis import per_year
from model.matrix.assumed import assumptions, other_reading
from model.matrix.cautions import named, past_breeding_stages, survival_above_one
from model.matrix.counting import unit_weights
from model.matrix.life_cycle import LifeCycle, life_cycle
from model.matrix.reconcile import Rates, before_actions, disagrees
from model.matrix.species import IGUANA_RATES, IGUANA_START_YEAR
from model.matrix.spectrum import STEADY, TIE
from pages.matrix import against_counts
from pages.matrix.facts import facts_that_matter
from pages.matrix.rates import Projection, rate_in_words, stage_in_words
from pages.matrix.times import each_step, time_text
from pages.matrix.units import counted_name, is_utila, is_whole, mature_name

_CLOSE = 0.005
"""A yearly change under this is a close call, where no ranges tell how close it is."""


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
        return _("A drop in {rate} would do most harm.", rate=rate) if len(costliest) == 1 else ""
    names = {"stage": stage_in_words(p, cycle, best - 1), "rate": rate}
    if len(costliest) > 1:
        return _(
            "Preventing deaths helps most among {stage}; {count} rates, such as {rate}, tie for "
            "doing most harm if they drop.",
            count=len(costliest),
            **names,
        )
    return _(
        "Preventing deaths helps most among {stage}, and a drop in {rate} would do most harm.",
        **names,
    )


def first_year(p: Matrix) -> float:
    """The calendar year in which the projection starts, or 0 where it has no date."""
    return IGUANA_START_YEAR if is_utila(p) else against_counts.start_year(p)


def horizon_in_words(case: Projection) -> str:
    start, years = first_year(case.parameters), case.series["time"][-1]
    if start and years >= 1:
        return _("by {year}", year=calendar(start + years))
    return _("in {time}", time=time_text(years))


def _breeders(case: Projection, cycle: LifeCycle, growth: float) -> Breeders:
    """Those counted, whose numbers in the long run change by `growth` a step."""
    p, lasting = case.parameters, case.results.asymptotic_population
    steady = abs(case.results.growth_rate - 1) <= STEADY

    def followed(name: str, numbers: Array, weights: Array) -> Breeders:
        long_run = float(lasting @ weights) if steady and lasting is not None else None
        return Breeders(
            name=name,
            first=numbers[0],
            last=numbers[-1],
            when=horizon_in_words(case),
            long_run=0.0 if growth < 1 - STEADY else long_run,
            whole=is_whole(p, numbers[0]),
        )

    counted = followed(counted_name(p), case.series["counted"], unit_weights(p, cycle.mature))
    mature = followed(mature_name(p), case.series["adults"], cycle.mature.astype(float))
    # In a count of all ages, the young must not hide a loss of those that breed.
    hidden = mature.fall > counted.fall + 0.01 or (
        mature.fall_to(mature.last) > counted.fall_to(counted.last) + 0.01
    )
    return mature if hidden else counted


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
        return finding, _(
            "Those too old to breed live on, so the growth rate of the whole population hides this."
        )
    return finding, _(
        "Stages that never breed live on, so the growth rate of the whole population hides this."
    )


def _beside_counts(
    p: Matrix, finding: str, *further: str, tone: Tone, breeders: Breeders, plain: bool = False
) -> Verdict:
    """As `judged`, led by what the counts say.

    A `plain` finding is only the rates' trend, which a sentence on the counts gives already.
    """
    growth = before_actions(p).yearly_log_growth
    gap = against_counts.disagreement(p, growth)
    compared = gap or against_counts.doubt_from_counts(p, growth)
    if compared and plain:
        finding = _with_actions(p)
    if gap:
        further = (_("The projection follows the rates, so explain the gap before relying on it."),)
    parts = filter(None, (compared, against_counts.none_found(p), finding, *further))
    tone = against_counts.tone_with_counts(p, growth, tone)
    return judged(*parts, tone=tone, breeders=breeders)


def _with_actions(p: Matrix) -> str:
    if not (p.deaths_averted or p.excluders):
        return ""
    growth = Rates(life_cycle(p), p.time_step).yearly_log_growth
    change = against_counts.change_in_words(growth)
    return _("With the actions, the rates give {change}.", change=change)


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
        return _beside_counts(p, finding, tone="bad", breeders=breeders)
    if lingering and growth < 1 - STEADY:
        return _beside_counts(
            p, *_hidden_decline(case, cycle, growth), tone="bad", breeders=breeders
        )

    collapses = breeders.fall_to(breeders.last) >= COLLAPSE
    slight = abs(per_year(growth, p.time_step) - 1) < _CLOSE and not has_doubt(case)
    close = slight or abs(growth - 1) <= STEADY
    tone: Tone = "bad" if collapses else "close" if close else "good" if growth > 1 else "bad"
    further = what_matters(case)
    if elsewhere := from_start < growth * (1 - TIE):
        further = _(
            "But the starting population has no animals in the stages that could grow at that rate."
        )
    if tone == "good" and (elsewhere or impossible.any()):
        tone = "close"
    finding = _trend(growth, p.time_step, close=close and not collapses)
    if growth > 1 + STEADY and not elsewhere and breeders.fall >= GRAVE_FALL:
        finding = _(
            "The population grows by {rate} in the long run, but only after a fall.",
            rate=_change(growth, p.time_step),
        )
    return _beside_counts(p, finding, further, tone=tone, breeders=breeders, plain=True)


def assumed_of_facts(p: Matrix) -> list[str]:
    """The facts that are examples, or were fitted to the counts, in a sentence each."""
    facts = p.life_history
    gap = bool(facts) and disagrees(p.counts, before_actions(p).yearly_log_growth)
    return list(filter(None, (assumed_facts(facts), matched_fact(facts, disagreeing=gap))))


def asking_for_facts(p: Matrix) -> Verdict:
    """In place of a verdict, while every fact is an example."""
    finding = _(
        "These facts are examples, so there is no verdict yet: set those that you know for your "
        "species, starting with adult survival."
    )
    trend, counted = against_counts.trend_of(p), ""
    if trend is not None:
        counted = _("Your counts show {counts}.", counts=against_counts.change_in_words(trend))
    return judged(finding, counted, against_counts.none_found(p), tone="neutral", breeders=None)


def _dates(case: Projection) -> list[str]:
    """That the projection began long ago, and that changes to it are therefore no plan."""
    p, start = case.parameters, first_year(case.parameters)
    said = [years_gone(start, start + case.series["time"][-1])]
    changes = {"adjusted", "deaths_averted", "excluders", *IGUANA_RATES} & p.differences().keys()
    if changes and is_long_past(start):
        wording = _("The changes act from {start}, so it shows what might have been.")
        said.append(wording.format(start=calendar(start)))
    return list(filter(None, said))


def verdict(case: Projection) -> Verdict:
    p, cycle = case.parameters, life_cycle(case.parameters)
    if not case.series["total"][0]:
        finding = _("There are no animals at the start. Set some under “Your own data”.")
        return judged(finding, tone="neutral", breeders=None)
    if missing := births_missing(cycle):
        found = judged(missing, tone="neutral", breeders=None)
    elif against_counts.only_examples(p):
        found = asking_for_facts(p)
    else:
        found = _judgement(case, cycle)
    return replace(found, assumed=(*assumed_of_facts(p), *assumptions(p), *_dates(case)))
