"""Where does this population end up, and what would change it?"""

from dataclasses import replace

from components.cache import cached
from components.page import Control, Explanation, Group, Page, Preset, Printed
from components.view import Briefing, Inputs, Stages, Subject, View
from model.basins import MODEL, Results, explore, sketch, survey
from model.basins.parameters import Basins, Species, is_idealised, life_history
from model.catalogue import Output
from model.language import N_, _, fixed
from model.parameters import Slider
from pages.basins import details, proof
from pages.basins.answer import (
    LABELS,
    BasinsCase,
    Display,
    basin_chart,
    near_the_tipping_point,
    start_at,
)
from pages.basins.figures import UNCERTAINTY, key_figures
from pages.basins.finding import verdict

_ALONE = {
    1: (N_("Type 1: matures late, breeds once"), 0.8553),
    2: (N_("Type 2: matures early, breeds once"), 0.4998),
    3: (N_("Type 3: matures late, breeds often"), 0.9313),
    4: (N_("Type 4: matures early, breeds often"), 0.9219),
}
_PAIRED = {
    (1, 1): (N_("Type 1 against type 1"), 0.9818),
    (1, 2): (N_("Type 1 against type 2"), 0.9738),
    (1, 3): (N_("Type 1 against type 3"), 0.9894),
    (1, 4): (N_("Type 1 against type 4"), 0.9869),
    (2, 2): (N_("Type 2 against type 2"), 0.9467),
    (2, 3): (N_("Type 2 against type 3"), 0.9874),
    (2, 4): (N_("Type 2 against type 4"), 0.9837),
    (3, 3): (N_("Type 3 against type 3"), 0.9923),
    (3, 4): (N_("Type 3 against type 4"), 0.9912),
    (4, 4): (N_("Type 4 against type 4"), 0.9896),
}
_NOTE_AND_HEADING = {
    1: (
        N_(
            "A case from the paper. The species lasts whether it starts with few or many, "
            "so the map has one colour."
        ),
        N_("One species: the map is one colour"),
    ),
    2: (
        N_(
            "A case from the paper: both last, so the map has one colour. Types 1 and 3 "
            "mature late; types 3 and 4 breed often."
        ),
        N_("Two species: the map is one colour"),
    ),
}
"""By the number of species."""
_START_DECIDES = N_("Today's numbers decide the outcome")


def _from_the_paper(histories: tuple[int, ...], label: str, radius: float) -> Preset:
    printed = Printed(
        N_("Largest eigenvalue at the stable balance"),
        lambda: fixed(radius, 4),
        lambda case: fixed(case.results.equilibria[-1].spectral_radius, 4),
    )
    values = {
        "species": [life_history(each) for each in histories],
        "initial": [1, 1, 1, 2][: 2 * len(histories)],
    }
    note, group = _NOTE_AND_HEADING[len(histories)]
    return Preset(label, values, note, [printed], group=group)


_CONTEST = {
    "ranges": [
        ["initial.0", 24, 37],
        ["initial.1", 2.4, 3.7],
        ["initial.2", 22, 35],
        ["initial.3", 4.8, 7.5],
        ["species.0.competition", 0.95, 1.05],
        ["species.1.competition", 0.95, 1.05],
    ]
}
PRESETS = [
    Preset(
        N_("A contest with an invader"),
        _CONTEST,
        N_(
            "Each species harms the other more than itself, so today's numbers decide who "
            "wins. Values and ranges are illustrative."
        ),
        group=_START_DECIDES,
    ),
    Preset(
        N_("Too few to find mates"),
        {"species": [life_history(1, allee=1)], "initial": [2, 0.7]},
        N_(
            "One species, which dies out if its adults are too few to find each other. The "
            "values are illustrative."
        ),
        group=_START_DECIDES,
    ),
    *(_from_the_paper((number,), *printed) for number, printed in _ALONE.items()),
    *(_from_the_paper(pair, *printed) for pair, printed in _PAIRED.items()),
]


