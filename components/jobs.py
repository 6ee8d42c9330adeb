"""The jobs that a browser can ask for. Each takes a `Request` and gives an answer as JSON."""

import base64
import logging
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from pydantic import ValidationError

from components.answers import Answer, find_panel, first_screen, panel_contents
from components.comparison import Named
from components.opening import compared, open_page
from components.page import AnyCase, Editor
from components.report import write_report
from components.request import MAX_SECONDS, Request
from components.site import Site, changed, make_case
from components.spreadsheets import series_rows, write_csv, write_workbook
from model.catalogue import plain
from model.language import _
from model.parameters import Change, quoted
from model.refusal import InputError, OutOfTime, time_limit
from model.scenario import FORMAT, Scenario, parse_scenario, read_scenario

log = logging.getLogger(__name__)
_AT_ONCE = 0.4
"""Seconds for which a released slider may wait for its final chart, before a rough one is sent."""


@dataclass(frozen=True)
class Job:
    site: Site
    base: str
    request: Request

    @property
    def case(self) -> AnyCase:
        view, request = self.site.view(self.request.model), self.request
        values: Any = request.values
        if request.preset is not None:
            chosen = 0 <= request.preset < len(view.presets)
            values = view.presets[request.preset].values if chosen else view.opening
        case = make_case(view, values)
        implied = view.amend(case, request.changes) if view.amend and request.changes else {}
        return changed(case, {**implied, **request.changes})

    @property
    def scenarios(self) -> list[Named]:
        """The one on screen, then those that it is compared with."""
        case = self.case
        own = (self.request.name or _("On screen"), case)
        return [own, *compared(case.view, self.request.compare)]

    def editor(self, case: AnyCase) -> Editor:
        return _required(find_panel(case, self.request.panel).editor)


def serve(site: Site, base: str, body: Any) -> Answer:
    """Do one job within the time limit. Whatever happens, the browser gets words for its user."""
    try:
        request = Request.model_validate(body)
    except ValidationError as error:
        place = ".".join(map(str, error.errors()[0]["loc"]))
        wording = _("The request was refused: {name} is malformed or over its limit.")
        return {"error": wording.format(name=quoted(place))}
    try:
        with time_limit(MAX_SECONDS):
            return _required(_JOBS.get(request.job))(Job(site, base, request))
    except InputError as error:
        return {"error": str(error), "parameter": error.parameter}
    except Exception:
        log.exception("The job %r failed on the model %r.", request.job, request.model[:40])
        return {"error": failure()}


def failure() -> str:
    return _("Refugia could not compute this. The fault is its own; your inputs are unchanged.")


def _required(part: Any) -> Any:
    if part is None:
        raise InputError(_("The page and the server are out of step. Reload the page."))
    return part


def _answer(job: Job) -> Answer:
    (_name, case), *others = job.scenarios
    view, request = case.view, job.request
    answer_from = partial(first_screen, job.site.page_of(view), case, others, request.signatures)
    if request.full or not view.quick:
        return answer_from(None)
    if request.released:
        with suppress(OutOfTime), time_limit(_AT_ONCE):
            return answer_from(view.for_chart) | {"released": True}
    return answer_from(view.quick) | {"released": request.released}


def _roughly(case: AnyCase) -> AnyCase:
    return replace(case, shortcut=case.view.quick)


def _proposal(case: AnyCase, change: Change) -> Answer:
    """Check a change here, so that a refusal appears beside what caused it."""
    values = plain(change.values)
    if change.model:
        scenario = {"format": FORMAT, "model": change.model, "parameters": values}
        return {"scenario": parse_scenario(scenario).as_json(), "notes": change.notes}
    _roughly(changed(case, values)).output  # noqa: B018 (a run may refuse, too)
    return {"changes": values, "notes": change.notes}


def _act(job: Job) -> Answer:
    case, request = job.case, job.request
    actions = dict(enumerate(find_panel(case, request.panel).actions))
    action = _required(actions.get(request.action))
    cell = _required(request.cell) if action.on_cell else ()
    return _proposal(case, action.apply(case, *cell))


def _click(job: Job) -> Answer:
    case, request = job.case, job.request
    owner = find_panel(case, request.panel) if request.panel else case.view
    on_click = _required(owner.on_click)
    return _proposal(case, on_click(_roughly(case), *_required(request.point)))


def _edit(job: Job) -> Answer:
    case, rows = job.case, job.request.rows
    editor = job.editor(case)
    if editor.open_ended:
        rows = [row for row in rows if any(cell or isinstance(cell, float) for cell in row)]
    return _proposal(case, editor.apply(case, rows))


def _read(job: Job) -> Answer:
    case, files = job.case, [file.upload() for file in _required(job.request.files or None)]
    return _proposal(case, _required(job.editor(case).read)(case, files))


def _file(extension: str, data: bytes) -> Answer:
    return {"extension": extension, "base64": base64.b64encode(data).decode()}


def _scenario_on_screen(job: Job) -> Scenario:
    case, request = job.case, job.request
    scenario = Scenario(case.view.model, case.parameters, request.name, request.note)
    return replace(parse_scenario(scenario.as_json()), display=case.display.differences())


def _import(job: Job) -> Answer:
    _name, data = _required(next(iter(job.request.files), None)).upload()
    scenario = read_scenario(data)
    job.site.case_of(scenario)
    return {"scenario": scenario.as_json(), "notes": scenario.warnings}


def _report(job: Job) -> Answer:
    scenarios = [parse_scenario(document) for document in job.request.scenarios]
    if not scenarios:
        (name, case), *others = job.scenarios
        scenarios = [replace(_scenario_on_screen(job), name=name)]
        scenarios += [Scenario(case.view.model, other.parameters, name) for name, other in others]
    return _file("html", write_report(job.site, scenarios))


_JOBS: dict[str, Callable[[Job], Answer]] = {
    "open": lambda job: open_page(job.site, job.base, job.request),
    "answer": _answer,
    "panel": lambda job: panel_contents(job.case, job.request.panel),
    "act": _act,
    "click": _click,
    "edit": _edit,
    "read": _read,
    "template": lambda job: _file("csv", write_csv(_required(job.editor(job.case).template)())),
    "scenario": lambda job: {"scenario": _scenario_on_screen(job).as_json()},
    "import": _import,
    "csv": lambda job: _file("csv", write_csv(series_rows(job.scenarios))),
    "workbook": lambda job: _file("xlsx", write_workbook(job.scenarios)),
    "report": _report,
}
