"""How many sons is a sea-turtle beach producing, and how much shade would keep enough?"""

from components.page import Group, Preset, Tab
from components.view import Briefing, Inputs, Stages, Subject, View
from model import beach
from model.beach.curves import CURVES
from model.language import N_
from pages.tsd import explanations
from pages.tsd.beach import finding, inputs, loggers, nest_table, pictures
from pages.tsd.beach.display import Display
from pages.tsd.beach.finding import UNCERTAINTY, key_figures, named
from pages.tsd.beach.safe_shade import SAFE_SHADE, grounds, what_is_done

_NOTE = N_("The nests and the ranges are illustrative. Give your own under “Your nests”.")


def _preset(label: str, species: str = "loggerhead", **values: float) -> Preset:
    """With illustrative ranges on the pivotal temperature, the logger and the shade."""
    curve = CURVES[species]
    pivotal = curve.pivotal_temperature
    ranges = [
        ["pivotal_temperature", round(pivotal - 0.5, 2), round(pivotal + 0.5, 2)],
        ["logger_error", -0.3, 0.3],
        ["shade_cooling", 0.3, 0.9],
    ]
    of_curve = {"pivotal_temperature": pivotal, "transitional_range": curve.transitional_range}
    return Preset(label, {**of_curve, **values, "ranges": ranges}, _NOTE)


_PRESETS = [
    _preset(N_("Example beach, today")),
    _preset(N_("Example, all nests shaded"), shaded_share=1),
    _preset(N_("Example, 0.5 °C warmer"), warming=0.5),
    _preset(N_("Example, 2 °C warmer"), warming=2),
    _preset(N_("Example with leatherbacks"), "leatherback"),
]

BEACH = View(
    model=beach.MODEL,
    title=N_("Sea turtle: a beach"),
    question=N_("How many sons hatch, and how much shade is enough?"),
    presets=_PRESETS,
    controls=inputs.controls,
    verdict=finding.verdict,
    key_figures=key_figures,
    chart=pictures.nests_chart,
    tabs=[
        Tab("data", N_("Your nests"), [inputs.NESTS, nest_table.PANEL, *loggers.PANELS]),
        Tab("enough", N_("Warming and shade"), [pictures.AGAINST_WARMING, pictures.MAP]),
        Tab("sure", N_("How sure?"), [SAFE_SHADE]),
    ],
    explanation=explanations.BEACH,
    display=Display,
    opening={"ranges": _PRESETS[0].values["ranges"]},
    uncertainty=UNCERTAINTY,
    inputs=Inputs(
        groups=[
            Group(N_("Curve of sex"), ["pivotal_temperature", "transitional_range"]),
            Group(
                N_("Curve of hatching"),
                ["best_hatching", "lethal_temperature", "hatching_steepness"],
            ),
            Group(N_("Pace of warming"), ["warming_years"]),
        ],
        amend=inputs.amend,
        idle=inputs.idle,
    ),
    stages=Stages(for_chart=beach.last_season),
    subject=Subject(named=named),
    brief=Briefing(
        what_is_done=what_is_done, grounds=grounds, tables={nest_table.TITLE: nest_table.nest_rows}
    ),
)
