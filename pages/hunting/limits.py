"""The limit on hunting and the females' low point, as every sentence of the page gives them."""

from components.cache import cached
from components.finding import Claim, Kind
from components.quantities import Share
from model import hunting
from model.hunting.limits import Limit
from model.hunting.low_point import LowPoint, low_point_of
from model.hunting.parameters import Hunting
from model.language import N_, _, rounded_down


class Start(Kind):
    NO_FEMALES = N_("There are no females at the start, so nothing can breed.")


NO_FEMALES = Claim(Start.NO_FEMALES)


class RoundedDown(Share):
    """A limit, spelled so that hunting at the figure shown can be borne."""

    def __str__(self) -> str:
        return str(Share(rounded_down(self.value, self.digits), self.digits))


def quarry(limit: Limit) -> str:
    return _("breeding females") if limit.at_nests else _("females")


def figures(limit: Limit, digits: int = 2) -> tuple[Share, Share]:
    """The hunting and its limit, or 0 for none, with the digits that keep them in order."""
    digits = limit.digits_needed(digits)
    return Share(limit.hunted, digits), RoundedDown(limit.bearable or 0.0, digits)


def low_point(p: Hunting) -> LowPoint:
    """For a start with females."""
    return cached(_low_point, p.exact())


def _low_point(p: Hunting) -> LowPoint:
    return low_point_of(p, cached(hunting.run, p).series)
