"""Is the population growing, and which life stage matters most?"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from components.against_counts import rates_against_counts
from components.blocks import Chart
from components.described_species import (
    describe_panel,
    idle_facts,
    inherited_rates,
    species_examples,
    species_name,
)
from components.matrix_editor import editor_panel
from components.own_population import (
    counts_panel,
    fact_controls,
    further_fact_controls,
    present_number_control,
)
from components.page import YOUR_POPULATION, Control, Explanation, Group, Page, Preset, Printed, Tab
from components.quantities import calendar
from components.time_step import horizon_for_step
from components.view import Briefing, Inputs, Stages, Subject, View
from components.vital_rates import control_for, life_cycle_controls, protection_choice, stage_choice
from model import references
from model.language import N_, _, fixed
from model.life_history import EXAMPLE
from model.matrix import MODEL, series_only
from model.matrix.counted import first_year
from model.matrix.editing import implied_by_description
from model.matrix.life_cycle import adjusted, baseline, stage_names
from model.matrix.species import IGUANA_RATES, SPECIES
from pages.matrix import harvest, protect, structure
from pages.matrix.answer import key_figures, projection_chart, show_control
from pages.matrix.carry_over import CARRY_OVER, FACTS_YEARS, afresh, gives, takes
from pages.matrix.rates import Display, Projection, ranked
from pages.matrix.structure import spectrum_chart
from pages.matrix.uncertainty import UNCERTAINTY
from pages.matrix.verdict import grounds, verdict

_IGUANA = {"years": 30}
_OPENING = _IGUANA | {
    "ranges": [
        ["hatchling_survival", 0.13, 0.22],
        ["juvenile_survival_1", 0.29, 0.39],
        ["adult_survival", 0.945, 0.97],
        ["adult_daughters", 4.8, 6.4],
    ]
}
_MAIN_IGUANA = (
    "hatchling_survival",
    "adult_survival",
    "juvenile_survival_1",
    "hatching",
    "adult_daughters",
)
_TURTLES = ("tortoise", "loggerhead", "loggerhead-crouse1987")
_MOST_SLIDERS = 24


def _printed(growth_rate: float, reason: str = "") -> list[Printed]:
    theirs = partial(fixed, growth_rate, 4)
    return [Printed(N_("Growth rate λ"), theirs, lambda c: fixed(c.results.growth_rate, 4), reason)]


def _species(name: str, note: str = "", printed: float | None = None, **values: Any) -> Preset:
    species, figures = SPECIES[name], _printed(printed) if printed else ()
    values = {"preset": name, "years": 50} | values
    return Preset(species.name, values, note or species.source, figures)


_IGUANAS = [
    Preset(
        SPECIES["iguana"].name,
        _OPENING,
        N_(
            "Without hunting or clearing. The 2017 count found far fewer; other pages explore"
            " why, but none explains it without tuning. The ranges are illustrative."
        ),
        _printed(1.0311, N_("The paper rounds its matrix to two decimals.")),
    ),
    Preset(
        N_("Iguana, with head-starting"),
        _IGUANA | {"hatchling_survival": 0.5},
        N_("Illustrative: rearing in captivity lets half of the hatchlings survive."),
    ),
    _species("iguana-published", printed=1.0311, years=_IGUANA["years"]),
]
_LOGGERHEADS = [
    _species("loggerhead", printed=0.9416),
    Preset(
        N_("Loggerhead, with every egg protected"),
        {"preset": "loggerhead", "years": 50, "deaths_averted": 1},
        N_("No egg or hatchling dies."),
        _printed(
            1.0307,
            N_("The report's figure is for full survival of small juveniles, not of hatchlings."),
        ),
    ),
    Preset(
        N_("Loggerhead, with turtle excluders"),
        {"preset": "loggerhead", "years": 50, "excluders": 1},
        N_(
            "Every trawl net has a hatch through which turtles escape. The share of deaths "
            "that trawls cause is illustrative."
        ),
    ),
    _species("loggerhead-crouse1987"),
]
_OTHERS = [
    _species("tortoise", N_("These are Crouse's loggerhead rates, rounded for coursework."), 0.948),
    _species("desert-tortoise-med-high"),
    _species("killer-whale"),
    _species("hudsonia"),
]
_OWN = Preset(
    N_("Describe your species"),
    {"life_history": EXAMPLE, "years": FACTS_YEARS},
    N_("No matrix is needed. These are example values: replace those that you know."),
)
_GROUPS = {
    N_("Utila iguana"): _IGUANAS,
    N_("Your own species"): [_OWN],
    N_("Loggerhead turtle"): _LOGGERHEADS,
    N_("Other species"): _OTHERS,
}
PRESETS = [replace(each, group=group) for group, presets in _GROUPS.items() for each in presets]


def _is_turtle(case: Projection) -> bool:
    return case.parameters.species in _TURTLES


def _protection(case: Projection) -> list[str | Control]:
    return [protection_choice(case.parameters), "deaths_averted"]


def _rate_sliders(case: Projection) -> list[Control]:
    return life_cycle_controls(case.parameters, ranked(case.parameters)[:_MOST_SLIDERS])


def _main_controls(case: Projection) -> list[str | Control]:
    if case.parameters.two_seasons:
        start = first_year(case.parameters)
        label = _("Years from {year}", year=calendar(start)) if start else None
        return [*_MAIN_IGUANA, Control("years", label)]
    p = case.parameters
    if p.life_history:
        return [*fact_controls(p.life_history), present_number_control(case)]
    return [
        *_rate_sliders(case)[:3],
        *_protection(case),
        "excluders" if _is_turtle(case) else "years",
    ]


def _other_rates(case: Projection) -> list[str] | list[Control]:
    if case.parameters.life_history:  # A link may adjust single rates, which must not act unseen.
        adjusting = (control_for(case, f"adjusted.{key}") for key in case.parameters.adjusted)
        return [control for control in adjusting if control]
    if case.parameters.two_seasons:
        return [name for name in IGUANA_RATES if name not in _MAIN_IGUANA]
    return _rate_sliders(case)[3:]


def _other_facts(case: Projection) -> list[str | Control]:
    facts = case.parameters.life_history
    return ["unit", *further_fact_controls(facts), "years"] if facts else []


def _start(case: Projection) -> list[str | Control]:
    p = case.parameters
    if p.life_history:
        return ["start"] if p.initial or p.start != "given" else []
    return ["start", present_number_control(case), "unit", *["years"] * _is_turtle(case)]


def _actions(case: Projection) -> list[str | Control]:
    folded = case.parameters.two_seasons or case.parameters.life_history
    protection = _protection(case) if folded else []
    # A link may turn excluders on for any matrix, and they must not act unseen.
    if not (_is_turtle(case) or case.parameters.excluders):
        return protection
    trawls: list[str | Control] = [
        "trawl_share",
        stage_choice("trawled_from_stage", stage_names(case.parameters)),
    ]
    return trawls if _is_turtle(case) else [*protection, "excluders", *trawls]


def _main_chart(case: Projection) -> Chart:
    if case.display.chart == "eigenvalues":
        return spectrum_chart(replace(case, shortcut=None) if case.draft else case)
    return projection_chart(case)


def _chart_controls(case: Projection) -> list[str | Control]:
    if case.display.chart == "eigenvalues":
        return ["chart"]
    return ["chart", show_control(case), "scale"]


def _idle(case: Projection) -> dict[str, str]:
    p, reasons = case.parameters, {}
    if p.life_history:
        return idle_facts(p)
    survival = adjusted(baseline(p), p).moves[:, min(p.protected_stage, p.size) - 1].sum()
    if not survival:
        reasons["deaths_averted"] = _(
            "Nobody survives this stage, so those saved have nowhere to go."
        )
    elif survival >= 1 - 1e-12:
        reasons["deaths_averted"] = _("Nobody dies in this stage.")
    if _is_turtle(case) and not p.excluders:
        unused = _("This acts only once some trawls have excluders.")
        reasons |= {"trawl_share": unused, "trawled_from_stage": unused}
    return reasons


def _amend(case: Projection, changes: Mapping[str, Any]) -> dict[str, Any]:
    p, implied = case.parameters, horizon_for_step(case, changes)
    implied |= implied_by_description(p, changes)
    if changes.get("excluders"):  # A matrix of two stages has no third for trawls to catch.
        implied["trawled_from_stage"] = min(p.trawled_from_stage, p.size)
    if p.two_seasons and changes.get("matrix"):  # The iguana's rates are no longer used.
        implied["ranges"] = [row for row in p.ranges if row[0] not in IGUANA_RATES]
    return implied


EXPLANATION = Explanation(
    N_(
        "The population is counted by life stage. A matrix says what share of each stage survives "
        "or grows in one step, and how many young it has. Repeating that step shows where the "
        "population is heading."
    ),
    [
        (N_("One step, with survival U and births F:"), r"n(t+1)=A\,n(t) \qquad A=U+F"),
        (
            N_("The growth rate λ, the stable structure w and the reproductive value v:"),
            r"A\,w=\lambda\,w \qquad v^{\top}A=\lambda\,v^{\top}",
        ),
        (
            N_("Sensitivity and elasticity:"),
            r"s_{ij}=\frac{v_i\,w_j}{v\cdot w} \qquad e_{ij}=\frac{A_{ij}}{\lambda}\,s_{ij}",
        ),
        (
            N_("Young in a lifetime, and generation time:"),
            r"R_0=\rho\big(F\,(I-U)^{-1}\big) \qquad T=\frac{\lambda\,v\cdot w}{v^{\top}F\,w}",
        ),
        (
            N_("From facts: with l(x) alive at age x and m(x) daughters each, λ solves:"),
            r"\sum_x \lambda^{-x}\,l(x)\,m(x)=1",
        ),
        (N_("The iguana's year is a season with eggs, then one without:"), r"A=H\,E"),
    ],
    [
        N_(
            "The rates never change: there is no crowding, no chance, and no threat that is not "
            "already in them."
        ),
        N_(
            "A described species is followed as females, counted just before breeding, with a "
            "class for each age."
        ),
        N_("Elasticities hold for small changes, and say nothing of what a change costs."),
        N_(
            "Excluders avert 97% of the deaths in trawls. That trawls cause 30% of those stages' "
            "deaths is our illustrative figure."
        ),
    ],
    list(dict.fromkeys(species.source for species in SPECIES.values())),
    [
        N_(
            "Ruaro rounds the iguana's matrix to two decimals and gets λ = 1.0311. Unrounded it "
            "is 1.0285."
        ),
        N_(
            "The loggerhead report says that full hatchling survival gives λ = 1.0307. Its own "
            "matrix gives 0.9593: eggs alone do not save the species."
        ),
        N_(
            "The coursework's years of extinction, 40 to 129, are only where a single animal's "
            "projection rounds to zero."
        ),
    ],
)

_PROTECT = [rates_against_counts(), *protect.PANELS, harvest.PANEL]
_DATA = [describe_panel(afresh), counts_panel(), editor_panel(CARRY_OVER)]
VIEW = View(
    model=MODEL,
    title=N_("Stage matrix"),
    presets=PRESETS,
    controls=_main_controls,
    verdict=verdict,
    key_figures=key_figures,
    chart=_main_chart,
    tabs=[
        Tab("protect", N_("What to protect"), _PROTECT),
        *structure.TABS,
        Tab("data", N_("Your own data"), _DATA),
    ],
    explanation=EXPLANATION,
    display=Display,
    opening=_OPENING,
    uncertainty=UNCERTAINTY,
    stages=Stages(for_chart=series_only),
    inputs=Inputs(
        groups=[
            Group(N_("What you count, and more facts"), _other_facts),
            Group(N_("Other rates"), _other_rates),
            Group(N_("Actions"), _actions),
            Group(N_("The start"), _start),
        ],
        chart_controls=_chart_controls,
        amend=_amend,
        idle=_idle,
        control_for=control_for,
    ),
    subject=Subject(
        examples=species_examples({}),
        named=species_name,
        gives=gives,
        takes=takes,
        inherited=inherited_rates,
    ),
    brief=Briefing(grounds=grounds, methods=lambda case: references.of_a_matrix(case.parameters)),
)
PAGE = Page(
    route="/matrix",
    title=N_("Stage matrix"),
    question=N_("Is the population growing, and which life stage matters most?"),
    blurb=N_(
        "From eggs to adults: see which survival rate is worth protecting, for our species or "
        "yours."
    ),
    order=2,
    group=YOUR_POPULATION,
    views=[VIEW],
)
