"""The habitat page's first screen."""

from dataclasses import replace

from components import colours
from components.blocks import Chart, KeyFigure, Verdict
from components.charts import Mark, band, chart, line, ranges, span, upright, year_axis
from components.page import Case
from components.populations import Scaled, between, calendar, count_axis, females_at_the_end
from model.habitat import Results
from model.habitat.parameters import FITTED, Fitted, Habitat
from model.language import N_, _, number, percent
from model.parameters import parameter


class Display(Scaled):
    fit_parameter: Fitted = parameter("response", N_("Parameter to fit"), choices=FITTED)


Swamp = Case[Habitat, Results, Display]


def first_gone(results: Results) -> float | None:
    years = (results.swamp_gone_year, results.beach_gone_year)
    return min((year for year in years if year is not None), default=None)


def verdict(case: Swamp) -> Verdict:
    p, series = case.parameters, case.series
    if (gone := first_gone(case.results)) is not None:
        wording = (
            _(
                "The swamp is gone by {year}, and with it the adults' home. The population cannot "
                "outlast it."
            )
            if gone == case.results.swamp_gone_year
            else _(
                "The beach is gone by {year}, and with it the nests. The population cannot "
                "outlast it."
            )
        )
        return Verdict(wording.format(year=calendar(gone)), "bad")
    females = series["females_low"] + series["females_high"]
    if not females[0]:
        end = between(series["females_low"][-1], series["females_high"][-1])
        return Verdict(
            _("There are no adult females at the start; at the end there are {count}.", count=end),
            "neutral",
        )

    if females[0] >= 1 > females.min():
        year = calendar(series["time"][(females < 1).argmax()])
        wording = _("By {year} not one female is left. Any recovery after that is not a forecast.")
        return Verdict(wording.format(year=year), "bad")

    kept, least = females[-1] / females[0], females.min() / females[0]
    facts = {
        "share": percent(kept),
        "year": calendar(series["time"][-1]),
        "stop": calendar(p.loss_end_year),
    }
    cleared = p.loss_end_year > p.start_year and (p.swamp_loss_rate or p.beach_loss_rate)
    if not cleared:
        text = _(
            "With no habitat lost, females in {year} are {share} of their first number.", **facts
        )
    elif least < 0.9 * kept:
        text = _(
            "Clearing until {stop} cuts the females to {least} of their first number. By {year} "
            "they are back to {share}.",
            least=percent(least),
            **facts,
        )
    else:
        text = _(
            "With clearing until {stop}, females in {year} are {share} of their first number.",
            **facts,
        )
    if cleared and p.response and p.swamp_loss_rate:
        text += " " + _("This rests on a death rate that was tuned, not measured.")
    return Verdict(text, "good" if kept > 0.9 else "close" if kept > 0.7 else "bad")


def key_figures(case: Swamp) -> list[KeyFigure]:
    p, series, results = case.parameters, case.series, case.results
    year = calendar(series["time"][-1])
    females = females_at_the_end(series)
    if first_gone(results) is not None:
        females = replace(females, value=_("Habitat gone"))

    def left(label: str, name: str) -> KeyFigure:
        area = series[name][-1]
        return KeyFigure(
            label,
            percent(area / series[name][0]),
            _("{area} km² in {year}", area=number(area), year=year),
        )

    normal = _("a year, against {rate} without", rate=number(p.death_rate))
    return [
        females,
        left(_("Swamp left"), "swamp_area"),
        left(_("Beach left"), "beach_area"),
        KeyFigure(_("Death rate while clearing"), number(results.raised_death_rate, 2), normal),
    ]


def time_marks(case: Swamp) -> list[Mark]:
    p, time = case.parameters, case.series["time"]
    if (gone := first_gone(case.results)) is not None:
        return [span(gone, time[-1], _("Habitat gone"))]
    stops = time[0] < p.loss_end_year < time[-1] and (p.swamp_loss_rate or p.beach_loss_rate)
    return [upright(p.loss_end_year, _("Clearing stops"))] if stops else []


def females_chart(case: Swamp) -> Chart:
    time, low, high = (case.series[name] for name in ("time", "females_low", "females_high"))
    traces = band(time, low, high, _("Adult females"), colours.FEMALES, width=2)
    if counts := [row for row in case.parameters.observations if time[0] <= row[0] <= time[-1]]:
        years, fewest, most = zip(*counts, strict=True)
        traces.append(ranges(years, fewest, most, _("Counted")))
    summary = _(
        "The band runs from the low to the high estimate. At their fewest there are {count} "
        "females.",
        count=between(low.min(), high.min()),
    )
    middle = line(
        time, (low + high) / 2, _("Females, midway between the estimates"), colours.FEMALES
    )
    x = year_axis(range=[time[0], time[-1]])
    y = count_axis(_("Adult females"), traces, case.display.scale)
    return chart(
        _("Adult females over time"), summary, traces, x, y, time_marks(case), headline=[middle]
    )
