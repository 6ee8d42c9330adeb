"""What is unusual about a matrix, in plain words."""

import numpy as np

from model.language import _, fixed, listed, number
from model.matrix.life_cycle import LifeCycle, from_table
from model.matrix.parameters import Matrix
from model.matrix.spectrum import Stages

OVER_ONE = 1 + 1e-9


def named(cycle: LifeCycle, stages: Stages) -> str:
    names = [f"“{cycle.stages[i]}”" for i in np.flatnonzero(stages)]
    return listed(names if len(names) <= 4 else [*names[:3], _("others")])


def survival_above_one(cycle: LifeCycle) -> Stages:
    return cycle.survival.sum(axis=0) > OVER_ONE


def looks_transposed(p: Matrix) -> bool:
    """Whether turning it over would bring survival down towards what is possible."""
    if p.matrix is None:
        return False
    turned = tuple(zip(*p.matrix, strict=True))
    pair = (from_table(p.matrix, p.births), from_table(turned, None))
    now, then = (cycle.survival.sum(axis=0).max() for cycle in pair)
    if now > OVER_ONE:
        return bool(then < now)
    # Slow breeders stay under 1 either way, but then they seem to shrink and never to grow.
    whole = np.array(p.matrix)
    return len(whole) > 2 and bool(np.diag(whole, 1).all()) and not np.diag(whole, -1)[1:].any()


def survival_cautions(p: Matrix, cycle: LifeCycle) -> list[str]:
    cautions = []
    if p.matrix is not None and p.births is None:
        cautions.append(
            _(
                "Births were taken to be the first row, right of the diagonal. If others are "
                "births, mark them: λ stays the same, but R₀ and the generation time change."
            )
        )
    if (over := survival_above_one(cycle)).any():
        wording = _(
            "Survival is above 1 for {stages} (up to {most}), so more come out than went in. Is "
            "the matrix transposed, or are some of these entries births? Columns are the stage "
            "now, and rows the stage next."
        )
        most = number(cycle.survival.sum(axis=0).max(), 5)
        cautions.append(wording.format(stages=named(cycle, over), most=most))
    elif looks_transposed(p):
        cautions.append(_("Stages lead backwards but not forwards. Is the matrix transposed?"))
    if not cycle.births.any():
        cautions.append(_("The matrix has no births, so it has no generation time."))
    return cautions


def past_breeding(cycle: LifeCycle, stages: Stages, breeding_rate: float) -> str:
    wording = _(
        "λ is set by {stages}, which never breed again and only linger, so there is no generation "
        "time. The breeding stages' own growth rate is {rate}."
    )
    return wording.format(stages=named(cycle, stages), rate=fixed(breeding_rate, 4))
