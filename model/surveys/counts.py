"""Counts over time, from a table in any of the shapes in which they are kept."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..language import N_, _, number
from ..parameters import quoted
from ..refusal import InputError
from ..tables.interview import Interview
from ..tables.numbers import readings
from ..tables.sheet import Sheet
from . import headings
from .blocks import Column, choose_block, find_blocks, no_series
from .cells import figures_in
from .headings import is_beside_the_count, words_of
from .kinds import has_counts, kind_of_block
from .series import SUM, Entry, Group, Survey, is_total
from .totals import leave_out_partial_totals

_COUNTED = {
    "index": r"\b(index|indice|density|densidad)\b",
    "pairs": r"\b(pairs?|parejas?|nests?|nidos?)\b",
    "females": r"\b(females?|hembras?)\b",
    "adults": r"\b(adults?|adult[oa]s?|mature|maduros)\b",
}
_SCALES = {
    "hundreds": (100, N_("Hundreds")),
    "thousands": (1000, N_("Thousands")),
    "millions": (1_000_000, N_("Millions")),
}


@dataclass(frozen=True)
class Counts:
    """In order of time, without the years that were not surveyed."""

    years: tuple[float, ...]
    counts: tuple[float, ...]
    low: tuple[float, ...] | None
    high: tuple[float, ...] | None
    rows: tuple[int, ...]
    """As the user's own program numbers them."""
    name: str = ""
    """Of the site or species."""
    counted: str | None = None
    """"pairs", "adults", "females" or "index", where the heading says so."""

    def as_parameters(self) -> dict[str, Any]:
        """`counts`, and `unit` where the heading gives it."""
        counts = list(zip(self.years, self.counts, strict=True))
        return {"counts": counts, "unit": self.counted} if self.counted else {"counts": counts}


@dataclass(frozen=True)
class _Range:
    low: Column
    high: Column
    subject: str
    """What the headings say besides "low" and "high", and words such as "95%" or "count"."""

    @property
    def name(self) -> str:
        return f"{self.low.name} – {self.high.name}"

    def surrounds(self, column: Column) -> bool:
        lines = (
            [max(readings(c.cells.get(line)).values(), default=None) for c in ends]
            for line in column.cells
            for ends in [(self.low, column, self.high)]
        )
        known = [[value for value in line if value is not None] for line in lines]
        inside = [min(a, b) <= x <= max(a, b) for a, x, b in (k for k in known if len(k) == 3)]
        return 2 * sum(inside) >= len(inside) > 0


def read_counts(sheets: list[Sheet], interview: Interview, *, bounds: bool = False) -> Counts:
    """One series of counts. With `bounds`, also its low and high estimates, if the table has them.

    Raises `Unsettled` where the user has to choose, as between sites.
    """
    if not (blocks := find_blocks(sheets)):
        raise no_series(sheets)
    suitable = [block for block in blocks if kind_of_block(block) == "counts"]
    suitable = suitable or [b for b in blocks if kind_of_block(b) == "sex_ratios" and has_counts(b)]
    survey = Survey(choose_block(blocks, suitable, interview), interview)
    survey.choose_lines(can_add=True)
    columns, ends = _choose_columns(survey, bounds)
    if len(columns) == 1:
        beside = [column for column in survey.measures if _merit(column) not in (0, 2)]
        leave_out_partial_totals(survey, columns[0], beside)
    roles = [(_("Low"), [ends.low]), (_("High"), [ends.high])] if ends else []
    survey.use([(_("Count"), columns), *roles] if columns else roles)
    parts = _ranges(survey, columns, ends, bounds) if ends else _plain(survey, columns, bounds)
    entries = survey.series(parts, ["highest", "mean", SUM, "each"], keeps_dates=bounds)
    read = columns or ([ends.low] if ends else [])
    scale = _scale(read, survey)
    counts, *rest = (
        tuple(float(f"{scale * value:.15g}") for value in values)
        for values in zip(*(entry.values for entry in entries), strict=True)
    )
    low, high = rest if rest and bounds else (None, None)
    years, rows = tuple(e.year for e in entries), tuple(e.row for e in entries)
    named = [c.heading for c in columns if len(columns) == 1 and _merit(c) == 1]
    name = ", ".join(filter(None, [*survey.names, *named]))
    return Counts(years, counts, low, high, rows, name, _counted(read, interview))


