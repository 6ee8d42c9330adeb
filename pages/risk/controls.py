"""The risk page's controls, and why some of them cannot act."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from components import vital_rates
from components.described_species import idle_facts
from components.money import currency_of
from components.own_population import fact_controls, further_fact_controls, present_number_control
from components.page import Control, Group
from model.language import N_, _
from model.matrix.life_cycle import stage_names
from model.matrix.species import IGUANA_RATES
from model.population import unit_name
from model.risk.actions import EXCLUDERS, HALTING_LOSS, LESS_HUNTING, REMOVALS, RiskAction
from model.risk.parameters import Risk
from pages.risk.goal import ages_control, goal_controls, removals_control
from pages.risk.names import (
    RiskCase,
    action_name,
    calendar_of,
    described,
    first_year,
    own_name,
    question_of,
)

Controls = list[str | Control]
_MOST_MAIN = 6
_LINKS = ("correlation", "persistence")


def _in_unit(p: Risk, path: str, label: str | None = None) -> str | Control:
    return path if p.unit == "unstated" else Control(path, label, unit=unit_name(p.unit))


def _count(case: RiskCase) -> Controls:
    p, number = case.parameters, present_number_control(case)
    about = _(
        "The year of the present number. It puts the page in calendar years. If it is empty, the "
        "year of your last count is used."
    )
    year = Control("start_year", help=about, fallback=first_year(p) or None)
    return [number if p.unit == "unstated" else replace(number, unit=unit_name(p.unit)), year]


def _horizon(p: Risk) -> str | Control:
    offset = first_year(p)
    return Control("years", _("Look ahead to"), unit="", offset=offset) if offset else "years"


def _size(p: Risk, kind: RiskAction) -> str | Control:
    """The control that switches an action on: in the unit counted, or under the user's name."""
    if kind.releases and p.unit == "pairs":
        return Control(kind.key, _("Pairs released"), _("Each is one female and one male."))
    if kind.releases and p.unit != "unstated":
        both_sexes = p.unit in ("adults", "individuals")
        return Control(kind.key, help=_("Of both sexes.") if both_sexes else _("Females only."))
    if kind.releases or not (name := own_name(p, kind.key)):
        return kind.key
    usual, is_switch = _(p.declaration(kind.key).label), isinstance(p.action(kind.key).size, bool)
    return Control(kind.key, name if is_switch else f"{name}: {usual.lower()}")


def _other_facts(case: RiskCase) -> Controls:
    p = case.parameters
    if not (facts := p.life_history):
        return list(IGUANA_RATES) if p.two_seasons and not p.environments else []
    return _unless_main(case, *fact_controls(facts), *further_fact_controls(facts))


def main_controls(case: RiskCase) -> Controls:
    """The goal, and then what bears most on it. The rest fold away."""
    p, of_the_goal = case.parameters, goal_controls(case)
    number, year = _count(case)
    if question_of(case) != "last":
        rest: Controls = [number, "variation", "unit"]
    elif not p.species or p.counted is None:
        # A population of the user's own needs its size and its bad years before anything else.
        # Taking both sexes for females would double it, so that question goes before the year.
        is_unclear = p.life_history and p.initial_adults is not None and p.unit == "unstated"
        rest = [number, "unit" if is_unclear else year, "variation"]
    elif p.is_iguana and p.start_year:
        rest = [_size(p, LESS_HUNTING), _size(p, HALTING_LOSS)]
    else:
        rest = ["adult_hunting", _size(p, EXCLUDERS if p.is_sea_turtle else LESS_HUNTING)]
    return [*of_the_goal, *rest][:_MOST_MAIN]


def _path(control: str | Control) -> str:
    return control if isinstance(control, str) else control.path


def _unless_main(case: RiskCase, *controls: str | Control) -> Controls:
    main = set(map(_path, main_controls(case)))
    return [control for control in controls if _path(control) not in main]


def _stage_menu(p: Risk, path: str) -> Control | None:
    if path == "protected_stage":
        return vital_rates.protection_choice(p)
    names_a_stage = any(path in kind.stages for kind in p.kinds.values())
    return vital_rates.stage_choice(path, stage_names(p)) if names_a_stage else None


def _sum(case: RiskCase, path: str, label: str | None = None) -> Control:
    unit = _(case.parameters.declaration(path).unit)
    return Control(path, label, unit=f"{currency_of(case)} {unit}".strip())


def _is_offered(case: RiskCase, kind: RiskAction) -> bool:
    """Only what can act, and for this goal."""
    p = case.parameters
    if kind is REMOVALS:
        return question_of(case) != "last"
    suits = kind.suits is None or kind.suits(p)
    return suits and kind.reduces == (p.goal == "reduce") and not kind.cannot_act(p)


