"""Puts every callback under the worker's `Turns`, and tells it when a visitor has gone."""

import select
import socket
import sys
from contextlib import ExitStack
from typing import Any

import flask

from components.screen.turns import Turns


def share_the_worker(server: flask.Flask) -> None:
    turns = Turns()
    # Each time a slider's step needs Python back from a slow job, it waits this long for it.
    sys.setswitchinterval(0.0005)

    @server.before_request
    def begin_job() -> None:
        if flask.request.method == "POST":
            flask.request.get_data()  # First, so that a slow upload holds up nobody.
            environ, flask.g.job = flask.request.environ, ExitStack()
            flask.g.job.enter_context(turns.job(lambda: _has_hung_up(environ)))

    @server.teardown_request
    def end_job(_error: BaseException | None) -> None:
        flask.g.pop("job", ExitStack()).close()


def _has_hung_up(environ: dict[str, Any]) -> bool:
    if ask_waitress := environ.get("waitress.client_disconnected"):
        return bool(ask_waitress())
    line = environ.get("gunicorn.socket")
    if type(line) is not socket.socket:  # Another server, or TLS, which cannot be peeked at.
        return False
    try:
        watcher = select.poll()
        watcher.register(line, select.POLLIN)
        return bool(watcher.poll(0)) and not line.recv(1, socket.MSG_PEEK)
    except OSError:
        return True
