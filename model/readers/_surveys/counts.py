"""Counts over time, from a table in any of the shapes in which they are kept."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import Any

from ...language import N_, _, number
from ...named_counts import MAX_NAME
from ...parameters import quoted
from ...refusal import InputError
from .._account import accounted
from .._cells import headings
from .._cells.headings import AMOUNT, COUNT, FILLER, is_beside_the_count, is_total, words_of
from .._cells.numbers import is_serial, readings, size_of
from .._grids.sheet import Sheet, fault, some
from .._interview import Interview
from .._tables.blocks import Column
from .._tables.choosing import choose_block, no_series
from .._tables.from_runs import find_blocks
from .effort import effort_of, per_effort, with_effort
from .entries import SUM, Entry, Group, added_up, by_year
from .kinds import has_counts, kind_of_block
from .series import EACH, SeveralSpecies, Survey
from .totals import addable, check_sums, leave_out_partial_totals

_COUNTED = {
    "index": r"\b(index|indice|density|densidad|cpue|(per|por) (\d+ )?(km|ha|hour|hora|trap))\b",
    "pairs": r"\b(pairs?|parejas?|nests?|nidos?)\b",
    "females": r"\b(females?|hembras?)\b",
    "adults": r"\b(adults?|adult[oa]s?|mature|maduros)\b",
}
_MIDDLES = (
    N_("Each count is midway between the low and high estimates."),
    N_("Each count is the geometric mean of the low and high estimates."),
)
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
    colonies: tuple[dict[str, Any], ...] = ()
    """Each part's name and counts. The series above is then their sum, where all were counted."""

    def as_parameters(self) -> dict[str, Any]:
        """`counts`; and `unit` and `colonies`, where the table gives them."""
        more = {"unit": self.counted, "colonies": list(self.colonies)}
        counts = list(zip(self.years, self.counts, strict=True))
        return {"counts": counts} | {name: value for name, value in more.items() if value}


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
        lines = ([c.cells.get(n) for c in (self.low, column, self.high)] for n in column.cells)
        known = (map(size_of, line) for line in lines if all(map(readings, line)))
        inside = [min(a, b) <= x <= max(a, b) for a, x, b in known]
        return 2 * sum(inside) >= len(inside) > 0


def survey_of_counts(sheets: list[Sheet], interview: Interview, *, fills_gaps: bool) -> Survey:
    if not (blocks := find_blocks(sheets)):
        raise no_series(sheets)
    suitable = [block for block in blocks if kind_of_block(block) == "counts"]
    suitable = suitable or [b for b in blocks if kind_of_block(b) == "sex_ratios" and has_counts(b)]
    block = choose_block(blocks, suitable, interview)
    block.offer_roles(interview, "year", "count", "low", "high", "group", "effort")
    return Survey(block, interview, fills_gaps=fills_gaps)


@accounted
def read_counts(
    sheets: list[Sheet], interview: Interview, *, bounds: bool = False, colonies: bool = False
) -> Counts:
    """One series of counts. With `bounds`, also its low and high estimates, if the table has them.

    With `colonies`, a sum keeps its parts too, with every year of each.
    Raises `Unsettled` where the user has to choose, as between sites.
    """
    survey = survey_of_counts(sheets, interview, fills_gaps=colonies)
    survey.choose_lines(can_add=True)
    columns, ends = choose_columns(survey, bounds)
    if len(columns) == 1:
        beside = [column for column in survey.measures if _merit(column) not in (0, 2)]
        leave_out_partial_totals(survey, columns[0], beside)
    read = columns or ([ends.low] if ends else [])
    roles = [(_("Low"), [ends.low]), (_("High"), [ends.high])] if ends else []
    survey.use([(_("Count"), columns), *roles])
    effort = effort_of(survey, read)
    parts = parts_of(survey, columns, ends, bounds)
    parts = addable(parts, interview) if len(parts) > 1 else parts
    survey.check_subject(read, chain(*parts))
    if colonies and len(parts) > 1 and not effort and _can_stand_apart(parts):
        return _as_colonies(survey, parts, read)
    for group, own in parts.items() if effort else ():
        parts[group] = with_effort(own, effort, len(read))
    entries = survey.series(parts, ["highest", "mean", SUM, "each"], keeps_dates=bounds)
    if len(parts) > 1:
        check_sums(survey, entries, read[0])
    scale = scale_of(read, survey)
    if effort:
        entries = list(map(per_effort, entries))
    entries = survey.finished(entries, " " + _("per unit of effort") if effort else "")
    scaled = ([_times(scale, value) for value in entry.values] for entry in entries)
    counts, *rest = zip(*scaled, strict=True)
    low, high = rest if rest and bounds else (None, None)
    years, rows = tuple(e.year for e in entries), tuple(e.row for e in entries)
    named = [c.heading for c in columns if len(columns) == 1 and _merit(replace(c, role="")) == 1]
    name, unit = ", ".join(filter(None, [*survey.names, *named])), unit_counted(read, survey)
    return Counts(years, counts, low, high, rows, name, "index" if effort else unit)


