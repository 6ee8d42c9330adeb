"""The counts page's words for ranges, which it keeps apart from the counts' own doubt."""

from components.page import Headline
from model.language import N_, _, percent
from model.population import unit_name
from pages.counts.verdict import Census, last_zeros


def _as_change(reduction: float, digits: int) -> str:
    return "+" * (reduction < 0) + percent(round(-reduction, 7), digits)


def _is_falling(case: Census) -> bool:
    """Whatever the settings."""
    interval = case.results.trend_interval
    return bool(last_zeros(case.parameters) or (interval and interval[1] < 0))


HEADLINE = Headline(
    label=lambda _case: _("Past change, best estimate"),
    spell=_as_change,
    figure=2,
    follows=lambda case: _("Number of {who}", who=unit_name(case.parameters.unit)),
    bad_anyway=_is_falling,
    without_ranges=N_("No setting, such as the generation length, has a range."),
    with_ranges=N_("“Plausible values” are those in the sliders' ranges."),
)
