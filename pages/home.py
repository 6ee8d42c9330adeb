"""What is this, what did the models find, and where do I start?"""

from typing import Any

from components import colours
from components.blocks import Chart
from components.cache import cached
from components.charts import axis, band, chart, line, ranges, year_axis
from components.populations import between
from components.site import Home
from model import habitat, hunting
from model.catalogue import Array, Output
from model.habitat.parameters import CENSUS, Habitat
from model.hunting.parameters import Hunting
from model.language import N_, _, number

_YEARS = 20


def _females() -> dict[str, tuple[Array, ...]]:
    """Time, low and high, under each threat."""
    outputs: dict[str, Output[Any]] = {
        "none": cached(habitat.run, Habitat(years=_YEARS, swamp_loss_rate=0, beach_loss_rate=0)),
        "hunting": cached(hunting.run, Hunting(years=_YEARS)),
        "clearing": cached(habitat.run, Habitat(years=_YEARS, response=0)),
        "tuned": cached(habitat.run, Habitat(years=_YEARS)),
    }
    names = ("time", "females_low", "females_high")
    return {threat: tuple(out.series[name] for name in names) for threat, out in outputs.items()}


def _threats_chart() -> Chart:
    styles = {
        "none": (_("No threats"), colours.MUTED, "dot"),
        "hunting": (_("Hunting"), colours.BAD, "dash"),
        "clearing": (_("Habitat loss"), colours.HABITAT, "solid"),
        "tuned": (
            _("Habitat loss, with deaths raised to match the count"),
            colours.MIXED,
            "dashdot",
        ),
    }
    traces = []
    for threat, (time, low, high) in _females().items():
        name, colour, dash = styles[threat]
        edges = band(time, low, high, name, colour, opacity=0.09, width=0)
        traces += [edge | {"showlegend": False} for edge in edges]
        traces.append(line(time, (low + high) / 2, name, colour, dash, 3))
    traces.append(ranges([CENSUS[0]], [CENSUS[1]], [CENSUS[2]], _("Counted in 2017")))
    summary = _(
        "Each line runs midway between a low and a high estimate, shown by the shading. The "
        "forecasts are from Ruaro (2019). The one for hunting comes from a separate model, which "
        "starts with more females."
    )
    return chart(
        _("Adult female iguanas on Utila, Honduras"),
        summary,
        traces,
        year_axis(),
        axis(_("Adult females")),
    )


def _findings() -> list[tuple[str, str]]:
    counts = {}
    for threat, (time, low, high) in _females().items():
        at = time.searchsorted(CENSUS[0])
        counts[threat] = between(low[at], high[at])
    deaths = number(cached(habitat.run, Habitat(years=_YEARS)).results.raised_death_rate, 2)
    return [
        (
            _("What this shows"),
            _(
                "In 2017 only {counted} adult females were counted. At the published rates, "
                "constant hunting alone would have left {hunting}, and habitat loss alone "
                "{clearing}. Neither is enough to explain so few.",
                counted=between(*CENSUS[1:]),
                **counts,
            ),
        ),
        (
            _("What it does not show"),
            _(
                "Only one line meets the count, and it was made to: its death rate was raised to "
                "{deaths} a year, which nobody measured. So it does not prove that clearing is the "
                "main cause. The threats may act together, or the first estimates may have been "
                "too high.",
                deaths=deaths,
            ),
        ),
    ]


HOME = Home(
    N_("See what a population needs to last"),
    N_(
        "Refugia turns published population models into questions that you can explore and show. "
        "Choose one, drag a slider, and read the answer. Start from the Utila spiny-tailed "
        "iguana, or bring your own species."
    ),
    _threats_chart,
    _findings,
    ways_in=[
        (N_("Explore an example"), "/risk"),
        (N_("Start with your own population"), "/counts?model=counts&tab=data&panel=counts"),
    ],
)
