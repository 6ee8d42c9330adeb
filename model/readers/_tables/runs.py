"""Where each table in a sheet starts and ends, and which row holds its headings."""

import re
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from ...refusal import check_time
from .._cells import headings
from .._cells.dates import calendar_year, is_dated
from .._cells.headings import names_time, words_of
from .._cells.numbers import is_figure, is_unsurveyed, readings
from .._grids.sheet import Cell, Row, Sheet, spelled


@dataclass
class Run:
    """Rows of numbers, and the text that leads up to them."""

    header: Row | None
    units: list[Row]
    text: list[Row]
    across: bool = False
    rows: list[Row] = field(default_factory=list)
    sequel: Row | None = None
    """The headings of a table below it that has some of the same columns."""


def runs_in(sheet: Sheet) -> list[Run]:
    return _joined(runs) if (runs := list(_runs(sheet)))[1:] else runs


def names_years(row: Row) -> bool:
    cells = row.cells.values()
    if (
        len(cells) < 2
        or any(map(is_dated, cells))
        or not any(names_time(words_of(str(c))) for c in cells)
    ):
        return False
    # Sites may be numbered, but "Mean per year, 212" is no row of headings.
    return not any(map(readings, cells)) or any(
        headings.YEAR.fullmatch(words_of(spelled(cell))) for cell in cells
    )


def is_data(row: Row) -> bool:
    cells = row.cells.values()
    if len(cells) == 1:
        return False
    return any(is_figure(cell) or is_dated(cell) for cell in cells) and not names_years(row)


def years_across(row: Row) -> dict[int, Cell]:
    """The years that head the columns, if this could be such a row."""
    years = {column: cell for column, cell in row.cells.items() if calendar_year(cell, loose=True)}
    if not years or any(readings(c) for at, c in row.cells.items() if at not in years):
        return {}
    if 2 * len(years) < len(row.cells) and names_years(row):  # "Year, Site 1, … Site 2000".
        return {}
    if len(years) == 1:  # This year's counts, under "Species, 2027".
        first = words_of(spelled(next(iter(row.cells.values()))))
        return years if headings.SPECIES.fullmatch(first) and row.number == 1 else {}
    steps = [b - a for a, b in pairwise(calendar_year(c, loose=True) or 0 for c in years.values())]
    ordered = min(steps) >= 0 or max(steps) <= 0 or len(years) > 4
    distinct = len(set(years.values())) > 1
    return years if ordered and distinct and max(map(abs, steps)) <= 60 else {}


def _starts_across(row: Row, below: Row | None, above: Row | None) -> bool:
    """Counts of about two thousand look like years, so the rows around have a say."""
    if below is None or not (years := years_across(row)):
        return False
    first = next(iter(years))
    label = [words_of(spelled(cell)) for column, cell in row.cells.items() if column < first]
    if any(headings.YEAR.fullmatch(words) for words in label):
        return True
    if above and len(above.cells) > 1 and names_years(above):
        return False
    return len(years) > 3 or bool(label) or not is_dated(below.cells.get(first))


def _runs(sheet: Sheet) -> Iterator[Run]:
    run: Run | None = None
    text: list[Row] = []
    for row, below in zip(sheet.rows, [*sheet.rows[1:], None], strict=True):
        check_time()
        under_way = run is not None and bool(run.across or any(map(is_dated, _last(run))))
        if run and under_way and not text:
            # Within a table, only the same kind of heading starts another.
            same = run.across and run.header and years_across(row) == years_across(run.header)
            starts = bool(same) or (
                len(run.rows) < 2
                and not run.header
                and len(years_across(row)) > 2
                and _starts_across(row, below, None)
            )
        else:
            above = next((each for each in text[:-20:-1] if len(each.cells) > 1), None)
            starts = _starts_across(row, below, above or (run.header if run else None))
        if starts:
            yield from [run] if run else []
            run, text = Run(row, [], text, across=True), []
        elif is_data(row) or (run and not text and _continues(run, row)):
            if run is None or text:
                yield from [run] if run else []
                run, text = _headed(text, row, run if under_way else None), []
            run.rows.append(row)
        else:
            text.append(row)
    yield from [run] if run else []


