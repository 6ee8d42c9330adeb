"""What every model offers, and how one is found by its public name."""

import importlib
import math
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray
from pydantic import create_model

from .language import _, listed
from .parameters import Parameters, quoted
from .parts import Part
from .ranges import Ranged
from .refusal import InputError

Array = NDArray[np.float64]
P = TypeVar("P", bound=Parameters)
R = TypeVar("R")


@dataclass(frozen=True)
class Output(Generic[R]):
    """One run of a model."""

    results: R
    """A frozen dataclass; its field names are the public result names."""
    series: Mapping[str, Array]
    """`time` and the quantities that follow it, all of one length."""
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Outcome:
    """What is kept of one draw from the ranges."""

    headline: float | None
    conclusion: str
    """A clause marked with `N_`, for the middle of a sentence: "the population grows".

    Empty where these values give no answer at all."""
    time: Array
    future: Array
    """The breeders at each `time`. Where chance plays a part, a row for each of some runs.

    With no rows, the draw is left out of the spread of futures."""
    best_action: str = ""
    """The name of the one that helps most, where the model compares any."""
    also_true: tuple[str, ...] = ()
    """Other conclusions that this draw bears out: a population that dies out also falls."""
    without_actions: float | None = None
    """The headline with no action on, where the model works that out too."""


@dataclass(frozen=True)
class Doubt(Generic[P]):
    """How `model.uncertainty` puts draws from the ranges through a model."""

    headline: str
    """The name of the result that an interval is given for."""
    outcome: Callable[[P], Outcome]
    """For the values set and, without `outcomes`, for every draw: so keep it quick."""
    draws: int = 128
    """A power of two."""
    outcomes: Callable[[Sequence[P]], Sequence[Outcome | InputError]] | None = None
    """All the draws at once, where that is quicker. A refusal stands in its draw's place."""
    most_draws: Callable[[P], float] | None = None
    """A lower power of two, for values on which `draws` would take too long."""
    suited_to: "Callable[[P], Doubt[P]] | None" = None
    """Gives the one to use, with as many draws, where the values set decide the question."""


@dataclass(frozen=True)
class Model(Generic[P, R]):
    """A module or folder of `model` that defines `MODEL` is a model, under its own name."""

    name: str
    parameters: type[P]
    run: Callable[[P], Output[R]]
    """At the values set. It takes no notice of their ranges."""
    doubt: Doubt[P] | None = None
    takes: Sequence[Part] = ()
    """The parts of a population that it reads and writes under their own names."""

    def __post_init__(self) -> None:
        if not issubclass(self.parameters, Ranged):
            bases = (Ranged,) if self.parameters is Parameters else (self.parameters, Ranged)
            ranged = create_model(self.parameters.__name__, __base__=bases)
            object.__setattr__(self, "parameters", ranged)


@cache
def models() -> dict[str, Model[Any, Any]]:
    names = (found.name for found in pkgutil.iter_modules([str(Path(__file__).parent)]))
    modules = (importlib.import_module(f".{name}", __package__) for name in names)
    return {module.MODEL.name: module.MODEL for module in modules if hasattr(module, "MODEL")}


def find_model(name: object) -> Model[Any, Any]:
    if not isinstance(name, str) or name not in models():
        raise InputError(
            _(
                "There is no model called {name}. The models are {names}.",
                name=quoted(name),
                names=listed(models()),
            )
        )
    return models()[name]


def plain(value: Any) -> Any:
    """A result as strict JSON: null for what is not finite, [real, imaginary] for a complex."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, complex):
        return plain([value.real, value.imag])
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    if isinstance(value, Mapping):
        return {name: plain(entry) for name, entry in value.items()}
    if isinstance(value, Parameters):
        return value.as_json()
    if is_dataclass(value):
        public = (field.name for field in fields(value) if field.repr)
        # A field that is named for a keyword ends in an underscore: `class_`.
        return {name.removesuffix("_"): plain(getattr(value, name)) for name in public}
    return value
