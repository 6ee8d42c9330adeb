"""Excel and ODS workbooks."""

import datetime
import io
import json
import subprocess
import sys
import zipfile
from pathlib import Path

from ..language import _
from ..refusal import InputError, wait_for_turn
from .sheet import MAX_CELLS, Cell, Row, Sheet, tidy, too_many_cells

MAX_UNPACKED = 50_000_000
_SECONDS = 6
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLD_EXCEL))


def read_workbook(data: bytes) -> list[Sheet]:
    """In a process of its own, with bounded memory.

    The library lays out every cell up to the farthest one, so a few bytes can ask it for terabytes,
    and it then aborts the whole process.
    """
    unreadable = InputError(
        _("This workbook is damaged, locked by a password, or not Excel or ODS. Save it again.")
    )
    if data.startswith(_ZIP):
        try:
            unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
        except (zipfile.BadZipFile, ValueError, NotImplementedError):
            raise unreadable from None
        if unpacked > MAX_UNPACKED:
            raise InputError(
                _("This workbook is too large: it unpacks to more than the limit of 50 MB.")
            )
    command = [
        sys.executable,
        "-P",
        str(Path(__file__).with_name("workbook_process.py")),
        str(MAX_CELLS),
    ]
    wait_for_turn()
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_SECONDS)
    except subprocess.TimeoutExpired:
        raise too_many_cells() from None
    if done.returncode:
        raise unreadable if done.returncode == 1 else too_many_cells()
    return [
        Sheet(
            name,
            [Row(number, cells) for number, row in rows if (cells := _cells(row))],
            workbook=True,
        )
        for name, rows in json.loads(done.stdout)
    ]


def _cells(row: dict[str, object]) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    for column, value in row.items():
        if isinstance(value, list):
            cells[int(column)] = (
                datetime.datetime(*value) if any(value[3:]) else datetime.date(*value[:3])
            )
        elif isinstance(value, float):
            cells[int(column)] = value
        elif text := tidy(str(value)):
            cells[int(column)] = text
    return dict(sorted(cells.items()))
