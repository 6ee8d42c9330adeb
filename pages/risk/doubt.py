"""The risk page's words for what the ranges do."""

from components.page import Headline
from model.language import _, percent
from model.risk.start import has_head_count
from pages.risk.advice import Outlook, action_name, adults


def _label(case: Outlook) -> str:
    return _("Risk") if has_head_count(case.parameters) else _("Risk from stand-in numbers")


def _spelled(risk: float, digits: int) -> str:
    """To a tenth of a point at most: the runs can tell no more."""
    return percent(round(risk, 3), digits)


HEADLINE = Headline(
    label=_label,
    spell=_spelled,
    follows=lambda case: _("Number of {who}", who=adults(case.parameters)),
    action_name=lambda case, action: action_name(case.parameters, action),
    compares_actions=lambda case: len(case.parameters.actions) > 1,
)
