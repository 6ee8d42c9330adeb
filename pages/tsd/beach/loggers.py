"""Nests from loggers' files: the upload, each trace with its middle third, and trimming."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

import numpy as np

from components import blocks, colours
from components.blocks import Block, Cell, Chart, Grid, Note
from components.charts import axis, band, chart, line, points, span
from components.page import Button, Control, Editor, Panel
from model.beach.trace import Trace, rows_of
from model.language import N_, _, listed, number
from model.parameters import Change, quoted
from model.readers import READINGS, Interview, Sheet, as_nests, read_loggers
from model.refusal import InputError, out_of_step
from pages.tsd.beach.display import BeachCase

_CUT_START, _CUT_END = 1, 2


def _in_use(case: BeachCase) -> dict[int, Trace]:
    """By their index, the traces whose nests are still in the table, under those nests' names."""
    traces, names = case.display.traces, case.parameters.names
    return {
        index: traces[index].model_copy(update={"name": names[row] or traces[index].name})
        for index, row in rows_of(traces, case.parameters).items()
    }


def _take(case: BeachCase, sheets: list[Sheet], interview: Interview) -> Change:
    """They join her own nests, unless she says otherwise, and take the place of an example's."""
    traces, p = read_loggers(sheets, interview), case.parameters
    options = {"add": _("Add these loggers to them"), "replace": _("Replace them")}
    text = _("You have nests already. What should be done with them?")
    if p.is_example or interview.ask("earlier-nests", text, options, "add") == "replace":
        values = as_nests(traces) | {"traces": [t.as_json() for t in traces], "trace_shown": ""}
        return Change(values, (_("These loggers replace the nests that were in the table."),))
    interview.adds = True
    rows = {case.display.traces[i]: row for i, row in rows_of(case.display.traces, p).items()}
    # With other answers, a table gives its nests anew.
    sources = {trace.source for trace in traces if interview.has_answers}
    records = {trace.record for trace in traces}
    gone = {row for t, row in rows.items() if t.source in sources and t.record not in records}
    earlier = [trace for trace, row in rows.items() if row not in gone]
    known = {trace.record for trace in earlier}
    fresh = [trace for trace in traces if trace.record not in known]
    # A link or a scenario keeps a nest without its trace, which now comes back to it.
    have_nests = rows_of([*earlier, *fresh], p)
    new = as_nests([t for i, t in enumerate(fresh, len(earlier)) if i not in have_nests])
    values = {
        "nests": [nest for row, nest in enumerate(p.nests) if row not in gone] + new["nests"],
        "nest_names": [n for row, n in enumerate(p.names) if row not in gone] + new["nest_names"],
        "traces": [each.as_json() for each in (*earlier, *fresh)],
        "trace_shown": "",
    }
    wording = _("Nests added: {count}. Yours keep their names and eggs.")
    notes = [wording.format(count=len(new["nests"]))] if new["nests"] else []
    if gone:
        names = listed(quoted(p.names[row]) for row in sorted(gone))
        notes.append(_("No longer taken for nests, and removed: {names}.", names=names))
    if again := len(traces) - len(new["nests"]):
        notes.append(_("Loggers not added, as you had them already: {count}.", count=again))
    return Change(values, tuple(notes))


def _retrimmed(case: BeachCase, trimmed: Mapping[int, Trace]) -> Change:
    """With these traces in place of the old ones, and their nests at the new means."""
    traces, nests = list(case.display.traces), [list(nest) for nest in case.parameters.nests]
    rows, notes = rows_of(traces, case.parameters), []
    for index, trace in trimmed.items():
        if trace.kept != traces[index].kept:
            wording = _("{name} goes from {before} to {after} °C.")
            before, after = number(traces[index].temperature, 4), number(trace.temperature, 4)
            notes.append(wording.format(name=quoted(trace.name), before=before, after=after))
            traces[index], nests[rows[index]][0] = trace, trace.temperature
    return Change({"nests": nests, "traces": [each.as_json() for each in traces]}, tuple(notes))


def _grid(case: BeachCase) -> Grid:
    traces = list(_in_use(case).values())
    headings = [
        _("Logger"),
        _("Days cut from the start"),
        _("Days cut from the end"),
        _("First day kept"),
        _("Last day kept"),
        _("Middle third (°C)"),
        _("Suspect days"),
    ]
    rows: list[list[Cell]] = [
        [
            trace.name,
            trace.cut_start,
            trace.cut_end,
            str(trace.date(trace.kept_days[0])),
            str(trace.date(trace.kept_days[-1])),
            round(trace.temperature, 2),
            len(trace.suspect_days()),
        ]
        for trace in traces
    ]
    columns = range(len(headings))
    marked = frozenset((row, columns[-1]) for row, cells in enumerate(rows) if cells[-1])
    return Grid(headings, rows, frozenset(columns) - {_CUT_START, _CUT_END}, marked)


def _days(cell: Cell, trace: Trace) -> int:
    days = cell or 0
    if isinstance(days, str) or days != int(days) or not 0 <= days < len(trace.days):
        wording = _("For {name}, cut a whole number of days from 0 to {most}, not {found}.")
        most = len(trace.days) - 1
        raise InputError(wording.format(name=quoted(trace.name), most=most, found=quoted(cell)))
    return int(days)


def _trim_as_typed(case: BeachCase, rows: list[list[Cell]]) -> Change:
    traces = _in_use(case)
    names = [[trace.name] for trace in traces.values()]
    if [row[:1] for row in rows] != names or any(len(row) <= _CUT_END for row in rows):
        raise out_of_step()
    trimmed = {
        index: trace.trimmed(_days(row[_CUT_START], trace), _days(row[_CUT_END], trace))
        for (index, trace), row in zip(traces.items(), rows, strict=True)
    }
    return _retrimmed(case, trimmed)


