"""Two jobs at once, for those that spend most of their time in one long NumPy call."""

import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from typing import TypeVar

from .refusal import count_time

T = TypeVar("T")
_turn: ContextVar["threading.Lock | None"] = ContextVar("turn", default=None)


def in_two_threads(jobs: Sequence[Callable[[], T]]) -> list[T]:
    """The jobs' results, in order. The threads take turns, except while one is `stepping_aside`.

    Left free, they would hand Python's lock back and forth at every small array operation.
    """
    if len(jobs) < 2:
        return [job() for job in jobs]
    turn, half, spent = threading.Lock(), (len(jobs) + 1) // 2, time.thread_time()

    def do(share: Sequence[Callable[[], T]]) -> tuple[list[T], float]:
        _turn.set(turn)
        count_time(spent - time.thread_time())  # A new thread's clock starts from nothing.
        with turn:
            return [job() for job in share], time.thread_time()

    with ThreadPoolExecutor(1) as helper:
        elsewhere = helper.submit(copy_context().run, do, jobs[half:])
        here, _seconds = copy_context().run(do, jobs[:half])
        there, seconds = elsewhere.result()
    count_time(seconds)
    return here + there


@contextmanager
def stepping_aside() -> Iterator[None]:
    """Around a long call that frees Python's lock: lets the other thread work meanwhile."""
    turn = _turn.get()
    if turn:
        turn.release()
    try:
        yield
    finally:
        if turn:
            turn.acquire()
