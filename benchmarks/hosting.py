"""Start-up, and a bounded load test on loopback: 20 users dragging on mixed pages for a minute."""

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
Wish = tuple[str, Values, Values]
"""A model, the values on screen, and the changes to them."""

USERS, SECONDS, CACHE_MEGABYTES = 20, 60, 8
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


def _user(server: Server, number: int, until: float) -> list[tuple[Wish, str, float]]:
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


def measure() -> Iterator[Measurement]:
    starts = []
    for _again in range(3):
        began = time.monotonic()
        with Server():
            starts.append(time.monotonic() - began)
    yield Measurement(
        "From starting to the first answer", statistics.median(starts), "s", at_most=3
    )

    # A small cache, so that a minute is enough to fill it and to see memory level off.
    with (
        Server(REFUGIA_CACHE_MB=str(CACHE_MEGABYTES)) as server,
        ThreadPoolExecutor(USERS) as users,
    ):
        end, workers, memory = time.monotonic() + SECONDS, psutil.Process(server.process.pid), []
        dragging = [users.submit(_user, server, number, end) for number in range(USERS)]
        while time.monotonic() < end:
            time.sleep(1)
            memory.append(sum(worker.memory_info().rss for worker in workers.children()) / 1e6)
        log = [entry for user in dragging for entry in user.result()]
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
    earlier = memory[2 * len(memory) // 3]
    yield Measurement(
        "  memory's growth in the last 20 s",
        100 * (memory[-1] / earlier - 1),
        "%",
        at_most=3,
        detail=f"{earlier:.0f} to {memory[-1]:.0f} MB",
    )
