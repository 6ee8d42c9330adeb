"""One solver for every differential equation here, with or without a delay.

LSODA switches to a stiff method by itself. It restarts at each kink and, with a delay, at least
once a delay (the method of steps), so that the past it asks for is always known.
"""

import math
import warnings
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import ODEintWarning, odeint, solve_ivp

from .catalogue import Array
from .language import _
from .refusal import InputError, check_time

State = Sequence[float]
Rates = Callable[[float, State, State], State]
"""(time, the state now, the state one delay ago) to the state's rates of change."""

TOLERANCE = 1e-8
ROUGH = 1e-5
"""A tolerance for the cells of a map, which only choose a colour."""
SHORT_DELAY = 0.1
_NEGLIGIBLE = 1e-9
_NODES = np.linspace(0, 1, 5)
_TO_QUARTIC = np.linalg.inv(np.vander(_NODES))

# `advance` reads the report itself; `catch_warnings` around each call is not safe in threads.
warnings.simplefilter("ignore", ODEintWarning)


def time_grid(years: float, points: int = 150) -> Array:
    """From 0 to `years`: every whole year, and enough between them for a smooth line."""
    per_year = 2 ** max(0, math.ceil(math.log2(points / years)))
    return np.union1d(np.arange(math.ceil(years * per_year)) / per_year, [years])


def solve(
    rates: Rates,
    initial: State,
    times: ArrayLike,
    *,
    delay: float = 0.0,
    kinks: Iterable[float] = (),
    floor: float = 1e-12,
    tolerance: float = TOLERANCE,
) -> Array:
    """The state at `times` (from 0 on, in any order), with shape (len(initial), len(times)).

    Before time 0 the state was `initial`. `kinks` are the times at which the rates jump or bend.
    Accuracy is relative, for values above `floor`.
    """
    wanted = np.asarray(times, dtype=float)
    if _NEGLIGIBLE < delay < SHORT_DELAY:
        carried, start = _carrying_the_past(rates, initial, delay)
        windows = solve(carried, start, wanted, kinks=kinks, floor=floor, tolerance=tolerance)
        return windows[: len(initial)]

    accuracy = {"rtol": tolerance, "atol": floor}
    history = _History(initial, delay, tolerance, floor) if delay >= SHORT_DELAY else None
    last = float(wanted.max())
    # A kink comes back after each delay, one order smoother; twice is enough to matter.
    echoes = {kink + echo * delay for kink in kinks for echo in range(3 if history else 1)}
    state, now = np.array(initial, dtype=float), 0.0
    result = np.repeat(state[:, None], len(wanted), axis=1)
    for stop in sorted({echo for echo in echoes if 0 < echo < last} | {last}):
        while stop - now > _NEGLIGIBLE:
            end = min(stop, now + delay) if history else stop
            inside = np.flatnonzero((wanted > now + _NEGLIGIBLE) & (wanted <= end + _NEGLIGIBLE))
            advance = _stepper(rates, history, state, (now, end), accuracy)
            asked = np.concatenate([np.minimum(wanted[inside], end), [end]])
            found = history.extend(advance, now, end, asked) if history else advance(asked)
            result[:, inside], state, now = found[:-1].T, found[-1], end
    result[:, wanted > now + _NEGLIGIBLE] = state[:, None]
    return result


def _stepper(
    rates: Rates,
    history: "_History | None",
    state: Array,
    span: tuple[float, float],
    accuracy: dict[str, float],
) -> Callable[[Array], Array]:
    # At a kink itself the rates could be those of the other side.
    start, end = span
    margin = (end - start) * 1e-10 + end * 1e-15
    first, last = start + margin, end - margin

    asked_at, time, calls = -1.0, first, 0
    then: State | None = None

    def derivative(elapsed: float, values: Array) -> State:
        nonlocal asked_at, time, then, calls
        if elapsed != asked_at:  # Each time is asked for at least twice.
            asked_at, time, calls = elapsed, start + elapsed, calls + 1
            time = first if time < first else last if time > last else time
            then = history.behind(time) if history else None
            if calls % 32 == 1:
                check_time()
        now = values.tolist()
        return rates(time, now, then or now)

    def advance(times: Array) -> Array:
        # Counted from the restart, so that a stiff first step is not lost to rounding.
        elapsed = np.concatenate([[0.0], times - start])
        grid = np.sort(elapsed)
        values, report = odeint(
            derivative,
            state,
            grid,
            tcrit=grid[-1:],
            mxstep=4000,
            full_output=True,
            tfirst=True,
            **accuracy,
        )
        if report["message"] != "Integration successful." or not np.isfinite(values).all():
            values = _always_stiff(derivative, state, grid, accuracy)
        return values[grid.searchsorted(elapsed[1:])]

    return advance


