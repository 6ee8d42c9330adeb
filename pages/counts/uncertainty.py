"""The counts page's words for ranges, which it keeps apart from the counts' own doubt."""

from components.view import Caveats, UncertaintyLabels
from model.counts.walk import last_zeros
from model.language import N_, _, percent, years_text
from model.population import unit_name
from pages.counts.reading import Census


def _label(case: Census) -> str:
    """A range on the generation length moves the period too, so it is given roughly."""
    return _("Change in about {years}", years=years_text(round(case.results.window)))


def _as_change(reduction: float, digits: int) -> str:
    return "+" * (reduction < 0) + percent(round(-reduction, 7), digits)


def _is_falling(case: Census) -> bool:
    """Whatever the settings."""
    interval = case.results.trend_interval
    return bool(last_zeros(case.parameters.totals) or (interval and interval[1] < 0))


UNCERTAINTY = UncertaintyLabels(
    label=_label,
    spell=_as_change,
    follows=lambda case: _("Number of {who}", who=unit_name(case.parameters.unit)),
    caveats=Caveats(
        bad_anyway=_is_falling,
        without_ranges=N_("The ranges given come from the counts' own ups and downs."),
        with_ranges=N_(
            "The sliders' ranges bear on the Red List's period, not on the whole change."
        ),
    ),
)
