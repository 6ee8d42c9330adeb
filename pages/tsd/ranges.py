"""The ranges that the three views open with. The paper gives none, so all are illustrative."""

from components.page import AnyCase
from model.language import _
from model.parameters import Change

OF_SCHEDULES = [["fertility_scale", 0.8, 1.25], ["mortality_scale", 0.85, 1.2]]
AGE = [*OF_SCHEDULES, ["max_age", 50, 80]]
TSD = [
    ["hatchling_survival", 0.006, 0.016],
    ["clutch", 50, 70],
    ["nests.0", 60, 105],
    *OF_SCHEDULES,
]
NESTING = [["birth_rate", 0.6, 1.05], ["death_rate", 0.01, 0.018], ["nests.0", 60, 105]]


def with_own_schedule(case: AnyCase, name: str, rows: object) -> Change:
    """The user's own table takes the ranges that the user gave, and none of the example's."""
    ranges = case.parameters.ranges
    own = [row for row in map(list, ranges) if row not in (*AGE, *TSD)]
    if len(own) == len(ranges):
        return Change({name: rows})
    note = _("The example's ranges were removed. Press ± beside a number to give your own.")
    return Change({name: rows, "ranges": own}, (note,))