def _merit(column: Column) -> int:
    """How surely the heading is that of a count; 1 for a name, as of a site or a species."""
    words = column.words
    if is_beside_the_count(words) or any(str(c).endswith("%") for c in column.cells.values()):
        return 0
    if re.search(r"\b(ci|ic|cri|interval|intervalo)\b", words) and not headings.COUNT.search(words):
        return 0
    if headings.COUNT.search(words):
        return 4
    return 3 if headings.AMOUNT.search(words) else 2 if headings.SAMPLE.fullmatch(words) else 1


def _find_ranges(columns: Sequence[Column]) -> list[_Range]:
    ends: dict[str, tuple[list[Column], list[Column]]] = {}
    for column in columns:
        for side, word in enumerate((headings.LOW, headings.HIGH)):
            if word.search(column.words):
                rest = headings.INTERVAL.sub("", word.sub("", column.words))
                if not is_beside_the_count(rest):
                    ends.setdefault(" ".join(rest.split()), ([], []))[side].append(column)
    return [
        _Range(low, high, headings.AMOUNT.sub("", headings.COUNT.sub("", subject)).strip())
        for subject, (lows, highs) in ends.items()
        for low, high in zip(lows, highs, strict=False)
    ][:20]


def _choose_columns(survey: Survey, bounds: bool) -> tuple[list[Column], _Range | None]:
    """The columns to add up, which are mostly one, and the range that goes with them."""
    ranges = {each.name: each for each in _find_ranges(survey.measures)}
    ends = {column for each in ranges.values() for column in (each.low, each.high)}
    columns = {column.name: column for column in survey.measures}
    plain = [column for column in survey.measures if column not in ends and _merit(column)]
    if len(columns) == 1 and not plain:
        wording = _("The only numbers are under {heading}. If they are counts, head them “count”.")
        raise InputError(wording.format(heading=quoted(*columns)))
    addable = [column for column in plain if not is_total(column.heading) and _merit(column) != 2]
    options = {name: name for name in (*columns, *ranges)}
    if len(addable) > 1:
        options[SUM] = (
            _("The sum of {names}, in years when all were counted").format(
                names=" + ".join(column.name for column in addable)
            )
            if len(addable) < 5
            else _("Their sum, in years when all were counted")
        )
    text = _("Which counts should be read?")
    chosen = survey.interview.ask("count", text, options, _likeliest(plain, list(ranges.values())))
    if chosen in ranges:
        return [], ranges[chosen]
    if chosen == SUM and len(addable) > 1:
        return addable, None
    column = columns[chosen]
    if headings.LOW.fullmatch(column.words) or headings.HIGH.fullmatch(column.words):
        wording = _("The numbers under {heading} were taken as the counts, without a range.")
        survey.interview.notes.append(wording.format(heading=quoted(column.heading)))
    if not bounds or not ranges or column in ends:
        return [column], None
    around = [name for name, each in ranges.items() if each.surrounds(column)]
    own = [n for n in around if ranges[n].subject in column.words]
    guess = own[0] if len(own) == 1 else None if around else "none"
    options = {name: name for name in ranges} | {"none": _("None: use the count alone")}
    text = _("Which are the low and high estimates?")
    return [column], ranges.get(survey.interview.ask("range", text, options, guess))


def _likeliest(plain: list[Column], ranges: list[_Range]) -> str | None:
    best = max(map(_merit, plain), default=0)
    first = [column for column in plain if _merit(column) == best]
    if best < 4 and len(ranges) == 1 and not ranges[0].subject:
        inside = [column for column in plain if ranges[0].surrounds(column)]
        return inside[0].name if len(inside) == 1 else ranges[0].name
    if len(first) != 1:
        return None
    # "Total" or "nests" beside names that we do not know may be one series among several.
    rivals = any(_merit(column) == 1 for column in plain if column not in first)
    rivals |= any(each.subject not in first[0].words for each in ranges)
    if best == 4:
        # "Count" is the count, but "egg count" beside "nests" need not be.
        others = any(_merit(column) in (1, 3) for column in plain)
        rivals = others and _is_qualified(first[0])
    return None if rivals else first[0].name


