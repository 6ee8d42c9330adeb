"""The risk page's first screen: the chance of loss, the best action, and a fan of futures."""

import math
from dataclasses import replace

import numpy as np

from components import colours
from components.advice import judged
from components.blocks import Chart, KeyFigure
from components.charts import band, chart, level, line
from components.doubt import has_doubt
from components.finding import COLLAPSE, Breeders, Tone
from components.own_population import assumed_facts, examples_left, matched_fact
from components.populations import count_axis
from components.quantities import animals, signed_percent
from components.verdict import Verdict
from model.language import _, number, percent
from model.matrix.assumed import assumed_cells, assumed_start, assumed_step, assumed_unit
from model.matrix.counting import present_number, unit_weights
from model.risk.doubt import LOW_RISK
from model.risk.parameters import Risk
from model.risk.start import has_head_count, is_density
from model.risk.today import rates_today
from model.risk.units import counted_weights
from model.risk.usual import has_usual_actions
from model.risk.years import Years
from pages.matrix import against_counts
from pages.matrix.verdict import asking_for_facts
from pages.risk.advice import (
    Outlook,
    adults,
    advice,
    dates_gone_by,
    risk_label,
    room_warning,
    why_no_risk,
)
from pages.risk.dates import at, first_year, time_axis, within
from pages.risk.long_run import why_they_die_out
from pages.risk.plan_words import budget_sentence, counted_as_free, plan_on_screen

_HIGH_RISK = 0.2
_MOST_NAMED = 2


def _counts_adults_only(p: Risk) -> bool:
    """Whether the threshold counts the very animals that the sentences speak of."""
    mature = Years(p).mature
    return np.array_equal(counted_weights(p, mature), unit_weights(p, mature))


def _counts_everyone(p: Risk) -> bool:
    return bool(counted_weights(p, Years(p).mature).all())


def _rates_vary(p: Risk) -> bool:
    years = Years(p)
    return bool(years.variation or len(years.cycles) > 1)


def _has_bad_years(p: Risk) -> bool:
    return bool(p.catastrophe_odds) or _rates_vary(p)


def _breeders(case: Outlook) -> Breeders:
    p, mature = case.parameters, case.series["mature"]
    return Breeders(
        name=adults(p),
        first=mature[0],
        last=mature[-1],
        when=(within if first_year(p) else at)(p, case.series["time"][-1]),
        long_run=case.results.long_run_mature,
        whole=p.unit != "index" and (p.demographic or not is_density(p)),
    )


def _examples(p: Risk) -> str:
    """By name while they are few; a longer list would bury the other assumptions."""
    if (count := len(examples_left(p.life_history))) <= _MOST_NAMED:
        return assumed_facts(p.life_history)
    return _("Still example values: the {count} facts marked “illustrative”.", count=count)


def _assumed(case: Outlook) -> list[str]:
    p = case.parameters
    if is_density(p):
        start = _("The start is the paper's females per hectare, which is no head count.")
    else:
        start = assumed_start(p, brief=True) if p.initial_adults is None or not p.species else ""
    steady = "" if _has_bad_years(p) else _("Every year is alike, which understates the risk.")
    tried = _("The actions are illustrative.") if has_usual_actions(p) else ""
    gap = p.counts and against_counts.disagreement(p, rates_today(p).yearly_log_growth)
    facts = [_examples(p), matched_fact(p.life_history, disagreeing=bool(gap))]
    # What holds for every population of pairs, or of facts, is left to the explanation.
    unit = "" if p.unit == "pairs" or (p.species and p.unit == "unstated") else assumed_unit(p)
    return [
        *dates_gone_by(p),
        *facts,
        start,
        unit,
        steady,
        tried,
        *plan_on_screen(case),
        "" if p.budget is None else counted_as_free(p),
        assumed_cells(p),
        assumed_step(p),
    ]


