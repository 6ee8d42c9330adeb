"""How likely is extinction, and which action helps most?"""

from dataclasses import replace

from components.cache import cached
from components.page import Control, Explanation, Group, Page, Preset, Printed, View
from components.populations import Scaled
from model.catalogue import Output
from model.language import N_, fixed
from model.matrix.life_cycle import stage_names
from model.matrix.species import SPECIES
from model.risk import MODEL, Results, explore, sketch, survey
from model.risk.parameters import Risk
from pages.matrix.rates import stage_choice
from pages.risk import data, details
from pages.risk.answer import Outlook, fan_chart, key_figures, verdict

_THREATENED_IGUANA = {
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
_IGUANA = _THREATENED_IGUANA | {
    "hunting_cut": 0.25,
    "halt_loss": True,
    "halt_loss_year": 5,
    "protected_stage": 2,
    "deaths_averted": 0.02,
}
_LOGGERHEAD = {
    "preset": "loggerhead",
    "years": 100,
    "start": "stable",
    "initial_adults": 500,
    "counted": [0, 0, 0, 0, 1, 1, 1],
    "threshold": 20,
    "variation": 0.1,
}

PRESETS = [
    Preset(
        N_("Utila iguana, with some action"),
        _IGUANA,
        N_("From the 1,500 females counted in 2017. Everything else is illustrative."),
    ),
    Preset(
        N_("Utila iguana, with no action"),
        _THREATENED_IGUANA,
        N_("From the 1,500 females counted in 2017. Everything else is illustrative."),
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
]


def _stage(case: Outlook, path: str) -> Control:
    return stage_choice(path, stage_names(case.parameters))


def _main_controls(case: Outlook) -> list[str | Control]:
    is_turtle = (
        case.parameters.preset.startswith("loggerhead") and case.parameters.own_matrix is None
    )
    return [
        "adult_hunting",
        "hunting_cut",
        "excluders" if is_turtle else "habitat_loss",
        "catastrophe_odds",
        "threshold",
        "years",
    ]


def _unless_main(case: Outlook, *controls: str | Control) -> list[str | Control]:
    main = _main_controls(case)
    return [control for control in controls if control not in main]


GROUPS = [
    Group(N_("Action: less hunting"), ["hunting_cut_year", "hunting_cut_cost"]),
    Group(N_("Action: halt habitat loss"), ["halt_loss", "halt_loss_year", "halt_loss_cost"]),
    Group(
        N_("Action: protect a stage"),
        lambda case: [
            _stage(case, "protected_stage"),
            "deaths_averted",
            "deaths_averted_year",
            "deaths_averted_cost",
        ],
    ),
    Group(
        N_("Action: yearly releases"),
        lambda case: ["releases", _stage(case, "release_stage"), "releases_year", "releases_cost"],
    ),
    Group(
        N_("Action: turtle excluders"),
        lambda case: _unless_main(
            case,
            "excluders",
            "trawl_share",
            _stage(case, "trawled_from_stage"),
            "excluders_year",
            "excluders_cost",
        ),
    ),
    Group(N_("Chance"), ["variation", "demographic", "catastrophe_kill", "runs", "seed"]),
    Group(
        N_("The start, and room"),
        lambda case: _unless_main(case, "start", "initial_adults", "ceiling", "habitat_loss"),
    ),
]


def _at_rest(p: Risk) -> Output[Results]:
    """Goes on from the chart of the release. The Red List's runs wait for their own tab."""
    return explore(p, cached(survey, p))


EXPLANATION = Explanation(
    N_(
        "The stage matrix is run thousands of times, each with its own luck. The risk is the "
        "share of those futures that are lost. Within a year come survival and births, then "
        "hunting, any catastrophe, releases, the limit on room, and last the count."
    ),
    [
        (
            N_("Each animal moves or dies by chance, and has a chance number of young:"),
            r"n(t+1)\sim\sum_j \mathrm{Multinomial}\big(n_j,\,U_{\cdot "
            r"j}\big)+\mathrm{Poisson}\big(F\,n\big)",
        ),
        (N_("The room for mature animals falls with habitat:"), r"K(t)=K_0\,\max(0,\,1-L\,t)"),
        (
            N_("The trend over good and bad years:"),
            r"\log\lambda_s=\lim_{t\to\infty}\frac1t\,\log\lVert A_t\cdots A_1\,n\rVert",
        ),
    ],
    [
        N_(
            "The threats, the variation and the actions in the presets are illustrative. Trust "
            "the ranking more than the exact risk, and neither more than your rates."
        ),
        N_("Years are independent of one another, and so are the stages within a year."),
        N_(
            "Good and bad years keep the mean of each rate: survival varies as a beta, and births "
            "as a lognormal."
        ),
        N_(
            "There is no inbreeding and no shortage of mates. A threshold well above 1 is the "
            "usual way to allow for both."
        ),
    ],
    [SPECIES[name].source for name in ("iguana", "loggerhead", "hudsonia")],
)

PAGE = Page(
    "/risk",
    N_("Extinction risk"),
    N_("How likely is extinction, and which action helps most?"),
    N_(
        "Threats and bad luck together, as a probability. Rank the actions by the risk that each "
        "removes."
    ),
    7,
    [
        View(
            replace(MODEL, run=_at_rest),
            N_("Extinction risk"),
            PRESETS,
            _main_controls,
            verdict,
            key_figures,
            fan_chart,
            [*details.TABS, data.TAB],
            EXPLANATION,
            groups=GROUPS,
            display=Scaled,
            chart_controls=["scale"],
            quick=sketch,
            for_chart=survey,
            opening=_IGUANA,
        )
    ],
)
