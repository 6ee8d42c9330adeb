"""The hunting model's parameters. Defaults are Ruaro's, for the Utila spiny-tailed iguana."""

from typing import ClassVar, Literal, Self

from ..field_data import Survey, start_from_parameter, surveys_parameter
from ..fitting import MAX_OBSERVATIONS
from ..language import N_
from ..parameters import Slider, parameter
from ..projection import calendar_year, horizon
from ..ranges import Ranged

SURVEYS = ((2000, 1.2), (2006, 0.96), (2011, 0.6))
CENSUS = (2017, 3000, 6000)
"""The year, and the least and most adults of both sexes."""
UTILAS_OWN = {"adults_low", "adults_high", "start_year", "observations", "surveys"}

Fitted = Literal[
    "effort",
    "effort_growth",
    "birth_rate",
    "death_rate",
    "delay",
    "year_round_males",
    "year_round_females",
    "sex_ratio",
    "enforcement_cut",
    "year_round",
    "each_sex",
]
FITTED = {
    "effort": N_("Breeding females hunted"),
    "effort_growth": N_("Growth of hunting"),
    "birth_rate": N_("Daughters reaching breeding age"),
    "death_rate": N_("Natural death rate"),
    "delay": N_("Time to mature"),
    "year_round_males": N_("Males hunted all year"),
    "year_round_females": N_("Females hunted all year"),
    "sex_ratio": N_("Females per male at the start"),
    "enforcement_cut": N_("Cut in hunting"),
    "year_round": N_("Both sexes hunted all year"),
    "each_sex": N_("Each sex hunted, separately"),
}


