"""What staff know of a species, and the age classes that it makes. See docs/models/matrix.md."""

from collections.abc import Mapping
from typing import Any, Literal, Self, get_args

import numpy as np
from pydantic import SerializerFunctionWrapHandler, model_serializer, model_validator

from .catalogue import Array
from .language import N_, _
from .parameters import Parameters, Slider, parameter
from .refusal import InputError

Fact = Literal[
    "first_breeding_age",
    "first_year_survival",
    "juvenile_survival",
    "adult_survival",
    "young_per_female",
]
_FACT = "life_history."
OLDEST = 200
FIRST_YEAR = 0
"""The number of the stage from birth to age 1, which no class holds."""


def _share(default: Any, label: str, help: str, **details: Any) -> Any:
    slider = Slider(0, 1, 0.005)
    return parameter(
        default, label, help=help, limits=(0, 1), slider=slider, percent=True, **details
    )


class Marked(Parameters):
    """The study of marked animals that some facts come from."""

    facts: tuple[Fact, ...] = parameter(
        ..., N_("Facts that it gave"), max_length=len(get_args(Fact))
    )
    animals: int = parameter(..., N_("Marked animals"), limits=(0, 1e12), choice=True)
    first_year: int = parameter(..., N_("First year"), limits=(0, 20_000), calendar=True)
    last_year: int = parameter(..., N_("Last year"), limits=(0, 20_000), calendar=True)
    is_apparent: bool = parameter(True, N_("Those that left count as dead"))


class LifeHistory(Parameters):
    """Yearly rates. Females are counted just before breeding, in a class for each age from 1."""

    first_breeding_age: int = parameter(
        ...,
        N_("Age at first breeding"),
        help=N_("In whole years. One that breeds in the season after its birth is 1."),
        unit=N_("years"),
        limits=(1, OLDEST),
        slider=Slider(1, 20, 1),
    )
    first_year_survival: float = _share(
        ...,
        N_("Young that survive their first year"),
        N_("From birth or fledging, whichever you count the young at, to their first birthday."),
    )
    juvenile_survival: float | tuple[float, ...] | None = _share(
        None,
        N_("Survival until breeding age"),
        N_("For each year from the first birthday to the age at first breeding."),
        unit=N_("a year"),
    )
    adult_survival: float = _share(
        ...,
        N_("Adult survival"),
        N_("The share of adults that are still alive a year later."),
        unit=N_("a year"),
    )
    young_per_female: float = parameter(
        ...,
        N_("Young per breeding female or pair"),
        help=N_("Of both sexes, born or fledged in a year. Count failed attempts as none."),
        unit=N_("a year"),
        limits=(0, 1e9),
        slider=Slider(0, 10, 0.05),
    )
    breeding_share: float = _share(
        1, N_("Adult females that breed"), N_("In any one year."), unit=N_("a year")
    )
    female_share: float = _share(0.5, N_("Young that are female"), "")
    last_breeding_age: int | None = parameter(
        None,
        N_("Age at last breeding"),
        help=N_("Older ones are not counted. Leave it empty if they breed for life."),
        unit=N_("years"),
        limits=(1, OLDEST),
    )
    examples: tuple[Fact, ...] = parameter(
        (),
        N_("Facts that are still examples"),
        help=N_("They stand in until the user gives them, and are named beside the verdict."),
        max_length=len(get_args(Fact)),
    )
    matched_to_counts: bool = parameter(
        False,
        N_("First-year survival was set to match the counts"),
        help=N_("Then the agreement of rates and counts is no evidence, and the page says so."),
    )

    marked: Marked | None = parameter(None, N_("From marked animals"))

    @property
    def apparent(self) -> tuple[Fact, ...]:
        """The facts that are apparent survival, and so too low."""
        return self.marked.facts if self.marked and self.marked.is_apparent else ()

    @property
    def size(self) -> int:
        """The number of age classes. Without a last breeding age, the last is open."""
        return self.last_breeding_age or self.first_breeding_age

    @property
    def daughters(self) -> float:
        """A year, for each adult female, breeding or not."""
        return self.young_per_female * self.breeding_share * self.female_share

    @property
    def only_examples(self) -> bool:
        """Whether the user has given none of the facts that bear on the answer."""
        unused = {"juvenile_survival"} if self.first_breeding_age == 1 else set()
        return {*self.examples, *unused} == set(get_args(Fact))

    @property
    def stages(self) -> tuple[str, ...]:
        names = [_("Aged {age}", age=age) for age in range(1, self.size + 1)]
        return tuple(names if self.last_breeding_age else [*names[:-1], _("Adults")])

    def survival_path(self, stage: int) -> str:
        """The fact that is the survival of this stage: `FIRST_YEAR`, or an age."""
        if stage == FIRST_YEAR:
            return "first_year_survival"
        if stage >= self.first_breeding_age:
            return "adult_survival"
        by_age = isinstance(self.juvenile_survival, tuple)
        return f"juvenile_survival.{stage - 1}" if by_age else "juvenile_survival"

    def survival_stages(self) -> dict[str, int]:
        """For each fact that is a survival, the first stage that it holds for."""
        stages = range(self.first_breeding_age, FIRST_YEAR - 1, -1)
        return dict(reversed({self.survival_path(stage): stage for stage in stages}.items()))

    def age_classes(self) -> tuple[Array, Array]:
        """The matrices of survival, U, and of births, F, whose λ solves Euler and Lotka's sum."""
        survival = [self.value_at(self.survival_path(age)) for age in range(1, self.size + 1)]
        moves, young = np.diag(np.array(survival[:-1], float), -1), np.zeros((self.size,) * 2)
        if self.last_breeding_age is None:
            moves[-1, -1] = self.adult_survival
        young[0, self.first_breeding_age - 1 :] = self.daughters * self.first_year_survival
        return moves, young

    def averting(self, stage: int, share: float) -> "LifeHistory":
        """With this share of the deaths averted, wherever that stage's survival holds."""
        path = self.survival_path(stage)
        return self.changed({path: 1 - (1 - self.value_at(path)) * (1 - share)})

    @model_serializer(mode="wrap")
    def _without_an_absent_study(self, serialize: SerializerFunctionWrapHandler) -> Any:
        """So that links and files of other facts stay as they were released."""
        return {k: v for k, v in serialize(self).items() if k != "marked" or v is not None}

    @model_validator(mode="after")
    def _ages_fit_together(self) -> Self:
        first, juveniles = self.first_breeding_age, self.juvenile_survival
        if first > 1 and juveniles is None:
            wording = _("Give “Survival until breeding age” (juvenile_survival), or breed at 1.")
            raise InputError(wording, "life_history.juvenile_survival")
        if isinstance(juveniles, tuple) and len(juveniles) != first - 1:
            wording = _(
                "“Survival until breeding age” (juvenile_survival) has {count} entries. First "
                "breeding at {age} needs {needed}, or one number for all."
            )
            message = wording.format(count=len(juveniles), age=first, needed=first - 1)
            raise InputError(message, "life_history.juvenile_survival")
        if self.last_breeding_age is not None and self.last_breeding_age < first:
            wording = _("The age at last breeding ({last}) is below that at first ({first}).")
            message = wording.format(last=self.last_breeding_age, first=first)
            raise InputError(message, "life_history.last_breeding_age")
        return self


