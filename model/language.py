"""Messages and numbers in the reader's language. English, unless inside `speaking`."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from functools import cache
from gettext import GNUTranslations, NullTranslations
from io import BytesIO
from pathlib import Path

from babel import Locale
from babel.lists import format_list
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

CATALOGUES = Path(__file__).parent.parent / "translations"
LANGUAGES = ("en", *sorted(path.stem for path in CATALOGUES.iterdir() if path.is_dir()))

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_QUANTITY = re.compile(r"(?<![\d.,\xa0])(\d{1,3}(,\d{3})+(\.\d+)?|\d+\.\d+)(?!\.?\d)")
"""In a catalogue. After a no-break space it is a name, such as a table's, and is left alone."""
_locale: ContextVar[str] = ContextVar("locale", default="en")


@contextmanager
def speaking(locale: str) -> Iterator[None]:
    """Use a locale such as `es` or `es_HN` in this thread until the block ends."""
    token = _locale.set(locale)
    try:
        yield
    finally:
        _locale.reset(token)


@dataclass(frozen=True)
class Wording:
    """Whole messages to say in place of others, as for a species that a page was not made for."""

    instead: Mapping[str, str]
    """By the usual message. They are marked with `N_`, and take its placeholders."""
    terms: tuple[tuple[str, str], ...] = ()
    """Further placeholders of theirs, each with its text, which may be a user's."""

    def said(self, message: str) -> str:
        text, terms = (
            _translated(self.instead[message]),
            dict(self.terms),
        )
        if "{" in message:  # It is still to be formatted, and a user's braces must outlast that.
            terms = {name: re.sub(r"[{}]", r"\g<0>\g<0>", term) for name, term in terms.items()}
        return re.sub(r"\{(\w+)\}", lambda found: terms.get(found[1], found[0]), text)


_wording: ContextVar[Wording | None] = ContextVar("wording", default=None)


@contextmanager
def worded(wording: Wording | None) -> Iterator[None]:
    """`_` follows this wording in this thread until the block ends. None is the usual one."""
    token = _wording.set(wording)
    try:
        yield
    finally:
        _wording.reset(token)


def current_wording() -> Wording | None:
    return _wording.get()


def current_locale() -> str:
    return _locale.get()


def current_language() -> str:
    return _locale.get().partition("_")[0]


@cache
def _catalogue(language: str) -> NullTranslations:
    merged = NullTranslations()
    for path in sorted((CATALOGUES / language).glob("*.po")):
        compiled = BytesIO()
        with path.open("rb") as source:
            write_mo(compiled, read_po(source))
        merged.add_fallback(GNUTranslations(BytesIO(compiled.getvalue())))
    return merged


def _translated(message: str) -> str:
    """With the quantities in its prose spelled as the region spells computed ones."""
    text = _catalogue(current_language()).gettext(message) if message else ""
    if current_language() == "en":
        return text
    return _QUANTITY.sub(lambda found: _localised(found[0]), text)


def _(message: str, /, **values: object) -> str:
    """Translate `message` and fill in its `{placeholders}`."""
    if (wording := _wording.get()) and message in wording.instead:
        text = wording.said(message)
    else:
        text = _translated(message)
    return text.format(**values) if values else text


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    """Like `_`, for a message that depends on a count, which fills `{count}`."""
    text = _catalogue(current_language()).ngettext(singular, plural, count)
    return text.format(count=number(count, 15), **values)


def N_(message: str) -> str:
    """Mark a message declared at import; whoever shows it passes it through `_`."""
    return message


@cache
def _separators(locale: str) -> tuple[str, str]:
    symbols = Locale.parse(locale).number_symbols["latn"]
    return symbols["decimal"], symbols["group"]


def separators() -> tuple[str, str]:
    """The locale's decimal mark and thousands separator."""
    return _separators(current_locale())


def _localised(english: str) -> str:
    decimal, group = separators()
    return english.translate(str.maketrans({".": decimal, ",": group, "-": "−"}))


def fixed(value: float, decimals: int) -> str:
    """A number with exactly this many decimals: 1.0285."""
    return _localised(f"{value:z,.{decimals}f}")


def significant(value: float, digits: int) -> float:
    """Rounded to this many significant digits."""
    return float(f"{value:.{digits}g}")


def rounded_down(value: float, digits: int) -> float:
    """To so many significant digits, so that a limit can be borne at the figure shown."""
    # 0.35 − 0.12 is a hair under 0.23 in floats, and must not become 0.22.
    return float(Context(digits, ROUND_FLOOR).create_decimal(f"{value:.11f}"))


def rounded_up(value: float, digits: int) -> float:
    """To so many significant digits, so that what is needed is enough at the figure shown."""
    return float(Context(digits, ROUND_CEILING).create_decimal(f"{value:.9g}"))


def number(value: float | None, digits: int = 3) -> str:
    """A number to `digits` significant digits: 71,800, 0.0631, 2.5 × 10¹⁴. A dash for none."""
    if value is None or not math.isfinite(value):
        return "–"
    mantissa, power = f"{value:.{digits - 1}e}".split("e")
    exponent = int(power)
    if not -6 <= exponent < 12:
        return f"{number(float(mantissa), digits)} × 10{str(exponent).translate(_SUPERSCRIPTS)}"
    text = f"{float(f'{mantissa}e{power}'):z,.{max(0, digits - 1 - exponent)}f}"
    return _localised(text.rstrip("0").rstrip(".") if "." in text else text)


def percent(share: float | None, digits: int = 2) -> str:
    """A share as a percentage: 7.7%. What is short of the whole never reads as 100%."""
    if share is None or not math.isfinite(share):
        return "–"
    digits += abs(share) >= 1
    share = max(share, -0.99999) if share > -1 else share
    while digits < 6 and abs(share) < 1 and significant(abs(share), digits) == 1:
        digits += 1
    return f"{number(100 * share, digits)}%"


def years_text(years: float) -> str:
    """A length of time with its unit: 1 year, 2.5 years."""
    spelled = number(years)
    return _("1 year") if spelled == "1" else _("{years} years", years=spelled)


def listed(items: Iterable[str]) -> str:
    """Items joined as in a sentence: eggs, juveniles and adults."""
    return format_list(list(items), locale="en_GB" if current_language() == "en" else _locale.get())


def capitalised(text: str) -> str:
    """For the start of a sentence or a label. Unlike `str.capitalize`, it leaves the rest alone."""
    return text[:1].upper() + text[1:]


def uncapitalised(text: str) -> str:
    """For the middle of a sentence."""
    return text[:1].lower() + text[1:]


def sentences(*parts: str) -> str:
    """Joined by spaces, without the empty ones. Babel cannot find a message inside an f-string."""
    return " ".join(filter(None, parts))
