"""A stage matrix, with chance, threats and actions added."""

import math
from collections.abc import Mapping
from typing import ClassVar, Literal, Self

from pydantic import model_validator

from ..actions import Action, Managed, with_actions
from ..choice import Aim
from ..language import N_, _, years_text
from ..matrix.parameters import MAX_STAGES, Matrix, Table, check_matrix, share, table
from ..matrix.species import SPECIES
from ..parameters import Parameters, Slider, parameter
from ..refusal import InputError
from ._own_actions import MAX_OWN_ACTIONS, OWN, RateAction, check_own_actions
from .actions import KINDS, REMOVALS, RiskAction

MAX_ENVIRONMENTS = 100
USUAL_CERTAINTY = 0.95
ACTIONS = {kind.key: kind.title for kind in KINDS}
"""The title of each action. `Risk.action` gives one as it is set."""

_LIKE_A_DATE = 1900


class Environment(Parameters):
    matrix: Table = table(..., N_("Matrix"), "")
    births: Table | None = table(None, N_("Births"), "")
    odds: float = parameter(1, N_("Odds"), help=N_("Against the other years'."), limits=(0, 1e6))


_OWN_ACTIONS = parameter(
    (),
    N_("Your own actions"),
    help=N_("Each changes one rate, and joins the plans under its name."),
    max_length=MAX_OWN_ACTIONS,
)


@with_actions(*KINDS, own=(tuple[RateAction, ...], _OWN_ACTIONS))
class Risk(Managed, Matrix):
    kinds: ClassVar[Mapping[str, RiskAction]]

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

    start_year: int | None = parameter(
        None,
        N_("Year of that number"),
        help=N_("Set it to see calendar years. Leave it empty to count years from the start."),
        limits=(0, 9999),
        calendar=True,
        choice=True,
    )

    goal: Aim = parameter(
        "last",
        N_("Goal"),
        choices={
            "last": N_("Never to be lost"),
            "reach": N_("At least a number"),
            "reduce": N_("At most a number"),
        },
    )
    goal_number: float | None = parameter(
        None,
        N_("The number that the goal asks for"),
        help=N_("Of mature animals, in the unit that you count. At most 0 means none of any age."),
        limits=(0, 1e12),
        choice=True,
    )
    goal_year: float | None = parameter(
        None,
        N_("Year of the goal"),
        help=N_("Leave it empty for the last of the years shown."),
        unit=N_("years after the start"),
        limits=(0, 5000),
        choice=True,
    )
    goal_certainty: float = parameter(
        USUAL_CERTAINTY,
        N_("How sure you need to be"),
        help=N_("The share of the futures in which the goal must be met."),
        limits=(0.01, 1),
        slider=Slider(0.5, 1, 0.01),
        percent=True,
        choice=True,
    )
    crowding: Literal["ceiling", "gradual"] = parameter(
        "ceiling",
        N_("As the room fills"),
        help=N_(
            "Either nothing changes until it is full, or fewer young are raised the fuller it is. "
            "Then your rates are taken as those of an uncrowded population."
        ),
        choices={"ceiling": N_("Nothing changes until it is full"), "gradual": N_("Births fall")},
    )
    max_growth: float | None = parameter(
        None,
        N_("Greatest growth rate"),
        help=N_("Of a small population in good conditions. It is only for the PBR."),
        unit=N_("a year"),
        limits=(0, 10),
        percent=True,
    )
    recovery_factor: float = parameter(
        0.5,
        N_("Recovery factor"),
        help=N_("From 0.1 for an endangered population to 1 for a secure one."),
        limits=(0, 1),
        choice=True,
    )
    survey_cv: float = parameter(
        0,
        N_("Coefficient of variation of the count"),
        help=N_("Its standard error, over the count."),
        limits=(0, 10),
    )

    @property
    def has_goal(self) -> bool:
        """Whether it asks more than the risk of being lost: a number, a certainty, or removals."""
        is_usual = (self.goal, self.goal_certainty) == ("last", USUAL_CERTAINTY)
        return not is_usual or bool(self.removing.size)

    @property
    def goal_step(self) -> int:
        """The count at which the goal's number is tested."""
        if self.goal_year is None or self.goal == "last":
            return self.steps
        return min(self.steps, math.ceil(self.goal_year / self.time_step - 1e-9))

    @property
    def removing(self) -> Action:
        """The removals, whether they are a threat or an action."""
        return self.action(REMOVALS.key)

    def kind_of(self, action: str) -> RiskAction:
        return self.kinds.get(action, OWN)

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
    def is_sea_turtle(self) -> bool:
        return self.species in ("loggerhead", "loggerhead-crouse1987")

    @property
    def has_observed_years(self) -> bool:
        return bool(self.environments or (self.species and SPECIES[self.preset].years))

    @property
    def is_hunted(self) -> bool:
        return bool(self.adult_hunting or any(self.hunting or ()))

    @property
    def loses_habitat(self) -> bool:
        return bool(self.habitat_loss) and self.ceiling is not None

    @property
    def timeline(self) -> tuple[int, float]:
        return self.steps, self.time_step

    @property
    def kinds_on(self) -> list[RiskAction]:
        """The declarations of the `possible_actions`."""
        return [self.kind_of(key) for key in self.possible_actions]

    @property
    def releasing(self) -> list[str]:
        """The actions taken that release animals."""
        return [key for key in self.actions if self.kind_of(key).releases]

    @property
    def halting(self) -> list[str]:
        """The actions taken that halt the loss of habitat."""
        return [key for key in self.actions if self.kind_of(key).halts_habitat_loss]

    def not_simulated(self) -> list[str]:
        return [*super().not_simulated(), "start_year"]

    def per_stage(self) -> tuple[str, ...]:
        return (*super().per_stage(), "counted", "hunting", "mature", "removed_stages")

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
        for kind in self.kinds_on:
            for name in kind.stages:
                self.check_stage(name)
        return self

    @model_validator(mode="after")
    def _the_goal_can_be_tested(self) -> Self:
        check_own_actions(self)
        if (removed := self.value_at("removed_stages")) is not None and not any(removed):
            message = _("Stages removed (removed_stages): mark at least one stage.")
            raise InputError(message, "removed_stages")
        if self.goal != "last" and self.goal_number is None:
            raise InputError(_("This goal needs its number (goal_number)."), "goal_number")
        if self.goal != "last" and (self.goal_year or 0) > self.years:
            wording = _(
                "The goal's year (goal_year) is {goal} after the start, but the futures end after "
                "{years}. Choose an earlier year, or look further ahead."
            )
            if (self.goal_year or 0) >= _LIKE_A_DATE:
                wording = _(
                    "The goal's year (goal_year) counts from the start. Give the years ahead or, "
                    "to use calendar years, first set “Year of that number”."
                )
            spans = {"goal": years_text(self.goal_year or 0), "years": years_text(self.years)}
            raise InputError(wording.format(**spans), "goal_year")
        return self
