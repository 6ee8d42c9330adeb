"""What clearing does to the adult females, in words."""

import math
from dataclasses import replace

import numpy as np

from components.advice import judged
from components.arrival import rests_on
from components.finding import COLLAPSE, Breeders, Tone
from components.page import AnyCase
from components.populations import between
from components.quantities import calendar
from components.verdict import Verdict
from model.falls import GRAVE_FALL
from model.habitat.balance import Conditions, long_run_females
from model.habitat.dynamics import areas, raised_death_rate, response_end
from model.habitat.parameters import Habitat
from model.language import _, number, percent
from pages.habitat.dates import has_ended, has_passed, is_what_if, way_on
from pages.habitat.own_census import (
    has_guessed_beach,
    is_another_species,
    is_iguanas,
    is_own,
    is_recounted,
    own_counts,
    parameters_of,
    what_is_borrowed,
)

_FAR_OFF = 3
"""A start that is not the user's, and misses their counts by this factor, gets no forecast."""


def as_run(case: AnyCase) -> Habitat:
    """The parameters, with the fitted value in place where a fit was asked for."""
    p, fit = case.parameters.exact(), case.results.fit
    return p.changed({fit.parameter: fit.value, "fit": None}) if fit else p


def death_multiple(p: Habitat) -> float:
    """How many times higher clearing makes the death rate; 1 if it does not in these years."""
    return raised_death_rate(p) / p.death_rate if p.death_rate and response_end(p) > 0 else 1.0


def no_young(p: Habitat) -> str:
    """Why the adults are not replaced, if they are not."""
    if not p.recruitment:
        return _("No eggs become adults, so no female that dies is replaced.")
    if not p.clutch:
        return _(
            "Females lay no eggs, so the population dies out; the chart overstates it, since "
            "the model never uses up the first year's eggs."
        )
    return ""


def verdict(case: AnyCase) -> Verdict:
    """Speaks of the estimate, low or high, whose females fall further."""
    p, series = as_run(case), case.series
    borrowed, (factor, missed) = what_is_borrowed(parameters_of(case)), _worst_miss(case)
    if factor >= _FAR_OFF and is_iguanas(p, "females_low") and is_iguanas(p, "females_high"):
        declined = judged(
            _("This is not yet your population: it still starts from the example's numbers."),
            missed,
            _("Press “Start from these counts”, under “Field data”."),
            tone="neutral",
            breeders=None,
            assumed=borrowed,
        )
        return replace(declined, forecasts=False)
    borrowed.append(rests_on(case.display.example_facts))
    time, both = series["time"], series["females_low"] + series["females_high"]
    estimate = max(("low", "high"), key=lambda each: _risk(_females(case, each, time[-1])))
    females = _females(case, estimate, time[-1])
    gone_year, gone = _first_habitat_gone(p)
    further = [gone, _extra_deaths(p)]

    tone: Tone = "bad"
    if gone_year <= time[-1]:
        # What the model shows after that year is no forecast.
        finding, further, females = gone, [_extra_deaths(p)], _females(case, estimate, gone_year)
    elif not both[0]:
        end = between(series["females_low"][-1], series["females_high"][-1])
        finding = _(
            "There are no adult females at the start; at the end there are {count}.", count=end
        )
        tone = "bad" if gone else "neutral"
    elif both[0] >= 1 > both.min():
        year = time[(both < 1).argmax()]
        finding = _(
            "By {year} not one female is left, and any recovery after that is not a forecast.",
            year=calendar(year),
        )
        females = replace(_females(case, estimate, year), long_run=0)
    elif no_young(p):
        finding = no_young(p)
    else:
        finding, tone = _course(p, series[f"females_{estimate}"], females)
        if tone == "good" and _worse_to_come(p, estimate, females):
            tone = "close"
            further.insert(
                0, _("Clearing goes on after that year, and the worst is still to come.")
            )
    if factor >= 1 / (1 - GRAVE_FALL):
        tone = "close" if tone == "good" else tone
        further.insert(0, missed)
    elif tone == "good" and (fell := _earlier_fall(p)):
        tone = "close"
        further.insert(0, fell)
    assumed = [*borrowed, *_assumed(p, estimate, females)]
    run_out = gone_year <= time[-1] and has_passed(gone_year)
    if run_out:
        further.insert(0, way_on(case))
    elif has_ended(p):
        further.insert(0, _("This forecast ended in {year}.", year=calendar(time[-1])))
        assumed.append(way_on(case))
    elif is_what_if(p):
        if _stopping(p) not in finding:
            stop = calendar(p.loss_end_year)
            assumed.append(_("Stopping in {year} is a what-if: that year has passed.", year=stop))
        assumed.append(way_on(case))
    said = judged(finding, *further, tone=tone, breeders=females, assumed=assumed)
    return replace(said, forecasts=not run_out)


