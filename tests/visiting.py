"""Using the pages without a browser: `Visitor` in this process, `Renderer` over HTTP."""

import base64
import json
import urllib.request
from functools import partial

from plotly.io.json import to_json_plotly

from components.export import downloads, scenarios
from components.screen import proposals, uploads
from components.screen.answers import answer_request, as_outputs
from components.screen.journal import caught_up
from components.screen.opening import open_link
from components.screen.panels import draw_panel
from components.screen.request import (
    AnswerRequest,
    Click,
    Edit,
    Export,
    Files,
    Kept,
    Naming,
    Noted,
    OnScreen,
    PanelRequest,
    PopulationFile,
    Press,
    SheetRequest,
    Viewport,
    attempt,
    failure,
)
from components.screen.sheet import answer_sheet
from components.site import make_case
from model.links import read_query


class Refused(Exception):
    """The page showed these words instead of an answer."""


class Visitor:
    """Calls the functions behind the callbacks, with the cache and the time limit on.

    `values` are those on screen beforehand.
    """

    def __init__(self, site, dashboard):
        self._site, self._server = site, dashboard.server

    def answer(self, model, values=None, *, moved=None, **wish):
        view, on_screen = self._site.view(model), OnScreen(values=values or {}, moved=moved or {})
        return self._attempt(
            answer_request, self._site.page_of(view), view, on_screen, AnswerRequest(**wish)
        )

    def open_link(self, route, query):
        return self._attempt(open_link, self._site.page_at(route), read_query(query))

    def open_scenario(self, document):
        return self.open_link(**self._attempt(proposals.link_to, self._site, document))

    def open_panel(self, model, panel, values=None):
        return self._attempt(draw_panel, self._case(model, values), PanelRequest(panel=panel))

    def read_table(self, model, panel, values=None):
        return self.open_panel(model, panel, values)["reply"]["table"]["rows"]

    def edit_table(self, model, panel, values=None, *, rows):
        return self._propose(proposals.edit_table, model, values, Edit(panel=panel, rows=rows))

    def press(self, model, panel, values=None, **press):
        return self._propose(proposals.press_button, model, values, Press(panel=panel, **press))

    def click(self, model, panel, values=None, *, point):
        return self._propose(proposals.click_chart, model, values, Click(panel=panel, point=point))

    def upload(self, model, panel, values=None, *, files, before=None, **answers):
        sent = [{"name": f"{i}.csv", "base64": base64.b64encode(f)} for i, f in enumerate(files)]
        return self._propose(
            uploads.read_files,
            model,
            values,
            Files(panel=panel, files=sent, answers=answers, before=before),
        )

    def travel(self, model, values=None, *, to):
        """Takes what is on screen to another page."""
        begun = Noted(model=model, before=values or {}, after=values or {}, begins=True)
        return self.open_population(Kept(journal=[begun]), to)

    def open_population(self, kept, model):
        page = self._site.page_of(self._site.view(model))
        own = partial(caught_up, self._site, kept)
        return self._attempt(open_link, page, {"model": model}, "", own)

    def sheet(self, kept, **edit):
        request = SheetRequest(population=kept, edit=edit or None)
        return self._attempt(answer_sheet, self._site, request)["reply"]

    def save_population(self, kept, model=""):
        request = PopulationFile(population=kept, model=model)
        return _file(self._attempt(downloads.population_file, self._site, request))

    def read_population(self, data):
        profile = self._attempt(scenarios.population_in, self._site, data)
        return Kept(profile=profile.model_dump(mode="json"))

    def export(self, model, kind, values=None, *, compare=(), **naming):
        view, export = self._site.view(model), Export(kind=kind, **naming)
        on_screen = OnScreen(values=values or {}, compare=compare)
        return _file(self._attempt(downloads.exported, self._site, view, on_screen, export))

    def keep(self, model, values):
        """The scenario as the browser stores it."""
        view, on_screen = self._site.view(model), OnScreen(values=values)
        return self._attempt(
            scenarios.kept_scenario, self._site, view, on_screen, Naming()
        ).as_json()

    def download_template(self, model, panel):
        return _file(self._attempt(downloads.template_of, self._case(model, {}), panel))

    def _case(self, model, values):
        return self._attempt(make_case, self._site.view(model), values or {})

    def _propose(self, work, model, values, request):
        return self._attempt(work, self._site, self._case(model, values), request)["reply"]

    def _attempt(self, work, *arguments):
        with self._server.app_context():
            outcome = attempt(lambda: {"result": work(*arguments)})
        if "result" in outcome:
            return outcome["result"]
        assert outcome["reply"]["error"] != failure(), "the traceback is in the captured log"
        raise Refused(outcome["reply"]["error"])


def _file(outputs):
    return base64.b64decode(outputs["download"]["content"])


def first_screen(answer):
    """All that the browser is sent for an answer."""
    return as_outputs(answer, Viewport(), {})


def as_sent(outputs):
    """With components and arrays as plain JSON."""
    return json.loads(to_json_plotly(outputs))


def props_of(kind, sent):
    """The properties of every component of this kind, however deep it lies."""
    if isinstance(sent, dict) and sent.get("type") == kind:
        yield sent["props"]
    elif isinstance(sent, dict | list):
        for part in sent.values() if isinstance(sent, dict) else sent:
            yield from props_of(kind, part)


class Renderer:
    """Calls a running server's callbacks, as Dash's renderer does in a browser."""

    def __init__(self, url, patience=60):
        self._url, self._patience = url, patience
        self._callbacks = [
            each for each in self._fetch("_dash-dependencies") if not each["clientside_function"]
        ]

    def call(self, store, request, **on_screen):
        """Put a request in a callback's input store. Gives the new properties, by component."""
        return self._call(store, {"data": request}, state=on_screen)

    def open_page(self, route, **visit):
        """The layout that Dash Pages sends for a route."""
        given = {"pathname": route, "search": "", "data": visit}
        return self._call("_pages_location", given)["_pages_content"]["children"]

    def _call(self, component, given, state=None):
        (callback,) = (each for each in self._callbacks if each["inputs"][0]["id"] == component)
        outputs = [each.rpartition(".") for each in callback["output"].strip(".").split("...")]
        body = {
            "output": callback["output"],
            "outputs": [
                {"id": json.loads(name) if name.startswith("{") else name, "property": part}
                for name, _dot, part in outputs
            ],
            "inputs": [each | {"value": given[each["property"]]} for each in callback["inputs"]],
            "state": [each | {"value": state} for each in callback["state"]],
            "changedPropIds": [f"{component}.{callback['inputs'][0]['property']}"],
        }
        return self._fetch("_dash-update-component", json.dumps(body).encode())["response"]

    def _fetch(self, path, data=None):
        headers = {"Content-Type": "application/json"}
        request = urllib.request.Request(f"{self._url}/{path}", data, headers)
        with urllib.request.urlopen(request, timeout=self._patience) as response:
            return json.load(response)
