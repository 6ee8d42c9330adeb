"""The sites page's charts over time: the adults, their gene diversity, and each site's numbers."""

from itertools import cycle

import numpy as np

from components import colours
from components.blocks import Block, Chart, Trace
from components.charts import axis, band, chart, level, line, points
from model.language import _, number, percent
from model.sites import DIVERSITY_AIM, site_series
from pages.sites import names
from pages.sites.finding import no_answer
from pages.sites.names import SitesCase
from pages.sites.runs import surveyed

_FEWEST_LEFT = 10
"""Of the runs. The genes of fewer survivors would draw only noise."""


def _summary(case: SitesCase) -> str:
    runs = number(case.results.runs, 9)
    if no_answer(case):
        return _("These futures come from stand-in values, and say nothing of your population.")
    if case.rough:
        return _("A rough picture, from only {runs} simulations.", runs=runs)
    if case.parameters.goal != "last":
        return _("{runs} simulated futures. The star is the goal.", runs=runs)
    return _("{runs} simulated futures.", runs=runs)


def adults_chart(case: SitesCase) -> Chart:
    p, series, time = case.parameters, case.series, case.series["time"]

    def fan(low: str, high: str, label: str, opacity: float) -> list[Trace]:
        edges = series[f"quantile_{low}"], series[f"quantile_{high}"]
        return band(time, *edges, label, colours.TOTAL, opacity=opacity, width=0)

    typical = line(time, series["quantile_50"], _("Typical future"), colours.TOTAL, width=3.5)
    traces = [*fan("05", "95", _("9 in 10 futures"), 0.18), typical]
    if p.goal != "last":
        x, y = [time[p.goal_step]], [p.goal_number or 0]
        traces.append(points(x, y, _("The goal"), colours.EGGS, "star", 20))
    highest = max(1, *(np.max(trace["y"]) for trace in traces))
    return chart(
        _("Adults at all sites") if p.sites[1:] else _("Adults"),
        _summary(case),
        traces,
        names.time_axis(p),
        axis(_("Adults of both sexes"), range=[0, 1.06 * highest]),
        headline=[typical | {"name": _("Typical number of {who}", who=_("adults"))}],
    )


def diversity_chart(case: SitesCase) -> list[Block]:
    p = case.parameters
    output = surveyed(p.exact())
    left = output.results.runs * (1 - output.series["risk"])
    is_known = left >= min(_FEWEST_LEFT, output.results.runs) - 1e-9
    if not is_known.any():
        return [_("There are no animals to measure gene diversity in.")]
    time, kept = output.series["time"], np.where(is_known, output.series["gene_diversity"], np.nan)
    lowest = max(0, min(0.8, np.floor(10 * np.nanmin(kept) - 0.2) / 10))
    return [
        chart(
            _("Gene diversity"),
            _("The variety of genes left, in futures that last."),
            [line(time, kept, _("Gene diversity"), colours.MIXED, width=3, showlegend=False)],
            names.time_axis(p) | {"range": [time[0], time[-1]], "nticks": 4},
            axis("", share=True, range=[lowest, 1.005], nticks=6),
            [
                level(
                    DIVERSITY_AIM,
                    _("Aim: {share}", share=percent(DIVERSITY_AIM)),
                    left=True,
                    below=True,
                )
            ],
            margin={"r": 14},
        )
    ]


def sites_chart(case: SitesCase) -> Chart:
    p, series = case.parameters, surveyed(case.parameters.exact()).series
    styles = zip(p.names, cycle(colours.SERIES), cycle(colours.DASHES))
    traces = [
        line(series["time"], series[site_series(name)], name, colour, dash)
        for name, colour, dash in styles
    ]
    summary = _("The mean of all futures, with none counted where the site is empty.")
    return chart(_("Adults at each site"), summary, traces, names.time_axis(p), axis(_("Adults")))


def risk_chart(case: SitesCase) -> Chart:
    p, series = case.parameters, surveyed(case.parameters.exact()).series
    time, first = series["time"], p.founded
    traces = [
        line(time[first:], series["risk"][first:], _("Died out by then"), colours.BAD),
        line(time, series["inbreeding"], _("Mean inbreeding, F"), colours.MIXED, "dash"),
    ]
    summary = _("The young of a brother and sister have an inbreeding of 25%.")
    y = axis(_("Share"), share=True)
    return chart(_("Risk and inbreeding over time"), summary, traces, names.time_axis(p), y)
