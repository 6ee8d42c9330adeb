"""Taking a matrix to the risk page. An upload there starts the same way, for the same answer."""

from collections.abc import Mapping
from typing import Any

from components.page import Action, AnyCase
from model.language import N_, _, years_text
from model.matrix.spectrum import perron_vector, spectrum
from model.parameters import Change
from model.risk.parameters import Risk
from model.risk.simulation import longest_horizon
from model.risk.start import has_head_count
from model.risk.years import Years


def first_risk(values: Mapping[str, Any], *notes: str) -> Change:
    """Every risk parameter for a population of which only `values` are known."""
    p = Risk.parse({**values, "years": values.get("time_step", 1)})
    usual = Risk().years
    p = p.changed({"years": min(usual, longest_horizon(p))})
    mean = Years(p).mean.matrix
    if not has_head_count(p) and perron_vector(mean, spectrum(mean)) is not None:
        # A number of adults is then all that the user has to add.
        p = p.changed({"start": "stable"})
    notes += (_("No threats, bad years or actions are set: add those of this population."),)
    if p.years < usual:
        notes += (_("With steps this short, it looks {years} ahead.", years=years_text(p.years)),)
    return Change(p.as_json(), notes)


def _carry_over(case: AnyCase) -> Change:
    first = first_risk(case.parameters.differences())
    return Change(first.values, first.notes, model="risk")


CARRY_OVER = Action(N_("Estimate its extinction risk"), _carry_over)