def _always_stiff(
    derivative: Callable[[float, Array], State],
    state: Array,
    grid: Array,
    accuracy: dict[str, float],
) -> Array:
    """Much slower, but LSODA can miss stiffness when it starts on a solution that hardly moves."""
    with np.errstate(all="ignore"), suppress(ValueError, OverflowError):
        distinct, places = np.unique(grid, return_inverse=True)
        found = solve_ivp(derivative, (0, grid[-1]), state, "Radau", distinct, **accuracy)
        if found.success and np.isfinite(found.y).all():
            return found.y.T[places]
    check_time()
    raise InputError(
        _("These rates are too extreme to be solved accurately. Use more moderate ones.")
    )


class _History:
    """The solution so far, as a quartic for each cell of time.

    Built from values alone: where the system is stiff, its slopes are too noisy to interpolate.
    """

    def __init__(self, initial: State, delay: float, tolerance: float, floor: float) -> None:
        self._delay, self._allowed, self._floor = delay, 10 * tolerance**0.5, 1e4 * floor
        self._starts, self._widths = [-math.inf], [math.inf]
        self._initial = list(initial)
        self._quartics: list[list[list[float]]] = [[]]

    def behind(self, time: float) -> State:
        then = time - self._delay
        cell = bisect_right(self._starts, then) - 1
        if cell == 0:
            return self._initial
        s = (then - self._starts[cell]) / self._widths[cell]
        return [(((a * s + b) * s + c) * s + d) * s + e for a, b, c, d, e in self._quartics[cell]]

    def extend(
        self, advance: Callable[[Array], Array], start: float, end: float, asked: Array
    ) -> Array:
        """Record a stretch, splitting the cells that bend too much. Gives the state at `asked`."""
        count = math.ceil(2 * (end - start))
        edges = start + (end - start) / count * np.arange(count + 1)
        while True:
            widths = edges[1:] - edges[:-1]
            nodes = np.minimum(edges[:-1, None] + widths[:, None] * _NODES, end)
            values = advance(np.concatenate([asked, nodes.ravel()]))
            cells = values[len(asked) :].reshape(len(widths), len(_NODES), -1)
            quartics = _TO_QUARTIC @ cells
            # The leading term bounds the error; a narrow cell weighs little in what follows.
            error = np.abs(quartics[:, 0]) * np.minimum(1, 100 * widths)[:, None]
            rough = (error > self._allowed * np.abs(cells).max(axis=1) + self._floor).any(axis=1)
            if not rough.any() or len(widths) > 5000:
                break
            edges = np.union1d(edges, nodes[rough, 1:-1])
        self._starts += edges[:-1].tolist()
        self._widths += widths.tolist()
        self._quartics += quartics.transpose(0, 2, 1).tolist()
        return values[: len(asked)]


def _carrying_the_past(rates: Rates, initial: State, delay: float) -> tuple[Rates, State]:
    """A short delay as an ordinary system, which holds the recent past at Chebyshev nodes.

    The method of steps would restart millions of times for a delay of a few minutes.
    """
    count, size = 7, len(initial)
    nodes = delay * (np.cos(np.pi * np.arange(count) / (count - 1)) - 1) / 2
    gaps = nodes[:, None] - nodes + np.eye(count)
    weights = gaps.prod(axis=1)
    slopes = weights[:, None] / weights / gaps - np.eye(count)
    slopes -= np.diag(slopes.sum(axis=1))

    def carried(time: float, window: State, _unused: State) -> State:
        past = np.reshape(window, (count, size))
        drift = slopes[1:] @ (past - past[0])
        return [*rates(time, window[:size], window[-size:]), *drift.ravel().tolist()]

    return carried, list(initial) * count
