"""Scenarios as options to choose among: which does best, and how sure that is."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cmp_to_key

import numpy as np

from components.answer import assessed
from components.blocks import KeyFigure
from components.doubt import firmness, has_doubt, headline_of, in_ten, interval_text, uncertainty_of
from components.finding import Breeders
from components.money import money
from components.page import AnyCase
from components.quantities import animals
from components.screen.comparison import Named
from components.verdict import Verdict
from model.language import _, listed, ngettext, number, sentences
from model.risk.costs import fits

_ALIKE = 0.02
"""Options whose merits differ by less than this share do about equally well."""


@dataclass(frozen=True, kw_only=True)
class Option:
    name: str
    case: AnyCase
    verdict: Verdict
    """At the values set, but with the tone that its ranges leave."""
    key_figures: Sequence[KeyFigure]
    cost: float | None
    budget: float | None = None
    """The same for all the options of a brief: the first that any of them gives."""

    @property
    def is_over_budget(self) -> bool:
        return self.cost is not None and not fits(self.cost, self.budget)

    @property
    def assumed(self) -> Sequence[str]:
        return self.verdict.assumed

    @property
    def breeders(self) -> Breeders | None:
        return self.verdict.breeders

    @property
    def merit(self) -> float:
        if self.case.view.merit:
            return self.case.view.merit(self.case)
        return self.breeders.last if self.breeders else math.nan

    @property
    def left(self) -> str:
        """The breeders at the end."""
        return self.spelled(self.breeders.last) if self.breeders else "–"

    def spelled(self, count: float) -> str:
        return animals(count) if self.breeders and self.breeders.whole else number(count)

    def is_comparable_to(self, other: "Option") -> bool:
        """Whether both count the same animals at the same time."""
        ours, theirs = self.breeders, other.breeders
        return bool(ours and theirs and (ours.name, ours.when) == (theirs.name, theirs.when))


def options_among(named: Sequence[Named]) -> list[Option]:
    budgets = (case.view.budget(case) for _name, case in named if case.view.budget)
    budget = next((each for each in budgets if each is not None), None)
    options = []
    for name, case in named:
        as_set, (shown, key_figures) = case.view.verdict(case), assessed(case)
        assumed = [*as_set.assumed, *(uncertainty_of(case).warnings if has_doubt(case) else ())]
        assumed = [text for text in assumed if text not in as_set.screen_only]
        verdict = Verdict(as_set.text, shown.tone, assumed, as_set.finding, as_set.breeders)
        cost = case.view.cost(case) if case.view.cost else None
        options.append(
            Option(
                name=name,
                case=case,
                verdict=verdict,
                key_figures=key_figures,
                cost=cost,
                budget=budget,
            )
        )
    return options


def _ranked(options: Sequence[Option]) -> list[Option]:
    """Best first. Empty where they cannot be set against each other."""
    alike = len(options) > 1 and all(options[0].is_comparable_to(other) for other in options)
    if not alike or any(math.isnan(option.merit) for option in options):
        return []
    by_merit = sorted(options, key=lambda option: -option.merit)
    return sorted(by_merit, key=cmp_to_key(_lead), reverse=True)


def _affordable(options: Sequence[Option]) -> list[Option]:
    """With a budget, an option whose cost is not known is not among them."""
    return [o for o in options if o.budget is None or not (o.cost is None or o.is_over_budget)]


def _lead(first: Option, second: Option) -> int:
    """1, 0 or -1: by merit or, where that is alike, by the breeders at the end."""
    assert first.breeders
    assert second.breeders
    for ours, theirs in ((first.merit, second.merit), (first.breeders.last, second.breeders.last)):
        if not math.isclose(ours, theirs, rel_tol=_ALIKE, abs_tol=1e-9):
            return 1 if ours > theirs else -1
    return 0


def _are_tied(first: Option, second: Option) -> bool:
    return not _lead(first, second)


def _with(option: Option, sentence: str | None = None) -> str:
    """The sentence, which is the option's finding unless given, under the option's name."""
    said = option.verdict.finding or option.verdict.text if sentence is None else sentence
    return said and said_of([option], said)


def said_of(options: Sequence[Option], sentence: str) -> str:
    """The sentence, under the names of the options for which it holds."""
    wording = _("With {names}: {finding}")
    return wording.format(names=_names(options), finding=_decapitalised(sentence))


def _names(options: Sequence[Option]) -> str:
    return listed(f"“{option.name}”" for option in options)


def _decapitalised(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:] if not sentence[1:2].isupper() else sentence


def answer(options: Sequence[Option]) -> Verdict:
    """Which does best within any budget, and the findings of the best and of the worst."""
    if len(options) == 1:
        return Verdict(options[0].verdict.text, options[0].verdict.tone)
    ranked = _ranked(options)
    if not ranked:
        return Verdict(sentences(*map(_with, options[:3])), "neutral")
    within = _affordable(ranked)
    best, worst = (within or ranked)[0], (within if len(within) > 1 else ranked)[-1]
    findings = dict.fromkeys([_with(best), _with(worst)])
    if best.budget is None:
        return Verdict(sentences(_which_is_best(ranked), *findings), best.verdict.tone)
    budget = money(best.case, best.budget)
    if not within:
        none = _("None of these is known to fit the budget of {budget}.", budget=budget)
        return Verdict(sentences(none, _which_is_best(ranked), *findings), "neutral")
    if len(within) == 1:
        wording = _("Only “{name}” is known to fit the budget of {budget}.")
        lead = wording.format(name=best.name, budget=budget)
    else:
        wording = _("Within the budget of {budget}, {finding}")
        lead = wording.format(budget=budget, finding=_decapitalised(_which_is_best(within)))
    return Verdict(sentences(lead, *findings, _beyond_the_budget(ranked, best)), best.verdict.tone)


def _beyond_the_budget(ranked: Sequence[Option], best: Option) -> str:
    better = [option for option in ranked if option.is_over_budget and _lead(option, best) > 0]
    if not better:
        return ""
    return ngettext(
        "{names} would do better, but is over the budget.",
        "{names} would do better, but are over the budget.",
        len(better),
        names=_names(better),
    )


def _which_is_best(ranked: Sequence[Option]) -> str:
    best, second, worst = ranked[0], ranked[1], ranked[-1]
    assert best.breeders
    facts = {
        "best": best.name,
        "second": second.name,
        "worst": worst.name,
        "who": best.breeders.name,
        "when": best.breeders.when,
        "first": best.spelled(best.breeders.first),
        "most": best.left,
        "fewest": worst.left,
    }
    if _are_tied(best, worst):
        return _(
            "None of these does clearly better than the others: the number of {who} goes from "
            "{first} to about {most} {when}.",
            **facts,
        )
    if _are_tied(best, second):
        return _(
            "“{best}” and “{second}” do about equally well: the number of {who} goes from {first} "
            "to about {most} {when}, against {fewest} with “{worst}”.",
            **facts,
        )
    return _(
        "“{best}” does best: the number of {who} goes from {first} to {most} {when}, against "
        "{fewest} with “{worst}”.",
        **facts,
    )


def how_sure(options: Sequence[Option]) -> str:
    ranked = _ranked(options)
    best = (_affordable(ranked) or ranked or options)[0]
    if not has_doubt(best.case):
        return _(
            "Every input is taken as exact, and no field rate is known that well. The real "
            "outcome may be well above or below these figures."
        )
    doubt = uncertainty_of(best.case)
    method = _(
        "Some inputs are not known exactly, so the model was run again with {draws} sets of "
        "plausible values for them.",
        draws=number(doubt.draws),
    )
    interval = _(
        "“{figure}” lies within {interval} for 9 in 10 of those sets.",
        figure=headline_of(best.case).label(best.case),
        interval=interval_text(best.case, doubt),
    )
    if len(options) == 1:
        return sentences(method, interval * bool(doubt.interval), firmness(doubt))
    if headline_of(best.case).figure == 0:
        interval = _("The ranges in the table hold for 9 in 10 of those sets.")
    else:
        interval = _with(best, interval) * bool(doubt.interval)
    lead = _lead_holds(ranked) if ranked and ranked[0] is best else ""
    return sentences(method, lead, interval, _with(best, firmness(doubt)))


def _lead_holds(ranked: Sequence[Option]) -> str:
    """Scenarios with ranges on the same inputs meet the same draws, and can be compared on them."""
    paths = {tuple(each.path for each in option.case.parameters.doubts()) for option in ranked}
    if len(paths) != 1 or _are_tied(ranked[0], ranked[1]):
        return ""
    best, *others = (uncertainty_of(option.case).endings for option in ranked)
    share = float(np.mean(best > np.max(others, axis=0)))
    assert ranked[0].breeders
    facts = {"name": ranked[0].name, "who": ranked[0].breeders.name}
    if share == 1:
        return _("“{name}” leaves more {who} than any other option every time.", **facts)
    wording = _("“{name}” leaves more {who} than any other option for {often} of them.")
    return wording.format(often=in_ten(share), **facts)