def _assumed(p: Habitat, estimate: str, females: Breeders) -> list[str]:
    assumed = [_fall_without_clearing(p, estimate, females), _levels_off(p)]
    balanced = math.isclose(_intact(p, estimate), females.first, rel_tol=1e-4)
    if balanced and (is_own(p) or is_recounted(p)):
        assumed.append(_("The females at the start are taken to be all that the habitat holds."))
    if has_guessed_beach(p):
        assumed.append(_("The loss of beach is illustrative."))
    return assumed


def _worst_miss(case: AnyCase) -> tuple[float, str]:
    """By what factor the band misses the user's count that it is furthest from, and a sentence."""
    time, misses = case.series["time"], [(1.0, "")]
    counts = own_counts(parameters_of(case)) if is_another_species(case) else ()
    wording = _("The model does not match your counts: {model} females in {year}, against {count}.")
    for year, fewest, most in (row for row in counts if time[0] <= row[0] <= time[-1]):
        low, high = sorted(
            float(np.interp(year, time, case.series[f"females_{end}"])) for end in ("low", "high")
        )
        factor = max(low / max(most, 1), fewest / max(high, 1))
        if factor > misses[-1][0]:
            facts = {"model": between(low, high), "count": between(fewest, most)}
            misses.append((factor, wording.format(year=calendar(year), **facts)))
    return misses[-1]


def _earlier_fall(p: Habitat) -> str:
    """A grave fall in the counts up to the start, which a start in balance would hide."""
    counts = sorted((year, (low + high) / 2) for year, low, high in own_counts(p))
    if not counts or counts[0][0] >= p.start_year:
        return ""
    (since, first), (_year, last) = counts[0], counts[-1]
    if last >= (1 - GRAVE_FALL) * first:
        return ""
    return _(
        "But your counts fell by {share} since {year}, and these rates do not carry that fall on.",
        share=percent(1 - last / first),
        year=calendar(since),
    )


def _levels_off(p: Habitat) -> str:
    """The young never leave the breeding habitat, so the model cannot follow a steady decline."""
    if no_young(p) or p.recruitment * p.clutch >= p.death_rate:
        return ""
    return _("This model keeps up the young as adults fall, so the real fall would go further.")


def _is_cleared(p: Habitat) -> bool:
    return p.loss_end_year > p.start_year and bool(p.swamp_loss_rate or p.beach_loss_rate)


def _worse_to_come(p: Habitat, estimate: str, females: Breeders) -> bool:
    """Whether clearing past the horizon draws them gravely low, before any restoration."""
    end = areas(p)[0].loss_end
    if not _is_cleared(p) or end <= p.years:
        return False
    return females.fall_to(Conditions.at(p, end * (1 - 1e-9), estimate).females) >= GRAVE_FALL


def _intact(p: Habitat, estimate: str) -> float:
    """Where the females would settle with no clearing."""
    uncleared = p.model_copy(update={"swamp_loss_rate": 0, "beach_loss_rate": 0})
    return long_run_females(uncleared, estimate)


def _fall_without_clearing(p: Habitat, estimate: str, females: Breeders) -> str:
    """So that clearing is not blamed for a start that the whole habitat could not hold."""
    fall = females.fall_to(_intact(p, estimate))
    if not _is_cleared(p) or no_young(p) or fall < 0.1:
        return ""
    return _(
        "Even with no clearing, these rates would cut the females by {share}.", share=percent(fall)
    )


def _risk(females: Breeders) -> tuple[bool, float]:
    """For choosing an estimate: a grave fall by the horizon comes before one in the long run."""
    if not females.first:
        return False, -1.0
    return females.fall_to(females.last) >= GRAVE_FALL, round(females.fall, 3)


