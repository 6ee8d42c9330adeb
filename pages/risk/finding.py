"""What the risk page finds. It speaks of the plan on screen, and names any other."""

from dataclasses import replace

from components.finding import COLLAPSE, Breeders, Claim, Direction, Finding, Kind
from components.money import priced
from components.own_population import Caveat, examples_left
from components.quantities import Amount, Count, Quantity
from components.uncertainty import agreement_of, estimate_of, spread_of
from components.wording import Course, outline
from model.choice import Prospect, fits, lead_of
from model.costs import cost_of
from model.falls import GRAVE_FALL
from model.goals import NEVER_LOST, prospect_of
from model.language import N_
from model.risk.against_counts import rests_on_rates_alone
from model.risk.budget import best_within, better_than_taken, plan_taking
from model.risk.environment import environment_of, has_bad_years
from model.risk.parameters import Risk
from model.risk.ranking import prospect_of_plan
from model.risk.simulation import is_tested_late
from model.risk.start import has_head_count, has_only_examples, is_density
from pages.risk import goal_claims, small_groups, what_helps
from pages.risk.evidence import against, counted_trend, lack_of_room, later_fall, none_found
from pages.risk.names import RiskCase, adults, horizon, loss_of, named, plan_name, risk_share
from pages.risk.what_helps import Budget, Helps, best_action, best_buy, gain_from


class Found(Kind):
    ONLY_EXAMPLES = N_("There is no answer yet: these facts are only examples.")
    NEEDS_A_NUMBER = N_("Enter the “Present number”: the risk depends on how many start out.")
    INDEX = N_("An index gives no risk, which depends on how many animals there are.")
    NO_BIRTHS = N_("This matrix has no births, so its futures only show the animals dying off.")
    NO_DAUGHTERS = N_("With these facts no daughter reaches her first birthday.")
    LOST_ALREADY = N_("The population starts below {least}, so it counts as lost already.")
    NONE_AT_ALL = N_("There are none at the start, so the population counts as lost already.")

    RISK = N_("The risk of {loss} {when} is {risk}.")
    RISK_WITH_PLAN = N_("With this plan, the risk of {loss} {when} is {risk}.")
    PLAN_CUTS = N_("This plan cuts the risk of {loss} from {before} to {risk}.")
    LOW_BUT_FALLS = N_("The risk of {loss} {when} is {risk}, but a large fall lies ahead.")
    CUT_BUT_FALLS = N_("This plan cuts the risk of {loss} to {risk}, but a large fall remains.")

    WITH_THIS_PLAN = N_("With the plan shown, {who} typically go from {first} to {last} {when}.")
    THE_RISK = N_("the risk")
    THIS_PLANS_CHANCE = N_("the shown plan's chance")
    THIS_PLANS_RISK = N_("the shown plan's risk")


class Prompt(Kind):
    SET_THE_FACTS = N_("Set yours under “More on your species”, and the present number.")
    CHOOSE_A_UNIT = N_(
        "Choose another unit under “What you count”, and enter the “Present number”."
    )
    ROUGH = N_("This is a rough figure from {runs} simulations.")
    RANKING = N_("Ranking the actions…")
    SET_BAD_YEARS = N_("Set “Good and bad years” before you rely on this.")
    TRY_ACTIONS = N_("To see what would help, press “Try some usual actions” below.")


class Assumed(Kind):
    STAND_INS = N_("These futures start from stand-in numbers, so only their direction counts.")
    FROM_LAST_RELEASE = N_(
        "They start below the threshold, so loss counts from the last release on."
    )
    RELEASES_GO_ON = N_("This assumes releases every year to the end.")
    NO_BAD_YEARS = N_("Every year is alike, which understates the risk.")
    NO_GOOD_YEARS = N_("Every year is alike: set “Good and bad years”, or the goal looks too sure.")
    FROM_THE_RATES = N_("The risk rests on survival and births, not on the trend of the counts.")


def _breeders(case: RiskCase) -> Breeders:
    p, mature = case.parameters, case.series["mature"]
    return Breeders(
        name=adults(p),
        first=float(mature[0]),
        last=float(mature[-1]),
        when=horizon(p),
        long_run=case.results.long_run_mature,
        whole=p.unit != "index" and (p.demographic or not is_density(p)),
        lowest=float(mature.min()),
        spread=spread_of(case),
        are_too_many=p.goal == "reduce",
    )


def why_no_risk(p: Risk) -> Finding | None:
    """Why there is no risk to give, and what to do about it. None where there is one."""
    if has_only_examples(p):
        claim, prompt = Claim(Found.ONLY_EXAMPLES), Claim(Prompt.SET_THE_FACTS)
    elif p.unit == "index":
        claim, prompt = Claim(Found.INDEX), Claim(Prompt.CHOOSE_A_UNIT)
    elif not has_head_count(p):
        return Finding(claim=Claim(Found.NEEDS_A_NUMBER), direction="unanswered")
    else:
        return None
    return Finding(claim=claim, direction="unanswered", prompt=prompt)


