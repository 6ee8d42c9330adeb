"""“Since last year”: later counts against an earlier forecast, and what they did to the answer."""

import datetime
import hashlib
import math
from dataclasses import replace

from babel.dates import format_date

from components import colours
from components.blocks import Chart
from components.charts import ranges
from components.page import AnyCase
from components.screen.controls import regions
from components.screen.options import Option
from model import __version__
from model.forecast import Forecast, Recount, later_counts, recounts
from model.language import _, current_locale, listed, number, sentences

_MOST_NAMED = 3


def forecast_of(option: Option) -> Forecast | None:
    """What a finished answer says today. None unless its page forecasts from counts."""
    case, verdict = option.case, option.verdict
    if not (case.view.subject.band and case.parameters.counts):
        return None
    return Forecast(
        **case.view.subject.band(case).model_dump(),
        date=datetime.date.today(),
        version=__version__,
        last_count=max(case.parameters.counts)[0],
        unit=case.parameters.unit,
        headline=verdict.headline,
        answer=_answer(option),
        figures={figure.label: figure.value for figure in option.key_figures},
        inputs=_inputs(case, math.inf),
    )


def _answer(option: Option) -> str:
    found = option.verdict.found
    return f"{option.verdict.tone} {found.claim.kind.name if found else ''}"


def _inputs(case: AnyCase, until: float) -> dict[str, str]:
    """Digests of each value that is not the default, with no count later than `until`.

    A year has two, as a date and from the start: a new count moves the start, and one of them.
    """
    earlier = sorted(row for row in case.parameters.counts if row[0] <= until)
    values = case.parameters.as_simulated().differences() | {"counts": earlier}
    offsets = {field.path: field.offset for own in regions(case).values() for field in own}
    digests = {}
    for name, value in values.items():
        readings = [value, value + offsets[name]] if offsets.get(name) else [value]
        digests[name] = " ".join(hashlib.sha256(repr(x).encode()).hexdigest()[:8] for x in readings)
    return digests


def earlier_forecast(case: AnyCase) -> Forecast | None:
    """The one that the case carries, if it has a count that this did not know."""
    forecast: Forecast | None = getattr(case.display, "forecast", None)
    return forecast if forecast and later_counts(forecast, case.parameters.counts) else None


def _recounts(case: AnyCase) -> list[Recount]:
    forecast, p = earlier_forecast(case), case.parameters
    return recounts(forecast, p.counts, p.unit) if forecast else []


def with_earlier_band(chart: Chart, case: AnyCase) -> Chart:
    """With whiskers, behind each later count, for what was forecast."""
    if not (found := _recounts(case)):
        return chart
    years, lows, highs = zip(*((each.year, each.low, each.high) for each in found), strict=True)
    name = _("Earlier forecast: missed") if found[-1].side else _("Earlier forecast: held")
    trace = ranges(years, lows, highs, name, colours.SERIES[3])
    marker = trace["marker"] | {"symbol": "line-ns", "size": 9}
    marker["line"] = marker["line"] | {"width": 2}
    return replace(chart, data=[*chart.data, trace | {"marker": marker, "hoverinfo": "skip"}])


def since_then(option: Option, *, is_final: bool = True) -> list[str]:
    """Whether the forecast held, whether the answer changed, and why. Empty with no later count.

    Until the answer `is_final`, only the first can be told.
    """
    if not (forecast := earlier_forecast(option.case)):
        return []
    held = _whether_it_held(forecast, option.case)
    return (
        [held, _the_answer(forecast, option), _why(forecast, option.case)] if is_final else [held]
    )


def _whether_it_held(forecast: Forecast, case: AnyCase) -> str:
    date, found = format_date(forecast.date, "long", locale=current_locale()), _recounts(case)
    if not forecast.rows:
        return _("On {date} the page gave no forecast to hold the new count against.", date=date)
    if not found:
        wording = _("The forecast of {date} is in another unit, or does not reach the new count.")
        return wording.format(date=date)
    last, missed = found[-1], [each for each in found if each.side]
    wording = {
        0: _("The count of {year}, {count}, is within the {low} to {high} forecast on {date}."),
        -1: _("The count of {year}, {count}, is below the {low} to {high} forecast on {date}."),
        1: _("The count of {year}, {count}, is above the {low} to {high} forecast on {date}."),
    }[last.side]
    figures = {name: number(getattr(last, name), 6) for name in ("count", "low", "high")}
    verdict = _("The forecast did not hold.") if last.side else _("The forecast held.")
    others = ""
    if earlier := [str(math.floor(each.year)) for each in missed if each is not last]:
        others = _("It missed in {years}.", years=listed(dict.fromkeys(earlier)))
        verdict = verdict if last.side else _("The forecast held only in part.")
    by_chance = (
        _("One count in ten falls outside by chance.")
        if forecast.as_counted
        else _("That band leaves out errors in counting and in the rates, so misses are common.")
    )
    room = (last.high - last.low) / 2
    if not last.low - room <= last.count <= last.high + room:
        by_chance = ""  # Too far out to be excused.
    latest = wording.format(year=math.floor(last.year), date=date, **figures)
    return sentences(verdict, latest, others, by_chance if missed else "")


def _the_answer(forecast: Forecast, option: Option) -> str:
    case, now = option.case, {figure.label: figure.value for figure in option.key_figures}
    if forecast.answer != _answer(option):
        said = _("The conclusion has changed. It was: “{headline}”", headline=forecast.headline)
    elif forecast.rows and case.view.subject.band and not case.view.subject.band(case).rows:
        said = _("The outlook has changed: the page can no longer give a forecast.")
    else:
        said = _("The conclusion is the same.")
    moved = "; ".join(
        f"{label}: {then} → {now[label]}"
        for label, then in forecast.figures.items()
        if now.get(label, then) != then
    )
    return sentences(said, moved and f"{moved}.")


def _why(forecast: Forecast, case: AnyCase) -> str:
    """It names what differs, since nothing tells which of several changes mattered most."""
    then, now = forecast.inputs, _inputs(case, forecast.last_count)
    names = [
        name
        for name in type(case.parameters).model_fields
        if not set(then.get(name, "-").split()) & set(now.get(name, "-").split())
    ]
    labels = [
        _("earlier counts")
        if name == "counts"
        else f"“{_(case.parameters.declaration(name).label)}”"
        for name in names
    ]
    if len(labels) > _MOST_NAMED:
        labels[_MOST_NAMED:] = [_("{count} more", count=len(labels) - _MOST_NAMED)]
    if forecast.version != __version__:
        labels.append(_("the version of Refugia"))
    if not labels:
        return _("Only the counts are new: no other input has changed.")
    return _("Besides the new counts, these have changed: {inputs}.", inputs=listed(labels))
