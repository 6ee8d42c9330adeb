"""What belongs to the Utila iguana, and is kept from any other population."""

from components.examples import IGUANA, named_otherwise
from components.page import AnyCase
from model.habitat.parameters import CENSUS as FEMALES_COUNTED
from model.hunting.parameters import CENSUS, SURVEYS, UTILAS_OWN, Hunting
from model.language import _, listed

AT_THE_CENSUS = {
    "start_year": CENSUS[0],
    "adults_low": CENSUS[1],
    "adults_high": CENSUS[2],
    "sex_ratio": 1,
}
_INHERITED = ("effort", "birth_rate", "death_rate", "adults_low", "adults_high", "sex_ratio")


def iguanas_name(case: AnyCase) -> str:
    """Empty unless the starting numbers and the surveys are the island's, of 2000 or of 2017."""
    p = case.parameters
    own = p.differences().keys() & (UTILAS_OWN - {"start_year"})
    counted = (p.adults_low, p.adults_high) == CENSUS[1:] and p.observations == SURVEYS
    return "" if own and not counted else _(IGUANA)


def is_another_species(case: AnyCase) -> bool:
    return named_otherwise(case) or not iguanas_name(case)


def parameters_of(case: AnyCase) -> Hunting:
    """Under another name the iguana's surveys are left out, and so `is_utila` no longer holds."""
    p: Hunting = case.parameters.exact()
    borrowed = named_otherwise(case) and p.observations == SURVEYS
    return p.model_copy(update={"observations": ()}) if borrowed else p


def is_the_iguana(p: Hunting) -> bool:
    """From either of its starts."""
    return p.is_utila or p.starts_at_census


def counts_of_females(p: Hunting) -> list[tuple[float, float, float]]:
    """Rows of a year, and the least and most counted."""
    return [FEMALES_COUNTED] if is_the_iguana(p) else []


def with_own_surveys(p: Hunting) -> Hunting:
    """Another population loses the iguana's surveys; the iguana gets a horizon that covers them."""
    if p.observations != SURVEYS:
        return p
    if not p.is_utila:
        return p.changed({"observations": []})
    return p.changed({"years": max(p.years, SURVEYS[-1][0] - p.start_year)})


def inherited(p: Hunting) -> str:
    """Names the inputs of another population that are still the iguana's. Empty if none is."""
    given = set(p.differences())
    if p.adults_low == CENSUS[1] or p.adults_high == CENSUS[2]:
        given -= {name for name, value in AT_THE_CENSUS.items() if p.value_at(name) == value}
    kept = [f"“{_(p.declaration(name).label)}”" for name in _INHERITED if name not in given]
    if is_the_iguana(p) or not kept:
        return ""
    return _("Still as for the Utila iguana: {inputs}.", inputs=listed(kept))
