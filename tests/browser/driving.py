"""A real server and a real Chromium, driven as a user would. The benchmarks use these too."""

import os
import shutil
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parent.parent.parent
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}

_AT_REST = """() => window.refugia?.navigation?.isTravelling() === false
  && !refugia.screen.state.draft && !refugia.screen.state.doubting && !refugia.screen.isMoving()
  && !/-busy/.test(document.body.className) && document.querySelector('.masthead a')
  && !document.querySelector('.dash-graph--pending, .plot:not(:has(.main-svg))')
  && ![...document.querySelectorAll('.panel.stale')].some((panel) => {
    const box = panel.getBoundingClientRect();
    return box.height && box.bottom > 0 && box.top < innerHeight - 26;
  })"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def wait_until(condition, seconds=40):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.02)
    return result


def answers(url):
    try:
        return urllib.request.urlopen(url, timeout=5).status == 200
    except (urllib.error.URLError, OSError):
        return False


class Server:
    def __init__(self, command=None, port=None, cwd=ROOT, user=None, **environment):
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._start = lambda: subprocess.Popen(
            command or [sys.executable, "app.py", "--no-browser"],
            cwd=cwd,
            user=user,
            env=os.environ | {"REFUGIA_PORT": str(self.port)} | environment,
            stdout=subprocess.DEVNULL,
        )

    def start(self):
        self.process = self._start()
        wait_until(lambda: self.process.poll() is not None or answers(f"{self.url}/health"))
        assert self.process.poll() is None, "the server did not start"
        return self

    def stop(self):
        self.process.terminate()
        self.process.wait(30)

    __enter__ = start

    def __exit__(self, *_error):
        self.stop()


@contextmanager
def running_redis():
    """Gives the process, with its `url`."""
    assert shutil.which("redis-server"), "this needs redis-server; `make test` installs it"
    port = str(free_port())
    command = ["redis-server", "--port", port, "--bind", "127.0.0.1", "--save", ""]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        try:
            ping = ["redis-cli", "-p", port, "ping"]
            wait_until(lambda: subprocess.run(ping, capture_output=True).stdout)
            process.url = f"redis://127.0.0.1:{port}"
            yield process
        finally:
            process.kill()


def launch_options(*preferred):
    """For a `preferred` browser, or the Chromium on the PATH, or else Playwright's own."""
    names = (*preferred, "chromium", "chromium-browser", "google-chrome")
    quiet = ["--disable-background-networking", "--disable-component-update"]
    # A request to any other host fails, which is cheaper to listen for than every request.
    quiet += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"]
    # Without a graphics card, the emulated one takes longer than all the rest.
    quiet += ["--disable-gpu", "--disable-gpu-rasterization"]
    return {"executable_path": next(filter(None, map(shutil.which, names)), None), "args": quiet}


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_options())
        yield browser
        browser.close()


def until(page, script, *, pauses=(0,)):
    """Until it has held once after each of the `pauses`, in milliseconds.

    Playwright's own wait evaluates a string, which the content security policy forbids.
    """
    waiting = f"""async () => {{
      const wait = (pause) => pause && new Promise((done) => setTimeout(done, pause));
      let [result, tries] = [null, 0];
      for (const pause of {list(pauses)}) {{
        await wait(pause);
        while (!(result = await ({script})())) {{
          if (++tries > 80) return null;
          await wait(25);
        }}
      }}
      return result;
    }}"""
    return wait_until(lambda: page.evaluate(waiting))


def settle(page):
    """Until every request is answered and all that is in view is drawn."""
    until(page, _AT_REST, pauses=(20, 50, 30))


def visit(page, url):
    page.goto(url)
    settle(page)


def drawn(page, chart="#main-chart"):
    """The numbers that Plotly has on screen, with error bars and the height of any threshold."""
    script = """({ data, layout }) => JSON.stringify([
      data.map(({ x, y, z, error_y }) => [x, y, z, error_y?.array]),
      layout.shapes?.map(({ y0 }) => y0)])"""
    return page.locator(f"{chart} .js-plotly-plot").first.evaluate(script)


def control(page, path):
    return page.locator(f'.control[data-path="{path}"]:visible').first


def type_value(page, path, text):
    box = control(page, path).locator("input[type=text]")
    box.fill(text)
    box.press("Enter")
    settle(page)


def tabs(page):
    return page.locator("[role=tab]").evaluate_all("(tabs) => tabs.map((tab) => tab.dataset.tab)")


def open_tab(page, name):
    page.click(f"#tab-{name}")
    page.locator(f"#sheet-{name}").evaluate("(sheet) => sheet.scrollIntoView()")
    settle(page)


def check_that_what_leads_fits(page):
    """On a laptop: the whole main chart or, where a table leads, its first eight rows."""
    rows = page.locator("#overview tr:has(button)")
    box = (rows.nth(7) if rows.count() else page.locator("#main-chart")).bounding_box()
    assert box["y"] + box["height"] <= LAPTOP["height"]
