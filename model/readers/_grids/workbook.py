"""Excel and ODS workbooks."""

import datetime
import io
import json
import subprocess
import sys
import zipfile
from functools import lru_cache
from pathlib import Path

from ...beach.trace import DAY
from ...language import N_, _
from ...refusal import InputError, wait_for_turn
from .sheet import MAX_FILLED, Cell, Row, Sheet, check_extent, tidy

MAX_UNPACKED = 100_000_000
_SECONDS = 40
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_DAMAGED = N_("This workbook is damaged, locked by a password, or not Excel or ODS. Save it again.")
_TOO_LARGE = N_(
    "This workbook is too large: it unpacks to over 100 MB, or its cells are too many or too far "
    "apart. Save only the table, as CSV."
)
_STOPPED = N_(
    "Reading this workbook was stopped before it had finished; the computer may be busy. Try "
    "again, or save the table as CSV."
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes) -> list[Sheet]:
    """In a process of its own, with bounded memory.

    The library lays out every cell up to the farthest one, so a few bytes can ask it for terabytes,
    and it then aborts the whole process.
    """
    try:
        parts = zipfile.ZipFile(io.BytesIO(data)).infolist() if data.startswith(_ZIP) else []
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise InputError(_(_DAMAGED)) from None
    if sum(part.file_size for part in parts) > MAX_UNPACKED:
        raise InputError(_(_TOO_LARGE))
    script = Path(__file__).with_name("workbook_process.py")
    command = [sys.executable, "-P", str(script), str(MAX_FILLED)]
    wait_for_turn()
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise InputError(_(_STOPPED)) from None
    if done.returncode:
        is_large = done.returncode == 3 or b"memory allocation" in done.stderr
        raise InputError(
            _(_TOO_LARGE if is_large else _DAMAGED if done.returncode == 1 else _STOPPED)
        )
    sheets, read = [], lru_cache(2**15, typed=True)(_cell)
    for name, is_hidden, hidden_rows, lines, comments in json.loads(done.stdout):
        check_extent(len(lines), 0)
        rows = [
            Row(n, {i: c for i, v in enumerate(line) if (c := read(v)) != ""}) for n, line in lines
        ]
        sheet = Sheet(name, [row for row in rows if row.cells], workbook=True, is_hidden=is_hidden)
        sheet.hidden_rows = frozenset(hidden_rows)
        sheet.comments = {(row, column): tidy(text) for row, column, text in comments}
        sheets.append(sheet)
    return sheets


def _cell(value: float | int | str) -> Cell:
    """A whole number is a date, in seconds from 1 January of the year 1."""
    if isinstance(value, int):
        moment = datetime.datetime.min + datetime.timedelta(seconds=value)
        return moment if value % DAY else moment.date()
    return value if isinstance(value, float) else tidy(value)
