"""A paragraph for a Red List assessment, and what it leaves to the assessor."""

from collections.abc import Iterator

from components.blocks import Block, Passage, Table
from components.finding import Estimate
from components.quantities import Share, SignedShare, animals
from components.uncertainty import has_doubt, uncertainty_of
from components.wording import said
from model import __version__
from model.counts import red_list
from model.counts.cautions import on_colonies, years_listed, zeros_left_out
from model.counts.outlook import crash
from model.counts.walk import last_zeros
from model.language import N_, _, listed, ngettext, number, sentences, years_text
from model.named_counts import names_listed
from model.population import unit_name
from pages.counts.assumed import filled_in
from pages.counts.criteria import CATEGORY_NAMES, Criterion, criteria, gravest
from pages.counts.examples import IGUANA, preset_behind
from pages.counts.finding import headline, where
from pages.counts.reading import Census, assessed_year, chance, year_of

_LEFT_OUT = ("not-all", "dropped", "unread", "index", "unused")
"""The topics of a table's caveats that a reviewer needs, besides the grave ones."""
_FOR_THE_ASSESSOR = (
    (
        "A–E",
        N_(
            "Whether these counts stand for the whole taxon, and follow its mature individuals. A "
            "regional assessment may also be adjusted for animals that arrive from outside."
        ),
    ),
    (
        "A",
        N_(
            "Whether the causes of a past fall are understood, reversible and have ceased. If so, "
            "A1 applies in place of A2, with thresholds of 50%, 70% and 90%."
        ),
    ),
    (
        "A",
        N_(
            "Which letters apply. The code gives (b), an index of abundance; add (a) for a full "
            "census, and (c) to (e) for habitat, exploitation and other threats."
        ),
    ),
    (
        "A3, A4, C1",
        N_("Whether the threats go on, so that the past trend is a guide to the future."),
    ),
    (
        "B, C2, D2, E",
        N_(
            "Range, subpopulations, extreme fluctuations and the risk of extinction, which are not "
            "assessed here; nor is Near Threatened."
        ),
    ),
)


def _category(case: Census, found: list[Criterion]) -> str:
    figures = {
        "name": case.population or _("this population"),
        "year": year_of(assessed_year(case)),
    }
    if met := gravest(found):
        wording = _(
            "For {year}, the counts of {name} point to {category} ({short}) {code}, if they stand "
            "for the whole taxon."
        )
        category = _(CATEGORY_NAMES[met[0]])
        return wording.format(**figures, category=category, short=met[0], code=met[1])
    if tried := [each.code for each in found if each.relied_on]:
        wording = _("For {year}, the best estimates for {name} meet no threshold under {codes}.")
        return wording.format(**figures, codes=listed(tried))
    return _("For {year}, the counts of {name} are too few to apply any criterion.", **figures)


def _spelled(change: Estimate) -> str:
    """As an assessment gives it: "a reduction of 49% (95% interval: 33% to 64%)"."""
    share, (low, high) = change.value.value, change.interval or (0, 0)
    wording = _("a reduction of {share}") if share < 0 else _("an increase of {share}")
    best = wording.format(share=Share(abs(share))) if abs(share) >= 0.005 else _("no change")
    if not change.interval:
        return _("{change}, with no interval", change=best)
    if low < 0 < high:
        wording = _("{change} (95% interval: a change of {low} to {high})")
        return wording.format(change=best, low=SignedShare(low), high=SignedShare(high))
    least, most = map(Share, sorted((abs(low), abs(high))))
    return _("{change} (95% interval: {low} to {high})", change=best, low=least, high=most)


def _meets(criterion: Criterion) -> str:
    if not criterion.category:
        return ""
    figures = {"code": criterion.code, "category": _(CATEGORY_NAMES[criterion.category])}
    lead = ""
    if criterion.code == "C1":
        _limit, fall, years, generations = red_list.C1_LIMITS[
            red_list.CATEGORIES.index(criterion.category)
        ]
        lead = ngettext(
            "The continuing decline is at least {fall} in {years} or {count} generation.",
            "The continuing decline is at least {fall} in {years} or {count} generations.",
            generations,
            fall=Share(fall),
            years=years_text(years),
        )
    if not criterion.chances or criterion.chances[criterion.category] > 0.99:
        return sentences(lead, _("That meets {category} under {code}.", **figures))
    odds = (
        _("{chance} for {short}", chance=chance(share), short=short)
        for short in red_list.CATEGORIES
        if (share := criterion.chances[short]) >= 0.01
    )
    wording = _("That meets {category} under {code}; the chances are {odds}.")
    return sentences(lead, wording.format(**figures, odds=listed(odds)))


def _falls(found: list[Criterion]) -> Iterator[str]:
    wordings = {
        "A2": _("From {first} to {last}, the estimate is {change}."),
        "A3": _("From {first} to {last}, the projection is {change}."),
        "A4": _("The worst window with both past and future, {first} to {last}, gives {change}."),
    }
    for each in found:
        if each.change and each.years and each.relied_on:
            first, last = map(year_of, each.years)
            yield wordings[each.code].format(first=first, last=last, change=_spelled(each.change))
            yield _meets(each)
    if unsure := [each.code for each in found if each.change and not each.relied_on]:
        wording = _("Not applied, as the trend is too unsure a guide beyond the counts: {codes}.")
        yield wording.format(codes=listed(unsure))
    if found[0].change and not found[1].change:
        yield _("A3 and A4 were not applied.")


