"""What the counts page finds. "Has it fallen?" is the headline, and "will it go on?" a point."""

import math
from dataclasses import replace

from components import today
from components.examples import as_shown
from components.finding import COLLAPSE, Breeders, Claim, Direction, Estimate, Finding, Kind
from components.quantities import Amount, Count, Measured, Name, Several, Share, Span, When, Year
from components.verdict import Verdict
from components.wording import verdict_from
from model.counts import Results, share_filled_in
from model.counts.outlook import crash, has_changed_pace, has_forecast, latest_drop
from model.counts.settling import LONGEST_WAIT
from model.counts.uncertainty import LOW_RISK
from model.counts.walk import FEWEST_FOR_DOUBT, found_in, last_zeros, zeros_since_arrival
from model.falls import GRAVE_FALL
from model.language import N_, _
from model.population import unit_name
from pages.counts import reading
from pages.counts.assumed import assumed
from pages.counts.criteria import CATEGORY_NAMES, criteria, gravest
from pages.counts.reading import Census, way_of, year_of, years_of

_PROBABLE = 0.95
"""From this chance a fall is reported, as a close call while its interval still reaches zero."""
_LITTLE = 0.1
_HIGH_RISK = 0.2
_NEARLY = 0.6
_MUCH_GUESSED = 0.15


class Past(Kind):
    NO_COUNTS = N_("There are no counts yet.")
    ONE_COUNT = N_("One count cannot show a trend: two give a first figure, and five its range.")
    NONE_FOUND = N_("Surveys found none in {years}: the population may be lost, or was missed.")
    COUNT_FELL = N_("The count fell by {share} from {since} to {until}, from {first} to {last}.")
    TOO_FEW = N_("{count} counts are too few to show a trend.")
    TOO_REGULAR = N_("These counts are too regular to tell how sure their trend is.")
    FALLEN = N_(
        "{who} have {probably} fallen by {share} since {since}, from about {first} to {last}."
    )
    RISEN = N_("{who} have risen by {share} since {since}, from about {first} to {last}.")
    CRASHED = N_(
        "The latest count shows a fall of {share} since {since}, from a likely {first} to {last}."
    )
    LITTLE_CHANGE = N_("{who} have changed little since {since}, and number about {last}.")
    UNCLEAR = N_("These {count} counts cannot tell whether numbers are going up or down.")
    OBSCURED = N_("The count in {years} ({counts}) is far from the rest, so the trend is in doubt.")

    COUNTED = N_("The count went from {first} in {since} to {last} in {until}.")
    AT_FACE_VALUE = N_("With it, the change since {since} would be {change}.")
    LAST_FOUND = N_("The last survey to find any counted {last}, in {until}.")
    CATEGORY = N_("On the Red List's criteria for {year}, the counts point to {category}.")
    CHANGE = N_("the change so far")


class Ahead(Kind):
    FORECAST = N_("At this pace there would be about {number} {by}.")
    GONE = N_("At this pace almost none would be left {by}.")
    SOARS = N_("That pace cannot last: it would pass any real limit {by}.")
    OPEN = N_("Whether that goes on is unclear: the trend could be {low} to {high} a year.")
    EITHER_WAY = N_("There are about {last} {who}, and the trend could be {low} to {high} a year.")
    LEVELLED = N_("The counts level off from about {year}, so the earlier pace is no guide.")
    TURNED = N_("The counts turned around {year}, and have since changed by {rate} a year.")
    THIN = N_("Too few years were well counted to tell what may follow.")
    BROKEN = N_("That breaks with the earlier counts, so their trend is no guide.")
    TREND = N_("Over all the counts the trend is {rate} a year, and could be {low} to {high}.")


class Where(Kind):
    LOST = N_("The loss is greatest at {names}.")
    GAINED = N_("The gain is greatest at {names}.")


class Caution(Kind):
    SURPRISE = N_("The count in {years} ({counts}) is far from the rest: a slip, or a real change.")
    LOWER = N_("But the last count, {count}, is below the likely {number} of {year}.")
    UNEXPECTED = N_("But the last count, {count}, is below the {low} to {high} that was expected.")
    TO_COME = N_("A count is dated {year}, which is still to come.")
    ZEROS = N_("Surveys found none in {years}, which these figures leave out.")
    FILLED_IN = N_(
        "Up to {share} of the total is at barely counted colonies, so this is less sure."
    )
    BELOW = N_("The likeliest number is already below the threshold of {threshold}.")
    RISK = N_("The risk of dropping below {threshold} {by} is {risk}.")


