import base64
import socket
from contextlib import nullcontext

import pytest

from components.export import downloads
from components.screen import callbacks
from components.server.crowd import _has_hung_up
from tests.visiting import Renderer


def test_a_visitor_who_hangs_up_is_noticed_and_one_who_waits_is_not():
    ours, theirs = socket.socketpair()
    with ours:
        assert not _has_hung_up({"gunicorn.socket": ours})
        theirs.sendall(b"GET")
        assert not _has_hung_up({"gunicorn.socket": ours})
        assert ours.recv(3) == b"GET"
        theirs.close()
        assert _has_hung_up({"gunicorn.socket": ours})
    assert _has_hung_up({"waitress.client_disconnected": lambda: True})
    assert not _has_hung_up({})


@pytest.fixture
def renderer(dashboard, monkeypatch):
    client = dashboard.server.test_client()

    def fetch(_self, path, data=None):
        method = "POST" if data else "GET"
        return client.open(path, method=method, data=data, content_type="application/json").json

    monkeypatch.setattr(Renderer, "_fetch", fetch)
    return Renderer("")


@pytest.mark.parametrize(("count", "size"), [(2, 10_000_001), (51, 10)])
def test_the_server_holds_the_limit_on_an_upload(renderer, count, size):
    file = {"name": "a.csv", "base64": base64.b64encode(b"1" * size).decode()}
    answer = renderer.call("matrix-read", {"panel": "editor", "files": [file] * count})
    assert "20 MB and 50 files" in answer["reply"]["data"]["error"]


def test_a_slow_export_comes_in_steps_and_is_of_what_was_on_screen(renderer, monkeypatch):
    request = {"kind": "brief", "name": "Mine"}
    on_screen = {"values": {"crossing": 0.02}, "compare": [{"name": "Other", "values": {}}]}
    at_once = renderer.call("hybridization-export", request, **on_screen)["download"]
    monkeypatch.setattr(downloads, "STEP", -1)
    again, steps = {"ready": 0}, []
    while again:
        answer = renderer.call("hybridization-export", request | again, **on_screen)
        on_screen = {"values": {"crossing": 0.5}}
        if again := answer["reply"]["data"].get("again"):
            steps.append((again["ready"], answer["reply"]["data"]["total"]))
    assert steps == [(1, 2), (2, 2)]
    assert answer["download"] == at_once


def test_the_time_allowed_grows_with_the_scenarios_up_to_their_limit(renderer, monkeypatch):
    allowed = []
    monkeypatch.setattr(callbacks, "time_limit", lambda each: nullcontext(allowed.append(each)))
    for count in (1, 50, 500):
        renderer.call("report-kept", {"scenarios": [None] * count})
    renderer.call("tsd-wish", {}, compare=[{"name": "Other", "values": {}}])
    assert allowed == [90, 90 + 49 * 24, 90 + 49 * 24, 2 * 24]


def test_a_report_on_too_many_scenarios_names_the_limit(renderer):
    answer = renderer.call("report-kept", {"scenarios": [{"format": 1, "model": "hunting"}] * 51})
    assert "up to 50 scenarios, and 51 are kept" in answer["reply"]["data"]["error"]
