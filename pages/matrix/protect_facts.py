"""The panels of "What to protect" for a described species: they speak of its facts."""

from functools import partial

import numpy as np

from components.blocks import Block
from components.own_population import fact_controls, fact_name, further_fact_controls
from components.page import Control
from components.vital_rates import age_group, age_group_name
from model.language import _, percent
from model.life_history import FIRST_YEAR
from model.matrix import fact_effects
from model.matrix.fact_effects import YOUNG, fact_kinds, growth_protecting, in_effect
from model.matrix.life_cycle import baseline
from model.matrix.spectrum import perron_root
from pages.matrix import effects
from pages.matrix.effects import MOST_BARS, stage_row
from pages.matrix.gains import ranked_facts, what_matters
from pages.matrix.rates import Projection


def ranking(case: Projection) -> list[Block]:
    _acting, facts = in_effect(case.parameters)
    finding, ranked = what_matters(case), ranked_facts(case)
    if not ranked:
        return [*finding, *effects.no_sensitivities()]
    summary = _(
        "The longer the bar, the more that fact matters. At 0.2, a value that is 1% "
        "higher makes the growth rate 0.2% higher. The shares that breed and that are "
        "female count as much as the number of young."
    )
    sizes = [(fact_name(facts, rate.name), rate.kind, rate.elasticity) for rate in ranked]
    title = _("Effect on growth (elasticity)")
    return [*finding, effects.effect_bars(sizes, title, summary, _("Elasticity"), key=False)]


def _explored(case: Projection) -> str:
    _acting, facts = in_effect(case.parameters)
    return case.display.rate if case.display.rate in fact_kinds(facts) else "adult_survival"


def explorer_controls(case: Projection) -> list[Control]:
    (_acting, facts), path = in_effect(case.parameters), _explored(case)
    choices = {each: fact_name(facts, each) for each in fact_kinds(facts)}
    sliders = [*fact_controls(facts), *further_fact_controls(facts)]
    return [
        Control("rate", choices=choices, fallback=path),
        *(slider for slider in sliders if slider.path == f"life_history.{path}"),
    ]


def one_rate(case: Projection) -> list[Block]:
    p, path = case.parameters, _explored(case)
    _acting, facts = in_effect(p)
    limits = facts.declaration(path).limits
    assert limits
    rate = effects.Explored(
        name=fact_name(facts, path),
        births=path == YOUNG,
        now=facts.value_at(path),
        limit=limits[1],
        even=fact_effects.break_even_fact(p, path),
        growth_at=partial(fact_effects.growth_with_fact, p, path),
    )
    return effects.growth_against(rate, p.size)


def stage_by_stage(case: Projection) -> list[Block]:
    p, (_acting, facts) = case.parameters, in_effect(case.parameters)
    survival = {stage: facts.value_at(path) for path, stage in facts.survival_stages().items()}
    deadliest = sorted(survival, key=survival.__getitem__)[: MOST_BARS if p.size < 60 else 3]
    rows = [
        stage_row(age_group_name(facts, age), survival[age], partial(growth_protecting, p, age))
        for age in sorted({FIRST_YEAR, facts.first_breeding_age, *deadliest})
    ]
    return effects.stage_table(rows, len(survival), _("Survival now"))


def what_changed(case: Projection) -> list[Block]:
    p, before = case.parameters, baseline(case.parameters).matrix
    (_acting, facts), given = in_effect(p), p.life_history
    if not given or np.array_equal(before, case.results.projection_matrix):
        return [
            _("No action is set yet. Prevent some deaths under “Actions” to see what that does.")
        ]
    figures = effects.change_figures(perron_root(before), case.results.growth_rate)
    if facts == given:
        return figures
    path = facts.survival_path(p.protected_stage)
    effect = _(
        "Preventing {share} of the deaths among {who} raises their survival from {before}"
        " to {after}.",
        share=percent(p.deaths_averted),
        who=age_group(facts, p.protected_stage),
        before=percent(given.value_at(path), 3),
        after=percent(facts.value_at(path), 3),
    )
    return [effect, *figures]
