"""The risk page's key figures, and its fan of futures."""

import numpy as np

from components import colours, today
from components.against_counts import count_marks
from components.blocks import Chart, KeyFigure, Trace
from components.charts import band, chart, level, line, points, without_action
from components.finding import Estimate
from components.populations import count_axis
from components.quantities import SignedShare, animals
from components.uncertainty import estimate_of
from components.wording import key_figure
from model.forecast import Band, years_covered
from model.language import _, capitalised, fixed, number, percent, significant
from model.matrix.counting import present_number
from model.population import last_found
from model.risk import UNLIMITED
from model.risk.actions import REMOVALS
from model.risk.present_rates import yearly_trend
from model.risk.start import has_head_count, has_only_examples
from model.risk.units import counts_adults_only, counts_everyone
from pages.risk import names
from pages.risk.goal_claims import chance_of, ratios_of, upkeep_of
from pages.risk.names import RiskCase, adults, first_year, risk_label, risk_share, time_axis

_HEADROOM = 2


def trend(case: RiskCase) -> SignedShare | None:
    """A year, with the threats that are on. None in a draft, or where there is no such rate."""
    growth = case.results.stochastic_growth_rate
    return None if growth is None else SignedShare(yearly_trend(case.parameters, growth))


def _risks(case: RiskCase) -> list[KeyFigure]:
    """With the plan and, if it takes any action, without."""
    p, results, when = case.parameters, case.results, str(names.horizon(case.parameters))
    if not has_head_count(p):
        return [KeyFigure(risk_label(p), "–", _("needs a head count"))]
    own = key_figure(risk_label(p), estimate_of(case, risk_share(results.extinction_risk)), when)
    if not p.actions:
        return [own]
    label = _("Risk with no action")
    if results.risk_without_actions is None:
        return [own, KeyFigure(label, "…", when)]
    interval = case.doubt and case.doubt.interval_without_actions
    ends = interval[::2] if interval else None
    without = Estimate(risk_share(results.risk_without_actions), ends)
    return [own, key_figure(label, without, when)]


def _chances(case: RiskCase) -> list[KeyFigure]:
    """Of the goal: with the plan and, if it takes any action, without."""
    p, without = case.parameters, case.results.goal_chance_without_actions
    asked = _("{share} is asked for", share=percent(p.goal_certainty, 3))
    own = key_figure(_("Chance of the goal"), estimate_of(case, chance_of(case)), asked)
    unaided = "…" if without is None else str(risk_share(without))
    return [own, *[KeyFigure(_("With no action"), unaided)] * bool(p.actions)]


def _ratios(case: RiskCase) -> list[KeyFigure]:
    labels, impact = (_("Size ratio"), _("Growth ratio")), case.results.impact
    notes = _("mean with, over without"), _("the same, for one year's growth")
    if impact is None:
        return [KeyFigure(label, "…" if case.draft else "–") for label in labels]
    ratios, ends = ratios_of(impact), (impact.size_ratio_interval, impact.growth_ratio_interval)
    return [
        KeyFigure(label, str(ratios[name]), note, ratio_range(own, decimals))
        for label, name, note, own, decimals in zip(
            labels, ("size", "growth"), notes, ends, (3, 4), strict=True
        )
    ]


def ratio_range(ends: tuple[float, float], decimals: int) -> str:
    low, high = (fixed(end, decimals) for end in ends)
    return "" if low == high else _("could be {low} to {high}", low=low, high=high)


def _a_year(case: RiskCase, label: str, count: float | None, otherwise: str) -> KeyFigure:
    if case.results.enough is None:
        return KeyFigure(label, "…" if case.draft else "–")
    if count is None or count == UNLIMITED:
        return KeyFigure(label, "–", otherwise)
    return KeyFigure(label, number(round(count), 10), _("a year"))


