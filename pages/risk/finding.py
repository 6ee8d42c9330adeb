"""What the risk page finds. It speaks of the plan on screen, and names any other."""

from dataclasses import replace

from components.doubt import agreement_of, estimate_of, spread_of
from components.finding import COLLAPSE, Breeders, Claim, Direction, Finding, Kind
from components.money import priced
from components.own_population import Caveat, examples_left
from components.quantities import Amount, Count, Quantity
from components.wording import Course, outline
from model.choice import Prospect, fits, lead_of
from model.falls import GRAVE_FALL
from model.language import N_
from model.risk.budget import best_within, choice_of_plan
from model.risk.costs import cost_of, known_cost
from model.risk.doubt import LOW_RISK
from model.risk.loss import first_tested_step
from model.risk.parameters import Risk
from model.risk.ranking import prospect_of
from model.risk.simulation import first_numbers
from model.risk.start import has_head_count, has_only_examples, is_density
from model.risk.years import Years
from pages.risk.dates import early_end, horizon
from pages.risk.evidence import against, counted_trend, none_found
from pages.risk.long_run import lack_of_room, later_fall, room_under
from pages.risk.names import Outlook, adults, loss_of, named, plan_name, risk_share
from pages.risk.what_helps import (
    Budget,
    Helps,
    best_action,
    best_buy,
    gain_from,
    plan_taking,
    why_nothing_is_bought,
)

_HIGH_RISK = 0.2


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
    THIS_PLANS_RISK = N_("the shown plan's risk")


class Prompt(Kind):
    SET_THE_FACTS = N_("Set those that you know for your species, starting with adult survival.")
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
    FROM_THE_RATES = N_("The risk rests on survival and births, not on the trend of the counts.")


def has_bad_years(p: Risk) -> bool:
    years = Years(p)
    return bool(p.catastrophe_odds or years.variation or len(years.cycles) > 1)


def _breeders(case: Outlook) -> Breeders:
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
    )


def _prospect(case: Outlook) -> Prospect | None:
    """As the plan on screen has among the plans. None in a drag."""
    p, futures = case.parameters, case.results.futures
    if not futures:
        return None
    own = prospect_of(futures[tuple(p.actions)], futures[()], len(p.actions))
    return replace(own, cost=known_cost(p, p.actions))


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


def _lost_anyway(case: Outlook) -> Claim | None:
    p = case.parameters
    if not Years(p).mean.births.any():
        return Claim(Found.NO_DAUGHTERS if p.life_history else Found.NO_BIRTHS)
    if case.series["risk"][0] < 1 or p.unit == "index":
        return None
    if not p.threshold:
        return Claim(Found.NONE_AT_ALL)
    return Claim(Found.LOST_ALREADY, least=Amount(p.threshold, 9))


def _risk(case: Outlook, breeders: Breeders, own: Prospect | None) -> Claim:
    p, risk = case.parameters, case.results.extinction_risk
    figures: dict[str, Quantity] = {"loss": loss_of(p), "risk": risk_share(risk)}
    nothing = case.results.futures.get(())
    cuts = own and nothing and lead_of(own, prospect_of(nothing)) == "chance"
    if risk < LOW_RISK and breeders.fall >= GRAVE_FALL:
        return Claim(Found.CUT_BUT_FALLS if cuts else Found.LOW_BUT_FALLS, **figures)
    if cuts and nothing:
        return Claim(Found.PLAN_CUTS, before=risk_share(nothing.share_lost), **figures)
    return Claim(Found.RISK_WITH_PLAN if p.actions else Found.RISK, **figures)


def _direction(case: Outlook, breeders: Breeders) -> Direction:
    risk = case.results.extinction_risk
    if risk >= _HIGH_RISK or breeders.fall >= COLLAPSE:
        return "missed"
    if risk >= LOW_RISK or breeders.fall >= GRAVE_FALL or case.results.room_runs_out is not None:
        return "short"
    return "met" if has_bad_years(case.parameters) else "unsettled"


def _what_helps(case: Outlook, claim: Claim, own: Prospect | None) -> Claim | None:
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


def _prompt(case: Outlook) -> Claim | None:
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


