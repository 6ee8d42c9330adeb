"""Text in columns: CSV, TSV, and what R, MATLAB and NumPy print."""

import csv
import io
import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, islice, pairwise, takewhile
from operator import itemgetter
from typing import Any

from ...language import _
from ...refusal import InputError, check_time
from .._cells.dates import is_dated
from .._cells.headings import names_time, words_of
from .._cells.numbers import is_value, readings, whole
from .sheet import MAX_CELLS, MAX_ROWS, Row, Sheet, at_most, check_extent, spelled, tidy

_SEPARATORS = ("\t", ";", "|", ",", " ")
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_UNSPLIT = re.compile(r"[\d.]+([ ,;]+[\d.]+)+")
_RULE = re.compile(r":?-{3,}:?")
# A prompt, a comment, and MATLAB's heading over each part of a wide matrix. The look behind keeps
# a run of spaces from being tried again at each of them.
_PROMPT = r">++ (?![ =]*+[\d.])(?![^(=<\n]*[,;\t][\d.]++$)"  # Not a stage such as "> 5 cm".
_ASIDE = re.compile(
    rf"(?m)^({_PROMPT}|% |# (?=\w++:)).*$|(?<! ) *+Columns? \d++(?: through \d++)?:? *+$"
)


def read_delimited(text: str) -> Sheet:
    # Before any work, by the lines that hold something.
    check_extent(sum(1 for _line in islice(re.finditer(r"[^\s,;|].*", text), MAX_ROWS + 1)), 0)
    declared = re.match(r'"?sep=([^"\n])"?[,;\t ]*\n', text, re.IGNORECASE)
    if declared:
        text = text[declared.end() - 1 :]
    text = _ASIDE.sub(_title_of_aside, text)
    check_time()
    text = re.sub(r"(?m)^(\d+ x \d+ (sparse )?Matrix|\[\d+ rows x|\w+ = *$).*$", "…:", text)
    scale = re.search(r"(?m)^ *(1\.0+e[+-]\d+) \* *$", text)
    if scale:
        text = text.replace(scale[0], "")
    one_line = "\n" not in text.strip()
    if one_line and all(" " in row.strip() for row in text.strip(" ;\n").split(";")):
        text = text.replace(";", "\n")  # MATLAB's rows, without their brackets.
    separator = declared[1] if declared else _likeliest_separator(text)

    rows, count = [], 0
    for row in _rows(text, separator):
        rows.append(row)
        check_extent(len(rows), count := count + len(row.cells), max(row.cells))
    _head_numbered_rows(rows, may_be_decimals=separator == "," and not re.search(r'\n"\d+",', text))
    sheet = Sheet("", rows, separator=separator)
    if scale:
        factor = float(scale[1])
        for row in rows:
            check_time()
            values = {column: readings(cell).get(".") for column, cell in row.cells.items()}
            row.cells |= {c: v * factor for c, v in values.items() if v is not None}
        wording = _(
            "MATLAB's factor of {scale} was applied. Its display rounds small entries away."
        )
        sheet.notes.append(wording.format(scale=tidy(scale[1])))
    return sheet


def _head_numbered_rows(rows: list[Row], *, may_be_decimals: bool) -> None:
    """R gives the column of row numbers no heading, so the others' stand one place to the left.

    A decimal comma makes one cell too many as well. Then only a heading of dates can tell.
    """
    for i, (header, first) in enumerate(pairwise(rows[:400])):
        if (header.width or 0) < 2 or first.width != (header.width or 0) + 1:
            continue
        below = list(takewhile(lambda row: len(row.cells) > 1, rows[i + 1 : i + 4]))
        moved = {column + 1: cell for column, cell in header.cells.items()}
        timed = (at for at, cell in moved.items() if names_time(words_of(str(cell))))
        is_sure = not may_be_decimals or any(is_dated(first.cells.get(at)) for at in timed)
        is_header = all(is_dated(cell) or not readings(cell) for cell in moved.values())
        if (
            is_sure
            and is_header
            and {r.width for r in below} == {first.width}
            and are_numbered(below)
        ):
            header.cells, header.width = moved, first.width


def are_numbered(rows: list[Row]) -> bool:
    """As R and pandas number them."""
    labels = [spelled(row.cells.get(0)) for row in rows]
    if not all(label.isdecimal() and len(label) < 6 for label in labels) or is_dated(labels[0]):
        return False
    follow = all(int(b) == int(a) + 1 for a, b in pairwise(labels))
    return follow and (len(rows) > 2 or labels[0] in ("0", "1"))


