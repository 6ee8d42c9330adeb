import re

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import LAPTOP, Server, launch_options, visit

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def server(shared_results):
    """With one worker, and so one cache."""
    with Server(REFUGIA_WORKERS="1", REFUGIA_REDIS_URL=shared_results) as running:
        yield running


_ORIGIN = re.compile(r"^http://[^/]+")
_USUAL = {
    "viewport": LAPTOP,
    "locale": "en-GB",
    "reduced_motion": "reduce",  # Or a progress bar takes the core that the server needs.
    "permissions": ["clipboard-read", "clipboard-write"],
}
_LAUNCH = launch_options("chromium-headless-shell")
"""The same engine without a browser's windows, which take a third of the time of a visit."""


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as driver:
        yield driver


@pytest.fixture(scope="session")
def browser(playwright):
    with playwright.chromium.launch(**_LAUNCH) as launched:
        yield launched


@pytest.fixture(scope="session")
def profile(playwright, server, tmp_path_factory):
    """A browser whose first tab keeps the app's scripts compiled for all the others."""
    options = _LAUNCH | _USUAL | {"args": [*_LAUNCH["args"], "--process-per-site"]}
    folder = tmp_path_factory.mktemp("profile")
    with playwright.chromium.launch_persistent_context(folder, **options) as context:
        visit(context.pages[0], server.url + "/counts?tab=data")
        yield context


def _forget_the_visit(profile, origins):
    first, *opened = profile.pages
    for page in opened:
        page.close()
    profile.set_offline(False)
    tools = profile.new_cdp_session(first)
    for origin in origins:
        tools.send("Storage.clearDataForOrigin", {"origin": origin, "storageTypes": "all"})
    tools.detach()


@pytest.fixture
def fresh_page(request):
    """Opens pages that share no stored data. None may log an error or ask another host.

    A page whose clock is changed must be `alone`, since that lasts as long as its browser.
    """
    contexts, origins, problems = [], set(), []

    def opened(*, offline_allowed=False, alone=False, viewport=LAPTOP, **options):
        if alone or contexts or options:
            options = _USUAL | options
            contexts.append(request.getfixturevalue("browser").new_context(**options))
            request.addfinalizer(contexts[-1].close)
        else:
            contexts.append(request.getfixturevalue("profile"))
            request.addfinalizer(lambda: _forget_the_visit(contexts[0], origins))
        page = contexts[-1].new_page()
        page.set_viewport_size(viewport)
        page.on("framenavigated", lambda frame: origins.update(_ORIGIN.findall(frame.url)))
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: problems.append(error.stack))
        page.on("dialog", lambda dialog: problems.append(dialog.message))
        local = ("http://127.0.0.1:", "blob:", "data:", "file:")
        page.on("requestfailed", lambda to: to.url.startswith(local) or problems.append(to.url))
        if not offline_allowed:
            page.on(
                "console", lambda message: message.type == "error" and problems.append(message.text)
            )
        return page

    yield opened
    assert problems == []


@pytest.fixture
def page(fresh_page):
    return fresh_page()
