"""Taking a matrix to the risk page."""

from components.page import Action, AnyCase
from model.language import N_
from model.parameters import Change
from model.risk.first import first_risk


def _carry_over(case: AnyCase) -> Change:
    first = first_risk(case.parameters.differences())
    return Change(first.values, first.notes, model="risk")


CARRY_OVER = Action(N_("Estimate its extinction risk"), _carry_over)
