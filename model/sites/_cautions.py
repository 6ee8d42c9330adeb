"""What a run warns of: moves that cannot happen as planned, and settings that cannot act."""

from collections.abc import Iterator

from ..language import _, listed, number, percent
from ..parameters import quoted
from ._environment import variation_of
from ._parameters import Move, Site, Sites
from ._simulation import Futures

_NEARLY_ALL = 0.8


def move_name(move: Move) -> str:
    """The user's own, or else where it leads."""
    if move.name.strip():
        return move.name.strip()
    if move.source is None:
        return _("Release at {site}", site=move.site)
    return _("From {source} to {site}", source=move.source, site=move.site)


def goes_on_to_the_end(p: Sites) -> bool:
    """Whether a release is repeated so late that the next one would lie beyond the horizon."""
    last_times = ((move.years_within(p.years)[-1], move) for move in p.releases)
    return any(last + (move.every if move.until else 1) >= p.years for last, move in last_times)


def made_in_part(p: Sites, futures: Futures) -> list[Move]:
    """The moves for which, on average, too few adults are there."""
    made = futures.moved.sum(axis=0) / futures.runs
    return [m for m, own in zip(p.moves, made, strict=True) if own < _NEARLY_ALL * p.moved(m)]


def _on_the_moves(p: Sites, futures: Futures) -> Iterator[str]:
    for move, made in zip(p.moves, futures.moved.sum(axis=0) / futures.runs, strict=True):
        room, asked = p.sites[p.names.index(move.site)].room, p.moved(move)
        if not move.animals:
            wording = _("{move} has no animals, so it does nothing.")
        elif not asked:
            wording = _("{move} lies beyond the years shown, so it is never made.")
        elif not made:
            wording = _("{move} cannot be made: {source} has no such adults then.")
        elif move in made_in_part(p, futures):
            wording = _(
                "{move} cannot be made in full: on average {source} has only {share} of the adults "
                "that it asks for."
            )
        elif room is not None and move.animals * move.survival > room:
            wording = _("{move} brings more than the room for {room}, so the rest are lost.")
        else:
            continue
        facts = {"move": quoted(move_name(move)), "source": quoted(move.source)}
        yield wording.format(**facts, room=number(room, 9), share=percent(made / max(asked, 1)))


def _left_with_one_sex(p: Sites) -> list[str]:
    """The sites that are given animals, but can never have a female or never a male."""
    if p.dispersal or p.links:
        return []
    given: dict[str, list[Site | Move]] = {
        site.name: [site, *(m for m in p.plan if m.site == site.name)] for site in p.sites
    }
    return [
        quoted(name)
        for name, own in given.items()
        if own[1:] and not (any(each.females for each in own) and any(each.males for each in own))
    ]


def cautions_on(p: Sites, futures: Futures) -> list[str]:
    cautions = list(_on_the_moves(p, futures))
    if lonely := _left_with_one_sex(p):
        cautions.append(
            _("Only one sex is brought to {sites}, so none can breed there.", sites=listed(lonely))
        )
    rooms = ((site, site.room) for site in p.sites if site.room is not None)
    if full := [quoted(site.name) for site, room in rooms if site.females + site.males > room]:
        wording = _("There are more adults than room at {sites}. The rest go in the first year.")
        cautions.append(wording.format(sites=listed(full)))
    if p.most_young and p.life_history.young_per_female > p.most_young:
        wording = _("A female is given {young} young a year, but can have {most} at most.")
        young = number(p.life_history.young_per_female)
        cautions.append(wording.format(young=young, most=number(p.most_young, 9)))
    if variation_of(p).capped:
        cautions.append(
            _("Survival is too near 1 to vary that much, so it varies as much as it can.")
        )
    if goes_on_to_the_end(p):
        cautions.append(
            _("Releases go on until the end, and what happens once they stop is not shown.")
        )
    return cautions
