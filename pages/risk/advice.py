"""The risk page's sentences about actions and room. The verdict and the panels share them."""

import math

from components.money import Priced
from components.page import Case
from components.quantities import animals, calendar
from model.language import N_, _, listed, number, percent
from model.life_history import LifeHistory
from model.population import unit_name
from model.risk import Results
from model.risk.parameters import ACTIONS, Risk
from model.risk.ranking import TOGETHER, Effect, earlier_leader, more_at_the_end
from model.risk.start import has_head_count, is_density
from model.risk.threats import room_runs_out
from model.risk.units import counted_weights
from model.risk.years import Years
from pages.matrix.against_counts import only_examples
from pages.risk.dates import at, early_end, first_year, is_past, over, within

Outlook = Case[Risk, Results, Priced]
PATROLS, STOPPING_THE_CLEARING = N_("Patrols"), N_("Stopping the clearing")


def protection_name(facts: LifeHistory, stage: int) -> str:
    path = facts.survival_path(stage)
    names = {
        "first_year_survival": _("Protecting the first year"),
        "juvenile_survival": _("Protecting immature animals"),
        "adult_survival": _("Protecting adults"),
    }
    return names.get(path) or _("Protecting those aged {age}", age=stage)


def own_name(p: Risk, action: str) -> str:
    """As the user typed it. Only the names that a preset gives are translated."""
    name: str = getattr(p, f"{action}_name").strip()
    return _(name) if name in (PATROLS, STOPPING_THE_CLEARING) else name


def _usual_name(p: Risk, action: str) -> str:
    if action == "deaths_averted" and p.life_history:
        return protection_name(p.life_history, p.protected_stage)
    return _(ACTIONS[action])


def action_name(p: Risk, action: str) -> str:
    """Its own name if it has one, with the usual one added where two rows would read the same."""
    if action == TOGETHER:
        return _("All together")
    own, usual = own_name(p, action), _usual_name(p, action)
    others = (
        own_name(p, other) or _usual_name(p, other)
        for other in p.possible_actions
        if other != action
    )
    if own and own in (*others, _("No action"), _("All together")):
        return f"{own} ({usual})"
    return own or usual


def risk_label(p: Risk) -> str:
    """What the risk is the chance of, as a heading."""
    if p.threshold <= 1 and counted_weights(p, Years(p).mature).all():
        return _("Chance of dying out")
    return _("Chance of falling below {least}", least=number(p.threshold))


def _quoted(case: Outlook, action: str) -> str:
    return f"“{action_name(case.parameters, action)}”"


def _leader(case: Outlook, action: str) -> str:
    """As the subject of a sentence that has no room for what it depends on."""
    name = _quoted(case, action)
    lasting = action == "releases" and early_end(case.parameters, action) is None
    return _("{action}, if kept up to the end,", action=name) if lasting else name


def why_no_risk(p: Risk) -> str:
    """Why there is no risk to give, and what to do about it. Empty where there is one."""
    if only_examples(p):
        return _("Set the facts of your species first: these are examples.")
    if has_head_count(p):
        return ""
    if p.unit == "index":
        return _(
            "An index gives no risk, which depends on how many animals there are: choose another "
            "unit under “What you count”, and enter the “Present number”."
        )
    return _("Enter the “Present number”: the risk cannot be judged without it.")


def adults(p: Risk) -> str:
    """The unit, or else what the mature stages hold, for the middle of a sentence."""
    if p.unit != "unstated":
        return unit_name(p.unit)
    if is_density(p):
        return _("adult females per hectare")
    if p.species == "hudsonia":
        return _("adult plants")
    females = p.is_iguana or p.species == "killer-whale" or p.life_history
    return _("adult females") if females else _("adults")


def _over_the_horizon(case: Outlook) -> str:
    return over(case.parameters, case.series["time"][-1])


