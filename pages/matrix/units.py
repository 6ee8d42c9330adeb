"""Whom the stage matrix page counts, and in which unit."""

from components.vital_rates import per_hectare
from model.language import _
from model.matrix import Matrix
from model.population import unit_name


def in_own_unit(p: Matrix) -> bool:
    """Whether the user has said what they count, or given facts, counts or a present number."""
    return bool(p.life_history or p.counts or p.unit != "unstated" or p.initial_adults is not None)


def is_utila(p: Matrix) -> bool:
    """Whether this is the iguana from its start in 2000, so that the 2017 count applies."""
    as_published = not p.initial and p.start == "given" and p.time_step == 1
    return per_hectare(p) and as_published and not in_own_unit(p)


def mature_name(p: Matrix) -> str:
    """Who the series `adults` follows, for the middle of a sentence."""
    if per_hectare(p):
        return _("adult females per hectare")
    if p.life_history or p.unit in ("pairs", "females", "adults", "individuals"):
        return unit_name("females")
    if p.species == "killer-whale":
        return _("mature females")
    return _("mature individuals")


def counted_name(p: Matrix) -> str:
    """Who the series `counted` follows."""
    if p.unit == "unstated":
        return mature_name(p)
    return _("{who} per hectare", who=unit_name(p.unit)) if per_hectare(p) else unit_name(p.unit)


def adults_name(p: Matrix) -> str:
    """The mature animals among those counted."""
    return counted_name(p.model_copy(update={"unit": "adults"}) if p.unit == "individuals" else p)


def is_whole(p: Matrix, first: float) -> bool:
    """Whether numbers that start from `first` are rounded to whole animals."""
    return not (per_hectare(p) or p.unit == "index" or 0 < first < 1)
