"""Management actions: each is declared once, and its parameters follow. See docs/models/risk.md.

Links and files hold an action as flat names: its size under its key, such as `releases`, and beside
that `releases_year`, `_until`, `_cost`, `_yearly_cost` and `_name`. Only this module spells those.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any, ClassVar, NamedTuple, Self, TypeVar
from urllib.parse import quote, unquote

from pydantic import create_model, field_validator, model_validator

from .language import N_, _, listed
from .parameters import Declaration, Parameters, Slider, parameter, quoted
from .ranges import Ranged
from .refusal import InputError
from .remembered import remembered

Plan = tuple[str, ...]
"""The keys of the actions that are taken, in the order in which they were declared."""
Fields = Mapping[str, tuple[Any, Any]]
"""By name, a parameter's type and its `parameter(...)`."""
NONE_ASIDE = "none"
TOGETHER = "all"
_MOST_SET_ASIDE = 20
_YEARS: Mapping[str, Any] = {
    "unit": N_("years after the start"),
    "limits": (0, 5000),
    "choice": True,
}
_MONEY: Mapping[str, Any] = {"limits": (0, 1e15), "choice": True}
_FOR_GOOD = N_("Leave it empty for an action that goes on for good.")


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
    """For one that only some species or goals have use for. The others are not offered it."""
    is_action: Callable[[Any], bool] = lambda _p: True
    """Where it is not, it is a threat: in force whatever the plan."""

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
        once = N_("In any one unit; 0 if unknown.")
        yearly = N_("Paid for each year that it runs within the years shown.")
        usual = N_("Leave it empty for the usual name.")
        return {
            **self.parameters,
            paths.year: (float, parameter(0, labels.year, slider=Slider(0, 50, 1), **_YEARS)),
            paths.until: (float | None, parameter(None, labels.until, help=_FOR_GOOD, **_YEARS)),
            paths.cost: (float, parameter(0, labels.cost, help=once, **_MONEY)),
            paths.yearly_cost: (
                float,
                parameter(0, labels.yearly_cost, help=yearly, unit=N_("a year"), **_MONEY),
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


class OwnAction(Parameters):
    """One that the user has made up, and that goes by its name. A model adds what it does."""

    kind: ClassVar[ActionKind]

    name: str = parameter(..., N_("Name"), max_length=80)
    year: float = parameter(0, N_("Starts"), **_YEARS)
    until: float | None = parameter(None, N_("Ends"), help=_FOR_GOOD, **_YEARS)
    cost: float = parameter(0, N_("Cost, paid once"), **_MONEY)
    yearly_cost: float = parameter(0, N_("Cost for each year"), **_MONEY)

    @property
    def size_name(self) -> str:
        """Of the parameter that says how much is done, and is zero while it is off."""
        raise NotImplementedError

    def as_action(self) -> Action:
        terms = (self.year, self.until, self.cost, self.yearly_cost, self.name)
        return Action(self.kind, self.value_at(self.size_name), *terms)


class _Taken:
    """`Managed.actions`. In links and files that name is the user's own actions, and so pydantic
    must not find this on a class that has them; `own_actions` gives those."""

    def __get__(self, p: "Managed", owner: type) -> list[str]:
        if p is not None:
            return [key for key in p.possible_actions if key not in p.set_aside]
        if owner is Managed:
            return []
        raise AttributeError("actions")

    def __set__(self, p: "Managed", value: Any) -> None:
        raise AttributeError("actions")


class Managed(Ranged):
    """The parameters of a model with actions and a budget. `with_actions` adds each one's own."""

    kinds: ClassVar[Mapping[str, ActionKind]] = {}
    """By key, every action that the model has."""
    actions: ClassVar[_Taken] = _Taken()
    """The keys of those that are taken."""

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

    @property
    def own_actions(self) -> Sequence[Any]:
        """The `OwnAction`s in the parameter `actions`, where the model has it."""
        return vars(self).get("actions", ())

    def _own(self, key: str) -> Any:
        return next(each for each in self.own_actions if each.name == key)

    def action(self, key: str) -> Action:
        """The action of that key or name as these values set it, whether it is on or off."""
        if key not in self.kinds:
            return self._own(key).as_action()
        kind, values = self.kinds[key], vars(self)
        return Action(kind, values[key], *(values[path] for path in kind.paths))

    def size_declared(self, key: str) -> Declaration:
        """That of the parameter which says how much of the action is done."""
        holder, name = (self, key) if key in self.kinds else (own := self._own(key), own.size_name)
        return holder.declaration(name)

    def with_terms(self, key: str, **terms: Any) -> Self:
        """With another `size`, `year` or `until` for that action. Nothing is checked."""
        if kind := self.kinds.get(key):
            paths = kind.paths._asdict() | {"size": key}
            return self.model_copy(update={paths[term]: value for term, value in terms.items()})
        own = self._own(key)
        named = {own.size_name if term == "size" else term: value for term, value in terms.items()}
        listed = (
            own.model_copy(update=named) if each is own else each for each in self.own_actions
        )
        return self.model_copy(update={"actions": tuple(listed)})

    @property
    def possible_actions(self) -> list[str]:
        """Those that are on, whether taken or set aside."""
        values = vars(self)
        usual = [key for key, kind in self.kinds.items() if values[key] and kind.is_action(self)]
        return usual + [each.name for each in self.own_actions if vars(each)[each.size_name]]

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
        others = (key for key, kind in self.kinds.items() if kind.is_action(self))
        off = {key: type(vars(self)[key])() for key in others if key not in actions}
        if self.own_actions:
            off["actions"] = tuple(each for each in self.own_actions if each.name in actions)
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
        usual = {name: fields[name].default for name in unused}
        if self.own_actions and not any(path.endswith("cost") for path in ranged):
            free = {"cost": 0.0, "yearly_cost": 0.0}
            usual["actions"] = tuple(each.model_copy(update=free) for each in self.own_actions)
        return self.model_copy(update=usual)

    @field_validator("set_aside", mode="before")
    @classmethod
    def _from_a_menu(cls, given: Any) -> Any:
        """A menu's choice is one text: see `as_a_choice`."""
        if isinstance(given, str):
            return [] if given in ("", NONE_ASIDE) else list(map(unquote, given.split(",")))
        return given

    @model_validator(mode="after")
    def _names_are_those_of_actions(self) -> Self:
        known = list(self.kinds)
        for name in (each.name for each in self.own_actions):
            if not name.strip() or name in (*known, NONE_ASIDE, TOGETHER):
                wording = _("Your own actions: {name} is blank or in use. Choose another name.")
                raise InputError(wording.format(name=quoted(name)), "actions")
            known.append(name)
        for key in self.set_aside:
            if key not in known:
                wording = _("Actions set aside (set_aside): {name} is not one of {actions}.")
                message = wording.format(name=quoted(key), actions=listed(known))
                raise InputError(message, "set_aside")
        return self


def as_a_choice(set_aside: Sequence[str]) -> str:
    """For a menu: the keys with commas between them, or `NONE_ASIDE`."""
    return ",".join(map(quote, set_aside)) or NONE_ASIDE


M = TypeVar("M", bound=Managed)


def with_actions(*kinds: ActionKind, own: Any = None) -> Callable[[type[M]], type[M]]:
    """Decorates a class of parameters, which gains these actions and all of their parameters.

    `own` is the type and the declaration of the parameter `actions`, for the user's own.
    """

    def extended(base: type[M]) -> type[M]:
        fields: dict[str, Any] = {
            name: declared for kind in kinds for name, declared in kind.fields().items()
        }
        fields |= {"actions": own} if own else {}
        made = create_model(base.__name__, __base__=base, __module__=base.__module__, **fields)
        made.kinds = {**base.kinds, **{kind.key: kind for kind in kinds}}
        return made

    return extended
