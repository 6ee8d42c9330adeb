"""The Dash app: the shell, the pages, and each page's callbacks."""

import json
import re
from html import escape
from pathlib import Path
from typing import Any

import flask
from dash import Dash

from components.cache import start_cache
from components.export.downloads import register_exports, register_kept, register_populations
from components.screen.callbacks import register_view
from components.screen.routing import ROUTING_INPUTS, register_pages
from components.screen.shell import register_shell, shell
from components.screen.words import words_in_every_language
from components.server.crowd import share_the_worker
from components.server.hosting import harden
from components.server.settings import Settings
from components.site import Site
from model.language import LANGUAGES, _, speaking

ROOT = Path(__file__).parents[2]
_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>
{%metas%}
<title>{%title%}</title>
<link rel="icon" type="image/svg+xml" href="BASE/assets/icon.svg">
{%css%}
</head>
<body data-base="BASE">
<noscript>Refugia needs JavaScript. / Refugia necesita JavaScript.</noscript>
OLD_BROWSER
{%app_entry%}
<div id="notices"></div>
<script type="application/json" id="words">WORDS</script>
{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


class Dashboard(Dash):
    def interpolate_index(self, *arguments: Any, **parts: Any) -> str:
        """The grid's library is a fifth of a first load, so `editors.js` fetches it when needed."""
        parts["scripts"] = re.sub(
            r'<script src="([^"]*/dash_ag_grid[^"/]*\.js)">',
            r'<script id="grid-library" data-src="\1">',
            parts["scripts"],
        )
        return super().interpolate_index(*arguments, **parts)


def _old_browser_notice() -> str:
    """In every language, and with its own style: all else may fail where `old_browser.js` runs."""
    paragraphs, labels = "", []
    for language in LANGUAGES:
        with speaking(language):
            words = _(
                "This browser is too old for Refugia, so pages may stay blank or work wrongly. "
                "Please update it, or use Chrome or Edge 120, Firefox 121, Safari 17.2, or newer."
            )
            paragraphs += f'<p lang="{language}">{escape(words)}</p>'
            labels.append(escape(_("Close")))
    return (
        '<div id="old-browser" role="alert" style="padding: 1em; background: #fdf3d7" hidden>'
        f'{paragraphs}<button class="button">{" / ".join(labels)}</button></div>'
    )


def build_dashboard(site: Site, settings: Settings) -> Dash:
    server = flask.Flask(__name__, static_folder=None)
    server.config["COMPRESS_ALGORITHM"] = ["br", "gzip"]
    words = json.dumps(words_in_every_language(site)).replace("<", "\\u003c")
    index = _INDEX.replace("OLD_BROWSER", _old_browser_notice()).replace("BASE", settings.base)
    app = Dashboard(
        "app",
        server=server,  # type: ignore[arg-type]
        title="Refugia",
        update_title=None,
        index_string=index.replace("WORDS", words),
        use_pages=True,
        pages_folder=str(ROOT / "pages"),
        routing_callback_inputs=dict(ROUTING_INPUTS),
        suppress_callback_exceptions=True,
        assets_folder=str(ROOT / "assets"),
        assets_ignore=r"report\.css",
        hooks={
            "request_pre": "refugia.screen.asking",
            "request_post": "refugia.lanes.answered",
            "callback_resolved": "refugia.lanes.resolved",
        },
        requests_pathname_prefix=f"{settings.base}/",
        routes_pathname_prefix="/",
        health_endpoint="health",
        compress=True,
        shared_storage=None,
        enable_mcp=False,
        add_log_handler=False,
    )
    app.layout = shell()
    register_pages(site)
    register_shell(app)
    register_kept(app, site)
    register_populations(app, site)
    for view in site.views.values():
        register_view(app, site, view)
        register_exports(app, site, view)
    start_cache(server, settings.cache_megabytes, settings.redis_url)
    harden(app, settings.base)
    share_the_worker(server)
    return app
