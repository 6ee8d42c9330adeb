"""The nests on their two curves, and what warming and shade do to the hatchlings."""

import math

import numpy as np
from numpy.typing import ArrayLike

from components import colours
from components.blocks import Block, Chart, Trace
from components.charts import axis, chart, line, points, upright
from components.maps import cell_range, regions, sampled_at, you_are_here
from components.page import Panel
from components.quantities import animals
from model.beach import FEW_DAUGHTERS
from model.beach.parameters import Beach
from model.beach.season import daughters_share, hatching, hatchlings, nests_today
from model.catalogue import Array
from model.language import N_, _, number, percent
from model.parameters import Change
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.finding import POOR_HATCHING
from pages.tsd.beach.nest_table import spelled_rows

_MOST_WARMING = 4
"""The slider's end. Axes leave room for it, so that they hold still in a drag."""
_MOST_LISTED = 50
"""Nests in the chart's own table, which is made at each step of a drag."""
_SUN, _SHADE = colours.INVADER, colours.ACCENT


def _nest_marks(
    p: Beach, temperature: Array, eggs: Array, name: str, *, shaded: bool
) -> list[Trace]:
    """The same nests on each curve. A mark's area follows its eggs."""
    names = [own for own, nest in zip(p.names, p.nests, strict=True) if nest[1] > 0]
    alike = {"legendgroup": name} | ({"text": names} if any(names) else {})
    largest = 22 if len(eggs) <= 12 else 12
    share = p.shaded_share if shaded else 1 - p.shaded_share
    sizes = np.maximum(6, largest * np.sqrt(share * eggs / eggs.max())).round(1)
    colour, symbol = (_SHADE, "diamond") if shaded else (_SUN, "circle")
    on_hatching = _("{nests}: eggs that hatch", nests=name)
    traces = [
        points(temperature, 1 - daughters_share(p, temperature), name, colour, symbol),
        points(
            temperature, hatching(p, temperature), on_hatching, colour, symbol, showlegend=False
        ),
    ]
    return [
        trace | {"marker": trace["marker"] | {"size": sizes, "opacity": 0.85}} | alike
        for trace in traces
    ]


def nests_chart(case: BeachCase) -> Chart:
    p = case.parameters
    today, eggs = nests_today(p)
    today, eggs = today[eggs > 0], eggs[eggs > 0]
    in_sun = today + p.warming
    in_shade = in_sun - p.shade_cooling
    low = math.floor(min(today.min() - 1, in_shade.min() - 0.2, p.pivotal_temperature - 2))
    high = math.ceil(max(today.max() + max(_MOST_WARMING, p.warming), p.lethal_temperature + 2))
    degrees = np.linspace(low, high, 181)
    traces = [
        line(degrees, 1 - daughters_share(p, degrees), _("Sons"), colours.MALES, width=3.5),
        line(degrees, hatching(p, degrees), _("Eggs that hatch"), colours.EGGS, "dash", 2),
    ]
    if p.warming:
        before = 1 - daughters_share(p, today)
        traces += [points(today, before, _("Before warming"), colours.MUTED, "circle-open", 7)]
    if p.shaded_share == 1:
        unshaded = 1 - daughters_share(p, in_sun)
        traces += [points(in_sun, unshaded, _("Without shade"), _SUN, "circle-open", 9)]
    else:
        traces += _nest_marks(p, in_sun, eggs, _("Nests in the sun"), shaded=False)
    if p.shaded_share:
        traces += _nest_marks(p, in_shade, eggs, _("Shaded nests"), shaded=True)
    return chart(
        _("The nests on the curves of sex and hatching"),
        _(
            "Warmer nests give fewer sons, and the hottest lose their eggs. Each nest is marked "
            "on both curves; larger marks hold more eggs."
        ),
        traces,
        axis(_("Nest temperature (°C)"), range=[low, high], rangemode="normal", showgrid=False),
        axis(_("Share"), share=True, range=[0, 1.04]),
        meta={"table": spelled_rows(p, _MOST_LISTED)},
    )


