"""Words, key figures and tables as HTML, for the page and the report alike."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import Any

from markupsafe import Markup

from components.blocks import Block, Gallery, KeyFigure, Note, Passage, Remarked, Sketch, Table
from components.screen.markup import button, joined, tag
from components.screen.sketches import render_sketch, render_with_scale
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
        case Gallery():
            return _render_gallery(block)
        case Passage():
            copy = button(_("Copy this text"), "copyPassage")
            return tag("div", tag("blockquote", block.text), copy, class_="passage")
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


def _render_cell(cell: str | Remarked | Sketch) -> Markup | str:
    if not isinstance(cell, Remarked):
        return cell if isinstance(cell, str) else render_sketch(cell)
    sign = tag("span", cell.sign, class_=f"sign {cell.tone}", aria_hidden="true")
    return joined(
        (
            sign if cell.sign else None,
            cell.text,
            " " + tag("mark", cell.mark) if cell.mark else None,
            " " + tag("small", cell.aside) if cell.aside else None,
            " " + tag("small", cell.below, class_="below") if cell.below else None,
        )
    )


def _render_gallery(gallery: Gallery) -> Markup:
    tiles = (
        tag("li", tag("h3", _render_cell(name)), render_with_scale(sketch), render_list(lines))
        for name, sketch, lines in gallery.tiles
    )
    return tag("ul", *tiles, class_="gallery") + tag("p", gallery.summary, class_="aside")


def render_table(table: Table, *, opening: bool = False) -> Markup:
    """If `opening`, each row's first cell is a button, which counts as a click at that row."""
    columns = enumerate(zip(*table.rows, strict=False))
    kinds = {i: "numeric" for i, column in columns if i > 0 and _is_numeric(column)}
    is_rich = any(not isinstance(cell, str) for row in table.rows[:1] for cell in row)

    def line(place: int, row: Sequence[str | Remarked | Sketch]) -> Markup:
        cells = list(map(_render_cell, row))
        if opening:
            cells[0] = tag(
                "button", cells[0], type="button", data_command="openRow", data_row=place
            )
        # On a phone such a row is folded, and each cell then shows its own heading.
        heads = table.headings if is_rich else [None] * len(cells)
        parts = enumerate(zip(cells, heads, strict=True))
        own = tag("tr", *(tag("td", c, class_=kinds.get(i), data_label=h) for i, (c, h) in parts))
        if not (remark := table.remarks.get(place)):
            return own
        return own + tag("tr", tag("td"), tag("td", remark, colspan=len(row) - 1), class_="remark")

    headings = (tag("th", text, class_=kinds.get(i)) for i, text in enumerate(table.headings))
    contents = tag(
        "table",
        tag("caption", table.title) if table.title else None,
        tag("thead", tag("tr", *headings)),
        tag("tbody", joined(line(place, row) for place, row in enumerate(table.rows))),
        class_="rich" if is_rich else None,
    )
    label = table.title or _("Table")
    return tag("div", contents, class_="scroller", tabindex=0, role="group", aria_label=label)


def _is_numeric(column: Sequence[object]) -> bool:
    return all(
        isinstance(cell, str) and len(cell) <= 20 and not re.search(r"[^\W\d]{4}", cell)
        for cell in column
    )
