"""The callbacks of a model's page. Each has one request store as its input.

The browser's lanes (`assets/scripts/lanes.js`) fill those stores, so that one request of a kind is
in flight at a time. Every callback can also answer in the page's `reply` store.
"""

from collections.abc import Callable, Mapping
from functools import partial, wraps
from typing import Any

from dash import Dash, Input, Output, State, no_update
from dash.exceptions import PreventUpdate

from components.page import Panel, View
from components.screen import ids, proposals, uploads
from components.screen.answers import answer_request, as_outputs
from components.screen.controls import declared_regions
from components.screen.locale import in_the_language_of
from components.screen.panels import draw_panel, panels
from components.screen.request import (
    MAX_SECONDS,
    AnswerRequest,
    Click,
    Files,
    OnScreen,
    Outputs,
    PanelRequest,
    Press,
    Request,
    attempt,
    checked,
)
from components.screen.turns import stand_back
from components.site import Site, make_case
from model.refusal import time_limit

Work = Callable[..., Outputs]
_PROPOSALS: tuple[tuple[str, type[Request], Work], ...] = (
    ("press", Press, proposals.press_button),
    ("click", Click, proposals.click_chart),
    ("read", Files, uploads.read_files),
)


def on_request(
    app: Dash,
    store: str,
    kind: type[Request],
    *,
    view: View | None = None,
    outputs: Mapping[str, Output] | None = None,
    seconds: float = MAX_SECONDS,
) -> Callable[[Work], Work]:
    """Register `work(request)` as a callback; with a `view`, `work(request, on_screen)`.

    It runs in the visitor's language and on a request that has been checked. It has `seconds`,
    and more for each further scenario.
    """
    every_output = {**(outputs or {}), "reply": Output("reply", "data", allow_duplicate=True)}
    state = {"scenario": State(ids.part(view, "scenario"), "data")} if view else {}

    def register(work: Work) -> Work:
        def checked_work(body: Any, scenario: Any) -> Outputs:
            request = checked(kind, body)
            if not isinstance(request, AnswerRequest) or request.stage in ("full", "doubt"):
                stand_back()
            on_screen = [checked(OnScreen, scenario)] if view else []
            with time_limit(seconds + MAX_SECONDS * request.further_scenarios(*on_screen)):
                return work(request, *on_screen)

        @app.callback(
            output=every_output,
            inputs={"body": Input(store, "data")},
            state=state,
            prevent_initial_call=True,
        )
        @wraps(work)
        def callback(body: Any, scenario: Any = None) -> Outputs:
            if body is None:  # The browser has withdrawn its request.
                raise PreventUpdate
            with in_the_language_of(body):
                new = attempt(partial(checked_work, body, scenario))
            return {name: new.get(name, no_update) for name in every_output}

        return work

    return register


def _first_screen_outputs(view: View) -> dict[str, Output]:
    """By the names that `answers.as_outputs` gives them."""
    part, chart = partial(ids.part, view), ids.part(view, "chart")
    return {
        "scenario": Output(part("scenario"), "data"),
        "verdict": Output(part("verdict"), "html"),
        "key_figures": Output(part("key_figures"), "html"),
        "figure": Output({"chart": chart}, "figure"),
        "title": Output(f"{chart}-title", "html"),
        "legend": Output(f"{chart}-legend", "html"),
        "caption": Output(f"{chart}-caption", "html"),
        "size": Output(f"{chart}-plot", "style"),
        "remarks": Output(part("remarks"), "html"),
        **({"overview": Output(part("overview"), "html")} if view.overview else {}),
        **{region: Output(part(region), "fields") for region in declared_regions(view)},
    }


def register_view(app: Dash, site: Site, view: View) -> None:
    page, on = site.page_of(view), partial(on_request, app, view=view)

    def propose(work: Work, request: Request, on_screen: OnScreen) -> Outputs:
        return work(site, make_case(view, on_screen.values), request)

    @on(ids.part(view, "wish"), AnswerRequest, outputs=_first_screen_outputs(view))
    def follow_controls(request: AnswerRequest, on_screen: OnScreen) -> Outputs:
        reply = {}
        if request.table:
            reply = propose(proposals.edit_table, request.table, on_screen)["reply"]
            if "changes" not in reply:
                return {"reply": reply}
            request = request.model_copy(update={"changes": reply.pop("changes")})
        answer = answer_request(page, view, on_screen, request)
        outputs = as_outputs(answer, request.viewport, on_screen.digests)
        if request.hurried:
            reply["figure"] = outputs.pop("figure", None)
        return outputs | ({"reply": reply} if reply else {})

    for store, kind, work in _PROPOSALS:
        on(ids.part(view, store), kind)(wraps(work)(partial(propose, work)))
    for panel in panels(view):
        _register_panel(app, view, panel)


def _register_panel(app: Dash, view: View, panel: Panel) -> None:
    outputs = {"body": Output(ids.panel_part(view, panel, "body"), "children")}
    store = ids.panel_part(view, panel, "request")

    @on_request(app, store, PanelRequest, view=view, outputs=outputs)
    def fill_panel(request: PanelRequest, on_screen: OnScreen) -> Outputs:
        named = request.model_copy(update={"panel": panel.name})
        return draw_panel(make_case(view, on_screen.values), named)
