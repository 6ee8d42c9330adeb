"""What an answer on the hunting page takes for granted."""

import math

from components.finding import Claim, Kind
from components.populations import between
from components.quantities import Year
from components.surveys import held_against
from model.language import N_, _, percent
from pages.hunting.from_today import is_what_if
from pages.hunting.population import IGUANA_IN_2017, Hunt, iguanas_start, is_iguana


class Assumed(Kind):
    WHAT_IF = N_(
        "{year} has passed, so enforcement from then is a what-if, unless it really took place."
    )
    FRAGILE = N_(
        "This is fragile: the surveys also fit lighter hunting, and fit rising hunting best."
    )
    CONSTANT = N_("Hunting is taken to stay the same, but the surveys suggest that it rises.")
    TOO_HOPEFUL = N_(
        "These rates do not explain the steep fall before {year}, so this may be too hopeful."
    )
    MATES = N_("Every female is taken to find a mate, however few males are left.")
    UNHUNTED = N_("No hunting is set: add only what the death rate does not include.")
    BOTH_KINDS = N_("The limit is for breeding females, and allows for the year-round hunting.")


def _has_published_rates(case: Hunt) -> bool:
    return bool(iguanas_start(case)) and all(map(case.inherits, ("birth_rate", "death_rate")))


def assumptions(case: Hunt) -> list[Claim]:
    """Those that could reverse the headline, the likeliest to do so first."""
    p, published = case.parameters, _has_published_rates(case)
    hopeful = published and iguanas_start(case) is IGUANA_IN_2017
    constant = published and p.effort and not p.effort_growth and p.enforcement_year is None
    enforced = Year(math.floor(max(p.enforcement_year or 0, p.start_year)))
    holding = (
        (is_what_if(p), Claim(Assumed.WHAT_IF, year=enforced)),
        (constant, Claim(Assumed.FRAGILE if case.inherits("effort") else Assumed.CONSTANT)),
        (hopeful, Claim(Assumed.TOO_HOPEFUL, year=Year(p.start_year))),
        (p.year_round_males and p.mating == "females", Claim(Assumed.MATES)),
        (not (is_iguana(case) or p.hunted), Claim(Assumed.UNHUNTED)),
        (p.effort and p.hunted_all_year, Claim(Assumed.BOTH_KINDS)),
    )
    return [claim for holds, claim in holding if holds]


def assumptions_at_the_census(case: Hunt) -> str:
    """What a start from the iguana's count takes for granted. Empty for any other start."""
    p = case.parameters
    if iguanas_start(case) is not IGUANA_IN_2017:
        return ""
    return _(
        "Assumed for 2017, not measured: {females} of adults were female, and hunters took "
        "{effort} of those nesting.",
        females=percent(p.sex_ratio / (1 + p.sex_ratio)),
        effort=percent(p.effort),
    )


def grounds(case: Hunt) -> list[str]:
    """What a brief says that this case rests on."""
    p = case.parameters
    said = [
        _(
            "The forecast starts from {adults} adults in {year}, and leaves out bad years and any "
            "shortage of food or room.",
            adults=between(p.adults_low, p.adults_high),
            year=math.floor(p.start_year),
        )
    ]
    if _has_published_rates(case):
        said.append(
            _(
                "Births and deaths are from Ruaro (2019), who estimated hunting from only three "
                "surveys of females per male."
            )
        )
    else:
        said.append(
            _("The model is from Ruaro (2019); the rates were entered or fitted on the page.")
        )
    said += held_against(p.surveys)
    if p.enforcement_year is not None:
        said.append(_("How much hunting enforcement would prevent is assumed, not measured."))
    return said
