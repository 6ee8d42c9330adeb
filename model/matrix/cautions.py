"""What is unusual about a matrix, in plain words."""

import numpy as np

from ..language import _, fixed, listed, number
from .assumed import assumed_cells
from .demography import young_mature
from .life_cycle import (
    OVER_ONE,
    LifeCycle,
    as_written,
    from_table,
    rounded_up,
    stage_names,
)
from .parameters import Matrix, Table
from .spectrum import Stages, reached_from


def named(cycle: LifeCycle, stages: Stages) -> str:
    names = [f"“{cycle.stages[i]}”" for i in np.flatnonzero(stages)]
    return listed(names if len(names) <= 4 else [*names[:3], _("others")])


def survival_above_one(cycle: LifeCycle) -> Stages:
    return cycle.survival.sum(axis=0) > OVER_ONE


def looks_transposed(p: Matrix) -> bool:
    """Whether the matrix is odd as it stands, and sound once rows and columns change places."""
    if p.matrix is None:
        return False
    cycle = from_table(p.matrix, p.births, stage_names(p))
    turned = from_table(tuple(zip(*p.matrix, strict=True)), None, cycle.stages)
    if survival_above_one(turned).any() or not young_mature(turned):
        return False
    forwards, backwards = (np.diag(cycle.matrix, side) > 0 for side in (-1, 1))
    if survival_above_one(cycle).any():
        # Births marked below the first row show that the user knows which way the table runs.
        return not cycle.births[1:].any() and bool(backwards.sum() >= forwards.sum())
    # Slow breeders stay under 1 either way, but then they seem to shrink and never to grow.
    return p.size > 2 and bool(backwards.all()) and not forwards[1:].any()


def rounding_notes(matrix: Table, births: Table | None, stages: tuple[str, ...]) -> list[str]:
    """What `from_table` trims from this table."""
    written, notes = as_written(matrix, births, stages), []
    if (rounded := rounded_up(written)).any():
        notes.append(
            _(
                "Survival just above 1 for {stages} was taken for rounding, and trimmed to 1.",
                stages=named(written, rounded),
            )
        )
    if births is not None and (np.array(births) > np.array(matrix) * (1 + 1e-12)).any():
        notes.append(_("Births just above their entry were taken for rounding, and trimmed to it."))
    return notes


def survival_cautions(p: Matrix, cycle: LifeCycle) -> list[str]:
    """Notes on how the matrix was read, and on survival or births that cannot be right."""
    cautions = [] if p.matrix is None else rounding_notes(p.matrix, p.births, cycle.stages)
    if cells := assumed_cells(p):
        advice = _(
            "If others are births, mark them: λ stays the same, but R₀, the generation time and "
            "what to protect may change."
        )
        cautions.append(f"{cells} {advice}")
    over = survival_above_one(cycle)
    if over.any():
        cautions.append(
            _(
                "Survival is above 1 for {stages} (up to {most}), so more come out than went in. "
                "Are some of these entries births?",
                stages=named(cycle, over),
                most=number(cycle.survival.sum(axis=0).max(), 5),
            )
        )
    if looks_transposed(p):
        cautions.append(
            _(
                "Is the matrix transposed? It is sounder the other way round. Columns are the "
                "stage now, and rows the stage next."
            )
        )
    if p.life_history and not cycle.births.any():
        cautions.append(
            _("No daughter lives to her first birthday, so there is no generation time.")
        )
    elif not cycle.births.any():
        cautions.append(_("The matrix has no births, so it has no generation time."))
    return cautions


def past_breeding_stages(cycle: LifeCycle) -> Stages:
    """Those that breeders live on into, and that never lead to breeding again."""
    breeding: Stages = cycle.births.sum(axis=0) > 0
    return reached_from(cycle.survival, breeding) & ~reached_from(cycle.matrix.T, breeding)


def past_breeding(cycle: LifeCycle, stages: Stages, breeding_rate: float) -> str:
    """Why there is no generation time, where `stages` set λ and never lead to breeding."""
    wording = _(
        "λ is set by {stages}, from which no births follow, so there is no generation time. The "
        "breeding stages' own growth rate is {rate}."
    )
    return wording.format(stages=named(cycle, stages), rate=fixed(breeding_rate, 4))
