"""Whose population the habitat page shows, and what it calls the two habitats.

A user's own census takes over neither the iguana's count nor its threats unannounced. A habitat's
name may be her word, of unknown gender: so in Spanish it takes no article or agreement.
"""

from collections.abc import Callable, Mapping
from typing import Any

from components.adult_females import AdultsDisplay, leaving_examples
from components.examples import IGUANA, IGUANA_KEY
from components.page import Case, Control
from components.site import changed
from model.field_data import Survey
from model.habitat import Results
from model.habitat.balance import calibrated_densities
from model.habitat.parameters import FITTED, SURVEYED, Fitted, Habitat
from model.habitat.restart import THREATS, same_room, starts_at_a_recount
from model.habitat.surveyed import FIELD_MODEL
from model.language import N_, _, capitalised, listed
from model.parameters import parameter
from model.provenance import Example, without_borrowed_counts


class Display(AdultsDisplay):
    fit_parameter: Fitted = parameter("response", N_("Parameter to fit"), choices=FITTED)
    living_habitat: str = parameter(
        "",
        N_("Where adults live"),
        help=N_("Your word for it, such as “forest”, with no article."),
        max_length=40,
    )
    breeding_habitat: str = parameter(
        "",
        N_("Where they breed"),
        help=N_("Your word for it, such as “cliffs”, with no article."),
        max_length=40,
    )


Swamp = Case[Habitat, Results, Display]
FIRST_CENSUS = ("females_low", "females_high", "eggs_low", "eggs_high", "swamp_area", "beach_area")
PAPER = {
    "ranges": [
        ["swamp_loss_rate", 0.17, 0.33],
        ["beach_loss_rate", 0.03, 0.05],
        ["response", 8, 12],
        ["death_rate", 0.03, 0.078],
    ]
}
SURVEYED_RANGES: list[list[Any]] = [
    ["swamp_loss_rate", 0.12, 0.27],
    ["beach_loss_rate", 0.008, 0.03],
    ["death_rate", 0.03, 0.078],
]
DENSITIES = ("swamp_density_low", "swamp_density_high", "beach_density_low", "beach_density_high")
_BORROWED = {
    N_("clearing"): ("swamp_loss_rate", "beach_loss_rate"),
    N_("extra deaths"): ("response",),
    N_("starting females"): ("females_low", "females_high"),
    N_("starting young"): ("eggs_low", "eggs_high"),
    N_("areas"): ("swamp_area", "beach_area"),
    N_("life cycle"): ("recruitment", "clutch", "death_rate"),
    N_("room in the habitats"): DENSITIES,
}
_LABELS = {
    "loss_rate": N_("{habitat} lost"),
    "restoration_rate": N_("{habitat} restored"),
    "area": N_("{habitat} at the start"),
}
"""By what follows `swamp_` or `beach_` in a parameter's name."""


RECOUNTED = Example(
    "iguana-2017",
    IGUANA,
    ("females_low", "females_high"),
    SURVEYED | calibrated_densities(Habitat.parse(SURVEYED)),
    counts="observations",
    looks_like=starts_at_a_recount,
)
"""The iguana, started from its count of 2017 or from a later one."""
IN_2000 = Example(IGUANA_KEY, IGUANA, FIRST_CENSUS, counts="observations")
EXAMPLES = [RECOUNTED, IN_2000]


def is_iguana(case: Swamp) -> bool:
    return case.origin.example is not None


def has_own_census(case: Swamp) -> bool:
    """Whether the first year's counts or areas are the user's."""
    return not is_iguana(case) and not all(map(case.inherits, FIRST_CENSUS))


def has_guessed_beach(case: Swamp) -> bool:
    """Whether the beach is lost at the illustrative rate of the runs from 2017."""
    return case.origin.example is RECOUNTED and RECOUNTED.holds(case.parameters, "beach_loss_rate")


def with_own_counts(case: Swamp) -> Habitat:
    """Its parameters, with only this population's counts of females as the observations."""
    p = without_borrowed_counts(EXAMPLES, case.origin, case.parameters.exact())
    if not p.surveys:
        return p
    data = (each for each in FIELD_MODEL.data(p.surveys) if each.what == "females")
    return p.model_copy(update={"observations": tuple((each.year, *each.bounds) for each in data)})


def observed(case: Swamp) -> list[Survey]:
    return [
        Survey.model_construct(year=year, low=low, high=high)
        if low < high
        else Survey.model_construct(year=year, females=low)
        for year, low, high in with_own_counts(case).observations
    ]


def without_inherited_threats(case: Swamp) -> dict[str, Any]:
    return {name: 0 for name in THREATS if case.inherits(name)}


def amend(case: Swamp, changes: Mapping[str, Any]) -> dict[str, Any]:
    """The first edit of the census clears the iguana's count and threats; any keeps the room."""
    edited = changed(case, changes)
    implied = leaving_examples(case, edited, changes, [*PAPER["ranges"], *SURVEYED_RANGES])
    # A restart brings its counts, and settles the threats itself.
    if has_own_census(edited) and not has_own_census(case) and "observations" not in changes:
        implied["observations"] = (
            () if edited.parameters.surveys else with_own_counts(edited).observations
        )
        implied |= without_inherited_threats(case)
    now_cleared = edited.parameters.swamp_loss_rate and not case.parameters.swamp_loss_rate
    if now_cleared and case.parameters.surveys and case.display.fit_parameter == "death_rate":
        implied["fit_parameter"] = "response"
    if "swamp_density_low" not in changes and "beach_density_low" not in changes:
        implied |= same_room(case.parameters, edited.parameters)
    return implied


def inherited(case: Swamp) -> str:
    """Names the inputs of another population that are still the iguana's. Empty if none is."""
    kept = [_(label) for label, names in _BORROWED.items() if any(map(case.inherits, names))]
    if is_iguana(case) or not kept:
        return ""
    return _("Still the iguana's: {inputs}.", inputs=listed(kept))


def notes_on_own_census(case: Swamp) -> list[str]:
    """Sentences for beside the verdict: what it has dropped, and what it still needs."""
    if not has_own_census(case):
        return []
    dropped = _("No habitat loss is set: give your areas under “Field data”, then the loss a year.")
    if case.parameters.swamp_loss_rate or case.parameters.beach_loss_rate:
        wording = _("The iguana's 2017 count does not apply to your census.")
        dropped = "" if case.parameters.surveys else wording
    uncalibrated = case.inherits("swamp_density_low") and not case.inherits("beach_density_low")
    room = _("Set the room for females under “What the habitats hold”.") if uncalibrated else ""
    return list(filter(None, [dropped, room]))


def habitats(case: Swamp) -> dict[str, str]:
    """The names of where adults live and where they breed, by the model's: swamp and beach."""
    other = not is_iguana(case)
    living, breeding = case.display.living_habitat.strip(), case.display.breeding_habitat.strip()
    return {
        "swamp": living or (_("living habitat") if other else _("swamp")),
        "beach": breeding or (_("breeding habitat") if other else _("beach")),
    }


def control_for(case: Swamp, path: str) -> Control | None:
    """With its habitat's name in the label. None for a path that needs none."""
    habitat, _bar, quantity = path.partition("_")
    if habitat not in ("swamp", "beach") or quantity not in _LABELS:
        return None
    return Control(path, capitalised(_(_LABELS[quantity], habitat=habitats(case)[habitat])))


def named_controls(*paths: str) -> Callable[[Swamp], list[Control]]:
    return lambda case: [control_for(case, path) or Control(path) for path in paths]
