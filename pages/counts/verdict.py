"""Is it rising or falling, and how sure is that? The answer in words."""

import math

from components.advice import judged
from components.doubt import has_doubt
from components.elapsed import is_long_past, years_gone
from components.finding import COLLAPSE, Breeders, Tone
from components.own_population import assumed_facts
from components.page import Case
from components.populations import Scaled
from components.quantities import calendar, signed_percent
from components.verdict import Verdict
from model.counts import Results
from model.counts.cautions import years_listed
from model.counts.doubt import LOW_RISK
from model.counts.futures import DRAWS, from_logs
from model.counts.parameters import Counts
from model.counts.settling import LONGEST_WAIT
from model.counts.walk import FEWEST_FOR_DOUBT, found_in
from model.falls import GRAVE_FALL
from model.language import _, ngettext, number, percent, years_text
from model.population import unit_name
from pages.counts.examples import is_invented, source_of

Census = Case[Counts, Results, Scaled]
_HIGH_RISK = 0.2


def yearly_change(log_growth: float) -> float:
    """As a share: −0.05 is a fall of 5%."""
    return float(from_logs(log_growth)) - 1


def yearly_text(log_growth: float) -> str:
    return signed_percent(yearly_change(log_growth))


def chance(share: float) -> str:
    """No estimate from counts is ever certain."""
    least = 10 / DRAWS
    if share < least:
        return _("under {share}", share=percent(least))
    return _("over {share}", share=percent(1 - least, 3)) if share > 1 - least else percent(share)


def last_year(p: Counts) -> str:
    """That of the last count above zero."""
    return f"{found_in(p.counts)[-1][0]:g}"


def last_zeros(p: Counts) -> list[float]:
    """The years since the last count above zero in which none were found."""
    last = max((year for year, count in p.counts if count), default=-1)
    return [year for year, count in p.counts if year > last and not count]


def verdict(case: Census) -> Verdict:
    p, results = case.parameters, case.results
    if results.trend is None:
        finding, tone = _without_a_trend(p)
        return judged(finding, tone=tone, breeders=None)
    if zeros := last_zeros(p):
        # The futures know nothing of those zeros, so the verdict does not quote them.
        finding = _(
            "Surveys found none in {years}: the population may be lost, or may have been missed.",
            years=years_listed(zeros),
        )
        earlier = _("Until then the trend was {rate} a year.", rate=yearly_text(results.trend))
        fall = _past_fall(case)
        return judged(finding, earlier, fall, tone="bad", breeders=None, assumed=_assumed(case))
    breeders = _breeders(case)
    further = [
        _earlier_zeros(p),
        _past_fall(case) if breeders.fall < GRAVE_FALL else "",
        _pace(results),
    ]
    # Ranges add a sentence of their own, and the key figures give the outlook too.
    if not (has_doubt(case) and (any(further) or breeders.fall >= GRAVE_FALL)):
        further += _outlook(case)
    tone = _tone(case, breeders)
    return judged(_trend(case), *further, tone=tone, breeders=breeders, assumed=_assumed(case))


def _without_a_trend(p: Counts) -> tuple[str, Tone]:
    if not p.counts:
        return _(
            "There are no counts yet: type, paste or upload yours under “Your own data”, below, or "
            "choose an example."
        ), "neutral"
    if zeros := last_zeros(p):
        wording = _(
            "Surveys found none in {years}, so the population may be lost; a trend needs at least "
            "two counts above zero."
        )
        return wording.format(years=years_listed(zeros)), "bad"
    return _(
        "One count above zero cannot show a trend: two give a first figure, and five tell how "
        "sure it is."
    ), "neutral"


def _trend(case: Census) -> str:
    p, results = case.parameters, case.results
    assert results.trend is not None
    found = found_in(p.counts)
    facts = {"rate": yearly_text(results.trend), "count": len(found)}
    if len({count for _year, count in found}) == 1:
        wording = _(
            "The count is {same} every time, so it shows no change, and has no ups and downs "
            "from which to tell how sure that is."
        )
        return wording.format(same=number(found[0][1], 6))
    if results.trend_interval is None and len(found) < FEWEST_FOR_DOUBT:
        return _(
            "The trend is {rate} a year, but {count} counts are too few to tell how sure that "
            "is: it takes five.",
            **facts,
        )
    if results.trend_interval is None:
        wording = _(
            "The trend is {rate} a year, but the counts are too regular to tell how sure that is."
        )
        return wording.format(**facts)
    low, high = results.trend_interval
    if low <= 0 <= high:
        return _(
            "These counts cannot tell a rise from a fall: the trend is {rate} a year, but "
            "could be anything from {low} to {high}.",
            low=yearly_text(low),
            high=yearly_text(high),
            **facts,
        )
    rate, *ends = (abs(yearly_change(each)) for each in (results.trend, low, high))
    facts |= {"rate": percent(rate), "low": percent(min(ends)), "high": percent(max(ends))}
    if high < 0:
        wording = _("Numbers have fallen by {rate} a year (very likely {low} to {high}).")
    else:
        wording = _("Numbers have risen by {rate} a year (very likely {low} to {high}).")
    return wording.format(**facts)


