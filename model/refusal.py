"""How the product says no: a message for the user, never a traceback."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass

from .language import _

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)
_supervisors: ContextVar[tuple[Callable[[bool], None], ...]] = ContextVar("supervisors", default=())
Attempt = Callable[[], bool]
"""Tries for a moment to get something that another job holds, and tells whether it has."""
_waiter: ContextVar[Callable[[Attempt], bool] | None] = ContextVar("waiter", default=None)


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place.

    `parameter` is the dotted path of the value to blame, where there is one.
    """

    def __init__(self, message: str, parameter: str = "") -> None:
        super().__init__(message)
        self.parameter = parameter


@dataclass(frozen=True)
class Shown:
    """A value's control, as the user sees it."""

    label: str
    spell: Callable[[float], str]
    """Takes a value as the model holds it, and gives it in the control's own unit."""


_controls: ContextVar[Callable[[str], Shown | None]] = ContextVar("controls")


@contextmanager
def speaking_of(controls: Callable[[str], Shown | None]) -> Iterator[None]:
    """Within this block, a refusal names a value as `controls` does for its dotted path."""
    token = _controls.set(controls)
    try:
        yield
    finally:
        _controls.reset(token)


def control_at(path: str) -> Shown | None:
    """None where the value came from a link or a file, whose user knows it by its path."""
    return _controls.get(lambda _path: None)(path)


def out_of_step() -> InputError:
    """For a request that the page on screen could not have made."""
    return InputError(_("The page and the server are out of step. Reload the page."))


class OutOfTime(InputError):
    """A calculation used up its `time_limit`."""


@contextmanager
def time_limit(seconds: float) -> Iterator[None]:
    """Make `check_time` refuse after this much processor time in this thread.

    Processor time, not the clock, so that a busy server refuses nothing that a quiet one allows.
    """
    token = _deadline.set(time.thread_time() + seconds)
    try:
        yield
    finally:
        _deadline.reset(token)


def is_time_limited() -> bool:
    return _deadline.get() is not None


def count_time(seconds: float) -> None:
    """Count another thread's work against this one's `time_limit`."""
    if (deadline := _deadline.get()) is not None:
        _deadline.set(deadline - seconds)


@contextmanager
def supervised(
    supervisor: Callable[[bool], None], waiter: Callable[[Attempt], bool] | None = None
) -> Iterator[None]:
    """Let a server pause or stop the work: `check_time` calls `supervisor(False)`.

    Any supervisor from further out is called first. `waiter` takes over `wait_for_another`.
    """
    outer = _supervisors.set((*_supervisors.get(), supervisor))
    outer_waiter = _waiter.set(waiter or _waiter.get())
    try:
        yield
    finally:
        _waiter.reset(outer_waiter)
        _supervisors.reset(outer)


def wait_for_turn() -> None:
    """Call this before heavy work that cannot call `check_time`, such as another process's."""
    for supervisor in _supervisors.get():
        supervisor(True)


def wait_for_another(attempt: Attempt) -> bool:
    """Repeat `attempt` until it succeeds. False if the server would rather not wait any longer."""
    if waiter := _waiter.get():
        return waiter(attempt)
    while not attempt():
        check_time()
    return True


def check_time() -> None:
    """Call this in every loop that input can make long. Without a `time_limit` it never refuses."""
    for supervisor in _supervisors.get():
        supervisor(False)
    deadline = _deadline.get()
    if deadline is not None and time.thread_time() > deadline:
        raise OutOfTime(
            _(
                "This calculation takes too long for the page. Use fewer years, runs or compared "
                "scenarios, or less extreme rates. The command line has no such time limit."
            )
        )
