"""The parts of a population, each with the public names of the parameters that hold it.

A model lists in `Model.takes` those that it reads and writes under these names.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from .language import N_
from .parameters import Parameters


@dataclass(frozen=True)
class Part:
    title: str
    names: Sequence[str]
    asked: Sequence[str] = ()
    """Those of `names` that the population's sheet shows even while they are assumed."""


IDENTITY = Part(N_("The population"), ["population", "species_name"])
NUMBERS = Part(
    N_("Numbers"),
    ["unit", "counts", "initial_adults", "start_year"],
    asked=["unit", "counts", "initial_adults"],
)
FACTS = Part(N_("Life history"), ["life_history", "generation_length"], asked=["life_history"])
MATRIX = Part(
    N_("Stage matrix"),
    [
        *("preset", "matrix", "births", "stages", "time_step", "adjusted", "environments"),
        *("initial", "initial_high", "start", "mature"),
        *("hatching", "hatchling_survival", "novice_survival", "adult_survival"),
        *("juvenile_survival_1", "juvenile_survival_2", "juvenile_survival_3"),
        *("novice_daughters", "adult_daughters"),
    ],
)
THREATS = Part(
    N_("Threats and bad years"),
    [
        *("variation", "birth_variation", "correlation", "persistence"),
        *("catastrophe_odds", "catastrophe_kill"),
        *("adult_hunting", "hunting", "ceiling", "crowding", "habitat_loss"),
    ],
    asked=["variation", "adult_hunting"],
)
THRESHOLD = Part(
    N_("What counts as lost"), ["threshold", "years", "counted"], asked=["threshold", "years"]
)
GOAL = Part(
    N_("Goal"),
    [
        *("goal", "goal_number", "goal_year", "goal_certainty"),
        *("max_growth", "recovery_factor", "survey_cv"),
    ],
)
ACTIONS = Part(
    N_("Actions"),
    [
        *("protected_stage", "deaths_averted", "excluders", "trawl_share", "trawled_from_stage"),
        *("actions", "set_aside"),
    ],
)
"""And every parameter that an `ActionKind` of the model brings."""
BUDGET = Part(N_("Budget"), ["budget", "currency"], asked=["budget"])
TABLES = Part(N_("What your tables also say"), ["caveats"])
PARTS = (IDENTITY, NUMBERS, FACTS, MATRIX, THREATS, THRESHOLD, GOAL, ACTIONS, BUDGET, TABLES)


def names_in(parts: Sequence[Part], parameters: type[Parameters]) -> dict[str, Part]:
    """By name, the part of each parameter that a model with these `parts` shares."""
    names = {name: part for part in (IDENTITY, TABLES, *parts) for name in part.names}
    kinds = getattr(parameters, "kinds", {}).values() if ACTIONS in parts else ()
    return names | {name: ACTIONS for kind in kinds for name in kind.fields()}
