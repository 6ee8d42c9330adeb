import threading
import time
from functools import partial

import pytest

from model.language import current_locale, speaking
from model.refusal import InputError, OutOfTime, check_time, time_limit
from model.threads import in_two_threads, stepping_aside


def work_for(seconds):
    until = time.thread_time() + seconds
    while time.thread_time() < until:
        check_time()


@pytest.mark.parametrize("count", range(6))
def test_results_keep_the_order_of_their_jobs(count):
    assert in_two_threads([partial(str, i) for i in range(count)]) == list(map(str, range(count)))


def test_two_jobs_meet_while_both_step_aside():
    both = threading.Barrier(2, timeout=20)

    def meet():
        with stepping_aside():
            return both.wait()

    assert sorted(in_two_threads([meet, meet])) == [0, 1]


@pytest.mark.parametrize("order", [1, -1])
def test_a_refusal_in_either_thread_reaches_the_caller(order):
    def refuse():
        with stepping_aside():
            raise InputError("No.")

    with pytest.raises(InputError, match="No"):
        in_two_threads([refuse, int][::order])


def test_both_threads_speak_the_readers_language():
    with speaking("es"):
        assert in_two_threads([current_locale] * 2) == ["es", "es"]


def test_the_other_thread_has_only_the_time_that_is_left():
    work_for(0.3)
    with time_limit(0.05), pytest.raises(OutOfTime):
        in_two_threads([int, partial(work_for, 0.2)])


def test_the_time_of_both_threads_is_counted():
    with time_limit(0.3):
        in_two_threads([int, partial(work_for, 0.2)])
        with pytest.raises(OutOfTime):
            work_for(0.2)
