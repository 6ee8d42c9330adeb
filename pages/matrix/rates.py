"""Vital rates as a reader meets them: their names, their order and their sliders."""

from typing import Literal

from components.cache import cached
from components.page import AnyCase, Case, Control
from components.populations import Scaled
from components.vital_rates import (
    life_cycle_controls,
    rate_controls,
    rate_name,
    stage_choice,
    stage_in_words,
)
from model.language import N_, _, uncapitalised
from model.matrix import Matrix, Results
from model.matrix.life_cycle import LifeCycle, Rate, averted_shares, baseline
from model.matrix.parameters import stage_number
from model.matrix.protection import rates_by_elasticity
from model.parameters import parameter

_MOST_CHOICES = 60


class Display(Scaled):
    show: Literal["counted", "adults", "stages"] | None = parameter(
        None,
        N_("Show"),
        choices={
            "counted": N_("What you count"),
            "adults": N_("Total and adults"),
            "stages": N_("Each stage"),
        },
    )
    rate: str = parameter("", N_("Rate to explore"), max_length=30)
    rate_stage: int | None = stage_number(None, N_("From the stage"))
    chart: Literal["numbers", "eigenvalues"] = parameter(
        "numbers",
        N_("Chart"),
        choices={"numbers": N_("Numbers"), "eigenvalues": N_("Eigenvalues")},
    )


Projection = Case[Matrix, Results, Display]


def rate_in_words(p: Matrix, cycle: LifeCycle, rate: Rate) -> str:
    """As `rate_name`, for the middle of a sentence."""
    source, target = (stage_in_words(p, cycle, stage) for stage in (rate.source, rate.target))
    if rate.kind == "births" or (cycle.moves[:, rate.source] > 0).sum() == 1:
        return uncapitalised(rate_name(p, cycle, rate))
    if rate.kind == "stay":
        return _("the share that survives and stays {source}", source=source)
    return _("the share moving from {source} to {target}", source=source, target=target)


def ranked(p: Matrix) -> list[Rate]:
    """By their elasticity in the baseline, so that no slider changes the order of the sliders."""
    names = ("preset", "matrix", "births", "stages", "life_history")
    return cached(rates_by_elasticity, Matrix.model_construct(**{n: getattr(p, n) for n in names}))


def _offered(case: AnyCase) -> list[Rate]:
    """Every rate or, in a large matrix, those from one stage."""
    rates = ranked(case.parameters)
    if len(rates) <= _MOST_CHOICES:
        return rates
    stage = case.display.rate_stage
    return [rate for rate in rates if rate.source == (stage - 1 if stage else rates[0].source)]


def explored(case: AnyCase) -> Rate | None:
    rates = _offered(case)
    chosen = [rate for rate in rates if rate.key == case.display.rate]
    return next(iter(chosen or rates), None)


def explorer_controls(case: AnyCase) -> list[Control]:
    p, rate = case.parameters, explored(case)
    cycle, controls = baseline(p), []
    if len(ranked(p)) > _MOST_CHOICES:
        controls.append(stage_choice("rate_stage", cycle.stages, rate.source + 1 if rate else 1))
    if rate is None:
        return controls
    in_order = sorted(_offered(case), key=lambda r: (r.kind == "births", r.source, r.target))
    choices = {each.key: rate_name(p, cycle, each) for each in in_order}
    menu = Control("rate", choices=choices, fallback=rate.key)
    # The chart moves one rate alone. So can its slider, unless that would shift the other fates.
    whole = {f"{word}-{rate.source + 1}" for word in ("survival", "matures")} & p.adjusted.keys()
    if whole or averted_shares(p)[rate.source]:
        return [*controls, menu, *life_cycle_controls(p, [rate, rate])]
    return [*controls, menu, *rate_controls(p, [rate])]
