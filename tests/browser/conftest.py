import pytest
from playwright.sync_api import expect

from tests.browser.driving import LAPTOP, Server, chromium

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def fresh_page(browser):
    """Opens pages in browsers of their own. None may log an error or ask another host."""
    contexts, problems = [], []

    def opened(*, offline_allowed=False, **options):
        usual = {
            "viewport": LAPTOP,
            "locale": "en-GB",
            "permissions": ["clipboard-read", "clipboard-write"],
        }
        contexts.append(browser.new_context(**usual | options))
        page = contexts[-1].new_page()
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: problems.append(error.stack))
        page.on("dialog", lambda dialog: problems.append(dialog.message))
        local = ("http://127.0.0.1:", "blob:", "data:", "file:")
        page.on(
            "request", lambda request: request.url.startswith(local) or problems.append(request.url)
        )
        if not offline_allowed:
            page.on(
                "console", lambda message: message.type == "error" and problems.append(message.text)
            )
        return page

    yield opened
    for context in contexts:
        context.close()
    assert problems == []


@pytest.fixture
def page(fresh_page):
    return fresh_page()
