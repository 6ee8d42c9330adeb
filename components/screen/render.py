"""Words, key figures and tables as HTML, for the page and the report alike."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from markupsafe import Markup

from components.blocks import Block, KeyFigure, Note, Table
from components.screen.markup import joined, tag
from components.verdict import Verdict
from model.language import _


def rendered(blocks: Iterable[Block]) -> Iterator[Any]:
    """Each block as `Markup`, with neighbouring key figures in one list.

    Charts and Dash components come through as they are, for the page or the report to place.
    """
    for are_figures, run in groupby(blocks, lambda block: isinstance(block, KeyFigure)):
        if are_figures:
            yield render_key_figures([block for block in run if isinstance(block, KeyFigure)])
        else:
            yield from map(_render_block, run)


def _render_block(block: Block) -> Any:
    match block:
        case Markup():
            return block
        case str():
            return tag("p", block)
        case Note():
            return tag("p", block.text, class_="note")
        case Table():
            return render_table(block)
    return block


def render_verdict(verdict: Verdict, id: str | None = None, *, folded: bool = True) -> Markup:
    """The headline and its points; then what was assumed, of which only the hinge shows."""
    # With the spaces, the element's plain text is the verdict's own.
    items = (" " + tag("li", point) for point in verdict.points)
    points = tag("ul", *items) if verdict.points else None
    headline = tag("p", verdict.headline, class_="headline")
    words = tag("div", headline, points, class_=f"verdict {verdict.tone}", id=id)
    hinge = verdict.hinges_on
    others = [text for text in verdict.assumed if text != hinge]
    style = "assumed borrowed" if verdict.borrowed else "assumed"
    if not (folded and others):
        return words + tag("p", " ".join(verdict.assumed), class_=style)
    more = _("More assumptions ({count})") if hinge else _("What was assumed ({count})")
    summary = tag("summary", hinge and hinge + " ", tag("span", more.format(count=len(others))))
    return words + tag("details", summary, render_list(others), class_=style)


def render_key_figures(figures: Sequence[KeyFigure], id: str | None = None) -> Markup:
    entries = (
        tag(
            "div",
            tag("dt", each.label),
            tag("dd", each.value),
            tag("dd", each.note, class_="aside"),
            tag("dd", each.range, class_="aside") if each.range else None,
        )
        for each in figures
    )
    return tag("dl", *entries, class_="key-figures", id=id)


def render_list(items: Iterable[str]) -> Markup:
    return tag("ul", *(tag("li", item) for item in items))


def render_table(table: Table) -> Markup:
    columns = enumerate(zip(*table.rows, strict=False))
    kinds = {i: "numeric" for i, column in columns if i > 0 and _is_numeric(column)}

    def line(cells: Sequence[str], element: str) -> Markup:
        return tag("tr", *(tag(element, cell, class_=kinds.get(i)) for i, cell in enumerate(cells)))

    contents = tag(
        "table",
        tag("caption", table.title) if table.title else None,
        tag("thead", line(table.headings, "th")),
        tag("tbody", joined(line(row, "td") for row in table.rows)),
    )
    label = table.title or _("Table")
    return tag("div", contents, class_="scroller", tabindex=0, role="group", aria_label=label)


def _is_numeric(column: Sequence[str]) -> bool:
    return not any(len(cell) > 20 or re.search(r"[^\W\d]{4}", cell) for cell in column)
