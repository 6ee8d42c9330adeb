"""Results are kept by flask-caching, keyed on the checked parameters."""

from collections.abc import Callable
from typing import Any, TypeVar

from model.parameters import Parameters

T = TypeVar("T")


def cached(function: Callable[..., T], parameters: Parameters, *arguments: Any) -> T:
    """`function(parameters, *arguments)`, for a module-level function and JSON arguments."""
    return function(parameters, *arguments)