class Step(Kind):
    ENTER = N_("Type, paste or upload yours under “Your own data”, or choose an example.")
    CHECK = N_("Check any odd count; you can leave it out under “Your own data”.")
    COUNT_MORE = N_("It takes five counts to tell a trend from chance.")
    KEEP_COUNTING = N_("About {years} more of counting could settle the trend.")
    LONG_WAIT = N_("It could take over {years} more of counting to settle the trend.")


def _between(case: Census, first: float, last: float) -> Breeders:
    """Those counted, from a past number to that at the last count."""
    p, found = case.parameters, found_in(case.parameters.totals)
    whole = p.unit != "index" and min(count for _year, count in found) >= 1
    when = When(year_of(reading.counted_years(case)[1]))
    return Breeders(name=unit_name(p.unit), first=first, last=last, when=when, whole=whole)


def _without_a_range(case: Census) -> Finding:
    """From counts that are too few or too regular for an interval, or that end in a zero."""
    p, found = case.parameters, found_in(case.parameters.totals)
    (since, first), (until, last) = found[0], found[-1]
    dates = {"since": year_of(since), "until": year_of(until)}
    counted, few = _between(case, first, last), len(found) < FEWEST_FOR_DOUBT
    if zeros := last_zeros(p.totals):
        claim, course = (
            Claim(Past.NONE_FOUND, years=years_of(zeros)),
            Claim(Past.LAST_FOUND, **dates),
        )
        return Finding(claim=claim, direction="missed", breeders=counted, course=course)
    if len(found) == 1:
        return Finding(claim=Claim(Past.ONE_COUNT), direction="unanswered")
    # A handful of animals can halve by the luck of counting alone.
    by_chance = counted.whole and first - last <= 2 * math.sqrt(first + last)
    if round(counted.fall, 9) >= GRAVE_FALL and not by_chance:
        return Finding(
            claim=Claim(Past.COUNT_FELL, share=Share(counted.fall), **dates),
            direction="missed" if counted.fall >= COLLAPSE else "short",
            breeders=counted,
            action=Claim(Step.COUNT_MORE) if few else Claim(Past.TOO_REGULAR),
            estimate=reading.whole_change(case),
        )
    return Finding(
        claim=Claim(Past.TOO_FEW, count=Count(len(found))) if few else Claim(Past.TOO_REGULAR),
        direction="unsettled",
        breeders=counted,
        course=Claim(Past.COUNTED, **dates),
        action=Claim(Step.COUNT_MORE) if few else None,
    )


def _stretch(case: Census, since: float, change: Estimate) -> Finding:
    """What the true numbers have done from `since` to the last count."""
    last, share, way = case.results.present_number or 0, change.value.value, way_of(change)
    counted = _between(case, last / max(1 + share, 1e-300), last)
    kind = Past.RISEN if way > 0 else Past.FALLEN
    claim = Claim(kind, share=Share(abs(share)), since=year_of(since))
    direction: Direction = "met" if way > 0 else "missed" if -share >= COLLAPSE else "short"
    return Finding(
        claim=claim,
        direction=direction,
        breeders=counted,
        measure=Past.CHANGE,
        estimate=change,
        narrow=not way,
    )


def _past(case: Census) -> Finding:
    """Over the whole series, unless that would hide a fall of late."""
    results, found = case.results, found_in(case.parameters.totals)
    (since, until), count = reading.counted_years(case), found[-1][1]
    change, window = reading.whole_change(case), reading.latest_window_change(case)
    whole, fallen = _stretch(case, since, change), (results.fallen_probability or 0) >= _PROBABLE
    hidden = not fallen or -window.value.value >= max(GRAVE_FALL, _LITTLE - change.value.value)
    if hidden and way_of(window) < 0 and results.window <= round(until - since, 6):
        return _stretch(case, until - results.window, window)
    if fallen:
        return whole
    if drop := crash(case.parameters):
        claim = Claim(Past.CRASHED, share=Share(drop.share), since=year_of(drop.year))
        counted = _between(case, drop.number, count)
        return Finding(claim=claim, direction="short", breeders=counted, course=Claim(Ahead.BROKEN))
    if way_of(change) > 0:
        return whole
    claim = Claim(Past.UNCLEAR, count=Count(len(found_in(case.parameters.rows))))
    if max(map(abs, change.interval or (1,))) <= _LITTLE:
        claim = Claim(Past.LITTLE_CHANGE, since=year_of(since))
    return Finding(claim=claim, direction="unsettled", breeders=whole.breeders)


