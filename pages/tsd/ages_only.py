"""The first screen of the view with ages but no sexes."""

import math

from components import colours
from components.blocks import Chart, KeyFigure
from components.charts import chart, line, years_ahead_axis
from components.finding import COLLAPSE, Breeders, Claim, Estimate, Finding, Kind
from components.page import AnyCase
from components.populations import count_axis, doubling, duration
from components.quantities import Amount, Share, animals
from components.uncertainty import agreement_of, estimate_of, has_doubt, spread_of
from components.verdict import Verdict
from components.view import UncertaintyLabels
from components.wording import key_figure, verdict_from
from model.falls import GRAVE_FALL
from model.language import N_, _
from pages.tsd.finding import Found as WithSexes

UNCERTAINTY = UncertaintyLabels(
    label=lambda _case: _("Young in a lifetime"), follows=lambda _case: _("Adults")
)
_NEARLY_STEADY = 0.005
"""Without ranges, the call is close at a slower yearly change than this."""


class Found(Kind):
    NO_ANIMALS = N_("There are no animals.")
    NONE_BREEDS = N_("No animal breeds, so the population dies out.")
    GROWS = N_("While there is room, the population {probably} grows by {rate} a year.")
    SHRINKS = N_("In the long run the population {probably} shrinks by {rate} a year.")
    FALLS_FIRST = N_("Adults first fall by {fall}, though later the population {probably} grows.")
    YOUNG = N_("the number of young per lifetime")


def _young(case: AnyCase) -> Estimate:
    """R₀, with digits enough to show on which side of 1 it lies."""
    young = case.results.net_reproductive_rate
    return estimate_of(case, Amount(young, 5 if abs(young - 1) < 0.005 else 3))


def finding(case: AnyCase) -> Finding:
    """Speaks of the adults: the animals at the ages that have any fertility."""
    rate, counts = case.results.intrinsic_rate, case.series["adults"]
    if not case.series["total"][0]:
        return Finding(claim=Claim(Found.NO_ANIMALS), direction="unanswered")
    breeds = rate is not None and case.results.cohorts.founders_breed
    left, years = None if breeds and rate >= 0 else 0.0, case.parameters.years
    adults = Breeders.along(counts, _("adults"), years, long_run=left, spread=spread_of(case))
    if not breeds:
        return Finding(claim=Claim(Found.NONE_BREEDS), direction="missed", breeders=adults)
    yearly, halved = Share(abs(math.expm1(min(rate, 700)))), adults.fall_to(adults.last) >= COLLAPSE
    claim = Claim(Found.GROWS if rate >= 0 else Found.SHRINKS, rate=yearly)
    if rate >= 0 and halved:
        claim = Claim(Found.FALLS_FIRST, fall=Share(adults.fall))
    example = case.parameters.starting_ages is None and adults.fall >= GRAVE_FALL
    return Finding(
        claim=claim,
        direction="missed" if rate < 0 or halved else "met",
        breeders=adults,
        measure=Found.YOUNG,
        estimate=_young(case),
        agreement=agreement_of(case),
        narrow=not has_doubt(case) and abs(rate) < _NEARLY_STEADY and not halved,
        hinges_on=Claim(WithSexes.EXAMPLE_START) if example else None,
    )


def verdict(case: AnyCase) -> Verdict:
    return verdict_from(finding(case))


def key_figures(case: AnyCase) -> list[KeyFigure]:
    results, adults = case.results, case.series["adults"]
    start = _("against {count} at the start", count=animals(adults[0]))
    return [
        KeyFigure(_("Adults at the end"), animals(adults[-1]), start),
        key_figure(_("Young in a lifetime"), _young(case), _("1 each keeps numbers steady")),
        KeyFigure(_("Life expectancy"), duration(results.life_expectancy), _("at birth")),
        doubling(results.intrinsic_rate if results.cohorts.founders_breed else None),
    ]


def total_chart(case: AnyCase) -> Chart:
    time = case.series["time"]
    adults = line(time, case.series["adults"], _("Adults"), colours.TOTAL, width=3.5)
    traces = [
        adults,
        line(time, case.series["total"], _("Total"), colours.MUTED, width=1.5),
        line(time, case.series["births"], _("Births a year"), colours.EGGS, "dash"),
    ]
    summary = _(
        "Adults are the animals of breeding age. The total counts all ages, and ends at {last}.",
        last=animals(case.series["total"][-1]),
    )
    y = count_axis(_("Animals"), traces, case.display.scale)
    return chart(_("Numbers over time"), summary, traces, years_ahead_axis(), y, headline=[adults])