def _has_suspect_ends(case: BeachCase) -> bool:
    traces = _in_use(case).values()
    return any(trace.suspect_ends() != (trace.cut_start, trace.cut_end) for trace in traces)


def _trim_suspect_ends(case: BeachCase) -> Change:
    traces = _in_use(case).items()
    return _retrimmed(case, {i: trace.trimmed(*trace.suspect_ends()) for i, trace in traces})


def _template() -> list[list[Cell]]:
    laid, hours = datetime(2025, 6, 3, 21), range(0, 55 * 24, 6)
    rows: list[list[Cell]] = [
        [f"{laid + timedelta(hours=hour):%Y-%m-%d %H:%M}", round(29 + hour / 500, 2)]
        for hour in hours
    ]
    return [[_("Date and time"), _("Temperature (°C)")], *rows]


def _chooser(case: BeachCase) -> list[Control]:
    choices = {str(index): trace.name for index, trace in _in_use(case).items()}
    if len(choices) < 2:
        return []
    return [Control("trace_shown", choices={"": _("All of them")} | choices, fallback="")]


def _daily(trace: Trace) -> np.ndarray:
    """Four rows: the middle of each day, in days from the first midnight; low; mean; high."""
    values = np.array([day or (np.nan,) * 3 for day in trace.days]).T
    return np.vstack([np.arange(len(trace.days)) + 0.5, values])


def _lines(trace: Trace, colour: str) -> list[blocks.Trace]:
    """Its daily means: dotted where cut, and thick in the middle third."""
    day, _low, mean, _high = _daily(trace)
    kept = slice(trace.kept_days.start, trace.kept_days.stop)
    start, end = np.array(trace.middle_third) - int(trace.start)
    middle = np.array([start, *day[(day > start) & (day < end)], end])
    beside: dict[str, Any] = {"showlegend": False, "legendgroup": trace.name}
    whole = _("{name}, untrimmed", name=trace.name)
    third = _("{name}, middle third", name=trace.name)
    return [
        *([line(day, mean, whole, colour, "dot", 1, **beside)] if trace.is_trimmed else []),
        line(day[kept], mean[kept], trace.name, colour, width=1.5, legendgroup=trace.name),
        line(middle, np.interp(middle, day, mean), third, colour, width=5, **beside),
    ]


def _chart(traces: Sequence[Trace]) -> Chart:
    drawn, marks, suspect = [], [], []
    for index, trace in enumerate(traces):
        drawn += _lines(trace, colours.SERIES[index % len(colours.SERIES)])
        suspect += [_daily(trace)[[0, 2], day] for day in trace.suspect_days()]
    if len(traces) > len(colours.SERIES):  # Once colours repeat, a legend would mislead.
        drawn = [each | {"showlegend": False} for each in drawn]
    summary = _("Each line is a logger's daily mean. Its thick part is the middle third.")
    if len(traces) == 1:
        (trace,) = traces
        day, low, _mean, high = _daily(trace)
        daily_range = band(day, low, high, _("Lowest to highest"), colours.SERIES[0], width=0)
        drawn = [*daily_range, *drawn]
        start, end = np.array(trace.middle_third) - int(trace.start)
        marks.append(span(start, end, _("Middle third"), colours.SERIES[1]))
        wording = _("{name} averages {mean} °C in its middle third. Its record starts on {date}.")
        mean = number(trace.temperature, 4)
        summary = wording.format(name=quoted(trace.name), mean=mean, date=trace.date(0))
    if suspect:
        day, level = np.transpose(suspect)
        drawn.append(points(day, level, _("Suspect days"), colours.EXTINCTION, "x"))
    x = axis(_("Days into the record"), showgrid=False)
    y = axis(_("Temperature (°C)"), rangemode="normal")
    return chart(_("Temperature in the nest, day by day"), summary, drawn, x, y, marks)


def _traces(case: BeachCase) -> list[Block]:
    traces = _in_use(case)
    shown = [trace for index, trace in traces.items() if str(index) == case.display.trace_shown]
    shown = shown or list(traces.values())
    found: list[Block] = [_chart(shown)] if shown else []
    found += [Note(caution) for trace in shown for caution in trace.cautions()]
    if loose := [quoted(t.name) for i, t in enumerate(case.display.traces) if i not in traces]:
        wording = _("Not shown, as the nest was removed or its temperature retyped: {names}.")
        found.append(wording.format(names=listed(loose)))
    return found


def _hint(case: BeachCase) -> list[Block]:
    if case.display.traces:
        return [_("Type the days to cut from either end, and that nest's temperature follows.")]
    return [
        _(
            "Your population and its file keep the loggers' readings. Links and scenarios keep "
            "only each nest's temperature: with those, upload the files again to trim the traces."
        )
    ]


PANELS = [
    Panel(
        "loggers",
        N_("Nests from temperature loggers"),
        _hint,
        intro=N_(
            "Upload a season's files at once, from HOBO, iButton or Tinytag loggers. Sex is set in "
            "the middle third of incubation, so cut any days before laying or after hatching."
        ),
        actions=[Button(N_("Trim the suspect ends"), _trim_suspect_ends, when=_has_suspect_ends)],
        editor=Editor(
            _grid,
            _trim_as_typed,
            several_files=True,
            template=_template,
            kinds=[READINGS],
            take=_take,
        ),
        wide=True,
    ),
    Panel(
        "traces",
        N_("What the loggers recorded"),
        _traces,
        controls=_chooser,
        when=lambda case: bool(case.display.traces),
        wide=True,
    ),
]
