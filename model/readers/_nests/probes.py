"""Which of the things that a logger measured are nests: only temperatures, and each only once."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...beach.trace import MAX_LOGGERS
from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .._account import everything
from .._cells.headings import FLAG, HEAT, NEST, OTHER_MEASURE, OUTSIDE_A_NEST, words_of
from .._cells.numbers import is_serial
from .._cells.temperatures import likely_unit, reading_in
from .._grids.sheet import Cell, Row, folded, quotes, some, spelled
from .._interview import ROLES, UNUSED, Interview, Part, unused_key
from .columns import Column, Layout

_DEW = re.compile("dew|rocio|rosee|taupunkt")
_MEAN = re.compile(r"\b(avg|average|mean|media|prom|promedio|moy)\b")
_EXTREME = re.compile(r"\b(max|min)(im(um|[oa]))?\b")
_EVENTS = {"Logged", "Registrado"}
_OTHER, _UNKNOWN, _IN_DEGREES, _HEAT, _IN_A_NEST = range(5)


@dataclass(eq=False)
class Probe:
    """A column of numbers or, where several things stand one under another, some of its rows."""

    layout: Layout
    column: Column
    rows: Sequence[Row]
    label: str
    """What stands beside it on those rows: a nest's name, or what was measured."""
    name: str
    flag: int = -1
    """The column of its quality flags, if any."""

    @cached_property
    def words(self) -> str:
        return words_of(f"{self.label} {self.column.heading}".replace("°", " "))

    @cached_property
    def sample(self) -> list[Cell | None]:
        return [row.cells.get(self.column.index) for row in self.rows[:: 1 + len(self.rows) // 100]]

    @cached_property
    def rank(self) -> int:
        """How surely it is a nest's temperature. Words that point both ways leave it unknown."""
        says_heat, unit = HEAT.search(self.words), likely_unit(self.sample)
        is_heat = says_heat or self.column.is_temperature
        others = {found[0] for found in OTHER_MEASURE.finditer(self.words)}
        if "percent" not in self.words and (is_heat or unit == "C"):  # Such as "nest HR 1".
            others -= {"rh", "hr", "depth", "profundidad"} if is_heat else {"rh", "hr"}
        if others:
            return _UNKNOWN if says_heat and not _DEW.search(self.words) else _OTHER
        # An iButton that measures humidity says so only beside each value.
        before = folded(self.rows[0].cells.get(self.column.index - 1))
        first = (row.cells.get(self.column.index) for row in self.rows[:50])
        if not is_heat and (not unit or before == "rh" or is_serial(first)):
            return _OTHER
        if OUTSIDE_A_NEST.search(self.words):
            return _UNKNOWN if NEST.search(self.words) else _OTHER
        if NEST.search(self.words):
            return _IN_A_NEST
        return _HEAT if says_heat else _IN_DEGREES if is_heat else _UNKNOWN

    @cached_property
    def statistic(self) -> int:
        """0 for plain readings, 1 for their means, and 2 for their extremes."""
        return 2 if _EXTREME.search(self.words) else 1 if _MEAN.search(self.words) else 0

    @cached_property
    def subject(self) -> set[str]:
        return set(_MEAN.sub("", _EXTREME.sub("", self.words)).split()) - {"c", "f"}

    def repeats(self, other: "Probe") -> bool:
        """Whether it is only the other's mean, its extreme, or the same in °F."""
        if self.statistic > other.statistic:
            return self.subject <= other.subject or other.subject <= self.subject
        return (self.column.unit, other.column.unit) == ("F", "C") and self.subject == other.subject


def nests_in(layout: Layout, interview: Interview) -> list[Probe]:
    """It records the role of every other column, too."""
    check_loggers(len(layout.cells) // 5)
    sheet, columns = layout.sheet, layout.columns()
    if not columns and sheet.workbook:
        return []  # A sheet of events, beside that of the readings.
    roles, places = _roles(layout, columns, interview), defaultdict[str, list[int]](list)
    for index, role in roles.items():
        places[role].append(index)
    lines = [row.number for row in layout.rows if len(row.cells) > 1]  # Not a note.
    for role in (role for role in places if role not in ("temperature", UNUSED)):
        interview.take(sheet, _(ROLES[role]), lines, places[role])
    interview.parts.append(everything(sheet, _("Headings"), [row.number for row in layout.above]))
    columns = [column for column in columns if roles.get(column.index) in (None, "temperature")]
    probes = _probes(layout, columns, places["name"], interview)
    hers = [probe for probe in probes if probe.column.index in roles]
    nests = _chosen([probe for probe in probes if probe not in hers], hers, interview)
    _leave_out([probe for probe in probes if probe not in nests], interview)
    flags = places["flag"]
    for place, nest in enumerate(nests):
        right = [index for index in flags if index > nest.column.index] or flags or [-1]
        nest.flag = flags[place] if len(flags) == len(nests) else right[0]
        own_name = nest.name if nests[1:] else nest.label
        file = sheet.file if HEAT.match(nest.words) else ""  # "Temp (°C)" names no nest.
        nest.name = f"{layout.title()} {own_name}".strip() or file or nest.name
    return nests


def _leave_out(probes: list[Probe], interview: Interview) -> None:
    names = ((p.label or p.column.heading or p.name).partition(" (LGR")[0] for p in probes)
    reason = _("Not taken for a nest's temperature: {names}.", names=quotes(names))
    for probe in probes:
        rows = [row.number for row in probe.rows]
        interview.leave_out(Part(probe.layout.sheet, reason, rows, [probe.column.index]))


def _roles(layout: Layout, columns: list[Column], interview: Interview) -> dict[int, str]:
    """Of the columns that measure nothing, and of those that the user has given one."""
    roles = {i: "time" for c in columns for i in (c.date, c.clock) if i is not None}
    keys, alike = list(roles), tuple(re.sub(r"\d", "", column.heading) for column in columns)
    roles |= {column.units: "unit" for column in columns if column.units is not None}
    for index in [index for index in layout.cells if index not in roles]:
        check_time()
        heading, values = layout.heading(index), set(layout.cells[index])
        place = Part(layout.sheet, quoted(heading or index + 1), [layout.rows[0].number], [index])
        if given := interview.role_given(place, ("temperature", "name", "flag"), alike):
            roles[index] = given
        elif values <= _EVENTS:
            roles[index] = "event"
        elif FLAG.search(folded(heading)) and len(values) < 9:
            roles[index] = "flag"
        elif index == layout.logger_column() or _names_probes(layout, index, keys):
            roles[index] = "name"
            keys.append(index)
    return roles


def _names_probes(layout: Layout, index: int, keys: list[int]) -> bool:
    """Whether its words say what was measured, or tell apart rows whose `keys` are the same."""
    cells, rows = layout.cells[index], layout.rows
    is_repeated_text = not reading_in(cells[0]) and len(cells) == len(rows) >= 3 * len(set(cells))
    if not is_repeated_text or len(set(cells)) < 2 or len(keys) > 5:
        return False

    def different(columns: list[int]) -> int:
        return len({tuple(map(row.cells.get, columns)) for row in rows[:5000]})

    names_heat = any(HEAT.search(folded(cell)) for cell in set(cells))
    return names_heat or different([*keys, index]) > 1.2 * different(keys)


def _probes(
    layout: Layout, columns: list[Column], labels: list[int], interview: Interview
) -> list[Probe]:
    temperatures = [column for column in columns if column.is_temperature] or columns
    groups, latest = defaultdict[str, list[Row]](list), dict.fromkeys(labels, "")
    for row in _with_decimals_joined(layout, temperatures, interview):
        for index in labels:  # A name may be written only at its first reading.
            latest[index] = spelled(row.cells.get(index)) or latest[index]
        groups[" ".join(latest.values())].append(row)
    check_loggers(len(groups) * len(columns) // 5)

    def name(label: str, column: Column) -> str:
        return label if label and len(columns) == 1 else f"{label} {layout.label(column)}".strip()

    return [Probe(layout, c, groups[key], key, name(key, c)) for key in groups for c in columns]


def _chosen(probes: list[Probe], hers: list[Probe], interview: Interview) -> list[Probe]:
    """Asks, unless the surest are all that could be nests: none is dropped unasked."""
    known = [probe for probe in probes if probe.rank > _OTHER]
    known = [probe for probe in known if not any(map(probe.repeats, known))]
    best = max((probe.rank for probe in known if probe.statistic < 2), default=_OTHER)
    sure = [probe for probe in known if probe.rank == best > _UNKNOWN and probe.statistic < 2]
    if sure:
        unit = likely_unit(sure[0].sample)
        alike = [p for p in known if likely_unit(p.sample) == unit and len(set(p.sample)) > 1]
        known = [probe for probe in known if probe.rank > _UNKNOWN or probe in alike]
    if hers or (sure and sure == known):
        return [*sure, *hers]
    if not (known := known or [probe for probe in probes if probe.column.is_temperature]):
        raise InputError(_("There are dates, but no column of temperatures beside them."))
    choices = {probe.name: [probe] for probe in known}
    options = {name: name for name in choices}
    for word, own in (("likeliest", sure[1:] and sure), ("all", known[1:] and known)):
        choices[key := unused_key(word, choices)] = own
        options |= {key: some((probe.name for probe in own), 4)} if own else {}
    if not known[1:]:
        choices[key := unused_key("none", choices)], options[key] = [], _("None of these")
    text = _("Which holds the temperature of a nest?")
    text = f"{quoted(title)}: {text}" if (title := known[0].layout.title()) else text
    return choices[interview.ask_alike("temperature", text, options)]


def _with_decimals_joined(
    layout: Layout, columns: Sequence[Column], interview: Interview
) -> Sequence[Row]:
    """Some software writes 29,5 between commas, which makes two cells of it."""
    rows, width = list(layout.rows), max((row.width or 0 for row in layout.headings), default=0)
    if not columns:
        return rows
    index, between_commas = columns[0].index, layout.sheet.separator == "," and width > 0
    # An iButton's value is its last column, even once a spreadsheet has padded the headings.
    is_last, joined = columns[0].units is not None and not layout.heading(index + 1), []
    for place, row in enumerate(rows):
        if (extra := (row.width or 0) - width if between_commas else 0) <= 0 and not is_last:
            continue
        whole, decimals = (spelled(row.cells.get(i)) for i in (index, index + 1))
        if whole.lstrip("-").isdigit() and decimals[:1].isdigit():
            if not is_last and (extra > 1 or len(columns) > 1):
                wording = _(
                    "Row {row} has more cells than headings: commas may part both its columns and "
                    "its decimals. Export it with decimal points, or with semicolons."
                )
                raise InputError(wording.format(row=row.number))
            rows[place] = replace(row, cells=row.cells | {index: f"{whole},{decimals}"})
            joined.append(row.number)
    interview.parts += [Part(layout.sheet, _("Temperature"), joined, [index + 1])] * bool(joined)
    return rows


def check_loggers(count: int) -> None:
    if count > MAX_LOGGERS:
        raise InputError(_("There are too many loggers; the limit is {limit}.", limit=MAX_LOGGERS))
