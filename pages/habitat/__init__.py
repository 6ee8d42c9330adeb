"""What does clearing cost, and what does stopping save?"""

from dataclasses import replace

from components.adult_females import arriving, printed_for_2017
from components.page import Control, Explanation, Group, Page, Preset, Printed
from components.populations import year_in_the_period
from components.view import Briefing, Inputs, Subject, View
from model.habitat import MODEL
from model.language import N_
from pages.habitat import population, restart
from pages.habitat.answer import UNCERTAINTY, idle, key_figures, population_chart
from pages.habitat.assumptions import TUNED_WITH_DELAY, grounds
from pages.habitat.details import TABS
from pages.habitat.finding import verdict
from pages.habitat.population import Swamp

_NEARLY = N_("They agree to about 1%.")
_LAGGED_ADULTS = N_("The paper's delayed scripts lag the adults instead of the eggs.")


def _females_in_2017(low: float, high: float, reason: str) -> list[Printed]:
    return [printed_for_2017(N_("Females in 2017"), ["females"], low, high, reason)]


_PAPERS = [
    Preset(
        N_("Clearing with extra deaths (tuned)"),
        population.PAPER,
        N_("The extra deaths were tuned to match the 2017 count. The ranges are illustrative."),
        _females_in_2017(1859, 3490, _NEARLY),
    ),
    Preset(
        N_("Clearing alone"),
        {"response": 0},
        N_("Less room, but no extra deaths."),
        _females_in_2017(22350, 35500, _NEARLY),
    ),
    Preset(
        N_("Clearing alone, with delay"),
        {"response": 0, "delay": 3},
        N_("The young take three years to mature."),
        _females_in_2017(17410, 27630, _LAGGED_ADULTS),
    ),
    Preset(
        N_("Extra deaths and delays"),
        {"response": TUNED_WITH_DELAY, "delay": 3, "response_delay": 2},
        N_("The paper's extra deaths. With these delays they must be about 12 to match the count."),
        _females_in_2017(1927, 3090, _LAGGED_ADULTS),
    ),
    Preset(
        N_("No clearing"),
        {"swamp_loss_rate": 0, "beach_loss_rate": 0},
        N_("The females at the start are taken to be all that the habitat holds."),
        _females_in_2017(28912, 46913, ""),
    ),
    Preset(
        N_("Restoration from 2020"),
        {"swamp_restoration_rate": 0.2, "beach_restoration_rate": 0.03},
        N_("Illustrative: both habitats are given back."),
    ),
]
PRESETS = [
    *(replace(preset, group=N_("The paper's runs, from 2000")) for preset in _PAPERS),
    *restart.PRESETS,
]


def _controls(case: Swamp) -> list[Control]:
    p = case.parameters
    swamp, beach = population.named_controls("swamp_loss_rate", "beach_loss_rate")(case)
    return [
        swamp,
        replace(beach, illustrative=population.has_guessed_beach(case)),
        year_in_the_period("loss_end_year", p.start_year, p.years),
        Control("response"),
        *population.named_controls("swamp_restoration_rate", "beach_restoration_rate")(case),
    ]


EXPLANATION = Explanation(
    N_(
        "Adult females live in one habitat and breed in another. Each holds only so many, and"
        " clearing shrinks both."
    ),
    [
        (
            N_("Eggs become adults where the swamp has room, and clearing raises deaths:"),
            r"x' = b\,e(t-\tau)\left(1-\frac{x}{D_S "
            r"A_S(t)}\right)-\mu\,\exp\big(k\,L(t-\tau_1)\big)\,x",
        ),
        (
            N_("Females lay eggs where the beach has room:"),
            r"e' = r\,x\left(1-\frac{e}{D_B A_B(t)}\right)",
        ),
        (
            N_("In a fixed habitat, numbers settle at:"),
            r"x=\frac{b\,K_S K_B}{b\,K_B+\mu\,K_S} \qquad e=K_B \qquad K=D\,A",
        ),
    ],
    [
        N_("The Utila iguana lives in mangrove swamp (S), and lays its eggs on the beach (B)."),
        N_(
            "This model cannot reach extinction while any habitat is left. An area never falls "
            "below a thousandth of its first value."
        ),
        N_(
            "The extra deaths (k = 10.5) were tuned to the census, not measured. They mean a "
            "death rate of 0.68 a year."
        ),
        N_(
            "The loss rates were a forecast: 6.3 km² of swamp by 2017, where the survey says only "
            "“under 8”."
        ),
        N_("The densities assume that the first year was in balance."),
        N_(
            "The runs from today start from the 2017 count, taken to be all that the habitat "
            "holds. They use the survey's upper limit of 8 km² of swamp, and so a loss of 0.17 km² "
            "a year since 2000. The beach is illustrative: it loses the same share."
        ),
        N_("Restoration is our addition, and is illustrative."),
    ],
    [N_("Ruaro (2019), Population dynamics of Ctenosaura bakeri, chapter 5")],
    [
        N_(
            "Its delayed scripts lag the adults instead of the eggs. By its equations, with a "
            "delay k must be about 12 to meet the census, not 5.65."
        )
    ],
)

VIEW = View(
    model=MODEL,
    title=N_("Habitat"),
    presets=PRESETS,
    controls=_controls,
    verdict=verdict,
    key_figures=key_figures,
    chart=population_chart,
    tabs=TABS,
    explanation=EXPLANATION,
    display=population.Display,
    opening=restart.OPENING,
    uncertainty=UNCERTAINTY,
    inputs=Inputs(
        groups=[
            Group(N_("Time and delays"), ["years", "start_year", "delay", "response_delay"]),
            Group(N_("Births and deaths"), ["recruitment", "clutch", "death_rate"]),
            Group(N_("What the habitats hold"), population.DENSITIES),
            Group(N_("Name the habitats"), ["living_habitat", "breeding_habitat"]),
        ],
        chart_controls=["scale"],
        adopt=restart.FIELD_DATA.adopt,
        amend=population.amend,
        idle=idle,
        control_for=population.control_for,
    ),
    subject=Subject(
        examples=population.EXAMPLES,
        inherited=population.inherited,
        takes=arriving(restart.arrival, "death_rate"),
    ),
    brief=Briefing(grounds=grounds),
)

PAGE = Page(
    route="/habitat",
    title=N_("Habitat"),
    question=N_("What does clearing cost, and what does stopping save?"),
    blurb=N_(
        "Swamp and beach are being lost. See what that does, and what restoring them brings back."
    ),
    order=4,
    views=[VIEW],
)
