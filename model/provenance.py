"""Where a case's values came from: one of the page's examples, or the user's own population.

It follows from what she does, and a name that she types is only a label. Pages ask `Case.origin`
and `Case.inherits`. See docs/extending.md.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Literal, TypeVar

from .language import N_
from .parameters import Parameters, parameter

P = TypeVar("P", bound=Parameters)
OWN = "own"


@dataclass(frozen=True, eq=False)
class Example:
    """A population that a page comes with."""

    key: str
    """Stands in links and files, so it never changes."""
    name: str
    census: Sequence[str]
    """The parameters that identify it. To change one is to enter a population of one's own."""
    values: Mapping[str, Any] = field(default_factory=dict)
    """Its parameters, where they are not the model's defaults."""
    counts: str = ""
    """A table that identifies it too, but that may gain rows, such as a later count."""
    looks_like: Callable[[Any], bool] | None = None
    """For `inferred_origin` alone, where the census is not how to know it from its parameters."""

    def value_of(self, like: Parameters, name: str) -> Any:
        model: type = type(like)
        return getattr(_parsed(self, model), name)

    def holds(self, p: Parameters, name: str) -> bool:
        """Whether that parameter has this example's value or, for `counts`, all of its rows."""
        given, own = getattr(p, name), self.value_of(p, name)
        if name == self.counts:
            return set(own) <= set(given)
        if isinstance(given, float) and isinstance(own, float):
            return math.isclose(given, own, rel_tol=1e-5)  # Buttons round to six digits.
        return bool(given == own)

    def identifying(self) -> list[str]:
        return [*self.census, self.counts] if self.counts else [*self.census]

    def traces_in(self, p: Parameters) -> int:
        """How many of its values `p` has, apart from the model's defaults."""
        return sum(self.holds(p, name) and not _is_default(p, name) for name in self.values)


@dataclass(frozen=True)
class Origin:
    example: Example | None = None
    """None for the user's own population."""
    left: Example | None = None
    """The example that she entered hers over, if it had values besides the defaults to pass on."""

    @property
    def key(self) -> str:
        if self.example:
            return self.example.key
        return f"{OWN}-over-{self.left.key}" if self.left else OWN

    @property
    def example_key(self) -> str:
        """For `Population.origin`. Empty for the user's own."""
        return self.example.key if self.example else ""

    def inherits(self, p: Parameters, name: str) -> bool:
        """Whether that parameter is still the recorded example's, or the model's default."""
        source = self.example or self.left
        return _is_default(p, name) or bool(source and source.holds(p, name))

    def after_edit(self, before: Parameters, after: Parameters) -> "Origin":
        """The user's own, once an edit puts other values in place of an example's census."""
        if not (example := self.example):
            return self
        edited = (n for n in example.identifying() if getattr(before, n) != getattr(after, n))
        if all(example.holds(after, name) for name in edited):
            return self
        return Origin(left=example if example.traces_in(after) else None)


@cache
def _parsed(example: Example, model: type[Parameters]) -> Parameters:
    return model.parse(example.values)


def _is_default(p: Parameters, name: str) -> bool:
    return bool(p.value_at(name) == type(p).model_fields[name].default)


def origins(examples: Sequence[Example]) -> dict[str, Origin]:
    """By key, all that a page with these examples can record."""
    possible = [*map(Origin, examples), Origin(), *(Origin(left=each) for each in examples)]
    return {origin.key: origin for origin in possible}


def origin_setting(examples: Sequence[Example]) -> tuple[Any, Any]:
    """The type and declaration of the display setting `origin`. Blank is `inferred_origin`."""
    return Literal[("", *origins(examples))], parameter("", N_("Where the values came from"))


def inferred_origin(examples: Sequence[Example], p: Parameters) -> Origin:
    """For a preset, link or file that states none. Nothing else tells a species by its values."""
    for example in () if p.value_at("surveys") else examples:  # No example comes with surveys.
        by_census = all(example.holds(p, name) for name in example.identifying())
        if example.looks_like(p) if example.looks_like else by_census:
            return Origin(example)
    # One round number in common may be chance, and two are not.
    return Origin(left=next((each for each in examples if each.traces_in(p) >= 2), None))


def without_borrowed_counts(examples: Sequence[Example], origin: Origin, p: P) -> P:
    """The parameters, less an example's `counts` where the census is the user's own."""
    for example in () if origin.example else examples:
        if example.counts and not all(origin.inherits(p, name) for name in example.census):
            its_own = example.value_of(p, example.counts)
            rows = tuple(row for row in getattr(p, example.counts) if row not in its_own)
            return p.model_copy(update={example.counts: rows})
    return p