class Hunting(Ranged):
    effort: float = parameter(
        0.077,
        FITTED["effort"],
        help=N_(
            "The share of females caught as they come to breed, in the first year. Their young "
            "are lost with them."
        ),
        unit=N_("a year"),
        symbol="h₀",
        limits=(0, 1),
        slider=Slider(0, 0.3, 0.001),
        percent=True,
        choice=True,
    )
    effort_growth: float = parameter(
        0,
        FITTED["effort_growth"],
        help=N_("How fast hunting increases from year to year. At zero it stays the same."),
        unit=N_("a year"),
        symbol="a",
        limits=(0, 5),
        slider=Slider(0, 0.3, 0.001),
        percent=True,
    )
    birth_rate: float = parameter(
        0.11,
        FITTED["birth_rate"],
        help=N_(
            "The birth rate, counting only daughters that live to breed, and so far fewer than "
            "the young born. As many sons are added."
        ),
        unit=N_("per female a year"),
        symbol="b",
        limits=(0, 20),
        slider=Slider(0, 0.5, 0.005),
    )
    death_rate: float = parameter(
        0.04,
        FITTED["death_rate"],
        help=N_(
            "Of adults, without hunting. A yearly survival of 90% is a rate of about 0.1. The "
            "paper uses 0.04, but its own survival figures suggest 0.078."
        ),
        unit=N_("a year"),
        symbol="μ",
        limits=(0, 5),
        slider=Slider(0, 0.3, 0.001),
    )
    delay: float = parameter(
        0,
        FITTED["delay"],
        help=N_("Years from mating until the young count as adults."),
        unit=N_("years"),
        symbol="τ",
        limits=(0, 50),
        slider=Slider(0, 10, 0.5),
    )
    mating: Literal["females", "harmonic", "geometric", "minimum"] = parameter(
        "females",
        N_("What limits mating"),
        symbol="Λ",
        choices={
            "females": N_("Females alone"),
            "harmonic": N_("Both sexes (harmonic mean)"),
            "geometric": N_("Both sexes (geometric mean)"),
            "minimum": N_("The scarcer sex"),
        },
    )
    year_round_males: float = parameter(
        0,
        FITTED["year_round_males"],
        unit=N_("a year"),
        symbol="gₘ",
        limits=(0, 5),
        slider=Slider(0, 0.3, 0.001),
        percent=True,
        choice=True,
    )
    year_round_females: float = parameter(
        0,
        FITTED["year_round_females"],
        unit=N_("a year"),
        symbol="g_f",
        limits=(0, 5),
        slider=Slider(0, 0.3, 0.001),
        percent=True,
        choice=True,
    )
    adults_low: float = parameter(57823, N_("Adults at the start, low"), limits=(0, 1e12))
    adults_high: float = parameter(93826, N_("Adults at the start, high"), limits=(0, 1e12))
    sex_ratio: float = parameter(
        1.2, FITTED["sex_ratio"], limits=(0, 100), slider=Slider(0.1, 3, 0.05)
    )
    enforcement_year: float | None = calendar_year(
        None,
        N_("Enforcement starts in"),
        2000,
        2050,
        help=N_("From this year hunting stops growing, and is cut."),
        illustrative=True,
        choice=True,
    )
    enforcement_cut: float = parameter(
        0,
        FITTED["enforcement_cut"],
        help=N_("The share of the hunting that enforcement prevents."),
        limits=(0, 1),
        slider=Slider(0, 1, 0.01),
        percent=True,
        illustrative=True,
        choice=True,
    )
    start_year: float = calendar_year(2000, N_("First year"), 1950, 2050)
    years: float = horizon(50, 150)
    observations: tuple[tuple[float, float], ...] = parameter(
        SURVEYS,
        N_("Observations"),
        help=N_("Rows of a year and the females per male seen in it."),
        limits=(0, 5000),
        max_length=MAX_OBSERVATIONS,
    )
    fit: Fitted | None = parameter(None, N_("Parameter to fit"), choices=FITTED)
    year_round_cut: float = parameter(
        0,
        N_("Cut in year-round hunting"),
        help=N_("On the page, “Cut in hunting” sets this too."),
        limits=(0, 1),
        slider=Slider(0, 1, 0.01),
        percent=True,
        illustrative=True,
        choice=True,
    )
    surveys: tuple[Survey, ...] = surveys_parameter()
    start_from: Literal["first_survey", "given"] = start_from_parameter()
    fitted_together: ClassVar = {
        "year_round": ("year_round_females", "year_round_males"),
        "each_sex": ("year_round_females",),
    }
    fitted_beside: ClassVar = {"each_sex": "year_round_males"}
    """A second rate that is left free, where the surveys tell the sexes apart."""

    @property
    def is_utila(self) -> bool:
        """Whether the start, the surveys and the kind of hunting are the island's."""
        only_all_year = self.hunted_all_year and not self.effort
        return not (only_all_year or self.differences().keys() & UTILAS_OWN)

    @property
    def starts_at_census(self) -> bool:
        """Whether it is the island's iguana, followed from its count and not from 2000."""
        start = (self.start_year, self.adults_low, self.adults_high)
        return start == CENSUS and self.observations == SURVEYS

    @property
    def judged_at_nests(self) -> bool:
        """Whether the limit that matters is on nesting females, or else on females all year."""
        unhunted_iguana = self.starts_at_census and not self.hunted_all_year
        return bool(self.effort) or self.is_utila or unhunted_iguana

    @property
    def hunted_all_year(self) -> bool:
        return bool(self.year_round_males or self.year_round_females)

    @property
    def hunted(self) -> bool:
        return bool(self.effort) or self.hunted_all_year

    @property
    def hunting_rises(self) -> bool:
        """Whether it rises with no enforcement to stop it."""
        return self.enforcement_year is None and bool(self.effort_growth) and 0 < self.effort < 1

    def year_round(self, *, enforced: bool = True) -> tuple[float, float]:
        """The year-round hunting of males and of females: in the end, or before enforcement."""
        left = 1 - self.year_round_cut if enforced and self.enforcement_year is not None else 1
        return left * self.year_round_males, left * self.year_round_females

    def deaths(self, effort: float = 0.0, *, enforced: bool = True) -> tuple[float, float]:
        """The death rates of males and of females, with this hunting at the nests."""
        males, females = self.year_round(enforced=enforced)
        return self.death_rate + males, self.death_rate + females + effort

    def cut_by(self, cut: float) -> Self:
        """A copy in which enforcement prevents this share of every kind of hunting."""
        return self.model_copy(update={"enforcement_cut": cut, "year_round_cut": cut})
