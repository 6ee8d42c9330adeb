"""The length of a matrix's step: asking for it, and keeping the horizon within reach of it."""

from collections.abc import Mapping
from typing import Any

from components.page import AnyCase
from components.quantities import time_text
from model.language import _
from model.matrix import Matrix
from model.matrix.editing import fitting_years
from model.readers import Interview
from model.risk.parameters import Risk
from model.risk.simulation import longest_horizon

_USUAL = (1 / 365.25, 7 / 365.25, 1 / 12, 0.25, 0.5, 1, 2, 5, 10)


def with_step(p: Matrix, values: Mapping[str, Any], interview: Interview) -> dict[str, Any]:
    """A table's values, with a step where it gives none. The last table's is not passed on."""
    if "time_step" in values:
        return dict(values)
    guess = 1 if p.own_matrix else p.time_step
    options = {repr(float(step)): time_text(step) for step in sorted({*_USUAL, guess})}
    step = float(interview.ask("step", _("How long is a step?"), options, repr(float(guess))))
    interview.notes.append(_("A step is taken to be {time}.", time=time_text(step)))
    return {**values, "time_step": step}


def horizon_for_step(case: AnyCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """For `Inputs.amend`: a new step brings a horizon that it can reach."""
    p, step = case.parameters, changes.get("time_step")
    if "years" in changes or not isinstance(step, int | float) or not 0 < step < 1e3:
        return {}
    years = fitting_years(p.years, step, p.size)
    if isinstance(p, Risk) and step < p.time_step:
        years = min(years, longest_horizon(p.changed({"time_step": step, "years": step})))
    return {"years": years}
