"""All that follows a slider: the verdict, the key figures, the main chart and the controls."""

import hashlib
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from markupsafe import Markup
from plotly.io.json import to_json_plotly

from components import today
from components.blocks import Chart, KeyFigure, Note, Table
from components.page import AnyCase, Page, Run, View, in_the_cases_words
from components.screen import explanation
from components.screen.comparison import compared_chart, differences
from components.screen.controls import Field, refusing_as_on_screen, regions
from components.screen.frames import MAIN_CHART, drawing
from components.screen.journal import own_data
from components.screen.lighter import for_a_drag, with_merged_marks
from components.screen.links import write_query
from components.screen.markup import button, heading_with, joined, tag
from components.screen.options import Comparison, Named, Option, each_once, options_among
from components.screen.overview import render_overview
from components.screen.panels import hidden_parts, panels
from components.screen.range_edits import (
    ranges_moved,
    split_ranges,
    with_ranges,
    with_ranges_as_given,
)
from components.screen.render import render_key_figures, render_table, render_verdict, rendered
from components.screen.request import AnswerRequest, Compared, OnScreen, Outputs, Viewport
from components.screen.since import earlier_forecast, forecast_of, since_then
from components.site import adopted, changed, make_case, values_of
from components.uncertainty import has_doubt
from components.verdict import Verdict
from model.language import _
from model.parameters import quoted
from model.refusal import InputError, OutOfTime, time_limit

_AT_ONCE = 0.4
"""Seconds for which a released slider may wait for its final chart, before a rough one is sent."""
_AS_ON_ARRIVAL = AnswerRequest()


@dataclass(frozen=True)
class FirstScreen:
    scenario: dict[str, Any]
    """What the page's `scenario` store holds: the values, the link, and which panels apply."""
    staged: bool
    """Whether the same values get several answers, from rough to full."""
    chart: Chart
    verdict: Verdict | None = None
    """None where only the chart was asked for."""
    key_figures: Sequence[KeyFigure] = ()
    remarks: Markup = field(default_factory=Markup)
    """Warnings, the paper's figures and the comparison, which stand under the chart."""
    controls: Mapping[str, Sequence[Field]] = field(default_factory=dict)
    overview: Markup = field(default_factory=Markup)


@in_the_cases_words
def with_changes(case: AnyCase, changes: Mapping[str, Any], *, typed: bool = False) -> AnyCase:
    """The user's changes, and those that the view adds so that they make sense.

    A value that is `typed` for her own population is hers, even if an example has the same.
    """
    values, ranges = split_ranges(changes)
    implied = case.view.inputs.amend(case, values) if case.view.inputs.amend and values else {}
    case = changed(case, {**implied, **values})
    if typed and case.view.subject.examples and not case.origin.example:
        names = sorted(values.keys() & type(case.parameters).model_fields.keys())
        if alike := [name for name in names if case.inherits(name)]:
            case = changed(case, {"confirmed": [*case.display.confirmed, *alike]})
    return changed(case, {"ranges": with_ranges(case, ranges)}) if ranges else case


def compared_cases(view: View, entries: Sequence[Compared]) -> list[Named]:
    named = []
    for entry in entries:
        try:
            named.append((entry.name, adopted(make_case(view, entry.values))))
        except InputError as error:
            raise InputError(f"{quoted(entry.name)}: {error}") from None
    return named


def _needs_no_run(before: AnyCase, case: AnyCase) -> bool:
    at_hand, old, new = case.view.stages.at_hand, before.parameters, case.parameters
    return at_hand is not None and old.as_simulated() == new.as_simulated() and at_hand(case)


def answer_request(
    page: Page, view: View, on_screen: OnScreen, request: AnswerRequest
) -> FirstScreen:
    """Apply the request to what is on screen, and answer as fully as its `stage` asks."""
    values: Mapping[str, Any] = on_screen.values
    moved = on_screen.moved if request.preset is None else {}
    if request.preset is not None:
        chosen = 0 <= request.preset < len(view.presets)
        values = view.presets[request.preset].values if chosen else view.opening
    before = make_case(view, values)
    with refusing_as_on_screen(before):
        start = with_ranges_as_given(before, request.changes, moved)
        case = with_changes(start, request.changes, typed=request.typed)
    if request.earlier and view.subject.band and "counts" in request.changes:
        checked = changed(case, {"forecast": request.earlier.model_dump()})
        case = checked if earlier_forecast(checked) else case
    compare = on_screen.compare if request.compare is None else request.compare

    def answer_from(run: Run | None) -> FirstScreen:
        with refusing_as_on_screen(before):
            answer = answer_case(page, case, compare, run=run, request=request)
        remembered = {"moved": ranges_moved(before, case, request.changes, moved)}
        return replace(answer, scenario=answer.scenario | remembered)

    if request.chart_only and not view.stages.quick:
        return answer_from(view.stages.for_chart)
    if request.stage in ("full", "doubt") or not view.stages.quick:
        return answer_from(None)
    if request.changes and not compare and _needs_no_run(before, case):
        return answer_from(None)
    if request.stage == "released" and not request.changes:  # Off the sliders' lane.
        return answer_from(view.stages.for_chart)
    if request.stage == "released":
        with suppress(OutOfTime), time_limit(_AT_ONCE):
            return answer_from(view.stages.for_chart)
        request = request.model_copy(update={"stage": "rough"})  # So that it is asked for again.
    return answer_from(view.stages.quick)