def _is_qualified(column: Column) -> bool:
    words = column.words
    for general in (headings.COUNT, headings.AMOUNT, headings.FILLER):
        words = general.sub("", words)
    return bool(words.strip())


def _plain(survey: Survey, columns: list[Column], bounds: bool) -> dict[Group, list[Entry]]:
    """Without columns for the low and high estimates, though a cell may say "120-150"."""
    cells = (column.cells.get(line) for column in columns for line in survey.groups)
    ranged = [figures for figures in map(figures_in, cells) if len(figures) > 1]
    spans = [figures for figures in ranged if len(figures) == 2]
    geometric = all(max(readings(low).values()) > 0 for low, _high in spans)
    if spans and not bounds:
        _note_middle(survey, geometric)

    def values(column: Column, line: int) -> tuple[float, ...] | None:
        found = survey.numbers(column, line)
        if len(found) < 2:
            return tuple(found * (3 if ranged else 1)) or None
        count = found[0] if len(found) == 3 else None
        return _estimate(count, found[-2], found[-1], geometric, survey.block.place(column, line))

    return {
        (*group, column.name): entries
        for column in columns
        for group, entries in survey.entries(column, partial(values, column)).items()
    }


def _estimate(
    count: float | None, low: float, high: float, geometric: bool, place: str
) -> tuple[float, float, float]:
    if low > high:
        raise InputError(_("At {place} the low count is above the high one.", place=place))
    if count is None:
        count = math.sqrt(low) * math.sqrt(high) if geometric else (low + high) / 2
    return count, low, high


def _note_middle(survey: Survey, geometric: bool) -> None:
    survey.interview.notes.append(
        _("Each count is the geometric mean of the low and high estimates.")
        if geometric
        else _("Each count is midway between the low and high estimates.")
    )


def _ranges(
    survey: Survey, columns: list[Column], ends: _Range, bounds: bool
) -> dict[Group, list[Entry]]:
    geometric = all(survey.number(ends.low, line) != 0 for line in survey.groups)
    notes: dict[str, None] = {}

    def values(line: int) -> tuple[float, ...] | None:
        count = survey.number(columns[0], line) if columns else None
        low, high = survey.number(ends.low, line), survey.number(ends.high, line)
        place = survey.block.place(ends.low if low is None or high is not None else ends.high, line)
        if low is None or high is None:
            if count is not None:
                notes[_("Where a low or high estimate is missing, the count stands for it.")] = None
                low, high = count if low is None else low, count if high is None else high
            elif low is None and high is None:
                return None
            else:
                raise InputError(_("At {place} a number is missing.", place=place))
        return _estimate(count, low, high, geometric, place)

    found = survey.entries(columns[0] if columns else ends.low, values)
    survey.interview.notes += notes
    if not bounds:
        _note_middle(survey, geometric)
    return found


def _scale(columns: list[Column], survey: Survey) -> int:
    """A heading that says thousands is believed. A title that does may mean something else."""

    def said(words: str) -> str | None:
        return next((name for name, word in headings.SCALES.items() if word.search(words)), None)

    headed = {said(column.words) for column in columns}
    name = next(
        filter(None, [*(said(c.words) for c in columns), said(words_of(survey.block.title))]), None
    )
    if name is None:
        return 1
    factor, label = _SCALES[name]
    options = {name: _(label), "ones": _("As they are written")}
    text = _("In what units are the counts?")
    if survey.interview.ask("units", text, options, name if headed == {name} else None) == "ones":
        return 1
    survey.interview.notes.append(
        _("The counts were multiplied by {factor}.", factor=number(factor))
    )
    return factor


def _counted(columns: list[Column], interview: Interview) -> str | None:
    said = {
        next((what for what, pattern in _COUNTED.items() if re.search(pattern, c.words)), None)
        for c in columns
    }
    if said == {"pairs"} and re.search(r"\b(nest|nido)", columns[0].words):
        interview.notes.append(_("Each nest was taken for one breeding pair."))
    return said.pop() if len(said) == 1 else None
