"""The yearly take of adults that brings a life cycle's growth to a given rate."""

from ..catalogue import Array
from .assumed import start_is_unknown
from .counting import present_number, unit_weights
from .demography import mature_part, time_in_stages
from .life_cycle import LifeCycle
from .parameters import Matrix
from .spectrum import TIE, perron_root


def adult_take(cycle: LifeCycle, time_step: float, growth: float = 1) -> float | None:
    """The share of mature animals to take each year, so that they change by `growth` a step.

    They are taken just before each census, as the risk model's hunters take them. With A / `growth`
    split into mature (m) and other (j) stages, one step's mature animals lead to those of
    M = Amm + Amj (I − Ajj)⁻¹ Ajm, so the share to leave is 1 / ρ(M). None where they grow no faster
    than that already, or where the other stages would do so without them.
    """
    mature, others = cycle.mature, ~cycle.mature
    if not mature.any():
        return None
    matrix = mature_part(cycle).matrix / growth
    renewal = matrix[mature][:, mature]
    if others.any():
        waiting = time_in_stages(matrix[others][:, others])
        if waiting is None:
            return None
        renewal = renewal + matrix[mature][:, others] @ waiting @ matrix[others][:, mature]
    replaced = perron_root(renewal.clip(max=1e300))
    return 1 - replaced ** (-1 / time_step) if replaced > 1 + TIE else None


def adults_at_start(p: Matrix, cycle: LifeCycle, start: Array) -> float | None:
    """The mature animals, in `p.unit`. None for an index, and where the start is only assumed."""
    given = not start_is_unknown(p) and p.start != "even"
    if p.unit == "index" or not (given or present_number(p) is not None):
        return None
    return float(start @ (unit_weights(p, cycle.mature) * cycle.mature))


def harvest(p: Matrix, cycle: LifeCycle, start: Array) -> tuple[float | None, float | None]:
    """The share of the adults whose yearly take brings λ to 1, and their number at the start."""
    share, adults = adult_take(cycle, p.time_step), adults_at_start(p, cycle, start)
    return share, None if share is None or adults is None else share * adults
