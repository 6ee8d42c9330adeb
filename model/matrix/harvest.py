"""The yearly take of adults that brings a life cycle's growth to a given rate."""

from ..catalogue import Array
from .assumed import start_is_unknown
from .counting import present_number, unit_weights
from .demography import mature_part, time_in_stages
from .life_cycle import LifeCycle
from .parameters import Matrix
from .spectrum import TIE, perron_root


def _replacement(cycle: LifeCycle, growth: float) -> float:
    """The mature animals that each one leads to, against a change of `growth` a step.

    With A / `growth` split into mature (m) and other (j) stages, it is the Perron root of
    Amm + Amj (I − Ajj)⁻¹ Ajm. 0 where the other stages would reach that growth on their own.
    """
    mature, others = cycle.mature, ~cycle.mature
    if not mature.any():
        return 0
    matrix = mature_part(cycle).matrix / growth
    renewal = matrix[mature][:, mature]
    if others.any():
        waiting = time_in_stages(matrix[others][:, others])
        if waiting is None:
            return 0
        renewal = renewal + matrix[mature][:, others] @ waiting @ matrix[others][:, mature]
    return perron_root(renewal.clip(max=1e300))


def adult_take(cycle: LifeCycle, time_step: float, growth: float = 1) -> float | None:
    """The share of mature animals to take each year, so that they change by `growth` a step.

    They are taken just before each census, as the risk model's hunters take them. None where they
    grow no faster than that already, or where the other stages would do so without them.
    """
    replaced = _replacement(cycle, growth)
    return 1 - replaced ** (-1 / time_step) if replaced > 1 + TIE else None


def adults_at_start(p: Matrix, cycle: LifeCycle, start: Array) -> float | None:
    """The mature animals, in `p.unit`. None for an index, and where the start is only assumed."""
    given = not start_is_unknown(p) and p.start != "even"
    if p.unit == "index" or not (given or present_number(p) is not None):
        return None
    return float(start @ (unit_weights(p, cycle.mature) * cycle.mature))


def harvest(p: Matrix, cycle: LifeCycle, start: Array) -> tuple[float | None, float | None]:
    """The yearly share of the adults whose take brings λ to 1, and the number that it then is.

    The number N at the start is what a take leaves, so a step's share h is N h/(1 − h) animals.
    """
    share, adults = adult_take(cycle, p.time_step), adults_at_start(p, cycle, start)
    if share is None or adults is None:
        return share, None
    return share, adults * (_replacement(cycle, 1) - 1) / p.time_step
