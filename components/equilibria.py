"""Equilibria and their eigenvalues, shown the same way on every page."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from components import colours
from components.blocks import Block, Chart, Table
from components.charts import Axis, axis, chart, line, points, upright
from components.page import Panel
from model.language import N_, _, number

_SYMBOLS = ("circle", "diamond", "square", "triangle-up", "x", "cross", "star", "triangle-down")


def complex_text(value: complex) -> str:
    real, sign = number(value.real, 4), "+" if value.imag > 0 else "−"
    return f"{real} {sign} {number(abs(value.imag))}i" if value.imag else real


def equilibrium_table(named: Sequence[tuple[str, Any]], coordinates: Sequence[str]) -> Table:
    """Of anything with a `state`, `eigenvalues` and `stable`."""
    rows = [
        [
            name,
            *map(number, rest.state),
            _("Stable") if rest.stable else _("Unstable"),
            "; ".join(map(complex_text, rest.eigenvalues)) or "–",
        ]
        for name, rest in named
    ]
    return Table([_("Balance"), *coordinates, _("Stability"), _("Eigenvalues")], rows)


def _round_up(size: float) -> float:
    """To 1, 2 or 5 times a power of ten, so that an axis moves seldom during a drag."""
    power = 10.0 ** math.floor(math.log10(size))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= size)


def _axes_about_the_line(values: NDArray[np.complex128]) -> tuple[Axis, Axis]:
    """With room on both sides of the imaginary axis, for a point to be seen crossing it."""
    least = max(np.abs(values).max(initial=0) / 10, 1e-6)
    left, right, top = (
        1.05 * _round_up(part.max(initial=least))
        for part in (-values.real, values.real, values.imag)
    )
    return axis(_("Real part"), range=[-left, right]), axis(_("Imaginary part"), range=[-top, top])


def _axes_about_the_circle(values: NDArray[np.complex128]) -> tuple[Axis, Axis]:
    """On one scale, and still while every eigenvalue is within 1.25 of the centre."""

    def reaching(parts: NDArray[np.float64]) -> list[float]:
        farthest = np.abs(parts).max(initial=0)
        reach = 1.05 * (1.25 if farthest <= 1.25 else _round_up(farthest))
        return [-reach, reach]

    return (
        axis(_("Real part"), range=reaching(values.real)),
        axis(_("Imaginary part"), range=reaching(values.imag), scaleanchor="x"),
    )


def eigenvalue_chart(spectra: Sequence[tuple[str, ArrayLike]], *, per_step: bool) -> Chart:
    """Named sets of eigenvalues in the complex plane, with the border of stability.

    That border is the unit circle for a model in steps, and the imaginary axis otherwise.
    """
    traces = []
    for i, (name, spectrum) in enumerate(spectra):
        values = np.asarray(spectrum, dtype=complex)
        colour, symbol = colours.SERIES[i % len(colours.SERIES)], _SYMBOLS[i % len(_SYMBOLS)]
        traces.append(points(values.real.tolist(), values.imag.tolist(), name, colour, symbol))
    title, every = _("Eigenvalues"), np.array([z for _name, own in spectra for z in np.ravel(own)])
    axes = _axes_about_the_circle if per_step else _axes_about_the_line
    x, y = axes(every[np.isfinite(every)].astype(complex))
    if not per_step:
        summary = _(
            "Each point (an eigenvalue) is one way in which a small disturbance can unfold. "
            "Left of the line it fades, and right of it it grows. Above or below the middle, "
            "numbers also swing up and down."
        )
        return chart(title, summary, traces, x, y, [upright(0, _("Steady"), left=True)])
    summary = _(
        "Each point (an eigenvalue) is one pattern of change. Inside the circle it fades,"
        " and outside it grows. The farthest from the centre sets the long run."
    )
    turn = np.linspace(0, 2 * np.pi, 91)
    circle = line(np.cos(turn), np.sin(turn), _("Unit circle"), colours.THRESHOLD, "dash", 1.5)
    circle["hoverinfo"] = "skip"
    return chart(title, summary, [circle, *traces], x, y)


def balances(
    named: Sequence[tuple[str, Any]], coordinates: Sequence[str], *, per_step: bool
) -> list[Block]:
    """The `equilibrium_table` and, where there are any eigenvalues, their chart."""
    table, spectra = equilibrium_table(named, coordinates), [(n, r.eigenvalues) for n, r in named]
    if not any(len(values) for _name, values in spectra):
        return [table]
    return [table, eigenvalue_chart(spectra, per_step=per_step)]


def balance_panel(
    build: Callable[[Any], Sequence[Block]], intro: str = "", **details: Any
) -> Panel:
    """It follows a drag, so `build` must be quick. `details` are further fields of the `Panel`."""
    intro = intro or N_(
        "A balance (an equilibrium) is a set of numbers that no longer changes. It is "
        "stable if a small disturbance fades, which its eigenvalues tell."
    )
    title = N_("Where can it settle?")
    return Panel("equilibria", title, build, intro, live=lambda _case: True, wide=True, **details)
