"""What a one-page brief says of a scenario on the risk page."""

from components.own_population import examples_left
from components.quantities import calendar
from components.vital_rates import age_group
from model.language import _, listed, number, percent, sentences
from model.matrix.life_cycle import stage_names
from model.matrix.species import IGUANA_RATES, SPECIES
from model.risk.costs import known_cost
from model.risk.parameters import Risk
from model.risk.start import has_head_count
from pages.risk.dates import first_year, is_past, period
from pages.risk.figures import trend
from pages.risk.names import Outlook, action_name, adults, own_name


def cost(case: Outlook) -> float | None:
    return known_cost(case.parameters, case.parameters.actions)


def _effect(p: Risk, action: str) -> str:
    if action == "hunting_cut":
        return _("hunting cut by {share}", share=percent(p.hunting_cut))
    if action == "halt_loss":
        return _("no more habitat lost")
    if action == "excluders":
        return _("excluders in {share} of trawls", share=percent(p.excluders))
    if action == "deaths_averted":
        share = percent(p.deaths_averted)
        if p.life_history:
            return _(
                "{share} of deaths prevented among {who}",
                share=share,
                who=age_group(p.life_history, p.protected_stage),
            )
        stage = stage_names(p)[p.protected_stage - 1]
        return _("{share} of deaths prevented in “{stage}”", share=share, stage=stage)
    facts = {
        "count": number(p.releases),
        "stage": stage_names(p)[p.release_stage - 1],
        "share": percent(p.release_survival),
    }
    if p.unit == "pairs":
        return _("pairs released as “{stage}”, {count} a year, {share} surviving,", **facts)
    return _("animals released as “{stage}”, {count} a year, {share} surviving,", **facts)


def described(p: Risk, action: str) -> str:
    done = f"{_effect(p, action)} {period(p, action)}"
    if own_name(p, action):
        return f"{action_name(p, action)} ({done})"
    return done[:1].upper() + done[1:]


def what_is_done(case: Outlook) -> str:
    p = case.parameters
    return ". ".join(described(p, action) for action in p.actions) or _("Nothing")


def _start(case: Outlook) -> str:
    p = case.parameters
    if not has_head_count(p):
        return _("The number of animals is not known, so only the direction of change counts.")
    facts = {"count": number(case.series["mature"][0]), "who": adults(p), "runs": number(p.runs, 9)}
    if first_year(p):
        wording = _("{runs} possible futures were simulated, from {count} {who} in {year}.")
        since = _("The years since then are simulated too.") if is_past(p, 0) else ""
        return sentences(wording.format(year=calendar(first_year(p)), **facts), since)
    return _("{runs} possible futures were simulated, from {count} {who} today.", **facts)


def _threats(p: Risk) -> str:
    threats = []
    if p.adult_hunting:
        threats.append(_("hunters take {share} of the adults", share=percent(p.adult_hunting)))
    if any(p.hunting or ()):
        threats.append(
            _("hunters take up to {share} of a stage", share=percent(max(p.hunting or ())))
        )
    if p.habitat_loss and p.ceiling is not None:
        threats.append(_("{share} of the original habitat is lost", share=percent(p.habitat_loss)))
    if p.catastrophe_odds:
        wording = _("a catastrophe that kills {share} has a chance of {odds}")
        threats.append(
            wording.format(share=percent(p.catastrophe_kill), odds=percent(p.catastrophe_odds))
        )
    if not threats:
        return _("No threat is added to those that the rates already reflect.")
    return _("Each year without action, {threats}.", threats=listed(threats))


def _trend(case: Outlook) -> str:
    p, change = case.parameters, trend(case)
    if change is None:
        return ""
    if p.habitat_loss and p.ceiling is not None:
        wording = _("Numbers then change by {trend} a year, before the loss of habitat.")
        return wording.format(trend=change)
    return _("Where there is room, numbers then change by {trend} a year.", trend=change)


def _rates(p: Risk) -> str:
    if examples_left(p.life_history):
        return _("Apart from the example values, survival and births are the author's.")
    if not p.species:
        return _("Survival and births are as entered by the author.")
    source = _(SPECIES[p.preset].source).rstrip(".")
    if p.differences().keys() & {"adjusted", *IGUANA_RATES}:
        return _("Survival and births were changed by the author from: {source}.", source=source)
    return _("Survival and births come from: {source}.", source=source)


def sources(case: Outlook) -> list[str]:
    p = case.parameters
    return [SPECIES[p.preset].source] if p.species else []


def grounds(case: Outlook) -> list[str]:
    """None of them speaks of the actions taken, so scenarios that differ in those share them."""
    p = case.parameters
    assumed = (
        _("The threats, the effects of actions and their costs are illustrative, not measured.")
        if p.species
        else _("The threats, the effects of actions and their costs are the author's assumptions.")
    )
    return [_start(case), sentences(_threats(p), _trend(case)), assumed, _rates(p)]
