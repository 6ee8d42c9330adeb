"""One model on a page: what every view must give, and the parts that it may add."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from pydantic import create_model

from components.blocks import Cell, Chart, KeyFigure, Table
from components.parts import Control, Controls, Explanation, Group, OfCase, Panel, Preset, Tab
from components.verdict import Verdict
from model._moved import with_released_fields
from model.catalogue import Model, Output
from model.caveats import MAX_CAVEATS, Caveat
from model.forecast import Band, Forecast
from model.language import N_, Wording, _, number
from model.parameters import Change, Parameters, parameter
from model.population import Population
from model.provenance import Example, origin_setting

Run = Callable[[Any], Output[Any]]

LONGEST_NAME = 100


class Titled(Parameters):
    """The display setting that every view has."""

    population: str = parameter(
        "",
        N_("Population"),
        help=N_("Its name heads the page, the charts and the reports."),
        max_length=LONGEST_NAME,
    )


_CAVEATS = (
    tuple[Caveat, ...],
    parameter((), N_("What the tables held that could change the answer"), max_length=MAX_CAVEATS),
)
_CONFIRMED = (
    tuple[str, ...],
    parameter((), N_("Inputs that were typed, though they equal an example's"), max_length=500),
)
_EARLIER_FORECAST = (Forecast | None, parameter(None, N_("The forecast before the latest count")))


@dataclass(frozen=True, kw_only=True)
class Inputs:
    """The controls beyond the main ones, and how values are taken in."""

    groups: Sequence[Group] = ()
    chart_controls: Controls = ()
    """Up to three small choices, shown beside the main chart's title."""
    on_click: Callable[[Any, float, float], Change] | None = None
    """Takes the case, and the x and y of a click on the main chart."""
    adopt: Callable[[Any], Any] | None = None
    """Turns parameters from a link or file into ones that the controls can show."""
    amend: Callable[[Any, Mapping[str, Any]], Mapping[str, Any]] | None = None
    """Takes the case and the user's changes, and gives further ones that those need."""
    idle: OfCase[Mapping[str, str]] | None = None
    """By path, why a control that is shown cannot act on this case. Cheap: asked on every step."""
    control_for: Callable[[Any, str], Control | None] | None = None
    """The words and the present value of a path that no declaration names, such as one rate."""


@dataclass(frozen=True, kw_only=True)
class Stages:
    """Shorter runs that stand in for the model's own while a slider moves."""

    quick: Run | None = None
    """A cheaper run for a drag. The full run replaces it at rest, off the sliders' lane."""
    for_chart: Run | None = None
    """The final chart, without the results that only words need: on release or, with no `quick`,
    in a drag."""
    at_hand: OfCase[bool] | None = None
    """Cheap: whether the full run has nothing left to compute. If so, a change that leaves
    `as_simulated` as it was, such as a cost, is answered in full even in a drag."""


@dataclass(frozen=True, kw_only=True)
class Subject:
    """The population that the values describe, and how it goes from page to page."""

    examples: Sequence[Example] = ()
    """With these, the display setting `origin` records which of them is on screen, if any."""
    named: OfCase[str] | None = None
    """The name that these values come with, where it is not their example's. May be empty."""
    gives: OfCase[Population] | None = None
    """With this, the page offers to take its population to every view that `takes` one."""
    takes: Callable[[Population], Change] | None = None
    """The values that it works out or assumes for a population, with notes on what it lacks."""
    wording: OfCase[Wording | None] | None = None
    """Other words for this case, in all but the titles of tabs, panels and groups. Cheap."""
    inherited: OfCase[str] = lambda _case: ""
    """A sentence that names the inputs which are still an example's. Empty if none is."""
    band: OfCase[Band] | None = None
    """For a model with `counts`: what it expects of the next ones, to hold them against."""


@dataclass(frozen=True, kw_only=True)
class Briefing:
    """What a comparison, a brief and a report take from the view."""

    grounds: OfCase[Sequence[str]] | None = None
    """What this case rests on, in a few plain sentences, with its rates' source."""
    sources: OfCase[Sequence[str]] | None = None
    """Those of the explanation's sources that this case uses. A report cites no others."""
    what_is_done: OfCase[str] | None = None
    """A scenario's actions in a few words. Otherwise a brief lists the inputs that differ."""
    merit: OfCase[float] | None = None
    """What scenarios are ranked by, higher being better, before the breeders at the end."""
    methods: OfCase[Sequence[str]] = lambda _case: ()
    """References, from `model.references`, for the methods used beyond those of its sources."""
    tables: Mapping[str, OfCase[Sequence[Sequence[Cell]]]] = field(default_factory=dict)
    """By title, further sheets of the workbook. The first row of each has its headings, and one
    with no rows at all is left out."""
    options: OfCase[Table | None] = lambda _case: None
    """What could be done within one scenario, for a brief: each with its cost and its effect."""
    question: OfCase[str] = lambda _case: ""
    """A brief's title, where the case asks something other than its page does."""


