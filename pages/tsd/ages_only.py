"""The first screen of the view with ages but no sexes."""

import math

from components import colours
from components.advice import judged
from components.blocks import Chart, KeyFigure
from components.charts import chart, line, years_ahead_axis
from components.doubt import has_doubt
from components.finding import COLLAPSE, Breeders
from components.page import AnyCase, Headline
from components.populations import count_axis, doubling, duration
from components.quantities import animals
from components.verdict import Verdict
from model.falls import GRAVE_FALL
from model.language import _, number, percent, years_text

HEADLINE = Headline(
    label=lambda _case: _("Young in a lifetime"), figure=1, follows=lambda _case: _("Adults")
)


def verdict(case: AnyCase) -> Verdict:
    """Speaks of the adults: the animals at the ages that have any fertility."""
    rate, counts = case.results.intrinsic_rate, case.series["adults"]
    if not case.series["total"][0]:
        return judged(_("There are no animals."), tone="neutral", breeders=None)
    breeds = rate is not None and case.results.cohorts.founders_breed
    adults = Breeders(
        name=_("adults"),
        first=float(counts[0]),
        last=float(counts[-1]),
        when=_("in {time}", time=years_text(case.parameters.years)),
        long_run=None if breeds and rate >= 0 else 0.0,
    )
    if not breeds:
        finding = _("No animal breeds, so the population dies out.")
        return judged(finding, tone="bad", breeders=adults)

    wording = (
        _(
            "On average each newborn leaves {young} young in its life, so in the long run "
            "the population grows by {rate} a year."
        )
        if rate >= 0
        else _(
            "On average each newborn leaves only {young} young in its life, so in the long "
            "run the population shrinks by {rate} a year."
        )
    )
    finding = wording.format(young=_young(case), rate=percent(abs(math.expm1(min(rate, 700)))))
    close = not has_doubt(case) and abs(rate) < 0.005 and adults.fall_to(adults.last) < COLLAPSE
    example = case.parameters.starting_ages is None and adults.fall >= GRAVE_FALL
    return judged(
        finding,
        _("That is close to holding steady.") if close else "",
        tone="close" if close else "good" if rate > 0 else "bad",
        breeders=adults,
        assumed=[_("The starting numbers are an example, not a count.")] if example else [],
    )


def _young(case: AnyCase) -> str:
    """R₀, with digits enough to show on which side of 1 it lies."""
    young = case.results.net_reproductive_rate
    return number(young, 5 if abs(young - 1) < 0.005 else 3)


def key_figures(case: AnyCase) -> list[KeyFigure]:
    results, adults = case.results, case.series["adults"]
    return [
        KeyFigure(
            _("Adults at the end"),
            animals(adults[-1]),
            _("against {count} at the start", count=animals(adults[0])),
        ),
        KeyFigure(
            _("Young in a lifetime"), _young(case), _("for each newborn; 1 keeps numbers steady")
        ),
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
