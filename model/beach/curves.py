"""Curves of sex against temperature, fitted to published incubations (Girondot's database).

The temperature is the eggs', as a logger in a nest gives it, and not the incubator's.
"""

from dataclasses import dataclass

from ..language import N_


@dataclass(frozen=True)
class Curve:
    label: str
    pivotal_temperature: float
    transitional_range: float


CURVES = {
    "loggerhead": Curve(N_("Loggerhead, all regions"), 29.06, 4.16),
    "loggerhead_brazil": Curve(N_("Loggerhead, Brazil"), 29.13, 1.63),
    "loggerhead_greece": Curve(N_("Loggerhead, Greece"), 29.33, 1.53),
    "green": Curve(N_("Green turtle, all regions"), 28.94, 3.93),
    "leatherback": Curve(N_("Leatherback"), 29.51, 0.59),
    "hawksbill": Curve(N_("Hawksbill"), 29.48, 1.44),
    "olive_ridley": Curve(N_("Olive ridley, East Pacific"), 30.48, 2.27),
    "kemps_ridley": Curve(N_("Kemp's ridley"), 30.03, 3.62),
}
UNCORRECTED = {
    (29.36, 4.38): "loggerhead",
    (29.63, 1.63): "loggerhead_brazil",
    (29.73, 1.53): "loggerhead_greece",
    (28.99, 3.92): "green",
    (29.79, 1.57): "hawksbill",
}
"""Fits to the incubator's temperature, which saved scenarios may hold, and what replaces each."""


def curve_with(pivotal_temperature: float, transitional_range: float) -> str | None:
    """The key of the curve that has these two values. None for local ones."""
    for key, curve in CURVES.items():
        if (curve.pivotal_temperature, curve.transitional_range) == (
            pivotal_temperature,
            transitional_range,
        ):
            return key
    return None
