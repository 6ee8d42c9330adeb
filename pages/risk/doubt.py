"""The risk page's words for what the ranges do."""

from components.own_population import examples_without_ranges
from components.view import Caveats, RivalActions, UncertaintyLabels
from model.language import _
from pages.risk.dates import first_year
from pages.risk.finding import why_no_risk
from pages.risk.names import Outlook, action_name, adults, risk_label, risk_share


def _label(case: Outlook) -> str:
    p = case.parameters
    return _("Risk from stand-in numbers") if why_no_risk(p) else risk_label(p)


UNCERTAINTY = UncertaintyLabels(
    label=_label,
    spell=lambda risk, digits: str(risk_share(risk, digits)),
    follows=lambda case: _("Number of {who}", who=adults(case.parameters)),
    first_year=lambda case: first_year(case.parameters),
    caveats=Caveats(uncounted=lambda case: examples_without_ranges(case.parameters)),
    actions=RivalActions(
        name=lambda case, action: action_name(case.parameters, action),
        are_compared=lambda case: len(case.parameters.actions) > 1,
    ),
)
