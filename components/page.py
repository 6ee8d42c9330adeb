"""A page is data: a model, presets, controls, and functions from a `Case` to what is shown.

Texts declared at import are marked with `N_`, and translated when shown. Texts that a function
returns are translated by it with `_`; so a `Control` with words of its own comes from a function.

Pages import the case and the `parts` from here, and the `View` with its own parts from `view`.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from components.case import AnyCase, Case, D, P, R, in_the_cases_words
from components.parts import (
    Button,
    Control,
    Controls,
    Editor,
    Explanation,
    Group,
    Panel,
    Preset,
    Printed,
    Tab,
    Upload,
)
from components.view import Run, Titled, View
from model.language import N_

YOUR_POPULATION, THREATS = N_("Your population"), N_("Threats")
"""The groups of the menu."""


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
    group: str = THREATS
    """Its heading in the menu."""
