"""The basins page's key figures: the outcome, the level, and the pushes that could change them."""

from components.blocks import KeyFigure
from components.uncertainty import has_doubt
from components.view import UncertaintyLabels
from components.wording import key_figure
from model.basins.advice import Advice
from model.basins.pushes import REMEDIES
from model.basins.safer import CHANCE
from model.language import _, number, percent
from pages.basins.answer import BasinsCase, outcome_style
from pages.basins.finding import finding, long_run_level
from pages.basins.pushes import as_run, is_pending, is_safe, safer

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Native adults in the long run"),
    follows=lambda _case: _("Native adults per unit area"),
)
_MANY_TIMES = 10
"""From this share on, "12 times" reads better than "1,200%"."""


def _spelled(share: float) -> str:
    if share >= _MANY_TIMES:
        return _("{count} times", count=number(share, 6))
    return str(as_run(share))


def _yardstick(case: BasinsCase, advice: Advice) -> str:
    """The words that follow the spelled share of a release or an arrival."""
    if (advice.share or 0) >= _MANY_TIMES:
        few = case.results.few_adults
        return _("the adults that the habitat can hold") if few else _("today's native adults")
    if case.results.few_adults:
        return _("of the adults that the habitat can hold")
    return _("of today's native adults")


def _push(case: BasinsCase, label: str, push: str, note: str) -> KeyFigure:
    advice = case.results.advice[push]
    if is_pending(case, advice):
        return KeyFigure(label, "–", _("checking…"))
    if advice.finding == "impossible":
        return KeyFigure(label, _("None is enough"), _("however large it is"))
    if advice.finding == "not_found":
        return KeyFigure(label, _("None found"), _("among the amounts tried"))
    value, note = (_spelled(advice.share), note) if advice.share else (_("Even the smallest"), "")
    if advice.finding == "undecided":
        return KeyFigure(label, value, note, _("the outcome is then undecided"))
    if not (case.doubt and advice.share and push in REMEDIES):
        return KeyFigure(label, value, note)
    if share := safer(case, push):
        wording = _("for a {chance} chance: {share}")
    elif push == "cull_adults" and (share := safer(case, "cull_share")):
        wording = _("for a {chance} chance: {share} of all invaders")
    else:
        wording = _("none gives a {chance} chance")
    sure = wording.format(chance=percent(CHANCE), share=_spelled(share or 0))
    return KeyFigure(label, value, note, sure)


def _threats(case: BasinsCase) -> list[KeyFigure]:
    advice, label = case.results.advice, _("Smallest dangerous loss")
    loss, of_what = advice["tipping_loss"], _("of all natives, young and adult")
    figures = [_push(case, label, "tipping_loss", of_what)]
    if loss.finding == "impossible":
        figures = [KeyFigure(label, percent(1), of_what)]
    if arrival := advice.get("tipping_invaders"):
        label = _("Dangerous arrival of invaders")
        if arrival.finding == "impossible":
            return [*figures, KeyFigure(label, _("No danger"), _("however many arrive at once"))]
        figures.append(_push(case, label, "tipping_invaders", _yardstick(case, arrival)))
    return figures


def _cull(case: BasinsCase) -> KeyFigure:
    label, advice = _("Smallest cull that works"), case.results.advice
    if not any(case.parameters.initial[2:]):
        return KeyFigure(label, "–", _("there are no invaders"))
    if advice["cull_adults"].share is None:
        return _push(case, label, "cull_share", _("of all invaders, young and adult"))
    return _push(case, label, "cull_adults", _("of invader adults"))


def _level(case: BasinsCase) -> KeyFigure:
    label = UNCERTAINTY.label(case)
    if (level := long_run_level(case)) is None:
        return KeyFigure(label, "–", _("they reach no stable level"))
    return key_figure(label, level, _("per unit area"))


def key_figures(case: BasinsCase) -> list[KeyFigure]:
    p, results = case.parameters, case.results
    proved = _("proved for the values set") if has_doubt(case) else _("proved, in this model")
    proof = proved if results.proved else _("simulated, but not proved")
    outcome = outcome_style(p, results.outcome)[0]
    figures = [KeyFigure(_("Outcome"), outcome, _("checking…") if case.draft else proof)]
    figures.append(level := _level(case))
    if case.doubt and finding(case).direction == "unsettled":  # Rule 9: no single forecast.
        note = _("best guess: {outcome}", outcome=outcome.lower())
        figures = [
            KeyFigure(_("Outcome"), _("Too close to call"), note),
            KeyFigure(level.label, "–", _("per unit area"), level.range),
        ]
    if is_safe(case):
        return [*figures, *_threats(case)]
    if len(p.species) == 2:
        figures.append(_cull(case))
    release = results.advice["release_adults"]
    label = _("Smallest release that works")
    return [*figures, _push(case, label, "release_adults", _yardstick(case, release))]
