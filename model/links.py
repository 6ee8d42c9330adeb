"""A scenario's values as the text of a link, and back.

Lists and tables are JSON. A long value is deflated and written in base64 after a tilde.
"""

import base64
import contextlib
import json
import zlib
from typing import Any
from urllib.parse import parse_qsl, quote

from .language import _, number
from .parameters import quoted
from .refusal import InputError, check_time

MAX_QUERY = 8_000_000
MAX_UNPACKED = 5_000_000
_MAX_UNPACKED_IN_ALL = 4 * MAX_UNPACKED
_PACK_ABOVE = 300


def read_query(query: str) -> dict[str, str]:
    if len(query) > MAX_QUERY or query.count("&") > 1000:
        raise InputError(
            _("The link is too long; the limit is {limit} characters.", limit=number(MAX_QUERY))
        )
    entries = dict(parse_qsl(query, keep_blank_values=True))
    room = _MAX_UNPACKED_IN_ALL
    for text in entries.values():
        check_time()
        if text.startswith("~"):
            # A damaged value is named when it is decoded.
            with contextlib.suppress(ValueError, zlib.error):
                room -= len(_unpacked(text)[0])
        if room < 0:
            raise InputError(_("The link unpacks to more than the limit of 20 MB."))
    return entries


def _unpacked(text: str) -> tuple[bytes, bool]:
    """A packed value, as far as the limit, and whether that is all of it."""
    unpacker = zlib.decompressobj()
    data = unpacker.decompress(base64.urlsafe_b64decode(text[1:] + "=="), MAX_UNPACKED)
    return data, unpacker.eof


def encode_value(value: Any) -> str:
    if isinstance(value, str) and value[:1].isalpha() and _loaded(value) == value:
        return quote(value, safe="")
    text = json.dumps(_shortened(value), separators=(",", ":"), ensure_ascii=False)
    if len(text) <= _PACK_ABOVE and len(spelled := quote(text, safe=",:")) <= _PACK_ABOVE:
        return spelled
    return "~" + base64.urlsafe_b64encode(zlib.compress(text.encode())).decode().rstrip("=")


def _shortened(value: Any) -> Any:
    """3.0 as 3, throughout."""
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    if isinstance(value, list):
        return [_shortened(entry) for entry in value]
    if isinstance(value, dict):
        return {key: _shortened(entry) for key, entry in value.items()}
    return value


def decode_value(key: str, text: str) -> Any:
    """What one key of a link holds. Text that is not JSON stays text, for the model to judge."""
    check_time()
    if not text.startswith("~"):
        return _loaded(text)
    try:
        data, complete = _unpacked(text)
        if complete:
            return json.loads(data)
    except (ValueError, RecursionError, zlib.error):
        pass
    raise InputError(
        _(
            "The link's {name} is cut short, damaged or larger than 5 MB. Ask for the link again, "
            "or for the scenario file.",
            name=quoted(key),
        )
    )


def _loaded(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text
