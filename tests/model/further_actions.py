"""Three actions that the product lacks, declared as its own are. With them, eight can help."""

from dataclasses import replace

from model.actions import Terms, with_actions
from model.matrix.parameters import share, stage_number
from model.parameters import Slider, parameter
from model.risk import Risk
from model.risk.actions import RiskAction


def _labels(what):
    return Terms(*(f"{term.replace('_', ' ').capitalize()} of {what}" for term in Terms._fields))


NEST_BOXES = RiskAction(
    key="boxes",
    title="Nest boxes",
    heading="Action: nest boxes",
    parameters={"boxes": (float, share(0, "More young"))},
    labels=_labels("boxes"),
    changes_rates=lambda cycle, p: replace(cycle, young=cycle.young * (1 + p.boxes)),
    described=lambda p: f"{p.boxes:.0%} more young",
)
SNARE_REMOVAL = RiskAction(
    key="snares",
    title="Removing snares",
    heading="Action: remove snares",
    parameters={"snares": (float, share(0, "Snares removed"))},
    labels=_labels("removing snares"),
    cuts_hunting=lambda p: p.snares,
    described=lambda p: f"{p.snares:.0%} of snares removed",
    cannot_act=lambda p: "" if p.is_hunted else "Nobody sets snares.",
)
RESCUES = RiskAction(
    key="rescues",
    title="Rescues",
    heading="Action: rescues",
    parameters={
        "rescues": (float, parameter(0, "Rescued", limits=(0, 1e3), slider=Slider(0, 50, 1))),
        "rescued_stage": (int, stage_number(1, "Stage rescued")),
    },
    stages=("rescued_stage",),
    labels=_labels("rescues"),
    releases=lambda p: (p.rescued_stage, p.rescues),
    described=lambda p: f"{p.rescues:.0f} rescued a year",
)


@with_actions(NEST_BOXES, SNARE_REMOVAL, RESCUES)
class EightActions(Risk):
    pass


ALL_ON = {
    **{"matrix": [[0, 0.9], [0.3, 0.6]], "initial": [300, 400], "years": 12},
    **{"demographic": False, "runs": 400, "adult_hunting": 0.2},
    **{"ceiling": 420, "habitat_loss": 0.05},
    **{"hunting_cut": 0.4, "halt_loss": True, "deaths_averted": 0.1, "protected_stage": 2},
    **{"excluders": 0.5, "trawled_from_stage": 1, "releases": 6, "release_stage": 2},
    **{"boxes": 0.3, "boxes_year": 2, "boxes_until": 9, "snares": 0.5},
    **{"rescues": 11, "rescued_stage": 1, "boxes_yearly_cost": 2},
    **{"hunting_cut_cost": 30, "halt_loss_cost": 25, "deaths_averted_cost": 19},
    **{"excluders_cost": 41, "releases_cost": 8, "snares_cost": 33, "rescues_cost": 5},
}
HELPFUL = [key for key, kind in EightActions.kinds.items() if not kind.reduces]
COSTS = dict(zip(HELPFUL, (30, 25, 19, 41, 8, 14, 33, 5), strict=True))


def adults_under(plan):
    """In each year of `ALL_ON`, by a plain projection."""
    young, adults, room, path = 300, 400, 420, [400]
    for year in range(12):
        trawled = 1 - 0.97 * 0.3 * 0.5 * ("excluders" in plan)
        growing = 1 - 0.7 * trawled
        staying = 1 - 0.4 * trawled * (0.9 if "deaths_averted" in plan else 1)
        births = 0.9 * (1.3 if "boxes" in plan and 2 <= year < 9 else 1)
        hunted = 0.2 * (0.6 if "hunting_cut" in plan else 1) * (0.5 if "snares" in plan else 1)
        young, adults = births * adults, (growing * young + staying * adults) * (1 - hunted)
        young, adults = young + 11 * ("rescues" in plan), adults + 6 * ("releases" in plan)
        room -= 0 if "halt_loss" in plan else 0.05 * 420
        path.append(adults := min(adults, room))
    return path