def _of_the_goal(case: RiskCase) -> list[KeyFigure]:
    p, results, question = case.parameters, case.results, names.question_of(case)
    first, then = (animals(case.series["mature"][i]) for i in (0, p.goal_step))
    start = _("{who}, from {first}", who=adults(p), first=first)
    typical = KeyFigure(_("Typical number {when}", when=names.goal_date(p)), then, start)
    chances = _chances(case)
    if question == "impact" and p.removing.size:
        spared = case.series.get("mature_without_removals")
        without = KeyFigure(
            _("Without the removals"), "…" if spared is None else animals(spared[-1]), adults(p)
        )
        return [*_ratios(case), typical, without]
    if p.goal == "last" and p.removing.size:
        why = _("no limit was found") if results.removal_limit else _("the goal is missed anyway")
        limit = _a_year(case, _("Most that may be taken"), results.removal_limit, why)
        return [chances[0], limit, typical, _ratios(case)[0]]
    if REMOVALS.key in p.actions:
        least = (results.enough or {}).get(REMOVALS.key)
        cull = _a_year(case, _("Least cull, by itself"), least, _("no cull is enough"))
        why = _("needs years after the goal") if least else _("once the goal is met")
        return [
            chances[0],
            cull,
            _a_year(case, _("To hold them there"), upkeep_of(case), why),
            typical,
        ]
    change = str(trend(case) or ("…" if case.draft else "–"))
    return [
        *chances,
        typical,
        KeyFigure(_("Trend with no action"), change, _("a year, where there is room")),
    ]


def key_figures(case: RiskCase) -> list[KeyFigure]:
    p = case.parameters
    first, last = (animals(case.series["mature"][i]) for i in (0, -1))
    threatened = p.is_hunted or p.catastrophe_odds
    note = _("a year, with the threats") if threatened else _("a year")
    if p.loses_habitat:
        note = _("a year, before habitat loss")
    start = _("{who}, from {first}", who=adults(p), first=first)
    change = str(trend(case) or ("…" if case.draft else "–"))
    figures = [
        *_risks(case),
        KeyFigure(_("Typical number at the end"), last, start),
        KeyFigure(_("Trend with no action"), change, note),
    ]
    if p.has_goal:
        figures = _of_the_goal(case)
        if not has_head_count(p):
            figures = [KeyFigure(each.label, "–", _("needs a head count")) for each in figures]
    if has_only_examples(p):
        return [KeyFigure(figure.label, "–", _("needs your facts")) for figure in figures]
    return figures


def expected_numbers(case: RiskCase) -> Band:
    """The outer fan. Empty where it is no forecast, or not of the animals that are counted."""
    p, series = case.parameters, case.series
    counted = counts_everyone(p) if p.unit == "individuals" else counts_adults_only(p)
    # From any other start, such as a total of which the counts cover a part, it foretells no count.
    last = last_found(p.counts)
    if has_only_examples(p) or not (has_head_count(p) and counted and last):
        return Band()
    if present_number(p) != last[1]:
        return Band()
    time = series["time"] + first_year(p)
    years = [year for year in years_covered(time[0], today.this_year()) if year <= time[-1]]
    ends = (np.interp(years, time, series[f"quantile_{q}"]) for q in ("05", "95"))
    lows, highs = ([significant(n, 4) for n in np.nan_to_num(own)] for own in ends)
    return Band(rows=tuple(zip(years, lows, highs, strict=True)))


def _summary(case: RiskCase) -> str:
    p, runs = case.parameters, number(case.results.runs, 9)
    if has_only_examples(p):
        return _("These futures come from example facts, and say nothing of your population.")
    if case.rough:
        return _("A first sketch, from only {runs} simulations.", runs=runs)
    if not has_head_count(p) and not (p.unit == "index" and present_number(p)):
        return _("{runs} simulated futures, from stand-in numbers.", runs=runs)
    if p.goal != "last":
        return _("{runs} simulated futures. The star is the goal.", runs=runs)
    if not p.threshold or p.unit == "index":
        return _("{runs} simulated futures.", runs=runs)
    return _("Of {runs} simulated futures, any that dips below the line counts as lost.", runs=runs)


