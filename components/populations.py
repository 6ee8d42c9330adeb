"""Numbers of animals, in words and on an axis, however large or small they get."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal

import numpy as np

from components.blocks import KeyFigure, Trace
from components.charts import Axis, axis
from components.page import Control
from components.quantities import animals, calendar
from model.catalogue import Array
from model.language import N_, _, years_text
from model.parameters import Parameters, Slider, parameter
from model.projection import LAST_YEAR


class Scaled(Parameters):
    """The display of a page whose main chart follows numbers over time."""

    scale: Literal["auto", "linear", "log"] = parameter(
        "auto",
        N_("Scale"),
        choices={"auto": N_("Automatic"), "linear": N_("Linear"), "log": N_("Logarithmic")},
    )


def count_axis(title: str, traces: Sequence[Trace], scale: str = "auto") -> Axis:
    """Logarithmic by itself where growth would flatten most of the chart against zero."""
    values = np.concatenate([np.asarray(trace["y"], dtype=float) for trace in traces])
    values = values[np.isfinite(values) & (values > 0)]
    if not len(values):
        return axis(title, range=[0, 1])
    first, most = max(trace["y"][0] for trace in traces), values.max()
    if scale == "linear" or (scale == "auto" and not (first > 0 and most / 1000 > first)):
        return axis(title)
    top = math.log10(most)
    bottom = max(math.log10(values.min()), math.log10(first or most) - 6)
    room = 0.04 * (top - bottom) + 0.05
    dtick = 1 if 2 < top - bottom < 8 else "D2" if 0.7 < top - bottom <= 2 else None
    title = _("{quantity} (log scale)", quantity=title)
    # Left to itself, Plotly writes 50 as a small "5", and 100 as a power of ten.
    in_full = {"minorloglabels": "complete"}
    ends = [bottom - room, min(top + room, 308)]
    if ends[0] > -4 and ends[1] < 6:
        in_full["tickformat"] = ",~g"  # It stays short if a comparison stretches the axis.
    return axis(title, log=True, range=ends, dtick=dtick) | in_full


def between(first: float, second: float, digits: int = 3) -> str:
    """A low and a high estimate."""
    low, high = (animals(count, digits) for count in sorted((first, second)))
    return low if low == high else f"{low}\xa0–\xa0{high}"


def duration(years: float | None) -> str:
    return "–" if years is None else years_text(years)


def doubling(yearly_rate: float | None) -> KeyFigure:
    """From the logarithm of a year's growth."""
    if not yearly_rate or abs(yearly_rate) < 1e-7:
        return KeyFigure(_("Doubles in"), "–")
    label = _("Doubles in") if yearly_rate > 0 else _("Halves in")
    return KeyFigure(label, duration(math.log(2) / abs(yearly_rate)), _("in the long run"))


def animals_at_the_end(series: Mapping[str, Array]) -> KeyFigure:
    first, last = (animals(series["total"][i]) for i in (0, -1))
    return KeyFigure(_("Animals at the end"), last, _("from {count}", count=first))


def females_at_the_end(series: Mapping[str, Array]) -> KeyFigure:
    first, last = (between(series["females_low"][i], series["females_high"][i]) for i in (0, -1))
    note = _("in {year}, from {count}", year=calendar(series["time"][-1]), count=first)
    return KeyFigure(_("Females at the end"), last, note)


def year_in_the_period(path: str, start_year: float, years: float) -> Control:
    """A slider over the calendar years that are modelled."""
    last = min(start_year + years, LAST_YEAR)
    return Control(path, slider=Slider(round(start_year), round(last), 1))


def each_of(path: str, groups: Sequence[Sequence[str]]) -> list[Control]:
    """A control for each entry of a list. Each of the `groups` begins with its name, in `N_`."""
    return [Control(f"{path}.{i}", _(group[0])) for i, group in enumerate(groups)]
