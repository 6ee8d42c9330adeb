"""What the sites page finds: whether the goal is met, what limits it, and what would be enough."""

import math
from dataclasses import replace

from components.finding import COLLAPSE, Breeders, Claim, Direction, Finding, Kind
from components.money import priced
from components.own_population import Caveat, examples_left
from components.quantities import Amount, Count, Name, Quantity, Share
from components.uncertainty import agreement_of, estimate_of, spread_of
from model.choice import fits
from model.falls import GRAVE_FALL
from model.goals import LOW_RISK, is_sure_enough, prospect_of, wilson_interval
from model.language import N_, _
from model.sites import (
    DIVERSITY_AIM,
    Enough,
    Giver,
    Sites,
    best_growth,
    chief_limits,
    goes_on_to_the_end,
    is_clearly_above,
    made_in_part,
    move_name,
)
from pages.sites import names
from pages.sites.names import SitesCase, measure, measured
from pages.sites.runs import advice

_FAR_OFF = 0.15
"""A chance this far below what is asked for is no near miss."""


class Found(Kind):
    ONLY_EXAMPLES = N_("There is no answer yet: these facts are only examples.")
    NEEDS_SITES = N_("There is no answer yet: the risk depends on how many are at each site.")
    TOO_LARGE = N_("Your population is too large to follow animal by animal.")
    NOBODY = N_("There is no population yet: it takes both females and males.")

    LASTS = N_("The goal is {probably} met: the risk of dying out {when} is {value}.")
    MAY_NOT_LAST = N_("The goal is {probably} missed: the risk of dying out {when} is {value}.")
    REACHED = N_("The goal is {probably} met: its chance is {value}, and {asked} is asked for.")
    NOT_REACHED = N_("The goal is {probably} missed: its chance is {value}, not {asked}.")
    BUT_INBRED = N_(
        "The goal is {probably} met ({measure} is {value}), but gene diversity ends at {diversity}."
    )
    BUT_HARMS = N_(
        "The goal is {probably} met ({measure} is {value}), but the moves endanger {site}."
    )
    BUT_FALLS = N_("The goal is {probably} met ({measure} is {value}), but numbers fall far.")
    BUT_DWINDLES = N_(
        "The goal is {probably} met ({measure} is {value}), but by then deaths outrun births."
    )
    OVER_BUDGET = N_("This plan costs {cost}, and the budget of {budget} pays for {share} of it.")

    THE_RISK = N_("the risk")
    THE_CHANCE = N_("the goal's chance")


class Limited(Kind):
    BY = N_("{limit} limits them most: without it, {measure} would be {value}.")
    AND_FALL = N_(
        "{limit} limits them most: {who} go from {first} to {last}, against {free} without it."
    )
    AND_SHORT = N_("{who} go from {first} to {last}; without {limit}, {measure} would be {value}.")
    ALIKE = N_("{who} go from {first} to {last}; {limit} and {second} weigh about equally.")
    BY_THE_RATES = N_(
        "Deaths outrun births even without inbreeding: {who} go from {first} to {last}."
    )
    BY_NONE = N_("{who} go from {first} to {last}; no single limit stands out as the cause.")
    FULL = N_("{who} go from {first} to {last} {when}, and so fill their room.")
    WEAK_SITE = N_("{who} go from {first} to {last} in all, but the risk at {site} is {risk}.")
    AS_PLANNED = N_(
        "With the whole plan, {measure} is {value}, and {who} go from {first} to {last}."
    )


class Helps(Kind):
    ENOUGH = N_("{doing} would be enough.")
    KEEPS = N_("{doing} would keep gene diversity above {aim}.")
    NO_MOVES = N_("With no moves between sites, {measure} would be {value}, which meets the goal.")
    FEWER = N_("{doing} would also meet the goal and keep diversity.")
    SPARE = N_("To spare {site}, move fewer animals, or later, or less often.")
    TOO_DEAR = N_("{doing} would do, but the plan would cost {cost}.")
    NOT_ENOUGH = N_("Even {doing} would not be enough.")
    DOES_NOT_KEEP = N_("Even {doing} would not keep it above {aim}.")
    AFFORDABLE = N_(
        "With the {count} animals that the budget pays for, {measure} would be {value}."
    )


