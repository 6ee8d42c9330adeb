"""A page's answer in words."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from components.finding import Breeders, Finding, Tone


@dataclass(frozen=True)
class Verdict:
    """A headline and up to three points. `wording.verdict_from` makes one from a finding."""

    text: str
    """The whole: the headline, and then the points."""
    tone: Tone
    assumed: Sequence[str] = ()
    """Inputs that the answer rests on and that the user did not give, in a short sentence each."""
    finding: str = field(default="", compare=False)
    """The first sentence alone."""
    breeders: Breeders | None = field(default=None, compare=False)
    forecasts: bool = field(default=True, compare=False)
    """False where it declines to answer, so that nothing is said of how firm the answer is."""
    screen_only: Sequence[str] = field(default=(), compare=False)
    """Those of `assumed` that speak of the screen, and which a brief leaves out."""
    further: Sequence[str] = field(default=(), compare=False)
    """The sentences after the first, one by one."""
    hinges_on: str = field(default="", compare=False)
    """The one of `assumed` that could reverse the headline, and so is not folded away."""
    found: Finding | None = field(default=None, compare=False)
    """What it puts into words. None where a page wrote its own."""
    borrowed: bool = field(default=False, compare=False)
    """Whether `hinges_on` says that numbers which could pass for the user's are an example's."""

    @property
    def headline(self) -> str:
        return self.finding if self.finding and self.text.startswith(self.finding) else self.text

    @property
    def assumed_on_paper(self) -> list[str]:
        return [text for text in self.assumed if text not in self.screen_only]

    @property
    def points(self) -> list[str]:
        rest = self.text.removeprefix(self.headline).strip()
        return list(self.further) if " ".join(self.further) == rest else [rest] * bool(rest)
