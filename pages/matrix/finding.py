"""What the stage matrix page finds: where the breeders go by the rates, and what the counts say."""

import math
from dataclasses import replace

from components.against_counts import can_match
from components.finding import COLLAPSE, Breeders, Claim, Direction, Finding, Kind
from components.own_population import Caveat, examples_left
from components.quantities import Name, Share, Year
from components.uncertainty import agreement_of, has_doubt
from model.counts.trend import estimate_trend
from model.falls import GRAVE_FALL
from model.language import N_, _
from model.matrix import Matrix
from model.matrix.analysis import per_year
from model.matrix.counted import breeders_growth, only_examples
from model.matrix.demography import mature_growth
from model.matrix.life_cycle import LifeCycle, life_cycle
from model.matrix.species import IGUANA_CENSUS, IGUANA_RATES
from model.matrix.spectrum import STEADY, TIE
from pages.matrix import course, evidence
from pages.matrix.evidence import Counted
from pages.matrix.gains import Helps, best_gain, impossible_survival
from pages.matrix.rates import Projection

_SLIGHT = 0.005
"""A yearly change under this is a close call, where no ranges tell how close it is."""


class Found(Kind):
    NO_ANIMALS = N_("There are no animals at the start.")
    NO_BIRTHS = N_("Births are missing from this matrix, so it gives no trend.")
    EXAMPLES = N_("These facts are examples, so there is no verdict yet.")
    UNCLEAR = N_("This matrix cannot be right, so its trend is unclear.")
    GROWS = N_("{basis}, the breeding population {probably} grows by {rate} {per} in the long run.")
    FALLS_FIRST = N_(
        "{basis}, the breeding population {probably} grows in the end, but first falls by {fall}."
    )
    ONLY_ON_PAPER = N_(
        "These rates give growth of {rate} {per}, but the {year} count shows a steep fall."
    )
    CHANGED = N_("With these changes growth would be {rate} {per}, against {usual} as published.")
    STEADY = N_("{basis}, the breeding population holds steady in the long run.")
    SHRINKS = N_(
        "{basis}, the breeding population {probably} shrinks by {rate} {per} in the long run."
    )
    BOTH_FALL = N_(
        "By these rates, the breeding population shrinks by {rate} {per}; the counts fall too."
    )
    DIES_OUT = N_("{basis}, the animals never replace themselves, so the population dies out.")
    COUNTS_FALL = N_("The counts show a fall of {rate} a year.")
    NONE_FOUND = N_("The last count, in {year}, found none.")

    BY_THE_RATES = N_("The projection, by the rates, takes {who} from {first} to {last} {when}.")
    FROM_THE_START = N_("The mix of ages at the start takes {who} from {first} to {last} {when}.")
    LEFT_OUT = N_("The rates leave out threats such as hunting.")
    BELIED = N_("But the {year} count shows a steep fall: the rates leave out threats.")
    RATES_CHANGE = N_("the rates' trend")
    COUNTED_CHANGE = N_("the yearly change")


class Step(Kind):
    SET_START = N_("Set some under “Your own data”.")
    SET_BIRTHS = N_("Add or mark them under “Your own data”.")
    SET_FACTS = N_("Set those that you know for your species, starting with adult survival.")
    MATCH = N_("To make them agree, press “Set first-year survival to match the counts” below.")
    EXPLAIN = N_("Check the rates before relying on that projection.")


class Hinge(Kind):
    ELSEWHERE = N_("The start has no animals in the stages that would grow fastest.")
    OTHERS_LINGER = N_("Stages that never breed again live on, and hide this in the total.")
    TRAWLS = N_("The share of deaths that trawls cause is illustrative.")


def _none_found(p: Matrix) -> Claim | None:
    year, count = max(p.counts, default=(0, 1))
    return None if count else Claim(Found.NONE_FOUND, year=Year(math.floor(year)))


def _without_facts(p: Matrix) -> Finding:
    """While every fact is an example."""
    return Finding(
        claim=Claim(Found.EXAMPLES),
        direction="unanswered",
        course=evidence.counted_trend(p),
        prompt=Claim(Step.SET_FACTS),
        against=_none_found(p),
    )


def _is_protected(p: Matrix) -> bool:
    return bool(p.deaths_averted or p.excluders)


def _long_run(p: Matrix, growth: float, breeders: Breeders) -> tuple[Claim, Direction]:
    basis = Name(_("with this protection") if _is_protected(p) else _("by these rates"))
    if not growth:
        return Claim(Found.DIES_OUT, basis=basis), "missed"
    rate, per = (
        Share(abs(course.change_of(growth, p.time_step).value)),
        course.period_of(p.time_step),
    )
    if growth < 1 - STEADY:
        return Claim(Found.SHRINKS, basis=basis, rate=rate, per=per), "missed"
    grave, collapses = breeders.fall >= GRAVE_FALL, breeders.fall_to(breeders.last) >= COLLAPSE
    direction: Direction = "missed" if collapses else "short" if grave else "met"
    if growth <= 1 + STEADY:
        return Claim(Found.STEADY, basis=basis), direction
    if grave:
        fall = Share(min(breeders.fall, 1 - 1e-9))
        return Claim(Found.FALLS_FIRST, basis=basis, fall=fall, rate=rate, per=per), direction
    return Claim(Found.GROWS, basis=basis, rate=rate, per=per), direction


