"""The least enforcement that stops the decline, in a year still to come."""

import math
from typing import Any

from components.cache import cached
from components.finding import Claim, Kind
from components.quantities import Count, Share, Year
from model import hunting
from model.hunting import thresholds
from model.hunting.parameters import Hunting
from model.language import N_
from pages.hunting.display import Hunt
from pages.hunting.from_today import first_year_to_act, run_out
from pages.hunting.limits import year_the_limit_is_passed
from pages.hunting.low_point import NO_FEMALES, has_females, low_point, midway


class Advice(Kind):
    CUT = N_(
        "Cutting hunting by {cut} from {year} would just stop the decline, leaving {kept} females."
    )
    STOP_THE_RISE = N_("Stopping the rise by {year} is enough; after that it must also be cut.")
    HOLD = N_("Holding hunting at its level of {year} is enough; no cut is needed.")
    CUT_DEEPER = N_(
        "Starting in {year}, a cut of {cut} would balance births and deaths, but the last "
        "female is lost first, by {gone}. A deeper cut is needed."
    )


class NoCutHelps(Kind):
    UNHUNTED = N_("Nothing is hunted, so there is nothing to cut.")
    DECLINES_ANYWAY = N_("No cut can stop this decline: it goes on even with all hunting stopped.")
    TOO_LATE = N_(
        "Starting in {year}, even a full ban is too late: by {gone} not one female is left."
    )


def one_cut(p: Hunting, cut: float) -> dict[str, Any]:
    """The changes that put this cut on whatever hunting is on."""
    return {"enforcement_cut": cut} | ({"year_round_cut": cut} if p.hunted_all_year else {})


def unenforced(p: Hunting) -> Hunting:
    return p.exact().cut_by(0).model_copy(update={"enforcement_year": None})


def least_cut(p: Hunting) -> dict[str, Any]:
    """The changes that apply it, rounded up: in the year set, if that is still to come."""
    when = {"enforcement_year": max(first_year_to_act(p), p.enforcement_year or 0)}
    cut = thresholds.smallest_cut(p.model_copy(update=when)) or 0
    return when | one_cut(p, math.ceil(1000 * cut - 1e-9) / 1000)


def nothing_to_plan(p: Hunting) -> Claim | None:
    """Why no year or depth of cut can be weighed at all."""
    if not has_females(p):
        return NO_FEMALES
    return run_out(unenforced(p)) if p.hunted else Claim(NoCutHelps.UNHUNTED)


def advice(case: Hunt) -> Claim:
    """Of a kind of `Advice`, or else why there is none."""
    p = case.parameters.exact()
    if reason := nothing_to_plan(p):
        return reason
    if case.results.smallest_cut is None:
        return Claim(NoCutHelps.DECLINES_ANYWAY)
    advised = p.changed(least_cut(p))
    year, cut = Year(advised.enforcement_year or 0), Share(advised.enforcement_cut, 3)
    if (gone_by := low_point(advised).gone_by) is not None:
        if (anyway := low_point(advised.cut_by(1)).gone_by) is not None:
            return Claim(NoCutHelps.TOO_LATE, year=year, gone=Year(anyway))
        return Claim(Advice.CUT_DEEPER, year=year, cut=cut, gone=Year(gone_by))
    if cut.value:
        kept = Count(float(midway(cached(hunting.run, advised).series)[-1]))
        return Claim(Advice.CUT, year=year, cut=cut, kept=kept)
    if p.hunting_rises:
        passed = year_the_limit_is_passed(p.cut_by(0)) or p.start_year
        return Claim(Advice.STOP_THE_RISE, year=Year(math.floor(passed)))
    return Claim(Advice.HOLD, year=year)
