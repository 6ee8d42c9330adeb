"""Sex ratios over time, however they are written, as females per male."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from statistics import median

from ...language import N_, _
from ...parameters import quoted
from ...refusal import InputError
from .._account import accounted
from .._cells import headings
from .._cells.headings import is_beside_the_count, is_total, sexes_in, words_of
from .._cells.numbers import readings, two_sides
from .._grids.sheet import Sheet, spelled
from .._interview import Interview
from .._tables.blocks import Column
from .._tables.choosing import choose_block, choose_column, no_series
from .._tables.from_runs import find_blocks
from .entries import SUM, Entry
from .kinds import are_whole, holds_ratios, holds_sexes, kind_of_block, of_one_sex
from .series import Survey

_BY_SEX = "each-sex"
_OF_ALL = re.compile(r"\b(of|de|in|en|the|la|sexo?s?|adult[oa]?s?|total|population|poblacion)\b")
_ADULTS = re.compile(r"(total )?(adults|adultos|count|conteo|population|poblacion)")
_DIRECTIONS = {
    "females-per-male": N_("Females per male (females : males)"),
    "males-per-female": N_("Males per female (males : females)"),
    "females-per-100-males": N_("Females per 100 males"),
    "males-per-100-females": N_("Males per 100 females"),
    "percent-female": N_("Females as a percentage of all"),
    "percent-male": N_("Males as a percentage of all"),
    "share-female": N_("Females as a share of all, from 0 to 1"),
    "share-male": N_("Males as a share of all, from 0 to 1"),
}


@dataclass(frozen=True)
class SexRatios:
    """In order of time, without the years that were not surveyed."""

    years: tuple[float, ...]
    females_per_male: tuple[float, ...]
    rows: tuple[int, ...]
    """As the user's own program numbers them."""
    counts: Mapping[str, Sequence[float | None]] = field(default_factory=dict)
    """Those of "females", "males" and "adults" that the table gives too."""


@accounted
def read_sex_ratios(sheets: list[Sheet], interview: Interview) -> SexRatios:
    """From ratios, shares or counts of each sex. Raises `Unsettled` where the user must choose."""
    if not (blocks := find_blocks(sheets)):
        raise no_series(sheets)
    suitable = [block for block in blocks if kind_of_block(block) == "sex_ratios"]
    block = choose_block(blocks, suitable, interview)
    block.offer_roles(interview, "year", "ratio", "females", "males", "count", "group")
    survey = Survey(block, interview)
    if sexes := next(filter(holds_sexes, survey.block.columns), None):
        entries = _from_rows_of_each_sex(survey, sexes)
    elif column := _choose_ratio(survey):
        entries = _from_ratios(survey, column)
    else:
        entries = _from_columns_of_each_sex(survey)
    by_sex = {e.line: e.values for e in entries if len(e.values) == 2}
    totals = None if by_sex else _totals_beside(survey, entries)
    entries = [replace(e, values=(per_male(*e.values, row=e.row),)) for e in entries]
    entries = survey.finished(entries)
    counts: dict[str, Sequence[float | None]] = {}
    if by_sex:
        counts["females"], counts["males"] = zip(*(by_sex[e.line] for e in entries), strict=True)
    elif totals:
        counts["adults"] = [survey.number(totals, entry.line) for entry in entries]
    ratios = tuple(entry.values[0] for entry in entries)
    return SexRatios(tuple(e.year for e in entries), ratios, tuple(e.row for e in entries), counts)


def _totals_beside(survey: Survey, entries: list[Entry]) -> Column | None:
    """The one column that counts the adults, where each ratio has a row to itself."""
    named = [c for c in survey.measures if _ADULTS.fullmatch(c.words) and not c.role]
    totals = survey.block.given("count") or named
    if len(totals) != 1 or len(entries) != len(survey.groups):
        return None
    survey.use([(_("Count"), totals)])
    return totals[0]


def per_male(females: float, males: float = 1, *, row: int) -> float:
    if not males:
        raise InputError(_("Observations, row {row}: without males there is no ratio.", row=row))
    return float(f"{females / males:.12g}")


def _check_subject(survey: Survey, *read: Column) -> None:
    survey.check_subject(read)
    for column in [column for column in read if headings.YOUNG.search(column.words)][:1]:
        survey.interview.caution("young", quoted(column.heading), grave=True)


def _choose_ratio(survey: Survey) -> Column | None:
    """None for separate counts of each sex."""
    if any(given := [survey.block.given(role) for role in ("ratio", "females", "males")]):
        return next(iter(given[0]), None)
    several = len(survey.measures) > 1
    by_sex = all(of_one_sex(survey.measures, sex) for sex in "fm")
    columns = {c.name: c for c in survey.measures if not several or _may_be_ratios(c, by_sex)}
    options = {name: name for name in columns}
    if several:
        options[_BY_SEX] = _("Separate counts of females and males")
    named = [column for column in survey.measures if holds_ratios(column)]
    sure = [column for column in named if _direction(column)]
    shares = sorted(sexes_in(c.words) for c in sure if headings.SHARE.search(c.words))
    plain = [column for column in columns.values() if not is_beside_the_count(column.words)]
    guess: str | None
    if len(sure) == 1 or (len(sure) == 2 and shares == ["f", "m"]):
        guess = sure[0].name
    elif by_sex:
        guess = _BY_SEX
    else:
        guess = likely[0].name if len(likely := named or plain) == 1 else None
    text = _("Which sex ratios should be read?")
    return columns.get(survey.interview.ask("ratio", text, options, guess))


