"""Rows that add up those above them, whatever they are called, and totals that do not."""

from collections.abc import Sequence

import numpy as np

from ...language import _, number
from ...parameters import quoted
from ...refusal import check_time
from .._cells.headings import labels_a_sum
from .._cells.numbers import size_of
from .._grids.sheet import some, spelled
from .._interview import Interview
from .blocks import Block, Column

_LONGEST_SUM = 2000


def lines_but_sums(table: Block, columns: Sequence[Column], interview: Interview) -> list[int]:
    """Asks about any row whose numbers in these `columns` all add up a run of rows above it."""
    records, doubtful = set(table.lines), dict[int, str]()
    running = [np.zeros(len(columns))]
    for row in table.sheet.rows:
        check_time()
        label, cells = next(iter(row.cells.values())), [row.cells.get(c.position) for c in columns]
        if row.number not in records and not labels_a_sum(label):
            continue
        own, given = np.array(list(map(size_of, cells))), [cell is not None for cell in cells]
        sums = running[-1] - np.reshape(running[:-2][-_LONGEST_SUM:], (-1, len(columns)))
        is_sum = own.any() and np.isclose(sums, own)[:, given].all(axis=1).any()
        if row.number in records and is_sum:
            doubtful[row.number] = f"{row.number} {quoted(spelled(label))}"
        elif row.number in records and own.any():
            running.append(running[-1] + own)
        elif own.any() and not is_sum and row.number > table.lines[-1]:
            for i in np.flatnonzero(~np.isclose(own, running[-1]) & given)[:1]:
                said = quoted(columns[i].name), number(own[i], 9), number(running[-1][i], 9)
                interview.caution("total", *said, grave=True)
    rows = some(doubtful.values(), 4)
    text = _("Equal to the sum of rows above, and so perhaps a total: row {rows}.", rows=rows)
    if not doubtful or interview.uses("sums", text):
        return table.lines
    reason = _("Left out as the sum of other rows: row {rows}.", rows=rows)
    return table.lines_but(interview, reason, doubtful)