@in_the_cases_words
def answer_case(
    page: Page,
    case: AnyCase,
    compare: Sequence[Compared],
    *,
    run: Run | None,
    request: AnswerRequest = _AS_ON_ARRIVAL,
) -> FirstScreen:
    """From the model's own run, unless `run` is a shorter one."""
    view, case = case.view, replace(case, shortcut=run)
    others = compared_cases(view, compare)
    shown = (request.viewport.slide or _("On screen"), case)
    ticked = [(name, replace(other.shown_like(case), shortcut=run)) for name, other in others]
    # What is on screen comes first, as the chart's marks are the first's.
    scenarios = sorted(each_once(shown, ticked), key=lambda each: each[1] is not case)
    if len(scenarios) == 1:  # Beside only itself, the comparison stays open and says so.
        scenarios = [shown, *ticked]
    linked = [{"name": name, "values": other.as_compared()} for name, other in others]
    values, preset, hidden = values_of(case), _preset_shown(case), hidden_parts(case)
    whole = compared_chart(scenarios)
    chart = for_a_drag(whole) if request.sliding else whole
    scenario = {
        "values": values,
        "compare": [own | {"id": entry.id} for own, entry in zip(linked, compare, strict=True)],
        "query": write_query(page, view, values, linked),
        "draft": case.draft or request.sliding,
        "rough": (case.draft and view.stages.quick is not None) or chart is not whole,
        "doubting": request.stage != "doubt" and any(has_doubt(own) for _name, own in scenarios),
        "stage": request.stage,
        "preset": "" if preset is None else preset,
        "presetNote": "" if preset is None else _(view.presets[preset].note),
        "population": case.population,
        "isExample": bool(case.example_name),
        "ownData": own_data(case),
        "hidden": hidden,
        "eager": [panel.name for panel in panels(view) if panel.live and panel.live(case)],
    }
    answer = FirstScreen(scenario, view.stages.quick is not None, chart)
    if request.chart_only and not view.overview:  # There, the table is what a drag shows.
        return answer
    options = options_among(scenarios, pending=request.stage != "doubt")
    is_final = not (case.draft or scenario["doubting"])
    if is_final and not (request.sliding or case.example_name):
        scenario["forecast"] = (forecast := forecast_of(options[0])) and forecast.model_dump(
            mode="json"
        )
    return replace(
        answer,
        verdict=options[0].verdict,
        key_figures=options[0].key_figures,
        remarks=_since(options[0], is_final) + _remarks(case, preset) + _comparison(options),
        controls={} if request.sliding else regions(case, tuple(hidden)),
        overview=render_overview(case),
    )


def as_outputs(answer: FirstScreen, viewport: Viewport, digests: Mapping[str, str]) -> Outputs:
    """The parts of the answer that differ from those on screen, which have these `digests`."""
    drawn = drawing(answer.chart, MAIN_CHART, viewport)
    moving = answer.scenario["stage"] == "rough"
    if moving and answer.scenario["rough"]:
        drawn = replace(drawn, figure=with_merged_marks(drawn.figure))
    outputs: Outputs = {"figure": drawn.figure}
    if answer.scenario["rough"]:  # It must say so, even while the other words wait.
        outputs["caption"] = drawn.caption
    if answer.verdict:
        outputs |= {
            "verdict": render_verdict(answer.verdict, id="verdict"),
            "key_figures": render_key_figures(answer.key_figures, id="key-figures"),
            "remarks": answer.remarks,
            **({"overview": answer.overview} if answer.overview else {}),
            **vars(drawn),
            **{name: [each.as_props() for each in own] for name, own in answer.controls.items()},
        }
    outputs = {
        name: str(part) if isinstance(part, Markup) else part for name, part in outputs.items()
    }
    now = {name: _digest(part) for name, part in outputs.items() if name != "figure"}
    # A figure is slow to digest. Its source will do, unless a later stage may repeat it.
    source = answer.scenario["query"], answer.scenario["rough"], viewport
    now["figure"] = _digest(outputs["figure"] if answer.staged and not moving else source)
    known = {**digests, "figure": ""} if moving else digests
    fresh = {name: part for name, part in outputs.items() if now[name] != known.get(name)}
    return fresh | {"scenario": answer.scenario | {"digests": {**digests, **now}}}


def _digest(part: Any) -> str:
    text = to_json_plotly(part) if isinstance(part, dict) else repr(part)
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()[:12]


@cache
def _preset_parameters(view: View, _year: int) -> list[Any]:
    """By year, since a preset may follow it."""
    return [make_case(view, preset.values).parameters for preset in view.presets]


def _preset_shown(case: AnyCase) -> int | None:
    presets = _preset_parameters(case.view, today.this_year())
    return presets.index(case.parameters) if case.parameters in presets else None


def _remarks(case: AnyCase, preset: int | None) -> Markup:
    remarks = joined(rendered(map(Note, case.output.warnings)))
    if preset is not None and case.view.presets[preset].printed:
        table = explanation.printed_figures([(case.view.presets[preset], case)])
        shown = render_table(Table(table.headings[1:], [row[1:] for row in table.rows]))
        remarks += tag("details", tag("summary", table.title), shown, class_="printed")
    return tag("div", remarks, id="remarks")


def _since(option: Option, is_final: bool) -> Markup:
    if not (paragraphs := since_then(option, is_final=is_final)):
        return Markup()
    heading = heading_with(_("Since last year"), button(_("Hide"), "hideForecast", "close"))
    return tag("section", heading, *rendered(paragraphs), class_="panel", id="since")


def _comparison(options: Sequence[Option]) -> Markup:
    if len(options) < 2:
        return Markup()
    heading = heading_with(_("Comparison"), button(_("Stop comparing"), "stopComparing", "close"))
    blocks = differences(Comparison.of(options))
    return tag("section", heading, *rendered(blocks), class_="panel", id="comparison")