def _may_be_ratios(column: Column, by_sex: bool) -> bool:
    """Beside counts of each sex, other whole numbers are counts too, whatever they are called."""
    if holds_ratios(column) or not are_whole(column):
        return True
    others = (headings.YOUNG, headings.UNCLASSIFIED, headings.COUNT)
    counted = is_total(column.heading) or any(word.search(column.words) for word in others)
    return not (by_sex or counted)


def _from_columns_of_each_sex(survey: Survey) -> list[Entry]:
    among, text = survey.measures, _("Which are the females?")
    females = choose_column(survey.interview, "females", text, among, of_one_sex(among, "f"))
    among, text = [c for c in among if c is not females], _("Which are the males?")
    males = choose_column(survey.interview, "males", text, among, of_one_sex(among, "m"))
    survey.choose_lines(can_add=True)
    survey.use([(_("Females"), [females]), (_("Males"), [males])])
    _check_subject(survey, females, males)

    def values(line: int) -> tuple[float, ...] | None:
        one, other = survey.number(females, line), survey.number(males, line)
        return None if one is None or other is None else (one, other)

    survey.interview.notes.append(_("The values were turned into females per male."))
    return survey.series(survey.entries(females, values), [SUM, "each"], keeps_dates=True)


def _from_rows_of_each_sex(survey: Survey, sexes: Column) -> list[Entry]:
    likely = [column for column in survey.measures if not is_beside_the_count(column.words)]
    text = _("Which counts should be read?")
    column = choose_column(survey.interview, "count", text, survey.measures, likely)
    sex = {line: sexes_in(words_of(spelled(sexes.cells.get(line)))) for line in survey.groups}
    neither = {line for line in sex if sex[line] not in ("f", "m")}
    survey.drop(neither, _("Rows of neither females nor males were left out."))
    survey.groups = {line: (sex[line],) for line in survey.groups}
    survey.choose_lines(can_add=True, apart_from=sexes)
    survey.use([(_("Sex"), [sexes]), (_("Count"), [column])])
    _check_subject(survey, column)

    def values(line: int) -> tuple[float, ...] | None:
        count = survey.number(column, line)
        return None if count is None else (count, 0) if sex[line] == "f" else (0, count)

    parts = survey.entries(column, values)
    if not all((each, *site) in parts for _sex, *site in parts for each in "fm"):
        # A site with one sex only has no ratio, rather than a ratio of zero.
        parts = {("f",): [], ("m",): []}
    survey.interview.notes.append(_("The values were turned into females per male."))
    return survey.series(parts, [SUM, "mean", "highest"], keeps_dates=True)


def _direction(column: Column) -> str | None:
    """What the heading says, if the numbers bear it out."""
    words, sexes = column.words, sexes_in(column.words)
    cells = column.cells.values()
    sizes = [min(found.values()) for found in map(readings, cells) if found]
    signed = any(str(cell).endswith("%") for cell in cells)
    first, second = ("female", "male") if sexes[:1] == "f" else ("male", "female")
    if len(sexes) == 1 and not headings.YOUNG.search(words):
        # "% of females breeding" is a share of something else.
        rest = words
        for known in (headings.FEMALE, headings.MALE, headings.SHARE, headings.RATIO, _OF_ALL):
            rest = known.sub("", rest)
        if rest.strip() or not (signed or headings.SHARE.search(words)):
            return None
        return f"percent-{first}" if signed or max(sizes, default=0) > 1 else f"share-{first}"
    named = len(headings.FEMALE.findall(words)) + len(headings.MALE.findall(words))
    if len(sexes) < 2 or named > 2 or signed or re.search(r"\b(percent|1 [xn]|1000)\b", words):
        return None
    if not sizes:
        return f"{first}s-per-{second}"
    if re.search(r"\b100\b", words):
        return f"{first}s-per-100-{second}s" if max(sizes) > 3 else None
    # A "buck:doe ratio" of 25 is, by custom, per 100 does.
    customary = first == "male" or headings.RATIO.search(words)
    return None if customary and median(sizes) > 8 else f"{first}s-per-{second}"


def _from_ratios(survey: Survey, column: Column) -> list[Entry]:
    survey.choose_lines(can_add=False)
    survey.use([(_("Sex ratio"), [column])], small=True)
    _check_subject(survey, column)
    paired = any(map(two_sides, column.cells.values()))
    offered = list(_DIRECTIONS)[: 2 if paired else None]
    guess = _direction(column)
    direction = survey.interview.ask(
        "direction",
        _("What do the numbers under {heading} give?", heading=quoted(column.name)),
        {key: _(_DIRECTIONS[key]) for key in offered},
        guess if guess in offered else None,
    )

    def values(line: int) -> tuple[float, ...] | None:
        cell = column.cells.get(line)
        if not (sides := two_sides(cell)):
            if (value := survey.number(column, line)) is None:
                return None
            value *= 100 if str(cell).endswith("%") and re.search("100|percent", direction) else 1
            whole = 100 if re.search("100|percent", direction) else 1
            sides = value, whole if "-per-" in direction else whole - value
        if sides[1] < 0:
            wording = _("At {place}, {cell} is more than the whole, so it cannot be a share.")
            raise survey.block.fault(column, line, wording)
        females_first = re.match("females|(percent|share)-female", direction)
        row = column.position if survey.block.across else line
        return (per_male(*(sides if females_first else sides[::-1]), row=row),)

    if direction != "females-per-male":
        wording = _("The values were read as “{direction}”, and turned into females per male.")
        survey.interview.notes.append(wording.format(direction=_(_DIRECTIONS[direction])))
    return survey.series(survey.entries(column, values), ["mean", "each"], keeps_dates=True)