def _chance_of_loss(case: Outlook) -> str:
    p = case.parameters
    facts = {
        "when": within(p, case.series["time"][-1]),
        "risk": percent(case.results.extinction_risk),
        "who": adults(p),
        "least": number(p.threshold),
    }
    if p.threshold == 1 and _counts_everyone(p):
        wording = _("In {risk} of simulated futures the population dies out {when}.")
    elif p.threshold == 1 and p.unit != "unstated" and _counts_adults_only(p):
        wording = _("In {risk} of simulated futures there is a year with no {who} {when}.")
    elif _counts_adults_only(p):
        wording = _("In {risk} of simulated futures the {who} fall below {least} {when}.")
    else:
        wording = _("In {risk} of simulated futures the population falls below {least} {when}.")
    return wording.format(**facts)


def _tone(case: Outlook) -> Tone:
    risk = case.results.extinction_risk
    # With ranges it is the draws that say whether the call is close.
    if risk >= (LOW_RISK if has_doubt(case) else _HIGH_RISK) or _breeders(case).fall >= COLLAPSE:
        return "bad"
    if risk >= LOW_RISK or case.results.room_runs_out is not None:
        return "close"
    return "good" if _has_bad_years(case.parameters) else "neutral"


def verdict(case: Outlook) -> Verdict:
    p = case.parameters
    if against_counts.only_examples(p):
        return replace(asking_for_facts(p), assumed=(_examples(p),))
    tone: Tone
    further: list[str]
    warnings, doubt = list[str](), ""
    if case.series["risk"][0] == 1 and p.unit != "index":
        finding = _(
            "The population starts below the threshold of {threshold}, so it counts as lost "
            "already.",
            threshold=number(p.threshold),
        )
        tone, further = "bad", []
    elif not has_head_count(p):
        finding = why_no_risk(p)
        tone, further = "neutral", []
    else:
        finding, tone, further = _chance_of_loss(case), _tone(case), _further(case)
    if p.counts:
        growth = rates_today(p).yearly_log_growth
        tone = against_counts.tone_with_counts(p, growth, tone)
        warnings = [against_counts.none_found(p), against_counts.disagreement(p, growth)]
        doubt = against_counts.doubt_from_counts(p, growth)
    if not Years(p).mean.births.any():
        finding = (
            _("With these facts no daughter reaches her first birthday.")
            if p.life_history
            else _("This matrix has no births, so its futures only show the animals dying off.")
        )
    opening = _with_the_plan(finding) if p.actions and finding == _chance_of_loss(case) else finding
    breeders = replace(_breeders(case), why_lost=why_they_die_out(case))
    answer = judged(
        opening, *warnings, *further, tone=tone, breeders=breeders, assumed=_assumed(case)
    )
    # What a full verdict has no room for, and yet must be seen, stands beside it.
    needed = (*warnings, doubt, _next_step(p) if _next_step(p) in further else "")
    left_out = [sentence for sentence in needed if sentence not in answer.text]
    return replace(
        answer,
        assumed=(*left_out, *answer.assumed),
        finding=finding,  # A brief puts the scenario's name in place of “the plan”.
        screen_only=(*plan_on_screen(case), _next_step(p)),
    )


def _with_the_plan(finding: str) -> str:
    return _("With the plan, {finding}", finding=finding[:1].lower() + finding[1:])


def _next_step(p: Risk) -> str:
    """For a population of the user's own with no action on."""
    if p.possible_actions or p.species:
        return ""
    return _("To see what would help, press “Try some usual actions” below.")


def _further(case: Outlook) -> list[str]:
    if case.rough:
        return [
            _("This is a rough figure from {runs} simulations.", runs=number(case.results.runs))
        ]
    if case.draft and case.parameters.actions:
        return [_("Ranking the actions…")]
    if within_budget := budget_sentence(case):
        return [within_budget, room_warning(case) if case.results.room_runs_out is not None else ""]
    ask = _("Set “Good and bad years” before you rely on this.")
    ask = "" if _has_bad_years(case.parameters) else ask
    steps = [ask, _next_step(case.parameters)]
    # Those who come with facts come for the actions, and the lack of bad years is said beside it.
    return [*advice(case), *(reversed(steps) if case.parameters.life_history else steps)]