def _times(scale: int, value: float) -> float:
    return float(f"{scale * value:.15g}")


def rows_of(entries: list[Entry], scale: int) -> list[tuple[float, float]]:
    return [(entry.year, _times(scale, entry.values[0])) for entry in entries]


def _can_stand_apart(parts: dict[Group, list[Entry]]) -> bool:
    """Not those that were all counted together on several visits: animals move between them."""
    yearly = list(map(by_year, parts.values()))
    has_gaps = any(own.keys() != yearly[0].keys() for own in yearly)
    return has_gaps or all(len(visits) == 1 for own in yearly for visits in own.values())


def _as_colonies(survey: Survey, parts: dict[Group, list[Entry]], read: list[Column]) -> Counts:
    apart = {
        ", ".join(group)[:MAX_NAME] or "-": e for group, e in survey.each_series(parts).items()
    }
    check_sums(survey, added_up(apart.values(), SUM), read[0])
    scale, kept = scale_of(read, survey), survey.all_finished(apart)
    sums = added_up(kept.values(), SUM)
    return Counts(
        years=tuple(entry.year for entry in sums),
        counts=tuple(count for _year, count in rows_of(sums, scale)),
        low=None,
        high=None,
        rows=tuple(entry.row for entry in sums),
        name=", ".join(survey.names),
        counted=unit_counted(read, survey),
        colonies=tuple({"name": name, "counts": rows_of(own, scale)} for name, own in kept.items()),
    )


def _merit(column: Column) -> int:
    """How surely the heading is that of a count; 1 for a name, as of a site or a species."""
    words, cells = column.words, column.cells.values()
    if column.role:
        return int(column.role == "count")
    if is_beside_the_count(words) or any(str(cell).endswith("%") for cell in column.tally):
        return 0
    if headings.COUNT.search(words):
        return 4
    if re.search(r"\b(ci|ic|cri|interval|intervalo)\b", words):
        return 0
    if headings.AMOUNT.search(words):
        return 3
    is_numbering = is_serial(cells) and size_of(next(iter(cells))) < 2
    return 0 if is_numbering else 2 if headings.SAMPLE.fullmatch(words) else 1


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


def plain_columns(survey: Survey) -> list[Column]:
    """Those that may be counts, and are no end of a range."""
    ranges = _find_ranges([column for column in survey.measures if not column.role])
    ends = {column for each in ranges for column in (each.low, each.high)}
    return [column for column in survey.measures if column not in ends and _merit(column)]


def series_among(survey: Survey, plain: list[Column], *, are_named: bool = False) -> list[Column]:
    """Of these, the sites or species. Among several, so is a "Long Island" or a "Snow goose"."""
    own = [column for column in plain if not is_total(column.heading) and _merit(column) != 2]
    if are_named or sum(_merit(column) == 1 for column in own if not column.role) > 1:
        named = (c for c in survey.measures if not c.role and is_beside_the_count(c.words))
        own += [column for column in named if headings.is_a_name(column.words)]
        own.sort(key=lambda column: column.position)
    return [column for column in own if not headings.NOT_LIVING.search(column.words)] or own


def choose_columns(survey: Survey, bounds: bool) -> tuple[list[Column], _Range | None]:
    """The columns to add up, which are mostly one, and the range that goes with them."""
    hers, lows, highs = map(survey.block.given, ("count", "low", "high"))
    if lows and highs and (bounds or not hers):
        return hers[:1], _Range(lows[0], highs[0], "")
    ranges = {each.name: each for each in _find_ranges([c for c in survey.measures if not c.role])}
    ends = {column for each in ranges.values() for column in (each.low, each.high)}
    plain = hers or plain_columns(survey)
    if len(survey.measures) == 1 and not plain:
        wording = _("The only numbers are under {heading}. If they are counts, head them “count”.")
        raise InputError(wording.format(heading=quoted(survey.measures[0].name)))
    to_add = series_among(survey, plain)
    own = survey.ways_to_join(some((c.name for c in to_add), 4)) if to_add[1:] else {}
    items: dict[str, Column | _Range] = {c.name: c for c in hers or survey.measures}
    items |= {} if hers else ranges
    guess = items.get(_likeliest(plain, list(ranges.values()), survey) or "")
    column = survey.interview.pick("count", _("Which counts should be read?"), items, guess, **own)
    if isinstance(column, _Range):
        return [], column
    if column == EACH:
        raise SeveralSpecies
    if isinstance(column, str):
        return to_add, None
    others = [] if guess else [other for other in plain if other is not column]
    parts = (survey.block.part("", [other], survey.groups) for other in others)
    survey.interview.pass_over((other.name for other in others), parts)
    if headings.LOW.fullmatch(column.words) or headings.HIGH.fullmatch(column.words):
        wording = _("The numbers under {heading} were taken as the counts, without a range.")
        survey.interview.notes.append(wording.format(heading=quoted(column.heading)))
    if not bounds or not ranges or column in ends:
        return [column], None
    around = [name for name, each in ranges.items() if each.surrounds(column)]
    its_own = [n for n in around if ranges[n].subject in column.words]
    likely = its_own[0] if len(its_own) == 1 else None if around else "none"
    options = {name: name for name in ranges} | {"none": _("None: use the count alone")}
    text = _("Which are the low and high estimates?")
    return [column], ranges.get(survey.interview.ask("range", text, options, likely))