def _lost_anyway(case: RiskCase) -> Claim | None:
    p = case.parameters
    if p.goal == "reduce":
        return None
    if not environment_of(p).mean.births.any():
        return Claim(Found.NO_DAUGHTERS if p.life_history else Found.NO_BIRTHS)
    if case.series["risk"][0] < 1 or p.unit == "index":
        return None
    if not p.threshold:
        return Claim(Found.NONE_AT_ALL)
    return Claim(Found.LOST_ALREADY, least=Amount(p.threshold, 9))


def _risk(case: RiskCase, breeders: Breeders, own: Prospect | None) -> Claim:
    p, risk = case.parameters, case.results.extinction_risk
    figures: dict[str, Quantity] = {"loss": loss_of(p), "risk": risk_share(risk)}
    nothing = case.results.futures.get(())
    cuts = own and nothing and lead_of(own, prospect_of(nothing)) == "chance"
    if NEVER_LOST.is_met(risk) and breeders.fall >= GRAVE_FALL:
        return Claim(Found.CUT_BUT_FALLS if cuts else Found.LOW_BUT_FALLS, **figures)
    if cuts and nothing:
        return Claim(Found.PLAN_CUTS, before=risk_share(nothing.share_lost), **figures)
    return Claim(Found.RISK_WITH_PLAN if p.actions else Found.RISK, **figures)


def _direction(case: RiskCase, breeders: Breeders) -> Direction:
    risk, runs_out = case.results.extinction_risk, case.results.room_runs_out is not None
    if NEVER_LOST.is_far_off(risk) or breeders.fall >= COLLAPSE:
        return "missed"
    if not NEVER_LOST.is_met(risk) or breeders.fall >= GRAVE_FALL or runs_out:
        return "short"
    return "met" if has_bad_years(case.parameters) else "unsettled"


def _what_helps(case: RiskCase, claim: Claim, own: Prospect | None) -> Claim | None:
    p, results = case.parameters, case.results
    if p.budget is not None and p.possible_actions and results.plans:
        return best_buy(case, results.plans)
    helps = best_action(case)
    if not (helps and own and helps.kind is Helps.GAIN and claim.kind is Found.PLAN_CUTS):
        return helps
    # The headline has given this one action's risk, so its numbers are what is left to tell.
    nothing = prospect_of(results.futures[()])
    if not lead_of(Prospect(last=own.last), Prospect(last=nothing.last + 1)):
        return None
    return Claim(Helps.WITHOUT, actions=named(p, p.actions), left=Count(nothing.last))


def _prompt(case: RiskCase) -> Claim | None:
    p = case.parameters
    if case.rough:
        return Claim(Prompt.ROUGH, runs=Count(case.results.runs))
    if case.draft and p.actions:
        return Claim(Prompt.RANKING)
    if p.budget is not None and p.possible_actions and not (case.draft or case.results.plans):
        return Claim(Budget.TOO_MANY)
    # Those who come with facts come for the actions, and the lack of bad years is said beside it.
    if not (has_bad_years(p) or p.life_history):
        return Claim(Prompt.SET_BAD_YEARS)
    return None if p.possible_actions or p.species else Claim(Prompt.TRY_ACTIONS)


def no_bad_years(p: Risk) -> Claim:
    return Claim(Assumed.NO_BAD_YEARS if p.goal == "last" else Assumed.NO_GOOD_YEARS)


def _hinge(case: RiskCase) -> Claim | None:
    p = case.parameters
    if examples_left(p.life_history):
        return Claim(Caveat.EXAMPLES)
    if case.results.plans_covered == "shortlist":
        return Claim(Budget.SHORTLIST)
    if is_tested_late(p):
        return Claim(Assumed.FROM_LAST_RELEASE)
    if any(start < p.years <= end for start, end in map(p.period_of, p.releasing)):
        return Claim(Assumed.RELEASES_GO_ON)
    if not has_bad_years(p):
        return no_bad_years(p)
    return Claim(Assumed.FROM_THE_RATES) if rests_on_rates_alone(p) else small_groups.pointer(p)


