"""What an answer from counts rests on: beside the verdict, and in a brief."""

import math

from components.elapsed import is_long_past, years_gone
from components.own_population import assumed_facts, is_still_to_come
from model.counts.outlook import has_changed_pace
from model.counts.walk import last_zeros
from model.language import _, number, years_text
from pages.counts.examples import IGUANA, preset_behind
from pages.counts.reading import Census, counted_years


def assumed(case: Census) -> list[str]:
    p = case.parameters
    units = {
        "unstated": _("“What you count” is not stated, so the counts are taken as a head count."),
        "individuals": _("Counts of all ages can hide a loss of the animals that breed."),
    }
    invented = (
        _("The counts are illustrative.") if preset_behind(case) not in (None, IGUANA) else ""
    )
    return [
        invented,
        units.get(p.unit, ""),
        filled_in(case),
        *generation_assumed(case),
        _dates(case),
    ]


def filled_in(case: Census) -> str:
    """How many of the colonies' years have no count. Empty if none has."""
    p, colonies = case.parameters, sum(bool(colony.counts) for colony in case.parameters.colonies)
    if colonies < 2:
        return ""
    occupied = sum(n > 0 for each in case.results.colonies for n in each.numbers)
    gaps = max(0, occupied - sum(count > 0 for _year, count in p.rows))
    wording = _(
        "All {count} counts of the {colonies} colonies are used, and {gaps} missing ones are "
        "estimated from the other years."
    )
    figures = {"count": len(p.rows), "colonies": colonies, "gaps": gaps}
    return wording.format(**{name: number(n, 9) for name, n in figures.items()}) if gaps else ""


def _dates(case: Census) -> str:
    """That the futures start long ago or, where there are none, that the counts are old."""
    p = case.parameters
    if is_still_to_come(latest := max(p.rows)[0]):
        return _("A count is dated {year}, which is still to come.", year=math.floor(latest))
    if case.results.trend_interval and not last_zeros(p.totals):
        return years_gone(counted_years(case)[1], case.series["time"][-1])
    wording = _("The last count was in {year}, and numbers may have changed since.")
    return wording.format(year=math.floor(latest)) if is_long_past(latest) else ""


def grounds(case: Census) -> list[str]:
    """What the answer rests on, for a brief."""
    p = case.parameters
    if len(p.rows) < 2:
        return [_("A trend needs at least two counts that found animals.")]
    wording = _(
        "The answer rests on {count} counts from {first} to {last}, which are taken to have been "
        "made in the same way over the same area."
    )
    if any(each.is_grave for each in case.caveats):
        wording = _(
            "The answer rests on {count} counts from {first} to {last}, but their table gives "
            "reason to doubt that they can be compared."
        )
    first, last = (math.floor(end(p.rows)[0]) for end in (min, max))
    counted = wording.format(count=len(p.rows), first=first, last=last)
    ahead = _("The past trend is taken to go on, with no new threat, protection or disaster.")
    carried_on = case.results.trend_interval and not has_changed_pace(p, case.results)
    silent = _("Counts show how numbers change, but not why.")
    source = _(preset.note) if (preset := preset_behind(case)) else ""
    return list(filter(None, (counted, source, ahead if carried_on else "", silent)))


def generation_assumed(case: Census) -> list[str]:
    p, generation = case.parameters, case.results.generation_length
    if p.generation_length:
        return []
    if generation is None:
        return [_("With no generation length, the past change is measured over 10 years.")]
    wording = _("The generation length of {years} comes from the facts on your species.")
    return [wording.format(years=years_text(generation)), assumed_facts(p.life_history)]
