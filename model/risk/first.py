"""The first look at a new population's risk, which is the same by every way in."""

from collections.abc import Mapping
from typing import Any

from ..language import _, years_text
from ..matrix.spectrum import perron_vector, spectrum
from ..parameters import Change
from .parameters import Risk
from .simulation import longest_horizon
from .start import has_head_count, has_real_structure
from .years import Years


def first_risk(values: Mapping[str, Any], *notes: str, years: float | None = None) -> Change:
    """Every risk parameter for a population of which only `values` are known.

    It looks `years` ahead, or the default horizon, unless its steps are too short for that.
    """
    p = Risk.parse({**values, "years": values.get("time_step", 1)})
    usual = years or Risk().years
    p = p.changed({"years": min(usual, longest_horizon(p))})
    mean = Years(p).mean.matrix
    lacks_stages = not (has_head_count(p) and has_real_structure(p)) and not p.life_history
    if lacks_stages and perron_vector(mean, spectrum(mean)) is not None:
        # A number of adults is then all that the user has to add.
        p = p.changed({"start": "stable"})
    if p.environments:
        notes += (_("No threats or actions are set: add those of this population."),)
    else:
        notes += (_("No threats, bad years or actions are set: add those of this population."),)
    if p.years < usual:
        notes += (_("With steps this short, it looks {years} ahead.", years=years_text(p.years)),)
    return Change(p.as_json(), notes)
