"""What the status page finds: the species that need attention, and what is not known."""

from collections.abc import Sequence

from components.blocks import KeyFigure
from components.finding import Claim, Direction, Finding, Kind
from components.quantities import Count, Name, Several, Share, Year
from components.verdict import Verdict
from components.wording import verdict_from, word_count
from model.language import N_, _, number, years_text
from model.status import NEED_ATTENTION, Class, SpeciesStatus
from pages.status.reading import (
    Survey,
    by_name,
    has_low_count,
    is_overdue,
    long_fall,
    odd_counts,
    of_class,
    ranked,
)

_UNKNOWN: Sequence[Class] = ("uncertain", "too_few")


class Attention(Kind):
    NO_SPECIES = N_("There are no species yet.")
    ONE = N_("One species of {total} needs attention: {names}.")
    SEVERAL = N_("{count} of {total} species need attention: {names}.")
    ALL_WELL = N_("No species is falling: each is stable or rising.")
    SOME_UNKNOWN = N_("No species is clearly falling, but {count} of {total} cannot be judged yet.")
    NONE_KNOWN = N_("The counts are too few or too uneven to judge any species yet.")

    ENTER = N_("Upload or paste your table under “Your own data”, or choose an example.")


class Worst(Kind):
    NONE_FOUND = N_("{name} has not been found since {year}.")
    DROPPED = N_("The last count of {name} is {share} down on {year}.")
    FALLING = N_("{name} has fallen by about {share} a year since {year}.")
    LONG_FALL = N_("But {name} has fallen by {share} since {year}.")
    LOW_COUNT = N_("But the last count of {name} is {share} down on {year}, which may be chance.")


class News(Kind):
    NEWLY = N_("Newly in need of attention since {year}: {names}.")
    CHANGED = N_("Changed class since {year}: {names}.")
    UNREAD = N_("Not judged, as the counts could not be read: {names}.")
    ODD = N_("A count far from the rest may hide the trend of {names}.")
    OVERDUE = N_("Not counted lately, and so perhaps out of date: {names}.")
    UNKNOWN = N_("Of the rest, {count} cannot be judged yet.")


def _names(species: Sequence[SpeciesStatus], words: int) -> Several:
    """As many as fit in so many words, and then how many more there are."""
    names = tuple(Name(each.name, most_words=4) for each in species)
    fitting = (Several(names, most) for most in range(min(len(names), words), 1, -1))
    return next((own for own in fitting if word_count(str(own)) <= words), Several(names, 1))