def _title_of_aside(aside: re.Match[str]) -> str:
    """A prompt such as "> x$matU" says which part of a matrix follows."""
    parts = re.findall(r"\bmat[AUFC]\b", aside[0])
    return parts[0] if len(parts) == 1 else "…:"


def _likeliest_separator(text: str) -> str:
    """The first that finds a fair share of the numbers: spaces also split names and dates."""
    lines = islice(_lines_with_digits(text), 80)
    sample = "\n".join(line.rstrip(";") if " " in line else line for line in lines)
    sample = re.sub(r" ?[°º][CF]\b", "", sample)  # A logger's "29.5 °C" is one number.
    scores = {}
    for separator in _SEPARATORS:
        try:
            rows = [row for row in _rows(sample, separator) if len(row.cells) > 1 or row.width != 1]
        except InputError:
            rows = []
        split = [row for row in rows if separator == " " or max(row.cells) > 0]
        cells = [str(cell) for row in split for cell in row.cells.values()]
        scores[separator] = sum(
            1 if readings(c) or is_dated(c) else -bool(_UNSPLIT.fullmatch(c)) for c in cells
        )
    if max(scores.values()) <= 0 and len(top := text.strip().split("\n", 40)[:40]) > 2:
        # A table of marks and names has no number to go by, but a separator in most lines.
        scores |= {s: 1 for s in _SEPARATORS[:-1] if _is_in_most(s, top)}
    best = max(scores.values())
    return next(s for s in _SEPARATORS if scores[s] > 0.4 * best > 0 or scores[s] == best)


def _is_in_most(separator: str, lines: list[str]) -> bool:
    """Between two cells, in two lines of three."""
    return 3 * sum(separator in line.strip(separator + " \r") for line in lines) >= 2 * len(lines)


def _lines_with_digits(text: str) -> Iterator[str]:
    """A very long line comes in pieces."""
    end = 0
    for found in re.finditer(r"\d[^\n]{0,4000}", text):
        before = text[max(end, found.start() - 2000) : found.start()]
        yield before.rpartition("\n")[2] + found[0]
        end = found.end()


def _rows(text: str, separator: str) -> Iterator[Row]:
    if separator == " ":
        yield from _spaced_rows(text)
        return
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    bare = lru_cache(2**15)(_bare)  # So that a text which is repeated is also stored only once.
    try:
        for fields in filter(any, reader):
            check_time()
            check_extent(0, 0, len(fields) - fields.count(""))
            cells: dict[int, Any] = {i: c for i, f in enumerate(fields) if f and (c := bare(f))}
            if not all(map(_RULE.fullmatch, cells.values())):
                # Copying from a spreadsheet often drops the tabs at the end of a line.
                yield Row(reader.line_num, cells, None if separator == "\t" else len(fields))
    except csv.Error:
        wording = _("Row {row} has a quotation mark that never closes, or a cell that is too long.")
        raise InputError(wording.format(row=reader.line_num)) from None


def _bare(field: str) -> str:
    """Without the quotes that spreadsheets use to keep a cell as text."""
    text = tidy(field)
    wrapped = re.fullmatch(r"""="(.*)"|'(.*)'|'([=+@\d-].*)""", text) if text[:1] in "='" else None
    return next(filter(None, wrapped.groups()), "") if wrapped else text


def _spaced_rows(text: str) -> Iterator[Row]:
    lines: list[tuple[int, list[str]]] = []
    room = 2 * MAX_CELLS  # Print-outs are short, and slow to read.
    for place, line in filter(itemgetter(1), enumerate(map(str.strip, text.split("\n")), 1)):
        check_time()
        found = _WORD.finditer(line.removesuffix(";").removeprefix("# "))
        words = at_most(room, (tidy(word[1] or word[2] or "") for word in found))
        room -= len(words)
        if any(words):
            lines.append((place, words))
    for labelled, together in groupby(lines, lambda line: _is_labelled(line[1])):
        run = list(together)
        least = min(_values_at_end(words) for _number, words in run)
        for place, words in run:
            check_time()
            if labelled:
                # A name may have spaces, and may end in a number: "juvenile 2".
                start = len(words) - _values_at_end(words)
                start += len(words) - start == least + 1 and whole(words[start]) is not None
                if not any(readings(word) for word in words[1 : start - 1]) or start < 3:
                    words = [tidy(" ".join(words[:start])), *words[start:]]
            yield Row(place, {i: word for i, word in enumerate(words) if word}, len(words))


def _values_at_end(words: list[str]) -> int:
    return next((i for i, word in enumerate(reversed(words)) if not is_value(word)), len(words))


def _is_labelled(words: list[str]) -> bool:
    return not is_value(words[0]) and is_value(words[-1])
