"""The counts page's key figures, main chart and controls."""

import numpy as np

from components import colours, today
from components.blocks import Chart, KeyFigure, Trace
from components.charts import (
    Axis,
    band,
    caption,
    chart,
    count_points,
    level,
    line,
    points,
    year_axis,
)
from components.finding import Estimate
from components.page import Control
from components.populations import count_axis
from components.wording import key_figure, range_text
from model.counts.futures import next_counts
from model.counts.outlook import has_changed_pace, has_forecast
from model.counts.red_list import generation_length
from model.counts.trend import estimate_trend
from model.counts.walk import fit_walk, found_in, last_zeros
from model.forecast import Band, years_covered
from model.language import _, number, years_text
from model.population import unit_name
from pages.counts import reading
from pages.counts.examples import SEABIRD
from pages.counts.finding import headline, horizon
from pages.counts.reading import Census, chance, way_of, year_of


def main_controls(case: Census) -> list[str | Control]:
    ahead = Control("years", help=_("From the last count."))
    generation = Control("generation_length", fallback=generation_length(case.parameters))
    return ["unit", "threshold", ahead, generation, "counting_error"]


def idle(case: Census) -> dict[str, str]:
    p = case.parameters
    trend = estimate_trend(p.totals, p.counting_error)
    if p.totals and trend.interval is None:
        return dict.fromkeys(("threshold", "years"), reading.what_is_lacking(p))
    return (
        {"threshold": _("An index is not a number of animals, so it gives no risk.")}
        if p.unit == "index"
        else {}
    )


def _lacking(case: Census) -> str:
    """Under a figure that the counts cannot give."""
    is_thin = case.results.change_interval and not case.results.trend_interval
    return _("needs five well-counted years") if is_thin else _("needs five counts that vary")


def _directed(
    case: Census, label: str, estimate: Estimate, note: str = "", *, told: bool = False
) -> KeyFigure:
    """Rule 9: a change that could go either way has only its range, unless a claim `told` it."""
    if told or way_of(estimate):
        return key_figure(label, estimate, note)
    if estimate.interval is None:
        return KeyFigure(label, "–", _lacking(case))
    return KeyFigure(label, _("Unclear"), note, range_text(estimate))


def key_figures(case: Census) -> list[KeyFigure]:
    results = case.results
    trend, window = _("Trend each year"), _("Change in {years}", years=years_text(results.window))
    if results.trend is None:
        return [
            KeyFigure(label, "–", _("needs two counts")) for label in (_("Change"), trend, window)
        ]
    whole, recent = reading.whole_change(case), reading.window_change(case)
    told, (first, until) = headline(case).estimate, map(year_of, reading.counted_years(case))
    since = _("Change since {year}", year=first)
    ending = _("to {year}, partly extrapolated") if results.extrapolated_years else _("to {year}")
    ending = _("to {year}, partly forecast") if results.forecast_years else ending
    # Without an interval, only a fall that the verdict tells is carried over the Red List's window.
    rough = told is not None and not whole.interval and reading.is_mostly_counted(results)
    if rough and results.extrapolated_years:
        ending = _("to {year}: only a rough extrapolation")
    counted = _("to {year}") if whole.interval else _("as counted, to {year}")
    falling = results.decline_probability
    odds = "" if falling is None else _("chance of a fall: {chance}", chance=chance(falling))
    if has_changed_pace(case.parameters, results):
        odds = _("over all the years")
    return [
        _directed(
            case, since, whole, counted.format(year=until), told=told == whole or not whole.interval
        ),
        _directed(case, trend, reading.yearly_trend(results), odds),
        _directed(
            case,
            window,
            recent,
            ending.format(year=year_of(results.assessment_year or 0)),
            told=rough,
        ),
        _risk(case),
    ]


def _risk(case: Census) -> KeyFigure:
    p, risk = case.parameters, case.results.extinction_risk
    label = _("Risk of going below {threshold}", threshold=number(p.threshold))
    if p.unit == "index":
        return KeyFigure(_("Risk"), "–", _("needs a head count"))
    if risk is None:
        return KeyFigure(_("Risk"), "–", _lacking(case))
    if last_zeros(p.totals):
        return KeyFigure(label, "–", _("the last survey found none"))
    if has_changed_pace(p, case.results):  # Rule 9: it would rest on a trend that no longer holds.
        return KeyFigure(label, _("Unclear"), _("the earlier trend is no guide"))
    return KeyFigure(label, str(chance(risk)), str(horizon(case)))


