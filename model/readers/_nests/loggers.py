"""From loggers' files to one trace for each nest."""

import re
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...beach.parameters import ASSUMED_EGGS, HOTTEST
from ...beach.trace import DAY, MAX_DAYS, Times, Trace
from ...catalogue import Array
from ...language import _, listed, number
from ...parameters import quoted
from ...refusal import InputError, OutOfTime
from .._account import accounted, everything, skip_unreadable
from .._cells.dates import Stamp
from .._cells.headings import SAND, words_of
from .._cells.temperatures import likely_unit, reading_in, unit_in
from .._grids.sheet import Cell, Row, Sheet, folded, some
from .._interview import Interview, Part, Unsettled
from .clock import no_date, refuse_if_several, stamps_of, times_of
from .columns import find_layout
from .probes import Probe, check_loggers, nests_in

_USUAL_DAYS, _STUCK_DAYS = (40, 90), 5
_COLDEST, _HOTTEST, _SPIKE = 0, 70, 20
"""In °C. Outside the first two lie only error codes, such as −888.88 or 85."""
_PASSED = re.compile(r"p|pass(ed)?|ok|good|g|valid\w*|y|yes|si|buen[oa]|normal")
_FAILED = re.compile(r"f|fail\w*|bad|err\w*|invalid\w*|reject\w*|fall[oa]|mal[oa]")


@accounted
def read_loggers(sheets: list[Sheet], interview: Interview) -> list[Trace]:
    """A trace in °C for each nest. Of several files, one that is refused is named and left out."""
    traces, refused = list[Trace](), list[tuple[Sheet, str]]()
    for layout in filter(None, map(find_layout, sheets)):
        try:
            traces += [_trace(probe, interview) for probe in nests_in(layout, interview)]
        except InputError as error:
            if isinstance(error, Unsettled | OutOfTime) or not sheets[1:]:
                raise
            refused.append((layout.sheet, str(error)))
        check_loggers(len(traces))
    for sheet, why in refused:
        if not traces:
            raise InputError(f"{quoted(sheet.name)}: {why}")
        skip_unreadable(sheet, why, interview)
    if not traces:
        raise InputError(
            _(
                "No logger's readings were found. They need a row for each reading, with its date, "
                "its time and a temperature. Means by nest, month or zone go in the table "
                "“Nests, months or zones”, on the beach's page."
            )
        )
    interview.notes += _remarks(traces)
    return traces


def as_nests(traces: Sequence[Trace]) -> dict[str, Any]:
    """The beach's `nests` and their names. A logger whose mean no nest could have is refused."""
    for trace in traces:
        if not 0 <= trace.temperature <= HOTTEST:
            wording = _(
                "The middle third of {name} averages {mean} °C, which no nest does. Check its unit "
                "and its dates, or leave it out."
            )
            mean = number(trace.temperature, 3)
            raise InputError(wording.format(name=quoted(trace.name), mean=mean))
    return {
        "nests": [[trace.temperature, ASSUMED_EGGS] for trace in traces],
        "nest_names": [trace.name for trace in traces],
    }


def _remarks(traces: Sequence[Trace]) -> Iterator[str]:
    yield _(
        "Each logger is one nest of {eggs} eggs until you give the number, at its mean "
        "temperature in the middle third of its record.",
        eggs=ASSUMED_EGGS,
    )
    shortest, longest = _USUAL_DAYS
    if odd := [each for each in traces if not shortest <= each.end - each.start <= longest]:
        yield _(
            "A record should run from laying to hatching, but these last under {shortest} or over "
            "{longest} days: {names}.",
            shortest=shortest,
            longest=longest,
            names=listed([quoted(trace.name) for trace in odd]),
        )
    seen: dict[Hashable, Trace] = {}
    for trace in traces:
        yield from trace.cautions()
        if (twin := seen.setdefault(trace.record, trace)) is not trace:
            wording = _("{name} repeats the readings of {other}. Both count as nests.")
            yield wording.format(name=quoted(trace.name), other=quoted(twin.name))


