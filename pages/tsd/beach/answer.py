"""The beach's verdict and key figures."""

import math

from components.advice import judged
from components.blocks import KeyFigure
from components.doubt import has_doubt
from components.finding import COLLAPSE, Breeders, Tone
from components.page import Headline
from components.quantities import animals
from components.verdict import Verdict
from model import beach
from model.beach.parameters import ASSUMED_EGGS, Beach
from model.beach.season import hatchlings
from model.language import _, number, percent
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.inputs import species_of

POOR_HATCHING = 0.6
"""Where a smaller share of the eggs hatches, the verdict says so and is not good."""
FAILED_HATCHING = 0.4
"""Below this it is bad, whatever the sexes."""


def _short_of(case: BeachCase) -> str:
    return beach.conclusion(case.parameters, case.results.male_share)


def _share(share: float, digits: int = 2) -> str:
    """Past one part in a thousand, further digits are only the tail of a curve."""
    if share < 0.001:
        return _("under {share}", share=percent(0.001))
    return _("over {share}", share=percent(0.999, 3)) if share > 0.999 else percent(share, digits)


def _daughters(case: BeachCase) -> str:
    """With the digits that it takes to show a near miss as a miss."""
    miss = case.parameters.wanted_male_share - case.results.male_share
    return _share(case.results.female_share, 2 + (0 < miss < 0.005) + (0 < miss < 0.0005))


def _shade(case: BeachCase) -> str:
    """Rounded up to a whole percentage, so that doing as it says is enough."""
    return percent(math.ceil(100 * (case.results.shade_needed or 0) - 1e-9) / 100)


def _cooling(case: BeachCase) -> str:
    """Rounded up to a tenth of a degree, or more finely where that would overshoot the sons."""
    p = case.parameters
    for steps in (10, 100, 1000, 10_000):
        cooling = math.ceil(steps * case.results.cooling_needed) / steps
        if hatchlings(p, p.warming - cooling, 0).male_share >= p.wanted_male_share:
            break
    return number(cooling, 6)


def _what_hatches(case: BeachCase) -> str:
    results = case.results
    facts = {
        "daughters": _daughters(case),
        "sons": animals(results.male_hatchlings),
        "hatching": _share(results.hatching_success),
    }
    if results.hatchlings < 1:
        return _("Hardly an egg hatches, so the beach gives neither sons nor daughters.")
    if results.hatching_success < POOR_HATCHING:
        return _(
            "Hatching is poor, at {hatching} of the eggs; daughters are {daughters} of the "
            "hatchlings, and live sons from these nests number {sons}.",
            **facts,
        )
    return _(
        "Daughters are {daughters} of the hatchlings, and live sons from these nests number "
        "{sons}.",
        **facts,
    )


def _finding(case: BeachCase) -> str:
    found, warming = _what_hatches(case), case.parameters.warming
    if not warming:
        return found
    clause = _as_clause(found)
    return _("After {warming} °C of warming, {clause}", warming=number(warming), clause=clause)


def _as_clause(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]


def _advice(case: BeachCase) -> str:
    """With ranges, the least shade at the values set is enough only about half the time."""
    advice = _advice_as_set(case)
    if advice and has_doubt(case) and case.results.shade_needed:
        return _("As a best guess, {clause}", clause=_as_clause(advice))
    return advice


def _advice_as_set(case: BeachCase) -> str:
    needed, short_of = case.results.shade_needed, _short_of(case)
    facts = {"wanted": percent(case.parameters.wanted_male_share, 4), "shade": _shade(case)}
    if short_of == beach.TOO_FEW_SONS:
        if needed is None:
            return _(
                "Shade alone is not enough for {wanted} sons: every nest would have to be "
                "{cooling} °C cooler than in the sun.",
                cooling=_cooling(case),
                **facts,
            )
        if needed:
            return _("To reach {wanted} sons, shade {shade} of the nests.", **facts)
        return _(
            "Sons would reach {wanted} without shade, but only because more daughters would die.",
            **facts,
        )
    if case.results.hatchlings < 1:
        return ""
    if short_of == beach.TOO_FEW_DAUGHTERS:
        if needed:
            return _(
                "It is daughters that are few: shading {shade} of the nests is enough for "
                "{wanted} sons.",
                **facts,
            )
        return _("It is daughters that are few here, and the sons need no shade.")
    if needed:
        return _(
            "With {shaded} of the nests shaded, sons reach the {wanted} wanted; {shade} is enough.",
            shaded=percent(case.parameters.shaded_share, 3),
            **facts,
        )
    return _("Sons reach the {wanted} wanted, and need no shade for that.", **facts)


