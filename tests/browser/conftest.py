import re
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import LAPTOP, Server, launch_options, settle, visit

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
_FORGET_THE_POPULATIONS = """() => {
  const store = window.refugia?.populationStore;
  for (const id of store?.ids() ?? []) store.remove(id);
}"""
_LAUNCH = launch_options("chromium-headless-shell")
"""The same engine without a browser's windows, which take a third of the time of a visit."""
# No page lives long enough to repay the optimising of its scripts, or a sweep of its garbage.
_LAUNCH["args"] += [
    "--js-flags=--no-opt --no-maglev --no-flush-bytecode --single-threaded-gc "
    "--min-semi-space-size=64 --max-semi-space-size=64 --initial-old-space-size=1000"
]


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


def _watched(page, viewport, origins, problems, offline_allowed=False):
    page.set_viewport_size(viewport)
    page.on("framenavigated", lambda frame: origins.update(_ORIGIN.findall(frame.url)))
    page.set_default_timeout(20_000)
    page.on("pageerror", lambda error: problems.append(error.stack))
    page.on("dialog", lambda dialog: problems.append(dialog.message))
    local = ("http://127.0.0.1:", "blob:", "data:", "file:")
    page.on("requestfailed", lambda to: to.url.startswith(local) or problems.append(to.url))
    if not offline_allowed:
        page.on("console", lambda said: said.type == "error" and problems.append(said.text))
    return page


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
        return _watched(contexts[-1].new_page(), viewport, origins, problems, offline_allowed)

    yield opened
    assert problems == []


@pytest.fixture
def page(fresh_page):
    return fresh_page()


@pytest.fixture(scope="session")
def _first_tab(profile):
    tab = SimpleNamespace(problems=[], failures=0)
    tab.page = _watched(profile.pages[0], LAPTOP, set(), tab.problems)
    return tab


@pytest.fixture
def go_to(request, _first_tab, server):
    """Opens a link within the app that is already loaded, which spares a second or more.

    The tab remembers earlier tests' work, so one that uses the menu, the history, a dialog or the
    store needs a `page` of its own.
    """
    tab, page = _first_tab, _first_tab.page

    def opened(link, viewport=LAPTOP):
        route, _mark, query = link.partition("?")
        page.set_viewport_size(viewport)
        # A link's language lasts until the next load, and a failure may have left anything behind.
        is_usable = "lang=" in query or not page.evaluate("window.refugia?.navigation.language()")
        if is_usable and tab.failures == request.session.testsfailed:
            page.evaluate("(link) => refugia.navigation.goTo(...link)", [route, query])
        else:
            page.goto(server.url + link)
        tab.failures = request.session.testsfailed
        settle(page)
        assert page.url.partition("?")[0] == server.url + route
        return page

    tab.problems.clear()
    yield opened
    page.unroute_all()
    page.evaluate(_FORGET_THE_POPULATIONS)
    page.mouse.move(0, 0)
    assert tab.problems == []
