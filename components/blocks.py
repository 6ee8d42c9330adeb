"""What a page can show. Every text here is already translated, and is never read as markup."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Union

if TYPE_CHECKING:
    from dash.development.base_component import Component

Trace = dict[str, Any]
Cell = str | float | bool | None


@dataclass(frozen=True)
class KeyFigure:
    label: str
    value: str
    note: str = ""
    range: str = ""
    """How far off the value could be. See `wording.key_figure`."""


@dataclass(frozen=True)
class Chart:
    """A Plotly figure as plain dicts. Build it with `components.charts.chart`."""

    title: str
    summary: str
    """What the chart shows, in a sentence, for every reader and for those who cannot see it."""
    data: Sequence[Trace]
    layout: Mapping[str, Any]
    headline: Sequence[Trace] = ()
    """The line that stands for a scenario in a comparison. Without it, charts go side by side."""
    key: Sequence[tuple[str, str]] = ()
    """Further legend entries, as (label, colour): the regions of a map."""
    height: int | None = None
    """In pixels, for a chart that needs more room than the usual."""
    hint: str = ""
    """What a click does. It follows the summary on the page, and is left out of reports."""


@dataclass(frozen=True)
class Sketch:
    """A chart small enough for a cell: counts as dots, on an axis from zero."""

    description: str
    """For those who cannot see it."""
    years: tuple[float, float]
    """The ends of its axis, which sketches that stand together share."""
    counts: Sequence[tuple[float, float]]
    course: Sequence[tuple[float, float, float, float]] = ()
    """Rows of a year, and the low, likely and high number. Without it, the dots are joined."""

    def __str__(self) -> str:
        return self.description


@dataclass(frozen=True)
class Remarked:
    """A cell's text, with more in smaller type."""

    text: str
    aside: str = ""
    """On the same line, where there is room."""
    below: str = ""
    sign: str = ""
    tone: str = ""
    """That of a verdict, which colours the `sign`."""
    mark: str = ""
    """What is new, set apart so as to catch the eye."""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.text, self.mark, self.aside, self.below)))


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Remarked | Sketch]]
    title: str = ""
    remarks: Mapping[int, str] = field(default_factory=dict)
    """By the place of a row, words to stand under it."""


@dataclass(frozen=True)
class Gallery:
    """Small charts side by side, each under its name and over a few lines of words."""

    summary: str
    tiles: Sequence[tuple[Remarked, Sketch, Sequence[str]]]


@dataclass(frozen=True)
class Passage:
    """A paragraph to take elsewhere. On the page, a button copies it."""

    text: str


@dataclass(frozen=True)
class Note:
    """A caution, set apart from the prose."""

    text: str


Block = Union[str, Note, Chart, Table, Gallery, Passage, KeyFigure, "Component"]
"""A plain string is a paragraph. Any Dash component is shown as it is, but not in reports."""


@dataclass(frozen=True)
class Grid:
    """The contents of an editable table. A column of booleans is shown as tick boxes."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    locked: frozenset[int] = frozenset()
    """Columns that cannot be edited."""
    marked: frozenset[tuple[int, int]] = frozenset()
    """Cells set apart in colour and type, as (row, column)."""
    menus: Mapping[int, Sequence[str]] = field(default_factory=dict)
    """By column, the texts among which its cells are chosen."""
    texts: frozenset[int] = frozenset()
    """Columns of words, for a table that may have no rows to tell that by."""
