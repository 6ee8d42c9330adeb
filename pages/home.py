"""What is this, what can it tell me, and where do I start?"""

from components import colours, today
from components.blocks import Chart
from components.cache import cached
from components.charts import axis, caption, chart, line, points, year_axis
from components.quantities import animals
from components.site import Home
from model import hunting
from model.catalogue import Array
from model.hunting.parameters import CENSUS, Hunting
from model.language import N_, _, percent
from model.life_history import EXAMPLE
from model.links import encode_value

_YEARS_AHEAD = 15
_CUT = 0.5


def _futures() -> tuple[Array, Array, Array]:
    """The years, and the females as hunting goes on and as patrols cut it from next year."""
    start, next_year = CENSUS[0], today.this_year() + 1
    counted = Hunting(
        start_year=start,
        years=max(next_year - start, 0) + _YEARS_AHEAD,
        adults_low=CENSUS[1],
        adults_high=CENSUS[2],
        sex_ratio=1,
    )
    patrolled = counted.changed({"enforcement_year": next_year, "enforcement_cut": _CUT})
    runs = [cached(hunting.run, each).series for each in (counted, patrolled)]
    hunted, guarded = ((run["females_low"] + run["females_high"]) / 2 for run in runs)
    return runs[0]["time"], hunted, guarded


def _chart() -> Chart:
    time, hunted, guarded = _futures()
    traces, marks = [], []
    for females, name, colour, dash, side in (
        (guarded, _("With patrols"), colours.TOTAL, "solid", "bottom"),
        (hunted, _("Hunting goes on"), colours.BAD, "dash", "top"),
    ):
        traces.append(line(time, females, name, colour, dash, 4, showlegend=False))
        font = {"color": colour, "size": 15, "weight": 700}
        end, shift = (time[-1], females[-1]), 6 if side == "bottom" else -8
        marks.append(caption(*end, name, font=font, xanchor="right", yanchor=side, yshift=shift))
    counted = _("Counted in 2017")
    traces.append(points(time[:1], hunted[:1], counted, showlegend=False))
    marks.append(caption(time[0], hunted[0], counted, xanchor="left", yanchor="bottom", yshift=10))
    return chart(
        _("Adult female iguanas on Utila, Honduras"),
        _("From the middle of the 2017 count, at the rates in Ruaro (2019)."),
        traces,
        year_axis(range=[time[0] - 0.5, time[-1]]),
        axis(_("Adult females"), range=[0, 1.2 * guarded.max()]),
        marks,
    )


def _findings() -> list[tuple[str, str]]:
    time, hunted, guarded = _futures()
    return [
        (
            _("An example"),
            _(
                "If hunting goes on, about {hunted} females are left in {year}. If patrols cut it "
                "by {cut} from next year, there are about {guarded}.",
                hunted=animals(hunted[-1], 2),
                guarded=animals(guarded[-1], 2),
                year=round(time[-1]),
                cut=percent(_CUT),
            ),
        ),
        (
            _("What it does not show"),
            _(
                "The patrols are illustrative, and the rates uncertain. Those rates do not explain "
                "the steep fall before 2017, so both lines may be too hopeful."
            ),
        ),
        (
            _("Your own numbers"),
            _("Paste a column of years and a column of counts, and see whether they have fallen."),
        ),
    ]


def _risk_for(aim: str, **goal: float | str) -> str:
    """Extinction risk with that goal, for a species whose facts are still to be given."""
    values = {"life_history": EXAMPLE, "unit": "adults", "aim": aim, **goal}
    query = "&".join(f"{name}={encode_value(value)}" for name, value in values.items())
    return f"/risk?{query}&tab=data"


HOME = Home(
    N_("See what a population needs to last"),
    N_(
        "Refugia turns published population models into questions that you can explore and show. "
        "Choose one, drag a slider, and read the answer."
    ),
    _chart,
    _findings,
    ways_in=[
        (N_("Start with your own population"), "/counts?model=counts&tab=data&panel=counts"),
        (N_("Explore an example"), "/hunting"),
    ],
    decisions=[
        (N_("What would some deaths a year do?"), _risk_for("impact", removals=2, years=35)),
        (N_("What quota can they bear?"), _risk_for("quota", removals=2, years=30)),
        (
            N_("How many must be culled?"),
            _risk_for("reduce", goal="reduce", goal_number=50, goal_year=10, removals=20, years=20),
        ),
        (
            N_("Will they reach our target?"),
            _risk_for("reach", goal="reach", goal_number=200, years=15),
        ),
    ],
)
