"""Serve the dashboard from a laptop: gunicorn, or waitress on Windows and macOS."""

import runpy
import socket
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

from flask import Flask

from components.server.settings import Settings
from model.language import _
from model.refusal import InputError


def serve(server: Flask, settings: Settings, *, browser: bool) -> None:
    _check_address(settings)
    everywhere = settings.host in ("0.0.0.0", "::")
    local = replace(settings, host="localhost") if everywhere else settings
    url = f"http://{local.address}{settings.base}/"

    def announce(_arbiter: object = None) -> None:
        print(_("Refugia is running at {url} (Ctrl+C stops it).", url=url), flush=True)
        if browser:
            # In a process of its own: a text browser would otherwise hold up the server.
            quiet = subprocess.DEVNULL
            command = [sys.executable, "-m", "webbrowser", "-t", url]
            subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)

    # gunicorn forks. Windows cannot, and macOS may crash once NumPy has loaded Accelerate.
    can_fork = sys.platform not in ("win32", "darwin")
    (_serve_with_gunicorn if can_fork else _serve_with_waitress)(server, settings, announce)


def _check_address(settings: Settings) -> None:
    family = socket.AF_INET6 if ":" in settings.host else socket.AF_INET
    try:
        socket.create_server((settings.host, settings.port), family=family).close()
    except (OSError, OverflowError, TypeError) as error:
        raise InputError(
            _(
                "Cannot serve at {address}: {reason}. Choose another with --port or --host.",
                address=settings.address,
                reason=str(error).partition(" (while")[0].rstrip("."),
            )
        ) from None


def _serve_with_waitress(server: Flask, settings: Settings, announce: Any) -> None:
    from waitress import create_server

    threads = settings.thread_pool + (settings.workers - 1) * settings.threads
    # Reading ahead lets waitress notice a visitor who has hung up.
    listening = create_server(
        server, listen=settings.address, threads=threads, channel_request_lookahead=1
    )
    announce()
    listening.run()


def _serve_with_gunicorn(server: Flask, settings: Settings, announce: Any) -> None:
    from gunicorn.app.base import BaseApplication

    options = runpy.run_path(str(Path(__file__).parents[2] / "gunicorn.conf.py"))
    options |= {"bind": settings.address, "when_ready": announce, "loglevel": "warning"}

    class Application(BaseApplication):
        def load_config(self) -> None:
            for name in options.keys() & self.cfg.settings.keys():
                self.cfg.set(name, options[name])

        def load(self) -> Flask:
            return server

    Application().run()
