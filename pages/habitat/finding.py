"""What the habitat page finds. It speaks of adult females, midway between the two estimates."""

import math
from dataclasses import dataclass, replace

import numpy as np

from components.adult_females import missed_count
from components.arrival import rests_on
from components.cache import cached
from components.finding import COLLAPSE, Breeders, Claim, Direction, Finding, Kind
from components.quantities import Count, Name, Share, When, Year
from components.surveys import Evidence, heeding_surveys
from components.uncertainty import agreement_of, estimate_of, spread_of
from components.verdict import Verdict
from components.wording import said, verdict_from
from model.adults import log_growth, midway
from model.catalogue import Array
from model.choice import Prospect
from model.falls import GRAVE_FALL
from model.habitat import clearing
from model.habitat.balance import settled_females
from model.habitat.parameters import Habitat
from model.language import N_, _
from pages.habitat.assumptions import as_run, assumptions
from pages.habitat.population import (
    Swamp,
    habitats,
    is_iguana,
    notes_on_own_census,
    with_own_counts,
)
from pages.habitat.restart import FIELD_DATA, first_year_to_stop, has_passed, way_on, why_too_late

_FAR_OFF = 3
"""A start that is not the user's, and misses their counts by this factor, gets no forecast."""
_SLIGHT = 0.1
"""A smaller fall meets the goal, and a smaller gain is not worth advising."""


class Found(Kind):
    FALL = N_("With {plan}, females {probably} fall from {first} to about {last} {when}.")
    FALL_LATER = N_("With {plan}, females {probably} fall from {first} to about {later} in time.")
    RECOVER = N_("With {plan}, females {probably} recover to about {last} {when}.")
    PARTLY_RECOVER = N_("With {plan}, females {probably} partly recover, to about {last} {when}.")
    RISE = N_("With {plan}, females {probably} rise from {first} to about {last} {when}.")
    HOLD = N_("With {plan}, females {probably} hold up, at about {last} {when}.")
    GONE = N_(
        "At this rate the last of the {habitat} is gone by {year}, and the population cannot last."
    )
    LAST_IS_LOST = N_(
        "By {year} not one female is left, and any recovery after that is not a forecast."
    )
    NO_YOUNG = N_("No young become adults, so no female that dies is replaced.")
    NO_FEMALES = N_("There are no adult females at the start.")
    NOT_YOURS = N_("This is not yet your population: it still starts from the example's numbers.")

    DIP = N_("They first drop from {first} to about {lowest}, and then climb.")
    LOWER_LATER = N_("Later they fall further, to about {later}.")
    NOT_YET = N_("They still number about {last} {when}.")
    WORSE_TO_COME = N_("The forecast ends before clearing does, and the worst is still to come.")

    STOP = N_("Stopping in {year} would leave about {kept} females {by}.")
    RESTORE = N_("Restoring all the lost habitat would in time support about {kept} females.")
    SAVED = N_("If clearing went on there would be about {without}: stopping saves {saved}.")
    SAVED_AND_RESTORED = N_(
        "If clearing went on there would be about {without}: stopping and restoring save {saved}."
    )
    SAVED_FROM_LOSS = N_("If clearing went on, the last of the {habitat} would be gone by {year}.")

    WHAT_IF = N_("Stopping in {year} is a what-if: that year has passed.")
    RUN_OUT = N_("{year} has passed: if some are alive, start from a later count.")
    ENDED = N_("This forecast ended in {year}.")
    START_FROM_COUNTS = N_("Press “Start from these counts”, under “Field data”.")

    SET_CLEARING = N_("Give your areas under “Field data”, set the habitat lost, and then fit.")
    CALIBRATE = N_("If the first count filled the habitat, press “Calibrate” under “Field data”.")

    UNDERSTATED = N_("But this model understates the fall: births and deaths alone leave {left}.")
    COUNTS_FELL = N_(
        "Your counts have lost {share} since {year}; this forecast takes that fall to ease."
    )
    FEMALES_LEFT = N_("this scenario's final number")


@dataclass(frozen=True)
class Clearing(Year):
    """The year in which it stops, spelled as the scenario: to follow "With"."""

    happens: bool = True
    restored: bool = False

    def __str__(self) -> str:
        if not self.happens:
            return _("no habitat lost")
        wording = _("clearing until {year}, then restoration") if self.restored else ""
        return (wording or _("clearing until {year}")).format(year=Year(self.value))


def _females(case: Swamp, until: float) -> Breeders:
    p, time, females = as_run(case), case.series["time"], midway(case.series)
    return Breeders(
        name=_("adult females"),
        first=float(females[0]),
        last=float(np.interp(until, time, females)),
        when=When(Year(until)),
        long_run=settled_females(p),
        lowest=float(females[time <= until].min()),
        spread=spread_of(case) if until == time[-1] else None,
    )


