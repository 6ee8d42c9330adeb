"""The push that the basins page speaks of: a remedy or, for a safe start, the nearest threat."""

from components.cache import cached
from components.finding import Claim, Kind
from components.quantities import Amount, Share
from model.basins.advice import Advice
from model.basins.safer import CHANCE, safer_share
from model.language import N_
from pages.basins.answer import BasinsCase

_NARROW = 0.1
"""Without ranges, a safe start is a close call when a smaller share than this ends its safety."""


class Push(Kind):
    CULL_ADULTS = N_("Removing {share} of the invader's adults should tip it the native's way.")
    CULL_ALL = N_(
        "Removing {share} of all invaders, young and adult, should tip it the native's way."
    )
    RELEASE = N_("Releasing {more} more adults for every {each} now should change the outcome.")
    RELEASE_TO_HABITAT = N_(
        "Releasing {share} of the adults the habitat can hold should change the outcome."
    )
    SURE_CULL_ADULTS = N_(
        "Removing {share} of the invader's adults gives the native a {chance} chance."
    )
    SURE_CULL_ALL = N_("Removing {share} of all invaders gives the native a {chance} chance.")
    SURE_RELEASE = N_(
        "Releasing {more} more adults for every {each} now gives a {chance} chance of success."
    )
    SURE_RELEASE_TO_HABITAT = N_(
        "Releasing {share} of the adults the habitat can hold gives a {chance} chance."
    )
    ANY_RELEASE = N_("Even the smallest release of natives would change that.")
    ANY_CULL = N_("Even the smallest cull of invaders would change that.")
    ERADICATE = N_("Removing every last invader would change that.")
    NO_REMEDY = N_("No single cull or release would change that.")
    NO_RELEASE = N_("No single release would change that.")
    NO_REMEDY_FOUND = N_("No cull or release that was tried gave the outcome wanted.")
    NO_RELEASE_FOUND = N_("No release that was tried made it safe.")

    LOSS = N_("Losing {share} of the natives at once would put that at risk.")
    ANY_LOSS = N_("Even a slight loss of natives would put that at risk.")
    ARRIVAL = N_("If {more} invaders arrived for every {each} native adults, it would be at risk.")
    ARRIVAL_TO_HABITAT = N_("New invaders filling {share} of the habitat would put that at risk.")
    ANY_ARRIVAL = N_("Even a few new invaders would put that at risk.")
    OUTLASTS_LOSSES = N_("They would outlast any sudden loss short of a total one.")
    OUTLASTED_LOSSES = N_("They outlasted each sudden loss that was tried.")


def is_safe(case: BasinsCase) -> bool:
    return case.results.release_adults == 0


def is_pending(case: BasinsCase, advice: Advice) -> bool:
    """A drag's run gives up early, so what it leaves open is not yet a finding."""
    return case.rough and advice.finding in ("undecided", "not_found")


def _is_narrow(advice: Advice | None) -> bool:
    return advice is not None and advice.share is not None and advice.share < _NARROW


def is_easily_tipped(case: BasinsCase) -> bool:
    return is_safe(case) and any(map(_is_narrow, case.results.advice.values()))


def as_run(share: float) -> Share:
    """With every digit that the model kept, as that is the share which it ran."""
    return Share(share, 6, least=0)


def _added(case: BasinsCase, share: float, to_adults: Kind, to_habitat: Kind) -> Claim:
    if case.results.few_adults:
        return Claim(to_habitat, share=as_run(share))
    return Claim(to_adults, more=Amount(100 * share, 6), each=Amount(100))


def threat(case: BasinsCase) -> Claim | None:
    """The loss that ends a safe start's safety, unless arrivals are the nearer danger."""
    loss, arrival = case.results.advice["tipping_loss"], case.results.advice.get("tipping_invaders")
    nearer = loss.share is None or (_is_narrow(arrival) and not _is_narrow(loss))
    if arrival and arrival.share is not None and nearer:
        if is_pending(case, arrival):
            return None
        if not arrival.share:
            return Claim(Push.ANY_ARRIVAL)
        return _added(case, arrival.share, Push.ARRIVAL, Push.ARRIVAL_TO_HABITAT)
    if is_pending(case, loss):
        return None
    if loss.share is None:
        proved = loss.finding == "impossible"
        return Claim(Push.OUTLASTS_LOSSES if proved else Push.OUTLASTED_LOSSES)
    return Claim(Push.LOSS, share=as_run(loss.share)) if loss.share else Claim(Push.ANY_LOSS)


def safer(case: BasinsCase, push: str) -> float | None:
    """The share that has the stated `CHANCE`. None until ranges are tried, or if none has."""
    own = case.results.advice.get(push)
    if not (case.doubt and own and own.share):
        return None
    return cached(safer_share, case.parameters, push, own.share, own.yardstick)


def _sure_remedy(case: BasinsCase) -> Claim | None:
    """The bare least push works only about half of the time, within the ranges."""
    chance = Share(CHANCE)
    for push in case.results.advice:
        if (share := safer(case, push)) and push == "release_adults":
            claim = _added(case, share, Push.SURE_RELEASE, Push.SURE_RELEASE_TO_HABITAT)
            return Claim(claim.kind, chance=chance, **claim.figures)
        if share and not (push == "cull_share" and share == 1):
            kind = Push.SURE_CULL_ADULTS if push == "cull_adults" else Push.SURE_CULL_ALL
            return Claim(kind, share=as_run(share), chance=chance)
    return None


def remedy(case: BasinsCase) -> Claim | None:
    """The first push that works: with ranges, nine times in ten if any does."""
    advice, alone = case.results.advice, len(case.parameters.species) == 1
    if sure := _sure_remedy(case):
        return sure
    if advice["release_adults"].share == 0:
        return Claim(Push.ANY_RELEASE)
    for push, own in advice.items():
        if own.share == 0:
            return Claim(Push.ANY_CULL)
        if own.share is None or (push == "cull_share" and own.share == 1):
            continue
        if push == "release_adults":
            return _added(case, own.share, Push.RELEASE, Push.RELEASE_TO_HABITAT)
        kind = Push.CULL_ADULTS if push == "cull_adults" else Push.CULL_ALL
        return Claim(kind, share=as_run(own.share))
    if any(own.share for own in advice.values()):
        return Claim(Push.ERADICATE)
    if any(is_pending(case, own) for own in advice.values()):
        return None
    if all(own.finding == "impossible" for own in advice.values()):
        return Claim(Push.NO_RELEASE if alone else Push.NO_REMEDY)
    return Claim(Push.NO_RELEASE_FOUND if alone else Push.NO_REMEDY_FOUND)
