"""The habitat page's own settings, and what it calls the two habitats.

A name may be the user's word, of unknown gender. So in Spanish nothing agrees with it, and it takes
no article.
"""

from collections.abc import Callable

from components.arrival import example_facts_parameter
from components.page import AnyCase, Case, Control
from components.populations import Scaled
from model.habitat import Results
from model.habitat.parameters import FITTED, Fitted, Habitat
from model.language import N_, _
from model.life_history import Fact
from model.parameters import parameter
from pages.habitat.own_census import is_another_species


class Display(Scaled):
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
    example_facts: tuple[Fact, ...] = example_facts_parameter()


Swamp = Case[Habitat, Results, Display]
_LABELS = {
    "loss_rate": N_("{habitat} lost"),
    "restoration_rate": N_("{habitat} restored"),
    "area": N_("{habitat} at the start"),
}
"""By what follows `swamp_` or `beach_` in a parameter's name."""


def habitats(case: AnyCase) -> dict[str, str]:
    """The names of where adults live and where they breed, by the model's: swamp and beach."""
    other = is_another_species(case)
    living, breeding = case.display.living_habitat.strip(), case.display.breeding_habitat.strip()
    return {
        "swamp": living or (_("living habitat") if other else _("swamp")),
        "beach": breeding or (_("breeding habitat") if other else _("beach")),
    }


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def control_for(case: AnyCase, path: str) -> Control | None:
    """With its habitat's name in the label. None for a path that needs none."""
    habitat, _bar, quantity = path.partition("_")
    if habitat not in ("swamp", "beach") or quantity not in _LABELS:
        return None
    return Control(path, capitalised(_(_LABELS[quantity], habitat=habitats(case)[habitat])))


def named_controls(*paths: str) -> Callable[[AnyCase], list[Control]]:
    return lambda case: [control_for(case, path) or Control(path) for path in paths]
