"""The figures in a finding. Each knows what it is, and `str` spells it in the reader's language.

None is ever spelled with a power of ten, and a share short of the whole never reads as 100%.
"""

import math
import unicodedata
from dataclasses import dataclass

from model.language import _, listed, number, percent, years_text

_DAYS_A_YEAR = 365

_HUGE = 1e12
_TINY = 1e-4


def animals(count: float, digits: int = 3) -> str:
    if not count < 0.995 * _HUGE:
        return _("over a trillion")
    return "< 1" if 0 < count < 1 else number(round(count) if count < 100 else count, digits)


def calendar(year: float) -> str:
    return str(math.floor(year + 0.5))


def signed_percent(share: float) -> str:
    return ("+" if share > 0 else "") + percent(share if share < -0.5 else round(share, 7))


@dataclass(frozen=True)
class Count:
    """A number of animals, in whole ones."""

    value: float
    digits: int = 3

    def __str__(self) -> str:
        return animals(self.value, self.digits)


@dataclass(frozen=True)
class Amount:
    """Any other number: a density, a ratio, degrees."""

    value: float
    digits: int = 3
    unit: str = ""
    """A sign that is the same in every language, such as °C."""

    def __str__(self) -> str:
        if 0 < abs(self.value) < _TINY:
            spelled = f"<\xa0{number(_TINY)}"
        else:
            spelled = number(self.value, self.digits)
        spelled = spelled if self.value < 0.995 * _HUGE else animals(self.value)
        return f"{spelled}\xa0{self.unit}" if self.unit else spelled


@dataclass(frozen=True)
class Share:
    """A part of a whole, a chance, or a rate without its sign: 0.077 is 7.7%."""

    value: float
    digits: int = 2
    least: float = _TINY
    """Nearer than this to none or to all, further digits tell nobody anything."""

    def __str__(self) -> str:
        if 0 < self.value < self.least:
            return _("under {share}", share=percent(self.least))
        if 1 - self.least < self.value < 1:
            return _("over {share}", share=percent(1 - self.least, 4))
        if not self.value < 1e6:
            return _("over {share}", share=percent(1e6))
        return percent(self.value, self.digits)


@dataclass(frozen=True)
class SignedShare:
    """A change, as a share of what there was: −0.05 is −5%."""

    value: float
    digits: int = 2

    def __str__(self) -> str:
        share = min(max(self.value * (abs(self.value) >= _TINY / 10), _TINY - 1), 1e6)
        return "+" * (share > 0) + percent(share, self.digits)


@dataclass(frozen=True)
class Year:
    """A calendar year."""

    value: float

    def __str__(self) -> str:
        return calendar(self.value)


@dataclass(frozen=True)
class Span:
    """A length of time, in years. Under a quarter of one, it is spelled in days."""

    value: float

    def __str__(self) -> str:
        if 0 < self.value <= 1.5 / 365:
            return _("about a day or less")
        if 0 < self.value < 0.25:
            return _("{days} days", days=number(round(365 * self.value)))
        return years_text(min(self.value, 1e9))


@dataclass(frozen=True)
class When:
    """The end of a period: "by 2050" for a `Year`, and "in 50 years" for a `Span`."""

    end: Year | Span

    def __str__(self) -> str:
        if isinstance(self.end, Year):
            return _("by {year}", year=self.end)
        return _("in {time}", time=self.end)


@dataclass(frozen=True)
class Name:
    """What something is called, as a noun for the middle of a sentence. It may be a user's."""

    text: str
    quoted: bool = False
    most_words: int = 5
    """A longer name would crowd its sentence, and stands in full in the tables."""

    def __str__(self) -> str:
        words = self.text.split()
        text = " ".join(words[: self.most_words]) + "…" * (len(words) > self.most_words)
        return f"“{text}”" if self.quoted else text


@dataclass(frozen=True)
class Several:
    """Names or years in a list. Past the `most`, only how many more there are."""

    items: tuple["Quantity", ...]
    most: int = 2

    def __str__(self) -> str:
        if len(self.items) <= self.most:
            return listed(map(str, self.items))
        shown = self.items[: max(1, self.most - 1)]
        if len(self.items) == len(shown) + 1:
            return listed([*map(str, shown), _("one more")])
        return listed([*map(str, shown), _("{count} others", count=len(self.items) - len(shown))])


@dataclass(frozen=True)
class Money:
    """“€1,500” or “1,500 euros”. In full, since a rounded cost could seem to break the budget."""

    value: float
    currency: str = ""

    def __str__(self) -> str:
        spelled = number(self.value, 12)
        if self.currency and unicodedata.category(self.currency[-1]) == "Sc":
            return _("{sign}{amount}", sign=self.currency, amount=spelled)
        return f"{spelled} {self.currency}".strip()


Measured = Count | Amount | Share | SignedShare
Quantity = Measured | Year | Span | When | Name | Several | Money


def time_text(years: float | None) -> str:
    """Hours under a day, days under two months, months under a year, then years. Or a dash."""
    if years is None:
        return "–"
    if years >= 1 or not years:
        return years_text(years)
    months, days = number(12 * years, 2), number(_DAYS_A_YEAR * years, 2)
    if months == "1":
        return _("1 month")
    if 12 * years >= 2:
        return _("{months} months", months=months)
    if _DAYS_A_YEAR * years < 0.95:
        hours = number(24 * _DAYS_A_YEAR * years, 2)
        return _("1 hour") if hours == "1" else _("{hours} hours", hours=hours)
    return _("1 day") if days == "1" else _("{days} days", days=days)


def each_step(years: float) -> str:
    """To follow a rate: "a day", "every 3 months"."""
    span = time_text(years)
    single = {_("1 day"): _("a day"), _("1 month"): _("a month"), _("1 year"): _("a year")}
    return single.get(span) or _("every {time}", time=span)