def counts_chart(case: Census) -> Chart:
    p, series = case.parameters, case.series
    if not p.totals:
        return _example_chart()
    years, counts = np.array(sorted(p.totals)).T
    has_gaps = len({len(colony.counts) for colony in p.colonies} | {len(years)}) > 1
    counted = count_points(
        years, counts, _("Counted, gaps filled in") if has_gaps else _("Counted")
    )
    time, typical = series["time"], series["quantile_50"]
    title = _("Number of {who}", who=unit_name(p.unit))
    if "quantile_95" not in series:
        likely = (
            [line(time, typical, _("Likely true numbers"), colours.TOTAL)] if time[1:].size else []
        )
        summary = _("To look ahead takes at least five counts, with some ups and downs.")
        y = count_axis(title, [counted], case.display.scale)
        x = year_axis(dtick=1) if years[-1] - years[0] < 6 else year_axis()
        return chart(_("Counts"), summary, [*likely, counted], x, y, headline=likely)

    last, broken = reading.counted_years(case)[1], _has_no_future(case)
    end = max(years[-1], last) + 0.03 * np.ptp(years) if broken else max(years[-1], time[-1])
    y = _number_axis(case, title, counted)
    # On a log scale a zero has no place, so it is drawn at the foot of the axis.
    foot = 10 ** y["range"][0] if y["type"] == "log" else 0
    past, future, forecast = time <= last, time >= last, has_forecast(p, case.results)
    likely = [line(time[past], typical[past], _("Likely true numbers"), colours.TOTAL, width=3.5)]
    ahead = line(time[future], typical[future], _("Typical future"), colours.TOTAL, "dash", 2)
    traces = [
        *_band(case, "05", "95", _("Very likely"), opacity=0.13),
        *_band(case, "25", "75", _("Likeliest half"), opacity=0.25),
        *likely,
        *[ahead] * forecast,
        counted | {"x": years[counts > 0], "y": counts[counts > 0]},
    ]
    if (none := years[counts == 0]).size:
        at_the_foot = {"y": np.full(len(none), foot), "hovertemplate": "%{x}: 0<extra></extra>"}
        traces.append(points(none, 0 * none, _("Found none"), colours.BAD, "x") | at_the_foot)
    marks = []
    if p.threshold and "risk" in series:
        lost = _("Lost below {threshold}", threshold=number(p.threshold))
        marks.append(level(p.threshold, lost, left=not broken))
    summary = _("Dots are counts; the future could lie anywhere in the shading.")
    if not case.results.trend_interval:
        summary = _("Too few years were well counted to show a future.")
    elif broken:
        summary = _("Dots are counts. The latest ones leave the trend, so no future is drawn.")
    elif forecast:
        summary = _(
            "Dots are counts; the dashed line carries their trend on, and the shading is its range."
        )
        likely = [line(time, typical, _("Typical future"), colours.TOTAL)]
    name = _("Counts") if broken else _("The counts, and what may follow")
    return chart(
        _("The total of {count} colonies", count=len(p.colonies)) if p.colonies[1:] else name,
        summary,
        traces,
        year_axis(range=[min(years[0], time[0]) - 0.015 * (end - time[0]), end]),
        y,
        marks,
        headline=likely,
    )


def expected_counts(case: Census) -> Band:
    """Empty where the chart draws no future."""
    p = case.parameters
    if _has_no_future(case):
        return Band()
    walk = fit_walk(found_in(p.totals), p.counting_error)
    years = years_covered(walk.years[-1], today.this_year())
    return Band(rows=next_counts(walk, years), as_counted=True)


def _has_no_future(case: Census) -> bool:
    return not case.results.trend_interval or has_changed_pace(case.parameters, case.results)


def _band(case: Census, low: str, high: str, name: str, *, opacity: float) -> list[Trace]:
    time, last = case.series["time"], reading.counted_years(case)[1]
    drawn = time <= (last if _has_no_future(case) else time[-1])
    lower, upper = (case.series[f"quantile_{end}"][drawn] for end in (low, high))
    return band(time[drawn], lower, upper, name, colours.TOTAL, opacity=opacity, width=0)


def _number_axis(case: Census, title: str, counted: Trace) -> Axis:
    """Scaled to the counts and the typical future: the far edge of the fan would flatten them."""
    p, series = case.parameters, case.series
    found = counted["y"][counted["y"] > 0]
    is_past = series["time"] <= reading.counted_years(case)[1]
    typical = series["quantile_50"][is_past | has_forecast(p, case.results)]
    threshold = p.threshold if "risk" in series and p.threshold else found.min()
    likely = max(found.max(), typical.max(), threshold)
    room = 1.15 if _has_no_future(case) else 2
    top = max(likely, min(series["quantile_95"].max(), room * likely))
    if case.display.scale == "linear" or (case.display.scale == "auto" and top < 8 * found.max()):
        return count_axis(title, [counted], "linear") | {"range": [0, 1.06 * top]}
    # The threshold's label stands above its line.
    top = max(likely, 1.5 * threshold, min(series["quantile_95"].max(), 10 * likely))
    least = min(found.min(), threshold)
    bottom = min(least, max(series["quantile_05"].min(), least / 10))
    return count_axis(title, [{"y": [found.min(), bottom, top]}], "log")


def _example_chart() -> Chart:
    """In grey, to show what the page will give."""
    years, counts = np.array(SEABIRD.values["counts"], dtype=float).T
    dots = points(years, counts, _("An example"), colours.paler(colours.MUTED, 0.5))
    words = caption(0.5, 0.2, _("Your counts will appear here"), xref="paper", yref="paper")
    summary = _("These grey dots are only an example. Each of yours needs a year and a count.")
    y = count_axis(_("Count"), [dots])
    return chart(_("No counts yet"), summary, [dots], year_axis(), y, [words])
