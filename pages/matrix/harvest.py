"""The panel on how many adults a growing population could spare."""

import math

from components.blocks import Block, KeyFigure, Note
from components.elapsed import is_long_past
from components.page import Panel
from components.quantities import calendar
from components.wording import said
from model.counts.trend import estimate_trend
from model.language import N_, _, number, percent, rounded_down, sentences
from model.matrix import Matrix
from model.matrix.cautions import survival_above_one
from model.matrix.counted import (
    counts_allow_growth,
    first_year,
    is_utila,
    only_examples,
    per_hectare,
    trend_of,
)
from model.matrix.life_cycle import life_cycle
from model.matrix.reconcile import before_actions
from pages.matrix.course import adults_name
from pages.matrix.evidence import disagreement
from pages.matrix.rates import Projection
from pages.matrix.verdict import assumed_of_facts


def _withheld(p: Matrix) -> str:
    """Why no take is given although the rates give growth. Empty where one is."""
    growth = before_actions(p).yearly_log_growth
    if only_examples(p):
        return _("Set the facts of your species first: these are examples.")
    if survival_above_one(life_cycle(p)).any():
        return _("No take is given while a survival is above 100%.")
    if (gap := disagreement(p)) and (trend_of(p) or 0) < growth:
        return sentences(said(gap), _("No take is given until that is explained."))
    if not counts_allow_growth(p):
        return _("No take is given, because the counts suggest a fall, whatever the rates say.")
    return ""


def _cautions(p: Matrix) -> str:
    gap, interval = disagreement(p), estimate_trend(p.counts).interval
    return sentences(
        _(
            "This is an upper limit, with no safety margin: it uses up all of the growth, so one "
            "bad year or one rate set too high turns it into a decline. It is not a quota."
        ),
        said(gap) if gap else "",
        _("The 2017 count found far fewer iguanas than the study's rates give.")
        if is_utila(p)
        else "",
        "" if interval and interval[0] > 0 else _("No series of counts confirms this growth."),
        _("It relies on the actions that are set.") if p.deaths_averted or p.excluders else "",
        *assumed_of_facts(p),
    )


def _number_taken(p: Matrix, taken: float) -> Block:
    """A share of numbers from long ago would be advice for a year that has passed."""
    if p.initial_adults is None and is_long_past(first_year(p)):
        return _(
            "The starting numbers are from {year}. Give the present number to see how many "
            "animals that is today.",
            year=calendar(first_year(p)),
        )
    whole = not per_hectare(p)
    count = math.floor(taken + 1e-9) if whole and taken < 100 else rounded_down(taken, 3)
    who = _("{who}, at the present number", who=adults_name(p))
    if p.unit == "pairs" and whole:
        who = _("pairs, or twice as many adults, at the present number")
    return KeyFigure(_("At most, each year"), number(count), who)


def _build(case: Projection) -> list[Block]:
    p, share, taken = case.parameters, case.results.harvest_share, case.results.harvest_number
    if share is None:
        if life_cycle(p).mature.any() and case.results.growth_rate <= 1 + 1e-9:
            return [_("None: by these rates the population does not grow, so it has no surplus.")]
        return [_("These rates give no surplus of adults that could be measured.")]
    if reason := _withheld(p):
        return [Note(reason)]
    shown = percent(rounded_down(share, 2))
    limit = KeyFigure(_("Share of the adults"), shown, _("a year, at most"))
    steady = _(
        "Taking this share of the adults each year, just before they are counted and on "
        "top of the deaths already in the rates, would hold the population steady."
    )
    if not taken:
        return [limit, steady, Note(_cautions(p))]
    before = _("The share is of the adults before the take, who are more than those counted.")
    return [limit, _number_taken(p, taken), steady, before, Note(_cautions(p))]


PANEL = Panel("harvest", N_("How many adults could be taken?"), _build, wide=True, in_report=True)
