"""The foot of a brief: how sure its answer is, and what it rests on."""

from collections.abc import Sequence

import numpy as np

from components.screen.how_sure import worth_measuring
from components.screen.options import Comparison, Option
from components.uncertainty import firmness, in_ten, interval_text
from components.wording import said
from model.language import _, listed, sentences, uncapitalised

_MOST_ASSUMPTIONS = _MOST_REMARKS = 2


def said_of(options: Sequence[Option], sentence: str) -> str:
    """The sentence, under the names of the options for which it holds."""
    names = listed(f"“{option.name}”" for option in options)
    clause = sentence if sentence[1:2].isupper() else uncapitalised(sentence)
    return _("With {names}: {finding}", names=names, finding=clause)


def how_sure(compared: Comparison) -> str:
    """Of the leading option. It ends with what to measure next."""
    leader = compared.leader
    case, doubt = leader.case, leader.case.doubt
    if doubt is None:
        return _(case.view.uncertainty.caveats.without_ranges) or _(
            "Every input is taken as exact, and no field rate is known that well. The real "
            "outcome may be well above or below these figures."
        )
    method = _("Some inputs are known only within a range, and the model was run across those.")
    figure, interval = case.view.uncertainty.label(case), interval_text(case, doubt)
    spread = _("“{figure}” very likely lies within {interval}.", figure=figure, interval=interval)
    own = sentences(spread if doubt.interval else "", firmness(doubt))
    if own and len(compared.options) > 1:
        own = said_of([leader], own)
    return sentences(method, _lead_holds(compared), own, worth_measuring(case))


def _lead_holds(compared: Comparison) -> str:
    """Scenarios with ranges on the same inputs meet the same tries, and can be compared on them."""
    choice, leader = compared.choice, compared.leader
    if not (choice and leader.breeders) or choice.winner is None:
        return ""
    if choice.decided_by not in ("chance", "fewest", "last"):
        return ""
    rivals = [compared.options[i] for i, test in choice.lost.items() if test != "budget"]
    cases = [option.case for option in (leader, *rivals)]
    if len({tuple(each.path for each in case.parameters.doubts()) for case in cases}) > 1:
        return ""
    best, *others = (case.doubt.endings for case in cases if case.doubt)
    if any(len(each) != len(best) for each in others):
        return ""
    share = float(np.mean(best > np.max(others, axis=0)))
    facts = {"name": leader.name, "who": leader.breeders.name}
    if share == 1:
        return _("In every run, “{name}” leaves more {who} than the options it beat.", **facts)
    wording = _("The chance that “{name}” leaves more {who} than the options it beat is {often}.")
    return wording.format(often=in_ten(share), **facts)


def background(compared: Comparison) -> str:
    """What the leading option's page tells in its tabs, and a decision needs."""
    leader, found, told = compared.leader, compared.finding, compared.verdict.text
    texts = []
    with leader.case.in_its_words():
        for claim in found.background:
            holders = sum(claim in option.found.background for option in compared.options)
            is_its_own = 0 < holders < len(compared.options)
            if (text := said(claim, found)) not in told:
                texts.append(said_of([leader], text) if is_its_own else text)
    return sentences(*texts)


def _without_chatter(option: Option) -> list[str]:
    """What was assumed. Of a table's remarks that cast no doubt, one sheet has room for a few."""
    mild = [
        str(each) for each in option.case.caveats if each.topic == "remark" and not each.is_grave
    ]
    return [text for text in option.verdict.assumed_on_paper if text not in mild[_MOST_REMARKS:]]


def grounds(options: Sequence[Option]) -> list[str]:
    """What was assumed for these scenarios comes before what the model always assumes."""
    view = options[0].case.view
    assumed = [_without_chatter(option) for option in options]
    shared, particular = _shared_and_named(options, assumed)
    if view.brief.grounds:
        general, named = _shared_and_named(options, [view.brief.grounds(o.case) for o in options])
        general += named
    else:
        general = [_(text) for text in view.explanation.assumptions[:_MOST_ASSUMPTIONS]]
        general += [_("Source: {source}", source=_(text)) for text in view.explanation.sources[:1]]
    return list(filter(None, dict.fromkeys([sentences(*shared), *particular, *general])))


def _shared_and_named(
    options: Sequence[Option], texts: Sequence[Sequence[str]]
) -> tuple[list[str], list[str]]:
    """Of each option's texts, those that hold for all, and the rest under their options' names."""
    shared, named = [], []
    for text in dict.fromkeys(text for own in texts for text in own if text):
        holders = [option for option, own in zip(options, texts, strict=True) if text in own]
        if len(holders) == len(options):
            shared.append(text)
        else:
            named.append(said_of(holders, text))
    return shared, named