@dataclass(frozen=True, kw_only=True)
class Overview:
    """For a view of several populations. The browser keeps its work apart from any one of them."""

    table: OfCase[Table]
    """A row for each, with its name and then its state. It leads the page and the brief.

    A click on a row is `Inputs.on_click`, with its place as y."""
    upload: OfCase[str]
    """The label of a button beside the table, which leads to the first panel that takes a file."""
    of: str
    """The model of one such population."""
    gathered: Callable[[Sequence[tuple[str, Any]]], Mapping[str, Any]]
    """For a report on some: takes their names and parameters, and gives this view's values."""


@dataclass(frozen=True, kw_only=True)
class Spending:
    """For a view whose actions have prices."""

    cost: OfCase[float | None] | None = None
    """Of all that is done in a scenario. None where it is not known."""
    budget: OfCase[float | None] | None = None
    """A brief marks each `cost` above it, and leads with the best scenario within it."""


@dataclass(frozen=True, kw_only=True)
class RivalActions:
    """For a model whose draws each name an `Outcome.best_action`."""

    name: Callable[[Any, str], str] | None = None
    """Takes the case and such an action, and gives its words."""
    are_compared: OfCase[bool] = lambda _case: False
    """Cheap: it is asked on every slider step."""


@dataclass(frozen=True, kw_only=True)
class Caveats:
    """What the ranges do not cover."""

    without_ranges: str = ""
    """In place of saying that the inputs are taken as exact, where the model doubts some itself."""
    with_ranges: str = ""
    """What to say beside the verdict, so that the ranges are not taken for that other doubt."""
    uncounted: OfCase[str] = lambda _case: ""
    """A sentence on inputs that are known to be guesses, and yet have no range."""
    bad_anyway: OfCase[bool] = lambda _case: False
    """Whether a bad verdict rests on what no range moves, such as counts, and so stays bad."""


@dataclass(frozen=True, kw_only=True)
class RangedFigures:
    """For a page with no `Finding`: the places of the key figures that are given a range."""

    main: int | None = 0
    without_actions: int | None = None
    spell_as_set: Callable[[float, int], str] | None = None


@with_released_fields
@dataclass(frozen=True, kw_only=True)
class UncertaintyLabels:
    """The page's words for what the ranges do to its model's result."""

    label: OfCase[str]
    """Of the result that has an interval."""
    spell: Callable[[float, int], str] = number
    """Takes a value of it, and a number of significant digits."""
    follows: OfCase[str] = lambda _case: _("Numbers")
    """What an `Outcome.future` counts, to title a chart and its axis."""
    first_year: OfCase[float] = lambda _case: 0
    """Added to an `Outcome.time` that counts from 0, where the page shows calendar years."""
    actions: RivalActions = RivalActions()
    caveats: Caveats = Caveats()
    figures: RangedFigures = RangedFigures()


_UNLABELLED = UncertaintyLabels(
    label=lambda _case: _("The main result"), figures=RangedFigures(main=None)
)


@with_released_fields
@dataclass(frozen=True, eq=False)
class View:
    model: Model[Any, Any]
    title: str
    presets: Sequence[Preset]
    controls: Controls
    """At most six. They stay on screen in a presentation."""
    verdict: OfCase[Verdict]
    key_figures: OfCase[Sequence[KeyFigure]]
    """Three or four. The first is the one that a comparison speaks of."""
    chart: OfCase[Chart]
    tabs: Sequence[Tab]
    explanation: Explanation

    _rest: KW_ONLY
    display: type[Parameters] = Parameters
    """Settings that change the picture but not the model, such as a log scale."""
    opening: Mapping[str, Any] = field(default_factory=dict)
    """What the bare route and Reset show, if not the model's defaults."""
    question: str = ""
    """Heads the page and the brief, where the page's own question does not suit this view."""
    inputs: Inputs = Inputs()
    stages: Stages = Stages()
    subject: Subject = Subject()
    uncertainty: UncertaintyLabels = _UNLABELLED
    brief: Briefing = Briefing()
    spending: Spending = Spending()
    overview: Overview | None = None
    beside: Sequence[Panel] = ()
    """One or two, each of one small chart, that stand beside the main one. They are drawn once
    that is final, so they should need no more than `Stages.for_chart` does."""

    def __post_init__(self) -> None:
        if not issubclass(self.display, Titled):
            bases = (Titled,) if self.display is Parameters else (self.display, Titled)
            object.__setattr__(self, "display", create_model(self.display.__name__, __base__=bases))
        if self.subject.examples:
            self._add_settings(origin=origin_setting(self.subject.examples), confirmed=_CONFIRMED)
        if self.subject.band:
            self._add_settings(forecast=_EARLIER_FORECAST)
        if self.kinds_of_table and "caveats" not in self.display.model_fields:
            self._add_settings(caveats=_CAVEATS)

    @property
    def kinds_of_table(self) -> frozenset[str]:
        """The `model.readers.KINDS` that its panels take."""
        editors = (panel.editor for tab in self.tabs for panel in tab.panels)
        return frozenset(kind for editor in editors if editor for kind in editor.kinds)

    def _add_settings(self, **settings: Any) -> None:
        display = create_model(self.display.__name__, __base__=self.display, **settings)
        object.__setattr__(self, "display", display)
