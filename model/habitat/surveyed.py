"""How the habitat model meets surveys."""

import math
from typing import Any

from ..catalogue import Array
from ..field_data import Mismatch, Start, Surveyed, best_fit, mismatch, rate_that_explains
from ..fitting import Fit
from .balance import Conditions
from .dynamics import predict, project
from .parameters import Habitat

_ENDS, _HABITATS = ("low", "high"), ("swamp", "beach")


def _adults(p: Habitat, years: Array) -> tuple[Array, Array]:
    females = project(p, years - p.start_year)[::2]
    return females, 0 * females


def _default(name: str) -> float:
    return float(Habitat.model_fields[name].default)


def _females_behind_the_room(p: Habitat, end: str) -> float | None:
    """Those from whom that estimate's young and room were worked out. None if it was measured."""
    names = [f"females_{end}", f"eggs_{end}", *(f"{each}_density_{end}" for each in _HABITATS)]
    is_default = [p.value_at(name) == _default(name) for name in names]
    if all(is_default[1:]):
        return _default(names[0])
    females, eggs, _swamp, beach = map(p.value_at, names)
    is_calibrated = math.isclose(beach * p.beach_area, eggs, rel_tol=1e-4)
    return females if is_calibrated and not is_default[0] else None


def _is_in_balance(p: Habitat, end: str) -> bool:
    held = Conditions.at(p.model_copy(update={"response": 0}), 0, end).females
    return math.isclose(held, p.value_at(f"females_{end}"), rel_tol=1e-3)


def _started(p: Habitat, start: Start) -> dict[str, Any]:
    """Young and room that were worked out from the first count go in proportion with it."""
    cleared = max(0, min(p.start_year, p.loss_end_year) - start.year)
    values: dict[str, Any] = {"start_year": start.year}
    for habitat in _HABITATS:
        earlier = p.value_at(f"{habitat}_area") + cleared * p.value_at(f"{habitat}_loss_rate")
        values[f"{habitat}_area"] = min(earlier, 1e6)
    for end, females in zip(_ENDS, start.females or (), strict=False):
        values[f"females_{end}"] = females
        if start.year < p.start_year and not _is_in_balance(p, end):
            # Its room was carried on from that earlier year, when the young filled theirs.
            room = p.value_at(f"beach_density_{end}") * values["beach_area"]
            values[f"eggs_{end}"] = min(room, 1e12)
        elif behind := _females_behind_the_room(p, end):
            values[f"eggs_{end}"] = min(p.value_at(f"eggs_{end}") * females / behind, 1e12)
            for habitat in _HABITATS:
                area, density = f"{habitat}_area", f"{habitat}_density_{end}"
                room = p.value_at(density) * p.value_at(area) * females / behind
                values[density] = min(max(room / values[area], 1e-3), 1e12)
    # The paper's two estimates differ a little in their proportions, and so could change places.
    pairs = [(f"{name}_low", f"{name}_high") for name in ("eggs", "swamp_density", "beach_density")]
    if pairs[1][0] in values and any(
        values[low] > values.get(high, math.inf) for low, high in pairs
    ):
        spread = values["females_high"] / values["females_low"] if values["females_low"] else 1
        values |= {high: min(values[low] * spread, 1e12) for low, high in pairs}
    return values


FIELD_MODEL = Surveyed(
    adults=_adults,
    has_males=False,
    started=_started,
    unthreatened={"swamp_loss_rate": 0, "beach_loss_rate": 0},
    other_rates=("response", "death_rate", "swamp_loss_rate", "recruitment"),
    predict=predict,
)


def fit_to_surveys(p: Habitat, name: str) -> Fit:
    return best_fit(FIELD_MODEL, p, name)


def other_rate(p: Habitat, tried: str) -> Fit | None:
    return rate_that_explains(FIELD_MODEL, p, tried)


def mismatch_of(p: Habitat) -> Mismatch | None:
    return mismatch(FIELD_MODEL, p)
