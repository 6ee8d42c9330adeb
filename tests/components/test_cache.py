import itertools
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import redis

from components.cache import ResultStore, SharedStore, cache_key
from model import matrix
from model.language import speaking
from model.refusal import check_time, supervised
from tests.browser.driving import Server, running_redis, wait_until
from tests.visiting import Renderer


def test_large_matrices_that_differ_in_one_cell_have_their_own_keys():
    table = np.full((60, 60), 0.01)
    first = matrix.Matrix(matrix=table.tolist())
    table[30, 30] += 1e-12
    assert cache_key(matrix.run, first, ()) != cache_key(
        matrix.run, matrix.Matrix(matrix=table.tolist()), ()
    )


def test_two_languages_never_get_each_others_text(visitor):
    def remarks(locale):
        with speaking(locale):
            return visitor.answer("matrix", {"matrix": [[0, 2], [0.5, 1]]}).remarks

    spoken = [remarks(locale) for locale in ("en", "es", "en", "es")]
    assert ["never die" in text for text in spoken] == [True, False, True, False]


def test_memory_is_bounded_and_the_least_recent_goes_first():
    store = ResultStore(1)
    for key in "abcdef":
        store.set(key, bytes(300_000))
        store.get("a")
    assert store.size <= 1e6
    assert [key for key in "abcdef" if store.get(key)] == ["a", "e", "f"]


@pytest.fixture
def redis_server():
    with running_redis() as process:
        yield process


def test_replicas_share_redis(redis_server, monkeypatch):
    monkeypatch.setattr(SharedStore, "PATIENCE", 5)
    ResultStore(1, redis_server.url).set("key", [1, 2])
    assert ResultStore(1, redis_server.url).get("key") == [1, 2]
    assert redis.Redis.from_url(redis_server.url).ttl("refugia:key") > 0


@pytest.fixture
def two_workers(redis_server, monkeypatch):
    """The first one's store, and a future of what the second finds once it has the claim."""
    monkeypatch.setattr(SharedStore, "PATIENCE", 5)
    first, second = (ResultStore(1, redis_server.url) for _each in range(2))
    is_waiting = threading.Event()

    def waiter(attempt):
        is_waiting.set()
        return wait_until(attempt)

    def follow():
        with supervised(lambda _slow: None, waiter), second.claim("key"):
            return second.get("key")

    def follower():
        found = threads.submit(follow)
        assert is_waiting.wait(30)
        return found

    with ThreadPoolExecutor(1) as threads:
        yield first, follower


def test_another_worker_waits_for_the_one_that_is_computing(two_workers, monkeypatch):
    monkeypatch.setattr(SharedStore, "LEASE", 600)
    leader, follower = two_workers
    with leader.claim("key"):
        found = follower()
        leader.set("key", "answer")
    assert found.result(30) == "answer"


def test_a_claim_is_renewed_by_work_and_lapses_without(two_workers, redis_server, monkeypatch):
    monkeypatch.setattr(SharedStore, "LEASE", 600)
    (leader, follower), client = two_workers, redis.Redis.from_url(redis_server.url)
    with leader.claim("key"):
        found = follower()
        client.expire("refugia:claim:key", 100)
        monkeypatch.setattr(SharedStore, "LEASE", 0)
        check_time()
        assert 100 < client.ttl("refugia:claim:key") <= 600
        client.pexpire("refugia:claim:key", 1)
        assert found.result(30) is None


@pytest.mark.parametrize("ailment", [signal.SIGKILL, signal.SIGSTOP], ids=["stops", "hangs"])
def test_nobody_waits_on_a_redis_that_fails(two_workers, redis_server, ailment, monkeypatch):
    monkeypatch.setattr(SharedStore, "LEASE", 600)
    leader, follower = two_workers
    with leader.claim("key"):
        found = follower()
        monkeypatch.setattr(SharedStore, "PATIENCE", 0.05)
        redis_server.send_signal(ailment)
        assert found.result(30) is None


def test_a_damaged_entry_is_a_miss(redis_server):
    redis.Redis.from_url(redis_server.url).set("refugia:key", b"not a pickle")
    assert ResultStore(1, redis_server.url).get("key") is None


@pytest.mark.parametrize("ailment", [signal.SIGKILL, signal.SIGSTOP], ids=["stops", "hangs"])
def test_without_redis_answers_stay_right_and_it_is_asked_only_once(
    redis_server, ailment, caplog, monkeypatch
):
    monkeypatch.setattr(SharedStore, "REST", 600)
    store = ResultStore(1, redis_server.url)
    store.set("old", 1)
    redis_server.send_signal(ailment)
    for number in range(20):
        assert store.get(str(number)) is None
        store.set(str(number), number + 1)
        assert store.get(str(number)) == number + 1
    assert len(caplog.records) == 1


def test_two_servers_share_results_and_outlive_redis(redis_server):
    client, horizons = redis.Redis.from_url(redis_server.url), itertools.count(20)
    settings = {"REFUGIA_REDIS_URL": redis_server.url}

    def both_answer():
        values = {"years": next(horizons)}
        answer = Renderer(first.url).call("habitat-wish", {}, values=values)
        assert "habitat-verdict" in answer
        assert Renderer(second.url).call("habitat-wish", {}, values=values) == answer
        return True

    with Server(**settings) as first, Server(**settings) as second:
        # On a busy machine a server may take Redis for hung at first, and rightly do without it.
        assert wait_until(lambda: both_answer() and client.info("stats")["keyspace_hits"]) == 1
        redis_server.send_signal(signal.SIGSTOP)
        assert both_answer()
