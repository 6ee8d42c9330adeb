"""What the risk page calls its animals, its actions and its plans."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from components.money import Priced
from components.page import Case
from components.quantities import Amount, Name, Quantity, Several, Share
from model.language import N_, _, listed, number
from model.life_history import LifeHistory
from model.matrix.counting import unit_weights
from model.population import unit_name
from model.risk import Results
from model.risk.costs import has_cost
from model.risk.parameters import ACTIONS, Risk
from model.risk.ranking import TOGETHER
from model.risk.start import follows_females, is_density
from model.risk.units import counted_weights
from model.risk.years import Years

Outlook = Case[Risk, Results, Priced]
PATROLS, STOPPING_THE_CLEARING = N_("Patrols"), N_("Stopping the clearing")
_MOST_WORDS = 9
"""For a plan's actions within a sentence of the verdict."""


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


def counts_adults_only(p: Risk) -> bool:
    """Whether the threshold counts the very animals that the verdict speaks of."""
    mature = Years(p).mature
    return np.array_equal(counted_weights(p, mature), unit_weights(p, mature))


def counts_everyone(p: Risk) -> bool:
    return bool(counted_weights(p, Years(p).mature).all())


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
