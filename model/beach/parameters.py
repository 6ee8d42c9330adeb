"""A beach's nests, its two curves, and what warms or cools it."""

from typing import Annotated

from pydantic import StringConstraints, field_validator

from ..language import N_, _, number
from ..parameters import Slider, parameter
from ..projection import horizon
from ..ranges import Ranged
from ..refusal import InputError
from .curves import CURVES

MAX_NESTS = 2000
MAX_NAME = 100
ASSUMED_EGGS = 100
"""In a nest that is read from a file which does not give its eggs."""
HOTTEST = 60
"""In °C. No sand at a nest's depth is hotter, and no nest in °F is cooler."""
EXAMPLE_NESTS = ((29.4, 600), (30.5, 1500), (31.2, 2600), (31.7, 2200), (32.2, 1100))
_DEGREES = N_("°C")


class Beach(Ranged):
    nests: tuple[tuple[float, float], ...] = parameter(
        EXAMPLE_NESTS,
        N_("Nests"),
        help=N_(
            "Rows of a temperature in °C, in the middle third of incubation, and the eggs at it: "
            "single nests, months or zones."
        ),
        limits=(0, 1e9),
        illustrative=True,
        max_length=MAX_NESTS,
    )
    nest_names: tuple[Annotated[str, StringConstraints(max_length=MAX_NAME)], ...] = parameter(
        (),
        N_("Names of the nests"),
        help=N_("Optional: one for each row of nests, in the same order."),
        max_length=MAX_NESTS,
    )
    pivotal_temperature: float = parameter(
        CURVES["loggerhead"].pivotal_temperature,
        N_("Pivotal temperature"),
        help=N_("A nest at this temperature gives as many sons as daughters."),
        unit=_DEGREES,
        symbol="P",
        limits=(20, 40),
        slider=Slider(27, 32, 0.01),
        former_default=29.36,
    )
    transitional_range: float = parameter(
        CURVES["loggerhead"].transitional_range,
        N_("Span that gives both sexes"),
        help=N_(
            "The transitional range: the degrees between a nest with 5% daughters and one with 95%."
        ),
        unit=_DEGREES,
        symbol="TRT",
        limits=(0.01, 20),
        slider=Slider(0.2, 6, 0.01),
        former_default=4.38,
    )
    metabolic_heat: float = parameter(
        0,
        N_("Heat from the eggs"),
        help=N_(
            "Growing eggs warm their nest. Add about 0.5 °C if the temperatures are of bare sand, "
            "and nothing if they were taken among the eggs."
        ),
        unit=_DEGREES,
        limits=(0, 5),
        slider=Slider(0, 2, 0.05),
    )
    logger_error: float = parameter(
        0,
        N_("Logger's error"),
        help=N_("Added to every temperature. Press ± to give the accuracy that the maker states."),
        unit=_DEGREES,
        limits=(-5, 5),
        slider=Slider(-1, 1, 0.05),
    )
    warming: float = parameter(
        0,
        N_("Nests warm by"),
        help=N_("Added to every nest. The answer is for a season once this warming is reached."),
        unit=_DEGREES,
        limits=(-10, 20),
        slider=Slider(0, 4, 0.05),
    )
    warming_years: float = parameter(
        50,
        N_("Time the warming takes"),
        unit=N_("years"),
        limits=(0, 2000),
        slider=Slider(0, 200, 1),
        illustrative=True,
    )
    shaded_share: float = parameter(
        0,
        N_("Nests shaded"),
        help=N_("The same share of the eggs is shaded in every nest, month or zone."),
        limits=(0, 1),
        slider=Slider(0, 1, 0.01),
        percent=True,
        choice=True,
    )
    shade_cooling: float = parameter(
        0.6,
        N_("Shade cools a nest by"),
        help=N_("Esteban and others (2018) measured 0.6 °C. Measure your own shade if you can."),
        unit=_DEGREES,
        limits=(0, 15),
        slider=Slider(0, 3, 0.05),
    )
    wanted_male_share: float = parameter(
        0.1,
        N_("Sons wanted"),
        help=N_("As a share of the live hatchlings. Nobody knows how few sons are enough."),
        limits=(0, 0.99),
        slider=Slider(0.01, 0.5, 0.01),
        percent=True,
        choice=True,
        illustrative=True,
    )
    best_hatching: float = parameter(
        0.86,
        N_("Eggs that hatch in a cool nest"),
        symbol="H",
        limits=(0.01, 1),
        slider=Slider(0.3, 1, 0.01),
        percent=True,
        illustrative=True,
    )
    lethal_temperature: float = parameter(
        32.7,
        N_("Heat that halves hatching"),
        unit=_DEGREES,
        symbol="L",
        limits=(25, 45),
        slider=Slider(31, 36, 0.05),
        illustrative=True,
    )
    hatching_steepness: float = parameter(
        1.7,
        N_("How sharply hatching falls"),
        help=N_("The higher it is, the fewer degrees lie between a sound nest and a dead one."),
        symbol="b",
        limits=(0.1, 10),
        slider=Slider(0.5, 4, 0.1),
        illustrative=True,
    )
    years: float = horizon(100, 200)
    total_nests: float | None = parameter(
        None,
        N_("Nests on the whole beach"),
        help=N_(
            "In a season, if the table is a sample with a row for each nest. The hatchlings are "
            "then those of the whole beach. Leave it empty if the table holds all the eggs."
        ),
        limits=(1, 1e7),
    )

    @property
    def is_example(self) -> bool:
        """Whether the nests are still the illustrative ones."""
        return self.nests == EXAMPLE_NESTS

    @property
    def names(self) -> list[str]:
        """One for each row of nests; empty where none was given."""
        return [*self.nest_names, *[""] * len(self.nests)][: len(self.nests)]

    @field_validator("nests")
    @classmethod
    def _could_be_nests(
        cls, nests: tuple[tuple[float, float], ...]
    ) -> tuple[tuple[float, float], ...]:
        for row, (temperature, _eggs) in enumerate(nests, 1):
            if temperature > HOTTEST:
                wording = _(
                    "Nests, row {row}: no nest is at {temperature} °C. Give the temperature first, "
                    "in °C and not °F, and then the eggs."
                )
                message = wording.format(row=row, temperature=number(temperature, 6))
                raise InputError(message, f"nests.{row - 1}.0")
        if sum(eggs for _temperature, eggs in nests) < 1:
            raise InputError(_("The nests must hold at least one egg between them."), "nests")
        return nests
