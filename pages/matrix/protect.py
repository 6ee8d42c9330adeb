"""The tab "What to protect"."""

import math
from collections.abc import Callable
from functools import wraps

import numpy as np

from components import colours
from components.blocks import Block, Chart, KeyFigure, Table
from components.charts import axis, bars, category_axis, chart, level, line, points
from components.page import Panel, Tab
from model.language import N_, _, fixed, percent
from model.matrix import protection
from model.matrix.demography import mature_growth, mature_part
from model.matrix.life_cycle import LifeCycle, Rate, baseline, life_cycle
from model.matrix.spectrum import perron_root
from pages.matrix.answer import growth_text
from pages.matrix.carry_over import CARRY_OVER
from pages.matrix.rates import Projection, explored, explorer_controls, rate_name, rate_value
from pages.matrix.verdict import STEADY, births_missing, others_linger, what_matters

KINDS = {
    "stay": (N_("Surviving in a stage"), colours.SERIES[0]),
    "grow": (N_("Moving to another stage"), colours.SERIES[2]),
    "births": (N_("Births"), colours.EGGS),
}
_MOST_BARS = 12


def no_sensitivities() -> list[Block]:
    return [_("This matrix has no sensitivities. The note under the main chart says why.")]


Build = Callable[[Projection], list[Block]]


def _about_breeders(build: Build) -> Build:
    """Advice needs births, and follows the breeding stages where others set λ."""

    @wraps(build)
    def guarded(case: Projection) -> list[Block]:
        cycle = life_cycle(case.parameters)
        if missing := births_missing(cycle):
            return [missing]
        if others_linger(case, cycle):
            return [_("Here λ is the growth rate of the breeding stages alone."), *build(case)]
        return build(case)

    return guarded


def _rounded_up(value: float, digits: int) -> float:
    """So that the figure shown is enough."""
    if value <= 0:
        return 0.0
    unit = 10.0 ** (math.floor(math.log10(value)) - digits + 1)
    return math.ceil(value / unit - 1e-6) * unit


def _rate_bars(
    case: Projection, values: dict[Rate, float], title: str, summary: str, x: dict[str, object]
) -> Chart:
    cycle = baseline(case.parameters)
    top = sorted(values, key=lambda rate: -abs(round(values[rate], 12)))[:_MOST_BARS]
    names = [f"{i}. {rate_name(case.parameters, cycle, rate)}" for i, rate in enumerate(top, 1)]
    trace = bars(
        names,
        [values[rate] for rate in top],
        title,
        [KINDS[rate.kind][1] for rate in top],
        showlegend=False,
    )
    key = [
        (_(name), colour)
        for kind, (name, colour) in KINDS.items()
        if any(rate.kind == kind for rate in top)
    ]
    return chart(
        title,
        summary,
        [trace],
        x,
        category_axis(autorange="reversed"),
        key=key,
        height=80 + 36 * len(top),
    )


@_about_breeders
def ranking(case: Projection) -> list[Block]:
    cycle = life_cycle(case.parameters)
    found = protection.rate_elasticities(mature_part(cycle))
    if found is None:
        return no_sensitivities()
    values = {rate: found.value(rate) for rate in cycle.rates()}
    shares = {
        kind: sum(v for rate, v in values.items() if rate.kind == kind) / sum(values.values())
        for kind in KINDS
    }
    summary = _("A bar of 0.2 means that raising that rate by 1% of itself raises λ by 0.2%.")
    if cycle.two_seasons:
        summary += " " + _(
            "These are half-year rates, traced through both seasons, so they add up to 2."
        )
    return [
        *filter(None, [what_matters(case)]),
        *(
            KeyFigure(_(KINDS[kind][0]), percent(round(share, 6)), _("of all the effect"))
            for kind, share in shares.items()
        ),
        _rate_bars(
            case, values, _("Effect on growth (elasticity)"), summary, axis(_("Elasticity"))
        ),
    ]


