"""Matrices written as code: R's dput, matrix and rbind; MATLAB, NumPy and COMADRE in brackets."""

import math
import re
from collections.abc import Iterator, Sequence

from ...language import _
from ...matrix.parameters import MAX_STAGES
from ...refusal import InputError, check_time
from .sheet import MAX_CELLS, Row, Sheet, at_most, tidy, too_many_cells

_START = re.compile(
    r"""(?mx) ^(?!\n) [ \t>]*+ (?: (?P<name>[\w.$]{1,80}+) [ \t]*+ (?:=|<-) \s{0,9} )?
    (?: (?P<call>structure|matrix|rbind|cbind|c) \( (?!\s{0,9}\[)
      | (?: [\w.]{0,20} (?:array|matrix) \( | ")? \s{0,9}+
        (?P<bracket>\[) (?= \s{0,40} (?:[\d\[.+-]|N[Aa]) ) (?! \d+,?\] )
        (?! [\d.]{1,9} [ ]?[,;-][ ]? [\w.+]{1,9} (?: \) | \]"?[,;\t]\d ) )  # A class: [0,5)
    )"""
)
_TOKEN = re.compile(r""""[^"\n]*"|'[^'\n]*'|[()=]|[^\s(),="']+""")
_SPAN = re.compile(r"(\d{1,3}):(\d{1,3})")
_MAX_ENTRIES = 2 * (MAX_STAGES + 1) ** 2
_MAX_DEPTH = 12
Arguments = list[tuple[str, "str | Call"]]
Call = tuple[str, Arguments]


def read_code(text: str) -> list[Sheet]:
    """A sheet for each matrix in the text; none if the text is not code."""
    sheets: list[Sheet] = []
    position, room = 0, MAX_CELLS
    while found := _START.search(text, position):
        check_time()
        start = found.start("bracket") if found["bracket"] else found.end() - 1
        name = found["name"] or _title_above(text[position : found.start()])
        position = _closing(text, start)
        body = text[start + 1 : position - 1]
        at_most(_MAX_ENTRIES, re.finditer(r"[^\s,;]+", body))
        if found["bracket"]:
            rows = _bracketed(body)
        else:
            rows = _from_r((found["call"], _arguments(iter(_tokens(body)))))
        room -= sum(map(len, rows))
        if len(sheets) >= 50 or room < 0:
            raise too_many_cells()
        numbered = enumerate(rows, 1)
        cells = [Row(i, {j: c for j, c in enumerate(row) if c}, len(row)) for i, row in numbered]
        sheets.append(Sheet(name, [row for row in cells if row.cells], decimal="."))
    return sheets


def _title_above(text: str) -> str:
    """Its last line, if that is a few words such as "matU" or "Year 2019:"."""
    line = tidy(text.rstrip().rpartition("\n")[2]).strip("#%$: ")
    return line if re.fullmatch(r"[\w ()-]{1,40}", line) else ""


def _closing(text: str, start: int) -> int:
    depth = 0
    for mark in re.compile(r'"[^"\n]*"|[][()]').finditer(text, start):
        check_time()
        depth += (mark[0] in "[(") - (mark[0] in "])")
        if depth == 0:
            return mark.end()
        if depth > _MAX_DEPTH:
            break
    wording = _("The bracket that opens in row {row} never closes: the text may be cut short.")
    raise InputError(wording.format(row=text.count("\n", 0, start) + 1))


def _bracketed(body: str) -> list[list[str]]:
    body = re.sub(r"(?<![\[ ]\d)(%|#) .*|\.\.\.[ \t]*\n(?![ \t]*\[)", " ", body)
    if "..." in body:
        raise InputError(_("This print-out leaves out entries (…). Save the whole matrix instead."))
    lines = re.finditer(r"\[([^][]*+)\]" if "[" in body else r"([^\s,;][^;\n]*)", body)
    cells = (re.finditer(r"[^\s,]+", line[1]) for line in at_most(_MAX_ENTRIES, lines))
    rows = [row for line in cells if (row := [tidy(c[0]) for c in at_most(_MAX_ENTRIES, line)])]
    flat = [cell for row in rows for cell in row]
    side = math.isqrt(len(flat))
    if ";" not in body and "[" not in body and len(rows) == 1 and side**2 == len(flat):
        # COMADRE's form, which runs row by row.
        return [flat[i : i + side] for i in range(0, len(flat), side)]
    return rows