def rests_on_rates_alone(p: Risk) -> bool:
    """Though there are counts: none of the rates was set to match them."""
    return bool(p.counts) and not (p.life_history and p.life_history.matched_to_counts)


def _hinge(p: Risk) -> Claim | None:
    if examples_left(p.life_history):
        return Claim(Caveat.EXAMPLES)
    if "releases" in p.actions:
        years = Years(p)
        if first_tested_step(p, first_numbers(p, years), years.mature):
            return Claim(Assumed.FROM_LAST_RELEASE)
        if early_end(p, "releases") is None and p.releases_year < p.years:
            return Claim(Assumed.RELEASES_GO_ON)
    if not has_bad_years(p):
        return Claim(Assumed.NO_BAD_YEARS)
    return Claim(Assumed.FROM_THE_RATES) if rests_on_rates_alone(p) else None


def _room(case: Outlook) -> Claim | None:
    """That it runs out under the plan on screen or else, by name, under the one recommended."""
    p, plans = case.parameters, case.results.plans
    if room := lack_of_room(p, case.results.room_runs_out):
        return room
    if p.budget is None or not plans:
        return None
    best = choice_of_plan(plans, p.budget).best
    return None if plan_taking(plans, p.actions) in best else room_under(p, best[0].actions)


def _recommended(case: Outlook) -> tuple[str, dict[str, list[str]]] | None:
    """The best plan within the budget, where that is not the one on screen."""
    p, plans = case.parameters, case.results.plans
    if p.budget is None or not plans:
        return None
    best = choice_of_plan(plans, p.budget).best
    if plan_taking(plans, p.actions) in best:
        return None
    left_out = [name for name in p.possible_actions if name not in best[0].actions]
    return plan_name(p, best[0].actions), {"set_aside": left_out}


def _over_budget(case: Outlook, found: Finding, budget: float) -> Finding:
    """The headline turns to what the budget does buy, and so the rest says which plan is meant."""
    p, plans, money = case.parameters, case.results.plans, priced(case, budget)
    action, cost = None, priced(case, cost_of(p, p.actions))
    if not plans:
        claim = Claim(Budget.BROKEN, cost=cost, budget=money)
    elif (best := best_within(plans, budget)).actions:
        claim = Claim(Budget.BUYS, cost=cost, budget=money, actions=named(p, best.actions))
        action = gain_from(case, best.actions, best.prospect, plan_taking(plans, ()).prospect)
    else:
        claim, action = (
            Claim(Budget.BUYS_NOTHING, cost=cost, budget=money),
            why_nothing_is_bought(case, plans),
        )
    return replace(
        found,
        claim=claim,
        direction="missed" if found.direction == "missed" else "short",
        course=Claim(Found.WITH_THIS_PLAN),
        action=action,
        measure=Found.THIS_PLANS_RISK,
        agreement=1,
    )


def _of_the_risk(case: Outlook, breeders: Breeders, own: Prospect | None) -> Finding:
    p, room = case.parameters, _room(case)
    claim, prompt = _risk(case, breeders, own), _prompt(case)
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
        hinges_on=_hinge(p) if case.draft else room or _hinge(p),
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
    return replace(found, action=action, hinges_on=_hinge(p) if tells_of_room else found.hinges_on)


def finding(case: Outlook) -> Finding:
    p = case.parameters
    unanswered, trend = why_no_risk(p), counted_trend(p)
    if unanswered and has_only_examples(p):
        return replace(unanswered, course=trend, against=none_found(p))
    breeders, later = _breeders(case), []
    prospect = None if unanswered else _prospect(case)
    if claim := _lost_anyway(case):
        found = Finding(claim=claim, direction="missed", breeders=breeders)
    elif unanswered:
        stand_ins = None if p.unit == "index" else Claim(Assumed.STAND_INS)
        found = replace(unanswered, breeders=breeders, hinges_on=stand_ins)
    else:
        found = _of_the_risk(case, breeders, prospect)
        happens = outline(found).happens
        is_told = happens and happens.kind is Course.LOWER_LATER
        later = [_room(case), None if is_told else later_fall(case)]
    background = [claim for claim in (trend, *later) if claim]
    return replace(
        found,
        against=against(case),
        prospect=prospect,
        background=background,
        recommended=None if unanswered else _recommended(case),
    )
