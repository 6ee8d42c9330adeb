"""The tabs on the life cycle, the short term, and the mathematics."""

import numpy as np

from components import colours
from components.blocks import Block, Chart, Table
from components.charts import Axis, axis, bars, category_axis, chart
from components.equilibria import eigenvalue_chart
from components.maps import heatmap
from components.page import Panel, Tab
from model.catalogue import Array
from model.language import N_, _, fixed, number, percent
from model.matrix import demography
from model.matrix.life_cycle import life_cycle
from model.matrix.spectrum import spectrum
from pages.matrix import short_term
from pages.matrix.answer import growth_text
from pages.matrix.diagram import diagram
from pages.matrix.effects import absent, no_sensitivities
from pages.matrix.rates import Projection

_MOST_LIVE_STAGES = 150
"""Beyond this, finding the eigenvalues would slow the drag."""

_MOST_BARS = 16


def _by_stage(
    case: Projection, values: Array | None, title: str, wording: str, *, share: bool = False
) -> list[Block]:
    """A bar for each stage: lying, with its name, or upright and numbered where there are many."""
    if values is None:
        return absent()
    stages, amount = case.results.stages, axis(title, share=share)
    most = percent(values.max()) if share else number(values.max())
    summary = wording.format(stage=stages[values.argmax()], value=most)
    names = [f"{i}. {name}" for i, name in enumerate(stages, 1)]
    trace = bars(names, values, title, colours.TOTAL, showlegend=False)
    if len(stages) > _MOST_BARS:
        trace |= {"orientation": "v", "x": np.arange(len(stages)) + 1, "y": values}
        return [chart(title, summary, [trace | {"hovertext": stages}], axis(_("Stage")), amount)]
    y = category_axis(autorange="reversed")
    return [chart(title, summary, [trace], amount, y, height=90 + 32 * len(stages))]


def stable_structure(case: Projection) -> list[Block]:
    wording = _(
        "In time, each stage settles at a fixed share of the population. The largest is "
        "“{stage}”, with {value}."
    )
    shares = case.results.stable_distribution
    return _by_stage(case, shares, _("Stable structure"), wording, share=True)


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
        return absent()
    columns = enumerate(zip(table.survivorship.tolist(), table.fertility.tolist(), strict=True))
    rows = [
        [number(age * step, 4), percent(alive, 3), number(young), number(alive * young)]
        for age, (alive, young) in columns
    ]
    columns_named = [_("Still alive (l)"), _("Young of each survivor (m)")]
    headings = [_("Age in years"), *columns_named, _("Young for each one born (l × m)")]
    by_age = Table(headings, rows, _("From the first census of the newborn"))
    if not cycle.two_seasons:
        return [by_age]
    paper = demography.stage_life_table(cycle)
    rows = [
        [f"{k}. {cycle.stages[i]}", number(paper.survivorship[k]), number(paper.fertility[k])]
        for k, i in enumerate((1, 2, 5, 6))
    ]
    note = _(
        "The paper's table has a row for each stage, not for each year. So its generation"
        " time ({steps} here, and 2.56 from its rounded values) is a number of stages, "
        "not of years. The paper works out half a year's survival from monthly survival: "
        "one that rises evenly from 0.72 to 0.77 gives {survival}.",
        steps=number(paper.mean_age),
        survival=number(demography.half_year_survival(0.72, 0.77), 2),
    )
    return [Table([_("Stage"), *columns_named], rows, _("The paper's life table")), note, by_age]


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
    columns = {
        _("Stable structure"): r.stable_distribution,
        _("Reproductive value"): r.reproductive_value,
        _("Life expectancy"): r.life_expectancy,
        _("Settled start with the same future (stable equivalent)"): r.asymptotic_population,
    }
    by_stage = [
        [name, *(number(None if c is None else c[i], 4) for c in columns.values())]
        for i, name in enumerate(r.stages)
    ]
    overall = Table([_("Result"), _("Value")], [list(row) for row in rows.items()])
    return [overall, Table([_("Stage"), *columns], by_stage)]


def _by_entry(case: Projection, values: Array | None, title: str, summary: str) -> list[Block]:
    if values is None:
        return no_sensitivities()
    numbers = np.arange(len(values)) + 1
    shown = np.where(case.results.projection_matrix > 0, values, np.nan)
    trace = heatmap(numbers, numbers, shown, title, zmin=0)
    if len(values) <= 9:
        trace |= {"texttemplate": "%{z:.2f}", "showscale": False, "xgap": 2, "ygap": 2}
    ticks: Axis = {"showgrid": False, "zeroline": False, "rangemode": "normal"}
    if len(values) <= 20:
        ticks["dtick"] = 1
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


def spectrum_chart(case: Projection) -> Chart:
    """λ and the other eigenvalues about the unit circle, without running the whole model."""
    found = spectrum(life_cycle(case.parameters).matrix)
    # A small change moves the point by less than a pixel, so its value is given too.
    label = _("Growth rate λ") + " = " + number(abs(found.eigenvalues[0]), 5)
    named = [(label, found.eigenvalues[:1])]
    if len(found.eigenvalues) > 1:
        named.append((_("The other eigenvalues"), found.eigenvalues[1:]))
    return eigenvalue_chart(named, per_step=True)


SPECTRUM = Panel(
    name="spectrum",
    title=N_("What sets the long run? (eigenvalues)"),
    build=lambda case: [spectrum_chart(case)],
    live=lambda case: case.parameters.size <= _MOST_LIVE_STAGES,
    wide=True,
)
_LIFE_CYCLE = [
    Panel("diagram", N_("How do the stages connect?"), diagram, wide=True, in_report=True),
    Panel("stable", N_("Which stages are most common?"), stable_structure),
    Panel("value", N_("Which stages add most to future numbers?"), reproductive_value),
    Panel("life-table", N_("Life table"), life_table, wide=True),
]
_MATHEMATICS = [
    Panel("sensitivity", N_("Which entries move the growth rate most? (sensitivity)"), sensitivity),
    Panel("elasticity", N_("Which matter most, for their size? (elasticity)"), elasticity),
    SPECTRUM,
    Panel("results", N_("All the results"), all_results, wide=True, in_report=True),
]
TABS = [
    Tab("life", N_("Life cycle"), _LIFE_CYCLE),
    short_term.TAB,
    Tab("mathematics", N_("The mathematics"), _MATHEMATICS, specialist=True),
]
