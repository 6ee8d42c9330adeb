"""The counts model's results, as the figures that the finding, key figures and panels share."""

import math

from components import today
from components.finding import Estimate
from components.page import Case
from components.populations import Scaled
from components.quantities import Several, Share, SignedShare, Year
from model.counts import Results, course_of
from model.counts.cautions import too_few_totals
from model.counts.futures import DRAWS, from_logs
from model.counts.parameters import Counts
from model.counts.red_list import Reduction, reduction
from model.counts.walk import found_in
from model.language import _

Census = Case[Counts, Results, Scaled]


def year_of(time: float) -> Year:
    return Year(math.floor(time))


def years_of(times: tuple[float, ...] | list[float]) -> Several:
    return Several(tuple(dict.fromkeys(map(year_of, times))), most=3)


def chance(share: float) -> Share:
    """No estimate from counts is ever certain."""
    return Share(min(max(share, 1 / DRAWS), 1 - 1 / DRAWS), least=10 / DRAWS)


def yearly(log_growth: float) -> SignedShare:
    return SignedShare(float(from_logs(log_growth)) - 1)


def way_of(estimate: Estimate) -> int:
    """1 for a rise, −1 for a fall, and 0 where its interval allows both, or it has none."""
    low, high = estimate.interval or (0, 0)
    return (low > 0) - (high < 0)


def counted_years(case: Census) -> tuple[float, float]:
    """The first and the last in which any were found. There must be one."""
    found = found_in(case.parameters.totals)
    return case.results.counted_years or (found[0][0], found[-1][0])


def assessed_year(case: Census) -> float:
    """Without a trend there is nothing to carry to another year, and it is the last count's."""
    rows = found_in(case.parameters.rows)
    return case.results.assessment_year or (rows[-1][0] if rows else today.this_year())


def whole_change(case: Census) -> Estimate:
    """From the first count to the last. Without an interval, it is that of the counts as made."""
    results, found = case.results, found_in(case.parameters.totals)
    if results.change is None or results.change_interval is None:
        return Estimate(SignedShare(found[-1][1] / found[0][1] - 1))
    return Estimate(SignedShare(results.change), results.change_interval, "counts")


def window_change(case: Census) -> Estimate:
    """Over the Red List's window. A range on the generation length widens the counts' own."""
    results = case.results
    change = SignedShare(-(results.reduction or 0))
    if results.reduction_interval is None:
        return Estimate(change)
    falls = [*results.reduction_interval, *((case.doubt and case.doubt.interval) or ())]
    return Estimate(change, (-max(falls), -min(falls)), "counts")


def latest_window_change(case: Census) -> Estimate:
    """As `window_change`, up to the last count whatever the year of the assessment."""
    results, course = case.results, course_of(case.parameters)
    if not course or results.assessment_year == counted_years(case)[1]:
        return window_change(case)
    return as_change(reduction(course, results.window))


def what_is_lacking(p: Counts) -> str:
    """For a range on the trend, and so for anything that looks ahead."""
    if p.colonies[1:]:
        return too_few_totals()
    return _("This needs at least five counts, with some ups and downs.")


def is_mostly_counted(results: Results) -> bool:
    """Whether the counts cover a third of the Red List's window: enough for a rough figure."""
    return results.extrapolated_years + results.forecast_years <= 0.67 * results.window


def as_change(fall: Reduction) -> Estimate:
    ends = (-fall.interval[1], -fall.interval[0]) if fall.interval else None
    return Estimate(SignedShare(-fall.median), ends, "counts")


def yearly_trend(results: Results) -> Estimate:
    """The drift, as the share by which numbers change in a year."""
    ends = [yearly(end).value for end in results.trend_interval or ()]
    return Estimate(yearly(results.trend or 0), (ends[0], ends[1]) if ends else None, "counts")
