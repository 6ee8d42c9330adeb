"""The table of surveys: typing in it, and reading a file into it."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Any

from components.blocks import Cell, Grid
from components.own_population import check_not_to_come
from components.page import AnyCase, Editor, Panel
from components.surveys._surveys import Surveys, covering, rounded
from model.field_data import Survey, from_first_survey
from model.language import N_, _
from model.parameters import Change
from model.readers import (
    YEAR,
    Interview,
    Sheet,
    amount,
    check_ratio,
    decimal_mark,
    read_surveys,
    surveys_read,
    typed_records,
)
from model.refusal import out_of_step

_MOST_ADDED = 3
"""More later counts than this are taken for another population than an example."""


def table_panel(surveys: Surveys) -> Panel:
    editor = Editor(
        partial(_show, surveys),
        partial(_edit, surveys),
        template=partial(_template, surveys),
        open_ended=True,
        kinds=surveys.kinds,
        take=partial(_take, surveys),
        optional=frozenset(range(1, len(Survey.model_fields))),
    )
    return Panel(
        "observations", N_("What was counted"), intro=surveys.intro, editor=editor, wide=True
    )


def _columns(surveys: Surveys, case: AnyCase) -> list[str]:
    given = {name for survey in surveys.of(case) for name in survey.as_json()}
    others = [name for name in Survey.model_fields if name in given - {YEAR, *surveys.columns}]
    return [YEAR, *surveys.columns, *others]


def _show(surveys: Surveys, case: AnyCase) -> Grid:
    columns = _columns(surveys, case)
    rows = [[survey.value_at(name) for name in columns] for survey in surveys.of(case)]
    return Grid([_(Survey.declaration(name).label) for name in columns], rows)


def _template(surveys: Surveys) -> list[Sequence[Cell]]:
    years, counts = (2012.0, 2016.0, 2020.0, 2024.0), (640.0, 590.0, 575.0, 520.0)
    heading = _(Survey.declaration(surveys.columns[0]).label)
    return [[_("Year"), heading], *zip(years, counts, strict=True)]


def _edit(surveys: Surveys, case: AnyCase, rows: list[list[Cell]]) -> Change:
    names = _columns(surveys, case)[1:]
    if any(len(row) != len(names) + 1 for row in rows):
        raise out_of_step()
    mark, place = decimal_mark(c for row in rows for c in row[1:]), _("row {row}, column {column}")
    typed, known = [], {each.year for each in surveys.of(case)}
    for i, (year, *_rest) in enumerate(typed_records([row[:1] for row in rows], (YEAR,)).rows, 1):
        cells = enumerate(zip(names, rows[i - 1][1:], strict=True), 2)
        given = {
            name: amount(cell, mark, place.format(row=i, column=j))
            for j, (name, cell) in cells
            if cell not in (None, "")
        }
        check_ratio(given.get("sex_ratio", 0), i)
        if ("low" in given) != ("high" in given):  # The other is still to be typed.
            given["low"] = given["high"] = given.get("low", given.get("high", 0))
        check_not_to_come(year, i, known, "surveys")
        typed.append({YEAR: year, **given})
    return _entered(surveys, case, typed, is_edit=True)


def _take(surveys: Surveys, case: AnyCase, sheets: list[Sheet], interview: Interview) -> Change:
    rows = read_surveys(sheets, interview, surveys.kinds[0], surveys.model.usually)
    known = [each.as_json() for each in surveys.of(case)]
    if known and min(row[YEAR] for row in rows) > max(row[YEAR] for row in known):
        interview.adds = _are_later_surveys(case, len(rows), interview)
    change = _entered(surveys, case, known * interview.adds + rows, is_edit=interview.adds)
    return Change(change.values, (surveys_read(len(rows)), *change.notes))


def _are_later_surveys(case: AnyCase, count: int, interview: Interview) -> bool:
    """Whether they join those in the table. A single one does, unless she says otherwise."""
    options = {"add": _("Add them to those in the table"), "replace": _("Replace those")}
    guess = "add" if count == 1 else None
    if example := case.example_name:
        options["add"] = _("Newer counts of “{example}”", example=example)
        options["replace"] = _("Counts of my own population")
        guess = "replace" if count > _MOST_ADDED else guess
    text = _("These are later than the counts in the table. What are they?")
    return interview.ask("later-surveys", text, options, guess) == "add"


def _entered(surveys: Surveys, case: AnyCase, rows: list[Any], *, is_edit: bool) -> Change:
    """An example stays one while its own rows do. Hers start at the first, if they did."""
    p, known, model = case.parameters.exact(), surveys.of(case), surveys.model
    values: dict[str, Any] = {"surveys": rows, "start_from": "given"}
    new = p.changed(values)
    is_example = case.origin.example and known and all(_has(new.surveys, each) for each in known)
    if is_example:
        if max(each.year for each in new.surveys) > p.start_year + p.years:
            values |= covering(new, p.start_year)
        return Change(values | {"origin": case.origin.key})
    values["observations"] = []
    if not model.data(new.surveys):
        return Change(values)
    if is_edit and p.surveys and not case.origin.example and not _starts_at_its_first(surveys, p):
        return Change(values)
    start = rounded(from_first_survey(model, new.model_copy(update={"start_from": "first_survey"})))
    if start.items() <= p.as_json().items() and not case.origin.example:
        return Change(values)
    values |= start | covering(new, start["start_year"])
    begun = surveys.begin(case, p.changed(values))
    note = _(
        "The model now starts at your first survey, in {year}.",
        year=math.floor(start["start_year"]),
    )
    return Change(values | dict(begun.values), (note, *begun.notes))


def _has(surveys: Sequence[Survey], wanted: Survey) -> bool:
    return any(wanted.as_json().items() <= each.as_json().items() for each in surveys)


def _starts_at_its_first(surveys: Surveys, p: Any) -> bool:
    start = from_first_survey(surveys.model, p)
    numbers = ((p.value_at(name), v) for name, v in start.items() if not isinstance(v, str))
    return all(math.isclose(own, value, rel_tol=1e-5) for own, value in numbers)
