"""The risk page's finding in words, with what it assumed, and the grounds that a brief gives."""

from components.finding import Claim
from components.own_population import assumed_facts, examples_left, matched_fact
from components.verdict import Verdict
from components.wording import said, verdict_from
from model.language import _, listed, number, percent, sentences
from model.matrix.assumed import assumed_cells, assumed_start, assumed_step, assumed_unit
from model.matrix.reconcile import disagrees
from model.matrix.species import IGUANA_RATES, SPECIES
from model.risk import animals_per_female
from model.risk.against_counts import rests_on_rates_alone
from model.risk.environment import has_bad_years
from model.risk.parameters import Risk
from model.risk.present_rates import rates_today
from model.risk.start import has_head_count, has_only_examples, is_density
from model.risk.usual_actions import has_usual_actions
from pages.risk import names, small_groups
from pages.risk.figures import trend
from pages.risk.finding import Assumed, finding, no_bad_years, why_no_risk
from pages.risk.goal import ages_removed, are_females_only
from pages.risk.names import RiskCase, action_name, calendar_of, quoted_actions, year_of
from pages.risk.what_helps import how_searched

_MOST_NAMED = 2


def no_risk(p: Risk) -> str:
    """What a panel says in place of a risk. Empty where there is one."""
    if not (found := why_no_risk(p)):
        return ""
    return sentences(*(said(claim) for claim in (found.claim, found.prompt) if claim))


def _examples(p: Risk) -> str:
    """By name while they are few; a longer list would bury the other assumptions."""
    if (count := len(examples_left(p.life_history))) <= _MOST_NAMED:
        return assumed_facts(p.life_history)
    return _("Still example values: the {count} facts marked “illustrative”.", count=count)


def _dates_gone_by(p: Risk) -> list[str]:
    """What nobody can now decide on: a horizon that is past, or actions that start in the past."""
    is_past = calendar_of(p).is_past
    if is_past(p.years):
        return [_("All the years shown are already past: look further ahead.")]
    wording = _("“{action}” starts in {year}, which is already past.")
    past = {action_name(p, key): year for key in p.actions if is_past(year := p.action(key).year)}
    return [wording.format(action=name, year=year_of(p, year)) for name, year in past.items()]


def _illustrative_actions(case: RiskCase) -> str:
    """As recorded when they were tried. A link that records none is told by the sizes."""
    p = case.parameters
    usual = [f"“{action_name(p, key)}”" for key in p.actions if key in case.display.usual_actions]
    if has_usual_actions(p) or (usual and len(usual) == len(p.actions)):
        return _("The actions are illustrative.")
    return _("Still of an illustrative size: {actions}.", actions=listed(usual)) if usual else ""


def _removals(p: Risk) -> str:
    """Who is removed, and how: each can move the answer twofold."""
    if not p.removing.size:
        return ""
    who = {
        "mature": _("Only adults are removed."),
        "young": _("Only those not yet adult are removed."),
        "all": _("All ages are removed alike."),
    }.get(ages_removed(p), "")
    sexes = _("Removals are of both sexes, in the population's own ratio.")
    if animals_per_female(p) == 1:
        sexes = _("Removals count females only.") if are_females_only(p) else ""
    follows = p.value_at("removals_follow")
    how = _("They follow the numbers.") if follows else _("Their number is the same in bad years.")
    return sentences(who, sexes, how)


def _assumed(case: RiskCase) -> list[str]:
    p = case.parameters
    if has_only_examples(p):
        return [_examples(p)]
    if is_density(p):
        start = _("The start is the paper's females per hectare, which is no head count.")
    else:
        start = assumed_start(p, brief=True) if p.initial_adults is None or not p.species else ""
    gap = bool(p.counts) and disagrees(p.counts, rates_today(p).yearly_log_growth)
    # What holds for every population of pairs, or of facts, is left to the explanation.
    unit = "" if p.unit == "pairs" or (p.species and p.unit == "unstated") else assumed_unit(p)
    rests_on_rates = rests_on_rates_alone(p) and not why_no_risk(p)
    return [
        *_dates_gone_by(p),
        _examples(p),
        matched_fact(p.life_history, disagreeing=gap),
        start,
        unit,
        "" if has_bad_years(p) else said(no_bad_years(p)),
        said(small) if (small := small_groups.pointer(p)) else "",
        _removals(p),
        said(Claim(Assumed.FROM_THE_RATES)) if rests_on_rates else "",
        _illustrative_actions(case),
        "" if p.budget is None else names.counted_as_free(p),
        assumed_cells(p),
        assumed_step(p),
    ]


