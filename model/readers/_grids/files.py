"""The sheets of one file or of several, whatever their format."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from ...language import _
from ...parameters import quoted
from ...refusal import InputError, check_time
from .code import read_code
from .delimited import read_delimited
from .encoding import decode
from .inp import read_inp
from .sheet import MAX_BYTES, Sheet, check_extent
from .workbook import is_workbook, read_workbook


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise InputError(_("The file is larger than the limit of 20 MB."))


def read_sheets(data: bytes) -> list[Sheet]:
    """The cells of a file. Its kind is told from its contents, as names often mislead."""
    check_size(data)
    if is_workbook(data):
        sheets = read_workbook(data)
    else:
        text, notes = decode(data)
        sheets = read_inp(text) or read_code(text) or [read_delimited(text)]
        for sheet in sheets:
            sheet.notes += notes
    if not (sheets := [sheet for sheet in sheets if sheet.rows]):
        raise InputError(_("The file is empty."))
    return sheets


def sheets_of(files: Sequence[tuple[str, bytes]]) -> list[Sheet]:
    """Of several files, each sheet is named after its file. A bad one gives only its `refusal`."""
    if len(files) == 1:
        return [replace(each, file=PurePath(files[0][0]).stem) for each in read_sheets(files[0][1])]
    sheets, cells = list[Sheet](), 0
    for name, data in files:
        try:
            own, stem = read_sheets(data), PurePath(name).stem
        except InputError as error:
            check_time()
            sheets.append(Sheet(name, [], refusal=str(error)))
            continue
        sheets += [replace(each, name=f"{stem} {each.name}" if own[1:] else stem) for each in own]
        check_extent(0, cells := cells + sum(len(row.cells) for each in own for row in each.rows))
    if all(sheet.refusal for sheet in sheets):
        raise InputError(f"{quoted(sheets[0].name)}: {sheets[0].refusal}")
    return sheets
