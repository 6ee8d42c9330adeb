"""What a page tells the shared panels of its surveys."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from components import today
from components.cache import cached
from components.finding import COLLAPSE
from components.page import AnyCase
from model.adults import midway
from model.field_data import LEAST_OUTLOOK, Mismatch, Survey, Surveyed, ready_to_run
from model.fitting import Fit
from model.language import significant
from model.parameters import Change


@dataclass(frozen=True, kw_only=True)
class Surveys:
    """For a page whose display has `fit_parameter`."""

    model: Surveyed[Any]
    best_fit: Callable[[Any, str], Fit]
    rate_that_explains: Callable[[Any, str], Fit | None]
    mismatch: Callable[[Any], Mismatch | None]
    """These three are the model's own, as module-level functions, so that they can be cached."""
    columns: Sequence[str]
    """The fields of a `Survey` that its table always shows, after the year."""
    kinds: Sequence[str]
    intro: str
    observed: Callable[[AnyCase], Sequence[Survey]]
    """Where there are no `surveys`: the `observations` that are this population's."""
    begin: Callable[[AnyCase, Any], Change]
    """What else a start at her first survey needs. Takes the case, and the new parameters."""
    wound_back: Sequence[str] = ()
    """The parameters that she gives for the first year, and that change when a fit moves it."""

    def of(self, case: AnyCase) -> Sequence[Survey]:
        return case.parameters.surveys or self.observed(case)

    def mismatch_in(self, case: AnyCase) -> Mismatch | None:
        p = case.parameters
        return cached(self.mismatch, p.exact()) if p.surveys else None

    def unexplained(self, case: AnyCase) -> Mismatch | None:
        """One that leaves no forecast. A grave fall stands, if the counts only fall faster."""
        off = self.mismatch_in(case)
        if off and off.counted < off.modelled < 0:
            females = midway(case.series)
            return None if females[-1] <= (1 - COLLAPSE) * females[0] else off
        return off

    def adopt(self, parameters: Any) -> Any:
        """A file may ask for a fit, or leave the start to its surveys. Controls need the values."""
        return ready_to_run(self.model, parameters)[0]


def covering(p: Any, start_year: float) -> dict[str, float]:
    """The horizon that ends no sooner than this one, and well past today and the last survey."""
    last = max([today.this_year(), *(each.year for each in p.surveys)])
    end = min(p.start_year + p.years, last + 2 * LEAST_OUTLOOK)
    return {"years": min(math.ceil(max(end, last + LEAST_OUTLOOK) - start_year), 2000)}


def rounded(values: Mapping[str, Any]) -> dict[str, Any]:
    """For the controls and the link."""
    return {name: significant(v, 7) if isinstance(v, float) else v for name, v in values.items()}
