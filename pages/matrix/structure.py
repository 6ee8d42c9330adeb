"""The tabs on the life cycle, the short term, and the mathematics."""

import numpy as np

from components import colours
from components.blocks import Block, KeyFigure, Table
from components.charts import axis, band, bars, category_axis, chart, level, line, year_axis
from components.maps import heatmap
from components.page import Control, Panel, Tab
from model.catalogue import Array
from model.language import N_, _, fixed, number, percent
from model.matrix import demography, starts
from model.matrix.life_cycle import life_cycle
from pages.matrix import eigenvalues
from pages.matrix.answer import growth_text
from pages.matrix.diagram import diagram
from pages.matrix.effects import no_sensitivities
from pages.matrix.rates import Projection
from pages.matrix.times import time_text

_MOST_BARS = 16


def _absent() -> list[Block]:
    return [
        _("This cannot be worked out for this life cycle. The note under the main chart says why.")
    ]


def _by_stage(
    case: Projection, values: Array | None, title: str, wording: str, *, share: bool = False
) -> list[Block]:
    if values is None:
        return _absent()
    stages, amount = case.results.stages, axis(title, share=share)
    summary = wording.format(
        stage=stages[values.argmax()],
        value=percent(values.max()) if share else number(values.max()),
    )
    if len(stages) > _MOST_BARS:
        trace = {
            "type": "bar",
            "x": np.arange(len(stages)) + 1,
            "y": values,
            "name": title,
            "marker": {"color": colours.TOTAL},
        }
        return [
            chart(
                title,
                summary,
                [trace | {"hovertext": stages, "showlegend": False}],
                axis(_("Stage")),
                amount,
            )
        ]
    trace = bars(
        [f"{i}. {name}" for i, name in enumerate(stages, 1)],
        values,
        title,
        colours.TOTAL,
        showlegend=False,
    )
    return [
        chart(
            title,
            summary,
            [trace],
            amount,
            category_axis(autorange="reversed"),
            height=90 + 32 * len(stages),
        )
    ]


def stable_structure(case: Projection) -> list[Block]:
    wording = _(
        "In time, each stage settles at a fixed share of the population. The largest is "
        "“{stage}”, with {value}."
    )
    return _by_stage(
        case, case.results.stable_distribution, _("Stable structure"), wording, share=True
    )


def reproductive_value(case: Projection) -> list[Block]:
    wording = _(
        "How much one individual adds to future numbers, if one in the first stage adds "
        "1. One in “{stage}” adds most: {value}."
    )
    return _by_stage(case, case.results.reproductive_value, _("Reproductive value"), wording)


def life_table(case: Projection) -> list[Block]:
    cycle, step = life_cycle(case.parameters), case.parameters.time_step
    table = demography.life_table(cycle, case.results.stable_distribution)
    if table is None:
        return _absent()
    columns = enumerate(zip(table.survivorship.tolist(), table.fertility.tolist(), strict=True))
    rows = [
        [number(age * step, 4), percent(alive, 3), number(young), number(alive * young)]
        for age, (alive, young) in columns
    ]
    headings = [
        _("Age in years"),
        _("Still alive (l)"),
        _("Young of each survivor (m)"),
        _("Young for each one born (l × m)"),
    ]
    blocks: list[Block] = [Table(headings, rows, _("From the first census of the newborn"))]
    if cycle.two_seasons:
        paper = demography.stage_life_table(cycle)
        stages = [cycle.stages[i] for i in (1, 2, 5, 6)]
        rows = [
            [f"{k}. {name}", number(paper.survivorship[k]), number(paper.fertility[k])]
            for k, name in enumerate(stages)
        ]
        note = _(
            "The paper's table has a row for each stage, not for each year. So its generation"
            " time ({steps} here, and 2.56 from its rounded values) is a number of stages, "
            "not of years. The paper works out half a year's survival from monthly survival: "
            "one that rises evenly from 0.72 to 0.77 gives {survival}.",
            steps=number(paper.mean_age),
            survival=number(demography.half_year_survival(0.72, 0.77), 2),
        )
        blocks = [
            Table(
                [_("Stage"), _("Still alive (l)"), _("Young of each survivor (m)")],
                rows,
                _("The paper's life table"),
            ),
            note,
            *blocks,
        ]
    return blocks


