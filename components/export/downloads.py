"""The callbacks that make and read files: exports, templates and kept scenarios."""

import json
import re
import time
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from dash import Dash, Output, dcc

from components.answer import answer
from components.export.brief import Byline, write_brief
from components.export.report import write_report
from components.export.scenarios import (
    kept_scenario,
    population_in,
    saved,
    scenario_of,
    scenario_on_screen,
    with_forecast,
)
from components.export.spreadsheets import series_rows, write_csv, write_workbook
from components.page import AnyCase, View
from components.screen import ids
from components.screen.answers import compared_cases
from components.screen.callbacks import on_request
from components.screen.journal import caught_up
from components.screen.options import each_once
from components.screen.proposals import editor_of, link_to
from components.screen.request import (
    MAX_EXPORT_SECONDS,
    MAX_REPORTED,
    Export,
    Files,
    InSteps,
    Naming,
    OnScreen,
    Outputs,
    PanelRequest,
    PopulationFile,
    Scenarios,
    SheetRequest,
    required,
)
from components.screen.sheet import answer_sheet
from components.site import Site, make_case
from model.language import _
from model.refusal import InputError
from model.scenario import Scenario, parse_scenario, read_scenario

STEP = 2.0
"""Seconds after which an export says how far it has come."""


def _progress(cases: Sequence[AnyCase], request: InSteps, **again: Any) -> Outputs | None:
    """Computes cases into the cache for a `STEP`. Gives what to ask next, unless all were ready.

    The step that writes the file computes whatever it does not find there.
    """
    if request.ready is not None:
        ends = time.monotonic() + STEP
        for ready, case in enumerate(cases[request.ready :], request.ready + 1):
            answer(case)
            if time.monotonic() > ends:
                return {"reply": {"again": again | {"ready": ready}, "total": len(cases)}}
    return None


def _download(data: bytes, name: str, extension: str) -> Outputs:
    stem = re.sub(r"[\W_]+", "-", name).strip("-")[:60] or "refugia"
    return {"download": dcc.send_bytes(data, f"{stem}.{extension}"), "reply": {}}


def _as_file(scenario: Scenario, stem: str) -> Outputs:
    text = json.dumps(scenario.as_json(), indent=1, ensure_ascii=False)
    return _download(text.encode(errors="replace"), scenario.name or stem, "json")


def population_file(site: Site, request: PopulationFile) -> Outputs:
    """A scenario of one of its pages, with the whole profile inside."""
    profile = caught_up(site, request.population)
    model = request.model or [next(iter(site.views)), *profile.pages][-1]
    return _as_file(scenario_of(site, profile, model), "refugia-population")


def exported(site: Site, view: View, on_screen: OnScreen, export: Export) -> Outputs:
    """What is on screen, as the kind of file that `export` names."""
    if export.values is not None:
        on_screen = OnScreen(values=export.values, compare=export.compare or [])
    own, stem = scenario_on_screen(site, view, on_screen, export), f"refugia-{view.model.name}"
    shown = make_case(view, on_screen.values)
    if export.kind == "scenario":
        return _as_file(with_forecast(own, shown), stem)
    named = each_once((own.name, shown), compared_cases(view, on_screen.compare))
    if export.kind in ("report", "brief"):
        as_begun = on_screen.model_dump(include={"values", "compare"})
        if progress := _progress([case for _name, case in named], export, **as_begun):
            return progress
        scenarios = [
            replace(own, name=name, slide={})
            if case is shown
            else replace(saved(case.shown_like(shown)), name=name)
            for name, case in named
        ]
        byline = Byline(author=export.author, date=export.date, paragraph=export.paragraph)
        if export.kind == "brief":
            brief = write_brief(site, scenarios, byline, _("On screen"))
            return _download(brief, f"{stem}-brief", "html")
        report = write_report(site, scenarios, byline, _("On screen"), export.site)
        return _download(report, stem, "html")
    named = [(name or _("On screen"), case.shown_like(shown)) for name, case in named]
    if export.kind == "csv":
        return _download(write_csv(series_rows(named)), stem, "csv")
    with named[0][1].in_its_words():
        return _download(write_workbook(named), stem, "xlsx")


def template_of(case: AnyCase, panel: str) -> Outputs:
    """An example of the file that the panel's editor reads."""
    template = required(editor_of(case, panel).template)
    return _download(write_csv(template()), f"refugia-{panel}", "csv")


def _to_a_file() -> dict[str, Any]:
    return {"download": Output("download", "data", allow_duplicate=True)}


def register_exports(app: Dash, site: Site, view: View) -> None:
    on = partial(on_request, app, view=view)

    @on(ids.part(view, "export"), Export, outputs=_to_a_file(), seconds=MAX_EXPORT_SECONDS)
    def export_file(export: Export, on_screen: OnScreen) -> Outputs:
        return exported(site, view, on_screen, export)

    @on(ids.part(view, "template"), PanelRequest, outputs=_to_a_file())
    def download_template(request: PanelRequest, on_screen: OnScreen) -> Outputs:
        return template_of(make_case(view, on_screen.values), request.panel)

    @on(ids.part(view, "keep"), Naming)
    def keep_scenario(naming: Naming, on_screen: OnScreen) -> Outputs:
        return {"reply": {"scenario": kept_scenario(site, view, on_screen, naming).as_json()}}


def register_kept(app: Dash, site: Site) -> None:
    @on_request(app, "open-kept", Scenarios)
    def link_to_kept(kept: Scenarios) -> Outputs:
        return {"reply": {"link": link_to(site, kept.scenarios[0])}}

    @on_request(app, "import-kept", Files)
    def read_scenario_file(given: Files) -> Outputs:
        scenario = read_scenario(given.uploads()[0][1])
        site.case_of(scenario)
        notes = scenario.warnings
        if scenario.population:
            notes += (_("This file holds a whole population. Open it under “Your population”."),)
        return {"reply": {"scenario": replace(scenario, population={}).as_json(), "notes": notes}}

    @on_request(app, "report-kept", Scenarios, outputs=_to_a_file(), seconds=MAX_EXPORT_SECONDS)
    def report_on_kept(kept: Scenarios) -> Outputs:
        if len(kept.scenarios) > MAX_REPORTED:
            wording = _(
                "A report takes up to {limit} scenarios, and {count} are kept. Save them all as "
                "one file, and then remove some."
            )
            raise InputError(wording.format(limit=MAX_REPORTED, count=len(kept.scenarios)))
        scenarios = [parse_scenario(document) for document in kept.scenarios]
        progress = _progress([site.case_of(scenario) for scenario in scenarios], kept)
        return progress or _download(write_report(site, scenarios), "refugia", "html")


def register_populations(app: Dash, site: Site) -> None:
    @on_request(app, "sheet", SheetRequest)
    def show_sheet(request: SheetRequest) -> Outputs:
        return answer_sheet(site, request)

    @on_request(app, "save-population", PopulationFile, outputs=_to_a_file())
    def save_population(request: PopulationFile) -> Outputs:
        return population_file(site, request)

    @on_request(app, "open-population", Files)
    def open_population(given: Files) -> Outputs:
        profile = population_in(site, given.uploads()[0][1])
        return {"reply": {"profile": profile.model_dump(mode="json")}}
