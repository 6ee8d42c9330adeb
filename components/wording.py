"""The one place where a finding becomes a headline, its points and its key figure."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from components.blocks import KeyFigure
from components.finding import PROBABLE, SURE, Breeders, Claim, Estimate, Finding, Kind
from components.quantities import Name, Quantity
from components.verdict import Verdict
from model.choice import Aim, Test
from model.falls import GRAVE_FALL
from model.language import N_, _, capitalised, current_language, sentences

MOST_WORDS = 60
"""In English. Other languages may run a quarter longer."""
_STEADY = 0.05
"""A smaller change in the breeders is none to speak of."""


class Course(Kind):
    """What becomes of the breeders."""

    RISE = N_("{who} rise from {first} to about {last} {when}.")
    STEADY = N_("{who} stay near {first}.")
    FALL = N_("{who} fall from {first} to about {last} {when}.")
    STILL_FALL = N_("{who} still fall, from {first} to about {last} {when}.")
    VANISH = N_("{who} fall from {first} to almost none {when}.")
    SOAR = N_("{who} rise from {first} past any real limit {when}.")
    DIP = N_("{who} drop from {first} to {lowest}, and number about {last} {when}.")
    LOWER_LATER = N_("{who} go from {first} to about {last} {when}, and later to {later}.")
    LOST_LATER = N_("{who} go from {first} to about {last} {when}, and later {probably} die out.")
    EITHER_WAY = N_("{who} start at {first}, and could be {low} to {high} {when}.")


class Sureness(Kind):
    RANGES = N_("Given the uncertain inputs, {measure} could be {low} to {high}.")
    COUNTS = N_("From the counts, {measure} could be {low} to {high}.")
    CLOSE_RANGE = N_("This is far from sure: {measure} could be {low} to {high}.")
    CLOSE = N_("The call is close: slightly different inputs would change the answer.")
    LIKELY = N_("That holds for most of the uncertain inputs' range, but not all.")
    CHECKING = N_("Checking how sure this is…")


@dataclass(frozen=True)
class Outline:
    """The claims that a verdict makes. Each point has one place, and so none can crowd another."""

    headline: Claim
    happens: Claim | None
    helps: Claim | None
    sure: Claim | None


def outline(found: Finding) -> Outline:
    return Outline(found.claim, _happens(found), found.action or found.prompt, _sure(found))


def gives_numbers(claim: Claim | None) -> bool:
    """Whether it says how many breeders there are at the horizon."""
    return claim is not None and "{last}" in claim.kind.value


def _happens(found: Finding) -> Claim | None:
    """A grave fall is always stated (rule 2), and nothing is stated twice."""
    if found.breeders is None or not (found.breeders.first or found.breeders.last):
        return found.course
    numbers = _course(found, found.breeders)
    if gives_numbers(found.claim):
        untold = numbers.kind in (Course.DIP, Course.LOWER_LATER, Course.LOST_LATER)
        return found.course or (numbers if untold else None)
    if found.course and (gives_numbers(found.course) or not found.falls_gravely):
        return found.course
    return numbers


def _course(found: Finding, breeders: Breeders) -> Claim:
    first, last, counted = breeders.first, breeders.last, breeders.counted
    unsettled = found.direction == "unsettled" or found.is_close
    if unsettled and breeders.spread and breeders.spread[0] < first < breeders.spread[1]:
        low, high = (counted(end, 2) for end in breeders.spread)
        if str(low) != str(high):  # Rule 9: no single forecast.
            return Claim(Course.EITHER_WAY, low=low, high=high)
    soon, later = breeders.fall_to(last), breeders.fall_to(breeders.long_run)
    if soon > 0.999 or (breeders.whole and last < 1 <= first):
        return Claim(Course.VANISH)
    if breeders.fall_to(breeders.lowest) >= max(GRAVE_FALL, soon + 0.1, later + 0.1):
        return Claim(Course.DIP, lowest=counted(breeders.lowest or 0))
    if later == 1 and soon < GRAVE_FALL:
        return Claim(Course.LOST_LATER)
    if 1 > later >= max(GRAVE_FALL, soon + 0.1) or later >= GRAVE_FALL > soon:
        return Claim(Course.LOWER_LATER, later=counted(breeders.long_run or 0))
    if not last < 1e9 * max(first, 1):
        return Claim(Course.SOAR)
    if abs(last - first) <= _STEADY * first or str(counted(first)) == str(counted(last)):
        return Claim(Course.STEADY)
    if last > first:
        return Claim(Course.RISE)
    is_unwanted = found.direction == "met" and not breeders.are_too_many
    return Claim(Course.STILL_FALL if is_unwanted else Course.FALL)


def _sure(found: Finding) -> Claim | None:
    if found.against:
        return found.against
    if found.checking and not (found.estimate and found.estimate.source == "counts"):
        return Claim(Sureness.CHECKING)
    if found.measure and found.estimate and (ends := found.estimate.ends):
        kind = Sureness.COUNTS if found.estimate.source == "counts" else Sureness.RANGES
        measure = Name(_(found.measure.value), most_words=MOST_WORDS)
        kind = Sureness.CLOSE_RANGE if found.is_close else kind
        return Claim(kind, measure=measure, low=ends[0], high=ends[1])
    if found.is_close:
        return Claim(Sureness.CLOSE)
    return None if found.is_firm else Claim(Sureness.LIKELY)


def _shared_figures(found: Finding) -> Mapping[str, Quantity | str]:
    hedge = _("probably") if found.agreement >= PROBABLE else _("possibly")
    is_sure = found.is_firm and found.agreement >= SURE
    figures: dict[str, Quantity | str] = {"probably": "" if is_sure else hedge}
    if breeders := found.breeders:
        first, last = breeders.counted(breeders.first), breeders.counted(breeders.last)
        figures |= {"who": breeders.name, "first": first, "last": last, "when": breeders.when}
    return figures


def said(claim: Claim, found: Finding | None = None) -> str:
    """One claim as a sentence. A panel can so say the very thing that the verdict does."""
    figures = {**(_shared_figures(found) if found else {"probably": ""}), **claim.figures}
    template = _(claim.kind.value)
    if not figures["probably"]:
        template = re.sub(r" \{probably\}|\{probably\} ", "", template)
    return capitalised(template.format(**figures))


def word_count(text: str) -> int:
    return len(text.split())


def verdict_from(
    found: Finding, assumed: Iterable[str] = (), screen_only: Iterable[str] = ()
) -> Verdict:
    """The finding in words, within `MOST_WORDS`.

    `assumed` are the sentences that fold away under it; empty ones are skipped. `screen_only` are
    further ones that speak of the screen, and which a brief leaves out.
    """
    parts = outline(found)
    headline = said(parts.headline, found)
    places = {"happens": parts.happens, "helps": parts.helps, "sure": parts.sure}
    if found.against:  # Evidence against the claim comes before any advice that rests on it.
        places["helps"] = places.pop("helps")
    points = {place: said(claim, found) for place, claim in places.items() if claim}
    limit = MOST_WORDS * (1 if current_language() == "en" else 1.25)
    spare = []
    if word_count(sentences(headline, *points.values())) > limit:
        # Long names can do this. What cautions the reader stays, and one other point folds.
        cautions = {"happens": found.falls_gravely, "sure": found.against or not found.is_firm}
        spare.append(points.pop(next(p for p in (*cautions, "helps") if not cautions.get(p))))
    hinge, on_screen = said(found.hinges_on, found) if found.hinges_on else "", tuple(screen_only)
    return Verdict(
        sentences(headline, *points.values()),
        found.tone,
        tuple(filter(None, dict.fromkeys([hinge, *spare, *assumed, *on_screen]))),
        finding=headline,
        breeders=found.breeders,
        forecasts=found.direction != "unanswered",
        screen_only=on_screen,
        further=tuple(points.values()),
        hinges_on=hinge,
        found=found,
    )


def for_a_reader(verdict: Verdict) -> Verdict:
    """Without what speaks of the screen, for someone who has only paper."""
    if verdict.found is None:
        return replace(verdict, assumed=verdict.assumed_on_paper)
    return verdict_from(replace(verdict.found, prompt=None), verdict.assumed_on_paper)


def why_it_lost(test: Test | None, aim: Aim = "last") -> str:
    """The test of `choose` that an option failed, for a table. Empty if it did not lose."""
    reasons = {
        "budget": _("Over the budget"),
        "gain": _("Adds no breeders"),
        "chance": _("Higher risk") if aim == "last" else _("Less likely to meet the goal"),
        "fewest": _("Numbers dip lower"),
        "last": _("Fewer at the end"),
        "cost": _("As good, but costs more"),
        "actions": _("As good, but more to do"),
    }
    return reasons[test] if test else ""


def range_text(estimate: Estimate) -> str:
    """Empty where it has no range to speak of."""
    if not (ends := estimate.ends):
        return ""
    return _("could be {low} to {high}", low=ends[0], high=ends[1])


def key_figure(label: str, estimate: Estimate, note: str = "") -> KeyFigure:
    """The best guess large, and its range beneath."""
    return KeyFigure(label, str(estimate.value), note, range_text(estimate))
