"""From a slider to the redrawn chart, in Chromium, against the floor, with a cold cache."""

import json
import statistics
import sys
from collections.abc import Iterator
from typing import Any
from urllib.parse import urlencode

import numpy as np

from benchmarks.measuring import Measurement
from model.life_history import EXAMPLE
from model.links import encode_value
from pages.risk.presets import DECISIONS
from tests.browser.driving import LAPTOP, Server, chromium, settle, until
from tests.registry import ROUTES

_SET_UP = """(selector) => {
  const slider = document.querySelector(selector);
  const plot = document.querySelector("#main-chart .js-plotly-plot");
  const [low, step] = [Number(slider.min), Number(slider.step)];
  const steps = Math.round((slider.max - low) / step);
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const move = (position) => {
    slider.value = low + position * step;
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  window.timeStep = async (i) => {
    const drawn = new Promise((done) => plot.once("plotly_afterplot", done));
    const began = performance.now();
    move((Math.round(0.7 * steps) + i) % steps);
    await drawn;
    await painted();
    return performance.now() - began;
  };
  window.timeDrag = async (end) => {
    const [began, redraws, words] = [performance.now(), [], []];
    const count = () => painted().then(() => redraws.push(performance.now()));
    plot.on("plotly_afterplot", count);
    while (performance.now() - began < 2000) {
      move(Math.round(steps * (0.02 + (end * (performance.now() - began)) / 2000)));
      await new Promise(requestAnimationFrame);
    }
    slider.dispatchEvent(new Event("pointerup", { bubbles: true }));
    const released = performance.now();
    const reader = new MutationObserver(() => words.push(performance.now()));
    for (const text of document.querySelectorAll("#verdict, #key-figures"))
      reader.observe(text.parentElement, { subtree: true, childList: true });
    do await new Promise((done) => setTimeout(done, 600));
    while (window.refugia?.screen.state.draft);
    plot.removeListener("plotly_afterplot", count);
    reader.disconnect();
    const last = (times) => Math.max(released, ...times) - released;
    return [redraws.filter((at) => at < released).length / 2, last(redraws), last(words)];
  };
}"""
_DRAG_ENDS = (0.65, 0.2, 0.5, 0.35, 0.6)
"""Shares of the slider. Each drag ends on a value that is new to the cache."""
_FLOOR = [sys.executable, "-m", "gunicorn", "--log-level", "warning", "benchmarks.floor:server"]
_HEAVY = ("/basins", "/risk", "/risk with a cull", "/sites")
"""Their models take too long to run in full on every step."""
_STEP_TARGETS = {
    "/basins": 1.5,
    "/risk": 1.75,
    "/risk with a cull": 1.75,
    "/status": None,
    "/sites": None,
}
"""The floor is no measure of Status, which redraws a table too, nor of Sites' simulations."""


def _links() -> dict[str, str]:
    """Every page as it opens, the two ways of entering a population of one's own, and a goal."""
    steps = np.random.default_rng(1).normal(-0.003, 0.05, 200)
    counts = [[1826 + i, round(n)] for i, n in enumerate(1000 * np.exp(steps.cumsum()))]
    cull = next(preset.values for preset in DECISIONS if preset.values.get("goal") == "reduce")
    cull = {name: encode_value(value) for name, value in cull.items()}
    return {route: route for route in ROUTES} | {
        "/counts with 200 counts": "/counts?" + urlencode({"counts": json.dumps(counts)}),
        "/matrix from facts": "/matrix?" + urlencode({"life_history": json.dumps(EXAMPLE)}),
        "/risk with a cull": "/risk?" + urlencode(cull),
    }


def _one_step(timed: Any, i: int, page: Any) -> float:
    milliseconds = timed.evaluate("(i) => timeStep(i)", i)
    settle(page)
    return milliseconds


def _step(page: Any, floor: Any) -> tuple[float, float]:
    """Steps on the two pages alternate, so that both meet the same load on the machine."""
    times: tuple[list[float], list[float]] = ([], [])
    for i in range(15):
        for own, each in zip(times, (page, floor), strict=True):
            own.append(_one_step(each, i, page))
    return statistics.median(times[0][2:]), statistics.median(times[1][2:])


