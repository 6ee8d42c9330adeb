"""How requests share a worker: sliders go first, and slow jobs run one at a time.

Python runs one thread at a time, so a long calculation would slow every other. No job says
beforehand how long it will take. Each is watched from `check_time`, where it may be made to pause,
to queue, or to stop because nobody is waiting for it. A job that follows another, waiting for the
same result, keeps its place in the queue but holds up nobody.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import IntEnum
from functools import partial

from model.language import _
from model.refusal import Attempt, supervised

MAX_WAITING, MAX_FOLLOWING = 16, 32
LONGEST_TURN = 10.0
"""Seconds on the clock, after which a job goes to the back of the queue."""
LONGEST_WAIT = (MAX_WAITING + 2) * LONGEST_TURN

# In seconds of processor time.
_FRESH_FOR = 0.03
_SLOW_STEP = 0.6
_SLOW_JOB = 0.15
# In seconds on the clock. A job that gives way still gets a sixth of the time.
_PAUSE, _BETWEEN_PAUSES = 0.05, 0.01
_SENDING = 0.003
"""An answer is still on its way out for about this long after its job has ended."""
_BETWEEN_LOOKS = 0.1


class Rank(IntEnum):
    """A job gives way to any of a lower rank."""

    FRESH = 0
    LONG_STEP = 1
    BACKGROUND = 2


class NoTurn(Exception):
    """The queue is full, or nobody is waiting for the answer. No fault of the input's."""

    def __str__(self) -> str:
        return _(
            "The server is busy with other people's calculations. Your inputs are unchanged; "
            "try again in a minute."
        )


class Job:
    def __init__(self, is_unwanted: Callable[[], bool]) -> None:
        self.is_unwanted = is_unwanted
        self.rank = Rank.FRESH
        self.is_following = False
        self.next_look = self.next_pause = self.turn_ends = 0.0
        self._clocks = {threading.get_ident(): time.thread_time()}

    def seconds_used(self) -> float:
        """By this thread: a job may have two."""
        now = time.thread_time()
        return now - self._clocks.setdefault(threading.get_ident(), now)


_current: ContextVar[Job | None] = ContextVar("job", default=None)


def stand_back() -> None:
    """This request is not a slider's step, so it gives way to those from the start."""
    if job := _current.get():
        job.rank = Rank.BACKGROUND


class Turns:
    """One for each worker process."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._jobs: list[Job] = []
        self._queue: list[Job] = []
        """The slow jobs. The first that is not following has the turn."""
        self._sent_by = 0.0

    @property
    def waiting(self) -> int:
        return max(0, sum(not job.is_following for job in self._queue) - 1)

    @property
    def following(self) -> int:
        return sum(job.is_following for job in self._jobs)

    @contextmanager
    def job(self, is_unwanted: Callable[[], bool]) -> Iterator[None]:
        job = Job(is_unwanted)
        token = _current.set(job)
        with self._changed:
            self._jobs.append(job)
        try:
            with supervised(partial(self._supervise, job), partial(self._follow, job)):
                yield
        finally:
            _current.reset(token)
            with self._changed:
                self._jobs.remove(job)
                self._leave_queue(job)
                if job.rank < Rank.BACKGROUND:
                    self._sent_by = time.monotonic() + _SENDING

    def _supervise(self, job: Job, known_slow: bool) -> None:
        if job in self._queue:
            if time.monotonic() > job.turn_ends or not self._has_turn(job):
                self._wait_for_turn(job)
        else:
            used = job.seconds_used()
            if known_slow or used > (_SLOW_JOB if job.rank == Rank.BACKGROUND else _SLOW_STEP):
                self._wait_for_turn(job)
            elif job.rank == Rank.FRESH and used > _FRESH_FOR:
                job.rank = Rank.LONG_STEP
        if job.rank == Rank.FRESH:
            return
        now = time.monotonic()
        if now > job.next_look:
            if job.is_unwanted():
                raise NoTurn
            job.next_look = now + _BETWEEN_LOOKS
        if now > job.next_pause:
            self._give_way(job)

    def _has_turn(self, job: Job) -> bool:
        with self._changed:
            return job is next((j for j in self._queue if j is job or not j.is_following), None)

    def _wait_for_turn(self, job: Job) -> None:
        with self._changed:
            job.rank = Rank.BACKGROUND
            if job not in self._queue and self.waiting >= MAX_WAITING:
                raise NoTurn
            if time.monotonic() > job.turn_ends:
                self._leave_queue(job)
            if job not in self._queue:
                self._queue.append(job)
            deadline = time.monotonic() + LONGEST_WAIT
            while not self._has_turn(job):
                if job.is_unwanted() or time.monotonic() > deadline:
                    self._leave_queue(job)
                    raise NoTurn
                self._changed.wait(_BETWEEN_LOOKS)
            job.turn_ends = time.monotonic() + LONGEST_TURN

    def _follow(self, job: Job, attempt: Attempt) -> bool:
        """A slider's step soon gives up where the job that it follows may be stuck in the queue."""
        began = time.monotonic()
        with self._changed:
            if self.following >= MAX_FOLLOWING:
                return False
            job.is_following = True
            self._changed.notify_all()
        try:
            while not attempt():
                if job.is_unwanted():
                    raise NoTurn
                is_step = job.rank < Rank.BACKGROUND
                if is_step and self.waiting and time.monotonic() > began + _SLOW_STEP:
                    return False
            return True
        finally:
            job.is_following = False

    def _leave_queue(self, job: Job) -> None:
        if job in self._queue:
            self._queue.remove(job)
        self._changed.notify_all()

    def _give_way(self, job: Job) -> None:
        with self._changed:
            running = len(self._jobs) - self.waiting - self.following
            deadline = time.monotonic() + _PAUSE * max(1, running - 1)
            while (now := time.monotonic()) < deadline:
                if any(other.rank < job.rank and not other.is_following for other in self._jobs):
                    self._changed.wait(deadline - now)
                elif job.rank == Rank.BACKGROUND and now < self._sent_by:
                    self._changed.wait(self._sent_by - now)
                else:
                    return
        job.next_pause = now + _BETWEEN_PAUSES
