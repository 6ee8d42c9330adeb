"""The risk page's finding in words, with what it assumed."""

from components.finding import Claim
from components.own_population import assumed_facts, examples_left, matched_fact
from components.quantities import calendar
from components.verdict import Verdict
from components.wording import said, verdict_from
from model.language import _, sentences
from model.matrix.assumed import assumed_cells, assumed_start, assumed_step, assumed_unit
from model.matrix.reconcile import disagrees
from model.risk.parameters import Risk
from model.risk.start import has_only_examples, is_density
from model.risk.today import rates_today
from model.risk.usual import has_usual_actions
from pages.risk.dates import first_year, is_past
from pages.risk.finding import Assumed, finding, has_bad_years, rests_on_rates_alone, why_no_risk
from pages.risk.names import Outlook, action_name, counted_as_free, quoted_actions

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
    if is_past(p, p.years):
        return [_("All the years shown are already past: look further ahead.")]
    starts = {action_name(p, action): getattr(p, f"{action}_year") for action in p.actions}
    wording = _("“{action}” starts in {year}, which is already past.")
    return [
        wording.format(action=name, year=calendar(first_year(p) + start))
        for name, start in starts.items()
        if is_past(p, start)
    ]


def _assumed(p: Risk) -> list[str]:
    if has_only_examples(p):
        return [_examples(p)]
    if is_density(p):
        start = _("The start is the paper's females per hectare, which is no head count.")
    else:
        start = assumed_start(p, brief=True) if p.initial_adults is None or not p.species else ""
    gap = bool(p.counts) and disagrees(p.counts, rates_today(p).yearly_log_growth)
    # What holds for every population of pairs, or of facts, is left to the explanation.
    unit = "" if p.unit == "pairs" or (p.species and p.unit == "unstated") else assumed_unit(p)
    return [
        *_dates_gone_by(p),
        _examples(p),
        matched_fact(p.life_history, disagreeing=gap),
        start,
        unit,
        "" if has_bad_years(p) else said(Claim(Assumed.NO_BAD_YEARS)),
        said(Claim(Assumed.FROM_THE_RATES))
        if rests_on_rates_alone(p) and not why_no_risk(p)
        else "",
        _("The actions are illustrative.") if has_usual_actions(p) else "",
        "" if p.budget is None else counted_as_free(p),
        assumed_cells(p),
        assumed_step(p),
    ]


def verdict(case: Outlook) -> Verdict:
    p, found = case.parameters, finding(case)
    aside = quoted_actions(p, [name for name in p.possible_actions if name in p.set_aside])
    left_out = aside and _("Left out of the plan shown: {actions}.", actions=aside)
    # A brief prints the background by itself.
    folded = (said(claim) for claim in found.background if claim != found.action)
    on_screen = filter(None, [left_out, *folded])
    return verdict_from(found, _assumed(p), on_screen)