class Gives(Kind):
    HARM = N_(
        "The moves raise the risk of losing {site}, which gives animals, from {before} to {after}."
    )
    COST = N_(
        "{site} gives animals, and averages {after} adults at the end, against {before} otherwise."
    )


class Prompt(Kind):
    SET_THE_FACTS = N_("Set yours under “Your species”, and enter your sites below.")
    ENTER_SITES = N_("Enter your sites and their numbers in the table below.")
    USE_RISK = N_("Use “Extinction risk” for the whole, or enter one small part of it below.")
    ADD_SOME = N_("Enter them under “Sites” below, or plan a release.")
    ROUGH = N_("This is a rough figure from {runs} simulations.")
    SEARCHING = N_("Finding what limits them, and what would be enough…")


class Assumed(Kind):
    ONE_SITE = N_("Assumed: one site, with {group}. Enter your sites below.")
    ONE_ROOM = N_("Assumed: one site, with {group} and room for {room}. Enter your sites below.")
    IN_PART = N_("{move} cannot be made as planned: too few adults are there.")
    RELEASES_GO_ON = N_("This assumes that releases go on to the end.")
    USUAL_HARM = N_("The harm of inbreeding is a usual value, and not this species' own.")
    NO_BAD_YEARS = N_("Every year is alike, which understates the risk.")


def no_answer(case: SitesCase) -> Finding | None:
    """Why there is none, and what to do about it. None where there is one."""
    if case.display.stand_in == "large":
        claim, prompt = Found.TOO_LARGE, Prompt.USE_RISK
    elif case.parameters.life_history.only_examples:
        claim, prompt = Found.ONLY_EXAMPLES, Prompt.SET_THE_FACTS
    elif case.display.stand_in == "number":
        claim, prompt = Found.NEEDS_SITES, Prompt.ENTER_SITES
    else:
        return None
    return Finding(claim=Claim(claim), direction="unanswered", prompt=Claim(prompt))


def _breeders(case: SitesCase) -> Breeders:
    p, typical = case.parameters, case.series["quantile_50"]
    dwindles = best_growth(p, case.results.inbreeding or 0) < 1 and not goes_on_to_the_end(p)
    return Breeders(
        name=_("adults"),
        first=float(typical[0]),
        last=float(typical[-1]),
        when=names.after(p, p.years),
        long_run=0 if dwindles else None,
        lowest=float(typical.min()),
        spread=spread_of(case),
        are_too_many=p.goal == "reduce",
    )


def _figures(p: Sites, goal_chance: float, runs: int = 1000) -> dict[str, Quantity]:
    return {"measure": measure(p).name, "value": measured(p, goal_chance, runs)}


def _headline(case: SitesCase, breeders: Breeders) -> tuple[Claim, Direction]:
    p, results = case.parameters, case.results
    chance, diversity = results.goal_chance, results.gene_diversity or 0
    figures = _figures(p, chance, results.runs) | {"asked": Share(p.goal_certainty, 3)}
    if not is_sure_enough(chance, p.goal_certainty):
        collapses = breeders.fall_to(breeders.last) >= COLLAPSE and p.goal != "reduce"
        is_far_off = chance <= p.goal_certainty - _FAR_OFF or collapses
        claim = Claim(Found.MAY_NOT_LAST if p.goal == "last" else Found.NOT_REACHED, **figures)
        return claim, "missed" if is_far_off else "short"
    if p.goal != "reduce":
        if giver := endangered(case):
            return Claim(Found.BUT_HARMS, **figures, site=names.site_name(giver.name)), "short"
        if diversity < DIVERSITY_AIM:
            inbred = Claim(Found.BUT_INBRED, **figures, diversity=names.diversity_share(diversity))
            return inbred, "short"
        if breeders.fall_to(breeders.last) >= GRAVE_FALL:
            return Claim(Found.BUT_FALLS, **figures), "short"
        if breeders.long_run == 0:
            return Claim(Found.BUT_DWINDLES, **figures), "short"
    claim = Claim(Found.LASTS if p.goal == "last" else Found.REACHED, **figures)
    return claim, "met" if p.has_bad_years else "unsettled"


