"""What the hunting page finds. It speaks of females, midway between the two estimates."""

import math
from dataclasses import replace

import numpy as np

from components import today
from components.adult_females import missed_count
from components.arrival import rests_on
from components.field_data import furthest_miss
from components.finding import COLLAPSE, Breeders, Claim, Direction, Estimate, Finding, Kind
from components.quantities import Amount, Count, Name, Share, When, Year
from components.surveys import Evidence, heeding_surveys
from components.uncertainty import agreement_of, estimate_of, has_doubt, spread_of
from components.verdict import Verdict
from components.wording import said, verdict_from
from model.catalogue import Array
from model.falls import GRAVE_FALL
from model.hunting.limits import (
    can_bear,
    declines_unhunted,
    limit_of,
    long_run_trend,
    year_the_limit_is_passed,
)
from model.hunting.low_point import LowPoint, has_females, lasting_females
from model.hunting.parameters import Hunting
from model.language import N_, _
from pages.hunting.assumptions import assumptions, assumptions_at_the_census
from pages.hunting.enforcement import Advice, advice
from pages.hunting.from_today import is_what_if, run_out, way_on
from pages.hunting.limits import NO_FEMALES, figures, low_point, quarry
from pages.hunting.population import Hunt, counts_of_females, is_iguana, with_own_surveys
from pages.hunting.surveys import FIELD_DATA


class Found(Kind):
    TOO_MUCH = N_(
        "Hunting {hunted} of {quarry} a year is {probably} more than the {limit} they can bear."
    )
    BEARABLE = N_(
        "Hunting {hunted} of {quarry} a year is {probably} within the {limit} they can bear."
    )
    STILL_TOO_MUCH = N_(
        "Enforcement from {year} leaves hunting at {hunted} a year, {probably} above the {limit} "
        "that females can bear."
    )
    ENFORCED = N_(
        "Enforcement from {year} holds hunting at {hunted} a year, {probably} within the {limit} "
        "that females can bear."
    )
    UNHUNTED = N_(
        "Unhunted, the population {probably} lasts, and could bear hunting of up to {limit} a year."
    )
    STARTS_TOO_HIGH = N_(
        "Hunting starts above the limit of {limit} a year, and rises until the females die out."
    )
    PASSED = N_(
        "Rising hunting passed the limit of {limit} a year in {year}; unchecked, it wipes out the "
        "females."
    )
    WILL_PASS = N_(
        "Rising hunting will pass the limit of {limit} a year in {year}; unchecked, it wipes out "
        "the females."
    )
    AFTER_A_COLLAPSE = N_(
        "Enforcement from {year} {probably} ends the decline, with {lost} of the females of "
        "{start} lost."
    )
    TOO_LATE = N_("Help {probably} comes too late: by {year} not one female is left.")
    LAST_IS_LOST = N_("By {year} not one female is left.")
    NO_BIRTHS = N_("No young are born, so the females die out.")
    NO_DEATHS = N_("No young are born: the females last only because none dies naturally.")
    DECLINES_UNHUNTED = N_("At these rates, deaths outrun births even with no hunting.")
    TOO_FEW_MALES = N_("So many males are hunted that births {probably} fall short of deaths.")
    ALL_YEAR_ALONE = N_(
        "Year-round hunting alone is {probably} more than this population can bear."
    )
    ONLY_MALES = N_("Only males are hunted, and this population can {probably} bear it.")
    NO_LIMIT = N_("With males that never die, this model can give no limit for hunting.")

    LOWER_LATER = N_("{who} go from {first} to about {last} {when}, and to {lowest} by {year}.")
    DIE_OUT = N_("If nothing changes, the females die out in the end.")
    SET_BIRTHS = N_(
        "The birth rate is still the example's: set your own under “Births and deaths”."
    )
    MISSES_A_SURVEY = N_(
        "The survey of {year} found {counted} females per male, but the model gives {modelled}."
    )
    SAVED = N_("Without enforcement there would be about {without}: it saves {saved} females.")
    SAVED_UNBOUNDED = N_(
        "Without enforcement {without} are left. With it, room would in fact limit their rise."
    )
    LIMIT = N_("the limit")