def _count(case: BasinsCase, coordinate: int) -> Control:
    many = coordinate % 2 == 0 and case.parameters.species[coordinate // 2].juveniles_per_adult > 2
    slider = Slider(0, 80, 0.1) if many else Slider(0, 10, 0.01)
    return Control(
        f"initial.{coordinate}", _("{group} today", group=_(LABELS[coordinate])), slider=slider
    )


def _rate(case: BasinsCase, species: int, name: str, label: str | None = None) -> Control:
    slider = details.slider_of(case.parameters.species[species], name)
    return Control(f"species.{species}.{name}", label, slider=slider)


def _main_controls(case: BasinsCase) -> list[Control]:
    if len(case.parameters.species) == 1:
        rates = (_rate(case, 0, name) for name in ("fertility", "allee", "crowding"))
        return [_count(case, 1), _count(case, 0), *rates]
    harm = (
        _rate(case, 0, "competition", _("Harm to the native")),
        _rate(case, 1, "competition", _("Harm to the invader")),
    )
    return [*(_count(case, coordinate) for coordinate in (1, 3, 0, 2)), *harm]


def _rates(species: int) -> Group:
    def controls(case: BasinsCase) -> list[Control]:
        if species >= len(case.parameters.species):
            return []
        # With one species there is nobody to compete with.
        shown = {"species.0.competition", *(control.path for control in _main_controls(case))}
        return [
            _rate(case, species, name)
            for name in Species.model_fields
            if f"species.{species}.{name}" not in shown
        ]

    return Group((N_("The native's rates"), N_("The invader's rates"))[species], controls)


def _is_pair(case: BasinsCase) -> bool:
    return len(case.parameters.species) == 2


def _map_controls(case: BasinsCase) -> list[str]:
    if _is_pair(case):
        return ["plane"]
    return ["window"] if case.parameters.species[0].allee else []


def _named(case: BasinsCase) -> str:
    if not all(map(is_idealised, case.parameters.species)):
        return ""
    return _("Two imaginary species") if _is_pair(case) else _("An imaginary species")


def _grounds(case: BasinsCase) -> list[str]:
    if _named(case):
        source = _(
            "The species are imaginary, built on the life cycles in Pfeiffer (2011). Their "
            "rates are illustrative, and were not measured in the field."
        )
    else:
        source = _(
            "The model is from Pfeiffer (2011), with rates entered for this case. Any rate "
            "left as it came is illustrative."
        )
    return [
        source,
        _("Numbers are animals per unit area. Any cull or release is made once, today."),
        _(
            "Good and bad years are left out, so a real population near a tipping point "
            "could go either way."
        ),
    ]


def _idle(case: BasinsCase) -> dict[str, str]:
    """By path, why a control cannot act on this case."""
    p, reasons = case.parameters, dict[str, str]()
    barren = _("No effect: fertility is 0, so there are no births to lower.")
    for i, species in enumerate(p.species):
        if not species.fertility:
            lowering = (f"species.{i}.{name}" for name in ("crowding", "competition", "allee"))
            reasons |= dict.fromkeys(lowering, barren)
    if not any(species.fertility for species in p.species):
        reasons["density"] = barren
    if not _is_pair(case):
        if not near_the_tipping_point(case):
            reasons["window"] = _("The whole map is close enough.")
        return reasons
    if not any(rest.stable and rest.outcome == "coexistence" for rest in case.results.equilibria):
        reasons["wanted"] = _("No effect: these two species cannot settle down to live together.")
    if not p.monotone:
        reasons["depth"] = _("No effect: no proof applies to two species with Ricker's crowding.")
    return reasons


def _at_rest(p: Basins) -> Output[Results]:
    """Goes on from the chart of the release. The slow proofs wait for their own tab."""
    return explore(p, cached(survey, p))


EXPLANATION = Explanation(
    N_(
        "Some populations have more than one possible end, and where they start "
        "decides which. All the starts that share an end form its basin of attraction: "
        "one colour on the map. Near a basin's edge, one small cull or release changes "
        "the future."
    ),
    [
        (
            N_("Each year juveniles survive and mature, and adults survive and breed:"),
            r"j \leftarrow s\,(1-m)\,j+F\,a \qquad a \leftarrow s\,m\,j+p\,a",
        ),
        (
            N_("Fertility falls with crowding and rivals, and where mates are scarce:"),
            r"F=\alpha\,D(\beta a+\gamma a')\,\frac{a}{\theta+a} \qquad D(z)=\frac{1}{1+z}\ \ "
            r"\big|\ \ e^{-z}",
        ),
        (
            N_("A species alone lasts only with a fertility above:"),
            r"\alpha_L=\frac{(1-p)\,\big(1-s\,(1-m)\big)}{s\,m}",
        ),
    ],
    [
        N_(
            "The life histories are idealised, not measured species, and numbers are densities in "
            "the model's own units."
        ),
        N_(
            "Chance is left out. Near a basin's edge a real population could go either "
            "way, so the advice adds a fifth as a margin."
        ),
        N_(
            "A cull or release happens once, today. The trouble finding mates, the contest "
            "with an invader, and the culls and releases are our additions to the paper."
        ),
        N_(
            "Two species have four counts, and a map can show only two. The path and the "
            "balances are drawn by those two, whatever the other two are."
        ),
    ],
    [N_("Pfeiffer (2011), Basins of Attraction in Stage Structured Populations")],
    [
        N_("Its equation 3.8 has s₂ where it needs p₂."),
        N_(
            "It does not state its box. Ours reproduces its certified shares at depth 14 to "
            "within 0.03%, but gives 96.09% for its 95.31% at depth 10."
        ),
        N_("It leaves the proof for two species undone; ours uses trapping boxes."),
    ],
)
_OF_THE_MODEL = Group(N_("The model"), lambda c: ["density", "years", "wanted"][: 2 + _is_pair(c)])
PAGE = Page(
    route="/basins",
    title=N_("Basins"),
    question=N_("Where does this population end up, and what would change it?"),
    blurb=N_(
        "Sometimes today's numbers decide who wins. Find the cull or release that tips the balance."
    ),
    order=7,
    views=[
        View(
            model=replace(MODEL, run=_at_rest),
            title=N_("Basins"),
            presets=PRESETS,
            controls=_main_controls,
            verdict=verdict,
            key_figures=key_figures,
            chart=basin_chart,
            tabs=[details.TIPPING, details.BALANCES, proof.TAB],
            explanation=EXPLANATION,
            display=Display,
            opening=_CONTEST,
            uncertainty=UNCERTAINTY,
            inputs=Inputs(
                groups=[_rates(0), _rates(1), _OF_THE_MODEL],
                chart_controls=_map_controls,
                on_click=start_at,
                idle=_idle,
            ),
            stages=Stages(quick=sketch, for_chart=survey),
            subject=Subject(named=_named),
            brief=Briefing(grounds=_grounds),
        )
    ],
)