def what_limits(case: SitesCase, *, with_numbers: bool) -> Claim | None:
    """None where the goal is met, or no limit could be tried."""
    p, results = case.parameters, case.results
    if not results.limits:
        return None
    chief = chief_limits(results.limits, results.goal_chance)
    would_do = chief and is_sure_enough(chief[0].goal_chance, p.goal_certainty)
    if not would_do and best_growth(p.model_copy(update={"catastrophe_odds": 0})) < 1:
        return Claim(Limited.BY_THE_RATES)
    if not chief:
        return Claim(Limited.BY_NONE)
    limit, *others = (Name(names.limit_name(each.limit)) for each in chief)
    if others:
        return Claim(Limited.ALIKE, limit=limit, second=others[0])
    if with_numbers and p.goal != "last":
        return Claim(Limited.AND_SHORT, limit=limit, **_figures(p, chief[0].goal_chance))
    if with_numbers:
        return Claim(Limited.AND_FALL, limit=limit, free=Count(chief[0].adults))
    return Claim(Limited.BY, limit=limit, **_figures(p, chief[0].goal_chance))


def what_would_do(case: SitesCase, enough: Enough | None) -> Claim | None:
    """None where her own releases are the least already."""
    p, results = case.parameters, case.results
    unmoved = results.goal_chance_without_giving or 0
    is_worse = is_clearly_above(unmoved, results.goal_chance, results.runs)
    if is_worse and results.goal_chance < p.goal_certainty <= unmoved:
        return Claim(Helps.NO_MOVES, **_figures(p, unmoved))
    if (giver := endangered(case)) and is_sure_enough(results.goal_chance, p.goal_certainty):
        return Claim(Helps.SPARE, site=names.site_name(giver.name))
    if enough is None or enough.moves == p.moves:
        return None
    figures: dict[str, Quantity] = {"doing": names.doing(p, enough), "aim": Share(DIVERSITY_AIM)}
    for_the_goal, plan = enough.purpose == "goal", p.with_moves(list(enough.moves))
    if not enough.is_enough:
        return Claim(Helps.NOT_ENOUGH if for_the_goal else Helps.DOES_NOT_KEEP, **figures)
    if not fits(plan.cost, p.budget):
        briefly = names.doing(p, enough, where=False)
        return Claim(Helps.TOO_DEAR, doing=briefly, cost=priced(case, plan.cost))
    if sum(map(plan.moved, plan.moves)) < sum(map(p.moved, p.moves)):
        return Claim(Helps.FEWER, **figures)
    return Claim(Helps.ENOUGH if for_the_goal else Helps.KEEPS, **figures)


def hardest_hit(case: SitesCase) -> Giver | None:
    """Of the sites that give animals, the one whose risk rises most."""
    givers = case.results.givers
    return max(givers, key=lambda own: own.extinction_risk - own.risk_without_giving, default=None)


def endangered(case: SitesCase) -> Giver | None:
    """The `hardest_hit`, if giving clearly raises its risk, and to one that is not low."""
    giver = hardest_hit(case)
    is_harmed = giver and cost_to(giver).kind is Gives.HARM and giver.extinction_risk > LOW_RISK
    return giver if is_harmed else None


def _remark(case: SitesCase, breeders: Breeders) -> Claim | None:
    """Where the goal is met: what the whole's risk hides, or else that the room is full."""
    p, giver = case.parameters, hardest_hit(case)
    risk, site = names.weakest(p, (own.extinction_risk for own in case.results.sites))
    if p.goal == "reduce" or not is_sure_enough(case.results.goal_chance, p.goal_certainty):
        return None
    if risk > 1 - p.goal_certainty and p.sites[1:] and not endangered(case):
        return Claim(Limited.WEAK_SITE, site=names.site_name(site), risk=names.share(risk))
    if giver and not endangered(case):
        return cost_to(giver)
    room = sum(math.inf if site.room is None else site.room for site in p.sites)
    return Claim(Limited.FULL) if breeders.last >= room else None


