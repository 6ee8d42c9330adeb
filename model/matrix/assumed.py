"""What an answer rests on that the user did not give, in sentences to stand beside a verdict."""

import numpy as np

from ..language import _
from .births import ROUNDED_SURVIVAL
from .life_cycle import as_written, from_table, stage_names
from .parameters import Matrix
from .species import SPECIES


def assumed_start(parameters: Matrix) -> str:
    """Empty where the user, or the species' source, gave the numbers at the start."""
    published = parameters.species and SPECIES[parameters.preset].initial
    if parameters.initial is not None or published or parameters.start == "even":
        return ""
    if parameters.start == "stable":
        return _("No numbers were given, so the start averages 100 a stage.")
    return _("No numbers were given, so the start is 100 in each stage.")


def assumed_cells(parameters: Matrix) -> str:
    """Which cells were read as births. Empty where they were marked, or are a species' own."""
    tables = getattr(parameters, "environments", None) or [parameters]
    unmarked = [table.matrix for table in tables if table.matrix and table.births is None]
    if not unmarked:
        return ""
    names = stage_names(parameters)
    if any(from_table(matrix, None, names).young[0, 0] for matrix in unmarked):
        return _("Births were taken to be the whole first row.")
    return _("Births were taken to be the first row, right of the diagonal.")


def other_reading(parameters: Matrix) -> Matrix | None:
    """The same matrix with its top left entry read the other way, as births or as survival.

    None where births are marked, or where only one reading is plausible: survival cannot pass 1,
    and the first stage hardly breeds if the second does not.
    """
    if parameters.matrix is None or parameters.births is not None or parameters.size == 1:
        return None
    whole = np.array(parameters.matrix)
    births = as_written(parameters.matrix, None, stage_names(parameters)).young
    if not whole[0, 0] or whole[:, 0].sum() > ROUNDED_SURVIVAL or not births[0, :2].any():
        return None
    births[0, 0] = whole[0, 0] - births[0, 0]
    return parameters.model_copy(update={"births": tuple(map(tuple, births.tolist()))})


def assumed_step(parameters: Matrix) -> str:
    """Empty unless the user's own matrix has the default step."""
    if parameters.own_matrix is None or parameters.time_step != 1:
        return ""
    return _("A step was taken to be one year.")


def assumptions(parameters: Matrix) -> list[str]:
    """A short sentence for each of the births, the step and the start that was assumed."""
    sentences = (assumed_cells(parameters), assumed_step(parameters), assumed_start(parameters))
    return [sentence for sentence in sentences if sentence]
