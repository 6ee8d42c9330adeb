"""Start-up, and bounded load tests on loopback: sliders beside slow jobs, and a crowd."""

import hashlib
import json
import random
import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import psutil

from benchmarks.measuring import Measurement
from tests.browser.driving import Server
from tests.visiting import Renderer

Values = dict[str, Any]
AnswerRequest = tuple[str, Values, Values]
"""A model, the values on screen, and the changes to them."""

USERS, SLOW_USERS, SECONDS, CACHE_MEGABYTES = 20, 4, 60, 8
LARGE_RISK = {"preset": "loggerhead", "initial_adults": 5000, "variation": 0.1, "runs": 10_000}
DRAGS = [
    ("matrix", {}, "hatchling_survival", 1),
    ("hunting", {"delay": 3}, "effort", 0.3),
    ("habitat", {"delay": 3}, "response", 15),
    ("hybridization", {}, "habitat_loss", 0.99),
    ("tsd", {}, "warming", 4),
    ("nesting", {}, "warming", 4),
    ("basins", {}, "initial.1", 10),
    ("risk", {"years": 50}, "adult_hunting", 0.3),
]


def _digest(renderer: Renderer, model: str, values: Values, changes: Values) -> str:
    answer = renderer.call(f"{model}-wish", {"changes": changes}, values=values)
    # Dash lists an element's attributes in an order of each process's own.
    text = json.dumps(answer, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest() if f"{model}-verdict" in answer else "error"


def _user(server: Server, number: int, until: float) -> list[tuple[AnswerRequest, str, float]]:
    """Like a page: the next value goes as soon as the last has been answered."""
    (model, values, path, most), hand, log = DRAGS[number % len(DRAGS)], random.Random(number), []
    renderer = Renderer(server.url)
    while (began := time.monotonic()) < until:
        wish = (model, values, {path: round(most * hand.random(), 4)})
        try:
            digest = _digest(renderer, *wish)
        except OSError:
            digest = "error"
        log.append((wish, digest, time.monotonic() - began))
    return log


def _slow_job(renderer: Renderer, number: int) -> dict[str, Any]:
    """A large risk page's full answer. Each `number` is new to the cache."""
    return renderer.call("risk-wish", {"stage": "full"}, values=LARGE_RISK | {"seed": number})


def _slow_user(server: Server, number: int, until: float) -> list[tuple[bool, float]]:
    """Slow answers, reports and workbooks in turn. Gives whether each came, and after how long."""
    # One may wait for as long as the sliders keep both cores busy.
    renderer, log = Renderer(server.url, patience=3 * SECONDS), []
    while (began := time.monotonic()) < until:
        number += 101
        if kind := (None, "report", "workbook")[number % 3]:
            values = {"effort": number % 997 / 5000}
            came = "download" in renderer.call("hunting-export", {"kind": kind}, values=values)
        else:
            came = "risk-verdict" in _slow_job(renderer, number)
        log.append((came, time.monotonic() - began))
    return log


def _beside_slow_jobs() -> Iterator[Measurement]:
    def steps(first: int) -> list[float]:
        times = []
        for i in range(first, first + 40):
            time.sleep(0.05)  # As long as a browser takes to draw.
            began = time.perf_counter()
            assert _digest(renderer, "hunting", {"delay": 3}, {"effort": i / 1000}) != "error"
            times.append(time.perf_counter() - began)
        return times

    with Server(REFUGIA_WORKERS="1") as server, ThreadPoolExecutor(4) as others:
        renderer = Renderer(server.url)
        alone = statistics.median(steps(0))
        slow = [others.submit(_slow_job, renderer, number) for number in range(4)]
        beside = steps(100)
        assert not all(job.done() for job in slow), "the slow jobs ended too soon to count"
        assert all("risk-verdict" in job.result() for job in slow)
    yield Measurement(
        "Beside four slow jobs on one worker, the slowest step",
        max(beside) / alone,
        at_most=5,
        detail=f"median {statistics.median(beside) / alone:.2f} ×; alone {1000 * alone:.0f} ms",
    )


def measure() -> Iterator[Measurement]:
    starts = []
    for _again in range(3):
        began = time.monotonic()
        with Server():
            starts.append(time.monotonic() - began)
    yield Measurement(
        "From starting to the first answer", statistics.median(starts), "s", at_most=3
    )

    yield from _beside_slow_jobs()

    # A small cache, so that a minute is enough to fill it and to see memory level off.
    with (
        Server(REFUGIA_CACHE_MB=str(CACHE_MEGABYTES)) as server,
        ThreadPoolExecutor(USERS + SLOW_USERS) as users,
    ):
        end, workers, memory = time.monotonic() + SECONDS, psutil.Process(server.process.pid), []
        dragging = [users.submit(_user, server, number, end) for number in range(USERS)]
        waiting = [users.submit(_slow_user, server, number, end) for number in range(SLOW_USERS)]
        while time.monotonic() < end:
            time.sleep(1)
            memory.append(sum(worker.memory_info().rss for worker in workers.children()) / 1e6)
        log = [entry for user in dragging for entry in user.result()]
        slow_log = [entry for user in waiting for entry in user.result()]
    with Server(REFUGIA_WORKERS="1", REFUGIA_THREADS="1") as alone:
        renderer = Renderer(alone.url)
        different = sum(_digest(renderer, *wish) != digest for wish, digest, _time in log)

    waits, asked = [wait for _wish, _digest, wait in log], f"of {len(log)} requests"
    yield Measurement(
        "20 users for a minute: errors",
        sum(entry[1] == "error" for entry in log),
        "",
        at_most=0,
        detail=asked,
    )
    yield Measurement(
        "  answers unlike the one computed alone", different, "", at_most=0, detail=asked
    )
    yield Measurement(
        "  95th percentile of the wait",
        statistics.quantiles(waits, n=20)[-1],
        "s",
        detail=f"median {statistics.median(waits):.2f} s",
    )
    yield Measurement(
        "  slow jobs and exports beside them that did not come",
        sum(not came for came, _wait in slow_log),
        "",
        at_most=0,
        detail=f"of {len(slow_log)}; the longest took {max(w for _came, w in slow_log):.0f} s",
    )
    earlier = memory[2 * len(memory) // 3]
    yield Measurement(
        "  memory's growth in the last 20 s",
        100 * (memory[-1] / earlier - 1),
        "%",
        at_most=3,
        detail=f"{earlier:.0f} to {memory[-1]:.0f} MB",
    )
