import re
import sys
import urllib.request

import pytest

from components.screen.request import MAX_BODY
from components.server.dashboard import choose_locale
from tests.browser.driving import Server, callback

CALLBACKS = "/_dash-update-component"


@pytest.fixture
def client(dashboard):
    return dashboard.server.test_client()


def test_the_usual_headers_are_set(client):
    headers = client.get("/hunting").headers
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert "unsafe-eval" not in headers["Content-Security-Policy"]
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_every_file_of_a_page_is_local_and_cached(client):
    files = re.findall(r'(?:src|href)="([^"]+)"', client.get("/").text)
    assert len(files) > 20
    for file in files:
        assert file.startswith("/")
        assert client.get(file).cache_control.max_age >= 86_400, file


def test_statuses(client):
    assert [client.get(path).status_code for path in ("/health", "/risk", "/nowhere")] == [
        200,
        200,
        404,
    ]


@pytest.mark.parametrize(
    ("request_parts", "status"),
    [
        ({"data": b" " * (MAX_BODY + 1), "content_type": "application/json"}, 413),
        ({"data": b"{", "content_type": "application/json"}, 400),
        ({"json": {"output": "nothing.data"}}, 400),
        ({"json": {}, "headers": {"Content-Encoding": "gzip"}}, 415),
    ],
)
def test_a_bad_body_gets_a_plain_refusal(client, request_parts, status):
    response = client.post(CALLBACKS, **request_parts)
    assert response.status_code == status
    assert list(response.json) == ["error"]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        (None, "malformed"),
        (
            {
                "job": "csv",
                "model": "matrix",
                "values": {"time_step": 0.003},
                "compare": [{"name": "", "values": {"time_step": 0.003}}],
            },
            "limit for a download",
        ),
        ({"job": "dance"}, "out of step"),
        ({"job": "answer", "model": "hunting", "values": {"years": 1e9}}, "from 1 to 2,000"),
        (
            {"job": "answer", "model": "hunting", "values": {"observations": [[2001, 1]] * 1001}},
            "limit is 1,000",
        ),
        (
            {"job": "answer", "model": "matrix", "values": {"matrix": [[0] * 201] * 201}},
            "limit is 200",
        ),
        ({"job": "answer", "model": "risk", "values": {"runs": 200_000}}, "too large"),
        ({"job": "answer", "model": "basins", "values": {"depth": 40}}, "from 2 to 20"),
        (
            {"job": "answer", "model": "age", "compare": [{"name": "", "values": {}}] * 5},
            "over its limit",
        ),
        ({"job": "open", "route": "/age", "query": "x" * 2_000_001}, "over its limit"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_limits_hold_in_callback_bodies(client, body, message):
    answer = client.post(CALLBACKS, json=callback(body)).json["response"]["live-answer"]["data"]
    assert message in answer["error"]


@pytest.mark.parametrize(
    ("chosen", "accepted", "locale"),
    [
        (None, ["es-HN", "en"], "es_HN"),
        ("es", ["en-US"], "es"),
        ("en", ["es"], "en"),
        ("xx", ["fr", "es"], "es"),
        (None, [], "en"),
    ],
)
def test_the_language_follows_the_choice_and_then_the_browser(chosen, accepted, locale):
    assert choose_locale(chosen, accepted) == locale


def test_waitress_serves_it_as_on_windows():
    script = (
        "import app; from components import serving, settings;"
        "serving._serve_with_waitress(app.server, settings.Settings.from_environment(), print)"
    )
    with Server([sys.executable, "-c", script]) as server:
        assert urllib.request.urlopen(f"{server.url}/tsd").headers["Server"] == "waitress"
        assert "verdict" in server.ask({"job": "answer", "model": "tsd"})
