"""Will small, separate groups last, and whom should we release or move?"""

from dataclasses import replace

from components.own_population import examples_without_ranges, inherited_facts
from components.page import YOUR_POPULATION, Explanation, Page, Panel
from components.view import (
    Briefing,
    Caveats,
    Inputs,
    Spending,
    Stages,
    Subject,
    UncertaintyLabels,
    View,
)
from model import references
from model.language import N_, _
from model.matrix.species import SPECIES
from model.sites import MODEL, sketch
from pages.sites import controls, details, names, presets, runs, tables, verdict
from pages.sites.charts import adults_chart, diversity_chart
from pages.sites.diagram import diagram, site_rows
from pages.sites.names import SitesCase

_METHODS = [
    N_("Lacy (2000), Structure of the VORTEX simulation model for population viability analysis"),
    N_(
        "O'Grady and others (2006), Realistic levels of inbreeding depression strongly affect "
        "extinction risk in wild populations"
    ),
]
_IGUANA = SPECIES["iguana"].source
EXPLANATION = Explanation(
    N_(
        "Every animal of both sexes is followed, with its genes, through a thousand futures. In "
        "each year come any moves, breeding, survival, the spread of the young, and the limit on "
        "room. A site or the whole is lost when it has no females, or no males."
    ),
    [
        (
            N_("With inbreeding F and B lethal equivalents, first-year survival falls to:"),
            r"s=s_0\,e^{-BF/2}",
        ),
        (
            N_("Gene diversity is 1 less the mean kinship f among all n living animals:"),
            r"H=1-\sum_{i,j} f_{ij}/n^2",
        ),
        (
            N_("In a closed group of a steady effective size, each generation leaves about:"),
            r"H_{t+1}=H_t\,\big(1-1/(2N_e)\big)",
        ),
    ],
    [
        N_(
            "Inbreeding lowers first-year survival only, and its harm never wears off. The first "
            "is hopeful, and the second cautious."
        ),
        N_(
            "Both sexes survive alike, and every adult male is as likely to be a father. Where a "
            "few males father most young, diversity is lost faster than shown."
        ),
        N_(
            "Mates are chosen at random within a site, anew each year, and kin do not avoid each "
            "other. Nothing changes as a site fills, until it is full."
        ),
        N_(
            "Animals from outside are unrelated to all others. Those from a small captive stock "
            "seldom are, and help less."
        ),
        N_("Kinship is measured at 64 independent genes, and not from a pedigree."),
    ],
    [*_METHODS, _IGUANA],
)


def _cost(case: SitesCase) -> float | None:
    """Unknown if a move has none. Under a budget, such a move counts as free."""
    p = case.parameters
    return p.cost if p.budget is not None or all(move.cost for move in p.plan) else None


VIEW = View(
    model=replace(MODEL, run=runs.at_rest),
    title=N_("Sites"),
    presets=presets.PRESETS,
    controls=controls.main_controls,
    verdict=verdict.verdict,
    key_figures=verdict.key_figures,
    chart=adults_chart,
    beside=[
        Panel("diagram", N_("The sites"), diagram, in_report=True),
        Panel("diversity", N_("Gene diversity"), diversity_chart, in_report=True),
    ],
    tabs=[tables.TAB, details.HELPS, details.EACH_SITE],
    explanation=EXPLANATION,
    display=names.Display,
    opening=presets.OPENING,
    uncertainty=UncertaintyLabels(
        label=lambda case: names.measure(case.parameters).label,
        spell=lambda value, digits: str(names.share(value, digits)),
        follows=lambda _case: _("Adults"),
        first_year=lambda case: case.parameters.start_year or 0,
        caveats=Caveats(uncounted=lambda case: examples_without_ranges(case.parameters)),
    ),
    inputs=Inputs(
        groups=controls.GROUPS,
        amend=controls.amend,
        idle=controls.idle,
        control_for=controls.control_for,
    ),
    stages=Stages(quick=sketch, for_chart=runs.surveyed),
    subject=Subject(
        examples=presets.EXAMPLES,
        gives=presets.gives,
        takes=presets.takes,
        inherited=inherited_facts,
    ),
    spending=Spending(cost=_cost, budget=lambda case: case.parameters.budget),
    brief=Briefing(
        what_is_done=verdict.what_is_done,
        grounds=verdict.grounds,
        sources=lambda case: _METHODS + [_IGUANA] * (case.origin.example is presets.EXAMPLES[0]),
        tables={N_("Sites"): lambda case: site_rows(case.parameters, case.results)},
        methods=lambda _case: [references.VIABILITY],
    ),
)
PAGE = Page(
    route="/sites",
    title=N_("Sites"),
    question=N_("Will small, separate groups last, and whom should we release or move?"),
    blurb=N_("Reintroductions, fenced reserves and fragments, with inbreeding and mates."),
    order=9,
    group=YOUR_POPULATION,
    views=[VIEW],
)
