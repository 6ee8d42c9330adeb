"""One or two species with juveniles and adults. The life histories are Pfeiffer's."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import model_validator

from ..language import N_, _
from ..parameters import Parameters, Slider, parameter
from ..projection import horizon
from ..ranges import Ranged
from ..refusal import InputError

Plane = Literal[
    "adults", "ratio", "juveniles", "native", "invader", "young-native", "young-invader"
]
PLANES = {
    "adults": (1, 3),
    "ratio": (1, 3),
    "juveniles": (0, 2),
    "native": (0, 1),
    "invader": (2, 3),
    "young-native": (0, 3),
    "young-invader": (1, 2),
}
"""The coordinates of (j, a, j′, a′) that run across and up each slice."""
LIFE_HISTORIES = {1: (0.1, 0.1), 2: (0.1, 0.9), 3: (0.9, 0.1), 4: (0.9, 0.9)}
"""Adult survival and maturation."""


def _share(default: float, label: str, symbol: str, limits: tuple[float, float]) -> Any:
    slider = Slider(0.01, 0.99, 0.01)
    details = {"unit": N_("a year"), "symbol": symbol, "percent": True}
    return parameter(default, label, limits=limits, slider=slider, **details)


class Species(Parameters):
    juvenile_survival: float = _share(0.9, N_("Juvenile survival"), "s", (0.0001, 1))
    adult_survival: float = _share(0.1, N_("Adult survival"), "p", (0, 0.9999))
    maturation: float = _share(0.1, N_("Juveniles that mature"), "m", (0.0001, 1))
    fertility: float = parameter(
        9.5,
        N_("Fertility"),
        help=N_("Young for each adult a year, without crowding."),
        symbol="α",
        limits=(0, 1e6),
        slider=Slider(0, 20, 0.05),
    )
    crowding: float = parameter(
        0.8,
        N_("Crowding by its own kind"),
        help=N_("How much its own adults lower its fertility."),
        symbol="β",
        limits=(1e-6, 1000),
        slider=Slider(0.05, 2, 0.01),
    )
    competition: float = parameter(
        0.6,
        N_("Harm from the other species"),
        help=N_("How much the other species' adults lower its fertility."),
        symbol="γ",
        limits=(0, 1000),
        slider=Slider(0, 2, 0.01),
    )
    allee: float = parameter(
        0,
        N_("Trouble finding mates"),
        help=N_("The number of adults at which half find no mate (an Allee effect)."),
        symbol="θ",
        limits=(0, 1e9),
        slider=Slider(0, 3, 0.01),
        illustrative=True,
    )

    @property
    def staying(self) -> float:
        return self.juvenile_survival * (1 - self.maturation)

    @property
    def maturing(self) -> float:
        return self.juvenile_survival * self.maturation

    @property
    def juveniles_per_adult(self) -> float:
        """At any equilibrium."""
        return (1 - self.adult_survival) / self.maturing

    @property
    def least_fertility(self) -> float:
        """α_L: what just replaces the deaths."""
        return self.juveniles_per_adult * (1 - self.staying)


def life_history(number: int, **changes: float) -> dict[str, float]:
    """One of the paper's four, with five times its least fertility."""
    values = dict(zip(("adult_survival", "maturation"), LIFE_HISTORIES[number], strict=True))
    fertility = round(5 * Species.parse(values).least_fertility, 12)
    return values | {"fertility": fertility} | changes


CONTEST_START = (30, 3, 28, 6)


class Basins(Ranged):
    species: tuple[Species, ...] = parameter(
        ({"competition": 1}, {"competition": 1}),
        N_("Species"),
        help=N_("The native, then any invader."),
        max_length=2,
    )
    density: Literal["beverton-holt", "ricker"] = parameter(
        "beverton-holt",
        N_("How crowding acts"),
        symbol="D",
        choices={
            "beverton-holt": N_("Births level off (Beverton–Holt)"),
            "ricker": N_("Births crash (Ricker)"),
        },
    )
    initial: tuple[float, ...] = parameter(
        CONTEST_START,
        N_("Numbers at the start"),
        help=N_("Juveniles and adults of each species, per unit area. These are not head counts."),
        limits=(0, 1e12),
        max_length=4,
    )
    wanted: Literal["survival", "native"] = parameter(
        "survival",
        N_("The outcome wanted"),
        choices={"survival": N_("The native survives"), "native": N_("Only the native is left")},
    )
    plane: Plane = parameter(
        "adults",
        N_("The map shows"),
        choices={
            "adults": N_("Adults, with today's juveniles"),
            "ratio": N_("Adults, with juveniles in proportion"),
            "juveniles": N_("Juveniles, with today's adults"),
            "native": N_("Native juveniles and adults"),
            "invader": N_("Invader juveniles and adults"),
            "young-native": N_("Native juveniles, invader adults"),
            "young-invader": N_("Native adults, invader juveniles"),
        },
    )
    depth: int | None = parameter(
        None,
        N_("Depth of the proof"),
        help=N_("How many times the box is halved: by default 14 for one species and 20 for two."),
        limits=(2, 20),
        slider=Slider(8, 20, 1),
    )
    root_box: tuple[float, ...] | None = parameter(
        None,
        N_("Far corner of the box"),
        help=N_("By default 1.5 times each coordinate's largest value at an equilibrium."),
        limits=(1e-6, 1e15),
        max_length=4,
    )
    years: float = horizon(100, 500, 10_000)

    @property
    def monotone(self) -> bool:
        """More natives and fewer invaders now mean the same ever after."""
        return self.density == "beverton-holt"

    @property
    def proof_depth(self) -> int:
        return self.depth or (14 if len(self.species) == 1 else 20)

    @model_validator(mode="before")
    @classmethod
    def _start_of_one_species(cls, given: Any) -> Any:
        species = given.get("species") if isinstance(given, Mapping) else None
        alone = isinstance(species, list | tuple) and len(species) == 1
        return {"initial": CONTEST_START[:2], **given} if alone else given

    @model_validator(mode="after")
    def _two_numbers_a_species(self) -> Self:
        if not self.species:
            raise InputError(_("Species (species): give one or two."), "species")
        for name in ("initial", "root_box"):
            values, count = getattr(self, name), 2 * len(self.species)
            if values is not None and len(values) != count:
                wording = _(
                    "{label} ({name}) needs {count} numbers: juveniles and adults of each species."
                )
                label = _(self.declaration(name).label)
                raise InputError(wording.format(label=label, name=name, count=count), name)
        return self


def is_idealised(species: Species) -> bool:
    """Whether its life cycle is one of the paper's, but for one rate that a slider has moved."""
    cycle = Species.model_fields.keys() - {"fertility", "crowding", "competition", "allee"}
    papers = (Species.model_validate(life_history(number)) for number in LIFE_HISTORIES)
    return any(
        sum(getattr(species, name) != getattr(paper, name) for name in cycle) <= 1
        for paper in papers
    )
