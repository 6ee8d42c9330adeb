"""What every model offers, and how one is found by its public name."""

import importlib
import math
import pkgutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import NDArray

from .language import _, listed
from .parameters import Parameters, quoted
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
class Model(Generic[P, R]):
    """A module or folder of `model` that defines `MODEL` is a model, under its own name."""

    name: str
    parameters: type[P]
    run: Callable[[P], Output[R]]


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
        return {name: plain(getattr(value, name)) for name in public}
    return value