def _last(run: Run) -> Iterable[Cell]:
    return (cell for row in (*run.rows[:-4:-1], *run.rows[:1]) for cell in row.cells.values())


def _continues(run: Run, row: Row) -> bool:
    """A year without a count, a count without a year, or a site that was never counted."""
    if run.across:
        alone = len(row.cells) == 1 and any(map(readings, row.cells.values()))
        # A row of words under the years, such as each one's method, belongs to the table too.
        follows = len(row.cells) > 2 and bool(run.rows) and row.number == run.rows[-1].number + 1
        return (
            alone
            or (follows and not names_years(row))
            or any(map(is_unsurveyed, row.cells.values()))
        )
    if len(row.cells) > 1 or run.header is None:
        return False
    ((column, cell),) = row.cells.items()
    return is_dated(cell) or bool(readings(cell) and column > min(run.rows[-1].cells))


def _headed(text: list[Row], first: Row, before: Run | None) -> Run:
    """Of the rows of text above some numbers, which holds the headings."""
    near = [row for row in text[-6:] if len(row.cells) > 1]
    if len(first.cells) == 2 and 0 in first.cells and not near and text and 0 not in text[-1].cells:
        near = text[-1:]
    dated = {column for column, cell in first.cells.items() if is_dated(cell)}

    def merit(row: Row) -> tuple[bool, bool, int]:
        above = (words_of(spelled(row.cells.get(column))) for column in dated)
        covered = len(row.cells.keys() & first.cells.keys())
        return any(map(names_time, above)), names_years(row), covered

    header = max(near[::-1], key=merit, default=None)
    if header and near[1:] and header is near[-1] and merit(near[-2]) == merit(header):
        # Units sit right below their headings, while a title tends to stand apart.
        adjacent = near[-2].number == header.number - 1 and names_years(near[-2])
        header = near[-2] if adjacent or is_units(header) else header
    apart = bool(before and before.rows and text[0].number > before.rows[-1].number + 1)
    if before and not (header and (names_years(header) or (apart and merit(header)[2] > 1))):
        return Run(before.header, before.units, text, before.across)
    units = [row for row in text if header and row.number > header.number and max(row.cells) > 0]
    return Run(header, units[:2], [row for row in text if row is not header])


def is_units(row: Row) -> bool:
    return all(re.fullmatch(r"[(\[].*[)\]]", spelled(cell)) for cell in row.cells.values())


def _records(run: Run) -> set[tuple[Cell, Hashable]]:
    """The year of each row, with its site and species where columns name those."""
    heads = {at: words_of(spelled(c)) for at, c in run.header.cells.items()} if run.header else {}
    naming = [
        at for at, w in heads.items() if headings.SITE.search(w) or headings.SPECIES.search(w)
    ]
    dated = ((next(filter(is_dated, row.cells.values()), ""), row.cells) for row in run.rows)
    return {(year, tuple(map(cells.get, naming))) for year, cells in dated if year}


def _joined(runs: Iterable[Run]) -> list[Run]:
    """A note or a repeated header does not end a table, unless its records then start again."""
    joined: list[Run] = []
    seen, years, names = set[tuple[Cell, Hashable]](), set[Cell](), set[Hashable]()
    for run in runs:
        records, last = _records(run), joined[-1] if joined else None
        own_years, own_names = {year for year, _n in records}, {name for _y, name in records}
        goes_on = False
        if last and last.header and run.header and last.header.cells == run.header.cells:
            titled = run.header is not last.header and len(run.text) > len(run.units)
            unbroken = not run.text and run.header.number == last.rows[-1].number + 1
            is_new = years.isdisjoint(own_years) or (names & own_names and not seen & records)
            goes_on = not titled and bool(is_new or (unbroken and len(years) < len(last.rows)))
            goes_on = run.header is last.header if run.across else goes_on
        if last and goes_on:
            last.rows += run.rows
            last.text += run.text
        else:
            joined.append(run)
            seen, years, names = set(), set(), set()
        seen |= records
        years |= own_years
        names |= own_names
    return joined
