"""The risk page's first screen: the chance of loss, the best action, and a fan of futures."""

import math

import numpy as np

from components import colours
from components.blocks import Chart, KeyFigure, Verdict
from components.charts import band, chart, level, line, years_ahead_axis
from components.page import Case
from components.populations import Scaled, animals, between, count_axis, signed_percent
from model.language import _, listed, number, percent
from model.risk import Results
from model.risk.parameters import ACTIONS, Risk
from model.risk.ranking import TOGETHER

Outlook = Case[Risk, Results, Scaled]


def action_name(action: str) -> str:
    return _("All together") if action == TOGETHER else _(ACTIONS[action])


def best_action(results: Results) -> str:
    if not results.actions:
        return ""
    best, *others = results.actions
    names = [
        f"“{action_name(each.action)}”"
        for each in (best, *others)
        if each is best or each.tied_with_best
    ]
    if best.risk_removed <= best.margin:
        return _("No single action makes a difference that these runs can detect.")
    if len(names) > 1:
        return _("{actions} help most, and cannot be told apart.", actions=listed(names))
    wording = _("{action} helps most: alone, it brings the risk to {risk}.") if others else ""
    return wording.format(action=names[0], risk=percent(best.risk))


def verdict(case: Outlook) -> Verdict:
    p, results = case.parameters, case.results
    risk, without = results.extinction_risk, results.risk_without_actions
    facts = {
        "years": number(case.series["time"][-1]),
        "risk": percent(risk),
        "threshold": number(p.threshold),
    }
    if case.series["risk"][0] == 1:
        return Verdict(
            _(
                "The population starts below the threshold of {threshold}, so it counts as lost "
                "already.",
                **facts,
            ),
            "bad",
        )
    if p.threshold == 1 and all(p.counted or ()):
        text = _("In {risk} of futures the population dies out within {years} years", **facts)
    else:
        text = _(
            "In {risk} of futures the population falls below {threshold} within {years} years",
            **facts,
        )
    if p.actions and without is not None:
        text += _("; without action, in {risk}", risk=percent(without))
    ending = (
        _("This is a rough figure from {runs} runs.", runs=number(results.runs))
        if case.rough
        else _("Ranking the actions…")
        if case.draft and p.actions
        else best_action(results)
    )
    return Verdict(
        f"{text}. {ending}".strip(), "good" if risk < 0.05 else "close" if risk < 0.2 else "bad"
    )


def key_figures(case: Outlook) -> list[KeyFigure]:
    results, series, waiting = case.results, case.series, "…" if case.draft else "–"
    low, high = (percent(round(end, 4)) for end in results.extinction_risk_interval)
    growth, without = results.stochastic_growth_rate, results.risk_without_actions
    trend = (
        waiting
        if growth is None
        else signed_percent(math.expm1(min(growth / case.parameters.time_step, 700)))
    )
    ends = between(series["quantile_05"][-1], series["quantile_95"][-1])
    return [
        KeyFigure(
            _("Risk"),
            percent(results.extinction_risk),
            _("95% interval: {low} – {high}", low=low, high=high),
        ),
        KeyFigure(
            _("Risk without action"),
            waiting if without is None else percent(without),
            _("on the same random years"),
        ),
        KeyFigure(
            _("Typical number at the end"),
            animals(series["quantile_50"][-1]),
            _("9 in 10 futures: {range}", range=ends),
        ),
        KeyFigure(_("Underlying trend"), trend, _("a year, with no threat or action")),
    ]


def fan_chart(case: Outlook) -> Chart:
    p, series, time = case.parameters, case.series, case.series["time"]
    # On a log scale a zero would tear the band, so it is drawn at the foot of the axis.
    name = _("Individuals") if all(p.counted or ()) else _("Individuals counted")
    ends = [line(time, series[key], "", colours.TOTAL) for key in ("quantile_05", "quantile_95")]
    wide = series["quantile_95"].max() > 20 * max(series["quantile_50"][0], 1)
    scale = "log" if case.display.scale == "auto" and wide else case.display.scale
    y = count_axis(
        name,
        [*ends, line(time[:1], [min(p.threshold, series["quantile_95"][0])], "", colours.TOTAL)],
        scale,
    )
    foot = 10 ** y["range"][0] if y.get("type") == "log" else 0
    shown = {key: np.maximum(values, foot) for key, values in series.items()}

    median = line(time, shown["quantile_50"], _("Typical future"), colours.TOTAL, width=3)
    traces = [
        *band(
            time,
            shown["quantile_05"],
            shown["quantile_95"],
            _("9 in 10 futures"),
            colours.TOTAL,
            opacity=0.13,
            width=0,
        ),
        *band(
            time,
            shown["quantile_25"],
            shown["quantile_75"],
            _("Half of the futures"),
            colours.TOTAL,
            opacity=0.28,
            width=0,
        ),
        median,
    ]
    if "median_without_actions" in series:
        traces.append(
            line(
                time,
                shown["median_without_actions"],
                _("Typical without action"),
                colours.BAD,
                "dash",
            )
        )
    runs = number(case.results.runs, 9)
    summary = (
        _("Only {runs} runs while you drag.", runs=runs)
        if case.rough
        else _(
            "{runs} simulated futures. One that dips below the line counts as lost, even if it "
            "rises again.",
            runs=runs,
        )
    )
    marks = (
        [level(p.threshold, _("Lost below {threshold}", threshold=number(p.threshold)), left=True)]
        if p.threshold
        else []
    )
    return chart(
        _("A fan of futures"), summary, traces, years_ahead_axis(), y, marks, headline=[median]
    )