def _drags(route: str, page: Any, floor: Any) -> Iterator[Measurement]:
    """Each drag is set against the floor as it is just then: a shared machine's speed drifts."""
    rates, pictures, words, a_second = [], [], [], []
    for end in _DRAG_ENDS:
        floor_rate = floor.evaluate("(end) => timeDrag(end)", end)[0]
        rate, picture, word = page.evaluate("(end) => timeDrag(end)", end)
        settle(page)
        floor_time = statistics.median(_one_step(floor, i, page) for i in range(5))
        a_second.append(rate)
        rates.append(rate / floor_rate)
        pictures.append(picture / floor_time)
        words.append(word / floor_time)
    if route == "/sites":
        name = f"{route}: rough pictures a second in a drag"
        yield Measurement(name, min(a_second), "", at_least=3)  # The later drags meet the cache.
        return
    slowest = 4.5 if route in _HEAVY else 3
    for name, ratios, target in (
        ("redraws in a drag, against the floor", rates, {"at_least": 0.75}),
        ("final picture after release, in floor times", pictures, {"at_most": slowest}),
        ("last words after release, in floor times", words, {}),
    ):
        spread = f"from {min(ratios):.2f} to {max(ratios):.2f}"
        yield Measurement(f"{route}: {name}", statistics.median(ratios), detail=spread, **target)


def _key_presses(route: str, page: Any) -> Measurement:
    """Requests for the first screen. A panel in view and a slow job have their own, listed too."""
    asked, presses = [], 4
    slider = page.locator("#main-controls [type=range]").first
    page.on("request", lambda each: each.post_data and asked.append(each.post_data_json))
    for _press in range(presses):
        slider.press("ArrowLeft")
        settle(page)
    sent = [body["inputs"][0]["value"] for body in asked]
    slow = ("doubt", "full", "released") if route in _HEAVY else ("doubt",)
    own = sum(
        "stage" in each and bool(each.get("changes") or each["stage"] not in slow) for each in sent
    )
    return Measurement(
        f"{route}: requests for each key press",
        own / presses,
        at_least=1,
        at_most=1,
        detail=f"and {(len(asked) - own) / presses:g} for panels and slow jobs",
    )


def _open_floor(browser: Any, server: Server) -> Any:
    floor = browser.new_context(viewport=LAPTOP).new_page()
    floor.goto(server.url)
    until(floor, "() => document.querySelector('.js-plotly-plot')?.data?.length")
    floor.evaluate(_SET_UP, "#slider")
    return floor


def _cost_of_components(browser: Any, bare: Server) -> Measurement:
    """Why a group of sliders, or a block of words, is one component and not dozens."""
    with Server(_FLOOR, FLOOR_BYSTANDERS="460") as crowded:
        pages = [_open_floor(browser, server) for server in (crowded, bare)]
        steps = [[page.evaluate("(i) => timeStep(i)", i) for page in pages] for i in range(30)]
    for page in pages:
        page.context.close()
    more, fewer = map(statistics.median, zip(*steps[2:], strict=True))
    return Measurement("The floor with 460 idle components, against the floor", more / fewer)


def measure() -> Iterator[Measurement]:
    with Server() as server, Server(_FLOOR) as bare, chromium() as browser:
        yield _cost_of_components(browser, bare)
        largest = 0.0
        for route, link in _links().items():
            # A new floor for each page: scripts run faster the longer they have been in use.
            floor = _open_floor(browser, bare)
            page = browser.new_context(viewport=LAPTOP).new_page()
            page.goto(server.url + link)
            settle(page)
            sizes = page.evaluate(
                "() => performance.getEntries().map((entry) => entry.transferSize ?? 0)"
            )
            largest = max(largest, sum(sizes) / 1e6)
            page.evaluate(_SET_UP, "#main-controls [type=range]")

            ours, theirs = _step(page, floor)
            yield Measurement(
                f"{route}: a slider step, against the floor",
                ours / theirs,
                at_most=_STEP_TARGETS.get(route, 1.35),
                detail=f"{ours:.0f} ms against {theirs:.0f} ms",
            )
            yield from _drags(route, page, floor)
            yield _key_presses(route, page)
            page.context.close()
            floor.context.close()
        yield Measurement(
            "First load of a model page, compressed, the largest", largest, "MB", at_most=2
        )