def _tokens(body: str) -> list[str]:
    tokens = at_most(MAX_CELLS, (token[0] for token in _TOKEN.finditer(re.sub("#.*", "", body))))
    spans = filter(None, map(_SPAN.fullmatch, tokens))
    if sum(max(0, int(span[2]) - int(span[1])) for span in spans) > _MAX_ENTRIES:
        raise too_many_cells()
    return tokens


def _arguments(tokens: Iterator[str], depth: int = 0) -> Arguments:
    if depth > _MAX_DEPTH:
        raise InputError(_("The brackets in this R code do not match. Use dput or write.csv."))
    found: Arguments = []
    name = ""
    for token in tokens:
        check_time()
        if token == ")":
            break
        if token == "=" and found:
            name = _text(found.pop()[1])
        elif token == "(" and found:
            found[-1] = (found[-1][0], (_text(found[-1][1]), _arguments(tokens, depth + 1)))
        else:
            found.append((name, token))
            name = ""
    return found


def _text(value: "str | Call") -> str:
    return tidy(value.strip("\"'`")) if isinstance(value, str) else value[0]


def _vector(value: "str | Call | None") -> list[str]:
    if value is None or value == "NULL":
        return []
    if isinstance(value, str):
        span = _SPAN.fullmatch(value)
        if span:
            return [str(i) for i in range(int(span[1]), int(span[2]) + 1)]
        return [re.sub(r"(?<=\d)L$", "", _text(value))]
    if value[0] != "c":
        return [f"{value[0]}(…)"]
    return [cell for _name, entry in value[1] for cell in _vector(entry)]


def _from_r(call: Call) -> list[list[str]]:
    function, arguments = call
    named = {name.lower().lstrip("."): value for name, value in arguments if name}
    unnamed = [value for name, value in arguments if not name]
    data = named.get("data", unnamed[0] if unnamed else None)
    if function in ("rbind", "cbind"):
        lines = [[name, *_vector(value)] for name, value in arguments]
        return lines if function == "rbind" else _transposed(lines)
    if isinstance(data, tuple) and data[0] == "list":
        columns = [[name, *_vector(value)] for name, value in data[1]]
        names = _vector(named.get("row.names"))
        return _transposed([["", *names], *columns] if names and names[0] != "NA" else columns)

    cells = _vector(data)
    sizes = [*_vector(named.get("dim")), *_vector(named.get("nrow"))]
    sizes += [size for value in unnamed[1:2] for size in _vector(value)]
    columns_given = _vector(named.get("ncol"))
    size = next(iter(sizes + columns_given), "")
    if (
        function == "c"
        or not re.fullmatch(r"[1-9]\d{0,5}", size)
        or len(cells) % int(size)
        or not cells
    ):
        raise InputError(
            _(
                "This R code does not give the matrix's shape, or its entries do not fill it, so "
                "rows cannot be told from columns. Use the output of dput or write.csv."
            )
        )
    height = int(size) if sizes else len(cells) // int(size)
    width = len(cells) // height
    if named.get("byrow", (unnamed[3:] or [""])[0]) in ("TRUE", "T"):
        rows = [cells[i : i + width] for i in range(0, len(cells), width)]
    else:
        rows = [cells[i::height] for i in range(height)]
    dimnames = named.get("dimnames")
    for _name, entry in dimnames[1] if isinstance(dimnames, tuple) else ():
        if len(names := _vector(entry)) == height:
            return [[name, *row] for name, row in zip(names, rows, strict=True)]
    return rows


def _transposed(lines: Sequence[list[str]]) -> list[list[str]]:
    longest = max(map(len, lines), default=0)
    if longest * len(lines) > MAX_CELLS:
        raise too_many_cells()
    return [[line[i] if i < len(line) else "NA" for line in lines] for i in range(longest)]
