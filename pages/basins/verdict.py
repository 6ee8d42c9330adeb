"""The basins page's verdict and key figures. Both read the model's `advice`."""

import math

from components.advice import judged
from components.blocks import KeyFigure
from components.doubt import has_doubt
from components.finding import Breeders, Tone
from components.page import Headline
from components.populations import duration
from components.verdict import Verdict
from model.basins.advice import Advice
from model.basins.parameters import CONTEST_START
from model.falls import GRAVE_FALL
from model.language import _, number, percent, sentences, years_text
from pages.basins.answer import Prospect, outcome_style

_NARROW = 0.1
"""Without ranges, a safe start is a close call when a smaller share than this ends its safety."""
_MANY_TIMES = 10
"""From this share on, "12 times" reads better than "1,200%"."""
HEADLINE = Headline(
    label=lambda _case: _("Native adults in the long run"),
    figure=1,
    follows=lambda _case: _("Native adults per unit area"),
)


def _is_multiple(share: float | None) -> bool:
    return share is not None and share >= _MANY_TIMES


def _spelled(share: float | None) -> str:
    """With every digit that the model kept, as that is the share which it ran."""
    return _("{count} times", count=number(share, 6)) if _is_multiple(share) else percent(share, 6)


def _is_safe(case: Prospect) -> bool:
    return case.results.release_adults == 0


def _fate(case: Prospect) -> str:
    outcome = case.results.outcome
    if len(case.parameters.species) == 1 and outcome == "extinction":
        return _("Starting from today's numbers, the population dies out.")
    if len(case.parameters.species) == 1 and outcome == "native":
        return _("Starting from today's numbers, the population lasts.")
    return {
        "extinction": _("Starting from today's numbers, both species die out."),
        "native": _("Starting from today's numbers, only the native is left in the end."),
        "invader": _("Starting from today's numbers, the invader wins and the native dies out."),
        "coexistence": _("Starting from today's numbers, both species last."),
        "undecided": _(
            "Starting from today's numbers, the outcome is undecided: the animals reach no "
            "numbers at which they would stay."
        ),
    }[outcome]


def _native_adults(case: Prospect) -> Breeders:
    results, adults = case.results, case.series["native_adults"]
    first, last = float(adults[0]), float(adults[-1])
    settled = None if results.final_state is None else float(results.final_state[1])
    return Breeders(
        name=_("native adults per unit area"),
        first=first,
        last=last if last > 1e-6 * first else 0.0,
        when=_("in {years}", years=years_text(math.ceil(case.parameters.years))),
        long_run=0.0 if results.outcome in ("extinction", "invader") else settled,
        whole=False,
    )


def _yardstick(case: Prospect, share: float | None) -> str:
    """The words that follow the spelled share of a release or an arrival."""
    if case.results.few_adults:
        if _is_multiple(share):
            return _("the native adults that the habitat can hold")
        return _("of the native adults that the habitat can hold")
    return _("today's native adults") if _is_multiple(share) else _("of today's native adults")


def _loss(case: Prospect, loss: Advice) -> str:
    if loss.finding == "impossible":
        # A native that is falling anyway does not get back to today's numbers.
        if _native_adults(case).fall >= GRAVE_FALL:
            return _("Even so, the native outlasts any loss short of a total one.")
        return _("The native recovers from any loss short of a total one.")
    if loss.finding == "not_found":
        return _("The native outlasted each partial loss that was tried.")
    if not loss.share:
        return _("Even a slight loss of natives puts that in doubt.")
    share = _spelled(loss.share)
    if loss.finding == "undecided":
        return _("Losing {share} of the natives at once puts that in doubt.", share=share)
    return _("Losing {share} of the natives at once would change the outcome.", share=share)


def _arrival(case: Prospect, arrival: Advice) -> str:
    if not arrival.share:
        if arrival.finding == "undecided":
            return _("Even a few new invaders would put that in doubt.")
        return _("Even a few new invaders would change the outcome.")
    facts = {"share": _spelled(arrival.share), "of_what": _yardstick(case, arrival.share)}
    if arrival.finding == "undecided":
        return _("New invader adults numbering {share} {of_what} put that in doubt.", **facts)
    return _("New invader adults numbering {share} {of_what} would change the outcome.", **facts)


def _is_narrow(threat: Advice | None) -> bool:
    return threat is not None and threat.share is not None and threat.share < _NARROW


def _is_pending(case: Prospect, advice: Advice) -> bool:
    """A drag's run gives up early, so what it leaves open is not yet a finding."""
    return case.rough and advice.finding in ("undecided", "not_found")


def _threat(case: Prospect) -> str:
    """The loss that ends a safe start's safety, unless arrivals are the nearer danger."""
    loss, arrival = case.results.advice["tipping_loss"], case.results.advice.get("tipping_invaders")
    nearer = loss.share is None or (_is_narrow(arrival) and not _is_narrow(loss))
    if arrival and arrival.share is not None and nearer:
        return "" if _is_pending(case, arrival) else _arrival(case, arrival)
    return "" if _is_pending(case, loss) else _loss(case, loss)


def _action(case: Prospect, push: str, amount: float) -> str:
    share = _spelled(amount)
    if push == "cull_adults":
        return _("Removing {share} of the invader's adults", share=share)
    if push == "cull_share":
        return _("Removing {share} of all invaders, young and adult,", share=share)
    return _(
        "A release of adults numbering {share} {of_what}",
        share=share,
        of_what=_yardstick(case, amount),
    )


