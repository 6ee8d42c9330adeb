"""The risk page's presets, and the examples that they are of."""

from typing import Any

from components import today
from components.described_species import inherited_rates, species_examples, species_name
from components.own_population import inherited_facts
from components.page import Preset, Printed
from model.language import N_, _, fixed
from model.life_history import EXAMPLE
from model.matrix.species import SPECIES
from model.provenance import Example
from pages.risk.names import FENCES, HEAD_STARTING, PATROLS, STOPPING_THE_CLEARING, RiskCase

_THREATENED_IGUANA: dict[str, Any] = {
    "years": 50,
    "start": "stable",
    "initial_adults": 1500,
    "counted": [0, 0, 0, 0, 0, 1, 1],
    "threshold": 100,
    "variation": 0.08,
    "catastrophe_odds": 0.05,
    "catastrophe_kill": 0.3,
    "adult_hunting": 0.077,
    "ceiling": 1500,
    "habitat_loss": 0.018,
}
_RANGES = [
    ["adult_survival", 0.95, 0.97],
    ["hatchling_survival", 0.15, 0.19],
    ["adult_hunting", 0.067, 0.087],
    ["catastrophe_odds", 0.03, 0.08],
]
OPENING = _THREATENED_IGUANA | {
    "hunting_cut": 0.25,
    "halt_loss": True,
    "halt_loss_year": 5,
    "protected_stage": 2,
    "deaths_averted": 0.02,
    "hunting_cut_yearly_cost": 6000,
    "halt_loss_cost": 400_000,
    "deaths_averted_yearly_cost": 3000,
    "ranges": _RANGES,
}
_LAST_COUNT = 2017


def _from_the_last_count() -> dict[str, Any]:
    next_year = max(0, today.this_year() + 1 - _LAST_COUNT)
    return _THREATENED_IGUANA | {
        "start_year": _LAST_COUNT,
        "hunting_cut_name": PATROLS,
        "hunting_cut_year": next_year,
        "hunting_cut_yearly_cost": 15_000,
        "halt_loss_name": STOPPING_THE_CLEARING,
        "halt_loss_year": next_year,
        "halt_loss_cost": 400_000,
        "ranges": _RANGES,
    }


_LOGGERHEAD: dict[str, Any] = {
    "preset": "loggerhead",
    "years": 100,
    "start": "stable",
    "initial_adults": 500,
    "counted": [0, 0, 0, 0, 1, 1, 1],
    "threshold": 20,
    "variation": 0.1,
}
_FACTS = (
    "first_breeding_age",
    "first_year_survival",
    "juvenile_survival",
    "adult_survival",
    "young_per_female",
)


def _facts(*values: float) -> dict[str, Any]:
    return {"life_history": dict(zip(_FACTS, values, strict=True))}


_WIND_FARM = _facts(4, 0.79, 0.854, 0.854, 0.7) | {
    "unit": "pairs",
    "initial_adults": 11_000,
    "years": 35,
    "variation": 0.05,
    "birth_variation": 0.4,
    "aim": "impact",
    "removals": 100,
    "removals_follow": True,
}
_QUOTA = _facts(2, 0.55, 0.85, 0.88, 0.85) | {
    "unit": "adults",
    "initial_adults": 1200,
    "years": 30,
    "variation": 0.04,
    "birth_variation": 0.3,
    "ceiling": 1500,
    "threshold": 600,
    "aim": "quota",
    "removals": 40,
}
_CULL = _facts(2, 0.6, 0.85, 0.9, 1.2) | {
    "unit": "adults",
    "initial_adults": 500,
    "years": 20,
    "variation": 0.05,
    "ceiling": 1500,
    "goal": "reduce",
    "goal_number": 200,
    "goal_year": 10,
    "removals": 140,
}
_RECOVERY = _facts(2, 0.5, 0.8, 0.88, 0.5) | {
    "unit": "adults",
    "initial_adults": 36,
    "years": 15,
    "variation": 0.04,
    "birth_variation": 0.3,
    "goal": "reach",
    "goal_number": 60,
    "actions": [
        {
            "name": FENCES,
            "rate": "young_per_female",
            "before": 0.25,
            "after": 0.6,
            "reach": 0.4,
            "yearly_cost": 6000,
        },
        {
            "name": HEAD_STARTING,
            "rate": "young_per_female",
            "before": 0.25,
            "after": 0.8,
            "number": 12,
            "yearly_cost": 15_000,
        },
    ],
}
_WITH_GOALS = (
    ("kittiwake", N_("Example kittiwakes"), N_("A wind farm and a seabird colony"), _WIND_FARM),
    ("antelope", N_("Example antelope"), N_("A quota for a herd"), _QUOTA),
    ("culled-deer", N_("Example deer"), N_("A cull of deer"), _CULL),
    ("curlew", N_("Example curlews"), N_("A recovery target for a wader"), _RECOVERY),
)
_CENSUS = ("life_history", "initial_adults")
"""All that is recorded of those: a goal or a horizon in common with one is no trace of it."""
_EXAMPLES = species_examples(
    {"iguana": _THREATENED_IGUANA["initial_adults"], "loggerhead": _LOGGERHEAD["initial_adults"]},
    "environments",
)
EXAMPLES = [
    *_EXAMPLES,
    *(
        Example(key, name, (*_CENSUS, "counts"), {part: values[part] for part in _CENSUS})
        for key, name, _label, values in _WITH_GOALS
    ),
]

DECISIONS = [
    Preset(label, values, N_("All its values are illustrative."), group=N_("Decisions"))
    for _key, _name, label, values in _WITH_GOALS
]
PRESETS = [
    Preset(
        N_("Utila iguana, with some action"),
        OPENING,
        N_(
            "From 2017's low count, 1,500 females. An illustrative plan cuts hunting, halts "
            "clearing and protects hatchlings."
        ),
    ),
    Preset(
        N_("Utila iguana, with no action"),
        _THREATENED_IGUANA,
        N_("From 2017's low count, 1,500 females. Everything else is illustrative."),
    ),
    Preset(
        N_("Utila iguana, from the last count"),
        today.Dated(_from_the_last_count),
        N_("From 2017's low count, 1,500 females. Threats, costs and ranges are illustrative."),
    ),
    Preset(
        N_("Loggerhead, without excluders"),
        _LOGGERHEAD,
        N_("The 500 adults and the variation are illustrative."),
    ),
    Preset(
        N_("Loggerhead, with turtle excluders"),
        _LOGGERHEAD | {"excluders": 1},
        N_("The 500 adults and the variation are illustrative."),
    ),
    Preset(
        SPECIES["hudsonia"].name,
        {
            "preset": "hudsonia",
            "years": 50,
            "demographic": False,
            "threshold": 10,
            "counted": [0, 1, 1, 1, 1, 1],
        },
        N_("Each year is drawn from four that were observed. Seeds are not counted."),
        [
            Printed(
                N_("Stochastic growth rate, against popbio's"),
                lambda: fixed(-0.0366, 4),
                lambda case: "…" if case.draft else fixed(case.results.stochastic_growth_rate, 4),
                N_("Both are estimates from random runs."),
            )
        ],
    ),
    *DECISIONS,
    Preset(
        N_("Describe your species"),
        {"life_history": EXAMPLE, "years": 50},
        N_("The facts are examples, of no real species. Set yours, and the present number."),
    ),
]


def example_name(case: RiskCase) -> str:
    example = case.origin.example
    return species_name(case) or (_(example.name) if example else "")


def inherited(case: RiskCase) -> str:
    """Of her own population: the rates, or the facts, that are still an example's."""
    return inherited_facts(case) or inherited_rates(case)
