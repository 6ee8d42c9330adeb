"""The sites page's controls, what a change to one implies, and why some cannot act."""

from collections.abc import Mapping
from typing import Any

from components.money import currency_of
from components.own_population import fact_controls, further_fact_controls
from components.page import Control, Group
from model.language import N_, _, rounded_up
from model.life_history import implied_by_edits
from model.parameters import Slider
from model.sites import Move, Sites, move_name
from pages.sites.names import SitesCase

Controls = list[str | Control]
_MOST_MAIN, _MOST_ROWS = 6, 6


def _goal(p: Sites) -> Controls:
    aims = {"last": _("them never to die out"), "reach": _("to have at least a number")}
    if p.goal == "reduce":  # Only from a file, or from another page.
        aims["reduce"] = _("at most a number")
    aim, offset = Control("goal", _("We want"), choices=aims), p.start_year or 0
    label, unit = (_("… up to the year"), "") if offset else (_("… over the next"), _("years"))
    horizon = Control("years", label, unit=unit, offset=offset)
    if p.goal == "last":
        return [aim, horizon]
    most = rounded_up(max(100, sum(site.room or 500 for site in p.sites)), 1)
    count = Control("goal_number", _("… of adults, at all sites"), slider=Slider(0, most, 1))
    label = _("… in the year") if offset else _("… counted after")
    date = Control(
        "years" if p.goal_year is None else "goal_year",
        label,
        unit=unit,
        offset=offset,
        slider=Slider(5, 100, 1),
    )
    return [aim, count, date]


def _room(p: Sites, i: int) -> Control:
    site = p.sites[i]
    label = _("Room at “{site}”", site=site.name) if p.sites[1:] else None
    slider = Slider(2, rounded_up(max(300, 3 * (site.females + site.males)), 1), 1)
    return Control(f"sites.{i}.room", label, unit=_("adults"), slider=slider)


def _numbers_moved(p: Sites, i: int) -> Controls:
    move = p.moves[i]
    labels = (_("Females released"), _("Males released"))
    if move.source is not None:
        labels = (_("Females moved"), _("Males moved"))
    unit = "" if move.until is None else _("each time")
    alike = [each for each in p.moves if (each.source is None) == (move.source is None)]
    whose = f"{move_name(move)}: " * (len(alike) > 1)
    return [
        Control(f"moves.{i}.{sex}", whose + label, move_name(move), unit)
        for sex, label in zip(("females", "males"), labels, strict=True)
    ]


def _corridor(p: Sites, i: int) -> Control:
    first, second, _share = p.links[i]
    label = _("Young that cross between “{first}” and “{second}”", first=first, second=second)
    return Control(f"links.{i}.2", label, "", slider=Slider(0, 0.3, 0.01), percent=True)


def main_controls(case: SitesCase) -> Controls:
    """The goal, and then what people can change. The rest fold away."""
    p = case.parameters
    moved = _numbers_moved(p, 0) if p.moves else []
    spread: Controls = ["dispersal"] if p.sites[1:] and not (p.links or p.moves) else []
    return [*_goal(p), *moved, *spread, _room(p, 0), "lethal_equivalents", "variation"][:_MOST_MAIN]


def _path(control: str | Control) -> str:
    return control if isinstance(control, str) else control.path


def _unless_main(case: SitesCase, *controls: str | Control) -> Controls:
    main = set(map(_path, main_controls(case)))
    return [control for control in controls if _path(control) not in main]


def _species(case: SitesCase) -> Controls:
    facts = case.parameters.life_history
    return [*fact_controls(facts), *further_fact_controls(facts), "mating", "most_young"]


def _sites(case: SitesCase) -> Controls:
    p = case.parameters
    rooms = (_room(p, i) for i in range(min(len(p.sites), _MOST_ROWS)))
    corridors = (_corridor(p, i) for i in range(min(len(p.links), _MOST_ROWS)))
    spread = ("dispersal", "dispersal_survival") if p.sites[1:] else ()
    return _unless_main(case, *rooms, *corridors, *spread, "young_at_start")


