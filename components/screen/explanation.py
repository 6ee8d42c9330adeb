"""The tab "How this works": equations, assumptions, sources and the papers' own figures."""

from collections.abc import Iterable, Mapping, Sequence

from dash import dcc
from markupsafe import Markup

from components.blocks import Block, Table
from components.page import AnyCase, Panel, Preset, Tab, View
from components.screen.markup import joined, tag
from components.screen.render import render_list
from components.screen.widgets import box
from components.site import make_case
from model.language import N_, _


def _explain(case: AnyCase) -> list[Block]:
    view = case.view
    blocks: list[Block] = [
        tag("p", _(view.explanation.summary), class_="lead"),
        tag("h3", _("Equations")),
    ]
    for words, tex in view.explanation.equations:
        formula = dcc.Markdown(f"$$\n{tex}\n$$", mathjax=True)
        frame = {"className": "scroller", "tabIndex": 0, "role": "group", "aria_label": _(words)}
        blocks += [tag("p", _(words), class_="equation"), box(formula, **frame)]
    printed = printed_figures((preset, make_case(view, preset.values)) for preset in view.presets)
    background = _lists({_("Assumptions"): view.explanation.assumptions}) + sources_and_errata(view)
    return [*blocks, background, *([printed] if printed.rows else [])]


PANEL = Panel("how", N_("How this works"), _explain, wide=True)
TAB = Tab(PANEL.name, PANEL.title, [PANEL])


def _lists(sections: Mapping[str, Sequence[str]]) -> Markup:
    return joined(
        tag("h3", title) + render_list(_(text) for text in texts)
        for title, texts in sections.items()
        if texts
    )


def sources_used(view: View, cases: Sequence[AnyCase]) -> Sequence[str]:
    """All of the page's, unless there are cases and it tells which they use."""
    if not (view.brief.sources and cases):
        return view.explanation.sources
    return list(dict.fromkeys(text for case in cases for text in view.brief.sources(case)))


def sources_and_errata(view: View, cases: Sequence[AnyCase] = ()) -> Markup:
    """Given cases, only the sources that they use, and no errata if they use none."""
    sources = sources_used(view, cases)
    errata = view.explanation.differences if sources else ()
    return _lists({_("Sources"): sources, _("Where we differ from the paper"): errata})


def printed_figures(presets: Iterable[tuple[Preset, AnyCase]]) -> Table:
    headings = [_("Preset"), _("Figure"), _("In the paper"), _("Here"), _("Why they differ")]
    rows = [
        [_(preset.label), _(item.quantity), item.printed(), item.ours(case), _(item.reason) or "–"]
        for preset, case in presets
        for item in preset.printed
    ]
    return Table(headings, rows, _("The paper's figures beside ours"))
