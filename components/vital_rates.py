"""The stages and rates of a life cycle as a reader meets them: their names, sliders and menus."""

import math
from dataclasses import replace

from components.page import AnyCase, Control
from model.language import _, number, percent, significant, uncapitalised
from model.life_history import FIRST_YEAR, LifeHistory
from model.matrix import Matrix
from model.matrix.life_cycle import LifeCycle, Rate, adjusted, baseline, rate_paths, stage_names
from model.matrix.parameters import RATE_KEY, STAGE_KEY
from model.parameters import Slider


def stage_in_words(p: Matrix, cycle: LifeCycle, stage: int) -> str:
    """For the middle of a sentence. A user's own names are quoted and left as they are."""
    name = cycle.stages[stage]
    return uncapitalised(name) if p.own_matrix is None and not p.stages else f"“{name}”"


def rate_name(p: Matrix, cycle: LifeCycle, rate: Rate) -> str:
    source, target = (stage_in_words(p, cycle, stage) for stage in (rate.source, rate.target))
    if rate.kind == "births":
        if (cycle.young[:, rate.source] > 0).sum() > 1:
            return _("Births of {target} by {source}", source=source, target=target)
        return _("Births by {source}", source=source)
    if (cycle.moves[:, rate.source] > 0).sum() == 1:
        return _("Survival of {source}", source=source)
    if rate.kind == "stay":
        return _("Surviving, still {source}", source=source)
    return _("From {source} to {target}", source=source, target=target)


def rate_value(rate: Rate, value: float) -> str:
    return number(value, 4) if rate.kind == "births" else percent(value, 4)


def rate_controls(p: Matrix, rates: list[Rate]) -> list[Control]:
    cycle = baseline(p)
    if cycle.two_seasons:
        return [Control(rate_paths(cycle)[rate]) for rate in rates]
    controls = []
    for rate in rates:
        value, births = cycle.value(rate), rate.kind == "births"
        step = 10.0 ** (math.floor(math.log10(max(value, 1e-9))) - 2)
        most = min(significant(2.5 * value, 2) if births else cycle.limit(rate), 1e12)
        slider = Slider(0, significant(most, 9), step if births else min(max(step, 1e-5), 0.001))
        about = _(
            "For each step of time. Before any change it is {value}.", value=rate_value(rate, value)
        )
        named = Control(f"adjusted.{rate.key}", rate_name(p, cycle, rate), about)
        controls.append(replace(named, slider=slider, percent=not births, fallback=value))
    return controls


def life_cycle_controls(p: Matrix, rates: list[Rate]) -> list[Control]:
    """As `rate_controls`, but a stage with several fates has its survival and the share moving on.

    Lowering one fate alone would also change where the stage's other survivors go (rule 6).
    """
    moves, controls = baseline(p).moves, dict[str, Control]()
    for rate in rates:
        fates = moves[:, rate.source] > 0
        if rate.kind == "births" or fates.sum() < 2:
            own = rate_controls(p, [rate])
        else:
            words = ("survival", "matures")[: 1 + int(fates[rate.source])]
            paths = {word: f"adjusted.{word}-{rate.source + 1}" for word in words}
            unmade = [word for word in words if paths[word] not in controls]
            own = [_stage_control(p, word, rate.source) for word in unmade[:1]]
        controls |= {control.path: control for control in own}
    return list(controls.values())


def _stage_control(p: Matrix, word: str, stage: int) -> Control:
    cycle = baseline(p)
    wording = (
        _("Survival of {source}") if word == "survival" else _("Survivors that leave {source}")
    )
    before = percent(cycle.share_of(word, stage), 4)
    return Control(
        f"adjusted.{word}-{stage + 1}",
        wording.format(source=stage_in_words(p, cycle, stage)),
        _("For each step of time. Before any change it is {value}.", value=before),
        slider=Slider(0, 1, 0.001),
        percent=True,
        fallback=min(1.0, adjusted(cycle, p).share_of(word, stage)),
    )


def control_for(case: AnyCase, path: str) -> Control | None:
    name, _dot, key = path.partition(".")
    p = case.parameters
    if name == "adjusted" and (found := STAGE_KEY.fullmatch(key)) and int(found[2]) <= p.size:
        return _stage_control(p, found[1], int(found[2]) - 1)
    if name != "adjusted" or not RATE_KEY.fullmatch(key):
        return None
    rate = Rate.named(key)
    return rate_controls(p, [rate])[0] if rate in rate_paths(baseline(p)) else None


def stage_choice(path: str, stages: tuple[str, ...], fallback: int | None = None) -> Control:
    choices = {str(i): f"{i}. {name}" for i, name in enumerate(stages, 1)}
    return Control(path, help="", choices=choices, fallback=fallback)


def age_group(facts: LifeHistory, stage: int) -> str:
    """The animals that share this stage's survival, for the middle of a sentence."""
    if stage == FIRST_YEAR:
        return _("young in their first year")
    if stage >= facts.first_breeding_age:
        return _("adults")
    if isinstance(facts.juvenile_survival, tuple):
        return _("those aged {age}", age=stage)
    return _("those not yet of breeding age")


def age_group_name(facts: LifeHistory, stage: int) -> str:
    """As `age_group`, but short, for a menu or a table."""
    if stage == FIRST_YEAR:
        return _("First year")
    if stage >= facts.first_breeding_age:
        return _("Adults")
    if isinstance(facts.juvenile_survival, tuple):
        return _("Aged {age}", age=stage)
    return _("Until breeding age")


def protection_choice(p: Matrix, path: str = "protected_stage") -> Control:
    """The menu of what can be protected: each stage or, with facts, each survival among them."""
    facts = p.life_history
    if facts is None:
        return stage_choice(path, stage_names(p))
    stages = facts.survival_stages()
    choices = {str(stage): age_group_name(facts, stage) for stage in sorted(stages.values())}
    chosen = stages[facts.survival_path(p.value_at(path) or FIRST_YEAR)]
    return Control(path, help="", choices=choices, fallback=chosen)