def _hinge(case: Projection, cycle: LifeCycle, growth: float) -> Claim | None:
    p = case.parameters
    holds: dict[Kind, object] = {
        Hinge.ELSEWHERE: growth < mature_growth(cycle) * (1 - TIE),
        Hinge.OTHERS_LINGER: course.others_linger(case, cycle),
        Caveat.EXAMPLES: examples_left(p.life_history),
        Hinge.TRAWLS: p.excluders,
    }
    return next((Claim(kind) for kind, is_so in holds.items() if is_so), None)


def _ends_lower(claim: Claim, breeders: Breeders) -> bool:
    return claim.kind is Found.FALLS_FIRST and breeders.fall_to(breeders.last) >= GRAVE_FALL


def _with_census(p: Matrix, rates: Finding) -> Finding:
    """Growth that the one count belies is no answer to give alone."""
    count, first = rates.against, rates.breeders.first if rates.breeders else 0
    if not (count and count.kind is Counted.FAR_FROM_CENSUS and rates.claim.kind is Found.GROWS):
        return rates
    if IGUANA_CENSUS[2] > (1 - COLLAPSE) * first:
        return rates
    year = count.figures["year"]
    if _is_protected(p) or p.differences().keys() & IGUANA_RATES:
        usual = Share(mature_growth(life_cycle(Matrix())) - 1)
        claim = Claim(Found.CHANGED, usual=usual, **rates.claim.figures)
        against = Claim(Found.BELIED, year=year)
        return replace(rates, claim=claim, direction="unsettled", against=against)
    claim = Claim(Found.ONLY_ON_PAPER, year=year, **rates.claim.figures)
    return replace(
        rates, claim=claim, direction="unsettled", course=count, against=Claim(Found.LEFT_OUT)
    )


def _by_the_rates(case: Projection, cycle: LifeCycle) -> Finding:
    p, growth = case.parameters, breeders_growth(case.parameters, cycle)
    breeders, impossible = course.breeders(case, cycle, growth), impossible_survival(cycle)
    claim, direction = _long_run(p, growth, breeders)
    hinge, gain = _hinge(case, cycle, growth), best_gain(case, cycle)
    slight = abs(per_year(growth, p.time_step) - 1) < _SLIGHT and not has_doubt(case)
    # The ranges test the growth of all the stages, whichever have animals at the start.
    tested = not (hinge and hinge.kind is Hinge.ELSEWHERE)
    on_screen = gain is not None and gain.kind is Helps.MARK_BIRTHS
    return Finding(
        claim=claim,
        direction=direction,
        breeders=breeders,
        course=Claim(Found.FROM_THE_START) if _ends_lower(claim, breeders) else None,
        action=None if impossible or on_screen or not growth else gain,
        prompt=gain if on_screen else None,
        measure=Found.RATES_CHANGE,
        estimate=course.rates_estimate(case, growth),
        agreement=agreement_of(case) if tested else 1,
        narrow=slight and breeders.fall_to(breeders.last) < COLLAPSE,
        against=impossible
        or evidence.against(case, cycle, breeders, growing=direction != "missed"),
        hinges_on=hinge,
        background=tuple(filter(None, [evidence.counted_trend(p)])),
    )


def _with_counts(p: Matrix, rates: Finding) -> Finding:
    """A fall that was counted is firm, however uncertain the rates: the ranges leave it out."""
    aside = replace(rates, course=Claim(Found.BY_THE_RATES), action=None, agreement=1, narrow=False)
    if none := _none_found(p):
        return replace(aside, claim=none, direction="missed", estimate=None, against=None)
    counted, falling = evidence.counts_estimate(p), estimate_trend(p.counts).decline_probability
    if not (counted and counted.interval and falling is not None and rates.estimate):
        return rates
    (low, high), shrinks = counted.interval, rates.claim.kind is Found.SHRINKS
    if rates.against and rates.against.kind is Counted.DISAGREE:
        aside = replace(aside, prompt=Claim(Step.MATCH if can_match(p) else Step.EXPLAIN))
        if evidence.counts_overrule(p):
            claim = Claim(Found.COUNTS_FALL, rate=Share(-counted.value.value))
            return replace(aside, claim=claim, direction="missed", estimate=counted)
        direction = "unsettled" if low > 0 and rates.direction == "missed" else rates.direction
        return replace(aside, direction=direction, agreement=rates.agreement, narrow=rates.narrow)
    if high < 0 and shrinks and not _is_protected(p):
        return replace(
            rates,
            claim=Claim(Found.BOTH_FALL, **rates.claim.figures),
            measure=Found.COUNTED_CHANGE,
            estimate=counted,
            agreement=falling,
            narrow=False,
        )
    return rates


def finding(case: Projection) -> Finding:
    p, cycle = case.parameters, life_cycle(case.parameters)
    if not case.series["total"][0]:
        return Finding(
            claim=Claim(Found.NO_ANIMALS), direction="unanswered", prompt=Claim(Step.SET_START)
        )
    if not cycle.mature.any():
        return Finding(
            claim=Claim(Found.NO_BIRTHS), direction="unanswered", prompt=Claim(Step.SET_BIRTHS)
        )
    if only_examples(p):
        return _without_facts(p)
    if (impossible := impossible_survival(cycle)) and course.others_linger(case, cycle):
        return Finding(claim=Claim(Found.UNCLEAR), direction="unanswered", against=impossible)
    return _with_counts(p, _with_census(p, _by_the_rates(case, cycle)))