def _one_estimate(case: AnyCase) -> bool:
    return bool(np.allclose(case.series["females_low"], case.series["females_high"], rtol=5e-3))


def _females(case: AnyCase, estimate: str, year: float) -> Breeders:
    p, counts = as_run(case), case.series[f"females_{estimate}"]
    names = {"low": _("adult females (low estimate)"), "high": _("adult females (high estimate)")}
    undying = not p.death_rate and not p.recruitment
    return Breeders(
        name=_("adult females") if _one_estimate(case) else names[estimate],
        first=float(counts[0]),
        last=float(np.interp(year, case.series["time"], counts)),
        when=_("by {year}", year=calendar(year)),
        long_run=None if undying else long_run_females(p, estimate),
    )


def _first_habitat_gone(p: Habitat) -> tuple[float, str]:
    """The year, which may lie past the horizon, and a sentence. Infinite and empty if none goes."""
    swamp, beach = (area.gone_after or math.inf for area in areas(p))
    year = p.start_year + min(swamp, beach)
    if math.isinf(year):
        return year, ""
    if has_passed(year) and swamp <= beach:
        wording = _("The swamp is gone by {year} in this forecast, which has therefore run out.")
    elif has_passed(year):
        wording = _("The beach is gone by {year} in this forecast, which has therefore run out.")
    elif swamp <= beach:
        wording = _(
            "The swamp is gone by {year}, and the population cannot outlast the adults' home."
        )
    else:
        wording = _("The beach is gone by {year}, and the population cannot last without nests.")
    return year, wording.format(year=calendar(year))


def _extra_deaths(p: Habitat) -> str:
    if death_multiple(p) < 1.05:
        return ""
    wording = (
        _("This rests on a death rate {times} times the usual while clearing: tuned, not measured.")
        if is_iguanas(p, "response")
        else _("This assumes a death rate {times} times the usual while clearing: check it.")
    )
    return wording.format(times=number(death_multiple(p), 2))


def _stopping(p: Habitat) -> str:
    """The opening of a finding."""
    if has_passed(p.loss_end_year):
        return _("In a what-if where clearing stopped in {year}", year=calendar(p.loss_end_year))
    return _("If clearing stops in {year}", year=calendar(p.loss_end_year))


def _course(p: Habitat, counts: np.ndarray, females: Breeders) -> tuple[str, Tone]:
    """The finding where habitat and females remain. It leaves a grave fall for `judged` to give."""
    kept, least = counts[-1] / counts[0], counts.min() / counts[0]
    grave, rebounds = 1 - kept >= GRAVE_FALL, least < 0.9 * min(kept, 1)
    swamp, beach = (
        percent(1 - area.at(min(area.loss_end, p.years)) / area.first) for area in areas(p)
    )
    cleared = _is_cleared(p)

    if not cleared and grave:
        wording = _("No habitat is lost, but more females die than are replaced.")
    elif not cleared:
        wording = _("With no habitat lost, females in {year} are {share} of their {start} number.")
    elif rebounds and grave:
        wording = _(
            "{stopping}, females drop to {least} of their {start} number, and recover only in part."
        )
    elif rebounds:
        wording = _(
            "{stopping}, females drop to {least} of their {start} number, and by "
            "{year} are back to {share}."
        )
    elif grave and p.loss_end_year <= p.start_year + p.years:
        wording = _("{stopping}, it takes {swamp} of the swamp and {beach} of the beach.")
    elif grave:
        wording = _(
            "By {cleared_by}, clearing takes {swamp} of the swamp and {beach} of the beach."
        )
    else:
        wording = _("{stopping}, females in {year} are {share} of their {start} number.")
    finding = wording.format(
        share=percent(round(kept, 4) if kept > 0.5 else kept),
        least=percent(least),
        year=calendar(p.start_year + p.years),
        stopping=_stopping(p),
        start=calendar(p.start_year),
        cleared_by=calendar(min(p.loss_end_year, p.start_year + p.years)),
        swamp=swamp,
        beach=beach,
    )
    if grave or females.fall >= COLLAPSE:
        return finding, "bad"
    return finding, "good" if kept > 0.9 and 1 - least < GRAVE_FALL else "close"
