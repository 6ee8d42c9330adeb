"""What the two views with sexes find, and their key figures. They speak of the females."""

from dataclasses import replace

from components.blocks import KeyFigure
from components.finding import COLLAPSE, Breeders, Claim, Direction, Estimate, Finding, Kind
from components.page import AnyCase
from components.quantities import Amount, Count, Share, animals
from components.uncertainty import agreement_of, estimate_of, has_doubt, spread_of
from components.verdict import Verdict
from components.view import UncertaintyLabels
from components.wording import key_figure, said, verdict_from
from model import nests
from model.catalogue import Array
from model.falls import GRAVE_FALL, falls_gravely
from model.language import N_, _, percent, rounded_down, rounded_up
from model.search import break_even
from model.tsd import Tsd, animals_per_breeder

CLOSE_DEGREES = 0.25
"""Without ranges, the call is close this near to the warming that it can bear."""
_WORTH_SAYING = 0.05
"""The least fall in females that a headline tells of."""


class Found(Kind):
    NO_FOUNDERS = N_("No female at the start will ever breed, so the population dies out.")
    NOT_REPLACED = N_(
        "Too few young survive to replace their mothers: the population {probably} dies out, even "
        "without warming."
    )
    TOO_WARM = N_(
        "With nests {warming} warmer, too few daughters hatch and the population {probably} dies "
        "out."
    )
    DWINDLES = N_("In the long run hardly a female is left.")
    FALLS = N_("Females {probably} fall from {first} to about {last} {when}.")
    FALLS_LATER = N_("In the long run females {probably} fall by {fall}.")
    WARMED_FALL = N_("With nests {warming} warmer, females {probably} fall by {fall} in the end.")
    LASTS = N_("The population {probably} lasts, and levels off at about {level} females.")
    LASTS_LOWER = N_(
        "The population {probably} lasts, and levels off at about {level} females, down from "
        "{first}."
    )
    HELD_DOWN = N_(
        "Females {probably} level off at about {level}, against {unwarmed} without warming."
    )

    CROWDED = N_("In time they settle near {level}, which is all that the nest sites support.")
    MALES = N_("In the long run {males} of the animals are male.")
    WARMED_MALES = N_("With nests {warming} warmer, {males} of the animals end up male.")
    LIMIT = N_(
        "In the end, {safe} of warming costs {fall} of the females; over {limit} leaves none."
    )

    FEMALES = N_("the final number of females")
    MALES_SUFFICE = N_("A lack of males never limits breeding in this model.")
    EXAMPLE_START = N_("The starting numbers are an example, not a count.")
    EXAMPLE_SURVIVAL = N_("Hatchling survival of {share} is illustrative.")


def all_females(case: AnyCase) -> Array:
    return case.series["females_cool"] + case.series["females_mild"]


def females_at_the_end(case: AnyCase) -> Estimate:
    return estimate_of(case, Count(float(all_females(case)[-1])))


def founders(case: AnyCase) -> dict[str, bool]:
    """Whether the start has females that will breed, from the cool and from the mild marsh."""
    p = case.parameters
    if isinstance(p, Tsd):
        return dict.fromkeys(("cool", "mild"), case.results.cohorts.founders_breed)
    return {"cool": p.initial[0] > 0, "mild": p.initial[1] > 0}


def settled_at(case: AnyCase, warming: float) -> Array:
    """The five groups in the long run, with that warming."""
    p = case.parameters
    each_breeder = animals_per_breeder(p) if isinstance(p, Tsd) else 1
    return nests.reached(nests.balances(p, p.lifetime, warming), **founders(case)) * each_breeder


def _warming_that_leaves(case: AnyCase, females: float) -> float:
    """In °C, rounded down so that at least so many are left at the figure shown."""
    critical = case.results.critical_warming
    found = break_even(lambda w: settled_at(case, w)[:2].sum() - females, 0, critical, 1e-5)
    degrees = max((found or 0) - 1e-5, 0)
    return rounded_down(degrees, 3 if degrees >= 1 else 2)


def lethal_warming(case: AnyCase) -> float | None:
    """Past it less than one female is left. None if that is so without any."""
    if case.results.critical_warming is None or settled_at(case, 0)[:2].sum() < 1:
        return None
    return _warming_that_leaves(case, 1)


def bearable_warming(case: AnyCase) -> float:
    """Past it the females settle a grave fall lower than without warming. For one that lasts."""
    return _warming_that_leaves(case, max(1, (1 - GRAVE_FALL) * settled_at(case, 0)[:2].sum()))


def why_it_dies_out(case: AnyCase) -> Claim:
    """For a population that can bear no warming at all."""
    if settled_at(case, 0).any():
        return Claim(Found.DWINDLES)
    return Claim(Found.NOT_REPLACED if any(founders(case).values()) else Found.NO_FOUNDERS)


def _warming(case: AnyCase) -> Amount:
    return Amount(case.parameters.warming, 4, "°C")


