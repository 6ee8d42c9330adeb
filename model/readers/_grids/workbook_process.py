"""A script: a workbook on standard input, its cells as JSON on standard output.

The exit status is 1 for a workbook that cannot be read, and 3 for one too large.
"""

import contextlib
import datetime
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

TOO_LARGE = 3
_MEMORY, _MAX_AREA = 700_000_000, 4_000_000
_MAX_TEXT = 20_000_000
"""Characters in all cells: a text stored once can be shown in every one of them."""

# The library gives a formula that failed, or has no result, as an empty cell, which would pass for
# zero. Each pattern stops at the next tag of its kind, which keeps it linear where none close.
_CELL = rb'<c\b([^<>]{0,200}?\br="\w+")(?![^<>]{0,200}t="str")[^<>]{0,200}>'
_FORMULA = _CELL + rb"<f\b[^<>]*(?:/>|>([^<]*)</f>)"
_FAILURES = (
    (b't="e"', rb'(<c\b[^<>]{0,200}\bt=)"e"', rb'\1"str"'),
    (b"<f", _FORMULA + rb"(<v\s*/>|<v></v>)?</c>", rb'<c\1 t="str"><v>=\2</v></c>'),
    (b'"error"', rb'(office:string-value=)""(?=[^<>]{0,200}value-type="error")', rb'\1"#N/A"'),
)
_UNCALCULATED = (b"<f", rb"(?:(?<=</f>)|(?<=/>))<v>0</v>", b"")
# The library knows nothing of hidden rows either: they are those that these patterns empty.
_HIDDEN = (
    (
        b"hidden",
        rb'(<row\b[^<>]*hidden="(?:1|true)"[^<>]*(?<!/)>)(?:(?!<row\b).)*?(?=</row>)',
        rb"\1",
    ),
    (
        b"table:visibility",
        rb'(?s)(<table:table-row\b[^<>]*visibility="[cf][^<>]*>)(?:(?!<table:table-row\b).)*?(?=</table:table-row>)',
        rb"\1<table:table-cell/>",
    ),
)


def _rewritten(parts: dict[str, bytes], *edits: tuple[bytes, bytes, bytes]) -> dict[str, bytes]:
    for sign, pattern, new in edits:
        parts = {
            n: re.sub(pattern, new, p) if n.endswith(".xml") and sign in p else p
            for n, p in parts.items()
        }
    return parts


def _zipped(parts: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(copy := io.BytesIO(), "w") as target:
        for name, part in parts.items():
            target.writestr(name, part)
    return copy.getvalue()


def _plain(cell: Any) -> Any:
    if isinstance(cell, datetime.date):
        moment = datetime.datetime(*cell.timetuple()[:6], getattr(cell, "microsecond", 0))
        return round((moment - datetime.datetime.min).total_seconds())
    return float(cell) if type(cell) in (int, float) else str(cell)


def _sheets(data: bytes, room: int) -> Iterator[tuple[str, bool, dict[int, list[Any]]]]:
    """The name of each, whether it is hidden, and by number its rows that are not empty."""
    book, letters = CalamineWorkbook.from_filelike(io.BytesIO(data)), 0
    for about in (each for each in book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet):
        sheet, rows = book.get_sheet_by_name(about.name), {}
        top, left = sheet.start or (0, 0)
        if sheet.height * (left + sheet.width) > _MAX_AREA:
            sys.exit(TOO_LARGE)
        for number, row in enumerate(sheet.to_python(), top + 1):
            if filled := len(row) - row.count(""):
                rows[number] = [""] * left + list(map(_plain, row))
                room -= filled
                letters += sum(len(cell) for cell in row if isinstance(cell, str))
                if room < 0 or letters > _MAX_TEXT:
                    sys.exit(TOO_LARGE)
        yield about.name, about.visible != SheetVisibleEnum.Visible, rows


def _old_excel(data: bytes, room: int) -> Iterator[tuple[Any, ...]]:
    import xlrd

    sheets = list(_sheets(data, room))
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=sys.stderr)
    for name, is_hidden, rows in sheets:
        sheet = book.sheet_by_name(name)
        for i, j in ((i, j) for i in range(sheet.nrows) for j in range(sheet.ncols)):
            if sheet.cell_type(i, j) == xlrd.XL_CELL_ERROR:
                row = rows.setdefault(i + 1, [])
                row += [""] * (j + 1 - len(row))
                row[j] = xlrd.error_text_from_code.get(sheet.cell_value(i, j), "#N/A")
        hidden = [i + 1 for i, row in sheet.rowinfo_map.items() if row.hidden and i + 1 in rows]
        comments = [(i + 1, j, note.text) for (i, j), note in sheet.cell_note_map.items()]
        yield name, is_hidden, hidden, sorted(rows.items()), comments


def _zipped_xml(data: bytes, room: int) -> Iterator[tuple[Any, ...]]:
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    # A program that cannot calculate writes 0 for every result, and asks the next one to do it.
    is_due = re.search(rb'fullCalcOnLoad="(1|true)"', parts.get("xl/workbook.xml", b""))
    if is_due and not any(re.search(rb"</f><v>(?!0?<)", part) for part in parts.values()):
        parts = _rewritten(parts, _UNCALCULATED)
    shown = _rewritten(parts := _rewritten(parts, *_FAILURES), *_HIDDEN)
    visible = {} if shown == parts else {s[0]: set(s[2]) for s in _sheets(_zipped(shown), room)}
    comments = dict(_comments(parts)) if any("comments" in name for name in parts) else {}
    for name, is_hidden, rows in _sheets(_zipped(parts), room):
        hidden = [*rows.keys() - visible.get(name, rows)]
        yield name, is_hidden, hidden, [*rows.items()], comments.get(name, [])


def _comments(parts: dict[str, bytes]) -> Iterator[tuple[str, list[tuple[int, int, str]]]]:
    """For each sheet of an XLSX file, by its name, the row, column and text of each."""
    from xlsxwriter.utility import xl_cell_to_rowcol

    def elements(path: str, tag: str) -> list[ElementTree.Element]:
        own = (part for name, part in parts.items() if name.endswith("/" + path))
        return ElementTree.fromstring(next(own, b"<none/>")).findall(f".//{{*}}{tag}")

    def links(path: str) -> dict[str | None, str]:
        found = elements(f"{path}.rels", "Relationship")
        return {link.get("Id"): link.get("Target", "").rpartition("/")[2] for link in found}

    files = links("workbook.xml")
    for sheet in elements("workbook.xml", "sheet")[:100]:
        file = next((files.get(v, "") for key, v in sheet.items() if key.endswith("}id")), "")
        paths = (path for path in links(file).values() if path.startswith("comment"))
        found = []
        for comment in (each for path in paths for each in elements(path, "comment")[:1000]):
            row, column = xl_cell_to_rowcol(comment.get("ref", "A1"))
            found.append((row + 1, column, "".join(comment.itertext())[:1000]))
        yield sheet.get("name", ""), found


def main(room: int) -> None:
    data = sys.stdin.buffer.read()
    print(json.dumps(list((_zipped_xml if data.startswith(b"PK") else _old_excel)(data, room))))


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