def verdict(case: RiskCase) -> Verdict:
    p, found = case.parameters, finding(case)
    aside = quoted_actions(p, p.left_out_of(p.actions))
    left_out = aside and _("Left out of the plan shown: {actions}.", actions=aside)
    # A brief prints the background by itself.
    folded = (said(claim) for claim in found.background if claim != found.action)
    assumed = [*_assumed(case), how_searched(p, case.results.plans)]
    return verdict_from(found, assumed, filter(None, [left_out, *folded]))


def what_is_done(case: RiskCase) -> str:
    p = case.parameters
    return ". ".join(names.described(p, action) for action in p.actions) or _("Nothing")


def _start(case: RiskCase) -> str:
    p = case.parameters
    if not has_head_count(p):
        return _("The number of animals is not known, so only the direction of change counts.")
    count, who = number(case.series["mature"][0]), names.adults(p)
    facts = {"count": count, "who": who, "runs": number(p.runs, 9)}
    if names.first_year(p):
        wording = _("{runs} possible futures were simulated, from {count} {who} in {year}.")
        since = _("The years since then are simulated too.") if calendar_of(p).is_past(0) else ""
        return sentences(wording.format(year=year_of(p, 0), **facts), since)
    return _("{runs} possible futures were simulated, from {count} {who} today.", **facts)


def _threats(p: Risk) -> str:
    threats = []
    if p.adult_hunting:
        threats.append(_("hunters take {share} of the adults", share=percent(p.adult_hunting)))
    if most := max(p.hunting or [0]):
        threats.append(_("hunters take up to {share} of a stage", share=percent(most)))
    if p.removing.size and p.goal != "reduce":
        threats.append(_("{count} animals are removed", count=number(p.removing.size, 9)))
    if p.loses_habitat:
        threats.append(_("{share} of the original habitat is lost", share=percent(p.habitat_loss)))
    if p.catastrophe_odds:
        facts = {"share": percent(p.catastrophe_kill), "odds": percent(p.catastrophe_odds)}
        threats.append(_("a catastrophe that kills {share} has a chance of {odds}", **facts))
    if not threats:
        return _("No threat is added to those that the rates already reflect.")
    return _("Each year without action, {threats}.", threats=listed(threats))


def _trend(case: RiskCase) -> str:
    if case.parameters.removing.size and case.parameters.goal != "reduce":
        return ""  # Removals give no one rate.
    wording = _("Where there is room, numbers then change by {trend} a year.")
    if case.parameters.loses_habitat:
        wording = _("Numbers then change by {trend} a year, before the loss of habitat.")
    return wording.format(trend=change) if (change := trend(case)) else ""


def _rates(case: RiskCase) -> str:
    p = case.parameters
    if p.life_history and case.origin.example:
        return _("Survival and births are illustrative.")
    if (facts := p.life_history) and facts.marked:
        wording = _(
            "Adult survival is {share}. What the marked animals did not give is the author's, or "
            "an example."
        )
        return wording.format(share=percent(facts.adult_survival, 3))
    if examples_left(p.life_history):
        return _("Apart from the example values, survival and births are the author's.")
    if not p.species:
        return _("Survival and births are as entered by the author.")
    source = _(SPECIES[p.preset].source).rstrip(".")
    if p.differences().keys() & {"adjusted", *IGUANA_RATES}:
        return _("Survival and births were changed by the author from: {source}.", source=source)
    return _("Survival and births come from: {source}.", source=source)


def sources(case: RiskCase) -> list[str]:
    p = case.parameters
    return [SPECIES[p.preset].source] if p.species else []


def grounds(case: RiskCase) -> list[str]:
    """None of them speaks of the actions taken, so scenarios that differ in those share them."""
    p = case.parameters
    assumed = (
        _("The threats, the effects of actions and their costs are illustrative, not measured.")
        if p.species or case.origin.example
        else _("The threats, the effects of actions and their costs are the author's assumptions.")
    )
    sure = _(
        "It counts as met if that happens in {share} of the futures.",
        share=percent(p.goal_certainty, 3),
    )
    goal = [f"{names.goal_sentence(p)}. {sure}"] if p.has_goal else []
    return [*goal, _start(case), sentences(_threats(p), _trend(case)), assumed, _rates(case)]
