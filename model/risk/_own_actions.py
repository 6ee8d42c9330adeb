"""The user's own actions: each multiplies one rate, for the animals or nests that it reaches."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from ..actions import OwnAction, Terms
from ..catalogue import Array
from ..language import N_, _, listed
from ..matrix.life_cycle import LifeCycle, Rate, adjusted, baseline, rate_paths
from ..matrix.parameters import Matrix, share
from ..parameters import parameter, quoted
from ..refusal import InputError
from .actions import RiskAction

MAX_OWN_ACTIONS = 8
BIRTHS = "births"
_AT_BIRTH = ("young_per_female", "breeding_share", "first_year_survival")


@dataclass(frozen=True)
class NamedRate:
    """One that an action can change. The masks mark its entries in a `LifeCycle`."""

    label: str
    value: float
    is_share: bool
    moves: Array
    young: Array
    meets: Array
    """For a female of each stage: how many animals of both sexes meet this rate in a step. Of
    births, that is the young that they give."""


def _of_facts(p: Matrix, cycle: LifeCycle) -> dict[str, NamedRate]:
    facts, none = p.life_history, np.zeros_like(cycle.moves)
    assert facts
    adults, each = cycle.mature * 1.0, 1 / (facts.female_share or 0.5)
    born = adults * facts.young_per_female * facts.breeding_share
    ages = np.array([facts.survival_path(age) for age in range(1, facts.size + 1)])
    rates = {}
    for name in (*_AT_BIRTH, "juvenile_survival", "adult_survival"):
        label, at_birth = _(facts.declaration(name).label), name in _AT_BIRTH
        own = adults if at_birth else np.char.startswith(ages, name) * 1.0
        value = facts.value_at(name) if at_birth else (cycle.moves @ own).sum() / max(own.sum(), 1)
        value = facts.adult_survival if name == "adult_survival" else float(value)
        meets = born if name in ("young_per_female", "first_year_survival") else own * each
        moves, young = (none, none + own) if at_birth else (none + own, none)
        if own.any():
            rates[name] = NamedRate(label, value, name != "young_per_female", moves, young, meets)
    return rates


def _of_the_iguana(p: Matrix, cycle: LifeCycle) -> dict[str, NamedRate]:
    def named(rate: Rate, name: str) -> NamedRate:
        none, own = np.zeros((2, *cycle.moves.shape))
        own[rate.target, rate.source] = 1
        label, there = _(p.declaration(name).label), np.eye(len(own))[rate.source]
        if rate.kind == "births":
            return NamedRate(
                label, cycle.value(rate), False, none, own, 2 * cycle.value(rate) * there
            )
        # Some stages come and go between two censuses.
        meets = 2 * np.maximum(there, (cycle.moves + cycle.young)[rate.source])
        return NamedRate(label, cycle.value(rate), True, own, none, meets)

    return {name: named(rate, name) for rate, name in rate_paths(baseline(p)).items()}


def _of_a_matrix(p: Matrix, cycle: LifeCycle) -> dict[str, NamedRate]:
    """Births are those of a breeding stage on average."""
    none, each = (
        np.zeros_like(cycle.moves),
        2 if p.unit in ("pairs", "adults", "individuals") else 1,
    )
    born = cycle.young.sum(axis=0)
    mean = float(born.sum() / max(1, np.count_nonzero(born)))
    rates = {BIRTHS: NamedRate(_("Births"), mean, False, none, none + 1, each * born)}
    for i, (stage, own) in enumerate(zip(cycle.stages, np.eye(len(none)), strict=True)):
        label, value = _("Survival of “{stage}”", stage=stage), float(cycle.moves[:, i].sum())
        rates[f"survival-{i + 1}"] = NamedRate(label, value, True, none + own, none, each * own)
    return rates


def named_rates(p: Matrix, cycle: LifeCycle) -> dict[str, NamedRate]:
    """By name, all that an action can change. `cycle` is one of `p`'s, before any action."""
    if p.life_history:
        return _of_facts(p, cycle)
    return _of_the_iguana(p, cycle) if cycle.two_seasons else _of_a_matrix(p, cycle)


