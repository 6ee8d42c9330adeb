"""Users' tables: text in any encoding, workbooks, and code. See docs/files.md."""

from ..language import _
from ..refusal import InputError
from .code import read_code
from .delimited import read_delimited
from .encoding import decode
from .sheet import MAX_BYTES, Sheet
from .workbook import is_workbook, read_workbook

__all__ = ["MAX_BYTES", "Sheet", "check_size", "decode", "read_sheets"]


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise InputError(_("The file is larger than the limit of 5 MB."))


def read_sheets(data: bytes) -> list[Sheet]:
    """The cells of a file. Its kind is told from its contents, as names often mislead."""
    check_size(data)
    if is_workbook(data):
        sheets = read_workbook(data)
    else:
        text, notes = decode(data)
        sheets = read_code(text) or [read_delimited(text)]
        for sheet in sheets:
            sheet.notes += notes
    sheets = [sheet for sheet in sheets if sheet.rows]
    if not sheets:
        raise InputError(_("The file is empty."))
    return sheets
