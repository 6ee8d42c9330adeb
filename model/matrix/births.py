"""Which entries of a user's matrix are births, where the user has not said."""

import re

import numpy as np

from ..catalogue import Array

ROUNDED_SURVIVAL = 1.005
"""A stage's survival up to this is taken for 1, rounded."""
_ONE_AGE = re.compile(
    r"(age|edad)( class)?[ _:]*\d+"
    r"|\d+([-–]\d+)?[ -]*(yrs?|years?|months?|años?|mes(es)?)([ -]old)?",
    re.IGNORECASE,
)
_RESTING = re.compile(r"seed|bank|dorman|semilla|banco|latente", re.IGNORECASE)


def stages_are_ages(matrix: Array, stages: tuple[str, ...] = ()) -> bool:
    """Whether every survivor moves up one stage a step, as in a Leslie matrix.

    A last class that gathers all older ages is allowed only where the first is named as an age,
    since the same shape also fits stages. A seed bank is never an age.
    """
    first_name = stages[0].strip() if stages else ""
    ageing = np.diag(matrix, -1)
    if not ageing.any() or _RESTING.search(first_name):
        return False
    other_moves = (matrix - np.diag(ageing, -1))[1:]
    if _ONE_AGE.fullmatch(first_name):
        other_moves[-1, -1] = 0
    return not other_moves.any()


def assumed_births(matrix: Array, stages: tuple[str, ...] = ()) -> Array:
    """F for a square matrix: its first row, right of the diagonal.

    The top left entry is births too where it cannot be survival: nobody stays in an age, and no
    stage's survival passes 1.
    """
    births = np.zeros_like(matrix)
    births[0, 1:] = matrix[0, 1:]
    most = ROUNDED_SURVIVAL if len(matrix) > 1 else 1
    if matrix[:, 0].sum() > most + 1e-12 or stages_are_ages(matrix, stages):
        births[0, 0] = matrix[0, 0]
    return births
