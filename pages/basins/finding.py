"""What the basins page finds: where today's numbers lead the native, and what would change it."""

import math
from dataclasses import replace

from components.finding import (
    COLLAPSE,
    FIRM,
    PROBABLE,
    Breeders,
    Claim,
    Direction,
    Estimate,
    Finding,
    Kind,
)
from components.quantities import Amount, Name, Share, Span, When
from components.uncertainty import agreement_of, estimate_of, has_doubt, spread_of
from components.verdict import Verdict
from components.wording import verdict_from
from model.basins.parameters import CONTEST_START
from model.basins.uncertainty import NATIVE_LASTS, NATIVE_LOST
from model.falls import GRAVE_FALL
from model.language import N_, _
from pages.basins import pushes
from pages.basins.answer import BasinsCase, path_from_today

MARKED_FALL = 0.2
"""A native that ends this much lower has lost ground, though it lasts: that is not green."""


class Found(Kind):
    DIES_OUT = N_("From today's numbers, the population {probably} dies out.")
    LASTS = N_("From today's numbers, the population {probably} lasts.")
    BOTH_DIE = N_("From today's numbers, both species {probably} die out.")
    INVADER_WINS = N_("From today's numbers, the invader {probably} wins and the native dies out.")
    NATIVE_LOST = N_("From today's numbers, the native {probably} dies out.")
    NATIVE_WINS = N_("From today's numbers, the native {probably} lasts and the invader does not.")
    BOTH_LAST = N_("From today's numbers, both species {probably} last.")
    INVADER_STAYS = N_("The native lasts, but {probably} so does the invader that you want gone.")
    NATIVE_LASTS = N_("The native {probably} lasts, though the invader's fate is uncertain.")
    ENDS_LOWER = N_("{species} {probably} lasts, but in the long run its adults fall by {fall}.")
    DIPS = N_("{species} {probably} lasts, but its adults fall by {fall} on the way.")
    BOTH_LAST_BUT_DIPS = N_("Both species {probably} last, but native adults first fall by {fall}.")
    TOSS_UP = N_("From today's numbers, it is too close to call whether {species} lasts.")
    UNDECIDED = N_("From today's numbers the outcome is undecided: they reach no stable level.")

    NUMBERS = N_("{who} go from {first} to about {last} {when}, and settle at {level}.")
    SWINGS = N_("{who} range from {low} to {high} on the way.")
    LEVEL = N_("the native's long-run density")
    EXAMPLE_START = N_("Today's numbers are the example's, not a count.")


_OF_TWO = {
    "extinction": Found.BOTH_DIE,
    "invader": Found.INVADER_WINS,
    "native": Found.NATIVE_WINS,
    "coexistence": Found.BOTH_LAST,
}


def native_adults(case: BasinsCase) -> Breeders:
    adults, left = case.series["native_adults"], case.results.native_adults_left
    first, last = float(adults[0]), float(adults[-1])
    return Breeders(
        name=_("native adults per unit area"),
        first=first,
        last=last if last > 1e-6 * first else 0.0,
        when=When(Span(math.ceil(case.parameters.years))),
        long_run=left,
        lowest=float(path_from_today(case)[1].min()) if left != 0 else None,
        whole=False,
        spread=spread_of(case),
    )


def long_run_level(case: BasinsCase) -> Estimate | None:
    left = case.results.native_adults_left
    return None if left is None else estimate_of(case, Amount(left))


def _fate(case: BasinsCase, natives: Breeders) -> tuple[Claim, Direction, float]:
    """With its agreement, which is on the native alone unless the invader is to be rid of."""
    outcome, alone = case.results.outcome, len(case.parameters.species) == 1
    lost = outcome in ("extinction", "invader")
    agreement = agreement_of(case, NATIVE_LOST if lost else NATIVE_LASTS)
    only_invader_in_doubt = agreement_of(case) < FIRM <= agreement
    species = Name(_("the population") if alone else _("the native"))
    if agreement < PROBABLE:
        return Claim(Found.TOSS_UP, species=species), "unsettled", agreement
    if lost:
        kind = Found.NATIVE_LOST if only_invader_in_doubt else _OF_TWO[outcome]
        return Claim(Found.DIES_OUT if alone else kind), "missed", agreement
    if case.parameters.wanted == "native" and not alone:
        agreement, only_invader_in_doubt = agreement_of(case), False
        if outcome == "coexistence":
            return Claim(Found.INVADER_STAYS), "missed", agreement
    if (fall := natives.fall_to(natives.long_run)) >= MARKED_FALL:
        direction: Direction = "missed" if fall >= COLLAPSE else "short"
        return Claim(Found.ENDS_LOWER, species=species, fall=Share(fall)), direction, agreement
    if natives.fall >= GRAVE_FALL or natives.fall_to(natives.last) >= MARKED_FALL:
        both = outcome == "coexistence" and not only_invader_in_doubt
        kind = Found.BOTH_LAST_BUT_DIPS if both else Found.DIPS
        return Claim(kind, species=species, fall=Share(natives.fall)), "short", agreement
    kind = Found.NATIVE_LASTS if only_invader_in_doubt else _OF_TWO[outcome]
    return Claim(Found.LASTS if alone else kind), "met", agreement


def _course(natives: Breeders) -> Claim | None:
    """The level that the headline rests on, where the horizon comes too soon to show it."""
    level = natives.long_run
    if not level or natives.fall >= GRAVE_FALL or math.isclose(natives.last, level, rel_tol=0.05):
        return None
    return Claim(Found.NUMBERS, level=Amount(level))


def finding(case: BasinsCase) -> Finding:
    natives, start = native_adults(case), case.parameters.initial
    found = Finding(
        claim=Claim(Found.UNDECIDED),
        direction="short",  # An undecided start is never counted as safe.
        breeders=natives,
        action=pushes.threat(case) if pushes.is_safe(case) else pushes.remedy(case),
        hinges_on=Claim(Found.EXAMPLE_START) if start == CONTEST_START[: len(start)] else None,
    )
    if case.results.outcome == "undecided":
        adults = case.series["native_adults"]
        low, high = Amount(float(adults.min()), 2), Amount(float(adults.max()), 2)
        return replace(found, course=Claim(Found.SWINGS, low=low, high=high))
    claim, direction, agreement = _fate(case, natives)
    return replace(
        found,
        claim=claim,
        direction=direction,
        course=_course(natives),
        measure=Found.LEVEL,
        estimate=None if direction == "unsettled" else long_run_level(case),
        agreement=agreement,
        narrow=not has_doubt(case) and pushes.is_easily_tipped(case),
    )


def verdict(case: BasinsCase) -> Verdict:
    return verdict_from(finding(case))
