"""What a view is made of: controls, presets, panels and tabs. Pages import them from `page`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

from components.blocks import Block, Cell, Grid
from model.parameters import Change, Slider
from model.readers import Interview, Sheet

T = TypeVar("T")
OfCase = Callable[[Any], T]
"""A function of a `Case`. A case knows its view, so here, as first argument, it goes by `Any`."""
Upload = tuple[str, bytes]
"""A file's name and contents. Pasted text has an empty name."""


@dataclass(frozen=True)
class Control:
    """The input for one value. Its kind, range and words come from the declaration, unless given.

    A slider's range must not depend on its own value, or it would shift under the finger.
    """

    path: str
    label: str | None = None
    help: str | None = None
    unit: str | None = None
    slider: Slider | None = None
    choices: Mapping[str, str] | None = None
    percent: bool | None = None
    illustrative: bool | None = None
    fallback: Any = None
    """Shown while the value at `path` is None, absent, or not among the `choices`."""
    offset: float = 0
    """The calendar year from which the value counts. The user reads and types their sum."""


Controls = Sequence[str | Control] | OfCase[Sequence[str | Control]]
"""Dotted paths or `Control`s, or a cheap function that gives them without running the model."""


@dataclass(frozen=True)
class Group:
    """Controls that fold away under a title. An empty group is not shown."""

    title: str
    controls: Controls


@dataclass(frozen=True)
class Printed:
    """A figure that a paper prints, to stand beside ours."""

    quantity: str
    printed: Callable[[], str]
    """A function, so that the number is formatted for the reader."""
    ours: OfCase[str]
    reason: str = ""
    """Why they differ, where they do."""


@dataclass(frozen=True)
class Preset:
    label: str
    values: Mapping[str, Any]
    """Parameters and display settings; the rest return to their defaults."""
    note: str = ""
    printed: Sequence[Printed] = ()
    group: str = ""
    """A heading in the menu, for neighbours that have the same one."""


@dataclass(frozen=True)
class Button:
    """It changes values: fit, calibrate, transpose, carry over to another page."""

    label: str
    apply: Callable[..., Change]
    """Takes the case; with `on_cell`, also the row and column chosen in the panel's grid."""
    on_cell: bool = False
    when: OfCase[bool] | None = None
    """Cheap: it is asked on every slider step."""


@dataclass(frozen=True)
class Editor:
    """An editable table that may also take an upload or a paste. Refusals raise `InputError`."""

    show: OfCase[Grid]
    apply: Callable[[Any, list[list[Cell]]], Change]
    """Takes every row after an edit. Typed numbers arrive as floats, other text as it was typed
    (an ambiguous "3,000" too), and blank cells as None."""
    read: Callable[[Any, Sequence[Upload]], Change] | None = None
    several_files: bool = False
    template: Callable[[], Sequence[Sequence[Cell]]] | None = None
    """The rows of an example to download."""
    open_ended: bool = False
    """Rows may be added and removed; `apply` never sees the empty ones."""
    kinds: Sequence[str] = ()
    """The `model.readers.KINDS` of table that `take` takes. The first is the one expected.
    A name of its own is for a table that no other panel takes."""
    take: Callable[[Any, list[Sheet], Interview], Change] | None = None
    """In place of `read`: the page shows what was read, asks what is unclear, and offers Undo."""
    optional: frozenset[int] = frozenset()
    """Columns of an `open_ended` table that a finished row may leave blank."""


@dataclass(frozen=True)
class Panel:
    """A card in a tab. It is built only when in view and at rest, off the sliders' lane."""

    name: str
    """Unique in its view: lower case and hyphens."""
    title: str
    build: OfCase[Sequence[Block]] | None = None
    intro: str = ""
    controls: Controls = ()
    actions: Sequence[Button] = ()
    editor: Editor | None = None
    on_click: Callable[[Any, float, float], Change] | None = None
    """Takes the x and y of a click on the panel's charts."""
    when: OfCase[bool] | None = None
    """Cheap: it is asked on every slider step."""
    live: OfCase[bool] | None = None
    """Whether it is quick enough to follow a drag, and need not wait for rest."""
    wide: bool = False
    in_report: bool | OfCase[bool] = False
    """A function can leave it out of reports on cases that make no use of it."""
    layout: Callable[[], Any] | None = None
    """Dash components of the panel's own, for its own callbacks. Unlike `build`'s, they are made
    once, and so keep their values when a slider moves."""


@dataclass(frozen=True)
class Tab:
    name: str
    """Stands in links, so it never changes."""
    title: str
    panels: Sequence[Panel]
    specialist: bool = False
    """Marked as such. Its texts give the standard terms beside the plain ones."""


@dataclass(frozen=True)
class Explanation:
    """The tab "How this works", which also lists every preset's `Printed` figures."""

    summary: str
    equations: Sequence[tuple[str, str]]
    """(what it says in words, TeX). The TeX holds symbols only, as it is not translated."""
    assumptions: Sequence[str]
    sources: Sequence[str]
    """Author, year and title."""
    differences: Sequence[str] = ()
