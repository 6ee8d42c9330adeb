"""What an answer rests on that the user did not give, in sentences to stand beside a verdict."""

import math

import numpy as np

from ..language import _, number, sentences
from ..population import last_found, unit_name
from .births import ROUNDED_SURVIVAL
from .counting import UNKNOWN_NUMBER, present_number
from .life_cycle import as_written, from_table, stage_names
from .parameters import Matrix
from .species import SPECIES
from .start import ages_at_the_start


def start_is_unknown(parameters: Matrix) -> bool:
    """Whether neither the user nor the species' source gave numbers by stage."""
    published = parameters.species and SPECIES[parameters.preset].initial
    return parameters.initial is None and not published


def number_is_assumed(p: Matrix) -> bool:
    """Whether not even a total was given, or counted."""
    return start_is_unknown(p) and present_number(p) is None


def assumed_start(parameters: Matrix, *, brief: bool = False) -> str:
    """Which number and which mix of stages the start has. Empty where both were given.

    `brief` leaves out that facts start in their settled mix of ages, for a page that says so
    elsewhere.
    """
    p = parameters
    if present_number(p) is not None or (p.life_history and p.initial is None):
        return sentences(*filter(None, (_assumed_number(p), _assumed_mix(p, brief))))
    if not start_is_unknown(p) or p.start == "even":
        return ""
    if p.start == "stable":
        return _("No numbers were given, so the start averages 100 a stage.")
    return _("No numbers were given, so the start is 100 in each stage.")


def _assumed_number(p: Matrix) -> str:
    if p.initial_adults is not None:
        return ""
    if last := last_found(p.counts):
        year, count = f"{math.floor(last[0])}", number(last[1], 9)
        if last[0] < max(p.counts)[0]:
            wording = _("The start is the last count that found any: {count}, in {year}.")
        else:
            wording = _("The start is the last count: {count}, in {year}.")
        return wording.format(count=count, year=year)
    if p.start == "even":
        return ""
    return _(
        "No present number was given, so the start is {count} {unit}.",
        count=number(UNKNOWN_NUMBER),
        unit=unit_name("females" if p.unit == "unstated" else p.unit),
    )


def _assumed_mix(p: Matrix, brief: bool) -> str:
    if p.start == "even":
        return ""
    if not start_is_unknown(p):
        return (
            ""
            if p.start == "stable"
            else _("The numbers by stage are scaled to the present number.")
        )
    if p.life_history and p.start != "reversed":
        if ages_at_the_start(p) is None:
            return _("Only adults are there at the start.")
        return "" if brief else _("Ages start in the mix that they settle into.")
    if p.start == "stable":
        return _("Stages start in the mix that they settle into.")
    return _("Every stage starts with the same number.")


def assumed_unit(parameters: Matrix) -> str:
    """How the unit that is counted was matched to the females that the model follows."""
    p = parameters
    if p.unit == "pairs":
        return _("A pair is one adult female.")
    if p.unit in ("adults", "individuals"):
        if p.life_history and p.life_history.female_share:
            return _("Males are taken to survive as females do.")
        return _("The rates are taken to be of females, with as many males.")
    if p.unit == "index":
        return _("The index is taken to rise and fall with the adults.")
    if p.unit == "females" or present_number(p) is None:
        return ""
    if p.life_history:
        return _("What you count is not stated, so it is taken to be adult females.")
    return _("What you count is not stated, so it is taken to be the mature stages.")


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
    """A short sentence for each of the births, step, start and unit that was assumed."""
    found = (
        assumed_cells(parameters),
        assumed_step(parameters),
        assumed_start(parameters),
        assumed_unit(parameters),
    )
    return [sentence for sentence in found if sentence]
