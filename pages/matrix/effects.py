"""The charts and sentences of "What to protect", which serve a matrix's rates and facts alike."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from components import colours
from components.blocks import Block, Chart, KeyFigure, Table
from components.charts import axis, bars, category_axis, chart, level, line, points
from model.language import N_, _, fixed, number, percent, rounded_up
from model.matrix.protection import modest_share, modestly_raised
from model.matrix.spectrum import STEADY
from model.search import break_even
from pages.matrix.answer import growth_text

KINDS = {
    "stay": (N_("Surviving in a stage"), colours.SERIES[0]),
    "grow": (N_("Moving to another stage"), colours.SERIES[2]),
    "births": (N_("Births"), colours.EGGS),
}
MOST_BARS = 12


def no_sensitivities() -> list[Block]:
    return [
        _(
            "The effect of each rate cannot be worked out for this life cycle. The note under"
            " the main chart says why."
        )
    ]


def effect_bars(
    effects: Sequence[tuple[str, str, float]], title: str, summary: str, x: str, *, key: bool = True
) -> Chart:
    """The greatest of the `effects`, each a name, one of the `KINDS` and a size."""
    top = sorted(effects, key=lambda effect: -abs(round(effect[2], 12)))[:MOST_BARS]
    names, kinds, sizes = zip(*top, strict=True) if top else ((), (), ())
    labels = [f"{i}. {name}" for i, name in enumerate(names, 1)]
    trace = bars(labels, list(sizes), title, [KINDS[kind][1] for kind in kinds], showlegend=False)
    legend = [(_(name), colour) for kind, (name, colour) in KINDS.items() if key and kind in kinds]
    y = category_axis(autorange="reversed")
    return chart(title, summary, [trace], axis(x), y, key=legend, height=80 + 36 * len(top))


@dataclass(frozen=True, kw_only=True)
class Explored:
    """One rate, to be moved while the others hold still."""

    name: str
    births: bool
    now: float
    limit: float
    even: float | None
    """The value at which λ is 1."""
    growth_at: Callable[[float], float]

    def spelled(self, value: float) -> str:
        return number(value, 4) if self.births else percent(value, 4)


def growth_against(rate: Explored, stages: int) -> list[Block]:
    """Whether this rate alone can turn the population round, in a sentence and a chart."""
    growth = rate.growth_at(rate.now)
    most = max(2.5 * rate.now, 1.25 * (rate.even or 0), 1e-3) if rate.births else rate.limit
    values = np.linspace(0, min(most, rate.limit), 41 if stages < 60 else 17).tolist()
    rates = [rate.growth_at(value) for value in values]
    even = None if rates[0] >= 1 - STEADY else rate.even
    if even is not None:
        text = _(
            "The population holds steady when this rate is {even}. It is now {now}, counting "
            "any actions.",
            even=rate.spelled(min(rounded_up(even, 4), rate.limit)),
            now=rate.spelled(rate.now),
        )
    elif growth >= 1 - STEADY:
        text = _("The population does not decline even if this rate falls to zero.")
    elif rate.births:
        text = _("Even a million times these births would not stop the decline.")
    else:
        text = _(
            "This alone can never stop the decline: at its highest, the growth rate is still "
            "{best}, and it takes 1 to hold steady.",
            best=growth_text(rates[-1]),
        )
    traces = [
        line(values, rates, _("Growth rate λ"), colours.TOTAL),
        points([rate.now], [growth], _("Now"), size=12),
    ]
    if even is not None:
        traces.append(points([even], [1], _("Enough to hold steady"), colours.BAD, "diamond", 13))
    ends = np.array([min(*rates, 1), max(*rates, 1)])
    room = (0.08 * np.ptp(ends) + 0.002) * np.array([-1, 1])
    y = axis(_("Growth rate λ"), range=ends + room, hoverformat=".4f")
    summary = _(
        "Above the line at 1 the population grows, and below it it shrinks. A stage's "
        "survival cannot pass 100%."
    )
    x, steady = axis(rate.name, share=not rate.births), level(1, _("Steady"), left=True)
    return [text, chart(_("Growth against one rate"), summary, traces, x, y, [steady])]


def _deaths_to_avert(growth_averting: Callable[[float], float]) -> str:
    """The share that stops the decline, given the growth rate with any share averted."""
    if growth_averting(0) >= 1 - STEADY:
        return _("None needed")
    if growth_averting(1) < 1 - STEADY:
        return _("Never enough")
    share = break_even(lambda share: growth_averting(share) - 1, 0, 1)
    return percent(1 if share is None else rounded_up(share, 2))


def stage_row(name: str, survival: float, growth_averting: Callable[[float], float]) -> list[str]:
    """For `stage_table`. `growth_averting` gives λ with a share of this stage's deaths averted."""
    survivals = (percent(each, 3) for each in (survival, modestly_raised(survival)))
    trials = (growth_text(growth_averting(share)) for share in (float(modest_share(survival)), 1))
    return [name, *survivals, *trials, _deaths_to_avert(growth_averting)]


def stage_table(rows: list[list[str]], stages: int, survival: str) -> list[Block]:
    """Of some or all of so many `stages`. `survival` heads the column of survivals."""
    gains = [_("With a modest gain"), _("Growth rate with that gain")]
    most = [_("Growth rate with no deaths"), _("Deaths to prevent to stop the decline")]
    title = _("The stages that matter most") if len(rows) < stages else ""
    return [Table([_("Stage"), survival, *gains, *most], rows, title)]


def change_figures(first: float, last: float) -> list[Block]:
    change = ("+" if last > first else "") + fixed(last - first, 4)
    return [
        KeyFigure(_("Growth rate before"), growth_text(first)),
        KeyFigure(_("Growth rate now"), growth_text(last)),
        KeyFigure(_("Change in the growth rate"), change),
    ]


def absent() -> list[Block]:
    return [
        _("This cannot be worked out for this life cycle. The note under the main chart says why.")
    ]
