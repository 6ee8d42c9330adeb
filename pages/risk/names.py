"""What the risk page calls its animals, its years, its actions and its plans."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from components import today
from components.charts import Axis, year_axis, years_ahead_axis
from components.money import Priced
from components.page import Case
from components.quantities import Amount, Name, Quantity, Several, Share, Span, When, Year, animals
from components.vital_rates import age_group
from model.costs import has_cost
from model.dates import Calendar
from model.language import N_, _, capitalised, listed, number, percent, uncapitalised, years_text
from model.life_history import LifeHistory
from model.matrix.counted import start_year
from model.parameters import parameter
from model.population import unit_name
from model.risk import NamedRate, RateAction, Results, named_rates, usual_cycle
from model.risk.actions import PROTECTION
from model.risk.budget import PlanOutcome
from model.risk.parameters import Risk
from model.risk.ranking import TOGETHER
from model.risk.start import follows_females, is_density
from model.risk.units import counts_adults_only, counts_everyone

Question = Literal["last", "impact", "quota", "reach", "reduce"]
_QUESTIONS = {
    "last": N_("them to last"),
    "impact": N_("to know what some deaths do"),
    "quota": N_("to take some each year"),
    "reach": N_("their number to rise"),
    "reduce": N_("their number brought down"),
}
AGES = {"mature": N_("Adults"), "young": N_("Those not yet adult"), "all": N_("All ages alike")}


class Display(Priced):
    aim: Question | None = parameter(None, N_("We want"), choices=_QUESTIONS)
    """It sets the goal. Three of its choices are questions about the same one."""
    removed: Literal["mature", "young", "all"] | None = parameter(
        None, N_("Those removed are"), choices=AGES
    )
    """It sets `removed_stages`, and again whenever the stages change."""
    usual_actions: tuple[str, ...] = parameter(
        (), N_("Actions whose sizes are still illustrative"), max_length=20
    )


RiskCase = Case[Risk, Results, Display]
PATROLS, STOPPING_THE_CLEARING = N_("Patrols"), N_("Stopping the clearing")
FENCES, HEAD_STARTING = N_("Nest fences"), N_("Head-starting")
_MOST_WORDS = 9
"""For a plan's actions within a sentence of the verdict."""


def question_of(case: RiskCase) -> Question:
    p, chosen = case.parameters, case.display.aim
    if p.goal != "last":
        return p.goal
    return chosen if chosen in ("impact", "quota") else "quota" if p.removing.size else "last"


def first_year(p: Risk) -> float:
    """The calendar year in which the futures start, or 0 where they have no date."""
    return p.start_year or start_year(p)


def calendar_of(p: Risk) -> Calendar:
    return Calendar(first_year(p), today.this_year())


def year_of(p: Risk, years: float) -> Year:
    """That which comes so long after the start."""
    return Year(first_year(p) + years)


def time_axis(p: Risk) -> Axis:
    """For times to which `first_year` has been added."""
    return year_axis() if first_year(p) else years_ahead_axis()


def horizon(p: Risk) -> When:
    """“by 2067”, or “in 50 years”."""
    years = p.steps * p.time_step
    return When(year_of(p, years) if first_year(p) and years >= 1 else Span(years))


def goal_date(p: Risk) -> When:
    years = p.goal_step * p.time_step
    return When(year_of(p, years) if first_year(p) and years >= 1 else Span(years))


@dataclass(frozen=True)
class GoalPhrase(Amount):
    """To follow "the goal of": "200 by 2037", or "staying above 100"."""

    when: When | None = None

    def __str__(self) -> str:
        if self.when:
            count = Amount(self.value, 9) if self.value else _("none left")
            return f"{count} {self.when}"
        if self.value <= 1:
            return _("not dying out")
        return _("staying above {least}", least=Amount(self.value, 9))


def goal_phrase(p: Risk) -> GoalPhrase:
    if p.goal == "last" or (p.goal == "reach" and not p.goal_number):
        return GoalPhrase(p.threshold)
    return GoalPhrase(p.goal_number or 0, when=goal_date(p))


def asked(case: RiskCase) -> str:
    """The question, where it is not the page's own."""
    return {
        "impact": _("What would some deaths a year do?"),
        "quota": _("What quota can they bear?"),
        "reduce": _("How many must be culled?"),
        "reach": _("Will they reach our target?"),
    }.get(question_of(case), "")


def goal_sentence(p: Risk) -> str:
    """The goal in full, for a heading."""
    figures = {"who": adults(p), "when": goal_date(p), "count": number(p.goal_number, 9)}
    if p.goal == "last":
        return _("The goal: to avoid {loss} {when}", loss=loss_of(p), **figures)
    if p.goal == "reach":
        return _("The goal: at least {count} {who} {when}", **figures)
    wording = _("The goal: at most {count} {who} {when}")
    return (wording if p.goal_number else _("The goal: none left {when}")).format(**figures)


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
    name = p.action(action).name.strip()
    return _(name) if name in (PATROLS, STOPPING_THE_CLEARING, FENCES, HEAD_STARTING) else name


def _usual_name(p: Risk, action: str) -> str:
    if action == PROTECTION.key and p.life_history:
        return protection_name(p.life_history, p.protected_stage)
    return _(p.kind_of(action).title)


def action_name(p: Risk, action: str) -> str:
    """Its own name if it has one, with the usual one added where two rows would read the same."""
    if action == TOGETHER:
        return _("All together")
    own, usual = own_name(p, action), _usual_name(p, action)
    others = (own_name(p, k) or _usual_name(p, k) for k in p.possible_actions if k != action)
    if own and own in (*others, _("No action"), _("All together")):
        return f"{own} ({usual})"
    return own or usual


