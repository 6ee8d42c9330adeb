"""What the counts say of a projection, as claims for its finding (rules 8 and 10)."""

import math

from components.finding import Breeders, Claim, Estimate, Kind
from components.own_population import crash_in
from components.quantities import Amount, SignedShare, Year
from model.counts.outliers import recent_drop
from model.counts.trend import estimate_trend
from model.counts.walk import found_in
from model.language import N_
from model.matrix import Matrix, starts
from model.matrix.counted import counts_allow_growth, is_utila, only_examples, yearly_change
from model.matrix.demography import project
from model.matrix.life_cycle import LifeCycle
from model.matrix.reconcile import SAME_GROWTH, before_actions, disagrees
from model.matrix.species import IGUANA_CENSUS, IGUANA_START_YEAR
from pages.matrix.rates import Projection

_FAR = 2
"""A count that is off by this factor is more than a miscount."""
_BY_CHANCE = 0.05


class Counted(Kind):
    TREND = N_("The counts from {since} to {until} change by {rate} a year.")
    TREND_RANGE = N_(
        "The counts from {since} to {until} change by {rate} a year, very likely {low} to {high}."
    )
    DISAGREE = N_(
        "Rates and counts disagree: the rates give {rates} a year, the counts {low} to {high}."
    )
    NO_GROWTH = N_("But the counts so far point to {counts} a year.")
    FAR = N_(
        "But from the first count these rates give {projected} by {year}, when {count} were found."
    )
    FAR_FROM_START = N_(
        "But the {year} count found {count}, and the projection starts from {start}."
    )
    FAR_FROM_CENSUS = N_(
        "In {year} there were {fewest} to {most} {who}; the rates give {low} to {high}."
    )
    DROP = N_("But the last count, {count}, is below the likely {number} of {year}.")


def counts_estimate(p: Matrix) -> Estimate | None:
    """Their yearly change. None unless two of them found any animals."""
    trend = estimate_trend(p.counts)
    if trend.median is None:
        return None
    ends = [yearly_change(end) for end in trend.interval or ()]
    change = SignedShare(yearly_change(trend.median))
    return Estimate(change, (ends[0], ends[1]) if ends else None, "counts")


def counts_overrule(p: Matrix) -> bool:
    """Whether they surely fall, at a pace that the rates do not give. They then lead."""
    interval = estimate_trend(p.counts).interval
    return bool(interval and interval[1] < 0 and not only_examples(p) and disagreement(p))


def counted_trend(p: Matrix) -> Claim | None:
    if not (trend := counts_estimate(p)):
        return None
    since, until = (Year(math.floor(found_in(p.counts)[end][0])) for end in (0, -1))
    if not (ends := trend.ends):
        return Claim(Counted.TREND, since=since, until=until, rate=trend.value)
    low, high = ends
    return Claim(
        Counted.TREND_RANGE, since=since, until=until, rate=trend.value, low=low, high=high
    )


def disagreement(p: Matrix) -> Claim | None:
    """Where the rates, before any action, lie outside the counts' interval."""
    growth, trend = before_actions(p).yearly_log_growth, counts_estimate(p)
    if not (trend and trend.interval and disagrees(p.counts, growth)):
        return None
    shares = (yearly_change(growth), *trend.interval)
    digits = 2 if len({str(SignedShare(share)) for share in shares}) == len(shares) else 4
    rates, low, high = (SignedShare(share, digits) for share in shares)
    return Claim(Counted.DISAGREE, rates=rates, low=low, high=high)


def _is_far(count: float, expected: float) -> bool:
    return not expected / _FAR < count < expected * _FAR


def _against_census(p: Matrix, cycle: LifeCycle) -> Claim | None:
    """Utila's one count, whatever the horizon."""
    year, fewest, most = IGUANA_CENSUS
    steps = round(year - IGUANA_START_YEAR)
    adults = [project(cycle.matrix, start, steps)[-1] @ cycle.mature for start in starts(p, cycle)]
    if min(adults) < _FAR * most and max(adults) > fewest / _FAR:
        return None
    ends = {"fewest": fewest, "most": most, "low": min(adults), "high": max(adults)}
    figures = {name: Amount(float(number), 2 + int(number >= 100)) for name, number in ends.items()}
    return Claim(Counted.FAR_FROM_CENSUS, year=Year(year), **figures)


def _against_trend(p: Matrix, counted: Breeders, *, growing: bool) -> Claim | None:
    """Of the rates before any action, which are what the population lived under."""
    growth, trend = before_actions(p).yearly_log_growth, counts_estimate(p)
    if trend is None:
        return None
    if gap := disagreement(p):
        return gap
    (since, first), (until, last) = (found_in(p.counts)[end] for end in (0, -1))
    projected = first * math.exp(min(growth * (until - since), 600))
    if trend.interval is None and _is_far(last, projected):
        numbers = {"count": counted.counted(last), "projected": counted.counted(projected)}
        return Claim(Counted.FAR, year=Year(math.floor(until)), **numbers)
    unchanged = trend.interval is None and abs(trend.value.value) < SAME_GROWTH
    if growing and (unchanged or not counts_allow_growth(p)):
        return Claim(Counted.NO_GROWTH, counts=trend.value)
    return None


def _against_last_count(case: Projection, counted: Breeders, *, growing: bool) -> Claim | None:
    p, found = case.parameters, found_in(case.parameters.counts)
    (year, last), start = found[-1], float(case.series["counted"][0])
    count, drop = counted.counted(last), recent_drop(found, True)
    if p.unit != "index" and _is_far(last, start):
        when = Year(math.floor(year))
        return Claim(Counted.FAR_FROM_START, year=when, count=count, start=counted.counted(start))
    if sudden := crash_in(p.counts):
        return sudden
    if growing and drop and drop.chance < _BY_CHANCE:
        number = counted.counted(drop.number)
        return Claim(Counted.DROP, count=count, number=number, year=Year(math.floor(drop.year)))
    return None


def against(
    case: Projection, cycle: LifeCycle, counted: Breeders, *, growing: bool
) -> Claim | None:
    """The count, or the trend of counts, that the rates do not account for."""
    p = case.parameters
    if is_utila(p):
        return _against_census(p, cycle)
    if not found_in(p.counts):
        return None
    return _against_trend(p, counted, growing=growing) or _against_last_count(
        case, counted, growing=growing
    )
