"""The tab on the short term: booms and busts before the stable structure is reached."""

import numpy as np

from components import colours
from components.blocks import Block, KeyFigure
from components.charts import axis, band, chart, level, line, year_axis
from components.page import Control, Panel, Tab
from components.quantities import time_text
from model.language import N_, _, number
from model.matrix import Results, demography, starts
from model.matrix.life_cycle import life_cycle
from pages.matrix.effects import absent
from pages.matrix.rates import Projection


def _transient_steps(case: Projection) -> int:
    settling = 5 / max(np.log(case.results.damping_ratio or 100), 0.01)
    return int(np.clip(settling + len(case.results.stages), 10, 300))


def _booms(results: Results) -> list[Block]:
    """The largest that any start can give."""
    booms = (
        (_("Largest boom in one step"), _("from the best start (reactivity)")),
        (_("Largest boom at any time"), _("from the best start (maximum amplification)")),
        (_("Largest boom that lasts"), _("from the best start (inertia)")),
    )
    sizes = (results.reactivity, results.max_amplification, results.inertia)
    return [
        KeyFigure(label, f"{number(size)} ×", note)
        for (label, note), size in zip(booms, sizes, strict=True)
    ]


def boom_or_bust(case: Projection) -> list[Block]:
    results, p = case.results, case.parameters
    if results.inertia is None:
        return absent()
    steps = _transient_steps(case)
    later = demography.amplification(results.projection_matrix, results.growth_rate, steps)
    sums = np.vstack([np.ones(p.size), later])
    time, start = np.arange(steps + 1) * p.time_step, starts(p, life_cycle(p))[0]
    least = max(1e-3, float(sums.min()))
    lowest, highest = sums.min(axis=1).clip(least), sums.max(axis=1)
    traces = band(time, lowest, highest, _("Any start"), colours.MUTED, opacity=0.12)
    if start.any():
        own = (sums @ start / start.sum()).clip(least)
        traces.append(line(time, own, _("This start"), colours.TOTAL, width=3))
    summary = _(
        "A population's early years depend on its mix of stages (transient dynamics). "
        "This compares its numbers with those of one that starts in the settled mix (the "
        "stable structure). Above 1 is a boom, and below 1 a bust."
    )
    x, dtick = year_axis(_("Years from the start")), 1 if sums.max() / least > 30 else "D2"
    y = axis(_("Times the numbers from a settled start"), log=True, tickformat=",~g", dtick=dtick)
    return [*_booms(results), chart(_("Boom or bust"), summary, traces, x, y, [level(1, "")])]


def approach(case: Projection) -> list[Block]:
    results, p = case.results, case.parameters
    start, stable = starts(p, life_cycle(p))[0], results.stable_distribution
    if stable is None or not start.any():
        return absent()
    steps = _transient_steps(case)
    gaps = demography.distance_to_stable(
        results.projection_matrix, results.growth_rate, start, stable, steps
    )
    time, far = np.arange(steps + 1) * p.time_step, np.flatnonzero(~(gaps < 0.01))
    if len(far) and far[-1] == steps:
        summary = _("It has not settled after {time}.", time=time_text(time[-1]))
    else:
        settled = time_text(time[far[-1] + 1] if len(far) else 0)
        summary = _("After {time} it stays within 1% of the stable structure.", time=settled)
    name = _("Gap to the settled mix (Keyfitz's Δ)")
    trace = line(time, gaps.round(9), name, colours.TOTAL, showlegend=False)
    x, y = year_axis(_("Years from the start")), axis(name, share=True)
    return [chart(_("Approach to the stable structure"), summary, [trace], x, y)]


def _start_control(case: Projection) -> list[Control]:
    """Facts give no numbers by age to reverse, and start at the stable structure."""
    p = case.parameters
    if p.life_history is None or p.initial or p.start == "reversed":
        return [Control("start")]
    choices = {"given": _("The stable structure"), "even": _("100 in each stage")}
    return [Control("start", choices=choices, fallback="given")]


TAB = Tab(
    "short",
    N_("The short term"),
    [
        Panel("boom", N_("Could it boom or bust first?"), boom_or_bust),
        Panel("approach", N_("How soon does it settle?"), approach, controls=_start_control),
    ],
    specialist=True,
)
