import re

import brotli
import pytest

from components.screen.locale import choose_locale
from components.screen.request import MAX_BODY
from model.links import MAX_QUERY
from tests.browser.driving import Server
from tests.visiting import Renderer, props_of

CALLBACKS = "/_dash-update-component"


@pytest.fixture
def client(dashboard):
    return dashboard.server.test_client()


@pytest.fixture(scope="module")
def renderer():
    with Server(REFUGIA_WORKERS="1") as server:
        yield Renderer(server.url)


def arrival(layout):
    return next(store["data"] for store in props_of("Store", layout) if store["id"] == "arrival")


def test_an_unknown_route_leads_home(renderer):
    page = arrival(renderer.open_page("/nowhere"))
    assert (page["route"], len(page["problems"])) == ("/", 1)


def test_an_overlong_link_is_refused_and_the_page_still_opens(renderer):
    page = arrival(renderer.open_page("/tsd", query="x" * (MAX_QUERY + 1)))
    assert page["route"] == "/tsd"
    assert "over its limit" in page["problems"][0]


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


def test_an_answer_is_the_same_whether_or_not_it_is_compressed(client):
    layout = {"id": "_pages_content", "property": "children"}
    (routing,) = (
        each
        for each in client.get("/_dash-dependencies").json
        if "_pages_content.children" in each["output"]
    )
    given = {"pathname": "/tsd", "search": "", "data": {}}
    body = {
        "output": routing["output"],
        "outputs": [layout, {"id": "_pages_store", "property": "data"}],
        "inputs": [each | {"value": given[each["property"]]} for each in routing["inputs"]],
    }
    plain, packed = (
        client.post(CALLBACKS, json=body, headers={"Accept-Encoding": encoding})
        for encoding in ("identity", "gzip, br")
    )
    assert (plain.status_code, plain.content_encoding) == (200, None)
    assert packed.content_encoding == "br"
    assert brotli.decompress(packed.data) == plain.data


def test_a_library_that_was_compressed_once_reaches_every_visitor_whole(client):
    library = re.search(r'src="([^"]*dash_renderer[^"]*)"', client.get("/").text)[1]
    plain = client.get(library, headers={"Accept-Encoding": "identity"})
    for _visitor in range(2):
        packed = client.get(library, headers={"Accept-Encoding": "gzip, br"})
        assert (packed.content_encoding, packed.headers["Vary"]) == ("br", "Accept-Encoding")
        assert brotli.decompress(packed.data) == plain.data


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
    ("store", "body", "on_screen", "message"),
    [
        ("hunting-wish", "dance", {}, "malformed"),
        (
            "matrix-export",
            {"kind": "csv"},
            {
                "values": {"time_step": 0.003},
                "compare": [{"name": "", "values": {"time_step": 0.0031}}],
            },
            "limit for a download",
        ),
        ("matrix-press", {"panel": "editor", "action": 99}, {}, "out of step"),
        ("hunting-wish", {}, {"values": {"years": 1e9}}, "from 1 to 2,000"),
        ("hunting-wish", {}, {"values": {"observations": [[2001, 1]] * 1001}}, "limit is 1,000"),
        ("matrix-wish", {}, {"values": {"matrix": [[0] * 201] * 201}}, "limit is 200"),
        ("risk-wish", {"changes": {"runs": 200_000}}, {}, "too large"),
        ("basins-wish", {"changes": {"depth": 40}}, {}, "from 2 to 20"),
        ("age-wish", {"compare": [{"name": "", "values": {}}] * 5}, {}, "over its limit"),
        ("age-wish", {}, {"compare": [{"name": "", "values": {}}] * 5}, "over its limit"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_limits_hold_in_callback_bodies(renderer, store, body, on_screen, message):
    assert message in renderer.call(store, body, **on_screen)["reply"]["data"]["error"]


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
