"""What a run warns of: rates that look wrong, and settings that cannot act."""

import numpy as np

from ..language import _
from ..matrix.cautions import named, rounding_notes, survival_above_one
from ._density import crowding_strength
from .actions import REMOVALS
from .environment import RandomEnvironment, has_bad_years
from .parameters import Risk


def cautions_on(p: Risk, years: RandomEnvironment) -> list[str]:
    tables = [(each.matrix, each.births) for each in p.environments or [p] if each.matrix]
    trimmed = (rounding_notes(matrix, births, years.mean.stages) for matrix, births in tables)
    cautions = list(dict.fromkeys(note for notes in trimmed for note in notes))
    over = np.any([survival_above_one(cycle) for cycle in years.cycles], axis=0)
    if over.any():
        wording = _("Survival is above 1 for {stages}. Are some of those entries births?")
        cautions.append(wording.format(stages=named(years.mean, over)))
    never_counted = ~years.mean.matrix.any(axis=1) & (np.array(p.hunting or 0) > 0)
    if never_counted.any() and not p.is_iguana:
        wording = _("Nobody enters {stages} in this matrix, so hunting there has no effect.")
        cautions.append(wording.format(stages=named(years.mean, never_counted)))
    if years.capped.any():
        wording = _(
            "Survival of {stages} is too near 1 to vary that much, so it varies as much as it can."
        )
        cautions.append(wording.format(stages=named(years.mean, years.capped)))
    if (p.variation or p.birth_variation) and not years.variation:
        cautions.append(_("With observed years, the setting for good and bad years is not used."))
    elif years.spread.is_linked and not years.variation:
        cautions.append(
            _("Correlation and persistence are not used: they act only on “Good and bad years”.")
        )
    if p.unit == "index":
        cautions.append(_("An index is not a head count, so it cannot give a risk of extinction."))
    for name in dict.fromkeys([*p.possible_actions, *[REMOVALS.key] * bool(p.removing.size)]):
        if (period := p.period_of(name))[0] == period[1]:
            wording = _("“{setting}” is no later than the action's start, so it never runs.")
            until = _(p.kinds[name].labels.until) if name in p.kinds else f"{name}: {_('Ends')}"
            cautions.append(wording.format(setting=until))
    if p.habitat_loss and p.ceiling is None:
        cautions.append(_("Habitat loss has no effect until the room for mature animals is set."))
    if p.crowding == "gradual" and p.ceiling is None:
        cautions.append(_("Crowding has no effect until the room for mature animals is set."))
    elif p.crowding == "gradual" and not crowding_strength(p, years):
        cautions.append(
            _("These rates give no growth for crowding to slow, so the room is only a ceiling.")
        )
    if not (p.demographic or has_bad_years(p)):
        cautions.append(_("No kind of chance is switched on, so every future is the same."))
    return cautions
