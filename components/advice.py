"""For a page that writes its verdict's words itself. Refugia's own pages give a `Finding`."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from components.blocks import KeyFigure
from components.case import AnyCase
from components.finding import CLOSE, COLLAPSE, FIRM, Breeders, Claim, Finding, Tone
from components.uncertainty import firmness, spelled_interval
from components.verdict import Verdict
from components.wording import Course, outline, said
from model.falls import GRAVE_FALL
from model.language import _, sentences
from model.uncertainty import Uncertainty

MOST_SENTENCES = 3


def fall_sentence(breeders: Breeders) -> str:
    """How far the breeders fall, by the horizon and in the long run. Empty if neither is grave."""
    found = Finding(claim=Claim(Course.STEADY), direction="missed", breeders=breeders)
    if not (found.falls_gravely and (course := outline(found).happens)):
        return ""
    if breeders.why_lost and breeders.long_run == 0:
        cause = _("They die out because {cause}.", cause=breeders.why_lost)
        return sentences(said(course, found), cause)
    return said(course, found)


def judged(
    finding: str,
    *further: str,
    tone: Tone,
    breeders: Breeders | None,
    assumed: Iterable[str] = (),
) -> Verdict:
    """A verdict in which a grave fall of the breeders is stated, and is never good.

    `finding` answers the page's question in one sentence. The fall comes next, and then as many of
    the `further` sentences, in order, as fit within three. Empty ones are skipped. `breeders` is
    None only where there are none to follow. `assumed` folds away under the verdict.
    """
    fall = breeders.fall if breeders else 0.0
    if fall >= GRAVE_FALL and tone in ("good", "neutral"):
        tone = "bad" if fall >= COLLAPSE else "close"
    parts = filter(None, (finding, fall_sentence(breeders) if breeders else "", *further))
    kept, assumed = list(parts)[:MOST_SENTENCES], tuple(filter(None, assumed))
    return Verdict(sentences(*kept), tone, assumed, finding, breeders, further=kept[1:])


def verdict_with(case: AnyCase, verdict: Verdict, doubt: Uncertainty) -> Verdict:
    """With a point on how firm it is, and neither good nor bad unless it is firm enough.

    A bad verdict stays so if it is `bad_anyway`, or the breeders halve by the horizon.
    """
    if not (doubt.conclusion and verdict.forecasts):
        return verdict
    decisive = not (verdict.tone == "bad" and case.view.uncertainty.caveats.bad_anyway(case))
    halved = verdict.breeders and verdict.breeders.fall_to(verdict.breeders.last) >= COLLAPSE
    needed = {"good": FIRM, "bad": CLOSE}.get(verdict.tone, 0) if decisive and not halved else 0
    points = [*verdict.points, firmness(doubt, decisive=decisive)]
    return replace(
        verdict,
        text=sentences(verdict.headline, *points),
        tone="close" if doubt.agreement < needed else verdict.tone,
        assumed=(*verdict.assumed, *doubt.warnings),
        finding=verdict.headline,
        further=points,
    )


def figures_with(
    case: AnyCase, figures: Sequence[KeyFigure], doubt: Uncertainty
) -> list[KeyFigure]:
    """With a range under those that the view's `UncertaintyLabels` points to."""
    labels, ranged = case.view.uncertainty, list(figures)
    for place, interval in (
        (labels.figures.main, doubt.interval),
        (labels.figures.without_actions, doubt.interval_without_actions),
    ):
        if place is not None and interval and doubt.conclusion:
            spelled = _("could be {range}", range=spelled_interval(case, interval))
            ranged[place] = replace(ranged[place], range=spelled)
    return ranged
