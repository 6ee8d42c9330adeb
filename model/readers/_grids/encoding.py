"""Bytes to text, in whatever encoding they were saved."""

import codecs
import re

from ...language import _
from ...refusal import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = ("cp1252", "mac_roman", "cp850")
_USUAL = set("áéíóúñüçãõâêôèäößÁÉÍÓÚÑ°º²–’“”¡¿«»€\xa0")


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be inferred."""
    notes = []
    try:
        text = data.decode(_unicode_encoding(data))
    except UnicodeDecodeError:
        encoding = _code_page(data[:50_000])
        text = data.decode(encoding, errors="replace")
        wording = _(
            "The file is not clean UTF-8; it was read as {encoding}. Check any accents in names."
        )
        notes.append(wording.format(encoding=encoding))
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    # A name copied from a PDF may hold a stray control code. A binary file is full of them.
    text, strays = re.subn("[\x01-\x08\x0e-\x19]", "\ufffd", text)
    if "\x00" in text or strays > min(len(text) / 200, 20):
        raise InputError(
            _(
                "This file is neither text nor a workbook, or it is damaged. Save the table as "
                "CSV, Excel or ODS; from R, use write.csv or dput."
            )
        )
    return re.sub("\r+\n?|[\x85\u2028\u2029]", "\n", text.replace("\r\n", "\n")), notes


def _unicode_encoding(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, wide encodings show in the zero bytes of digits and separators.
    zeros = [data[i:4000:4].count(0) > len(data[i:4000:4]) / 2 for i in range(4)]
    patterns = {"0111": "utf-32-le", "1110": "utf-32-be", "0101": "utf-16-le", "1010": "utf-16-be"}
    return patterns.get("".join(str(int(zero)) for zero in zeros), "utf-8")


def _code_page(sample: bytes) -> str:
    """A few accents among plain letters are too little for the library, which needs whole words."""
    foreign = [letter for letter in sample.decode(errors="replace") if not letter.isascii()]
    if 3 * foreign.count("\ufffd") <= len(foreign):
        return "UTF-8"  # With a stray byte or two.

    def plausibility(encoding: str) -> int:
        text = sample.decode(encoding, errors="replace")
        misplaced = re.findall("[a-z][ÁÉÍÓÚÑ¡¿«€]|[a-z][–“”\xa0°º»][a-z]|[a-z]’[a-rt-z]", text)
        return sum(letter in _USUAL for letter in text) - len(misplaced)

    western = max(_WESTERN, key=plausibility)
    if plausibility(western) < 0.9 * len(foreign) and re.search(rb"[\x80-\xff]{3}", sample):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample).best():
            return best.encoding
    return western
