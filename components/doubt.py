"""A verdict and its key figures, with what the ranges add. See docs/uncertainty.md."""

from dataclasses import replace
from typing import Any

from components.advice import COLLAPSE
from components.blocks import KeyFigure, Tone, Verdict
from components.cache import cached
from components.page import AnyCase, Headline
from model.catalogue import find_model
from model.language import _, sentences
from model.uncertainty import Uncertainty, uncertainty

FIRM = 0.85
"""From this agreement on, which reads "9 in 10", a good verdict stays good."""
CLOSE = 0.75
"""Below this agreement the call is close, whichever way it goes."""


def _uncertainty(parameters: Any, model: str) -> Uncertainty:
    return uncertainty(find_model(model), parameters)


def has_doubt(case: AnyCase) -> bool:
    """Whether any input has a range of some width."""
    return any(low < high for _path, low, high in case.parameters.ranges)


def uncertainty_of(case: AnyCase) -> Uncertainty:
    """Slow the first time: it runs the model on a hundred draws or more."""
    return cached(_uncertainty, case.parameters.as_simulated(), case.view.model.name)


def headline_of(case: AnyCase) -> Headline:
    return case.view.headline or Headline(label=lambda _case: _("The main result"), figure=None)


def in_ten(share: float) -> str:
    """A share of the draws, for the middle of a sentence: "8 in 10"."""
    if 0.95 <= share < 1:
        return _("more than 9 in 10")
    return _("fewer than 1 in 10") if 0 < share < 0.05 else _("{n} in 10", n=int(10 * share + 0.5))


def firmness(doubt: Uncertainty, *, decisive: bool = True) -> str:
    """How often the conclusion holds, in a sentence. Empty where the model draws none."""
    if not doubt.conclusion:
        return ""
    facts = {"conclusion": _(doubt.conclusion), "often": in_ten(doubt.agreement)}
    if doubt.agreement == 1:
        return _("For all the plausible values tried, {conclusion}.", **facts)
    if doubt.agreement == 0:
        return _(
            "For none of the other plausible values tried is it true that {conclusion}.", **facts
        )
    if doubt.agreement < CLOSE and decisive:
        wording = _("The call is close: {conclusion} for {often} plausible values, not for all.")
        return wording.format(**facts)
    return _("For {often} plausible values, {conclusion}.", **facts)


def _tone(verdict: Verdict, agreement: float) -> Tone:
    breeders = verdict.breeders
    if breeders and breeders.fall_to(breeders.last) >= COLLAPSE:
        return verdict.tone
    return (
        "close" if agreement < {"good": FIRM, "bad": CLOSE}.get(verdict.tone, 0) else verdict.tone
    )


def verdict_with(case: AnyCase, verdict: Verdict, doubt: Uncertainty) -> Verdict:
    """It says how firm it is, and is neither good nor bad unless it is firm enough.

    A verdict that is `bad_anyway` rests on something other than the draws, and keeps its tone.
    """
    if not (doubt.conclusion and verdict.forecasts):
        return verdict
    decisive = not (verdict.tone == "bad" and headline_of(case).bad_anyway(case))
    tone = _tone(verdict, doubt.agreement) if decisive else verdict.tone
    assumed = (*verdict.assumed, *doubt.warnings)
    text = sentences(verdict.text, firmness(doubt, decisive=decisive))
    return replace(verdict, text=text, tone=tone, assumed=assumed)


def interval_text(case: AnyCase, doubt: Uncertainty) -> str:
    """The headline's 5th and 95th percentile, to no more digits than tell them apart."""
    return _spelled(case, doubt.interval) if doubt.interval else "–"


def _spelled(case: AnyCase, interval: tuple[float, float, float]) -> str:
    spell, ends = headline_of(case).spell, interval[::2]
    for digits in range(2, 6):
        low, high = (spell(end, digits) for end in ends)
        if low != high and "−" in low + high:  # A dash would be lost among the minus signs.
            return _("{low} to {high}", low=low, high=high)
        if low != high:
            return f"{low}\xa0–\xa0{high}"
    return spell(ends[0], 3)


def _figures_with(case: AnyCase, figures: list[KeyFigure], doubt: Uncertainty) -> list[KeyFigure]:
    headline = headline_of(case)
    if headline.figure is not None and doubt.interval and doubt.conclusion:
        note = _("9 times in 10")
        if doubt.value is not None:
            spell = headline.spell_as_set or headline.spell
            note = _("9 times in 10; best guess {value}", value=spell(doubt.value, 2))
        figures[headline.figure] = KeyFigure(headline.label(case), interval_text(case, doubt), note)
        place, unaided = headline.figure_without_actions, doubt.interval_without_actions
        if place is not None and unaided:
            label, as_set = figures[place].label, figures[place].value
            note = _("9 times in 10; best guess {value}", value=as_set)
            figures[place] = KeyFigure(label, _spelled(case, unaided), note)
    return figures


def assessed(case: AnyCase, *, pending: bool = False) -> tuple[Verdict, list[KeyFigure]]:
    """The verdict and the key figures as they are shown. While `pending`, no draws are run."""
    verdict, figures = case.view.verdict(case), list(case.view.key_figures(case))
    headline = headline_of(case)
    if not verdict.forecasts:
        return verdict, figures
    if not has_doubt(case):
        exact = _(headline.without_ranges) or _("The inputs are taken as exact.")
        return replace(verdict, assumed=(*verdict.assumed, exact)), figures
    if headline.with_ranges:
        verdict = replace(verdict, assumed=(*verdict.assumed, _(headline.with_ranges)))
    if pending:
        text = sentences(verdict.text, _("Checking how firm this is…"))
        return replace(verdict, text=text), figures
    doubt = uncertainty_of(case)
    return verdict_with(case, verdict, doubt), _figures_with(case, figures, doubt)