def _course(case: Census) -> Iterator[str]:
    """Over all the years of the counts, and where."""
    results = case.results
    if not (results.counted_years and results.change_interval and results.present_number):
        return
    first, last = map(year_of, results.counted_years)
    then, now = (
        results.present_number / max(1 + (results.change or 0), 1e-300),
        results.present_number,
    )
    wording = _("Over all the counts, {who} went from about {then} in {first} to {now} in {last}.")
    who = unit_name(case.parameters.unit)
    yield wording.format(who=who, then=animals(then), now=animals(now), first=first, last=last)
    if claim := where(case, headline(case)):
        yield said(claim)
    if lost := [each.name for each in results.colonies if each.change == -1]:
        yield _("The latest survey found none at {names}.", names=names_listed(lost))


def _window(case: Census) -> Iterator[str]:
    results = case.results
    if results.reduction is None:
        return
    if generation := results.generation_length:
        yield _(
            "The generation length is {generation}, so the window, the longer of three generations "
            "and 10 years, is {window}.",
            generation=years_text(generation),
            window=years_text(results.window),
        )
    else:
        yield _("No generation length was given, so the window is the least allowed, 10 years.")
    if results.extrapolated_years:
        wording = _(
            "The first {years} of the past window come before the counts, and are extrapolated."
        )
        yield wording.format(years=years_text(min(results.window, results.extrapolated_years)))
    if results.forecast_years:
        wording = _("The last {years} of the past window come after the counts, and are forecast.")
        yield wording.format(years=years_text(results.forecast_years))
    if has_doubt(case) and (falls := uncertainty_of(case).interval):
        low, high = (SignedShare(-fall) for fall in (max(falls), min(falls)))
        wording = _("Across the range of the inputs, the past change is {low} to {high}.")
        yield wording.format(low=low, high=high)


def _size(case: Census, found: list[Criterion]) -> Iterator[str]:
    if (mature := case.results.mature_animals) is None:
        yield _("The counts give no number of mature individuals, so C1 and D were not applied.")
        return
    wording = _("Mature individuals number about {count} in {year}.")
    yield wording.format(count=animals(mature), year=year_of(assessed_year(case)))
    yield from (_meets(each) for each in found if not each.change)


def _data_and_method(case: Census) -> Iterator[str]:
    p = case.parameters
    yield _(
        "The data are {count} counts ({who}), from {first} to {last}.",
        count=number(len(p.rows), 9),
        who=unit_name(p.unit),
        first=year_of(min(p.rows)[0]),
        last=year_of(max(p.rows)[0]),
    )
    if case.results.trend is None:
        return
    if p.counting_error:
        method = _("a random walk with drift and counting error (Humbert and others 2009)")
    else:
        method = _("a random walk with drift (Dennis and others 1991)")
    if p.colonies[1:]:
        wording = _(
            "Each colony was fitted with {method}, and their estimated numbers were added up "
            "(after Winker and others 2020), in Refugia {version}."
        )
    else:
        wording = _("They were fitted with {method}, in Refugia {version}.")
    yield wording.format(method=method, version=__version__)
    yield filled_in(case)
    if p.colonies[1:] and (case.results.a3 or case.results.forecast_years):
        yield _("Projections carry on the trend of the yearly totals, and not each colony's own.")


def _left_out(case: Census) -> list[str]:
    """And whatever else a reviewer should know of the counts."""
    p, results = case.parameters, case.results
    told = [
        zeros_left_out(p.totals),
        *on_colonies(p),
        *(str(each) for each in case.caveats if each.is_grave or each.topic in _LEFT_OUT),
    ]
    if zeros := last_zeros(p.totals):
        wording = _("The latest surveys found none, in {years}: the category may be graver.")
        told.append(wording.format(years=years_listed(zeros)))
    if drop := crash(p):
        wording = _(
            "The last count is {share} below the level of {year}, which the fit smooths over."
        )
        told.append(wording.format(share=Share(drop.share), year=year_of(drop.year)))
    if results.surprises:
        wording = _("The count in {years} is far from the rest, and was kept.")
        told.append(wording.format(years=years_listed(list(results.surprises))))
    return list(filter(None, told)) or [_("No count was left out.")]


def paragraph(case: Census) -> str:
    """There must be a count."""
    found, is_invented = criteria(case), preset_behind(case) not in (None, IGUANA)
    return sentences(
        _("The counts are illustrative.") if is_invented else "",
        _category(case, found),
        *_window(case),
        *_falls(found),
        *_size(case, found),
        *_course(case),
        *_data_and_method(case),
        *_left_out(case),
    )


def for_an_assessment(case: Census) -> list[Block]:
    rows = [[codes, _(text)] for codes, text in _FOR_THE_ASSESSOR]
    title = _("Only the assessor can judge")
    return [Passage(paragraph(case)), Table([_("Criterion"), _("Condition")], rows, title)]
