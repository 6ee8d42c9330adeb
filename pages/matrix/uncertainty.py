"""The stage matrix page's words for what the ranges do."""

from components.own_population import examples_without_ranges
from components.quantities import each_step
from components.view import Caveats, RivalActions, UncertaintyLabels
from components.vital_rates import age_group, stage_in_words
from model.language import N_, _, capitalised, fixed, number
from model.matrix.counted import first_year, only_examples
from model.matrix.life_cycle import life_cycle
from model.matrix.uncertainty import MOST_COMPARED
from pages.matrix.course import adults_name
from pages.matrix.finding import Found, finding
from pages.matrix.rates import Projection


def _label(case: Projection) -> str:
    step = case.parameters.time_step
    label = _("Growth rate λ (1 = steady)")
    return label if step == 1 else f"{label}, {each_step(step)}"


def _spell(growth_rate: float, digits: int) -> str:
    """What matters of λ is its distance from 1, so `digits` counts from the second decimal."""
    return fixed(growth_rate, digits + 1) if growth_rate < 100 else number(growth_rate, digits)


def _action_name(case: Projection, stage: str) -> str:
    p = case.parameters
    if p.life_history:
        who = age_group(p.life_history, int(stage))
    else:
        who = stage_in_words(p, life_cycle(p), int(stage) - 1)
    return _("A modest gain in survival among {who}", who=who)


def _compares_stages(case: Projection) -> bool:
    p = case.parameters
    return p.size <= MOST_COMPARED and not only_examples(p)


def _counts_are_bad(case: Projection) -> bool:
    return finding(case).claim.kind in (Found.COUNTS_FALL, Found.BOTH_FALL, Found.NONE_FOUND)


UNCERTAINTY = UncertaintyLabels(
    label=_label,
    spell=_spell,
    follows=lambda case: capitalised(adults_name(case.parameters)),
    first_year=lambda case: first_year(case.parameters),
    actions=RivalActions(name=_action_name, are_compared=_compares_stages),
    caveats=Caveats(
        uncounted=lambda case: examples_without_ranges(case.parameters),
        with_ranges=N_("The ranges are on the rates alone, and take no account of any counts."),
        bad_anyway=_counts_are_bad,
    ),
)