def single_actions(case: Outlook) -> list[Effect]:
    """Best first. Empty until they have been ranked."""
    return [effect for effect in case.results.actions or () if effect.action != TOGETHER]


def best_action(case: Outlook) -> str:
    """Which action helps most over the horizon, and what it does alone. Empty without actions."""
    effects = single_actions(case)
    if not effects:
        return ""
    helpful = [effect for effect in effects if effect.helps]
    if not helpful:
        for saving in filter(_lowers_the_risk, effects):
            wording = _("{action} keeps some individuals alive, but adds no {who}.")
            return wording.format(action=_quoted(case, saving.action), who=adults(case.parameters))
        if len(effects) == 1:
            wording = _("{action} makes no difference that the simulations can detect.")
            return wording.format(action=_quoted(case, effects[0].action))
        if (case.results.actions or [])[-1].helps:
            return _("The actions help together, though none does so clearly alone.")
        return _("No single action makes a difference that the simulations can detect.")
    best, *others = helpful
    facts = {"action": _quoted(case, best.action), "period": _over_the_horizon(case)}
    if tied := [_quoted(case, effect.action) for effect in others if effect.tied_with_best]:
        names = listed([facts["action"], *tied])
        return _("{actions} help most, and cannot be told apart.", actions=names)
    if all(effect.risk == 1 and effect.mature < 1 for effect in effects):
        return _("No single action saves the population.")
    if not (effect := _what_it_does(case, best)):
        return _(
            "No single action changes the number of {who} enough to show.",
            who=adults(case.parameters),
        )
    if (end := early_end(case.parameters, best.action)) is not None:
        effect = _("{gain}, although it ends {when}", gain=effect, when=at(case.parameters, end))
    elif best.action == "releases":
        effect = _with_its_upkeep(case, best, effect)
    if len(effects) == 1:
        return _("{action} {effect}.", effect=effect, **facts)
    if others and _is_close_behind(case, others[0], best):
        wording = _("{action} helps most {period}, but {other} is close behind.")
        facts["action"] = _leader(case, best.action)
        return wording.format(other=_quoted(case, others[0].action), **facts)
    return _("{action} helps most {period}: alone, it {effect}.", effect=effect, **facts)


def _with_its_upkeep(case: Outlook, releases: Effect, gain: str) -> str:
    """Releases can hold the risk at zero in a population that cannot sustain itself."""
    first, last = case.series["mature"][0], releases.mature
    if last >= first or animals(last) == animals(first):
        return _("{gain}, if they go on every year to the end", gain=gain)
    return _(
        "{gain}, but only if they go on every year to the end, and the number of {who} still "
        "falls to {last}",
        gain=gain,
        who=adults(case.parameters),
        last=animals(last),
    )


def _is_close_behind(case: Outlook, second: Effect, best: Effect) -> bool:
    """Whether it gains four fifths as much, both in the lowest number and at the end."""
    without = case.results.futures[()]
    lowest, last = without.expected_minimum[-1], without.median_mature[-1]
    return bool(
        second.expected_minimum - lowest >= 0.8 * (best.expected_minimum - lowest)
        and second.mature - last >= 0.8 * (best.mature - last)
    )


def _lowers_the_risk(effect: Effect) -> bool:
    return effect.risk_removed > max(effect.margin, 0.02)


def _what_it_does(case: Outlook, effect: Effect) -> str:
    """The gain, by the first measure in which it shows. Empty if it is lost in rounding."""
    without, who = case.results.futures[()], adults(case.parameters)
    if _lowers_the_risk(effect):
        return _("brings the risk to {risk}", risk=percent(effect.risk))
    before, after = animals(without.median_mature[-1]), animals(effect.mature)
    if effect.mature > without.median_mature[-1] and before != after:
        wording = _("leaves {after} {who} at the end instead of {before}")
        return wording.format(before=before, after=after, who=who)
    before, after = animals(without.expected_minimum[-1]), animals(effect.expected_minimum)
    if effect.expected_minimum > without.expected_minimum[-1] and before != after:
        wording = _("raises the lowest number of {who} from {before} to {after}")
        return wording.format(before=before, after=after, who=who)
    return ""


