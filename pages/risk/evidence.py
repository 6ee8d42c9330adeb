"""What the risk alone does not tell: what the counts show, and what comes after the years shown."""

import math
from collections.abc import Sequence

from components.finding import Claim, Kind
from components.own_population import crash_in
from components.quantities import Count, SignedShare, Span, When, Year
from model.counts.trend import estimate_trend
from model.language import N_
from model.matrix.counted import yearly_change
from model.risk.against_counts import contrary_trend, expected_instead, fell_late, never_change
from model.risk.long_run import cause_of_dying_out, falls_further
from model.risk.parameters import Risk
from model.risk.present_rates import rates_today
from model.risk.threats import room_runs_out_under
from pages.risk.names import RiskCase, calendar_of, first_year, named, year_of


class Counts(Kind):
    NONE_FOUND = N_("The last count, in {year}, found none.")
    OFF_THE_LINE = N_("The count of {year} found {count}, but the simulation has {expected}.")
    OTHER_TREND = N_("The counts change by {counts} a year, but the average rates give {rates}.")
    LATE_FALL = N_("The count of {year} fell to {count}, which these rates do not explain.")
    STUCK = N_("The counts never change, so they cannot confirm these rates.")

    TREND = N_("From {start} to {end}, the counts changed by {trend} a year.")
    TREND_AND_RANGE = N_(
        "From {start} to {end}, the counts changed by {trend} a year; it could be {low} to {high}."
    )


class Room(Kind):
    RUNS_OUT = N_("Unless habitat loss is halted in time, too little is left {by}.")
    RESUMES = N_("Habitat loss resumes when {action} ends, and too little is left {by}.")
    UNDER_PLAN = N_("With {actions}, too little habitat is left {by}.")
    RAN_OUT = N_("On these figures too little habitat was left {by}: check its loss.")


class Later(Kind):
    LOWER = N_("After the years shown, numbers fall further, to about {later}.")
    ACTION_ENDS = N_("In the long run the population dies out, because {action} ends.")
    HUNTING = N_("In the long run the population dies out, because hunting goes on.")
    REMOVALS = N_("In the long run the population dies out, because the removals go on.")
    CATASTROPHES = N_("In the long run the population dies out, because catastrophes recur.")
    TOO_FEW_BIRTHS = N_("In the long run the population dies out, because deaths outrun births.")


def _yearly(log_growth: float) -> SignedShare:
    return SignedShare(yearly_change(log_growth))


def counted_trend(p: Risk) -> Claim | None:
    """None unless two counts found any animals."""
    trend = estimate_trend(p.counts)
    if trend.median is None:
        return None
    start, *_between, end = sorted(math.floor(year) for year, count in p.counts if count)
    figures = {"start": Year(start), "end": Year(end)}
    if trend.interval is None:
        return Claim(Counts.TREND, trend=_yearly(trend.median), **figures)
    low, high = map(_yearly, trend.interval)
    return Claim(Counts.TREND_AND_RANGE, trend=_yearly(trend.median), low=low, high=high, **figures)


def none_found(p: Risk) -> Claim | None:
    if not p.counts or max(p.counts)[1]:
        return None
    return Claim(Counts.NONE_FOUND, year=Year(math.floor(max(p.counts)[0])))


def against(case: RiskCase) -> Claim | None:
    """The gravest thing in the counts that the futures do not account for."""
    p = case.parameters
    if not p.counts or none_found(p):
        return none_found(p)
    growth, (year, count) = rates_today(p).yearly_log_growth, max(p.counts)
    last: dict[str, Year | Count] = {"year": Year(math.floor(year)), "count": Count(count, 9)}
    if (expected := expected_instead(p, case.series, first_year(p))) is not None:
        return Claim(Counts.OFF_THE_LINE, **last, expected=Count(expected))
    if crash := crash_in(p.counts):
        return crash
    if (trend := contrary_trend(p, growth)) is not None:
        return Claim(Counts.OTHER_TREND, counts=_yearly(trend), rates=_yearly(growth))
    if never_change(p):
        return Claim(Counts.STUCK)
    return Claim(Counts.LATE_FALL, **last) if fell_late(p, growth) else None


def lack_of_room(p: Risk, plan: Sequence[str] | None = None) -> Claim | None:
    """That too little habitat is left: under the plan on screen, or by name under another."""
    if (year := room_runs_out_under(p, p.actions if plan is None else plan)) is None:
        return None
    years = max(1, math.ceil(year - 1e-9))
    by = When(year_of(p, years) if first_year(p) else Span(years))
    if plan:
        return Claim(Room.UNDER_PLAN, actions=named(p, plan), by=by)
    if calendar_of(p).is_past(years):
        return Claim(Room.RAN_OUT, by=by)
    if plan is None and (ended := [key for key in p.halting if p.period_of(key)[1] <= year]):
        return Claim(Room.RESUMES, action=named(p, ended[-1:]), by=by)
    return Claim(Room.RUNS_OUT, by=by)


def later_fall(case: RiskCase) -> Claim | None:
    """A fall after the horizon that is not for lack of room, with its cause."""
    p, later = case.parameters, case.results.long_run_mature
    if later is None or not falls_further(p, case.series["mature"][-1], later):
        return None
    if later:
        return Claim(Later.LOWER, later=Count(later, 2))
    if (cause := cause_of_dying_out(p, case.results.stochastic_growth_rate)) in p.actions:
        return Claim(Later.ACTION_ENDS, action=named(p, [cause]))
    threats = {
        "removals": Later.REMOVALS,
        "hunting": Later.HUNTING,
        "catastrophes": Later.CATASTROPHES,
    }
    return Claim(threats.get(cause, Later.TOO_FEW_BIRTHS))