def _likeliest(plain: list[Column], ranges: list[_Range], survey: Survey) -> str | None:
    best = max(map(_merit, plain), default=0)
    first = [column for column in plain if _merit(column) == best]
    if best < 4 and len(ranges) == 1 and not ranges[0].subject:
        inside = [column for column in plain if ranges[0].surrounds(column)]
        return inside[0].name if len(inside) == 1 else ranges[0].name
    # A number that never changes, beside one that does, may be only the population's code.
    steady = [c for c in plain if len({c.cells.get(line) for line in survey.groups}) == 1]
    if len(first) != 1 or (first[0] in steady and steady != plain and len(survey.groups) > 2):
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
    return bool(FILLER.sub("", AMOUNT.sub("", COUNT.sub("", column.words))).strip())


def parts_of(
    survey: Survey, columns: list[Column], ends: _Range | None, bounds: bool
) -> dict[Group, list[Entry]]:
    """Each entry has a count, with its low and high estimates if any has: in columns, or "4-9"."""

    def given(column: Column | None, line: int) -> Sequence[float | None]:
        """The count, the low estimate and the high."""
        if ends:
            return [survey.number(c, line) if c else None for c in (column, ends.low, ends.high)]
        found = survey.numbers(column, line) if column else []
        return [None, *found] if len(found) == 2 else [*found, None, None, None][:3]

    read: Sequence[Column | None] = columns or [None]
    figures = {(column, line): given(column, line) for column in read for line in survey.groups}
    spans = [low for count, low, _high in figures.values() if count is None and low is not None]
    is_geometric = all(spans)
    is_ranged = ends or any(low is not None for _count, low, _high in figures.values())
    if spans and not bounds:
        survey.interview.notes.append(_(_MIDDLES[is_geometric]))

    def values(column: Column | None, line: int) -> tuple[float, ...] | None:
        count, low, high = figures[column, line]
        if count is not None and None in (low, high):
            low, high = (count if end is None else end for end in (low, high))
            wording = _("Where a low or high estimate is missing, the count stands for it.")
            survey.interview.notes += [wording] if ends else []
        if low is None and high is None:
            return None
        at = (ends.high if high is None else ends.low) if ends else column or columns[0]
        if low is None or high is None:
            raise fault(_("At {place} a number is missing."), survey.block.place(at, line))
        if low > high:
            wording = _("At {place} the low count is above the high one.")
            raise fault(wording, survey.block.place(at, line))
        middle = math.sqrt(low) * math.sqrt(high) if is_geometric else (low + high) / 2
        return (middle if count is None else count, low, high)[: 3 if is_ranged else 1]

    return {
        (*group, *[shown.name] * (len(columns) > 1)): entries
        for column, shown in zip(read, columns or [ends.low] if ends else columns, strict=True)
        for group, entries in survey.entries(shown, partial(values, column)).items()
    }


def scale_of(columns: list[Column], survey: Survey) -> int:
    """A heading that says thousands is believed. A title that does may mean something else."""

    def said(words: str) -> str | None:
        return next((name for name, word in headings.SCALES.items() if word.search(words)), None)

    headed = {said(column.words) for column in columns}
    names = [*sorted(headed, key=str), said(words_of(survey.block.title))]
    if not (name := next(filter(None, names), None)):
        return 1
    factor, label = _SCALES[name]
    options = {name: _(label), "ones": _("As they are written")}
    text = _("In what units are the counts?")
    if survey.interview.ask("units", text, options, name if headed == {name} else None) == "ones":
        return 1
    survey.interview.note(_("The counts were multiplied by {factor}."), factor=number(factor))
    return factor


def unit_counted(columns: list[Column], survey: Survey, kinds: Sequence[str] = ()) -> str | None:
    """`kinds` are what other cells say of these counts alone."""
    words = [f"{column.words} {words_of(' '.join([*survey.kinds, *kinds]))}" for column in columns]
    said = {
        next((what for what, sign in _COUNTED.items() if re.search(sign, w)), None) for w in words
    }
    titles = words_of(f"{survey.block.title} {survey.block.sheet.name}")
    if said == {None} and re.search(r"\b(pairs|parejas)\b", titles):
        survey.interview.note(_("The counts were taken for pairs, as the title says."))
        return "pairs"
    if said == {"pairs"} and re.search(r"\b(nest|nido)", words[0]):
        survey.interview.notes.append(_("Each nest was taken for one breeding pair."))
    return said.pop() if len(said) == 1 else None
