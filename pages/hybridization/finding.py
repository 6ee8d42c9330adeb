"""What the hybridization page finds. It speaks of the natives in swamp and overlap together."""

from dataclasses import replace

from components.cache import cached
from components.finding import COLLAPSE, Breeders, Claim, Direction, Finding, Kind
from components.page import Case
from components.populations import Scaled
from components.quantities import Count, Share, Span
from components.uncertainty import agreement_of, estimate_of, has_doubt, spread_of
from components.verdict import Verdict
from components.wording import verdict_from
from model.catalogue import Array
from model.falls import GRAVE_FALL
from model.hybridization import NATIVES_FALL, Hybridization, Results, long_run, natives_in
from model.language import N_, _

Overlap = Case[Hybridization, Results, Scaled]
_EVEN = 0.05
"""Without ranges, the call is close where the hybrids' share is this near to a half."""


class Found(Kind):
    NO_NATIVES = N_("There are no natives at the start.")
    NEVER_SETTLES = N_(
        "The groups never settled in the simulation, so there is no long-run answer."
    )
    DIES_OUT = N_("In the long run the native {probably} dies out.")
    OUTNUMBERED = N_("In the long run hybrids {probably} outnumber the natives.")
    FALLS = N_("In the long run the natives {probably} fall by {fall}.")
    PREVAILS = N_("In the long run the natives {probably} stay more numerous than the hybrids.")
    NO_HYBRIDS = N_("In the long run there are no hybrids, and the natives {probably} last.")

    NUMBERS = N_("Natives go from {first} to about {last} {when}, beside {hybrids} hybrids.")
    OVERTAKEN = N_(
        "Hybrids overtake them after {time}, and number {hybrids} against {last} {when}."
    )
    KEEP_THE_SWAMP = N_(
        "Keeping the whole swamp would in the end leave {kept} natives, not {left}."
    )
    STOP_CROSSING = N_(
        "Ending the interbreeding would in the end leave {kept} natives, not {left}."
    )

    NATIVES_LEFT = N_("the long-run number of natives")
    ILLUSTRATIVE = N_("Every rate that you have not set is illustrative.")


def natives_over_time(case: Overlap) -> Array:
    return natives_in(case.series)


def _natives(case: Overlap) -> Breeders:
    counts, years, left = natives_over_time(case), case.parameters.years, case.results.bakeri_left
    left = 0.0 if left is not None and left < 1 else left
    return Breeders.along(counts, _("natives"), years, long_run=left, spread=spread_of(case))


def _fate(natives: Breeders, left: float, hybrids: float) -> tuple[Claim, Direction]:
    """The gravest that holds."""
    if left < 1:
        return Claim(Found.DIES_OUT), "missed"
    if natives.fall >= COLLAPSE:
        return Claim(Found.FALLS, fall=Share(natives.fall)), "missed"
    if hybrids > left:
        return Claim(Found.OUTNUMBERED), "missed"
    if natives.fall >= GRAVE_FALL:
        return Claim(Found.FALLS, fall=Share(natives.fall)), "short"
    return Claim(Found.PREVAILS if hybrids >= 1 else Found.NO_HYBRIDS), "met"


def _remedy(p: Hybridization, left: float) -> Claim | None:
    """Keeping the swamp, unless that adds under a tenth and keeping the species apart does not."""
    swamp, apart = (Found.KEEP_THE_SWAMP, "habitat_loss"), (Found.STOP_CROSSING, "crossing")
    for (kind, threat), gain in ((swamp, 1.1), (apart, 1.1), (swamp, 1.01)):
        state = cached(long_run, p.changed({threat: 0})) if p.value_at(threat) else None
        if state is not None and (kept := float(state[:2].sum())) >= max(
            gain * left, round(left) + 1
        ):
            return Claim(kind, kept=Count(kept), left=Count(left if left >= 1 else 0))
    return None


def finding(case: Overlap) -> Finding:
    natives, state = _natives(case), case.results.long_run_state
    if not natives.first:
        return Finding(claim=Claim(Found.NO_NATIVES), direction="unanswered")
    if state is None:
        return Finding(claim=Claim(Found.NEVER_SETTLES), direction="unanswered", breeders=natives)
    left, hybrids = float(state[:2].sum()), float(state[2])
    claim, direction = _fate(natives, left, hybrids)
    even = left >= 1 and abs(hybrids / (left + hybrids) - 0.5) < _EVEN
    numbers = Claim(Found.NUMBERS, hybrids=Count(float(case.series["hybrids"][-1])))
    if year := case.results.crossing_year:
        numbers = Claim(Found.OVERTAKEN, time=Span(year), **numbers.figures)
    # Where the headline is silent on a grave fall, the shared wording tells how far it goes.
    untold = claim.kind is Found.OUTNUMBERED and natives.fall >= GRAVE_FALL
    found = Finding(
        claim=claim,
        direction=direction,
        breeders=natives,
        course=None if untold else numbers,
        measure=Found.NATIVES_LEFT,
        estimate=estimate_of(case, Count(left)),
        agreement=agreement_of(case, NATIVES_FALL if claim.kind is Found.FALLS else ""),
        narrow=even and natives.fall < GRAVE_FALL and not has_doubt(case),
        hinges_on=Claim(Found.ILLUSTRATIVE),
    )
    if direction == "met" and not case.parameters.habitat_loss:
        return found
    return replace(found, action=_remedy(case.parameters.exact(), left))


def verdict(case: Overlap) -> Verdict:
    p, hybrids = case.parameters, case.series["hybrids"][-1]
    inert = _("With no growth, this model's hybrids neither breed nor die.")
    overfull = _("In this model, crossing adds hybrids even when the overlap is full.")
    assumed = {inert: not p.hybrid_growth and hybrids >= 1, overfull: hybrids > p.overlap_capacity}
    return verdict_from(finding(case), (text for text, holds in assumed.items() if holds))
