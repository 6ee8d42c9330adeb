"""A stage matrix, with chance, threats and actions added."""

import math
from typing import Any, Self

from pydantic import field_validator, model_validator

from ..language import N_, _, listed
from ..matrix.parameters import Matrix, Table, check_matrix, share, stage_number, table
from ..parameters import Parameters, Slider, parameter, quoted
from ..refusal import InputError
from ..tables.sheet import MAX_STAGES

MAX_ENVIRONMENTS = 100
ACTIONS = {
    "hunting_cut": N_("Less hunting"),
    "halt_loss": N_("Halting habitat loss"),
    "deaths_averted": N_("Protecting a stage"),
    "excluders": N_("Turtle excluders"),
    "releases": N_("Yearly releases"),
}
"""Each is a parameter that is zero when off. Beside it are its `_year`, `_until`, `_cost`,
`_yearly_cost` and `_name`."""
NONE_ASIDE = "none"
_NOT_SIMULATED = (
    "budget",
    "start_year",
    *(f"{action}_{part}" for action in ACTIONS for part in ("cost", "yearly_cost", "name")),
)


class Environment(Parameters):
    matrix: Table = table(..., N_("Matrix"), "")
    births: Table | None = table(None, N_("Births"), "")
    odds: float = parameter(1, N_("Odds"), help=N_("Against the other years'."), limits=(0, 1e6))


def _from_year(label: str) -> Any:
    unit, slider = N_("years after the start"), Slider(0, 50, 1)
    return parameter(0, label, unit=unit, limits=(0, 5000), slider=slider, choice=True)


def _cost(label: str) -> Any:
    in_any_unit = N_("In any one unit; 0 if unknown.")
    return parameter(0, label, help=in_any_unit, limits=(0, 1e15), choice=True)


def _until(label: str) -> Any:
    for_good = N_("Leave it empty for an action that goes on for good.")
    unit = N_("years after the start")
    return parameter(None, label, help=for_good, unit=unit, limits=(0, 5000), choice=True)


def _yearly_cost(label: str) -> Any:
    paid = N_("Paid for each year that it runs within the years shown.")
    return parameter(0, label, help=paid, unit=N_("a year"), limits=(0, 1e15), choice=True)


def _name(label: str) -> Any:
    return parameter("", label, help=N_("Leave it empty for the usual name."), max_length=40)


