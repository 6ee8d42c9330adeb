"""The numbers as CSV and as a workbook. No text of a user's ever becomes a formula."""

import csv
import io
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from components.answer import answer
from components.page import AnyCase
from components.screen.explanation import sources_used
from components.screen.options import Named
from components.uncertainty import uncertainty_of
from model import __version__
from model.catalogue import Array, plain
from model.inventory import entries, flattened, is_replaced
from model.language import _, number, separators
from model.refusal import InputError, check_time

Row = Sequence[Any]
MAX_CELLS = 600_000


def write_csv(rows: Iterable[Row]) -> bytes:
    """As the reader's Excel expects it: marked as UTF-8, with semicolons beside decimal commas."""
    decimal = separators()[0]

    def spelled(cell: Any) -> Any:
        if isinstance(cell, float):
            return repr(float(cell)).removesuffix(".0").replace(".", decimal)
        if isinstance(cell, str) and cell.lstrip().startswith(tuple("=+-@")):
            return "'" + cell
        return cell

    text = io.StringIO()
    writer = csv.writer(text, delimiter=";" if decimal == "," else ",")
    writer.writerows(map(spelled, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def series_rows(scenarios: Sequence[Named]) -> Iterator[Row]:
    """A row for each time. Compared scenarios follow one another, named in a first column."""
    names = list(dict.fromkeys(name for _name, case in scenarios for name in case.series))
    if len(names) * sum(len(case.series["time"]) for _name, case in scenarios) > MAX_CELLS:
        wording = _(
            "These series hold more than {limit} numbers, the limit for a download. Use fewer "
            "years, or run the scenario file on the command line."
        )
        raise InputError(wording.format(limit=number(MAX_CELLS)))
    several = len(scenarios) > 1
    yield [_("Scenario")] * several + names
    for scenario, case in scenarios:
        blank = [None] * len(case.series["time"])
        series = {**case.series, "time": _as_on_the_page(case)}
        for row in zip(*(plain(series.get(name, blank)) for name in names), strict=True):
            check_time()
            yield [scenario] * several + list(row)


def _as_on_the_page(case: AnyCase) -> Array:
    """The times, in calendar years where the page shows those."""
    time = case.series["time"]
    return time + case.view.uncertainty.first_year(case) if len(time) and not time[0] else time


def _parameter_rows(case: AnyCase) -> Iterator[Row]:
    for entry in entries(case.parameters):
        if is_replaced(case.parameters, entry.path):
            continue
        if entry.headings:
            yield [entry.label, entry.path, entry.unit, *entry.headings]
        for place, cells in flattened(plain(entry.value)):
            yield [entry.label, entry.path + place, entry.unit, *cells]


def _result_rows(case: AnyCase) -> Iterator[Row]:
    answered = answer(case)
    verdict, key_figures = answered.verdict, answered.key_figures
    yield [_("Verdict"), verdict.text]
    yield from ([_("Assumed"), assumption] for assumption in verdict.assumed)
    yield from ([figure.label, figure.value, figure.note, figure.range] for figure in key_figures)
    yield from ([_("Warning"), warning] for warning in case.output.warnings)
    results = plain(case.results)
    if case.parameters.ranges:
        results["uncertainty"] = plain(uncertainty_of(case))
    yield from ([place[1:], *cells] for place, cells in flattened(results))


def _table_rows(scenarios: Sequence[Named], title: str) -> Iterator[Row]:
    is_named = len(scenarios) > 1 or not scenarios[0][1].view.overview
    tables = ((name, case.view.brief.tables[title](case)) for name, case in scenarios)
    for place, (name, (headings, *rows)) in enumerate(each for each in tables if each[1]):
        yield from [] if place else [[*[_("Scenario")] * is_named, *headings]]
        yield from ([*[name] * is_named, *row] for row in rows)


def write_workbook(scenarios: Sequence[Named]) -> bytes:
    import xlsxwriter  # Slow to import, and seldom needed.

    sources = sources_used(scenarios[0][1].view, [case for _name, case in scenarios])
    titles = scenarios[0][1].view.brief.tables
    tables = {_(title): rows for title in titles if (rows := list(_table_rows(scenarios, title)))}
    sheets: dict[str, Iterable[Row]] = {
        _("Series"): series_rows(scenarios),
        _("Results"): [
            [_("Scenario"), _("Result"), _("Value")],
            *([name, *row] for name, case in scenarios for row in _result_rows(case)),
        ],
        _("Parameters"): [
            [_("Scenario"), _("Parameter"), _("Name in files"), _("Unit"), _("Value")],
            *([name, *row] for name, case in scenarios for row in _parameter_rows(case)),
        ],
        **tables,
        _("About"): [
            ["Refugia", __version__],
            [_("Population"), scenarios[0][1].population],
            [_("Model"), scenarios[0][1].view.model.name],
            *([_("Source"), _(source)] for source in sources),
        ],
    }
    if scenarios[0][1].view.overview:  # Its table is the answer, and so the workbook opens on it.
        sheets = {**tables, **sheets}
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        for title, content in sheets.items():
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, 0, 16)
            sheet.set_column(1, 200, 26 if title != _("Series") else 16)
            for i, row in enumerate(content):
                check_time()
                for j, cell in enumerate(row):
                    _write_cell(sheet, i, j, cell, bold if i == 0 else None)
    return data.getvalue()


def _write_cell(sheet: Any, row: int, column: int, cell: Any, style: Any) -> None:
    """By type, because the library's own `write` takes `=…` and `{=…}` for formulas."""
    if isinstance(cell, bool):
        sheet.write_boolean(row, column, cell)
    elif isinstance(cell, int | float) and math.isfinite(cell):
        sheet.write_number(row, column, cell)
    elif isinstance(cell, str) and cell.startswith("<r>"):
        # The library would pass this through as the XML of rich text; in pieces it escapes it.
        sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:])
    elif cell is not None:
        sheet.write_string(row, column, cell, style)
