import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from components.page import Case
from components.screen import turns
from components.screen.request import attempt
from components.screen.turns import NoTurn, Turns, stand_back
from components.server.settings import FOLLOWING_THREADS, SLOW_THREADS
from model.refusal import check_time, wait_for_turn
from tests.browser.driving import wait_until


class Crowd:
    """Slow jobs that go on until they are told to end, or until their visitor leaves."""

    def __init__(self, threads):
        self.turns, self._threads = Turns(), threads
        self.started, self.ended, self.gone = [], set(), set()

    def ask(self, name):
        def work():
            with self.turns.job(lambda: name in self.gone):
                wait_for_turn()
                self.started.append(name)
                while name not in self.ended:
                    check_time()
                    time.sleep(0.001)

        before = self.turns.waiting
        job = self._threads.submit(work)
        wait_until(lambda: name in self.started or self.turns.waiting > before or job.done())
        return job


@pytest.fixture
def crowd(monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 600)
    with ThreadPoolExecutor(SLOW_THREADS + 1) as threads:
        made = Crowd(threads)
        yield made
        made.gone.update(range(100))


def test_slow_jobs_run_one_at_a_time_in_their_order(crowd):
    jobs = [crowd.ask(name) for name in range(3)]
    for name, job in enumerate(jobs):
        wait_until(lambda name=name: name in crowd.started)
        assert crowd.started == list(range(name + 1))
        crowd.ended.add(name)
        job.result()


def test_a_long_job_lets_the_next_one_through_and_then_goes_on(crowd, monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_TURN", 0.05)
    crowd.ended.add(1)
    long = crowd.ask(0)
    crowd.ask(1).result(30)
    assert not long.done()
    crowd.ended.add(0)
    long.result(30)


def test_the_pool_has_a_thread_for_every_job_that_may_wait():
    assert (1 + turns.MAX_WAITING, turns.MAX_FOLLOWING) == (SLOW_THREADS, FOLLOWING_THREADS)


def test_work_that_nobody_waits_for_is_dropped_running_or_queued(crowd):
    running, queued, _wanted = (crowd.ask(name) for name in range(3))
    for name, job in ((1, queued), (0, running)):
        crowd.gone.add(name)
        assert isinstance(job.exception(30), NoTurn)
    wait_until(lambda: crowd.started == [0, 2])


def test_past_the_queue_the_server_says_that_it_is_busy_and_a_slider_still_moves(crowd):
    assert not any(crowd.ask(name).done() for name in range(SLOW_THREADS))
    with crowd.turns.job(lambda: False):
        assert attempt(lambda: check_time() or {"drawn": True}) == {"drawn": True}
        reply = attempt(wait_for_turn)["reply"]
    assert "busy" in reply["error"]
    assert reply["passing"]


def test_nobody_waits_for_ever(crowd, monkeypatch):
    monkeypatch.setattr(turns, "LONGEST_WAIT", 0)
    crowd.ask(0)
    assert isinstance(crowd.ask(1).exception(30), NoTurn)


@pytest.mark.parametrize("begin", [stand_back, lambda: None])
def test_any_job_that_turns_out_to_be_slow_joins_the_queue(crowd, begin):
    def compute():
        with suppress(NoTurn), crowd.turns.job(lambda: 1 in crowd.gone):
            begin()
            while True:
                check_time()

    crowd.ask(0)
    threading.Thread(target=compute).start()
    wait_until(lambda: crowd.turns.waiting == 1)


def test_other_work_pauses_during_a_sliders_step(monkeypatch):
    monkeypatch.setattr(turns, "_PAUSE", 60)
    worker, order, begun = Turns(), [], threading.Event()

    def panel():
        with worker.job(lambda: False):
            stand_back()
            begun.set()
            check_time()
            order.append("panel")

    other = threading.Thread(target=panel)
    with worker.job(lambda: False):
        other.start()
        begun.wait()
        other.join(0.1)
        order.append("step")
    other.join()
    assert order == ["step", "panel"]


def test_two_visitors_runs_do_not_wait_for_each_other(site):
    both, view = threading.Barrier(2, timeout=10), site.view("hunting")
    cases = [Case(view, None, None, shortcut=lambda _p: both.wait()) for _each in range(2)]
    with ThreadPoolExecutor(2) as threads:
        assert sorted(threads.map(lambda case: case.output, cases)) == [0, 1]
