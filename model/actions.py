"""Management actions: each is declared once, and its parameters follow. See docs/models/risk.md.

Links and files hold an action as flat names: its size under its key, such as `releases`, and beside
that `releases_year`, `_until`, `_cost`, `_yearly_cost` and `_name`. Only this module spells those.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, ClassVar, NamedTuple, Self, TypeVar

from pydantic import create_model, field_validator, model_validator

from .language import N_, _, listed
from .parameters import Slider, parameter, quoted
from .ranges import Ranged
from .refusal import InputError
from .remembered import remembered

Plan = tuple[str, ...]
"""The keys of the actions that are taken, in the order in which they were declared."""
Fields = Mapping[str, tuple[Any, Any]]
"""By name, a parameter's type and its `parameter(...)`."""
NONE_ASIDE = "none"
_MOST_SET_ASIDE = 20


class Terms(NamedTuple):
    """A text for each of the parameters that every action has besides its size."""

    year: str
    until: str
    cost: str
    yearly_cost: str
    name: str


@dataclass(frozen=True, kw_only=True, eq=False)
class ActionKind:
    """The declaration of an action. A model's own subclass adds what it does to the animals.

    Texts are marked with `N_`. The functions take the model's parameters.
    """

    key: str
    """The parameter that gives its size, and is zero while it is off."""
    title: str
    heading: str
    """Over its controls."""
    labels: Terms
    described: Callable[[Any], str]
    """What is done, at the size set, as a clause that its years can follow."""
    parameters: Fields = field(default_factory=dict)
    """Its size and any details, but for those that the model has anyway."""
    controls: Sequence[str] = ()
    """The names of its size and details as a page shows them, if not those of `parameters`."""
    cannot_act: Callable[[Any], str] = lambda _p: ""
    """Why it can change nothing for this population. Empty where it can."""
    suits: Callable[[Any], bool] | None = None
    """For one that only some species have use for. The others are not offered it."""

    @property
    def is_continuous(self) -> bool:
        """Whether it starts and ends at any moment, and not only with a step."""
        return False

    @remembered
    def paths(self) -> Terms:
        """The names of those parameters in links and files."""
        return Terms(*(f"{self.key}_{term}" for term in Terms._fields))

    def fields(self) -> Fields:
        """Every parameter that it brings to a model."""
        labels, paths = self.labels, self.paths
        years = {"unit": N_("years after the start"), "limits": (0, 5000), "choice": True}
        money = {"limits": (0, 1e15), "choice": True}
        for_good = N_("Leave it empty for an action that goes on for good.")
        once = N_("In any one unit; 0 if unknown.")
        yearly = N_("Paid for each year that it runs within the years shown.")
        usual = N_("Leave it empty for the usual name.")
        return {
            **self.parameters,
            paths.year: (float, parameter(0, labels.year, slider=Slider(0, 50, 1), **years)),
            paths.until: (float | None, parameter(None, labels.until, help=for_good, **years)),
            paths.cost: (float, parameter(0, labels.cost, help=once, **money)),
            paths.yearly_cost: (
                float,
                parameter(0, labels.yearly_cost, help=yearly, unit=N_("a year"), **money),
            ),
            paths.name: (str, parameter("", labels.name, help=usual, max_length=40)),
        }


class Action(NamedTuple):
    """An action as it is set. Its years count from the start of the run."""

    kind: ActionKind
    size: float
    year: float
    until: float | None
    cost: float
    yearly_cost: float
    name: str
    """The user's own, or empty."""

    @property
    def period(self) -> tuple[float, float]:
        """When it starts and ends. The end is infinite if it never does."""
        return self.year, math.inf if self.until is None else max(self.year, self.until)

    def steps_in_force(self, steps: int, time_step: float) -> range:
        """Of so many steps from 0, those that start within its period."""
        years = (min(year, steps * time_step) for year in self.period)
        return range(*(math.ceil((year - 1e-9) / time_step) for year in years))


