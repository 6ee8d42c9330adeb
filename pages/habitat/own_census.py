"""A user's own census takes over neither the iguana's count nor its threats unannounced."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from components.arrival import examples_after, usable
from components.examples import IGUANA, named_otherwise, without_ranges_of
from components.page import AnyCase
from components.site import changed
from model.habitat.balance import calibrated_densities
from model.habitat.parameters import CENSUS, Habitat
from model.language import N_, _, listed

FIRST_CENSUS = ("females_low", "females_high", "eggs_low", "eggs_high", "swamp_area", "beach_area")
THREATS = ("swamp_loss_rate", "beach_loss_rate", "response")
PAPER = {
    "ranges": [
        ["swamp_loss_rate", 0.17, 0.33],
        ["beach_loss_rate", 0.03, 0.05],
        ["response", 8, 12],
        ["death_rate", 0.03, 0.078],
    ]
}
SURVEYED = {
    "females_low": CENSUS[1],
    "females_high": CENSUS[2],
    "eggs_low": 8400,
    "eggs_high": 16800,
    "swamp_area": 8,
    "swamp_loss_rate": 0.17,
    "beach_area": 0.8,
    "beach_loss_rate": 0.017,
}
"""The iguana in 2017, with one clutch for each female. Ruaro (2019, chapter 5) reports under 8 km²
of swamp, from 10.91 in 2000. The beach is illustrative: it loses the same share."""
SURVEYED_RANGES: list[list[Any]] = [
    ["swamp_loss_rate", 0.12, 0.27],
    ["beach_loss_rate", 0.008, 0.03],
    ["death_rate", 0.03, 0.078],
]
_IN_2017 = SURVEYED | calibrated_densities(Habitat.parse(SURVEYED))
_BORROWED = {
    N_("clearing"): ("swamp_loss_rate", "beach_loss_rate"),
    N_("extra deaths"): ("response",),
    N_("starting females"): ("females_low", "females_high"),
    N_("starting young"): ("eggs_low", "eggs_high"),
    N_("areas"): ("swamp_area", "beach_area"),
    N_("life cycle"): ("recruitment", "clutch", "death_rate"),
    N_("room in the habitats"): (
        "swamp_density_low",
        "swamp_density_high",
        "beach_density_low",
        "beach_density_high",
    ),
}


def is_iguanas(p: Habitat, name: str) -> bool:
    """Whether this parameter still has the Utila iguana's value, of 2000 or of 2017."""
    value = getattr(p, name)
    if name in _IN_2017 and math.isclose(value, _IN_2017[name], rel_tol=1e-5):
        # One round number may be chance, and two are not.
        same = sum(math.isclose(getattr(p, each), SURVEYED[each]) for each in FIRST_CENSUS)
        if same >= 2 or is_recounted(p):
            return True
    return bool(value == Habitat.model_fields[name].default)


def is_recounted(p: Habitat) -> bool:
    """Whether this is the iguana, started from its count of 2017 or from a later one."""
    start = (p.females_low, p.females_high)
    later = (row for row in p.observations if row[0] >= CENSUS[0])
    return CENSUS in p.observations and any(row[1:] == start for row in later)


def has_guessed_beach(p: Habitat) -> bool:
    """Whether the beach is lost at the illustrative rate of the runs from 2017."""
    return is_recounted(p) and p.beach_loss_rate == SURVEYED["beach_loss_rate"]


def is_own(p: Habitat) -> bool:
    """Whether the first year's counts or areas are the user's."""
    return not is_recounted(p) and not all(is_iguanas(p, name) for name in FIRST_CENSUS)


def _is_the_iguana(p: Habitat) -> bool:
    return not is_own(p) and CENSUS in p.observations


def iguanas_name(case: AnyCase) -> str:
    """Empty unless the first census and the count of 2017 are the island's."""
    return _(IGUANA) if _is_the_iguana(case.parameters) else ""


def is_another_species(case: AnyCase) -> bool:
    return named_otherwise(case) or not _is_the_iguana(case.parameters)


def parameters_of(case: AnyCase) -> Habitat:
    """Under another name the iguana's count is left out."""
    p: Habitat = case.parameters.exact()
    if not named_otherwise(case):
        return p
    return p.model_copy(update={"observations": tuple(r for r in p.observations if r != CENSUS)})


def own_counts(p: Habitat) -> Sequence[tuple[float, float, float]]:
    """The observations that belong to this population."""
    return [row for row in p.observations if row != CENSUS or not is_own(p)]


def latest_count(p: Habitat) -> tuple[float, float, float] | None:
    """The last of them that found any females."""
    return max((row for row in own_counts(p) if row[2]), default=None)


def without_iguana_count(p: Habitat) -> Habitat:
    """For a link or a file, whose threats stay as they were saved."""
    return p.changed({"observations": own_counts(p)}) if is_own(p) else p


def amend(case: AnyCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The further changes that the user's own data bring."""
    edited = changed(case, changes)
    implied = set_iguana_aside(case, changes)
    if "swamp_density_low" not in changes and "beach_density_low" not in changes:
        implied |= _same_room(case.parameters, edited.parameters)
    if is_another_species(edited) and not is_another_species(case):
        examples = {"ranges": [*PAPER["ranges"], *SURVEYED_RANGES]}
        implied |= without_ranges_of(examples, case, edited)
    if case.display.example_facts:
        implied["example_facts"] = examples_after(case.display.example_facts, changes)
    return implied


def _same_room(before: Habitat, after: Habitat) -> dict[str, float]:
    """Room that was set from the user's numbers stays the same when they correct an area."""
    if not math.isclose(
        before.beach_density_low * before.beach_area, before.eggs_low, rel_tol=1e-4
    ):
        return {}
    densities = {}
    for habitat in ("swamp", "beach"):
        shrunk = getattr(before, f"{habitat}_area") / getattr(after, f"{habitat}_area")
        for name in (f"{habitat}_density_low", f"{habitat}_density_high"):
            if shrunk != 1 and name in before.differences():
                densities[name] = getattr(before, name) * shrunk
    return usable(Habitat, densities)


def set_iguana_aside(case: AnyCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The further changes that the first edit of the census brings: no count and no threats."""
    p = case.parameters
    census = {name: changes[name] for name in FIRST_CENSUS if name in changes}
    if "observations" in changes:  # A restart brings its counts, and settles the threats itself.
        return {}
    if not census or is_own(p) or not is_own(edited := p.changed(census)):
        return {}
    threats = {name: 0 for name in THREATS if is_iguanas(p, name)}
    return {"observations": own_counts(edited), **threats}


def what_is_borrowed(p: Habitat) -> list[str]:
    """Sentences for beside the verdict: what own data have dropped, and what they still use."""
    if _is_the_iguana(p):
        return []
    dropped = (
        _("The iguana's 2017 count does not apply to your census.")
        if p.swamp_loss_rate or p.beach_loss_rate
        else _("No habitat loss is set: give your areas under “Field data”, then the loss a year.")
    )
    borrowed = [
        _(label) for label, names in _BORROWED.items() if any(is_iguanas(p, name) for name in names)
    ]
    still = _("Still the iguana's: {inputs}.", inputs=listed(borrowed)) if borrowed else ""
    uncalibrated = is_iguanas(p, "swamp_density_low") and not is_iguanas(p, "beach_density_low")
    room = _("Set the room for females under “What the habitats hold”.") if uncalibrated else ""
    return list(filter(None, [dropped, still, room] if is_own(p) else [still]))
