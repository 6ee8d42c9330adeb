"""The goal as a sentence to complete: its controls, and what choosing one sets."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, get_args

from components.page import Control
from components.site import changed
from model.language import _, rounded_up
from model.matrix.counting import UNKNOWN_NUMBER, present_number
from model.parameters import Slider
from model.population import unit_name
from model.risk import animals_per_female, removed_stages
from model.risk.actions import FEWER_BIRTHS, REMOVALS
from model.risk.environment import environment_of
from model.risk.parameters import Risk
from model.risk.start import follows_females
from model.risk.usual_actions import share_of_those_present
from pages.risk.names import AGES, Question, RiskCase, calendar_of, first_year, question_of

_FIRST_REMOVALS = {"impact": 0.01, "quota": 0.02, "reduce": 0.2}
_FIRST_GOALS = {"reach": (2, 15), "reduce": (0.5, 10)}
"""Times the present number, and the years allowed. They are only somewhere to start."""


def _up_to(p: Risk, times: float) -> Slider:
    """Up to so many times the present number, in a hundred steps or more."""
    most = min(rounded_up(max(20, times * (present_number(p) or UNKNOWN_NUMBER)), 1), 1e9)
    return Slider(0, most, max(1, 10 ** math.floor(math.log10(most / 100))))


def are_females_only(p: Risk) -> bool:
    return animals_per_female(p) == 1 and (p.unit == "females" or follows_females(p))


def removals_control(case: RiskCase) -> Control:
    p, question = case.parameters, question_of(case)
    labels = {
        "impact": _("Animals killed"),
        "quota": _("Animals taken"),
        "reduce": _("Animals culled"),
    }
    label = _("Females removed") if are_females_only(p) else labels.get(question)
    help = _("Of both sexes.") if animals_per_female(p) > 1 else None
    return Control(REMOVALS.key, label, help, slider=_up_to(p, 1 if question == "reduce" else 0.2))


def ages_removed(p: Risk) -> str:
    """One of the `AGES`, or "" for any other choice of stages."""
    removed = removed_stages(p, environment_of(p).mature).tolist()
    return next((ages for ages in AGES if _stages_of(p, ages) == removed), "")


def _stages_of(p: Risk, ages: str) -> list[int]:
    mature = environment_of(p).mature
    return [int({"mature": own, "young": 1 - own, "all": 1}[ages]) for own in mature]


def ages_control(case: RiskCase) -> Control:
    p, now = case.parameters, ages_removed(case.parameters)
    choices = {ages: _(label) for ages, label in AGES.items() if any(_stages_of(p, ages))}
    return Control("removed", choices=choices, fallback=now or None)


def _period(p: Risk, path: str, dated: str, undated: str, **more: Any) -> Control:
    if offset := first_year(p):
        return Control(path, dated, unit="", offset=offset, **more)
    return Control(path, undated, unit=_("years"), **more)


def goal_controls(case: RiskCase) -> list[Control]:
    """“We want …”, and as much as finishes that sentence."""
    p, question = case.parameters, question_of(case)
    aim, unit = (
        Control("aim", fallback=question),
        None if p.unit == "unstated" else unit_name(p.unit),
    )
    horizon = _period(p, "years", _("… up to the year"), _("… over the next"))
    if question == "impact":
        return [aim, horizon, removals_control(case)]
    if p.goal == "last":
        floor = Control("threshold", _("… without falling below"), unit=unit)
        if question == "last":
            return [aim, floor, horizon]
        return [aim, replace(floor, slider=_up_to(p, 1)), horizon, removals_control(case)]
    label = _("… to at least") if p.goal == "reach" else _("… to at most")
    count = Control(
        "goal_number", label, unit=unit, slider=_up_to(p, 5 if p.goal == "reach" else 1)
    )
    years = Slider(min(1, p.years), p.years, 1 if p.years > 1 else p.time_step)
    date = _period(
        p, "goal_year", _("… by the year"), _("… within"), slider=years, fallback=p.years
    )
    if p.goal == "reach" and p.goal_year is None:  # It is the horizon, and costs end there too.
        date = _period(p, "years", _("… by the year"), _("… within"))
    return [aim, count, date, *([removals_control(case)] if p.goal == "reduce" else [])]


def _on_choosing(p: Risk, question: Question) -> dict[str, Any]:
    """What works against the new goal is switched off, or set aside with its settings. Her
    own numbers stay wherever they suit it."""
    goal = question if question in _FIRST_GOALS else "last"
    values: dict[str, Any] = {"goal": goal}
    if question == "last" or (question, p.goal) == ("reach", "reduce"):
        values[REMOVALS.key] = 0
    if (p.goal == "reduce") != (goal == "reduce"):
        helpful = [key for key in p.possible_actions if key in p.kinds and not p.kinds[key].reduces]
        values |= {"set_aside": helpful if goal == "reduce" else [], FEWER_BIRTHS.key: 0}
    if question in _FIRST_REMOVALS and not values.get(REMOVALS.key, p.removing.size):
        values[REMOVALS.key] = share_of_those_present(p, _FIRST_REMOVALS[question])
    if goal not in ("last", p.goal):
        times, years = _FIRST_GOALS[goal]
        year = min(calendar_of(p).earliest_start + years, p.years)
        rises = (p.goal_number or 0) > (present_number(p) or UNKNOWN_NUMBER)
        if p.goal_number is None or rises != (goal == "reach") or (p.goal_year or 0) > p.years:
            values |= {"goal_number": share_of_those_present(p, times), "goal_year": year}
    return values


def implied_by_the_goal(case: RiskCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    p, question, years = case.parameters, changes.get("aim"), changes.get("years")
    implied = _on_choosing(p, question) if question and question in get_args(Question) else {}
    if "goal" in changes:
        implied["aim"] = None
    if isinstance(years, int | float) and years < (implied.get("goal_year", p.goal_year) or 0):
        implied["goal_year"] = None  # It follows the horizon, as far as that comes forward.
    return implied


def implied_by_the_ages(case: RiskCase, changes: Mapping[str, Any]) -> dict[str, Any]:
    """Given all the other changes: `removed_stages` for the ages chosen, in the new stages."""
    is_restaged = "removed_stages" in changes or "mature" in changes
    ages = changes.get("removed", case.display.removed if is_restaged else None)
    if ages not in AGES:
        return {}
    stages = _stages_of(changed(case, changes).parameters, ages)
    return {"removed_stages": stages if ages != "mature" and any(stages) else None}
