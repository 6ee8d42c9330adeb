"""What the pages on one threat share: they follow adult females, by a low and a high estimate."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from components import colours
from components.arrival import example_facts_parameter, note_on_missing_numbers, note_on_rates
from components.blocks import Chart, KeyFigure, Trace
from components.charts import Mark, band, chart, line, points, ranges, without_action, year_axis
from components.examples import IGUANA_KEY, without_ranges_of
from components.field_data import Miss, furthest_miss
from components.page import AnyCase, Printed
from components.populations import Scaled, between, count_axis
from components.quantities import animals, calendar
from model.adults import adult_rates, examples_after
from model.catalogue import Array
from model.language import N_, _, sentences
from model.life_history import Fact, Marked
from model.parameters import Change, parameter
from model.population import Population
from model.provenance import OWN

Counted = Sequence[tuple[float, float, float]]
"""Rows of a year, and the least and most adult females counted in it."""
RESTART_LABEL = N_("Start from the latest count")


class AdultsDisplay(Scaled):
    example_facts: tuple[Fact, ...] = example_facts_parameter()
    rests_on_marked: Marked | None = parameter(None, N_("From marked animals"))


def arriving(
    start: Callable[[Population], tuple[dict[str, Any], str]], fit_parameter: str
) -> Callable[[Population], Change]:
    """For `Subject.takes`. `start` gives its values, and a note unless it took no numbers."""

    def take(population: Population) -> Change:
        if population.origin == IGUANA_KEY and not population.life_history:
            return Change({}, (_("This page opens with its own figures for the iguana."),))
        values, taken = start(population)
        examples = adult_rates(population.life_history).examples
        shown: dict[str, Any] = {
            "origin": OWN,
            "fit_parameter": fit_parameter,
            "example_facts": examples,
        }
        if (facts := population.life_history) and facts.marked and "death_rate" in values:
            shown["rests_on_marked"] = facts.marked.as_json()
        if taken and population.unit in ("unstated", "individuals"):
            taken = sentences(taken, _("Your counts are taken to be of adults of both sexes."))
        note = sentences(taken or note_on_missing_numbers(population), note_on_rates(values))
        return Change(values | shown, (note,))

    return take


def leaving_examples(
    case: AnyCase, edited: AnyCase, changes: Mapping[str, Any], its_ranges: Sequence[Any]
) -> dict[str, Any]:
    """For `Inputs.amend`: her census drops the example's ranges, and her rates its facts."""
    implied: dict[str, Any] = {}
    if case.origin.example and not edited.origin.example:
        implied |= without_ranges_of({"ranges": its_ranges}, case, edited)
    if case.display.rests_on_marked and "death_rate" in changes:
        implied["rests_on_marked"] = None
    if case.display.example_facts:
        implied["example_facts"] = examples_after(case.display.example_facts, changes)
    return implied


def missed_count(case: AnyCase, counts: Counted) -> Miss | None:
    estimates = case.series["females_low"], case.series["females_high"]
    return furthest_miss(case.series["time"], estimates, counts)


def females_chart(
    case: AnyCase,
    females: Array,
    *,
    title: str,
    who: str,
    counts: tuple[str, Counted],
    marks: Sequence[Mark],
    beside: Sequence[Trace] = (),
    without: tuple[str, Array] | None = None,
) -> Chart:
    """`females` in bold, for as many years as they are given, and the named `counts`.

    `without` is the name and the females of the future without the page's action.
    """
    time, low, high = (case.series[name] for name in ("time", "females_low", "females_high"))
    bold = line(time[: len(females)], females, _("Adult females"), colours.FEMALES, width=4)
    estimates = band(time, low, high, _("From a low to a high start"), colours.FEMALES, width=0)
    summary = _("The bold line runs midway between the low and the high estimate of females.")
    if np.allclose(low, high, rtol=0.01):
        estimates, summary = [], _("The bold line is the number of adult females.")
    traces, (name, rows) = [*estimates, bold], counts
    traces += [without_action(time[: len(without[1])], without[1], without[0])] if without else []
    traces += beside
    since = min([time[0], *(each.year for each in case.parameters.surveys)])
    if shown := [row for row in rows if since <= row[0] <= time[-1]]:
        years, fewest, most = zip(*shown, strict=True)
        has_ranges = fewest != most
        traces.append(
            ranges(years, fewest, most, name) if has_ranges else points(years, most, name)
        )
    x, y = year_axis(range=[since, time[-1]]), count_axis(who, traces, case.display.scale)
    return chart(title, summary, traces, x, y, marks, headline=[bold])


def since_the_start(case: AnyCase, females: float) -> str:
    """For the females at the horizon. A start among her surveys could be taken for today."""
    p, (first, last) = case.parameters, case.series["time"][[0, -1]]
    if any(each.year >= first + 1 for each in p.surveys):
        wording = _("in {year}, from {count} in {start}")
    else:
        wording = _("in {year}, from {count}")
    return wording.format(year=calendar(last), count=animals(females), start=math.floor(first))


def saved_figure(label: str, last: float, without: float) -> KeyFigure:
    """What the page's action adds by the horizon."""
    note = _("females; otherwise {without}", without=animals(without))
    return KeyFigure(label, animals(max(np.round(last) - np.round(without), 0)), note)


def printed_for_2017(
    label: str, sexes: Sequence[str], low: float, high: float, reason: str = ""
) -> Printed:
    """The paper's two estimates of those adults in 2017, beside ours."""

    def ours(case: AnyCase) -> str:
        at = case.series["time"].searchsorted(2017)
        fewest, most = (
            sum(case.series[f"{sex}_{end}"][at] for sex in sexes) for end in ("low", "high")
        )
        return between(fewest, most, 4)

    return Printed(label, lambda: between(low, high, 4), ours, reason)
