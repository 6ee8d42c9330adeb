"""The habitat model's parameters. Defaults are Ruaro's, for the Utila spiny-tailed iguana."""

from typing import Any, Literal, Self

from pydantic import model_validator

from ..field_data import Survey, start_from_parameter, surveys_parameter
from ..fitting import MAX_OBSERVATIONS
from ..language import N_, _
from ..parameters import Slider, parameter
from ..projection import calendar_year, horizon
from ..ranges import Ranged
from ..refusal import InputError

CENSUS = (2017, 1500, 3000)
"""The year, and the least and most adult females."""
SURVEYED = {
    "females_low": CENSUS[1],
    "females_high": CENSUS[2],
    "eggs_low": 8400,
    "eggs_high": 16800,
    "swamp_area": 8,
    "swamp_loss_rate": 0.17,
    "beach_area": 0.8,
    "beach_loss_rate": 0.017,
}
"""The iguana in 2017, with one clutch for each female. Ruaro (2019, chapter 5) reports under 8 km²
of swamp, from 10.91 in 2000. The beach is illustrative: it loses the same share."""

Fitted = Literal[
    "response",
    "swamp_loss_rate",
    "beach_loss_rate",
    "death_rate",
    "recruitment",
    "clutch",
    "delay",
    "response_delay",
    "swamp_restoration_rate",
    "beach_restoration_rate",
]
FITTED = {
    "response": N_("Extra deaths from clearing"),
    "swamp_loss_rate": N_("Living habitat lost"),
    "beach_loss_rate": N_("Breeding habitat lost"),
    "death_rate": N_("Natural death rate"),
    "recruitment": N_("Young that become adults"),
    "clutch": N_("Female young per female"),
    "delay": N_("Time to mature"),
    "response_delay": N_("Lag of the extra deaths"),
    "swamp_restoration_rate": N_("Living habitat restored"),
    "beach_restoration_rate": N_("Breeding habitat restored"),
}


def _area_rate(default: float, name: str, most: float, **details: Any) -> Any:
    slider = Slider(0, most, most / 100)
    unit = N_("km² a year")
    return parameter(default, FITTED[name], unit=unit, limits=(0, 1e4), slider=slider, **details)


def _density(default: float, label: str, symbol: str) -> Any:
    return parameter(default, label, unit=N_("per km²"), symbol=symbol, limits=(1e-3, 1e12))


def _lag(name: str, symbol: str, help: str) -> Any:
    details = {"unit": N_("years"), "limits": (0, 50), "slider": Slider(0, 10, 0.5)}
    return parameter(0, FITTED[name], help=help, symbol=symbol, **details)


class Habitat(Ranged):
    recruitment: float = parameter(
        0.02,
        FITTED["recruitment"],
        unit=N_("a year"),
        symbol="b",
        limits=(0, 10),
        slider=Slider(0, 0.1, 0.001),
        percent=True,
    )
    clutch: float = parameter(
        5.6,
        FITTED["clutch"],
        unit=N_("a year"),
        symbol="r",
        limits=(0, 1000),
        slider=Slider(0, 15, 0.1),
    )
    death_rate: float = parameter(
        0.04,
        FITTED["death_rate"],
        unit=N_("a year"),
        symbol="μ",
        limits=(0, 10),
        slider=Slider(0, 0.3, 0.001),
    )
    delay: float = _lag("delay", "τ", N_("Years from birth to adulthood."))
    response_delay: float = _lag(
        "response_delay", "τ₁", N_("Years from clearing until it shows in deaths.")
    )
    response: float = parameter(
        10.5,
        FITTED["response"],
        help=N_(
            "How strongly clearing kills adults, besides taking their room. At 0 it kills none. At "
            "1, clearing 0.7 km² a year where they live doubles the death rate. The paper chose "
            "10.5 to match its count; nobody measured it."
        ),
        unit=N_("per km²/year"),
        symbol="k",
        limits=(0, 100),
        slider=Slider(0, 15, 0.05),
    )
    swamp_area: float = parameter(
        10.91, N_("Living habitat at the start"), unit=N_("km²"), symbol="A_S", limits=(1e-3, 1e6)
    )
    beach_area: float = parameter(
        1.09, N_("Breeding habitat at the start"), unit=N_("km²"), symbol="A_B", limits=(1e-3, 1e6)
    )
    swamp_loss_rate: float = _area_rate(0.27, "swamp_loss_rate", 1, symbol="L")
    beach_loss_rate: float = _area_rate(0.0436, "beach_loss_rate", 0.1)
    loss_end_year: float = calendar_year(2020, N_("Clearing stops in"), 2000, 2060, choice=True)
    swamp_restoration_rate: float = _area_rate(
        0,
        "swamp_restoration_rate",
        0.5,
        help=N_("After clearing stops, up to the first area."),
        illustrative=True,
        choice=True,
    )
    beach_restoration_rate: float = _area_rate(
        0,
        "beach_restoration_rate",
        0.1,
        help=N_("After clearing stops, up to the first area."),
        illustrative=True,
        choice=True,
    )
    swamp_density_low: float = _density(4962, N_("Room for females, low"), "D_S")
    swamp_density_high: float = _density(7130, N_("Room for females, high"), "D_S")
    beach_density_low: float = _density(113863, N_("Room for young, low"), "D_B")
    beach_density_high: float = _density(216884, N_("Room for young, high"), "D_B")
    females_low: float = parameter(28912, N_("Females at the start, low"), limits=(0, 1e12))
    females_high: float = parameter(46913, N_("Females at the start, high"), limits=(0, 1e12))
    eggs_low: float = parameter(124111, N_("Female young at the start, low"), limits=(0, 1e12))
    eggs_high: float = parameter(236403, N_("Female young at the start, high"), limits=(0, 1e12))
    start_year: float = calendar_year(2000, N_("First year"), 1950, 2050)
    years: float = horizon(50, 150)
    observations: tuple[tuple[float, float, float], ...] = parameter(
        (CENSUS,),
        N_("Observations"),
        help=N_("Rows of a year and the low and high counts of adult females in it."),
        limits=(0, 1e12),
        max_length=MAX_OBSERVATIONS,
    )
    fit: Fitted | None = parameter(None, N_("Parameter to fit"), choices=FITTED)
    surveys: tuple[Survey, ...] = surveys_parameter()
    start_from: Literal["first_survey", "given"] = start_from_parameter()

    @model_validator(mode="after")
    def _counts_in_order(self) -> Self:
        for row, (_year, low, high) in enumerate(self.observations, 1):
            if low > high:
                wording = _("Observations, row {row}: the low count is above the high one.")
                raise InputError(wording.format(row=row), "observations")
        return self
