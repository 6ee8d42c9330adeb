"""What a page finds to be so, as data. `components.wording` puts it into words.

The rules of advice that can be told from a finding alone are applied here. See docs/advice.md.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any, Literal, Self

from components.quantities import Amount, Count, Measured, Quantity, Span, When
from model.catalogue import Array
from model.choice import Prospect
from model.falls import GRAVE_FALL

COLLAPSE = 0.5
"""A fall in breeders from which a page should lead with it, and call it bad."""
SURE = 0.95
"""From this agreement on, a claim holds across its figure's range, and needs no "probably"."""
FIRM = 0.85
"""From this agreement on, a claim can be good."""
CLOSE = 0.75
"""Below this agreement the call is close, whichever way it goes."""
PROBABLE = 0.6
"""The least agreement for which a claim is "probably" so, and not just "possibly"."""

Tone = Literal["good", "close", "bad", "neutral"]
Direction = Literal["met", "short", "missed", "unsettled", "unanswered"]
"""Where the headline's claim leaves the goal: met; a little `short` of it; missed; `unsettled`
where the evidence points both ways; `unanswered` where something is lacking to ask at all."""


class Kind(Enum):
    """The kinds of claim that a page can make. Each is declared with its sentence, in `N_`.

    A sentence has at most 20 words once filled in, and about 14 is better. Besides the claim's own
    figures it may use the breeders' {who}, {first}, {last} and {when}, and {probably}, which is
    empty unless the finding is in doubt. Its first letter is made a capital.
    """


@dataclass(frozen=True, init=False)
class Claim:
    """One thing that is so, and the figures that go with it."""

    kind: Kind
    figures: Mapping[str, Quantity]

    def __init__(self, kind: Kind, /, **figures: Quantity) -> None:
        vars(self).update(kind=kind, figures=figures)


@dataclass(frozen=True, kw_only=True)
class Breeders:
    """The animals that a verdict speaks of: mature ones, or females where the model has sexes."""

    name: str
    """For the middle of a sentence, with the unit if it is no head count: "females per hectare"."""
    first: float
    last: float
    """At the horizon, in the typical future."""
    when: When | str
    """The horizon. As text, it is for the middle of a sentence: "by 2050"."""
    long_run: float | None = None
    """The level that they go to, which is 0 if they die out. None if unknown or without limit."""
    whole: bool = True
    """False for a density, which is shown with its decimals."""
    are_too_many: bool = False
    """Whether the goal is fewer of them. A fall is then no cause for alarm."""
    why_lost: str = ""
    """For `advice.judged`: why they die out after the horizon, as a clause to follow "because"."""
    lowest: float | None = None
    """The fewest on the way, where they may dip and recover."""
    spread: tuple[float, float] | None = None
    """Between which `last` lies in 9 futures of 10."""

    @classmethod
    def along(cls, counts: Array, name: str, years: float, **more: Any) -> Self:
        """From their numbers over the next so many `years`. `more` are further fields."""
        first, last = float(counts[0]), float(counts[-1])
        return cls(name=name, first=first, last=last, when=When(Span(years)), **more)

    def fall_to(self, level: float | None) -> float:
        """The share of the first number that is lost on the way to `level`; 0 for a rise."""
        if level is None or not math.isfinite(level) or not self.first > 0:
            return 0.0
        return max(0.0, 1 - level / self.first)

    @property
    def fall(self) -> float:
        """The greatest of the falls on the way, by the horizon and in the long run."""
        return max(map(self.fall_to, (self.lowest, self.last, self.long_run)))

    def counted(self, number: float, digits: int = 3) -> Count | Amount:
        if not self.whole:
            return Amount(number, digits)
        return Count(round(number) if number < 1 else number, digits)  # Never "about < 1".


@dataclass(frozen=True)
class Estimate:
    """A figure at the values set, and the range in which it very likely lies."""

    value: Measured
    interval: tuple[float, float] | None = None
    """In the same unit."""
    source: Literal["ranges", "counts"] = "ranges"
    """The evidence that the interval rests on."""

    @property
    def ends(self) -> tuple[Measured, Measured] | None:
        """The interval, to no more digits than tell its ends apart. None if nothing does."""
        ends: tuple[float, ...] = self.interval or ()
        if isinstance(self.value, Count):
            ends = tuple(0 if end < 1 else end for end in ends)
        for digits in range(2, 5) if ends else ():
            low, high = (replace(self.value, value=end, digits=digits) for end in ends)
            if str(low) != str(high):
                return low, high
        return None


@dataclass(frozen=True, kw_only=True)
class Finding:
    """One answer about one subject. Its only texts are the names of things."""

    claim: Claim
    """The answer to the page's question: the headline."""
    direction: Direction
    breeders: Breeders | None = None
    """The subject. None only where there are none to follow."""

    course: Claim | None = None
    """What happens, or why, where that tells more than the breeders' numbers now and later. It
    gives way to a grave fall that no claim states."""
    action: Claim | None = None
    """What would help most, and what it gives against doing nothing."""
    prompt: Claim | None = None
    """What to do next on the screen, where there is no action. A brief leaves it out."""

    measure: Kind | None = None
    """What the deciding figure is, declared with its name: "the limit"."""
    estimate: Estimate | None = None
    """The deciding figure."""
    agreement: float = 1.0
    """The share of the values within the ranges for which the claim holds."""
    narrow: bool = False
    """Whether the claim holds by a small margin, where there are no ranges to tell."""
    checking: bool = False
    """Whether the ranges are still to be tried."""
    against: Claim | None = None
    """Evidence that the claim does not account for, such as a count. It is never green."""

    hinges_on: Claim | None = None
    """The one assumption that could reverse the claim. The others fold away."""
    prospect: Prospect | None = None
    """What a comparison ranks it by, where that is more than the breeders at the horizon."""
    background: Sequence[Claim] = ()
    """What else a brief must say, having no tabs: the counted trend, a fall after the horizon."""
    recommended: tuple[str, Mapping[str, Any]] | None = None
    """Another plan that a claim advises: its name, and the changes that give it. A brief on this
    scenario alone sets that one beside it, so as to chart what it recommends."""

    @property
    def is_close(self) -> bool:
        return self.narrow or self.agreement < CLOSE

    @property
    def is_firm(self) -> bool:
        return not self.narrow and self.agreement >= FIRM

    @property
    def falls_gravely(self) -> bool:
        breeders = self.breeders
        return bool(breeders and not breeders.are_too_many and breeders.fall >= GRAVE_FALL)

    @property
    def tone(self) -> Tone:
        """Green only for a goal that is firmly met, and red only for one that is clearly missed."""
        match self.direction:
            case "met":
                clear = self.is_firm and not (self.falls_gravely or self.against)
                return "good" if clear else "close"
            case "missed":
                return "close" if self.is_close else "bad"
            case "short":
                return "close"
        return "close" if self.against else "neutral"
