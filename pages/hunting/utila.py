"""What belongs to the Utila iguana, and is kept from any other population."""

from model.hunting.parameters import SURVEYS, Hunting
from model.language import _, listed

_ITS_OWN = {"adults_low", "adults_high", "start_year", "observations"}
_INHERITED = ("effort", "birth_rate", "death_rate", "adults_low", "adults_high", "sex_ratio")


def is_utila(p: Hunting) -> bool:
    """Whether the start, the surveys and the kind of hunting are the island's."""
    only_all_year = p.hunted_all_year and not p.effort
    return not (only_all_year or p.differences().keys() & _ITS_OWN)


def with_own_surveys(p: Hunting) -> Hunting:
    """Another population loses the iguana's surveys; the iguana gets a horizon that covers them."""
    if p.observations != SURVEYS:
        return p
    if not is_utila(p):
        return p.changed({"observations": []})
    return p.changed({"years": max(p.years, SURVEYS[-1][0] - p.start_year)})


def inherited(p: Hunting) -> str:
    """Names the inputs of another population that are still the iguana's. Empty if none is."""
    given = p.differences()
    kept = [f"“{_(p.declaration(name).label)}”" for name in _INHERITED if name not in given]
    if is_utila(p) or not kept:
        return ""
    return _("Still as for the Utila iguana: {inputs}.", inputs=listed(kept))