@_about_breeders
def one_rate(case: Projection) -> list[Block]:
    rate, cycle = explored(case), life_cycle(case.parameters)
    growth = mature_growth(cycle)
    if rate is None:
        return [_("There is no rate here to change.")]
    now, even = cycle.value(rate), protection.break_even_value(cycle, rate)
    most = max(2.5 * now, 1.25 * (even or 0), 1e-3) if rate.kind == "births" else cycle.limit(rate)
    values = np.linspace(0, most, 41 if len(cycle.stages) < 60 else 17).tolist()
    rates = [protection.growth_with(cycle, rate, value) for value in values]
    facts = {
        "now": rate_value(rate, now),
        "even": rate_value(rate, min(_rounded_up(even or 0, 4), cycle.limit(rate))),
        "best": growth_text(rates[-1]),
    }
    if even is not None:
        text = _(
            "The population breaks even when this rate is {even}; with any actions, it is now "
            "{now}.",
            **facts,
        )
    elif growth >= 1 - STEADY:
        text = _("The population does not decline even if this rate falls to zero.")
    elif rate.kind == "births":
        text = _("Even a million times these births would not stop the decline.")
    else:
        text = _("This alone can never stop the decline: at its limit, λ is still {best}.", **facts)
    traces = [
        line(values, rates, _("Growth rate λ"), colours.TOTAL),
        points([now], [growth], _("Now"), size=12),
    ]
    if even is not None:
        traces.append(points([even], [1], _("Break-even"), colours.BAD, "diamond", 13))
    name = rate_name(case.parameters, baseline(case.parameters), rate)
    ends = np.array([min(*rates, 1), max(*rates, 1)])
    y = axis(
        _("Growth rate λ"),
        range=ends + (0.08 * np.ptp(ends) + 0.002) * np.array([-1, 1]),
        hoverformat=".4f",
    )
    summary = _(
        "λ goes from {first} to {last}. A stage's survival cannot pass 100%.",
        first=growth_text(rates[0]),
        last=growth_text(rates[-1]),
    )
    return [
        text,
        chart(
            _("Growth against one rate"),
            summary,
            traces,
            axis(name, share=rate.kind != "births"),
            y,
            [level(1, _("Steady"), left=True)],
        ),
    ]


def _deaths_to_avert(cycle: LifeCycle, stage: int) -> str:
    if mature_growth(cycle) >= 1 - STEADY:
        return _("None needed")
    if not cycle.moves[:, stage].any():
        return _("Unknown: none survive now")
    if protection.growth_averting(cycle, stage, 1) < 1 - STEADY:
        return _("Never enough")
    share = protection.break_even_share(cycle, stage)
    return percent(1 if share is None else _rounded_up(share, 2))


def _stages_listed(case: Projection, cycle: LifeCycle) -> list[int]:
    """All, or the first, the one with most to gain and those whose survival weighs most."""
    count, found = len(cycle.stages), protection.rate_elasticities(mature_part(cycle))
    weights = np.zeros(count) if found is None else found.moves.sum(axis=0).round(9)
    heaviest = np.argsort(-weights, kind="stable")[: _MOST_BARS if count < 60 else 5]
    return sorted({0, (case.results.most_to_gain or 1) - 1, *heaviest.tolist()})


@_about_breeders
def stage_by_stage(case: Projection) -> list[Block]:
    cycle, rows = life_cycle(case.parameters), []
    for stage in _stages_listed(case, cycle):
        surviving = cycle.moves[:, stage].sum()
        trials = (
            growth_text(protection.growth_averting(cycle, stage, share)) if surviving else "–"
            for share in (protection.TRIAL_SHARE, 1)
        )
        needed = _deaths_to_avert(cycle, stage)
        rows.append([cycle.stages[stage], percent(surviving, 3), *trials, needed])
    headings = [
        _("Stage"),
        _("Survival in half a year") if cycle.two_seasons else _("Survival now"),
        _("λ with a tenth fewer deaths"),
        _("λ with no deaths"),
        _("Deaths to avert to stop the decline"),
    ]
    title = _("The stages that matter most") if len(rows) < len(cycle.stages) else ""
    return [Table(headings, rows, title)]


def what_changed(case: Projection) -> list[Block]:
    before, after = baseline(case.parameters), life_cycle(case.parameters)
    if np.array_equal(before.moves, after.moves) and np.array_equal(before.young, after.young):
        return [
            _(
                "Nothing differs from the baseline yet. Move a slider, or choose an action among "
                "the presets."
            )
        ]
    first, last = perron_root(before.matrix), case.results.growth_rate
    figures: list[Block] = [
        KeyFigure(_("λ of the baseline"), growth_text(first)),
        KeyFigure(_("λ now"), growth_text(last)),
        KeyFigure(_("Change in λ"), ("+" if last > first else "") + fixed(last - first, 4)),
    ]
    parts = protection.contributions(before, after)
    if parts is None:
        return [*figures, *no_sensitivities()]
    summary = _("Each bar is the part of the change that one rate accounts for.")
    return [
        *figures,
        _rate_bars(case, parts, _("Change in λ, by rate"), summary, axis(_("Change in λ"))),
    ]


TAB = Tab(
    "protect",
    N_("What to protect"),
    [
        Panel("ranking", N_("Which rates matter most?"), ranking, wide=True, in_report=True),
        Panel(
            "one-rate",
            N_("Can one rate turn it round?"),
            one_rate,
            controls=explorer_controls,
            in_report=True,
        ),
        Panel(
            "stages",
            N_("Is protecting one stage enough?"),
            stage_by_stage,
            N_("Each row protects one stage, on top of any actions, and leaves the others alone."),
            actions=[CARRY_OVER],
            in_report=True,
        ),
        Panel("change", N_("What have the changes done?"), what_changed, wide=True, in_report=True),
    ],
)
