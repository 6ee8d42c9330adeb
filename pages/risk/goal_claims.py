"""What is claimed of a goal: whether it is met and, in animals a year, what would meet it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from components.finding import Claim, Direction, Kind
from components.quantities import Amount, Count, Name, Quantity, Share
from model.goals import is_sure_enough
from model.language import N_, _
from model.risk import UNLIMITED, Impact, crowding_strength
from model.risk.actions import REMOVALS
from model.risk.environment import environment_of
from model.risk.parameters import Risk
from model.risk.threats import ceiling_at
from pages.risk.names import RiskCase, action_name, goal_phrase, question_of, risk_share

_NEARLY = 0.15
"""A chance that is short of the certainty by less than this is a near miss."""
_SOARING = 2


class Goal(Kind):
    CHANCE = N_("The chance of meeting the goal of {goal} is {chance}.")
    MET = N_("The goal of {goal} is {probably} met, with a chance of {chance}.")
    MISSED = N_("The goal of {goal} is {probably} missed: its chance is {chance}, not {asked}.")
    NO_ROOM = N_("The goal of {goal} is out of reach: there is room for only {room}.")

    WITHIN = N_(
        "Removing {count} a year {probably} meets the goal of {goal}; the limit is {limit}."
    )
    TOO_MANY = N_(
        "Removing {count} a year {probably} misses the goal of {goal}; the limit is {limit}."
    )
    NO_LIMIT = N_("These removals cannot defeat the goal of {goal}, however many they are.")
    NONE_SPARE = N_(
        "None can be spared: the goal of {goal} is {probably} missed even without removals."
    )
    IMPACT = N_("{count} deaths a year leave {share} fewer {who} {when} than without them.")
    WIPES_OUT = N_("{count} deaths a year leave almost no {who} {when}.")
    LOST_ANYWAY = N_("Most futures have no {who} left {when}, even without these deaths.")

    DOES_IT = N_("{action} at {size} {probably} meets the goal of {goal}; {enough} would do.")
    NOT_NEEDED = N_("The goal of {goal} is {probably} met, and would be without {action}.")
    TOO_LITTLE = N_("{action} at {size} {probably} misses the goal of {goal}: it takes {enough}.")
    JUST_DOES_IT = N_("{action} at {size} {probably} just meets the goal of {goal}.")
    CANNOT = N_("{action} alone {probably} cannot meet the goal of {goal}, at any size.")
    CANNOT_REACH = N_(
        "{action} alone {probably} misses the goal of {goal}, even if it reaches all."
    )

    THE_CHANCE = N_("the goal's chance")


OF_AN_IMPACT = (Goal.IMPACT, Goal.WIPES_OUT, Goal.LOST_ANYWAY)


class Means(Kind):
    RATIOS = N_("That is a size ratio of {size}, and a growth ratio of {growth}.")
    FEWER = N_("That leaves {share} fewer than without: size ratio {size}, growth ratio {growth}.")
    CROWDING_HIDES = N_("Crowding hides part of it: with unlimited room, {share} fewer.")
    WITH_AND_WITHOUT = N_(
        "From {first}, they typically number {last} {when} with the removals, and {spared} without."
    )
    AT_THE_LIMIT = N_("The limit allows for bad years. With it, {left} typically remain {when}.")
    NO_CEILING = N_(
        "Nothing limits their growth, so the quota looks too safe: see “The start, and room”."
    )
    UNRANGED = N_("These ratios leave out your ranges: see “The impact of the removals”.")
    AS_SET = N_("As set, its chance is {chance}, and {asked} is asked for.")
    NO_FLOOR = N_("That limit only just avoids dying out. Set the number not to fall below.")
    UPKEEP = N_("After that, about {count} a year must be removed to hold them there.")
    THEN_UPKEEP = N_("After a cull that is enough, about {count} a year would hold them there.")
    MORE_OF_EITHER = N_("Raising {action} to {enough} would meet it, or {other} to {its}.")
    MORE_OF_ONE = N_("Raising {action} to {enough} would meet it; more of {other} would not.")
    MORE_OF_NEITHER = N_("Neither more of {action} nor more of {other} would meet it.")
    ALONE_EITHER = N_("Alone, {action} would meet it at {enough}, or {other} at {its}.")
    ALONE_ONLY = N_("Alone, {action} would meet it at {enough}; {other} could not.")
    NEITHER = N_("Neither {action} nor {other} could meet it alone.")
    SEARCHING = N_("Searching for the answer in animals a year…")
    TOO_LARGE = N_("To find how many a year, simulate fewer futures or fewer years.")


class Answer(NamedTuple):
    claim: Claim
    course: Claim | None = None
    action: Claim | None = None
    hinge: Claim | None = None


@dataclass(frozen=True)
class Yearly(Amount):
    def __str__(self) -> str:
        return _("{count} a year", count=Amount(self.value, 9))


@dataclass(frozen=True)
class Reached(Share):
    def __str__(self) -> str:
        return _("{share} coverage", share=Share(self.value, 3))


def size_of(p: Risk, action: str, size: float, *, bare: bool = False) -> Quantity:
    """As its control gives it. A `bare` number lacks its "a year", which the sentence has had."""
    if isinstance(p.action(action).size, bool):
        return Name(_("full strength"))
    if p.size_declared(action).percent:
        return Share(size, 3) if action in p.kinds else Reached(size)
    return Amount(size, 9) if bare else Yearly(size)


def chance_of(case: RiskCase) -> Share:
    """With digits enough to tell it from the certainty that is asked for."""
    chance, asked = case.results.goal_chance or 0, case.parameters.goal_certainty
    return risk_share(chance, 3 if 0 < abs(chance - asked) < 0.01 else 2)


def is_met(case: RiskCase) -> bool:
    return is_sure_enough(case.results.goal_chance or 0, case.parameters.goal_certainty)


def direction_of(case: RiskCase) -> Direction:
    """Whether an impact is bearable is for the regulator to say, so it is never green."""
    if is_met(case):
        return "unsettled" if question_of(case) == "impact" else "met"
    is_near = (case.results.goal_chance or 0) >= case.parameters.goal_certainty - _NEARLY
    return "short" if is_near else "missed"


def ratios_of(impact: Impact) -> dict[str, Quantity]:
    growth = Amount(round(impact.growth_ratio, 4), 5)
    lost = Share(max(0, round(1 - impact.size_ratio, 4)))
    return {"share": lost, "size": Amount(round(impact.size_ratio, 3), 4), "growth": growth}


def _leaves_none(impact: Impact) -> bool:
    return impact.size_ratio < 0.005


def _hidden_impact(impact: Impact) -> Claim | None:
    free = impact.size_ratio_uncrowded
    is_hidden = free is not None and impact.size_ratio - free >= 0.005
    return Claim(Means.CROWDING_HIDES, share=Share(1 - (free or 0))) if is_hidden else None


def _by_its_chance(case: RiskCase) -> Claim:
    p = case.parameters
    figures: dict[str, Quantity] = {"goal": goal_phrase(p), "chance": chance_of(case)}
    if case.rough:
        return Claim(Goal.CHANCE, **figures)
    kind = Goal.MET if is_met(case) else Goal.MISSED
    return Claim(kind, asked=Share(p.goal_certainty, 3), **figures)


def _of_removals(case: RiskCase) -> Answer:
    """Where they are a threat."""
    p, results, impact = case.parameters, case.results, case.results.impact
    figures: dict[str, Quantity] = {"goal": goal_phrase(p), "count": Amount(p.removing.size, 9)}
    hidden = _hidden_impact(impact) if impact else None
    spared = case.series.get("mature_without_removals")
    both = None if spared is None else Claim(Means.WITH_AND_WITHOUT, spared=Count(spared[-1]))
    if impact and question_of(case) == "impact":
        ratios = ratios_of(impact)
        kind = Goal.WIPES_OUT if _leaves_none(impact) else Goal.IMPACT
        kind = Goal.LOST_ANYWAY if spared is not None and not spared[-1] else kind
        claim = Claim(kind, **figures, **ratios)
        hinge = Claim(Means.UNRANGED) if p.ranges else hidden
        return Answer(claim, both, Claim(Means.RATIOS, **ratios), hinge)
    course = (
        Claim(Means.FEWER, **ratios_of(impact)) if impact and not _leaves_none(impact) else both
    )
    if results.enough is None:
        return Answer(_by_its_chance(case), course)
    if (limit := results.removal_limit) is None:
        return Answer(Claim(Goal.NONE_SPARE, **figures), both)
    if limit == UNLIMITED:
        return Answer(Claim(Goal.NO_LIMIT, **figures), course)
    claim = Claim(
        Goal.WITHIN if is_met(case) else Goal.TOO_MANY, limit=Amount(limit, 10), **figures
    )
    left = Claim(Means.AT_THE_LIMIT, left=Count(results.mature_at_the_limit or 0))
    if p.threshold <= 1:
        return Answer(claim, course, left, Claim(Means.NO_FLOOR))
    soars = p.ceiling is None and spared is not None and spared[-1] > _SOARING * spared[0]
    return Answer(claim, course, left, Claim(Means.NO_CEILING) if soars else hidden)


def _named(p: Risk, action: str) -> Name:
    return Name(action_name(p, action), quoted=True, most_words=3)


def _of_one_action(case: RiskCase, action: str, enough: float | None) -> Claim:
    p = case.parameters
    figures: dict[str, Quantity] = {"goal": goal_phrase(p), "action": _named(p, action)}
    if enough == 0:
        return Claim(Goal.NOT_NEEDED, **figures) if is_met(case) else _by_its_chance(case)
    if enough is None:
        return Claim(Goal.CANNOT if action in p.kinds else Goal.CANNOT_REACH, **figures)
    if isinstance(size := p.action(action).size, bool):
        return _by_its_chance(case)
    figures |= {"size": size_of(p, action, size), "enough": size_of(p, action, enough, bare=True)}
    if not is_met(case):
        return Claim(Goal.TOO_LITTLE, **figures)
    return Claim(Goal.DOES_IT if enough < size else Goal.JUST_DOES_IT, **figures)


def _of_two(p: Risk, enough: dict[str, float | None], kinds: Sequence[Means]) -> Claim | None:
    """Of the two that lead. The `kinds` are for neither being enough, for one, and for either."""
    (first, its), (second, other) = sorted(enough.items(), key=lambda each: each[1] is None)
    names = {"action": _named(p, first), "other": _named(p, second)}
    if its is None:
        return Claim(kinds[0], **names)
    if its == 0:
        return None
    if other is None:
        return Claim(kinds[1], enough=size_of(p, first, its), **names)
    return Claim(kinds[2], **names, enough=size_of(p, first, its), its=size_of(p, second, other))


def upkeep_of(case: RiskCase) -> float | None:
    """After the cull as set, or else the least that is enough, if it goes on past the goal."""
    p = case.parameters
    holds = p.removing.period[1] >= p.years and (p.steps - p.goal_step) * p.time_step >= 1
    is_culled = REMOVALS.key in p.actions and p.goal_number
    upkeep = case.results.upkeep if is_met(case) else case.results.upkeep_of_enough
    return upkeep if is_culled and holds else None


def _lack_of_room(p: Risk) -> Claim | None:
    if p.goal != "reach" or p.ceiling is None or crowding_strength(p, environment_of(p)):
        return None
    room = ceiling_at(p.with_only(*p.actions), p.goal_step * p.time_step)
    is_short = p.goal_step and room < (p.goal_number or 0)
    return Claim(Goal.NO_ROOM, goal=goal_phrase(p), room=Count(room)) if is_short else None


def answer_to(case: RiskCase) -> Answer:
    p, enough = case.parameters, case.results.enough
    if p.goal == "last" and p.removing.size:
        return _of_removals(case)
    if not is_met(case) and (no_room := _lack_of_room(p)):
        return Answer(no_room)
    upkeep, kind = upkeep_of(case), Means.UPKEEP if is_met(case) else Means.THEN_UPKEEP
    after = Claim(kind, count=Count(upkeep)) if upkeep and upkeep >= 0.5 else None
    if not enough:
        return Answer(_by_its_chance(case), after)
    if len(enough) == 1:
        claim = _of_one_action(case, *next(iter(enough.items())))
        if claim.kind not in (Goal.TOO_LITTLE, Goal.CANNOT, Goal.CANNOT_REACH):
            return Answer(claim, after)
        as_set = Claim(Means.AS_SET, chance=chance_of(case), asked=Share(p.goal_certainty, 3))
        return Answer(claim, as_set, after)
    if more := case.results.enough_in_the_plan:
        kinds = Means.MORE_OF_NEITHER, Means.MORE_OF_ONE, Means.MORE_OF_EITHER
        return Answer(_by_its_chance(case), after, _of_two(p, more, kinds))
    kinds = Means.NEITHER, Means.ALONE_ONLY, Means.ALONE_EITHER
    return Answer(_by_its_chance(case), after, _of_two(p, enough, kinds))


def still_lacking(case: RiskCase) -> Claim | None:
    """That a search is under way, or was too large."""
    p = case.parameters
    is_due = p.actions or (p.goal == "last" and p.removing.size)
    if case.results.enough is not None or not is_due or question_of(case) == "impact":
        return None
    return Claim(Means.SEARCHING if case.draft else Means.TOO_LARGE)