def fan_chart(case: RiskCase) -> Chart:
    """The bold line is the breeders. The fan is of the stages that the threshold counts."""
    p, series = case.parameters, case.series
    counts = count_marks(p, years_ahead=p.years, highest=series["quantile_95"].max())
    time = series["time"] + first_year(p)
    adults_only, who = counts_adults_only(p), adults(p)
    name = _("Individuals") if counts_everyone(p) else _("Individuals counted")
    name = _("Number of {who}", who=who) if adults_only else name
    spanned = ("quantile_05", "quantile_95", "mature")
    ends = [line(time, series[key], "", colours.TOTAL) for key in spanned]
    highest = series["quantile_95"].max()
    if p.has_goal and p.goal != "reduce":  # The line that the plan is set against may dwarf it.
        others = [key for key in series if key.startswith("mature_without")]
        ends += [line(time, series[key], "", colours.TOTAL) for key in others]
        ends.append(line(time[:1], [p.goal_number or 0], "", colours.TOTAL))
        highest = max(highest, *(series[key].max() for key in (*others, "mature")))
    wide = highest > 20 * max(series["mature"][0], 1)
    scale = "log" if case.display.scale == "auto" and wide else case.display.scale
    lowest = line(time[:1], [min(p.threshold, series["quantile_95"][0])], "", colours.TOTAL)
    y = count_axis(name, [*ends, *counts.traces[-1:], lowest], scale)
    unchecked = series.get("mature_without_actions", series["mature"]).max()
    if p.goal == "reduce" and y.get("type") != "log" and unchecked > _HEADROOM * highest:
        y |= {"range": [0, _HEADROOM * highest]}  # Unculled, they may dwarf the fall to the goal.
    # On a log scale a zero would tear the band, so it is drawn at the foot of the axis.
    foot = 10 ** y["range"][0] if y.get("type") == "log" else 0
    shown = {key: np.maximum(values, foot) for key, values in series.items()}

    def fan(low: str, high: str, label: str, opacity: float) -> list[Trace]:
        edges = shown[f"quantile_{low}"], shown[f"quantile_{high}"]
        return band(time, *edges, label, colours.TOTAL, opacity=opacity, width=0)

    traces = fan("05", "95", _("9 in 10 futures"), 0.13) + fan("25", "75", _("Half of them"), 0.28)
    typical, colour = _("With this plan") if p.actions else _("Typical future"), colours.TOTAL
    if not adults_only:
        traces.append(line(time, shown["quantile_50"], _("Young and adult"), colour, width=1.5))
        typical, colour = capitalised(who), colours.FEMALES
    mature = line(time, shown["mature"], typical, colour, width=3.5)
    traces.append(mature)
    if "mature_without_actions" in series:
        without = _("With no action") if adults_only else _("The same, with no action")
        traces.append(line(time, shown["mature_without_actions"], without, colours.BAD, "dash", 2))
    lost = _("Lost below {threshold}", threshold=number(p.threshold))
    is_drawn = p.threshold and p.unit != "index" and p.goal != "reduce"
    marks = [level(p.threshold, lost, left=True)] if is_drawn else []
    if "mature_without_removals" in series and p.goal != "reduce":
        traces.append(
            without_action(time, shown["mature_without_removals"], _("Without the removals"))
        )
    if p.goal != "last":
        height = max(p.goal_number or 0, foot)
        traces.append(
            points([time[p.goal_step]], [height], _("The goal"), colours.EGGS, "star", 20)
        )
        marks.append(level(height, "", colours.EGGS))
    headline = [mature | {"name": _("Typical number of {who}", who=who)}]
    title = names.goal_sentence(p) if p.has_goal else _("How the population may change")
    title = _("With the deaths, and without") if names.question_of(case) == "impact" else title
    traces += counts.traces
    return chart(title, _summary(case), traces, time_axis(p), y, marks, headline=headline)