def females_of(case: Hunt) -> Breeders:
    females = lasting_females(case.series)
    return Breeders(
        name=_("females"),
        first=float(females[0]),
        last=float(females[-1]),
        when=When(Year(case.series["time"][-1])),
        long_run=0 if long_run_trend(case.parameters) < 0 else None,
        spread=spread_of(case),
    )


def without_enforcement(case: Hunt) -> Array | None:
    """The females, year by year. None where no enforcement changes them."""
    without = case.series["females_without_action"]
    is_lost = np.maximum.accumulate(without < 0.5)
    without = np.where(is_lost, np.minimum.accumulate(without), without)
    return (
        None if np.allclose(without, lasting_females(case.series), rtol=1e-3, atol=0.5) else without
    )


def _saved(case: Hunt, females: Breeders) -> Claim | None:
    if (without := without_enforcement(case)) is None:
        return None
    kept, lost = females.counted(females.last), females.counted(float(without[-1]))
    if str(kept) == str(lost) or kept.value < lost.value:
        return None
    if is_unbounded(females) and lost.value <= females.first:
        return Claim(Found.SAVED_UNBOUNDED, without=lost)
    return Claim(
        Found.SAVED, without=lost, saved=Count(np.round(kept.value) - np.round(lost.value))
    )


def is_unbounded(females: Breeders) -> bool:
    """Whether they rise tenfold, as they can only because this model has no limit on room."""
    return females.last > 10 * females.first


def limit_estimate(case: Hunt) -> Estimate | None:
    """The hunting that can be borne. It is 0 where females decline even without it."""
    limit = limit_of(case.parameters)
    if limit.bearable is None and can_bear(case.parameters):
        return None
    return estimate_of(case, figures(limit)[1])


def _enforced_in(p: Hunting) -> Year:
    return Year(max(p.enforcement_year or 0, p.start_year))


def _against_the_limit(p: Hunting, *, borne: bool) -> Claim:
    limit = limit_of(p)
    hunted, bearable = figures(limit)
    if not p.hunted:
        return Claim(Found.UNHUNTED, limit=bearable)
    if p.enforcement_year is None:
        kind = Found.BEARABLE if borne else Found.TOO_MUCH
        return Claim(kind, hunted=hunted, limit=bearable, quarry=Name(quarry(limit)))
    kind = Found.ENFORCED if borne else Found.STILL_TOO_MUCH
    return Claim(kind, hunted=hunted, limit=bearable, year=_enforced_in(p))


def _not_borne(p: Hunting) -> Claim:
    """Why breeding does not keep up with deaths."""
    limit = limit_of(p)
    if not p.birth_rate:
        return Claim(Found.NO_BIRTHS)
    if declines_unhunted(p):
        return Claim(Found.DECLINES_UNHUNTED)
    if not p.effort and (limit.bearable is None or not p.year_round_females):
        return Claim(Found.TOO_FEW_MALES)
    if limit.bearable is None:
        return Claim(Found.ALL_YEAR_ALONE)
    if not p.hunting_rises:
        return _against_the_limit(p, borne=False)
    if (passed := year_the_limit_is_passed(p)) is None:
        return Claim(Found.STARTS_TOO_HIGH, limit=figures(limit)[1])
    kind = Found.PASSED if passed < today.this_year() else Found.WILL_PASS
    return Claim(kind, limit=figures(limit)[1], year=Year(math.floor(passed)))


def _borne(p: Hunting, lowest: LowPoint, females: Breeders) -> tuple[Claim, Direction]:
    """Where the rates suffice in the end, and the females must still last until then."""
    enforced = p.enforcement_year is not None and p.hunted
    if lowest.gone_by is not None:
        kind = Found.TOO_LATE if enforced else Found.LAST_IS_LOST
        return Claim(kind, year=Year(lowest.gone_by)), "missed"
    if not p.birth_rate:
        return Claim(Found.NO_DEATHS), "short"
    if enforced and lowest.share <= 1 - COLLAPSE:
        lost, start = Share(1 - lowest.share), Year(math.floor(p.start_year))
        claim = Claim(Found.AFTER_A_COLLAPSE, year=_enforced_in(p), lost=lost, start=start)
        return claim, "missed" if females.fall_to(females.last) >= COLLAPSE else "short"
    if p.year_round_males and not (p.effort or p.year_round_females):
        return Claim(Found.ONLY_MALES), "met"
    if limit_of(p).bearable is None:
        return Claim(Found.NO_LIMIT), "unsettled"
    return _against_the_limit(p, borne=True), "met"


