"""Program MARK's input files: a history and its counts, up to a semicolon, among comments."""

import re

from ...refusal import check_time
from .sheet import Row, Sheet, check_extent, tidy

_COMMENT = re.compile(r"/\*(?:[^*]|\*(?!/))*+(?:\*/)?")
_RECORD = re.compile(r"(?m)^[ \t]*+([01.]{2,}+)[ \t]++-?\d++[^;\n]{0,300};[ \t]*+$")


def read_inp(text: str) -> list[Sheet]:
    """A row for each line, with any comment on it in a last cell. None if it is no such file."""
    start = _COMMENT.sub("", text[:20_000])
    lengths = [len(found[1]) for found in _RECORD.finditer(start)]
    # MATLAB's rows end in a semicolon too, but do not begin with as many 0s and 1s.
    if 2 * len(lengths) <= len(re.findall(r"(?m)^[ \t]*\S", start)) or "[" in start:
        return []
    if max(lengths) < 3 + ("." in start) and "/*" not in text:
        return []
    comments, line, end = dict[int, str](), 1, 0
    for found in _COMMENT.finditer(text):
        line, end = line + text.count("\n", end, found.start()), found.start()
        comments[line] = tidy(f"{comments.get(line, '')} {found[0].strip('/*')}")
    bare = _COMMENT.sub(lambda found: " " + "\n" * found[0].count("\n"), text)
    rows, count = list[Row](), 0
    for number, record in enumerate(bare.split("\n"), 1):
        check_time()
        cells = [
            *map(tidy, record.replace(";", " ").split()),
            *filter(None, [comments.get(number)]),
        ]
        check_extent(len(rows), count := count + len(cells), len(cells))
        rows += [Row(number, dict(enumerate(cells)))] if cells else []
    return [Sheet("", rows, decimal=".", is_inp=True)]
