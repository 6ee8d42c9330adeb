"""The sites page's presets, the examples that they are of, and the user's own population."""

from typing import Any

from components.examples import IGUANA, IGUANA_KEY
from components.page import Preset
from model.language import N_, _
from model.life_history import EXAMPLE
from model.parameters import Change
from model.population import Population
from model.provenance import Example
from model.sites import Sites, start_of
from pages.sites.names import SitesCase


def _site(name: str, females: int, males: int, room: int) -> dict[str, Any]:
    return {"name": name, "females": females, "males": males, "room": room}


# Ruaro's half-year rates in years: 0.923 × 0.17 in the first, 0.34 × 0.51 × 0.76 over the next two,
# and 0.96² for adults. The clutch is between the novices' and the others', and gives the same λ.
_IGUANA = {
    "life_history": {
        "first_breeding_age": 3,
        "first_year_survival": 0.157,
        "juvenile_survival": 0.363,
        "adult_survival": 0.9216,
        "young_per_female": 10.94,
    },
    "sites": [_site("A", 12, 12, 36), _site("B", 6, 6, 18), _site("C", 3, 3, 10)],
    "links": [["A", "B", 0.05]],
    "moves": [
        {
            "source": "A",
            "site": "C",
            "females": 2,
            "males": 2,
            "until": 50,
            "every": 10,
            "survival": 0.9,
        }
    ],
    "variation": 0.08,
    "catastrophe_odds": 0.05,
    "catastrophe_kill": 0.3,
}
OPENING = _IGUANA | {
    "ranges": [["life_history.adult_survival", 0.91, 0.935], ["lethal_equivalents", 3, 12]]
}
_FENCED = {
    "life_history": {
        "first_breeding_age": 1,
        "first_year_survival": 0.42,
        "adult_survival": 0.7,
        "young_per_female": 2.2,
    },
    "sites": [_site("A", 14, 10, 70)],
    "most_young": 3,
    "variation": 0.08,
    "birth_variation": 0.25,
}
_ISLAND = {
    "life_history": {
        "first_breeding_age": 1,
        "first_year_survival": 0.35,
        "adult_survival": 0.72,
        "young_per_female": 2.6,
    },
    "sites": [_site("A", 0, 0, 120)],
    "moves": [{"site": "A", "females": 4, "males": 4, "until": 2, "survival": 0.7, "cost": 800}],
    "mating": "monogamy",
    "variation": 0.08,
    "years": 30,
}
_SLOW = {
    "life_history": {
        "first_breeding_age": 7,
        "first_year_survival": 0.88,
        "juvenile_survival": 0.97,
        "adult_survival": 0.96,
        "young_per_female": 1,
        "breeding_share": 0.35,
        "last_breeding_age": 35,
    },
    "sites": [_site("A", 7, 5, 25)],
    "most_young": 1,
    "variation": 0.02,
    "birth_variation": 0.2,
    "years": 100,
}
_CENSUS = ("life_history", "sites")
EXAMPLES = [
    Example(IGUANA_KEY, IGUANA, _CENSUS, _IGUANA),
    Example("fenced-marsupial", N_("Small marsupial (illustrative)"), _CENSUS, _FENCED),
    Example("island-bird", N_("Songbird (illustrative)"), _CENSUS, _ISLAND),
    Example("slow-breeder", N_("Rhinoceros (illustrative)"), _CENSUS, _SLOW),
]
_ILLUSTRATIVE = N_("Every value is illustrative.")
PRESETS = [
    Preset(
        N_("The iguana in three fragments"),
        OPENING,
        N_("Rates from Ruaro (2019). The fragments, bad years and moves are illustrative."),
    ),
    Preset(N_("A fenced reserve"), _FENCED, _ILLUSTRATIVE),
    Preset(N_("An island release"), _ISLAND, _ILLUSTRATIVE),
    Preset(N_("A slow breeder"), _SLOW, _ILLUSTRATIVE),
    Preset(
        N_("Plan your own reintroduction"),
        {
            "life_history": EXAMPLE,
            "sites": [_site("A", 0, 0, 100)],
            "moves": [{"site": "A", "females": 10, "males": 10}],
        },
        N_("The facts are examples, of no real species. Set yours, then the site and the release."),
    ),
]


def gives(case: SitesCase) -> Population:
    """Her facts. Only an example's numbers go too, as hers change with each edit of a site."""
    p = case.parameters
    ranges = tuple(row for row in p.ranges if row[0].startswith("life_history."))
    adults = sum(site.females + site.males for site in p.sites) if case.origin.example else 0
    return Population(
        life_history=p.life_history,
        ranges=ranges,
        unit="adults" if adults else "unstated",
        initial_adults=adults or None,
    )


def takes(population: Population) -> Change:
    """The values with which another page's population opens here."""
    if population.origin.startswith(IGUANA_KEY) and not population.life_history:
        note = _("The iguana is shown in three illustrative fragments.")
        return Change(Sites.parse(_IGUANA).as_json() | {"origin": IGUANA_KEY}, (note,))
    values, stand_in = start_of(population, "A")
    notes = []
    if values["life_history"]["examples"] and not population.life_history:
        notes.append(_("The facts on the species are examples: set those of yours."))
    elif not population.life_history:
        notes.append(
            _(
                "The facts on the species were worked out from your matrix, with the same growth. "
                "If you change one, they take the matrix's place on every page."
            )
        )
    if population.adult_hunting:
        notes.append(_("Your hunting is left out here. To allow for it, lower “Adult survival”."))
    return Change(Sites.parse(values).as_json() | {"stand_in": stand_in}, tuple(notes))