def _transient_steps(case: Projection) -> int:
    settling = 5 / max(np.log(case.results.damping_ratio or 100), 0.01)
    return int(np.clip(settling + len(case.results.stages), 10, 300))


def boom_or_bust(case: Projection) -> list[Block]:
    results, p = case.results, case.parameters
    if results.inertia is None:
        return _absent()
    steps = _transient_steps(case)
    sums = np.vstack(
        [
            np.ones(p.size),
            demography.amplification(results.projection_matrix, results.growth_rate, steps),
        ]
    )
    time, start = np.arange(steps + 1) * p.time_step, starts(p, life_cycle(p))[0]
    least = max(1e-3, float(sums.min()))
    traces = band(
        time,
        sums.min(axis=1).clip(least),
        sums.max(axis=1),
        _("Any start"),
        colours.MUTED,
        opacity=0.12,
    )
    if start.any():
        traces.append(
            line(
                time,
                (sums @ start / start.sum()).clip(least),
                _("This start"),
                colours.TOTAL,
                width=3,
            )
        )
    summary = _(
        "A population's early years depend on its mix of stages (transient dynamics). "
        "This compares its numbers with those of one that starts in the settled mix (the "
        "stable structure). Above 1 is a boom, and below 1 a bust."
    )
    y = axis(
        _("Times the numbers from a settled start"),
        log=True,
        tickformat=",~g",
        dtick=1 if sums.max() / least > 30 else "D2",
    )
    return [
        KeyFigure(
            _("Largest boom in one step"),
            f"{number(results.reactivity)} ×",
            _("from the best start (reactivity)"),
        ),
        KeyFigure(
            _("Largest boom at any time"),
            f"{number(results.max_amplification)} ×",
            _("from the best start (maximum amplification)"),
        ),
        KeyFigure(
            _("Largest boom that lasts"),
            f"{number(results.inertia)} ×",
            _("from the best start (inertia)"),
        ),
        chart(
            _("Boom or bust"),
            summary,
            traces,
            year_axis(_("Years from the start")),
            y,
            [level(1, "")],
        ),
    ]


def approach(case: Projection) -> list[Block]:
    results, p = case.results, case.parameters
    start, stable = starts(p, life_cycle(p))[0], results.stable_distribution
    if stable is None or not start.any():
        return _absent()
    steps = _transient_steps(case)
    gaps = demography.distance_to_stable(
        results.projection_matrix, results.growth_rate, start, stable, steps
    )
    time, far = np.arange(steps + 1) * p.time_step, np.flatnonzero(~(gaps < 0.01))
    if len(far) and far[-1] == steps:
        summary = _("It has not settled after {time}.", time=time_text(time[-1]))
    else:
        summary = _(
            "After {time} it stays within 1% of the stable structure.",
            time=time_text(time[far[-1] + 1] if len(far) else 0),
        )
    name = _("Gap to the settled mix (Keyfitz's Δ)")
    trace = line(time, gaps.round(9), name, colours.TOTAL, showlegend=False)
    return [
        chart(
            _("Approach to the stable structure"),
            summary,
            [trace],
            year_axis(_("Years from the start")),
            axis(name, share=True),
        )
    ]


def _start_control(case: Projection) -> list[Control]:
    """Facts give no numbers by age to reverse, and start at the stable structure."""
    p = case.parameters
    if p.life_history is None or p.initial or p.start == "reversed":
        return [Control("start")]
    choices = {"given": _("The stable structure"), "even": _("100 in each stage")}
    return [Control("start", choices=choices, fallback="given")]