def _where_borne(p: Hunting, females: Breeders) -> Finding:
    lowest = low_point(p)
    fewest = lowest.share * females.first
    females = replace(females, lowest=fewest, long_run=0 if lowest.gone_by else females.long_run)
    claim, direction = _borne(p, lowest, females)
    course = None
    if lowest.year > p.start_year + p.years + 1 and lowest.share <= 1 - GRAVE_FALL:
        course = Claim(Found.LOWER_LATER, lowest=Count(fewest), year=Year(lowest.year))
    return Finding(claim=claim, direction=direction, breeders=females, course=course)


def _where_not_borne(case: Hunt, females: Breeders) -> Finding:
    p, claim = case.parameters, _not_borne(case.parameters)
    found = Finding(claim=claim, direction="missed", breeders=females)
    if claim.kind is Found.DECLINES_UNHUNTED:
        borrowed = not is_iguana(case) and "birth_rate" not in p.differences()
        return replace(found, prompt=Claim(Found.SET_BIRTHS) if borrowed else None)
    if is_what_if(p):  # The advice is for no enforcement so far, which is another scenario.
        return found
    cut = advice(case)
    stops_it = cut.kind in (Advice.CUT, Advice.BAN, Advice.STOP_THE_RISE)
    return replace(found, action=cut if stops_it else None)


def _evidence_against(case: Hunt) -> tuple[Claim | None, bool]:
    """A count or a survey far from the model, and whether it is only a lower share of females."""
    p, series = with_own_surveys(case), case.series
    if miss := missed_count(case, counts_of_females(case)):
        return miss.of_females(what_if=not p.hunted), False
    surveys = [(year, ratio, ratio) for year, ratio in p.observations]
    if miss := furthest_miss(series["time"], [series["sex_ratio"]] * 2, surveys, least=0.01):
        return miss.as_claim(Found.MISSES_A_SURVEY, Amount), miss.counted < miss.modelled
    return None, False


def finding(case: Hunt) -> Finding:
    p = case.parameters
    if not has_females(p):
        return Finding(claim=NO_FEMALES, direction="missed")
    females = females_of(case)
    found = _where_borne(p, females) if can_bear(p) else _where_not_borne(case, females)
    evidence, fewer = _evidence_against(case)
    # A lower share than modelled is no evidence against a claim that there is too much hunting.
    agrees = fewer and found.direction == "missed"
    aside = (evidence if agrees else None, Claim(Found.DIE_OUT) if females.long_run == 0 else None)
    limit, agreement = limit_estimate(case), agreement_of(case)
    # However near the limit it holds the hunting, enforcement does not undo a collapse.
    collapsed = p.enforcement_year is not None and females.fall_to(females.last) >= COLLAPSE
    near = "limit" in found.claim.figures and limit_of(p).close and not p.hunting_rises
    prompt = found.prompt or run_out(p)
    found = replace(
        found,
        action=found.action or (None if prompt else _saved(case, females)),
        prompt=prompt,
        measure=Found.LIMIT,
        estimate=limit,
        agreement=agreement,
        narrow=near and not (collapsed or has_doubt(case)),
        against=None if agrees else evidence,
        hinges_on=next(iter(assumptions(case)), None),
        background=tuple(filter(None, aside)),
    )
    return heeding_surveys(FIELD_DATA, case, found)


def verdict(case: Hunt) -> Verdict:
    found = finding(case)
    if found.claim.kind is Evidence.MISMATCH:
        return verdict_from(found, [rests_on(case.display.example_facts)])
    evidence = (claim for claim in found.background if claim.kind is not Found.DIE_OUT)
    assumed = [
        *map(said, (*assumptions(case), *evidence)),
        assumptions_at_the_census(case),
        rests_on(case.display.example_facts),
    ]
    return verdict_from(found, assumed, [way_on(case)] if run_out(case.parameters) else [])
