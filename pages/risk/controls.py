"""The risk page's controls, and why some of them cannot act."""

from components.page import Control, Group
from model.language import N_, _
from model.matrix.life_cycle import stage_names
from model.matrix.species import SPECIES
from model.risk.parameters import ACTIONS, Risk
from pages.matrix.rates import stage_choice
from pages.risk.advice import Outlook

Controls = list[str | Control]


def has_observed_years(p: Risk) -> bool:
    return bool(p.environments or (p.species and SPECIES[p.preset].years))


def _is_turtle(p: Risk) -> bool:
    return p.species in ("loggerhead", "loggerhead-crouse1987")


def _stage(case: Outlook, path: str) -> Control:
    return stage_choice(path, stage_names(case.parameters))


def main_controls(case: Outlook) -> Controls:
    p = case.parameters
    if not p.species or p.counted is None:
        # A population of the user's own needs its size and its bad years before anything else.
        first: Controls = ["initial_adults", "variation", "adult_hunting"]
    else:
        first = ["adult_hunting", "hunting_cut", "excluders" if _is_turtle(p) else "habitat_loss"]
    return [*first, "catastrophe_odds", "threshold", "years"]


def _unless_main(case: Outlook, *controls: str | Control) -> Controls:
    main = main_controls(case)
    return [control for control in controls if control not in main]


def _excluder_controls(case: Outlook) -> Controls:
    if not (_is_turtle(case.parameters) or case.parameters.excluders):
        return []
    stage = _stage(case, "trawled_from_stage")
    return _unless_main(case, "excluders", "trawl_share", stage, "excluders_year", "excluders_cost")


GROUPS = [
    Group(
        N_("Action: less hunting"),
        lambda case: _unless_main(case, "hunting_cut", "hunting_cut_year", "hunting_cut_cost"),
    ),
    Group(N_("Action: halt habitat loss"), ["halt_loss", "halt_loss_year", "halt_loss_cost"]),
    Group(
        N_("Action: protect a stage"),
        lambda case: [
            _stage(case, "protected_stage"),
            "deaths_averted",
            "deaths_averted_year",
            "deaths_averted_cost",
        ],
    ),
    Group(
        N_("Action: yearly releases"),
        lambda case: ["releases", _stage(case, "release_stage"), "releases_year", "releases_cost"],
    ),
    Group(N_("Action: turtle excluders"), _excluder_controls),
    Group(
        N_("Chance"),
        lambda case: _unless_main(
            case, "variation", "demographic", "catastrophe_kill", "runs", "seed"
        ),
    ),
    Group(
        N_("The start, and room"),
        lambda case: _unless_main(case, "start", "initial_adults", "ceiling", "habitat_loss"),
    ),
]


def idle(case: Outlook) -> dict[str, str]:
    p, reasons = case.parameters, {}
    for action in ACTIONS:
        if action not in p.actions:
            reasons[f"{action}_year"] = _("This action is off.")
        elif getattr(p, f"{action}_year") >= p.years:
            reasons[f"{action}_year"] = _("That is beyond the years shown.")
    if not (p.adult_hunting or any(p.hunting or ())):
        reasons["hunting_cut"] = _("There is no hunting to cut.")
    if p.ceiling is None:
        reasons["habitat_loss"] = _("First set the room for mature animals.")
    if p.ceiling is None or not p.habitat_loss:
        reasons["halt_loss"] = _("No habitat is being lost.")
    if not p.catastrophe_odds:
        reasons["catastrophe_kill"] = _("The chance of a catastrophe is zero.")
    if has_observed_years(p):
        reasons["variation"] = _("The observed years take its place.")
    return reasons
