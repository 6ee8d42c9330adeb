"""What the records give, whether they are histories or known fates."""

from dataclasses import dataclass, field

from ._fitting import UNKNOWN, Limit, Rate

FEWEST_SEEN_AGAIN = 10
"""Or, for known fates, the fewest years at risk of all animals together."""
WIDEST = 0.5
"""An interval wider than this says too little to quote the estimate."""
FEWEST_YEARS_TO_VARY = 5


@dataclass(frozen=True)
class Candidate:
    """One of the models that are compared."""

    survival_by_year: bool
    detection_by_year: bool
    parameters: int
    minus_two_log_likelihood: float
    aicc: float | None
    survival: float | None = None
    """Where it is constant."""


@dataclass(frozen=True)
class PassersBy:
    """Whether newly marked adults are seen again less often than those seen before."""

    new_seen_again: float
    old_seen_again: float
    p_value: float
    """One-sided."""
    residents_survival: float | None
    """From each animal's second sighting on."""
    residents: Rate = field(repr=False)

    @property
    def are_likely(self) -> bool:
        return self.p_value < 0.025


@dataclass(frozen=True, kw_only=True)
class Results:
    """The estimates are None where the records are too thin."""

    survival: float | None = None
    survival_interval: tuple[float, float] | None = None
    survival_limit: Limit = ""
    detection: float | None = None
    detection_interval: tuple[float, float] | None = None
    first_year_survival: float | None = None
    first_year_interval: tuple[float, float] | None = None
    minus_two_log_likelihood: float | None = None
    yearly_survival: list[float | None] = field(default_factory=list)
    """From each year to the next. None for one that the records cannot separate."""
    variation: float | None = None
    share_seen_again: float | None = None
    """Of the adults seen in a year, those seen in the very next."""
    animals: int = 0
    seen_again: int = 0
    """All sightings after an animal's first."""
    models: list[Candidate] = field(default_factory=list)
    """The lowest AICc first."""
    passers_by: PassersBy | None = None
    adult: Rate = field(default=UNKNOWN, repr=False)
    young: Rate = field(default=UNKNOWN, repr=False)
    yearly: list[Rate] = field(default_factory=list, repr=False)

    @property
    def residents(self) -> Rate | None:
        """The survival of those that return, where passers-by make it the truer one to go by."""
        found = self.passers_by
        return found.residents if found and found.are_likely and found.residents.error else None


def is_quotable(rate: Rate) -> bool:
    interval = rate.interval()
    return rate.value is not None and (interval is None or interval[1] - interval[0] <= WIDEST)


def ranked(models: list[Candidate]) -> list[Candidate]:
    return sorted(models, key=lambda own: (own.aicc is None, own.aicc or 0, own.parameters))