def _course(p: Habitat, females: Breeders) -> Finding:
    """Where habitat and females remain. A lasting fall is what the model's `Doubt` tests."""
    levels = (females.last, females.long_run, females.lowest)
    soon, later, deepest = map(females.fall_to, levels)
    settled = Count(females.long_run or 0)
    direction: Direction = "short"
    if soon >= GRAVE_FALL or later >= COLLAPSE:
        direction = "missed"
    course = None
    if deepest >= GRAVE_FALL and deepest >= later and (females.lowest or 0) < 0.9 * females.last:
        course = Claim(Found.DIP, lowest=Count(females.lowest or 0))
    elif later >= GRAVE_FALL and settled.value < 0.9 * females.last:
        course = Claim(Found.LOWER_LATER, later=settled)
    elif soon < GRAVE_FALL <= females.fall_to(clearing.balance_when_clearing_ends(p)):
        course = Claim(Found.WORSE_TO_COME)

    if later >= GRAVE_FALL > soon:
        kind, course = Found.FALL_LATER, Claim(Found.NOT_YET)
    elif soon < GRAVE_FALL and course and course.kind is Found.DIP:
        kind = Found.PARTLY_RECOVER if soon >= _SLIGHT else Found.RECOVER
    elif soon >= _SLIGHT:
        kind = Found.FALL
    else:
        kind = Found.RISE if females.last > (1 + _SLIGHT) * females.first else Found.HOLD
        direction = "short" if course else "met"
    restored = bool(p.swamp_restoration_rate or p.beach_restoration_rate)
    claim = Claim(
        kind, plan=Clearing(p.loss_end_year, clearing.is_cleared(p), restored), later=settled
    )
    return Finding(claim=claim, direction=direction, breeders=females, course=course)


def fate(case: Swamp) -> Finding:
    """With an estimate only where the model still forecasts at the horizon."""
    p, time, counts = as_run(case), case.series["time"], midway(case.series)
    year, habitat = clearing.first_gone(p)
    females, lost = _females(case, min(year, time[-1])), Prospect(chance=0)
    gone = math.isfinite(year) and Claim(
        Found.GONE, habitat=Name(habitats(case)[habitat], most_words=4), year=Year(year)
    )
    if gone and year <= time[-1]:
        return Finding(claim=gone, direction="missed", breeders=females, prospect=lost)
    if counts[0] >= 0.5 > counts.min():
        last = float(time[(counts < 0.5).argmax()])
        females = replace(_females(case, last), long_run=0)
        claim = Claim(Found.LAST_IS_LOST, year=Year(last))
        return Finding(claim=claim, direction="missed", breeders=females, prospect=lost)
    if gone:
        found = Finding(claim=gone, direction="missed", breeders=females)
    elif not females.first:
        found = Finding(claim=Claim(Found.NO_FEMALES), direction="unanswered", breeders=females)
    elif clearing.no_young(p):
        found = Finding(claim=Claim(Found.NO_YOUNG), direction="missed", breeders=females)
    else:
        found = _course(p, females)
    estimate = estimate_of(case, Count(females.last))
    return replace(found, measure=Found.FEMALES_LEFT, estimate=estimate)


def if_clearing_goes_on(case: Swamp) -> Array | None:
    """The females, until any habitat is gone. None where the scenario does nothing about it."""
    p = as_run(case)
    if (unstopped := clearing.without_action(p)) is p:
        return None
    lasts = case.series["time"] <= clearing.first_gone(unstopped)[0]
    without, with_it = case.series["females_without_action"], midway(case.series)
    return None if np.allclose(without, with_it, rtol=1e-3, atol=0.5) else without[lasts]


def _saved(case: Swamp, females: Breeders) -> Claim | None:
    """What the scenario's stopping gives against doing nothing."""
    p = as_run(case)
    if (without := if_clearing_goes_on(case)) is None:
        return None
    if len(without) < len(case.series["time"]):
        year, habitat = clearing.first_gone(clearing.without_action(p))
        name = Name(habitats(case)[habitat], most_words=4)
        return Claim(Found.SAVED_FROM_LOSS, habitat=name, year=Year(year))
    restores = p.swamp_restoration_rate or p.beach_restoration_rate
    saved = np.round(females.last) - np.round(without[-1])
    figures = {"without": Count(without[-1]), "saved": Count(saved)}
    kind = Found.SAVED_AND_RESTORED if restores else Found.SAVED
    return Claim(kind, **figures) if saved >= 1 else None


