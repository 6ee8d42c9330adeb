"""The words and figures that every part of the sites page shares."""

from collections.abc import Iterable
from typing import NamedTuple

from components import today
from components.charts import Axis, year_axis, years_ahead_axis
from components.money import Priced
from components.page import Case
from components.quantities import Name, Share, Span, When, Year
from model.language import N_, _, ngettext, number, percent, rounded_down, sentences
from model.parameters import parameter
from model.sites import DIVERSITY_AIM, Enough, Limit, Move, Results, Site, Sites, StandIn

_LIMITS: dict[Limit, str] = {
    "chance": N_("chance (bad years)"),
    "inbreeding": N_("inbreeding"),
    "mates": N_("lack of mates"),
    "room": N_("lack of room"),
}


class Display(Priced):
    stand_in: StandIn = parameter("", N_("What was assumed of the sites"))


SitesCase = Case[Sites, Results, Display]


def earliest_year(p: Sites) -> int:
    """After the start, the first that has not gone by."""
    return max(0, today.this_year() - p.start_year) if p.start_year else 0


def after(p: Sites, years: int) -> When:
    """“by 2077”, or “in 50 years”."""
    return When(Year(p.start_year + years) if p.start_year else Span(years))


def time_axis(p: Sites) -> Axis:
    return year_axis() if p.start_year else years_ahead_axis()


def share(chance: float, digits: int = 2, least: float = 0.001) -> Share:
    """The runs can tell nothing finer than a tenth of a point, nor that something never happens."""
    return Share(min(max(chance, least / 2), 1 - least / 2), digits, least)


def against_a_mark(value: float, mark: float, least: float = 0.001) -> Share:
    """With a further digit, where fewer would hide which side of the mark it is on."""
    if str(share(value)) != str(share(mark)) or abs(value - mark) < 1e-9:
        return share(value, least=least)
    return share(rounded_down(value, 3) if value < mark else value, 3)


def diversity_share(diversity: float) -> Share:
    return against_a_mark(diversity, DIVERSITY_AIM)


class Measure(NamedTuple):
    """What the goal is judged by: a risk if it is only to last, and else a chance."""

    label: str
    name: Name
    """For the middle of a sentence."""


def measure(p: Sites) -> Measure:
    if p.goal == "last":
        return Measure(_("Risk of dying out"), Name(_("the risk")))
    return Measure(_("Chance of the goal"), Name(_("the goal's chance")))


def measured(p: Sites, goal_chance: float, runs: int = 1000) -> Share:
    """The value of the `measure`. A few `runs` cannot tell a small chance from none."""
    least = max(0.001, 1 / runs)
    if p.goal == "last":
        return against_a_mark(round(1 - goal_chance, 12), 1 - p.goal_certainty, least)
    return against_a_mark(goal_chance, p.goal_certainty, least)


def limit_name(limit: Limit) -> str:
    return _(_LIMITS[limit])


def site_name(name: str) -> Name:
    return Name(name, quoted=True, most_words=3)


def group_of(move: Move | Site) -> str:
    """“8 females and 1 male”."""
    females = ngettext("{count} female", "{count} females", move.females)
    males = ngettext("{count} male", "{count} males", move.males)
    if move.females and move.males:
        return _("{females} and {males}", females=females, males=males)
    return males if move.males else females


def _every(years: int) -> str:
    return _("every year") if years == 1 else _("every {count} years", count=years)


def _in_year(p: Sites, year: int) -> str:
    if p.start_year:
        return _("in {year}", year=p.start_year + year)
    return _("after {time}", time=Span(year)) if year else _("at the start")


def described(p: Sites, move: Move) -> str:
    """In full, for a table or a brief."""
    years, facts = move.years_within(p.years), {"group": group_of(move), "site": move.site}
    what = _("{group} from outside released at “{site}”", **facts)
    if move.source is not None:
        what = _("{group} moved from “{source}” to “{site}”", source=move.source, **facts)
    what = f"{what} {_in_year(p, years[0])}"
    if len(years) > 1:
        wording = _("{what}, and then {every}: {count} times in all")
        what = wording.format(what=what, every=_every(move.every), count=len(years))
    surviving = _("{what} ({share} survive it)", what=what, share=percent(move.survival, 3))
    return what if move.survival == 1 else surviving


def doing(p: Sites, enough: Enough, *, where: bool = True) -> Name:
    """What would be enough, as the subject of a sentence."""
    move, *others = enough.changed
    times = len(move.years_within(p.years))
    if enough.way == "newcomers":
        text = ngettext(
            "adding {count} pair from outside {every}",
            "adding {count} pairs from outside {every}",
            move.females,
            every=_every(move.every),
        )
    elif others:
        text = _("releasing {count} animals in all", count=number(enough.animals, 9))
    elif times > 1:
        text = _("releasing {group} each time", group=group_of(move))
    elif p.releases:
        text = _("releasing {group} instead", group=group_of(move))
    else:
        text = _("releasing {group}", group=group_of(move))
    at = _("at {site}", site=site_name(move.site)) if where and p.sites[1:] and not others else ""
    return Name(sentences(text, at), most_words=20)


def goal_sentence(p: Sites) -> str:
    facts = {"count": number(p.goal_number, 9), "when": after(p, p.goal_step)}
    return {
        "last": _("The goal: never to die out"),
        "reach": _("The goal: at least {count} adults {when}", **facts),
        "reduce": _("The goal: at most {count} adults {when}", **facts),
    }[p.goal]


def weakest(p: Sites, risks: Iterable[float]) -> tuple[float, str]:
    """The highest risk and its site. One that starts empty and is sent none has nothing to lose."""
    stocked = {move.site for move in p.plan} | {s.name for s in p.sites if s.females or s.males}
    by_site = zip(risks, p.names, strict=True)
    return max(by_site, key=lambda site: (site[1] in stocked, site[0]))