def cost_to(giver: Giver) -> Claim:
    site, risks = names.site_name(giver.name), (giver.extinction_risk, giver.risk_without_giving)
    if is_clearly_above(*risks, giver.runs):
        after, before = map(names.share, risks)
        return Claim(Gives.HARM, site=site, before=before, after=after)
    adults = (Count(round(each)) for each in (giver.adults, giver.adults_without_giving))
    return Claim(Gives.COST, site=site, **dict(zip(("after", "before"), adults, strict=True)))


def has_usual_harm(p: Sites) -> bool:
    return bool(p.lethal_equivalents == Sites.model_fields["lethal_equivalents"].default)


def _hinge(case: SitesCase) -> Claim | None:
    p, stand_in = case.parameters, case.display.stand_in
    if stand_in in ("room", "site"):
        kind = Assumed.ONE_ROOM if stand_in == "room" else Assumed.ONE_SITE
        group = Name(names.group_of(p.sites[0]))
        return Claim(kind, group=group, room=Amount(p.sites[0].room or 0, 9))
    if not case.rough and (short := made_in_part(p, case.results.futures)):
        return Claim(Assumed.IN_PART, move=Name(move_name(short[0]), quoted=True, most_words=8))
    if examples_left(p.life_history):
        return Claim(Caveat.EXAMPLES)
    if goes_on_to_the_end(p):
        return Claim(Assumed.RELEASES_GO_ON)
    if not p.has_bad_years:
        return Claim(Assumed.NO_BAD_YEARS)
    chief = chief_limits(case.results.limits or [], case.results.goal_chance)
    is_decisive = any(each.limit == "inbreeding" for each in chief)
    return Claim(Assumed.USUAL_HARM) if is_decisive and has_usual_harm(p) else None


def _prompt(case: SitesCase) -> Claim | None:
    if case.rough:
        return Claim(Prompt.ROUGH, runs=Count(case.results.runs))
    return Claim(Prompt.SEARCHING) if case.draft else None


def _over_budget(case: SitesCase, found: Finding, budget: float) -> Finding:
    """The headline turns to what the budget does buy, and so the rest says which plan is meant."""
    p, bought = case.parameters, case.results.within_budget
    sums = {"cost": priced(case, p.cost), "budget": priced(case, budget)}
    action = None
    if bought:
        figures = _figures(p, bought.goal_chance)
        action = Claim(Helps.AFFORDABLE, count=Count(bought.animals, 9), **figures)
    return replace(
        found,
        claim=Claim(Found.OVER_BUDGET, **sums, share=Share(budget / p.cost)),
        direction="missed" if found.direction == "missed" else "short",
        course=Claim(Limited.AS_PLANNED, **_figures(p, case.results.goal_chance)),
        action=action,
    )


def finding(case: SitesCase) -> Finding:
    p, results = case.parameters, case.results
    if unanswered := no_answer(case):
        return unanswered
    action = what_would_do(case, advice(case))
    if p.starts_empty and not p.releases:
        prompt = Claim(Prompt.ADD_SOME)
        return Finding(
            claim=Claim(Found.NOBODY), direction="unanswered", action=action, prompt=prompt
        )
    breeders, giver = _breeders(case), hardest_hit(case)
    claim, direction = _headline(case, breeders)
    given = cost_to(giver) if giver else None
    low, high = wilson_interval(results.goal_chance, results.runs)
    found = Finding(
        claim=claim,
        direction=direction,
        breeders=breeders,
        course=what_limits(case, with_numbers=breeders.fall >= GRAVE_FALL)
        or _remark(case, breeders),
        action=action,
        prompt=_prompt(case),
        measure=Found.THE_RISK if p.goal == "last" else Found.THE_CHANCE,
        estimate=estimate_of(case, measured(p, results.goal_chance, results.runs)),
        agreement=agreement_of(case),
        narrow=bool(low < p.goal_certainty < high) and not case.rough,
        against=given if endangered(case) else None,
        hinges_on=_hinge(case),
        prospect=replace(prospect_of(results.futures), goal=_goal_of(p)),
        background=[given] if given else [],
    )
    is_over = p.budget is not None and not fits(p.cost, p.budget)
    return _over_budget(case, found, p.budget or 0) if is_over else found


def _goal_of(p: Sites) -> tuple[float | None, int] | None:
    return None if p.goal == "last" else (p.goal_number, p.goal_step)
