"""The sites as discs, sized by their numbers, marked by their risk, and joined as animals go."""

import math
from itertools import combinations

import numpy as np

from components import colours
from components.blocks import Block, Trace
from components.charts import Mark, arrow, caption, chart, line, points
from components.quantities import animals
from model.catalogue import Array
from model.goals import NEVER_LOST
from model.language import _, percent
from model.sites import Results, Sites
from pages.sites import names
from pages.sites.names import SitesCase
from pages.sites.runs import surveyed

_LONGEST = 16
_MOST_NAMED = 6
"""Beyond so many, the discs are numbered, and the pointer gives the rest."""


def site_rows(p: Sites, results: Results) -> list[list[str]]:
    """With their headings first."""
    headings = [
        _("Site"),
        _("Adults at the start"),
        _("Mean at the end"),
        _("Risk"),
        _("Gene diversity"),
    ]
    rows = [
        [
            f"{i}. " * (len(p.sites) > _MOST_NAMED) + site.name,
            animals(site.females + site.males, 9),
            animals(own.adults),
            str(names.share(own.extinction_risk)),
            "–" if own.gene_diversity is None else str(names.diversity_share(own.gene_diversity)),
        ]
        for i, (site, own) in enumerate(zip(p.sites, results.sites, strict=True), 1)
    ]
    return [headings, *rows]


def _places(count: int) -> Array:
    """On a circle, with the first at the top or, of an even number, at the top left."""
    angles = (
        math.pi / 2 + math.pi / count * (count % 2 == 0) - 2 * math.pi * np.arange(count) / count
    )
    if count == 2:
        angles -= math.pi / 4
    return np.column_stack([np.cos(angles), np.sin(angles)]) * (count > 1)


def _colour(risk: float) -> str:
    if NEVER_LOST.is_met(risk):
        return colours.GOOD
    return colours.BAD if NEVER_LOST.is_far_off(risk) else colours.CLOSE


def _corridors(p: Sites, at: dict[str, Array]) -> list[Trace]:
    ends = [(first, second) for first, second, share in p.links if share]
    if not p.links and p.dispersal:
        ends = list(combinations(p.names, 2))
    if not ends:
        return []
    x, y = np.concatenate([[at[a], at[b], [np.nan] * 2] for a, b in ends]).T
    name = _("Corridor") if p.links else _("The young spread")
    trace = line(x, y, name, "#b9c2be", width=6 if p.links else 2, hoverinfo="skip")
    return [trace | {"x": x, "y": y}]


def _arrows(p: Sites, at: dict[str, Array]) -> list[Mark]:
    """They stop short of the discs, and keep to one side, so that two ways can be told apart."""
    marks = []
    for source, site in dict.fromkeys((move.source, move.site) for move in p.plan):
        end = at[site]
        if source is None:
            side, reach = np.array([1 if end[0] > 0.01 else -1, 0]), 1 if len(at) > 1 else 1.9
            start, end = end + 0.72 * reach * side, end + 0.36 * reach * side
        else:
            way = (end - at[source]) / np.linalg.norm(end - at[source])
            aside, gap = 0.09 * np.array([way[1], -way[0]]), min(0.42, 1.3 / len(at))
            start, end = at[source] + gap * way + aside, end - gap * way + aside
        marks.append(arrow(tuple(start), tuple(end), colours.INK if source else colours.ACCENT, 2))
    return marks


def diagram(case: SitesCase) -> list[Block]:
    p = case.parameters
    results, places = surveyed(p.exact()).results, _places(len(p.sites))
    at, table, count = dict(zip(p.names, places, strict=True)), site_rows(p, results), len(p.sites)
    first = np.array([site.females + site.males for site in p.sites])
    last = np.array([site.adults for site in results.sites])
    widest = 90 if count == 1 else min(52, 200 / count + 8)
    sizes = np.maximum(
        widest * np.sqrt(np.stack([first, last]) / max(1, first.max(), last.max())), [[0], [9]]
    )
    tints = [_colour(site.extinction_risk) for site in results.sites]
    ring = points(
        places[:, 0], places[:, 1], _("At the start"), colours.INK, "circle-open", hoverinfo="skip"
    )
    ring["marker"] |= {"size": sizes[0], "opacity": 1}
    told = [
        _("{site}: {first} to {last} adults, risk {risk}", site=n, first=a, last=b, risk=r)
        for n, a, b, r, _genes in table[1:]
    ]
    discs = points(places[:, 0], places[:, 1], "", hovertext=told, hoverinfo="text")
    discs["marker"] |= {"size": sizes[1], "color": tints, "opacity": 1}
    marks = _arrows(p, at)
    for i, ((x, y), size, row) in enumerate(zip(places, sizes.max(axis=0), table[1:], strict=True)):
        name = row[0] if len(row[0]) <= _LONGEST else f"{row[0][:7]}…{row[0][8 - _LONGEST :]}"
        risk = _("risk {risk}", risk=row[3])
        text = f"{name}\n{row[1]} → {row[2]}\n{risk}" if count <= _MOST_NAMED else str(i + 1)
        side = 1 if y > 0.01 else -1
        place = {"yanchor": "bottom" if side > 0 else "top", "yshift": side * size / 2}
        marks.append(caption(x, y, text, font={"size": 12, "color": colours.INK}, **place))
    kinds = {
        (_("Moves"), colours.INK) if move.source else (_("Releases"), colours.ACCENT): None
        for move in p.plan
    }
    keys = [line([np.nan], [np.nan], name, colour, width=2) for name, colour in kinds]
    traces = [*_corridors(p, at), discs, ring | {"showlegend": False}, *keys]
    summary = _("Adults at the start (ring) → on average at the end (disc).")
    key = []
    if count > _MOST_NAMED:
        summary = _("Numbered as in your table. Rings are the start, and discs the end.")
        low, grave = map(percent, (NEVER_LOST.tolerated_risk, NEVER_LOST.grave_risk))
        labels = _("Risk under {share}", share=low), _("Under {share}", share=grave), _("Higher")
        key = list(zip(labels, (colours.GOOD, colours.CLOSE, colours.BAD), strict=True))
    x = {"visible": False, "range": [-1.6, 1.6]}
    y = {"visible": False, "range": [places[:, 1].min() - 1.2, places[:, 1].max() + 1.2]}
    margin, meta = dict.fromkeys("lrtb", 0), {"table": table}
    return [chart(_("The sites"), summary, traces, x, y, marks, key=key, meta=meta, margin=margin)]
