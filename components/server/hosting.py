"""What a public server needs: headers, limits, plain errors, caching and a path prefix."""

import logging
import mimetypes
import re
from collections.abc import Callable
from fnmatch import fnmatch
from functools import cache, lru_cache, partial
from typing import Any

import brotli
import flask
from dash import Dash, page_registry
from werkzeug.exceptions import HTTPException

from components.screen.request import MAX_BODY
from components.screen.routing import NOT_FOUND
from components.screen.turns import NoTurn

log = logging.getLogger(__name__)
# Python takes these from the machine, and some Windows registries call a script plain text.
# Under `nosniff`, a browser then refuses it.
_FILE_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_packed_once = lru_cache(maxsize=64)(partial(brotli.compress, quality=4))


def harden(app: Dash, base: str) -> None:
    for ending, file_type in _FILE_TYPES.items():
        mimetypes.add_type(file_type, ending)
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = MAX_BODY
    policy = (
        "default-src 'self'",
        # Plotly, the grid and MathJax all write their own style sheets.
        "style-src 'self' 'unsafe-inline'",
        "img-src 'self' data: blob:",
        "font-src 'self' data:",
        "object-src 'none'",
        "base-uri 'none'",
        "form-action 'self'",
        "frame-ancestors 'self'",
    )
    headers = {
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "SAMEORIGIN",
        # A link holds the user's data, and may be longer than a header can be.
        "Referrer-Policy": "no-referrer",
        "Cross-Origin-Opener-Policy": "same-origin",
        "Permissions-Policy": "camera=(), microphone=(), geolocation=()",
    }

    @cache
    def content_policy() -> str:
        # Dash Pages adds an inline script of its own at the first request, so not before then.
        return "; ".join((*policy, f"script-src 'self' {' '.join(app.csp_hashes())}"))

    @server.before_request
    def refuse_packed_bodies() -> None:
        # Dash would unpack them to several times the limit on a body.
        if "Content-Encoding" in flask.request.headers:
            flask.abort(415, "Compressed request bodies are not accepted.")

    @server.after_request
    def finish(response: flask.Response) -> flask.Response:
        request = flask.request
        response.headers.update(headers | {"Content-Security-Policy": content_policy()})
        if request.path.startswith("/assets/") and response.status_code == 200:
            # Dash stamps these links with the file's time, so an update changes the link.
            age = 31_536_000 if "m" in request.args else 86_400
            response.headers["Cache-Control"] = f"public, max-age={age}"
        elif "path" in (request.view_args or {}) and not _is_a_page(request.path):
            response.status_code = 404
        elif request.accept_encodings["br"] and response.status_code == 200:
            _compress(response)
        return response

    @server.errorhandler(Exception)
    def explain(error: Exception) -> tuple[flask.Response, int]:
        if isinstance(error, HTTPException):
            limit = f"The request is larger than the limit of {MAX_BODY // 1_000_000} MB."
            message, status = limit if error.code == 413 else error.description, error.code or 500
        elif isinstance(error, NoTurn):
            message, status = str(error), 503
        elif flask.request.method == "POST":
            # Refugia's callbacks catch their own failures, so this is a bad body, or the
            # fault of an ordinary Dash callback, whose author needs the traceback.
            log.warning("A callback was refused: %.200r", error, exc_info=True)
            message, status = "The request is not one that a Refugia page makes.", 400
        elif flask.request.path.endswith((".js", ".map")):
            message, status = "There is no such file.", 404
        else:
            log.exception("A request failed.")
            message, status = "The server failed.", 500
        return flask.jsonify(error=message), status

    server.wsgi_app = _under(base, server.wsgi_app)


def _compress(response: flask.Response) -> None:
    """Libraries once for all visitors. Answers at a level five times as quick, and as small."""
    is_library = flask.request.path.endswith(".js")
    if (is_library or flask.request.method == "POST") and not response.content_encoding:
        data = response.get_data()
        response.set_data(_packed_once(data) if is_library else brotli.compress(data, quality=1))
        response.content_encoding = "br"


def _is_a_page(path: str) -> bool:
    return any(
        fnmatch(
            path.rstrip("/") or "/", re.sub("<.*?>", "*", page["path_template"] or page["path"])
        )
        for page in page_registry.values()
        if page["module"] != NOT_FOUND
    )


def _under(base: str, application: Callable[..., Any]) -> Callable[..., Any]:
    """Accept paths with or without the prefix: some proxies strip it and some do not."""

    def stripped(environ: dict[str, Any], start_response: Any) -> Any:
        path = environ.get("PATH_INFO", "")
        if f"{path}/".startswith(f"{base}/"):
            environ["PATH_INFO"] = path.removeprefix(base) or "/"
        return application(environ, start_response)

    return stripped
