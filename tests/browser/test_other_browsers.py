"""Browsers too old for Refugia, and Firefox."""

import json
import re
import shutil
import socket
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import _AT_REST, ROOT, free_port, visit, wait_until

# What Chrome 119, Firefox 120 and Safari 17.1 each lack, and what a far older browser does.
LACKS = [
    "delete URL.canParse",
    "{ const real = CSS.supports; CSS.supports = (text) => !/:has/.test(text) && real(text) }",
    "{ const real = CSS.supports; CSS.supports = (text) => !/linear/.test(text) && real(text) }",
    "delete window.CSS; delete window.URL",
]


@pytest.mark.parametrize("lack", LACKS, ids=["chrome", "firefox", "safari", "ancient"])
def test_an_old_browser_is_told_even_if_no_other_script_runs(browser, server, lack):
    with browser.new_context() as context:
        page = context.new_page()
        page.add_init_script(lack)
        page.route(
            re.compile(r"/(assets/scripts|_dash-component-suites)/"),
            lambda route: route.fulfill(body="new syntax ?!", content_type="text/javascript"),
        )
        page.goto(server.url + "/hunting")
        notice = page.locator("#old-browser")
        expect(notice).to_be_in_viewport()
        expect(notice.locator("[lang=en]")).to_contain_text("This browser is too old")
        expect(notice.locator("[lang=es]")).to_contain_text("Este navegador es demasiado antiguo")
        page.click("#old-browser button")
        expect(notice).to_be_hidden()


def test_a_new_browser_is_not_told(page, server):
    visit(page, server.url)
    expect(page.locator("#old-browser")).to_have_attribute("hidden", "")


def test_the_notices_own_script_has_no_new_syntax():
    code = re.sub(r'//.*|"[^"]*"', "", (ROOT / "assets/old_browser.js").read_text())
    assert not re.findall(r"=>|`|\?[.?]|\.\.\.|,\s*\)|catch\s*{|\b(?:let|const|class|of)\b", code)


class Firefox:
    """Playwright drives only its own build, so this speaks Firefox's protocol, Marionette."""

    def __init__(self, line):
        self.line = line
        self._read()
        self.ask("NewSession")

    def _read(self):
        length = b"".join(iter(lambda: self.line.read(1) or b":", b":"))
        return json.loads(self.line.read(int(length)))

    def ask(self, command, **arguments):
        message = json.dumps([0, 0, f"WebDriver:{command}", arguments]).encode()
        self.line.write(b"%d:%s" % (len(message), message))
        self.line.flush()
        _kind, _number, error, result = self._read()
        assert error is None, error
        return result.get("value")

    def evaluate(self, expression):
        return self.ask("ExecuteScript", script=f"return {expression}", args=[])

    def until(self, expression):
        return wait_until(lambda: self.evaluate(expression))

    def press(self, selector, keys):
        (element,) = self.ask("FindElement", using="css selector", value=selector).values()
        self.ask("ElementSendKeys", id=element, text=keys)


def connected(port):
    try:
        return socket.create_connection(("127.0.0.1", port), timeout=60)
    except ConnectionRefusedError:
        return None


@pytest.fixture
def firefox(tmp_path):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    assert program, "Firefox is missing: tests/install_programs.sh installs it."
    port = free_port()
    (tmp_path / "downloads").mkdir()
    preferences = {
        "marionette.port": port,
        "intl.accept_languages": "en",
        "network.dns.disabled": True,  # So that it calls on nobody but the test's server.
        "browser.download.alwaysOpenPanel": False,  # It would take the keyboard from the page.
        "browser.download.folderList": 2,
        "browser.download.dir": str(tmp_path / "downloads"),
    }
    (tmp_path / "user.js").write_text(
        "".join(f'user_pref("{name}", {json.dumps(to)});\n' for name, to in preferences.items())
    )
    command = [program, "--headless", "--marionette", "--no-remote", "--profile", tmp_path]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    try:
        with wait_until(lambda: connected(port), 90) as line, line.makefile("rwb") as stream:
            yield Firefox(stream)
    finally:
        process.terminate()
        process.wait(30)


def test_firefox_draws_follows_a_slider_shows_a_table_and_exports(firefox, server, tmp_path):
    right, enter = "\ue014", "\ue007"
    at_rest = f"Boolean(({_AT_REST})())"
    chart = "JSON.stringify(document.querySelector('#main-chart .js-plotly-plot')?.data?.[0].y)"
    firefox.ask("Navigate", url=server.url + "/hunting?effort=0.03")
    before = firefox.until(f"{at_rest} && {chart}")
    assert firefox.evaluate("document.getElementById('old-browser').hidden")
    firefox.press('.control[data-path="effort"] [type=range]', right * 5)
    firefox.until(f"{at_rest} && {chart} !== {json.dumps(before)}")

    firefox.press(".menu summary", enter)
    firefox.press("[data-kind=scenario]", enter)
    saved = wait_until(lambda: b"".join(map(Path.read_bytes, tmp_path.glob("downloads/*.json"))))
    assert json.loads(saved)["parameters"]["effort"] > 0.03

    firefox.ask("Navigate", url=server.url + "/matrix")
    firefox.until(at_rest)
    firefox.press("#tab-data", enter)
    firefox.until(f"{at_rest} && Boolean(document.getElementById('sheet-data'))")
    firefox.evaluate("document.querySelector('[data-panel=editor]').scrollIntoView()")
    firefox.until("document.querySelector('[data-panel=editor] .ag-cell')?.textContent")