def all_results(case: Projection) -> list[Block]:
    r = case.results
    rows = {
        _("Growth rate λ"): growth_text(r.growth_rate),
        _("Growth in a year"): growth_text(r.yearly_growth_rate),
        _("Intrinsic rate, ln λ"): "–" if r.intrinsic_rate is None else fixed(r.intrinsic_rate, 4),
        _("How fast the mix of stages settles (damping ratio)"): number(r.damping_ratio, 4),
        _("Young in a lifetime (net reproductive rate, R₀)"): number(r.net_reproductive_rate, 4),
        _("Generation time in years, as the mean age of parents"): number(r.generation_time, 4),
        _("Generation time in years, as ln R₀ / ln λ"): number(r.replacement_time, 4),
    }
    columns = (
        r.stable_distribution,
        r.reproductive_value,
        r.life_expectancy,
        r.asymptotic_population,
    )
    by_stage = [
        [name, *(number(None if c is None else c[i], 4) for c in columns)]
        for i, name in enumerate(r.stages)
    ]
    headings = [
        _("Stage"),
        _("Stable structure"),
        _("Reproductive value"),
        _("Life expectancy"),
        _("Settled start with the same future (stable equivalent)"),
    ]
    return [
        Table([_("Result"), _("Value")], [list(row) for row in rows.items()]),
        Table(headings, by_stage),
    ]


def _by_entry(case: Projection, values: Array | None, title: str, summary: str) -> list[Block]:
    if values is None:
        return no_sensitivities()
    numbers = np.arange(len(values)) + 1
    shown = np.where(case.results.projection_matrix > 0, values, np.nan)
    few = (
        {"texttemplate": "%{z:.2f}", "showscale": False, "xgap": 2, "ygap": 2}
        if len(values) <= 9
        else {}
    )
    ticks = {"showgrid": False, "zeroline": False, "rangemode": "normal"} | (
        {"dtick": 1} if len(values) <= 20 else {}
    )
    trace = heatmap(numbers, numbers, shown, title, zmin=0) | few
    x, y = axis(_("From stage")) | ticks, axis(_("To stage"), autorange="reversed") | ticks
    return [chart(title, summary, [trace], x, y)]


def sensitivity(case: Projection) -> list[Block]:
    summary = _(
        "How much λ changes for each unit added to an entry of the matrix. Entries that are zero "
        "are left blank."
    )
    return _by_entry(case, case.results.sensitivity, _("Sensitivity"), summary)


def elasticity(case: Projection) -> list[Block]:
    summary = _(
        "The percentage by which λ rises when an entry rises by 1% of itself. Together "
        "they add up to 1."
    )
    return _by_entry(case, case.results.elasticity, _("Elasticity"), summary)


TABS = [
    Tab(
        "life",
        N_("Life cycle"),
        [
            Panel("diagram", N_("How do the stages connect?"), diagram, wide=True, in_report=True),
            Panel("stable", N_("Which stages are most common?"), stable_structure),
            Panel("value", N_("Which stages add most to future numbers?"), reproductive_value),
            Panel("life-table", N_("Life table"), life_table, wide=True),
        ],
    ),
    Tab(
        "short",
        N_("The short term"),
        [
            Panel("boom", N_("Could it boom or bust first?"), boom_or_bust),
            Panel("approach", N_("How soon does it settle?"), approach, controls=_start_control),
        ],
        specialist=True,
    ),
    Tab(
        "mathematics",
        N_("The mathematics"),
        [
            Panel(
                "sensitivity",
                N_("Which entries move the growth rate most? (sensitivity)"),
                sensitivity,
            ),
            Panel("elasticity", N_("Which matter most, for their size? (elasticity)"), elasticity),
            eigenvalues.PANEL,
            Panel("results", N_("All the results"), all_results, wide=True, in_report=True),
        ],
        specialist=True,
    ),
]
