"""The actions of the risk model. To add one, declare it here and put it in `KINDS`."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from ..actions import ActionKind, Terms
from ..language import N_, _, number, percent
from ..matrix.life_cycle import LifeCycle, protected, stage_names
from ..matrix.parameters import MAX_STAGES, share, stage_number
from ..parameters import Slider, parameter


@dataclass(frozen=True, kw_only=True, eq=False)
class RiskAction(ActionKind):
    """With what it does to each step in which it is in force: any of these four.

    Removals depend on the numbers of each run, and so are a step of their own.
    """

    changes_rates: Callable[[LifeCycle, Any], LifeCycle] | None = None
    """Takes the rates of a kind of year, and gives them with more survival or other births.
    Actions that share a function have it applied once."""
    cuts_hunting: Callable[[Any], float] | None = None
    """The share of all hunting that it prevents."""
    releases: Callable[[Any], tuple[int, float]] | None = None
    """A stage, from 1, and how many join it a year, in the unit counted."""
    halts_habitat_loss: bool = False
    reduces: bool = False
    """Whether it makes for fewer animals. It is offered only where that is the goal."""

    stages: tuple[str, ...] = ()
    """Those of its parameters that name a stage. Each is checked, and is a menu on the page."""

    @property
    def is_continuous(self) -> bool:
        return self.halts_habitat_loss  # The room follows the years, and the rest whole steps.


def _protection_described(p: Any) -> str:
    stage, averted = stage_names(p)[p.protected_stage - 1], percent(p.deaths_averted)
    return _("{share} of deaths prevented in “{stage}”", share=averted, stage=stage)


def _releases_described(p: Any) -> str:
    wording = _("animals released as “{stage}”, {count} a year, {share} surviving,")
    if p.unit == "pairs":
        wording = _("pairs released as “{stage}”, {count} a year, {share} surviving,")
    stage = stage_names(p)[p.release_stage - 1]
    return wording.format(stage=stage, count=number(p.releases), share=percent(p.release_survival))


LESS_HUNTING = RiskAction(
    key="hunting_cut",
    title=N_("Less hunting"),
    heading=N_("Action: less hunting"),
    parameters={"hunting_cut": (float, share(0, N_("Cut in hunting"), choice=True))},
    labels=Terms(
        year=N_("Hunting is cut"),
        until=N_("The cut in hunting ends"),
        cost=N_("Cost of cutting hunting"),
        yearly_cost=N_("Yearly cost of cutting hunting"),
        name=N_("Your name for cutting hunting"),
    ),
    cuts_hunting=lambda p: p.hunting_cut,
    described=lambda p: _("hunting cut by {share}", share=percent(p.hunting_cut)),
    cannot_act=lambda p: "" if p.is_hunted else _("There is no hunting to cut."),
)
HALTING_LOSS = RiskAction(
    key="halt_loss",
    title=N_("Halting habitat loss"),
    heading=N_("Action: halt habitat loss"),
    parameters={"halt_loss": (bool, parameter(False, N_("Halt habitat loss")))},
    labels=Terms(
        year=N_("Habitat loss halts"),
        until=N_("Habitat loss resumes"),
        cost=N_("Cost of halting habitat loss"),
        yearly_cost=N_("Yearly cost of halting habitat loss"),
        name=N_("Your name for halting habitat loss"),
    ),
    halts_habitat_loss=True,
    described=lambda _p: _("no more habitat lost"),
    cannot_act=lambda p: "" if p.loses_habitat else _("No habitat is being lost."),
)
PROTECTION = RiskAction(
    key="deaths_averted",
    title=N_("Protecting a stage"),
    heading=N_("Action: protect a stage"),
    controls=("protected_stage", "deaths_averted"),
    labels=Terms(
        year=N_("Protection starts"),
        until=N_("Protection ends"),
        cost=N_("Cost of protection"),
        yearly_cost=N_("Yearly cost of protection"),
        name=N_("Your name for the protection"),
    ),
    changes_rates=protected,
    described=_protection_described,
)
EXCLUDERS = RiskAction(
    key="excluders",
    title=N_("Turtle excluders"),
    heading=N_("Action: turtle excluders"),
    controls=("excluders", "trawl_share", "trawled_from_stage"),
    stages=("trawled_from_stage",),
    labels=Terms(
        year=N_("Excluders are fitted"),
        until=N_("Excluders are given up"),
        cost=N_("Cost of excluders"),
        yearly_cost=N_("Yearly cost of excluders"),
        name=N_("Your name for the excluders"),
    ),
    changes_rates=protected,
    described=lambda p: _("excluders in {share} of trawls", share=percent(p.excluders)),
    suits=lambda p: p.is_sea_turtle,
)
RELEASES = RiskAction(
    key="releases",
    title=N_("Yearly releases"),
    heading=N_("Action: yearly releases"),
    parameters={
        "releases": (
            float,
            parameter(
                0,
                N_("Animals released"),
                unit=N_("a year"),
                limits=(0, 1e9),
                slider=Slider(0, 500, 1),
                choice=True,
            ),
        ),
        "release_stage": (int, stage_number(1, N_("Stage released"))),
        "release_survival": (
            float,
            share(
                1,
                N_("Released animals that survive"),
                N_("The share that live through their release and join the population."),
            ),
        ),
    },
    stages=("release_stage",),
    labels=Terms(
        year=N_("Releases start"),
        until=N_("Releases end"),
        cost=N_("Cost of releases"),
        yearly_cost=N_("Yearly cost of releases"),
        name=N_("Your name for the releases"),
    ),
    releases=lambda p: (p.release_stage, p.releases * p.release_survival),
    described=_releases_described,
)

REMOVALS = RiskAction(
    key="removals",
    title=N_("Culling"),
    heading=N_("Deaths, a quota or a cull"),
    parameters={
        "removals": (
            float,
            parameter(
                0,
                N_("Animals removed"),
                help=N_("Killed or taken: by turbines, nets, roads, a quota or a cull."),
                unit=N_("a year"),
                limits=(0, 1e9),
                slider=Slider(0, 500, 1),
                choice=True,
            ),
        ),
        "removed_stages": (
            tuple[int, ...] | None,
            parameter(
                None,
                N_("Stages removed"),
                help=N_("1 or 0 for each stage; by default the mature. Each loses the same share."),
                limits=(0, 1),
                max_length=MAX_STAGES,
            ),
        ),
        "removals_follow": (
            bool,
            parameter(
                False,
                N_("Removals rise and fall with the numbers"),
                help=N_(
                    "Then they are a steady share, as collisions are. A fixed quota is taken in "
                    "bad years too."
                ),
            ),
        ),
    },
    labels=Terms(
        year=N_("Removals start"),
        until=N_("Removals end"),
        cost=N_("Cost of removals"),
        yearly_cost=N_("Yearly cost of removals"),
        name=N_("Your name for the removals"),
    ),
    described=lambda p: _("{count} animals removed a year", count=number(p.removals, 9)),
    is_action=lambda p: p.goal == "reduce",
    reduces=True,
)
FEWER_BIRTHS = RiskAction(
    key="births_cut",
    title=N_("Preventing births"),
    heading=N_("Action: prevent births"),
    parameters={
        "births_cut": (
            float,
            share(
                0, N_("Births prevented"), N_("By contraception, or by oiling eggs."), choice=True
            ),
        )
    },
    labels=Terms(
        year=N_("Births are prevented from"),
        until=N_("Births are no longer prevented"),
        cost=N_("Cost of preventing births"),
        yearly_cost=N_("Yearly cost of preventing births"),
        name=N_("Your name for preventing births"),
    ),
    changes_rates=lambda cycle, p: replace(cycle, young=cycle.young * (1 - p.births_cut)),
    described=lambda p: _("{share} of births prevented", share=percent(p.births_cut)),
    reduces=True,
)

KINDS = (LESS_HUNTING, HALTING_LOSS, PROTECTION, EXCLUDERS, RELEASES, REMOVALS, FEWER_BIRTHS)
"""In the order in which plans name them."""
