"""What kind of records a table holds."""

import re
from collections.abc import Sequence
from itertools import islice

from .._cells import headings
from .._cells.dates import is_dated, serial_date
from .._cells.headings import is_beside_the_count, sexes_in, words_of
from .._cells.numbers import readings, two_sides
from .._grids.sheet import Sheet, spelled
from .._nests.columns import holds_readings
from .._tables.blocks import Block, Column
from .._tables.choosing import above_bare_years, bare_headings
from .._tables.from_runs import find_blocks
from .._tables.headed import possible_headers
from .._tables.years import likeliest_years
from .series import measures


def kind_of_records(sheets: list[Sheet], wanted: str | None = None) -> str | None:
    """One of "counts", "sex_ratios", "individuals" and "readings" (a logger's), or else None.

    A file with both counts and sex ratios is of the kind that is `wanted`.
    """
    blocks = find_blocks(sheets)
    others = {id(s): "individuals" if _of_individuals(s) else None for s in sheets}
    kinds = [others[id(block.sheet)] or kind_of_block(block) for block in blocks]
    if wanted == "counts" and any(
        kind == "sex_ratios" and has_counts(block)
        for kind, block in zip(kinds, blocks, strict=True)
    ):
        return wanted
    kinds += [*others.values(), "readings" if not blocks and holds_readings(sheets) else None]
    words = bare_headings(sheets) or above_bare_years(sheets)
    if words and not any(map(headings.RATES.fullmatch, words)):
        text = " ".join(words)
        ratios = len(sexes_in(text)) == 2 or headings.RATIO.search(text)
        kinds += [] if blocks else ["sex_ratios" if ratios else "counts"]
    order = ("counts", "sex_ratios", "individuals", "readings")
    found = [kind for kind in kinds if kind in order[:2]] or [k for k in order if k in kinds]
    return wanted if wanted in found else str(found[0]) if found else None


def has_counts(block: Block) -> bool:
    """Whether a table of sex ratios also gives numbers of animals: of each sex, or of all."""
    columns = [c for c in measures(block, likeliest_years(block)[0]) if not holds_ratios(c)]
    if any(map(holds_sexes, block.columns)):
        numbers = [column for column in columns if not is_beside_the_count(column.words)]
    else:
        numbers = of_one_sex(columns, "f")
    return any(map(are_whole, numbers)) or any(headings.COUNT.search(c.words) for c in columns)


def are_whole(column: Column) -> bool:
    """As counts are, while ratios and shares seldom all are."""
    return all(value.is_integer() for value in _values([column]))


def kind_of_block(block: Block) -> str | None:
    years = likeliest_years(block)[0]
    columns = measures(block, years)
    # "Year 1" is a stage, and "age (years)" no time of counting.
    timed = headings.YEAR.fullmatch(years.words) or headings.DATE.fullmatch(years.words)
    dated = any(is_dated(cell) or serial_date(cell) for cell in years.tally)
    if not (timed or dated) or _of_rates(block, years, columns):
        return None
    counted = any(headings.COUNT.search(c.words) and not holds_ratios(c) for c in columns)
    by_sex = all(of_one_sex(columns, sex) for sex in "fm") or any(map(holds_sexes, block.columns))
    if by_sex or any(holds_ratios(c) for c in columns):
        return "sex_ratios"
    plain = [column for column in columns if not is_beside_the_count(column.words)]
    if not plain and any(headings.TEMPERATURE.search(c.words) for c in columns):
        return "readings"
    if counted or any(headings.AMOUNT.search(c.words) or headings.is_rate(c.words) for c in plain):
        return "counts"
    values = _values(plain)
    fractions = any(not value.is_integer() for value in values)
    return "sex_ratios" if fractions and max(values) < 20 and len(plain) == 1 else "counts"


def holds_ratios(column: Column) -> bool:
    words, sexes = column.words, sexes_in(column.words)
    if headings.STATISTIC.search(words) or (headings.YOUNG.search(words) and len(sexes) < 2):
        return False
    if any(word.search(words) for word in (headings.LOW, headings.HIGH, headings.CLOCK)):
        return False
    if len(sexes) == 2:
        return not re.search(r"\b(and|y|total)\b", words) and "+" not in column.heading
    signed = any(str(cell).endswith("%") for cell in column.tally)
    shared = bool(sexes and (signed or headings.SHARE.search(words)))
    return shared or bool(headings.RATIO.search(words)) or any(map(two_sides, column.tally))


def of_one_sex(columns: Sequence[Column], sex: str) -> list[Column]:
    """The columns that count it; those of adults, where there are also young."""
    own = [c for c in columns if sexes_in(c.words) == sex and not holds_ratios(c)]
    own = [column for column in own if not is_beside_the_count(column.words)]
    return [column for column in own if not headings.YOUNG.search(column.words)] or own


def holds_sexes(column: Column) -> bool:
    if column.holds_numbers:
        return False
    labels = {words_of(spelled(cell)) for cell in column.tally}
    return len(labels) < 9 and {"f", "m"} <= {sexes_in(w) for w in labels if w.count(" ") < 2}


def _values(columns: Sequence[Column]) -> list[float]:
    found = (readings(cell) for column in columns for cell in column.tally)
    return [max(each.values()) for each in found if each]


def _of_rates(block: Block, years: Column, columns: list[Column]) -> bool:
    """Matrices and life tables may come by year, too."""
    if any(headings.COUNT.search(column.words) for column in columns):
        return False
    names = {column.words for column in columns} - {""}
    rates = any(headings.RATES.fullmatch(column.words) for column in block.columns)
    stages = any(
        len(names & {words_of(spelled(cell)) for cell in column.tally}) > 1
        for column in block.columns
        if not column.holds_numbers
    )
    fractions = any(0 < value < 1 for value in _values(columns))
    square = len(columns) > 1 and set(years.tally.values()) == {len(columns)}
    return stages or ((rates or square) and fractions and not any(map(holds_ratios, columns)))


def _says_counts(words: Sequence[str]) -> bool:
    return len(words) > 1 and any(
        headings.COUNT.search(w) or headings.AMOUNT.fullmatch(w) or headings.SAMPLE.fullmatch(w)
        for w in words
        if not re.search("sample|mission", w)
    )


def _of_individuals(sheet: Sheet) -> bool:
    for row in possible_headers(sheet.rows[:-1]):
        cells = list(map(spelled, islice(row.cells.values(), 100)))
        words = [words_of(cell) for cell in cells]
        if any(map(readings, cells)) or _says_counts(words):
            continue
        if any(headings.RATES.fullmatch(w) and w[:5] not in ("survi", "super") for w in words):
            continue
        traits = sum(bool(headings.TRAIT.search(w)) and not re.search(r"\d", w) for w in words)
        tagged = any(map(headings.INDIVIDUAL.fullmatch, words))
        sighted = {"date", "fecha"} & set(words) and {"age", "edad"} & set(words)
        by_sex = {"sex", "sexo"} & set(words) and (traits > 1 or len(words) == 2 or sighted)
        if any(
            headings.RATIO.search(w) or sexes_in(w) for w in words if len(w) < 40 and w[-2:] != " m"
        ):
            continue
        if tagged or by_sex or ("id" in words and traits):
            return True
    return False