def _terms(p: Sites, i: int) -> Controls:
    whose = f"{move_name(p.moves[i])}: " * (len(p.moves) > 1)
    terms = ("survival",) if p.moves[i].until is None else ("every", "survival")
    labelled = (Control(f"moves.{i}.{t}", whose + _(Move.declaration(t).label)) for t in terms)
    return [*_numbers_moved(p, i), *labelled]


def _moves(case: SitesCase) -> Controls:
    p = case.parameters
    terms = (each for i in range(min(len(p.moves), _MOST_ROWS)) for each in _terms(p, i))
    return _unless_main(case, *terms, Control("budget", unit=currency_of(case)), "currency")


def _genes(case: SitesCase) -> Controls:
    return _unless_main(case, "lethal_equivalents", "initial_kinship")


def _chance(case: SitesCase) -> Controls:
    p = case.parameters
    years = "variation", Control("birth_variation", fallback=p.variation)
    together = ("site_correlation",) * (len(p.sites) > 1)
    return _unless_main(
        case, *years, *together, "catastrophe_odds", "catastrophe_kill", "runs", "seed"
    )


GROUPS = [
    Group(N_("Your species"), _species),
    Group(N_("Room, and spread"), _sites),
    Group(N_("Moves, and the budget"), _moves),
    Group(N_("Inbreeding"), _genes),
    Group(N_("Bad years"), _chance),
    Group(N_("More on the goal"), lambda case: _unless_main(case, "goal_certainty", "years")),
]


def control_for(case: SitesCase, path: str) -> Control | None:
    """For comparisons and reports, which then give years as the page does."""
    p, last = case.parameters, path.rpartition(".")[2]
    if p.start_year and last in ("year", "until", "goal_year"):
        return Control(path, offset=p.start_year)
    return None


def idle(case: SitesCase) -> dict[str, str]:
    p, reasons = case.parameters, dict[str, str]()
    if p.links:
        reasons["dispersal"] = _("The corridors take its place.")
    elif not p.dispersal:
        reasons["dispersal_survival"] = _("No young leave their site.")
    if not (p.variation or p.birth_variation):
        reasons["site_correlation"] = _("First set “Good and bad years”.")
    if not p.catastrophe_odds:
        reasons["catastrophe_kill"] = _("The chance of a catastrophe is zero.")
    if not any(site.females or site.males for site in p.sites):
        reasons |= dict.fromkeys(
            ("young_at_start", "initial_kinship"), _("There are none at the start.")
        )
    if p.life_history.last_breeding_age == p.life_history.first_breeding_age:
        once = _("They breed only once, so the survival of adults changes nothing.")
        reasons["life_history.adult_survival"] = once
    return reasons


def _on_the_same_dates(p: Sites, start_year: Any) -> dict[str, Any]:
    """The years that keep each move on its dates when the start moves."""
    if not (p.start_year and start_year and isinstance(start_year, int | float)):
        return {}
    years, shift = dict[str, Any](), start_year - p.start_year
    for i, move in enumerate(p.moves):
        years[f"moves.{i}.year"] = first = max(0, move.year - shift)
        years[f"moves.{i}.until"] = move.until and max(first + 1, move.until - shift)
    return years


def _for_the_goal(p: Sites, changes: Mapping[str, Any]) -> dict[str, Any]:
    implied = dict[str, Any]()
    if changes.get("goal", "last") != "last" and p.goal_number is None:
        implied["goal_number"] = round(sum(site.room or 100 for site in p.sites) / 2)
    year, horizon = changes.get("goal_year", p.goal_year), changes.get("years", p.years)
    if isinstance(year, int | float) and isinstance(horizon, int | float) and year > horizon:
        implied |= {"years": year} if "years" not in changes else {"goal_year": None}
    return implied


def amend(case: SitesCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    p = case.parameters
    implied = implied_by_edits(p.life_history, changes) | _for_the_goal(p, changes)
    if "moves" not in changes:
        implied |= _on_the_same_dates(p, changes.get("start_year"))
    moves_the_room = any(path.startswith("sites.") for path in changes)
    if "sites" in changes or (moves_the_room and case.display.stand_in in ("room", "site")):
        implied["stand_in"] = ""
    if case.origin.example and moves_the_room and not any("life_history" in n for n in changes):
        implied["origin"] = case.origin.key  # More room is an action, and no other population.
    return implied