def usual_cycle(p: Any) -> LifeCycle:
    """That in which rates are named: of observed years, the first."""
    first = (
        {"matrix": p.environments[0].matrix, "births": p.environments[0].births}
        if p.environments
        else {}
    )
    return adjusted(baseline(p.model_copy(update=first)), p)


def multiplied(cycle: LifeCycle, factors: Iterable[tuple[NamedRate, float]]) -> LifeCycle:
    """A share stops at 1, and so does a stage's whole survival."""
    moves, young = cycle.moves, cycle.young
    for rate, factor in factors:
        is_capped = rate.is_share and rate.young.any() and rate.value
        factor = min(factor, 1 / rate.value) if is_capped else factor
        moves, young = (
            part * (1 + (factor - 1) * mask)
            for part, mask in ((moves, rate.moves), (young, rate.young))
        )
    most = np.maximum(1, cycle.moves.sum(axis=0))
    return replace(cycle, moves=moves / np.maximum(1, moves.sum(axis=0) / most), young=young)


def _with_those_that_reach_a_share(cycle: LifeCycle, p: Any) -> LifeCycle:
    """Those given by number depend on how many there are, and act within each step."""
    usual, factors = named_rates(p, usual_cycle(p)), dict[str, float]()
    for each in (own for own in p.own_actions if own.number is None and own.name in p.actions):
        factor = 1 + each.reach * (each.gain(usual) - 1)
        factors[each.rate] = factors.get(each.rate, 1) * factor
    return multiplied(cycle, ((usual[name], factor) for name, factor in factors.items()))


OWN = RiskAction(
    key="actions",
    title=N_("Your own actions"),
    heading=N_("Your own actions"),
    labels=Terms(
        N_("Starts"), N_("Ends"), N_("Cost, paid once"), N_("Cost for each year"), N_("Name")
    ),
    described=lambda _p: "",
    changes_rates=_with_those_that_reach_a_share,
)


class RateAction(OwnAction):
    kind: ClassVar[RiskAction] = OWN

    rate: str = parameter(
        ...,
        N_("The rate that it changes"),
        help=N_(
            "A fact such as young_per_female, or one of the iguana's rates. For a matrix: births, "
            "or survival-2 for stage 2."
        ),
        max_length=40,
    )
    before: float | None = parameter(
        None,
        N_("Without it"),
        help=N_(
            "What you measure, such as the share of nests that succeed; or else the rate itself."
        ),
        limits=(0, 1e9),
    )
    after: float = parameter(..., N_("With it"), limits=(0, 1e9))
    reach: float = share(1, N_("Share reached"), N_("Of the nests or animals."), choice=True)
    number: float | None = parameter(
        None,
        N_("Or the number reached"),
        help=N_("Of both sexes. For births these are eggs: the young, over “Without it”."),
        unit=N_("a year"),
        limits=(0, 1e9),
        choice=True,
    )
    as_young: bool = parameter(
        False,
        N_("Measured in young"),
        help=N_("For births: the page then shows the two values as young, and not as percentages."),
    )

    @property
    def size_name(self) -> str:
        return "reach" if self.number is None else "number"

    def without(self, rates: Mapping[str, NamedRate]) -> float:
        return rates[self.rate].value if self.before is None else self.before

    def gain(self, rates: Mapping[str, NamedRate]) -> float:
        """The factor on its rate, for those that it reaches. A rate of zero stays so."""
        return min(self.after / without, 1e9) if (without := self.without(rates)) else 1


def check_own_actions(p: Any) -> None:
    rates = named_rates(p, usual_cycle(p)) if p.own_actions else {}
    for each in p.own_actions:
        if each.rate not in rates:
            wording = _(
                "{name} changes {rate}, which this population does not have. Remove the action, "
                "or choose one of: {rates}."
            )
        elif each.before == 0:
            wording = _("{name}: “Without it” must be above zero, since the rate is multiplied.")
        elif rates[each.rate].is_share and max(each.after, each.before or 0) > 1:
            wording = _("{name}: {rate} is a share, and so cannot be over 100%.")
        else:
            continue
        known = listed(list(rates)[:12])
        message = wording.format(name=quoted(each.name), rate=quoted(each.rate), rates=known)
        raise InputError(message, "actions")
