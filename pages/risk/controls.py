"""The risk page's controls, and why some of them cannot act."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from components import vital_rates
from components.described_species import idle_facts
from components.money import currency_of
from components.own_population import fact_controls, further_fact_controls, present_number_control
from components.page import Control, Group
from components.vital_rates import protection_choice, stage_choice
from model.language import N_, _
from model.life_history import OLDEST
from model.matrix.life_cycle import stage_names
from model.matrix.species import IGUANA_RATES, SPECIES
from model.population import unit_name
from model.risk.parameters import ACTIONS, Risk
from pages.risk.brief import described
from pages.risk.dates import ACTION_YEARS, first_year, is_past
from pages.risk.names import Outlook, action_name, own_name

Controls = list[str | Control]
_MAIN_FACTS = ["life_history.adult_survival", "life_history.young_per_female"]
_SUMS = ["budget", *(f"{action}_{part}" for action in ACTIONS for part in ("cost", "yearly_cost"))]
_LINKS = ("correlation", "persistence")


def has_observed_years(p: Risk) -> bool:
    return bool(p.environments or (p.species and SPECIES[p.preset].years))


def _is_turtle(p: Risk) -> bool:
    return p.species in ("loggerhead", "loggerhead-crouse1987")


def _stage(case: Outlook, path: str) -> Control:
    return stage_choice(path, stage_names(case.parameters))


def _in_unit(case: Outlook, path: str) -> str | Control:
    unit = case.parameters.unit
    return path if unit == "unstated" else Control(path, unit=unit_name(unit))


def _present_number(case: Outlook) -> Control:
    unit = case.parameters.unit
    control = present_number_control(case)
    return control if unit == "unstated" else replace(control, unit=unit_name(unit))


def _room(case: Outlook) -> str | Control:
    unit = case.parameters.unit
    return (
        "ceiling" if unit == "unstated" else Control("ceiling", _("Room for"), unit=unit_name(unit))
    )


def _releases(case: Outlook) -> str | Control:
    if case.parameters.unit == "unstated":
        return "releases"
    if case.parameters.unit == "pairs":
        return Control("releases", _("Pairs released"), _("Each is one female and one male."))
    both_sexes = case.parameters.unit in ("adults", "individuals")
    return Control("releases", help=_("Of both sexes.") if both_sexes else _("Females only."))


def _bad_years(case: Outlook) -> Controls:
    births = Control("birth_variation", fallback=case.parameters.variation)
    return [births, *_LINKS]


def _other_facts(case: Outlook) -> Controls:
    p = case.parameters
    if not (facts := p.life_history):
        return list(IGUANA_RATES) if p.two_seasons and not p.environments else []
    return _unless_main(case, *fact_controls(facts), *further_fact_controls(facts))


def main_controls(case: Outlook) -> Controls:
    p = case.parameters
    if p.life_history:
        # The other facts come next, and threats are often in the facts already.
        facts = [each for each in fact_controls(p.life_history) if each.path in _MAIN_FACTS]
        return [*_count(case), *facts, "variation", _in_unit(case, "threshold")]
    if not p.species or p.counted is None:
        # A population of the user's own needs its size and its bad years before anything else.
        first: Controls = [*_count(case), "variation", "adult_hunting"]
    elif p.is_iguana and p.start_year:
        first = [
            "adult_hunting",
            _switch(p, "hunting_cut"),
            "habitat_loss",
            _switch(p, "halt_loss"),
        ]
    else:
        third = _switch(p, "excluders") if _is_turtle(p) else "habitat_loss"
        first = ["adult_hunting", _switch(p, "hunting_cut"), third, "catastrophe_odds"]
    return [*first, _in_unit(case, "threshold"), _horizon(p)]


def _path(control: str | Control) -> str:
    return control if isinstance(control, str) else control.path


def _unless_main(case: Outlook, *controls: str | Control) -> Controls:
    main = set(map(_path, main_controls(case)))
    return [control for control in controls if _path(control) not in main]


def _horizon(p: Risk) -> str | Control:
    if not first_year(p):
        return "years"
    return Control("years", _("Look ahead to"), unit="", offset=first_year(p))


def _switch(p: Risk, action: str) -> str | Control:
    """The control that switches an action on, under the action's own name if it has one."""
    if not (name := own_name(p, action)):
        return action
    usual = _(Risk.declaration(action).label)
    return Control(action, name if action == "halt_loss" else f"{name}: {usual.lower()}")


def _money_unit(case: Outlook, path: str) -> str:
    return f"{currency_of(case)} {_(Risk.declaration(path).unit)}".strip()


def _terms(case: Outlook, action: str) -> Controls:
    """What every action has: its years, its costs and its name."""
    offset, once, yearly = first_year(case.parameters), f"{action}_cost", f"{action}_yearly_cost"
    unit = "" if offset else _("years from now")
    starts, ends = (_("Starts in"), _("Ends in")) if offset else (_("Starts"), _("Ends"))
    for_good = _("From then on it has no effect. Leave it empty if it goes on for good.")
    return [
        Control(f"{action}_year", starts, unit=unit, offset=offset),
        Control(f"{action}_until", ends, for_good, unit=unit, offset=offset),
        Control(once, _("Cost, paid once"), unit=_money_unit(case, once)),
        Control(yearly, _("Cost for each year"), unit=_money_unit(case, yearly)),
        Control(f"{action}_name", _("Your name for this action")),
    ]


def _action_controls(case: Outlook, action: str, *details: str | Control) -> Controls:
    p = case.parameters
    return _unless_main(case, _switch(p, action), *details, *_terms(case, action))


