"""The Dash app: an empty frame, and one callback for each lane of `assets/lanes.js`."""

from pathlib import Path
from typing import Any

import dash_ag_grid
import flask
import plotly
from babel import localedata
from dash import Dash, Input, Output, dcc, html
from dash.fingerprint import build_fingerprint

from components.cache import start_cache
from components.elements import own_component
from components.hosting import harden
from components.jobs import serve
from components.settings import Settings
from components.site import Site
from model.language import LANGUAGES, speaking

LANES = ("live", "slow", "task")

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="BASE/assets/icon.svg">
{%css%}
</head>
<body data-base="BASE" data-grid="GRID">
<noscript>Refugia needs JavaScript. / Refugia necesita JavaScript.</noscript>
{%app_entry%}
<div id="notices"></div>
{%config%}{%scripts%}{%renderer%}
</body>
</html>"""

# The grid's library is a fifth of a first load, so `assets/editors.js` fetches it when needed.
dash_ag_grid._js_dist[0]["dynamic"] = True


def build_dashboard(site: Site, settings: Settings) -> Dash:
    def bundle(package: Any, path: str) -> str:
        file = build_fingerprint(path, package.__version__, 0)
        return f"{settings.base}/_dash-component-suites/{package.__name__}/{file}"

    grid = bundle(dash_ag_grid, "dash_ag_grid.min.js")
    server = flask.Flask(__name__, static_folder=None)
    server.config["COMPRESS_ALGORITHM"] = ["br", "gzip"]
    app = Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        title="Refugia",
        update_title=None,
        index_string=_INDEX.replace("BASE", settings.base).replace("GRID", grid),
        assets_folder=str(Path(__file__).parent.parent / "assets"),
        assets_ignore=r"report\.css",
        external_scripts=[bundle(plotly, "package_data/plotly.min.js")],
        requests_pathname_prefix=f"{settings.base}/",
        routes_pathname_prefix="/",
        health_endpoint="health",
        compress=True,
        use_pages=False,
        include_pages_meta=False,
        shared_storage=None,
        enable_mcp=False,
        add_log_handler=False,
    )
    stores = [dcc.Store(f"{lane}-{end}") for lane in LANES for end in ("request", "answer")]
    app.layout = html.Div([own_component("Page"), *stores])

    def respond(body: Any) -> dict[str, Any]:
        asked = body if isinstance(body, dict) else {}
        with speaking(
            choose_locale(asked.get("lang"), list(flask.request.accept_languages.values()))
        ):
            return serve(site, settings.base, body)

    for lane in LANES:
        app.callback(
            Output(f"{lane}-answer", "data"),
            Input(f"{lane}-request", "data"),
            prevent_initial_call=True,
        )(respond)

    start_cache(server, settings.cache_megabytes, settings.redis_url)
    harden(app, settings.base, ["/", *(page.route for page in site.pages)])
    return app


def choose_locale(chosen: object, accepted: list[str]) -> str:
    """The chosen language, or else the browser's, with the browser's region for its numbers.

    Honduras writes 1,234.5 where Spain writes 1.234,5.
    """
    wishes = [chosen, *accepted] if isinstance(chosen, str) else accepted
    tags = [wish.replace("-", "_").partition("_") for wish in wishes]
    language = next((tag[0].lower() for tag in tags if tag[0].lower() in LANGUAGES), "en")
    regional = (f"{language}_{tag[2].upper()}" for tag in tags if tag[0].lower() == language)
    known = (name for name in regional if name.replace("_", "").isalnum() and len(name) < 8)
    return "en" if language == "en" else next(filter(localedata.exists, known), language)
