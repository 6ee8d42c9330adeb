"""The stage matrix's parameters: a species or the user's own matrix, its rates, and actions."""

import math
import re
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import StringConstraints, model_validator

from ..language import N_, _, number, significant
from ..life_history import LifeHistory
from ..parameters import Slider, parameter, quoted
from ..population import (
    Series,
    Unit,
    check_counts,
    counts_parameter,
    life_history_parameter,
    present_number_parameter,
    unit_parameter,
)
from ..projection import horizon
from ..ranges import Ranged
from ..refusal import InputError
from .species import IGUANA_VALUES, SPECIES

Table = tuple[tuple[float, ...], ...]
Preset = Literal[
    "iguana",
    "iguana-published",
    "tortoise",
    "loggerhead",
    "loggerhead-crouse1987",
    "desert-tortoise-med-high",
    "killer-whale",
    "hudsonia",
]
MAX_STAGES, MAX_STAGE_NAME = 200, 300
MAX_ENTRY = 1e12
ROUNDED_BIRTHS = 1 + 1.000001e-6
"""Births up to this many times their entry, a millionth above it, are rounding."""
HOUR = 0.0001
"""In years, rounded down."""
MAX_STEPS = 40_000
MAX_STAGE_STEPS = 4_000_000
RATE_KEY = re.compile(r"(move|births)-([1-9]\d{0,2})-([1-9]\d{0,2})")
"""Names one rate: its kind, the stage that it is from, and the stage that it is to."""
STAGE_KEY = re.compile(r"(survival|matures)-([1-9]\d{0,2})")
"""Names a stage's whole survival, or the share of its survivors that leave it."""


def table(default: Any, label: str, help: str) -> Any:
    return parameter(default, label, help=help, limits=(0, MAX_ENTRY), max_length=MAX_STAGES)


def stage_number(default: int | None, label: str) -> Any:
    return parameter(default, label, help=N_("Stages count from 1."), limits=(1, MAX_STAGES))


def share(default: float, label: str, help: str = "", **details: Any) -> Any:
    slider = details.pop("slider", Slider(0, 1, 0.01))
    return parameter(
        default, label, help=help, limits=(0, 1), slider=slider, percent=True, **details
    )


def _survival(index: int, label: str) -> Any:
    help = N_("The share that lives through half a year: 88% twice over is 77% a year.")
    unit = N_("in half a year")
    return share(IGUANA_VALUES[index], label, help, slider=Slider(0, 1, 0.001), unit=unit)


def _daughters(index: int, label: str) -> Any:
    details = {"unit": N_("a year"), "limits": (0, 1000), "slider": Slider(0, 12, 0.05)}
    return parameter(
        IGUANA_VALUES[index],
        label,
        help=N_("The female eggs that she lays: half of a clutch."),
        **details,
    )