def _hatching_fails(case: BeachCase) -> bool:
    return case.results.hatching_success < FAILED_HATCHING or case.results.hatchlings < 1


def _tone(case: BeachCase, sons: Breeders) -> Tone:
    # A collapse is bad short of the target too, or shading up to the target would look worse.
    if _hatching_fails(case) or case.results.shade_needed is None or sons.fall >= COLLAPSE:
        return "bad"
    sound = case.results.hatching_success >= POOR_HATCHING
    return "good" if sound and _short_of(case) == beach.ENOUGH_SONS else "close"


def _eggs_assumed(p: Beach) -> str:
    """Told from the numbers, as a link does not keep where they came from."""
    count = sum(eggs == ASSUMED_EGGS for _temperature, eggs in p.nests)
    if count == len(p.nests):
        return _("{eggs} eggs a nest is assumed.", eggs=ASSUMED_EGGS)
    wording = _("Some nests have {eggs} eggs, the number assumed where none is given.")
    return wording.format(eggs=ASSUMED_EGGS) if count else ""


def _assumed(case: BeachCase) -> list[str]:
    p = case.parameters
    if species_of(p):
        what = _(
            "An estimate from temperature, for one season, with a curve from other beaches: not "
            "a count of sexes, nor a population model."
        )
    else:
        what = _(
            "An estimate from temperature, for one season, with your own curve: not a count of "
            "sexes, nor a population model."
        )
    cold = _(
        "Deaths from cold are left out, though some nests are below {cold} °C.", cold=beach.COLD
    )
    return [
        what,
        _("The nests are illustrative.") * p.is_example,
        _eggs_assumed(p),
        cold if beach.cold_rows(p) else "",
    ]


def verdict(case: BeachCase) -> Verdict:
    today = case.results.male_hatchlings_today
    sons = Breeders(
        name=_("live sons"),
        first=today if today >= 1 else 0,
        last=case.results.male_hatchlings,
        when=_("in these nests"),
    )
    return judged(
        _finding(case), _advice(case), tone=_tone(case, sons), breeders=sons, assumed=_assumed(case)
    )


def _shade_figure(case: BeachCase) -> KeyFigure:
    if case.results.shade_needed is None:
        note = _("it takes {cooling} °C of cooling", cooling=_cooling(case))
        return KeyFigure(_("Shade needed"), _("Not enough"), note)
    wanted = percent(case.parameters.wanted_male_share, 4)
    note = _("of the nests, for {wanted} sons", wanted=wanted)
    if has_doubt(case):
        note = _("best guess, for {wanted} sons", wanted=wanted)
    return KeyFigure(_("Shade needed"), _shade(case), note)


def _breeders_figure(case: BeachCase) -> KeyFigure:
    ratio, label = case.results.breeding_females_per_male, _("Females per breeding male")
    if ratio is None or case.results.male_hatchlings < 1:
        return KeyFigure(label, "–", _("hardly a son hatches"))
    spelled = number(ratio, 2) if ratio >= 0.01 else f"< {number(0.01)}"
    return KeyFigure(label, spelled, _("as males breed twice as often"))


def key_figures(case: BeachCase) -> list[KeyFigure]:
    results = case.results
    among = _("of {count} hatchlings", count=animals(results.hatchlings))
    return [
        KeyFigure(_("Daughters"), _daughters(case), _("of the live hatchlings")),
        KeyFigure(_("Live sons"), animals(results.male_hatchlings), among),
        _shade_figure(case),
        _breeders_figure(case),
    ]


def merit(case: BeachCase) -> float:
    """The live sons; but where it is daughters that are few, more sons are no gain."""
    sons = case.results.male_hatchlings
    return case.results.hatchlings - sons if _short_of(case) == beach.TOO_FEW_DAUGHTERS else sons


def named(case: BeachCase) -> str:
    return _("An illustrative turtle beach") if case.parameters.is_example else ""


HEADLINE = Headline(
    label=lambda _case: _("Daughters"),
    spell=_share,
    follows=lambda _case: _("Live sons"),
    bad_anyway=_hatching_fails,
)