def _remedy(case: Swamp, found: Finding) -> Claim | None:
    """Stopping as soon as can be; or what the stop saves; or what restoring the habitat gives."""
    p = as_run(case)
    if (
        not (females := found.breeders)
        or not clearing.is_cleared(p)
        or clearing.no_young(p)
        or why_too_late(p)
    ):
        return None
    first = first_year_to_stop(p)
    if p.loss_end_year > first and found.direction != "met":
        kept = cached(clearing.females_at_the_end, p.model_copy(update={"loss_end_year": first}))
        if kept >= 1 and (found.claim.kind is Found.GONE or kept > (1 + _SLIGHT) * females.last):
            by = When(Year(p.start_year + p.years))
            return Claim(Found.STOP, year=Year(first), kept=Count(kept), by=by)
    if found.claim.kind is Found.GONE or not females.long_run:
        return None
    saved, without = _saved(case, females), case.series["females_without_action"][-1]
    can_restore = found.direction != "met" and clearing.intact(p) > (1 + _SLIGHT) * females.long_run
    if can_restore and females.last <= (1 + _SLIGHT) * without:
        return Claim(Found.RESTORE, kept=Count(clearing.intact(p)))
    return saved


def _past(p: Habitat) -> Claim | None:
    """How the forecast is about years that have gone by."""
    year, _habitat = clearing.first_gone(p)
    if has_passed(year):
        return Claim(Found.RUN_OUT, year=Year(year))
    if has_passed(p.start_year + p.years):
        return Claim(Found.ENDED, year=Year(p.start_year + p.years))
    stopped = p.loss_end_year >= p.start_year and has_passed(p.loss_end_year)
    if stopped and (p.swamp_loss_rate or p.beach_loss_rate):
        return Claim(Found.WHAT_IF, year=Year(p.loss_end_year))
    return None


def _earlier_fall(p: Habitat) -> Claim | None:
    """A grave fall in the counts up to the start, which a start in balance would hide."""
    counts = sorted((year, (low + high) / 2) for year, low, high in p.observations)
    if not counts or counts[0][0] >= p.start_year:
        return None
    (since, first), (_year, last) = counts[0], counts[-1]
    if last >= (1 - GRAVE_FALL) * first:
        return None
    return Claim(Found.COUNTS_FELL, share=Share(1 - last / first), year=Year(since))


def _understated_fall(p: Habitat, found: Finding) -> Claim | None:
    """Where more die than are replaced: the number that the other pages get from such rates."""
    females, births = found.breeders, p.recruitment * p.clutch
    if not (females and 1e-12 < births < p.death_rate):
        return None
    left = females.first * math.exp(log_growth(births, p.death_rate, p.delay) * p.years)
    is_far = females.last >= 1 and left < (1 - GRAVE_FALL) * females.last
    return Claim(Found.UNDERSTATED, left=Count(left)) if is_far else None


def _is_a_sure_slight_fall(found: Finding) -> bool:
    """The ranges are tried on a grave fall, and so say nothing against a slighter one."""
    if not (found.breeders and found.estimate and found.estimate.interval):
        return False
    is_slight = found.claim.kind is Found.FALL and found.direction == "short"
    return is_slight and found.estimate.interval[1] < found.breeders.first


def finding(case: Swamp) -> Finding:
    p, counted = as_run(case), with_own_counts(case)
    miss, what_if = (
        missed_count(case, counted.observations),
        is_iguana(case) and not clearing.is_cleared(p),
    )
    against = miss.of_females(what_if=what_if) if miss else None
    iguanas_start = case.inherits("females_low") and case.inherits("females_high")
    if miss and miss.factor >= _FAR_OFF and iguanas_start and not is_iguana(case):
        prompt = Claim(Found.START_FROM_COUNTS)
        return Finding(
            claim=Claim(Found.NOT_YOURS), direction="unanswered", course=against, prompt=prompt
        )
    found, past = fate(case), _past(p)
    if found.direction != "missed":
        against = against or _earlier_fall(counted)
    against = against or _understated_fall(p, found)
    found = replace(
        found,
        action=None if past else _remedy(case, found),
        prompt=past,
        agreement=1 if _is_a_sure_slight_fall(found) else agreement_of(case),
        against=against,
        hinges_on=next(iter(assumptions(case)), None),
        background=[past] if past and past.kind is not Found.RUN_OUT else [],
    )
    return heeding_surveys(FIELD_DATA, case, found, _before_a_fit(p))


def _before_a_fit(p: Habitat) -> Claim | None:
    """Without these, a fit would blame the fall on the wrong thing."""
    if clearing.intact(p) > (1 + _SLIGHT) * (p.females_low + p.females_high) / 2:
        return Claim(Found.CALIBRATE)
    return None if clearing.is_cleared(p) else Claim(Found.SET_CLEARING)


def verdict(case: Swamp) -> Verdict:
    found = finding(case)
    assumed = [rests_on(case.display.example_facts)]
    if found.claim.kind in (Found.NOT_YOURS, Evidence.MISMATCH):
        return verdict_from(found, assumed, notes_on_own_census(case))
    on_screen = [*notes_on_own_census(case), *([way_on(case)] if found.prompt else [])]
    return verdict_from(found, [*assumed, *map(said, assumptions(case))], on_screen)
