"""What the beach view finds, and its key figures: whether enough sons hatch, and at what shade."""

import math
from dataclasses import replace

from components.blocks import KeyFigure
from components.finding import COLLAPSE, Breeders, Claim, Direction, Estimate, Finding, Kind
from components.quantities import Amount, Name, Share, animals
from components.uncertainty import agreement_of, estimate_of, has_doubt
from components.verdict import Verdict
from components.view import UncertaintyLabels
from components.wording import key_figure, said, verdict_from
from model import beach
from model.beach.parameters import ASSUMED_EGGS, Beach
from model.beach.season import hatchlings
from model.choice import Prospect
from model.language import N_, _, number
from pages.tsd.beach.display import BeachCase
from pages.tsd.beach.inputs import corrected_curve, species_of

POOR_HATCHING = 0.6
"""Where a smaller share of the eggs hatches, the verdict says so and is not good."""
FAILED_HATCHING = 0.4
"""Below this it is bad, whatever the sexes."""
_TAIL = 0.001
"""Past one part in a thousand, further digits are only the tail of a curve."""


class Found(Kind):
    NONE_HATCH = N_("Hardly an egg hatches, so the beach gives neither sons nor daughters.")
    HATCHING_FAILS = N_("Only {hatching} of the eggs hatch; {sons} of the hatchlings are sons.")
    SONS_COLLAPSE = N_("Live sons fall from {first} to about {last} a season.")
    TOO_FEW = N_("Sons are {sons} of the hatchlings, {probably} short of the {wanted} wanted.")
    ENOUGH = N_("Sons are {sons} of the hatchlings, which {probably} meets the {wanted} wanted.")
    FEW_DAUGHTERS = N_("Sons are {sons} of the hatchlings, so daughters are {probably} too few.")

    WHOLE_BEACH = N_("The whole beach gives about {last} live sons a season.")
    TODAY = N_("These nests give about {last} live sons a season.")
    SHADED = N_("With this shade the nests give about {last} live sons, against {first} without.")
    WARMED = N_("With {warming} of warming, live sons go from {first} to about {last} a season.")
    WARMED_SHARE = N_("With {warming} of warming, sons are {sons} of the hatchlings.")
    SHADED_SHARE = N_("With this shade, sons are {sons} of the hatchlings.")

    SHADE = N_("Shading {shade} of the nests is enough for {wanted} sons.")
    SHADE_AT_A_GUESS = N_("As a best guess, shading {shade} of the nests gives {wanted} sons.")
    COOL = N_("Shade that cools nests by {shade} is not enough: it takes {cooling}.")
    NO_SHADE = N_("They {probably} need no shade for {wanted} sons.")
    NO_SHADE_BUT_DEATHS = N_("Unshaded, sons would reach {wanted}, but only as more daughters die.")

    SONS = N_("the share of sons")
    POOR_HATCHING = N_("Hatching is poor: only {hatching} of the eggs hatch.")
    UNCORRECTED = N_("This curve gives too many sons. Choose the corrected “{species}” as species.")
    EXAMPLE_NESTS = N_("The nests are illustrative.")
    BORROWED_CURVE = N_("The curve of sex is from other beaches; yours may differ.")


def share(value: float, digits: int = 2) -> Share:
    return Share(min(max(value, _TAIL / 2), 1 - _TAIL / 2), digits, _TAIL)


def wanted(p: Beach) -> Share:
    return Share(p.wanted_male_share, 4)


def sons_share(case: BeachCase) -> Estimate:
    """With the digits that it takes to show a near miss as a miss."""
    sons, goal = case.results.male_share, case.parameters.wanted_male_share
    shown = next((n for n in (2, 3, 4) if (float(f"{sons:.{n}g}") < goal) == (sons < goal)), 5)
    daughters = estimate_of(case, share(1 - sons)).interval
    ends = daughters and (share(1 - daughters[1]).value, share(1 - daughters[0]).value)
    return Estimate(share(sons, shown), ends)


def shade_needed(case: BeachCase) -> Share:
    """Rounded up to a whole percentage, so that doing as it says is enough."""
    return Share(math.ceil(100 * (case.results.shade_needed or 0) - 1e-9) / 100)


def cooling_needed(case: BeachCase) -> Amount:
    """Rounded up to a tenth of a degree, or more finely where that would overshoot the sons."""
    p = case.parameters
    for steps in (10, 100, 1000, 10_000):
        cooling = math.ceil(steps * case.results.cooling_needed) / steps
        if hatchlings(p, p.warming - cooling, 0).male_share >= p.wanted_male_share:
            break
    return Amount(cooling, 6, "°C")


def _advice(case: BeachCase, too_few: bool) -> Claim:
    """With ranges, the least shade at the values set is enough only about half the time."""
    needed, goal = case.results.shade_needed, wanted(case.parameters)
    if needed is None:
        shade = Amount(case.parameters.shade_cooling, 3, "°C")
        return Claim(Found.COOL, shade=shade, cooling=cooling_needed(case))
    if needed:
        kind = Found.SHADE_AT_A_GUESS if has_doubt(case) else Found.SHADE
        return Claim(kind, shade=shade_needed(case), wanted=goal)
    return Claim(Found.NO_SHADE_BUT_DEATHS if too_few else Found.NO_SHADE, wanted=goal)


def _caveats(p: Beach) -> list[Claim]:
    """The one most likely to reverse the answer comes first."""
    caveats = {
        Found.UNCORRECTED: corrected_curve(p),
        Found.EXAMPLE_NESTS: p.is_example,
        Found.BORROWED_CURVE: species_of(p),
    }
    species = Name(corrected_curve(p))
    return [Claim(kind, species=species) for kind, holds in caveats.items() if holds]