def _trace(probe: Probe, interview: Interview) -> Trace:
    """Without the readings that are undated, flagged as failed or impossible."""
    sheet, column, name = probe.layout.sheet, probe.column, quoted(probe.name)
    marks, undated = _failed_marks(probe, interview), probe.layout.undated()
    rows, stamps, failed = list[Row](), list[Stamp](), list[int]()
    for row, stamp in zip(probe.rows, stamps_of(probe, interview), strict=True):
        cell = row.cells.get(column.index)
        if stamp and reading_in(cell) and row.cells.get(probe.flag) not in marks:
            rows.append(row)
            stamps.append(stamp)
        elif cell is None and stamp and len(row.cells) == 1:
            undated.append(row.number)
        elif cell is not None:  # An event, such as a coupler attached, has no temperature.
            _refuse_if_mistyped(probe, row, is_dated=stamp is not None)
            (failed if stamp else undated).append(row.number)
    if len(rows) < 3:
        raise InputError(_("{name} has fewer than three readings.", name=name))
    times, celsius = times_of(probe, rows, stamps, interview), _celsius(probe, rows, interview)
    # A clock that is set late leaps from the day on which it was made.
    start = max(np.flatnonzero(np.diff(times[: len(rows) // 3]) > MAX_DAYS * DAY) + 1, default=0)
    refuse_if_several(probe, rows[start:], times[start:])
    numbers = np.array([row.number for row in rows])
    is_wrong = _impossible(probe, rows, celsius, interview)
    kept = np.flatnonzero(~is_wrong[start:]) + start
    if undated := sorted([*undated, *numbers[:start].tolist()]):
        wording = _("In {name}, rows without a dated temperature were skipped: {rows}.")
        reason = wording.format(name=name, rows=some(undated, 5))
        interview.leave_out(everything(sheet, reason, undated))
    if failed := sorted([*failed, *numbers[is_wrong].tolist()]):
        reason = interview.caution("failed", name, number(len(failed), 9), some(failed, 3))
        interview.leave_out(Part(sheet, reason, failed, [column.index]))
    interview.take(sheet, _("Temperature"), numbers[kept].tolist(), [column.index])
    order = kept[np.argsort(times[kept], kind="stable")]
    _check_not_stuck(name, times[order], celsius[order], interview)
    if SAND.search(words_of(f"{probe.layout.title()} {probe.words}")):
        interview.caution("sand", name)
    trace = Trace.of(probe.name, times[order], celsius[order])
    return trace.model_copy(update={"source": probe.layout.fingerprint})


def _check_not_stuck(name: str, times: Times, celsius: Array, interview: Interview) -> None:
    """Of one whose readings change several times a day at other times."""
    ends = np.r_[0, np.flatnonzero(np.diff(celsius)) + 1, len(times) - 1]
    days = np.diff(times[ends]) / DAY
    if days.max() >= _STUCK_DAYS and np.median(days) < 0.5:
        held = number(celsius[ends[days.argmax()]], 4), number(round(days.max()))
        interview.caution("stuck", name, *held, grave=True)


def _failed_marks(probe: Probe, interview: Interview) -> set[Cell]:
    """Those of its quality flags whose readings go. The commonest passes, unless it says not."""
    layout, failed = probe.layout, set[Cell]()
    for mark, times in Counter(layout.cells.get(probe.flag, ())).most_common(9):
        guess = "skip" if _FAILED.fullmatch(folded(mark)) else None
        if guess or not (_PASSED.fullmatch(folded(mark)) or 2 * times > len(layout.rows)):
            wording = _("Some readings have {mark} under {heading}.")
            text = wording.format(mark=quoted(mark), heading=quoted(layout.heading(probe.flag)))
            failed |= set() if interview.uses("flag", text, guess, alike=mark) else {mark}
    return failed


def _celsius(probe: Probe, rows: list[Row], interview: Interview) -> Array:
    column = probe.column
    found = [reading_in(row.cells[column.index]) or (0, None) for row in rows]
    beside = (None if column.units is None else unit_in(r.cells.get(column.units)) for r in rows)
    units = [own or other or column.unit for (_v, own), other in zip(found, beside, strict=True)]
    stated = set(filter(None, units))
    usual = stated.pop() if len(stated) == 1 else None
    if usual is None and None in units:
        text = _("In what unit are the temperatures of {name}?", name=quoted(probe.name))
        usual = interview.ask_alike("unit", text, {"C": "°C", "F": "°F"}, likely_unit(probe.sample))
        interview.notes.append(_("Temperatures without a unit were read as °{unit}.", unit=usual))
    values = np.array([value for value, _unit in found])
    in_fahrenheit = [(unit or usual) == "F" for unit in units]
    if any(in_fahrenheit):
        interview.notes.append(_("Temperatures in °F were converted to °C."))
    return np.where(in_fahrenheit, (values - 32) / 1.8, values)


def _impossible(
    probe: Probe, rows: list[Row], celsius: Array, interview: Interview
) -> NDArray[np.bool_]:
    """The error codes and lone spikes. If most are too hot, the unit is more likely at fault."""
    wrong, typical = (celsius <= _COLDEST) | (celsius >= _HOTTEST), np.median(celsius)
    jumps, is_far = np.abs(np.diff(celsius)) > _SPIKE, np.abs(celsius - typical) > _SPIKE
    wrong[1:-1] |= jumps[:-1] & jumps[1:] & is_far[1:-1] & (typical > _COLDEST)
    if wrong.any() and typical < _HOTTEST and (~wrong[len(wrong) // 3 :]).any():
        wording = _("Some readings are impossible in a nest, such as {cell}.")
        text = wording.format(cell=quoted(rows[wrong.argmax()].cells[probe.column.index]))
        return wrong & (not interview.uses("impossible", text, "skip"))
    return np.zeros_like(wrong)


def _refuse_if_mistyped(probe: Probe, row: Row, *, is_dated: bool) -> None:
    """Totals, notes and a logger's words for an error are skipped, but not a slip of the finger."""
    cell, date = row.cells[probe.column.index], str(row.cells.get(probe.column.date))
    if is_dated and not reading_in(cell) and re.match(r"(?![Ee#]).*\d", str(cell)):
        wording = _("At {place}, {cell} is not a temperature.")
        raise probe.layout.sheet.fault(row, probe.column.index, wording)
    if not is_dated and reading_in(cell) and re.match(r"\d+[-/. ]\w+[-/. ]\d", date):
        raise no_date(probe, row)
