"""The counts of many species, from one table: a column or a row for each, or a column of names."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ...caveats import MAX_CAVEATS
from ...language import _
from ...named_counts import MAX_NAME
from ...parameters import quoted
from ...refusal import InputError, OutOfTime
from .._account import accounted
from .._cells import headings
from .._cells.headings import is_total, words_of
from .._cells.numbers import is_figure, is_unsurveyed, is_word
from .._grids.sheet import Sheet, quotes, some
from .._interview import Interview
from .._tables.blocks import Column
from .counts import (
    choose_columns,
    parts_of,
    plain_columns,
    rows_of,
    scale_of,
    series_among,
    survey_of_counts,
    unit_counted,
)
from .doubts import check_rest_of_rows
from .effort import effort_of, per_effort, with_effort
from .entries import SUM, Entry, added_up
from .series import Survey, is_label, topic_of

_UNIT = re.compile(r"(?i) ?\((breeding )?(pairs|parejas|adults|adultos|females|hembras)\)$")


@dataclass
class _Species:
    """Where one species' counts stand."""

    column: Column
    lines: list[int]
    kinds: list[str] = field(default_factory=list)
    """What other cells say of its counts, such as their unit."""
    fault: str = ""


@accounted
def read_species(sheets: list[Sheet], interview: Interview) -> list[dict[str, Any]]:
    """Each one's `name`, `counts` and `unit`; and as `unread`, what could not be read of it."""
    survey = survey_of_counts(sheets, interview, fills_gaps=False)
    names = _names_by_line(survey)
    species = _one_a_name(survey, names) if names else _one_a_column(survey)
    columns = list(dict.fromkeys(each.column for each in species.values()))
    survey.use([(_("Count"), columns)])
    survey.check_subject([], ())
    for name, each in species.items():
        each.kinds += check_rest_of_rows([each.column], interview)
        if each.fault:
            survey.set_aside(f"{quoted(name)}: {each.fault}", each.lines, each.column)
        each.fault = each.fault or _without_stray_cells(survey, name, each)
    effort = effort_of(survey, columns)
    series = _series(survey, columns, effort, by_name=bool(names))
    scales = {column: scale_of([column], survey) for column in columns}
    kept = survey.all_finished(series, " " + _("per unit of effort") if effort else "", "keep")
    found, shown = [], _names_shown(species)
    for name, each in species.items():
        unit = "index" if effort else unit_counted([each.column], survey, each.kinds)
        found.append(
            {
                "name": shown[name][:MAX_NAME],
                "counts": rows_of(kept.get(name, []), scales[each.column]),
                "unread": each.fault[:500],
            }
            | ({"unit": unit} if unit else {})
        )
    return found


def _names_shown(species: Mapping[str, _Species]) -> dict[str, str]:
    """Without the unit or the Latin name beside each, unless two would then be the same."""

    def bare(name: str, column: Column) -> str:
        about = [(words_of(heading), str(cell)) for heading, cell in column.about.items()]
        named = (cell for words, cell in about if headings.SPECIES.search(words))
        worded = (cell for _words, cell in about if is_word(cell) and name.startswith(cell))
        return _UNIT.sub("", next(named, "") or next(worded, name)) or name

    shown = {name: bare(name, each.column) for name, each in species.items()}
    times = Counter(shown.values())
    return {name: own if times[own] == 1 else name for name, own in shown.items()}


def _words_beside(survey: Survey) -> list[Column]:
    known = {survey.time, *survey.measures}
    return [column for column in survey.block.columns if column not in known and is_label(column)]


def _names_by_line(survey: Survey) -> dict[int, str]:
    """Each line's species. Empty where they stand side by side."""
    labels, is_wide = _words_beside(survey), len(series_among(survey, plain_columns(survey))) > 1
    years = len(set(survey.years.values()))

    def tells_apart(column: Column) -> bool:
        if topic_of(column) in ("unit", "method") or headings.ASIDE.search(column.words):
            return False
        return len({(survey.years[n], name) for n, name in survey.labels(column).items()}) > years

    named = [column for column in labels if topic_of(column) == "species"]
    among = named + [c for c in labels if c not in named and not is_wide and tells_apart(c)]
    if not among:
        return {}
    likely = named[:1] or [column for column in among if topic_of(column) != "site"]
    text, items = _("Which column names the species?"), {column.name: column for column in among}
    column = survey.interview.pick("names", text, items, likely[0] if len(likely) == 1 else None)
    assert isinstance(column, Column)
    survey.use([(_("Species"), [column])])
    survey.settled.append(column)
    return survey.labels(column)


