"""Identical jobs in flight are done once, whatever becomes of the one that leads."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import flask
import pytest

from components.cache import cached, start_cache
from components.screen import turns
from components.screen.turns import NoTurn, Turns, stand_back
from model.parameters import Parameters
from model.refusal import InputError, OutOfTime, check_time, wait_for_turn
from model.threads import in_two_threads, stepping_aside
from tests.browser.driving import wait_until

SCRIPT = {}
"""What `calculation` does, by its name."""


def calculation(_parameters, name):
    return SCRIPT[name]()


def result(name):
    return cached(calculation, Parameters(), name)


class Worker:
    """Visitors' requests, each in a thread of its own."""

    def __init__(self, threads):
        self.server, self.turns, self._threads = flask.Flask(__name__), Turns(), threads
        start_cache(self.server, 1, None)
        self.gone, self.runs, self.may_end, self.is_closing = set(), [], threading.Event(), False

    def ask(self, *steps, visitor=None):
        def request():
            job = self.turns.job(lambda: visitor in self.gone or self.is_closing)
            with self.server.app_context(), job:
                return [step() for step in steps][-1]

        return self._threads.submit(request)

    def slow(self):
        """A calculation that goes on until it `may_end`."""
        self.runs.append(threading.get_ident())
        wait_for_turn()
        while not self.may_end.wait(0.002):
            check_time()
        return "answer"

    def has_followers(self, count):
        return wait_until(lambda: self.turns.following == count)


@pytest.fixture
def worker():
    with ThreadPoolExecutor(12) as threads:
        made = Worker(threads)
        SCRIPT.update(slow=made.slow, outer=lambda: result("slow"))
        yield made
        made.is_closing = True


def slow_result():
    return result("slow")


def test_eight_visitors_share_one_calculation_even_from_within_another(worker):
    asked = [worker.ask(lambda name=name: result(name)) for name in ("slow", "outer") * 4]
    worker.has_followers(7)
    worker.may_end.set()
    assert [job.result(30) for job in asked] == ["answer"] * 8
    assert len(worker.runs) == 1


def test_one_follower_takes_over_from_a_leader_who_hangs_up(worker):
    leader = worker.ask(slow_result, visitor="leader")
    wait_until(lambda: worker.runs)
    leaving, *staying = (worker.ask(slow_result, visitor=name) for name in range(4))
    worker.has_followers(4)
    for name, job in ((0, leaving), ("leader", leader)):
        worker.gone.add(name)
        assert isinstance(job.exception(30), NoTurn)
    worker.may_end.set()
    assert [job.result(30) for job in staying] == ["answer"] * 3
    assert len(worker.runs) == 2


@pytest.mark.parametrize("failure", [InputError, OutOfTime, ZeroDivisionError])
def test_a_leaders_failure_is_not_handed_to_its_followers(worker, failure):
    def fails_the_first_time():
        if worker.slow() and len(worker.runs) == 1:
            raise failure("no")
        return "answer"

    SCRIPT["slow"] = fails_the_first_time
    leader = worker.ask(slow_result)
    wait_until(lambda: worker.runs)
    follower = worker.ask(slow_result)
    worker.has_followers(1)
    worker.may_end.set()
    assert (type(leader.exception(30)), follower.result(30)) == (failure, "answer")


def test_a_follower_that_has_the_turn_lends_it_to_its_leader(worker):
    has_turn = threading.Event()
    follower = worker.ask(
        wait_for_turn, has_turn.set, lambda: wait_until(lambda: worker.turns.waiting), slow_result
    )
    has_turn.wait()
    worker.may_end.set()
    assert worker.ask(stand_back, slow_result).result(30) == follower.result(30) == "answer"
    assert len(worker.runs) == 1


def test_a_slider_does_not_wait_for_a_leader_that_is_in_the_queue(worker, monkeypatch):
    monkeypatch.setattr(turns, "_SLOW_STEP", 0.2)
    worker.ask(worker.slow)
    wait_until(lambda: worker.runs)
    SCRIPT["quick"] = wait_for_turn
    worker.ask(lambda: result("quick"))
    wait_until(lambda: worker.turns.waiting)
    SCRIPT["quick"] = lambda: "drawn"
    assert worker.ask(lambda: result("quick")).result(30) == "drawn"


def test_followers_leave_threads_for_sliders(worker, monkeypatch):
    monkeypatch.setattr(turns, "MAX_FOLLOWING", 2)
    for _visitor in range(4):
        worker.ask(stand_back, slow_result)
    wait_until(lambda: len(worker.runs) == 2)
    assert worker.turns.following == 2


def test_a_jobs_two_threads_may_ask_for_the_same_result(worker):
    def in_numpy():
        with stepping_aside():
            while not worker.turns.following:
                time.sleep(0.002)
        return "answer"

    SCRIPT["slow"] = in_numpy
    assert worker.ask(lambda: in_two_threads([slow_result] * 2)).result(30) == ["answer"] * 2
