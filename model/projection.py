"""What the projections share: a first year, a horizon, and warnings about their series."""

from typing import Any

import numpy as np

from .catalogue import Array
from .language import N_, _, years_text
from .parameters import Parameters, Slider, parameter

LAST_YEAR = 5000


def horizon(default: float, slider_end: int, limit: int = 2000, least: float = 1) -> Any:
    """Declares `years`."""
    return parameter(
        default,
        N_("Years ahead"),
        unit=N_("years"),
        limits=(least, limit),
        slider=Slider(5, slider_end, 1),
        choice=True,
    )


def calendar_year(default: float | None, label: str, low: int, high: int, **details: Any) -> Any:
    slider = Slider(low, high, 1)
    return parameter(default, label, limits=(0, LAST_YEAR), slider=slider, calendar=True, **details)


def overflow_warnings(elapsed: Array, total: Array) -> list[str]:
    beyond = ~np.isfinite(total)
    if not beyond.any():
        return []
    wording = _("After {years} the numbers are too large to hold, so the series stop there.")
    return [wording.format(years=years_text(elapsed[beyond.argmax()]))]


def swapped_estimates(parameters: Parameters, *names: str) -> list[str]:
    """A warning, not a refusal: whoever types a new pair must pass through this state."""
    wording = _("“{low}” is above “{high}”, so the two estimates have changed places.")
    pairs = [(f"{name}_low", f"{name}_high") for name in names]
    return [
        wording.format(
            low=_(parameters.declaration(low).label), high=_(parameters.declaration(high).label)
        )
        for low, high in pairs
        if parameters.value_at(low) > parameters.value_at(high)
    ]