def _ends(trend: Estimate) -> dict[str, Measured]:
    low, high = trend.ends or (trend.value, trend.value)
    return {"low": low, "high": high}


def horizon(case: Census) -> When:
    return When(Year(math.floor(case.series["time"][-1])))


def _ahead(case: Census, past: Finding, counted: Breeders) -> Claim:
    """Will it go on? One forecast only where the drift is settled and the pace has held."""
    results, trend = case.results, reading.yearly_trend(case.results)
    if not results.trend_interval:
        return Claim(Ahead.THIN)
    if past.claim.kind is Past.UNCLEAR:
        return Claim(Ahead.EITHER_WAY, **_ends(trend))
    if pace := results.pace_change:
        if pace.kind == "levelled":
            return Claim(Ahead.LEVELLED, year=year_of(pace.year))
        return Claim(Ahead.TURNED, year=year_of(pace.year), rate=reading.yearly(pace.after))
    if not way_of(trend):
        return Claim(Ahead.OPEN, **_ends(trend))
    if not has_forecast(case.parameters, results) or (way_of(trend) > 0) != (
        past.direction == "met"
    ):
        return Claim(Ahead.TREND, rate=trend.value, **_ends(trend))
    number, by = float(case.series["quantile_50"][-1]), horizon(case)
    if number < (1 if counted.whole else counted.last / 1000):
        return Claim(Ahead.GONE, by=by)
    if number > 1000 * counted.last:
        return Claim(Ahead.SOARS, by=by)
    return Claim(Ahead.FORECAST, number=counted.counted(number, 2), by=by)


def wait(results: Results) -> Claim | None:
    """How much more counting would settle the drift. None where it is settled."""
    if not results.trend_interval:
        return None
    if results.years_to_settle is None:
        return Claim(Step.LONG_WAIT, years=Span(LONGEST_WAIT))
    years = results.years_to_settle
    return Claim(Step.KEEP_COUNTING, years=Span(years)) if years else None


def _risk(case: Census) -> Claim | None:
    p, results = case.parameters, case.results
    if results.extinction_risk is None or not p.threshold:
        return None
    threshold = Amount(p.threshold)
    if (results.present_number or 0) < p.threshold:
        return Claim(Caution.BELOW, threshold=threshold)
    risk = reading.chance(results.extinction_risk)
    return Claim(Caution.RISK, threshold=threshold, by=horizon(case), risk=risk)


def _against_a_rise(case: Census, counted: Breeders) -> Claim | None:
    """Rule 10. Even a drop that could be chance keeps a rise from being green."""
    p, results = case.parameters, case.results
    last = found_in(p.totals)[-1][1]
    if drop := latest_drop(p):
        count, number = counted.counted(last), counted.counted(drop.number)
        if str(count) != str(number):
            return Claim(Caution.LOWER, count=count, number=number, year=year_of(drop.year))
    low, high = results.last_count_expected or (0, 0)
    # Very regular counts expect so narrow a range that rounding can leave it.
    if last < min(low, 0.95 * math.sqrt(low * high)):
        count, least, most = map(counted.counted, (last, low, high))
        if str(count) != str(least):
            return Claim(Caution.UNEXPECTED, count=count, low=least, high=most)
    return _risk(case) if (results.extinction_risk or 0) >= LOW_RISK else None


def _is_heading_for_collapse(case: Census) -> bool:
    results, typical = case.results, case.series["quantile_50"][-1]
    halves = typical <= (1 - COLLAPSE) * (results.present_number or 0)
    falling = has_forecast(case.parameters, results) and (results.trend or 0) < 0
    return falling and (halves or (results.extinction_risk or 0) >= _HIGH_RISK)


def where(case: Census, past: Finding) -> Claim | None:
    """The colonies that did most for the whole change, with any that come close to them."""
    change, colonies = reading.whole_change(case), case.results.colonies
    if len(colonies) < 2 or past.estimate != change or not (way := way_of(change)):
        return None
    ranked = sorted((c for c in colonies if not c.filled_in), key=lambda c: -way * c.gain)
    if way * ranked[0].gain <= 0:
        return None
    names = (
        Name(as_shown(case, c.name), most_words=4)
        for c in ranked
        if c.gain / ranked[0].gain >= _NEARLY
    )
    return Claim(Where.GAINED if way > 0 else Where.LOST, names=Several(tuple(names), most=3))


