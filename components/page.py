"""A page is data: a model, presets, controls, and functions from a `Case` to what is shown.

Texts declared at import are marked with `N_`, and translated when shown. Texts that a function
returns are translated by it with `_`; so a `Control` with words of its own comes from a function.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import create_model

from components.blocks import Block, Cell, Chart, Grid, KeyFigure
from components.case import AnyCase as AnyCase
from components.case import Case as Case
from components.case import D as D
from components.case import P as P
from components.case import R as R
from components.case import Run as Run
from components.case import Titled as Titled
from components.case import in_the_cases_words as in_the_cases_words
from components.verdict import Verdict
from model.catalogue import Model
from model.language import Wording, _, number
from model.parameters import Change, Parameters, Slider
from model.population import Population
from model.tables import Sheet
from model.tables.interview import Interview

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


Controls = Sequence[str | Control] | Callable[[AnyCase], Sequence[str | Control]]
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
    ours: Callable[[AnyCase], str]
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
class Action:
    """A button that changes values: fit, calibrate, transpose, carry over to another page."""

    label: str
    apply: Callable[..., Change]
    """Takes the case; with `on_cell`, also the row and column chosen in the panel's grid."""
    on_cell: bool = False
    when: Callable[[AnyCase], bool] | None = None
    """Cheap: it is asked on every slider step."""


@dataclass(frozen=True)
class Editor:
    """An editable table that may also take an upload or a paste. Refusals raise `InputError`."""

    show: Callable[[AnyCase], Grid]
    apply: Callable[[AnyCase, list[list[Cell]]], Change]
    """Takes every row after an edit. Typed numbers arrive as floats, other text as it was typed
    (an ambiguous "3,000" too), and blank cells as None."""
    read: Callable[[AnyCase, Sequence[Upload]], Change] | None = None
    several_files: bool = False
    template: Callable[[], Sequence[Sequence[Cell]]] | None = None
    """The rows of an example to download."""
    open_ended: bool = False
    """Rows may be added and removed; `apply` never sees the empty ones."""
    kinds: Sequence[str] = ()
    """The `model.intake.KINDS` of table that `take` takes. The first is the one expected."""
    take: Callable[[AnyCase, list[Sheet], Interview], Change] | None = None
    """In place of `read`: the page shows what was read, asks what is unclear, and offers Undo."""
    optional: frozenset[int] = frozenset()
    """Columns of an `open_ended` table that a finished row may leave blank."""


@dataclass(frozen=True)
class Panel:
    """A card in a tab. It is built only when in view and at rest, off the sliders' lane."""

    name: str
    """Unique in its view: lower case and hyphens."""
    title: str
    build: Callable[[AnyCase], Sequence[Block]] | None = None
    intro: str = ""
    controls: Controls = ()
    actions: Sequence[Action] = ()
    editor: Editor | None = None
    on_click: Callable[[AnyCase, float, float], Change] | None = None
    """Takes the x and y of a click on the panel's charts."""
    when: Callable[[AnyCase], bool] | None = None
    """Cheap: it is asked on every slider step."""
    live: Callable[[AnyCase], bool] | None = None
    """Whether it is quick enough to follow a drag, and need not wait for rest."""
    wide: bool = False
    in_report: bool | Callable[[AnyCase], bool] = False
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


@dataclass(frozen=True, kw_only=True)
class Headline:
    """The page's words for its model's `Doubt`."""

    label: Callable[[AnyCase], str]
    """Of the result that has an interval."""
    spell: Callable[[float, int], str] = number
    """Takes a value of it, and a number of significant digits."""
    figure: int | None = 0
    """The key figure whose place the interval takes."""
    follows: Callable[[AnyCase], str] = lambda _case: _("Numbers")
    """What an `Outcome.future` counts, to title a chart and its axis."""
    action_name: Callable[[AnyCase, str], str] | None = None
    """The words for an `Outcome.best_action`."""
    compares_actions: Callable[[AnyCase], bool] = lambda _case: False
    """Cheap: it is asked on every slider step."""
    bad_anyway: Callable[[AnyCase], bool] = lambda _case: False
    """Whether a bad verdict rests on what no range moves, such as counts, and so stays bad."""
    without_ranges: str = ""
    """In place of saying that the inputs are taken as exact, where the model doubts some itself."""
    with_ranges: str = ""
    """What to say beside the verdict, so that the ranges are not taken for that other doubt."""
    first_year: Callable[[AnyCase], float] = lambda _case: 0
    """Added to an `Outcome.time` that counts from 0, where the page shows calendar years."""
    spell_as_set: Callable[[float, int], str] | None = None
    """For the result at the values set, where the verdict rounds it otherwise than `spell`."""
    figure_without_actions: int | None = None
    """The key figure whose place `interval_without_actions` takes, to set like beside like."""
    uncounted: Callable[[AnyCase], str] = lambda _case: ""
    """A sentence on inputs that are known to be guesses, and yet have no range."""


