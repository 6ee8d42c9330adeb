"""From a slider to the redrawn chart, in Chromium, against the floor, with a cold cache."""

import statistics
import sys
from collections.abc import Iterator
from typing import Any

from benchmarks.measuring import Measurement
from tests.browser.driving import LAPTOP, ROUTES, Server, chromium, settle, until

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
    move(Math.round(0.7 * steps) + i);
    await drawn;
    await painted();
    return performance.now() - began;
  };
  window.timeDrag = async () => {
    const [began, redraws] = [performance.now(), []];
    const count = () => redraws.push(performance.now());
    plot.on("plotly_afterplot", count);
    while (performance.now() - began < 2000) {
      move(Math.round(steps * (0.02 + (0.65 * (performance.now() - began)) / 2000)));
      await new Promise(requestAnimationFrame);
    }
    slider.dispatchEvent(new Event("pointerup", { bubbles: true }));
    const released = performance.now();
    do await new Promise((done) => setTimeout(done, 600));
    while (window.refugia?.screen.state.draft);
    plot.removeListener("plotly_afterplot", count);
    const late = redraws.filter((at) => at > released).map((at) => at - released);
    return [(redraws.length - late.length) / 2, late];
  };
}"""
_REFINED = ("/basins", "/risk")
"""These draw a rough picture for the last value, and then a fine one."""


def _step(page: Any, floor: Any) -> tuple[float, float]:
    """Steps on the two pages alternate, so that both meet the same load on the machine."""
    times: tuple[list[float], list[float]] = ([], [])
    for i in range(15):
        for own, each in zip(times, (page, floor), strict=True):
            own.append(each.evaluate("(i) => timeStep(i)", i))
            settle(page)
    return statistics.median(times[0][2:]), statistics.median(times[1][2:])


def measure() -> Iterator[Measurement]:
    command = [
        sys.executable,
        "-m",
        "gunicorn",
        "--log-level",
        "warning",
        "benchmarks.floor:server",
    ]
    with Server() as server, Server(command) as bare, chromium() as browser:
        floor = browser.new_context(viewport=LAPTOP).new_page()
        floor.goto(bare.url)
        until(floor, "() => document.querySelector('#main-chart .js-plotly-plot')?.data?.length")
        floor.evaluate(_SET_UP, "#slider")
        largest = 0.0
        for route in ROUTES:
            page = browser.new_context(viewport=LAPTOP).new_page()
            page.goto(server.url + route)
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
                at_most=1.75,
                detail=f"{ours:.0f} ms against {theirs:.0f} ms",
            )
            (rate, late), (floor_rate, _late) = (
                each.evaluate("() => timeDrag()") for each in (page, floor)
            )
            detail = f"{rate:.1f} against {floor_rate:.1f} a second"
            yield Measurement(
                f"{route}: redraws in a drag, against the floor",
                rate / floor_rate,
                at_least=0.6,
                detail=detail,
            )
            if route in _REFINED:
                yield Measurement(
                    f"{route}: last value drawn roughly after release, in floor times",
                    [0, *late][-2] / theirs,
                    at_most=3,
                )
            yield Measurement(
                f"{route}: final picture after release, in floor times",
                [0, *late][-1] / theirs,
                at_most=3,
            )
            page.context.close()
        yield Measurement(
            "First load of a model page, compressed, the largest", largest, "MB", at_most=2.2
        )
