"""What a panel's button, a click on a chart, or an edited table would change.

Each gives a `reply` with `changes`, which are then made as a slider's would be.
"""

from contextlib import suppress
from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from components.page import AnyCase, Editor, in_the_cases_words
from components.screen.controls import refusing_as_on_screen
from components.screen.links import link_of
from components.screen.panels import find_panel
from components.screen.profiles import destinations
from components.screen.request import Click, Edit, Outputs, Press, checked, required
from components.site import Site, adopted, changed, coming_from, make_case, values_of
from model.catalogue import plain
from model.language import _
from model.parameters import Change
from model.scenario import Scenario, parse_scenario


def link_to(site: Site, document: Any) -> dict[str, str]:
    """The route and the query that open a scenario, given as in its file."""
    scenario = parse_scenario(document)
    link = link_of(site, site.case_of(scenario), _saved_beside(scenario))
    if tab := scenario.slide.get("tab"):
        link["query"] = "&".join(filter(None, (link["query"], urlencode({"tab": tab}))))
    return link


def _saved_beside(scenario: Scenario) -> Any:
    """The scenarios that it was compared with, at the values that they had when it was saved."""
    compare, former = scenario.slide.get("compare") or [], scenario.parameters.former_defaults()
    with suppress(TypeError, KeyError):  # Damage is reported when the link opens.
        return [entry | {"values": former | entry["values"]} for entry in compare]
    return compare


def _with_quick_run(case: AnyCase) -> AnyCase:
    return replace(case, shortcut=case.view.stages.quick)


def proposal(site: Site, case: AnyCase, change: Change) -> Outputs:
    """Check a change here, so that a refusal appears beside what caused it."""
    values = plain(change.values)
    if change.model:
        named = {"population": case.display.population} | values
        there = adopted(make_case(site.view(change.model), named))
        link = link_of(site, coming_from(there, case.origin.example_key))
        taker = change.model if there.view in destinations(site, case.view) else None
        reply: Outputs = {"link": link, "notes": change.notes, "taker": taker}
        if case.view.overview and not case.example_name:
            reply["member"] = {"model": change.model, "values": values_of(there)}
        return {"reply": reply}
    with refusing_as_on_screen(case):
        _with_quick_run(changed(case, values)).output  # noqa: B018 (a run may refuse, too)
    return {"reply": {"changes": values, "notes": change.notes}}


def editor_of(case: AnyCase, panel: str) -> Editor:
    return required(find_panel(case, panel).editor)


@in_the_cases_words
def press_button(site: Site, case: AnyCase, press: Press) -> Outputs:
    action = required(dict(enumerate(find_panel(case, press.panel).actions)).get(press.action))
    cell = required(press.cell) if action.on_cell else ()
    return proposal(site, case, action.apply(case, *cell))


@in_the_cases_words
def click_chart(site: Site, case: AnyCase, click: Click) -> Outputs:
    owner = find_panel(case, click.panel) if click.panel else case.view.inputs
    return proposal(site, case, required(owner.on_click)(_with_quick_run(case), *click.point))


@in_the_cases_words
def edit_table(site: Site, case: AnyCase, edit: Edit) -> Outputs:
    editor, rows = editor_of(case, edit.panel), edit.rows
    if rows is None:
        typed = [
            [edit.cells.get(f"{i},{j}", cell) for j, cell in enumerate(row)]
            for i, row in enumerate(plain(editor.show(case).rows))
        ]
        rows = checked(Edit, {"rows": typed}).rows or []
    if editor.open_ended:
        filled = [[cell not in (None, "") for cell in row] for row in rows]
        for number, row in enumerate(filled, 1):
            is_whole = all(has or i in editor.optional for i, has in enumerate(row))
            if any(row) and not (is_whole and sum(row) >= min(2, len(row))):
                wording = _(
                    "Row {row} is not finished. Fill it in or remove it, and the table is used."
                )
                return {"reply": {"notes": [wording.format(row=number)]}}
        rows = [row for row, cells in zip(rows, filled, strict=True) if any(cells)]
    return proposal(site, case, editor.apply(case, rows))