def _start_year(p: Risk) -> Control:
    about = _(
        "The year of the present number. It puts the page in calendar years. If it is empty, the "
        "year of your last count is used."
    )
    return Control("start_year", help=about, fallback=first_year(p) or None)


def _count(case: Outlook) -> Controls:
    return [_present_number(case), _start_year(case.parameters)]


def _excluder_controls(case: Outlook) -> Controls:
    if not (_is_turtle(case.parameters) or case.parameters.excluders):
        return []
    stage = _stage(case, "trawled_from_stage")
    return _action_controls(case, "excluders", "trawl_share", stage)


GROUPS = [
    Group(N_("More on your species"), _other_facts),
    Group(
        N_("Threats, and years ahead"),
        lambda case: _unless_main(
            case, "adult_hunting", "catastrophe_odds", _horizon(case.parameters)
        ),
    ),
    Group(N_("Action: less hunting"), lambda case: _action_controls(case, "hunting_cut")),
    Group(N_("Action: halt habitat loss"), lambda case: _action_controls(case, "halt_loss")),
    Group(
        N_("Action: protect a stage"),
        lambda case: [
            protection_choice(case.parameters),
            *_action_controls(case, "deaths_averted"),
        ],
    ),
    Group(
        N_("Action: yearly releases"),
        lambda case: [
            _releases(case),
            _stage(case, "release_stage"),
            "release_survival",
            *_terms(case, "releases"),
        ],
    ),
    Group(N_("Action: turtle excluders"), _excluder_controls),
    Group(
        N_("Chance"),
        lambda case: _unless_main(
            case, "variation", *_bad_years(case), "demographic", "catastrophe_kill", "runs", "seed"
        ),
    ),
    Group(
        N_("The start, and room"),
        lambda case: _unless_main(
            case,
            "start",
            *_count(case),
            "unit",
            _room(case),
            "habitat_loss",
        ),
    ),
]


def control_for(case: Outlook, path: str) -> Control | None:
    """For comparisons and reports, which then give years, stages and sums as the page does."""
    p = case.parameters
    if path == "protected_stage":
        return protection_choice(p)
    if path == "release_stage":
        return _stage(case, path)
    if path.partition(".")[0] == "set_aside":
        return Control(path, choices={name: described(p, name) for name in p.possible_actions})
    if path in _SUMS:
        return Control(path, unit=_money_unit(case, path))
    if path not in ACTION_YEARS or not first_year(p):
        return vital_rates.control_for(case, path)
    action, _underscore, part = path.rpartition("_")
    label = _("Starts in") if part == "year" else _("Ends in")
    return Control(path, f"{action_name(p, action)}: {label.lower()}", offset=first_year(p))


def taken_up(p: Risk, changes: Mapping[str, Any]) -> dict[str, list[str]]:
    """An action that a plan has set aside is taken again once the user changes it."""
    still = [action for action in p.set_aside if action not in changes]
    return {"set_aside": still} if len(still) < len(p.set_aside) else {}


def released_age(p: Risk, changes: Mapping[str, Any]) -> dict[str, int]:
    """After a change of the breeding ages, released adults are still adults, and young young."""
    facts = p.life_history
    if not facts or "release_stage" in changes:
        return {}
    age = changes.get("life_history.first_breeding_age", facts.first_breeding_age)
    changed = any(path.endswith("_breeding_age") for path in changes)
    if not (changed and isinstance(age, int | float) and 1 <= age <= OLDEST):
        return {}
    grown = p.release_stage >= facts.first_breeding_age > 1
    return {"release_stage": int(age if grown else min(p.release_stage, max(1, age - 1)))}


def _idle_terms(p: Risk, action: str) -> dict[str, str]:
    if action in p.possible_actions and action in p.set_aside:
        return {action: _("The plan that you are trying leaves this out. Change it to take it up.")}
    if action not in p.actions:
        parts = ("year", "until", "cost", "yearly_cost")
        return {f"{action}_{part}": _("This action is off.") for part in parts}
    start, until = getattr(p, f"{action}_year"), getattr(p, f"{action}_until")
    reasons = {}
    if start >= p.years:
        reasons[f"{action}_year"] = _("That is beyond the years shown.")
    elif is_past(p, start):
        reasons[f"{action}_year"] = _("That year is already past. Keep it only if this was done.")
    if until is not None and until <= start:
        reasons[f"{action}_until"] = _("It ends before it has begun, so it does nothing.")
    elif until is not None and until > p.years:
        reasons[f"{action}_until"] = _("That is beyond the years shown.")
    return reasons


def idle(case: Outlook) -> dict[str, str]:
    p, reasons = case.parameters, idle_facts(case.parameters)
    for action in ACTIONS:
        reasons |= _idle_terms(p, action)
    if not p.releases:
        reasons |= dict.fromkeys(("release_stage", "release_survival"), _("This action is off."))
    if not (p.adult_hunting or any(p.hunting or ())):
        reasons["hunting_cut"] = _("There is no hunting to cut.")
    if p.ceiling is None:
        reasons["habitat_loss"] = _("First set the room for mature animals.")
    if p.ceiling is None or not p.habitat_loss:
        reasons["halt_loss"] = _("No habitat is being lost.")
    if not p.catastrophe_odds:
        reasons["catastrophe_kill"] = _("The chance of a catastrophe is zero.")
    if p.unit == "index":
        reasons["demographic"] = _("An index does not say how many animals there are.")
    if has_observed_years(p):
        replaced = ("variation", "birth_variation", *_LINKS)
        reasons |= dict.fromkeys(replaced, _("The observed years take its place."))
    elif not (p.variation or p.birth_variation):
        reasons |= dict.fromkeys(_LINKS, _("First set “Good and bad years”."))
    return reasons