def _action_controls(kind: RiskAction, case: RiskCase) -> Controls:
    """Its size and details, and then what every action has: its years, its costs and its name."""
    p, paths, offset = case.parameters, kind.paths, first_year(case.parameters)
    if not (_is_offered(case, kind) or p.action(kind.key).size):
        return []
    own: Iterable[str | Control] = (
        _size(p, kind) if path == kind.key else _stage_menu(p, path) or path
        for path in kind.controls or kind.parameters
    )
    if kind is REMOVALS:
        own = [removals_control(case), ages_control(case), "removals_follow"]
    unit = "" if offset else _("years from now")
    starts, ends = (_("Starts in"), _("Ends in")) if offset else (_("Starts"), _("Ends"))
    for_good = _("From then on it has no effect. Leave it empty if it goes on for good.")
    terms = [
        *_unless_main(case, *own),
        Control(paths.year, starts, unit=unit, offset=offset),
        Control(paths.until, ends, for_good, unit=unit, offset=offset),
    ]
    if not kind.is_action(p):
        return terms
    return [
        *terms,
        _sum(case, paths.cost, _("Cost, paid once")),
        _sum(case, paths.yearly_cost, _("Cost for each year")),
        Control(paths.name, _("Your name for this action")),
    ]


def _threats(case: RiskCase) -> Controls:
    return _unless_main(case, "adult_hunting", "catastrophe_odds", _horizon(case.parameters))


def _more_on_the_goal(case: RiskCase) -> Controls:
    p = case.parameters
    floor = [] if p.goal == "reduce" else [_in_unit(p, "threshold")]
    return _unless_main(case, "goal_certainty", *floor) if p.has_goal else []


def _chance(case: RiskCase) -> Controls:
    bad_years = "variation", Control("birth_variation", fallback=case.parameters.variation), *_LINKS
    return _unless_main(case, *bad_years, "demographic", "catastrophe_kill", "runs", "seed")


def _start(case: RiskCase) -> Controls:
    room = _in_unit(case.parameters, "ceiling", _("Room for"))
    return _unless_main(case, "start", *_count(case), "unit", room, "crowding", "habitat_loss")


def groups(parameters: type[Risk]) -> list[Group]:
    """With one for each action. Removals come first, and those for only some species last."""
    kinds = sorted(parameters.kinds.values(), key=lambda kind: (not kind.reduces, bool(kind.suits)))
    return [
        Group(N_("More on your species"), _other_facts),
        Group(N_("More on the goal"), _more_on_the_goal),
        Group(N_("Threats, and years ahead"), _threats),
        *(Group(kind.heading, partial(_action_controls, kind)) for kind in kinds),
        Group(N_("Chance"), _chance),
        Group(N_("The start, and room"), _start),
    ]


def control_for(case: RiskCase, path: str) -> Control | None:
    """For comparisons and reports, which then give years, stages and sums as the page does."""
    p = case.parameters
    if path.partition(".")[0] == "set_aside":
        return Control(path, choices={name: described(p, name) for name in p.possible_actions})
    if path == "goal_year" and first_year(p):
        return Control(path, offset=first_year(p))
    for key, kind in p.kinds.items():
        if path in ("budget", kind.paths.cost, kind.paths.yearly_cost):
            return _sum(case, path)
        if path in (kind.paths.year, kind.paths.until) and first_year(p):
            label = _("Starts in") if path == kind.paths.year else _("Ends in")
            return Control(path, f"{action_name(p, key)}: {label.lower()}", offset=first_year(p))
    return _stage_menu(p, path) or vital_rates.control_for(case, path)


def _idle_terms(p: Risk, kind: RiskAction) -> dict[str, str]:
    action, paths, reasons = p.action(kind.key), kind.paths, {}
    if not action.size:
        details = (path for path in kind.parameters if path != kind.key)
        terms = (paths.year, paths.until, paths.cost, paths.yearly_cost, *details)
        return dict.fromkeys(terms, _("This action is off."))
    if kind.key in p.set_aside:
        aside = _("The plan that you are trying leaves this out. Change it to take it up.")
        return {kind.key: aside}
    if action.year >= p.years:
        reasons[paths.year] = _("That is beyond the years shown.")
    elif calendar_of(p).is_past(action.year):
        reasons[paths.year] = _("That year is already past. Keep it only if this was done.")
    if action.until is not None and action.until <= action.year:
        reasons[paths.until] = _("It ends before it has begun, so it does nothing.")
    elif action.until is not None and action.until > p.years:
        reasons[paths.until] = _("That is beyond the years shown.")
    return reasons


def idle(case: RiskCase) -> dict[str, str]:
    p, reasons = case.parameters, idle_facts(case.parameters)
    for kind in p.kinds.values():
        reasons |= _idle_terms(p, kind)
        if reason := kind.cannot_act(p):
            reasons[kind.key] = reason
    if p.ceiling is None:
        reasons |= dict.fromkeys(
            ("habitat_loss", "crowding"), _("First set the room for mature animals.")
        )
    if "removed_stages" in reasons:
        reasons["removed"] = reasons["removed_stages"]
    if not p.catastrophe_odds:
        reasons["catastrophe_kill"] = _("The chance of a catastrophe is zero.")
    if p.unit == "index":
        reasons["demographic"] = _("An index does not say how many animals there are.")
    if p.has_observed_years:
        replaced = ("variation", "birth_variation", *_LINKS)
        reasons |= dict.fromkeys(replaced, _("The observed years take its place."))
    elif not (p.variation or p.birth_variation):
        reasons |= dict.fromkeys(_LINKS, _("First set “Good and bad years”."))
    return reasons
