"""The tab "What to protect"."""

from collections.abc import Callable
from functools import partial

import numpy as np

from components.blocks import Block, Chart, KeyFigure
from components.finding import Claim
from components.page import Control, Panel
from components.vital_rates import rate_name
from components.wording import said
from model.language import N_, _, percent
from model.matrix import protection
from model.matrix.demography import mature_growth, mature_part
from model.matrix.life_cycle import LifeCycle, Rate, baseline, life_cycle
from model.matrix.protection import growth_averting
from model.matrix.spectrum import STEADY, perron_root
from pages.matrix import effects, protect_facts
from pages.matrix.carry_over import CARRY_OVER
from pages.matrix.course import others_linger
from pages.matrix.effects import KINDS, MOST_BARS, no_sensitivities
from pages.matrix.finding import Found
from pages.matrix.gains import what_matters
from pages.matrix.rates import Projection, explored, explorer_controls

Build = Callable[[Projection], list[Block]]


def _advice(of_rates: Build, of_facts: Build, case: Projection) -> list[Block]:
    """Advice on a matrix needs births, and follows the breeding stages where others set λ."""
    if case.parameters.life_history:
        return of_facts(case)
    cycle = life_cycle(case.parameters)
    if not cycle.mature.any():
        return [said(Claim(Found.NO_BIRTHS))]
    alone = _("The growth rate here is that of the breeding stages alone.")
    return [alone, *of_rates(case)] if others_linger(case, cycle) else of_rates(case)


def _about_breeders(of_facts: Build) -> Callable[[Build], Build]:
    """A described species gets the panel `of_facts` instead."""
    return lambda of_rates: partial(_advice, of_rates, of_facts)


def _rate_bars(
    case: Projection, values: dict[Rate, float], title: str, summary: str, x: str
) -> Chart:
    p, cycle = case.parameters, baseline(case.parameters)
    top = sorted(values, key=lambda rate: -abs(round(values[rate], 12)))[:MOST_BARS]
    named = [(rate_name(p, cycle, rate), rate.kind, values[rate]) for rate in top]
    return effects.effect_bars(named, title, summary, x)


@_about_breeders(protect_facts.ranking)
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
    summary = _(
        "The longer the bar, the more that rate matters. At 0.2, a rate that is 1% higher"
        " makes the growth rate 0.2% higher."
    )
    if cycle.two_seasons:
        summary += " " + _(
            "The rates are for half a year, and a year has two such seasons, so the bars add "
            "up to 2."
        )
    return [
        *what_matters(case),
        *(
            KeyFigure(_(KINDS[kind][0]), percent(round(share, 6)), _("of the effect on growth"))
            for kind, share in shares.items()
        ),
        _rate_bars(case, values, _("Effect on growth (elasticity)"), summary, _("Elasticity")),
    ]


@_about_breeders(protect_facts.one_rate)
def one_rate(case: Projection) -> list[Block]:
    rate, cycle = explored(case), life_cycle(case.parameters)
    if rate is None:
        return [_("There is no rate here to change.")]
    moved = effects.Explored(
        name=rate_name(case.parameters, baseline(case.parameters), rate),
        births=rate.kind == "births",
        now=cycle.value(rate),
        limit=cycle.limit(rate),
        even=protection.break_even_value(cycle, rate),
        growth_at=partial(protection.growth_with, cycle, rate),
    )
    return effects.growth_against(moved, len(cycle.stages))


def _explorer_controls(case: Projection) -> list[Control]:
    if case.parameters.life_history:
        return protect_facts.explorer_controls(case)
    return explorer_controls(case)


def _stages_listed(case: Projection, cycle: LifeCycle) -> list[int]:
    """All, or the first, the one with most to gain and those whose survival weighs most."""
    count, found = len(cycle.stages), protection.rate_elasticities(mature_part(cycle))
    weights = np.zeros(count) if found is None else found.moves.sum(axis=0).round(9)
    heaviest = np.argsort(-weights, kind="stable")[: MOST_BARS if count < 60 else 5]
    return sorted({0, (case.results.most_to_gain or 1) - 1, *heaviest.tolist()})


@_about_breeders(protect_facts.stage_by_stage)
def stage_by_stage(case: Projection) -> list[Block]:
    cycle, rows = life_cycle(case.parameters), []
    for stage in _stages_listed(case, cycle):
        surviving, growth = cycle.moves[:, stage].sum(), partial(growth_averting, cycle, stage)
        rows.append(row := effects.stage_row(cycle.stages[stage], surviving, growth))
        if not surviving:  # Those saved would have nowhere to go.
            declines = mature_growth(cycle) < 1 - STEADY
            row[3:] = "–", "–", _("Unknown: none survive now") if declines else row[-1]
    survival = _("Survival in half a year") if cycle.two_seasons else _("Survival now")
    return effects.stage_table(rows, len(cycle.stages), survival)


def what_changed(case: Projection) -> list[Block]:
    if case.parameters.life_history:
        return protect_facts.what_changed(case)
    before, after = baseline(case.parameters), life_cycle(case.parameters)
    if np.array_equal(before.moves, after.moves) and np.array_equal(before.young, after.young):
        return [
            _("You have changed no rate yet. Move a slider, or choose an example with an action.")
        ]
    figures = effects.change_figures(perron_root(before.matrix), case.results.growth_rate)
    parts = protection.contributions(before, after)
    if parts is None:
        return [*figures, *no_sensitivities()]
    summary = _("Each bar is the part of the change that one rate accounts for.")
    title, x = _("What each rate added or took away"), _("Change in the growth rate")
    return [*figures, _rate_bars(case, parts, title, summary, x)]


_ONE_RATE = N_("Can one rate decide between growth and decline?")
_EACH_ROW = N_(
    "Each row protects one stage, on top of any actions. A modest gain is a tenth fewer deaths "
    "or, where most die, a tenth more survivors."
)
_reported = partial(Panel, in_report=True)
PANELS = [
    _reported("ranking", N_("Which rates matter most?"), ranking, wide=True),
    _reported("one-rate", _ONE_RATE, one_rate, controls=_explorer_controls),
    _reported(
        "stages",
        N_("Is protecting one stage enough?"),
        stage_by_stage,
        _EACH_ROW,
        actions=[CARRY_OVER],
    ),
    _reported("change", N_("What have the changes done?"), what_changed, wide=True),
]
