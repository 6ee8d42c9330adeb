"""Whose population the hunting page shows: an example, or one that is typed or taken here."""

from typing import Any

from components import today
from components.adult_females import AdultsDisplay, Counted
from components.examples import IGUANA, IGUANA_KEY
from components.page import Case
from components.quantities import animals
from model.field_data import Survey
from model.habitat.parameters import CENSUS as FEMALES_COUNTED
from model.hunting import Results
from model.hunting.parameters import CENSUS, FITTED, SURVEYS, Fitted, Hunting
from model.hunting.restart import start_of
from model.language import N_, _, listed
from model.parameters import parameter
from model.population import Population
from model.provenance import Example


class Display(AdultsDisplay):
    fit_parameter: Fitted = parameter("effort", N_("Parameter to fit"), choices=FITTED)


Hunt = Case[Hunting, Results, Display]
_CENSUS = ("adults_low", "adults_high", "observations")
_INHERITED = {
    "effort": N_("hunting"),
    "birth_rate": N_("births"),
    "death_rate": N_("deaths"),
    **dict.fromkeys(("adults_low", "adults_high"), N_("starting numbers")),
    "sex_ratio": N_("females per male"),
}


def _looks_like_the_paper(p: Hunting) -> bool:
    return p.model_copy(update={"start_year": 2000}).is_utila


def _looks_like_the_deer(p: Hunting) -> bool:
    """By either of their rates, as a slider moves one."""
    rate = DEER.holds(p, "birth_rate") or DEER.holds(p, "death_rate")
    return rate and all(DEER.holds(p, name) for name in _CENSUS)


IGUANA_IN_2000 = Example(
    IGUANA_KEY, IGUANA, _CENSUS, {"start_year": 2000}, looks_like=_looks_like_the_paper
)
IGUANA_IN_2017 = Example(
    "iguana-2017",
    IGUANA,
    _CENSUS,
    {"start_year": CENSUS[0], "adults_low": CENSUS[1], "adults_high": CENSUS[2], "sex_ratio": 1},
)
DEER = Example(
    "deer",
    N_("Deer (illustrative)"),
    _CENSUS,
    {"adults_low": 800, "adults_high": 1000, "birth_rate": 0.35, "death_rate": 0.12},
    looks_like=_looks_like_the_deer,
)
EXAMPLES = [IGUANA_IN_2000, IGUANA_IN_2017, DEER]


def is_iguana(case: Hunt) -> bool:
    return case.origin.example in (IGUANA_IN_2000, IGUANA_IN_2017)


def iguanas_start(case: Hunt) -> Example | None:
    """Which of its two starts this is. None too if the year is moved: its counts then fit none."""
    example = case.origin.example
    return (
        example
        if example and is_iguana(case) and example.holds(case.parameters, "start_year")
        else None
    )


def counts_of_females(case: Hunt) -> Counted:
    return [FEMALES_COUNTED] if iguanas_start(case) else []


def with_own_surveys(case: Hunt) -> Hunting:
    """The iguana's surveys belong to its run from 2000, which gets a horizon that covers them."""
    p = case.parameters.exact()
    if not case.inherits("observations"):
        return p
    if iguanas_start(case) is not IGUANA_IN_2000:
        return p.model_copy(update={"observations": ()})
    return p.model_copy(update={"years": max(p.years, SURVEYS[-1][0] - p.start_year)})


def observed(case: Hunt) -> list[Survey]:
    """The iguana's count, for its run from that year, and else the surveys of the sex ratio."""
    if iguanas_start(case) is IGUANA_IN_2017:
        return [Survey(year=CENSUS[0], low=CENSUS[1], high=CENSUS[2])]
    rows = with_own_surveys(case).observations
    return [Survey.model_construct(year=year, sex_ratio=ratio) for year, ratio in rows]


def inherited(case: Hunt) -> str:
    """Names the inputs of another population that are still the iguana's. Empty if none is."""
    p, of_deer = case.parameters, DEER in (case.origin.example, case.origin.left)
    kept = [n for n in _INHERITED if case.inherits(n) and not (of_deer and n in p.differences())]
    if any(each.females_per_male for each in p.surveys):
        kept = [name for name in kept if name != "sex_ratio"]
    if iguanas_start(case) or not kept:
        return ""
    labels = [f"“{_(p.declaration(name).label)}”" for name in kept]
    if len(kept) > 3:  # Their labels would be a wall of words.
        labels = list(dict.fromkeys(_(_INHERITED[name]) for name in kept))
    return _("Still as for the Utila iguana: {inputs}.", inputs=listed(labels))


def arrival(population: Population) -> tuple[dict[str, Any], str]:
    values = start_of(population, today.this_year())
    if "adults_low" not in values:
        return values, ""
    males = values["adults_low"] / (1 + values["sex_ratio"])
    return values, _(
        "It starts in {year} with {females} females and, by assumption, {males} males.",
        year=values["start_year"],
        females=animals(values["adults_low"] - males),
        males=animals(males),
    )
