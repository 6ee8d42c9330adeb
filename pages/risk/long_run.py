"""Why a population that outlasts the years shown still dies out in the end."""

import math

from model.language import _, listed
from model.risk.long_run import long_run_mature
from model.risk.parameters import Risk
from model.risk.threats import ceiling_at
from model.risk.years import Years
from pages.risk.advice import Outlook, action_name
from pages.risk.dates import at


def why_they_die_out(case: Outlook) -> str:
    """A clause to follow “because”, found by taking causes away. Empty if they do not die out."""
    p = case.parameters.exact()
    if case.results.long_run_mature != 0 or p.ceiling == 0:
        return ""
    if p.ceiling is not None and not ceiling_at(p, math.inf):
        return _("habitat loss resumes") if "halt_loss" in p.actions else _("habitat loss goes on")
    years = Years(p)

    def lasts(**changes: object) -> bool:
        changed = p.model_copy(update=changes)
        return long_run_mature(changed, years, case.results.stochastic_growth_rate) != 0

    ending = [name for name in p.actions if p.period_of(name)[1] < math.inf]
    ends = [_end_of(p, name) for name in ending if lasts(**{f"{name}_until": None})]
    if lasts(adult_hunting=0, hunting=None):
        threat = _("hunting goes on")
    elif lasts(catastrophe_odds=0):
        threat = _("catastrophes keep striking")
    else:
        threat = _("births do not make up for deaths")
    return listed([*ends[:1], threat])


def _end_of(p: Risk, action: str) -> str:
    when = at(p, p.period_of(action)[1])
    return _("“{action}” ends {when}", action=action_name(p, action), when=when)