def _one_a_name(survey: Survey, names: dict[int, str]) -> dict[str, _Species]:
    totals = [line for line, name in names.items() if is_total(name)]
    survey.drop(set(totals), _("Left out as totals: rows of {years}."))
    survey.groups = {line: (names[line] or "-",) for line in survey.groups}
    units = dict[int, str]()
    for column in (each for each in _words_beside(survey) if each not in survey.settled):
        own = survey.labels(column)
        if topic_of(column) == "unit":
            units = own
            survey.use([(_("Unit"), [column])])
        kinds = Counter(name for name, _label in {(names[n], own[n]) for n in own})
        divided = [name for name, count in kinds.items() if count > 1]
        if divided and topic_of(column) == "method":  # Each of the others keeps its own.
            lines = {line for line in own if kinds[names[line]] > 1}
            survey.choose_among(lines, column, some(divided, 3))
        # A Latin name or a family is the same all through each species, and so divides none.
        if topic_of(column) in ("unit", "method") or not divided:
            survey.settled.append(column)
    survey.choose_lines(can_add=True)
    columns, _ends = choose_columns(survey, bounds=False)
    if len(columns) != 1:
        raise InputError(_("Each species needs one column of counts. Choose which to read."))
    species: dict[str, _Species] = {}
    for line, (name, *_sites) in survey.groups.items():
        species.setdefault(name, _Species(columns[0], [])).lines.append(line)
    for each in species.values():
        each.kinds = list(dict.fromkeys(filter(None, map(units.get, each.lines))))
        if each.kinds[1:]:
            wording = _("Its unit changes part-way ({units}), so its counts cannot be compared.")
            each.fault = wording.format(units=quotes(each.kinds, 3))
    return species


def _one_a_column(survey: Survey) -> dict[str, _Species]:
    plain = plain_columns(survey)
    columns = (
        series_among(survey, plain, are_named=True)
        or plain
        or choose_columns(survey, bounds=False)[0]
    )
    survey.settled += (wordy := list(_without_numbers(survey, columns)))
    survey.choose_lines(can_add=True)
    columns, lines = sorted([*columns, *wordy], key=lambda c: c.position), list(survey.groups)
    return {column.name: _Species(column, lines) for column in columns}


def _without_numbers(survey: Survey, counted: list[Column]) -> Iterator[Column]:
    """The species whose columns are empty or mostly words. Each must still get its row."""
    known, places = {survey.time, *survey.measures}, [column.position for column in counted]
    for column in (each for each in survey.block.columns if each not in known and counted[1:]):
        if not column.heading or topic_of(column) or headings.ASIDE.search(column.words):
            continue
        is_among = min(places) < column.position < max(places)
        if is_among or all(map(is_unsurveyed, column.tally)) or any(map(is_figure, column.tally)):
            yield column


def _without_stray_cells(survey: Survey, name: str, species: _Species) -> str:
    """Leaves out each cell that is no count, and says so in a sentence."""
    stray = dict[int, InputError]()
    for line in species.lines:
        try:
            survey.numbers(species.column, line)
        except OutOfTime:
            raise
        except InputError as error:
            stray[line] = error
    if not stray:
        return ""
    survey.set_aside(f"{quoted(name)}: {next(iter(stray.values()))}", stray, species.column)
    cells = (f"{quoted(species.column.cells[n])} ({int(survey.years[n])})" for n in stray)
    return _("Left out as no count: {cells}.", cells=some(cells, 2))


def _series(
    survey: Survey, columns: list[Column], effort: Mapping[int, float], *, by_name: bool
) -> dict[str, list[Entry]]:
    """By species. Its sites are added up in the years when all of them were counted."""
    parts = parts_of(survey, columns, None, bounds=False)
    if effort:
        parts = {group: with_effort(entries, effort, 1) for group, entries in parts.items()}
    sites = defaultdict[str, list[list[Entry]]](list)
    for group, entries in survey.each_series(parts).items():
        name = group[0] if by_name else group[-1] if columns[1:] else columns[0].name
        sites[name] += [entries] if entries else []
    series = {name: own[0] if len(own) == 1 else added_up(own, SUM) for name, own in sites.items()}
    for name, own in sites.items():
        lost = {e.year // 1 for site in own for e in site} - {e.year // 1 for e in series[name]}
        if lost and len(survey.interview.caveats) < MAX_CAVEATS:
            years = some(sorted(map(int, lost)), 6)
            survey.interview.caution("not-all", f"{years} ({quoted(name)})")
    return {name: list(map(per_effort, own)) for name, own in series.items()} if effort else series