def most_steps(size: int) -> int:
    return min(MAX_STEPS, MAX_STAGE_STEPS // size)


def horizon_within(years: float, time_step: float, size: int) -> float:
    """`years`, or where that is too many steps a round number of years: about a thousand steps."""
    too_many = years / time_step > most_steps(size)
    return significant(1000 * time_step, 1) if too_many else years


def check_matrix(matrix: Table, births: Table | None, place: str = "") -> None:
    """Refuse a matrix that is not square, or births that do not fit it."""
    size = len(matrix)
    for name, rows in (("matrix", matrix), ("births", births)):
        widths = {len(row) for row in rows or ()}
        if rows is not None and (widths != {size} or len(rows) != size):
            wording = _(
                "{name} is not square with {size} stages: it has {rows} rows, of {widths} numbers."
            )
            shape = {"rows": len(rows), "widths": "/".join(map(str, sorted(widths))) or 0}
            raise InputError(wording.format(name=place + name, size=size, **shape), place + name)
    if births is not None:
        for row, column in np.argwhere(np.array(births) > np.array(matrix) * ROUNDED_BIRTHS) + 1:
            wording = _(
                "{name}, row {row}, column {column}: births cannot exceed the matrix's entry."
            )
            raise InputError(
                wording.format(name=place + "births", row=row, column=column), place + "births"
            )


class Matrix(Ranged):
    preset: Preset = parameter(
        "iguana", N_("Species"), choices={key: species.name for key, species in SPECIES.items()}
    )
    matrix: Table | None = table(
        None,
        N_("Matrix"),
        N_("Your own matrix, which replaces the species. Column j flows to row i."),
    )
    stages: tuple[Annotated[str, StringConstraints(max_length=MAX_STAGE_NAME)], ...] | None = (
        parameter(None, N_("Stage names"), max_length=MAX_STAGES)
    )
    births: Table | None = table(
        None, N_("Births"), N_("The part of each entry that is births; by default the first row.")
    )
    initial: tuple[float, ...] | None = table(
        None,
        N_("Numbers at the start"),
        N_("By stage; by default the species' own, or 100 in each."),
    )
    initial_high: tuple[float, ...] | None = table(
        None, N_("Numbers at the start, high"), N_("A second estimate, drawn as a band.")
    )
    start: Literal["given", "reversed", "even", "stable"] = parameter(
        "given",
        N_("Starting structure"),
        choices={
            "given": N_("As given"),
            "reversed": N_("Reversed"),
            "even": N_("100 in each stage"),
            "stable": N_("The stable structure"),
        },
    )
    time_step: float = parameter(1, N_("Length of a step"), unit=N_("years"), limits=(HOUR, 100))
    years: float = horizon(100, 200, 5000, least=HOUR)

    hatching: float = _survival(0, N_("Eggs that hatch"))
    hatchling_survival: float = _survival(1, N_("Hatchling survival"))
    juvenile_survival_1: float = _survival(2, N_("Survival of juveniles 1"))
    juvenile_survival_2: float = _survival(3, N_("Survival of juveniles 2"))
    juvenile_survival_3: float = _survival(4, N_("Survival of juveniles 3"))
    novice_survival: float = _survival(5, N_("Survival of novice breeders"))
    adult_survival: float = _survival(6, N_("Survival of mature breeders"))
    novice_daughters: float = _daughters(7, N_("Daughters of a novice breeder"))
    adult_daughters: float = _daughters(8, N_("Daughters of a mature breeder"))

    adjusted: dict[str, float] = parameter(
        {},
        N_("Adjusted rates"),
        help=N_(
            "New values for single rates, named like move-2-3 or births-7-1 (from, then to). After "
            "those, survival-2 sets a stage's whole survival, and matures-2 the share that moves "
            "on."
        ),
        limits=(0, MAX_ENTRY),
        max_length=1000,
    )
    protected_stage: int = parameter(
        1,
        N_("Stage to protect"),
        help=N_("Stages count from 1. With facts on the species, 0 is the first year of life."),
        limits=(0, MAX_STAGES),
        choice=True,
    )
    deaths_averted: float = share(
        0,
        N_("Deaths prevented in that stage"),
        N_("Those saved stay or grow like the other survivors."),
        choice=True,
    )
    excluders: float = share(
        0,
        N_("Trawls with turtle excluders"),
        N_("A device averts 97% of the deaths in a trawl."),
        choice=True,
    )
    trawl_share: float = share(
        0.3,
        N_("Deaths caused by trawls"),
        N_("The trawls' share of the deaths in the stages that they catch."),
        illustrative=True,
    )
    trawled_from_stage: int = stage_number(3, N_("First stage caught by trawls"))

    life_history: LifeHistory | None = life_history_parameter()
    counts: Series = counts_parameter()
    unit: Unit = unit_parameter()
    initial_adults: float | None = present_number_parameter()

    @property
    def own_matrix(self) -> Table | None:
        """The user's matrix, if one replaces the species."""
        return self.matrix

    @property
    def species(self) -> Preset | None:
        """The `preset`, unless the user's own matrix or facts replace it."""
        return None if self.own_matrix or self.life_history else self.preset

    @property
    def two_seasons(self) -> bool:
        """Whether this is the iguana, whose year is made of two half-year matrices."""
        return self.matrix is None and self.life_history is None and self.preset == "iguana"

    @property
    def size(self) -> int:
        if self.life_history:
            return self.life_history.size
        return len(self.own_matrix or SPECIES[self.preset].stages)

    @property
    def steps(self) -> int:
        return math.ceil(self.years / self.time_step - 1e-9)

    def per_stage(self) -> tuple[str, ...]:
        """The parameters that hold one value for each stage."""
        return ("stages", "initial", "initial_high")

    def is_share(self, path: str) -> bool:
        return path.startswith(
            ("adjusted.move", "adjusted.survival", "adjusted.matures")
        ) or super().is_share(path)

    def limits_at(self, path: str) -> tuple[float, float]:
        return (0, 1) if self.is_share(path) else super().limits_at(path)

    def check_stage(self, name: str) -> None:
        if getattr(self, name) > self.size:
            wording = _("{label} ({name}): there are only {size} stages.")
            label = _(self.declaration(name).label)
            raise InputError(wording.format(label=label, name=name, size=self.size), name)

    def _check_facts(self) -> None:
        if self.life_history is None:
            if self.protected_stage == 0:
                wording = _("Stage to protect (protected_stage): the stages count from 1.")
                raise InputError(wording, "protected_stage")
        elif self.own_matrix is not None:
            wording = _("Give facts on the species (life_history) or a matrix, but not both.")
            raise InputError(wording, "life_history")
        elif self.time_step != 1:
            wording = _("Facts on the species are yearly, so a step (time_step) must be 1 year.")
            raise InputError(wording, "time_step")

    @model_validator(mode="before")
    @classmethod
    def _horizon_that_fits(cls, given: Any) -> Any:
        """Short steps shorten the horizon, unless one was asked for."""
        step = given.get("time_step") if isinstance(given, dict) and "years" not in given else None
        if not isinstance(step, float) or not step >= HOUR:
            return given
        matrix = given.get("matrix")
        size = len(matrix) if isinstance(matrix, list | tuple) and matrix else 1
        return given | {"years": horizon_within(cls.model_fields["years"].default, step, size)}

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        check_counts(self.counts)
        self._check_facts()
        if self.matrix is not None:
            check_matrix(self.matrix, self.births)
        elif self.births is not None:
            raise InputError(_("Births (births) can be given only with a matrix."), "births")
        for name in self.per_stage():
            if (values := getattr(self, name)) is not None and len(values) != self.size:
                wording = _("{label} ({name}) has {count} entries, but there are {size} stages.")
                label, count = _(self.declaration(name).label), len(values)
                raise InputError(
                    wording.format(label=label, name=name, count=count, size=self.size), name
                )
        for key in self.adjusted:
            found = RATE_KEY.fullmatch(key) or STAGE_KEY.fullmatch(key)
            if not found or max(map(int, found.groups()[1:])) > self.size:
                wording = _("Adjusted rates (adjusted): this matrix has no rate called {name}.")
                raise InputError(wording.format(name=quoted(key)), "adjusted")
            if found.re is STAGE_KEY and self.adjusted[key] > 1:
                wording = _("Adjusted rates (adjusted): {name} is a share, from 0 to 1.")
                raise InputError(wording.format(name=quoted(key)), "adjusted")
        if self.deaths_averted:
            self.check_stage("protected_stage")
        if self.excluders:
            self.check_stage("trawled_from_stage")
        most = most_steps(self.size)
        if self.steps > most:
            wording = _(
                "That is {steps} steps; the limit for this matrix is {limit}. Use fewer years."
            )
            raise InputError(
                wording.format(steps=number(self.steps, 9), limit=number(most, 9)), "years"
            )
        return self
