"""What every verdict is built with, so that the rules of docs/advice.md hold on any page."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from components.blocks import Tone, Verdict
from components.populations import animals
from model import falls
from model.language import _, number, percent, sentences

GRAVE_FALL = falls.GRAVE_FALL
"""From this fall in breeders on, no verdict is good."""
COLLAPSE = 0.5
"""From this fall on, a verdict that would have been good is bad."""
MOST_SENTENCES = 3


@dataclass(frozen=True, kw_only=True)
class Breeders:
    """The animals that a verdict speaks of: mature ones, or females where the model has sexes."""

    name: str
    """For the middle of a sentence, with the unit if it is no head count: "females per hectare"."""
    first: float
    last: float
    """At the horizon, in the typical future."""
    when: str
    """The horizon, for the middle of a sentence: "by 2050", or "in 50 years"."""
    long_run: float | None = None
    """The level that they go to, which is 0 if they die out. None if unknown or without limit."""
    whole: bool = True
    """False for a density, which is shown with its decimals."""
    why_lost: str = ""
    """Why they die out after the horizon, as a clause to follow "because"."""

    def fall_to(self, level: float | None) -> float:
        """The share of the first number that is lost on the way to `level`; 0 for a rise."""
        if level is None or not math.isfinite(level) or not self.first > 0:
            return 0.0
        return max(0.0, 1 - level / self.first)

    @property
    def fall(self) -> float:
        """The greater of the falls by the horizon and in the long run."""
        return max(self.fall_to(self.last), self.fall_to(self.long_run))


def fall_sentence(breeders: Breeders) -> str:
    """How far the breeders fall, by the horizon and in the long run. Empty if neither is grave."""
    soon, later = breeders.fall_to(breeders.last), breeders.fall_to(breeders.long_run)
    spelled = animals if breeders.whole else number
    facts = {"who": breeders.name, "when": breeders.when, "first": spelled(breeders.first)}
    if soon >= GRAVE_FALL:
        share = _share_lost(min(soon, 1 - 1e-9) if breeders.last else soon)
        facts |= {"share": share, "last": spelled(breeders.last)}
        if breeders.why_lost and later == 1 and soon < COLLAPSE:
            return _(
                "The number of {who} falls by {share} {when}, from {first} to {last}, and later "
                "to zero, because {cause}.",
                cause=breeders.why_lost,
                **facts,
            )
        if later >= soon + 0.1 and (breeders.long_run or soon < COLLAPSE):
            return _(
                "The number of {who} falls by {share} {when}, from {first} to {last}, and by "
                "{later} in the long run.",
                later=_share_lost(later),
                **facts,
            )
        return _("The number of {who} falls by {share} {when}, from {first} to {last}.", **facts)
    if later < GRAVE_FALL:
        return ""
    if not breeders.long_run and breeders.why_lost:
        return _(
            "The number of {who} goes from {first} to {last} {when}, but later falls to zero, "
            "because {cause}.",
            last=spelled(breeders.last),
            cause=breeders.why_lost,
            **facts,
        )
    if not breeders.long_run:
        return _(
            "The number of {who} goes from {first} to {last} {when}, and in the long run falls by "
            "100%.",
            last=spelled(breeders.last),
            **facts,
        )
    return _(
        "In the long run the number of {who} falls by {share}, from {first} to {last}.",
        share=_share_lost(later),
        last=spelled(breeders.long_run),
        **facts,
    )


def _share_lost(share: float) -> str:
    """Past one part in a thousand, further nines tell nobody anything."""
    return _("over {share}", share=percent(0.999, 3)) if 0.999 < share < 1 else percent(share)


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
    None only where there are none to follow. `assumed` is shown beside the verdict.
    """
    fall = breeders.fall if breeders else 0.0
    if fall >= GRAVE_FALL and tone in ("good", "neutral"):
        tone = "bad" if fall >= COLLAPSE else "close"
    parts = filter(None, (finding, fall_sentence(breeders) if breeders else "", *further))
    text = sentences(*list(parts)[:MOST_SENTENCES])
    return Verdict(text, tone, tuple(filter(None, assumed)), finding, breeders)