def _lasting(case: AnyCase, females: Breeders) -> Claim:
    """With no grave fall. A small start would hide what warming costs, as it may still grow."""
    left, unwarmed = case.results.long_run_females, float(settled_at(case, 0)[:2].sum())
    if females.fall_to(left) >= _WORTH_SAYING:
        return Claim(Found.LASTS_LOWER, level=Count(left))
    if falls_gravely(unwarmed, left):
        return Claim(Found.HELD_DOWN, level=Count(left), unwarmed=Count(unwarmed))
    return Claim(Found.LASTS, level=Count(left))


def _fate(case: AnyCase, females: Breeders) -> tuple[Claim, Direction]:
    left = case.results.long_run_females
    if not left:
        return Claim(Found.TOO_WARM, warming=_warming(case)), "missed"
    if left < 1:
        return Claim(Found.DWINDLES), "missed"
    if females.fall < GRAVE_FALL:
        return _lasting(case, females), "met"
    direction: Direction = "missed" if females.fall >= COLLAPSE else "short"
    if females.fall_to(females.last) >= max(GRAVE_FALL, females.fall - 0.1):
        return Claim(Found.FALLS), direction
    kind = Found.WARMED_FALL if case.parameters.warming else Found.FALLS_LATER
    return Claim(kind, fall=Share(females.fall), warming=_warming(case)), direction


def _sexes(case: AnyCase, females: Breeders) -> Claim | None:
    if case.results.long_run_females < 1:
        return None
    males = Share(case.results.long_run_male_share)
    if case.parameters.warming:
        return Claim(Found.WARMED_MALES, warming=_warming(case), males=males)
    level = Count(case.results.long_run_females)
    crowded = females.fall_to(females.long_run) >= GRAVE_FALL
    return Claim(Found.CROWDED if crowded else Found.MALES, males=males, level=level)


def _assumed(case: AnyCase) -> list[Claim]:
    p, given = case.parameters, case.parameters.differences()
    assumed = []
    if not given.keys() & {"initial", "initial_scale", "starting_ages"}:
        assumed.append(Claim(Found.EXAMPLE_START))
    if isinstance(p, Tsd) and "hatchling_survival" not in given:
        assumed.append(Claim(Found.EXAMPLE_SURVIVAL, share=Share(p.hatchling_survival)))
    return assumed


def finding(case: AnyCase) -> Finding:
    left, years = case.results.long_run_females, case.parameters.years
    counts, spread = all_females(case), spread_of(case)
    females = Breeders.along(counts, _("females"), years, long_run=left, spread=spread)
    assumed = _assumed(case)
    survival = (claim for claim in assumed if claim.kind is Found.EXAMPLE_SURVIVAL)
    found = Finding(
        claim=why_it_dies_out(case),
        direction="missed",
        breeders=females,
        measure=Found.FEMALES,
        estimate=females_at_the_end(case),
        agreement=agreement_of(case),
        # The start decides whether they fall, and the survival whether they last.
        hinges_on=next(iter(assumed if left else survival), None),
    )
    if (lethal := lethal_warming(case)) is None:
        return found
    claim, direction = _fate(case, females)
    safe, limit = Amount(bearable_warming(case), 3, "°C"), Amount(lethal, 3, "°C")
    near_the_limit = lethal - case.parameters.warming < CLOSE_DEGREES
    return replace(
        found,
        claim=claim,
        direction=direction,
        course=_sexes(case, females),
        action=Claim(Found.LIMIT, fall=Share(GRAVE_FALL), safe=safe, limit=limit),
        narrow=direction == "met" and near_the_limit and not has_doubt(case),
    )


def verdict(case: AnyCase) -> Verdict:
    return verdict_from(finding(case), map(said, [*_assumed(case), Claim(Found.MALES_SUFFICE)]))


UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Females at the end"), spell=animals, follows=lambda _case: _("Females")
)


def key_figures(case: AnyCase) -> list[KeyFigure]:
    first = animals(all_females(case)[0])
    males, when = float(case.series["male_share"][-1]), _("at the end")
    if case.results.long_run_females >= 1:
        males, when = case.results.long_run_male_share, _("in the long run")
    start = _("against {count} at the start", count=first)
    limit = ("–", _("it dies out even with no warming"))
    if lethal_warming(case) is not None:
        note = _("with under {fall} fewer females in the end", fall=percent(GRAVE_FALL))
        limit = (str(Amount(bearable_warming(case), 3, "°C")), note)
    return [
        key_figure(UNCERTAINTY.label(case), females_at_the_end(case), start),
        KeyFigure(_("Male share"), str(Share(males)) if males >= 0 else "–", when),
        KeyFigure(_("Warming it can bear"), *limit),
    ]


def key_figures_with_survival(case: AnyCase) -> list[KeyFigure]:
    """The least survival is rounded up, so that it is enough as shown."""
    least, value = case.results.critical_survival, _("None is enough")
    if least is not None and least < 1 and founders(case)["cool"]:
        value = percent(rounded_up(least * (1 + 1e-8), 3), 3)
    now = _("it is set at {share}", share=percent(case.parameters.hatchling_survival, 3))
    return [*key_figures(case), KeyFigure(_("Hatchling survival it needs"), value, now)]