def _with_the_future(case: Census, past: Finding) -> Finding:
    results = case.results
    assert past.breeders
    course, direction = past.course or _ahead(case, past, past.breeders), past.direction
    if direction == "short" and _is_heading_for_collapse(case):
        direction = "missed"
    against, pace = None, results.pace_change
    if direction == "met":
        against = _against_a_rise(case, past.breeders)
        direction = "short" if pace and pace.kind == "turned" and pace.after < 0 else direction
    risk, trend = _risk(case), reading.yearly_trend(results)
    if risk and risk.kind is Caution.BELOW and direction == "unsettled":
        against = risk
    overall = Claim(Ahead.TREND, rate=trend.value, **_ends(trend))
    told = course.kind in (Ahead.OPEN, Ahead.EITHER_WAY, Ahead.TREND)
    background = (
        overall if way_of(trend) and not told else None,
        None if risk == against or has_changed_pace(case.parameters, results) else risk,
    )
    return replace(
        past,
        direction=direction,
        course=course,
        action=wait(results) if past.claim.kind is Past.UNCLEAR else where(case, past),
        against=against,
        background=tuple(filter(None, background)),
    )


def surprise(case: Census) -> Claim | None:
    if not (years := case.results.surprises):
        return None
    counts = tuple(Amount(count, 9) for year, count in case.parameters.totals if year in years)
    named = Several(tuple(map(year_of, years)))
    return Claim(Caution.SURPRISE, years=named, counts=Several(counts))


def _resting_on(odd: Claim, case: Census, found: Finding) -> Finding | None:
    """Where a surprise makes or hides the answer, it leads. A low last count may be a crash."""
    counts, years = found_in(case.parameters.totals), case.results.surprises
    change, unclear = reading.whole_change(case), found.claim.kind is Past.UNCLEAR
    ends_high = counts[-1][0] in years and counts[-1][1] > counts[-2][1]
    if not (unclear or ends_high or counts[0][0] in years) or last_zeros(case.parameters.totals):
        return None
    course = Claim(
        Past.AT_FACE_VALUE, since=year_of(reading.counted_years(case)[0]), change=change.value
    )
    return Finding(
        claim=Claim(Past.OBSCURED, **odd.figures),
        direction="unsettled",
        course=course if way_of(change) else None,
        prompt=Claim(Step.CHECK),
    )


def _has_a_range(case: Census) -> bool:
    return bool(case.results.change_interval) and not last_zeros(case.parameters.totals)


def headline(case: Census) -> Finding:
    """What the counts have done, for the verdict and the key figures. Some must be above zero."""
    past, odd = _past(case) if _has_a_range(case) else _without_a_range(case), surprise(case)
    return (odd and _resting_on(odd, case, past)) or past


def _assessed(case: Census) -> list[Claim]:
    """For the brief of someone who has set the year of an assessment."""
    year = case.parameters.assessment_year
    if year is None or not (met := gravest(criteria(case))):
        return []
    category = Name(f"{_(CATEGORY_NAMES[met[0]])} {met[1]}", most_words=8)
    return [Claim(Past.CATEGORY, year=year_of(year), category=category)]


def finding(case: Census) -> Finding:
    p = case.parameters
    if not p.totals:
        return Finding(
            claim=Claim(Past.NO_COUNTS), direction="unanswered", prompt=Claim(Step.ENTER)
        )
    if not found_in(p.totals):
        claim = Claim(Past.NONE_FOUND, years=years_of(last_zeros(p.totals)))
        return Finding(claim=claim, direction="missed")
    found, odd = headline(case), surprise(case)
    zeros = [year for year in zeros_since_arrival(p.totals) if year < found_in(p.totals)[-1][0]]
    missed = Claim(Caution.ZEROS, years=years_of(zeros)) if zeros else None
    if found.claim.kind is Past.OBSCURED:
        return replace(found, against=missed)
    if _has_a_range(case):
        found = _with_the_future(case, found)
    latest = max(p.rows)[0]
    early = (
        Claim(Caution.TO_COME, year=year_of(latest)) if latest >= today.this_year() + 1 else None
    )
    guessed = share_filled_in(case.results.colonies)
    filled = Claim(Caution.FILLED_IN, share=Share(guessed)) if guessed >= _MUCH_GUESSED else None
    cautions = list(filter(None, (early, odd, missed, found.against, filled)))
    if odd:
        found = replace(found, action=None, prompt=Claim(Step.CHECK))
    against, hinges_on, *_rest = (*cautions, None, None)
    background = (*cautions[2:], *found.background, *_assessed(case))
    return replace(found, against=against, hinges_on=hinges_on, background=background)


def verdict(case: Census) -> Verdict:
    return verdict_from(finding(case), assumed(case) if case.results.trend is not None else ())