class Risk(Matrix):
    environments: tuple[Environment, ...] | None = parameter(
        None,
        N_("Observed years"),
        help=N_("Matrices of which one is drawn each step. They replace the matrix."),
        max_length=MAX_ENVIRONMENTS,
    )
    variation: float = parameter(
        0,
        N_("Good and bad years"),
        help=N_(
            "How much survival and births vary from year to year. At 10%, two years in three are "
            "within about a tenth of the average. If you have no data, try 5% for long-lived "
            "animals and 20% for short-lived ones, and see whether the answer changes."
        ),
        limits=(0, 5),
        slider=Slider(0, 0.6, 0.01),
        percent=True,
    )
    demographic: bool = parameter(
        True, N_("Luck of small numbers"), help=N_("Each animal lives, dies and breeds by chance.")
    )
    threshold: float = parameter(
        1,
        N_("Counted as lost below"),
        help=N_(
            "A population that ever falls below this number counts as lost, even if it recovers. "
            "This is the quasi-extinction threshold. At 0, only dying out counts."
        ),
        limits=(0, 1e12),
        slider=Slider(1, 500, 1),
        choice=True,
    )
    counted: tuple[int, ...] | None = parameter(
        None,
        N_("Stages counted"),
        help=N_("1 or 0 for each stage."),
        limits=(0, 1),
        max_length=MAX_STAGES,
    )
    runs: int = parameter(
        2000,
        N_("Futures simulated"),
        limits=(1, 200_000),
        slider=Slider(200, 5000, 100),
        choice=True,
    )
    seed: int = parameter(1, N_("Random seed"), limits=(0, 2**32 - 1), choice=True)

    catastrophe_odds: float = share(
        0, N_("Chance of a catastrophe"), unit=N_("a year"), slider=Slider(0, 0.3, 0.005)
    )
    catastrophe_kill: float = share(0.5, N_("Killed by a catastrophe"), illustrative=True)
    adult_hunting: float = share(
        0, N_("Mature animals hunted"), unit=N_("a year"), slider=Slider(0, 0.3, 0.001)
    )
    hunting: tuple[float, ...] | None = parameter(
        None,
        N_("Hunting by stage"),
        help=N_("The share of each stage taken a year, besides the hunting of mature animals."),
        limits=(0, 1),
        max_length=MAX_STAGES,
    )
    ceiling: float | None = parameter(
        None,
        N_("Room for mature animals"),
        help=N_("Leave it empty for no limit."),
        limits=(0, 1e12),
    )
    habitat_loss: float = share(
        0,
        N_("Habitat lost"),
        N_("The room for mature animals falls by this share of its first value."),
        unit=N_("a year"),
        slider=Slider(0, 0.05, 0.001),
    )

    hunting_cut: float = share(0, N_("Cut in hunting"), choice=True)
    hunting_cut_year: float = _from_year(N_("Hunting is cut"))
    hunting_cut_cost: float = _cost(N_("Cost of cutting hunting"))
    halt_loss: bool = parameter(False, N_("Halt habitat loss"))
    halt_loss_year: float = _from_year(N_("Habitat loss halts"))
    halt_loss_cost: float = _cost(N_("Cost of halting habitat loss"))
    deaths_averted_year: float = _from_year(N_("Protection starts"))
    deaths_averted_cost: float = _cost(N_("Cost of protection"))
    excluders_year: float = _from_year(N_("Excluders are fitted"))
    excluders_cost: float = _cost(N_("Cost of excluders"))
    releases: float = parameter(
        0,
        N_("Animals released"),
        unit=N_("a year"),
        limits=(0, 1e9),
        slider=Slider(0, 500, 1),
        choice=True,
    )
    release_stage: int = stage_number(1, N_("Stage released"))
    releases_year: float = _from_year(N_("Releases start"))
    releases_cost: float = _cost(N_("Cost of releases"))

    mature: tuple[int, ...] | None = parameter(
        None,
        N_("Mature stages"),
        help=N_("1 or 0 for each stage; by default those with births, or the species' own."),
        limits=(0, 1),
        max_length=MAX_STAGES,
    )
    generation_length: float | None = parameter(
        None,
        N_("Generation length"),
        help=N_("Before any harm, for the Red List. Leave it empty to take it from the rates."),
        unit=N_("years"),
        limits=(0.001, 1000),
    )

    birth_variation: float | None = parameter(
        None,
        N_("Good and bad years for births"),
        help=N_(
            "Births often vary far more than survival. Until this is set, they follow “Good and "
            "bad years”."
        ),
        limits=(0, 5),
        slider=Slider(0, 1.5, 0.01),
        percent=True,
    )
    correlation: float = parameter(
        0,
        N_("Bad years hit all rates together"),
        help=N_(
            "A number from 0 to 1. At 0 each rate has its own luck, and at 1 a bad year for one "
            "is as bad for all. If unsure, try 0.5 and see whether the answer changes."
        ),
        unit=N_("from 0 to 1"),
        limits=(-1, 1),
        slider=Slider(0, 1, 0.05),
    )
    persistence: float = parameter(
        0,
        N_("Bad years come in runs"),
        help=N_(
            "A number from 0 to 0.95. At 0 each year starts afresh, and at 0.9 good and bad spells "
            "last about ten years. If unsure, try 0.3 and see whether the answer changes."
        ),
        unit=N_("from 0 to 0.95"),
        limits=(-0.99, 0.99),
        slider=Slider(0, 0.95, 0.05),
    )

    hunting_cut_until: float | None = _until(N_("The cut in hunting ends"))
    hunting_cut_yearly_cost: float = _yearly_cost(N_("Yearly cost of cutting hunting"))
    hunting_cut_name: str = _name(N_("Your name for cutting hunting"))
    halt_loss_until: float | None = _until(N_("Habitat loss resumes"))
    halt_loss_yearly_cost: float = _yearly_cost(N_("Yearly cost of halting habitat loss"))
    halt_loss_name: str = _name(N_("Your name for halting habitat loss"))
    deaths_averted_until: float | None = _until(N_("Protection ends"))
    deaths_averted_yearly_cost: float = _yearly_cost(N_("Yearly cost of protection"))
    deaths_averted_name: str = _name(N_("Your name for the protection"))
    excluders_until: float | None = _until(N_("Excluders are given up"))
    excluders_yearly_cost: float = _yearly_cost(N_("Yearly cost of excluders"))
    excluders_name: str = _name(N_("Your name for the excluders"))
    releases_until: float | None = _until(N_("Releases end"))
    releases_yearly_cost: float = _yearly_cost(N_("Yearly cost of releases"))
    releases_name: str = _name(N_("Your name for the releases"))
    release_survival: float = share(
        1,
        N_("Released animals that survive"),
        N_("The share that live through their release and join the population."),
    )
    set_aside: tuple[str, ...] = parameter(
        (),
        N_("Actions set aside"),
        help=N_("These keep their settings and count among the possible plans, but are not taken."),
        max_length=len(ACTIONS),
    )
    budget: float | None = parameter(
        None,
        N_("Budget"),
        help=N_("For all the years shown, in the same unit as the costs."),
        limits=(0, 1e20),
        choice=True,
    )
    start_year: int | None = parameter(
        None,
        N_("Year of that number"),
        help=N_("Set it to see calendar years. Leave it empty to count years from the start."),
        limits=(0, 9999),
        calendar=True,
        choice=True,
    )

    @property
    def variation_of_births(self) -> float:
        return self.variation if self.birth_variation is None else self.birth_variation

    @property
    def is_iguana(self) -> bool:
        return self.species in ("iguana", "iguana-published")

    @property
    def own_matrix(self) -> Table | None:
        return self.environments[0].matrix if self.environments else self.matrix

    @property
    def possible_actions(self) -> list[str]:
        """Those that are on, whether taken or set aside."""
        return [name for name in ACTIONS if getattr(self, name)]

    @property
    def actions(self) -> list[str]:
        """Those that are taken."""
        return [name for name in self.possible_actions if name not in self.set_aside]

    def period_of(self, action: str) -> tuple[float, float]:
        """The years from now at which it starts and ends. The end is infinite if it never does."""
        start, until = getattr(self, f"{action}_year"), getattr(self, f"{action}_until")
        return start, math.inf if until is None else max(start, until)

    def actions_in_year(self, year: float) -> tuple[str, ...]:
        """Those in force during a step that starts this many years from now."""
        periods = {name: self.period_of(name) for name in self.actions}
        return tuple(name for name, (start, end) in periods.items() if start <= year + 1e-9 < end)

    def with_only(self, *actions: str) -> "Risk":
        """These are taken, even if they were set aside, and the others are switched off."""
        off = {name: type(getattr(self, name))() for name in ACTIONS if name not in actions}
        return self.model_copy(update=off | {"set_aside": ()})

    def as_simulated(self) -> Self:
        ranged, fields = {path for path, _low, _high in self.ranges}, type(self).model_fields
        unused = (name for name in _NOT_SIMULATED if name not in ranged)
        return self.model_copy(update={name: fields[name].default for name in unused})

    def per_stage(self) -> tuple[str, ...]:
        return (*super().per_stage(), "counted", "hunting", "mature")

    @field_validator("set_aside", mode="before")
    @classmethod
    def _from_a_menu(cls, given: Any) -> Any:
        """A menu's choice is one text: the names with commas between them, or `NONE_ASIDE`."""
        if isinstance(given, str):
            return [] if given in ("", NONE_ASIDE) else given.split(",")
        return given

    @model_validator(mode="after")
    def _years_fit_together(self) -> Self:
        for i, year in enumerate(self.environments or ()):
            check_matrix(year.matrix, year.births, f"environments.{i}.")
            if len(year.matrix) != self.size:
                wording = _("Observed year {number} has {count} stages, but the first has {size}.")
                raise InputError(
                    wording.format(number=i + 1, count=len(year.matrix), size=self.size),
                    "environments",
                )
        if self.environments and not any(year.odds for year in self.environments):
            raise InputError(
                _("Observed years: at least one needs odds above zero."), "environments"
            )
        if self.counted is not None and not any(self.counted):
            raise InputError(_("Stages counted (counted): count at least one stage."), "counted")
        if self.mature is not None and not any(self.mature):
            raise InputError(_("Mature stages (mature): mark at least one stage."), "mature")
        for name in self.set_aside:
            if name not in ACTIONS:
                wording = _("Actions set aside (set_aside): {name} is not one of {actions}.")
                message = wording.format(name=quoted(name), actions=listed(ACTIONS))
                raise InputError(message, "set_aside")
        if self.releases:
            self.check_stage("release_stage")
        return self
