"""The tab of field data on the pages of threats, and what the surveys say against an answer."""

from components.surveys._evidence import (
    Evidence,
    evidence_figures,
    heeding_surveys,
    held_against,
    survey_points,
    unless_unexplained,
)
from components.surveys._fit import fit_panel, surveys_chart
from components.surveys._surveys import Surveys
from components.surveys._table import table_panel

__all__ = [
    "Evidence",
    "Surveys",
    "evidence_figures",
    "fit_panel",
    "heeding_surveys",
    "held_against",
    "survey_points",
    "surveys_chart",
    "table_panel",
    "unless_unexplained",
]