def _worst(species: SpeciesStatus) -> Claim:
    name, year = Name(species.name, most_words=4), Year((species.year_before or 0) // 1)
    if species.class_ == "falling":
        since = Year((species.window_years or (0, 0))[0] // 1)
        return Claim(
            Worst.FALLING, name=name, share=Share(-(species.window_change or 0)), year=since
        )
    if not species.last_count:
        return Claim(Worst.NONE_FOUND, name=name, year=year)
    return Claim(Worst.DROPPED, name=name, share=Share(species.drop or 0), year=year)


def _hidden_falls(case: Survey) -> list[Claim]:
    """Rules 2 and 10: what keeps a table with no falling species from being green."""
    claims = []
    for each in ranked(case):
        name = Name(each.name, most_words=4)
        if (fall := long_fall(each)) and each.overall_years:
            since = Year(each.overall_years[0] // 1)
            claims.append(Claim(Worst.LONG_FALL, name=name, share=Share(fall), year=since))
        elif has_low_count(each):
            share, year = Share(each.drop or 0), Year((each.year_before or 0) // 1)
            claims.append(Claim(Worst.LOW_COUNT, name=name, share=share, year=year))
    return claims


def _changes(case: Survey) -> Claim | None:
    changed = [each for each in ranked(case) if each.has_changed]
    newly = [
        e for e in changed if e.class_ in NEED_ATTENTION and e.earlier_class not in NEED_ATTENTION
    ]
    year = Year(case.results.changes_since or 0)
    kind = News.NEWLY if newly else News.CHANGED
    return Claim(kind, year=year, names=_names(newly or changed, 6)) if changed else None


def _gaps(case: Survey) -> list[Claim]:
    unread = [each for each in ranked(case) if each.reason]
    overdue = [each for each in ranked(case) if is_overdue(case, each)]
    slips = {name for name, each in by_name(case).items() if odd_counts(each)}
    odd = [each for each in ranked(case) if each.name in slips]
    found = ((News.UNREAD, unread), (News.ODD, odd), (News.OVERDUE, overdue))
    return [Claim(kind, names=_names(species, 6)) for kind, species in found if species]


def finding(case: Survey) -> Finding:
    if not (every := ranked(case)):
        claim = Claim(Attention.NO_SPECIES)
        return Finding(claim=claim, direction="unanswered", prompt=Claim(Attention.ENTER))
    troubled, unknown = of_class(case, NEED_ATTENTION), of_class(case, _UNKNOWN)
    total, cautions, course = Count(len(every), 9), _gaps(case), None
    direction: Direction
    if troubled:
        kind, direction = Attention.SEVERAL if troubled[1:] else Attention.ONE, "missed"
        claim = Claim(kind, count=Count(len(troubled), 9), total=total, names=_names(troubled, 14))
        course = _worst(troubled[0])
        cautions += [Claim(News.UNKNOWN, count=Count(len(unknown), 9))] * bool(unknown)
    else:
        kind = Attention.SOME_UNKNOWN if unknown else Attention.ALL_WELL
        kind = Attention.NONE_KNOWN if len(unknown) == len(every) else kind
        claim = Claim(kind, count=Count(len(unknown), 9), total=total)
        direction = "unsettled" if unknown else "met"
        cautions[:0] = _hidden_falls(case)[:1]
    against, hinges_on, *_rest = (*cautions, None, None)
    return Finding(
        claim=claim,
        direction=direction,
        course=course,
        action=_changes(case),
        against=against,
        hinges_on=hinges_on,
        background=cautions[2:],
    )


def _illustrative(case: Survey) -> str:
    return _("The counts are illustrative.") if case.origin.example else ""


def verdict(case: Survey) -> Verdict:
    return verdict_from(finding(case), [_illustrative(case)])


def key_figures(case: Survey) -> list[KeyFigure]:
    groups: tuple[tuple[str, Sequence[Class], str], ...] = (
        (_("Need attention"), NEED_ATTENTION, _("a sudden drop, or falling")),
        (_("Cannot be judged"), _UNKNOWN, _("uncertain, or too few counts")),
        (_("Stable or rising"), ("stable", "rising"), ""),
    )
    figures = [
        KeyFigure(label, number(len(of_class(case, own)), 9), note) for label, own, note in groups
    ]
    if (since := case.results.changes_since) is None:
        return figures
    changed = number(sum(each.has_changed for each in ranked(case)), 9)
    return [*figures, KeyFigure(_("Changed class"), changed, _("since {year}", year=Year(since)))]


def grounds(case: Survey) -> list[str]:
    """What the answer rests on, for a brief."""
    if not (rows := case.parameters.rows):
        return []
    counted = _(
        "The answer rests on {count} counts from {first} to {last}. Each species is taken to have "
        "been counted in the same way each time.",
        count=number(len(rows), 9),
        first=Year(min(rows)[0] // 1),
        last=Year(max(rows)[0] // 1),
    )
    classes = _(
        "A species is falling or rising if the whole range of its trend over {years} lies on that "
        "side of zero, and stable if it lies within 5% a year either way. A sudden drop is a last "
        "count far below what was expected.",
        years=years_text(case.parameters.window),
    )
    return [counted, classes, _("Counts show how numbers change, but not why.")]