def room_warning(case: Outlook) -> str:
    """That habitat loss will leave too little room, whatever else is done. Empty if it will not."""
    p, year = case.parameters, case.results.room_runs_out
    if year is not None:
        return _room_runs_out(case, year)
    effects = single_actions(case)
    unhalted = room_runs_out(p.with_only(), Years(p).mature)
    if unhalted is None or not effects or effects[0].action == "halt_loss":
        return ""
    if not effects[0].helps or effects[0].mature < 1:
        return ""
    return _(
        "{action} helps most, but {halting} must stay in the plan: "
        "without it, too little habitat is left {when}.",
        halting=_quoted(case, "halt_loss"),
        action=_quoted(case, effects[0].action),
        when=within(p, _whole_years(unhalted)),
    )


def unhalted_loss(p: Risk) -> str:
    """When habitat loss would leave too little, with no action. Empty if it never would."""
    year = room_runs_out(p.with_only(), Years(p).mature)
    if year is None:
        return ""
    return _("At that pace, too little habitat is left {when}.", when=within(p, _whole_years(year)))


def _room_runs_out(case: Outlook, year: float) -> str:
    p = case.parameters
    when = within(p, _whole_years(year))
    if is_past(p, _whole_years(year)):
        return _("On these figures too little habitat was left {when}: check its loss.", when=when)
    if "halt_loss" in p.actions and p.period_of("halt_loss")[1] <= year:
        wording = _("The loss resumes when {action} ends, and too little habitat is left {when}.")
        return wording.format(action=_quoted(case, "halt_loss"), when=when)
    return _("Unless habitat loss is halted in time, too little is left {when}.", when=when)


def _whole_years(years: float) -> int:
    return max(1, math.ceil(years - 1e-9))


def change_of_order(case: Outlook) -> str:
    """That another action leads at another horizon. Empty if none does."""
    effects = single_actions(case)
    if len(effects) < 2 or not effects[0].helps or all(e.mature < 1 for e in effects):
        return ""
    best = effects[0].action
    alone = {effect.action: case.results.futures[effect.action,] for effect in effects}
    for effect in effects[1:]:
        ahead = effect.mature > 1.05 * effects[0].mature
        if ahead and more_at_the_end(alone[effect.action], alone[best]):
            return _(
                "{best} keeps the lowest number highest {period}, but {other} leaves more at "
                "the end.",
                best=_leader(case, best),
                other=_quoted(case, effect.action),
                period=_over_the_horizon(case),
            )
    if not (earlier := earlier_leader(best, alone)):
        return ""
    return _(
        "{best} helps most {period}, but {other} does more if you look only {sooner}.",
        best=_leader(case, best),
        other=_quoted(case, earlier[0]),
        period=_over_the_horizon(case),
        sooner=over(case.parameters, case.series["time"][earlier[1]]),
    )


def dates_gone_by(p: Risk) -> list[str]:
    """What nobody can now decide on: a horizon that is past, or actions that start in the past."""
    if is_past(p, p.years):
        return [_("All the years shown are already past: look further ahead.")]
    starts = {action_name(p, action): getattr(p, f"{action}_year") for action in p.actions}
    wording = _("“{action}” starts in {year}, which is already past.")
    return [
        wording.format(action=name, year=calendar(first_year(p) + start))
        for name, start in starts.items()
        if is_past(p, start)
    ]


def advice(case: Outlook) -> list[str]:
    """What to say of the actions, most important first."""
    room, year = room_warning(case), case.results.room_runs_out
    if room and year is None:
        return [room]  # It names the best action itself.
    action = change_of_order(case) or best_action(case)
    distant = year is not None and year > 2 * case.parameters.years
    return list(filter(None, (action, room) if distant else (room, action)))
