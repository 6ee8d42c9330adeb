"""What the habitat page says in place of swamp, beach and eggs, for any other species.

`{living}` and `{breeding}` may be the user's words, of unknown gender. So they never open a
message, and in Spanish they follow "de", with no article.
"""

from components.page import AnyCase
from model.language import N_, Wording, _
from pages.habitat.own_census import is_another_species

NEUTRAL = {
    "Swamp cleared": N_("Loss of {living}"),
    "Beach lost": N_("Loss of {breeding}"),
    "Swamp restored": N_("Restoration of {living}"),
    "Beach restored": N_("Restoration of {breeding}"),
    "Swamp restored (km² a year)": N_("Restoration of {living} (km² a year)"),
    "Swamp": N_("Area of {living}"),
    "Beach": N_("Area of {breeding}"),
    "Swamp left": N_("Area of {living} left"),
    "Beach left": N_("Area of {breeding} left"),
    "Swamp at the start": N_("Area of {living} at the start"),
    "Beach at the start": N_("Area of {breeding} at the start"),
    "Females the swamp holds, low": N_("Room for females in the {living}, low"),
    "Females the swamp holds, high": N_("Room for females in the {living}, high"),
    "Eggs the beach holds, low": N_("Room for young in the {breeding}, low"),
    "Eggs the beach holds, high": N_("Room for young in the {breeding}, high"),
    "Eggs that become adults": N_("Young that become adults"),
    "Female eggs per female": N_("Female young per female"),
    "Years from egg to adult.": N_("Years from birth to adulthood."),
    "Female eggs at the start, low": N_("Female young at the start, low"),
    "Female eggs at the start, high": N_("Female young at the start, high"),
    "Eggs": N_("Offspring"),
    "Female eggs": N_("Female young"),
    "starting eggs": N_("starting young"),
    "Female eggs on the beach": N_("Female young in the {breeding}"),
    "Eggs hold steady": N_("Young hold steady"),
    (
        "How strongly clearing kills adults, besides taking their room. At 0 it kills none. At "
        "10.5, clearing 0.27 km² of swamp a year makes the death rate 17 times as high. The "
        "paper chose 10.5 to match the iguana's count; nobody measured it."
    ): N_(
        "How strongly clearing kills adults, besides taking their room. At 0 it kills none. At "
        "1, clearing 0.7 km² of {living} a year doubles the death rate."
    ),
    "no swamp is cleared": N_("no {living} is cleared"),
    "No swamp is being cleared.": N_("No {living} is being cleared."),
    "At their least: {swamp} km² of swamp and {beach} km² of beach.": N_(
        "At their least: {swamp} km² of {living} and {beach} km² of {breeding}."
    ),
    "The swamp limits the population more than the beach.": N_(
        "The area of {living} limits the population more than that of {breeding}."
    ),
    "The beach limits the population more than the swamp.": N_(
        "The area of {breeding} limits the population more than that of {living}."
    ),
    "1% more swamp gives": N_("1% more {living} gives"),
    "1% more beach gives": N_("1% more {breeding} gives"),
    (
        "Females in {year}, midway between the estimates: {best} if clearing stops in "
        "{first}. Beach is restored in step with swamp."
    ): N_(
        "Females in {year}, midway between the estimates: {best} if clearing stops in "
        "{first}. Both habitats are restored in step."
    ),
    "The swamp now holds {females} females per km², and the beach {eggs} eggs.": N_(
        "There is now room for {females} females per km² of {living}, and {eggs} young per "
        "km² of {breeding}."
    ),
    (
        "This census cannot be a balance: {eggs} eggs give {recruits} new females a year, and"
        " {deaths} of the {females} females die. It needs some females, and more recruits "
        "than deaths."
    ): N_(
        "This census cannot be a balance: {eggs} young give {recruits} new females a year, "
        "and {deaths} of the {females} females die. It needs some females, and more recruits "
        "than deaths."
    ),
    "No eggs become adults, so no female that dies is replaced.": N_(
        "No young become adults, so no female that dies is replaced."
    ),
    (
        "Females lay no eggs, so the population dies out; the chart overstates it, since the "
        "model never uses up the first year's eggs."
    ): N_(
        "Females have no young, so the population dies out; the chart overstates it, since "
        "the model never uses up the first year's young."
    ),
    "The swamp is gone by {year}, and the population cannot outlast the adults' home.": N_(
        "By {year} nothing is left of the {living}, and the population cannot outlast the "
        "adults' home."
    ),
    "The beach is gone by {year}, and the population cannot last without nests.": N_(
        "By {year} nothing is left of the {breeding}, and the population cannot last with "
        "nowhere to breed."
    ),
    "By {cleared_by}, clearing takes {swamp} of the swamp and {beach} of the beach.": N_(
        "By {cleared_by}, clearing takes {swamp} of the {living} and {beach} of the {breeding}."
    ),
    "{stopping}, it takes {swamp} of the swamp and {beach} of the beach.": N_(
        "{stopping}, it takes {swamp} of the {living} and {beach} of the {breeding}."
    ),
    "The swamp is gone by {year} in this forecast, which has therefore run out.": N_(
        "By {year} nothing is left of the {living} in this forecast, which has therefore run out."
    ),
    "The beach is gone by {year} in this forecast, which has therefore run out.": N_(
        "By {year} nothing is left of the {breeding} in this forecast, which has therefore run out."
    ),
    "The loss of beach is illustrative.": N_("The loss of {breeding} is illustrative."),
    (
        "In {year} there are taken to be {swamp} km² of swamp and {beach} km² of beach: correct "
        "them if you know better."
    ): N_(
        "In {year} there are taken to be {swamp} km² of {living} and {beach} km² of {breeding}: "
        "correct them if you know better."
    ),
    "From the 2017 count and swamp survey. The beach and the ranges are illustrative.": N_(
        "These are still the example's values: set your own."
    ),
    "Illustrative: swamp and beach are given back.": N_(
        "Illustrative: both habitats are given back."
    ),
    "The extra deaths were tuned to match the 2017 count. The ranges are illustrative.": N_(
        "These are still the example's values: set your own."
    ),
    (
        "Adult females live in the mangrove swamp and lay their eggs on the beach. Each "
        "habitat holds only so many, and clearing shrinks both."
    ): N_(
        "Adult females live in one habitat and breed in another. Each holds only so many, and"
        " clearing shrinks both."
    ),
}


def wording(case: AnyCase) -> Wording | None:
    living, breeding = case.display.living_habitat.strip(), case.display.breeding_habitat.strip()
    if not (living or breeding or is_another_species(case)):
        return None
    terms = {"living": living or _("living habitat"), "breeding": breeding or _("breeding habitat")}
    return Wording(NEUTRAL, tuple(terms.items()))
