"""The inputs on screen with their answer, which every function of a page is given."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager
from copy import copy
from dataclasses import dataclass, replace
from functools import wraps
from typing import Any, Generic, ParamSpec, Self, TypeVar

from components.cache import cached
from components.view import Run, View
from model.catalogue import Array, Output
from model.caveats import Caveat
from model.language import _, worded
from model.parameters import Parameters
from model.provenance import Origin, inferred_origin, origins
from model.ranges import Ranged
from model.remembered import remembered
from model.uncertainty import Uncertainty

P = TypeVar("P", bound=Parameters)
R = TypeVar("R")
D = TypeVar("D", bound=Parameters)
A = ParamSpec("A")


@dataclass(frozen=True)
class Case(Generic[P, R, D]):
    """The inputs on screen, and the model's answer to them, computed when first asked for."""

    view: View
    parameters: P
    display: D
    shortcut: Run | None = None
    """The view's `quick` or `for_chart`, while it stands in for the model's own run."""
    doubt: Uncertainty | None = None
    """What its ranges do. `answer.answer` sets it for the verdict and key figures, at rest."""

    def with_doubt(self, doubt: Uncertainty) -> Self:
        """Unlike `replace`, it keeps the run that was made already."""
        doubted = copy(self)
        vars(doubted)["doubt"] = doubt
        return doubted

    @remembered
    def output(self) -> Output[R]:
        p = self.parameters
        return cached(
            self.shortcut or self.view.model.run, p.exact() if isinstance(p, Ranged) else p
        )

    @property
    def draft(self) -> bool:
        """Whether some results are still to come."""
        return self.shortcut is not None

    @property
    def rough(self) -> bool:
        """Whether even the chart is still to be refined."""
        return self.draft and self.shortcut is self.view.stages.quick

    @property
    def results(self) -> R:
        return self.output.results

    @property
    def series(self) -> Mapping[str, Array]:
        return self.output.series

    @property
    def population(self) -> str:
        """The name that the user gave it, or else the one that its values come with."""
        if given := getattr(self.display, "population", "").strip():
            return str(given)
        if self.view.subject.named:
            return self.view.subject.named(self)
        return _(self.origin.example.name) if self.origin.example else ""

    @property
    def example_name(self) -> str:
        """That of the example on screen, whatever it is called. Empty for the user's own."""
        subject = self.view.subject
        if subject.named and not subject.examples:
            return subject.named(self)
        return _(self.origin.example.name) if self.origin.example else ""

    @property
    def renamed_example(self) -> str:
        """The name of the example on screen, if it goes by another. A name is only a label."""
        untranslated = self.origin.example.name if self.origin.example else ""
        is_renamed = self.population not in ("", untranslated, self.example_name)
        return self.example_name if is_renamed else ""

    @remembered
    def origin(self) -> Origin:
        """Where its values came from."""
        examples, key = self.view.subject.examples, getattr(self.display, "origin", "")
        return origins(examples)[key] if key else inferred_origin(examples, self.parameters)

    @property
    def caveats(self) -> tuple[Caveat, ...]:
        """Those of the tables that this view takes, and that still hold."""
        kept: Sequence[Caveat] = getattr(self.display, "caveats", ())
        own = (each for each in kept if each.table in self.view.kinds_of_table)
        return tuple(each for each in own if each.holds_for(self.parameters))

    def inherits(self, name: str) -> bool:
        """Whether that parameter still has the recorded example's value, or the model's default."""
        is_confirmed = name in getattr(self.display, "confirmed", ())
        return not is_confirmed and self.origin.inherits(self.parameters, name)

    def with_origin(self, origin: Origin) -> Self:
        """Records it. One that the values tell by themselves is blank, and so in no link."""
        if not (examples := self.view.subject.examples):
            return self
        key = "" if origin == inferred_origin(examples, self.parameters) else origin.key
        return replace(self, display=self.display.model_copy(update={"origin": key}))

    def shown_like(self, other: "AnyCase") -> Self:
        """For a comparison: with the other's display settings, but its own origin and caveats."""
        own = {"caveats": self.caveats} if self.view.kinds_of_table else {}
        return replace(self, display=other.display.model_copy(update=own)).with_origin(self.origin)

    def as_compared(self) -> dict[str, Any]:
        """The values that stand for it in a comparison: its parameters, origin and caveats."""
        own = {n: v for n, v in self.display.differences().items() if n in ("origin", "caveats")}
        return self.parameters.stated() | own

    def in_its_words(self) -> AbstractContextManager[None]:
        """Within this block, texts follow the view's `wording` for this case."""
        return worded(self.view.subject.wording(self) if self.view.subject.wording else None)

    def value_at(self, path: str) -> Any:
        return self.holder(path).value_at(path)

    def holder(self, path: str) -> Parameters:
        """Parameters and display settings share one set of names."""
        shown = path.partition(".")[0] in type(self.display).model_fields
        return self.display if shown else self.parameters


AnyCase = Case[Any, Any, Any]


def in_the_cases_words(work: Callable[A, R]) -> Callable[A, R]:
    """Runs `work` within `in_its_words` of the case that is among its arguments."""

    @wraps(work)
    def in_words(*arguments: A.args, **named: A.kwargs) -> R:
        case = next(each for each in (*arguments, *named.values()) if isinstance(each, Case))
        with case.in_its_words():
            return work(*arguments, **named)

    return in_words