def _period(p: Risk, action: str) -> str:
    """“from 2027 until 2040”, or “starting now”."""
    start, until = p.action(action).year, p.action(action).until
    if first_year(p) and until is None:
        return _("from {year}", year=year_of(p, start))
    if first_year(p) and until is not None:
        return _("from {year} until {end}", year=year_of(p, start), end=year_of(p, until))
    begins = _("starting in {years}", years=years_text(start)) if start else _("starting now")
    if until is None:
        return begins
    return _("{starting}, for {years}", starting=begins, years=years_text(max(0, until - start)))


def is_success(own: RateAction, rate: NamedRate) -> bool:
    """Whether its values are the share of nests or eggs that succeed, and not young."""
    return not (rate.is_share or own.as_young) and max(own.after, own.before or 2) <= 1


def _own_described(p: Risk, own: RateAction) -> str:
    rates = named_rates(p, usual_cycle(p))
    rate = rates[own.rate]
    what = _("nest or egg success") if is_success(own, rate) else uncapitalised(rate.label)
    spell = percent if rate.is_share or is_success(own, rate) else number
    figures = {"what": what, "before": spell(own.without(rates), 3), "after": spell(own.after, 3)}
    if own.number is not None:
        wording = _("{what} from {before} to {after}, for {count} a year,")
        if is_success(own, rate):
            wording = _("{what} from {before} to {after}, for {count} eggs a year,")
        return wording.format(count=number(own.number, 9), **figures)
    wording = _("{what} from {before} to {after}, for {share} of them,")
    return wording.format(share=percent(own.reach), **figures)


def described(p: Risk, action: str) -> str:
    """What is done and when, as a sentence without its full stop."""
    if action == PROTECTION.key and p.life_history:
        share, who = percent(p.deaths_averted), age_group(p.life_history, p.protected_stage)
        done = _("{share} of deaths prevented among {who}", share=share, who=who)
    elif action in p.kinds:
        done = p.kinds[action].described(p)
    else:
        done = _own_described(p, next(each for each in p.own_actions if each.name == action))
    done += f" {_period(p, action)}"
    return f"{action_name(p, action)} ({done})" if own_name(p, action) else capitalised(done)


def plan_name(p: Risk, plan: Sequence[str]) -> str:
    """For a table, a chart or a menu."""
    return " + ".join(action_name(p, action) for action in plan) or _("No action")


def quoted_actions(p: Risk, plan: Sequence[str]) -> str:
    return listed(f"“{action_name(p, action)}”" for action in plan)


def named(p: Risk, plan: Sequence[str]) -> Quantity:
    """For a claim: every action by name or, where that is too long, the first and a count."""
    names = tuple(Name(action_name(p, action), quoted=True) for action in plan)
    every = Several(names, most=len(names))
    return every if len(str(every).split()) <= _MOST_WORDS else Several(names)


def counted_as_free(p: Risk) -> str:
    """Empty where every action has a cost."""
    free = [name for name in p.possible_actions if not has_cost(p, name)]
    wording = _("Counted as free, because no cost is given: {actions}.")
    return wording.format(actions=quoted_actions(p, free)) if free else ""


def adults(p: Risk) -> str:
    """The unit, or else what the mature stages hold, for the middle of a sentence."""
    if p.unit != "unstated":
        return unit_name(p.unit)
    if is_density(p):
        return _("adult females per hectare")
    if p.species == "hudsonia":
        return _("adult plants")
    return _("adult females") if follows_females(p) else _("adults")


@dataclass(frozen=True)
class Loss(Amount):
    """The threshold, spelled as what befalls a run that is lost. Its `unit` is what is counted."""

    none_left: bool = False
    """Whether a single one of them would meet the threshold."""

    def __str__(self) -> str:
        if not self.none_left:
            return _("falling below {least} {who}", least=Amount(self.value, 9), who=self.unit)
        return _("running out of {who}", who=self.unit) if self.unit else _("dying out")


def loss_of(p: Risk) -> Loss:
    none_left = p.threshold <= 1
    if not p.threshold or (none_left and counts_everyone(p)):
        return Loss(p.threshold, none_left=True)
    if counts_adults_only(p) and p.unit != "individuals":
        return Loss(p.threshold, unit=adults(p), none_left=none_left)
    who = _("individuals") if counts_everyone(p) else _("counted individuals")
    return Loss(p.threshold, unit=who, none_left=none_left)


def risk_share(risk: float, digits: int = 2) -> Share:
    """The runs can tell nothing finer than a tenth of a point."""
    return Share(risk, digits, least=0.001)


def risk_label(p: Risk) -> str:
    """What the risk is the chance of, as a heading."""
    if not loss_of(p).unit:
        return _("Risk of dying out")
    return _("Risk of falling below {least}", least=number(p.threshold, 9))


def outcome_headings(p: Risk) -> list[str]:
    """In the order in which they decide."""
    lowest = _("Lowest number of {who}, on average", who=adults(p))
    first = risk_label(p) if p.goal == "last" else _("Chance of the goal")
    return [first, lowest, _("Typical number at the end")]


def outcome_cells(plan: PlanOutcome) -> list[str]:
    chance = plan.risk if plan.aim == "last" else plan.prospect.chance
    return [percent(chance), animals(plan.expected_minimum), animals(plan.mature)]
