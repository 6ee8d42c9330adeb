import base64
import socket

import pytest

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


@pytest.mark.parametrize(("count", "size"), [(2, 4_000_001), (51, 10)])
def test_the_server_holds_the_limit_on_an_upload(renderer, count, size):
    file = {"name": "a.csv", "base64": base64.b64encode(b"1" * size).decode()}
    answer = renderer.call("matrix-read", {"panel": "editor", "files": [file] * count})
    assert "8 MB and 50 files" in answer["reply"]["data"]["error"]


def test_a_report_on_too_many_scenarios_names_the_limit(renderer):
    answer = renderer.call("report-kept", {"scenarios": [{"format": 1, "model": "hunting"}] * 51})
    assert "up to 50 scenarios, and 51 are kept" in answer["reply"]["data"]["error"]