def _remedy(case: Prospect) -> str:
    advice = case.results.advice
    if advice["release_adults"].share == 0:
        return _("Even the smallest release of natives would change that.")
    for push, remedy in advice.items():
        if remedy.share == 0:
            return _("Even the smallest cull of invaders would change that.")
        if remedy.share is None or (push == "cull_share" and remedy.share == 1):
            continue
        action = _action(case, push, remedy.share)
        if remedy.with_margin is None:
            return _("{action} would change the outcome in the native's favour.", action=action)
        return _(
            "{action} would change the outcome in the native's favour; to be safer, aim at "
            "{share}.",
            action=action,
            share=_spelled(remedy.with_margin),
        )
    if any(remedy.share for remedy in advice.values()):
        return _("Removing every last invader would change that.")
    if any(_is_pending(case, remedy) for remedy in advice.values()):
        return ""
    proved = all(remedy.finding == "impossible" for remedy in advice.values())
    if len(case.parameters.species) == 1:
        if proved:
            return _("No single release would change that.")
        return _("No release that was tried made it safe.")
    if proved:
        return _("No single cull or release would change that.")
    return _("No cull or release that was tried gave the outcome wanted.")


def verdict(case: Prospect) -> Verdict:
    """Where today's numbers lead, how far the native's adults fall, and what would change it."""
    start, results = case.parameters.initial, case.results
    tone: Tone = "close" if results.outcome == "undecided" else "bad"
    if _is_safe(case):
        narrow = not has_doubt(case) and any(map(_is_narrow, results.advice.values()))
        tone = "close" if narrow else "good"
    borrowed = start == CONTEST_START[: len(start)]
    return judged(
        _fate(case),
        _threat(case) if _is_safe(case) else _remedy(case),
        tone=tone,
        breeders=_native_adults(case),
        assumed=[_("Today's numbers are the example's, not a count.")] if borrowed else [],
    )


def _push_figure(case: Prospect, label: str, advice: Advice, note: str) -> KeyFigure:
    if _is_pending(case, advice):
        return KeyFigure(label, "–", _("checking…"))
    if advice.finding == "impossible":
        return KeyFigure(label, _("None is enough"), _("however large it is"))
    if advice.finding == "not_found":
        return KeyFigure(label, _("None found"), _("among the amounts tried"))
    value, note = (_spelled(advice.share), note) if advice.share else (_("Even the smallest"), "")
    if advice.finding == "undecided":
        note = sentences(note, _("(the outcome is then undecided)"))
    return KeyFigure(label, value, note)


def _threat_figures(case: Prospect) -> list[KeyFigure]:
    advice, label = case.results.advice, _("Smallest dangerous loss")
    loss = advice["tipping_loss"]
    figures = [_push_figure(case, label, loss, _("of all natives, young and adult"))]
    if loss.finding == "impossible":
        figures = [KeyFigure(label, percent(1), _("of all natives, young and adult"))]
    if arrival := advice.get("tipping_invaders"):
        label = _("Dangerous arrival of invaders")
        if arrival.finding == "impossible":
            return [*figures, KeyFigure(label, _("No danger"), _("however many arrive at once"))]
        figures.append(_push_figure(case, label, arrival, _yardstick(case, arrival.share)))
    return figures


def _cull_figure(case: Prospect) -> KeyFigure:
    label, advice = _("Smallest cull that works"), case.results.advice
    adults, everyone = advice["cull_adults"], advice["cull_share"]
    if not any(case.parameters.initial[2:]):
        return KeyFigure(label, "–", _("there are no invaders"))
    if adults.share is None:
        return _push_figure(case, label, everyone, _("of all invaders, young and adult"))
    note = _("of invader adults")
    if everyone.share:
        note = _(
            "of invader adults, or {share} of invaders of every age", share=_spelled(everyone.share)
        )
    return _push_figure(case, label, adults, note)


def _settling_figure(case: Prospect) -> KeyFigure:
    """When it settles or, with ranges, at what level: that is the figure which has an interval."""
    left, years = case.results.native_adults_left, case.results.years_to_settle
    if has_doubt(case):
        level = "–" if left is None else number(left)
        return KeyFigure(HEADLINE.label(case), level, _("per unit area"))
    return KeyFigure(
        _("Settles in"),
        duration(years),
        "" if years is None else _("to within 5% of its final numbers"),
    )


def key_figures(case: Prospect) -> list[KeyFigure]:
    """The outcome, how it settles, and the pushes that the verdict chooses from."""
    p, results = case.parameters, case.results
    proved = _("proved for the values set") if has_doubt(case) else _("proved mathematically")
    proof = proved if results.proved else _("simulated, but not proved")
    figures = [
        KeyFigure(
            _("Outcome"),
            outcome_style(p, results.outcome)[0],
            _("checking…") if case.draft else proof,
        ),
        _settling_figure(case),
    ]
    if _is_safe(case):
        return [*figures, *_threat_figures(case)]
    release = results.advice["release_adults"]
    figures.append(
        _push_figure(
            case, _("Smallest release that works"), release, _yardstick(case, release.share)
        )
    )
    return [*figures, _cull_figure(case)] if len(p.species) == 2 else figures
