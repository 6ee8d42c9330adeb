"""The tab "What to protect"."""

import numpy as np

from components import colours
from components.blocks import Block, Chart, KeyFigure, Table
from components.charts import axis, bars, category_axis, chart, level, line, points
from components.page import Action, Panel, Tab
from model.language import N_, _, fixed, percent
from model.matrix import protection
from model.matrix.life_cycle import Rate, baseline, life_cycle
from model.matrix.spectrum import perron_root
from model.parameters import Change
from pages.matrix.answer import growth_text, survival_weights, what_matters
from pages.matrix.rates import Projection, explored, explorer_controls, rate_name, rate_value

KINDS = {
    "stay": (N_("Surviving in a stage"), colours.SERIES[0]),
    "grow": (N_("Moving to another stage"), colours.SERIES[2]),
    "births": (N_("Births"), colours.EGGS),
}
_MOST_BARS = 12


def no_sensitivities() -> list[Block]:
    return [_("This matrix has no sensitivities. The note under the main chart says why.")]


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


def ranking(case: Projection) -> list[Block]:
    cycle = life_cycle(case.parameters)
    found = protection.rate_elasticities(cycle)
    if found is None or case.results.elasticity is None:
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
        what_matters(case),
        *(
            KeyFigure(_(KINDS[kind][0]), percent(round(share, 6)), _("of all the effect"))
            for kind, share in shares.items()
        ),
        _rate_bars(
            case, values, _("Effect on growth (elasticity)"), summary, axis(_("Elasticity"))
        ),
    ]


def one_rate(case: Projection) -> list[Block]:
    rate, cycle, growth = explored(case), life_cycle(case.parameters), case.results.growth_rate
    if rate is None:
        return [_("There is no rate here to change.")]
    now, even = cycle.value(rate), protection.break_even_value(cycle, rate)
    most = max(2.5 * now, 1.25 * (even or 0), 1e-3) if rate.kind == "births" else cycle.limit(rate)
    values = np.linspace(0, most, 41 if len(cycle.stages) < 60 else 17).tolist()
    rates = [protection.growth_with(cycle, rate, value) for value in values]
    facts = {
        "now": rate_value(rate, now),
        "even": rate_value(rate, even or 0),
        "best": growth_text(rates[-1]),
    }
    if even is not None:
        text = _(
            "The population breaks even when this rate is {even}; with any actions, it is now "
            "{now}.",
            **facts,
        )
    elif growth >= 1:
        text = _("The population does not decline even if this rate falls to zero.")
    elif rate.kind == "births":
        text = _("This alone can never stop the decline.")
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


def stage_by_stage(case: Projection) -> list[Block]:
    cycle, weights = life_cycle(case.parameters), survival_weights(case)
    count = len(cycle.stages)
    heaviest = (
        range(count) if weights is None else np.argsort(-weights.round(9), kind="stable").tolist()
    )
    declining, rows = case.results.growth_rate < 1, []
    for stage in sorted({0, *heaviest[: _MOST_BARS if count < 60 else 5]}):
        best = perron_root(cycle.averting(np.arange(count) == stage).matrix)
        if not declining:
            needed = _("None needed")
        elif best >= 1:
            needed = percent(protection.break_even_share(cycle, stage))
        else:
            needed = _("Never enough")
        rows.append(
            [
                cycle.stages[stage],
                percent(cycle.moves[:, stage].sum(), 3),
                growth_text(best),
                needed,
            ]
        )
    headings = [
        _("Stage"),
        _("Survival now"),
        _("λ with no deaths"),
        _("Deaths to avert to stop the decline"),
    ]
    title = _("The stages that matter most") if len(rows) < count else ""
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


def _carry_over(case: Projection) -> Change:
    return Change(case.parameters.differences(), model="risk")


CARRY_OVER = Action(N_("Estimate its extinction risk"), _carry_over)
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
            N_("Each row protects one stage and leaves the others as they are."),
            actions=[CARRY_OVER],
            in_report=True,
        ),
        Panel("change", N_("What have the changes done?"), what_changed, wide=True, in_report=True),
    ],
)