def _breeders(case: Census) -> Breeders:
    """In the typical future or, where the counts give none, over the counts themselves."""
    p, time, typical = case.parameters, case.series["time"], case.series["quantile_50"]
    if case.results.trend_interval is None:
        first, last = (count for _year, count in (found_in(p.counts)[i] for i in (0, -1)))
        when = _("between {first} and {last}", first=format(time[0], "g"), last=last_year(p))
    else:
        first, last = case.results.present_number or 0, typical[-1]
        when = _("by {year} in the typical future", year=calendar(time[-1]))
    whole = p.unit != "index"
    return Breeders(name=unit_name(p.unit), first=first, last=last, when=when, whole=whole)


def _earlier_zeros(p: Counts) -> str:
    zeros = [year for year, count in p.counts if not count]
    wording = _("Surveys found none in {years}, which the trend leaves out.")
    return wording.format(years=years_listed(zeros)) if zeros else ""


def _has_fallen(results: Results) -> bool:
    return round(results.reduction or 0, 9) >= GRAVE_FALL


def _past_fall(case: Census) -> str:
    results = case.results
    if not _has_fallen(results):
        return ""
    facts = {
        "share": percent(results.reduction),
        "years": years_text(results.window),
        "year": last_year(case.parameters),
    }
    if results.extrapolated_years:
        return _(
            "If that trend held for all of the {years} to {year}, numbers fell by {share}.", **facts
        )
    return _("In the {years} to {year}, numbers fell by {share}.", **facts)


def _pace(results: Results) -> str:
    change = results.pace_change
    if change is None:
        return ""
    facts = {"year": f"{change.year:g}", "rate": yearly_text(change.after)}
    if change.kind == "turned":
        return _("But the counts turned around {year}, to {rate} a year since.", **facts)
    return _("But the counts level off from about {year}, so that pace may not last.", **facts)


def _outlook(case: Census) -> list[str]:
    """The risk and the wait for an answer, with the more pressing first."""
    p, results = case.parameters, case.results
    risk = ""
    if results.extinction_risk is not None and p.threshold:
        facts = {
            "risk": chance(results.extinction_risk),
            "threshold": number(p.threshold),
            "year": calendar(case.series["time"][-1]),
        }
        if (results.present_number or 0) < p.threshold:
            risk = _("The likeliest number is below the threshold of {threshold} already.", **facts)
        else:
            risk = _("The chance of falling below {threshold} by {year} is {risk}.", **facts)
    both = [risk, wait_sentence(results)]
    return both if (results.extinction_risk or 0) >= LOW_RISK else both[::-1]


def wait_sentence(results: Results) -> str:
    if results.trend_interval is None or results.years_to_settle == 0:
        return ""
    if results.years_to_settle is None:
        return _(
            "A trend this slight would take over {years} more of counting to confirm.",
            years=years_text(LONGEST_WAIT),
        )
    return ngettext(
        "If this trend holds, about {count} more year of counting would settle it.",
        "If this trend holds, about {count} more years of counting would settle it.",
        results.years_to_settle,
    )


def _tone(case: Census, breeders: Breeders) -> Tone:
    results, change = case.results, case.results.pace_change
    low, high = results.trend_interval or (-math.inf, math.inf)
    risk, fallen = results.extinction_risk or 0, results.reduction or 0
    if risk >= _HIGH_RISK or fallen >= COLLAPSE or (high < 0 and breeders.fall >= COLLAPSE):
        return "bad"
    turned_down = change is not None and change.kind == "turned" and change.after < 0
    has_zeros = any(not count for _year, count in case.parameters.counts)
    if high < 0 or risk >= LOW_RISK or _has_fallen(results) or turned_down or has_zeros:
        return "close"
    return "good" if low > 0 else "neutral"


def _assumed(case: Census) -> list[str]:
    p = case.parameters
    units = {
        "unstated": _("“What you count” is not stated, so the counts are taken as a head count."),
        "individuals": _("Counts of all ages can hide a loss of the animals that breed."),
    }
    invented = _("The counts are illustrative.") if is_invented(p.counts) else ""
    return [invented, units.get(p.unit, ""), *generation_assumed(case), _dates(case)]


def _dates(case: Census) -> str:
    """That the futures start long ago or, where there are none, that the counts are old."""
    p = case.parameters
    if case.results.trend_interval and not last_zeros(p):
        return years_gone(found_in(p.counts)[-1][0], case.series["time"][-1])
    latest = max(p.counts)[0]
    wording = _("The last count was in {year}, and numbers may have changed since.")
    return wording.format(year=math.floor(latest)) if is_long_past(latest) else ""


def grounds(case: Census) -> list[str]:
    """What the answer rests on, for a brief."""
    p = case.parameters
    if len(p.counts) < 2:
        return [_("A trend needs at least two counts that found animals.")]
    counted = _(
        "The answer rests on {count} counts from {first} to {last}, which are taken to have been "
        "made in the same way over the same area.",
        count=len(p.counts),
        first=math.floor(min(p.counts)[0]),
        last=math.floor(max(p.counts)[0]),
    )
    ahead = _("The past trend is taken to go on, with no new threat, protection or disaster.")
    silent = _("Counts show how numbers change, but not why.")
    return list(
        filter(
            None,
            (counted, source_of(p.counts), ahead if case.results.trend_interval else "", silent),
        )
    )


def generation_assumed(case: Census) -> list[str]:
    p, generation = case.parameters, case.results.generation_length
    if p.generation_length:
        return []
    if generation is None:
        return [_("With no generation length, the past change is measured over 10 years.")]
    wording = _("The generation length of {years} comes from the facts on your species.")
    return [wording.format(years=years_text(generation)), assumed_facts(p.life_history)]
