"""A script: a workbook on standard input, its cells as JSON on standard output.

The exit status is 1 for a workbook that cannot be read, and anything else for one too large.
"""

import contextlib
import datetime
import io
import json
import re
import sys
import zipfile
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

TOO_LARGE = 3
_MEMORY = 700_000_000
_MAX_AREA = 4_000_000
_MAX_TEXT = 10_000_000
"""Characters in all cells: a text stored once can be shown in every one of them."""

# The library gives a failed formula as an empty cell, which would pass for zero.
# Each pattern stops at the next tag, which keeps it linear where tags never close.
_FAILURES = (
    (rb'(<c\b[^<>]{0,200}\bt=)"e"', rb'\1"str"'),
    (
        rb'<c\b([^<>]{0,200}?\br="\w+")(?![^<>]{0,200}t="str")[^<>]{0,200}>'
        rb"(<f\b[^<>]*/>|<f\b[^<>]*>[^<]*</f>)"
        rb"(<v\s*/>|<v></v>)?</c>",
        rb'<c\1 t="str"><v>#N/A</v></c>',
    ),
    (rb'office:string-value=""(?=[^<>]{0,200}value-type="error")', b'office:string-value="#N/A"'),
)


def _with_failures_shown(data: bytes) -> io.BytesIO:
    if not data.startswith(b"PK"):
        return io.BytesIO(data)
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(copy, "w") as target:
        for name in set(source.namelist()):
            part = source.read(name)
            for pattern, shown in _FAILURES if name.endswith(".xml") else ():
                part = re.sub(pattern, shown, part)
            target.writestr(name, part)
    copy.seek(0)
    return copy


def _plain(cell: Any) -> Any:
    if isinstance(cell, datetime.datetime):
        return (cell + datetime.timedelta(seconds=0.5)).timetuple()[:6]
    if isinstance(cell, datetime.date):
        return [cell.year, cell.month, cell.day]
    return float(cell) if type(cell) in (int, float) else str(cell)


def main(room: int) -> None:
    book = CalamineWorkbook.from_filelike(_with_failures_shown(sys.stdin.buffer.read()))
    sheets, letters = [], 0
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet, rows = book.get_sheet_by_name(about.name), []
        top, left = sheet.start or (0, 0)
        if sheet.height * sheet.width > _MAX_AREA:
            sys.exit(TOO_LARGE)
        for number, row in enumerate(sheet.to_python(), top + 1):
            if cells := {i: _plain(cell) for i, cell in enumerate(row, left) if cell != ""}:
                rows.append((number, cells))
                room -= len(cells)
                letters += sum(len(cell) for cell in cells.values() if isinstance(cell, str))
                if room < 0 or letters > _MAX_TEXT:
                    sys.exit(TOO_LARGE)
        sheets.append((about.name, rows))
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY, _MEMORY))
    try:
        main(int(sys.argv[1]))
    except MemoryError:
        sys.exit(TOO_LARGE)
    except CalamineError as error:
        sys.exit(TOO_LARGE if "limit" in str(error) else 1)