class Managed(Ranged):
    """The parameters of a model with actions and a budget. `with_actions` adds each one's own."""

    kinds: ClassVar[Mapping[str, ActionKind]] = {}
    """By key, every action that the model has."""

    set_aside: tuple[str, ...] = parameter(
        (),
        N_("Actions set aside"),
        help=N_("These keep their settings and count among the possible plans, but are not taken."),
        max_length=_MOST_SET_ASIDE,
    )
    budget: float | None = parameter(
        None,
        N_("Budget"),
        help=N_("For all the years shown, in the same unit as the costs."),
        limits=(0, 1e20),
        choice=True,
    )

    @property
    def timeline(self) -> tuple[int, float]:
        """The number of steps that the model takes, and the years in each."""
        raise NotImplementedError

    def action(self, key: str) -> Action:
        """The action of that key as these values set it, whether it is on or off."""
        kind, values = self.kinds[key], vars(self)
        return Action(kind, values[key], *(values[path] for path in kind.paths))

    @property
    def possible_actions(self) -> list[str]:
        """Those that are on, whether taken or set aside."""
        return [key for key in self.kinds if vars(self)[key]]

    @property
    def actions(self) -> list[str]:
        """Those that are taken."""
        return [key for key in self.possible_actions if key not in self.set_aside]

    def plans(self) -> Iterator[Plan]:
        """All 2ⁿ combinations of the actions that are on, from none to all."""
        keys = self.possible_actions
        return (plan for size in range(len(keys) + 1) for plan in combinations(keys, size))

    def left_out_of(self, plan: Sequence[str]) -> list[str]:
        """The `set_aside` with which that plan is the one taken."""
        return [key for key in self.possible_actions if key not in plan]

    def period_of(self, action: str) -> tuple[float, float]:
        """The years from now at which it starts and ends. The end is infinite if it never does."""
        return self.action(action).period

    def actions_in_year(self, year: float) -> Plan:
        """Those in force during a step that starts this many years from now."""
        periods = {key: self.period_of(key) for key in self.actions}
        return tuple(key for key, (start, end) in periods.items() if start <= year + 1e-9 < end)

    def with_only(self, *actions: str) -> Self:
        """These are taken, even if they were set aside, and the others are switched off."""
        off = {key: type(vars(self)[key])() for key in self.kinds if key not in actions}
        return self.model_copy(update=off | {"set_aside": ()})

    def taken_up(self, changes: Mapping[str, Any]) -> dict[str, list[str]]:
        """The further change by which an action that was set aside is taken once it is resized."""
        still = [key for key in self.set_aside if key not in changes]
        return {"set_aside": still} if len(still) < len(self.set_aside) else {}

    def not_simulated(self) -> list[str]:
        """The parameters that no run depends on."""
        each = (kind.paths for kind in self.kinds.values())
        return ["budget", *(path for own in each for path in (own.cost, own.yearly_cost, own.name))]

    def as_simulated(self) -> Self:
        ranged, fields = {path for path, _low, _high in self.ranges}, type(self).model_fields
        unused = (name for name in self.not_simulated() if name not in ranged)
        return self.model_copy(update={name: fields[name].default for name in unused})

    @field_validator("set_aside", mode="before")
    @classmethod
    def _from_a_menu(cls, given: Any) -> Any:
        """A menu's choice is one text: the names with commas between them, or `NONE_ASIDE`."""
        if isinstance(given, str):
            return [] if given in ("", NONE_ASIDE) else given.split(",")
        return given

    @model_validator(mode="after")
    def _only_actions_are_set_aside(self) -> Self:
        for key in self.set_aside:
            if key not in self.kinds:
                wording = _("Actions set aside (set_aside): {name} is not one of {actions}.")
                message = wording.format(name=quoted(key), actions=listed(self.kinds))
                raise InputError(message, "set_aside")
        return self


M = TypeVar("M", bound=Managed)


def with_actions(*kinds: ActionKind) -> Callable[[type[M]], type[M]]:
    """Decorates a class of parameters, which gains these actions and all of their parameters."""

    def extended(base: type[M]) -> type[M]:
        fields: dict[str, Any] = {
            name: declared for kind in kinds for name, declared in kind.fields().items()
        }
        made = create_model(base.__name__, __base__=base, __module__=base.__module__, **fields)
        made.kinds = {**base.kinds, **{kind.key: kind for kind in kinds}}
        return made

    return extended
