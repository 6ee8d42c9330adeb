"""The basins page's tabs on tipping points and balances."""

import numpy as np

from components import colours
from components.blocks import Block, Note, Table
from components.cache import cached
from components.charts import axis, chart, level, line, upright, years_ahead_axis
from components.equilibria import balance_panel, balances
from components.page import Panel, Tab
from components.populations import count_axis
from model.basins.dynamics import fertility
from model.basins.equilibria import OUTCOMES, equilibria
from model.basins.parameters import LIFE_HISTORIES, Basins, Species, life_history
from model.basins.sampling import shares_along
from model.language import N_, _, fixed, number, significant, years_text
from model.parameters import Slider
from pages.basins.answer import (
    LABELS,
    VARIED,
    BasinsCase,
    outcome_style,
    path_after_the_push,
    path_from_today,
)

_SPECIES = ((N_("Native"), colours.NATIVE), (N_("Invader"), colours.INVADER))


def slider_of(species: Species, name: str) -> Slider:
    """Fertility's range follows the life history, as α_L does."""
    if name != "fertility":
        declared = species.declaration(name).slider
        assert declared
        return declared
    most = min(significant(10.5 * species.least_fertility, 1), 1e6)
    return Slider(0, most, significant(most / 200, 1))


def over_time(case: BasinsCase) -> list[Block]:
    path = path_from_today(case)
    time = np.arange(path.shape[1])
    traces = [
        line(time, counts, _(LABELS[i]), _SPECIES[i // 2][1], "solid" if i % 2 else "dot")
        for i, counts in enumerate(path)
    ]
    if after := path_after_the_push(case):
        name = _("{group}: {when}", group=_(LABELS[1]), when=after[0].lower())
        traces.append(line(time, after[1][1, : len(time)], name, colours.NATIVE, "dash"))
    adults = path[1]
    summary = _(
        "Native adults per unit area number {first} today, and {last} after {years}.",
        years=years_text(time[-1]),
        first=number(adults[0]),
        last=number(round(adults[-1], 4)),
    )
    if number(adults.min()) == number(adults.max()):
        summary = _("Native adults stay at {count} per unit area.", count=number(adults[0]))
    x, y = years_ahead_axis(), count_axis(_("Animals per unit area"), traces, "linear")
    return [chart(_("Numbers over time"), summary, traces, x, y)]


def tipping(case: BasinsCase) -> list[Block]:
    p, name = case.parameters, case.display.varied
    if name == "competition" and len(p.species) == 1:
        return [Note(_("With one species there is no rival to harm it. Choose another rate."))]
    slider, now = slider_of(p.species[0], name), getattr(p.species[0], name)
    tried = [*np.linspace(slider.low, slider.high, 13).round(9).tolist(), now]
    found = cached(shares_along, p.exact(), f"species.0.{name}", tried)
    values = list(found)
    shares = {outcome: [each[outcome] for each in found.values()] for outcome in OUTCOMES}
    traces = []
    for (outcome, series), dash in zip(shares.items(), colours.DASHES, strict=True):
        label, colour = outcome_style(p, outcome)
        if any(series):
            shade = colours.MUTED if outcome == "undecided" else colour
            traces.append(line(values, series, label, shade, dash))
    decided = [series for outcome, series in shares.items() if outcome != "undecided"]
    split = np.flatnonzero(np.count_nonzero(decided, axis=0) > 1)
    if len(split):
        summary = _(
            "Where this rate is between about {low} and {high}, the starting numbers "
            "decide the outcome: there is a tipping point.",
            low=number(values[split[0]]),
            high=number(values[split[-1]]),
        )
    elif any(shares["undecided"]):
        summary = _(
            "No tipping point was seen at the values tried, but for some starting numbers "
            "the outcome could not be told."
        )
    else:
        summary = _(
            "At each value tried, all the starting numbers on the map led to the same outcome."
        )
    marks = (
        [upright(now, _("Your setting"), height=0.85)] if slider.low <= now <= slider.high else []
    )
    x = axis(_(VARIED[name]), share=name.endswith("survival"))
    y = axis(_("Share of the map"), share=True)
    return [chart(_("How much of the map leads to each outcome"), summary, traces, x, y, marks)]


def _balances(case: BasinsCase) -> list[Block]:
    p = case.parameters
    found = equilibria(p)  # Not from the results, whose map and pushes are too slow for a drag.
    named = [(f"{i}. {outcome_style(p, rest.outcome)[0]}", rest) for i, rest in enumerate(found, 1)]
    return balances(named, [_(label) for label in LABELS[: len(p.initial)]], per_step=True)


def crowding(case: BasinsCase) -> list[Block]:
    p = case.parameters
    most = max(1, *(rest.state[1::2].max() for rest in case.results.equilibria))
    adults = np.linspace(0, 1.5 * most, 121)
    traces, marks = [], []
    for species, (name, colour), dash in zip(p.species, _SPECIES, colours.DASHES, strict=False):
        traces.append(line(adults, fertility(p, species, adults), _(name), colour, dash))
        least = species.least_fertility
        label = _("{name} breaks even: {value}", name=_(name), value=number(least))
        marks.append(level(least, label, below=dash != "solid", left=True))
    summary = _(
        "Young for each adult, with no rivals (density dependence). Numbers grow where "
        "the curve is above the fertility that just replaces the deaths, α_L."
    )
    x, y = axis(_("Adults")), axis(_("Fertility"))
    return [chart(_("Fertility against crowding"), summary, traces, x, y, marks)]


def paper_tables(_case: BasinsCase) -> list[Block]:
    def radii(*numbers: int) -> list[str]:
        p = Basins.parse({"species": [life_history(each) for each in numbers]})
        return [fixed(rest.spectral_radius, 4) for rest in equilibria(p)]

    alone = [
        [str(i), number(Species.parse(life_history(i)).least_fertility, 4), *radii(i)]
        for i in LIFE_HISTORIES
    ]
    pairs = [[f"{i} – {j}", *radii(i, j)] for i in LIFE_HISTORIES for j in LIFE_HISTORIES if i <= j]
    outcomes = [_("Extinction"), _("Only the native"), _("Only the invader"), _("Both together")]
    return [
        Table([_("Life history"), "α_L", _("Extinction"), _("Survival")], alone, _("One species")),
        Table([_("Life histories"), *outcomes], pairs, _("Two species")),
    ]


TIPPING = Tab(
    "tipping",
    N_("Tipping points"),
    [
        Panel("path", N_("How does it get there?"), over_time, in_report=True),
        Panel("shares", N_("Where does a tipping point appear?"), tipping, controls=["varied"]),
    ],
)
BALANCES = Tab(
    "balance",
    N_("Balance"),
    [
        balance_panel(_balances, in_report=True),
        Panel("crowding", N_("What does crowding do?"), crowding),
        Panel(
            "paper",
            N_("The paper's tables, computed"),
            paper_tables,
            N_(
                "The size of the largest eigenvalue (the spectral radius) at each balance, for "
                "the paper's four types of life history. Below 1, a small disturbance fades."
            ),
        ),
    ],
    specialist=True,
)