def finding(case: BeachCase) -> Finding:
    p, results, estimate = case.parameters, case.results, sons_share(case)
    today, short_of = results.male_hatchlings_today, beach.conclusion(p, results.male_share)
    sons = Breeders(
        name=_("live sons"),
        first=today if today >= 1 else 0,
        last=results.male_hatchlings,
        when=_("on the beach") if case.parameters.total_nests else _("in these nests"),
    )
    figures = {
        "sons": estimate.value,
        "wanted": wanted(p),
        "hatching": share(results.hatching_success),
        "warming": Amount(p.warming, 3, "°C"),
    }
    # Where it is daughters that are few, more sons are no gain.
    scarcer = results.hatchlings - sons.last if short_of == beach.TOO_FEW_DAUGHTERS else sons.last
    as_it_is = Found.WHOLE_BEACH if p.total_nests else Found.TODAY
    numbers = Found.WARMED if p.warming else Found.SHADED if p.shaded_share else as_it_is
    found = Finding(
        claim=Claim(Found.NONE_HATCH),
        direction="missed",
        breeders=sons,
        course=Claim(numbers, **figures) if max(today, sons.last) >= 1 else None,
        hinges_on=next(iter(_caveats(p)), None),
        prospect=Prospect(last=scarcer),
    )
    if results.hatchlings < 1:
        return found
    action = _advice(case, short_of == beach.TOO_FEW_SONS)
    found = replace(found, action=action, measure=Found.SONS, estimate=estimate)
    if results.hatching_success < FAILED_HATCHING:
        return replace(found, claim=Claim(Found.HATCHING_FAILS, **figures))
    if results.hatching_success < POOR_HATCHING:
        found = replace(found, against=Claim(Found.POOR_HATCHING, **figures))
    # A collapse is bad short of the target too, or shading up to the target would look worse.
    if sons.fall >= COLLAPSE:
        cause = Claim(Found.WARMED_SHARE if p.warming else Found.SHADED_SHARE, **figures)
        return replace(found, claim=Claim(Found.SONS_COLLAPSE), course=cause)
    fates: dict[str, tuple[Found, Direction]] = {
        beach.ENOUGH_SONS: (Found.ENOUGH, "met"),
        beach.TOO_FEW_DAUGHTERS: (Found.FEW_DAUGHTERS, "short"),
        beach.TOO_FEW_SONS: (Found.TOO_FEW, "missed" if action.kind is Found.COOL else "short"),
    }
    kind, direction = fates[short_of]
    claim = Claim(kind, **figures)
    return replace(found, claim=claim, direction=direction, agreement=agreement_of(case))


def _eggs_assumed(p: Beach) -> str:
    """Told from the numbers, as a link does not keep where they came from."""
    count = sum(eggs == ASSUMED_EGGS for _temperature, eggs in p.nests)
    if count == len(p.nests):
        return _("{eggs} eggs a nest is assumed.", eggs=ASSUMED_EGGS)
    wording = _("Some nests have {eggs} eggs, the number assumed where none is given.")
    return wording.format(eggs=ASSUMED_EGGS) if count else ""


def verdict(case: BeachCase) -> Verdict:
    p = case.parameters
    what = _(
        "This is an estimate from temperature, for one season: not a count of sexes, nor a "
        "population model."
    )
    cold = _(
        "Deaths from cold are left out, though some nests are below {cold} °C.", cold=beach.COLD
    )
    assumed = [*map(said, _caveats(p)), what, _eggs_assumed(p), cold if beach.cold_rows(p) else ""]
    sample = _(
        "Each row of the table is taken as one typical nest, of {total} on the beach.",
        total=number(p.total_nests, 9),
    )
    return verdict_from(finding(case), [*assumed, sample if p.total_nests else ""])


UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Daughters"),
    spell=lambda daughters, digits: str(share(daughters, digits)),
    follows=lambda _case: _("Live sons"),
)


def _shade(case: BeachCase) -> KeyFigure:
    if case.results.shade_needed is None:
        note = _("it takes {cooling} of cooling", cooling=cooling_needed(case))
        return KeyFigure(_("Shade needed"), _("Not enough"), note)
    note = _("of the nests, for {wanted} sons", wanted=wanted(case.parameters))
    guess = _("a best guess") if has_doubt(case) else ""
    needed = case.results.shade_needed
    return KeyFigure(_("Shade needed"), str(shade_needed(case)), note, guess if needed else "")


def _breeders(case: BeachCase) -> KeyFigure:
    ratio, label = case.results.breeding_females_per_male, _("Females per breeding male")
    if ratio is None or case.results.male_hatchlings < 1:
        return KeyFigure(label, "–", _("hardly a son hatches"))
    spelled = str(Amount(ratio, 2)) if ratio >= 0.01 else f"< {number(0.01)}"
    return KeyFigure(label, spelled, _("as males breed twice as often"))


def key_figures(case: BeachCase) -> list[KeyFigure]:
    among = _("of {count} hatchlings", count=animals(case.results.hatchlings))
    p, unshaded = case.parameters, ""
    if p.shaded_share:
        unshaded = _(
            "{count} without shade", count=animals(float(hatchlings(p, p.warming, 0).sons))
        )
    return [
        key_figure(_("Sons"), sons_share(case), _("of the live hatchlings")),
        KeyFigure(_("Live sons"), animals(case.results.male_hatchlings), among, unshaded),
        _shade(case),
        _breeders(case),
    ]


def named(case: BeachCase) -> str:
    return _("An illustrative turtle beach") if case.parameters.is_example else ""