@dataclass(frozen=True, eq=False)
class View:
    """One model on a page."""

    model: Model[Any, Any]
    title: str
    presets: Sequence[Preset]
    controls: Controls
    """At most six. They stay on screen in a presentation."""
    verdict: Callable[[AnyCase], Verdict]
    key_figures: Callable[[AnyCase], Sequence[KeyFigure]]
    """Three or four. The first is the one that a comparison speaks of."""
    chart: Callable[[AnyCase], Chart]
    tabs: Sequence[Tab]
    explanation: Explanation
    groups: Sequence[Group] = ()
    display: type[Parameters] = Parameters
    """Settings that change the picture but not the model, such as a log scale."""
    chart_controls: Controls = ()
    """Up to three small choices, shown beside the main chart's title."""
    on_click: Callable[[AnyCase, float, float], Change] | None = None
    quick: Run | None = None
    """A cheaper run for a drag. The full run replaces it at rest, off the sliders' lane."""
    for_chart: Run | None = None
    """The final chart, without the results that only words need: on release or, with no `quick`,
    in a drag."""
    opening: Mapping[str, Any] = field(default_factory=dict)
    """What the bare route and Reset show, if not the model's defaults."""
    adopt: Callable[[Any], Any] | None = None
    """Turns parameters from a link or file into ones that the controls can show."""
    amend: Callable[[AnyCase, Mapping[str, Any]], Mapping[str, Any]] | None = None
    """Given the user's changes, further ones that they need in order to make sense."""
    idle: Callable[[AnyCase], Mapping[str, str]] | None = None
    """By path, why a control that is shown cannot act on this case. Cheap: asked on every step."""
    control_for: Callable[[AnyCase, str], Control | None] | None = None
    """The words and the present value of a path that no declaration names, such as one rate."""
    named: Callable[[AnyCase], str] | None = None
    """The population that these values describe, such as a preset's; empty for the user's own."""
    gives: Callable[[AnyCase], Population] | None = None
    """With this, the page offers to take its population to every view that `takes` one."""
    takes: Callable[[Population], Change] | None = None
    """All the values with which that population opens here, but for its name."""
    wording: Callable[[AnyCase], Wording | None] | None = None
    """Other words for this case, in all but the titles of tabs, panels and groups. Cheap."""
    headline: Headline | None = None
    merit: Callable[[AnyCase], float] | None = None
    """What a brief ranks scenarios by, higher being better, with ties going by the breeders at the
    end. Without it, those alone decide."""
    cost: Callable[[AnyCase], float | None] | None = None
    """Of all that is done in a scenario. None where it is not known."""
    what_is_done: Callable[[AnyCase], str] | None = None
    """A scenario's actions in a few words. Otherwise a brief lists the inputs that differ."""
    grounds: Callable[[AnyCase], Sequence[str]] | None = None
    """What this case rests on, in a few plain sentences for a brief, with its rates' source."""
    at_hand: Callable[[AnyCase], bool] | None = None
    """Cheap: whether the full run has nothing left to compute. If so, a change that leaves
    `as_simulated` as it was, such as a cost, is answered in full even in a drag."""
    question: str = ""
    """Heads the page and the brief, where the page's own question does not suit this view."""
    budget: Callable[[AnyCase], float | None] | None = None
    """A brief marks each `cost` above it, and leads with the best scenario within it."""
    sources: Callable[[AnyCase], Sequence[str]] | None = None
    """Those of the explanation's sources that this case uses. A report cites no others."""

    def __post_init__(self) -> None:
        if not issubclass(self.display, Titled):
            bases = (Titled,) if self.display is Parameters else (self.display, Titled)
            object.__setattr__(self, "display", create_model(self.display.__name__, __base__=bases))


@dataclass(frozen=True, eq=False)
class Page:
    route: str
    title: str
    """Short, for the menu."""
    question: str
    blurb: str
    """A line for its card on the home page."""
    order: int
    views: Sequence[View]
