"""The hunting page's presets, and the figures that the paper prints for them."""

from dataclasses import replace
from functools import partial

from components import today
from components.adult_females import printed_for_2017
from components.page import Preset, Printed
from model.hunting.parameters import CENSUS, Hunting
from model.hunting.restart import years_to_cover
from model.language import N_, number, percent
from pages.hunting.from_today import SURVEYED_RATIOS
from pages.hunting.population import DEER, IGUANA_IN_2017
from pages.hunting.surveys import fitted_to_ratios

PAPER = {"ranges": [["death_rate", 0.03, 0.078], ["birth_rate", 0.09, 0.135]]}
"""0.078 is the stage matrix's death rate."""
COUNTED = {**IGUANA_IN_2017.values, "ranges": [*PAPER["ranges"], SURVEYED_RATIOS]}
OPENING = today.Dated(
    lambda: COUNTED | {"years": years_to_cover(CENSUS[0], Hunting().years, today.this_year())}
)
_RISING = {"effort": 0.031, "effort_growth": 0.1384}
_DEER = {
    **DEER.values,
    "effort": 0,
    "delay": 2,
    "year_round_males": 0.28,
    "year_round_females": 0.28,
    "sex_ratio": 1,
    "years": 20,
    "fit_parameter": "year_round_females",
}
_adults_in_2017 = partial(printed_for_2017, N_("Adults in 2017"), ("males", "females"))
_LAGGED_MALES = N_(
    "The paper's delayed scripts lag the males, compare the wrong years and change a rate."
)


def _fitted(quantity: str, name: str, printed: float, reason: str) -> Printed:
    return Printed(
        quantity,
        lambda: number(printed, 4),
        lambda case: number(fitted_to_ratios(case.parameters, name).value, 4),
        reason,
    )


_THE_PAPERS = [
    Preset(
        N_("Constant hunting"),
        PAPER,
        N_(
            "The paper's estimate. The range for deaths covers its other figure; the range for "
            "births is illustrative."
        ),
        [
            _adults_in_2017(71780, 116500),
            Printed(
                N_("Hunting it can bear"),
                lambda: percent(0.074),
                lambda case: percent(case.results.collapse_effort, 3),
                N_("A slip in the paper's arithmetic."),
            ),
        ],
    ),
    Preset(
        N_("Constant hunting, slow to mature"),
        {"delay": 3},
        N_("The young take three years to mature."),
        [_fitted(N_("Fitted hunting"), "effort", 0.1386, _LAGGED_MALES)],
    ),
    Preset(
        N_("Rising hunting"),
        _RISING,
        N_("This fits the surveys better than constant hunting."),
        [
            _adults_in_2017(60440, 98070),
            _fitted(
                N_("Fitted growth of hunting"),
                "effort_growth",
                0.1384,
                N_("The paper's value is close to the exact fit."),
            ),
        ],
    ),
    Preset(
        N_("Rising hunting, slow to mature"),
        _RISING | {"effort_growth": 0.13868, "delay": 3},
        N_("The young take three years to mature."),
        [
            _adults_in_2017(79490, 129000, _LAGGED_MALES),
            _fitted(N_("Fitted growth of hunting"), "effort_growth", 0.1747, _LAGGED_MALES),
        ],
    ),
    Preset(
        N_("What if patrols had begun in 2020?"),
        _RISING | {"enforcement_year": 2020, "enforcement_cut": 0.9},
        N_("A what-if, not what happened: patrols cut the rising hunting by 90%."),
    ),
    Preset(
        N_("No hunting"),
        {"effort": 0},
        N_("This model has no limit on room, so growth never ends."),
    ),
]

_FROM_TODAY = [
    Preset(
        N_("From the 2017 count, no patrols"),
        OPENING,
        N_("The example's latest count, with the paper's rates and hunting."),
    ),
    Preset(
        N_("From the 2017 count, patrols next year"),
        today.Dated(
            lambda: {**OPENING, "enforcement_year": today.this_year() + 1, "enforcement_cut": 0.75}
        ),
        N_("Illustrative: from next year, patrols prevent three quarters of the hunting."),
    ),
    Preset(
        N_("Deer, hunted all year"),
        today.Dated(lambda: _DEER | {"start_year": today.this_year()}),
        N_("Illustrative. Set the rates under “Births and deaths”."),
    ),
]
PRESETS = [
    *(replace(preset, group=N_("The paper's runs, from 2000")) for preset in _THE_PAPERS),
    *(replace(preset, group=N_("From today")) for preset in _FROM_TODAY),
]
