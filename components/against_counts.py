"""A life cycle's rates against the counts: on a chart, and in a panel."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np

from components import colours
from components.blocks import Block, KeyFigure, Note, Trace
from components.charts import count_points, line
from components.own_population import crash_in
from components.page import AnyCase, Button, Panel
from components.quantities import signed_percent
from components.reconciling import ways_to_reconcile
from components.wording import said
from model.counts.trend import estimate_trend
from model.counts.walk import found_in
from model.language import N_, _, percent, sentences, significant
from model.matrix import Matrix
from model.matrix.cautions import survival_above_one
from model.matrix.counted import only_examples, start_year, trend_line, trend_of, yearly_change
from model.matrix.reconcile import SAME_GROWTH, RatesOf, before_actions, disagrees, reconciling_fact
from model.parameters import Change
from model.refusal import InputError

_FITTED = "first_year_survival"


def signed_change(log_growth: float) -> str:
    return signed_percent(yearly_change(log_growth))


def trend_figure(p: Matrix) -> KeyFigure | None:
    if (trend := trend_of(p)) is None:
        return None
    note = _("cannot tell how sure")
    if interval := estimate_trend(p.counts).interval:
        low, high = map(signed_change, interval)
        note = _("95% sure: {low} to {high}", low=low, high=high)
    return KeyFigure(_("Yearly change in the counts"), signed_change(trend), note)


@dataclass(frozen=True)
class CountMarks:
    """What a chart needs to draw the counts before a projection. Without counts, all is zero."""

    first_year: float = 0
    """Where the axis starts."""
    start_year: float = 0
    """Add this to the projection's times."""
    traces: tuple[Trace, ...] = ()


def count_marks(p: Matrix, *, years_ahead: float = 0, highest: float = 0) -> CountMarks:
    """The counts and their trend, in calendar years.

    A trend with an interval goes on for `years_ahead`, but stops before it would dwarf the counts
    and a projection that reaches `highest`.
    """
    if not p.counts:
        return CountMarks()
    years, counts = np.array(sorted(p.counts)).T
    traces = [count_points(years, counts, _("Your counts"))]
    if (trend := trend_of(p)) is not None:
        ahead = years_ahead if estimate_trend(p.counts).interval and not crash_in(p.counts) else 0
        time, numbers = trend_line(p, trend, ahead, 2 * max(counts.max(), min(highest, 1e300)))
        name = _("Trend of the counts")
        traces.insert(0, line(time, numbers, name, colours.COUNTED, "dot", 2))
    return CountMarks(float(years[0]), start_year(p), tuple(traces))


def _finding(p: Matrix, growth: float) -> str:
    if disagrees(p.counts, growth):
        return _(
            "The growth that the rates give is outside the range that the counts allow. A "
            "rate is wrong or out of date, something that the rates leave out is at work, or "
            "the counts miss a changing share of the animals."
        )
    if estimate_trend(p.counts).interval is None:
        return _(
            "Counts that are {reason} give no interval. They are taken at face value here, but a "
            "gap may be chance or counting error.",
            reason=_("so few") if len(found_in(p.counts)) < 5 else _("so regular"),
        )
    if crash := crash_in(p.counts):
        return sentences(_("The rates fit the trend of all years."), said(crash))
    if p.life_history and p.life_history.matched_to_counts:
        return _(
            "They agree, but first-year survival was set to make them agree, so that is no "
            "evidence that the rates are right."
        )
    return _(
        "The growth that the rates give lies within the counts' interval, so the counts do not "
        "contradict the rates. That does not prove each rate right."
    )


def _build(rates_of: RatesOf, case: AnyCase) -> list[Block]:
    p = case.parameters
    trend, counted = trend_of(p), trend_figure(p)
    if trend is None or counted is None:
        return [_("A trend needs at least two counts that found animals.")]
    if only_examples(p):
        return [counted, _("Set the facts of your species, to compare them with the counts.")]
    rates = rates_of(p)
    if not rates.cycle.mature.any() or survival_above_one(rates.cycle).any():
        return [counted, _("Mark the births in the matrix, to compare it with the counts.")]
    growth = rates.yearly_log_growth
    given = KeyFigure(
        _("Yearly change by the rates"), signed_change(growth), _("before any action")
    )
    blocks: list[Block] = [given, counted, _finding(p, growth)]
    if not max(p.counts)[1]:
        zero = _("The last count, in {year}, found none.", year=math.floor(max(p.counts)[0]))
        blocks.append(Note(sentences(zero, _("Zeros are left out of the trend."))))
    agree = estimate_trend(p.counts).interval and not disagrees(p.counts, growth)
    if agree or abs(growth - trend) < SAME_GROWTH:
        return blocks
    return [*blocks, *ways_to_reconcile(p, trend, rates_of)]


def can_match(p: Matrix) -> bool:
    """Not where the user gave the first year's survival: a button should not overrule them."""
    facts = p.life_history
    unknown = facts and (_FITTED in facts.examples or facts.matched_to_counts)
    return bool(unknown) and not only_examples(p) and trend_of(p) is not None


def _match(rates_of: RatesOf, case: AnyCase) -> Change:
    p, facts = case.parameters, case.parameters.life_history
    if facts is None or (trend := trend_of(p)) is None:
        raise InputError(_("This needs facts on the species, and at least two counts."), "counts")
    survival = reconciling_fact(p, _FITTED, trend, rates_of)
    if survival is None:
        message = _(
            "No first-year survival from 0 to 100% gives the counts' trend. Check the other facts."
        )
        raise InputError(message, f"life_history.{_FITTED}")
    matched = facts.as_json() | {
        _FITTED: significant(survival, 5),
        "examples": [name for name in facts.examples if name != _FITTED],
        "matched_to_counts": True,
    }
    note = _(
        "First-year survival is now {share}. It was set to match the counts, so their agreement "
        "is no evidence that the rates are right.",
        share=percent(survival, 3),
    )
    hidden = _("That is the trend of all years, which hides the sharp fall in the latest counts.")
    return Change({"life_history": matched}, (note, hidden) if crash_in(p.counts) else (note,))


def rates_against_counts(rates_of: RatesOf = before_actions) -> Panel:
    """The panel. A model with threats or observed years passes its own `rates_of`."""
    label = N_("Set first-year survival to match the counts")
    match = Button(label, partial(_match, rates_of), when=lambda case: can_match(case.parameters))
    return Panel(
        "against-counts",
        N_("Do the rates agree with the counts?"),
        partial(_build, rates_of),
        actions=[match],
        when=lambda case: bool(case.parameters.counts),
        wide=True,
        in_report=True,
    )