def _warmings(p: Beach) -> Array:
    """From none to the slider's end, or further if the warming set lies outside."""
    return np.linspace(min(0, math.floor(p.warming)), max(_MOST_WARMING, math.ceil(p.warming)), 81)


def _warming_axis(**plotly: object) -> dict[str, object]:
    return axis(_("Warming (°C)"), showgrid=False, rangemode="normal") | plotly


def _against_warming(case: BeachCase) -> list[Block]:
    p = case.parameters
    warming = _warmings(p)
    live = hatchlings(p, warming, p.shaded_share)
    traces = [
        line(warming, live.total, _("All hatchlings"), colours.TOTAL, "dash"),
        line(warming, live.sons, _("Live sons"), colours.MALES, width=3),
    ]
    if p.shaded_share:
        unshaded = hatchlings(p, warming, 0).sons
        traces += [line(warming, unshaded, _("Live sons with no shade"), colours.MALES, "dot", 2)]
    ends = hatchlings(p, [0, warming[-1]], p.shaded_share)
    summary = _(
        "From no warming to {warming} °C, with the shade as set, live sons go from {sons} to "
        "{later_sons}, and all hatchlings from {total} to {later_total}.",
        warming=number(warming[-1]),
        sons=animals(ends.sons[0]),
        later_sons=animals(ends.sons[1]),
        total=animals(ends.total[0]),
        later_total=animals(ends.total[1]),
    )
    mark = upright(p.warming, _("Your setting"), height=0.6, left=p.warming > warming.mean())
    title, y = _("Live sons and all hatchlings"), axis(_("Hatchlings in a season"))
    return [chart(title, summary, traces, _warming_axis(), y, [mark])]


def _outcome(p: Beach, warming: ArrayLike, shade: ArrayLike) -> np.ndarray:
    """Its place among the map's kinds."""
    live = hatchlings(p, warming, shade)
    poor = live.total < POOR_HATCHING * nests_today(p)[1].sum()
    few_sons = live.male_share < p.wanted_male_share
    return np.select([poor, few_sons, live.female_share < FEW_DAUGHTERS], [3, 1, 2], 0)


def _map(case: BeachCase) -> list[Block]:
    p = case.parameters
    warming, shade = _warmings(p), np.linspace(0, 1, 51)
    kinds = [
        (_("Enough sons"), colours.GOOD),
        (_("Too few sons"), colours.CLOSE),
        (_("Few daughters"), colours.FEMALES),
        (_("Poor hatching"), colours.BAD),
    ]
    today = p.warming, p.shaded_share
    outcome = sampled_at(
        warming, shade, _outcome(p, warming, shade[:, None]), today, _outcome(p, *today)
    )
    summary = _(
        "“Enough sons” is at least {wanted} of the hatchlings. Hatching is poor where fewer than "
        "{poor} of the eggs hatch, whatever their sex.",
        wanted=percent(p.wanted_male_share, 4),
        poor=percent(POOR_HATCHING),
    )
    title = _("What each mix of warming and shade gives")
    traces = [regions(warming, shade, outcome, kinds), you_are_here(p.warming, p.shaded_share)]
    x = _warming_axis(range=cell_range(warming))
    y = axis(_("Nests shaded"), share=True, range=cell_range(shade))
    key = [kinds[kind] for kind in np.unique(outcome)]
    hint = _("Click the map to try that warming and shade.")
    return [chart(title, summary, traces, x, y, key=key, hint=hint)]


def _go_to(_case: BeachCase, warming: float, shade: float) -> Change:
    return Change({"warming": round(warming, 2), "shaded_share": round(min(1, max(0, shade)), 2)})


def _is_quick(case: BeachCase) -> bool:
    return len(case.parameters.nests) <= 50


AGAINST_WARMING = Panel(
    "against-warming", N_("As the beach warms"), _against_warming, live=_is_quick, in_report=True
)
MAP = Panel(
    "shade-map", N_("How much shade, for how much warming"), _map, on_click=_go_to, in_report=True
)
