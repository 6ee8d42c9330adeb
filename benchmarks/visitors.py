"""What eight visitors who open the risk page together cost the server, against one."""

import statistics
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import psutil

from benchmarks.measuring import Measurement
from tests.browser.driving import Server, running_redis
from tests.visiting import Renderer, props_of

VISITORS, ROUNDS = 8, 3


def _open_risk(renderer: Renderer, query: str) -> dict[str, object]:
    """Asks what a browser asks, up to the full answer. Gives the `scenario` store."""
    page = renderer.open_page("/risk", query=query)
    scenario = next(s["data"] for s in props_of("Store", page) if s["id"] == "risk-scenario")
    while scenario["draft"] or scenario["doubting"]:
        fuller = "released" if scenario["stage"] == "rough" else "full"
        wish = {"stage": fuller if scenario["draft"] else "doubt"}
        scenario = renderer.call("risk-wish", wish, **scenario)["risk-scenario"]["data"]
    return scenario


def _cost(server: Server, renderer: Renderer, visitors: int, query: str) -> float:
    """Seconds of the workers' processor time."""
    workers = psutil.Process(server.process.pid).children()
    before = sum(sum(worker.cpu_times()[:2]) for worker in workers)
    with ThreadPoolExecutor(visitors) as crowd:
        list(crowd.map(lambda _visitor: _open_risk(renderer, query), range(visitors)))
    return sum(sum(worker.cpu_times()[:2]) for worker in workers) - before


def _together(name: str, **settings: str) -> Measurement:
    with Server(**settings) as server:
        renderer = Renderer(server.url)
        opening = _open_risk(renderer, "")["query"]

        def cost(visitors: int, seed: int) -> float:
            """Each `seed` is new to the cache."""
            return _cost(server, renderer, visitors, f"{opening}&{urlencode({'seed': seed})}")

        cost(VISITORS, 99)  # So that every worker has loaded all that it needs.
        rounds = [(cost(1, 100 + i), cost(VISITORS, 200 + i)) for i in range(ROUNDS)]
    one, all_eight = map(statistics.median, zip(*rounds, strict=True))
    return Measurement(
        f"Eight visitors to /risk against one, {name}",
        all_eight / one,
        at_most=2.5,
        detail=f"{all_eight:.2f} s against {one:.2f} s",
    )


def measure() -> Iterator[Measurement]:
    yield _together("one worker", REFUGIA_WORKERS="1")
    with running_redis() as redis:
        yield _together("two workers and Redis", REFUGIA_REDIS_URL=redis.url)
    yield _together("two workers")
