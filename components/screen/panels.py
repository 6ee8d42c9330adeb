"""The panels under the main chart: which apply to a case, and what each shows."""

import hashlib
import json
from dataclasses import replace
from typing import Any

from components.blocks import Grid
from components.page import AnyCase, Panel, Tab, View, in_the_cases_words
from components.screen import explanation, how_sure
from components.screen.frames import as_children
from components.screen.request import Outputs, PanelRequest
from model.language import _
from model.parameters import quoted
from model.refusal import InputError


def tabs(view: View) -> list[Tab]:
    """The view's own, and those that every page has. It may add panels to "How sure?"."""
    sure = how_sure.TAB
    added = [panel for tab in view.tabs if tab.name == sure.name for panel in tab.panels]
    own = [tab for tab in view.tabs if tab.name != sure.name]
    if not (view.model.parameters.heeds_ranges or added):
        return [*own, explanation.TAB]
    return [*own, replace(sure, panels=[*sure.panels, *added]), explanation.TAB]


def panels(view: View) -> list[Panel]:
    return [*view.beside, *(panel for tab in tabs(view) for panel in tab.panels)]


def applies(panel: Panel, case: AnyCase) -> bool:
    return panel.when is None or panel.when(case)


def find_panel(case: AnyCase, name: str) -> Panel:
    for panel in panels(case.view):
        if panel.name == name and applies(panel, case):
            return panel
    raise InputError(_("This page has nothing called {name} at the moment.", name=quoted(name)))


def hidden_parts(case: AnyCase) -> list[str]:
    """The panels, and the actions as `panel/index`, that do not apply to this case."""
    hidden = []
    for panel in panels(case.view):
        if not applies(panel, case):
            hidden.append(panel.name)
            continue
        actions = enumerate(panel.actions)
        hidden += [f"{panel.name}/{i}" for i, act in actions if act.when and not act.when(case)]
    return hidden


@in_the_cases_words
def draw_panel(case: AnyCase, request: PanelRequest) -> Outputs:
    """Its `body`, and in the `reply` its editable table, unless the browser has that already."""
    panel = find_panel(case, request.panel)
    blocks = panel.build(case) if panel.build else ()
    outputs: Outputs = {
        "body": as_children(blocks, panel.name, request.viewport),
        "reply": {"lasting": panel is explanation.PANEL},
    }
    if panel.editor:
        table = _table(panel.editor.show(case), panel.name, open_ended=panel.editor.open_ended)
        digest = hashlib.sha256(repr(table).encode()).hexdigest()[:12]
        outputs["reply"] |= {"grid": digest, "table": table if digest != request.grid else None}
    return outputs


def _table(grid: Grid, panel: str, *, open_ended: bool) -> dict[str, Any]:
    """As `assets/scripts/editors.js` draws it. The functions that the columns name are there."""
    setter = {"valueSetter": {"function": f"setCell(params, {json.dumps(panel)})"}}
    return {
        "rows": [*map(list, grid.rows), *[[None] * len(grid.headings)] * open_ended],
        "marked": sorted(grid.marked),
        "columns": [_column(grid, i, open_ended) | setter for i in range(len(grid.headings))],
        "openEnded": open_ended,
    }


def _room_for(heading: str) -> int:
    """In pixels, so that no word of it is broken."""
    return min(200, 20 + 9 * max(map(len, heading.split()), default=0))


def _column(grid: Grid, index: int, open_ended: bool) -> dict[str, Any]:
    first = grid.rows[0][index] if grid.rows else None
    names = (index == 0 and isinstance(first, str)) or index in {*grid.texts, *grid.menus}
    is_pinned = names and index == 0 and len(grid.headings) > 8 and index not in grid.menus
    column: dict[str, Any] = {
        "colId": str(index),
        "field": f"c{index}",
        "headerName": grid.headings[index],
        "editable": index not in grid.locked,
        "flex": 1.7 if names else 1,
        "minWidth": 130 if names else max(84, _room_for(grid.headings[index])),
        "pinned": "left" if is_pinned else None,
        "cellClassRules": {"marked": f"params.data.marked.includes({index})"},
    }
    if index in grid.menus:
        menu = {"values": list(grid.menus[index])}
        width = min(210, 40 + 7 * max(12, *map(len, grid.menus[index])))
        column |= {"cellEditor": "agSelectCellEditor", "cellEditorParams": menu, "minWidth": width}
    elif isinstance(first, bool):
        column |= {"cellRenderer": "agCheckboxCellRenderer", "cellEditor": "agCheckboxCellEditor"}
    elif not names:
        column["valueFormatter"] = {"function": "spellCell(params.value)"}
        column["valueParser"] = {"function": f"parseCell(params, {json.dumps(open_ended)})"}
    return column
