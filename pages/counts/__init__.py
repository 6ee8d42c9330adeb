"""Is it rising or falling, and how sure is that?"""

from components.page import YOUR_POPULATION, Explanation, Page
from components.populations import Scaled
from components.view import Briefing, Inputs, Subject, View
from model import references
from model.counts import MODEL
from model.language import N_
from pages.counts import examples
from pages.counts.answer import counts_chart, expected_counts, idle, key_figures, main_controls
from pages.counts.assumed import grounds
from pages.counts.details import TABS
from pages.counts.finding import verdict
from pages.counts.uncertainty import UNCERTAINTY

EXPLANATION = Explanation(
    N_(
        "Counts go up and down for two reasons: real good and bad years, and errors in counting. "
        "The model allows for both, and for not knowing how much is due to each. What is left is "
        "the change so far. Whether it goes on is far less sure, since a run of bad years looks "
        "like a trend. The futures carry the trend on, with all of its doubt."
    ),
    [
        (
            N_("Each year the true number changes by the trend, and by luck:"),
            r"\ln N_{t+1}=\ln N_t+\mu+\varepsilon_t,\qquad\varepsilon_t\sim\mathcal N(0,\sigma^2)",
        ),
        (
            N_("Each count misses the true number by chance:"),
            r"\ln C_t=\ln N_t+\eta_t,\qquad\eta_t\sim\mathcal N(0,\tau^2)",
        ),
        (
            N_("Every split between the two is weighed by how well it fits the counts:"),
            r"w=\frac{\tau^2}{\sigma^2+\tau^2},\qquad "
            r"p(\mu\mid C)=\int_0^1 p(\mu\mid C,w)\,p(w\mid C)\,dw",
        ),
    ],
    [
        N_("The future is like the past: one trend, no new threat or action, and no catastrophe."),
        N_("There is no crowding, so nothing holds a rise back or cushions a fall."),
        N_(
            "Every count was made in the same way, over the same area. A change of method or of "
            "effort looks like a change in numbers."
        ),
        N_(
            "A zero means that none were found. It stays out of the fit, and goes into the verdict."
        ),
        N_(
            "Colonies are fitted one by one and added up, as if their good and bad years were "
            "unrelated. One with under five counts follows the others."
        ),
        N_("The Red List's thresholds are taken from secondary sources."),
    ],
    [
        N_(
            "Dennis, Munholland and Scott (1991), Estimation of growth and extinction parameters "
            "for endangered species"
        ),
        N_("Humbert, Mills, Horne and Dennis (2009), A better way to estimate population trends"),
        N_("Winker, Pacoureau and Sherley (2020), JARA: “Just Another Red-List Assessment”"),
    ],
    [
        N_(
            "Humbert and others use only the likeliest split between real change and counting "
            "error. Averaging over every split gives intervals that hold the true trend more often."
        )
    ],
)

VIEW = View(
    model=MODEL,
    title=N_("Counts"),
    presets=examples.PRESETS,
    controls=main_controls,
    verdict=verdict,
    key_figures=key_figures,
    chart=counts_chart,
    tabs=TABS,
    explanation=EXPLANATION,
    display=Scaled,
    opening=examples.SEABIRD.values,
    uncertainty=UNCERTAINTY,
    inputs=Inputs(chart_controls=["scale"], amend=examples.amend, idle=idle),
    subject=Subject(
        examples=list(examples.PRESET_OF),
        gives=examples.gives,
        takes=examples.takes,
        inherited=examples.inherited,
        band=expected_counts,
    ),
    brief=Briefing(
        grounds=grounds,
        sources=lambda case: EXPLANATION.sources[: 3 if case.parameters.colonies else 2],
        methods=lambda _case: [references.RED_LIST],
    ),
)

PAGE = Page(
    route="/counts",
    title=N_("Counts"),
    question=N_("Is it rising or falling, and how sure is that?"),
    blurb=N_("Start from your own counts: the trend, the risk, and what the Red List would ask."),
    order=0,
    group=YOUR_POPULATION,
    views=[VIEW],
)
