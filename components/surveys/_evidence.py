"""What the surveys say against a finding: a trend or a count that the model misses."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from components import colours
from components.blocks import Block, KeyFigure, Trace
from components.charts import points, ranges
from components.finding import Claim, Estimate, Finding, Kind
from components.page import AnyCase
from components.populations import between
from components.quantities import Amount, Count, Name, SignedShare, Year
from components.surveys._surveys import Surveys
from components.wording import key_figure, said
from model.field_data import (
    COUNTED,
    Datum,
    Mismatch,
    Survey,
    Surveyed,
    data_in,
    figures_at,
    rewound,
)
from model.fitting import grave_misses
from model.language import N_, _

STYLES = {
    "females": (N_("Females counted"), colours.FEMALES, "circle"),
    "males": (N_("Males counted"), colours.MALES, "square"),
    "adults": (N_("Adults counted"), colours.COUNTED, "diamond"),
    "sex_ratio": (N_("Females per male, as surveyed"), colours.COUNTED, "circle"),
    "index": (N_("Your index"), colours.COUNTED, "circle"),
}


class Evidence(Kind):
    MISMATCH = N_("The model does not match your counts, so it gives no forecast yet.")
    TRENDS = N_("Counted {what} change by {counted} a year, but in the model by {modelled}.")
    FIT = N_("Under “Field data”, fit a rate to the counts.")
    FIT_OR_RESTART = N_(
        "Fit a rate under “Field data” or, if the threat is new, start from the latest count."
    )
    WORSE = N_("The model does not match your counts, which fall even faster: {counted} a year.")
    MISSED = N_("The survey of {year} found {counted} {what}, but the model gives {modelled}.")


def heeding_surveys(
    surveys: Surveys, case: AnyCase, found: Finding, before_a_fit: Claim | None = None
) -> Finding:
    """Rule 10. A model with another trend has no answer, unless even its bad one is too hopeful.

    `before_a_fit` is what the page would then have her do first.
    """
    if not (off := surveys.mismatch_in(case)):
        return replace(found, against=found.against or _missed_survey(surveys, case))
    counted, modelled = SignedShare(off.counted), SignedShare(off.modelled)
    if not surveys.unexplained(case):
        worse = Claim(Evidence.WORSE, counted=counted)
        return replace(
            found, against=worse, action=None, prompt=before_a_fit or Claim(Evidence.FIT)
        )
    what, p = Name(_(COUNTED[off.what])), case.parameters
    is_threatened = any(p.value_at(name) for name in surveys.model.unthreatened)
    is_behind = p.start_year < math.floor(max(each.year for each in p.surveys))
    may_be_new = is_threatened and is_behind and off.modelled < off.counted
    return Finding(
        claim=Claim(Evidence.MISMATCH),
        direction="unanswered",
        against=Claim(Evidence.TRENDS, what=what, counted=counted, modelled=modelled),
        prompt=before_a_fit or Claim(Evidence.FIT_OR_RESTART if may_be_new else Evidence.FIT),
    )


def _misses(
    model: Surveyed[Any], p: Any, data: Sequence[Datum]
) -> Iterator[tuple[dict[str, float], str]]:
    """Each grave one since the run's start, with what was counted."""
    own = [each for each in data if each.year >= p.start_year]
    figures = figures_at(model, p, np.array([each.year for each in own])) if own else {}
    for i, datum in enumerate(own):
        band, rows = list(figures[datum.what][:, i : i + 1]), [(datum.year, *datum.bounds)]
        least = 0.01 if datum.what == "sex_ratio" else 1
        for miss in grave_misses(np.array([datum.year]), band, rows, least):
            yield miss, datum.what


def _missed_survey(surveys: Surveys, case: AnyCase) -> Claim | None:
    """The one that lies furthest outside the two estimates, if any does by a grave fall."""
    model, p = surveys.model, case.parameters.exact()
    if not (data := [each for each in model.data(p.surveys) if each.what != "index"]):
        return None
    misses = list(_misses(model, p, data))
    if data[0].year < p.start_year and len({each.year for each in data}) == 2:
        # Two surveys give no trend to test, but the second must not lie far under the model.
        earlier = _misses(model, rewound(model, p), data)
        misses += [(miss, what) for miss, what in earlier if miss["counted"] < miss["modelled"]]
    if not misses:
        return None
    miss, what = max(misses, key=lambda each: each[0]["factor"])
    quantity = Amount if what == "sex_ratio" else Count
    return Claim(
        Evidence.MISSED,
        year=Year(math.floor(miss["year"])),
        what=Name(_(COUNTED[what])),
        counted=quantity(miss["counted"]),
        modelled=quantity(miss["modelled"]),
    )


def held_against(surveys: Sequence[Survey]) -> list[str]:
    """For a brief's grounds."""
    if len(surveys) < 2:
        return []
    first, last = (math.floor(end(each.year for each in surveys)) for end in (min, max))
    wording = _("It was held against {count} surveys, from {first} to {last}.")
    return [wording.format(count=len(surveys), first=first, last=last)]


def unless_unexplained(
    surveys: Surveys, build: Callable[[AnyCase], Sequence[Block]]
) -> Callable[[AnyCase], Sequence[Block]]:
    """For a panel of advice, which gives none while the verdict has no forecast."""
    return lambda case: (
        [said(Claim(Evidence.MISMATCH))] if surveys.unexplained(case) else build(case)
    )


def evidence_figures(surveys: Surveys, case: AnyCase, off: Mismatch) -> list[KeyFigure]:
    """In place of a forecast's."""
    data = data_in(case.parameters.surveys, surveys.model.usually)
    last = ([each for each in data if each.what == off.what] or data)[-1]
    what, trend = _(COUNTED[off.what]), Estimate(SignedShare(off.counted), off.interval, "counts")
    a_year = _("in {what}, a year", what=what)
    found = _("{what} in {year}", what=_(COUNTED[last.what]), year=math.floor(last.year))
    count = between(*last.ends) if last.ends and last.is_between else str(Amount(last.value, 6))
    return [
        key_figure(_("Trend of your counts"), trend, a_year),
        KeyFigure(_("Trend of the model"), str(SignedShare(off.modelled)), a_year),
        KeyFigure(_("Latest count"), count, found),
    ]


def survey_points(data: Sequence[Datum], *kinds: str) -> list[Trace]:
    """A trace for each of these kinds that was counted, with whiskers where any has a range."""
    traces = []
    for what in kinds:
        if not (own := [each for each in data if each.what == what]):
            continue
        (name, colour, symbol), years = STYLES[what], [each.year for each in own]
        if any(each.ends for each in own):
            low, high = zip(*(each.bounds for each in own), strict=True)
            traces.append(ranges(years, low, high, _(name), colour))
        else:
            traces.append(points(years, [each.value for each in own], _(name), colour, symbol, 9))
    return traces
