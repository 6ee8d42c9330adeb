"""Equilibria and their eigenvalues, shown the same way on every page."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components import colours
from components.blocks import Chart, Table
from components.charts import axis, chart, line, points, upright
from model.language import _, number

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


def eigenvalue_chart(spectra: Sequence[tuple[str, ArrayLike]], *, per_step: bool) -> Chart:
    """Named sets of eigenvalues in the complex plane, with the border of stability.

    That border is the unit circle for a model in steps, and the imaginary axis otherwise.
    """
    traces = []
    for i, (name, spectrum) in enumerate(spectra):
        values = np.asarray(spectrum, dtype=complex)
        colour, symbol = colours.SERIES[i % len(colours.SERIES)], _SYMBOLS[i % len(_SYMBOLS)]
        traces.append(points(values.real.tolist(), values.imag.tolist(), name, colour, symbol))
    title, x, y = _("Eigenvalues"), axis(_("Real part")), axis(_("Imaginary part"))
    if not per_step:
        summary = _(
            "Each point is one way in which a disturbance can unfold. Left of the line it fades, "
            "right of it it grows, and off the middle it swings."
        )
        return chart(title, summary, traces, x, y, [upright(0, _("Steady"), left=True)])
    summary = _(
        "Each point is one pattern of change. Inside the circle it fades, outside it grows, and "
        "the farthest from the centre wins in the end."
    )
    turn = np.linspace(0, 2 * np.pi, 91)
    circle = line(
        np.cos(turn),
        np.sin(turn),
        _("Unit circle"),
        colours.THRESHOLD,
        "dash",
        1.5,
        hoverinfo="skip",
    )
    return chart(title, summary, [circle, *traces], x, y | {"scaleanchor": "x"})
