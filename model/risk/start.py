"""The numbers that every future starts from, and whether they are a real count."""

from ..matrix.counting import present_number
from ..matrix.species import SPECIES
from .parameters import Risk


def numbers_by_stage(p: Risk) -> tuple[float, ...] | None:
    """Those of the user or of the species' source, if either gave any."""
    return p.initial or (SPECIES[p.preset].initial if p.species else None)


def is_density(p: Risk) -> bool:
    """Whether the start is the iguana's females per hectare, to which luck cannot be applied."""
    unscaled = present_number(p) is None and p.start != "even"
    return unscaled and numbers_by_stage(p) == SPECIES["iguana"].initial


def has_head_count(p: Risk) -> bool:
    """Whether the size of the start comes from the user or the species' source, and is no index."""
    if p.unit == "index":
        return False
    if present_number(p) is not None:
        return True
    return numbers_by_stage(p) is not None and p.start != "even" and not is_density(p)


def has_real_structure(p: Risk) -> bool:
    """Whether the start's stages are in given or stable proportions, and not in made-up ones."""
    known = numbers_by_stage(p) is not None or p.life_history is not None
    return p.start == "stable" or (p.start == "given" and known)


def follows_females(p: Risk) -> bool:
    """Whether the rates are known to be those of females alone, whatever the unit."""
    return bool(p.is_iguana or p.species == "killer-whale" or p.life_history)


def has_only_examples(p: Risk) -> bool:
    """Whether the user has given none of the facts, so that there is nothing of theirs to judge."""
    return bool(p.life_history and p.life_history.only_examples)