def key_figures(case: Outlook) -> list[KeyFigure]:
    p, results, waiting = case.parameters, case.results, "…" if case.draft else "–"
    low, high = (percent(round(end, 4)) for end in results.extinction_risk_interval)
    growth, without = results.stochastic_growth_rate, results.risk_without_actions
    trend = (
        waiting if growth is None else signed_percent(math.expm1(min(growth / p.time_step, 700)))
    )
    first, last = (animals(case.series["mature"][i]) for i in (0, -1))
    risks = [
        KeyFigure(
            risk_label(p),
            percent(results.extinction_risk),
            _("more simulations could give {low} – {high}", low=low, high=high),
        ),
        KeyFigure(
            _("The same, with no action"),
            waiting if without is None else percent(without),
            _("with the same good and bad years") if p.actions else _("no action is on"),
        ),
    ]
    if not has_head_count(p):
        risks = [KeyFigure(risk.label, "–", _("needs a head count")) for risk in risks]
    figures = [
        *risks,
        KeyFigure(
            _("Typical number at the end"),
            last,
            _("{who}, against {first} at the start", who=adults(p), first=first),
        ),
        KeyFigure(_("Trend from births and deaths"), trend, _trend_note(p)),
    ]
    if against_counts.only_examples(p):
        return [KeyFigure(figure.label, "–", _("needs your facts")) for figure in figures]
    return figures


def _trend_note(p: Risk) -> str:
    """Rates from the field already hold today's threats, so only those added here are left out."""
    added = p.adult_hunting or any(p.hunting or ()) or p.catastrophe_odds or p.habitat_loss
    if _rates_vary(p):
        return (
            _("a year, with bad years but no added threats")
            if added
            else _("a year, bad years included")
        )
    return _("a year, before the added threats") if added else _("a year")


def fan_chart(case: Outlook) -> Chart:
    p, series = case.parameters, case.series
    counts = against_counts.count_marks(p, years_ahead=p.years, highest=series["quantile_95"].max())
    time = series["time"] + first_year(p)
    adults_only, who = _counts_adults_only(p), adults(p)
    name = _("Individuals") if _counts_everyone(p) else _("Individuals counted")
    name = _("Number of {who}", who=who) if adults_only else name
    spanned = ("quantile_05", "quantile_95", "mature")
    ends = [line(time, series[key], "", colours.TOTAL) for key in spanned]
    wide = series["quantile_95"].max() > 20 * max(series["mature"][0], 1)
    scale = "log" if case.display.scale == "auto" and wide else case.display.scale
    y = count_axis(
        name,
        [
            *ends,
            *counts.traces[-1:],
            line(time[:1], [min(p.threshold, series["quantile_95"][0])], "", colours.TOTAL),
        ],
        scale,
    )
    # On a log scale a zero would tear the band, so it is drawn at the foot of the axis.
    foot = 10 ** y["range"][0] if y.get("type") == "log" else 0
    shown = {key: np.maximum(values, foot) for key, values in series.items()}

    typical = _("Typical future") if adults_only else _("Typical future, young and adult")
    median = line(time, shown["quantile_50"], typical, colours.TOTAL, width=3)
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
                shown["mature_without_actions"],
                _("Adults without action") if p.unit == "unstated" else _("Without action"),
                colours.BAD,
                "dash",
            )
        )
    mature = line(time, shown["mature"], _("Typical number of {who}", who=who), colours.FEMALES)
    if not adults_only:
        traces.append(mature)
    traces += counts.traces
    runs = number(case.results.runs, 9)
    summary = (
        _("Only {runs} simulations while you drag.", runs=runs)
        if case.rough
        else _(
            "{runs} simulated futures. One that dips below the line counts as lost, even if it "
            "rises again.",
            runs=runs,
        )
    )
    if against_counts.only_examples(p):
        summary = _("These futures come from example facts, and say nothing of your population.")
    elif not has_head_count(p) and not (p.unit == "index" and present_number(p)):
        caveat = _("These futures start from stand-in numbers, so only their direction counts.")
        summary = f"{summary} {caveat}"
    x = time_axis(p)
    marks = (
        [level(p.threshold, _("Lost below {threshold}", threshold=number(p.threshold)), left=True)]
        if p.threshold and p.unit != "index"
        else []
    )
    return chart(
        _("How the population may change"), summary, traces, x, y, marks, headline=[mature]
    )