def implied_by_edits(facts: LifeHistory | None, changes: Mapping[str, Any]) -> dict[str, Any]:
    """Further changes: a fact that is set is no longer an example, and the ages stay in step."""
    touched = {path.split(".")[1] for path in changes if path.startswith(_FACT)}
    if facts is None or not touched or "life_history" in changes:
        return {}
    examples = [name for name in facts.examples if name not in touched]
    implied: dict[str, Any] = {}
    if facts.matched_to_counts and "first_year_survival" in touched:
        implied["matched_to_counts"] = False
    if facts.marked and touched & set(facts.marked.facts):
        still = [name for name in facts.marked.facts if name not in touched]
        implied["marked"] = facts.marked.as_json() | {"facts": still} if still else None
    age = changes.get(_FACT + "first_breeding_age")
    if isinstance(age, int | float) and 1 <= age <= 1000:
        juveniles = facts.juvenile_survival
        if age > 1 and juveniles in (None, ()):
            implied["juvenile_survival"] = facts.adult_survival
            examples = list(dict.fromkeys([*examples, "juvenile_survival"]))
        elif isinstance(juveniles, tuple):
            implied["juvenile_survival"] = [*juveniles, *juveniles[-1:] * int(age)][: int(age) - 1]
        if facts.last_breeding_age and facts.last_breeding_age < age:
            implied["last_breeding_age"] = age
    return {_FACT + name: value for name, value in (implied | {"examples": examples}).items()}


EXAMPLE = {
    "first_breeding_age": 2,
    "first_year_survival": 0.4,
    "juvenile_survival": 0.7,
    "adult_survival": 0.8,
    "young_per_female": 1.5,
    "examples": list(get_args(Fact)),
}
"""Stand-ins of no real species, for the facts that a user has yet to give."""
