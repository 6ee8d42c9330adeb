"""Heatmaps: amounts, and maps of outcomes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from components import colours
from components.blocks import Trace
from components.charts import Mark, caption, line, points
from model.language import _

_SHADES = 20


def heatmap(
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    name: str,
    scale: Sequence[tuple[float, str]] = colours.AMOUNT,
    *,
    share: bool = False,
    **plotly: Any,
) -> Trace:
    """`z[row][column]` belongs to `y[row]` and `x[column]`."""
    numbers = ",.3~%" if share else ",.3~r"
    bar = {
        "title": {"text": name, "side": "right", "font": {"size": 13}},
        "thickness": 12,
        "outlinewidth": 0,
    }
    powers = {"exponentformat": "power", "minexponent": 6, "separatethousands": True}
    return {
        "type": "heatmap",
        "x": x,
        "y": y,
        "z": np.ascontiguousarray(z),
        "name": name,
        "colorscale": scale,
        "colorbar": bar | ({"tickformat": numbers} if share else powers),
        "hoverongaps": False,
        "hovertemplate": f"%{{x}}; %{{y}}: %{{z:{numbers}}}<extra></extra>",
    } | plotly


def regions(
    x: ArrayLike,
    y: ArrayLike,
    z: ArrayLike,
    kinds: Sequence[tuple[str, str]],
    paleness: ArrayLike = 0,
) -> Trace:
    """`z` indexes `kinds`, the (label, colour) pairs for the `key`. `paleness` runs from 0 to 1."""
    shades = _SHADES if np.any(paleness) else 1
    codes = np.asarray(z) * shades + np.round(np.asarray(paleness) * (shades - 1))
    scale = [
        ((i + end) / len(kinds), colours.paler(colour, 0.5 * end * (shades > 1)))
        for i, (_label, colour) in enumerate(kinds)
        for end in (0, 1)
    ]
    return heatmap(x, y, codes.astype(np.uint8), _("Outcome"), scale) | {
        "zmin": -0.5,
        "zmax": len(kinds) * shades - 0.5,
        "showscale": False,
        "hovertemplate": "%{x}; %{y}<extra></extra>",
        "meta": {"kinds": [label for label, _colour in kinds], "shades": shades},
    }


def region_name(
    x: np.ndarray, y: np.ndarray, region: np.ndarray, text: str, clear_of: ArrayLike
) -> Mark:
    """Words on the region's middle row, or on the nearest that leaves some points uncovered.

    `region` marks its cells, with rows for `y`. `clear_of` has a row of x and a row of y.
    """
    widths, corners = region.sum(axis=1), np.array([x[[0, -1]], y[[0, -1]]])
    taken = (np.asarray(clear_of) - corners[:, :1]) / np.ptp(corners, axis=1, keepdims=True)
    middle = np.searchsorted(widths.cumsum(), widths.sum() / 2)
    columns = (2 * region.cumsum(axis=1) >= widths[:, None]).argmax(axis=1)
    across, up = columns / len(x), np.arange(len(y)) / len(y)
    # On a phone a name is about half as wide as the map, and a fourteenth as high.
    beside = np.abs(across.clip(0.27, 0.73)[:, None] - taken[0]) > 0.3
    free = (beside | (np.abs(up[:, None] - taken[1]) > 0.08)).all(axis=1)
    rows = np.flatnonzero(free & (widths > widths.max() / 3) & (np.abs(up - 0.5) < 0.46))
    row = rows[np.abs(rows - middle).argmin()] if len(rows) else middle
    cells = np.flatnonzero(region[row])
    if across[row] < 0.27:
        return caption(x[cells[0]], y[row], text, xanchor="left", xshift=4)
    if across[row] > 0.73:
        return caption(x[cells[-1]], y[row], text, xanchor="right", xshift=-4)
    return caption(x[columns[row]], y[row], text)


def sampled_at(
    x: ArrayLike, y: ArrayLike, z: ArrayLike, point: tuple[float, float], value: ArrayLike
) -> np.ndarray:
    """`z`, with the `value` of the point itself in its cell, so that map and verdict agree."""
    found, ends = np.array(z), np.array([cell_range(x), cell_range(y)])
    if ((ends[:, 0] <= point) & (point <= ends[:, 1])).all():
        column, row = (
            np.abs(np.subtract(c, at)).argmin() for c, at in zip((x, y), point, strict=True)
        )
        found[row, column] = value
    return found


def you_are_here(x: float, y: float, name: str = "") -> Trace:
    return points([x], [y], name or _("Your setting"), size=14, hoverinfo="skip")


def quick_arrow(start: tuple[float, float], end: tuple[float, float], label: str) -> Trace:
    """For a drag: Plotly takes as long over an `arrow` and its `caption` as over a coarse map."""
    across, up = zip(start, end, strict=True)
    return line(across, up, "", colours.INK, width=3, hoverinfo="skip") | {
        "mode": "lines+markers+text",
        "marker": {"symbol": "arrow", "angleref": "previous", "size": 16},
        "text": [f"\N{EM SPACE}{label}", ""],
        "textposition": "top right",
        "textfont": {"shadow": colours.HALO},
        "cliponaxis": False,
    }


def cell_range(centres: ArrayLike) -> list[float]:
    """An axis range that ends at the edges of evenly spaced cells."""
    values = np.asarray(centres, dtype=float)
    half = (values[1] - values[0]) / 2
    return [float(values[0] - half), float(values[-1] + half)]