def _over_budget(case: RiskCase, found: Finding, budget: float) -> Finding:
    """The headline turns to what the budget does buy, and so the rest says which plan is meant."""
    p, plans, money = case.parameters, case.results.plans, priced(case, budget)
    action, cost = None, priced(case, cost_of(p, p.actions))
    if not plans:
        claim = Claim(Budget.BROKEN, cost=cost, budget=money)
    elif (best := best_within(plans, budget)).actions:
        claim = Claim(Budget.BUYS, cost=cost, budget=money, actions=named(p, best.actions))
        action = gain_from(case, best.actions, best.prospect, plan_taking(plans, ()).prospect)
    else:
        claim = Claim(Budget.BUYS_NOTHING, cost=cost, budget=money)
        action = what_helps.why_nothing_is_bought(case, plans)
    return replace(
        found,
        claim=claim,
        direction="missed" if found.direction == "missed" else "short",
        course=Claim(Found.WITH_THIS_PLAN),
        action=action,
        measure=Found.THIS_PLANS_CHANCE if p.has_goal else Found.THIS_PLANS_RISK,
        agreement=1,
    )


def _of_the_risk(
    case: RiskCase, breeders: Breeders, own: Prospect | None, room: Claim | None
) -> Finding:
    p, claim, prompt = case.parameters, _risk(case, breeders, own), _prompt(case)
    is_on_the_fall = claim.kind in (Found.LOW_BUT_FALLS, Found.CUT_BUT_FALLS)
    found = Finding(
        claim=claim,
        direction=_direction(case, breeders),
        breeders=breeders,
        prompt=prompt,
        measure=Found.THE_RISK,
        estimate=estimate_of(case, risk_share(case.results.extinction_risk)),
        # The ranges are tried on the risk's side of 5%, which says nothing of a fall.
        agreement=1 if is_on_the_fall else agreement_of(case),
        hinges_on=room if room and not case.draft else _hinge(case),
    )
    if p.budget is not None and not fits(cost_of(p, p.actions), p.budget):
        return _over_budget(case, found, p.budget)
    happens = outline(found).happens
    if claim.kind is Found.PLAN_CUTS and happens and happens.kind is Course.FALL:
        found = replace(found, course=Claim(Course.STILL_FALL))
    if case.draft or (prompt and prompt.kind is Budget.TOO_MANY):
        return found
    action = _what_helps(case, claim, own) or room
    tells_of_room = action and (action is room or action.kind is Helps.IF_LOSS_STOPS)
    hinge = _hinge(case) if tells_of_room else found.hinges_on
    return replace(found, action=action, hinges_on=hinge)


def _of_the_goal(case: RiskCase, breeders: Breeders, room: Claim | None) -> Finding:
    p, answer = case.parameters, goal_claims.answer_to(case)
    lacking, plans = goal_claims.still_lacking(case), case.results.plans
    prompt = _prompt(case) if case.rough or not (lacking or p.removing.size) else lacking
    is_impact = answer.claim.kind in goal_claims.OF_AN_IMPACT
    found = Finding(
        claim=answer.claim,
        direction=goal_claims.direction_of(case),
        breeders=breeders,
        course=answer.course,
        action=answer.action,
        prompt=None if goal_claims.is_met(case) and not case.draft and not lacking else prompt,
        measure=goal_claims.Goal.THE_CHANCE,
        estimate=None if is_impact else estimate_of(case, goal_claims.chance_of(case)),
        agreement=1 if is_impact else agreement_of(case),
        hinges_on=room or answer.hinge or _hinge(case),
    )
    if is_impact and found.falls_gravely and found.direction == "unsettled":
        found = replace(found, direction="short")
    if p.budget is not None and not fits(cost_of(p, p.actions), p.budget):
        return _over_budget(case, found, p.budget)
    if p.budget is not None and p.possible_actions and plans and not is_impact:
        return replace(found, action=best_buy(case, plans))
    return found


def finding(case: RiskCase) -> Finding:
    p = case.parameters
    unanswered, trend = why_no_risk(p), counted_trend(p)
    if unanswered and has_only_examples(p):
        return replace(unanswered, course=trend, against=none_found(p))
    breeders, futures, later = _breeders(case), case.results.futures, []
    prospect = prospect_of_plan(p, futures) if futures and not unanswered else None
    better = None if unanswered else better_than_taken(p, case.results.plans)
    if claim := _lost_anyway(case):
        found = Finding(claim=claim, direction="missed", breeders=breeders)
    elif unanswered:
        stand_ins = None if p.unit == "index" else Claim(Assumed.STAND_INS)
        found = replace(unanswered, breeders=breeders, hinges_on=stand_ins)
    else:
        room = lack_of_room(p) or (None if better is None else lack_of_room(p, better))
        found = (
            _of_the_goal(case, breeders, room)
            if p.has_goal
            else _of_the_risk(case, breeders, prospect, room)
        )
        happens = outline(found).happens
        is_told = happens and happens.kind is Course.LOWER_LATER
        later = [room, None if is_told else later_fall(case)]
    background = [claim for claim in (trend, *later) if claim]
    if better is not None:
        to_take_it = {"set_aside": p.left_out_of(better)}
        found = replace(found, recommended=(plan_name(p, better), to_take_it))
    return replace(found, against=against(case), prospect=prospect, background=background)
