"""What must hold of any page's answer, whatever it says."""

import re
from dataclasses import fields, is_dataclass

from components.answer import answer
from components.finding import Breeders, Claim, Estimate
from components.site import make_case
from components.wording import outline
from model.language import current_language

BANNED = re.compile(
    r"plausible|\bdraws?\b|times in 10|veces de cada 10|by 100%|un 100\s?%|\b[a-z]+_[a-z_]+\b"
    r"|10[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]|\de[+-]\d|\b(nan|inf)\b|[{}]"
)
TONES = {
    "met": {"good", "close"},
    "short": {"close"},
    "missed": {"bad", "close"},
    "unsettled": {"neutral", "close"},
    "unanswered": {"neutral", "close"},
}


def found_for(view, values):
    """The finding as the page shows it at rest, with its ranges tried."""
    return answer(make_case(view, values)).verdict.found


def claims_of(found):
    """By kind, the claims that the verdict makes, with the assumption that it shows."""
    claims = [*vars(outline(found)).values(), found.hinges_on]
    return {claim.kind: claim for claim in claims if claim}


def numbers_in(text):
    return set(re.findall(r"\d+(?:[.,]\d+)*", text))


def figures_of(part):
    """Every quantity that a finding holds."""
    if isinstance(part, Claim):
        yield from part.figures.values()
    elif isinstance(part, Estimate):
        yield from (part.value, *(part.ends or ()))
    elif isinstance(part, Breeders):
        counts = (part.first, part.last, part.long_run, part.lowest, *(part.spread or ()))
        yield from (part.counted(n, digits) for n in counts if n is not None for digits in (2, 3))
        yield from (part.name, part.when)
    elif is_dataclass(part):
        for field in fields(part):
            yield from figures_of(getattr(part, field.name))


def check_verdict(verdict):
    found, longer = verdict.found, 1 if current_language() == "en" else 1.25
    assert verdict.text == " ".join([verdict.headline, *verdict.points])
    assert len(verdict.points) <= 3
    assert len(verdict.text.split()) <= 60 * longer, verdict.text
    for sentence in (verdict.headline, *verdict.points, verdict.hinges_on):
        assert len(sentence.split()) <= 20 * longer, sentence
    for text in (verdict.text, *verdict.assumed):
        assert not BANNED.search(text), text
    own = numbers_in(" ".join(map(str, figures_of(found))))
    assert numbers_in(verdict.text) <= own, verdict.text
    assert verdict.tone in TONES[found.direction]
    if verdict.tone == "good" and (breeders := found.breeders) and not breeders.are_too_many:
        later = (breeders.last, breeders.lowest, breeders.long_run)
        assert all(n >= 0.7 * breeders.first for n in later if n is not None), verdict.text


def check_answer(case):
    """Gives the finding."""
    return check_shown(answer(case))


def check_shown(shown):
    case = shown.case
    check_verdict(shown.verdict)
    with case.in_its_words():
        chart = case.view.chart(case)
    texts = [text for figure in shown.key_figures for text in vars(figure).values()]
    for text in (*texts, chart.title, chart.summary):
        assert not BANNED.search(text), text
    found = shown.verdict.found
    if found.estimate:
        assert str(found.estimate.value) in [figure.value for figure in shown.key_figures]
    return found
